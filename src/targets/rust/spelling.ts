import {
  array,
  has,
  intersection,
  isOperator,
  neverType,
  operator,
  parametersOf,
  qualifiersWhere,
  resultOf,
  tuple,
  value,
  voidType,
} from "../types/forms.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import type { Printer } from "../types/spelling/printer.ts"
import type { Reader } from "../types/spelling/reader.ts"
import { spelledAsNamed, type SyntaxTable } from "../types/spelling/syntax.ts"
import { WORD } from "../types/spelling/tokens.ts"

const STANDARD_PREFIX =
  /^(?:std|core|alloc)::(?:collections|string|vec|option|result|boxed|rc|sync|borrow|cell|path|ops|marker|clone|cmp|default|iter|convert|error|any|hash|primitive|fmt(?=::D(?:isplay|ebug)$))::(?=\w+$)/
const CLOSURE_TRAITS = ["Fn", "FnMut", "FnOnce", "AsyncFn", "AsyncFnMut", "AsyncFnOnce"]

function readType(reader: Reader): Type {
  if (reader.eat("&")) {
    const lifetime = reader.peek().kind === "lifetime" ? reader.next() : ""
    const qualifiers = qualifiersWhere({ const: !reader.eat("mut") })
    return makeType("reference", lifetime === "'_" ? "" : lifetime, [reader.type()], qualifiers)
  }
  if (reader.eat("*")) {
    const mutability = reader.eatAny(["const", "mut"]) ?? reader.fail("`const` or `mut`")
    return makeType("pointer", "", [reader.type()], qualifiersWhere({ const: mutability === "const" }))
  }
  if (reader.eat("!")) return neverType
  if (reader.at("(")) return readParenthesised(reader)
  if (reader.eat("[")) {
    const element = reader.type()
    const type = reader.eat(";") ? array(element, reader.expression(["]"])) : makeType("slice", "", [element])
    reader.expect("]")
    return type
  }
  if (reader.atAny(["dyn", "impl"])) return operator(reader.next(), readBounds(reader))
  if (reader.eat("for")) {
    const lifetimes = reader.list("<", ">", () => readArgument(reader))
    return makeType("operator", "for", [reader.type(), ...lifetimes])
  }
  return reader.atAny(["fn", "unsafe", "extern"]) ? readFunctionPointer(reader) : readPath(reader)
}

function readParenthesised(reader: Reader): Type {
  let endsInComma = false
  const elements = reader.list("(", ")", () => {
    const element = reader.type()
    endsInComma = reader.at(",")
    return element
  })
  return elements.length > 1 || endsInComma ? tuple(elements) : (elements[0] ?? voidType)
}

function readBounds(reader: Reader): Type {
  return intersection(
    reader.separated("+", () => {
      if (reader.peek().kind === "lifetime") return makeType("lifetime", reader.next())
      return reader.eat("?") ? operator("maybe", reader.type()) : reader.type()
    }),
  )
}

function readFunctionPointer(reader: Reader): Type {
  const qualifiers = qualifiersWhere({ unsafe: reader.eat("unsafe") })
  if (reader.eat("extern"))
    qualifiers.push(`extern ${reader.peek().kind === "string" ? reader.next() : '"C"'}`)
  reader.expect("fn")
  return readSignature(reader, "", qualifiers)
}

/** A function pointer has no name; a closure trait keeps its own. */
function readSignature(reader: Reader, trait: string, qualifiers: readonly string[]): Type {
  const parameters = reader.list("(", ")", () =>
    reader.at("...") ? value(reader.next()) : reader.labelled(),
  )
  return makeType("function", trait, [...parameters, reader.eat("->") ? reader.type() : voidType], qualifiers)
}

function readPath(reader: Reader): Type {
  const readArguments = (): Type[] => {
    if (reader.at("::", "<")) reader.next()
    return reader.at("<") ? reader.list("<", ">", () => readArgument(reader)) : []
  }
  if (reader.eat("<")) {
    const parts = reader.separated("as", () => reader.type())
    reader.expect(">")
    return reader.members(makeType("operator", "as", parts), "::", readArguments)
  }
  reader.eat("::")
  const name = reader.path("::")
  const trait = name.replace(STANDARD_PREFIX, "")
  if (CLOSURE_TRAITS.includes(trait) && reader.at("(")) return readSignature(reader, trait, [])
  if (reader.eat("!")) return operator("macro", value(`${name}!${reader.group()}`))
  return reader.members(reader.apply(name, readArguments()), "::", readArguments)
}

