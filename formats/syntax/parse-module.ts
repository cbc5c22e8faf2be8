import type { Diagnostic, Source, Span } from "../../src/diagnostics/index.ts"
import { builtinLanguage } from "../builtin.ts"
import { TOO_MANY_NODES } from "../../src/framework/codes.ts"
import type { Definition, Language, Module, Parameter } from "../language.ts"
import { eatViewMarker } from "./parse-calls.ts"
import { type } from "./parse-data.ts"
import { term } from "./parse-terms.ts"
import { Parser, TooLarge } from "./parser.ts"
import { type Deep, descend, MAX_NESTING, run, TOO_DEEP, TooDeep } from "../../src/framework/recurse.ts"
import { Scanner, textError, Unreadable } from "./scanner.ts"

/** How to read `.uvar` text. */
export interface ParseOptions {
  /** What messages call the text, and what `resolve` is given as the importer's name. */
  readonly name?: string | undefined
  readonly language?: Language | undefined
  /** Finds what `import "path"` means in the source named `importer`. One name must mean one file. An error's message is reported. */
  readonly resolve?: ((path: string, importer: string) => Source | Error) | undefined
}

/** What could be read of a text and those that it imports, with a nameless hole for each part that could not. */
export interface Parsed {
  /** Imported definitions come first. */
  readonly module: Module
  readonly diagnostics: readonly Diagnostic[]
}

/** Where an import or a definition lies. Each is parsed alone, so that an error stays inside it. */
interface Section {
  readonly keyword: "format" | "import"
  /** The definition's name, or the imported path. */
  readonly name: string
  readonly nameSpan: Span
  end: number
}

/** Reads `format name` or `import "path"`, if that comes next. Elsewhere both words are ordinary names. */
function heading(scanner: Scanner): Omit<Section, "end"> | undefined {
  const keyword = scanner.peekWord()
  if (keyword !== "format" && keyword !== "import") return undefined
  const first = scanner.atLineStart
  const opens = (): boolean => {
    scanner.eat(keyword)
    if (keyword === "import") return scanner.sees('"')
    return scanner.seesLabel && (first || (scanner.skipToken(), scanner.sees("=") || scanner.sees("(")))
  }
  if (!scanner.lookAhead(opens)) return undefined
  scanner.eat(keyword)
  const start = scanner.at
  const name = keyword === "import" ? scanner.quoted('"') : scanner.name()
  return { keyword, name, nameSpan: scanner.spanFrom(start) }
}

