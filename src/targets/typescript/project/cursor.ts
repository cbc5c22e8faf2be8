/** A place between two lexemes, as far as the grammar goes: the text before it, and the lexemes that may come next. */
import type { Interned } from "../../../inhabitation/dialect.ts"
import type { Graph } from "../../../inhabitation/graph.ts"
import type { Branch, Phrase } from "../../../inhabitation/phrase.ts"
import { searchIn } from "../../../inhabitation/search.ts"
import { STAND_IN, textOf, type Witness } from "../../../inhabitation/witness.ts"
import type { ByteSet } from "../../../mask/byte-set.ts"
import { graphFor, type RuleEdge, TERM } from "./syntax/index.ts"
import type { LexemeName } from "./syntax/pieces.ts"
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
  readonly firstBytes: ByteSet
  /** For words, one for each. */
  readonly branches: readonly Branch<Interned>[]
  /** What its word, or its lexeme's name, must not match. */
  readonly barred: readonly RegExp[]
  /** The `;` that it takes as written, if it does. */
  readonly end: Option | undefined
}

/** A text nests no deeper, so that the compiler's stack holds. */
const DEPTH_LIMIT = 100

/** After a line break these end no statement, since they go on with the expression before. */
const GOES_ON = /^(?:[([+\-<;]|template|template head|regex)$/
/** These must be on the line of what they follow. */
const STAYS = { follower: /^(?:\+\+|--|!|as|satisfies|extends)$/, part: /^(?:=>|is)$/, start: undefined }
const ENDS_LINE = /^(?:return|throw|yield|async|break|continue|type)$/

const NONE: readonly never[] = []
const VALUES = new Set<unknown>(["expression", "property"])

interface Reading extends Pick<Option, "lexeme" | "firstBytes" | "branches"> {
  readonly level: number
}

const readings = new WeakMap<Phrase<Interned>, readonly Reading[]>()

function readingsOf(phrase: Phrase<Interned>): readonly Reading[] {
  if (readings.has(phrase)) return readings.get(phrase)!
  const words = phrase.branches.filter(({ part }) => part.kind === "word" && part.text !== STAND_IN)
  const texts = words.map(({ part }) => (part.kind === "word" ? part.text : ""))
  const all = phrase.branches.flatMap((branch): Reading | [] => {
    const { part, level } = branch
    if (part.kind !== "lexeme") return []
    return {
      lexeme: part.name as LexemeName,
      firstBytes: branch.automaton.nextBytes,
      branches: [branch],
      level,
    }
  })
  const lexeme = wordsOf(texts)
  if (words.length > 0)
    all.push({ lexeme, firstBytes: lexeme.start.nextBytes, branches: words, level: phrase.level })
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

/** How a cursor came about. */
interface Step {
  readonly text: string
  readonly last: string
  readonly option?: Option
  readonly isTerse?: boolean
  readonly barred?: RegExp | undefined
}

export const HAS_LETTER: RegExp = /[\p{L}\p{N}]/u

export class Cursor {
  /** The lexemes so far, each after one space. Blanks and comments are left out, and each statement has its `;`. */
  readonly text: string
  readonly frame: Frame
  /** The one that the last lexeme was written by. */
  readonly option: Option | undefined
  /** The last word, or the name of the last lexeme. */
  readonly last: string
  /** Whether a term has been started since the last letter, digit or blank. */
  readonly isTerse: boolean
  private readonly phrase: Phrase<Interned>
  private readonly barred: RegExp | undefined
  private next: Map<Option, Map<string, Cursor>> | undefined
  private readonly known: (readonly Option[] | undefined)[] = []
  private knownOwn: readonly Option[] | undefined
  private knownRest: string | undefined

  private constructor(phrase: Phrase<Interned>, frame: Omit<Frame, "origin"> | Frame, step: Step) {
    this.phrase = phrase
    this.frame = "origin" in frame ? frame : { ...frame, origin: this }
    this.text = step.text
    this.last = step.last
    this.option = step.option
    this.isTerse = step.isTerse ?? false
    this.barred = step.barred
  }

  get previous(): Cursor | undefined {
    return this.option?.cursor
  }

  /** Before any text. `last` is the word that stands before the span, if that matters. */
  static first(mode: string, level: number, barred: RegExp | undefined, last: string): Cursor {
    const graph = graphFor(mode)
    const frame = { graph, level, below: undefined, waiting: undefined, depth: 0 }
    return new Cursor(graph.opening(), frame, { text: "", last, barred })
  }

  /** The shortest text that closes all that is open. `STAND_IN` is where an expression is missing. */
  get rest(): string {
    if (this.knownRest !== undefined) return this.knownRest
    let rest = restOf(this.phrase, this.frame)
    for (let { frame } = this as Cursor; frame.below; frame = frame.below)
      rest += ` ${restOf(frame.waiting!.afterOperand(TERM)!, frame.below)}`
    return (this.knownRest = rest.replace(/ +/g, " ").trim())
  }

  /** The cursor after a lexeme of one of its options. For words, `match` says which. */
  after(option: Option, match: number, written: string, isAfterGap: boolean): Cursor {
    const { lexeme, branches, frame, relation } = option
    const isWord = typeof lexeme !== "string"
    const last = isWord ? lexeme.texts[match]! : lexeme
    const starts = (relation === "start" && frame.graph.mode !== "body") || last === "template"
    const isTerse = (starts || (this.isTerse && !isAfterGap)) && !HAS_LETTER.test(written)
    const known = (this.next ??= new Map()).get(option) ?? this.next.set(option, new Map()).get(option)!
    const key = `${Number(isTerse)}${isWord ? last : written}`
    let cursor = known.get(key)
    if (cursor) return cursor
    // A list is the same with a comma after its last value.
    const endsList = this.last === "," && /^[)\]}]$/.test(last) && VALUES.has(this.option!.closed?.graph.mode)
    const before = endsList ? this.previous!.text : this.text
    const phrase = isWord ? branches[match]!.afterWord() : branches[0]!.afterLexeme(0)
    cursor = new Cursor(phrase!, frame, {
      text: written ? `${before} ${written}` : before,
      last,
      option,
      isTerse,
    })
    known.set(key, cursor)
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
    const ended = this.after(end, 0, ";", isAfterBreak)
    const barred = !isAfterBreak ? /^(?!\}$)/ : end.closed?.graph.mode === "expression" ? GOES_ON : /^;$/
    return ended.own
      .filter(({ lexeme }) => isAfterBreak || (typeof lexeme !== "string" && lexeme.texts.includes("}")))
      .map((option) => ({ ...option, end, barred: [...option.barred, barred] }))
  }

  private get own(): readonly Option[] {
    if (this.knownOwn) return this.knownOwn
    const options: Option[] = []
    const visit = (
      phrase: Phrase<Interned>,
      frame: Frame,
      relation: Option["relation"],
      closed?: Frame,
      barred: readonly RegExp[] = NONE,
    ) => {
      for (const { lexeme, firstBytes, branches, level } of readingsOf(phrase))
        if (level >= frame.level)
          options.push({
            cursor: this,
            frame,
            relation,
            closed,
            lexeme,
            firstBytes,
            branches,
            barred,
            end: undefined,
          })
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
        visit(graph.opening(), inner, "start", closed, part.barred ? [...barred, part.barred] : barred)
      }
    }
    let [phrase, frame, closed]: [Phrase<Interned>, Frame, Frame?] = [this.phrase, this.frame]
    visit(phrase, frame, this.previous ? "part" : "start", undefined, this.barred && [this.barred])
    while (phrase.result && phrase.result.level >= frame.level) {
      visit(frame.graph.after(phrase.result), frame, "follower", closed)
      if (!frame.below) break
      ;[phrase, closed, frame] = [frame.waiting!.afterOperand(TERM)!, frame, frame.below]
      visit(phrase, frame, "part", closed)
    }
    return (this.knownOwn = options)
  }
}

