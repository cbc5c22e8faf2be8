// One test for each kind of fault that users of other maskers have reported.
import * as Result from "effect/Result"
import { describe, expect, test } from "vitest"
import {
  allowedTokens,
  applyMask,
  createMatcher,
  EmptyMaskError,
  isAllowed,
  readVocabulary,
  type RecognizerState,
  vocabularyOf,
} from "uvar/mask"
import {
  byteVocabulary,
  encode,
  MODELS,
  realTokenizer,
  realVocabulary,
  regex,
  STRING,
  tokenizerJson,
} from "./support.ts"

const string = regex(` ?${STRING}`)

describe.each(MODELS)("%s", (model) => {
  const start = (prefix = "", maxTokens?: number) =>
    createMatcher(realVocabulary(model), string, { prefix, maxTokens })
  const tokenOf = (byte: number): number => realVocabulary(model).trie.cut(Uint8Array.of(byte))![0]!

  test("a character may be split across tokens, and must then be completed", () => {
    const matcher = start('"')
    for (const byte of Buffer.from("😀")) {
      expect(isAllowed(matcher.mask(), tokenOf(byte))).toBe(true)
      expect(matcher.validate([tokenOf(0x22)])).toBe(byte === 0xf0 ? 1 : 0)
      matcher.accept(tokenOf(byte))
    }
    expect(isAllowed(matcher.mask(), tokenOf(0x80))).toBe(false)
    expect(matcher.text()).toBe("😀")
  })

  test("a character is not begun without the tokens to finish it", () => {
    expect(isAllowed(start('"', 2).mask(), tokenOf(0xf3))).toBe(false)
  })

  test("the usual first token, with its leading space, is allowed", () => {
    const tokens = encode(model, model === "llama2" ? '"a b"' : ' "a b"')
    expect(realVocabulary(model).decode(tokens.slice(0, 1))).toBe(' "')
    expect(start().validate(tokens)).toBe(tokens.length)
  })

  test("no end-of-sequence id ends the text inside a string, and each ends it after", () => {
    for (const eos of realVocabulary(model).eos) {
      expect([isAllowed(start('"a').mask(), eos), start('"a').accept(eos)]).toEqual([false, false])
      expect([isAllowed(start('"a"').mask(), eos), start('"a"').accept(eos)]).toEqual([true, true])
    }
  })

  test("end-of-sequence is judged alike in a draft and alone", () => {
    const [eos] = realVocabulary(model).eos as [number]
    expect(start('"').validate([tokenOf(0x61), eos])).toBe(1)
    expect(start('"').validate([tokenOf(0x22), eos, tokenOf(0x61)])).toBe(2)
  })

  test("a control token is not text", () => {
    const controls = {
      qwen3: ["<|im_start|>", "<|fim_prefix|>", "<think>"],
      llama3: ["<|begin_of_text|>", "<|start_header_id|>"],
      llama2: ["<s>", "<unk>"],
      gemma3: ["<bos>", "<start_of_turn>", "<unused0>"],
    }
    const ids = controls[model].map((name) => realTokenizer(model).token_to_id(name))
    expect(ids).not.toContain(undefined)
    expect(ids.filter((id) => isAllowed(start('"').mask(), id!))).toEqual([])
  })

  test("after the end, the mask is end-of-sequence alone", () => {
    const { eos } = realVocabulary(model)
    const matcher = createMatcher(realVocabulary(model), regex("a*"))
    matcher.accept(eos[0]!)
    expect(allowedTokens(matcher.mask())).toEqual(eos)
    expect([matcher.accept(tokenOf(0x61)), matcher.accept(eos[0]!), matcher.hasEnded()]).toEqual([
      false,
      true,
      true,
    ])
  })

  test("a model that always prefers whitespace still finishes", () => {
    const matcher = createMatcher(realVocabulary(model), regex("\\( *\\)"), { maxTokens: 6 })
    while (!matcher.canFinish()) {
      if (!matcher.accept(tokenOf(0x20))) matcher.accept(allowedTokens(matcher.mask())[0]!)
    }
    expect(matcher.text()).toBe("(    )")
  })
})

test.each(["llama2", "gemma3"] as const)("%s: ▁ and <0x20> are both a space", (model) => {
  const mask = createMatcher(realVocabulary(model), regex(" ")).mask()
  expect(allowedTokens(mask).map((id) => realTokenizer(model).id_to_token(id))).toEqual(["<0x20>", "▁"])
})

test("logits that are wider than the tokenizer are forbidden, whether or not their width is given", () => {
  const padded = Result.getOrThrow(readVocabulary(tokenizerJson("llama2"), { size: 32128 }))
  expect(padded.maskLength).toBe(1004)
  for (const vocabulary of [padded, realVocabulary("llama2")]) {
    const logits = new Float32Array(32128)
    applyMask(createMatcher(vocabulary, regex(".*")).mask(), logits)
    expect(logits.findLastIndex(Number.isFinite)).toBe(31999)
  }
})

describe("an empty mask is an error", () => {
  test("at a recognizer's dead end", () => {
    const start: RecognizerState = {
      step: () => undefined,
      canFinish: () => false,
      completion: () => undefined,
    }
    expect(() => createMatcher(byteVocabulary(), { start, exact: true }).mask()).toThrow(EmptyMaskError)
  })

  test("when there is no token to end with", () => {
    const matcher = createMatcher(Result.getOrThrow(vocabularyOf([Buffer.from("a")])), regex(""))
    expect(() => matcher.mask()).toThrow(
      "the text is finished, but the vocabulary has no end-of-sequence token",
    )
  })

  test("when the logits already forbid all that it allows", () => {
    expect(() => applyMask(Uint32Array.of(0b110), [0, -Infinity, NaN])).toThrow(EmptyMaskError)
  })
})
