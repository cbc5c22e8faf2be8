// `mypy --strict`.
import {
  anyType,
  hasRole,
  isNamed,
  list,
  named,
  neverType,
  parameter,
  primitive,
  slotType,
  tuple,
  union,
  unknownType,
} from "../types/forms.ts"

import { childAt, type Type } from "../types/type.ts"
import { fitsLiteral } from "../types/rules/constants.ts"
import type { RuleRelation, Rules } from "../types/rules/rules.ts"

const library = `
  bool <: int
  int ~> float
  float ~> complex
  bytearray; memoryview ~> bytes
  int <: SupportsInt; SupportsFloat; SupportsIndex; SupportsAbs[int]
  float <: SupportsInt; SupportsFloat; SupportsAbs[float]
  complex <: SupportsAbs[float]
  str <: Sequence[str]
  bytes; range; memoryview <: Sequence[int]
  bytearray <: MutableSequence[int]
  list[T]; deque[T] <: MutableSequence[T]
  tuple[T, ...]; MutableSequence[T] <: Sequence[T]
  Sequence[+T] <: Collection[T]; Reversible[T]
  set[T] <: MutableSet[T]
  frozenset[+T]; MutableSet[T]; KeysView[+T] <: AbstractSet[T]
  ItemsView[+K, +V] <: AbstractSet[tuple[K, V]]
  AbstractSet[+T]; ValuesView[+T] <: Collection[T]
  defaultdict[K, V]; OrderedDict[K, V] <: dict[K, V]
  Counter[K] <: dict[K, int]
  dict[K, V] <: MutableMapping[K, V]; Reversible[K]
  ChainMap[K, V] <: MutableMapping[K, V]
  MutableMapping[K, V] <: Mapping[K, V]
  Mapping[K, +V] <: Collection[K]
  Collection[+T] <: Iterable[T]; Container[T]; Sized
  Generator[+T, -S, +R] <: Iterator[T]
  Iterator[+T]; Reversible[+T] <: Iterable[T]
  AsyncGenerator[+T, -S] <: AsyncIterator[T]
  AsyncIterator[+T] <: AsyncIterable[T]
  Coroutine[+Y, -S, +T] <: Awaitable[T]
  Iterable[+T]; Container[+T]; AsyncIterable[+T]; Awaitable[+T]; SupportsAbs[+T]; type[+T]
  Sized; Hashable; SupportsInt; SupportsFloat; SupportsIndex; BaseException
  Exception; KeyboardInterrupt; SystemExit <: BaseException
  ValueError; TypeError; LookupError; ArithmeticError; RuntimeError; OSError; AttributeError; AssertionError; StopIteration <: Exception
  KeyError; IndexError <: LookupError
  ZeroDivisionError; OverflowError <: ArithmeticError
  NotImplementedError; RecursionError <: RuntimeError
  FileNotFoundError; PermissionError; TimeoutError <: OSError
  IOError := OSError
  ClassVar[T]; Final[T]; Required[T]; NotRequired[T] := T
  LiteralString := str
`

const PROTOCOLS =
  /^((Async)?Itera(ble|tor)|Collection|Container|Reversible|Sized|Awaitable|Supports\w+|type)$/

/** A class has `object`'s `__hash__` unless it is a mutable container. A protocol promises only its own members. */
function isHashable([type, ...ancestors]: readonly [Type, ...Type[]]): boolean {
  const isMutable = (base: Type): boolean =>
    ["list", "set", "map"].includes(base.kind) || isNamed(base, "bytearray", "deque")
  return !(type.kind === "named" && PROTOCOLS.test(type.name)) && ![type, ...ancestors].some(isMutable)
}

const variadic = (element: Type): Type => tuple([parameter("rest", list(element))])
const isVariadic = (type: Type): boolean => type.children.some((slot) => hasRole(slot, "rest"))

function subtype(from: Type, to: Type, relation: RuleRelation): boolean | undefined {
  const lineage = [from, ...relation.scope.ancestors(from)] as const
  if (lineage.some((type) => relation.converts(type, to))) return true
  if (from.kind === "tuple" && to.kind === "tuple") {
    return relation.elementsFit(from.children, to.children)
  }
  if (from.kind === "union" || from === anyType || from === neverType) return undefined
  if (to === named("Hashable")) return isHashable(lineage)

  // A class is a function that returns its instances. Its constructor's parameters are not known.
  if (isNamed(from, "type") && from.children.length === 1 && to.kind === "function")
    return childAt(from) === anyType || (isVariadic(to) && relation.subtype(childAt(from), childAt(to, -1)))
  return undefined
}

export const python: Rules = {
  library,
  defaults: { integer: "int", float: "float", char: "str", string: "str", boolean: "bool" },
  adopts: (constant, target) => fitsLiteral(constant, target, primitive("bigint")),
  root: () => unknownType,
  supertypes: (type) =>
    type.kind === "tuple" && !isVariadic(type) ? [variadic(union(type.children.map(slotType)))] : [],
  reduce: (type, scope) => (isNamed(type, "Annotated") ? type.children[0] : scope.withAnyArguments(type)),
  subtype,
  functionsVary: true,
}
