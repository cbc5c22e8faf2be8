/** The members that a value has. */
import { declaredForms } from "../shared/calls.ts"
import type { Notation } from "../shared/notation.ts"
import type { Family, Form, LanguageTable } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import {
  booleanType,
  field,
  has,
  isNamed,
  isOperator,
  literal,
  named,
  parametersOf,
  resultOf,
  stringType,
  union,
  value,
} from "../types/forms.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { literalOf, numberType } from "./fresh.ts"
import { guard } from "./narrowing.ts"
import { elementOf, isAbsent, isTop, partsOf, regular, unionOf } from "./rules.ts"
import { parameterName } from "./type-grammar.ts"
import { heldType } from "./type-operators.ts"

const OBJECT = named("Object")
const LENGTH = field("length", numberType)

export const record = (members: readonly Type[]): Type => makeType("record", "", members)

/** The fields and methods that the caller's types give a value, each name once. */
export function fieldsOf(type: Type, typer: Typer): Type[] {
  const all = typer.views(type).flatMap((view) => typer.membersOf(view))
  return all.filter(({ name }, at) => all.findIndex((other) => other.name === name) === at)
}

/** What all the alternatives of a union have. */
function sharedViews(parts: readonly Type[], typer: Typer): Type[] {
  if (parts.some((part) => typer.views(part).length === 0)) return []
  const hasLength = (part: Type) => typer.views(part).some((view) => isNamed(view, "ArrayLike"))
  const members = parts.map((part) => (hasLength(part) ? [LENGTH] : fieldsOf(part, typer)))
  const common = members[0]!.flatMap((member) => {
    const twins = members.flatMap((own) => own.find(({ name }) => name === member.name) ?? [])
    if (twins.every((twin) => twin === member) && twins.length === parts.length) return member
    return twins.length < parts.length ? [] : field(member.name, unionOf(twins.map(heldType), typer))
  })
  const elements = parts.flatMap((part) => elementOf(part, typer) ?? [])
  const iterable = elements.length === parts.length ? [named("Iterable", [unionOf(elements, typer)])] : []
  return [...(common.length > 0 ? [record(common)] : []), ...iterable, OBJECT]
}

export const views: NonNullable<LanguageTable["views"]> = (_, inherited, typer) => {
  const own = inherited[0]!
  if (regular(own, typer) !== own) return typer.views(regular(own, typer))
  if (own.kind === "union") return sharedViews(partsOf(own, typer), typer)
  if (isAbsent(own) || isTop(own) || (own.kind === "primitive" && /^(?:never|void)$/.test(own.name)))
    return []
  const dictionaries = typer.scope
    .members(own)
    .filter((member) => isOperator(member, "indexer") && childAt(member) === stringType)
    .map(({ children }) => named("Record", children))
  return [...inherited, ...dictionaries, OBJECT]
}

/** A tuple's items, a record's fields by their keys, and the call of a type predicate. */
export function ownForms(n: Notation): Family {
  const items = (tuple: Type): Form[] => [
    ...tuple.children.map((item, at) => n.form("property", `[${at}]`, ["[", `${at}`, "]"], item)),
    n.form("property", ".length", [], literal(numberType, `${tuple.children.length}`), { member: "length" }),
  ]
  const keyed = (fields: readonly Type[]): Form =>
    n.form(
      "indexing",
      "[",
      ["[", n.arg(union(fields.map(({ name }) => literal(stringType, name)))), "]"],
      ([, key], typer) => {
        const names = partsOf(key!, typer).map((part) => literalOf(part).name)
        const found = fields.filter(({ name }) => names.includes(name))
        return found.length === names.length ? unionOf(found.map(heldType), typer) : undefined
      },
      { isRedundant: true },
    )
  return (type, typer) => {
    if (type.kind === "tuple")
      return type.children.some(({ kind }) => kind === "parameter") ? [] : items(type)
    if (type.kind === "function" && isOperator(resultOf(type), "is")) {
      const [subject, tested] = resultOf(type).children
      const position = parametersOf(type).findIndex((_, at) => value(parameterName(at)) === subject)
      const flow = guard(position + 1, tested!)
      return declaredForms(type, typer).map((call) => ({ ...call, result: booleanType, flow }))
    }
    const fields = typer.membersOf(type).filter((member) => !has(member, "method"))
    return fields.length > 0 ? [keyed(fields)] : []
  }
}
