// A Format with a datum: `leb128(5)` reads an integer of at most five bytes, seven bits in each.
import { call, defineExtension, fitted, type HelperInput } from "uvar/codegen"
import { child, elemSets, primitive } from "uvar/language"

const leb128 = primitive({
  sort: "format",
  tag: "Leb128",
  doc: "An unsigned LEB128 integer of at most `limit` bytes: any unsigned type, `U32` by default.",
  children: [child.withDefault(child.natural("limit"), 10)],
  rule(t, self, limit) {
    t.elem(self, elemSets.size)
    if (limit < 1 || limit > 10) t.report("literal-range", `a LEB128 integer has 1 to 10 bytes, not ${limit}`)
  },
})

function readLeb128(input: HelperInput, limit: number): bigint {
  const start = input.at
  let value = 0n
  for (let count = 0; count < limit; count++) {
    const byte = input.data.getUint8(input.take(1))
    value |= BigInt(byte & 0x7f) << BigInt(7 * count)
    if (byte < 0x80) return value
  }
  return input.fail("a shorter LEB128 integer", start)
}

export default defineExtension({
  primitives: [leb128],
  // Inference has chosen the type, and `fitted` refuses a value that it cannot hold.
  meanings: { format: { Leb128: ({ limit, type }) => fitted(call("leb128", limit), type) } },
  helpers: { leb128: readLeb128 },
})
