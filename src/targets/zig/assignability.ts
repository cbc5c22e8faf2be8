// Zig 0.11's type coercion. Subtyping is its in-memory coercion, which changes no bits.
import {
  has,
  isOperator,
  neverType,
  nullType,
  primitive,
  stringConstant,
  undefinedType,
  value,
  unknownType,
} from "../types/forms.ts"
import { covers, floatBits, rangeOf } from "../types/numbers.ts"
import { INFERRED_ERRORS, sentinelOf } from "./spelling.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { fitsAnyNumber } from "../types/rules/constants.ts"
import type { RuleRelation, Rules, RuleScope } from "../types/rules/rules.ts"

const library = `
  std.mem.Allocator.Error := error{OutOfMemory}
  std.fmt.ParseIntError := error{InvalidCharacter, Overflow}
  std.mem.Allocator; std.StringHashMap(V); std.math.Order
  std.AutoArrayHashMap(K, V); std.StringArrayHashMap(V)
`

const ADDRESSES = rangeOf(primitive("usize"))
/** `*const [N:0]u8`, for a length that equals no other. */
const STRING_LITERAL = makeType(
  "pointer",
  "",
  [makeType("array", "", [primitive("u8"), value("")], [":0"])],
  ["const"],
)
const ANY_OPAQUE = primitive("anyopaque")
const ANY_ERROR = primitive("anyerror")

const isErrorSet = (type: Type): boolean =>
  type === ANY_ERROR || (type.kind === "record" && type.name === "error")
const shapeOf = (type: Type): string =>
  type.kind === "slice" ? "slice" : has(type, "many") ? "many" : has(type, "c") ? "c" : "one"
const isPointer = (type: Type): boolean => type.kind === "pointer" || type.kind === "slice"
const keepsSentinel = (from: Type, to: Type): boolean => ["", sentinelOf(from)].includes(sentinelOf(to))

/** `A || B` is the set of the errors of both. */
function reduce(type: Type): Type | undefined {
  if (isOperator(type, "aligned")) return childAt(type)
  if (type.kind !== "union" || !type.children.every(isErrorSet)) return undefined
  if (type.children.includes(ANY_ERROR)) return ANY_ERROR
  return makeType("record", "error", [...new Set(type.children.flatMap((set) => set.children))])
}

/** The alignment that a pointer promises, if it can be told. */
function alignmentOf(pointer: Type, scope: RuleScope): number {
  const written = pointer.qualifiers.find((qualifier) => qualifier.startsWith("align"))
  if (written) return Number(written.slice("align(".length, -1))
  const target = scope.resolve(childAt(pointer))
  const element = target.kind === "array" ? childAt(target) : target
  const range = rangeOf(element)
  const bits = range
    ? (range.max - range.min).toString(2).length
    : (floatBits(element) ??
      (isPointer(element) ? 64 : ["anyopaque", "boolean"].includes(element.name) ? 8 : NaN))
  return 2 ** Math.ceil(Math.log2(Math.max(bits, 8) / 8))
}

function keepsAttributes(from: Type, to: Type, scope: RuleScope): boolean {
  const [source, target] = [from, to].map((pointer) =>
    pointer.qualifiers.find((qualifier) => qualifier.startsWith("align")),
  )
  const isAligned =
    source === target || alignmentOf(to, scope) === 1 || alignmentOf(from, scope) >= alignmentOf(to, scope)
  return (
    isAligned &&
    ["const", "volatile", "allowzero"].every((attribute) => has(to, attribute) || !has(from, attribute))
  )
}

function subtype(from: Type, to: Type, relation: RuleRelation): boolean | undefined {
  if (from.kind === "primitive" && rangeOf(from) && rangeOf(to))
    return covers(rangeOf(from), rangeOf(to)) && covers(rangeOf(to), rangeOf(from))
  if (isErrorSet(from) && (isErrorSet(to) || to === INFERRED_ERRORS)) {
    return (
      to.kind !== "record" ||
      (from !== ANY_ERROR && from.children.every((error) => to.children.includes(error)))
    )
  }
  if (isPointer(from) && isPointer(to)) {
    return (
      shapeOf(from) === shapeOf(to) &&
      keepsSentinel(from, to) &&
      keepsAttributes(from, to, relation.scope) &&
      relation.subtype(childAt(from), childAt(to))
    )
  }
  const isContainer = from.kind === to.kind && ["optional", "result", "array"].includes(from.kind)
  return isContainer
    ? keepsSentinel(from, to) &&
        relation.pairwise(
          from,
          to,
          (source, target) => target === INFERRED_ERRORS || relation.subtype(source, target),
        )
    : undefined
}

function pointerCoerces(from: Type, to: Type, relation: RuleRelation): boolean {
  if (!keepsAttributes(from, to, relation.scope)) return false
  const [source, target] = [relation.scope.resolve(childAt(from)), relation.scope.resolve(childAt(to))]
  const [had, wanted] = [shapeOf(from), shapeOf(to)]
  if (wanted === "one" && target === ANY_OPAQUE)
    return had !== "slice" && !isPointer(source) && source.kind !== "optional"
  if (had === "one" && source.kind === "array" && wanted !== "one")
    return keepsSentinel(source, to) && relation.subtype(childAt(source), target)
  if (had === "one" && wanted === "one" && target.kind === "array")
    return target.children[1]?.name === "1" && relation.same(source, childAt(target))
  const reshapes =
    had === "slice"
      ? sentinelOf(from) !== "" &&
        (wanted === "c" || (wanted === "many" && sentinelOf(from) === sentinelOf(to)))
      : wanted === "c" || (had === "c" && wanted !== "slice")
  return reshapes && relation.subtype(source, target)
}

function coerces(from: Type, to: Type, relation: RuleRelation): boolean {
  if (from === undefinedType || from === neverType || to === unknownType) return true
  if (to.kind === "optional") {
    const isErased = isPointer(childAt(to)) && childAt(childAt(to)) === ANY_OPAQUE
    return (
      from === nullType ||
      relation.assignable(isErased && from.kind === "optional" ? childAt(from) : from, childAt(to))
    )
  }
  if (to.kind === "result")
    return isErrorSet(from)
      ? relation.subtype(from, childAt(to, 1))
      : from.kind !== "result" && relation.assignable(from, childAt(to))
  if (has(to, "c") && (from === nullType || rangeOf(from)))
    return from.kind !== "constant" || covers(ADDRESSES, rangeOf(from))
  if (from === stringConstant) return relation.assignable(STRING_LITERAL, to)
  if (from.kind === "optional")
    return has(to, "c") && isPointer(childAt(from)) && relation.assignable(childAt(from), to)
  if (from.kind === "function")
    return to.kind === "pointer" && has(to, "const") && relation.subtype(from, childAt(to))
  if (isPointer(from)) return isPointer(to) && pointerCoerces(from, to, relation)
  if (from.kind !== "primitive" || to.kind !== "primitive") return false
  return covers(rangeOf(to), rangeOf(from)) || (floatBits(from) ?? Infinity) <= (floatBits(to) ?? 0)
}

export const zig: Rules = {
  library,
  defaults: {
    integer: "comptime_int",
    float: "comptime_float",
    char: "comptime_int",
    string: "[:0]const u8",
    boolean: "bool",
  },
  adopts: fitsAnyNumber,
  reduce,
  subtype,
  coerces,
  functionsVary: true,
}
