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
} from "../forms.ts"
import type { Relation } from "../relation.ts"
import type { Scope } from "../scope.ts"
import { withChildren } from "../traverse.ts"
import { childAt, type Type } from "../type.ts"
import { fitsLiteral } from "./constants.ts"
import type { Rules } from "./rules.ts"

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

const UNHASHABLE = ["bytearray", "deque"]

const variadic = (element: Type): Type => tuple([parameter("rest", list(element))])
const isVariadic = (type: Type): boolean => type.children.some((slot) => hasRole(slot, "rest"))

/** `Annotated[T, ...]` is `T`, and a generic class without arguments has `Any` for each. */
function reduce(type: Type, scope: Scope): Type | undefined {
  if (isNamed(type, "Annotated")) return type.children[0]
  const generic = scope.genericOf(type)
  return (
    generic &&
    withChildren(
      generic,
      generic.children.map(() => anyType),
    )
  )
}

function subtype(from: Type, to: Type, relation: Relation): boolean | undefined {
  const lineage = [from, ...relation.scope.ancestors(from)]
  if (lineage.some((type) => relation.converts(type, to))) return true
  if (from.kind === "tuple" && to.kind === "tuple") {
    return from === variadic(anyType) || relation.elementsFit(from.children, to.children)
  }
  if (from.kind === "union" || from === anyType || from === neverType) return undefined
  if (to === named("Hashable"))
    return !lineage.some((type) => ["list", "set", "map"].includes(type.kind) || isNamed(type, ...UNHASHABLE))
  // `__contains__` takes any object, so a container's parameter never tells two apart.
  if (isNamed(to, "Container") && !isNamed(from, "Container"))
    return lineage.some((type) => isNamed(type, "Container")) || undefined
  // A class is a function that returns its instances. Its constructor's parameters are not known.
  if (isNamed(from, "type") && to.kind === "function")
    return isVariadic(to) && relation.subtype(from.children[0] ?? anyType, childAt(to, -1))
  return undefined
}

export const python: Rules = {
  library,
  defaults: { integer: "int", float: "float", char: "str", string: "str", boolean: "bool" },
  adopts: (constant, target) => fitsLiteral(constant, target, primitive("bigint")),
  root: () => unknownType,
  supertypes: (type) =>
    type.kind === "tuple" && !isVariadic(type) ? [variadic(union(type.children.map(slotType)))] : [],
  reduce,
  subtype,
  functionsVary: true,
}
