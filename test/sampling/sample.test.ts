import * as Effect from "effect/Effect"
import * as Random from "effect/Random"
import { expect, test } from "vitest"
import { decode, ModelError, sampleToken } from "uvar/decoding"
import { type Constraint, createMatcher, EmptyMaskError, fuse, isAllowed } from "uvar/mask"
import { byteVocabulary, regex } from "../mask/support.ts"

// The last token is in the sampler's second block.
const vocabulary = byteVocabulary("ab")
const AB = 256
const [A, B, C] = [0x61, 0x62, 0x63]
const matcherOf = (pattern: string) => createMatcher(vocabulary, regex(pattern))

function seeded(): () => number {
  const source = Effect.runSync(Random.withSeed(Random.Random, 1))
  return () => source.nextDoubleUnsafe()
}

function logitsOf(rest: number, given: Record<number, number>): Float64Array {
  return Object.assign(new Float64Array(vocabulary.size).fill(rest), given)
}

/** A caller's own constraint, which counts the masks of all its forks. */
function counting(inner: Constraint, count: { masks: number }): Constraint {
  return {
    vocabulary,
    mask: () => (count.masks++, inner.mask()),
    accept: (token) => inner.accept(token),
    canFinish: () => inner.canFinish(),
    fork: () => counting(inner.fork(), count),
  }
}

const DRAWS = 4000

test.each([
  { when: "draws pass", rest: -Infinity, temperature: 1, masks: [0, 0] },
  { when: "some fall back to the mask", rest: 0, temperature: 1, masks: [0.2, 0.8] },
  { when: "all fall back to the mask", rest: 50, temperature: 1, masks: [1, 1] },
  { when: "it is colder", rest: 0, temperature: 0.5, masks: [0, 0.2] },
  { when: "it is infinitely hot", rest: NaN, temperature: Infinity, masks: [0, 0] },
])("the distribution is the masked one when $when", ({ rest, temperature, masks }) => {
  const odds = new Map([
    [A, 1],
    [C, 2],
    [AB, 4],
  ])
  // Beside the refused `b`, every other weight underflows.
  const logits = logitsOf(rest, { [B]: 5000, 0x7a: 2 })
  for (const [token, each] of odds) logits[token] = Math.log(each)
  const count = { masks: 0 }
  const constraint = counting(matcherOf("ab|c"), count)
  const random = seeded()
  const drawn = Array.from({ length: DRAWS }, () => sampleToken(constraint, logits, { temperature, random }))

  expect(new Set(drawn)).toEqual(new Set(odds.keys()))
  const total = [...odds.values()].reduce((sum, each) => sum + each ** (1 / temperature), 0)
  for (const [token, each] of odds) {
    const share = each ** (1 / temperature) / total
    const error = drawn.filter((other) => other === token).length / DRAWS - share
    expect(Math.abs(error)).toBeLessThan(3.5 * Math.sqrt((share * (1 - share)) / DRAWS))
  }
  expect(count.masks / DRAWS).toBeGreaterThanOrEqual(masks[0]!)
  expect(count.masks / DRAWS).toBeLessThanOrEqual(masks[1]!)
})

test.each([-1, 9])("at temperature 0 the first of the likeliest wins, with other logits at %d", (rest) => {
  const logits = logitsOf(rest, { [A]: NaN, [B]: 10, [C]: 1, [AB]: 1 })
  expect(sampleToken(matcherOf("ab|c"), logits, { temperature: 0 })).toBe(C)
})

test("an infinite logit wins only if its token is allowed", () => {
  const logits = logitsOf(-Infinity, { [A]: Infinity, [B]: 0, [C]: Infinity })
  expect(["[bc]", "b"].map((pattern) => sampleToken(matcherOf(pattern), logits))).toEqual([C, B])
})

test("soft domains steer, padding is never drawn, and neither argument changes", () => {
  const fusion = fuse({ hard: { syntax: matcherOf("[ab]") }, soft: { style: { score: () => [[B, 1]] } } })
  const logits = Object.freeze([...logitsOf(0, {}), 9, 9])
  expect([sampleToken(fusion, logits, { temperature: 0 }), fusion.accept(A)]).toEqual([B, true])
})

test("it throws rather than draw from nothing", () => {
  const matcher = matcherOf("[ab]")
  expect(() => sampleToken(matcher, [])).toThrow(ModelError)
  expect(() => sampleToken(matcher, logitsOf(0, { [A]: NaN, [B]: NaN }))).toThrow(ModelError)
  expect(() => sampleToken(matcher, logitsOf(0, { [A]: NaN, [B]: -Infinity }))).toThrow(EmptyMaskError)
  expect(() => sampleToken(matcher, logitsOf(0, {}), { temperature: -1 })).toThrow(RangeError)
})

test.each<[string, (own: (pattern: string) => Constraint) => Constraint]>([
  ["a constraint", (own) => own("[a-y]*")],
  ["a fusion", (own) => fuse({ hard: { types: own("[a-z]*"), imports: own("[0-9a-y]*") } })],
])("decoding under %s computes no mask while draws pass", async (_, make) => {
  const count = { masks: 0 }
  const constraint = make((pattern) => counting(matcherOf(pattern), count))
  const model = (tokens: readonly number[]) =>
    logitsOf(-99, { 0x30: 99, 0x7a: 99, [tokens.length < 3 ? C : vocabulary.eos[0]!]: 0 })
  const { text, relaxed } = await Effect.runPromise(decode({ model, constraint, seed: 1 }))
  expect([text, relaxed, count.masks]).toEqual(["ccc", [], 0])
})

test("a constraint whose `accept` consults an empty mask gives way, or is a typed failure", async () => {
  const stuck: Constraint = {
    vocabulary,
    mask() {
      throw new EmptyMaskError("stuck")
    },
    accept: (token) => isAllowed(stuck.mask(), token),
    canFinish: () => false,
    fork: () => stuck,
  }
  const model = () => logitsOf(0, {})
  const constraint = fuse({ hard: { syntax: matcherOf("[ab]"), stuck } })
  expect((await Effect.runPromise(decode({ model, constraint, seed: 1 }))).relaxed).toEqual(["stuck"])
  expect(await Effect.runPromise(Effect.flip(decode({ model, constraint: stuck })))).toBeInstanceOf(
    EmptyMaskError,
  )
})
