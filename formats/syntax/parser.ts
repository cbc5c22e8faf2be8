import { type Diagnostic, didYouMean } from "../../src/diagnostics/index.ts"
import type { Language, Node, Primitive, Sort } from "../language.ts"
import { MAX_DIAGNOSTICS, MAX_NODES } from "../../src/framework/codes.ts"
import { node, postOrder } from "../../src/framework/tree.ts"
import { builtinIn } from "../builtin.ts"
import { SORTS } from "../languages.ts"
import type { Make } from "./blocks.ts"
import { type Deep, descend, run } from "../../src/framework/recurse.ts"
import { Scanner, Unreadable } from "./scanner.ts"
import { predefined } from "./sugar.ts"

const closers = { "(": ")", "[": "]", "{": "}" } as const

/** Thrown to give up a module that has too many nodes. */
export class TooLarge {}

/** What a call needs to know of a definition. */
export interface Callee {
  /** Whether it is a `fn` or a `const`. */
  readonly isFunction: boolean
  /** The sorts of its parameters, without its views. For a format that takes only expressions, this may be empty. */
  readonly sorts: () => readonly Sort[]
}

/** How a list goes on after an item that cannot be read. */
interface Recovery<T> {
  /** What stands for the item, whose text began at `start` and has now been skipped. */
  replace(start: number): T[]
  /** Whether the next item surely starts here, although no comma has come. */
  resumes?(): boolean
}

/** The names that other languages have for our primitives. */
const SYNONYMS: ReadonlyMap<string, string> = new Map(
  ["len", "length", "size"].map((name) => [name, "seq_length"]),
)

/** A longer text is not read again to see whether it is of another sort. */
const MAX_RETRIED = 400

/** What the parts of the grammar share: the cursor, the names in sight, and recovery from errors. */
export class Parser {
  readonly scanner: Scanner
  readonly language: Language
  /** The index of each definition that this file can call. */
  readonly definitions: ReadonlyMap<string, number>
  /** By that index. */
  readonly callees: readonly Callee[]
  /** The variables that are bound round the cursor, which hide constants. */
  readonly locals: string[] = []
  /** The definition's `format` parameters. */
  readonly formats: string[] = []
  readonly diagnostics: Diagnostic[]
  /** The nodes made so far, in all the files of the module. */
  readonly tally: { nodes: number }
  private readonly grammar: (parser: Parser, sort: Sort, precedence: number) => Deep<Node>
  /** Whether a bracket has been found unclosed, after which those around it cannot be trusted. */
  private unbalanced = false
  private isRetry = false

  constructor(
    scanner: Scanner,
    context: Pick<Parser, "language" | "definitions" | "callees" | "diagnostics" | "tally">,
    grammar: Parser["grammar"],
  ) {
    this.scanner = scanner
    this.language = context.language
    this.definitions = context.definitions
    this.callees = context.callees
    this.diagnostics = context.diagnostics
    this.tally = context.tally
    this.grammar = grammar
  }

  /** A node that spans from `start` to the last token read. */
  node(primitive: Primitive, args: readonly unknown[], start: number): Node {
    this.count(1)
    return node(primitive, args, this.scanner.spanFrom(start))
  }

  count(nodes: number): void {
    if ((this.tally.nodes += nodes) > MAX_NODES) throw new TooLarge()
  }

  make(sort: Sort, tag: string, args: readonly unknown[], start: number): Node {
    return this.node(this.language.byTag[sort].get(tag)!, args, start)
  }

  /** As `make`, for a primitive whose place an extension may have taken. */
  builtin(sort: Sort, tag: string, args: readonly unknown[], start: number): Node {
    const primitive = builtinIn(this.language, sort, tag)
    if (primitive) return this.node(primitive, args, start)
    return this.scanner.fail(
      start,
      `this needs the built-in \`${tag}\`, whose name or type an extension has taken`,
    )
  }

  /** A node that no text of its own stands for, such as a link in a record's chain of bindings. */
  readonly implied: Make = (span, sort, tag, ...args) => {
    this.count(1)
    return node(this.language.byTag[sort].get(tag)!, args, span)
  }

  /** A term whose operators bind at least this tightly. All nesting goes through here. */
  term(sort: Sort, precedence = 0): Deep<Node> {
    return descend(this.grammar(this, sort, precedence))
  }

  /** A term up to a comma or a closing bracket. A Format or Expr that cannot be read becomes a nameless hole. */
  *item(sort: Sort): Deep<Node> {
    const { at, depth } = this.scanner
    const bound = this.locals.length
    try {
      return yield* this.term(sort)
    } catch (exception) {
      if (sort !== "format" && sort !== "expr") throw exception
      this.recover(exception, depth)
      return this.make(sort, "Hole", [""], at)
    } finally {
      // A pattern's names are for what follows it.
      if (sort !== "pattern") this.unbind(bound)
    }
  }

  /** Forgets all but the first `count` locals. */
  unbind(count: number): void {
    if (this.locals.length > count) this.locals.length = count
  }

