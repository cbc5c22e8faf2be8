/** A place between two lexemes, as far as the grammar goes: the text before it, and the lexemes that may come next. */
import type { Interned } from "../../../inhabitation/dialect.ts"
import type { Graph } from "../../../inhabitation/graph.ts"
import type { Branch, Phrase } from "../../../inhabitation/phrase.ts"
import { searchIn } from "../../../inhabitation/search.ts"
import { STAND_IN, textOf, type Witness } from "../../../inhabitation/witness.ts"
import { graphFor, type RuleEdge, TERM } from "./grammar/index.ts"
import type { LexemeName } from "./grammar/pieces.ts"
import { type Words, wordsOf } from "./words.ts"

/** A term being written. */
export interface Frame {
  readonly graph: Graph<Interned>
  readonly level: number
  /** The cursor at which it starts. */
  readonly origin: Cursor
  readonly below: Frame | undefined
  readonly waiting: Branch<Interned> | undefined
  readonly depth: number
}

/** Some lexemes that may come next: a phrase's words, or one kind of lexeme. */
export interface Option {
  readonly cursor: Cursor
  readonly frame: Frame
  /** Whether it starts the frame's term, is a later part of its construct, or takes what is there as a left operand. */
  readonly relation: "start" | "part" | "follower"
  /** The outermost term that it ends. */
  readonly closed: Frame | undefined
  readonly lexeme: LexemeName | Words
  /** For words, one for each. */
  readonly branches: readonly Branch<Interned>[]
  /** What its first word must not match. */
  readonly barred: RegExp | undefined
  /** The `;` that it takes as written, if it does. */
  readonly end?: Option
}

/** A text nests no deeper, so that the compiler's stack holds. */
const DEPTH_LIMIT = 100

