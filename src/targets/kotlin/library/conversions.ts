// The members that lead to no type which a search needs.
import { ARRAY_ITEMS, each, type Members } from "./notation.ts"

const iterated = (item: string): string => `
  withIndex(): Iterable<IndexedValue<${item}>>
  asSequence(): Sequence<${item}>
  asIterable(): Iterable<${item}>
`

export const CONVERSIONS: Members = [
  ["Iterable<T>; Array<T>", iterated("T")],
  [
    "Map<K, V>",
    "asSequence(): Sequence<Map.Entry<K, V>>\nplus(Pair<K, V>): Map<K, V>\nplus(Map<K, V>): Map<K, V>",
  ],
  ["Map<E, V>", "minus(E): Map<E, V>"],
  ["Map<*, V>", "get(Any?): V?\ncontainsKey(Any?): Boolean"],
  ["Map<O, V>", "toSortedMap(): MutableMap<O, V>"],
  ["Iterable<O>", "toSortedSet(): MutableSet<O>"],
  ["List<O>", "binarySearch(O): Int"],
  ["Set<T>", "plus|minus(Iterable<T>): Set<T>\norEmpty(): Set<T>"],
  ["Set<E>", "plus|minus(E): Set<E>"],
  ["Iterable<T>", "plus|minus(Iterable<T>): List<T>\nzip(Array<U>): List<Pair<T, U>>"],
  ["Iterable<E>", "plus|minus(E): List<E>"],
  ["Set<T>?", "orEmpty(): Set<T>"],
  ["MutableList<T>?", "orEmpty(): List<T>"],
  ["MutableSet<T>?", "orEmpty(): Set<T>"],
  ["Collection<T>?", "orEmpty(): Collection<T>"],
  ["MutableMap<K, V>?", "orEmpty(): Map<K, V>"],
  ["Iterable<Pair<T, U>>; Sequence<Pair<T, U>>", "unzip(): Pair<List<T>, List<U>>"],
  ["Sequence<Pair<K, V>>; Array<Pair<K, V>>", "toMap(): Map<K, V>"],
  ["Array<T?>", "filterNotNull(): List<T>"],
  ["Array<Array<T>>", "flatten(): List<T>"],
  [
    "Array<T>",
    "asList(): List<T>\ncontentToString(): String\ncopyOf(): Array<T>\nzip(Iterable<U>): List<Pair<T, U>>\nzip(Array<U>): List<Pair<T, U>>",
  ],
  ...ARRAY_ITEMS.flatMap((item): Members => [
    [
      `${item}Array`,
      `
        ${iterated(item)}
        asList(): List<${item}>
        toTypedArray(): Array<${item}>
        contentToString(): String
        contentEquals(${item}Array): Boolean
        copyOfRange(Int, Int): ${item}Array
        reversedArray(): ${item}Array
        zip(${item}Array): List<Pair<${item}, ${item}>>
      `,
    ],
    [`Collection<${item}>; Array<${item}>`, `to${item}Array(): ${item}Array`],
  ]),
  ["IntArray", "sortedArray(): IntArray\nsort(): Unit"],
  ["DoubleArray", "sum|average(): Double"],
  ["ArrayDeque<T>", "addFirst|addLast(T): Unit\nremoveFirst|removeLast(): T"],
  [
    "Sequence<T>",
    `
      withIndex(): Sequence<IndexedValue<T>>
      asIterable(): Iterable<T>
      chunked(size=Int): Sequence<List<T>>
      windowed(size=Int, step=Int=, partialWindows=Boolean=): Sequence<List<T>>
      zip(Sequence<U>): Sequence<Pair<T, U>>
      zipWithNext(): Sequence<Pair<T, T>>
    `,
  ],
  ["Sequence<O>", "min|max(): O\nminOrNull|maxOrNull(): O?\nsorted|sortedDescending(): Sequence<O>"],
  ["Sequence<T?>", "filterNotNull(): Sequence<T>"],
  ["Sequence<List<T>>; Sequence<Sequence<T>>", "flatten(): Sequence<T>"],
  ...["Int", "Long", "Double"].map(
    (item) => [`Sequence<${item}>`, `sum(): ${item}\naverage(): Double`] as const,
  ),
  ["IndexedValue<T>", "index: Int\nvalue: T"],
  ["Grouping<T, K>", "eachCount(): Map<K, Int>"],
  ["Pair<T, T>", "toList(): List<T>"],
  ["Lazy<T>", "value: T"],
  [
    "Result<T>",
    `
      isSuccess|isFailure: Boolean
      getOrNull(): T?
      getOrThrow(): T
      getOrDefault(T): T
      exceptionOrNull(): Throwable?
    `,
  ],
  ["LongProgression", "first|last: Long"],
  ["CharProgression", "first|last: Char"],
  ["CharRange", "random(): Char"],
  [
    "CharSequence",
    `
      ${iterated("Char")}
      trim(): CharSequence
      lineSequence(): Sequence<String>
      splitToSequence(String, ...String): Sequence<String>
      splitToSequence(Char, ...Char): Sequence<String>
      toMutableList(): MutableList<Char>
      zip(CharSequence): List<Pair<Char, Char>>
      zipWithNext(): List<Pair<Char, Char>>
    `,
  ],
  ["String", "toRegex(RegexOption): Regex\ntoLongOrNull(radix=Int): Long?"],
  ["String?", "toBoolean(): Boolean"],
  [
    "StringBuilder",
    "append|appendLine(Any?): StringBuilder\nappendLine(): StringBuilder\ninsert(Int, String): StringBuilder",
  ],
  ["Char", "equals(Char, ignoreCase=Boolean): Boolean\nplus|minus(Int): Char"],
  [
    "Regex",
    `
      find(CharSequence, startIndex=Int=): MatchResult?
      matchEntire(CharSequence): MatchResult?
      findAll(CharSequence, startIndex=Int=): Sequence<MatchResult>
      replaceFirst(CharSequence, String): String
    `,
  ],
  [
    "MatchResult",
    `
      value: String
      range: IntRange
      groupValues: List<String>
      groups: MatchGroupCollection
      destructured: MatchResult.Destructured
      next(): MatchResult?
    `,
  ],
  [
    "MatchResult.Destructured",
    `toList(): List<String>\n${each("1 2 3", (at) => `component${at}(): String`)}`,
  ],
  ["MatchGroupCollection", "get(Int): MatchGroup?\nget(String): MatchGroup?"],
  ["MatchGroup", "value: String\nrange: IntRange"],
]
