import {
  field,
  functionType,
  has,
  nullType,
  undefinedType,
  operator,
  parametersOf,
  resultOf,
  union,
  value,
  isOperator,
} from "../types/forms.ts"
import { childAt, compareTypes, makeType, type Type } from "../types/type.ts"
import { braced, type Printer } from "../types/spelling/printer.ts"
import type { Reader } from "../types/spelling/reader.ts"
import { spelledAsNamed, type SyntaxTable } from "../types/spelling/syntax.ts"
import { WORD } from "../types/spelling/tokens.ts"

/** The error set of `!T`, which the compiler infers. */
export const INFERRED_ERRORS: Type = value("")

const CONTAINERS = ["struct", "enum", "union", "opaque"]
/** The attributes of a pointer or function, in the order in which they are written. */
const ATTRIBUTES = ["allowzero", "align", "addrspace", "linksection", "callconv", "const", "volatile"]

function readType(reader: Reader): Type {
  if (reader.atAny(["comptime", "noalias"]))
    return operator("passed", value(reader.next()), reader.labelled())
  const sets = [readPrefixed(reader)]
  while (reader.eat("|", "|")) sets.push(readPrefixed(reader))
  // A field's alignment is written with its type.
  return reader.at("align", "(")
    ? operator("aligned", union(sets), value(reader.next() + reader.group()))
    : union(sets)
}

const readOperand = (reader: Reader): Type => reader.nested(readPrefixed)

function readPrefixed(reader: Reader): Type {
  if (reader.eat("?")) return makeType("optional", "", [readOperand(reader)])
  if (reader.eat("!")) return makeType("result", "", [readOperand(reader), INFERRED_ERRORS])
  if (reader.eat("*")) return readTarget(reader, "pointer", [])
  if (reader.eat("[", "*", "c", "]")) return readTarget(reader, "pointer", ["c"])
  if (reader.eat("[", "*")) return readTarget(reader, "pointer", ["many", ...readSentinel(reader)])
  if (reader.eat("[")) {
    if (reader.atAny(["]", ":"])) return readTarget(reader, "slice", readSentinel(reader))
    const length = reader.expression(["]", ":"])
    const sentinel = readSentinel(reader)
    return makeType("array", "", [readOperand(reader), length], sentinel)
  }
  if (reader.eat("anyframe", "->")) return operator("anyframe", readOperand(reader))
  if (reader.eat("fn")) return readFunction(reader)
  if (reader.eat("if")) {
    const condition = value(
      reader.group() +
        (reader.eat("|") ? ` |${reader.word()}${reader.eatAny(["|"]) ?? reader.fail("`|`")}` : ""),
    )
    const whenTrue = reader.type()
    reader.expect("else")
    return operator("if", condition, whenTrue, reader.type())
  }
  const type = readSuffixed(reader)
  return reader.eat("!") ? makeType("result", "", [readOperand(reader), type]) : type
}

/** The rest of a bracket, as the qualifier `:sentinel` if it has one. */
function readSentinel(reader: Reader): string[] {
  const sentinel = reader.eat(":") ? [`:${reader.expression(["]"]).name}`] : []
  reader.expect("]")
  return sentinel
}

function readAttributes(reader: Reader): string[] {
  const attributes = new Map<string, string>()
  while (reader.atAny(ATTRIBUTES)) {
    const word = reader.next()
    attributes.set(word, ["allowzero", "const", "volatile"].includes(word) ? word : word + reader.group())
  }
  return ATTRIBUTES.flatMap((word) => attributes.get(word) ?? [])
}

function readTarget(reader: Reader, kind: "pointer" | "slice", shape: readonly string[]): Type {
  const qualifiers = [...shape, ...readAttributes(reader)]
  return makeType(kind, "", [readOperand(reader)], qualifiers)
}

function readFunction(reader: Reader): Type {
  const parameters = reader.list("(", ")", () =>
    reader.at("...") ? value(reader.next()) : reader.labelled(),
  )
  const attributes = readAttributes(reader)
  return functionType(parameters, readOperand(reader), attributes)
}

function readSuffixed(reader: Reader): Type {
  const readArguments = (): Type[] => {
    if (reader.eat("(", ")")) return [value("")]
    return reader.typeArguments(
      "(",
      ")",
      () => reader.attempt(() => reader.type(), [")", ","]) ?? reader.expression([")", ","]),
    )
  }
  for (let type = readPrimary(reader, readArguments); ; reader.bounded(type)) {
    if (reader.atAny(["[", "("])) type = operator("suffix", type, value(reader.group()))
    else if (reader.at(".") && reader.atAny(["?", "*"], 1))
      type = operator("suffix", type, value(reader.next() + reader.next()))
    else if (reader.at(".") && reader.peek(1).kind === "word") type = reader.members(type, ".", readArguments)
    else return type
  }
}

