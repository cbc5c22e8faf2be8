import { operator, named, value } from "../forms.ts"
import type { Type } from "../type.ts"
import { MAX_TYPE_DEPTH, Refusal, tooDeep } from "./refusal.ts"
import { type Token, Tokens, unquote } from "./tokens.ts"

/** The part of a language's table that says how to read types. */
export interface ReaderTable {
  /** The grammar. It reads nested types through `reader.type()`, which bounds their depth. */
  readonly read: (reader: Reader) => Type
}

/** What a reader needs of a language's syntax. */
export interface ReaderSyntax {
  readonly table: ReaderTable
  readonly tokenPattern: RegExp
  apply(written: string, typeArguments: readonly Type[], variables: ReadonlySet<string>): Type
}

/** One length has one spelling: `0x10` is `16`. A leading zero means octal in some languages, and is left alone. */
function inDecimal(source: string): string {
  const digits = /^\d/.test(source) ? source.replaceAll("_", "") : source
  return /^([1-9]\d*|0x[\da-f]+|0b[01]+|0o[0-7]+)$/i.test(digits) ? `${BigInt(digits)}` : source
}

/** A cursor over the tokens of a type, with the combinators that all ten grammars are written in. */
export class Reader {
  readonly #syntax: ReaderSyntax
  readonly #tokens: Tokens
  readonly #variables: ReadonlySet<string>
  #index = 0
  #depth = 0

  constructor(syntax: ReaderSyntax, text: string, variables: ReadonlySet<string>) {
    this.#syntax = syntax
    this.#tokens = new Tokens(text, syntax.tokenPattern)
    this.#variables = variables
  }

  /** Reads the whole text as one type. */
  whole(): Type {
    const type = this.type()
    if (this.peek().kind !== "end") this.fail("the end of the type")
    return type
  }

