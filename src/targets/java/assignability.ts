// javac's assignment contexts.
import { named, nullType, primitive, stringType, unknownType } from "../types/forms.ts"
import { covers, rangeOf } from "../types/numbers.ts"
import { INTERFACES } from "./interfaces.ts"
import { boxOf, unboxOf } from "./spelling.ts"
import { childAt, type Type } from "../types/type.ts"
import type { RuleRelation, Rules, RuleScope } from "../types/rules/rules.ts"

const library = `
  byte ~> short
  short; char ~> int
  int ~> long
  long ~> float
  float ~> double
  ${["Byte", "Short", "Integer", "Long", "Float", "Double", "BigInteger", "BigDecimal"].map((name) => `${name} <: Number; Comparable<${name}>`).join("\n")}
  ${["Character", "Boolean", "UUID"].map((name) => `${name} <: Comparable<${name}>; Serializable`).join("\n")}
  String <: CharSequence; Comparable<String>; Serializable
  StringBuilder <: CharSequence; Appendable; Comparable<StringBuilder>; Serializable
  StringBuffer <: CharSequence; Appendable; Comparable<StringBuffer>; Serializable
  AtomicInteger; AtomicLong <: Number
  Number; Throwable; Class<T> <: Serializable
  Enum<E> <: Comparable<E>; Serializable
  Collection<E> <: Iterable<E>
  List<E>; Set<E>; Queue<E> <: Collection<E>
  Deque<E>; BlockingQueue<E> <: Queue<E>
  SortedSet<E> <: Set<E>
  NavigableSet<E> <: SortedSet<E>
  ArrayList<E>; Vector<E>; CopyOnWriteArrayList<E> <: List<E>; RandomAccess; Cloneable; Serializable
  Stack<E> <: Vector<E>
  LinkedList<E> <: List<E>; Deque<E>; Cloneable; Serializable
  ArrayDeque<E> <: Deque<E>; Cloneable; Serializable
  PriorityQueue<E> <: Queue<E>; Serializable
  HashSet<E> <: Set<E>; Cloneable; Serializable
  LinkedHashSet<E> <: HashSet<E>
  TreeSet<E> <: NavigableSet<E>; Cloneable; Serializable
  SortedMap<K, V>; ConcurrentMap<K, V>; WeakHashMap<K, V> <: Map<K, V>
  NavigableMap<K, V> <: SortedMap<K, V>
  HashMap<K, V>; Hashtable<K, V> <: Map<K, V>; Cloneable; Serializable
  LinkedHashMap<K, V> <: HashMap<K, V>
  TreeMap<K, V> <: NavigableMap<K, V>; Cloneable; Serializable
  ConcurrentHashMap<K, V> <: ConcurrentMap<K, V>; Serializable
  AbstractMap.SimpleEntry<K, V>; AbstractMap.SimpleImmutableEntry<K, V> <: Map.Entry<K, V>
  Entry<K, V> := Map.Entry<K, V>
  ListIterator<E> <: Iterator<E>
  UnaryOperator<T> <: Function<T, T>
  BinaryOperator<T> <: BiFunction<T, T, T>
  CompletableFuture<T> <: Future<T>; CompletionStage<T>
  Stream<T>; IntStream; LongStream; DoubleStream; Closeable <: AutoCloseable
  InputStream; OutputStream; Reader; Writer <: Closeable
  Thread <: Runnable
  Exception; Error <: Throwable
  RuntimeException; IOException; InterruptedException <: Exception
  IllegalArgumentException; IllegalStateException; NullPointerException; ArithmeticException; IndexOutOfBoundsException; UnsupportedOperationException; NoSuchElementException <: RuntimeException
  NumberFormatException <: IllegalArgumentException
  Iterable<T>; Iterator<T>; Map<K, V>; Map.Entry<K, V>; Optional<T>; OptionalInt; OptionalLong; OptionalDouble; Comparable<T>; Comparator<T>
  ${Object.keys(INTERFACES).join("; ")}
  Callable<T>; Future<T>; CompletionStage<T>; AtomicReference<T>; Collector<T, A, R>
  IntSummaryStatistics; LongSummaryStatistics; DoubleSummaryStatistics; StringJoiner; MathContext; AtomicBoolean
  CharSequence; Appendable; Serializable; Cloneable; RandomAccess; AutoCloseable; Void
  Locale; Charset; Random
  RoundingMode <: Enum<RoundingMode>
  TimeUnit <: Enum<TimeUnit>
`

const NARROW_TYPES = new Map(
  [
    ["i8", "i8"],
    ["i16", "i16"],
    ["char", "u16"],
  ].map(([name = "", values = ""]) => [primitive(name), rangeOf(primitive(values))]),
)

const isReference = (type: Type): boolean =>
  type.kind === "primitive" ? [stringType, unknownType, nullType].includes(type) : type.kind !== "constant"

/** The raw type of a generic one. */
function erasure(type: Type, scope: RuleScope): Type {
  const name = scope.nameOf(type)
  return name === undefined ? type : named(name)
}

function supertypes(type: Type, scope: RuleScope): readonly Type[] {
  if (type.kind === "array") return [named("Cloneable"), named("Serializable")]
  const generic = scope.genericOf(type)
  return generic ? scope.parents(generic).map((parent) => erasure(parent, scope)) : []
}

function subtype(from: Type, to: Type, relation: RuleRelation): boolean | undefined {
  const { scope } = relation
  if (from === nullType) return isReference(to)
  if (from.kind === "wildcard" && from.name === "extends") return relation.subtype(childAt(from), to)
  if (from.kind === "array" && to.kind === "array") return relation.subtype(childAt(from), childAt(to))
  const isRawTarget = to.kind === "named" && to.children.length === 0
  return (
    (isRawTarget && [from, ...scope.ancestors(from)].some((type) => erasure(type, scope) === to)) || undefined
  )
}

function coerces(from: Type, to: Type, relation: RuleRelation): boolean {
  if (from.kind === "constant") return covers(NARROW_TYPES.get(unboxOf(to) ?? to), rangeOf(from))
  const [box, unboxed] = [boxOf(from), unboxOf(from) ?? from]
  if (unboxed === to || relation.converts(unboxed, to) || (box && relation.subtype(box, to))) return true
  // An unchecked conversion: a raw type may stand for any of its parameterisations.
  if (from.kind === "array" && to.kind === "array") {
    return (
      [from, to].every((type) => isReference(childAt(type))) &&
      relation.assignable(childAt(from), childAt(to))
    )
  }
  const raw = erasure(to, relation.scope)
  return raw !== to && [from, ...relation.scope.ancestors(from)].includes(raw)
}

export const java: Rules = {
  library,
  defaults: { integer: "int; long", float: "double", char: "char", string: "String", boolean: "boolean" },
  root: (type) => (isReference(type) ? unknownType : undefined),
  supertypes,
  subtype,
  coerces,
}
