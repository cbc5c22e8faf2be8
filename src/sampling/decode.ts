import * as Effect from "effect/Effect"
import * as Random from "effect/Random"
import * as Stream from "effect/Stream"
import type { Constraint } from "../mask/constraint.ts"
import { EmptyMaskError } from "../mask/errors.ts"
import type { Matcher } from "../mask/matcher.ts"
import { allowedTokens, type TokenMask } from "../mask/token-mask.ts"
import { commonTokensPass, tokenTest } from "../mask/trial.ts"
import { ModelError } from "./errors.ts"
import { type Draw, nativeSamplerOf } from "./native.ts"
import { checkTemperature, sample } from "./sample.ts"

/** Gives the logits of the token after `tokens`. `signal` aborts when decoding is interrupted. */
export type Model = (
  tokens: readonly number[],
  signal: AbortSignal,
) => ArrayLike<number> | PromiseLike<ArrayLike<number>>

/** What to decode, and with what. */
export interface DecodingOptions {
  /** The model that proposes tokens. */
  readonly model: Model
  /** Each run works on a fork of it. Only its `maxTokens` limits the length of the text, and nothing that of free text. */
  readonly constraint: Constraint
  /** Tokens that the model sees first, and the constraint does not. */
  readonly prompt?: readonly number[] | undefined
  /** 1 by default. At 0, the likeliest token is always taken. */
  readonly temperature?: number | undefined
  /** Makes the draws repeatable. Without it they come from Effect's `Random` service. */
  readonly seed?: number | string | undefined
}

/** Some tokens of a text. */
export interface Decoded {
  /** End-of-sequence is the last of a whole text. */
  readonly tokens: readonly number[]
  /** The characters of the constrained text that these tokens complete. */
  readonly text: string
  /** The domains of a fusion that have given way so far. */
  readonly relaxed: readonly string[]
}

/** llama.cpp takes this seed, the greatest, as a request for a random one. */
const MAX_SEED = 2 ** 32 - 1

/** Writes a text under a constraint, and emits it a token at a time. A token is decoded only when it is pulled. */
export function decodeStream(options: DecodingOptions): Stream.Stream<Decoded, ModelError | EmptyMaskError> {
  const { model, prompt = [], temperature = 1, seed } = options
  checkTemperature(temperature)

  return Stream.suspend(() => {
    const constraint = options.constraint.fork()
    const { vocabulary } = constraint
    const context = [...prompt]
    const characters = new TextDecoder("utf-8", { ignoreBOM: true })

    const native = nativeSamplerOf(model, constraint)

    const choose = Effect.gen(function* () {
      // The model is not asked when there is no choice. Two tokens that pass show that there is one.
      const passes = tokenTest(constraint)
      const masked = attempt(() => constraint.mask())
      let mask = commonTokensPass(vocabulary, passes, 2) ? undefined : yield* masked
      const allowed = mask && allowedTokens(mask)
      if (allowed?.length === 1) return allowed[0]!
      // Seeding the draws by their position keeps a run repeatable however the stream is consumed.
      const source = yield* seed === undefined
        ? Random.Random
        : Random.withSeed(Random.Random, `${seed}:${context.length}`)
      const random = (): number => source.nextDoubleUnsafe()

      // Whichever draw passes has the masked distribution, as in `sample`.
      const drawNatively = (under: TokenMask | undefined) => {
        const mayEnd = under && constraint.canFinish()
        const draw: Draw = { temperature, seed: Math.floor(random() * MAX_SEED), mask: under, mayEnd }
        const candidates = ask(() => native!.candidates([...context], draw))
        return Effect.map(candidates, (tokens) => tokens.find((token) => passes(token)))
      }
      let drawn = native && !(mask && native.takesMasks) ? yield* drawNatively(undefined) : undefined
      if (native?.takesMasks) drawn ??= yield* drawNatively((mask ??= yield* masked))
      if (drawn !== undefined) return drawn

      const logits = yield* ask(async (signal) => new Float64Array(await model([...context], signal)))
      return yield* attempt(() => sample(constraint, logits, temperature, random, mask))
    })

    const emit = (token: number): readonly [Decoded, boolean] => {
      const relaxed = constraint.relaxed?.() ?? []
      if (!constraint.accept(token))
        throw new Error(`the constraint refused token ${token}, which it had allowed`)
      context.push(token)
      const bytes = (constraint as Partial<Matcher>).textBytes?.(1) ?? vocabulary.bytesOf(token)
      const text = characters.decode(bytes, { stream: true })
      return [{ tokens: [token], text, relaxed }, vocabulary.eos.includes(token)]
    }

    return Stream.unfold(false, (ended) => (ended ? Effect.undefined : Effect.map(choose, emit)))
  })
}

/** Writes a whole text under a constraint. */
export function decode(options: DecodingOptions): Effect.Effect<Decoded, ModelError | EmptyMaskError> {
  return Effect.map(Stream.runCollect(decodeStream(options)), (parts) => ({
    tokens: parts.flatMap((part) => part.tokens),
    text: parts.map((part) => part.text).join(""),
    relaxed: parts.at(-1)!.relaxed,
  }))
}

function ask<Value>(call: (signal: AbortSignal) => Promise<Value>): Effect.Effect<Value, ModelError> {
  return Effect.tryPromise({
    try: call,
    catch: (cause) => new ModelError(`the model failed: ${String(cause)}`, { cause }),
  })
}

/** An empty mask and unusable logits are failures that callers handle; anything else that is thrown is a defect. */
function attempt<Value>(compute: () => Value): Effect.Effect<Value, ModelError | EmptyMaskError> {
  return Effect.catchDefect(Effect.sync(compute), (error) =>
    error instanceof ModelError || error instanceof EmptyMaskError ? Effect.fail(error) : Effect.die(error),
  )
}