  type(): Type {
    return this.nested(this.#syntax.table.read)
  }

  /** Whether the type being read is the whole text, and not a part of another. */
  get isOutermost(): boolean {
    return this.#depth === 1
  }

  /** Runs a rule that may recurse. Every cycle of a grammar passes through here. */
  nested(rule: (reader: Reader) => Type): Type {
    this.checkDepth(this.#depth + 1)
    this.#depth++
    try {
      return this.bounded(rule(this))
    } finally {
      this.#depth--
    }
  }

  /** Checks a type that a loop has deepened, as in `T[][][]`. */
  bounded(type: Type): Type {
    this.checkDepth(type.depth)
    return type
  }

  /** Checks how many levels a loop has gathered before it builds them. */
  checkDepth(depth: number): void {
    if (depth > MAX_TYPE_DEPTH) throw tooDeep(this.peek().start)
  }

  fail(expected: string): never {
    const { kind, text, start } = this.peek()
    throw new Refusal(
      "syntax",
      `Expected ${expected}, found ${kind === "end" ? "the end" : `\`${text}\``}`,
      start,
    )
  }

  peek(ahead = 0): Token {
    return this.#tokens.at(this.#index + ahead)
  }

  /** The token after the bracketed group that opens `ahead` tokens from here. */
  afterGroup(ahead = 0): Token {
    return this.#tokens.at((this.#tokens.closerOf(this.#index + ahead) ?? Infinity) + 1)
  }

  next(): string {
    const { text } = this.peek()
    this.#index++
    return text
  }

  /** Whether these tokens come next, in order. */
  at(...texts: string[]): boolean {
    return texts.every((text, ahead) => this.peek(ahead).text === text)
  }

  atAny(texts: readonly string[], ahead = 0): boolean {
    return texts.includes(this.peek(ahead).text)
  }

  /** Consumes these tokens if they all come next. */
  eat(...texts: string[]): boolean {
    const isNext = this.at(...texts)
    if (isNext) this.#index += texts.length
    return isNext
  }

  eatAny(texts: readonly string[]): string | undefined {
    return this.atAny(texts) ? this.next() : undefined
  }

  expect(text: string): void {
    if (!this.eat(text)) this.fail(`\`${text}\``)
  }

  word(expected = "a name"): string {
    return this.peek().kind === "word" ? this.next() : this.fail(expected)
  }

  /** Consumes `name:`, which documents a parameter and is no part of its type. */
  skipLabel(): void {
    if (this.peek().kind === "word" && this.peek(1).text === ":") this.#index += 2
  }

  /** A type after an optional `name:`. */
  labelled(): Type {
    this.skipLabel()
    return this.type()
  }

  /** A qualified name, such as `a.b.C`. */
  path(separator: string): string {
    let path = this.word("a type")
    while (this.at(separator) && this.peek(1).kind === "word") path += this.next() + this.next()
    return path
  }

  /** The type that a name and its arguments stand for. */
  apply(name: string, typeArguments: readonly Type[] = []): Type {
    return this.#syntax.apply(name, typeArguments, this.#variables)
  }

  /** A qualified name in which any segment may take arguments, such as `a.Outer<T>.Inner`. */
  nominal(
    separator: string,
    readArguments: () => readonly Type[],
    name: string = this.path(separator),
  ): Type {
    const typeArguments = readArguments()
    const hasMembers = this.at(separator) && this.peek(1).kind === "word"
    return hasMembers
      ? this.members(named(name, typeArguments), separator, readArguments)
      : this.apply(name, typeArguments)
  }

  /** The `.Inner<T>` segments that follow a type. */
  members(owner: Type, separator: string, readArguments: () => readonly Type[]): Type {
    let type = owner
    while (this.at(separator) && this.peek(1).kind === "word") {
      this.next()
      type = this.bounded(operator("member", type, named(this.path(separator), readArguments())))
    }
    return type
  }

  /** Items between brackets, separated by commas, of which there may be a last. */
  list<Item>(open: string, close: string, item: () => Item): Item[] {
    const items: Item[] = []
    this.expect(open)
    while (!this.eat(close)) {
      items.push(item())
      if (!this.eat(",") && !this.at(close)) this.fail(`\`,\` or \`${close}\``)
    }
    return items
  }

  /** Type arguments, if the opening bracket comes next. There must then be at least one. */
  typeArguments(open: string, close: string, item: () => Type = () => this.type()): Type[] {
    if (!this.at(open)) return []
    if (!this.at(open, close)) return this.list(open, close, item)
    this.next()
    return this.fail("a type")
  }

  /** The members of a body in braces, which end at one of `separators` or at a new line. */
  body<Item>(separators: readonly string[], item: () => readonly Item[]): Item[] {
    const items: (readonly Item[])[] = []
    this.expect("{")
    while (!this.eat("}")) {
      items.push(item())
      if (!this.eatAny(separators) && !this.peek().startsLine && !this.at("}"))
        this.fail(`\`${separators[0]}\` or \`}\``)
    }
    return items.flat()
  }

  /** One or more operands with an infix operator between them. */
  separated(separator: string, operand: () => Type): Type[] {
    const operands = [operand()]
    while (this.eat(separator)) operands.push(operand())
    return operands
  }

  /** A type between brackets. */
  enclosed(open: string, close: string): Type {
    this.expect(open)
    const type = this.type()
    this.expect(close)
    return type
  }

  /** Runs a rule, and rewinds if it fails or is not followed by one of `followers`. */
  attempt(rule: () => Type, followers?: readonly string[]): Type | undefined {
    const start = this.#index
    try {
      const type = rule()
      if (!followers || this.atAny(followers)) return type
    } catch (thrown) {
      if (!(thrown instanceof Refusal) || thrown.reason !== "syntax") throw thrown
    }
    this.#index = start
    return undefined
  }

  /** The source of the bracketed group that opens here. */
  group(): string {
    return this.#sourceUpTo((this.#tokens.closerOf(this.#index) ?? this.fail("a bracket that is closed")) + 1)
  }

  /** A compile-time expression, kept as source. It runs up to one of `stops` outside brackets. */
  expression(stops: readonly string[]): Type {
    const start = this.#index
    // Angle brackets nest only where one of them could end the expression.
    const nestsAngles = stops.includes(">")
    let angles = 0
    while (angles > 0 || !this.atAny(stops)) {
      const { text } = this.peek()
      const closer = this.#tokens.closerOf(this.#index)
      if (closer === undefined && this.atAny(["", "(", ")", "[", "]", "{", "}"])) this.fail(`\`${stops[0]}\``)
      if (nestsAngles && text === ">") angles--
      if (nestsAngles && this.#atTemplateName()) angles++
      this.#index = (closer ?? this.#index) + 1
    }
    const end = this.#index
    this.#index = start
    if (end === start) this.fail("an expression")
    const source = this.#sourceUpTo(end)
    return this.#variables.has(source) ? this.apply(source) : value(inDecimal(source))
  }

  /** Only a declaration can tell `a<b>` from `a < b`. Without one, go by how people space them. */
  #atTemplateName(): boolean {
    const { kind, start, text } = this.peek()
    return (
      kind === "word" &&
      this.at(text, "<") &&
      this.peek(1).start === start + text.length &&
      !this.atAny(["<"], 2)
    )
  }

  /** Reads the string that comes next as a type, as in a Python forward reference. */
  quoted(): Type {
    const { start } = this.peek()
    const inner = new Reader(this.#syntax, unquote(this.next()), this.#variables)
    inner.#depth = this.#depth
    try {
      return inner.whole()
    } catch (thrown) {
      throw thrown instanceof Refusal
        ? new Refusal(thrown.reason, thrown.problem, start + 1 + thrown.offset)
        : thrown
    }
  }

  /** Consumes tokens and joins them, with one space wherever the source has a gap. */
  #sourceUpTo(end: number): string {
    let source = ""
    for (let previousEnd = this.peek().start; this.#index < end; this.#index++) {
      const { start, text } = this.peek()
      source += start > previousEnd ? ` ${text}` : text
      previousEnd = start + text.length
    }
    return source
  }
}
