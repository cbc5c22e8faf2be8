import type { Node } from "../language.ts"
import { chain, recordOf, type Step } from "./blocks.ts"
import type { Parser } from "./parser.ts"
import type { Deep } from "../../src/framework/recurse.ts"
import { type Scanner, textError } from "./scanner.ts"

const seesLet = (scanner: Scanner): boolean =>
  scanner.lookAhead(() => scanner.eatWord("let") && scanner.seesLabel)

function seesStep(scanner: Scanner): boolean {
  if (!scanner.seesLabel) return false
  return (
    seesLet(scanner) ||
    scanner.lookAhead(() => (scanner.skipToken(), scanner.sees("<-") || scanner.sees("=")))
  )
}

function* step(parser: Parser): Deep<Step> {
  const { scanner } = parser
  const hidden = seesLet(scanner) && scanner.eatWord("let")
  const start = scanner.at
  const name = scanner.eatWord("_") ? undefined : scanner.label("a field's name")
  const nameSpan = scanner.spanFrom(start)
  const sort = scanner.eat("<-") ? "format" : scanner.eat("=") ? "expr" : undefined
  if (sort === undefined)
    return scanner.expected("`<-` or `=`", "`name <- format` reads a field; `name = expr` computes one")
  return { name, nameSpan, isField: !hidden && name !== undefined, value: yield* parser.item(sort) }
}

/** `{ a <- f, b = e }`. */
export function* record(parser: Parser): Deep<Node> {
  const { scanner } = parser
  const start = scanner.at
  const steps = yield* parser.list("{", () => step(parser))
  return recordOf(parser.implied, steps, scanner.spanFrom(start), ({ name, nameSpan }, earlier) => {
    const error = textError("duplicate", nameSpan!, `this record already has a field named \`${name}\``)
    parser.diagnostics.push({ ...error, labels: [{ span: earlier.nameSpan, message: "it is here" }] })
  })
}

/** The braces of `do { a <- f, g }`: bindings, then the format that gives the result. */
export function* doBlock(parser: Parser, start: number): Deep<Node> {
  const { scanner } = parser
  const lines = yield* parser.list<Step | Node>("{", () =>
    seesStep(scanner) ? step(parser) : parser.item("format"),
  )
  const result = lines.pop()
  if (result === undefined || !("primitive" in result)) {
    return scanner.fail(start, "a `do` block ends with the format that gives its value")
  }
  const steps = lines.map((line): Step =>
    "primitive" in line ? { name: undefined, nameSpan: line.span, isField: false, value: line } : line,
  )
  return chain(parser.implied, steps, result, scanner.spanFrom(start))
}
