// What all the files have said of one hole so far, as a table with a row for each visit.
import type { OpenHole } from "./draft.ts"
import { evaluate, type Formula, hashOf } from "./formula.ts"
import { answerOf, type Attempt, type Files, stopAt } from "./judge.ts"
import { Learner, type Row, rowOf, type Visit } from "./learner.ts"

/** Values that a formula may be meant to give, for some of the table's rows. */
export interface Target {
  readonly rows: readonly number[]
  readonly values: readonly number[]
}

/** A snapshot of the evidence. Formulas are told apart by their values in its rows. */
export interface Table {
  readonly hole: OpenHole
  readonly rows: readonly Row[]
  /** The visit of each row. A file to reject has none, nor has a sample that no run fits yet. */
  readonly visits: readonly (Visit | undefined)[]
  readonly targets: readonly Target[]
  /** For each file that only a test can reject, its rows. The test must fail in one of them. */
  readonly rejected: readonly (readonly number[])[]
  /** Changes when there is something new to search by. */
  readonly version: string
}

const [MAX_INTEGER_ROWS, MAX_BOOLEAN_ROWS, MAX_REJECTED_ROWS] = [20, 64, 32]

const keyOf = (row: Row): number => hashOf([...row.values()])

/** Of the values that fit a visit, the one that explains the most bytes, and of those the largest. */
const fullestOf = ({ fitting }: Visit): number =>
  [...fitting].sort((a, b) => a[1] - b[1] || b[0] - a[0])[0]![0]

export class Evidence {
  readonly learners: readonly Learner[]
  private readonly attempt: Attempt
  private readonly hole: OpenHole
  private readonly files: Files
  private rejected: Row[][] | undefined

  constructor(attempt: Attempt, hole: OpenHole, files: Files) {
    this.attempt = attempt
    this.hole = hole
    this.files = files
    this.learners = files.samples.map((sample) => new Learner(attempt, hole, sample))
  }

  get isComplete(): boolean {
    return this.learners.every(({ isFinished }) => isFinished)
  }

  /** Two samples that have the same values in scope at their first visits, and no value that fits both. */
  get conflict(): readonly [Learner, Learner] | undefined {
    const earlier = new Map<number, Learner>()
    for (const learner of this.learners) {
      const [visit] = learner.visits
      if (learner.state !== "done" || !visit?.isFirst || !visit.refuses(NaN)) continue
      const other = earlier.get(keyOf(visit.row))
      if (other && [...visit.fitting.keys()].every(other.visits[0]!.refuses)) return [other, learner]
      earlier.set(keyOf(visit.row), learner)
    }
    return undefined
  }

  /** Shares some steps among the samples. Those that no run fits yet get the most. */
  learn(steps: number): void {
    const { budget } = this.attempt.draft.description
    const end = budget.steps + steps
    for (const [state, until] of [
      ["seeking", end - steps / 4],
      ["scanning", end],
    ] as const) {
      const learners = this.learners.filter((each) => each.state === state)
      for (const [at, learner] of learners.entries()) {
        const share = budget.steps + (until - budget.steps) / Math.min(3, learners.length - at)
        do learner.step()
        while (learner.state === state && budget.steps < share)
        if (learner.state === "hopeless") return
      }
    }
  }

  /** Whether no visit is known to refuse a formula's value. */
  admits(formula: Formula): boolean {
    for (const { visits } of this.learners) {
      for (const visit of visits) {
        if (!visit.isCertain) break
        const value = evaluate(formula, (operand) => visit.row.get(operand)!)
        if (value === visit.value) continue
        if (visit.refuses(value)) return false
        break
      }
    }
    return true
  }

  table(): Table {
    const rows: Row[] = []
    const visits: (Visit | undefined)[] = []
    const places = new Map<number, number>()
    const add = (row: Row, visit?: Visit): number => {
      const key = keyOf(row)
      if (!places.has(key)) {
        places.set(key, rows.push(row) - 1)
        visits.push(visit)
      }
      return places.get(key)!
    }
    // The samples take turns, so that the first visits come first.
    const most = this.hole.isBoolean ? MAX_BOOLEAN_ROWS : MAX_INTEGER_ROWS
    const later = this.learners
      .flatMap((learner) => learner.visits.map((visit, turn) => ({ visit, turn })))
      .sort((a, b) => a.turn - b.turn)
    // A value that few visits have is kept even if it comes late.
    const counts = new Map<number, number>()
    const ranked = later.map(({ visit, turn }) => {
      counts.set(visit.value, (counts.get(visit.value) ?? 0) + 1)
      return { visit, rank: turn === 0 ? 0 : counts.get(visit.value)! }
    })
    for (const { visit } of ranked.sort((a, b) => a.rank - b.rank))
      if (rows.length < most) add(visit.row, visit)
    for (const { first } of this.learners) if (first !== undefined && rows.length < most) add(first)
    const rejected = (this.rejected ??= this.rejectedRows()).map((group) => group.map((row) => add(row)))

    const firsts = new Set(this.learners.map((learner) => learner.visits[0]))
    const target = (valueOf: (visit: Visit) => number | undefined): Target => {
      const known = visits.flatMap((visit, row) => {
        const value = visit && !visit.isAbandoned ? valueOf(visit) : undefined
        return value === undefined ? [] : { row, value }
      })
      return { rows: known.map(({ row }) => row), values: known.map(({ value }) => value) }
    }
    const guesses = [
      target(({ value, fitting }) => (this.hole.isBoolean && fitting.size > 1 ? undefined : value)),
      target((visit) => (firsts.has(visit) ? visit.value : undefined)),
      target((visit) => (firsts.has(visit) ? fullestOf(visit) : undefined)),
    ]
    const targets = new Map(
      guesses.filter((each) => each.rows.length > 0).map((each) => [JSON.stringify(each), each]),
    )
    const breadth = visits.map((visit) => Math.floor(Math.log2(1 + (visit?.fitting.size ?? 0))))
    return {
      hole: this.hole,
      rows,
      visits,
      targets: [...targets.values()],
      rejected,
      version: [...targets.keys(), breadth].join(),
    }
  }

  /** The visits of a test in each file to reject that decodes if all tests hold. */
  private rejectedRows(): Row[][] {
    if (this.hole.role !== "test") return []
    const good = new Set(this.learners.flatMap(({ visits }) => visits.map(({ row }) => keyOf(row))))
    return this.files.rejects.flatMap((file) => {
      const rows = new Map<number, Row>()
      const answer = answerOf(this.attempt, (hole, scope, _input, site) => {
        const row = hole === this.hole && rows.size < MAX_REJECTED_ROWS ? rowOf(hole, scope) : undefined
        if (row !== undefined && !good.has(keyOf(row))) rows.set(keyOf(row), row)
        return hole.role === "test" ? 1 : stopAt(site)
      })
      return this.attempt.draft.reader.read(file, answer).kind === "fit" && rows.size > 0
        ? [[...rows.values()]]
        : []
    })
  }
}
