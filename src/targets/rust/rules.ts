/** The operators and literals whose types need more than a signature. */
import { array, integerConstant, named, value } from "../types/forms.ts"
import { floatBits, isIntegral, isNumeric, rangeOf } from "../types/numbers.ts"
import { dereferences } from "./assignability.ts"
import { partsOf } from "../types/traverse.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { flexible } from "../shared/flexible.ts"
import type { Rule } from "../shared/table.ts"
import {
  endingInCast,
  endsInCast,
  erased,
  implementing,
  isDecided,
  isInteger,
  isNumber,
  isSequence,
  isShared,
  isStorable,
  isText,
  known,
  peeled,
  somePart,
  uncast,
  UNDECIDED,
  unpinned,
} from "./values.ts"
import { unify } from "./unification.ts"

/** The type of an operator whose operands have one type that passes a test, each maybe behind a `&`. */
function uniform(test: (type: Type) => boolean, takesAnyPin = false): Rule {
  return (operands) => {
    const [left, right] = operands.map(known) as [Type, Type]
    const type = unify(peeled(left), peeled(right))
    if (!type || !test(type)) return undefined
    // Behind a `&`, literals alone give a result only once they have fallen back to their default type.
    const isDefault = takesAnyPin || ["i32", "f64"].includes(unpinned(type).name)
    const isLiteral = type.kind === "constant" || (unpinned(type) !== type && !isDefault)
    if (isLiteral && (isShared(left) || isShared(right))) return undefined
    return endsInCast(operands[1]!) ? endingInCast(type) : type
  }
}

export const arithmetic: Rule = uniform(isNumber)
/** In `filter(|i| i % 2 == 0)` it is the rest of the chain that decides the type of `i`. */
export const remainder: Rule = uniform(isNumber, true)
export const bitwise: Rule = uniform((type) => isInteger(type) || type.name === "boolean")

export const shift: Rule = ([left, right]) => {
  const operands = [known(left!), known(right!)]
  if (!operands.every((type) => isInteger(type) || isIntegral(peeled(type)))) return undefined
  return endsInCast(right!) ? endingInCast(peeled(operands[0]!)) : peeled(operands[0]!)
}

export const negation: Rule = ([operand]) => {
  const type = operand!.kind === "constant" ? operand! : peeled(operand!)
  const range = rangeOf(unpinned(type))
  if (operand!.kind === "constant") return range ? integerConstant(-range.max, range.max) : type
  return (isNumeric(type) || isNumber(operand!)) && range?.min !== 0n ? type : undefined
}

export const not: Rule = ([operand]) =>
  isInteger(operand!)
    ? operand
    : isIntegral(peeled(operand!)) || peeled(operand!).name === "boolean"
      ? peeled(operand!)
      : undefined

export const dereference: Rule = ([operand], typer) => {
  const [target] = dereferences(known(operand!), typer.scope)
  return target && erased(target, typer)
}

/** `PartialEq` between different types: text with text, and sequences of one item. */
function equatesAcross(left: Type, right: Type): Type | undefined {
  if (isShared(left) && isShared(right)) return equatesAcross(childAt(left), childAt(right))
  const [one, other] = [peeled(left), peeled(right)]
  if (isText(one) && isText(other)) {
    const owner = isShared(left) ? right : left
    const isMixed = isShared(left) || isShared(right)
    return !isMixed || (owner.name === "string" && one !== other) ? one : undefined
  }
  if (!isSequence(one) || !isSequence(other)) return undefined
  const allowed = [
    "list list",
    "list array",
    "list slice",
    "list &slice",
    "list &array",
    "&slice list",
    "&slice array",
    "slice array",
    "slice list",
    "slice slice",
    "array slice",
    "array &slice",
  ]
  const shape = (type: Type) => (isShared(type) ? "&" : "") + peeled(type).kind
  const isItemKnown = [one, other].every((type) => !partsOf(type).has(UNDECIDED))
  return isItemKnown && allowed.includes(`${shape(left)} ${shape(right)}`)
    ? unify(childAt(one), childAt(other))
    : undefined
}

export function comparison(trait: "PartialEq" | "PartialOrd"): Rule {
  const isComparable = implementing(trait)
  return (operands, typer) => {
    const [left, right] = operands.map(known) as [Type, Type]
    // A sequence equals those of many item types, so neither side tells the other's.
    const isVague = (type: Type) => somePart(type, (part) => isSequence(part) && !isDecided(part, typer))
    if (isVague(left) || isVague(right)) return undefined
    const type = unify(left, right) ?? (trait === "PartialEq" ? equatesAcross(left, right) : undefined)
    return type && isComparable(type, typer) ? makeType("primitive", "boolean") : undefined
  }
}

export function cast(to: Type): Rule {
  return ([operand]) => {
    const from = uncast(operand!)
    // An integer literal takes the type that it is cast to, if that is an integer.
    const isAllowed =
      from.kind === "constant" && from.name === "integer"
        ? floatBits(to) !== undefined || unify(from, to) !== undefined
        : to.name === "char"
          ? ["u8", "char"].includes(from.name)
          : isNumber(from) || (isIntegral(to) && ["boolean", "char"].includes(from.name))
    return isAllowed ? endingInCast(to) : undefined
  }
}

export function range(name: string): Rule {
  return (operands) => {
    const [low, high = low] = operands.map(known) as [Type, Type?]
    const type = unify(low, high)
    return type && (isNumber(type) || type.name === "char") ? named(name, [type]) : undefined
  }
}

/** `(x)`, or a tuple. */
export const parenthesised: Rule = (items, typer) => {
  if (items.length === 1) return uncast(items[0]!)
  return items.every((item) => isStorable(item, typer))
    ? makeType(
        "tuple",
        "",
        items.map((item) => flexible(uncast(item))),
      )
    : undefined
}

export const arrayOf: Rule = (items, typer) => {
  const item = items
    .map(uncast)
    .reduce<Type | undefined>((all, next) => all && typer.join(all, next), uncast(items[0]!))
  return item && array(flexible(item), value(`${items.length}`))
}
