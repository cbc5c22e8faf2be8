/** Takes typed trees out of a chart, one at a time. */
import type { Status } from "../../mask/recognizer.ts"
import type { Type } from "../../targets/types/type.ts"
import { type Fault, instantiate } from "../typing/dataflow.ts"
import { showType, UNKNOWN } from "../typing/types.ts"
import type { Chart, Frontier, Link, Node, Token } from "./chart.ts"

/** One way to read a text, or a part of it, with a type on each node. */
export interface TypedTree {
  /** A nonterminal's name, or a terminal as the grammar writes it. */
  readonly symbol: string
  /** The typing rule of its production. */
  readonly rule: string | undefined
  /** What its parent's production calls it. */
  readonly binding: string | undefined
  /** `partial` if the text ends inside it; `invalid` if a premise fails in it. */
  readonly status: Status
  /** `_` stands for what is not known yet. A terminal has no type, nor has a node that no premise is about. */
  readonly type: string | undefined
  /** Where it starts in the text, in UTF-16 code units. */
  readonly start: number
  /** Where it ends, excluded. */
  readonly end: number
  /** The parts that are written so far. */
  readonly children: readonly TypedTree[]
}

interface LocatedFault {
  readonly fault: Fault
  readonly tree: TypedTree
  readonly rule: string | undefined
}

export interface Derivation {
  readonly tree: TypedTree
  /** Children before their parents, from left to right. */
  readonly faults: readonly LocatedFault[]
}

/** Counts through every sequence of choices, where each choice decides which come after it. */
class Choices {
  readonly #made: { index: number; readonly count: number }[] = []
  #at = 0

  pick<T>(options: readonly T[]): T {
    if (options.length === 1) return options[0]!
    return options[(this.#made[this.#at++] ??= { index: 0, count: options.length }).index]!
  }

  next(): boolean {
    this.#at = 0
    while (this.#made.length > 0 && ++this.#made.at(-1)!.index === this.#made.at(-1)!.count) this.#made.pop()
    return this.#made.length > 0
  }
}

/** Of the nodes that were only predicted, none shows in a tree: the frontier is the one that predicted them. */
function begun(frontiers: readonly Frontier[]): Frontier[] {
  const distinct = new Map<object, Frontier>()
  for (const { node, token } of frontiers) {
    let at = node
    while (!token && at.frame.dot === 0 && at.site.entry) at = at.site.entry
    distinct.set(token ?? (at.frame.dot === 0 ? at.site : at), { node: at, token })
  }
  return [...distinct.values()]
}

/** The finished trees of a chart or, if it has none, the unfinished. `offsets` turns bytes into code units. */
export function* derivationsOf(chart: Chart, offsets: Uint32Array): Generator<Derivation> {
  const tips: Frontier[] =
    chart.roots.length > 0 ? chart.roots.map((node) => ({ node })) : begun(chart.frontiers)
  if (tips.length === 0) return
  const choices = new Choices()
  do yield new Builder(choices, offsets).build(choices.pick(tips))
  while (choices.next())
}

/** A node whose children are being built. */
interface Task {
  readonly node: Node
  readonly binding: string | undefined
  /** Last first. */
  readonly links: Link[]
  readonly faults: Fault[]
  readonly children: TypedTree[]
}

class Builder {
  readonly #choices: Choices
  readonly #offsets: Uint32Array
  readonly #faults: LocatedFault[] = []
  readonly #shown = new Map<Type, string>()

  constructor(choices: Choices, offsets: Uint32Array) {
    this.#choices = choices
    this.#offsets = offsets
  }

  build({ node, token }: Frontier): Derivation {
    let tree = token && this.#leaf(node, token, "partial")
    for (let open: Node | undefined = node; open; open = open.site.entry) tree = this.#tree(open, tree)
    return { tree: tree!, faults: this.#faults.sort((a, b) => a.tree.end - b.tree.end) }
  }

  /** The tree of `node`, which ends with `unfinished` if there is one. It takes no stack, however deep. */
  #tree(node: Node, unfinished: TypedTree | undefined): TypedTree {
    const tasks = [this.#task(node, node.site.entry)]
    for (;;) {
      const task = tasks.at(-1)!
      const link = task.links.pop()
      if (link && "frame" in link.child) tasks.push(this.#task(link.child, link.previous))
      else if (link) task.children.push(this.#leaf(link.previous, link.child as Token, "valid"))
      else if (tasks.length > 1) tasks.at(-2)!.children.push(this.#finish(tasks.pop()!))
      else return this.#finish({ ...task, children: task.children.concat(unfinished ?? []) })
    }
  }

  #task(node: Node, parent: Node | undefined): Task {
    const links: Link[] = []
    for (let at = node; at.links.length > 0; at = links.at(-1)!.previous)
      links.push(this.#choices.pick(at.links))
    const faults = [node, ...links.map(({ previous }) => previous)]
      .flatMap(({ frame }) => frame.fault ?? [])
      .reverse()
    const binding = parent?.frame.plan.production.parts[parent.frame.dot]!.binding
    return { node, binding, links, faults, children: [] }
  }

  #leaf({ frame }: Node, token: Token, status: Status): TypedTree {
    const { binding } = frame.plan.production.parts[frame.dot]!
    const [start, end] = [this.#offsets[token.start]!, this.#offsets[token.end]!]
    return {
      symbol: frame.terminal!.label,
      rule: undefined,
      binding,
      status,
      type: undefined,
      start,
      end,
      children: [],
    }
  }

  #finish({ node, binding, faults, children }: Task): TypedTree {
    const { plan, slots, result } = node.frame
    const rule = plan.production.rule?.name
    const known = plan.conclusion && instantiate(plan.conclusion, slots)
    if (known && !this.#shown.has(known)) this.#shown.set(known, showType(known))
    const passedOn = known === UNKNOWN && rule === undefined ? children.at(-1)?.type : undefined
    const isInvalid = faults.length > 0 || children.some(({ status }) => status === "invalid")
    const end = children.at(-1)?.end ?? this.#offsets[node.end]!
    const tree: TypedTree = {
      symbol: plan.production.head.name,
      rule,
      binding,
      status: isInvalid ? "invalid" : result ? "valid" : "partial",
      type: passedOn ?? (known && this.#shown.get(known)),
      start: children.find((child) => child.end > child.start)?.start ?? end,
      end,
      children,
    }
    for (const fault of faults) this.#faults.push({ fault, rule, tree: children[fault.part ?? -1] ?? tree })
    return tree
  }
}
