/** A runtime that samples for itself, for far less than it takes to hand over every logit. */
import type { Constraint } from "../mask/constraint.ts"
import type { TokenMask } from "../mask/token-mask.ts"

export interface Draw {
  readonly temperature: number
  /** A 32-bit seed. */
  readonly seed: number
  /** The tokens to draw from, as far as the runtime can keep to them. Their odds must stay as they are. */
  readonly mask?: TokenMask | undefined
  /** Whether the mask allows end-of-sequence. */
  readonly mayEnd?: boolean
}

export interface NativeSampler {
  readonly takesMasks: boolean
  /** One draw from the model's distribution, or at temperature 0 some of its likeliest tokens, in order. */
  candidates(tokens: readonly number[], draw: Draw): Promise<readonly number[]>
}

/** By the model that they belong to. */
export const nativeSamplers: WeakMap<object, NativeSampler> = new WeakMap()

/** A soft domain needs the logits. */
export const nativeSamplerOf = (model: object, { reweight }: Constraint): NativeSampler | undefined =>
  reweight ? undefined : nativeSamplers.get(model)