/** With no blank before the last, at most so many brackets and prefix operators start one term. */
const OPENER_LIMIT = 5
const SIGN = /^(?:[-+~!<]|\+\+|--)$/

/** Whether a word would make a row such as `;;`, `x!!` or `~~~`. Nobody writes those, and vocabularies have hundreds. */
function isRow({ cursor, relation }: Option, word: string): boolean {
  if (relation !== "start") return word === "!" && cursor.last === "!"
  if (word === ";") return cursor.last === ";" || cursor.last === "end"
  let [openers, signs] = [0, 0]
  for (let each = cursor; each.isTerse && each.option!.relation === "start"; each = each.previous!) {
    openers++
    signs += Number(SIGN.test(each.last))
  }
  return SIGN.test(word)
    ? signs >= 2 || (signs > 0 && word.length > 1 && cursor.last !== "!")
    : /^[([{]$/.test(word) && openers >= OPENER_LIMIT
}

/** Whether the grammar has a word or a lexeme of an option here. */
export function isGrammatical(
  option: Option,
  match: number,
  isAfterGap: boolean,
  isAfterBreak: boolean,
): boolean {
  const { lexeme, branches, frame, relation, barred, cursor, end } = option
  const isWord = typeof lexeme !== "string"
  const name = isWord ? lexeme.texts[match]! : lexeme
  if (barred.some((pattern) => pattern.test(name)) || (isWord && branches[match]!.level < frame.level))
    return false
  const isTypeIndex = name === "[" && relation === "follower" && frame.graph.mode === "type"
  if (isAfterBreak && !end && (isTypeIndex || STAYS[relation]?.test(name))) return false
  if (!isAfterGap && isRow(option, name)) return false
  // The compiler would read `1.` as a number.
  return !(name === "." && / \d+$/.test(cursor.text.slice(-24)))
}
