/**
 * Reads a text by a grammar's notations: precedence climbing, in which every construct that could stand at a place is
 * tried and the longest reading wins. Each term is read once at each place, and nesting costs no call stack.
 */
import type { Source } from "../diagnostics/index.ts"
import type { LexemeState } from "../mask/lexeme.ts"
import { mapSubtrees } from "./children.ts"
import type { Grammar } from "./grammar.ts"
import { identifierPattern, isIdentifier } from "./lexical.ts"
import type { Construct, Leaf, Notation } from "./notation.ts"
import { type Deep, descend, run } from "./recurse.ts"
import { type Node, node } from "./tree.ts"

/** A construct as the parser tries it. One with a `left` goes on from a term that binds so tightly. */
export interface Reading {
  readonly construct: Construct<Node>
  readonly left: number | undefined
}

/** How the text at a place is mended: some of it is skipped, and then a term or a word may be taken as if it were there. */
export interface Repair {
  readonly to: number
  readonly missing?: "term" | { readonly word: string } | undefined
}

export interface Syntax {
  readonly grammar: Grammar
  readonly readings: ReadonlyMap<string, readonly Reading[]>
  /** The node for a term that did not parse. */
  missing(sort: string): Node
}

/** What was read, and where its last lexeme ends. A place is an offset, or half past one once a missing thing is taken there.
 * What is missing at the end of the text has the offsets after it. */
interface Read<Value = unknown> {
  readonly value: Value
  readonly end: number
}

/** What would have let the parser go on from the furthest place that it reached. */
export interface Failure {
  readonly at: number
  readonly words: Set<string>
  readonly nouns: Set<string>
}

interface Memo {
  readonly read: Read<Node> | undefined
  /** The furthest place that was looked at. */
  readonly reach: number
}

/** Among a failure's nouns: what was found would have done, but for the blank before it. */
export const NO_BLANK = "no blank"

const IDENTIFIER = new RegExp(identifierPattern, "uy")
const BLANKS = /\s*/y
const FUSED = /^\p{ID_Continue}{2}/u
const encoder = new TextEncoder()

export class Parser {
  readonly repairs: Map<number, Repair> = new Map()
  failure: Failure = { at: -1, words: new Set(), nouns: new Set() }
  private readonly source: Source
  private readonly text: string
  private readonly syntax: Syntax
  private readonly memos = new Map<string, Memo>()
  private reach = 0
  /** The term that a construct goes on from, until its first leaf takes it. */
  private left: Read<Node> | undefined

  constructor(source: Source, syntax: Syntax) {
    this.source = source
    this.text = source.text
    this.syntax = syntax
  }

  /** The whole text as a term, unless `failure` says why not. */
  *whole(sort: string, precedence = 0): Deep<Node | undefined> {
    this.failure = { at: -1, words: new Set(), nouns: new Set() }
    const read = yield* this.term(sort, precedence, 0)
    if (!read) return undefined
    if (this.next(read.end) >= this.text.length && !this.repairs.has(this.next(read.end))) return read.value
    return this.fail(this.next(read.end), "nouns", "the end")
  }

  /** Changes how the text is mended at a place, and forgets what that may change. */
  repair(at: number, repair: Repair | undefined): void {
    if (repair) this.repairs.set(at, repair)
    else this.repairs.delete(at)
    for (const [key, { reach }] of this.memos) if (reach >= at) this.memos.delete(key)
  }

  /** Where the next lexeme starts, whatever is mended. */
  afterBlanks(from: number): number {
    const { text } = this
    const { comment } = this.syntax.grammar
    for (let at = from; ;) {
      BLANKS.lastIndex = at
      BLANKS.test(text)
      at = BLANKS.lastIndex
      if (!comment || !text.startsWith(comment, at)) return at
      while (at < text.length && !"\r\n".includes(text[at]!)) at++
    }
  }

  /** The longest word, symbol or token at an offset, or else one character. */
  lexemeAt(at: number): string {
    const { text } = this
    const { symbols, tokens } = this.syntax.grammar
    const lengths = [
      this.identifierAt(at)?.length ?? 0,
      ...symbols.map((symbol) => (text.startsWith(symbol, at) ? symbol.length : 0)),
      ...tokens.map((token) => this.longest(token, at) - at),
    ]
    return text.slice(at, at + Math.max(text.codePointAt(at)! > 0xffff ? 2 : 1, ...lengths))
  }

