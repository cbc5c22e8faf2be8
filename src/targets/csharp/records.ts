/** Tuples, anonymous types and object initializers. */
import {
  commas,
  either,
  label,
  many,
  name,
  optional,
  sequence,
  shorthand,
  type Syntax,
  unsearched,
} from "../../inhabitation/syntax.ts"
import { compileLexeme, type LexemeState } from "../../mask/lexeme.ts"
import { LISTED, listedLabel } from "../shared/binders.ts"
import type { Notation } from "../shared/notation.ts"
import { fieldList } from "../shared/pieces.ts"
import type { Expecting, Form, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { field, has, voidType } from "../types/forms.ts"
import { matchPattern, substitute } from "../types/traverse.ts"
import { makeType, type Type } from "../types/type.ts"
import { BRACED, KEYWORDS } from "./lexis.ts"
import { TYPED, typeOf } from "./rules.ts"
import { namedElements } from "./spelling.ts"

/** A member may not be called any of these. */
const RESERVED = [
  ...KEYWORDS.split(" "),
  ..."Equals GetHashCode GetType ToString CompareTo Deconstruct Rest".split(" "),
]

let identifier: LexemeState | undefined
const memberName = (): Syntax => label((identifier ??= compileLexeme([String.raw`[A-Za-z_]\w*`])))

const isLabel = (operand: Type | undefined): boolean => operand?.kind === "literal"
const isReserved = (text: string): boolean => RESERVED.includes(text)

/** A tuple's items, by position and by name. */
export function itemsOf(type: Type): [name: string, type: Type][] {
  return (type.kind === "tuple" ? type.children : []).flatMap((item, at) =>
    [`Item${at + 1}`, type.qualifiers[at]].flatMap((text): [string, Type][] => (text ? [[text, item]] : [])),
  )
}

const tupleOf: Rule = (operands, typer) => {
  const items = operands.flatMap((operand, at) =>
    isLabel(operand)
      ? []
      : field(isLabel(operands[at - 1]) ? operands[at - 1]!.name : "", typeOf(operand, typer)),
  )
  const names = items.map((item) => item.name)
  if (names.some((text) => isReserved(text) || /^Item\d/.test(text))) return undefined
  return namedElements(
    items.map(({ children }) => children[0]!),
    names,
  )
}

/** Two to seven items. */
const someItems = (item: Syntax, room = 6): Syntax =>
  sequence(",", item, room > 1 ? optional(someItems(item, room - 1)) : sequence())

/** `(Name: a, Score: b)`. */
export function namedTuple(n: Notation): { syntax: Syntax; rule: Rule; labels: NonNullable<Form["labels"]> } {
  const item = either(n.arg(TYPED), unsearched(memberName(), ":", n.arg(TYPED)))
  const syntax = sequence("(", item, someItems(item), ")")
  return { syntax, rule: tupleOf, labels: () => RESERVED }
}

/** `(a, b)`. */
export function plainTuple(n: Notation): Form {
  const item = n.arg(TYPED)
  return n.form(
    "construction",
    "(",
    ["(", n.arg("T"), unsearched(someItems(item)), ")"],
    (operands, typer) => (typer.fits(operands[0]!, TYPED) ? tupleOf(operands, typer) : undefined),
    { isRedundant: true },
  )
}

/** Where a tuple is expected, its items convert, and may be given their names. */
export const expectedTuples =
  (n: Notation): Expecting =>
  (expected) => {
    if (expected.kind !== "tuple" || expected.hasVariables || expected.qualifiers.length === 0) return []
    const items = expected.children.map((item, at) => {
      const own = expected.qualifiers[at]
      return either(n.arg(item), ...(own ? [unsearched(own, ":", n.arg(item))] : []))
    })
    return [n.form("construction", "(", ["(", commas(items), ")"], expected, { level: 0, isRedundant: true })]
  }

/** `new { Name = a, b, c.Length }`, given the forms of the library's properties. */
export function anonymousTypes(n: Notation, properties: readonly Form[]): Form[] {
  function propertiesOf(owner: Type, typer: Typer): Map<string, Type> {
    const all = typer.views(owner).flatMap((view) => [
      ...itemsOf(view),
      ...typer
        .membersOf(view)
        .flatMap((each): [string, Type][] => (has(each, "method") ? [] : [[each.name, each.children[0]!]])),
      ...properties.flatMap(({ receiver, member, result }): [string, Type][] => {
        const given = matchPattern(receiver!, view)
        return given && typeof result !== "function" ? [[member!, substitute(result, given)]] : []
      }),
    ])
    return new Map(all.reverse())
  }
  const follow = ([root, ...path]: readonly Type[], typer: Typer) =>
    path.reduce<Type | undefined>((owner, step) => owner && propertiesOf(owner, typer).get(step.name), root)
  const lastItem = (operands: readonly Type[]) => operands.slice(operands.lastIndexOf(voidType) + 1)

  const rule: Rule = (operands, typer) => {
    const items: Type[][] = [[]]
    for (const operand of operands) {
      if (operand === voidType) items.push([])
      else items.at(-1)!.push(operand)
    }
    const fields = items
      .filter((item) => item.length > 0)
      .map((item) => {
        const [{ name: text }, type] = isLabel(item[0])
          ? [item[0]!, item[1]]
          : [item.at(-1)!, follow(item, typer)]
        return type && !isReserved(text) ? field(text, typeOf(type, typer)) : undefined
      })
    return fields.every((each) => each !== undefined) ? makeType("record", "", fields) : undefined
  }
  const step = sequence(".", listedLabel)
  const member = either(
    sequence(memberName(), "=", n.arg(TYPED)),
    unsearched(shorthand(TYPED)),
    unsearched(name(TYPED), step, many(step)),
    unsearched(name(n.type("Unknown")), ".", memberName()),
  )
  // The rule hears of each comma, as an operand with no value.
  const comma = n.token(",", [[",", voidType]])
  return [
    n.form(
      "construction",
      "new {",
      ["new", unsearched("{"), member, many(comma, member), optional(comma), "}"],
      rule,
      {
        ...BRACED,
        isRedundant: true,
        labels(operands, role, typer) {
          const owner = role === LISTED && follow(lastItem(operands), typer)
          return role !== LISTED ? RESERVED : owner ? [...propertiesOf(owner, typer).keys()] : []
        },
      },
    ),
  ]
}

/** `new Person { Name = a }`, for a declared class whose constructor needs no arguments. */
export const initializers =
  (n: Notation): Expecting =>
  (expected, typer, library) => {
    const fields = typer.scope
      .members(expected)
      .filter((each) => !has(each, "method") && !has(each, "readonly"))
    if (fields.length === 0 || expected.children.length > 0) return []
    const start = `new ${expected.name}`
    if (library.functions().get(start)?.([]) !== expected) return []
    const items = fieldList(fields, { label: (text) => sequence(text, "="), mayOmit: () => true })
    const syntax = ["new", expected.name, optional("(", ")"), "{", items, "}"]
    return [n.form("construction", `${start} {`, syntax, expected, { ...BRACED, isRedundant: true })]
  }
