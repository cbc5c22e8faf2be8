import {
  array,
  has,
  isOperator,
  named,
  operator,
  parametersOf,
  qualifiersWhere,
  resultOf,
  value,
} from "../types/forms.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import type { Printer } from "../types/spelling/printer.ts"
import type { Reader } from "../types/spelling/reader.ts"
import type { SyntaxTable } from "../types/spelling/syntax.ts"

/** The words that make up a fundamental type, in the order in which the table below writes them. */
const FUNDAMENTAL = ["signed", "unsigned", "short", "long", "char", "int", "double", "__int128"]
const CV = ["const", "volatile"]
/** Words that may stand among the specifiers and leave the type as it is. */
const INERT = [
  "typename",
  "struct",
  "class",
  "enum",
  "union",
  "constexpr",
  "static",
  "inline",
  "mutable",
  "extern",
  "virtual",
  "friend",
  "restrict",
  "__restrict",
  "__restrict__",
]
const ARGUMENT_ENDS = [">", ","]

/** The name of a bare function type, `R(A)`. The shared form, without a name, is `std::function`. */
export const BARE_FUNCTION = "bare"

/** A declarator wraps the type to its left. */
type Wrap = (type: Type) => Type

/** A type without its own `const` and `volatile`. */
export const unqualified = (type: Type): Type => (isOperator(type, "const") ? childAt(type) : type)

const cvOf = (type: Type): readonly string[] => (isOperator(type, "const") ? type.qualifiers : [])

/** The `const` operator carries `const`, `volatile` or both as its qualifiers. */
export function qualified(type: Type, words: readonly string[]): Type {
  // A constant array is an array of constants.
  if (type.kind === "array") return array(qualified(childAt(type), words), type.children[1])
  const cv = CV.filter((word) => words.includes(word) || cvOf(type).includes(word))
  return cv.length === 0 ? type : makeType("operator", "const", [unqualified(type)], cv)
}

/** A pointer or reference holds its target's qualifiers itself, as in Rust and Zig. */
function indirect(kind: "pointer" | "reference", target: Type, isRvalue = false): Type {
  return makeType(
    kind,
    "",
    [unqualified(target)],
    [...cvOf(target), ...qualifiersWhere({ rvalue: isRvalue })],
  )
}

export const pointerTo = (target: Type): Type => indirect("pointer", target)

function readWords(reader: Reader, among: readonly string[]): string[] {
  const words: string[] = []
  while (reader.atAny(among)) words.push(reader.next())
  return words
}

function readType(reader: Reader): Type {
  const base = readSpecifiers(reader)
  const type = readDeclarator(reader)(base)
  return reader.eat("...") ? operator("pack", type) : type
}

function readSpecifiers(reader: Reader): Type {
  while (reader.at("[", "[")) reader.group()
  const words = readWords(reader, [...CV, ...INERT, ...FUNDAMENTAL])
  const fundamental = FUNDAMENTAL.flatMap((word) => words.filter((found) => found === word))
  const base = fundamental.length > 0 ? reader.apply(fundamental.join(" ")) : readName(reader)
  if (fundamental.length > 0 && base.kind !== "primitive") reader.fail("a fundamental type before this")
  return qualified(base, [...words, ...readWords(reader, CV)])
}

function readName(reader: Reader): Type {
  const readArguments = (): Type[] =>
    reader.at("<") ? reader.list("<", ">", () => readArgument(reader)) : []
  const readSegment = (apply: (name: string, typeArguments: readonly Type[]) => Type): Type => {
    let name = reader.atAny([...CV, ...FUNDAMENTAL]) ? reader.fail("a name") : reader.word("a type")
    while (reader.at("::") && reader.peek(1).kind === "word") {
      reader.next()
      reader.eat("template")
      name += `::${reader.word()}`
    }
    // `less<>` is a specialisation, and `less` the template.
    return reader.eat("<", ">") ? apply(name, [value("")]) : apply(name, readArguments())
  }
  reader.eat("::")
  const isComputed =
    reader.atAny(["decltype", "__decltype", "__typeof__", "typeof"]) && reader.peek(1).text === "("
  let type = isComputed
    ? operator("computed", value(reader.next() + reader.group()))
    : readSegment((name, found) => reader.apply(name, found))
  while (reader.at("::") && reader.peek(1).kind === "word") {
    reader.next()
    reader.eat("template")
    type = reader.bounded(operator("member", type, readSegment(named)))
  }
  return reader.eat("auto") ? operator("constrained", type) : type
}

