/** What only TypeScript can write: types, and the expressions that have one in them. */
import { commas, either, label, many, optional, sequence, type Syntax } from "../../inhabitation/syntax.ts"
import { compileLexeme } from "../../mask/lexeme.ts"
import { type Notation, words } from "../shared/notation.ts"
import { redundant } from "../shared/redundancy.ts"
import type { Family, Form, Rule } from "../shared/table.ts"
import { field, isNamed, named, stringType } from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import { spellingsOf } from "./literals.ts"
import { mayBeAbsent } from "./narrowing.ts"
import { Level, SIMPLE_TYPE, UNION_TYPE } from "./notation.ts"
import * as rules from "./rules.ts"
import { record } from "./views.ts"

/** The mode in which types are read. As an operand, the text of a type `T` has the type `Written<T>`. */
export const TYPE_MODE = "type"

export const written = (type: Type): Type => named("Written", [type])

/** The text of a type that matches a pattern. */
export const typeOperand = (n: Notation, pattern?: string): Syntax =>
  n.arg(pattern ? `Written<${pattern}>` : "unknown", UNION_TYPE, TYPE_MODE)

const IN_TYPES = { onlyIn: TYPE_MODE, level: SIMPLE_TYPE }
const NAMES = "any string number boolean bigint unknown void null undefined object Date RegExp Error"

const typeArguments = (n: Notation, ...variables: string[]): Syntax =>
  sequence("<", commas(variables.map((name) => typeOperand(n, name))), ">")

/** The words of a printed type. A string in it may have blanks and brackets. */
export const spelled = (text: string): Syntax =>
  sequence(...text.match(/"(?:[^"\\]|\\.)*"|'.*'|=>|\.\.\.|-?[\p{ID_Continue}$.]+|\S/gu)!)

function types(n: Notation): Form[] {
  const type = (pattern: string, syntax: Syntax[], result: string) =>
    n.form("construction", pattern, syntax, `Written<${result}>`, IN_TYPES)
  const generic = (name: string, ...variables: string[]) =>
    type(name, [name, typeArguments(n, ...variables)], `${name}<${variables.join(", ")}>`)
  const items = (...variables: string[]) =>
    type("[", ["[", commas(variables.map((name) => typeOperand(n, name))), "]"], `[${variables.join(", ")}]`)
  const member = sequence(label(compileLexeme([String.raw`[A-Za-z_]\w*`])), ":", typeOperand(n))
  const members: Rule = (operands) =>
    written(
      record(operands.flatMap((key, at) => (at % 2 ? [] : field(key.name, childAt(operands[at + 1]!))))),
    )
  const alternatives: Rule = (operands, typer) =>
    written(
      rules.unionOf(
        operands.map((operand) => childAt(operand)),
        typer,
      ),
    )
  return [
    ...NAMES.split(" ").map((name) => type(name, [name], name)),
    ...["Array", "ReadonlyArray", "Set", "Promise"].map((name) => generic(name, "U")),
    generic("Map", "K", "V"),
    ...["string", "number"].map((key) =>
      type("Record", [words(`Record<${key},`), typeOperand(n, "U"), ">"], `Record<${key}, U>`),
    ),
    items("K", "V"),
    items("K", "V", "T"),
    n.form("construction", "(", ["(", typeOperand(n, "U"), ")"], "Written<U>", {
      ...IN_TYPES,
      isRedundant: true,
    }),
    n.form("construction", "{", ["{", member, many(either(";", ","), member), "}"], members, {
      ...IN_TYPES,
      isRedundant: true,
    }),
    n.form("indexing", "[]", ["[", "]"], "Written<U[]>", {
      ...IN_TYPES,
      left: "Written<U>",
      leftLevel: SIMPLE_TYPE,
    }),
    n.form("binary_op", "|", ["|", n.arg("Written<V>", SIMPLE_TYPE)], alternatives, {
      onlyIn: TYPE_MODE,
      left: "Written<U>",
      leftLevel: UNION_TYPE,
      level: UNION_TYPE,
      isRedundant: true,
    }),
  ]
}

