import type * as Result from "effect/Result"
import { withControlNames } from "./control-names.ts"
import { endTokens, type ModelFiles } from "./end-tokens.ts"
import { VocabularyError } from "./errors.ts"
import { arrayAt, isObject, type JsonObject, objectAt, parseFile, stringAt } from "./json-file.ts"
import { byteLevelDecoder, isMarker, type PieceDecoder, sentencePieceDecoder } from "./pieces.ts"
import {
  buildVocabulary,
  checkedId,
  orVocabularyError,
  type Vocabulary,
  type VocabularyOptions,
} from "./vocabulary.ts"

/**
 * Reads a Hugging Face `tokenizer.json`: byte-level BPE, SentencePiece BPE or Unigram.
 * Without `eos`, the model's other files say which tokens end the text. Without `generationConfig`, so does every
 * control token with a well-known name for the end, such as `<|im_end|>`.
 */
export function readVocabulary(
  tokenizerJson: string,
  options: VocabularyOptions & ModelFiles = {},
): Result.Result<Vocabulary, VocabularyError> {
  return orVocabularyError(() => {
    const file = parse(tokenizerJson)
    const model = objectAt(file.model, "model")
    const decode = decoderOf(file, model)
    const pieces = piecesOf(model)
    const tokens = pieces.map((piece, id) =>
      piece === model.unk_token || id === model.unk_id ? undefined : decode(piece),
    )
    const controls = new Map<string, number>()
    const additions = new Map<string, number>()
    arrayAt(file.added_tokens ?? [], "added_tokens").forEach((entry, index) => {
      const where = `added_tokens[${index}]`
      const added = objectAt(entry, where)
      const id = checkedId(added.id, `${where}.id`)
      const content = stringAt(added.content, `${where}.content`)
      additions.set(content, id)
      const learned = pieces[id] === content
      if (added.special === true || isMarker(content, learned)) {
        tokens[id] = undefined
        controls.set(content, id)
      } else if (!learned) tokens[id] = new TextEncoder().encode(content)
    })
    const idOf = (name: string): number | undefined =>
      additions.get(name) ?? (pieces.includes(name) ? pieces.indexOf(name) : undefined)
    const eos = options.eos ?? endTokens(options, controls, idOf)
    return withControlNames(buildVocabulary(tokens, { eos, size: options.size }), controls)
  })
}

function parse(text: string): JsonObject {
  const file = parseFile(text, "the tokenizer")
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
