import { expect, test } from "vitest"
import { type Deep, descend, run, TooDeep } from "../../src/framework/recurse.ts"

function* depth(levels: number): Deep<number> {
  return levels === 0 ? 0 : 1 + (yield* descend(depth(levels - 1)))
}

test("a computation may nest up to its limit, and no further", () => {
  expect(run(depth(50_000), 50_000)).toBe(50_000)
  expect(() => run(depth(11), 10)).toThrow(expect.any(TooDeep))
})
