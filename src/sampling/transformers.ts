import type { Constraint } from "../mask/constraint.ts"
import { EmptyMaskError } from "../mask/errors.ts"
import { allowedTokens, applyMask, type Logits } from "../mask/token-mask.ts"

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
 * row of the batch, up to the last token. A row that has ended is padded with end-of-sequence until the others have.
 */
export function transformersProcessor(constraints: readonly Constraint[]): LogitsProcessor {
  let seen: number | undefined
  let rows: Row[] | undefined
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
    rows ??= constraints.map((constraint, at) => new Row(constraint, at, length))
    rows.forEach((row, at) => row.process(ids[at]!, data.subarray(at * width, (at + 1) * width)))
    seen = length
    return logits
  }
  return Object.assign(apply, { _call: apply })
}

/** One text of a batch. */
class Row {
  readonly #constraint: Constraint
  readonly #index: number
  /** How many of the row's ids are the prompt's, or have been accepted. */
  #taken: number
  #end: number | undefined

  constructor(constraint: Constraint, index: number, promptLength: number) {
    this.#constraint = constraint
    this.#index = index
    this.#taken = promptLength
  }

  process(ids: readonly bigint[], scores: Logits): void {
    if (!this.#catchUp(ids))
      throw new Error(`row ${this.#index} went on with token ${ids[this.#taken]}, which its mask forbids`)
    // Padding is no part of the text, so no rule against repeating may forbid it.
    if (this.#end !== undefined) scores[this.#end] = 0
    this.#constraint.reweight?.(scores)
    const mask = this.#constraint.mask()
    try {
      applyMask(mask, scores)
    } catch (error) {
      throw error instanceof EmptyMaskError ? this.#conflict(allowedTokens(mask)) : error
    }
    onNextPush(ids, () => this.#catchUp(ids))
  }

  #catchUp(ids: readonly bigint[]): boolean {
    for (; this.#taken < ids.length; this.#taken++) {
      const token = Number(ids[this.#taken])
      if (!this.#constraint.accept(token)) return false
      if (this.#constraint.vocabulary.eos.includes(token)) this.#end = token
    }
    return true
  }

  /** The runtime's own processors run first, and leave no trace but the logits that they rule out. */
  #conflict(allowed: readonly number[]): EmptyMaskError {
    const { vocabulary } = this.#constraint
    const text = allowed.find((token) => !vocabulary.eos.includes(token))
    const [wanted, options] =
      text === undefined
        ? ["the text must end here", "min_new_tokens, min_length or suppress_tokens"]
        : [
            `the text must go on with a token such as ${JSON.stringify(vocabulary.decode([text]))}`,
            "no_repeat_ngram_size, bad_words_ids, suppress_tokens or forced_eos_token_id",
          ]
    return new EmptyMaskError(
      `row ${this.#index}: ${wanted}, but an earlier logits processor has ruled that out. ` +
        `Look for ${options} in the options of generate and in the model's generation_config.json`,
    )
  }
}

/**
 * `generate` calls no processor after its last token, but it does push that token onto the row that it showed.
 * Rows that are copied or frozen are caught up with at the next call instead.
 */
function onNextPush(row: readonly bigint[], listener: () => void): void {
  function push(this: bigint[], ...tokens: bigint[]): number {
    Reflect.deleteProperty(this, "push")
    const length = this.push(...tokens)
    listener()
    return length
  }
  Reflect.defineProperty(row, "push", { configurable: true, value: push })
}
