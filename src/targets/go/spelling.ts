import {
  array,
  field,
  functionType,
  has,
  hasRole,
  list,
  operator,
  parameter,
  parametersOf,
  resultOf,
  slotType,
  tuple,
  union,
  unknownType,
  voidType,
} from "../types/forms.ts"
import { childAt, compareTypes, makeType, type Type } from "../types/type.ts"
import { braced, type Printer } from "../types/spelling/printer.ts"
import type { Reader } from "../types/spelling/reader.ts"
import { spelledAsNamed, type SyntaxTable } from "../types/spelling/syntax.ts"
import type { Token } from "../types/spelling/tokens.ts"

const KEYWORDS = ["func", "map", "chan", "struct", "interface"]

const startsType = ({ kind, text, startsLine }: Token): boolean =>
  !startsLine && (kind === "word" || ["*", "[", "(", "<", "..."].includes(text))

/** A type, or a constraint such as `~int | string`. */
function readConstraint(reader: Reader): Type {
  // A signature's results may be given on their own.
  if (reader.isOutermost && reader.at("(") && reader.afterGroup().kind === "end") return readResults(reader)
  return union(
    reader.separated("|", () =>
      reader.eat("~") ? operator("underlying", readTerm(reader)) : readType(reader),
    ),
  )
}

const readTerm = (reader: Reader): Type => reader.nested(readType)

function readType(reader: Reader): Type {
  if (reader.eat("*")) return makeType("pointer", "", [readTerm(reader)])
  if (reader.eat("[", "]") || reader.eat("...")) return list(readTerm(reader))
  if (reader.eat("[")) {
    const length = reader.expression(["]"])
    reader.next()
    return array(readTerm(reader), length)
  }
  if (reader.eat("map")) return makeType("map", "", [reader.enclosed("[", "]"), readTerm(reader)])
  if (reader.eat("<", "-", "chan")) return makeType("channel", "receive", [readTerm(reader)])
  if (reader.eat("chan")) return makeType("channel", reader.eat("<", "-") ? "send" : "", [readTerm(reader)])
  if (reader.eat("func")) return readSignature(reader)
  if (reader.eat("struct"))
    return makeType(
      "record",
      "struct",
      reader.body([";"], () => readFields(reader)),
    )
  if (reader.eat("interface")) {
    const members = reader.body([";"], () => [readInterfaceMember(reader)])
    return members.length === 0 ? unknownType : makeType("record", "interface", members.sort(compareTypes))
  }
  if (reader.at("(")) return reader.enclosed("(", ")")
  return reader.apply(reader.path("."), reader.peek().startsLine ? [] : reader.typeArguments("[", "]"))
}

/** Whether a name and then a type come next. `a [4]int` is that, and `a[int]` is not. */
function atNamedEntry(reader: Reader): boolean {
  if (reader.peek().kind !== "word" || reader.atAny(KEYWORDS)) return false
  return startsType(reader.peek(1).text === "[" ? reader.afterGroup(1) : reader.peek(1))
}

function readParameters(reader: Reader): Type[] {
  const entries = reader.list("(", ")", () => {
    const name = atNamedEntry(reader) ? reader.next() : undefined
    return { name, type: reader.at("...") ? parameter("rest", readTerm(reader)) : readTerm(reader) }
  })
  // In `(a, b int)`, what looked like the type `a` is a name that shares the next type.
  let shared: Type | undefined
  return entries
    .toReversed()
    .map(({ name, type }) => (name === undefined ? (shared ?? type) : (shared = type)))
    .reverse()
}

function readSignature(reader: Reader): Type {
  return functionType(readParameters(reader), startsType(reader.peek()) ? readResults(reader) : voidType)
}

function readResults(reader: Reader): Type {
  const results = reader.at("(") ? readParameters(reader) : [readTerm(reader)]
  return results.length > 1 ? tuple(results) : (results[0] ?? voidType)
}

/** A field's only qualifier is its tag. An embedded field has no name. */
function readFields(reader: Reader): Type[] {
  const names: string[] = []
  if (atNamedEntry(reader) || reader.peek(1).text === ",") {
    do names.push(reader.word())
    while (reader.eat(","))
  }
  const type = readTerm(reader)
  const tag = reader.peek().kind === "string" ? [reader.next()] : []
  return (names.length > 0 ? names : [""]).map((name) => field(name, type, tag))
}

function readInterfaceMember(reader: Reader): Type {
  const isMethod = reader.peek(1).text === "(" && reader.peek().kind === "word" && !reader.atAny(KEYWORDS)
  return isMethod ? field(reader.next(), reader.nested(readSignature), ["method"]) : reader.type()
}

function printSignature(type: Type, printer: Printer): string {
  const result = resultOf(type)
  return `(${printer.all(parametersOf(type))})${result === voidType ? "" : ` ${printer.print(result)}`}`
}

function printField(member: Type, printer: Printer): string {
  const type = member.children[0] ?? voidType
  if (has(member, "method") && type.kind === "function") return member.name + printSignature(type, printer)
  const tags = member.qualifiers.filter((qualifier) => /^["'`]/.test(qualifier))
  return [member.name, printer.print(type), ...tags].filter(Boolean).join(" ")
}

export const go: SyntaxTable = {
  read: readConstraint,
  primitives: {
    ...spelledAsNamed("string uintptr complex64 complex128"),
    boolean: "bool",
    isize: "int",
    i8: "int8",
    i16: "int16",
    i32: "int32, rune",
    i64: "int64",
    usize: "uint",
    u8: "byte, uint8",
    u16: "uint16",
    u32: "uint32",
    u64: "uint64",
    f32: "float32",
    f64: "float64",
    unknown: "any",
    null: "nil",
  },
  substitutes: { char: "rune", bytes: "[]byte", void: "()" },
  generics: {},
  brackets: "[]",
  hasTrailingCommas: true,
  // `chan <-chan T` would read as `chan<- chan T`.
  bindsLoosely: (type) => type.kind === "channel" && type.name === "receive",
  forms: {
    list: "[]$0",
    array: (type, printer) => `[${printer.all(type.children.slice(1))}]${printer.print(childAt(type))}`,
    map: "map[$0]$1",
    set: "map[$0]struct{}",
    pointer: "*$0",
    optional: "*$0",
    result: "($0, error)",
    tuple: "($*)",
    channel: (type, printer) =>
      `${type.name === "receive" ? "<-" : ""}chan${type.name === "send" ? "<-" : ""} ${printer.operand(childAt(type))}`,
    function: (type, printer) => `func${printSignature(type, printer)}`,
    parameter: (type, printer) => (hasRole(type, "rest") ? "..." : "") + printer.print(slotType(type)),
    record: (type, printer) =>
      (type.name === "interface" ? "interface" : "struct") +
      braced(
        type.children.map((member) => printer.print(member)),
        "; ",
      ),
    field: printField,
    union: (type, printer) => printer.nullable(type) ?? printer.operands(type.children, " | "),
    underlying: "~$0",
  },
}