/** Tokens on one line that cannot open a section, a bracket, a quotation or a comment. One match skips many. */
const UNREMARKABLE = /(?:(?!format|import)\w+\b(?![\x80-\uffff])|[-+*%&|!<>=:,.#? ]){1,1000}/y

/**
 * Finds the sections first, because a definition can be used above the place where it stands. Brackets
 * that nest too deeply are refused here, where they are only counted.
 */
function outline(scanner: Scanner, diagnostics: Diagnostic[]): Section[] {
  const sections: Section[] = []
  for (let first = true; !scanner.atEnd; first = false) {
    const start = scanner.at
    let found: ReturnType<typeof heading>
    try {
      found = heading(scanner)
      if (found === undefined && first) scanner.expected("`format name = ...` or an import")
      if (found === undefined) {
        scanner.skipTokens(UNREMARKABLE)
        if (scanner.depth >= MAX_NESTING) throw new TooDeep()
        continue
      }
    } catch (exception) {
      if (!(exception instanceof Unreadable)) throw exception
      diagnostics.push(exception.diagnostic!)
    }
    scanner.depth = 0
    const last = sections.at(-1)
    if (last !== undefined) last.end = Math.min(last.end, start)
    if (found !== undefined) sections.push({ ...found, end: scanner.source.text.length })
  }
  return sections
}

function* signature(parser: Parser): Deep<Pick<Definition, "parameters" | "views">> {
  const { scanner } = parser
  const parameters: Parameter[] = []
  const views: string[] = []
  const seen = new Set<string>()
  function* parameter(): Deep<void> {
    const isView = eatViewMarker(parser)
    const start = scanner.at
    const name = scanner.name("a parameter")
    const key = `${isView} ${name}`
    if (seen.has(key))
      scanner.fail(start, `there is already a parameter named \`${name}\``, undefined, "duplicate")
    seen.add(key)
    if (isView) views.push(name)
    else
      parameters.push({
        name,
        type: scanner.eat(":") ? yield* type(parser) : undefined,
        span: scanner.spanFrom(start),
      })
  }
  if (scanner.sees("(")) yield* parser.list("(", parameter)
  scanner.expect("=")
  return { parameters, views }
}

function expectEnd({ scanner, diagnostics }: Parser, reported: number): void {
  if (!scanner.atEnd && diagnostics.length === reported)
    diagnostics.push(scanner.unexpected("the next definition"))
}

function* definition(parser: Parser, { name, nameSpan: span }: Section): Deep<Definition> {
  const reported = parser.diagnostics.length
  let declared: Pick<Definition, "parameters" | "views">
  try {
    declared = yield* signature(parser)
  } catch (exception) {
    parser.recover(exception, 0)
    const format = parser.make("format", "Hole", [""], span.start) as Definition["format"]
    return { name, span, format, malformed: true }
  }
  const format = (yield* parser.item("format")) as Definition["format"]
  expectEnd(parser, reported)
  return { name, span, format, ...declared }
}

/** Parses a text and all that it imports. It goes on after an error, and reports each once. */
export function parseModule(text: string, options: ParseOptions = {}): Parsed {
  const { name = "<input>", language = builtinLanguage, resolve } = options
  const definitions: Definition[] = []
  const nameSpans: Span[] = []
  const diagnostics: Diagnostic[] = []
  /** The definitions in sight in each file, by the file's name. A file that is still being read has none. */
  const files = new Map<string, ReadonlyMap<string, number> | undefined>()

  const tally = { nodes: 0 }
  /** The scanner in use, which locates a refusal of the whole module. */
  let latest = new Scanner({ name, text })

  function* imported({ name: path, nameSpan }: Section): Deep<ReadonlyMap<string, number> | undefined> {
    const found =
      resolve?.(path, nameSpan.source.name) ?? new Error("imports need a resolver, and none was given")
    if (found instanceof Error) diagnostics.push(textError("import", nameSpan, found.message))
    else if (!files.has(found.name)) return yield* descend(load(found))
    else if (files.get(found.name) !== undefined) return files.get(found.name)
    else
      diagnostics.push(textError("import-cycle", nameSpan, `\`${found.name}\` imports itself by way of this`))
    return undefined
  }

  function* load(source: Source): Deep<ReadonlyMap<string, number>> {
    files.set(source.name, undefined)
    const sections = outline((latest = new Scanner(source)), diagnostics)
    const visible = new Map<string, number>()
    const context = { language, definitions: visible, diagnostics, tally }
    const parserOf = ({ nameSpan, end }: Section): Parser =>
      new Parser((latest = new Scanner(source, nameSpan.end, end)), context, term)
    const introduce = (label: string, index: number, span: Span): void => {
      const earlier = visible.get(label) ?? index
      visible.set(label, earlier)
      if (earlier === index) return
      const error = textError("duplicate", span, `there is already a definition named \`${label}\``)
      diagnostics.push({ ...error, labels: [{ span: nameSpans[earlier], message: "it is here" }] })
    }

    let complete = true
    for (const section of sections.filter(({ keyword }) => keyword === "import")) {
      expectEnd(parserOf(section), diagnostics.length)
      const names = yield* imported(section)
      complete &&= names !== undefined
      for (const [label, index] of names ?? []) introduce(label, index, section.nameSpan)
    }
    const own = sections.filter(({ keyword }) => keyword === "format")
    for (const section of own) introduce(section.name, nameSpans.push(section.nameSpan) - 1, section.nameSpan)
    const reported = diagnostics.length
    for (const section of own) definitions.push(yield* definition(parserOf(section), section))
    // The names that a failed import would have brought are not further mistakes.
    if (!complete)
      for (const each of diagnostics.splice(reported))
        if (each.code !== "unknown-name") diagnostics.push(each)
    files.set(source.name, visible)
    return visible
  }

  try {
    run(load({ name, text }))
    return { module: { definitions }, diagnostics }
  } catch (exception) {
    if (!(exception instanceof TooDeep || exception instanceof TooLarge)) throw exception
    const [code, message] =
      exception instanceof TooDeep ? (["syntax", TOO_DEEP] as const) : (["too-many", TOO_MANY_NODES] as const)
    return {
      module: { definitions: [] },
      diagnostics: [textError(code, latest.spanFrom(latest.at), message)],
    }
  }
}
