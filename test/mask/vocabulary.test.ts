import fc from "fast-check"
import * as Result from "effect/Result"
import { describe, expect, test } from "vitest"
import { readTiktoken, readVocabulary, type Vocabulary, type VocabularyError, vocabularyOf } from "uvar/mask"
import { encode, MODELS, realVocabulary, smallVocabulary } from "./support.ts"

type Read = Result.Result<Vocabulary, VocabularyError>

function textsOf(read: Read): (string | undefined)[] {
  const vocabulary = Result.getOrThrow(read)
  return Array.from({ length: vocabulary.size }, (_, id) => vocabulary.bytesOf(id) && vocabulary.decode([id]))
}

const messageOf = (read: Read): string => Result.getOrThrow(Result.flip(read)).message

describe.each(MODELS)("%s", (model) => {
  test("the bytes of a text's tokens are the text", () => {
    const text = fc.string({
      unit: fc.constantFrom(...'ab Z09_"\\\n\t(.é語😀𝔘\u0001'),
      minLength: 1,
      maxLength: 40,
    })
    const leadingSpace = model === "llama2" ? " " : ""
    fc.assert(
      fc.property(text, (each) => realVocabulary(model).decode(encode(model, each)) === leadingSpace + each),
    )
  })

  test("has its size and its end-of-sequence ids", () => {
    const { size, eos, spellsEveryText } = realVocabulary(model)
    const expected = {
      qwen3: [151669, [151643, 151645]],
      llama3: [128256, [128001, 128009]],
      llama2: [32000, [2]],
      gemma3: [262145, [1, 106]],
    }
    expect([size, eos]).toEqual(expected[model])
    expect(spellsEveryText).toBe(true)
  })
})

test("reads Unigram", () => {
  const file = {
    added_tokens: [{ id: 1, content: "</s>", special: true }],
    decoder: { type: "Metaspace", replacement: "_" },
    model: {
      type: "Unigram",
      unk_id: 0,
      vocab: ["<unk>", "</s>", "_a", "<0x41>"].map((piece) => [piece, -1]),
    },
  }
  const read = readVocabulary(JSON.stringify(file))
  expect(textsOf(read)).toEqual([undefined, undefined, " a", "<0x41>"])
  expect(Result.getOrThrow(read)).toMatchObject({ eos: [1], spellsEveryText: false })
})

describe("the tokens that end a text", () => {
  function endsOf(names: string, files: Parameters<typeof readVocabulary>[1] = {}): string | undefined {
    const all = ["a", ...names.split(" ")]
    const added = all.map((content, id) => ({ id, content, special: true })).slice(1)
    const read = readVocabulary(JSON.stringify({ model: { vocab: { a: 0 } }, added_tokens: added }), files)
    return read._tag === "Success" ? read.success.eos.map((id) => all[id]).join(" ") : read.failure.message
  }

  test.each([
    ["<bos> <eos> <|turn> <turn|> </s> <|tool_response>", "<eos> <turn|> <|tool_response>"],
    ["<s> </s> ▁<EOT> <EOT>", "</s> ▁<EOT> <EOT>"],
    ["<|endoftext|> <|return|> <|start|> <|end|> <|call|>", "<|endoftext|> <|return|> <|call|>"],
    ["<|user|> <|end|>", "<|end|>"],
  ])("of %s are, by name, %s", (names, ends) => expect(endsOf(names)).toBe(ends))

  test.each([
    [{ generationConfig: '{"eos_token_id": [2, 3]}' }, "<stop> <halt>"],
    [
      { generationConfig: '{"eos_token_id": 2}', tokenizerConfig: '{"eos_token": "<halt>"}' },
      "<stop> <halt>",
    ],
    [{ generationConfig: "{}", modelConfig: '{"text_config": {"eos_token_id": 3}}' }, "</s> <halt>"],
    [{ tokenizerConfig: '{"eos_token": {"content": "<stop>"}}' }, "</s> <stop>"],
    [{ generationConfig: '{"eos_token_id": 2}', eos: [3] }, "<halt>"],
    [
      { modelConfig: '{"eos_token_id": "2"}' },
      "config.json: eos_token_id: an id must be a whole number below 4194304",
    ],
    [
      { tokenizerConfig: '{"eos_token": "x"}' },
      "tokenizer_config.json: eos_token: the tokenizer has no token x",
    ],
    [{ generationConfig: "[]" }, "generation_config.json: expected an object"],
  ])("with %j are %s", (files, ends) => expect(endsOf("</s> <stop> <halt>", files)).toBe(ends))
})

