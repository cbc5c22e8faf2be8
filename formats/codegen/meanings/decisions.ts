// Choices and repetitions, which may look ahead.
import type { TypedBase, TypedFormat } from "../../index.ts"
import { membersOf } from "../../prefix.ts"
import type { Term } from "../meaning.ts"
import { call, later, planned } from "../terms/functions.ts"
import { counted, greedy, type Item } from "../terms/loops.ts"
import { array, constant, object, once } from "../terms/values.ts"
import { sequence } from "./containers.ts"
import { fixedOf } from "./fixed.ts"
import { size } from "./integers.ts"
import { bytesOf, isAnyByte, setOf } from "./reads.ts"

type Node<Tag> = Extract<TypedFormat, { tag: Tag }>

/** A repetition whose items decide its length. */
export type Repetition = Node<"Repeat" | "Repeat1" | "RepeatBetween">

const MAX_QUOTED = 80

/** How many bytes `peek_not` compares before it runs its format. */
const MAX_COMPARED = 8

/** How a failure refers to a node: by its text, if it has a short one. */
export function quoted({ span }: TypedBase): string | undefined {
  if (span === undefined || span.end - span.start > MAX_QUOTED) return undefined
  return `\`${span.source.text.slice(span.start, span.end).replace(/\s+/g, " ")}\``
}

/** What `fail` expects. */
export const failing = (): Term => call("fail", "nothing that leads to `fail`")

/** A choice, with a term for each of its branches. */
export function choice(node: Node<"Union" | "UnionNondet">, branches: readonly Term[]): Term {
  if (branches.length < 2) return branches[0] ?? failing()
  return planned((plan) => {
    const [fork = 0, after = 0] = plan.decisionOf(node)
    const firsts = node.branches.map((branch) => plan.prefixOf(branch).sets[0])
    const facts = object([
      { label: "firsts", value: array(firsts.map((set) => (set ? setOf(membersOf(set)) : constant(null)))) },
      { label: "byByte", value: array([]) },
      { label: "fork", value: constant(fork) },
      { label: "after", value: constant(after) },
      { label: "isOrdered", value: constant(node.tag === "UnionNondet") },
    ])
    return call("choose", once("CHOICE", facts, "ChoiceFacts"), ...branches.map(later))
  })
}

/** `peek_not`, with a term for its format. */
export const peekNot = ({ format }: Node<"PeekNot">, term: Term): Term =>
  planned((plan) => {
    const sets = plan.prefixOf(format).sets.slice(0, MAX_COMPARED)
    const prefix = once("PREFIX", array(sets.map((set) => setOf(membersOf(set)))), "ByteSets")
    return call("peekNot", prefix, later(term), `anything but ${quoted(format) ?? "what is there"}`)
  })

const itemOf = (format: TypedFormat): Item => ({
  term: format,
  type: format.type,
  fixed: (writer) => fixedOf(format, writer),
})

/** The least and the most items of a repetition. */
export const boundsOf = (node: Repetition): [Term, Term] =>
  node.tag === "RepeatBetween"
    ? [size(node.min), size(node.max)]
    : [constant(node.tag === "Repeat" ? 0 : 1), constant(Infinity)]

/** A repetition whose items decide its length. */
export const repetition = (node: Repetition): Term =>
  planned((plan) => {
    const { tag, format, type } = node
    const [fork = 0] = plan.decisionOf(node)
    const bytes = bytesOf(format)
    if (tag === "Repeat" && isAnyByte(format)) return call("takeRest", fork)
    if (bytes !== undefined) return call("bytesIn", setOf(bytes), ...boundsOf(node), fork)
    if (tag === "Repeat") return sequence(greedy(itemOf(format), fork), type)
    return sequence(call("repeat", ...boundsOf(node), later(format), fork), type)
  })

/** `repeat_count`. */
export const countedItems = ({ count, format, type }: Node<"RepeatCount">): Term =>
  isAnyByte(format) ? call("takeBytes", size(count)) : sequence(counted(size(count), itemOf(format)), type)
