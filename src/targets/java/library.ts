// The standard library, as far as it needs no lambdas and throws no checked exceptions. `T`, `K` and `V` are
// any type. Where overloads would make a call ambiguous, `Text` is a String and `Value` anything but `null`,
// and `Index` is an int that is not boxed. An `Ordered` type is comparable with itself.
import { INTERFACES } from "./interfaces.ts"

/** The classes that `new` makes, with each list of parameters. */
export const COLLECTIONS: readonly { classes: string; parameters: readonly string[] }[] = [
  {
    classes: "ArrayList<T>; HashSet<T>; LinkedHashSet<T>; ArrayDeque<T>",
    parameters: ["int=", "Collection<? extends T>"],
  },
  { classes: "LinkedList<T>", parameters: ["", "Collection<? extends T>"] },
  { classes: "TreeSet<T>; PriorityQueue<T>", parameters: ["", "Collection<T>"] },
  { classes: "Stack<T>", parameters: [""] },
  {
    classes: "HashMap<K, V>; LinkedHashMap<K, V>; ConcurrentHashMap<K, V>",
    parameters: ["int=", "Map<? extends K, ? extends V>"],
  },
  { classes: "TreeMap<K, V>", parameters: ["", "Map<K, V>"] },
]

/** The constructors that take a comparator. */
export const SORTED: readonly (readonly [generic: string, parameters: readonly string[]])[] = [
  ["TreeSet<T>", ["Comparator<? super T>"]],
  ["PriorityQueue<T>", ["Comparator<? super T>", "int, Comparator<? super T>"]],
  ["TreeMap<K, V>", ["Comparator<? super K>"]],
]