  /** Advice for a term that starts at an offset, but binds too loosely to stand there. */
  bracketsHelp(at: number): string | undefined {
    const sorts = Array.from(this.syntax.grammar.sorts).filter(([, { noun }]) => this.failure.nouns.has(noun))
    const isTerm = sorts.some(([sort]) => run(new Parser(this.source, this.syntax).term(sort, 0, at)))
    return isTerm ? "what starts here needs brackets round it" : undefined
  }

  private next(end: number): number {
    const taken = end % 1 === 0 ? undefined : this.repairs.get(end - 0.5)!
    let at = taken ? Math.max(end, taken.to) : this.afterBlanks(end)
    for (let repair; (repair = this.repairs.get(at)) && !repair.missing;) at = repair.to
    this.reach = Math.max(this.reach, at)
    return at
  }

  private fail(at: number, kind: "words" | "nouns", what: string): undefined {
    if (at > this.failure.at) this.failure = { at, words: new Set(), nouns: new Set() }
    if (at === this.failure.at) this.failure[kind].add(what)
    return undefined
  }

  /** Takes back what was noted at the furthest place since `before` had so many words and nouns. */
  private forget(before: Failure, wordCount: number, nounCount: number): void {
    const { failure } = this
    if (failure !== before && before.at !== failure.at) return void (this.failure = before)
    const first = (all: Set<string>, count: number) => new Set([...all].slice(0, count))
    this.failure = {
      at: before.at,
      words: first(before.words, wordCount),
      nouns: first(before.nouns, nounCount),
    }
  }

  private *term(sort: string, precedence: number, from: number): Deep<Read<Node> | undefined> {
    const start = this.next(from)
    const key = `${start} ${precedence} ${sort}`
    let memo = this.memos.get(key)
    if (!memo) {
      const outer = this.reach
      this.reach = start
      memo = { read: yield* descend(this.climb(sort, precedence, from)), reach: this.reach }
      this.memos.set(key, memo)
      this.reach = outer
    }
    this.reach = Math.max(this.reach, memo.reach)
    return memo.read
  }

  private *climb(sort: string, precedence: number, from: number): Deep<Read<Node> | undefined> {
    const start = this.next(from)
    const readings = this.syntax.readings.get(sort)!
    const before = this.failure.at === start ? this.failure : undefined
    const [words, nouns] = [new Set(before?.words), new Set(before?.nouns)]
    let [best, level]: [Read<Node> | undefined, number] = [undefined, Infinity]
    if (this.repairs.get(start)?.missing === "term")
      best = this.placed(this.syntax.missing(sort), start, start + 0.5)

    for (let left = best, isLonger = true; isLonger; left = best) {
      const leftLevel = level
      isLonger = false
      for (const { construct, left: needed } of readings) {
        if (construct.precedence < precedence || (left ? !(leftLevel >= needed!) : needed !== undefined))
          continue
        this.left = left
        const { failure } = this
        const [wordCount, nounCount] = [failure.words.size, failure.nouns.size]
        const read = yield* this.read(construct.notation, from)
        // Any operator could follow a term, so what the text around needs says more.
        if (left && !read && this.failure.at === this.next(left.end))
          this.forget(failure, wordCount, nounCount)
        if (!read || read.end <= (best?.end ?? -1)) continue
        ;[best, level, isLonger] = [
          this.placed(read.value as Node, start, read.end),
          construct.precedence,
          true,
        ]
      }
    }
    this.left = undefined
    // The sort's noun says more than all the words that can start one.
    if (!best && this.failure.at <= start)
      this.failure = { at: start, words, nouns: nouns.add(this.syntax.grammar.sorts.get(sort)!.noun) }
    return best
  }

  /** A tree with a span on each node that sugar or a construct has just made. */
  private placed(tree: Node, start: number, end: number): Read<Node> {
    const offsetOf = (place: number) => Math.min(Math.floor(place), this.text.length)
    const span = { source: this.source, start: offsetOf(start), end: offsetOf(end) }
    const place = (own: Node): Node =>
      own.span
        ? own
        : node(
            own.primitive,
            own.primitive.forms.map((form, at) => mapSubtrees(form, own.held(at), place)),
            span,
          )
    return { value: place(tree), end }
  }