/** After a line break these end no statement, since they go on with the expression before. */
const GOES_ON = /^(?:[([+\-<]|template|template head|regex)$/
/** These must be on the line of what they follow. */
const STAYS = { follower: /^(?:\+\+|--|!|as|satisfies|extends)$/, part: /^(?:=>|is)$/, start: undefined }
const ENDS_LINE = /^(?:return|throw|yield|async|break|continue|type)$/

interface Reading extends Pick<Option, "lexeme" | "branches"> {
  readonly level: number
}

const readings = new WeakMap<Phrase<Interned>, readonly Reading[]>()

function readingsOf(phrase: Phrase<Interned>): readonly Reading[] {
  if (readings.has(phrase)) return readings.get(phrase)!
  const words = phrase.branches.filter(({ part }) => part.kind === "word" && part.text !== STAND_IN)
  const texts = words.map(({ part }) => (part.kind === "word" ? part.text : ""))
  const all = phrase.branches.flatMap((branch): Reading[] =>
    branch.part.kind === "lexeme"
      ? [{ lexeme: branch.part.name as LexemeName, branches: [branch], level: branch.level }]
      : [],
  )
  if (words.length > 0) all.push({ lexeme: wordsOf(texts), branches: words, level: phrase.level })
  return readings.set(phrase, all).get(phrase)!
}

/** Spaced as a cursor's text is, so that writing them leads to the same graft. */
const lexemesIn = (text: Witness): string[] =>
  text.left instanceof Uint8Array ? [textOf(text)] : [...lexemesIn(text.left), ...lexemesIn(text.right!)]

const rests = new WeakMap<Phrase<Interned>, string>()

/** The shortest text that ends a phrase. */
function restOf(phrase: Phrase<Interned>, { graph }: Frame): string {
  if (!rests.has(phrase))
    rests.set(
      phrase,
      phrase.result ? "" : lexemesIn(searchIn(graph).outcomes(phrase, undefined)[0]!.text).join(" "),
    )
  return rests.get(phrase)!
}

export const binds = ({ choices }: Branch<Interned>): boolean =>
  choices.some(({ item }) => (item.edge as RuleEdge).rule.binds)

export class Cursor {
  /** The lexemes so far, each after one space. Blanks and comments are left out, and each statement has its `;`. */
  readonly text: string
  readonly frame: Frame
  readonly previous: Cursor | undefined
  /** The last word, or the name of the last lexeme. */
  readonly last: string
  private readonly phrase: Phrase<Interned>
  private readonly barred: RegExp | undefined
  private readonly next = new Map<Option, Map<string, Cursor>>()
  private readonly known: (readonly Option[] | undefined)[] = []
  private knownOwn: readonly Option[] | undefined

  private constructor(
    phrase: Phrase<Interned>,
    frame: Omit<Frame, "origin"> | Frame,
    text: string,
    last: string,
    previous?: Cursor,
    barred?: RegExp,
  ) {
    this.phrase = phrase
    this.frame = "origin" in frame ? frame : { ...frame, origin: this }
    this.text = text
    this.last = last
    this.previous = previous
    this.barred = barred
  }

  /** Before any text. `last` is the word that stands before the span, if that matters. */
  static first(mode: string, level: number, barred: RegExp | undefined, last: string): Cursor {
    const graph = graphFor(mode)
    const frame = { graph, level, below: undefined, waiting: undefined, depth: 0 }
    return new Cursor(graph.opening(), frame, "", last, undefined, barred)
  }

  /** The shortest text that closes all that is open. `STAND_IN` is where an expression is missing. */
  get rest(): string {
    let rest = restOf(this.phrase, this.frame)
    for (let { frame } = this as Cursor; frame.below; frame = frame.below)
      rest += ` ${restOf(frame.waiting!.afterOperand(TERM)!, frame.below)}`
    return rest.replace(/ +/g, " ").trim()
  }

  /** The cursor after a lexeme of one of its options. For words, `match` says which. */
  after(option: Option, match: number, text: string): Cursor {
    const known = this.next.get(option) ?? this.next.set(option, new Map()).get(option)!
    let cursor = known.get(text)
    if (cursor) return cursor
    const { lexeme, branches, frame } = option
    const isWord = typeof lexeme !== "string"
    const phrase = isWord ? branches[match]!.afterWord() : branches[0]!.afterLexeme(0)
    known.set(
      text,
      (cursor = new Cursor(phrase!, frame, `${this.text} ${text}`, isWord ? text : lexeme, this)),
    )
    return cursor
  }

  /** What may come next, on this line or on a later one. An option may belong to the cursor after a `;` that is not written. */
  options(isAfterBreak: boolean): readonly Option[] {
    return (this.known[Number(isAfterBreak)] ??= [
      ...(isAfterBreak && ENDS_LINE.test(this.last) ? [] : this.own),
      ...this.own.flatMap((end) => (end.lexeme === "end" ? this.afterEnd(end, isAfterBreak) : [])),
    ])
  }

  private afterEnd(end: Option, isAfterBreak: boolean): Option[] {
    const ended = this.after(end, 0, ";")
    const barred = !isAfterBreak ? /^(?!\}$)/ : end.closed?.graph.mode === "expression" ? GOES_ON : undefined
    return ended.own
      .filter(({ lexeme }) => isAfterBreak || (typeof lexeme !== "string" && lexeme.texts.includes("}")))
      .map((option) => ({ ...option, end, barred: either(option.barred, barred, /^;$/) }))
  }

  private get own(): readonly Option[] {
    if (this.knownOwn) return this.knownOwn
    const options: Option[] = []
    const visit = (
      phrase: Phrase<Interned>,
      frame: Frame,
      relation: Option["relation"],
      closed?: Frame,
      barred?: RegExp,
    ) => {
      for (const { lexeme, branches, level } of readingsOf(phrase))
        if (level >= frame.level)
          options.push({ cursor: this, frame, relation, closed, lexeme, branches, barred })
      for (const waiting of frame.depth < DEPTH_LIMIT ? phrase.scopedBranches : []) {
        const { part } = waiting
        if (part.kind !== "operand" || waiting.level < frame.level) continue
        const graph = frame.graph.inMode(part.mode)
        const inner = {
          graph,
          level: part.level,
          origin: this,
          below: frame,
          waiting,
          depth: frame.depth + 1,
        }
        visit(graph.opening(), inner, "start", closed, either(barred, part.barred))
      }
    }
    let [phrase, frame, closed]: [Phrase<Interned>, Frame, Frame?] = [this.phrase, this.frame]
    visit(phrase, frame, this.previous ? "part" : "start", undefined, this.barred)
    while (phrase.result && phrase.result.level >= frame.level) {
      visit(frame.graph.after(phrase.result), frame, "follower", closed)
      if (!frame.below) break
      ;[phrase, closed, frame] = [frame.waiting!.afterOperand(TERM)!, frame, frame.below]
      visit(phrase, frame, "part", closed)
    }
    return (this.knownOwn = options)
  }
}

const unions = new Map<string, RegExp>()

function either(...patterns: (RegExp | undefined)[]): RegExp | undefined {
  const source = patterns.flatMap((pattern) => pattern?.source ?? []).join("|")
  if (source && !unions.has(source)) unions.set(source, new RegExp(source))
  return unions.get(source)
}

/** Whether the grammar has a word or a lexeme of an option here. */
export function isGrammatical(option: Option, match: number, isAfterBreak: boolean): boolean {
  const { lexeme, branches, frame, relation, barred, cursor, end } = option
  const isWord = typeof lexeme !== "string"
  const name = isWord ? lexeme.texts[match]! : lexeme
  if (barred?.test(name) || (isWord && branches[match]!.level < frame.level)) return false
  const isTypeIndex = name === "[" && relation === "follower" && frame.graph.mode === "type"
  if (isAfterBreak && !end && (isTypeIndex || STAYS[relation]?.test(name))) return false
  // The compiler would read `1.` as a number.
  return !(name === "." && / \d+$/.test(cursor.text.slice(-24)))
}
