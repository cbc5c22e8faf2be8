// Learns which values a hole may take in one sample, by trying them and running again (angelic execution).
import { type Input, offsetOf } from "../codegen/runtime/index.ts"
import { doubtOf, isFault, kindOf, NO_BYTES, note, withCoverage } from "./coverage.ts"
import type { OpenHole } from "./draft.ts"
import { numbersIn } from "./expected.ts"
import { hashOf } from "./formula.ts"
import { answerOf, type Attempt, type Oracle, stopAt } from "./judge.ts"
import type { Operand } from "./operands.ts"
import type { Sample } from "./options.ts"
import { type Misfit, misfitOf, type Outcome } from "./reader.ts"
import { isBounded, limitOf, type Tries, triesOf } from "./tries.ts"

/** The values of a hole's operands at one visit. */
export type Row = ReadonlyMap<Operand, number>

/** What is known of a hole at one visit, if the visits before it went as in the run that was found. */
export interface Visit {
  readonly row: Row
  /** The offset that had been reached. */
  readonly offset: number
  /** Its value in that run. */
  readonly value: number
  /** The values with which the sample can be read to its end, each with its doubt. */
  readonly fitting: ReadonlyMap<number, number>
  /** Whether the run was taken back from here, so that the value says nothing. */
  readonly isAbandoned: boolean
  /** Whether only this hole was chosen before, so that what it refuses holds for every filling that gets here. */
  readonly isCertain: boolean
  /** Whether nothing was chosen before it. */
  readonly isFirst: boolean
  /** Whether a value is known not to fit. NaN stands for a failure. */
  refuses(value: number): boolean
}

/** A filling is a function of the bindings, so one choice serves all the visits at which they are equal. */
interface Choice {
  readonly key: number
  readonly hole: OpenHole
  /** Where the run was, if that is all that the rest depends on. */
  readonly state: string | undefined
  readonly offset: number
  readonly limit: number
  readonly tries: Tries
  readonly refused: Set<number>
  readonly fitting: Map<number, number>
  value: number
}

const DEAD_END: Misfit = { kind: "misfit", cause: "limit", offset: -1, message: "" }

/** The most visits that are kept, that are scanned for all their values, and the most values that are kept for one. */
const [MAX_VISITS, MAX_SCANNED, MAX_FITTING] = [512, 24, 300]

export const rowOf = ({ operands }: OpenHole, scope: readonly unknown[]): Row =>
  new Map(operands.map((operand) => [operand, operand.read(scope)]))

/** What one sample says of one hole. Other holes that have no filling take whatever values let it go on. */
export class Learner {
  readonly sample: Sample
  /** The visits of the first run that fits. */
  visits: readonly Visit[] = []
  /** The values of the operands at the first visit, which is known before any run fits. */
  first: Row | undefined
  /** A hole that it has met and that takes no number. A run that gets there is taken to fit. */
  blockedBy: OpenHole | undefined
  /** The failure that got furthest. */
  misfit: Misfit | undefined
  state: "seeking" | "scanning" | "done" | "hopeless" = "seeking"
  private readonly attempt: Attempt
  private readonly hole: OpenHole
  private readonly stated: readonly number[]
  private readonly deadEnds = new Set<string>()
  private readonly work: Iterator<void>
  private readonly keyed = new Map<OpenHole, readonly Operand[]>()
  private hasTriedAll = true
  /** Whether the last run that failed did so for want of bytes. */
  private ranOut = false

  constructor(attempt: Attempt, hole: OpenHole, sample: Sample) {
    this.attempt = attempt
    this.hole = hole
    this.sample = sample
    this.stated = numbersIn(sample.expected)
    this.work = this.learn()
  }

  get isFinished(): boolean {
    return this.state === "done" || this.state === "hopeless"
  }

  /** Runs the sample once more. */
  step(): void {
    this.work.next()
  }

  private *learn(): Generator<void> {
    const choices: Choice[] = []
    if (!(yield* this.complete(choices))) {
      this.state = this.hasTriedAll ? "hopeless" : "done"
      return
    }
    this.visits = this.visitsOf(choices)
    this.state = "scanning"
    for (const [at, choice] of choices.slice(0, this.hole.isBoolean ? MAX_SCANNED : 1).entries()) {
      if (choice.hole !== this.hole) break
      for (let tried = choice.tries.next(false); !tried.done && choice.fitting.size < MAX_FITTING;) {
        const fixed = [...choices.slice(0, at), { ...choice, value: tried.value }]
        const outcome = yield* this.complete(fixed)
        if (!outcome) choice.refused.add(tried.value)
        tried = choice.tries.next(!outcome && this.ranOut)
      }
    }
    this.state = "done"
  }

