import fc from "fast-check"
import { expect, test } from "vitest"
import { digitsUpTo } from "../../src/targets/shared/numerals.ts"

test("a pattern takes exactly the numbers up to its bound", () => {
  const bounds = fc.oneof(
    fc.bigInt(0n, 2n ** 64n),
    fc.bigInt(0n, 1200n),
    fc.bigInt(1n, 64n).map((bits) => 2n ** bits - 1n),
  )
  fc.assert(
    fc.property(bounds, fc.constantFrom(2, 8, 10, 16), fc.bigInt(-300n, 300n), (bound, radix, offset) => {
      const pattern = new RegExp(`^${digitsUpTo(bound, { radix })}$`)
      for (const value of [bound, bound + 1n, bound / 7n, bound + offset].filter((each) => each >= 0n)) {
        expect(pattern.test(value.toString(radix)), `${value}`).toBe(value <= bound)
      }
    }),
  )
})
