import { type Diagnostic, didYouMean } from "../../src/diagnostics/index.ts"
import type { Language, Node, Primitive, Sort } from "../language.ts"
import { MAX_DIAGNOSTICS, MAX_NODES } from "../../src/framework/codes.ts"
import { node } from "../../src/framework/tree.ts"
import { SORTS } from "../languages.ts"
import type { Make } from "./blocks.ts"
import { type Deep, descend } from "../../src/framework/recurse.ts"
import { type Scanner, Unreadable } from "./scanner.ts"
import { predefined } from "./sugar.ts"

const closers = { "(": ")", "[": "]", "{": "}" } as const

/** Thrown to give up a module that has too many nodes. */
export class TooLarge {}

/** What the parts of the grammar share: the cursor, the names in sight, and recovery from errors. */
export class Parser {
  readonly scanner: Scanner
  readonly language: Language
  /** The index of each definition that this file can call. */
  readonly definitions: ReadonlyMap<string, number>
  readonly diagnostics: Diagnostic[]
  /** The nodes made so far, in all the files of the module. */
  readonly tally: { nodes: number }
  private readonly grammar: (parser: Parser, sort: Sort, precedence: number) => Deep<Node>
  /** Whether a bracket has been found unclosed, after which those around it cannot be trusted. */
  private unbalanced = false

  constructor(
    scanner: Scanner,
    context: Pick<Parser, "language" | "definitions" | "diagnostics" | "tally">,
    grammar: Parser["grammar"],
  ) {
    this.scanner = scanner
    this.language = context.language
    this.definitions = context.definitions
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
    try {
      return yield* this.term(sort)
    } catch (exception) {
      if (sort !== "format" && sort !== "expr") throw exception
      this.recover(exception, depth)
      return this.make(sort, "Hole", [""], at)
    }
  }

  /** Fails on a name that means nothing in this sort. */
  unknown(sort: Sort, name: string, start: number): never {
    const { byCallName } = this.language
    const { definitions } = this
    function* namesIn(of: Sort): Iterable<string> {
      yield* byCallName[of].keys()
      if (of === "format") for (const names of [predefined, definitions]) yield* names.keys()
    }
    let help: string | undefined
    if (sort === "format" && byCallName.expr.has(name))
      help = "it is an expression: use `name = ...` or `compute(...)`"
    else if (sort === "expr" && (byCallName.format.has(name) || definitions.has(name)))
      help = "it is a format"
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
   * Items between brackets, with commas. All are tried, but if one is lost the whole is unreadable:
   * checking the rest would only report the names and arguments that went with it.
   */
  *list<T>(open: keyof typeof closers, item: (position: number) => Deep<T>): Deep<T[] & { comma?: boolean }> {
    const { scanner, diagnostics } = this
    const { at: start } = scanner
    scanner.expect(open)
    const { depth } = scanner
    const reported = diagnostics.length
    const items: T[] & { comma?: boolean } = []
    const atClose = (): boolean => scanner.atEnd || ")]}".includes(scanner.next)
    let lost = false
    while (!atClose()) {
      try {
        items.push(yield* item(items.length))
        if (!atClose() && !scanner.sees(",")) {
          const missingComma = scanner.unexpected(`\`,\` or \`${closers[open]}\``)
          if (!scanner.atLineStart) throw new Unreadable(missingComma)
          diagnostics.push(missingComma)
        }
      } catch (exception) {
        this.recover(exception, depth)
        lost = true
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
