import { allowedTokens, forbiddenTokens } from "../mask/token-mask.ts"
import type { Model } from "./decode.ts"
import type { LlamaCppLoadedModel } from "./gguf-vocabulary.ts"
import { type Draw, nativeSamplers } from "./native.ts"

/** The part of a `LlamaContextSequence` of `node-llama-cpp` that evaluates tokens. */
export interface LlamaCppSequence {
  /** The model that it runs. */
  readonly model: LlamaCppLoadedModel & {
    readonly tokens?: { readonly bos: number | null }
    readonly fileInsights?: { readonly isRecurrent?: boolean; readonly isHybrid?: boolean }
  }
  /** How many tokens it holds. */
  readonly nextTokenIndex: number
  /** It holds fewer tokens than this. */
  readonly contextSize?: number
  /** Drops what it holds from the first difference on. */
  adaptStateToTokens(tokens: number[], allowShift: boolean): Promise<void>
  /** Appends tokens, and gives what was asked for with each. */
  controlledEvaluate(
    input: (number | [number, object])[],
  ): Promise<({ next: { probabilities?: ReadonlyMap<number, number>; token?: number | null } } | undefined)[]>
}

/** How a sequence of `node-llama-cpp` is run. */
export interface LlamaCppOptions {
  /**
   * Makes an empty bias: `() => TokenBias.for(model)`. With it, llama.cpp draws under the mask when its first draw
   * is refused. Without it, that step has to fetch every probability, which is slow.
   */
  readonly tokenBias?:
    | (() => {
        /** Biases the tokens. */
        set(tokens: never[], bias: "never" | { logit: number }): unknown
      })
    | undefined
  /**
   * Called whenever a text outgrows the context, with how many of its first tokens the model no longer sees.
   * Throw to stop. By default, a warning goes to the console once.
   */
  readonly onOverflow?: ((dropped: number) => void) | undefined
}

/** With any other settings the runtime leaves out the less likely tokens. */
const UNFILTERED = { temperature: 1, topK: 0, topP: 1, minP: 0 }
/** Below the logarithm of every 32-bit float, so that a token whose probability underflowed is still possible. */
const LEAST_LOGIT = -104
/** At temperature 0, so many tokens are tried before a mask is computed. */
const LIKELIEST = 32
/** Lifts the allowed tokens far above the others, and leaves their logits five decimal places. */
const LIFT = 64

/**
 * A sequence of `node-llama-cpp` as a model for `decode`. It evaluates only the tokens that the sequence does not
 * hold yet, and `decode` lets llama.cpp draw a token before it asks for every probability.
 */
export function llamaCppModel(sequence: LlamaCppSequence, options: LlamaCppOptions = {}): Model {
  const size = sequence.model.fileInfo.metadata.tokenizer.ggml.tokens.length
  const windowOf = slidingWindow(sequence, options.onOverflow)

  async function evaluate(text: readonly number[], generateNext: object) {
    const tokens = windowOf(text)
    const last = tokens.at(-1)
    if (last === undefined) throw new RangeError("llama.cpp needs a prompt of at least one token")
    await sequence.adaptStateToTokens(tokens.slice(0, -1), false)
    const unseen = tokens.slice(sequence.nextTokenIndex, -1)
    return (await sequence.controlledEvaluate([...unseen, [last, { generateNext }]]))[unseen.length]?.next
  }

  /** A bias never reaches end-of-sequence, so the allowed tokens can be lifted only if it is not among them. */
  function biasOf({ mask, mayEnd }: Draw): object | undefined {
    if (!mask) return undefined
    const bias = options.tokenBias!()
    const allowed = allowedTokens(mask)
    // The runtime's type for a token is a brand that cannot be named without importing it.
    if (!mayEnd && allowed.length < size / 2) bias.set(allowed as never[], { logit: LIFT })
    else bias.set(forbiddenTokens(mask, size) as never[], "never")
    return bias
  }

  async function candidates(tokens: readonly number[], draw: Draw): Promise<number[]> {
    const { temperature, seed } = draw
    const tokenBias = biasOf(draw)
    const next = await evaluate(
      tokens,
      temperature === 0
        ? { probabilities: true, options: { ...UNFILTERED, topK: LIKELIEST, tokenBias } }
        : { token: true, options: { ...UNFILTERED, temperature, seed, tokenBias } },
    )
    if (temperature > 0) return typeof next?.token === "number" ? [next.token] : []
    return [...(next?.probabilities ?? [])].sort((a, b) => b[1] - a[1]).map(([token]) => token)
  }

  const model: Model = async (tokens) => {
    const probabilities = (await evaluate(tokens, { probabilities: true, options: UNFILTERED }))
      ?.probabilities
    if (!probabilities) throw new Error("llama.cpp gave no probabilities")
    const logits = new Float32Array(size).fill(LEAST_LOGIT)
    probabilities.forEach((probability, token) => probability > 0 && (logits[token] = Math.log(probability)))
    return logits
  }
  // A refused draw takes the last token back, which a recurrent model can do only by starting again.
  const { isRecurrent, isHybrid } = sequence.model.fileInsights ?? {}
  if (!isRecurrent && !isHybrid) nativeSamplers.set(model, { takesMasks: !!options.tokenBias, candidates })
  return model
}

/** The end of a text that fits the context. It moves by half the context at a time, as what stays is evaluated anew. */
function slidingWindow(
  { contextSize = Infinity, model }: LlamaCppSequence,
  onOverflow: LlamaCppOptions["onOverflow"],
): (tokens: readonly number[]) => readonly number[] {
  const room = contextSize - 1
  const stride = Math.ceil(room / 2)
  let reported = 0
  let hasWarned = false
  function warn(): void {
    if (hasWarned) return
    hasWarned = true
    console.warn(
      `uvar: the text has outgrown the context of ${contextSize} tokens, so the model no longer sees its start`,
    )
  }
  return (tokens) => {
    const dropped = tokens.length > room ? stride * Math.ceil((tokens.length - room) / stride) : 0
    if (dropped > 0 && dropped !== reported) (onOverflow ?? warn)(dropped)
    reported = dropped
    const kept = Number(tokens[0] === model.tokens?.bos)
    return dropped > 0 ? tokens.toSpliced(kept, dropped) : tokens
  }
}
