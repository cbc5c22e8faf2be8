// Streams, and the rest of the library that takes functions. `-T` is short for `? super T`, and `+T` for `? extends T`.
import { PRIMITIVES } from "./interfaces.ts"

export const withWildcards = (text: string): string =>
  text.replace(/(?<=<|, )([-+])(?=\w)/g, (sign) => (sign === "-" ? "? super " : "? extends "))

const forEachPrimitive = (lines: (name: string, type: string, box: string) => string): string =>
  PRIMITIVES.map((each) => lines(...each)).join("\n")

export const FUNCTIONAL_GLOBALS: string = `
  Stream.empty(): Stream<T>
  Stream.ofNullable(T): Stream<T>
  Stream.concat(Stream<+T>, Stream<+T>): Stream<T>
  Stream.iterate(T, UnaryOperator<T>): Stream<T>
  Stream.iterate(T, Predicate<-T>, UnaryOperator<T>): Stream<T>
  Stream.generate(Supplier<+T>): Stream<T>
  Arrays.stream(Reference[], int, int): Stream<Reference>
  LongStream.range|LongStream.rangeClosed(long, long): LongStream
  ${forEachPrimitive(
    (name, type) => `
  ${name}Stream.of(...${type}): ${name}Stream
  ${name}Stream.of(${type}[]): ${name}Stream
  ${name}Stream.empty(): ${name}Stream
  ${name}Stream.concat(${name}Stream, ${name}Stream): ${name}Stream
  ${name}Stream.iterate(${type}, ${name}UnaryOperator): ${name}Stream
  ${name}Stream.iterate(${type}, ${name}Predicate, ${name}UnaryOperator): ${name}Stream
  ${name}Stream.generate(${name}Supplier): ${name}Stream
  Arrays.stream(${type}[], int, int): ${name}Stream
  Optional${name}.empty(): Optional${name}
  Optional${name}.of(${type}): Optional${name}`,
  )}
  Collections.max|Collections.min(Collection<+T>, Comparator<-T>): T
  Collections.sort(List<T>, Comparator<-T>): void
  Arrays.sort(Reference[], Comparator<-Reference>): void
  Objects.requireNonNullElseGet(T, Supplier<+T>): T
  String.CASE_INSENSITIVE_ORDER: Comparator<String>
  CompletableFuture.completedFuture(T): CompletableFuture<T>
  CompletableFuture.supplyAsync(Supplier<T>): CompletableFuture<T>
  CompletableFuture.runAsync(Runnable): CompletableFuture<Void>
  CompletableFuture.allOf(...CompletableFuture<?>): CompletableFuture<Void>
  new Thread(Runnable): Thread
`

function primitiveMembers(name: string, type: string): [string, string][] {
  const others = PRIMITIVES.filter(([other]) => other !== name)
  const widenings = { Int: ["Long", "Double"], Long: ["Double"] }[name] ?? []
  return [
    [
      `${name}Stream`,
      `
      filter|takeWhile|dropWhile(${name}Predicate): ${name}Stream
      anyMatch|allMatch|noneMatch(${name}Predicate): boolean
      map(${name}UnaryOperator): ${name}Stream
      mapToObj(${name}Function<+U>): Stream<U>
      ${others.map(([other]) => `mapTo${other}(${name}To${other}Function): ${other}Stream`).join("\n")}
      ${widenings.map((other) => `as${other}Stream(): ${other}Stream`).join("\n")}
      flatMap(${name}Function<+${name}Stream>): ${name}Stream
      peek(${name}Consumer): ${name}Stream
      parallel|sequential(): ${name}Stream
      forEach|forEachOrdered(${name}Consumer): void
      reduce(${type}, ${name}BinaryOperator): ${type}
      reduce(${name}BinaryOperator): Optional${name}
      findAny(): Optional${name}
      collect(#StringBuilder::new, #StringBuilder::${name === "Int" ? "appendCodePoint" : "append"}, #StringBuilder::append): StringBuilder
      summaryStatistics(): ${name}SummaryStatistics`,
    ],
    [
      `Optional${name}`,
      `
      orElseGet(${name}Supplier): ${type}
      orElseThrow(Supplier<+RuntimeException>): ${type}
      ifPresent(${name}Consumer): void
      stream(): ${name}Stream`,
    ],
    [
      `${name}SummaryStatistics`,
      `getMin|getMax(): ${type}\ngetSum(): ${name === "Double" ? type : "long"}\ngetCount(): long\ngetAverage(): double`,
    ],
    [`${name}Predicate`, `and|or(${name}Predicate): ${name}Predicate\nnegate(): ${name}Predicate`],
    [`${name}UnaryOperator`, `andThen|compose(${name}UnaryOperator): ${name}UnaryOperator`],
  ]
}

