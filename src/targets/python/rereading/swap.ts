/** At `for` and at `if`, the threads that have read a draft are given its text, so that they can read it again. */
import type { Edge } from "../../../inhabitation/dialect.ts"
import type { Frame } from "../../../inhabitation/frame.ts"
import type { Item, Phrase } from "../../../inhabitation/phrase.ts"
import { closerAhead, type Point } from "../../../inhabitation/syntax.ts"
import { Thread } from "../../../inhabitation/thread.ts"
import { narrowedBy } from "../../shared/narrowing.ts"
import type { Type } from "../../types/type.ts"
import { BLANK } from "../comprehensions.ts"
import { Clauses, clausesBefore } from "./clauses.ts"
import { Conditional, type Reread } from "./conditional.ts"
import { outline } from "./outline.ts"
import type { DraftScope } from "./scope.ts"

/** The type of a whole expression in a scope, written where a frame is. */
export type TypeOf = (text: string, frame: Frame<Type>, scope: DraftScope) => Type | undefined

/** The keywords that end a draft. */
export const KEYWORDS: readonly string[] = ["for", "if"]

/** What a comprehension's edge gives for elements of these types. */
function replay({ syntax, typing: start }: Edge<Type>, elements: readonly Type[]): Type | undefined {
  const left = [...elements]
  let typing: Edge<Type>["typing"] | undefined = start
  for (let point: Point = syntax; typing && !point.final; point = point.moves[0]!.to) {
    const { kind, role } = point.moves[0]!.part
    if (kind === "operand") typing = typing.operand?.(role, left.shift()!)
  }
  return typing?.result()
}

function firstOf(
  items: readonly Item<Type>[],
  give: (item: Item<Type>) => Type | undefined,
): Type | undefined {
  for (const item of items) {
    const type = give(item)
    if (type) return type
  }
  return undefined
}

function clausesAfter({ items }: Phrase<Type>, frame: Frame<Type>, text: string, typeOf: TypeOf): Item<Type> {
  const { edge, point } = items[0]!
  const open = outline(text)
  const { start, value, element } = open.pop()!
  const end = -"for".length
  const texts = value ? [text.slice(start, value - 1), text.slice(value, end)] : [text.slice(start, end)]
  const [scope, closer] = [frame.scope as DraftScope, closerAhead(point)]
  const typing = new Clauses({
    scope,
    mayAssign: !scope.isDraft && !text.includes(":=") && open.every((outer) => !outer.element),
    closer,
    names: [...element!],
    type: firstOf(items, (item) => item.typing.result()),
    reread(inner) {
      const types = texts.map((each) => typeOf(each, frame, inner))
      return types.every((type) => type !== undefined)
        ? firstOf(items, (item) => replay(item.edge, types))
        : undefined
    },
  })
  return { edge, point: clausesBefore(closer), typing }
}

function armIn(frame: Frame<Type>, text: string, typeOf: TypeOf): Reread {
  const arm = text.slice(outline(text).at(-1)!.operand, -"if".length)
  const scope = frame.scope as DraftScope
  return (facts) =>
    typeOf(
      arm,
      frame,
      scope.with({ bindings: [], narrowed: (type) => narrowedBy(facts, type), depth: scope.depth }),
    )
}

/** The thread that goes on in place of one that has read `text`, which ends with one of the keywords. */
export function swapped(thread: Thread<Type>, text: string, typeOf: TypeOf): Thread<Type> {
  const { ended, frame, lexicon, state } = thread
  const first = ended?.items[0]
  if (!first) return thread
  const { typing, point } = first
  const item =
    point.moves[0]!.part.role === BLANK
      ? clausesAfter(ended, frame, text, typeOf)
      : typing instanceof Conditional && typing.awaitsText && lexicon.show(state.match) === "if"
        ? { ...first, typing: typing.with({ reread: armIn(frame, text, typeOf) }) }
        : undefined
  const phrase = item && frame.graph.phraseOf([item])
  return phrase ? new Thread({ ...lexicon, after: () => phrase }, frame, state, undefined) : thread
}
