// Runs a description with holes on one file, and says whether the file fits.
import * as Result from "effect/Result"
import type { Diagnostic } from "../../src/diagnostics/index.ts"
import type { Prepared } from "../codegen/interpret.ts"
import type { ProgramOptions } from "../codegen/program.ts"
import * as runtime from "../codegen/runtime/index.ts"
import type { Budget } from "./budget.ts"
import { isFault, kindOf, Watcher } from "./coverage.ts"
import { departure } from "./expected.ts"
import type { Sample } from "./options.ts"
import { type Answer, type OpenModule, prepareOpen, type Site } from "./sites.ts"

/** Why a file does not fit. */
export interface Misfit {
  readonly kind: "misfit"
  /** `unexplained` is slack or a departure from the stated values: a strict decoder would take such a file. */
  readonly cause: "mismatch" | "ran out" | "warning" | "unexplained" | "limit"
  /** How many bytes had been read. */
  readonly offset: number
  readonly message: string
}

/** A run that ended at a hole with no value. An answer throws it, or a `Misfit`. */
export interface Stop {
  readonly kind: "stop"
  readonly site: Site
}

export type Outcome = { readonly kind: "fit"; readonly notes: readonly runtime.Problem[] } | Misfit | Stop

/** The steps that it takes to start a run, to fail one, and to ask at a hole. */
const [RUN_STEPS, FAILURE_STEPS, VISIT_STEPS] = [40, 400, 6]

/** The interpreter counts one step for a whole record. */
const INTERPRETER_STEPS = 3

const isThrownOutcome = (error: unknown): error is Misfit | Stop =>
  typeof error === "object" && ["stop", "misfit"].includes((error as Partial<Outcome> | null)?.kind ?? "")

/** A prepared module. Each run has an answer of its own for the holes. */
export class Reader {
  readonly watcher: Watcher
  private readonly budget: Budget
  private prepared!: Prepared
  private answer!: Answer
  /** What looking ahead has found out holds for every file. */
  private context: runtime.Thread | undefined

  private constructor(watcher: Watcher, budget: Budget) {
    this.watcher = watcher
    this.budget = budget
  }

  static of(
    module: OpenModule,
    options: ProgramOptions,
    budget: Budget,
  ): Result.Result<Reader, readonly Diagnostic[]> {
    const reader = new Reader(new Watcher(module.checked), budget)
    const answer: Answer = (site, scope, input) => {
      reader.watcher.metHole = true
      budget.steps += VISIT_STEPS
      return reader.answer(site, scope, input)
    }
    return Result.map(prepareOpen(module, options, answer, reader.watcher.helpers), (prepared) => {
      reader.prepared = prepared
      return reader
    })
  }

  read(sample: Sample, answer: Answer): Outcome {
    const readings: runtime.Input[] = []
    this.answer = answer
    const outcome = this.outcomeOf(sample, readings)
    let steps = outcome.kind === "fit" ? 0 : FAILURE_STEPS
    // An absurd count is charged for at once, and takes no time.
    for (const { maxSteps, stepsLeft, warnings } of readings)
      steps +=
        RUN_STEPS + 4 * warnings.length + (stepsLeft < -1000 ? 0 : INTERPRETER_STEPS * (maxSteps - stepsLeft))
    this.budget.spend(steps)
    return outcome
  }

  private outcomeOf({ bytes, expected }: Sample, readings: runtime.Input[]): Outcome {
    const read = (input: runtime.Input): unknown => {
      readings.push(input)
      if (input.context !== undefined) input.context = this.context ??= input.context
      return this.prepared.read(input)
    }
    try {
      const value = runtime.run(bytes, {}, read, this.prepared.states)
      const notes = readings.at(-1)!.warnings
      const fault = notes.find((each) => kindOf(each) === undefined) ?? notes.find(isFault)
      if (fault !== undefined) return misfitOf(fault)
      const message = expected === undefined ? undefined : departure(value, expected)
      if (message === undefined) return { kind: "fit", notes }
      return { kind: "misfit", cause: "unexplained", offset: bytes.length, message }
    } catch (error) {
      if (isThrownOutcome(error)) return error
      if (!(error instanceof runtime.DecodeError)) throw error
      const cause = error.kind === "limit" ? "limit" : readings[0]!.failure?.ranOut ? "ran out" : "mismatch"
      return { kind: "misfit", cause, offset: error.offset, message: error.message }
    }
  }
}

/** A warning or slack, as a misfit. */
export function misfitOf(fault: runtime.Problem): Misfit {
  const isSlack = kindOf(fault) === "slack"
  return {
    kind: "misfit",
    cause: isSlack ? "unexplained" : "warning",
    offset: fault.offset,
    get message() {
      return new runtime.DecodeError("warning", isSlack ? { ...fault, skipped: undefined } : fault).message
    },
  }
}