/** By receiver. */
export const FUNCTIONAL_MEMBERS: Readonly<Record<string, string>> = {
  "Stream<T>": `
    filter|takeWhile|dropWhile(Predicate<-T>): Stream<T>
    anyMatch|allMatch|noneMatch(Predicate<-T>): boolean
    map(Function<-T, +U>): Stream<U>
    flatMap(Function<-T, +Stream<+U>>): Stream<U>
    ${forEachPrimitive((name) => `mapTo${name}(To${name}Function<-T>): ${name}Stream\nflatMapTo${name}(Function<-T, +${name}Stream>): ${name}Stream`)}
    sorted(Comparator<-T>): Stream<T>
    min|max(Comparator<-T>): Optional<T>
    peek(Consumer<-T>): Stream<T>
    parallel|sequential(): Stream<T>
    forEach|forEachOrdered(Consumer<-T>): void
    reduce(T, BinaryOperator<T>): T
    reduce(BinaryOperator<T>): Optional<T>
    reduce(U, BiFunction<U, -T, U>, BinaryOperator<U>): U
    collect(Collector<-T, ?, R>): R
    iterator(): Iterator<T>
    toArray(): Object[]
  `,
  ...Object.fromEntries(PRIMITIVES.flatMap(([name, type]) => primitiveMembers(name, type))),
  "Optional<T>": `
    filter(Predicate<-T>): Optional<T>
    map(Function<-T, +U>): Optional<U>
    flatMap(Function<-T, +Optional<+U>>): Optional<U>
    or(Supplier<+Optional<+T>>): Optional<T>
    orElseGet(Supplier<+T>): T
    orElseThrow(Supplier<+RuntimeException>): T
    ifPresent(Consumer<-T>): void
    ifPresentOrElse(Consumer<-T>, Runnable): void
  `,
  "Iterable<T>": "forEach(Consumer<-T>): void",
  "Iterator<T>": "forEachRemaining(Consumer<-T>): void",
  "Collection<T>": "removeIf(Predicate<-T>): boolean\nparallelStream(): Stream<T>",
  "List<T>": "sort(Comparator<-T>): void\nreplaceAll(UnaryOperator<T>): void",
  "Map<K, V>": `
    computeIfAbsent(K, Function<-K, +V>): V
    compute|computeIfPresent(K, BiFunction<-K, -V, +V>): V
    merge(K, V, BiFunction<-V, -V, +V>): V
    forEach(BiConsumer<-K, -V>): void
    replaceAll(BiFunction<-K, -V, +V>): void
  `,
  "Function<T, U>": "andThen(Function<-U, +V>): Function<T, V>\ncompose(Function<V, +T>): Function<V, U>",
  "BiFunction<K, V, U>": "andThen(Function<-U, +T>): BiFunction<K, V, T>",
  "Consumer<T>": "andThen(Consumer<-T>): Consumer<T>",
  "Predicate<T>": "and|or(Predicate<-T>): Predicate<T>\nnegate(): Predicate<T>",
  "BiPredicate<T, U>": "and|or(BiPredicate<-T, -U>): BiPredicate<T, U>\nnegate(): BiPredicate<T, U>",
  "Comparator<T>": "reversed(): Comparator<T>",
  "Future<T>": "isDone|isCancelled(): boolean",
  "CompletableFuture<T>": `
    join(): T
    getNow(T): T
    complete(T): boolean
    thenApply|thenApplyAsync(Function<-T, +U>): CompletableFuture<U>
    thenCompose(Function<-T, +CompletionStage<U>>): CompletableFuture<U>
    thenCombine(CompletionStage<+U>, BiFunction<-T, -U, +V>): CompletableFuture<V>
    thenAccept(Consumer<-T>): CompletableFuture<Void>
    thenRun(Runnable): CompletableFuture<Void>
    exceptionally(Function<Throwable, +T>): CompletableFuture<T>
    handle(BiFunction<-T, Throwable, +U>): CompletableFuture<U>
    whenComplete(BiConsumer<-T, -Throwable>): CompletableFuture<T>
  `,
  AtomicInteger:
    "updateAndGet|getAndUpdate(IntUnaryOperator): int\naccumulateAndGet(int, IntBinaryOperator): int",
  AtomicLong:
    "updateAndGet|getAndUpdate(LongUnaryOperator): long\naccumulateAndGet(long, LongBinaryOperator): long",
  "AtomicReference<T>": "get(): T\nset(T): void\nupdateAndGet|getAndUpdate(UnaryOperator<T>): T",
}
