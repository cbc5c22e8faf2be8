import type { Constraint } from "./constraint.ts"
import { EmptyMaskError } from "./errors.ts"
import type { Matcher } from "./matcher.ts"
import { isAllowed, isEmpty, type Logits, type TokenMask } from "./token-mask.ts"
import { accepts, commonTokensPass, tokenTest } from "./trial.ts"
import type { Vocabulary } from "./vocabulary.ts"

/** A preference among the tokens that the hard domains allow. */
export interface SoftDomain {
  /** 1 by default. */
  readonly weight?: number
  /** Pairs of a token and its score, given the tokens so far. Higher is better; a token left out scores 0. */
  score(tokens: readonly number[]): Iterable<readonly [token: number, score: number]>
}

/** The domains to fuse, by name. */
export interface FusionOptions {
  /** A token must be allowed by all of these: `syntax`, `types`, `imports`, or any name of the caller's. */
  readonly hard: Readonly<Record<string, Constraint>>
  /** Each adds weight × score ÷ `temperature` to a token's logit: `controlFlow`, `semantics`, or any name. */
  readonly soft?: Readonly<Record<string, SoftDomain>>
  /** 1 by default. */
  readonly temperature?: number
  /**
   * What to do when the hard domains share no token. `relax`, the default, drops domains: the caller's own, last
   * first, then `imports`, then `types`, and never `syntax`. `refuse` makes `mask` throw an `EmptyMaskError`.
   */
  readonly onEmpty?: "relax" | "refuse"
}

/** Several domains as one constraint. */
export interface Fusion extends Constraint {
  /** An independent fusion at the same place. */
  fork(): Fusion
  /** Adds the soft domains' scores to `logits`. None of them becomes infinite. */
  reweight(logits: Logits): void
  /** The hard domains that gave way, for the next token or an earlier one. They never come back. */
  relaxed(): readonly string[]
}

/** The firmest first. */
const STANDARD_DOMAINS = ["syntax", "types", "imports"]
/** Far past any logit, and far from overflowing a 32-bit float. */
const MAX_ADJUSTMENT = 1e30

type Domain = readonly [name: string, constraint: Constraint]

/** Intersects hard domains and adds up soft ones. It works on forks, so the given constraints do not move. */
export function fuse(options: FusionOptions): Fusion {
  const domains = Object.entries(options.hard).sort(([a], [b]) => rankOf(a) - rankOf(b))
  const vocabulary = domains[0]?.[1].vocabulary
  if (!vocabulary || domains.some(([, constraint]) => constraint.vocabulary !== vocabulary)) {
    throw new RangeError("a fusion needs one or more hard domains, all over the same vocabulary")
  }
  if (!((options.temperature ?? 1) > 0)) throw new RangeError("a fusion's temperature must be above 0")
  return new DomainFusion(vocabulary, options, domains, [], [])
}

function rankOf(name: string): number {
  return STANDARD_DOMAINS.includes(name) ? STANDARD_DOMAINS.indexOf(name) : STANDARD_DOMAINS.length
}

/** The domains' verdict on the next token. */
interface Verdict {
  /** Absent if there is no way to go on. */
  readonly mask: TokenMask | undefined
  readonly kept: readonly Domain[]
  readonly relaxed: readonly string[]
}

class DomainFusion implements Fusion {
  readonly vocabulary: Vocabulary
  readonly #options: FusionOptions
  readonly #tokens: number[]
  #domains: readonly Domain[]
  #relaxed: readonly string[]
  #verdict: Verdict | undefined
  /** Whether a common token passes every domain. */
  #shared: boolean | undefined

  constructor(
    vocabulary: Vocabulary,
    options: FusionOptions,
    domains: readonly Domain[],
    relaxed: readonly string[],
    tokens: readonly number[],
  ) {
    this.vocabulary = vocabulary
    this.#options = options
    this.#domains = domains.map(([name, constraint]) => [name, constraint.fork()])
    this.#relaxed = relaxed
    this.#tokens = [...tokens]
  }

