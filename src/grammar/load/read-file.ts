/** Reads an `.auf` file as it is written, with no name resolved. */
import { curlyQuoteHelp, didYouMean, type Source, type Span } from "../../diagnostics/index.ts"
import type { Rule } from "../grammar.ts"
import { LIMITS } from "../limits.ts"
import type { Keywords } from "../terminal.ts"
import { readRule } from "./read-rule.ts"
import { type Report, textOf, within } from "./report.ts"

export interface WrittenSymbol {
  readonly kind: "literal" | "regex" | "name"
  readonly span: Span
  readonly binding: string | undefined
}

interface WrittenProduction {
  readonly head: Span
  readonly rule: Span | undefined
  readonly alternatives: { readonly symbols: readonly WrittenSymbol[]; readonly span: Span }[]
}

export interface WrittenFile {
  readonly productions: WrittenProduction[]
  readonly rules: Rule[]
  readonly keywords: Keywords
  start: Span | undefined
}

const HEAD = /^([^\s()|]+)\s*(?:\(\s*(?:([^()\s](?:[^()]*[^()\s])?)\s*)?\)\s*)?$/d
const START = /^%start\s+(\S+)$/d
const KEYWORDS = /^%keywords(?!\S)(?!.*::=)/
const PIECE =
  /\||(?<body>(?<literal>'[^']*'|"[^"]*")|(?<regex>\/(?:\\.|\[(?:\\.|[^\\\]])*\]|[^\\/[])+\/)|[^\s|'"/[][^\s|[]*)(?:\[(?<binding>[^\s\]]*)\])?|\S+/gu
const LONG_LINE = new RegExp(String.raw`(?<![^\r\n])[^\r\n]{${LIMITS.line + 1}}`)

const isEmptyMark = ({ span }: WrittenSymbol): boolean => ["ε", "%empty"].includes(textOf(span))

function groupOf(line: Span, match: RegExpExecArray, group: number): Span | undefined {
  return match[group] ? within(line, ...match.indices![group]!) : undefined
}

/** The runs of lines between blank lines, trimmed and without comments. */
function blocksOf(source: Source): Span[][] {
  const blocks: Span[][] = [[]]
  for (const { 1: line, index } of source.text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const text = line!.trim()
    const start = index + line!.length - line!.trimStart().length
    if (text === "") blocks.push([])
    else if (!text.startsWith("//")) blocks.at(-1)!.push({ source, start, end: start + text.length })
  }
  return blocks
}

function checkSize(source: Source, report: Report): void {
  const refuse = (start: number, message: string): void =>
    report.error("limit", { source, start, end: start + 1 }, message)
  const long = source.text.slice(0, LIMITS.file).search(LONG_LINE)
  if (long >= 0) refuse(long, `this line has more than ${LIMITS.line} characters`)
  else if (source.text.length > LIMITS.file)
    refuse(LIMITS.file, `the grammar has more than ${LIMITS.file} characters`)
}

export function readFile(source: Source, report: Report): WrittenFile {
  const keywords = { words: false, "ignore-case": false }
  const file: WrittenFile = { productions: [], rules: [], keywords, start: undefined }
  checkSize(source, report)
  if (report.failed) return file
  for (const block of blocksOf(source)) {
    const lines = block.filter((line) => !readDirective(line, file, report))
    if (lines.some((line) => textOf(line).includes("::="))) readProductions(lines, file, report)
    else if (lines.length > 0) {
      const rule = readRule(lines, report)
      if (rule) file.rules.push(rule)
    }
  }
  const symbols = file.productions.flatMap(({ alternatives }) => alternatives.flatMap((one) => one.symbols))
  const excess = symbols[LIMITS.symbols]
  if (excess) report.error("limit", excess.span, `the grammar has more than ${LIMITS.symbols} symbols`)
  return file
}

function readDirective(line: Span, file: WrittenFile, report: Report): boolean {
  if (KEYWORDS.test(textOf(line))) {
    readKeywords(line, file.keywords, report)
    return true
  }
  const match = START.exec(textOf(line))
  if (match && file.start) report.error("duplicate-start", line, "the start symbol is already named")
  if (match) file.start ??= groupOf(line, match, 1)
  return match !== null
}

function readKeywords(line: Span, keywords: Keywords, report: Report): void {
  const message = "`%keywords` takes `words`, `ignore-case` or both"
  const options = [...textOf(line).matchAll(/[^\s,]+/g)].slice(1)
  if (options.length === 0) report.error("directive-syntax", line, message)
  for (const { 0: option, index } of options) {
    const span = within(line, index, index + option.length)
    if (Object.hasOwn(keywords, option)) keywords[option as keyof Keywords] = true
    else report.error("directive-syntax", span, message, didYouMean(option, Object.keys(keywords)))
  }
}

function readProductions(lines: readonly Span[], file: WrittenFile, report: Report): void {
  let alternatives: WrittenProduction["alternatives"] | undefined
  for (const line of lines) {
    const text = textOf(line)
    const split = text.indexOf("::=")
    if (text.startsWith("|") && alternatives) readAlternatives(line, alternatives, report)
    else if (split < 0) {
      const help = "a production goes on with `|`, and a typing rule needs a blank line before it"
      report.error("stray-line", line, "this line belongs to no production", help)
    } else {
      alternatives = []
      const head = HEAD.exec(text.slice(0, split))
      if (head)
        file.productions.push({ head: groupOf(line, head, 1)!, rule: groupOf(line, head, 2), alternatives })
      else
        report.error(
          "production-syntax",
          within(line, 0, split),
          "expected `Name` or `Name(rule)` before `::=`",
        )
      readAlternatives(within(line, split + "::=".length, text.length), alternatives, report)
    }
  }
}

function readAlternatives(line: Span, into: WrittenProduction["alternatives"], report: Report): void {
  const runs: WrittenSymbol[][] = [[]]
  for (const { 0: piece, index, groups } of textOf(line).matchAll(PIECE)) {
    if (piece === "|") {
      runs.push([])
      continue
    }
    const { body, literal, regex, binding } = groups!
    const mistake = mistakeIn(piece, groups!)
    if (mistake) {
      report.error(
        "production-syntax",
        within(line, index, index + piece.length),
        mistake,
        curlyQuoteHelp(piece),
      )
      return
    }
    const kind = literal ? "literal" : regex ? "regex" : "name"
    runs.at(-1)!.push({ kind, span: within(line, index, index + body!.length), binding })
  }
  for (const run of runs.filter(({ length }) => length > 0)) {
    const mark = run.find(isEmptyMark)
    if (mark && (run.length > 1 || mark.binding)) {
      report.error("production-syntax", mark.span, "the empty alternative must stand alone and unbound")
    }
    into.push({ symbols: mark ? [] : run, span: { ...run[0]!.span, end: run.at(-1)!.span.end } })
  }
}

function mistakeIn(piece: string, groups: Record<string, string | undefined>): string | undefined {
  const { body, literal, regex, binding } = groups
  if (piece.startsWith("//")) return "a comment must have a line of its own"
  if (/^['"/]/.test(piece) && !body)
    return `this ${piece.startsWith("/") ? "regex" : "quote"} is never closed`
  if (!body || binding === "") return "a binding is a name in brackets, directly after its symbol"
  if (literal?.length === 2) return "a literal cannot be empty; write `ε` for the empty alternative"
  if (literal || regex) return undefined
  if (/^[‘’“”]/.test(body)) return "a literal starts with `'` or `\"`"
  if (body === "::=") return "a production must start on a line of its own"
  return /[()]|[*+?]$/.test(body)
    ? "there is no grouping or repetition; write a production for it"
    : undefined
}