export const GLOBALS: string = `
  Math.PI|Math.E: double
  ${["int", "long", "float", "double"].map((type) => `Math.abs(${type}): ${type}\nMath.min|Math.max(${type}, ${type}): ${type}`).join("\n")}
  Math.floorDiv|Math.floorMod|Math.addExact|Math.subtractExact|Math.multiplyExact(int, int): int
  Math.floorMod(long, int): int
  Math.floorDiv|Math.floorMod|Math.addExact|Math.subtractExact|Math.multiplyExact(long, long): long
  Math.toIntExact(long): int
  Math.round(float): int
  Math.round(double): long
  Math.signum(float): float
  Math.sqrt|Math.cbrt|Math.exp|Math.log|Math.log10|Math.log1p|Math.floor|Math.ceil|Math.rint|Math.signum(double): double
  Math.sin|Math.cos|Math.tan|Math.asin|Math.acos|Math.atan|Math.sinh|Math.cosh|Math.tanh(double): double
  Math.toRadians|Math.toDegrees(double): double
  Math.pow|Math.hypot|Math.atan2(double, double): double
  Math.random(): double

  Integer.MAX_VALUE|Integer.MIN_VALUE|Integer.SIZE|Integer.BYTES|Long.SIZE|Long.BYTES: int
  Integer.parseInt|Integer.parseUnsignedInt(String, int=): int
  Integer.valueOf(int): Integer
  Integer.valueOf(String, int=): Integer
  Integer.toString(int, int=): String
  Integer.toHexString|Integer.toBinaryString|Integer.toOctalString(int): String
  Integer.compare|Integer.max|Integer.min|Integer.sum(int, int): int
  Integer.signum|Integer.bitCount|Integer.reverse|Integer.highestOneBit|Integer.hashCode(int): int
  Integer.numberOfLeadingZeros|Integer.numberOfTrailingZeros(int): int
  Long.MAX_VALUE|Long.MIN_VALUE: long
  Long.parseLong(String, int=): long
  Long.valueOf(long): Long
  Long.valueOf(String, int=): Long
  Long.toString(long, int=): String
  Long.toHexString|Long.toBinaryString(long): String
  Long.compare(long, long): int
  Long.max|Long.min|Long.sum(long, long): long
  Long.signum|Long.bitCount|Long.hashCode(long): int
  Double.MAX_VALUE|Double.MIN_VALUE|Double.NaN|Double.POSITIVE_INFINITY|Double.NEGATIVE_INFINITY: double
  Double.parseDouble(String): double
  Double.valueOf(double): Double
  Double.valueOf(String): Double
  Double.toString(double): String
  Double.compare(double, double): int
  Double.hashCode(double): int
  Double.max|Double.min|Double.sum(double, double): double
  Double.isNaN|Double.isInfinite|Double.isFinite(double): boolean
  Float.MAX_VALUE|Float.MIN_VALUE|Float.NaN: float
  Float.parseFloat(String): float
  Float.valueOf(float): Float
  Float.valueOf(String): Float
  Float.toString(float): String
  Float.compare(float, float): int
  Float.isNaN(float): boolean
  Short.MAX_VALUE|Short.MIN_VALUE: short
  Short.parseShort(String): short
  Byte.MAX_VALUE|Byte.MIN_VALUE: byte
  Byte.parseByte(String): byte
  Byte.toUnsignedInt(byte): int
  Boolean.TRUE|Boolean.FALSE: Boolean
  Boolean.parseBoolean(String): boolean
  Boolean.valueOf(boolean): Boolean
  Boolean.valueOf(String): Boolean
  Boolean.toString(boolean): String
  Boolean.compare(boolean, boolean): int
  Character.MAX_VALUE|Character.MIN_VALUE: char
  Character.isDigit|Character.isLetter|Character.isLetterOrDigit|Character.isAlphabetic(int): boolean
  Character.isWhitespace|Character.isSpaceChar|Character.isUpperCase|Character.isLowerCase(int): boolean
  Character.toUpperCase|Character.toLowerCase(char): char
  Character.toUpperCase|Character.toLowerCase|Character.getNumericValue(int): int
  Character.digit(int, int): int
  Character.forDigit(int, int): char
  Character.compare(char, char): int
  Character.toString(int): String
  Character.valueOf(char): Character

  String.valueOf(Value): String
  String.format(Text, ...Object): String
  String.format(Locale, Text, ...Object): String
  String.join(CharSequence, ...CharSequence): String
  String.join(CharSequence, Iterable<? extends CharSequence>): String
  new String(Text=): String
  new String|String.copyValueOf(char[]): String
  new String|String.valueOf(char[], int, int): String
  new String(byte[], Charset=): String
  new StringBuilder(CharSequence=): StringBuilder
  new StringBuilder(int): StringBuilder
  Locale.ROOT|Locale.US|Locale.ENGLISH: Locale
  StandardCharsets.UTF_8|StandardCharsets.US_ASCII|StandardCharsets.ISO_8859_1: Charset

  new Object(): Object
  Objects.equals|Objects.deepEquals(Object, Object): boolean
  Objects.isNull|Objects.nonNull(Object): boolean
  Objects.hash(...Object): int
  Objects.hashCode(Object): int
  Objects.toString(Object, String=): String
  Objects.requireNonNull(T, Text=): T
  Objects.requireNonNullElse(T, T): T
  Optional.empty(): Optional<T>
  Optional.ofNullable(#null): Optional<T>
  Optional.of|Optional.ofNullable(T): Optional<T>

  List.of|Arrays.asList(Reference[]): List<Reference>
  List.of|Arrays.asList|Collections.singletonList(T): List<T>
  List.of|Arrays.asList(...T): List<T>
  List.copyOf(Collection<? extends T>): List<T>
  Set.of(Reference[]): Set<Reference>
  Set.of|Collections.singleton(T): Set<T>
  Set.of(...T): Set<T>
  Set.copyOf(Collection<? extends T>): Set<T>
  Map.of|Collections.emptyMap(): Map<K, V>
  Map.copyOf|Collections.unmodifiableMap(Map<? extends K, ? extends V>): Map<K, V>
  Map.ofEntries(...Map.Entry<K, V>): Map<K, V>
  Map.entry(K, V): Map.Entry<K, V>
  Collections.emptyList(): List<T>
  Collections.emptySet(): Set<T>
  Collections.singletonMap(K, V): Map<K, V>
  Collections.nCopies(int, T): List<T>
  Collections.unmodifiableList(List<? extends T>): List<T>
  Collections.unmodifiableSet(Set<? extends T>): Set<T>
  Collections.max|Collections.min(Collection<Ordered>): Ordered
  Collections.binarySearch(List<Ordered>, Ordered): int
  Collections.frequency(Collection<?>, Object): int
  Collections.disjoint(Collection<?>, Collection<?>): boolean
  Collections.sort(List<Ordered>): void
  Collections.reverse|Collections.shuffle(List<?>): void
  Arrays.toString(AnyArray): String
  Arrays.deepToString(Object[]): String
  Arrays.hashCode(AnyArray): int
  Arrays.equals(AnyArray, AnyArray): boolean
  Arrays.copyOf(AnyArray, int): AnyArray
  Arrays.copyOfRange(AnyArray, int, int): AnyArray
  ${["int", "long", "double", "char", "String"].map((type) => `Arrays.binarySearch(${type}[], ${type}): int\nArrays.sort(${type}[]): void\nArrays.fill(${type}[], ${type}): void`).join("\n")}
  Arrays.stream(int[]): IntStream
  Arrays.stream(long[]): LongStream
  Arrays.stream(double[]): DoubleStream
  Arrays.stream|Stream.of(Reference[]): Stream<Reference>
  Stream.of(...T): Stream<T>
  IntStream.range|IntStream.rangeClosed(int, int): IntStream

  BigInteger.ZERO|BigInteger.ONE|BigInteger.TWO|BigInteger.TEN: BigInteger
  BigInteger.valueOf(long): BigInteger
  new BigInteger(Text): BigInteger
  BigDecimal.ZERO|BigDecimal.ONE|BigDecimal.TEN: BigDecimal
  BigDecimal.valueOf|new BigDecimal(double): BigDecimal
  new BigDecimal(Text): BigDecimal
  RoundingMode.HALF_UP|RoundingMode.HALF_EVEN|RoundingMode.UP|RoundingMode.DOWN|RoundingMode.FLOOR|RoundingMode.CEILING: RoundingMode
  UUID.randomUUID(): UUID
  UUID.fromString(String): UUID
  new Random(long=): Random
  new IllegalArgumentException(Text=): IllegalArgumentException
  new IllegalStateException(Text=): IllegalStateException
  new RuntimeException(Text=): RuntimeException
  System.currentTimeMillis|System.nanoTime(): long
  System.lineSeparator(): String
  System.getenv(String): String
  System.getProperty(String, String=): String
  System.out.println|System.err.println(Value=): void
  System.out.print(Value): void
`