/** A template argument is a type if it reads as one, and otherwise a constant expression. */
function readArgument(reader: Reader): Type {
  if (reader.atAny(["true", "false", "sizeof", "alignof", "noexcept", "nullptr"]))
    return reader.expression(ARGUMENT_ENDS)
  // No expression starts with a specifier or with two words, so a mistake there is the type's.
  const isType = reader.atAny([...CV, ...FUNDAMENTAL])
    ? reader.peek(1).text !== "("
    : reader.peek().kind === "word" && reader.peek(1).kind === "word"
  return isType
    ? reader.type()
    : (reader.attempt(() => reader.type(), ARGUMENT_ENDS) ?? reader.expression(ARGUMENT_ENDS))
}

/** Whether `Class::*` starts `ahead` tokens from here. */
function atMemberPointer(reader: Reader, ahead = 0): boolean {
  let end = ahead
  while (reader.peek(end).kind === "word") {
    end = afterTemplateArguments(reader, end + 1)
    if (reader.peek(end++).text !== "::") return false
  }
  return end > ahead && reader.peek(end).text === "*"
}

function afterTemplateArguments(reader: Reader, ahead: number): number {
  let end = ahead
  for (let angles = 0; reader.peek(end).kind !== "end" && (angles > 0 || reader.atAny(["<"], end)); end++) {
    if (reader.atAny(["<", ">"], end)) angles += reader.peek(end).text === "<" ? 1 : -1
  }
  return end
}

function readPointerOperator(reader: Reader): Wrap | undefined {
  if (reader.eat("&", "&")) return (type) => indirect("reference", type, true)
  if (reader.eat("&")) return (type) => indirect("reference", type)
  const owner = atMemberPointer(reader) ? readName(reader) : undefined
  if (!(owner ? reader.eat("::", "*") : reader.eat("*"))) return undefined
  const words = readWords(reader, [...CV, ...INERT])
  return (type) => qualified(owner ? operator("member-pointer", type, owner) : pointerTo(type), words)
}

function readSuffix(reader: Reader): Wrap | undefined {
  if (reader.eat("[")) {
    const length = reader.at("]") ? undefined : reader.expression(["]"])
    reader.next()
    return (type) => array(type, length)
  }
  if (!reader.at("(")) return undefined
  const parameters = reader.eat("(", "void", ")") ? [] : reader.list("(", ")", () => readParameter(reader))
  const qualifiers = readWords(reader, [...CV, "&", "noexcept"])
    .join(" ")
    .replace("& &", "&&")
    .split(" ")
    .filter(Boolean)
  if (qualifiers.at(-1) === "noexcept" && reader.at("(")) qualifiers.push(reader.group())
  if (reader.eat("throw", "(", ")")) qualifiers.push("noexcept")
  const trailing = reader.eat("->") ? reader.type() : undefined
  return (type) => makeType("function", BARE_FUNCTION, [...parameters, trailing ?? type], qualifiers)
}

function readParameter(reader: Reader): Type {
  if (reader.at("...")) return value(reader.next())
  const type = unqualified(reader.type())
  if (reader.peek().kind === "word") reader.next()
  return type
}

function readWraps(reader: Reader, read: (reader: Reader) => Wrap | undefined): Wrap[] {
  const wraps: Wrap[] = []
  for (let wrap = read(reader); wrap; wrap = read(reader)) reader.checkDepth(wraps.push(wrap))
  return wraps
}

/** An abstract declarator, such as the `(*)[3]` of `int (*)[3]`. It is read from the outside in. */
function readDeclarator(reader: Reader): Wrap {
  const levels: Wrap[][] = []
  do reader.checkDepth(levels.push(readWraps(reader, readPointerOperator)))
  while ((reader.atAny(["*", "&"], 1) || atMemberPointer(reader, 1)) && reader.eat("("))
  for (const level of levels.toReversed()) {
    level.push(...readWraps(reader, readSuffix).reverse())
    if (level !== levels[0]) reader.expect(")")
  }
  return (base) => levels.flat().reduce((type, wrap) => reader.bounded(wrap(type)), base)
}

const isSuffixed = (type: Type): boolean =>
  type.kind === "array" || (type.kind === "function" && type.name === BARE_FUNCTION)

