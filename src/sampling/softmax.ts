/** Near the square root of a vocabulary's size, which makes a draw cheapest. */
const BLOCK = 256

/**
 * The softmax of some logits, to draw from without replacement. It is summed in blocks, so that neither a draw nor
 * a removal reads every logit. Each block is scaled by its own greatest logit, so that what is left after a
 * dominant token is removed has not underflowed.
 */
export class Softmax {
  readonly #logits: Float64Array
  readonly #temperature: number
  readonly #peaks: Float64Array
  readonly #sums: Float64Array

  /** Keeps `logits`, and changes them. `NaN` counts as `-Infinity`. */
  constructor(logits: Float64Array, temperature: number) {
    this.#logits = logits
    this.#temperature = temperature
    this.#peaks = new Float64Array(Math.ceil(logits.length / BLOCK))
    this.#sums = new Float64Array(this.#peaks.length)
    for (let block = 0; block < this.#peaks.length; block++) this.#sum(block)
  }

  /** A token, unless none is possible. `uniform` is in [0, 1). */
  draw(uniform: number): number | undefined {
    const logits = this.#logits
    const temperature = this.#temperature
    const peak = greatest(this.#peaks)
    if (peak === -Infinity) return undefined
    const best = logits.indexOf(peak, this.#peaks.indexOf(peak) * BLOCK)
    if (temperature === 0 || peak === Infinity) return best

    const weights = this.#sums.map((sum, block) => sum * weightOf(this.#peaks[block]!, peak, temperature))
    let left = uniform * weights.reduce((total, weight) => total + weight, 0)
    let block = 0
    while (block < weights.length && left >= weights[block]!) left -= weights[block++]!
    for (let token = block * BLOCK; token < logits.length; token++) {
      if ((left -= weightOf(logits[token]!, peak, temperature)) < 0) return token
    }
    // Rounding can leave a sliver past the last token.
    return best
  }

  remove(token: number): void {
    this.#logits[token] = -Infinity
    this.#sum(Math.floor(token / BLOCK))
  }

  #sum(block: number): void {
    const logits = this.#logits.subarray(block * BLOCK, (block + 1) * BLOCK)
    const temperature = this.#temperature
    const peak = (this.#peaks[block] = greatest(logits))
    if (temperature === 0) return
    let sum = 0
    for (let at = 0; at < logits.length; at++) sum += weightOf(logits[at]!, peak, temperature)
    this.#sums[block] = sum
  }
}

function greatest(values: Float64Array): number {
  let peak = -Infinity
  for (let at = 0; at < values.length; at++) if (values[at]! > peak) peak = values[at]!
  return peak
}

function weightOf(logit: number, peak: number, temperature: number): number {
  return logit > -Infinity ? Math.exp((logit - peak) / temperature) : 0
}
