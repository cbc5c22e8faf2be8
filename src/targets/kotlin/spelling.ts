import {
  functionType,
  has,
  hasRole,
  intersection,
  isOperator,
  neverType,
  nullType,
  operator,
  optional,
  parameter,
  parametersOf,
  resultOf,
  unboundedWildcard,
  wildcard,
} from "../types/forms.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { skipAnnotations } from "../java/spelling.ts"
import type { Printer } from "../types/spelling/printer.ts"
import type { Reader } from "../types/spelling/reader.ts"
import type { SyntaxTable } from "../types/spelling/syntax.ts"
import { WORD } from "../types/spelling/tokens.ts"

function readType(reader: Reader): Type {
  skipAnnotations(reader)
  if (reader.at("context", "(")) {
    reader.next()
    const receivers = readParameters(reader)
    return makeType("operator", "context", [reader.type(), ...receivers])
  }
  const qualifiers = reader.eat("suspend") ? ["suspend"] : []
  skipAnnotations(reader)
  if (reader.at("(") && reader.afterGroup().text === "->") return readFunction(reader, [], qualifiers)
  const type = readNullable(reader)
  if (reader.eat(".")) return readFunction(reader, [parameter("this", type)], qualifiers)
  if (qualifiers.length > 0) reader.fail("a function type")
  return reader.eat("&") ? intersection([type, readNullable(reader)]) : type
}

function readParameters(reader: Reader): Type[] {
  return reader.list("(", ")", () => reader.labelled())
}

function readFunction(reader: Reader, receiver: readonly Type[], qualifiers: readonly string[]): Type {
  const parameters = [...receiver, ...readParameters(reader)]
  reader.expect("->")
  return functionType(parameters, reader.type(), qualifiers)
}

function readNullable(reader: Reader): Type {
  let type = reader.at("(")
    ? reader.enclosed("(", ")")
    : reader.nominal(".", () => reader.typeArguments("<", ">", () => readArgument(reader)))
  while (reader.eat("?")) {
    if (type === neverType) type = nullType
    else if (type !== nullType && type.kind !== "optional") type = optional(type)
  }
  return reader.eat("!") ? operator("platform", type) : type
}

function readArgument(reader: Reader): Type {
  skipAnnotations(reader)
  if (reader.eat("*")) return unboundedWildcard
  const variance = reader.atAny([",", ">", "?", ".", "<"], 1) ? undefined : reader.eatAny(["out", "in"])
  return variance ? wildcard(variance === "out" ? "extends" : "super", reader.type()) : reader.type()
}

function printFunction(type: Type, printer: Printer): string {
  const parameters = parametersOf(type)
  const receiver = parameters.find((slot) => hasRole(slot, "this"))
  const prefix =
    (has(type, "suspend") ? "suspend " : "") + (receiver ? `${printer.operand(childAt(receiver))}.` : "")
  return `${prefix}(${printer.all(parameters.filter((slot) => slot !== receiver))}) -> ${printer.print(resultOf(type))}`
}

export const kotlin: SyntaxTable = {
  lexemes: { word: new RegExp(`${WORD.source}|\`[^\`]+\``, "u") },
  read: readType,
  primitives: {
    i8: "Byte",
    i16: "Short",
    i32: "Int",
    i64: "Long",
    u8: "UByte",
    u16: "UShort",
    u32: "UInt",
    u64: "ULong",
    f32: "Float",
    f64: "Double",
    char: "Char",
    boolean: "Boolean",
    string: "String",
    void: "Unit",
    object: "Any",
    never: "Nothing",
    null: "Nothing?",
    any: "dynamic",
  },
  substitutes: { unknown: "Any?", bytes: "ByteArray" },
  generics: { list: "List", map: "Map", set: "Set", array: "Array" },
  standardPrefix: /^kotlin\.(?:(?:collections|ranges|sequences|text)\.)?(?=[A-Z])/,
  synonym: (name, typeArguments) => {
    const isPlain = typeArguments.every((type) => type.kind !== "wildcard")
    return name === `Function${typeArguments.length - 1}` && isPlain
      ? makeType("function", "", typeArguments)
      : undefined
  },
  brackets: "<>",
  bindsLoosely: (type) =>
    type.kind === "function" ||
    type.kind === "intersection" ||
    isOperator(type, "context") ||
    isOperator(type, "platform"),
  forms: {
    optional: "%0?",
    array: "Array<$0>",
    tuple: (type, printer) =>
      printer.applied(["Pair", "Triple"][type.children.length - 2] ?? "Tuple", type.children),
    function: printFunction,
    wildcard: (type, printer) =>
      type.name ? `${type.name === "extends" ? "out" : "in"} ${printer.print(childAt(type))}` : "*",
    context: (type, printer) =>
      `context(${printer.all(type.children.slice(1))}) ${printer.print(childAt(type))}`,
    platform: "%0!",
  },
}
