// Describes a module to `runtime/lookahead.ts`: an automaton that accepts at least all that its formats do.
// Where a format depends on a value, the automaton knows no more, and accepts.
import { subtreesOf, type TypedBase, type TypedFormat } from "../index.ts"
import { ANY_BYTE, literalOf, maskOf, type Prefix, type Prefixes } from "../prefix.ts"
import { linksOf } from "./meanings/reads.ts"
import { STATE_KINDS } from "./runtime/index.ts"

interface State {
  readonly kind: keyof typeof STATE_KINDS
  readonly set?: bigint
  /** A call's are its definition's first state, and the one that it returns to. */
  readonly targets: State[]
}

/** What comes after a format. */
interface Next {
  readonly state: State
  /** Whether the way on can lead out of the definition. */
  readonly returns: boolean
}

const ACCEPT: State = { kind: "accept", targets: [] }
const RETURN: State = { kind: "return", targets: [] }
const UNKNOWN: Next = { state: ACCEPT, returns: false }

const fork = (...targets: State[]): State => ({ kind: "fork", targets })

/** The automaton of some definitions. A state's number is its place in the table. */
export class Automaton {
  /** Each state's kind, its set or its count of targets, and its targets. It is empty if nothing is decided. */
  readonly table: number[] = []
  readonly sets: bigint[] = []
  private readonly prefixes: Prefixes
  private readonly isOpaque: (format: TypedFormat) => boolean
  /** For a choice or a repetition, the fork between its ways, and one that leads only to what follows it. */
  private readonly decisions = new Map<TypedFormat, readonly State[]>()
  private readonly calls: { node: TypedFormat; state: State; caller: number; callee: number; next: Next }[] =
    []
  private readonly follows = new Map<TypedFormat, State>()
  /** The definitions that decide something by what follows their calls. */
  private readonly open = new Set<number>()
  private readonly numbers = new Map<State, number>()
  private current = 0

  /** `trees` must hold every definition that they call. The parts of an opaque format may run in any way. */
  constructor(
    trees: ReadonlyMap<number, TypedFormat>,
    prefixes: Prefixes,
    isOpaque: (format: TypedFormat) => boolean,
  ) {
    this.prefixes = prefixes
    this.isOpaque = isOpaque
    const entries = new Map<number, State>()
    for (const [index, tree] of trees) {
      this.current = index
      entries.set(index, this.build(tree, { state: RETURN, returns: true }))
    }
    const callers = new Map(Array.from(trees.keys(), (index) => [index, [] as number[]]))
    for (const { state, caller, callee, next } of this.calls) {
      state.targets.push(entries.get(callee)!, next.state)
      if (next.returns) callers.get(callee)!.push(caller)
    }
    for (const callee of this.open) for (const caller of callers.get(callee)!) this.open.add(caller)
    for (const { node, callee, next } of this.calls)
      if (this.open.has(callee) && next.state !== RETURN) this.follows.set(node, next.state)
    if (this.decisions.size > 0)
      this.layOut([ACCEPT, ...[...this.decisions.values()].flat(), ...this.follows.values()])
  }

  /** The states of a choice or a repetition, if it has anything to decide. */
  decisionOf(node: TypedFormat): number[] {
    return this.decisions.get(node)?.map((state) => this.numbers.get(state)!) ?? []
  }

  /** The state after a call, if the definition may ask what follows it. */
  followOf(call: TypedFormat): number | undefined {
    return this.follows.has(call) ? this.numbers.get(this.follows.get(call)!) : undefined
  }

  /** Numbers the states that can be reached from some, and writes them in the table. */
  private layOut(roots: readonly State[]): void {
    const states = new Set(roots)
    let size = 0
    for (const state of states) {
      this.numbers.set(state, size)
      size += 2 + state.targets.length
      for (const target of state.targets) states.add(target)
    }
    const sets = new Map<bigint, number>()
    for (const { kind, set, targets } of states) {
      if (set !== undefined && !sets.has(set)) sets.set(set, this.sets.push(set) - 1)
      this.table.push(STATE_KINDS[kind], set === undefined ? targets.length : sets.get(set)!)
      for (const target of targets) this.table.push(this.numbers.get(target)!)
    }
  }

  private decide(node: TypedFormat, next: Next, ...states: State[]): void {
    this.decisions.set(node, states)
    if (next.returns) this.open.add(this.current)
  }