  /** Whether the text from `start` up to the cursor would be a whole term of a sort, with no unknown variable. */
  couldBe(sort: Sort, start: number): boolean {
    const { source, lastEnd } = this.scanner
    if (this.isRetry || lastEnd - start > MAX_RETRIED || this.diagnostics.length > MAX_DIAGNOSTICS)
      return false
    const { language, definitions, callees } = this
    const context = { language, definitions, callees, diagnostics: [], tally: { nodes: 0 } }
    const other = new Parser(new Scanner(source, start, lastEnd), context, this.grammar)
    other.isRetry = true
    other.formats.push(...this.formats)
    const tree = run(other.item(sort))
    const isUnknown = ({ primitive, args }: Node) =>
      primitive.tag === "Var" && !this.locals.includes(args[0] as string)
    const isWhole = other.scanner.atEnd && other.diagnostics.length === 0
    return (
      isWhole &&
      (sort === "format" || !postOrder(tree, (each) => each.primitive.sort !== "lambda").some(isUnknown))
    )
  }

  /** Fails on a name that means nothing in this sort. */
  unknown(sort: Sort, name: string, start: number): never {
    const { byCallName } = this.language
    const { definitions, callees, formats } = this
    function* namesIn(of: Sort): Iterable<string> {
      yield* byCallName[of].keys()
      if (of === "format") for (const names of [predefined.keys(), formats]) yield* names
      for (const [each, index] of definitions)
        if (of === (callees[index]!.isFunction ? "expr" : "format")) yield each
    }
    let help: string | undefined
    const isFormat = (text: string) =>
      predefined.has(text) || byCallName.format.has(text) || definitions.has(text)
    const unordered = name.replace(/(?<=8)[blx]e$/, "")
    if (sort === "format" && isFormat(`${name}be`) && isFormat(`${name}le`))
      help = `say which byte comes first: \`${name}be\` or \`${name}le\``
    else if (sort === "format" && predefined.has(unordered))
      help = `one byte has no order: write \`${unordered}\``
    else if (sort === "format" && this.diagnostics.length <= MAX_DIAGNOSTICS && this.locals.includes(name))
      help = `it is a value: use \`name = ...\` or \`compute(${name})\``
    else if (sort === "format" && byCallName.expr.has(name))
      help = "it is an expression: use `name = ...` or `compute(...)`"
    else if (sort === "expr" && isFormat(name)) help = "it is a format"
    else if (sort === "expr" && SYNONYMS.has(name)) help = `did you mean \`${SYNONYMS.get(name)}\`?`
    else if (this.diagnostics.length <= MAX_DIAGNOSTICS) help = didYouMean(name, namesIn(sort))
    return this.scanner.fail(start, `\`${name}\` is not ${SORTS[sort].noun}`, help, "unknown-name")
  }

  /** Reports what could not be read, and skips the rest of the item. */
  recover(exception: unknown, depth: number): void {
    if (!(exception instanceof Unreadable)) throw exception
    if (exception.diagnostic !== undefined) this.diagnostics.push(exception.diagnostic)
    this.scanner.skipItem(depth)
  }

  /**
   * Items between brackets, with commas. All are tried, but if one is lost and there is no `recovery`, the whole
   * is unreadable: checking the rest would only report the names and arguments that went with it.
   */
  *list<T>(
    open: keyof typeof closers,
    item: (position: number) => Deep<T>,
    recovery?: Recovery<T>,
  ): Deep<T[] & { comma?: boolean }> {
    const { scanner, diagnostics } = this
    const { at: start } = scanner
    scanner.expect(open)
    const { depth } = scanner
    const reported = diagnostics.length
    const items: T[] & { comma?: boolean } = []
    const atClose = (): boolean => scanner.atEnd || ")]}".includes(scanner.next)
    let lost = false
    while (!atClose()) {
      const { at } = scanner
      try {
        const read = yield* item(items.length)
        if (!atClose() && !scanner.sees(",")) {
          const missingComma = scanner.unexpected(`\`,\` or \`${closers[open]}\``)
          if (!scanner.atLineStart && !recovery?.resumes?.()) throw new Unreadable(missingComma)
          diagnostics.push(missingComma)
        }
        items.push(read)
      } catch (exception) {
        this.recover(exception, depth)
        if (recovery) for (const each of recovery.replace(at)) items.push(each)
        else lost = true
      }
      if (scanner.eat(",")) items.comma = true
    }
    if (!scanner.eat(closers[open])) this.unclosed(open, start, reported)
    if (lost) throw new Unreadable()
    return items
  }

  /** Whatever was reported since an unclosed bracket is likely its doing, so this replaces it. */
  private unclosed(open: keyof typeof closers, start: number, reported: number): never {
    const { scanner } = this
    if (!this.unbalanced && !scanner.sawOpenQuote) {
      const opener = { span: { source: scanner.source, start, end: start + 1 }, message: "to close this" }
      this.diagnostics.splice(reported, Infinity, {
        ...scanner.unexpected(`\`${closers[open]}\``),
        labels: [opener],
      })
    }
    this.unbalanced = true
    scanner.depth--
    throw new Unreadable()
  }
}
