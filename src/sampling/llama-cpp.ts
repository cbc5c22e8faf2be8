import type * as Result from "effect/Result"
import { VocabularyError } from "../mask/errors.ts"
import { byteLevelDecoder, isMarker, type PieceDecoder, sentencePieceDecoder } from "../mask/pieces.ts"
import { buildVocabulary, orVocabularyError, type Vocabulary } from "../mask/vocabulary.ts"
import type { Model } from "./decode.ts"

/** The part of a `LlamaModel` of `node-llama-cpp` that describes its tokens. */
export interface LlamaCppLoadedModel {
  /** The GGUF file's metadata. */
  readonly fileInfo: {
    readonly metadata: {
      readonly tokenizer: {
        readonly ggml: {
          readonly model: string
          readonly tokens: readonly string[]
          readonly token_type?: readonly number[]
        }
      }
    }
  }
  /** Whether the token ends generation. */
  isEogToken(token: number | undefined): boolean
}

/** The part of a `LlamaContextSequence` of `node-llama-cpp` that evaluates tokens. */
export interface LlamaCppSequence {
  /** The model that it runs. */
  readonly model: LlamaCppLoadedModel
  /** How many tokens it holds. */
  readonly nextTokenIndex: number
  /** Drops what it holds from the first difference on. */
  adaptStateToTokens(tokens: number[], allowShift: boolean): Promise<void>
  /** Appends tokens, and gives what was asked for with each. */
  controlledEvaluate(
    input: (number | [number, object])[],
  ): Promise<({ next: { probabilities?: ReadonlyMap<number, number> } } | undefined)[]>
}

/** GGUF's names for tokenizers. */
const DECODERS = new Map<string, () => PieceDecoder>([
  ["gpt2", byteLevelDecoder],
  ["llama", () => sentencePieceDecoder(true)],
  ["t5", () => sentencePieceDecoder(true)],
])

/** GGUF's kinds of token that are text. */
const TOKEN_TYPE = { normal: 1, userDefined: 4, byte: 6 }

/** The vocabulary in a GGUF model that `node-llama-cpp` has loaded. */
export function llamaCppVocabulary(model: LlamaCppLoadedModel): Result.Result<Vocabulary, VocabularyError> {
  return orVocabularyError(() => {
    const { model: kind, tokens: pieces, token_type: types } = model.fileInfo.metadata.tokenizer.ggml
    const decode = DECODERS.get(kind)?.()
    if (!decode) throw new VocabularyError(`the GGUF tokenizer "${kind}" is not supported`)
    const tokens = pieces.map((piece, id) => {
      const type = types?.[id] ?? TOKEN_TYPE.normal
      if (type === TOKEN_TYPE.normal || type === TOKEN_TYPE.byte) return decode(piece)
      return type === TOKEN_TYPE.userDefined && !isMarker(piece, false)
        ? new TextEncoder().encode(piece)
        : undefined
    })
    return buildVocabulary(tokens, { eos: [...pieces.keys()].filter((id) => model.isEogToken(id)) })
  })
}

/** With any other settings the runtime leaves out the less likely tokens. */
const EVERY_PROBABILITY = {
  generateNext: { probabilities: true, options: { temperature: 1, topK: 0, topP: 1, minP: 0 } },
}
/** Below the logarithm of every 32-bit float, so that a token whose probability underflowed is still possible. */
const LEAST_LOGIT = -104

/**
 * A sequence of `node-llama-cpp` as a model for `decode`. It evaluates only the tokens that the sequence does not
 * hold yet. The runtime's own `TokenBias` cannot serve as a mask, since it never forbids end-of-sequence.
 */
export function llamaCppModel(sequence: LlamaCppSequence): Model {
  const size = sequence.model.fileInfo.metadata.tokenizer.ggml.tokens.length
  return async (tokens) => {
    const last = tokens.at(-1)
    if (last === undefined) throw new RangeError("llama.cpp needs a prompt of at least one token")
    await sequence.adaptStateToTokens(tokens.slice(0, -1), false)
    const unseen = tokens.slice(sequence.nextTokenIndex, -1)
    const results = await sequence.controlledEvaluate([...unseen, [last, EVERY_PROBABILITY]])
    const probabilities = results[unseen.length]?.next.probabilities
    if (!probabilities) throw new Error("llama.cpp gave no probabilities")
    const logits = new Float32Array(size).fill(LEAST_LOGIT)
    for (const [token, probability] of probabilities)
      if (probability > 0) logits[token] = Math.log(probability)
    return logits
  }
}
