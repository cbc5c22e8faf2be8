import type { Constraint } from "../mask/constraint.ts"
import { applyMask, type Logits } from "../mask/token-mask.ts"

/** The part of a `Tensor` of `@huggingface/transformers` that holds a batch of logits. */
export interface LogitsTensor {
  /** The batch's rows, one after another, in a `Float32Array`. */
  readonly data: ArrayLike<unknown>
}

/** What `generate` calls before each token, with each row's ids so far. */
export interface LogitsProcessor {
  <Tensor extends LogitsTensor>(ids: readonly (readonly bigint[])[], logits: Tensor): Tensor
  /** The same function, under the name that the runtime's own class gives it. */
  _call(ids: readonly (readonly bigint[])[], logits: LogitsTensor): void
}

/**
 * A logits processor for one call of `generate` in `@huggingface/transformers`. It advances one constraint for each
 * row of the batch. A row that has ended is padded with end-of-sequence until the others have.
 */
export function transformersProcessor(constraints: readonly Constraint[]): LogitsProcessor {
  let seen: number | undefined
  function apply<Tensor extends LogitsTensor>(ids: readonly (readonly bigint[])[], logits: Tensor): Tensor {
    const { data } = logits
    if (!(data instanceof Float32Array)) throw new TypeError("the logits must be 32-bit floats")
    if (ids.length !== constraints.length) {
      throw new RangeError(
        `the batch has ${ids.length} rows, but there are ${constraints.length} constraints`,
      )
    }
    const length = ids[0]?.length ?? 0
    if (seen !== undefined && length !== seen + 1)
      throw new Error("a processor serves only one call of generate")
    const width = data.length / ids.length
    constraints.forEach((constraint, row) => {
      const token = Number(ids[row]!.at(-1))
      if (seen !== undefined && !constraint.accept(token)) {
        throw new Error(`row ${row} went on with token ${token}, which its mask forbids`)
      }
      const scores: Logits = data.subarray(row * width, (row + 1) * width)
      constraint.reweight?.(scores)
      applyMask(constraint.mask(), scores)
    })
    seen = length
    return logits
  }
  return Object.assign(apply, { _call: apply })
}
