import type * as Result from "effect/Result"
import { withControlNames } from "../mask/control-names.ts"
import { VocabularyError } from "../mask/errors.ts"
import { byteLevelDecoder, isMarker, type PieceDecoder, sentencePieceDecoder } from "../mask/pieces.ts"
import { buildVocabulary, orVocabularyError, type Vocabulary } from "../mask/vocabulary.ts"

/** The part of a `LlamaModel` of `node-llama-cpp` that describes its tokens. */
export interface LlamaCppLoadedModel {
  /** The GGUF file's metadata. */
  readonly fileInfo: {
    readonly metadata: {
      readonly tokenizer: {
        readonly ggml: {
          readonly model: string
          readonly pre?: string
          readonly tokens: readonly string[]
          readonly token_type?: readonly number[]
        }
      }
    }
  }
  /** Whether the token ends generation. */
  isEogToken(token: number | undefined): boolean
}

const plain: PieceDecoder = (piece) => new TextEncoder().encode(piece)

const RWKV_ESCAPES: Readonly<Record<string, string>> = { t: "\t", n: "\n", r: "\r" }

/** RWKV writes a token as Python writes bytes. */
const rwkv: PieceDecoder = (piece) => {
  const bytes = piece.replace(/\\(?:x(..)|(.))/g, (_, hex: string | undefined, other: string) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (RWKV_ESCAPES[other] ?? other),
  )
  return Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))
}

/** These are `gpt2` tokenizers in name, but write a space as SentencePiece does. */
const SENTENCE_PIECE_BPE = ["gemma4", "granite-embed-multi-311m", "sarvam-moe"]

/** By GGUF's names for tokenizers. `pre` names the pre-tokenizer. */
const DECODERS = new Map<string, (pre: string) => PieceDecoder>([
  ["gpt2", (pre) => (SENTENCE_PIECE_BPE.includes(pre) ? sentencePieceDecoder(true) : byteLevelDecoder())],
  ["llama", () => sentencePieceDecoder(true)],
  ["t5", () => sentencePieceDecoder(true)],
  ["gemma4", () => sentencePieceDecoder(true)],
  ["plamo2", () => plain],
  ["rwkv", () => rwkv],
])

/** GGUF's kinds of token that are text. */
const TOKEN_TYPE = { normal: 1, userDefined: 4, byte: 6 }

/** The vocabulary in a GGUF model that `node-llama-cpp` has loaded. */
export function llamaCppVocabulary(model: LlamaCppLoadedModel): Result.Result<Vocabulary, VocabularyError> {
  return orVocabularyError(() => {
    const {
      model: kind,
      pre = "",
      tokens: pieces,
      token_type: types,
    } = model.fileInfo.metadata.tokenizer.ggml
    const decode = DECODERS.get(kind)?.(pre)
    if (!decode) {
      const known = [...DECODERS.keys()].join(", ")
      throw new VocabularyError(`the GGUF tokenizer "${kind}" is not supported; these are: ${known}`)
    }
    const decodeByte = sentencePieceDecoder(true)
    const tokens = pieces.map((piece, id) => {
      const type = types?.[id] ?? TOKEN_TYPE.normal
      if (type === TOKEN_TYPE.normal) return decode(piece)
      if (type === TOKEN_TYPE.byte) return decodeByte(piece)
      return type === TOKEN_TYPE.userDefined && !isMarker(piece, false) ? plain(piece) : undefined
    })
    const ids = [...pieces.keys()]
    return withControlNames(
      buildVocabulary(tokens, { eos: ids.filter((id) => model.isEogToken(id)) }),
      new Map(ids.filter((id) => !tokens[id]).map((id) => [pieces[id]!, id])),
    )
  })
}
