import type { Node, Sort } from "../language.ts"
import { chain, recordOf, type Step } from "./blocks.ts"
import type { Parser } from "./parser.ts"
import { type Deep, descend } from "../../src/framework/recurse.ts"
import { Scanner, textError } from "./scanner.ts"

const seesLet = (scanner: Scanner): boolean =>
  scanner.lookAhead(() => scanner.eatWord("let") && scanner.seesLabel)

function seesStep(scanner: Scanner): boolean {
  if (!scanner.seesLabel) return false
  return (
    seesLet(scanner) ||
    scanner.lookAhead(() => (scanner.skipToken(), scanner.sees("<-") || scanner.sees("=")))
  )
}

const atItemEnd = (scanner: Scanner): boolean => ",)]}".includes(scanner.next)

/** The value of a line. One that would read well after the other arrow gets one error, which says so. */
function* lineValue(parser: Parser, sort: "format" | "expr"): Deep<Node> {
  const { scanner, diagnostics } = parser
  const { at, depth } = scanner
  const reported = diagnostics.length
  const value = yield* parser.item(sort)
  const isCutShort = !atItemEnd(scanner) && !scanner.atLineStart && !seesStep(scanner)
  if ((diagnostics.length === reported && !isCutShort) || diagnostics[reported]?.code === "literal-range")
    return value
  const isSwapped = scanner.lookAhead(
    () => (scanner.skipItem(depth), parser.couldBe(sort === "format" ? "expr" : "format", at)),
  )
  if (!isSwapped) return value
  const help =
    sort === "format"
      ? "this is an expression: compute it with `=`, where `<-` reads a format"
      : "this is a format: read it with `<-`, where `=` computes an expression"
  diagnostics.splice(reported, Infinity, {
    ...(diagnostics[reported] ?? scanner.unexpected("`,` or `}`")),
    help,
  })
  scanner.skipItem(depth)
  return parser.make(sort, "Hole", [""], at)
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
  const value = yield* lineValue(parser, sort)
  if (name !== undefined) parser.locals.push(name)
  return { name, nameSpan, isField: !hidden && name !== undefined, value }
}

/** The lines of a block. In place of one that is lost, each new word in it is bound to a hole, since it may be its name. */
function* lines<Line>(
  parser: Parser,
  line: () => Deep<Line>,
): Deep<{ read: (Line | Step)[]; isWhole: boolean }> {
  const { scanner, locals } = parser
  const bound = locals.length
  let isWhole = true
  function replace(start: number): Step[] {
    isWhole = false
    const words = new Set<string>()
    for (const lost = new Scanner(scanner.source, start, scanner.lastEnd); !lost.atEnd; lost.skipToken())
      words.add(lost.peekWord() ?? "_")
    const value = parser.make("format", "Hole", [""], start)
    return Array.from(
      words,
      (name) => (locals.push(name), { name, nameSpan: value.span, isField: false, value }),
    )
  }
  const read = yield* parser.list<Line | Step>("{", line, { replace, resumes: () => seesStep(scanner) })
  parser.unbind(bound)
  return { read, isWhole }
}

/** `{ a <- f, b = e }`. If a line is lost, the others are checked, but nothing is known of the record's type. */
export function* record(parser: Parser): Deep<Node> {
  const { scanner } = parser
  const start = scanner.at
  const { read, isWhole } = yield* lines(parser, () => step(parser))
  const span = scanner.spanFrom(start)
  if (!isWhole) return chain(parser.implied, read, parser.make("format", "Hole", [""], start), span)
  return recordOf(parser.implied, read, span, ({ name, nameSpan }, earlier) => {
    const error = textError("duplicate", nameSpan!, `this record already has a field named \`${name}\``)
    parser.diagnostics.push({ ...error, labels: [{ span: earlier.nameSpan, message: "it is here" }] })
  })
}

/** The braces of `do { a <- f, g }`: bindings, then the format that gives the result. */
export function* doBlock(parser: Parser, start: number): Deep<Node> {
  const { scanner } = parser
  const { read, isWhole } = yield* lines<Step | Node>(parser, () =>
    seesStep(scanner) ? step(parser) : parser.item("format"),
  )
  const last = read.at(-1)
  const result = last !== undefined && "primitive" in last && isWhole ? (read.pop() as Node) : undefined
  if (!result && isWhole)
    parser.diagnostics.push(
      textError("syntax", scanner.spanFrom(start), "a `do` block ends with the format that gives its value"),
    )
  const steps = read.map((line): Step =>
    "primitive" in line ? { name: undefined, nameSpan: line.span, isField: false, value: line } : line,
  )
  return chain(
    parser.implied,
    steps,
    result ?? parser.make("format", "Hole", [""], start),
    scanner.spanFrom(start),
  )
}

/** Whether `} else` comes before the item ends. It does only in a conditional, so `if` can be a name too. */
export function seesElse(scanner: Scanner): boolean {
  const { depth } = scanner
  return scanner.lookAhead(() => {
    while (!scanner.atEnd && (scanner.depth > depth || !atItemEnd(scanner))) {
      const isClosing = scanner.sees("}")
      scanner.skipToken()
      if (isClosing && scanner.depth === depth && scanner.peekWord() === "else") return true
    }
    return false
  })
}

/** A term in braces, which for a format may be a record's own. */
function* branch(parser: Parser, sort: Sort): Deep<Node> {
  const { scanner } = parser
  if (
    sort === "format" &&
    scanner.lookAhead(() => scanner.eat("{") && (seesStep(scanner) || scanner.sees("}")))
  )
    return yield* record(parser)
  scanner.expect("{")
  const body = yield* parser.item(sort)
  scanner.expect("}")
  return body
}

/** What follows `if`: `c { a } else { b }`, which is a match on `true` and `false`. */
export function* conditional(parser: Parser, sort: Sort, start: number): Deep<Node> {
  const { scanner } = parser
  const condition = yield* parser.term("expr")
  const yes = {
    pattern: parser.implied({ ...scanner.spanFrom(start), end: start + 2 }, "pattern", "Bool", true),
    body: yield* branch(parser, sort),
  }
  if (!scanner.eatWord("else"))
    scanner.expected("`else`", sort === "format" ? "`maybe(condition, format)` needs none" : undefined)
  const pattern = parser.implied(yes.pattern.span, "pattern", "Bool", false)
  const inner = scanner.at
  const body = yield* scanner.eatWord("if") ? descend(conditional(parser, sort, inner)) : branch(parser, sort)
  return parser.make(sort, "Match", [condition, [yes, { pattern, body }]], start)
}
