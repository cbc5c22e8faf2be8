import type { Logits, TokenMask } from "./token-mask.ts"
import type { Vocabulary } from "./vocabulary.ts"

/** What steers one text as it is decoded: a matcher, a fusion of several, or a caller's own rule. */
export interface Constraint {
  /** The vocabulary that its masks are over. */
  readonly vocabulary: Vocabulary
  /** The tokens that may come next. The caller must not change it. */
  mask(): TokenMask
  /** Takes `token` if the mask allows it. Otherwise returns false and changes nothing. */
  accept(token: number): boolean
  /** Whether the text may end here. */
  canFinish(): boolean
  /** An independent constraint at the same place. */
  fork(): Constraint
  /** Adds its preferences to `logits`. It forbids nothing. */
  reweight?(logits: Logits): void
  /** The names of its parts that have given way, so that the text need not satisfy them. */
  relaxed?(): readonly string[]
}