/** By receiver. */
export const MEMBERS: Readonly<Record<string, string>> = {
  Object: `
    toString(): String
    hashCode(): int
    equals(Object): boolean
    getClass(): Class<?>
  `,
  "Class<T>": "getName|getSimpleName(): String",
  "Comparable<T>": "compareTo(T): int",
  "Enum<T>": "name(): String\nordinal(): int",
  Throwable: "getMessage(): String\ngetCause(): Throwable",
  "T[]": "length: int\nclone(): T[]",
  Number: `
    byteValue(): byte
    shortValue(): short
    intValue(): int
    longValue(): long
    floatValue(): float
    doubleValue(): double
  `,
  "Double; Float": "isNaN|isInfinite(): boolean",
  Boolean: "booleanValue(): boolean",
  Character: "charValue(): char",
  CharSequence: `
    length(): int
    isEmpty(): boolean
    charAt(int): char
    subSequence(int, int): CharSequence
    chars|codePoints(): IntStream
  `,
  "String; StringBuilder": `
    substring(int, int=): String
    indexOf|lastIndexOf(String, int=): int
    codePointAt(int): int
    codePointCount(int, int): int
  `,
  String: `
    isBlank(): boolean
    trim|strip|stripLeading|stripTrailing|stripIndent|intern(): String
    toLowerCase|toUpperCase(Locale=): String
    repeat|indent(int): String
    concat(String): String
    formatted(...Object): String
    replace(char, char): String
    replace(CharSequence, CharSequence): String
    replaceAll|replaceFirst(String, String): String
    indexOf|lastIndexOf(int, int=): int
    compareToIgnoreCase(String): int
    contains|contentEquals(CharSequence): boolean
    startsWith(String, int=): boolean
    endsWith|matches|equalsIgnoreCase(String): boolean
    regionMatches(int, String, int, int): boolean
    split(String, int=): String[]
    toCharArray(): char[]
    getBytes(Charset=): byte[]
    lines(): Stream<String>
  `,
  StringBuilder: `
    append(Value): StringBuilder
    insert(Index, Value): StringBuilder
    reverse(): StringBuilder
    deleteCharAt|appendCodePoint(int): StringBuilder
    delete(int, int): StringBuilder
    replace(int, int, String): StringBuilder
    setLength(int): void
    setCharAt(int, char): void
  `,
  "Iterable<T>": "iterator(): Iterator<T>",
  "Iterator<T>": "hasNext(): boolean\nnext(): T",
  "Collection<T>": `
    size(): int
    isEmpty(): boolean
    add(T): boolean
    contains|remove(Object): boolean
    addAll(Collection<? extends T>): boolean
    containsAll|removeAll|retainAll(Collection<?>): boolean
    clear(): void
    toArray(): Object[]
    toArray(Reference[]): Reference[]
    stream(): Stream<T>
  `,
  "List<T>": `
    get(int): T
    remove(Index): T
    set(int, T): T
    add(int, T): void
    indexOf|lastIndexOf(Object): int
    subList(int, int): List<T>
  `,
  "Queue<T>": "peek|poll|element|remove(): T\noffer(T): boolean",
  "Deque<T>": `
    pop|getFirst|getLast|peekFirst|peekLast|pollFirst|pollLast|removeFirst|removeLast(): T
    offerFirst|offerLast(T): boolean
    push|addFirst|addLast(T): void
  `,
  "Stack<T>": "pop|peek(): T\npush(T): T\nempty(): boolean",
  "NavigableSet<T>": "first|last|pollFirst|pollLast(): T\nfloor|ceiling|lower|higher(T): T",
  "Map<K, V>": `
    size(): int
    isEmpty(): boolean
    get|remove(Object): V
    getOrDefault(Object, V): V
    put|putIfAbsent|replace(K, V): V
    containsKey|containsValue(Object): boolean
    putAll(Map<? extends K, ? extends V>): void
    clear(): void
    keySet(): Set<K>
    values(): Collection<V>
    entrySet(): Set<Map.Entry<K, V>>
  `,
  "NavigableMap<K, V>": `
    firstKey|lastKey(): K
    floorKey|ceilingKey|lowerKey|higherKey(K): K
    firstEntry|lastEntry(): Map.Entry<K, V>
  `,
  "Map.Entry<K, V>": "getKey(): K\ngetValue(): V",
  "Optional<T>": `
    isPresent|isEmpty(): boolean
    get|orElseThrow(): T
    orElse(T): T
    stream(): Stream<T>
  `,
  "Stream<T>": `
    count(): long
    distinct|sorted(): Stream<T>
    limit|skip(long): Stream<T>
    findFirst|findAny(): Optional<T>
    toList(): List<T>
  `,
  ...primitiveStream("Int", "int", "Integer"),
  ...primitiveStream("Long", "long", "Long"),
  ...primitiveStream("Double", "double", "Double"),
  ...INTERFACES,
  AtomicInteger: "get|incrementAndGet|decrementAndGet|getAndIncrement(): int\naddAndGet(int): int",
  AtomicLong: "get|incrementAndGet|decrementAndGet|getAndIncrement(): long\naddAndGet(long): long",
  BigInteger: `
    add|subtract|multiply|divide|mod|gcd|min|max(BigInteger): BigInteger
    negate|abs(): BigInteger
    pow(int): BigInteger
    signum|bitLength(): int
  `,
  BigDecimal: `
    add|subtract|multiply|divide|min|max(BigDecimal): BigDecimal
    negate|abs|stripTrailingZeros(): BigDecimal
    pow|setScale(int): BigDecimal
    setScale(int, RoundingMode): BigDecimal
    divide(BigDecimal, int, RoundingMode): BigDecimal
    signum|scale(): int
    toPlainString(): String
  `,
  Random: `
    nextInt(int=): int
    nextLong(): long
    nextDouble(): double
    nextBoolean(): boolean
  `,
}

function primitiveStream(name: string, type: string, box: string): Record<string, string> {
  return {
    [`${name}Stream`]: `
      sum(): ${type}
      count(): long
      min|max|findFirst(): Optional${name}
      average(): OptionalDouble
      distinct|sorted(): ${name}Stream
      limit|skip(long): ${name}Stream
      boxed(): Stream<${box}>
      toArray(): ${type}[]
    `,
    [`Optional${name}`]: `
      isPresent|isEmpty(): boolean
      getAs${name}|orElseThrow(): ${type}
      orElse(${type}): ${type}
    `,
  }
}
