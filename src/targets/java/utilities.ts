// The part of the library that a search has no need of, in the notation of `streams.ts`.

const EXCEPTIONS = "UnsupportedOperation NoSuchElement NullPointer Arithmetic NumberFormat".split(" ")

export const UTILITY_GLOBALS: string = `
  Math.negateExact|Math.incrementExact|Math.decrementExact(int): int
  Math.expm1|Math.ulp(double): double
  Integer.parseInt(CharSequence, int, int, int): int
  Integer.lowestOneBit(int): int
  Integer.rotateLeft|Integer.rotateRight|Integer.compareUnsigned(int, int): int
  Long.numberOfLeadingZeros|Long.numberOfTrailingZeros(long): int
  Float.max|Float.min|Float.sum(float, float): float
  Boolean.logicalAnd|Boolean.logicalOr|Boolean.logicalXor(boolean, boolean): boolean
  Character.isJavaIdentifierStart|Character.isJavaIdentifierPart|Character.isISOControl(int): boolean
  Character.toChars(int): char[]
  Locale.UK|Locale.GERMANY|Locale.FRANCE: Locale
  Locale.getDefault(): Locale
  Locale.forLanguageTag(String): Locale
  new StringJoiner(CharSequence): StringJoiner
  new StringJoiner(CharSequence, CharSequence, CharSequence): StringJoiner
  new AbstractMap.SimpleEntry<>(K, V): AbstractMap.SimpleEntry<K, V>
  new AbstractMap.SimpleImmutableEntry<>(K, V): AbstractMap.SimpleImmutableEntry<K, V>
  new CopyOnWriteArrayList<>(Collection<+T>=): CopyOnWriteArrayList<T>
  new AtomicInteger(int=): AtomicInteger
  new AtomicLong(long=): AtomicLong
  new AtomicBoolean(boolean=): AtomicBoolean
  new AtomicReference<>(T=): AtomicReference<T>
  Collections.unmodifiableCollection(Collection<+T>): Collection<T>
  Collections.synchronizedList(List<T>): List<T>
  Collections.synchronizedMap(Map<K, V>): Map<K, V>
  Collections.swap(List<?>, int, int): void
  Collections.rotate(List<?>, int): void
  Collections.indexOfSubList(List<?>, List<?>): int
  ConcurrentHashMap.newKeySet(): Set<T>
  Arrays.deepEquals(Object[], Object[]): boolean
  Objects.checkIndex(int, int): int
  BigDecimal.valueOf(long, int): BigDecimal
  new BigDecimal(BigInteger): BigDecimal
  MathContext.DECIMAL32|MathContext.DECIMAL64|MathContext.DECIMAL128: MathContext
  new MathContext(int, RoundingMode=): MathContext
  RoundingMode.HALF_DOWN|RoundingMode.UNNECESSARY: RoundingMode
  ${"NANOSECONDS MICROSECONDS MILLISECONDS SECONDS MINUTES HOURS DAYS".replace(/(\w+) ?/g, "TimeUnit.$1: TimeUnit\n")}
  ThreadLocalRandom.current(): Random
  System.getenv(): Map<String, String>
  System.identityHashCode(Object): int
  System.out.printf(Text, ...Object): void
  ${EXCEPTIONS.map((name) => `new ${name}Exception(Text=): ${name}Exception`).join("\n")}
  ${["Runtime", "IllegalArgument", "IllegalState"].map((name) => `new ${name}Exception(Text, Throwable): ${name}Exception`).join("\n")}
`

/** By receiver. */
export const UTILITY_MEMBERS: Readonly<Record<string, string>> = {
  Object: "notify|notifyAll(): void",
  "Class<T>": "isInstance(Object): boolean",
  Throwable: "getLocalizedMessage(): String\nprintStackTrace(): void",
  String: "regionMatches(boolean, int, String, int, int): boolean\ntranslateEscapes(): String",
  StringJoiner: "add(CharSequence): StringJoiner\nlength(): int",
  "List<T>": "addAll(int, Collection<+T>): boolean\nlistIterator(): ListIterator<T>",
  "Deque<T>": "descendingIterator(): Iterator<T>",
  "SortedSet<T>": "first|last(): T\nheadSet|tailSet(T): SortedSet<T>\nsubSet(T, T): SortedSet<T>",
  "NavigableSet<T>": `
    descendingSet(): NavigableSet<T>
    headSet|tailSet(T, boolean): NavigableSet<T>
    subSet(T, boolean, T, boolean): NavigableSet<T>
  `,
  "Map<K, V>": "remove(Object, Object): boolean",
  "SortedMap<K, V>":
    "firstKey|lastKey(): K\nheadMap|tailMap(K): SortedMap<K, V>\nsubMap(K, K): SortedMap<K, V>",
  "NavigableMap<K, V>": `
    floorEntry|ceilingEntry|lowerEntry|higherEntry(K): Map.Entry<K, V>
    pollFirstEntry|pollLastEntry(): Map.Entry<K, V>
    headMap|tailMap(K, boolean): NavigableMap<K, V>
    subMap(K, boolean, K, boolean): NavigableMap<K, V>
    descendingMap(): NavigableMap<K, V>
    descendingKeySet|navigableKeySet(): NavigableSet<K>
  `,
  "Map.Entry<K, V>": "setValue(V): V",
  AtomicInteger: "getAndAdd|getAndSet(int): int\nset(int): void\ncompareAndSet(int, int): boolean",
  AtomicLong: "getAndAdd|getAndSet(long): long\nset(long): void\ncompareAndSet(long, long): boolean",
  AtomicBoolean: "get(): boolean\nset(boolean): void\ncompareAndSet(boolean, boolean): boolean",
  BigInteger: `
    remainder|and|or|xor|modInverse(BigInteger): BigInteger
    modPow(BigInteger, BigInteger): BigInteger
    shiftLeft|shiftRight(int): BigInteger
    sqrt(): BigInteger
    testBit|isProbablePrime(int): boolean
    toString(int): String
  `,
  BigDecimal: `
    add|subtract|multiply|divide(BigDecimal, MathContext): BigDecimal
    divide(BigDecimal, RoundingMode): BigDecimal
    remainder(BigDecimal): BigDecimal
    round|sqrt(MathContext): BigDecimal
    movePointLeft|movePointRight(int): BigDecimal
    precision(): int
    toBigInteger(): BigInteger
  `,
  "BigInteger; BigDecimal": "intValueExact(): int\nlongValueExact(): long",
  Random: `
    nextInt(int, int): int
    nextGaussian(): double
    ints(int, int): IntStream
    ints(long, int, int): IntStream
    doubles(long=): DoubleStream
  `,
  TimeUnit: "toNanos|toMillis|toSeconds|toMinutes|toHours|toDays(long): long",
  Thread: "start(): void\ngetName(): String",
}
