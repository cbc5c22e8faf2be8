/** The matchers of one worker. They are a cache: the main thread has what it takes to rebuild each. */
import { getHeapSpaceStatistics, getHeapStatistics } from "node:v8"
import {
  createMatcher,
  EmptyMaskError,
  type Matcher,
  type MatcherOptions,
  type Recognizer,
  type TokenMask,
  type Vocabulary,
} from "../../src/mask/index.ts"
import { Lru } from "../../src/mask/lru.ts"
import { tokenTest } from "../../src/mask/trial.ts"
import { InputError } from "../errors.ts"
import { type Done, failure, type Job, type Result, UNMADE, type Work } from "./jobs.ts"
import type { Sources } from "./sources.ts"

/** How many recognizers with open matchers are kept, and how many without. */
const LIVE_LIMIT = 512
const IDLE_LIMIT = 16
/** If a collection leaves so many bytes in use, the colder recognizers are dropped. */
const FULL = Math.min(0.65 * getHeapStatistics().heap_size_limit, 800 * 2 ** 20)
const KEPT_SHARE = 0.75

/** The mask of each matcher that has been asked for one. Matchers here never move, and forks share one until they do. */
const masks = new WeakMap<Matcher, TokenMask>()

/** The matchers of one recognizer. Nearly all the memory is the recognizer's, so they are dropped together. */
interface Family {
  readonly recognizer: Recognizer
  readonly fileText?: string
  readonly members: Map<number, { readonly version: number; readonly matcher: Matcher }>
}

export class Matchers {
  private readonly vocabulary: Vocabulary
  private readonly sources: Sources
  private readonly onRebuild: (isRebuilding: boolean) => void
  private readonly live = new Lru<string, Family>(LIVE_LIMIT)
  private readonly idle = new Lru<string, Family>(IDLE_LIMIT)
  private oldSpace = 0

  constructor(vocabulary: Vocabulary, sources: Sources, onRebuild: (isRebuilding: boolean) => void) {
    this.vocabulary = vocabulary
    this.sources = sources
    this.onRebuild = onRebuild
  }

  /** Gives nothing if the matcher is not here, and the job does not say how to build it. */
  run(job: Job): Result | undefined {
    try {
      const found = this.find(job)
      if (!found) return undefined
      const { matcher, done } = perform(found.matcher, job.work)
      this.idle.delete(job.recipeId)
      this.live.use(job.recipeId, () => found.family).members.set(job.to, { version: job.id, matcher })
      return job.version === UNMADE ? { ...done, fileText: found.family.fileText } : done
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error)
      return failure(message, error instanceof EmptyMaskError ? "empty-mask" : undefined)
    } finally {
      this.relieveHeap()
    }
  }

  forget(recipeId: string, key: number): void {
    const family = this.live.peek(recipeId)
    if (!family?.members.delete(key) || family.members.size > 0) return
    this.live.delete(recipeId)
    this.idle.use(recipeId, () => family)
  }

  private find({ recipeId, from, version, build }: Job): { family: Family; matcher: Matcher } | undefined {
    let family = this.live.peek(recipeId) ?? this.idle.peek(recipeId)
    const kept = family?.members.get(from)
    if (family && kept?.version === version) return { family, matcher: kept.matcher }
    if (!build) return undefined
    this.onRebuild(version !== UNMADE)
    try {
      family ??= this.idle.use(recipeId, () => ({ ...this.sources.open(build.recipe), members: new Map() }))
      const options = JSON.parse(build.recipe.options) as MatcherOptions
      const matcher = createMatcher(this.vocabulary, family.recognizer, options)
      if (!build.tokens.every((token) => matcher.accept(token)))
        throw new InputError("this matcher's source no longer takes its tokens: close it, and open another")
      return { family, matcher }
    } finally {
      this.onRebuild(false)
    }
  }

  /** The old space shrinks only in a full collection, and only then does its size say what is in use. */
  private relieveHeap(): void {
    const before = this.oldSpace
    this.oldSpace = getHeapSpaceStatistics().find(
      (space) => space.space_name === "old_space",
    )!.space_used_size
    if (this.oldSpace >= before) return
    const heap = getHeapStatistics()
    if (heap.used_heap_size + heap.external_memory < FULL) return
    this.idle.shrinkTo(0)
    this.live.shrinkTo(Math.ceil(KEPT_SHARE * this.live.size))
  }
}

/** Works on a fork, so that a failure leaves `start` as it was. */
function perform(start: Matcher, work: Work): { matcher: Matcher; done: Done } {
  const { rollback, accept = [], validate, test, limit = Infinity, forced, mask } = work
  let matcher = rollback || accept.length > 0 ? start.fork() : start
  if (rollback) matcher.rollback(rollback)
  const accepted = accept.every((token) => matcher.accept(token))
  if (!accepted) matcher = start
  const fresh = rollback === undefined ? (accepted ? accept.length : 0) : matcher.tokens().length
  const done: Done = {
    ok: true,
    exact: matcher.exact,
    accepted,
    canFinish: matcher.canFinish(),
    ended: matcher.hasEnded(),
    text: Buffer.from(matcher.textBytes(fresh)).toString("latin1"),
    ...(validate && { count: matcher.validate(validate) }),
    ...(test && { allowed: verdicts(matcher, test, limit) }),
    ...(forced && { forced: forcedBy(matcher) }),
    ...(mask && { mask: maskOf(matcher) }),
  }
  return { matcher, done }
}

function maskOf(matcher: Matcher): TokenMask {
  if (!masks.has(matcher)) masks.set(matcher, matcher.mask())
  return masks.get(matcher)!
}

function verdicts(matcher: Matcher, tokens: readonly number[], limit: number): boolean[] {
  const passes = tokenTest(matcher)
  const allowed: boolean[] = []
  for (let left = limit; left > 0 && allowed.length < tokens.length; left -= Number(allowed.at(-1)))
    allowed.push(passes(tokens[allowed.length]!))
  return allowed
}

/** A vocabulary has no merges, so the text is cut into the fewest tokens. */
function forcedBy(matcher: Matcher): Done["forced"] {
  const { vocabulary } = matcher
  const tokens = matcher.forcedTokens((text) => vocabulary.trie.cut(Buffer.from(text)) ?? [])
  const bytes = Buffer.concat(tokens.map((token) => vocabulary.bytesOf(token)!))
  return { tokens, text: new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes, { stream: true }) }
}
