/** The members that a value has. */
import { either } from "../../inhabitation/syntax.ts"
import { declaredForms } from "../shared/calls.ts"
import type { Notation } from "../shared/notation.ts"
import type { Family, Flow, Form, LanguageTable, Rule } from "../shared/table.ts"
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
  value,
} from "../types/forms.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { literalOf, numberType } from "./fresh.ts"
import { spellingsOf } from "./literals.ts"
import { asElement } from "./references.ts"
import { guard } from "./narrowing.ts"
import { elementOf, isAbsent, isTop, partsOf, regular, TYPE_NAMES, unionOf } from "./rules.ts"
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
  // tsc infers one element type, which must hold the others.
  const widest = elements.find((one) => elements.every((other) => typer.fits(other, one)))
  const iterable = widest && elements.length === parts.length ? [named("Iterable", [widest])] : []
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
  const keyed = (member: Type, typer: Typer): Form => {
    const key = either(...spellingsOf(literal(stringType, member.name), typer))
    return n.form("indexing", "[", ["[", key, "]"], heldType(member), { isRedundant: true })
  }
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
    return fields.map((member) => keyed(member, typer))
  }
}

/** `labels[mode]`, where the scope mentions a union of some of an object's keys. */
export function keyedBy(n: Notation): Family {
  return (keys, typer) => {
    const isKey = (part: Type) => part.kind === "literal" && childAt(part) === stringType
    if (keys.kind !== "union" || keys === TYPE_NAMES || !keys.children.every(isKey)) return []
    const membersAt = (owner: Type, key: Type) =>
      fieldsOf(owner, typer).filter(({ name }) =>
        partsOf(key, typer).some((part) => literalOf(part).name === name),
      )
    const owners = {
      admits: (owner: Type) => membersAt(owner, keys).length === keys.children.length,
      samples: [],
    }
    const valueAt: Rule = ([owner, key]) => {
      const members = membersAt(owner!, key!)
      return members.length > 0 ? unionOf(members.map(heldType), typer) : undefined
    }
    const marking: Flow = { result: (type) => asElement(type, false) }
    const extras = { receiver: "T", classes: new Map([["T", owners]]), isRedundant: true, flow: marking }
    return [n.form("indexing", "[", ["[", n.arg(keys), "]"], valueAt, extras)]
  }
}
