import type { Diagnostic, Source, Span } from "../../src/diagnostics/index.ts"
import { builtinLanguage } from "../builtin.ts"
import { TOO_MANY_NODES } from "../../src/framework/codes.ts"
import type { Definition, Language, Module, Node, Parameter, Sort } from "../language.ts"
import { resolveOverloads } from "../overloads.ts"
import { eatMarker } from "./parse-calls.ts"
import { type } from "./parse-data.ts"
import { term } from "./parse-terms.ts"
import { type Callee, Parser, TooLarge } from "./parser.ts"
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
  readonly keyword: "format" | "fn" | "const" | "import"
  /** The definition's name, or the imported path. */
  readonly name: string
  readonly nameSpan: Span
  end: number
}

/** What may follow the name in each heading. */
const AFTER_NAME = { format: "=(", fn: "(", const: "=:" } as const

/** Reads `format name`, `fn name`, `const name` or `import "path"`, if that comes next. Elsewhere those words are names. */
function heading(scanner: Scanner): Omit<Section, "end"> | undefined {
  const keyword = scanner.peekWord()
  if (keyword !== "format" && keyword !== "fn" && keyword !== "const" && keyword !== "import")
    return undefined
  const first = scanner.atLineStart
  const opens = (): boolean => {
    scanner.eat(keyword)
    if (keyword === "import") return scanner.sees('"')
    if (!scanner.seesLabel) return false
    scanner.skipToken()
    const isFollowed = !scanner.atEnd && AFTER_NAME[keyword].includes(scanner.next)
    if (keyword !== "format") return isFollowed && (first || scanner.depth === 0)
    // In brackets, `format name` may be a parameter.
    return isFollowed || (first && (scanner.depth === 0 || !",:)".includes(scanner.next)))
  }
  if (!scanner.lookAhead(opens)) return undefined
  scanner.eat(keyword)
  const start = scanner.at
  const name = keyword === "import" ? scanner.quoted('"') : scanner.name()
  return { keyword, name, nameSpan: scanner.spanFrom(start) }
}

/** Tokens on one line that cannot open a section, a bracket, a quotation or a comment. One match skips many. */
const UNREMARKABLE = /(?:(?!format|import|fn\b|const\b)\w+\b(?![\x80-\uffff])|[-+*%&|!<>=:,.#?^~ ]){1,1000}/y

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

function* signature(parser: Parser, { keyword }: Section): Deep<Pick<Definition, "parameters" | "views">> {
  const { scanner } = parser
  const parameters: Parameter[] = []
  const views: string[] = []
  const seen = new Set<string>()
  function* parameter(): Deep<void> {
    const { at } = scanner
    const isView = eatMarker(parser, "view")
    const isFormat = !isView && eatMarker(parser, "format")
    if (keyword !== "format" && (isView || isFormat))
      scanner.fail(at, "a function reads nothing, so it takes only values")
    const start = scanner.at
    const name = scanner.name("a parameter")
    const key = `${isView} ${name}`
    if (seen.has(key))
      scanner.fail(start, `there is already a parameter named \`${name}\``, undefined, "duplicate")
    seen.add(key)
    if (isView) return void views.push(name)
    ;(isFormat ? parser.formats : parser.locals).push(name)
    parameters.push({
      name,
      type: scanner.eat(":") ? yield* type(parser) : undefined,
      span: scanner.spanFrom(start),
      ...(isFormat && { namespace: "format" }),
    })
  }
  if (scanner.sees("(")) yield* parser.list("(", parameter)
  return { parameters, views }
}

/** A call can stand above its definition, so the heading is read once more for it, if it can matter. */
function calleeOf(section: Section, parserOf: () => Parser): Callee {
  const { keyword, nameSpan, end } = section
  let known: readonly Sort[] | undefined
  function read(): readonly Sort[] {
    if (keyword === "const") return []
    if (keyword === "format" && !nameSpan.source.text.slice(nameSpan.end, end).includes("format")) return []
    try {
      const { parameters = [] } = run(signature(parserOf(), section))
      return parameters.map(({ namespace }) => (namespace === "format" ? "format" : "expr"))
    } catch (exception) {
      if (exception instanceof Unreadable) return []
      throw exception
    }
  }
  return { isFunction: keyword !== "format", sorts: () => (known ??= read()) }
}

/** What follows a definition's parameters. */
function* body(parser: Parser, { keyword }: Section): Deep<Node> {
  const { scanner } = parser
  const annotation = keyword === "const" && scanner.eat(":") ? yield* type(parser) : undefined
  scanner.expect("=")
  if (keyword === "format") return yield* parser.item("format")
  const { at } = scanner
  const value = yield* parser.item("expr")
  const whole = annotation ? parser.make("expr", "Annotated", [value, annotation], at) : value
  return parser.builtin("format", "FunctionBody", [whole], at)
}

function expectEnd({ scanner, diagnostics }: Parser, reported: number): void {
  if (!scanner.atEnd && diagnostics.length === reported)
    diagnostics.push(scanner.unexpected("the next definition"))
}

function* definition(parser: Parser, section: Section): Deep<Definition> {
  const { name, nameSpan: span } = section
  const reported = parser.diagnostics.length
  try {
    const declared = yield* signature(parser, section)
    const format = (yield* body(parser, section)) as Definition["format"]
    expectEnd(parser, reported)
    return { name, span, format, ...declared }
  } catch (exception) {
    parser.recover(exception, 0)
    const format = parser.make("format", "Hole", [""], span.start) as Definition["format"]
    return { name, span, format, malformed: true }
  }
}

/** Parses a text and all that it imports. It goes on after an error, and reports each once. */
export function parseModule(text: string, options: ParseOptions = {}): Parsed {
  const parsed = parseAsWritten(text, options)
  if (parsed.diagnostics.length > 0) return parsed
  // What `"RIFF"` or `==` stands for can depend on types, and the module may be stored before it is checked.
  const { module, inferred } = resolveOverloads(parsed.module, options.language ?? builtinLanguage)
  const holds = typeof inferred !== "string" && inferred.conflicts.length + inferred.problems.length === 0
  return holds ? { module, diagnostics: [] } : parsed
}

/** @internal As `parseModule`, with all overloaded text in its first reading. Checking resolves that. */
export function parseAsWritten(text: string, options: ParseOptions = {}): Parsed {
  const { name = "<input>", language = builtinLanguage, resolve } = options
  const definitions: Definition[] = []
  const nameSpans: Span[] = []
  const callees: Callee[] = []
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
    const context = { language, definitions: visible, callees, diagnostics, tally }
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
    const own = sections.filter(({ keyword }) => keyword !== "import")
    for (const section of own) {
      const { nameSpan, end } = section
      callees.push(
        calleeOf(
          section,
          () => new Parser(new Scanner(source, nameSpan.end, end), { ...context, diagnostics: [] }, term),
        ),
      )
      introduce(section.name, nameSpans.push(nameSpan) - 1, nameSpan)
    }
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
