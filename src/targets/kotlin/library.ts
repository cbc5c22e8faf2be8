// The standard library for the JVM, as far as it needs no lambdas. `index.ts` gives the variables' classes.

const each = (types: string, signatures: (type: string) => string): string =>
  types.split(" ").map(signatures).join("\n")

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
  Regex(String): Regex
  readln(): String
  readLine|readlnOrNull(): String?
  println(Any?=): Unit
  print(Any?): Unit
  require|check(Boolean): Unit
  requireNotNull|checkNotNull(P?): P
  Pair(T, U): Pair<T, U>
  Triple(T, U, V): Triple<T, U, V>
  listOf|emptyList(): List<T>
  listOf(T, ...T): List<T>
  listOfNotNull(P?, ...P?): List<P>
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
  sequenceOf(T, ...T): Sequence<T>
  arrayOf(R, ...R): Array<R>
  ${each("Int Long Double Char Byte Boolean", (type) => `${type.toLowerCase()}ArrayOf(...${type}): ${type}Array\n${type}Array(Int): ${type}Array`)}
`

/** What is written with a type argument in place of `#`, by the view that gives the argument. */
export const EXPLICIT: Readonly<Record<string, string>> = {
  "Iterable<T>": `
    listOf#(...T): List<T>
    emptyList#(): List<T>
    mutableListOf#(...T): MutableList<T>
    ArrayList#|arrayListOf#(): ArrayList<T>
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

const CONVERSIONS = each("Int Long Double Float", (type) => `to${type}(): ${type}`)

/** What the numbers of one type have. */
const number = (self: string): string => `
  coerceAtLeast|coerceAtMost(${self}): ${self}
  coerceIn(${self}, ${self}): ${self}
  plus|minus|times|div|rem|mod(${self}): ${self}
  inc|dec|unaryMinus(): ${self}
  absoluteValue: ${self}
`

const integer = (self: string): string => `
  ${number(self)}
  ${each("Byte Short UInt ULong", (type) => `to${type}(): ${type}`)}
  and|or|xor|floorDiv(${self}): ${self}
  shl|shr|ushr(Int): ${self}
  inv(): ${self}
  coerceIn(ClosedRange<${self}>): ${self}
  sign: Int
  countOneBits|countLeadingZeroBits|countTrailingZeroBits(): Int
  toString(Int): String
`

const real = (self: string): string => `
  ${number(self)}
  pow(${self}): ${self}
  pow(Int): ${self}
  sign: ${self}
  roundToInt(): Int
  roundToLong(): Long
  isNaN|isInfinite|isFinite(): Boolean
`

/** What iterables, sequences and arrays have alike. */
const items = (item: string): string => `
  first|last|single(): ${item}
  firstOrNull|lastOrNull|singleOrNull(): ${item}?
  elementAt(Int): ${item}
  elementAtOrNull(Int): ${item}?
  contains(${item}): Boolean
  indexOf|lastIndexOf(${item}): Int
  count(): Int
  any|none(): Boolean
  toList(): List<${item}>
  toMutableList(): MutableList<${item}>
  toSet(): Set<${item}>
  toMutableSet(): MutableSet<${item}>
  toHashSet(): HashSet<${item}>
  joinToString(CharSequence=, CharSequence=, CharSequence=): String
  joinToString(CharSequence, prefix=CharSequence=, postfix=CharSequence=, limit=Int=): String
  joinToString(separator=CharSequence=, prefix=CharSequence=, postfix=CharSequence=, limit=Int=): String
`

/** What lists and arrays have alike. */
const indexed = (item: string): string => `
  size|lastIndex: Int
  indices: IntRange
  isEmpty|isNotEmpty(): Boolean
  get(Int): ${item}
  getOrNull(Int): ${item}?
  random(): ${item}
  take|drop|takeLast|dropLast(Int): List<${item}>
  slice(IntRange): List<${item}>
  reversed|distinct(): List<${item}>
`

const ordered = (item: string): string => `
  min|max(): ${item}
  minOrNull|maxOrNull(): ${item}?
  sorted|sortedDescending(): List<${item}>
`

const summed = (item: string): string => `sum(): ${item}\naverage(): Double`

/** The element of each array that is not generic. */
export const ARRAY_ITEMS: readonly string[] = ["Int", "Long", "Byte", "Char"]

/** By receivers. */
export const MEMBERS: readonly (readonly [receivers: string, signatures: string])[] = [
  ["Any?", "toString(): String\nhashCode(): Int"],
  ["Any", "equals(Any?): Boolean"],
  ["Comparable<T>", "compareTo(T): Int"],
  ["Number; UInt; ULong", CONVERSIONS],
  ["Int", `${integer("Int")}\ntoChar|digitToChar(): Char`],
  ["Long", integer("Long")],
  ["Double", real("Double")],
  ["Float", real("Float")],
  ["Boolean", "not(): Boolean\nand|or|xor(Boolean): Boolean"],
  [
    "Char",
    `
      code: Int
      digitToInt(Int=): Int
      digitToIntOrNull(): Int?
      isDigit|isLetter|isLetterOrDigit|isWhitespace|isUpperCase|isLowerCase(): Boolean
      uppercaseChar|lowercaseChar|titlecaseChar|inc|dec(): Char
      uppercase|lowercase|titlecase(): String
    `,
  ],
  [
    "CharSequence",
    `
      length|lastIndex: Int
      indices: IntRange
      count(): Int
      isEmpty|isNotEmpty|isBlank|isNotBlank|any|none(): Boolean
      get|elementAt(Int): Char
      getOrNull(Int): Char?
      first|last|single|random(): Char
      firstOrNull|lastOrNull|singleOrNull|minOrNull|maxOrNull(): Char?
      ${each(
        "String Char",
        (part) => `
          contains|startsWith|endsWith(${part}, ignoreCase=Boolean=): Boolean
          contains|startsWith|endsWith(${part}, Boolean): Boolean
          indexOf|lastIndexOf(${part}, Int=, ignoreCase=Boolean=): Int
          indexOf|lastIndexOf(${part}, startIndex=Int): Int
          split(${part}, ...${part}, ignoreCase=Boolean=, limit=Int=): List<String>
        `,
      )}
      contains|matches(Regex): Boolean
      split(Regex): List<String>
      replace|replaceFirst(Regex, String): String
      substring(Int, Int=): String
      substring(IntRange): String
      repeat(Int): String
      lines(): List<String>
      chunked(Int): List<String>
      windowed(Int, Int=): List<String>
      toList(): List<Char>
      toSet(): Set<Char>
    `,
  ],
  [
    "String",
    `
      trim|trimStart|trimEnd(...Char): String
      trimIndent|uppercase|lowercase|reversed(): String
      trimMargin|prependIndent(String=): String
      take|drop|takeLast|dropLast(Int): String
      slice(IntRange): String
      padStart|padEnd(Int, Char=): String
      removePrefix|removeSuffix|removeSurrounding|commonPrefixWith(String): String
      removeSurrounding(String, String): String
      removeRange(Int, Int): String
      replaceRange(Int, Int, String): String
      ${each(
        "String Char",
        (part) => `
          replace|replaceFirst(${part}, ${part}, ignoreCase=Boolean=): String
          substringBefore|substringAfter|substringBeforeLast|substringAfterLast(${part}, String=): String
        `,
      )}
      format(...Any?): String
      plus(Any?): String
      compareTo(String, ignoreCase=Boolean): Int
      ${each("Int Long Double Float Short Byte", (type) => `to${type}(): ${type}\nto${type}OrNull(): ${type}?`)}
      toInt(Int): Int
      toLong(Int): Long
      toIntOrNull(Int): Int?
      toBoolean|toBooleanStrict(): Boolean
      toBooleanStrictOrNull(): Boolean?
      toCharArray(): CharArray
      toByteArray|encodeToByteArray(): ByteArray
      toRegex(): Regex
    `,
  ],
  [
    "String; String?",
    `
      orEmpty(): String
      isNullOrEmpty|isNullOrBlank(): Boolean
      equals(String?, ignoreCase=Boolean): Boolean
      equals(String?, Boolean): Boolean
    `,
  ],
  ["StringBuilder", "append|appendLine(Any): StringBuilder\nreverse|clear(): StringBuilder"],
  [
    "Regex",
    "pattern: String\nmatches|containsMatchIn(CharSequence): Boolean\nreplace(CharSequence, String): String\nsplit(CharSequence): List<String>",
  ],
  ["Throwable", "message: String?\ncause: Throwable?"],
  ["Pair<T, U>", "first: T\nsecond: U"],
  ["Triple<T, U, V>", "first: T\nsecond: U\nthird: V"],
  ["Map.Entry<K, V>", "key: K\nvalue: V\ntoPair(): Pair<K, V>"],
  ["ClosedRange<T>", "start|endInclusive: T\ncontains(T): Boolean"],
  ["IntProgression", "first|last|step: Int\nreversed(): IntProgression"],
  ["LongProgression", "reversed(): LongProgression"],
  ["CharProgression", "reversed(): CharProgression"],
  ["IntRange", "random(): Int"],
  ["Iterable<T>; Sequence<T>; Array<T>", items("T")],
  ["List<T>; Array<T>", indexed("T")],
  ["Iterable<O>; Array<O>", ordered("O")],
  ...["Int", "Long", "Double", "Float"].map(
    (item) => [`Iterable<${item}>; Array<${item}>`, summed(item)] as const,
  ),
  ...ARRAY_ITEMS.map(
    (item) =>
      [`${item}Array`, `${items(item)}${indexed(item)}${ordered(item)}copyOf(): ${item}Array`] as const,
  ),
  ["IntArray", summed("Int")],
  ["LongArray", summed("Long")],
  ["ByteArray", "decodeToString(): String"],
  ["CharArray", "concatToString(): String"],
  [
    "Iterable<T>",
    `
      take|drop(Int): List<T>
      reversed|distinct|shuffled(): List<T>
      chunked(Int): List<List<T>>
      windowed(Int, Int=): List<List<T>>
      union|intersect|subtract(Iterable<T>): Set<T>
      zip(Iterable<U>): List<Pair<T, U>>
      zipWithNext(): List<Pair<T, T>>
      asSequence(): Sequence<T>
    `,
  ],
  ["Sequence<T>", "take|drop(Int): Sequence<T>\ndistinct(): Sequence<T>"],
  ["Iterable<T?>", "filterNotNull(): List<T>"],
  ["Iterable<List<T>>", "flatten(): List<T>"],
  ["Iterable<Pair<K, V>>", "toMap(): Map<K, V>"],
  [
    "Collection<T>",
    "size: Int\nindices: IntRange\nisEmpty|isNotEmpty(): Boolean\ncontainsAll(Collection<T>): Boolean\nrandom(): T\nrandomOrNull(): T?",
  ],
  ["Collection<R>", "toTypedArray(): Array<R>"],
  ["Collection<Int>", "toIntArray(): IntArray"],
  ["List<T>", "subList(Int, Int): List<T>\nasReversed(): List<T>"],
  ["List<T>; List<T>?", "orEmpty(): List<T>\nisNullOrEmpty(): Boolean"],
  [
    "MutableCollection<T>",
    "add|remove(T): Boolean\naddAll|removeAll|retainAll(Collection<T>): Boolean\nclear(): Unit",
  ],
  [
    "MutableList<T>",
    "add(Int, T): Unit\nset(Int, T): T\nremoveAt(Int): T\nremoveFirstOrNull|removeLastOrNull(): T?\nreverse|shuffle(): Unit",
  ],
  ["MutableList<O>", "sort|sortDescending(): Unit"],
  [
    "Map<K, V>",
    `
      size: Int
      count(): Int
      isEmpty|isNotEmpty|any|none(): Boolean
      keys: Set<K>
      values: Collection<V>
      entries: Set<Map.Entry<K, V>>
      get(K): V?
      getValue(K): V
      getOrDefault(K, V): V
      contains|containsKey(K): Boolean
      containsValue(V): Boolean
      toList(): List<Pair<K, V>>
      toMap(): Map<K, V>
      toMutableMap(): MutableMap<K, V>
    `,
  ],
  ["Map<K, V>?", "orEmpty(): Map<K, V>\nisNullOrEmpty(): Boolean"],
  ["MutableMap<K, V>", "put|putIfAbsent(K, V): V?\nremove(K): V?\nputAll(Map<K, V>): Unit\nclear(): Unit"],
]
