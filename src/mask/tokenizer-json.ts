import * as Result from "effect/Result"
import { parseJson } from "../diagnostics/json.ts"
import { VocabularyError } from "./errors.ts"
import { byteLevelDecoder, END_MARKERS, isMarker, type PieceDecoder, sentencePieceDecoder } from "./pieces.ts"
import {
  buildVocabulary,
  checkedId,
  orVocabularyError,
  type Vocabulary,
  type VocabularyOptions,
} from "./vocabulary.ts"

/**
 * Reads a Hugging Face `tokenizer.json`: byte-level BPE, SentencePiece BPE or Unigram.
 * Without `eos`, every control token with a well-known name for the end, such as `<|im_end|>`, ends the text.
 */
export function readVocabulary(
  tokenizerJson: string,
  options: VocabularyOptions = {},
): Result.Result<Vocabulary, VocabularyError> {
  return orVocabularyError(() => {
    const file = parse(tokenizerJson)
    const model = objectAt(file.model, "model")
    const decode = decoderOf(file, model)
    const pieces = piecesOf(model)
    const tokens = pieces.map((piece, id) =>
      piece === model.unk_token || id === model.unk_id ? undefined : decode(piece),
    )
    const eos: number[] = []
    arrayAt(file.added_tokens ?? [], "added_tokens").forEach((entry, index) => {
      const where = `added_tokens[${index}]`
      const added = objectAt(entry, where)
      const id = checkedId(added.id, `${where}.id`)
      const content = stringAt(added.content, `${where}.content`)
      const learned = pieces[id] === content
      if (added.special === true || isMarker(content, learned)) {
        tokens[id] = undefined
        if (END_MARKERS.includes(content)) eos.push(id)
      } else if (!learned) tokens[id] = new TextEncoder().encode(content)
    })
    return buildVocabulary(tokens, { eos: options.eos ?? eos, size: options.size })
  })
}

// The file is checked by hand: a schema library would take longer to load than most files take to read.
type JsonObject = Readonly<Record<string, unknown>>

function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value)
}

function objectAt(value: unknown, where: string): JsonObject {
  if (isObject(value)) return value
  throw new VocabularyError(`${where}: expected an object`)
}

function arrayAt(value: unknown, where: string): readonly unknown[] {
  if (Array.isArray(value)) return value
  throw new VocabularyError(`${where}: expected an array`)
}

function stringAt(value: unknown, where: string): string {
  if (typeof value === "string") return value
  throw new VocabularyError(`${where}: expected a string`)
}

function parse(text: string): JsonObject {
  const file = Result.getOrThrowWith(
    parseJson(text),
    (fault) => new VocabularyError(`the tokenizer is not JSON: ${fault}`),
  )
  if (isObject(file) && "model" in file) return file
  throw new VocabularyError('this is not a tokenizer.json: it has no "model"')
}

/** Each piece at its id. Unigram lists pieces with their scores; BPE maps them to ids. */
function piecesOf({ vocab }: JsonObject): string[] {
  if (Array.isArray(vocab)) {
    return vocab.map((entry, id) =>
      stringAt(arrayAt(entry, `model.vocab[${id}]`)[0], `model.vocab[${id}][0]`),
    )
  }
  const ids = objectAt(vocab, "model.vocab")
  const pieces: string[] = []
  for (const piece of Object.keys(ids)) {
    const id = checkedId(ids[piece], "model.vocab")
    if (id in pieces) throw new VocabularyError(`model.vocab: two tokens have the id ${id}`)
    pieces[id] = piece
  }
  return pieces
}

function decoderOf(file: JsonObject, model: JsonObject): PieceDecoder {
  const known = model.type === undefined || model.type === "BPE" || model.type === "Unigram"
  if (!known || model.continuing_subword_prefix || model.end_of_word_suffix) {
    throw new VocabularyError(
      "model: only BPE and Unigram without word markers are supported, as other tokens have no fixed text",
    )
  }
  const stages = [file.decoder, file.pre_tokenizer].filter(isObject)
  for (const stage of stages) {
    const inner = stage.decoders ?? stage.pretokenizers
    if (Array.isArray(inner)) for (const each of inner) if (isObject(each)) stages.push(each)
  }
  const stageOf = (type: string): JsonObject | undefined => stages.find((stage) => stage.type === type)
  if (stageOf("ByteLevel")) return byteLevelDecoder()
  const space = stageOf("Metaspace")?.replacement
  const byteFallback = model.byte_fallback === true || stageOf("ByteFallback") !== undefined
  return sentencePieceDecoder(byteFallback, typeof space === "string" && space !== "" ? space : undefined)
}