  mask(): TokenMask {
    const { mask, kept } = this.#decide()
    if (mask) return mask
    throw new EmptyMaskError(`no token is allowed by ${kept.map(([name]) => name).join(" and ")}`)
  }

  accept(token: number): boolean {
    if (!this.#verdict) {
      // If every domain takes the token then none gives way, and no mask is needed to tell.
      const moved: Domain[] = []
      for (const [name, constraint] of this.#domains) {
        const fork = constraint.fork()
        if (!accepts(fork, token)) break
        moved.push([name, fork])
      }
      if (moved.length === this.#domains.length) return this.#moveOn(token, moved, this.#relaxed)
      if (this.#surelyKeepsAll()) return false
    }
    const { mask, kept, relaxed } = this.#decide()
    if (!mask || !isAllowed(mask, token)) return false
    for (const [, constraint] of kept) constraint.accept(token)
    return this.#moveOn(token, kept, relaxed)
  }

  canFinish(): boolean {
    return this.#decide().kept.every(([, constraint]) => constraint.canFinish())
  }

  fork(): Fusion {
    const fork = new DomainFusion(this.vocabulary, this.#options, this.#domains, this.#relaxed, this.#tokens)
    fork.#shared = this.#shared
    return fork
  }

  reweight(logits: Logits): void {
    const { soft = {}, temperature = 1 } = this.#options
    for (const domain of Object.values(soft)) {
      for (const [token, score] of domain.score(this.#tokens)) {
        const adjustment = ((domain.weight ?? 1) * score) / temperature || 0
        if (token in logits) logits[token]! += Math.max(-MAX_ADJUSTMENT, Math.min(adjustment, MAX_ADJUSTMENT))
      }
    }
  }

  relaxed(): readonly string[] {
    return !this.#verdict && this.#surelyKeepsAll() ? this.#relaxed : this.#decide().relaxed
  }

  /** What the last tokens have added to the constrained text, as the firmest domain sees it. */
  textBytes(count: number): Uint8Array | undefined {
    return (this.#domains[0]![1] as Partial<Matcher>).textBytes?.(count)
  }

  #moveOn(token: number, domains: readonly Domain[], relaxed: readonly string[]): true {
    this.#tokens.push(token)
    this.#domains = domains
    this.#relaxed = relaxed
    this.#verdict = this.#shared = undefined
    return true
  }

  /** Whether it is plain without a mask that no domain gives way for the next token. */
  #surelyKeepsAll(): boolean {
    if (this.#options.onEmpty === "refuse" || this.#domains.length === 1) return true
    const tests = this.#domains.map(([, constraint]) => tokenTest(constraint))
    return (this.#shared ??= commonTokensPass(
      this.vocabulary,
      (token) => tests.every((passes) => passes(token)),
      1,
    ))
  }

  #decide(): Verdict {
    return (this.#verdict ??= this.#intersect())
  }

  /** Takes the domains firmest first, so one that is not part of the conflict is kept. */
  #intersect(): Verdict {
    const kept: Domain[] = []
    const relaxed = [...this.#relaxed]
    let mask: TokenMask | undefined
    for (const domain of this.#domains) {
      const [name, constraint] = domain
      const narrowed = narrow(mask, constraint)
      if (narrowed) {
        mask = narrowed
        kept.push(domain)
      } else if (name === "syntax" || this.#options.onEmpty === "refuse") {
        return { mask: undefined, kept: [...kept, domain], relaxed }
      } else relaxed.push(name)
    }
    return mask ? { mask, kept, relaxed } : { mask, kept: this.#domains, relaxed: this.#relaxed }
  }
}

/** What both `mask` and `constraint` allow, unless that is nothing. */
function narrow(mask: TokenMask | undefined, constraint: Constraint): TokenMask | undefined {
  try {
    const own = constraint.mask()
    const both = (mask ?? own).slice()
    for (let word = 0; word < both.length; word++) both[word]! &= own[word] ?? 0
    return isEmpty(both) ? undefined : both
  } catch (error) {
    if (error instanceof EmptyMaskError) return undefined
    throw error
  }
}
