import { describe, expect, test } from "vitest"
import {
  allowedTokens,
  applyMask,
  createMatcher,
  forbiddenTokens,
  type Recognizer,
  type RecognizerState,
} from "uvar/mask"
import { TokenGraph } from "../../src/mask/token-graph.ts"
import {
  allowedTexts,
  byteVocabulary,
  CALL,
  encode,
  forgetful,
  realVocabulary,
  regex,
  smallVocabulary,
} from "./support.ts"

const vocabulary = smallVocabulary("a", "b", "c", "ab")
const [A, B, C, AB, EOS] = [0, 1, 2, 3, 4]
const start = () => createMatcher(vocabulary, regex("abc|ac"))

test.each([B, EOS, -1, 5, 0.5, NaN])("refusing %d changes nothing", (token) => {
  const matcher = start()
  expect(matcher.accept(token)).toBe(false)
  expect(allowedTexts(vocabulary, matcher)).toEqual(["a", "ab"])
})

test("forks go their own ways", () => {
  const matcher = start()
  matcher.accept(A)
  const fork = matcher.fork()
  matcher.accept(B)
  fork.accept(C)
  expect([matcher.text(), matcher.canFinish(), fork.text(), fork.canFinish()]).toEqual([
    "ab",
    false,
    "ac",
    true,
  ])
})

test("rolling back restores the text, the budget and the end", () => {
  const matcher = createMatcher(vocabulary, regex("abc|ac"), { maxTokens: 2 })
  for (const token of [AB, C, EOS]) matcher.accept(token)
  matcher.rollback(1)
  expect([matcher.tokens(), matcher.hasEnded()]).toEqual([[AB, C], false])
  expect(() => matcher.rollback(3)).toThrow("cannot roll back 3 of 2 accepted tokens")
  matcher.rollback(2)
  matcher.accept(A)
  expect(allowedTexts(vocabulary, matcher)).toEqual(["c"])
})

test("a draft is validated without being accepted", () => {
  const matcher = start()
  expect([matcher.validate([A, B, B, C]), matcher.validate([AB, C, EOS])]).toEqual([2, 3])
  expect(matcher.tokens()).toEqual([])
})

test("a prefix costs no tokens", () => {
  const matcher = createMatcher(vocabulary, regex("abc|ac"), { prefix: "ab", maxTokens: 1 })
  expect(allowedTexts(vocabulary, matcher)).toEqual(["c"])
})

test("a mask overwrites all of the caller's buffer", () => {
  const buffer = new Uint32Array(2).fill(0xffffffff)
  expect(start().mask(buffer)).toBe(buffer)
  expect([...buffer]).toEqual([0b1001, 0])
  expect(() => start().mask(new Uint32Array(0))).toThrow("a mask needs 1 words, but the buffer has 0")
})

test("changing a mask does not change the next", () => {
  const matcher = createMatcher(byteVocabulary(), regex("[a-z]+"))
  matcher.mask().fill(0)
  expect(allowedTokens(matcher.mask())).toHaveLength(26)
})

test("a mask as lists, and on logits", () => {
  expect(allowedTokens(Uint32Array.of(0x80000001, 2))).toEqual([0, 31, 33])
  expect(forbiddenTokens(start().mask(), 6)).toEqual([1, 2, 4, 5])
  const logits = [1, 2, 3, 4, 5]
  applyMask(start().mask(), logits)
  expect(logits).toEqual([1, -Infinity, -Infinity, 4, -Infinity])
})

describe("forced tokens", () => {
  function forced(pattern: string, prefix = ""): string[] {
    const qwen = realVocabulary("qwen3")
    const tokens = createMatcher(qwen, regex(pattern), { prefix }).forcedTokens((text) =>
      encode("qwen3", text),
    )
    return tokens.map((token) => qwen.decode([token]))
  }

  test("are cut by the real tokenizer", () => expect(forced("hello world")).toEqual(["hello", " world"]))

  test("hold back a token that may merge with what follows", () => {
    expect(forced('\\{"name":("[a-z]*"|\\d)\\}')).toEqual(['{"', "name"])
  })

  test("stop where the text may end or has a choice", () => {
    expect(forced("(hello world)?")).toEqual([])
    expect(forced("hello|world")).toEqual([])
  })

  test("are none if the encoder changes the text", () => {
    const matcher = createMatcher(realVocabulary("llama2"), regex("hello world"))
    expect(matcher.forcedTokens((text) => encode("llama2", text))).toEqual([])
  })
})

describe("caches", () => {
  function counted(recognizer: Recognizer): Recognizer & { steps: number } {
    const wrap = (state: RecognizerState | undefined): RecognizerState | undefined =>
      state && { ...state, step: (byte) => (counter.steps++, wrap(state.step(byte))) }
    const counter = { start: wrap(recognizer.start), exact: true, steps: 0 }
    return counter
  }

  test("a free run spares the steps of its tokens, and a second matcher takes none", () => {
    const recognizer = counted(regex(" ?[a-zA-Z]+"))
    const count = allowedTokens(createMatcher(realVocabulary("llama3"), recognizer).mask()).length
    const { steps } = recognizer
    expect(steps).toBeLessThan(count / 5)
    createMatcher(realVocabulary("llama3"), recognizer).mask()
    expect(recognizer.steps).toBe(steps)
  })

  test("a full graph is replaced, and a matcher goes on in the new one", () => {
    const bytes = byteVocabulary()
    const recognizer = forgetful(regex(CALL))
    const matcher = createMatcher(bytes, recognizer, { prefix: 'f("', maxTokens: 1002 })
    const sizes = Array.from({ length: 1000 }, () => {
      matcher.accept(0x61)
      return TokenGraph.of(bytes, recognizer).automaton.stateCount
    })
    expect(sizes.some((size, at) => size < sizes[at - 1]!)).toBe(true)
    expect(allowedTexts(bytes, matcher)).toEqual(['"'])
  })
})