/** The types that can be written because the scope mentions them. */
function mentionedTypes(n: Notation): Family {
  return (type, typer) => {
    const isOwn = ["named", "record", "union", "tuple"].includes(type.kind) && type !== rules.TYPE_NAMES
    const texts = type.kind === "literal" ? spellingsOf(type, typer) : isOwn ? [typer.print(type)] : []
    const level = type.kind === "union" || texts[0]?.startsWith("readonly ") ? UNION_TYPE : SIMPLE_TYPE
    return texts.map((text) =>
      n.form("construction", `<${text}>`, [spelled(text)], written(type), { ...IN_TYPES, level }),
    )
  }
}

function constructors(n: Notation): Form[] {
  const call = (name: string, variables: string[], argument: string, result: string) =>
    n.form(
      "application",
      `${name}<`,
      [words(name), typeArguments(n, ...variables), "(", optional(n.arg(argument), optional(",")), ")"],
      result,
    )
  const executor = "(resolve: (value: U | PromiseLike<U>) => void, reject: (reason?: any) => void) => void"
  const signal = "(resolve: () => void, reject: (reason?: any) => void) => void"
  return [
    call("new Map", ["K", "V"], "Iterable<readonly [K, V]>", "Map<K, V>"),
    call("new Set", ["T"], "Iterable<T>", "Set<T>"),
    call("new Array", ["T"], "number", "T[]"),
    call("Array", ["T"], "number", "T[]"),
    n.form("application", "new Promise<", [words("new Promise<void>("), n.arg(signal), ")"], "Promise<void>"),
    n.form(
      "application",
      "new Promise<",
      ["new", "Promise", typeArguments(n, "U"), "(", n.arg(executor), optional(","), ")"],
      "Promise<U>",
    ),
  ]
}

function genericMethods(n: Notation): Form[] {
  const method = (member: string, parameters: string[], result: string) =>
    n.form(
      "method",
      `.${member}<`,
      [typeArguments(n, "U"), "(", commas(parameters.map((each) => n.arg(each))), optional(","), ")"],
      result,
      { receiver: "readonly T[]", member },
    )
  const rest = "value: T, index: number, array: readonly T[]"
  return [method("reduce", [`(total: U, ${rest}) => U`, "U"], "U"), method("map", [`(${rest}) => U`], "U[]")]
}

function assertions(n: Notation): Form[] {
  const wants: Form["wants"] = ([left], aim, typer) =>
    [...(aim ? [aim] : []), typer.plain(left!)].map(written)
  const cast: Rule = ([from, to], typer) =>
    rules.mayAssert(from!, childAt(to!), typer) ? childAt(to!) : undefined
  const checked: Rule = ([from, to], typer) =>
    typer.fits(from!, childAt(to!)) && typer.settle(from!) ? from : undefined
  const extras = { left: "T", leftLevel: Level.SHIFT, level: Level.LOOSE, isRedundant: true, wants }
  return [
    n.form("assertion", "!", ["!"], ([type], typer) => rules.nonNull(type!, typer), {
      left: "T",
      outsideChains: true,
      flow: { admits: ([operand], typer) => mayBeAbsent(operand!, typer) },
    }),
    n.form("assertion", "as", ["as", typeOperand(n)], cast, extras),
    n.form(
      "assertion",
      "as unknown as",
      [words("as unknown as"), typeOperand(n)],
      ([, to]) => childAt(to!),
      extras,
    ),
    n.form("assertion", "satisfies", ["satisfies", typeOperand(n)], checked, extras),
  ]
}

export function annotations(n: Notation): { forms: Form[]; families: Family[] } {
  // A search needs these where only the very type will do, as for the first value of a `reduce`.
  const empty: Family = (type, typer) => {
    const text = typer.print(type)
    if (type.kind === "map" || type.kind === "set")
      return [n.form("application", `new ${text}(`, ["new", spelled(text), "(", ")"], type)]
    const asserted = (value: string) => [
      n.form("assertion", value[0]!, [words(value), "as", spelled(text)], type, {
        level: Level.LOOSE,
        isRedundant: value !== "{}",
      }),
    ]
    if (type.kind === "list") return asserted("[]")
    return isNamed(type, "Record") && childAt(type) === stringType ? asserted("{}") : []
  }
  return {
    forms: [...types(n), ...assertions(n), ...redundant([...constructors(n), ...genericMethods(n)])],
    families: [mentionedTypes(n), empty],
  }
}
