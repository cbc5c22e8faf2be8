/**
 * The stack of pending goals. A frame is an operand being written: it knows the phrase that waits for it,
 * and so whether, and how, the whole text can be finished from any point inside it.
 */
import { addBytes, type ByteSet, byteSetOf } from "../../mask/byte-set.ts"
import { type Cursor, cursorOfWords, cursorsOf } from "./cursor.ts"
import type { Interned } from "./dialect.ts"
import { Finisher, HastyFinisher, ShortFinisher } from "./finisher.ts"
import type { Graph } from "./graph.ts"
import type { Outlook } from "./outlook.ts"
import type { Branch, Phrase, Value } from "./phrase.ts"
import { bytesOf, decode } from "./snippet.ts"

/** The most operands that may be open at once. Past it, an operand can only be the search's own example. */
export const NESTING_LIMIT = 200
/** The same for prefix operators in a row. Vocabularies have tokens of a hundred dashes, each of which would open one. */
const PREFIX_LIMIT = 32

/** A lexeme being read, and the operand that it is in. */
export interface Thread<T extends Interned> {
  readonly cursor: Cursor<T>
  readonly frame: Frame<T>
}

/** All that may happen between two lexemes. */
export interface Boundary<T extends Interned> {
  readonly threads: readonly Thread<T>[]
  readonly nextBytes: ByteSet
  readonly canFinish: boolean
}

/** The type that a whole text must have. */
export interface Goal<T> {
  readonly aim: T
  accepts(type: T): boolean
}

/** What the frames of one stack share. */
export interface Stack<T extends Interned> {
  /** Whether the outermost expression may have this type. */
  readonly accepts: (type: T) => boolean
  frameCount: number
}

/** The branch that an operand is for, and the frame which that is in. */
interface Waiting<T extends Interned> {
  readonly frame: Frame<T>
  readonly branch: Branch<T>
}

export function rootFrame<T extends Interned>(outlook: Outlook<T>, goal: Goal<T>): Frame<T> {
  return new Frame({ accepts: (type) => goal.accepts(type), frameCount: 0 }, outlook, undefined)
}

export class Frame<T extends Interned> {
  readonly id: number
  readonly stack: Stack<T>
  readonly outlook: Outlook<T>
  readonly graph: Graph<T>
  readonly waiting: Waiting<T> | undefined
  readonly depth: number
  // Most frames are opened only to see what could start there, so all of these are made on demand.
  private knownFinisher: Finisher<T> | undefined
  private knownShortFinisher: Finisher<T> | undefined
  private knownHastyFinisher: Finisher<T> | undefined
  private boundaries: Map<Phrase<T>, Boundary<T>> | undefined
  private children: Map<Branch<T>, Frame<T>> | undefined

  constructor(stack: Stack<T>, outlook: Outlook<T>, waiting: Waiting<T> | undefined) {
    this.id = stack.frameCount++
    this.stack = stack
    this.outlook = outlook
    this.graph = outlook.graph
    this.waiting = waiting
    this.depth = waiting ? waiting.frame.depth + 1 : 0
  }

  get finisher(): Finisher<T> {
    return (this.knownFinisher ??= new Finisher(this, this.waiting?.frame.finisher))
  }

  get shortFinisher(): Finisher<T> {
    return (this.knownShortFinisher ??= new ShortFinisher(this, this.waiting?.frame.shortFinisher))
  }

  get hastyFinisher(): Finisher<T> {
    return (this.knownHastyFinisher ??= new HastyFinisher(this, this.waiting?.frame.hastyFinisher))
  }

  /** The phrase that goes on in the frame below, if this operand ends where `phrase` stands. */
  resumedAfter({ result }: Pick<Phrase<T>, "result">): Phrase<T> | undefined {
    return result && result.level >= this.outlook.level
      ? this.waiting?.branch.afterOperand(result.type)
      : undefined
  }

  /** The type of the widest expression that may end with this value: all of `a < b`, not just `b`. */
  typeAt(value: Value<T>): T {
    const outer = this.resumedAfter({ result: value })?.result
    return outer ? this.waiting!.frame.typeAt(outer) : value.type
  }

  /** The lexemes that may come next in a phrase: its own, its operands', and, if it may end, what follows. */
  boundary(phrase: Phrase<T>): Boundary<T> {
    const known = (this.boundaries ??= new Map<Phrase<T>, Boundary<T>>()).get(phrase)
    if (known) return known
    const threads = this.threadsOf(phrase)
    let canFinish = false
    const value = phrase.result
    if (value && value.level >= this.outlook.level) {
      threads.push(...this.threadsOf(this.graph.book.after(value)))
      const resumed = this.resumedAfter(phrase)
      const outer = resumed && this.waiting?.frame.boundary(resumed)
      threads.push(...(outer?.threads ?? []))
      canFinish = outer ? outer.canFinish : !this.waiting && this.stack.accepts(value.type)
    }
    const nextBytes = byteSetOf()
    for (const { cursor } of threads) addBytes(nextBytes, cursor.nextBytes)
    const boundary = { threads, nextBytes, canFinish }
    this.boundaries.set(phrase, boundary)
    return boundary
  }

  private threadsOf(phrase: Phrase<T>): Thread<T>[] {
    const threads: Thread<T>[] = cursorsOf(phrase).starts.map((cursor) => ({ cursor, frame: this }))
    for (const branch of phrase.operandBranches) {
      if (branch.part.kind !== "operand") continue
      const outlook = this.outlook.inner(branch, branch.part.level, branch.part.mode)
      if (this.depth >= NESTING_LIMIT || outlook.prefixCount > PREFIX_LIMIT) {
        threads.push({ cursor: this.examplesFor(branch), frame: this })
      } else threads.push(...this.childFor(branch, outlook).threadsOf(outlook.graph.book.start))
    }
    return threads
  }

  private childFor(branch: Branch<T>, outlook: Outlook<T>): Frame<T> {
    let child = (this.children ??= new Map<Branch<T>, Frame<T>>()).get(branch)
    if (!child) this.children.set(branch, (child = new Frame(this.stack, outlook, { frame: this, branch })))
    return child
  }

  private examplesFor(branch: Branch<T>): Cursor<T> {
    const ways = [...this.outlook.aims, undefined].flatMap((aim) => this.graph.ways(branch, false, aim))
    return cursorOfWords(ways.map(({ phrase, text }) => ({ phrase, text: decode(bytesOf(text)) })))
  }
}