  /** Adds choices to some, depth first, until the sample fits. Says whether it does. */
  private *complete(choices: Choice[]): Generator<void, boolean> {
    const fixed = choices.length
    const chosen = new Map(choices.map((choice) => [choice.key, choice]))
    const oracle = this.oracleOf((key, hole, scope, input) => {
      if (!chosen.has(key)) {
        choices.push(this.choose(key, hole, scope, input, choices.at(-1)))
        chosen.set(key, choices.at(-1)!)
      }
      return chosen.get(key)!.value
    })
    for (;;) {
      const outcome = this.run(oracle)
      if (outcome.kind !== "misfit") {
        const doubt = outcome.kind === "fit" ? doubtOf(withCoverage(NO_BYTES, outcome.notes)) : 0
        for (const { fitting, value } of choices) if (!fitting.has(value)) fitting.set(value, doubt)
        if (outcome.kind === "stop") this.blockedBy ??= this.attempt.draft.places.get(outcome.site)!.open
        yield
        return true
      }
      if (outcome.offset > (this.misfit?.offset ?? -1)) this.misfit = outcome
      this.ranOut = outcome.cause === "ran out"
      yield
      for (;;) {
        const last = choices.length > fixed ? choices.at(-1) : undefined
        if (last === undefined) return false
        last.refused.add(last.value)
        const next = last.tries.next(this.ranOut)
        if (!next.done) {
          last.value = next.value
          break
        }
        this.hasTriedAll &&= isBounded(last.hole)
        if (last.state !== undefined) this.deadEnds.add(last.state)
        chosen.delete(choices.pop()!.key)
      }
    }
  }

  private run(oracle: Oracle): Outcome {
    return this.attempt.draft.reader.read(this.sample, answerOf(this.attempt, oracle))
  }

  private oracleOf(
    valueOf: (key: number, hole: OpenHole, scope: readonly unknown[], input: Input) => number,
  ): Oracle {
    const { budget } = this.attempt.draft.description
    return (hole, scope, input, site) => {
      if (hole.types.length === 0) stopAt(site)
      if (!this.keyed.has(hole))
        this.keyed.set(
          hole,
          hole.operands.filter(({ isPlain }) => isPlain),
        )
      const values = this.keyed.get(hole)!.map((operand) => operand.read(scope))
      budget.steps += 2 * values.push(hole.hole.id)
      return valueOf(hashOf(values), hole, scope, input)
    }
  }

  /** The choice at a new visit. The run ends here if nothing can come of it. */
  private choose(
    key: number,
    hole: OpenHole,
    scope: readonly unknown[],
    input: Input,
    before: Choice | undefined,
  ): Choice {
    const fault = input.warnings.find(isFault)
    if (fault !== undefined) throw misfitOf(fault)
    if (hole === this.hole) this.first ??= rowOf(hole, scope)
    this.attempt.draft.description.budget.steps += 40 + (input.warnings.length >> 3)
    // After counts and conditions, the rest of a run depends on little but where it is.
    const isLocal =
      this.sample.expected === undefined &&
      (hole.isBoolean || hole.role === "extent") &&
      (before === undefined || before.state !== undefined)
    const path = [...input.outerSteps.slice(0, input.depth), input.step]
    const state = isLocal
      ? [key, input.at, input.end, input.context !== undefined, ...path].join()
      : undefined
    if (state !== undefined && this.deadEnds.has(state)) throw DEAD_END
    const limit = limitOf(hole, input)
    const tries = triesOf(hole, limit, this.stated, () =>
      this.keyed.get(hole)!.map((operand) => operand.read(scope)),
    )
    return {
      key,
      hole,
      state,
      offset: offsetOf(input, input.at),
      limit,
      tries,
      refused: new Set(),
      fitting: new Map(),
      value: tries.next(false).value!,
    }
  }

  /** Runs the choices again, to read the operands at the hole's visits. */
  private visitsOf(choices: readonly Choice[]): Visit[] {
    const places = new Map(choices.map(({ key }, at) => [key, at]))
    const rows = new Map<number, Row>()
    const outcome = this.run(
      this.oracleOf((key, hole, scope, input) => {
        const at = places.get(key)!
        if (hole === this.hole && !rows.has(at) && rows.size < MAX_VISITS) rows.set(at, rowOf(hole, scope))
        note(input, "visit", at, at)
        return choices[at]!.value
      }),
    )
    const kept =
      outcome.kind === "fit"
        ? new Set(outcome.notes.filter((each) => kindOf(each) === "visit").map(({ offset }) => offset))
        : undefined
    const foreign = choices.findIndex(({ hole }) => hole !== this.hole)
    return Array.from(rows, ([at, row]) => {
      const { offset, value, fitting, refused, limit, hole } = choices[at]!
      // A test that fails has the effect of `false`, and a size that does that of one that is too large.
      const failing = hole.isBoolean ? (hole.role === "test" ? 0 : NaN) : isBounded(hole) ? limit + 1 : NaN
      const isBeyond = (given: number): boolean => !fitting.has(given) && !(given >= 0 && given <= limit)
      return {
        row,
        offset,
        value,
        fitting,
        isAbandoned: kept?.has(at) === false,
        isCertain: foreign < 0 || at < foreign,
        isFirst: at === 0,
        refuses: (given) => refused.has(given) || (isBeyond(given) && refused.has(failing)),
      }
    })
  }
}