test("reads a byte-order mark, gaps among ids, and names such as __proto__", () => {
  const read = readVocabulary('\uFEFF{"model": {"vocab": {"__proto__": 0, "constructor": 2}}}')
  expect(textsOf(read)).toEqual(["__proto__", undefined, "constructor"])
})

test("reads a tiktoken rank file", () => {
  expect(textsOf(readTiktoken("IQ== 0\r\nw6k= 1\r\n", { eos: [3] }))).toEqual([
    "!",
    "é",
    undefined,
    undefined,
  ])
})

test("an end-of-sequence id is never text", () => {
  expect(textsOf(vocabularyOf([Buffer.from("a"), Buffer.from("\n")], { eos: [1] }))).toEqual(["a", undefined])
})

test("size may leave out control tokens only", () => {
  const tokens = [Buffer.from("a"), Buffer.from("b"), undefined]
  expect(textsOf(vocabularyOf(tokens, { size: 2 }))).toEqual(["a", "b"])
  expect(messageOf(vocabularyOf(tokens, { size: 1 }))).toBe("size: 1 leaves out token 1")
  expect(messageOf(vocabularyOf(tokens, { size: 2, eos: [2] }))).toBe("size: 2 leaves out token 2")
})

test("text is cut into the fewest tokens, which a greedy cut misses", () => {
  const { trie } = smallVocabulary("a", "ab", "bcd", "c", "d")
  expect(trie.cut(Buffer.from("abcd"))).toEqual([0, 2])
  expect(trie.cut(Buffer.from("abe"))).toBeUndefined()
})

test.each([
  ["", "the tokenizer is not JSON: "],
  ['{\n "model": {“vocab”: {}}}', "line 2, column 12: this is a curly quote"],
  ["[]", 'this is not a tokenizer.json: it has no "model"'],
  ['{"model": 1}', "model: expected an object"],
  ['{"model": {"type": "WordPiece", "vocab": {"a": 0}}}', "model: only BPE and Unigram"],
  ['{"model": {"vocab": {}}}', "the vocabulary has no token that is text"],
  ['{"model": {"vocab": {"a": 1e9}}}', "model.vocab: an id must be a whole number below 4194304"],
  ['{"model": {"vocab": {"a": 0, "b": 0}}}', "model.vocab: two tokens have the id 0"],
  ['{"model": {"vocab": [["a"], [7]]}}', "model.vocab[1][0]: expected a string"],
  [
    '{"model": {"vocab": {"a": 0}}, "added_tokens": [{"id": 1}]}',
    "added_tokens[0].content: expected a string",
  ],
  [`{"model": {"vocab": {"${"a".repeat(1025)}": 0}}}`, "token 0 is longer than 1024 bytes"],
])("refuses bad tokenizer %#", (json, message) => {
  expect(messageOf(readVocabulary(json))).toContain(message)
})

test.each([
  ["IQ== 0\n!!! 1", "line 2: expected a token in base64, a space and its id"],
  ["IQ==", "line 1: expected a token in base64, a space and its id"],
  ["IQ== 0\n\nIg== 0", "line 3: two tokens have the id 0"],
])("refuses bad rank file %#", (ranks, message) => {
  expect(messageOf(readTiktoken(ranks))).toBe(message)
})
