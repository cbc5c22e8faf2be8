import { EmptyMaskError } from "./errors.ts"

/** A set of tokens: `t` is allowed if bit `t % 32` of word `t >> 5` is set, as in XGrammar and llguidance. */
export type TokenMask = Uint32Array

/** A model's scores for the next token, by id. */
export interface Logits {
  readonly length: number
  [token: number]: number
}

/** How many words a mask over `size` tokens has. */
export function maskWords(size: number): number {
  return (size + 31) >>> 5
}

export function allow(mask: TokenMask, token: number): void {
  mask[token >>> 5]! |= 1 << token
}

export function isEmpty(mask: TokenMask): boolean {
  for (let word = 0; word < mask.length; word++) if (mask[word] !== 0) return false
  return true
}

/** Whether `mask` allows `token`. What is not one of its ids is not allowed. */
export function isAllowed(mask: TokenMask, token: number): boolean {
  return token >>> 0 === token && ((mask[token >>> 5] ?? 0) & (1 << token)) !== 0
}

/** The ids that `mask` allows, in ascending order. */
export function allowedTokens(mask: TokenMask): number[] {
  const tokens: number[] = []
  for (let word = 0; word < mask.length; word++) {
    for (let bits = mask[word]!; bits !== 0; bits &= bits - 1) {
      tokens.push(32 * word + 31 - Math.clz32(bits & -bits))
    }
  }
  return tokens
}

/** The ids below `size` that `mask` forbids, in ascending order. */
export function forbiddenTokens(mask: TokenMask, size: number): number[] {
  const tokens: number[] = []
  for (let token = 0; token < size; token++) if (!isAllowed(mask, token)) tokens.push(token)
  return tokens
}

/**
 * Sets the logit of every forbidden token to `-Infinity`. Logits past the end of the mask are forbidden.
 *
 * @throws EmptyMaskError if no logit is left above `-Infinity`.
 */
export function applyMask(mask: TokenMask, logits: Logits): void {
  let survives = false
  for (let first = 0; first < logits.length; first += 32) {
    const bits = mask[first >>> 5] ?? 0
    const end = Math.min(first + 32, logits.length)
    for (let token = first; token < end; token++) {
      if ((bits & (1 << token)) === 0) logits[token] = -Infinity
      else survives ||= logits[token]! > -Infinity
    }
  }
  if (!survives) throw new EmptyMaskError("the mask allows no token that the logits leave possible")
}
