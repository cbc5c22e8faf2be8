import * as Result from "effect/Result"
import { VocabularyError } from "./errors.ts"
import { RunSplits } from "./run-splits.ts"
import { maskWords } from "./token-mask.ts"
import { MAX_TOKEN_BYTES, MAX_TOKENS, type Spellings, TokenTrie } from "./token-trie.ts"

/** What a tokenizer's file does not say. */
export interface VocabularyOptions {
  /** Every id that ends the text. These are never read as text. */
  readonly eos?: readonly number[] | undefined
  /** The width of the model's logits, which is often padded past the tokenizer's last id. */
  readonly size?: number | undefined
}

/** The bytes of each token, by id. A control token, or an id that is not used, has none. */
export type TokenBytes = readonly (Uint8Array | undefined)[]

/** A tokenizer's tokens, prepared once and shared by any number of matchers. */
export class Vocabulary {
  /** How many ids a mask covers. */
  readonly size: number
  /** The length of a mask, in 32-bit words. */
  readonly maskLength: number
  /** The ids that end the text. */
  readonly eos: readonly number[]
  /** Whether every byte of UTF-8 is a token by itself, so that any text can be written. */
  readonly spellsEveryText: boolean
  /** @internal */
  readonly trie: TokenTrie
  /** @internal */
  readonly splits: RunSplits

  /** @internal */
  constructor(tokens: TokenBytes, eos: readonly number[], size: number) {
    const spellings = pack(tokens, size)
    const members: number[] = []
    tokens.forEach((bytes, token) => bytes?.length && members.push(token))
    this.size = size
    this.maskLength = maskWords(size)
    this.eos = eos
    this.trie = new TokenTrie(spellings, members)
    this.splits = new RunSplits(this.maskLength)
    this.spellsEveryText = Array.from({ length: 0xf5 }, (_, byte) => byte).every(
      (byte) => byte === 0xc0 || byte === 0xc1 || this.trie.cut(Uint8Array.of(byte)),
    )
  }

  /** The bytes that `token` adds to the text, or `undefined` if it is not text. Do not change them. */
  bytesOf(token: number): Uint8Array | undefined {
    const { bytes, offsets } = this.trie.spellings
    const [from, to] = [offsets[token], offsets[token + 1]]
    return from !== undefined && to !== undefined && from < to ? bytes.subarray(from, to) : undefined
  }

  /** The text that `tokens` spell. Control tokens add nothing, and a broken character becomes U+FFFD. */
  decode(tokens: readonly number[]): string {
    const bytes = Uint8Array.from(tokens.flatMap((token) => [...(this.bytesOf(token) ?? [])]))
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes)
  }
}

function pack(tokens: TokenBytes, size: number): Spellings {
  const offsets = new Uint32Array(size + 1)
  for (let token = 0; token < size; token++)
    offsets[token + 1] = offsets[token]! + (tokens[token]?.length ?? 0)
  const bytes = new Uint8Array(offsets[size]!)
  tokens.forEach((spelling, token) => spelling?.length && bytes.set(spelling, offsets[token]))
  return { bytes, offsets }
}

/** Makes a vocabulary from a plain list of each token's bytes. */
export function vocabularyOf(
  tokens: TokenBytes,
  options: VocabularyOptions = {},
): Result.Result<Vocabulary, VocabularyError> {
  return orVocabularyError(() => buildVocabulary(tokens, options))
}

/** Readers throw at the first fault; this turns that into a value at the public edge. */
export function orVocabularyError(read: () => Vocabulary): Result.Result<Vocabulary, VocabularyError> {
  try {
    return Result.succeed(read())
  } catch (error) {
    if (error instanceof VocabularyError) return Result.fail(error)
    throw error
  }
}

/** `value` as a token's id. `where` names it in the error. */
export function checkedId(value: unknown, where: string): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value < MAX_TOKENS) return value
  throw new VocabularyError(`${where}: an id must be a whole number below ${MAX_TOKENS}`)
}

export function buildVocabulary(spelled: TokenBytes, options: VocabularyOptions): Vocabulary {
  const eos = [...new Set(options.eos)].map((token) => checkedId(token, "eos"))
  const tokens = spelled.slice()
  for (const token of eos) tokens[token] = undefined
  const size = options.size ?? tokens.length
  if (!Number.isInteger(size) || size > MAX_TOKENS) {
    throw new VocabularyError(`size: it must be a whole number up to ${MAX_TOKENS}`)
  }
  const lastText = tokens.findLastIndex((bytes) => bytes?.length)
  if (lastText < 0) throw new VocabularyError("the vocabulary has no token that is text")
  // Only control tokens may fall outside: a text-only model leaves out its tokenizer's image tokens.
  const last = Math.max(lastText, ...eos)
  if (last >= size) throw new VocabularyError(`size: ${size} leaves out token ${last}`)
  const long = tokens.findIndex((bytes) => bytes && bytes.length > MAX_TOKEN_BYTES)
  if (long >= 0) throw new VocabularyError(`token ${long} is longer than ${MAX_TOKEN_BYTES} bytes`)
  return new Vocabulary(tokens, eos, size)
}
