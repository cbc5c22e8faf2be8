// What a decoder reports about its bytes.

/** Something that is wrong with the bytes. */
export interface Problem {
  readonly offset: number
  readonly path: readonly (string | number)[]
  readonly expected: string
}

/** A problem that stopped a format, and how far the input had been read by then. */
export interface Failure extends Problem {
  readonly reach: number
}

/** Why bytes could not be decoded, or what is doubtful in them. */
export class DecodeError extends Error {
  /** The bytes are not of the format; or a limit was reached; or they were decoded all the same. */
  readonly kind: "mismatch" | "limit" | "warning"
  /** In bytes, from the start. */
  readonly offset: number
  /** The fields and indices that lead to what was being read. */
  readonly path: readonly (string | number)[]
  readonly expected: string

  /** @internal */
  constructor(kind: DecodeError["kind"], { offset, path, expected }: Problem) {
    const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`))
    if (steps.length > 24) steps.splice(12, steps.length - 24, " … ")
    const place = steps.length > 0 ? `, in ${steps.join("").replace(/^\./, "")}` : ""
    super(`at byte ${offset}${place}: expected ${expected}`)
    this.name = "DecodeError"
    this.kind = kind
    this.offset = offset
    this.path = path
    this.expected = expected
  }
}
