import {
  anyType,
  has,
  hasRole,
  isOperator,
  list,
  named,
  primitive,
  stringType,
  unknownType,
} from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import { braced, type Printer } from "../types/spelling/printer.ts"
import { spelledAsNamed, type SyntaxTable } from "../types/spelling/syntax.ts"
import { WORD } from "../types/spelling/tokens.ts"
import { parameterName, TypeScriptGrammar } from "./type-grammar.ts"

const IDENTIFIER = new RegExp(`^${WORD.source}$`, "u")
const LOOSE_OPERATORS = ["conditional", "generic", "keyof", "typeof", "infer", "unique", "is", "asserts"]

const isSignature = (type: Type): boolean => type.kind === "function" || isOperator(type, "generic")

function printParameter(slot: Type, position: number, printer: Printer): string {
  const name = hasRole(slot, "this") ? "this" : parameterName(position)
  const type = printer.print(slot.kind === "parameter" ? childAt(slot) : slot)
  return `${hasRole(slot, "rest") ? "..." : ""}${name}${hasRole(slot, "optional") ? "?" : ""}: ${type}`
}

function printTypeParameter(declared: Type, printer: Printer): string {
  const [bound = unknownType, fallback] = declared.children
  const constraint = bound === unknownType ? "" : ` extends ${printer.print(bound)}`
  return (
    [...declared.qualifiers, declared.name].join(" ") +
    constraint +
    (fallback ? ` = ${printer.print(fallback)}` : "")
  )
}

function printSignature(type: Type, printer: Printer, arrow = " => "): string {
  const [signature = type, ...typeParameters] = isOperator(type, "generic") ? type.children : []
  // Nothing is left of a signature whose type is replaced, as an unknown one is by `any`.
  if (signature.kind !== "function") return `(...args: any[])${arrow}any`
  const keywords = ["abstract", "new"]
    .map((keyword) => (has(signature, keyword) ? `${keyword} ` : ""))
    .join("")
  const generics = typeParameters.map((declared) => printTypeParameter(declared, printer)).join(", ")
  const parameters = signature.children
    .slice(0, -1)
    .map((slot, position) => printParameter(slot, position, printer))
  return `${keywords}${generics && `<${generics}>`}(${parameters.join(", ")})${arrow}${printer.print(childAt(signature, -1))}`
}

function printMember(member: Type, printer: Printer): string {
  if (isSignature(member)) return printSignature(member, printer, ": ")
  if (member.kind !== "field") return printer.print(member)
  // A method called `new` would read as a construct signature.
  const isBare = has(member, "computed") || (IDENTIFIER.test(member.name) && member.name !== "new")
  const label = `${has(member, "readonly") ? "readonly " : ""}${isBare ? member.name : JSON.stringify(member.name)}${has(member, "optional") ? "?" : ""}`
  const type = member.children[0] ?? anyType
  return label + (has(member, "method") ? printSignature(type, printer, ": ") : `: ${printer.print(type)}`)
}

function printKeyed(type: Type, printer: Printer): string {
  const [keys, member, name, renamed] = type.children.map((child) => printer.print(child))
  const [before, after] = type.qualifiers
  return `${before}[${name ? `${name} in` : "key:"} ${keys}${renamed ? ` as ${renamed}` : ""}]${after}: ${member}`
}

function printElement(slot: Type, printer: Printer): string {
  if (hasRole(slot, "rest")) return `...${printer.print(childAt(slot))}`
  return hasRole(slot, "optional") ? `${printer.operand(childAt(slot))}?` : printer.print(slot)
}

export const typescript: SyntaxTable = {
  read: (reader) => new TypeScriptGrammar(reader, false).type(),
  primitives: spelledAsNamed(
    "number bigint string boolean symbol object void null undefined any unknown never",
  ),
  generics: { list: "Array", map: "Map", set: "Set" },
  brackets: "<>",
  hasTrailingCommas: true,
  bindsLoosely: (type) =>
    ["union", "intersection", "function", "optional"].includes(type.kind) ||
    has(type, "readonly") ||
    LOOSE_OPERATORS.some((name) => isOperator(type, name)),
  forms: {
    list: "%0[]",
    optional: "%0 | undefined",
    union: (type, printer) => printer.operands(type.children, " | "),
    literal: (type) =>
      childAt(type) === stringType
        ? JSON.stringify(type.name)
        : type.name + (childAt(type).name === "bigint" ? "n" : ""),
    tuple: (type, printer) =>
      `${has(type, "readonly") ? "readonly " : ""}[${type.children.map((slot) => printElement(slot, printer)).join(", ")}]`,
    record: (type, printer) =>
      braced(
        type.children.map((member) => printMember(member, printer)),
        "; ",
      ),
    function: printSignature,
    generic: printSignature,
    indexer: printKeyed,
    mapping: printKeyed,
    conditional: "%0 extends %1 ? $2 : $3",
    infer: (type, printer) => `infer ${printer.operands(type.children, " extends ")}`,
    index: "%0[$1]",
    keyof: "keyof %0",
    typeof: "typeof $0",
    unique: "unique $0",
    template: "$0",
    is: "$0 is $1",
    asserts: "asserts $0",
  },
}

/** What JSDoc means by a name that has no arguments. */
const BARE_JSDOC_NAMES = new Map(
  Object.entries({
    String: stringType,
    Number: primitive("number"),
    Boolean: primitive("boolean"),
    BigInt: primitive("bigint"),
    Void: primitive("void"),
    Undefined: primitive("undefined"),
    Null: primitive("null"),
    function: named("Function"),
    Array: list(anyType),
  }),
)

export const javascript: SyntaxTable = {
  ...typescript,
  read: (reader) => new TypeScriptGrammar(reader, true).type(),
  synonym: (name, typeArguments) => {
    if (typeArguments.length === 0) return BARE_JSDOC_NAMES.get(name)
    return name === "Object" && typeArguments.length === 2 ? named("Record", typeArguments) : undefined
  },
  forms: {
    ...typescript.forms,
    parameter: (type, printer) => `...${printer.print(childAt(type).children[0] ?? childAt(type))}`,
  },
}
