/**
 * Which of the grammar's lexemes keep a text well typed. A lexeme is refused if it would close a part that an error is
 * about. Until then every operand can be mended, if only by `as never`, so no way to finish needs to be searched for.
 */
import { isUnassigned, type Range } from "./blame.ts"
import { type Cursor, type Frame, HAS_LETTER, type Option } from "./cursor.ts"
import { KEYWORDS_IN_CONTEXT } from "./names.ts"
import { isAnything, isDefined, mayFollow } from "./operands.ts"
import { Probes } from "./probes.ts"
import type { Site } from "./site.ts"
import { isArgument, literalIn, Slots } from "./slots.ts"

const CLOSERS = new Set([")", "]", "}", ">", "end", "template tail"])
/** What is written in these modes is judged with the declaration that it is part of. */
const DECLARING = new Set<unknown>(["pattern", "parameter", "arrow parameter"])
const AFTER_LITERAL = /^(?:[.[,+=<>?]|[<>]=|[=!]==?|&&|\|\||as|satisfies|in)$/

export class Judge {
  readonly probes: Probes
  private readonly slots: Slots

  constructor(site: Site) {
    this.probes = new Probes(site)
    this.slots = new Slots(this.probes)
  }

  /** Whether an option's word, or its lexeme of this name, may be written. `next` gives the cursor after it. */
  allows(option: Option, name: string, isAfterGap: boolean, next: () => Cursor): boolean {
    const { cursor, frame, relation, closed, end } = option
    if (end && !this.allows(end, "end", isAfterGap, () => cursor)) return false
    if (relation === "start") return this.mayStart(option, name)
    const isTypeParameter = name === "binder" && cursor.last === "<" && cursor.option!.relation === "start"
    if (isTypeParameter && frame.graph.mode === "expression") return this.slots.of(frame).takesFunction
    if (DECLARING.has(frame.graph.mode) && !closed) return true
    if (name === ")" && !this.mayEndCall(option)) return false
    if (name === "}" && frame.graph.mode === "body") return this.probes.accepts(next().text)
    if (cursor.isTerse && !isAfterGap) return this.mayFollowTerse(option, name)

    const { probes } = this
    const [start, here] = [frame.origin.text.length, cursor.text.length]
    if (relation === "follower") {
      const isInside = ({ pos, end: last }: Range) =>
        pos >= start && last <= here && (pos > start || last < here)
      if (name !== "=" && probes.faultsAt(cursor, start).some(isInside)) return false
      const operand = probes.operandOf(option)
      return !operand || mayFollow(operand, name)
    }
    if (CLOSERS.has(name) && !DECLARING.has(frame.graph.mode)) {
      const after = next()
      // What has just been closed may still be an operand, and so be mended.
      const { length } = after.text
      const isClosed = ({ pos, end: last }: Range) =>
        pos >= start && (last < length || (pos === length - 1 && last === length))
      return !probes.faultsAt(after, start).some(isClosed)
    }
    if (name === "." && cursor.last.startsWith("type "))
      return probes.namesOf(next(), frame, "type member")?.[0]?.texts.length !== 0
    if (!closed || DECLARING.has(closed.graph.mode) || closed.graph.mode === "statement") return true
    if (name === "," && isArgument(closed) && !this.slots.takesArgument(closed, cursor)) return false
    const from = closed.origin.text.length
    return !probes.faultsAt(cursor, from).some(({ pos, end: last }) => pos >= from && last <= here)
  }

  /** What the compiler is shown for a word. Texts that it would judge alike are made one, so that it is asked once. */
  shown(option: Option, word: string): string {
    if (option.relation !== "follower") return word
    if (word === "--") return "++"
    const operand = word === "!" && !option.cursor.isTerse ? this.probes.operandOf(option) : undefined
    // On a name it also says that the name has been assigned.
    const isIdle =
      operand?.type && !isAnything(operand.session, operand.type) && isDefined(operand.type, operand)
    if (!isIdle) return word
    const graft = this.probes.graftAt(option.cursor)
    return graft.complaintsIn(graft.statementAround(operand.node.pos, operand.node.end)).some(isUnassigned)
      ? word
      : ""
  }

  private mayStart({ cursor, frame }: Option, name: string): boolean {
    const { mode } = frame.graph
    if (KEYWORDS_IN_CONTEXT.has(name) && (mode === "expression" || mode === "statement"))
      if (this.probes.scopeOf(frame).barred.has(name)) return false
    // Any name could be a parameter, so one may start only where a function is of use.
    if (name === "parameter") return this.slots.of(frame).takesFunction
    if (mode === "expression") return !isArgument(frame) || this.slots.of(frame).types?.length !== 0
    let parameter: Frame | undefined = frame
    while (parameter?.origin === cursor && parameter.graph.mode !== "arrow parameter")
      parameter = parameter.below
    const arrow = parameter?.origin === cursor ? parameter.below! : undefined
    const isFirst = arrow !== undefined && arrow.origin === cursor.previous
    return !isFirst || isInParentheses(arrow) || this.slots.of(arrow).takesFunction
  }

  /** Whether a call has arguments enough, as far as that is known without the compiler's word. */
  private mayEndCall({ cursor, frame, closed }: Option): boolean {
    if (closed) return !cursor.isTerse || !isArgument(closed) || this.slots.of(closed).mayBeLast
    return cursor.option?.relation !== "follower" || this.slots.after(cursor, frame).mayBeAbsent
  }

  /**
   * A vocabulary has dozens of tokens such as `([]);` and `="";` that could come at almost any place, and to ask the
   * compiler about each would take ten times as long as all the rest. So their literals are judged only by their kinds.
   */
  private mayFollowTerse({ cursor, frame, relation, closed }: Option, name: string): boolean {
    if (relation === "follower") return !literalIn(frame, cursor) || AFTER_LITERAL.test(name)
    // A statement without a letter does nothing.
    if (name === "end" && !HAS_LETTER.test(cursor.text.slice(frame.origin.text.length))) return false
    const literal = closed?.graph.mode === "expression" ? literalIn(closed, cursor) : undefined
    return !literal || this.slots.takes(closed!, literal)
  }
}

const isInParentheses = ({ origin }: Frame): boolean =>
  origin.last === "(" && origin.option!.relation === "start"
