/** Short expressions of a wanted type, with which a search fills the operands on its way. */
import type { Interned } from "./dialect.ts"
import { Exploration, type Outcome } from "./exploration.ts"
import type { Graph, Way } from "./graph.ts"
import type { Branch } from "./phrase.ts"
import { TEXT_LIMIT } from "./snippet.ts"

/**
 * How deeply the calls and operators in an example operand may nest. Building a type from its own parts,
 * as a record from its fields, is not counted. Texts that a user writes are not limited by this.
 */
export const EXAMPLE_DEPTH = 2

/** A literal that is longer is worth comparing with the parts of the bindings. */
const SIMPLE_LENGTH = 64

/** When so many more types that fit are refused too, it is not the operand that is at fault. */
const RETRY_LIMIT = 24

export class Examples<T extends Interned> {
  private readonly graph: Graph<T>
  private readonly known = new Map<T, (readonly Outcome<T>[] | undefined)[]>()
  /** By depth: all that can be made without an aim, shortest first. */
  private readonly stocks: Exploration<T>[] = []

  constructor(graph: Graph<T>) {
    this.graph = graph
  }

  private get common(): Examples<T> | undefined {
    return this.graph.common?.examples
  }

  /**
   * A short expression that serves for a type and, if that has some other type, a name or literal of the
   * very type: `0` will do for a double, but it makes `[0]` a list of integers.
   */
  of(wanted: T, level: number, depth: number = EXAMPLE_DEPTH): readonly Outcome<T>[] {
    if (depth < 0) return []
    let known = this.known.get(wanted)
    if (!known) this.known.set(wanted, (known = []))
    return (known[Math.ceil(2 * level) * (EXAMPLE_DEPTH + 1) + depth] ??= this.find(wanted, level, depth))
  }

  /** Examples that a branch takes as its operand, each with the phrase that follows. */
  operandsFor(branch: Branch<T>, level: number, aim: T | undefined, depth: number): Way<T>[] {
    const { dialect } = this.graph.book
    const ways: Way<T>[] = []
    const take = ({ value, text }: Outcome<T>) => {
      const phrase = branch.afterOperand(value.type)
      return phrase !== undefined && ways.push({ phrase, text }) > 0
    }
    const refused: T[] = []
    for (const wanted of branch.wants(aim)) {
      const isPart = aim !== undefined && dialect.size(wanted) < dialect.size(aim)
      const examples = this.of(wanted, level, isPart ? depth : depth - 1)
      const isTaken = examples.map(take).includes(true)
      if (!isTaken && examples.length > 0 && examples.every(({ value }) => value.type !== wanted))
        refused.push(wanted)
    }
    const mayRetry = depth === EXAMPLE_DEPTH && dialect.hasSubtypes
    for (const wanted of mayRetry ? refused : []) if (ways.length === 0) this.retry(wanted, level, take)
    return ways
  }

  private find(wanted: T, level: number, depth: number): readonly Outcome<T>[] {
    const simpler = this.of(wanted, level, depth - 1)
    if (simpler.length > 0) return depth === 1 ? this.withExactCall(simpler, wanted, level) : simpler
    const shared = this.common?.of(wanted, level, depth) ?? []
    if (shared.length > 0 && depth > 0) return shared
    const { dialect, start } = this.graph.book
    const serves = ({ value }: Outcome<T>) => value.level >= level && dialect.fits(value.type, wanted)
    const atoms = this.graph.outcomes(start, undefined, depth)
    let shortest = atoms.find(serves)
    const consider = (built: Outcome<T> | undefined) => {
      if (built && built.text.length < (shortest?.text.length ?? Infinity)) shortest = built
    }
    consider(shared[0])
    const isBuilt = shared.length === 0 && (dialect.leastLength?.(wanted) ?? 0) < TEXT_LIMIT / 4
    for (const branch of isBuilt ? start.aimedBranches : []) {
      if (branch.leastLength >= (shortest?.text.length ?? Infinity) || !branch.mayBecome(wanted)) continue
      consider(this.graph.outcomesBy(branch, wanted, depth).find(serves))
    }
    // The stock is dear to extend, so it is searched only when nothing simple is to hand.
    if (!shortest || (depth === 0 && shortest.text.length > SIMPLE_LENGTH))
      consider(this.stock(depth).find(serves))
    const found = shortest
    if (!found) return []
    const exact =
      dialect.hasSubtypes &&
      found.value.type !== wanted &&
      atoms.find((atom) => atom.value.type === wanted && serves(atom))
    return exact ? [found, exact] : [found]
  }

  /** Adds a call of the very type, for a plain type of which there are only constants: `true` decides an `if`. */
  private withExactCall(examples: readonly Outcome<T>[], wanted: T, level: number): readonly Outcome<T>[] {
    const { dialect } = this.graph.book
    const isExact = ({ value }: Outcome<T>) => value.type === wanted && value.level >= level
    if (!dialect.hasSubtypes || dialect.size(wanted) > 1 || examples.some(isExact)) return examples
    const { graph } = this.common ?? this
    const call = graph.outcomes(graph.book.start, undefined, 1).find(isExact)
    return call ? [...examples, call] : examples
  }

  private stock(depth: number): Exploration<T> {
    return (this.stocks[depth] ??= new Exploration(
      this.graph.outcomes(this.graph.book.start, undefined, depth),
      this.graph.spacer,
      () => true,
      (value) =>
        this.graph
          .outcomes(this.graph.book.after(value), undefined, depth)
          .filter((step) => this.graph.explores(value, step.value)),
    ))
  }

  /**
   * A type can fit and still be refused, as a constant is where it would be a divisor of zero. So this offers
   * more expressions, until one is taken or it is plain that the operand is not at fault.
   */
  private retry(wanted: T, level: number, take: (example: Outcome<T>) => boolean): void {
    const { dialect } = this.graph.book
    let tries = 0
    const settles = (example: Outcome<T>) => {
      const { value } = example
      if (value.level < level || !dialect.fits(value.type, wanted)) return false
      return take(example) || value.type === wanted || ++tries === RETRY_LIMIT
    }
    // What a scope adds is nearly all in its names and their members, which are cheap to list.
    if (!(this.common ?? this).stock(EXAMPLE_DEPTH - 1).find(settles) && this.common)
      this.stock(0).find(settles)
  }
}
