// The standard members for the JVM, as far as they take no functions.
import { ARRAY_ITEMS, each, type Members } from "./notation.ts"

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
  toString(radix=Int): String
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
  count(): Int
  any|none(): Boolean
  toList(): List<${item}>
  toMutableList(): MutableList<${item}>
  toSet(): Set<${item}>
  toMutableSet(): MutableSet<${item}>
  toHashSet(): HashSet<${item}>
  joinToString(separator=CharSequence=, prefix=CharSequence=, postfix=CharSequence=, limit=Int=, truncated=CharSequence=, transform=(${item}) -> CharSequence=): String
`

/** An array of `Double`s lacks these. */
const searched = (item: string): string => `contains(${item}): Boolean\nindexOf|lastIndexOf(${item}): Int`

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

/** By receivers. */
export const MEMBERS: Members = [
  ["Any; Any?", "toString(): String\nhashCode(): Int"],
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
          indexOf|lastIndexOf(${part}, startIndex=Int=, ignoreCase=Boolean=): Int
          split(${part}, ...${part}, ignoreCase=Boolean=, limit=Int=): List<String>
        `,
      )}
      contains|matches(Regex): Boolean
      split(Regex, limit=Int=): List<String>
      replace|replaceFirst(Regex, String): String
      substring(startIndex=Int, endIndex=Int=): String
      substring(IntRange): String
      repeat(Int): String
      lines(): List<String>
      chunked(size=Int): List<String>
      windowed(size=Int, step=Int=, partialWindows=Boolean=): List<String>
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
      padStart|padEnd(length=Int, padChar=Char=): String
      removePrefix|removeSuffix|removeSurrounding|commonPrefixWith(String): String
      removeSurrounding(String, String): String
      removeRange(Int, Int): String
      replaceRange(Int, Int, String): String
      ${each(
        "String Char",
        (part) => `
          replace|replaceFirst(${part}, ${part}, ignoreCase=Boolean=): String
          substringBefore|substringAfter|substringBeforeLast|substringAfterLast(${part}, missingDelimiterValue=String=): String
        `,
      )}
      format(...Any?): String
      plus(Any?): String
      compareTo(String, ignoreCase=Boolean): Int
      ${each("Int Long Double Float Short Byte", (type) => `to${type}(): ${type}\nto${type}OrNull(): ${type}?`)}
      toInt(radix=Int): Int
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
      equals(String?, ignoreCase=Boolean): Boolean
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
  ["Iterable<T>; Sequence<T>; Array<T>", items("T") + searched("T")],
  ["List<T>; Array<T>", indexed("T")],
  ["Iterable<O>; Array<O>", ordered("O")],
  ...["Int", "Long", "Double", "Float"].map(
    (item) => [`Iterable<${item}>; Array<${item}>`, summed(item)] as const,
  ),
  ...ARRAY_ITEMS.map(
    (item) =>
      [
        `${item}Array`,
        `${items(item)}${indexed(item)}${item === "Boolean" ? "" : ordered(item)}copyOf(): ${item}Array`,
      ] as const,
  ),
  ...ARRAY_ITEMS.filter((item) => item !== "Double").map((item) => [`${item}Array`, searched(item)] as const),
  ["IntArray", summed("Int")],
  ["LongArray", summed("Long")],
  ["ByteArray", "decodeToString(): String"],
  ["CharArray", "concatToString(): String"],
  [
    "Iterable<T>",
    `
      take|drop(Int): List<T>
      reversed|distinct|shuffled(): List<T>
      chunked(size=Int): List<List<T>>
      windowed(size=Int, step=Int=, partialWindows=Boolean=): List<List<T>>
      union|intersect|subtract(Iterable<T>): Set<T>
      zip(Iterable<U>): List<Pair<T, U>>
      zipWithNext(): List<Pair<T, T>>
      asSequence(): Sequence<T>
    `,
  ],
  ["Sequence<T>", "take|drop(Int): Sequence<T>\ndistinct(): Sequence<T>"],
  ["Iterable<T?>", "filterNotNull(): List<T>"],
  [
    "Iterable<List<T>>; Iterable<Set<T>>; Iterable<MutableList<T>>; Iterable<Collection<T>>",
    "flatten(): List<T>",
  ],
  ["Iterable<Pair<K, V>>", "toMap(): Map<K, V>"],
  [
    "Collection<T>",
    "size: Int\nindices: IntRange\nisEmpty|isNotEmpty(): Boolean\ncontainsAll(Collection<T>): Boolean\nrandom(): T\nrandomOrNull(): T?",
  ],
  ["Collection<R>", "toTypedArray(): Array<R>"],
  ["Collection<Int>", "toIntArray(): IntArray"],
  ["List<T>", "subList(Int, Int): List<T>\nasReversed(): List<T>"],
  ["List<T>; List<T>?", "orEmpty(): List<T>"],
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
  ["Map<K, V>?", "orEmpty(): Map<K, V>"],
  ["MutableMap<K, V>", "put|putIfAbsent(K, V): V?\nremove(K): V?\nputAll(Map<K, V>): Unit\nclear(): Unit"],
]

/** Those that are false only of a receiver that is not null. */
export const NULL_TESTS: Members = [
  ["CharSequence; String?; CharSequence?", "isNullOrEmpty|isNullOrBlank(): Boolean"],
  [
    "Collection<T>; Collection<T>?; List<T>?; MutableList<T>?; Set<T>?; Array<T>?; Map<K, V>; Map<K, V>?",
    "isNullOrEmpty(): Boolean",
  ],
]