/** Writes a type around the declarator so far, from the inside out. */
function printDeclared(type: Type, printer: Printer, declarator = ""): string {
  const around = (target: Type, prefixed: string): string =>
    printDeclared(target, printer, isSuffixed(target) ? `(${prefixed})` : prefixed)
  if (type.kind === "pointer" || type.kind === "reference") {
    const sigil = type.kind === "pointer" ? "*" : has(type, "rvalue") ? "&&" : "&"
    return around(qualified(childAt(type), type.qualifiers), sigil + declarator)
  }
  if (isOperator(type, "member-pointer"))
    return around(childAt(type), ` ${printer.print(childAt(type, 1))}::*${declarator}`)
  if (isOperator(type, "const")) {
    const [inner, cv] = [childAt(type), type.qualifiers.join(" ")]
    const isPointer = inner.kind === "pointer" || isOperator(inner, "member-pointer")
    return isPointer
      ? printDeclared(inner, printer, ` ${cv}${declarator}`)
      : `${cv} ${printDeclared(inner, printer, declarator)}`
  }
  if (!isSuffixed(type)) return printer.print(type) + declarator
  if (type.kind === "array")
    return printDeclared(childAt(type), printer, `${declarator}[${printer.all(type.children.slice(1))}]`)
  const suffix = [`(${printer.all(parametersOf(type))})`, ...type.qualifiers].join(" ")
  return printDeclared(resultOf(type), printer, declarator + suffix)
}

/** The spellings of a fixed-width integer: the fundamental ones, and then the typedefs with and without `std::`. */
const withTypedefs = (fundamental: string, typedefs: string): string =>
  [fundamental, ...typedefs.split(" ").flatMap((name) => [name, `std::${name}`])].join(", ")

export const cpp: SyntaxTable = {
  lexemes: { symbol: /[<>]=/ },
  read: readType,
  // The typedefs are those of 64-bit Linux.
  primitives: {
    i8: withTypedefs("signed char", "int8_t"),
    u8: withTypedefs("unsigned char", "uint8_t"),
    i16: withTypedefs("short, short int, signed short, signed short int", "int16_t"),
    u16: withTypedefs("unsigned short, unsigned short int", "uint16_t"),
    i32: withTypedefs("int, signed, signed int", "int32_t"),
    u32: withTypedefs("unsigned int, unsigned", "uint32_t"),
    i64: withTypedefs(
      "long, long int, signed long, signed long int, ssize_t",
      "int64_t ptrdiff_t intptr_t intmax_t",
    ),
    u64: withTypedefs("unsigned long, unsigned long int", "uint64_t size_t uintptr_t uintmax_t"),
    c_longlong: "long long, long long int, signed long long, signed long long int",
    c_ulonglong: "unsigned long long, unsigned long long int",
    i128: "__int128, signed __int128",
    u128: "unsigned __int128",
    f32: "float",
    f64: "double",
    f80: "long double",
    char: "char",
    wchar: "wchar_t",
    char8: "char8_t",
    char16: "char16_t",
    char32: "char32_t",
    boolean: "bool",
    void: "void",
    string: "std::string",
    unknown: "std::any",
    null: "std::nullptr_t, nullptr_t",
  },
  generics: {
    list: "std::vector",
    map: "std::map",
    set: "std::set",
    optional: "std::optional",
    result: "std::expected",
    tuple: "std::tuple",
  },
  synonym: (name, [signature, ...others]) => {
    if (name === "std::tuple" && !signature) return named(name)
    const isWrapped =
      name === "std::function" && signature?.name === BARE_FUNCTION && signature.kind === "function"
    return isWrapped && others.length === 0
      ? makeType("function", "", signature.children, signature.qualifiers)
      : undefined
  },
  brackets: "<>",
  forms: {
    pointer: printDeclared,
    reference: printDeclared,
    array: printDeclared,
    const: printDeclared,
    "member-pointer": printDeclared,
    function: (type, printer) => {
      if (type.name === BARE_FUNCTION) return printDeclared(type, printer)
      const qualifiers = type.qualifiers.filter((word) => /^(const|volatile|noexcept|[&(])/.test(word))
      return printer.applied("std::function", [
        makeType("function", BARE_FUNCTION, type.children, qualifiers),
      ])
    },
    slice: "std::span<$0>",
    union: (type, printer) => printer.nullable(type) ?? printer.applied("std::variant", type.children),
    member: "$0::$1",
    computed: "$0",
    constrained: "$0 auto",
    pack: "$0...",
  },
}
