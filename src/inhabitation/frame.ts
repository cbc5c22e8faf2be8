/** The stack of pending goals. A frame is an operand being written, with the branch that waits for it. */
import type { EdgeSet, Interned } from "./dialect.ts"
import { Finisher, type Goal, type Operand } from "./finisher.ts"
import type { Graph } from "./graph.ts"
import type { Branch, Phrase, Value } from "./phrase.ts"
import type { Scope } from "./scope.ts"
import { closerAhead } from "./syntax.ts"

/** The most operands that may be open at once. Past it, an operand can only be the search's own example. */
const NESTING_LIMIT = 200
/** The same for prefix operators in a row. Vocabularies have tokens of a hundred dashes, each of which would open one. */
const PREFIX_LIMIT = 32
/** After so many of them an operand has only one aim. */
const CHAIN_LENGTH = 2
/** Aims can double at each level, as Rust's `*` wants a reference to each or a box of it. The best come first. */
const AIM_LIMIT = 6

/** The frames that hold on to others, which a mask has opened to see what could start there. */
let parents: Frame<Interned>[] = []
const PARENT_LIMIT = 4096

export class Frame<T extends Interned> implements Operand<T> {
  readonly graph: Graph<T>
  readonly scope: Scope<T>
  readonly level: number
  readonly parent: Frame<T> | undefined
  readonly goal: Goal<T>
  readonly waiting: Branch<T> | undefined
  private readonly depth: number
  private readonly prefixCount: number
  /** For the outermost frame, the phrase before any text. */
  readonly start: Phrase<T> | undefined
  private knownAims: readonly T[] | undefined
  private knownStarts: readonly EdgeSet<T>[] | undefined
  private knownFinisher: Finisher<T> | undefined
  private children: Map<Branch<T>, Frame<T>> | undefined

  constructor(
    graph: Graph<T>,
    scope: Scope<T>,
    goal: Goal<T>,
    parent?: Frame<T>,
    waiting?: Branch<T>,
    level: number = goal.level ?? 0,
  ) {
    this.graph = graph
    this.scope = scope
    this.goal = goal
    this.parent = parent
    this.waiting = waiting
    this.level = level
    this.depth = parent ? parent.depth + 1 : 0
    this.prefixCount = waiting?.isPrefixed ? parent!.prefixCount + 1 : 0
    this.start = parent ? undefined : graph.opening(scope.edges.starts[0])
  }

  /** Lets go of the frames that no text is in. */
  static forgetChildren(): void {
    for (const parent of parents) parent.children = undefined
    parents = []
  }

  get finisher(): Finisher<T> {
    return (this.knownFinisher ??= new Finisher(this))
  }

  get outermost(): Frame<T> {
    return this.parent?.outermost ?? this
  }

  /** The edges that start this operand and no other. */
  get ownStarts(): readonly EdgeSet<T>[] {
    const { parent, waiting } = this
    if (this.knownStarts) return this.knownStarts
    const own = parent ? waiting!.ownStarts : (this.goal.starts ?? [])
    if (own.length === 0) return own
    const names = this.scope.visible("").map(({ name }) => name)
    const sets = parent ? waiting!.startsFor(parent.aims) : own
    return (this.knownStarts = sets.map((edges) => edges.beside?.(names) ?? edges))
  }

  /** What closes the innermost bracket that is open where a phrase stands. */
  closerAt(phrase: Phrase<T>): string | undefined {
    return (phrase.result ? "" : closerAhead(phrase.items[0]!.point)) || this.closer
  }

  private get closer(): string | undefined {
    return this.parent && (closerAhead(this.waiting!.choices[0]!.move.to) || this.parent.closer)
  }

  get isChained(): boolean {
    return this.prefixCount > CHAIN_LENGTH
  }

  get isTooDeep(): boolean {
    return this.depth > NESTING_LIMIT || this.prefixCount > PREFIX_LIMIT
  }

  get aims(): readonly T[] {
    if (this.knownAims) return this.knownAims
    const { parent, waiting, isChained } = this
    if (!parent) return (this.knownAims = [this.goal.aim])
    const aims: T[] = []
    const add = (wanted: readonly T[], limit: number) => {
      for (const aim of wanted) if (aims.length < limit && !aims.includes(aim)) aims.push(aim)
    }
    for (const aim of parent.aims) add(waiting!.wants(aim), isChained ? 1 : AIM_LIMIT)
    if (aims.length === 0 || (this.graph.dialect.hasSubtypes && !isChained))
      add(waiting!.wants(undefined), 2 * AIM_LIMIT)
    return (this.knownAims = aims)
  }

  /** The frame of the operand that a branch reads. */
  open(branch: Branch<T>): Frame<T> {
    let child = this.children?.get(branch)
    if (child) return child
    const { level, mode } = branch.part as Extract<Branch<T>["part"], { kind: "operand" }>
    const entered = branch.enter(this.scope.depth)
    const scope = entered ? this.scope.under(entered) : this.scope
    child = new Frame(this.graph.inMode(mode), scope, this.goal, this, entered?.branch ?? branch, level)
    if (parents.length > PARENT_LIMIT) Frame.forgetChildren()
    if (!this.children) parents.push(this as unknown as Frame<Interned>)
    ;(this.children ??= new Map()).set(branch, child)
    return child
  }

  /** The phrase that goes on in the frame below, if this operand ends in a value. */
  resume(value: Value<T> | undefined): Phrase<T> | undefined {
    return value && value.level >= this.level ? this.waiting?.afterOperand(value.type) : undefined
  }

  /** Whether the whole text may end where a phrase stands. */
  canFinish({ result }: Phrase<T>): boolean {
    if (!this.parent)
      return result !== undefined && result.level >= this.level && this.goal.accepts(result.type)
    const resumed = this.resume(result)
    return resumed !== undefined && this.parent.canFinish(resumed)
  }

  /** The type of the widest expression that may end with this value: all of `a < b`, not just `b`. */
  typeAt(value: Value<T>): T {
    const outer = this.resume(value)?.result
    return outer ? this.parent!.typeAt(outer) : value.type
  }
}