  private *read(part: Notation, from: number): Deep<Read | undefined> {
    switch (part.kind) {
      case "sequence": {
        const values: unknown[] = []
        let end = from
        for (const each of part.parts) {
          const read = yield* this.read(each, end)
          if (!read) return undefined
          values.push(read.value)
          end = read.end
        }
        return { value: values, end }
      }
      case "choice": {
        let best: Read | undefined
        for (const each of part.parts) {
          const read = yield* this.read(each, from)
          if (read && read.end > (best?.end ?? -1)) best = read
        }
        return best
      }
      case "optional":
        return (yield* this.read(part.part, from)) ?? { value: undefined, end: from }
      case "many":
      case "list": {
        const items: unknown[] = []
        let end = from
        for (let read; (read = yield* this.read(part.part, end));) {
          items.push(read.value)
          const separator =
            part.kind === "list" ? this.leaf({ kind: "word", text: part.separator }, read.end) : read
          end = (separator ?? read).end
          if (!separator) break
        }
        return { value: items, end }
      }
      case "tight":
        return this.next(from) === from
          ? yield* this.read(part.part, from)
          : this.fail(this.next(from), "nouns", NO_BLANK)
      case "unsearched":
        return yield* this.read(part.part, from)
      case "mapped": {
        const read = yield* this.read(part.part, from)
        const value = read && part.map(read.value as never)
        return value === undefined ? undefined : { value, end: read!.end }
      }
      case "term": {
        const { left } = this
        this.left = undefined
        return left ?? (yield* this.term(part.sort, part.precedence, from))
      }
      default:
        return this.leaf(part, from)
    }
  }

  private leaf(leaf: Exclude<Leaf, { kind: "term" }>, from: number): Read | undefined {
    const place = this.next(from)
    const { missing } = this.repairs.get(place) ?? {}
    if (missing)
      return leaf.kind === "word" && missing !== "term" && missing.word === leaf.text
        ? { value: leaf.text, end: place + 0.5 }
        : undefined
    const at = Math.floor(place)
    const text = at > 0 && FUSED.test(this.text.slice(at - 1, at + 1)) ? undefined : this.match(leaf, at)
    const value = text !== undefined && leaf.kind === "label" ? leaf.labels.read(text) : text
    if (value !== undefined) return { value, end: at + text!.length }
    if (leaf.kind === "word") return this.fail(place, "words", leaf.text)
    return this.fail(place, "nouns", leaf.kind === "literal" ? `<${leaf.name}>` : "a name")
  }

  private match(leaf: Exclude<Leaf, { kind: "term" }>, at: number): string | undefined {
    const { text } = this
    const { keywords, symbols } = this.syntax.grammar
    if (leaf.kind === "literal") return text.slice(at, this.longest(leaf.automaton(), at)) || undefined
    if (leaf.kind !== "word") {
      const word = this.identifierAt(at)
      return leaf.kind === "name" && keywords.has(word!) ? undefined : word
    }
    if (!text.startsWith(leaf.text, at)) return undefined
    const isLonger = isIdentifier(leaf.text)
      ? this.identifierAt(at) !== leaf.text
      : symbols.some((symbol) => symbol.length > leaf.text.length && text.startsWith(symbol, at))
    return isLonger ? undefined : leaf.text
  }

  private identifierAt(at: number): string | undefined {
    IDENTIFIER.lastIndex = at
    return IDENTIFIER.exec(this.text)?.[0]
  }

  /** Where the longest match of an automaton ends. */
  private longest(start: LexemeState, from: number): number {
    const { text } = this
    let [state, end]: [LexemeState | undefined, number] = [start, from]
    for (let at = from; state && at < text.length;) {
      const code = text.codePointAt(at)!
      if (code < 0x80) state = state.step(code)
      else for (const byte of encoder.encode(String.fromCodePoint(code))) state = state?.step(byte)
      at += code > 0xffff ? 2 : 1
      if (state && state.match >= 0) end = at
    }
    return end
  }
}
