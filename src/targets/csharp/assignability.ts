// C#'s implicit conversions. A nullable reference type only warns, so `string?` is `string`.
import {
  anyType,
  isNamed,
  isOperator,
  named,
  nullType,
  stringType,
  unknownType,
  voidType,
} from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import { fitsInteger } from "../types/rules/constants.ts"
import type { RuleRelation, Rules, RuleScope } from "../types/rules/rules.ts"

const SIMPLE = "sbyte byte short ushort int uint long ulong float double decimal char bool DateTime".split(
  " ",
)

const library = `
  sbyte ~> short
  byte ~> short; ushort
  char ~> ushort
  short ~> int
  ushort ~> int; uint
  int ~> nint
  uint ~> long; nuint
  nint ~> long
  nuint ~> ulong
  long; ulong ~> float; decimal
  float ~> double
  DateTime ~> DateTimeOffset
  T[] ~> Span<T>; Memory<T>; ArraySegment<T>
  ArraySegment<T> ~> Span<T>; Memory<T>
  Span<T> ~> ReadOnlySpan<T>
  Memory<T> ~> ReadOnlyMemory<T>
  string ~> ReadOnlySpan<char>
  ${SIMPLE.map((name) => `${name} <: IConvertible`).join("\n")}
  ${[...SIMPLE, "TimeSpan", "DateTimeOffset", "Guid"].map((name) => `${name} <: IComparable<${name}>; IEquatable<${name}>; IComparable; ValueType`).join("\n")}
  ${SIMPLE.filter((name) => name !== "char" && name !== "bool").join("; ")}; TimeSpan; DateTimeOffset; Guid <: IFormattable
  nint; nuint; KeyValuePair<K, V>; CancellationToken; ValueTask; ValueTask<T>; Memory<T>; ReadOnlyMemory<T> <: ValueType
  ArraySegment<T> <: IList<T>; IReadOnlyList<T>; ValueType
  string <: IEnumerable<char>; IComparable<string>; IEquatable<string>; IComparable; IConvertible; ICloneable
  T[] <: IList<T>; IReadOnlyList<T>
  Array <: IList; ICloneable
  List<T>; Collection<T>; ReadOnlyCollection<T> <: IList<T>; IReadOnlyList<T>; IList
  HashSet<T>; SortedSet<T> <: ISet<T>; IReadOnlyCollection<T>
  LinkedList<T> <: ICollection<T>; IReadOnlyCollection<T>; ICollection
  Queue<T>; Stack<T> <: IReadOnlyCollection<T>; ICollection
  Dictionary<K, V>; SortedDictionary<K, V>; SortedList<K, V>; ConcurrentDictionary<K, V> <: IDictionary<K, V>; IReadOnlyDictionary<K, V>; IDictionary
  IDictionary<K, V> <: ICollection<KeyValuePair<K, V>>
  IReadOnlyDictionary<K, V> <: IReadOnlyCollection<KeyValuePair<K, V>>
  IList<T>; ISet<T> <: ICollection<T>
  IReadOnlyList<+T> <: IReadOnlyCollection<T>
  ICollection<T>; IReadOnlyCollection<+T>; IOrderedEnumerable<T>; IQueryable<+T>; IGrouping<+K, +T> <: IEnumerable<T>
  ILookup<K, V> <: IEnumerable<IGrouping<K, V>>
  StringComparer <: IComparer<string>; IEqualityComparer<string>
  IList; IDictionary <: ICollection
  IEnumerable<+T>; ICollection <: IEnumerable
  IEnumerator<+T> <: IEnumerator; IDisposable
  KeyCollection<K, V> <: ICollection<K>; IReadOnlyCollection<K>
  ValueCollection<K, V> <: ICollection<V>; IReadOnlyCollection<V>
  StringComparison; StringSplitOptions; MidpointRounding; DayOfWeek <: Enum; ValueType
  Task<T> <: Task
  Task; Stream; TextReader; TextWriter <: IDisposable
  Predicate<-T>; Comparison<-T>; Converter<-T, +U>; EventHandler; EventHandler<T> <: Delegate
  Delegate <: ICloneable
  SystemException; AggregateException <: Exception
  ArgumentException; InvalidOperationException; NotSupportedException; NotImplementedException; KeyNotFoundException; FormatException; IOException <: SystemException
  ArgumentNullException; ArgumentOutOfRangeException <: ArgumentException
  IComparable<-T>; IComparer<-T>; IEqualityComparer<-T>; IEquatable<T>; IAsyncEnumerable<+T>; Lazy<T>; Tuple<A, B>; Tuple<A, B, C>; ReadOnlySpan<T>
  IEnumerable; IEnumerator; IComparable; IConvertible; IFormattable; ICloneable; IDisposable; ValueType; Exception; StringBuilder; Type
  Enum; CultureInfo; Random; LinkedListNode<T>
`