  /** The state that reads a format and goes on to `next`. */
  private build(node: TypedFormat, next: Next): State {
    if (this.isOpaque(node)) return this.apart(node, next)
    switch (node.tag) {
      case "Byte":
        return { kind: "byte", set: maskOf(node.bytes), targets: [next.state] }
      case "Fail":
        return fork()
      case "EndOfInput":
        return { kind: "end", targets: [next.state] }
      case "Tuple":
      case "Sequence":
        return this.inTurn(node.items, next)
      case "Let":
      case "LetFormat":
      case "MonadSeq": {
        const { links, result } = linksOf(node)
        return this.inTurn(
          [...links.flatMap((link) => (link.tag === "Let" ? [] : link.format)), result],
          next,
        )
      }
      case "Hint":
      case "Map":
      case "Where":
      case "Enforce":
      case "Text":
      case "WithBytes":
      case "ByteOrder":
      case "Enum":
        return this.build(node.format, next)
      case "Variant":
        return this.build(node.payload, next)
      case "Dynamic":
      case "LetView":
        return this.build(node.body, next)
      case "LiftedOption":
        return node.value === undefined ? next.state : this.build(node.value, next)
      case "Maybe":
      case "Permit":
        return fork(this.build(node.format, next), next.state)
      case "Match":
        return { kind: "fork", targets: node.arms.map(({ body }) => this.build(body, next)) }
      case "Union":
      case "UnionNondet": {
        const state: State = {
          kind: "fork",
          targets: node.branches.map((branch) => this.build(branch, next)),
        }
        if (node.branches.length > 1) this.decide(node, next, state, fork(next.state))
        return state
      }
      case "Repeat":
      case "Repeat1":
      case "RepeatBetween": {
        const loop = this.loop(node.format, next)
        // Where only the end of the input or of a slice follows, every item that matches belongs.
        if (next.state !== ACCEPT && next.state.kind !== "end") this.decide(node, next, loop)
        const min = node.tag === "RepeatBetween" ? (literalOf(node.min) ?? 0) : Number(node.tag === "Repeat1")
        return min > 0 ? loop.targets[0]! : loop
      }
      case "RepeatCount":
      case "RepeatUntilLast":
      case "RepeatUntilSeq":
      case "AccumUntil":
      case "ForEach": {
        const [item] = this.loop(node.format, next).targets
        const prefix = this.prefixes.of(node)
        const hasItem = node.tag === "RepeatCount" && (literalOf(node.count) ?? 0) > 0
        return hasItem && !this.prefixes.of(node.format).exact ? item! : this.read(prefix, next)
      }
      case "ItemVar": {
        this.buildParts(node)
        const state: State = { kind: "call", targets: [] }
        this.calls.push({ node, state, caller: this.current, callee: node.definition, next })
        return state
      }
      case "Peek": {
        const first = this.apart(node, next)
        return this.prefixes.of(node).sets.some((set) => set !== ANY_BYTE) ? first : next.state
      }
      case "Phantom":
        return next.state
      default:
        return this.apart(node, next)
    }
  }

  private inTurn(formats: readonly TypedFormat[], { state, returns }: Next): State {
    return formats.reduceRight((rest, format) => this.build(format, { state: rest, returns }), state)
  }

  /** The fork between one more item and what follows them all. */
  private loop(item: TypedFormat, next: Next): State {
    const state = fork()
    state.targets.push(this.build(item, { state, returns: next.returns }), next.state)
    return state
  }

  /** A format whose parts know nothing of what follows it, as those of a slice do not. */
  private apart(node: TypedFormat, next: Next): State {
    this.buildParts(node)
    return this.read(this.prefixes.of(node), next)
  }

  private buildParts(node: TypedFormat): void {
    const parts: TypedBase[] = subtreesOf(node)
    for (const part of parts) {
      if (part.sort === "format") this.build(part as TypedFormat, UNKNOWN)
      else for (const inner of subtreesOf(part)) parts.push(inner)
    }
  }

  private read({ sets, exact }: Prefix, next: Next): State {
    return sets.reduceRight<State>(
      (rest, set) => ({ kind: "byte", set, targets: [rest] }),
      exact ? next.state : ACCEPT,
    )
  }
}
