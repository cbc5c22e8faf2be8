import {
  functionType,
  operator,
  optional,
  parametersOf,
  resultOf,
  tuple,
  value,
  voidType,
} from "../types/forms.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import type { Printer } from "../types/spelling/printer.ts"
import type { Reader } from "../types/spelling/reader.ts"
import type { SyntaxTable } from "../types/spelling/syntax.ts"
import { WORD } from "../types/spelling/tokens.ts"

function readType(reader: Reader): Type {
  while (reader.at("[")) reader.group()
  // Attributes and these words say how an argument is passed, and leave its type alone.
  while (reader.peek(1).kind === "word" || reader.peek(1).text === "(")
    if (!reader.eatAny(["this", "params", "scoped", "readonly"])) break
  const mode = reader.eat("ref", "readonly") ? "ref readonly" : reader.eatAny(["ref", "out", "in"])
  if (mode) return operator("by-reference", value(mode), reader.type())
  for (let type = readPrimary(reader); ; reader.bounded(type)) {
    if (type.kind !== "optional" && reader.eat("?")) type = optional(type)
    else if (reader.eat("*")) type = makeType("pointer", "", [type])
    else if (reader.at("[")) type = readRanks(reader, type)
    else return type
  }
}

/** Ranks are written outermost first. An array of several dimensions has their commas as its qualifier. */
function readRanks(reader: Reader, element: Type): Type {
  const ranks: string[] = []
  while (reader.eat("[")) {
    let commas = ""
    while (reader.eat(",")) commas += ","
    reader.expect("]")
    reader.checkDepth(ranks.push(commas))
  }
  return ranks.reduceRight(
    (inner, commas) => reader.bounded(makeType("array", "", [inner], commas ? [commas] : [])),
    element,
  )
}

/** A tuple has the names of its elements as its qualifiers, if any of them has one. */
export const namedElements = (elements: readonly Type[], names: readonly string[]): Type =>
  makeType("tuple", "", elements, names.some(Boolean) ? names : [])

const withoutNames = (type: Type): Type =>
  makeType(
    type.kind,
    type.name,
    type.children.map(withoutNames),
    type.kind === "tuple" ? [] : type.qualifiers,
  )

function readPrimary(reader: Reader): Type {
  if (reader.at("(")) {
    const names: string[] = []
    const elements = reader.list("(", ")", () => {
      const element = reader.type()
      names.push(reader.peek().kind === "word" ? reader.word() : "")
      return element
    })
    return elements.length > 1
      ? namedElements(elements, names)
      : reader.fail("a tuple of two or more elements")
  }
  if (reader.eat("delegate", "*")) {
    const convention = reader.at("<") ? "" : ` ${reader.expression(["<"]).name}`
    return makeType(
      "operator",
      "function-pointer",
      reader.list("<", ">", () => reader.type()),
      [convention],
    )
  }
  reader.eat("global", "::")
  const alias = reader.peek(1).text === "::" ? reader.word() + reader.next() : ""
  return reader.nominal(".", () => reader.typeArguments("<", ">"), alias + reader.path("."))
}

function synonym(name: string, typeArguments: readonly Type[]): Type | undefined {
  if (name === "Action") return functionType(typeArguments, voidType)
  if (name === "Func" && typeArguments.length > 0) return makeType("function", "", typeArguments)
  return name === "ValueTuple" && typeArguments.length > 1 ? tuple(typeArguments) : undefined
}

function printArray(type: Type, printer: Printer): string {
  let ranks = ""
  let element = type
  for (; element.kind === "array"; element = childAt(element))
    ranks += `[${element.qualifiers.find((rank) => rank.startsWith(",")) ?? ""}]`
  return printer.print(element) + ranks
}

export const csharp: SyntaxTable = {
  lexemes: { word: new RegExp(`@?${WORD.source}`, "u") },
  read: readType,
  primitives: {
    i8: "sbyte, SByte",
    i16: "short, Int16",
    i32: "int, Int32",
    i64: "long, Int64",
    isize: "nint, IntPtr",
    u8: "byte, Byte",
    u16: "ushort, UInt16",
    u32: "uint, UInt32",
    u64: "ulong, UInt64",
    usize: "nuint, UIntPtr",
    f32: "float, Single",
    f64: "double, Double",
    decimal: "decimal, Decimal",
    char: "char, Char",
    boolean: "bool, Boolean",
    string: "string, String",
    unknown: "object, Object",
    any: "dynamic",
    void: "void",
    null: "null",
  },
  substitutes: { bytes: "byte[]" },
  generics: { list: "List", map: "Dictionary", set: "HashSet", optional: "Nullable" },
  standardPrefix:
    /^System\.(?:(?:Collections(?:\.Generic|\.ObjectModel|\.Concurrent)?|Threading(?:\.Tasks)?|Text|Linq|IO)\.)?(?=\w+$)/,
  synonym,
  canonical: withoutNames,
  brackets: "<>",
  forms: {
    optional: (type, printer) =>
      childAt(type).kind === "optional"
        ? printer.applied("Nullable", type.children)
        : `${printer.print(childAt(type))}?`,
    array: printArray,
    pointer: "$0*",
    tuple: (type, printer) =>
      type.children.length > 1
        ? `(${type.children.map((element, at) => `${printer.print(element)} ${type.qualifiers[at] ?? ""}`.trim()).join(", ")})`
        : printer.applied("ValueTuple", type.children),
    function: (type, printer) =>
      resultOf(type) === voidType
        ? printer.applied("Action", parametersOf(type))
        : printer.applied("Func", type.children),
    "function-pointer": (type, printer) =>
      `delegate*${type.qualifiers.join("")}<${printer.all(type.children)}>`,
    "by-reference": "$0 $1",
  },
}
