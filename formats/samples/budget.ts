// Work is counted in steps of roughly equal length, and not by a clock, so that a search repeats exactly.
import type { Progress } from "./options.ts"

const REPORT_INTERVAL = 1e6

/** What `spend` throws at a limit. */
const SPENT: unknown = Symbol("spent")

/** The work that a search has done, and may still do. */
export class Budget {
  steps = 0
  /** The count at which the present task ends. The task may move it. */
  deadline = Infinity
  /** The hole that progress is reported for. */
  hole = ""
  readonly maxSteps: number
  private readonly onProgress: ((progress: Progress) => void) | undefined
  private reportAt = REPORT_INTERVAL

  constructor(maxSteps: number, onProgress: ((progress: Progress) => void) | undefined) {
    this.maxSteps = maxSteps
    this.onProgress = onProgress
  }

  spend(steps: number): void {
    if ((this.steps += steps) > this.deadline) throw SPENT
    if (this.steps < this.reportAt) return
    this.reportAt = this.steps + REPORT_INTERVAL
    this.onProgress?.({
      steps: Math.min(this.steps, this.maxSteps),
      maxSteps: this.maxSteps,
      hole: this.hole,
    })
  }

  /** Runs a task until the count passes a deadline, and says whether it finished. */
  until(deadline: number, task: () => void): boolean {
    const outer = this.deadline
    this.deadline = deadline
    try {
      task()
      return true
    } catch (error) {
      if (error !== SPENT) throw error
      return false
    } finally {
      this.deadline = outer
    }
  }
}