function readPrimary(reader: Reader, readArguments: () => Type[]): Type {
  if (reader.at("(")) return reader.enclosed("(", ")")
  if (reader.eat("switch")) return operator("computed", value(`switch ${reader.group()} ${reader.group()}`))
  if (reader.at("error", "{")) {
    reader.next()
    return makeType(
      "record",
      "error",
      [...new Set(reader.list("{", "}", () => value(reader.word())))].sort(compareTypes),
    )
  }
  if (reader.atAny([...CONTAINERS, "extern", "packed"])) return readContainer(reader)
  return reader.apply(reader.path("."), readArguments())
}

function readContainer(reader: Reader): Type {
  const layout = reader.eatAny(["extern", "packed"])
  const keyword = reader.eatAny(CONTAINERS) ?? reader.fail("`struct`, `enum` or `union`")
  const header = (layout ? `${layout} ` : "") + keyword + (reader.at("(") ? reader.group() : "")
  const readField = (): Type => {
    // A bare word is a tag, except in a tuple.
    if (keyword !== "struct" && reader.atAny([",", "}"], 1)) return value(reader.word())
    if (reader.peek(1).text !== ":") return reader.type()
    const name = reader.word()
    reader.next()
    const type = reader.type()
    return field(name, type, reader.eat("=") ? [`= ${reader.expression(["}", ","]).name}`] : [])
  }
  if (!reader.at("{")) reader.expect("{")
  // A body with declarations or tag values is a program of its own, and is kept as source.
  return (
    reader.attempt(() => makeType("record", header, reader.list("{", "}", readField))) ??
    operator("computed", value(`${header} ${reader.group()}`))
  )
}

const attributesOf = (type: Type): string =>
  type.qualifiers
    .filter((qualifier) => ATTRIBUTES.some((word) => qualifier.startsWith(word)))
    .map((attribute) => `${attribute} `)
    .join("")

/** The qualifier that gives an array, slice or pointer its sentinel, colon included. */
export const sentinelOf = (type: Type): string =>
  type.qualifiers.find((qualifier) => qualifier.startsWith(":")) ?? ""

/** A prefix takes in everything after it but a `||`. */
const printTarget = (type: Type, printer: Printer): string =>
  (type.kind === "union" && !type.children.includes(nullType) && !type.children.includes(undefinedType)) ||
  isOperator(type, "if") ||
  isOperator(type, "aligned")
    ? printer.operand(type)
    : printer.print(type)

function printIndirect(type: Type, printer: Printer): string {
  const size =
    type.kind === "array"
      ? printer.all(type.children.slice(1))
      : has(type, "c")
        ? "*c"
        : has(type, "many")
          ? "*"
          : ""
  const isSingle = (type.kind === "pointer" || type.kind === "reference") && size === ""
  return (
    (isSingle ? "*" : `[${size}${sentinelOf(type)}]`) +
    attributesOf(type) +
    printTarget(childAt(type), printer)
  )
}

export const zig: SyntaxTable = {
  lexemes: { word: new RegExp(`@"[^"]*"|@?${WORD.source}`, "u") },
  read: readType,
  primitives: {
    ...spelledAsNamed(
      "isize usize f16 f32 f64 f80 f128 c_char c_short c_ushort c_int c_uint c_long c_ulong c_longlong c_ulonglong",
    ),
    ...spelledAsNamed("comptime_int comptime_float void type anyerror anyopaque null undefined"),
    boolean: "bool",
    never: "noreturn",
    unknown: "anytype",
  },
  primitiveFamily: /^[iu](?:0|[1-9]\d{0,3}|[1-5]\d{4}|6[0-4]\d{3}|65[0-4]\d\d|655[0-2]\d|6553[0-5])$/,
  substitutes: { string: "[]const u8", bytes: "[]const u8", char: "u21" },
  generics: { list: "std.ArrayList", map: "std.AutoHashMap" },
  brackets: "()",
  hasTrailingCommas: true,
  bindsLoosely: (type) =>
    ["union", "optional", "result", "pointer", "slice", "array", "function"].includes(type.kind) ||
    ["if", "anyframe", "aligned"].some((name) => isOperator(type, name)),
  forms: {
    pointer: printIndirect,
    reference: printIndirect,
    slice: printIndirect,
    array: printIndirect,
    optional: (type, printer) => `?${printTarget(childAt(type), printer)}`,
    result: (type, printer) => `${printer.operand(childAt(type, 1))}!${printTarget(childAt(type), printer)}`,
    function: (type, printer) =>
      `fn (${printer.all(parametersOf(type))}) ${attributesOf(type)}${printTarget(resultOf(type), printer)}`,
    set: "std.AutoHashMap($0, void)",
    tuple: "struct { $* }",
    record: (type, printer) =>
      (type.name === "error" ? "error" : `${type.name || "struct"} `) +
      braced(
        type.children.map((member) => printer.print(member)),
        ", ",
      ),
    field: (type, printer) =>
      [
        `${type.name}: ${printer.all(type.children)}`,
        ...type.qualifiers.filter((rest) => rest.startsWith("=")),
      ].join(" "),
    union: (type, printer) => printer.nullable(type) ?? printer.operands(type.children, " || "),
    if: "if $0 %1 else $2",
    anyframe: "anyframe->%0",
    passed: "$0 $1",
    aligned: "$0 $1",
    suffix: "%0$1",
    computed: "$0",
  },
}
