// The standard functions and constants for the JVM.
import { each } from "./notation.ts"

/** The package `kotlin.math`, whose names are written with or without it in place of `#`. */
export const MATH: string = `
  #PI|#E: Double
  ${each("Int Long Double Float", (type) => `#abs(${type}): ${type}\n#min|#max(${type}, ${type}): ${type}`)}
  #sqrt|#exp|#ln|#log2|#log10|#floor|#ceil|#round|#truncate|#sign|#sin|#cos|#tan|#asin|#acos|#atan(Double): Double
  #sqrt|#floor|#ceil|#round|#sin|#cos(Float): Float
  #hypot|#atan2|#log(Double, Double): Double
`

export const GLOBALS: string = `
  ${each("Byte Short Int Long Float Double Char", (type) => `${type}.MIN_VALUE|${type}.MAX_VALUE: ${type}`)}
  Double.NaN|Double.POSITIVE_INFINITY|Double.NEGATIVE_INFINITY|Math.PI|Math.E: Double
  Unit: Unit
  ${each("Int Long Double Float", (type) => `minOf|maxOf(${type}, ${type}, ...${type}): ${type}`)}
  minOf|maxOf(String, String): String
  ${each("Int Long Double Float", (type) => `Math.abs(${type}): ${type}\nMath.min|Math.max(${type}, ${type}): ${type}`)}
  Math.sqrt|Math.cbrt|Math.exp|Math.log|Math.log10|Math.floor|Math.ceil|Math.rint|Math.signum(Double): Double
  Math.sin|Math.cos|Math.tan|Math.toRadians|Math.toDegrees(Double): Double
  Math.pow|Math.hypot|Math.atan2(Double, Double): Double
  Math.round(Double): Long
  Math.round(Float): Int
  Math.floorMod|Math.floorDiv(Int, Int): Int
  Math.random(): Double
  Integer.parseInt(String): Int
  Integer.toBinaryString|Integer.toHexString(Int): String
  System.currentTimeMillis|System.nanoTime(): Long
  String.format(String, ...Any?): String
  String(CharArray): String
  String(ByteArray): String
  StringBuilder(String=): StringBuilder
  Regex(String, RegexOption=): Regex
  Regex.escape(String): String
  RegexOption.IGNORE_CASE|RegexOption.MULTILINE|RegexOption.DOT_MATCHES_ALL: RegexOption
  String.CASE_INSENSITIVE_ORDER: Comparator<String>
  readln(): String
  readLine|readlnOrNull(): String?
  println(Any?=): Unit
  print(Any?): Unit
  require|check(Boolean, () -> Any=): Unit
  requireNotNull|checkNotNull(P?, () -> Any=): P
  run(() -> B): B
  with(S, S.() -> B): B
  runCatching(() -> B): Result<B>
  lazy(() -> T): Lazy<T>
  repeat(Int, (Int) -> Unit): Unit
  buildString(StringBuilder.() -> Unit): String
  List(size=Int, (Int) -> T): List<T>
  MutableList(size=Int, (Int) -> T): MutableList<T>
  Array(size=Int, (Int) -> R): Array<R>
  generateSequence(P?, (P) -> P?): Sequence<P>
  generateSequence(() -> P?): Sequence<P>
  Result.success(T): Result<T>
  IntRange(Int, Int): IntRange
  Pair(T, U): Pair<T, U>
  Triple(T, U, V): Triple<T, U, V>
  listOf|emptyList(): List<T>
  listOf(T, ...T): List<T>
  listOfNotNull(P?, ...P?): List<P>
  setOfNotNull(P?, ...P?): Set<P>
  setOf|emptySet(): Set<T>
  setOf(T, ...T): Set<T>
  mapOf|emptyMap(): Map<K, V>
  mapOf(Pair<K, V>, ...Pair<K, V>): Map<K, V>
  ${Object.entries({
    mutableList: "MutableList",
    arrayList: "ArrayList",
    mutableSet: "MutableSet",
    hashSet: "HashSet",
  })
    .map(([name, type]) => `${name}Of(): ${type}<T>\n${name}Of(T, ...T): ${type}<T>`)
    .join("\n")}
  ${each("ArrayList ArrayDeque HashSet", (type) => `${type}(): ${type}<T>`)}
  mutableMapOf(): MutableMap<K, V>
  mutableMapOf(Pair<K, V>, ...Pair<K, V>): MutableMap<K, V>
  hashMapOf|HashMap(): HashMap<K, V>
  hashMapOf(Pair<K, V>, ...Pair<K, V>): HashMap<K, V>
  linkedMapOf(Pair<K, V>, ...Pair<K, V>): LinkedHashMap<K, V>
  emptySequence(): Sequence<T>
  sequenceOf(T, ...T): Sequence<T>
  arrayOf(R, ...R): Array<R>
  ${each("Int Long Double Char Byte Boolean", (type) => `${type.toLowerCase()}ArrayOf(...${type}): ${type}Array\n${type}Array(Int, (Int) -> ${type}=): ${type}Array`)}
`

/** What is written with a type argument in place of `#`, by the view that gives the argument. */
export const EXPLICIT: Readonly<Record<string, string>> = {
  "Iterable<T>": `
    listOf#(...T): List<T>
    emptyList#(): List<T>
    mutableListOf#(...T): MutableList<T>
    ArrayList#|arrayListOf#(): ArrayList<T>
    buildList#(MutableList<T>.() -> Unit): List<T>
    setOf#(...T): Set<T>
    emptySet#(): Set<T>
    mutableSetOf#(...T): MutableSet<T>
    HashSet#|hashSetOf#(): HashSet<T>
  `,
  "Map<K, V>": `
    mapOf#(...Pair<K, V>): Map<K, V>
    emptyMap#(): Map<K, V>
    mutableMapOf#(...Pair<K, V>): MutableMap<K, V>
    HashMap#|hashMapOf#(): HashMap<K, V>
  `,
}

/** What needs an expected type to decide its type arguments, by that type. Nothing may follow one of these. */
export const TARGETED: Readonly<Record<string, string>> = {
  "Comparator<T>": `
    compareBy|compareByDescending((T) -> Comparable<*>?): Comparator<T>
    compareBy((T) -> Comparable<*>?, (T) -> Comparable<*>?, ...(T) -> Comparable<*>?): Comparator<T>
    Comparator((T, T) -> Int): Comparator<T>
  `,
  "Comparator<O>": "naturalOrder|reverseOrder(): Comparator<O>",
  "List<T>": "buildList(MutableList<T>.() -> Unit): List<T>",
  "Set<T>": "buildSet(MutableSet<T>.() -> Unit): Set<T>",
  "Map<K, V>": "buildMap(MutableMap<K, V>.() -> Unit): Map<K, V>",
}

/** The same with the type argument in place of `#`, so that `thenBy` may follow. */
export const COMPARATORS = "compareBy#|compareByDescending#((T) -> Comparable<*>?): Comparator<T>"
