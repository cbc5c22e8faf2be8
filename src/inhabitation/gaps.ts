/** The blanks, comments and line breaks that may come next in a phrase. */
import { type ByteSet, EVERY_BYTE, intersects } from "../mask/byte-set.ts"
import type { LexemeState } from "../mask/lexeme.ts"
import type { Interned } from "./dialect.ts"
import type { Frame } from "./frame.ts"
import { type Lexicon, lexicon } from "./lexicon.ts"
import { afterLineBreak } from "./line-break.ts"
import { type Visit, visitLexicons } from "./next-lexemes.ts"
import type { Phrase } from "./phrase.ts"
import { LINE_BREAK } from "./spacer.ts"

export function gapBefore<Next>(next: Next, gap: LexemeState): Lexicon<Next> {
  return lexicon("gap", gap, () => next, showNothing)
}

const showNothing = (): string => ""

/** Visits what may stand between the `match` of a lexeme `before` and the rest of a phrase, and start with one of `bytes`. */
export function visitGaps<T extends Interned>(
  before: Lexicon<Phrase<T>>,
  match: number,
  phrase: Phrase<T>,
  frame: Frame<T>,
  bytes: ByteSet,
  visit: Visit<T>,
): void {
  const { spacer, mode } = frame.graph
  if (before.kind === "gap" || phrase.tight || !intersects(spacer.broadGap.nextBytes, bytes)) return
  const allowed =
    phrase !== frame.start &&
    spacer.mayBreak?.({ last: before.show(match), closer: frame.closerAt(phrase), mode })
  visit(gapBefore(phrase, allowed === true ? spacer.broadGap : spacer.gap), frame)
  if (!allowed || allowed === true) return
  visitLexicons(phrase, frame, EVERY_BYTE, (next, inner) => {
    if (next.kind === "plain") visit(broken(next, allowed), inner)
  })
  if (!allowed.test("") || !frame.canFinish(phrase)) return
  // Nothing goes on from the loosest level, so the text ends here.
  const { outermost } = frame
  const { graph } = outermost
  visit(gapBefore(graph.endIn(graph.value(frame.typeAt(phrase.result!), 0)), LINE_BREAK()), outermost)
}

const automata = new WeakMap<LexemeState, LexemeState>()
const lexicons = new WeakMap<object, Map<RegExp, unknown>>()

function broken<Next>(next: Lexicon<Next>, allowed: RegExp): Lexicon<Next> {
  const known = lexicons.get(next) ?? lexicons.set(next, new Map()).get(next)!
  if (!known.has(allowed)) {
    if (!automata.has(next.start)) automata.set(next.start, afterLineBreak(LINE_BREAK(), next.start))
    const verdicts: boolean[] = []
    const isAllowed = (match: number) => (verdicts[match] ??= allowed.test(next.show(match)))
    const after = (match: number) => (isAllowed(match) ? next.after(match) : undefined)
    known.set(
      allowed,
      lexicon("broken", automata.get(next.start)!, after, next.show, undefined, next.endsLikeWord),
    )
  }
  return known.get(allowed) as Lexicon<Next>
}
