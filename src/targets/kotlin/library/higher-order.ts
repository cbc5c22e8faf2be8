// The members that take functions.
import { ARRAY_ITEMS, type Members } from "./notation.ts"

/** What all that can be iterated has: collections, maps, sequences, arrays and strings. */
const scanning = (item: string): string => `
  any|all|none(predicate=(${item}) -> Boolean): Boolean
  count(predicate=(${item}) -> Boolean): Int
  forEach(action=(${item}) -> Unit): Unit
  minBy|maxBy(selector=(${item}) -> O): ${item}
  minByOrNull|maxByOrNull(selector=(${item}) -> O): ${item}?
  minOf|maxOf(selector=(${item}) -> O): O
  minOfOrNull|maxOfOrNull(selector=(${item}) -> O): O?
  minWith|maxWith(Comparator<${item}>): ${item}
  minWithOrNull|maxWithOrNull(Comparator<${item}>): ${item}?
`

/** The same but for maps. */
const folding = (item: string): string => `
  ${scanning(item)}
  first|last|single(predicate=(${item}) -> Boolean): ${item}
  find|findLast|firstOrNull|lastOrNull|singleOrNull(predicate=(${item}) -> Boolean): ${item}?
  indexOfFirst|indexOfLast(predicate=(${item}) -> Boolean): Int
  forEachIndexed((Int, ${item}) -> Unit): Unit
  fold(initial=U, (U, ${item}) -> U): U
  foldIndexed(initial=U, (Int, U, ${item}) -> U): U
  reduce((${item}, ${item}) -> ${item}): ${item}
  reduceOrNull((${item}, ${item}) -> ${item}): ${item}?
  reduceIndexed((Int, ${item}, ${item}) -> ${item}): ${item}
  associate(transform=(${item}) -> Pair<K, V>): Map<K, V>
  associateBy(keySelector=(${item}) -> K): Map<K, ${item}>
  associateBy(keySelector=(${item}) -> K, valueTransform=(${item}) -> V): Map<K, V>
  associateWith(valueSelector=(${item}) -> V): Map<${item}, V>
  groupBy(keySelector=(${item}) -> K): Map<K, List<${item}>>
  groupBy(keySelector=(${item}) -> K, valueTransform=(${item}) -> V): Map<K, List<V>>
`

/** Those that give `many`, which is a list or a sequence. */
const mapping = (item: string, many: string): string => `
  map(transform=(${item}) -> U): ${many}<U>
  mapIndexed(transform=(Int, ${item}) -> U): ${many}<U>
  flatMap(transform=(${item}) -> Iterable<U>): ${many}<U>
  flatMapIndexed((Int, ${item}) -> Iterable<U>): ${many}<U>
  scan|runningFold(initial=U, (U, ${item}) -> U): ${many}<U>
  runningReduce((${item}, ${item}) -> ${item}): ${many}<${item}>
`

/** What the arrays of primitives lack. */
const boxing = (item: string, many: string): string => `
  mapNotNull(transform=(${item}) -> P?): ${many}<P>
  mapIndexedNotNull((Int, ${item}) -> P?): ${many}<P>
  firstNotNullOf((${item}) -> P?): P
  firstNotNullOfOrNull((${item}) -> P?): P?
  groupingBy(keySelector=(${item}) -> K): Grouping<${item}, K>
`

const filtering = (item: string, kept: string): string => `
  filter|filterNot|takeWhile|dropWhile(predicate=(${item}) -> Boolean): ${kept}
  filterIndexed((Int, ${item}) -> Boolean): ${kept}
`

const sorting = (item: string, many: string): string => `
  ${filtering(item, `${many}<${item}>`)}
  partition(predicate=(${item}) -> Boolean): Pair<List<${item}>, List<${item}>>
  sortedBy|sortedByDescending(selector=(${item}) -> O?): ${many}<${item}>
  sortedWith(Comparator<${item}>): ${many}<${item}>
  sortedWith((${item}, ${item}) -> Int): ${many}<${item}>
  distinctBy(selector=(${item}) -> Any?): ${many}<${item}>
`

/** `window` is what a run of items is passed as. */
const sliding = (item: string, window: string, many: string): string => `
  zipWithNext((${item}, ${item}) -> U): ${many}<U>
  chunked(size=Int, transform=(${window}) -> U): ${many}<U>
  windowed(size=Int, step=Int=, partialWindows=Boolean=, transform=(${window}) -> U): ${many}<U>
`

const indexed = (item: string): string => `
  getOrElse(Int, (Int) -> ${item}): ${item}
  foldRight(initial=U, (${item}, U) -> U): U
  reduceRight((${item}, ${item}) -> ${item}): ${item}
`

const fromEnd = (item: string, kept: string): string =>
  `takeLastWhile|dropLastWhile((${item}) -> Boolean): ${kept}`

const array = (item: string): string => `
  ${folding(item)}${mapping(item, "List")}${sorting(item, "List")}${indexed(item)}
  ${fromEnd(item, `List<${item}>`)}
  zip(Iterable<V>, (${item}, V) -> U): List<U>
`

const text = (self: string): string => `
  ${filtering("Char", self)}
  ${fromEnd("Char", self)}
  trim|trimStart|trimEnd((Char) -> Boolean): ${self}
  partition((Char) -> Boolean): Pair<${self}, ${self}>
`

