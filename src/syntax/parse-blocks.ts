import type { Span } from "../diagnostics/index.ts"
import type { Node } from "../language/index.ts"
import type { Parser } from "./parser.ts"
import type { Deep } from "./recurse.ts"
import { type Scanner, textError } from "./scanner.ts"

/** A line of a block: `name <- format`, `name = expr`, either after `let`, or `_ <- format`. */
interface Step {
  readonly name: string | undefined
  readonly nameSpan: Span
  readonly isField: boolean
  readonly value: Node
}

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

/** The steps as nested bindings around `result`. Each spans from its own line to the block's end. */
function chain(parser: Parser, steps: readonly Step[], result: Node): Node {
  return steps.reduceRight((body, { name, nameSpan, isField, value }) => {
    const span = parser.scanner.spanFrom(nameSpan.start)
    const isExpr = value.primitive.sort === "expr"
    if (isExpr && !isField && name !== undefined)
      return parser.implied(span, "format", "Let", name, value, body)
    const read = isExpr ? parser.implied(value.span, "format", "Compute", value) : value
    return name === undefined
      ? parser.implied(span, "format", "MonadSeq", read, body)
      : parser.implied(span, "format", "LetFormat", read, name, body)
  }, result)
}

/** `{ a <- f, b = e }`, which is what doodle builds for a record: bindings, then a record of them. */
export function* record(parser: Parser): Deep<Node> {
  const { scanner } = parser
  const start = scanner.at
  const steps = yield* parser.list("{", () => step(parser))
  const span = scanner.spanFrom(start)

  const fields = new Map<string, Span>()
  for (const { name, nameSpan, isField } of steps) {
    const earlier = name === undefined ? undefined : fields.get(name)
    if (earlier !== undefined) {
      const error = textError("duplicate", nameSpan, `this record already has a field named \`${name}\``)
      parser.diagnostics.push({ ...error, labels: [{ span: earlier, message: "it is here" }] })
    } else if (isField) {
      fields.set(name!, nameSpan)
    }
  }
  const values = Array.from(fields, ([label, where]) => ({
    label,
    value: parser.implied(where, "expr", "Var", label),
  }))
  const result = parser.implied(span, "format", "Compute", parser.implied(span, "expr", "Record", values))
  const style = fields.size === steps.length ? "Record" : "PartialRecord"
  return parser.implied(span, "format", "Hint", style, chain(parser, steps, result))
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
    "primitive" in line ? { name: undefined, nameSpan: line.span!, isField: false, value: line } : line,
  )
  return chain(parser, steps, result)
}
