// kotlinc for the JVM. Kotlin has no implicit conversions, so all of it is subtyping.
import {
  anyType,
  isOperator,
  named,
  neverType,
  nullType,
  objectType,
  optional,
  resultOf,
} from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import { fitsInteger } from "../types/rules/constants.ts"
import type { RuleRelation, Rules, RuleScope } from "../types/rules/rules.ts"

const library = `
  ${["Byte", "Short", "Int", "Long", "Float", "Double"].map((name) => `${name} <: Number; Comparable<${name}>`).join("\n")}
  ${["UByte", "UShort", "UInt", "ULong", "Char", "Boolean"].map((name) => `${name} <: Comparable<${name}>`).join("\n")}
  ${["Int", "Long", "Char"].map((name) => `${name}Range <: ${name}Progression; ClosedRange<${name}>\n${name}Progression <: Iterable<${name}>`).join("\n")}
  String <: CharSequence; Comparable<String>
  StringBuilder <: CharSequence; Appendable; Comparable<StringBuilder>
  Collection<+E>; MutableIterable<+E> <: Iterable<E>
  List<+E>; Set<+E> <: Collection<E>
  MutableCollection<E> <: Collection<E>; MutableIterable<E>
  MutableList<E> <: List<E>; MutableCollection<E>
  MutableSet<E> <: Set<E>; MutableCollection<E>
  ArrayList<E>; ArrayDeque<E> <: MutableList<E>
  HashSet<E> <: MutableSet<E>
  LinkedHashSet<E> <: HashSet<E>
  MutableMap<K, V> <: Map<K, V>
  HashMap<K, V> <: MutableMap<K, V>
  LinkedHashMap<K, V> <: HashMap<K, V>
  MutableMap.MutableEntry<K, V> <: Map.Entry<K, V>
  MutableIterator<+T>; ListIterator<+T> <: Iterator<T>
  Enum<E> <: Comparable<E>
  Exception; Error <: Throwable
  RuntimeException <: Exception
  IllegalArgumentException; IllegalStateException; NullPointerException; IndexOutOfBoundsException; UnsupportedOperationException; NoSuchElementException <: RuntimeException
  NumberFormatException <: IllegalArgumentException
  Iterable<+T>; Iterator<+T>; Sequence<+T>; Map<K, +V>; Map.Entry<+K, +V>; Pair<+A, +B>; Triple<+A, +B, +C>; Result<+T>; Lazy<+T>; Function<+R>
  Comparable<-T>; Comparator<T>; ClosedRange<T>; Array<T>; Number; CharSequence; Appendable; Throwable; Regex
  IndexedValue<+T>; Grouping<T, +K>; RegexOption; MatchResult; MatchResult.Destructured; MatchGroup; MatchGroupCollection
  ByteArray; ShortArray; IntArray; LongArray; FloatArray; DoubleArray; CharArray; BooleanArray
`

const NULLABLE_ANY = optional(objectType)

/** `T??` arises by substitution, and is `T?`. */
function reduce(type: Type, scope: RuleScope): Type | undefined {
  if (type.kind !== "optional") return undefined
  const inner = scope.resolve(childAt(type))
  return inner === neverType
    ? nullType
    : inner === nullType || inner.kind === "optional"
      ? inner
      : optional(inner)
}

function subtype(from: Type, to: Type, relation: RuleRelation): boolean | undefined {
  // A platform type is trusted either way.
  if (isOperator(from, "platform")) return relation.subtype(childAt(from), to)
  if (isOperator(to, "platform")) return relation.subtype(from, optional(childAt(to)))
  if (from === anyType || to === anyType) return true
  if (to.kind !== "optional") return from.kind === "optional" || from === nullType ? false : undefined
  return (
    to === NULLABLE_ANY ||
    from === nullType ||
    relation.subtype(from.kind === "optional" ? childAt(from) : from, childAt(to))
  )
}

export const kotlin: Rules = {
  library,
  defaults: { integer: "Int; Long", float: "Double", char: "Char", string: "String", boolean: "Boolean" },
  // An unsigned literal needs its suffix.
  adopts: (constant, target) => target.name.startsWith("i") && fitsInteger(constant, target),
  root: (type) =>
    ["optional", "wildcard", "variable"].includes(type.kind) || type === nullType ? NULLABLE_ANY : objectType,
  supertypes: (type) => (type.kind === "function" ? [named("Function", [resultOf(type)])] : []),
  reduce,
  subtype,
  functionsVary: true,
  operators: ["platform"],
}
