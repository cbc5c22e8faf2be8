/** The operations of `uvar serve`, which docs/serve.md describes. */
import * as Schema from "effect/Schema"
import type { Vocabulary } from "../../src/mask/index.ts"
import { InputError } from "../errors.ts"
import { type Done, type Failure, failure, type Result, SOURCE_KINDS, type Work } from "./jobs.ts"
import { encodeWords, Packer } from "./packing.ts"
import type { Pool } from "./pool.ts"
import { type Entry, type EntryTask, notOpen, Registry, textOf } from "./registry.ts"
import { handler } from "./schema.ts"

/** Operations and fields may be added within a version. It goes up only if one is removed or changed. */
const PROTOCOL_VERSION = 1

const { Boolean: Flag, Int, optionalKey, String: Text, Struct } = Schema
const Count = Int.check(Schema.isGreaterThanOrEqualTo(0))
const Tokens = Schema.Array(Int)
const OfMatcher = Struct({ matcher: Int })

const Step = Struct({
  matcher: Int,
  token: optionalKey(Int),
  tokens: optionalKey(Tokens),
  mask: optionalKey(Flag),
  test: optionalKey(Tokens),
  limit: optionalKey(Count),
})
const Steps = Struct({ steps: Schema.Array(Step), mask: optionalKey(Flag), packed: optionalKey(Flag) })

const matcherOptions = handler(
  Struct({
    maxTokens: optionalKey(Count),
    prefix: optionalKey(Text),
    after: optionalKey(Text),
    until: optionalKey(Text),
    heal: optionalKey(Count),
  }),
  (options) => options,
)

export type Request = Readonly<Record<string, unknown>>

/** A request that has been read. It waits for the earlier ones that name any of its matchers, and then starts. */
export interface Operation {
  readonly names: readonly number[]
  start(): Plan
}

export interface Plan {
  readonly tasks: readonly EntryTask[]
  /** The fields of the reply, once the tasks that succeeded are committed. It is not called after a `cancel`. */
  finish(results: readonly Result[]): object
  /** Runs last, whatever has happened. */
  cleanUp?(): void
}

/** An operation that needs no worker. */
export const immediate = (names: readonly number[], finish: () => object): Operation => ({
  names,
  start: () => ({ tasks: [], finish }),
})

const standing = ({ canFinish, ended }: Done) => ({ canFinish, ended })

export function operationsOf(
  vocabulary: Vocabulary,
  pool: Pool,
): Record<string, (request: Request) => Operation> {
  const registry = new Registry()

  const on = (handle: number, work: Work, fields: (done: Done) => object): Operation => ({
    names: [handle],
    start() {
      const entry = registry.get(handle)
      return {
        tasks: [{ from: entry, to: entry, work }],
        finish: ([result]) => (result!.ok ? fields(result!) : result!),
      }
    },
  })

  function maskOf(handle: number): Plan {
    const entry = registry.get(handle)
    if (entry.mask) return { tasks: [], finish: () => ({ mask: entry.mask }) }
    return on(handle, { mask: true }, ({ mask }) => ({ mask: (entry.mask = encodeWords(mask!)) })).start()
  }

  /** Makes the matcher `to`, and opens it. */
  function adding(from: Entry, to: Entry): Plan {
    const refusal = registry.refusal(to.recipe)
    if (refusal) return { tasks: [], finish: () => refusal }
    let handle: number | Failure | undefined
    return {
      tasks: [{ from, to, work: {} }],
      finish(results) {
        const result = results[0]!
        if (!result.ok) return result
        handle = registry.add(to, result.fileText)
        return typeof handle === "number"
          ? { matcher: handle, exact: result.exact, ...standing(result) }
          : handle
      },
      cleanUp: () => void (typeof handle === "number" || pool.forget(to)),
    }
  }

  function open(request: Request): Operation {
    const [kind, ...others] = SOURCE_KINDS.filter((key) => Object.hasOwn(request, key))
    if (kind === undefined || others.length > 0)
      throw new InputError(`\`open\` takes exactly one of ${SOURCE_KINDS.join(", ")}`)
    const { [kind]: source, ...rest } = request
    const options = matcherOptions(rest)
    return {
      names: [],
      start() {
        const entry = registry.draft(kind, source, options)
        return adding(entry, entry)
      },
    }
  }

  function step({ steps, mask: masks = true, packed }: typeof Steps.Type): Plan {
    const named = new Set<number>()
    const planned = steps.map(
      ({ matcher, token, tokens, mask = masks, test, limit }): EntryTask | Failure => {
        const entry = registry.find(matcher)
        if (!entry) return notOpen(matcher)
        if (named.has(matcher)) return failure(`matcher ${matcher} is named twice in one request`)
        named.add(matcher)
        if (token !== undefined && tokens) return failure("a step takes `token` or `tokens`, and not both")
        return {
          from: entry,
          to: entry,
          work: { accept: token === undefined ? tokens : [token], mask, test, limit },
        }
      },
    )
    function finish(results: readonly Result[]): object {
      const packer = new Packer()
      let next = 0
      const entries = planned.map((each, index) => {
        const result = "work" in each ? results[next++]! : each
        if (!result.ok) return result
        const mask = result.mask && (packed ? packer.pack(result.mask, index) : encodeWords(result.mask))
        return { ok: true, accepted: result.accepted, ...standing(result), allowed: result.allowed, mask }
      })
      return { steps: entries }
    }
    return { tasks: planned.filter((each) => "work" in each), finish }
  }

  return {
    info: handler(Struct({}), () =>
      immediate([], () => ({ version: PROTOCOL_VERSION, size: vocabulary.size, eos: vocabulary.eos })),
    ),
    open,
    mask: handler(OfMatcher, ({ matcher }) => ({ names: [matcher], start: () => maskOf(matcher) })),
    accept: handler(Struct({ matcher: Int, token: Int }), ({ matcher, token }) =>
      on(matcher, { accept: [token] }, (done) => ({ accepted: done.accepted, ...standing(done) })),
    ),
    rollback: handler(Struct({ matcher: Int, count: Count }), ({ matcher, count }) =>
      on(matcher, { rollback: count }, standing),
    ),
    fork: handler(OfMatcher, ({ matcher }) => ({
      names: [matcher],
      start: () => adding(registry.get(matcher), registry.copy(registry.get(matcher))),
    })),
    close: handler(OfMatcher, ({ matcher }) =>
      immediate([matcher], () => {
        const entry = registry.remove(matcher)
        pool.forget(entry)
        return { text: textOf(entry) }
      }),
    ),
    text: handler(OfMatcher, ({ matcher }) =>
      immediate([matcher], () => ({ text: textOf(registry.get(matcher)) })),
    ),
    step: handler(Steps, (request) => ({
      names: request.steps.map(({ matcher }) => matcher),
      start: () => step(request),
    })),
    validate: handler(Struct({ matcher: Int, tokens: Tokens }), ({ matcher, tokens }) =>
      on(matcher, { validate: tokens }, ({ count }) => ({ count })),
    ),
    test: handler(
      Struct({ matcher: Int, tokens: Tokens, limit: optionalKey(Count) }),
      ({ matcher, tokens, limit }) => on(matcher, { test: tokens, limit }, ({ allowed }) => ({ allowed })),
    ),
    forced: handler(OfMatcher, ({ matcher }) => on(matcher, { forced: true }, ({ forced }) => forced!)),
  }
}
