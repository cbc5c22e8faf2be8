import type { Constraint } from "../mask/constraint.ts"
import { allowedTokens, applyMask, type TokenMask } from "../mask/token-mask.ts"
import { tokenTest } from "../mask/trial.ts"
import { ModelError } from "./errors.ts"
import { Softmax } from "./softmax.ts"

/** How to draw a token. */
export interface SamplingOptions {
  /** 1 by default. At 0, the likeliest token is always taken. */
  readonly temperature?: number | undefined
  /** Gives numbers in [0, 1), and may be called several times for one token. `Math.random` by default. */
  readonly random?: (() => number) | undefined
}

/** After so many refusals the allowed tokens are probably unlikely, and a mask finds them sooner. */
const MAX_DRAWS = 32

/**
 * Draws the next token from the softmax of `logits`, as `constraint` reweights and masks them. It tests the tokens
 * that it draws, and computes the mask only if many are refused. Neither argument changes, so `accept` the token.
 *
 * @throws ModelError if no allowed token has a logit that is a number.
 * @throws EmptyMaskError if no token is allowed, or none that the logits leave possible.
 */
export function sampleToken(
  constraint: Constraint,
  logits: ArrayLike<number>,
  { temperature = 1, random = Math.random }: SamplingOptions = {},
): number {
  checkTemperature(temperature)
  return sample(constraint, logits, temperature, random, undefined)
}

export function checkTemperature(temperature: number): void {
  if (!(temperature >= 0)) throw new RangeError("the temperature must be 0 or more")
}

/** `known` is the constraint's mask, if that has been computed already. */
export function sample(
  constraint: Constraint,
  logits: ArrayLike<number>,
  temperature: number,
  random: () => number,
  known: TokenMask | undefined,
): number {
  const scores = new Float64Array(logits)
  constraint.reweight?.(scores)

  // Removing a refused token keeps the odds among the allowed ones, so whichever draw passes, the masked one
  // included, has the masked distribution (Lipkin and others, 2025).
  if (!known) {
    const softmax = new Softmax(scores.subarray(0, constraint.vocabulary.size), temperature)
    const passes = tokenTest(constraint)
    for (let draws = 0; draws < MAX_DRAWS; draws++) {
      const token = softmax.draw(random())
      if (token === undefined) break
      if (passes(token)) return token
      softmax.remove(token)
    }
  }

  const mask = known ?? constraint.mask()
  if (!allowedTokens(mask).some((token) => token < logits.length && !Number.isNaN(logits[token])))
    throw new ModelError(`the model gave ${logits.length} logits, and no number for any allowed token`)
  applyMask(mask, scores)
  return new Softmax(scores, temperature).draw(random())!
}
