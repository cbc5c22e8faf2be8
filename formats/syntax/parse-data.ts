import { didYouMean } from "../../src/diagnostics/index.ts"
import { counted } from "../../src/framework/codes.ts"
import type { DataKind } from "../language.ts"
import { callName } from "../../src/framework/lexical.ts"
import { emptyType, holeType, type Labelled, type UType, repeatedLabel } from "../../src/solver/types.ts"
import type { Parser } from "./parser.ts"
import { type Deep, descend } from "../../src/framework/recurse.ts"
import type { Scanner } from "./scanner.ts"
import { byteSet } from "./sugar.ts"

/** An integer without a suffix. */
export function plainInteger(scanner: Scanner): bigint {
  const start = scanner.at
  const { value, suffix } = scanner.integer()
  return suffix === undefined ? value : scanner.fail(start, "this integer takes no suffix")
}

function bounded(scanner: Scanner, start: number, value: bigint, max: number): number {
  if (value >= 0n && value <= max) return Number(value)
  return scanner.fail(start, `${value} is not from 0 to ${max}`, undefined, "literal-range")
}

/** A whole number from 0 up. */
export const natural = (scanner: Scanner): number =>
  bounded(scanner, scanner.at, plainInteger(scanner), Number.MAX_SAFE_INTEGER)

/** A tuple's index, if digits come next. */
export function tupleIndex(scanner: Scanner): number | undefined {
  const start = scanner.at
  const digits = scanner.digits()
  return digits === undefined ? undefined : bounded(scanner, start, BigInt(digits), Number.MAX_SAFE_INTEGER)
}

/** `'a'`. */
export function character(scanner: Scanner): string {
  const start = scanner.at
  const text = scanner.quoted("'")
  return [...text].length === 1
    ? text
    : scanner.fail(start, "this is not one character", 'bytes go in "double quotes"')
}

/** `0x7f` or `'a'`. */
export function byte(scanner: Scanner): number {
  const start = scanner.at
  const value = scanner.sees("'") ? BigInt(character(scanner).codePointAt(0)!) : plainInteger(scanner)
  return bounded(scanner, start, value, 0xff)
}

/** The bytes of a string that began at `start`, one for each character. */
export function byteString(scanner: Scanner, start: number, text: string): number[] {
  return Array.from(text, (each) => bounded(scanner, start, BigInt(each.codePointAt(0)!), 0xff))
}

function* bytes(parser: Parser): Deep<readonly number[]> {
  const { scanner } = parser
  const inverted = scanner.eat("!")
  // oxlint-disable-next-line require-yield -- a range has nothing nested in it
  const ranges = yield* parser.list("[", function* () {
    const start = scanner.at
    const min = byte(scanner)
    const max = scanner.eat("..=") ? byte(scanner) : min
    if (min > max) scanner.fail(start, "this range is empty", undefined, "literal-range")
    return Array.from({ length: max - min + 1 }, (_, offset) => min + offset)
  })
  return byteSet(ranges.flat(), inverted)
}

function choice<T>(scanner: Scanner, options: ReadonlyMap<string, T>): T {
  const word = scanner.peekWord() ?? ""
  if (options.has(word) && scanner.eat(word)) return options.get(word)!
  const listed = Array.from(options.keys(), (option) => `\`${option}\``).join(", ")
  return scanner.expected(`one of ${listed}`, didYouMean(word, options.keys()))
}

/** The name of a definition, as its index. */
export function definition(parser: Parser): number {
  const { scanner, definitions } = parser
  const start = scanner.at
  const name = scanner.name("a format")
  return definitions.get(name) ?? parser.unknown("format", name, start)
}

function distinct(scanner: Scanner, start: number, fields: Labelled<UType>[]): Labelled<UType>[] {
  const repeated = repeatedLabel(fields)
  return repeated === undefined
    ? fields
    : scanner.fail(start, `this type has \`${repeated}\` twice`, undefined, "duplicate")
}

function* labelledType(parser: Parser): Deep<Labelled<UType>> {
  const label = parser.scanner.label()
  parser.scanner.expect(":")
  return { label, value: yield* descend(type(parser)) }
}

/** A type, written as `showType` writes it. */
export function* type(parser: Parser): Deep<UType> {
  const { scanner, language } = parser
  const start = scanner.at
  const inner = (): Deep<UType> => descend(type(parser))
  const labelled = (): Deep<Labelled<UType>> => labelledType(parser)

  if (scanner.eat("!")) return emptyType
  if (scanner.eat("??") || scanner.eatWord("_")) return holeType
  if (scanner.eat("[")) {
    const element = yield* inner()
    scanner.expect("]")
    return { kind: "seq", element }
  }
  if (scanner.sees("{"))
    return { kind: "record", fields: distinct(scanner, start, yield* parser.list("{", labelled)) }
  if (scanner.sees("(")) {
    const items = yield* parser.list("(", inner)
    return items.length === 1 && !items.comma ? items[0]! : { kind: "tuple", items: [...items] }
  }
  if (scanner.eat("<")) {
    const cases: Labelled<UType>[] = []
    while (cases.length === 0 ? !scanner.sees(">") : scanner.eat("|")) cases.push(yield* labelled())
    scanner.expect(">")
    return { kind: "variant", cases: distinct(scanner, start, cases), open: false }
  }

  const name = scanner.label("a type")
  const count = language.typeConstructors.get(name)
  if (count !== undefined) {
    scanner.expect("<")
    const args = [yield* inner()]
    while (scanner.eat(",")) args.push(yield* inner())
    scanner.expect(">")
    if (args.length === count) return { kind: "named", name, args }
    const message = `\`${name}\` takes ${counted(count, "argument")}, but is given ${args.length}`
    return scanner.fail(start, message, undefined, "argument-count")
  }
  const base = language.baseTypes.get(name)
  if (base !== undefined) return base
  const help = didYouMean(name, [...language.baseTypes.keys(), ...language.typeConstructors.keys()])
  return scanner.fail(start, `there is no type named \`${name}\``, help, "unknown-name")
}

const booleans = new Map([
  ["true", true],
  ["false", false],
])

/** An argument that is a plain value. */
export function* datum(parser: Parser, data: DataKind): Deep<unknown> {
  const { scanner } = parser
  switch (data.kind) {
    case "label":
      return scanner.label()
    case "boolean":
      return choice(scanner, booleans)
    case "natural":
      return natural(scanner)
    case "integer":
      return plainInteger(scanner)
    case "character":
      return character(scanner)
    case "bytes":
      return yield* bytes(parser)
    case "type":
      return yield* type(parser)
    case "definition":
      return definition(parser)
    case "choice":
      return choice(scanner, new Map(Array.from(data.options.keys(), (option) => [callName(option), option])))
  }
}