const VALUE_TYPE = named("ValueType")

/** These cannot be boxed. */
const livesOnStack = (type: Type): boolean =>
  isNamed(type, "Span", "ReadOnlySpan") || type.kind === "pointer" || type === voidType

/** A name that is not declared is taken to be a class. */
function isReference(type: Type, scope: RuleScope): boolean {
  if (type.kind === "primitive") return [stringType, unknownType, anyType, nullType].includes(type)
  return (
    type.kind !== "optional" &&
    type.kind !== "variable" &&
    !livesOnStack(type) &&
    !scope.ancestors(type).includes(VALUE_TYPE)
  )
}

function reduce(type: Type, scope: RuleScope): Type | undefined {
  if (isOperator(type, "by-reference")) return childAt(type, 1)
  if (type.kind !== "optional") return undefined
  const inner = scope.resolve(childAt(type))
  // `T?` over an undeclared name stays, since it admits null whether or not that is a class.
  return inner.kind === "optional" ||
    (isReference(inner, scope) && (inner.kind !== "named" || scope.isDeclared(inner)))
    ? inner
    : undefined
}

function supertypes(type: Type): readonly Type[] {
  if (type.kind === "tuple") return [named("IComparable"), VALUE_TYPE]
  return type.kind === "array" ? [named("Array")] : type.kind === "function" ? [named("Delegate")] : []
}

function subtype(from: Type, to: Type, relation: RuleRelation): boolean | undefined {
  const { scope } = relation
  if (from === anyType || to === anyType)
    return relation.subtype(from === anyType ? unknownType : from, to === anyType ? unknownType : to)
  if (from === nullType) return to.kind === "optional" || to.kind === "pointer" || isReference(to, scope)
  // The names of a tuple's items make no difference.
  if (from.kind === "tuple" && to.kind === "tuple")
    return relation.pairwise(from, to, (source, target) => relation.same(source, target))
  if (from.kind !== "array" || to.children.length !== 1 || !isReference(scope.resolve(childAt(from)), scope))
    return undefined
  // An array of references is covariant, even as an `IList<T>`.
  const isView = [from, ...scope.ancestors(from)].some((view) => view.head === to.head)
  return isView ? relation.subtype(childAt(from), childAt(to)) : undefined
}

function coerces(from: Type, to: Type, relation: RuleRelation): boolean {
  if (from === anyType) return to.kind !== "pointer"
  if (to.kind === "optional")
    return relation.assignable(from.kind === "optional" ? childAt(from) : from, childAt(to))
  if (from.kind === "optional") return isReference(to, relation.scope) && relation.subtype(childAt(from), to)
  if (from.kind === "tuple" && to.kind === "tuple")
    return relation.pairwise(from, to, (source, target) => relation.assignable(source, target))
  if (from.kind === "pointer") return to.kind === "pointer" && childAt(to) === voidType
  return relation.converts(from, to)
}

export const csharp: Rules = {
  library,
  defaults: {
    integer: "int; uint; long; ulong",
    float: "double",
    char: "char",
    string: "string",
    boolean: "bool",
  },
  adopts: (constant, target) => fitsInteger(constant, target),
  root: (type) => (livesOnStack(type) ? undefined : unknownType),
  supertypes,
  reduce,
  subtype,
  coerces,
  functionsVary: true,
  varies: isReference,
}
