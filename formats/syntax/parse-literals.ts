import { builtinIn } from "../builtin.ts"
import type { Node, Sort } from "../language.ts"
import { byte, byteString, character, plainInteger } from "./parse-data.ts"
import type { Parser } from "./parser.ts"

/** A hole, number, character or string, if one comes next and the sort has such a thing. */
export function literal(parser: Parser, sort: Sort): Node | undefined {
  const { scanner } = parser
  const start = scanner.at
  const make = (tag: string, ...args: unknown[]): Node => parser.make(sort, tag, args, start)
  if (scanner.seesInteger && (sort === "expr" || sort === "pattern" || sort === "num")) {
    const decimal = scanner.decimal()
    if (decimal === undefined) return integer(parser, sort)
    if (sort === "expr") return parser.builtin(sort, "FloatLiteral", [decimal], start)
    scanner.fail(
      start,
      "a float cannot stand here",
      sort === "pattern" ? "use a guard, as in `x if x == 1.5`" : undefined,
    )
  }
  if (sort !== "format" && sort !== "expr" && sort !== "pattern") return undefined

  if (scanner.eat("?")) {
    const name = scanner.at === scanner.lastEnd && scanner.seesLabel ? scanner.label() : ""
    return name === "" ? scanner.fail(start, "a hole needs a name", "write `?name`") : make("Hole", name)
  }
  if (scanner.sees('"')) {
    const text = scanner.quoted('"')
    if (sort !== "format" && /[^\0-\xff]/.test(text))
      return parser.builtin(sort, "TextLiteral", [text], start)
    const items = byteString(scanner, start, text).map((each) =>
      sort === "format" ? make("Byte", [each]) : make("U8", each),
    )
    return make("Tuple", items)
  }
  if (sort === "format")
    return scanner.seesInteger || scanner.sees("'") ? make("Byte", [byte(scanner)]) : undefined
  if (!scanner.sees("'")) return undefined
  const value = character(scanner)
  if (sort === "pattern" && scanner.eat("..="))
    return make("ZRange", BigInt(value.codePointAt(0)!), rangeEnd(parser))
  return sort === "pattern" ? make("Char", value) : make("AsChar", make("U32", value.codePointAt(0)))
}

const rangeEnd = ({ scanner }: Parser): bigint =>
  scanner.sees("'") ? BigInt(character(scanner).codePointAt(0)!) : plainInteger(scanner)

function integer(parser: Parser, sort: "expr" | "pattern" | "num"): Node {
  const { scanner } = parser
  const start = scanner.at
  const { value, suffix } = scanner.integer()
  const make = (tag: string, ...args: unknown[]): Node => parser.make(sort, tag, args, start)
  if (sort !== "num" && suffix?.startsWith("U") && value >= 0n) {
    if (suffix === "U64") return make(suffix, value)
    if (value <= Number.MAX_SAFE_INTEGER) return make(suffix, Number(value))
  }
  if (sort !== "pattern") {
    const constant = parser.make("num", "Const", [value, suffix], start)
    return sort === "num" ? constant : make("Numeric", constant)
  }
  if (suffix !== undefined)
    scanner.fail(start, "this pattern takes no suffix", "it has the type of what it matches")
  if (scanner.eat("..=")) return make("ZRange", value, rangeEnd(parser))
  return scanner.eat("..") ? make("Int", value) : make("ZConst", value)
}

/** An operand of a comparison. A string there is a text unless its type says otherwise, since a tuple has no order. */
export function compared(parser: Parser, operand: Node): Node {
  const { primitive, span } = operand
  const isString = primitive.tag === "Tuple" && span!.source.text[span!.start] === '"'
  if (!isString || !builtinIn(parser.language, "expr", "TextLiteral")) return operand
  const text = (operand.held(0) as Node[]).map((each) => String.fromCharCode(each.held(0) as number)).join("")
  return parser.implied(span, "expr", "TextLiteral", text)
}