const ENTRY = "Map.Entry<K, V>"

/** By receivers: the item that `sumOf` is given. */
export const SUMMED: readonly (readonly [receivers: string, item: string])[] = [
  ["Iterable<T>; Sequence<T>; Array<T>", "T"],
  ["CharSequence", "Char"],
  ...ARRAY_ITEMS.map((item) => [`${item}Array`, item] as const),
]

export const HIGHER_ORDER: Members = [
  [
    "T",
    `
      let((T) -> B): B
      run(T.() -> B): B
      also((T) -> Unit): T
      apply(T.() -> Unit): T
      takeIf|takeUnless((T) -> Boolean): T?
      runCatching(T.() -> B): Result<B>
    `,
  ],
  [
    "Iterable<T>",
    `
      ${folding("T")}${mapping("T", "List")}${boxing("T", "List")}${sorting("T", "List")}
      ${sliding("T", "List<T>", "List")}
      zip(Iterable<V>, (T, V) -> U): List<U>
      mapTo(MutableSet<U>, (T) -> U): MutableSet<U>
      mapTo(MutableList<U>, (T) -> U): MutableList<U>
      elementAtOrElse(Int, (Int) -> T): T
    `,
  ],
  [
    "Sequence<T>",
    `
      ${folding("T")}${mapping("T", "Sequence")}${boxing("T", "Sequence")}${sorting("T", "Sequence")}
      ${sliding("T", "List<T>", "Sequence")}
      flatMap((T) -> Sequence<U>): Sequence<U>
      zip(Sequence<V>, (T, V) -> U): Sequence<U>
      onEach((T) -> Unit): Sequence<T>
    `,
  ],
  ["Array<T>", array("T") + boxing("T", "List")],
  ...ARRAY_ITEMS.map((item) => [`${item}Array`, array(item)] as const),
  [
    "List<T>",
    `
      ${indexed("T")}${fromEnd("T", "List<T>")}
      onEach((T) -> Unit): List<T>
      ifEmpty(() -> List<T>): List<T>
      ifEmpty(() -> List<T>?): List<T>?
    `,
  ],
  ["Set<T>", "onEach((T) -> Unit): Set<T>\nifEmpty(() -> Set<T>): Set<T>"],
  ["MutableCollection<T>", "removeAll|retainAll|removeIf((T) -> Boolean): Boolean"],
  ["MutableList<T>", "sortBy|sortByDescending((T) -> O?): Unit\nsortWith(Comparator<T>): Unit"],
  [
    "CharSequence",
    `
      ${folding("Char")}${mapping("Char", "List")}${boxing("Char", "List")}${indexed("Char")}
      ${sliding("Char", "CharSequence", "List")}${text("CharSequence")}
      zip(CharSequence, (Char, Char) -> U): List<U>
      replace(Regex, (MatchResult) -> CharSequence): String
    `,
  ],
  [
    "String",
    `
      ${text("String")}
      replaceFirstChar((Char) -> C): String
      ifEmpty|ifBlank(() -> String): String
      ifEmpty|ifBlank(() -> String?): String?
    `,
  ],
  ["Regex", "replace(CharSequence, (MatchResult) -> CharSequence): String"],
  [
    "Map<K, V>",
    `
      ${scanning(ENTRY)}
      forEach((K, V) -> Unit): Unit
      map(transform=(${ENTRY}) -> U): List<U>
      mapNotNull((${ENTRY}) -> P?): List<P>
      flatMap((${ENTRY}) -> Iterable<U>): List<U>
      firstNotNullOfOrNull((${ENTRY}) -> P?): P?
      mapKeys((${ENTRY}) -> U): Map<U, V>
      mapValues((${ENTRY}) -> U): Map<K, U>
      filter|filterNot((${ENTRY}) -> Boolean): Map<K, V>
      filterKeys((K) -> Boolean): Map<K, V>
      filterValues((V) -> Boolean): Map<K, V>
      getOrElse(K, () -> V): V
      withDefault((K) -> V): Map<K, V>
      ifEmpty(() -> Map<K, V>): Map<K, V>
    `,
  ],
  ["MutableMap<K, V>", "getOrPut(K, () -> V): V\ncomputeIfAbsent(K, (K) -> V): V"],
  ["MutableMap<K, P>", "merge(K, P, (P, P) -> P?): P?\ncompute(K, (K, P?) -> P?): P?"],
  ["Grouping<T, K>", "fold(U, (U, T) -> U): Map<K, U>\nreduce((K, T, T) -> T): Map<K, T>"],
  [
    "Comparator<T>",
    `
      thenBy|thenByDescending((T) -> Comparable<*>?): Comparator<T>
      then(Comparator<T>): Comparator<T>
      reversed(): Comparator<T>
      compare(T, T): Int
    `,
  ],
  [
    "Result<T>",
    `
      map|mapCatching((T) -> U): Result<U>
      getOrElse((Throwable) -> T): T
      recover((Throwable) -> T): Result<T>
      onSuccess((T) -> Unit): Result<T>
      onFailure((Throwable) -> Unit): Result<T>
      fold(onSuccess=(T) -> U, onFailure=(Throwable) -> U): U
    `,
  ],
]
