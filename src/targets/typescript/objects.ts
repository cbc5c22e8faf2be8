/** Object literals. Any of them has the type of its own fields, and those of a known type also tell a search what is missing. */
import {
  either,
  label,
  list,
  sequence,
  shorthand,
  type Syntax,
  tight,
  unsearched,
} from "../../inhabitation/syntax.ts"
import { compileLexeme } from "../../mask/lexeme.ts"
import { contextual, isContextual } from "../shared/flexible.ts"
import type { Notation } from "../shared/notation.ts"
import { fieldList } from "../shared/pieces.ts"
import type { Family, Form, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import {
  anyType,
  field,
  has,
  isNamed,
  named,
  neverType,
  operator,
  stringType,
  undefinedType,
  union,
} from "../types/forms.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { isWritten, numberType, unchecked, writtenField } from "./fresh.ts"
import { asConst } from "./literals.ts"
import * as rules from "./rules.ts"
import { heldType } from "./type-operators.ts"
import { fieldsOf, record } from "./views.ts"

const [SPREAD, COMPUTED] = [operator("spread"), operator("computed")]

/** The most shapes that the spreads of unions may give one literal. */
const SHAPE_LIMIT = 16

/** An object so far. It has `values` if any string is a key of it. */
interface Shape {
  readonly fields: readonly Type[]
  readonly values?: Type | undefined
}

const EMPTY: Shape = { fields: [] }
const asOptional = (member: Type): Type => field(member.name, childAt(member), ["optional"])

/** The shapes that spreading a value may add. A value that may be falsy adds its fields as optional ones. */
function shapesOf(type: Type, typer: Typer): Shape[] | undefined {
  const parts = rules.partsOf(type, typer)
  const objects = parts.filter((part) => rules.truthy(part, typer) !== neverType)
  const isPlain = (part: Type) =>
    !isContextual(part) && ["record", "named", "intersection"].includes(part.kind)
  if (objects.length === 0 || !objects.every(isPlain)) return undefined
  const filled = objects.filter((part) => part !== record([]))
  const isCertain = filled.length === parts.length
  return (filled.length > 0 ? filled : objects).map((part) => {
    // The values of a literal in a conditional keep their constants, which a view would widen.
    const members = part.kind === "record" ? typer.membersOf(unchecked(part)) : fieldsOf(part, typer)
    const fields = members.filter((member) => !has(member, "method"))
    const dictionary = typer
      .views(part)
      .find((view) => isNamed(view, "Record") && childAt(view) === stringType)
    return { fields: isCertain ? fields : fields.map(asOptional), values: dictionary?.children[1] }
  })
}

function merged(left: Shape, right: Shape, typer: Typer): Shape {
  if (left === EMPTY) return right
  const fields = new Map(left.fields.map((member) => [member.name, member]))
  for (const member of right.fields) {
    const earlier = has(member, "optional") ? fields.get(member.name) : undefined
    const defined = rules.partsOf(childAt(member), typer).filter((part) => part !== undefinedType)
    const both = earlier && rules.unionOf([childAt(earlier), ...defined], typer)
    fields.set(member.name, both ? field(member.name, both, earlier.qualifiers) : member)
  }
  const values = left.values && right.values && rules.unionOf([left.values, right.values], typer)
  return { fields: [...fields.values()], values }
}

function typeOf({ fields, values }: Shape): Type {
  if (!values) return record(fields)
  const indexer = makeType("operator", "indexer", [stringType, values], ["", ""])
  return fields.length === 0 ? named("Record", [stringType, values]) : record([...fields, indexer])
}

/** The operands are each key and its value, a mark and a spread value, or a mark, a computed key and its value. */
const objectType: Rule = (operands, typer) => {
  let shapes = [EMPTY]
  let [fields, computed]: [Type[], Type[]] = [[], []]
  const add = (added: readonly Shape[]) => {
    shapes = shapes.flatMap((shape) => added.map((more) => merged(shape, more, typer)))
  }
  const endRun = () => {
    const values =
      computed.length > 0 ? rules.unionOf([...computed, ...fields.map(heldType)], typer) : undefined
    if (fields.length + computed.length > 0) add([{ fields, values }])
    ;[fields, computed] = [[], []]
  }
  for (let at = 0; at < operands.length; at += operands[at] === COMPUTED ? 3 : 2) {
    const [key, next] = [operands[at]!, operands[at + 1]!]
    if (key === COMPUTED) {
      // A key with one value would name a field.
      if (next !== stringType && next !== numberType && rules.partsOf(next, typer).length === 1)
        return undefined
      computed.push(operands[at + 2]!)
    } else if (key !== SPREAD) fields.push(writtenField(key.name, next))
    else {
      if (next === anyType || typer.isOpaque(next)) return next
      endRun()
      const added = shapesOf(next, typer)
      const isTaken = (member: Type) =>
        !has(member, "optional") &&
        shapes[0]!.fields.some((own) => isWritten(own) && own.name === member.name)
      // tsc objects to a field that a spread always overwrites.
      if (!added || added.some((shape) => shape.fields.some(isTaken))) return undefined
      add(added)
      if (shapes.length > SHAPE_LIMIT) return undefined
    }
  }
  endRun()
  return union(shapes.map(typeOf))
}

export function objectLiterals(n: Notation, isTyped: boolean): Form[] {
  const text = label(compileLexeme([String.raw`[\w\-./:@#$ ]+`]))
  const key = either(
    label(compileLexeme([String.raw`[A-Za-z_$][\w$]*`])),
    ...['"', "'"].map((quote) => unsearched(quote, tight(text), tight(quote))),
  )
  const value = sequence(":", n.arg("unknown"))
  const spread = n.token("...", [[String.raw`\.\.\.`, SPREAD]])
  const computed = n.token("[", [[String.raw`\[`, COMPUTED]])
  const entry = either(
    sequence(key, value),
    unsearched(shorthand(n.type("unknown"))),
    unsearched(spread, n.arg("unknown")),
    unsearched(computed, n.arg("string | number"), "]", value),
  )
  const wants: Form["wants"] = (operands) =>
    operands.at(-1) === SPREAD ? [n.type("Record<string, unknown>")] : []
  const syntax = ["{", list(entry, true), "}"]
  return [
    n.form("construction", "{", syntax, objectType, { takesUnknown: true, wants }),
    ...(isTyped ? [asConst(n, "{", syntax, objectType)] : []),
  ]
}

function keyOf(name: string): Syntax {
  const text = JSON.stringify(name)
  return /^[A-Za-z_$][\w$]*$/.test(name) ? either(name, unsearched(text)) : text
}

/** The literal of a record or of an interface without methods. */
export function typedObjects(n: Notation): Family {
  return (type, typer) => {
    const resolved = typer.scope.resolve(type)
    const members = typer.scope.members(resolved)
    const isPlain =
      members.length > 0 && members.every((member) => member.kind === "field" && !has(member, "method"))
    if (!isPlain || (resolved.kind !== "record" && !typer.scope.isStructural(type))) return []
    const fields = members.filter(({ name }, at) => members.findIndex((other) => other.name === name) === at)
    const all = fieldList(fields, { label: (name) => sequence(keyOf(name), ":"), hasShorthand: true })
    return [n.form("construction", "{", ["{", all, "}"], contextual(type))]
  }
}
