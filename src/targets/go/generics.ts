/** Calls of generic functions. Go infers a type argument from identical types, not from assignable ones. */
import { many, operand, sequence, type Syntax } from "../../inhabitation/syntax.ts"
import type { Notation } from "../shared/notation.ts"
import { redundant } from "../shared/redundancy.ts"
import { readSignature } from "../shared/signatures.ts"
import type { Family, Form, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { booleanType, list, nullType } from "../types/forms.ts"
import { matchPattern, substitute, withChildren } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { variablesIn } from "../shared/inference.ts"
import { isShifted } from "./constants.ts"
import { LAST_COMMA, wholeList } from "./layout.ts"
import { GENERICS, linesOf } from "./library.ts"
import * as rules from "./rules.ts"

/** The type arguments that some operands decide, if they agree. */
function inferred(
  slots: readonly Type[],
  operands: readonly Type[],
  typer: Typer,
): Map<string, Type> | undefined {
  const bound = new Map<string, Type>()
  for (const [at, given] of operands.entries()) {
    const slot = slots[at] ?? slots.at(-1)!
    if (!slot.hasVariables || (slot.kind === "variable" && (given === nullType || rules.isUntyped(given))))
      continue
    const type = typer.scope.resolve(rules.defaultType(given, typer))
    if (slot === slots[0] && type.kind === "named" && given !== operands[0]) return undefined
    const isExact = slot.kind === "variable" || slot.kind === "named"
    const more = matchPattern(substitute(slot, bound), isExact ? type : typer.scope.underlying(type))
    if (!more) return undefined
    for (const [name, argument] of more) bound.set(name, argument)
  }
  return bound
}

const replaced = (type: Type, part: Type, by: Type): Type =>
  type === part
    ? by
    : withChildren(
        type,
        type.children.map((child) => replaced(child, part, by)),
      )

/** The first argument decides the result, in which a defined slice or map keeps its name. */
function generic(slots: readonly Type[], result: Type): Pick<Form, "result" | "gives" | "wants"> {
  const first = slots[0]!
  const open = Array.from(variablesIn(first), (name) => [name, rules.ANYTHING] as const)
  return {
    result(operands, typer) {
      const bound = inferred(slots, operands, typer)
      return bound && substitute(replaced(result, first, operands[0]!), bound)
    },
    ...(result.hasVariables ? {} : { gives: result }),
    wants(operands, aim, typer) {
      if (!aim || operands.length > 0 || !result.hasVariables) return []
      const bound = [aim, typer.scope.underlying(aim), list(aim)]
        .map((each) => matchPattern(result, each))
        .find(Boolean)
      return bound ? [substitute(first, new Map([...open, ...bound]))] : []
    },
  }
}

/** The one type of all the operands. If none has a type, they must have the same by default. */
function commonType(operands: readonly Type[], typer: Typer): Type | undefined {
  const types = operands.filter((each) => !rules.isUntyped(each))
  const [type, ...others] = (types.length > 0 ? types : operands).map((each) =>
    typer.scope.resolve(rules.defaultType(each, typer)),
  )
  return others.every((other) => other === type) && operands.every((each) => typer.fits(each, type!))
    ? type
    : undefined
}

/** `min` and `max`, which are constant if all their operands are. */
const extremum: Rule = (operands, typer) => {
  const typedFirst = operands.toSorted(
    (one, other) => Number(rules.isUntyped(one)) - Number(rules.isUntyped(other)),
  )
  if (operands.some(isShifted) && (rules.isUntyped(typedFirst[0]!) || isShifted(operands[0]!)))
    return undefined
  return typedFirst.reduce<Type | undefined>(
    (left, right) => left && rules.extremum([left, right], typer),
    typedFirst[0],
  )
}

const some = (role: Type): Syntax => sequence(operand(role), many(",", operand(role)), LAST_COMMA)

/** A call whose operands all have one type. */
function uniformCall(
  n: Notation,
  name: string,
  operands: Syntax,
  role: Type,
  rule: Rule,
  gives?: Type,
): Form {
  return n.form("application", `${name}(`, [name, "(", operands, ")"], rule, {
    ...(gives && { gives }),
    wants(given, aim, typer) {
      const typed = given.find((each) => !rules.isUntyped(each))
      const like = typed ?? given[0]
      return [
        ...(aim && !gives && !typed && typer.fits(aim, role) ? [aim] : []),
        ...(like ? [rules.defaultType(like, typer)] : []),
      ]
    },
  })
}

/** The package `cmp`. */
function comparisons(n: Notation): Form[] {
  const pair = wholeList([operand(rules.ORDERED), operand(rules.ORDERED)])
  const comparison = (name: string, result: Type) =>
    uniformCall(
      n,
      name,
      pair,
      rules.ORDERED,
      (operands, typer) => commonType(operands, typer) && result,
      result,
    )
  return [
    uniformCall(n, "cmp.Or", some(rules.COMPARABLE), rules.COMPARABLE, commonType),
    comparison("cmp.Compare", n.type("int")),
    comparison("cmp.Less", booleanType),
  ]
}

/**
 * `min` and `max` come with the first basic type, which every scope mentions. No search needs them, and a
 * parameter could not have the name of one of the table's own forms.
 */
export function extrema(n: Notation): Family {
  const forms = redundant(
    ["min", "max"].map((name) => uniformCall(n, name, some(rules.ORDERED), rules.ORDERED, extremum)),
  )
  return (type, typer) => (type === typer.table.basics[0] ? forms : [])
}

export function generics(n: Notation): Form[] {
  const inserted = [
    "slices.Insert",
    "(",
    n.arg("[]V"),
    ",",
    n.arg("int"),
    ",",
    n.arg("[]V"),
    "...",
    LAST_COMMA,
    ")",
  ]
  const concatenated = ["slices.Concat", "(", n.arg("[][]V"), "...", LAST_COMMA, ")"]
  return [
    ...comparisons(n),
    n.form("application", "slices.Insert(", inserted, "[]V", generic(n.all("[]V; int; []V"), n.type("[]V"))),
    ...linesOf(GENERICS).flatMap((line) => {
      const { parameters, result } = readSignature(line)
      return n.globals(
        line,
        generic(
          parameters!.map(({ type }) => n.type(type)),
          n.type(result),
        ),
      )
    }),
    n.form("application", "slices.Concat(", concatenated, "[]V", generic([n.type("[][]V")], n.type("[]V"))),
  ]
}
