/** The deepest nesting that `parseType` accepts. */
export const MAX_TYPE_DEPTH = 100

/** Unwinds the grammar. Not an `Error`, since grammars that try an alternative should not pay for a stack. */
export class Refusal {
  readonly reason: "syntax" | "too-deep"
  readonly problem: string
  readonly offset: number

  constructor(reason: "syntax" | "too-deep", problem: string, offset: number) {
    this.reason = reason
    this.problem = problem
    this.offset = offset
  }
}

export const tooDeep = (offset: number): Refusal =>
  new Refusal("too-deep", `The type is nested more than ${MAX_TYPE_DEPTH} levels deep`, offset)