function readArgument(reader: Reader): Type {
  const { kind } = reader.peek()
  if (kind === "lifetime") return makeType("lifetime", reader.next())
  if (kind === "number" || kind === "string" || reader.atAny(["{", "-", "true", "false"]))
    return reader.expression([">", ","])
  const type = reader.type()
  return type.kind === "named" && reader.atAny(["=", ":"]) ? readBinding(reader, type) : type
}

/** `Item = T` or `Item: Bound`. A generic associated type's own arguments follow as further children. */
function readBinding(reader: Reader, { name, children }: Type): Type {
  const isBound = reader.next() === ":"
  return makeType(
    "field",
    name,
    [isBound ? reader.nested(readBounds) : reader.type(), ...children],
    qualifiersWhere({ bound: isBound }),
  )
}

function printFunction(type: Type, printer: Printer): string {
  const qualifiers = type.qualifiers.filter((qualifier) => /^(unsafe|extern)/.test(qualifier))
  const keyword = CLOSURE_TRAITS.includes(type.name) ? type.name : "fn"
  const result = resultOf(type) === voidType ? "" : ` -> ${printer.operand(resultOf(type))}`
  return `${[...qualifiers, keyword].join(" ")}(${printer.all(parametersOf(type))})${result}`
}

export const rust: SyntaxTable = {
  lexemes: { word: new RegExp(`(?:r#)?${WORD.source}`, "u"), lifetime: /'[a-zA-Z_]\w*(?![\w'])/ },
  read: readType,
  primitives: {
    ...spelledAsNamed("i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64 char str"),
    boolean: "bool",
    string: "String",
    void: "()",
    never: "!",
    any: "_",
  },
  substitutes: { unknown: "Box<dyn Any>", bytes: "Vec<u8>" },
  generics: { list: "Vec", map: "HashMap", set: "HashSet", optional: "Option", result: "Result" },
  standardPrefix: STANDARD_PREFIX,
  brackets: "<>",
  hasTrailingCommas: true,
  bindsLoosely: (type) =>
    (isOperator(type, "dyn") || isOperator(type, "impl")) && childAt(type).kind === "intersection",
  forms: {
    reference: (type, printer) =>
      `&${type.name && `${type.name} `}${has(type, "const") ? "" : "mut "}${printer.operand(childAt(type))}`,
    pointer: (type, printer) => `*${has(type, "const") ? "const" : "mut"} ${printer.operand(childAt(type))}`,
    slice: "[$0]",
    array: (type, printer) =>
      type.children.length === 1
        ? printer.applied("Vec", type.children)
        : `[${printer.operands(type.children, "; ")}]`,
    tuple: (type, printer) => `(${printer.all(type.children)}${type.children.length === 1 ? "," : ""})`,
    function: printFunction,
    field: (type, printer) =>
      `${printer.applied(type.name, type.children.slice(1))}${has(type, "bound") ? ":" : " ="} ${printer.print(childAt(type))}`,
    intersection: (type, printer) =>
      type.children
        .map((bound) => (endsInBounds(bound) ? `(${printer.print(bound)})` : printer.print(bound)))
        .join(" + "),
    for: (type, printer) => `for<${printer.all(type.children.slice(1))}> ${printer.print(childAt(type))}`,
    as: (type, printer) => `<${printer.operands(type.children, " as ")}>`,
    member: "$0::$1",
    dyn: "dyn $0",
    impl: "impl $0",
    maybe: "?$0",
    macro: "$0",
  },
}

/** Whether a type ends in `dyn` or `impl` bounds, which would take in a following `+`. */
function endsInBounds(type: Type): boolean {
  if (isOperator(type, "dyn") || isOperator(type, "impl")) return true
  if (isOperator(type, "for")) return endsInBounds(childAt(type))
  return ["function", "reference", "pointer"].includes(type.kind) && endsInBounds(childAt(type, -1))
}
