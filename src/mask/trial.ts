import type { Constraint } from "./constraint.ts"
import { EmptyMaskError } from "./errors.ts"
import type { Vocabulary } from "./vocabulary.ts"

/** Whether a token may come next. */
export type TokenTest = (token: number) => boolean

/** Tests tokens one at a time, without a mask. `constraint` does not move, and must not while the test is in use. */
export function tokenTest(constraint: Constraint): TokenTest {
  // A refusal changes nothing, so one fork serves until a token passes.
  let fork: Constraint | undefined
  return (token) => {
    if (!accepts((fork ??= constraint.fork()), token)) return false
    fork = undefined
    return true
  }
}

/** `accept`, for a caller's constraint that may consult its own mask and find it empty. */
export function accepts(constraint: Constraint, token: number): boolean {
  try {
    return constraint.accept(token)
  } catch (error) {
    if (error instanceof EmptyMaskError) return false
    throw error
  }
}

/**
 * A mask that is wide enough to be costly nearly always allows some of these. They are few, since a caller's
 * `accept` may cost as much as its mask.
 */
const COMMON_CHARACTERS = new TextEncoder().encode(" ab01.(),\"estcilnr_AB-+[]{}:;'\n")

/** Whether `count` of a few common tokens pass. If not, only a mask can tell how many tokens are allowed. */
export function commonTokensPass(vocabulary: Vocabulary, passes: TokenTest, count: number): boolean {
  let found = 0
  for (const byte of COMMON_CHARACTERS) {
    const token = vocabulary.trie.cut(Uint8Array.of(byte))?.[0]
    if (token !== undefined && passes(token) && ++found === count) return true
  }
  return false
}
