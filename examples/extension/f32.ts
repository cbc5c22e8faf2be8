// A base type with its own Elem set: `f32be` reads an `F32`, and `x *. y` multiplies floats and integers alike.
// Both `F32` and `f32be` are built in too. An extension's own names win, so these take their places.
import { call, defineExtension, size } from "uvar/codegen"
import { child, elemSets, primitive } from "uvar/language"
import { baseType, elemSet } from "uvar/solver"

/** A single-precision float. */
export const F32 = baseType("F32", { width: 32 })

const real = elemSet([F32, ...elemSets.integer.members], F32)

const f32be = primitive({
  sort: "format",
  tag: "F32be",
  doc: "A big-endian IEEE 754 float: `F32`.",
  children: [],
  rule: (t, self) => t.equiv(self, F32),
})

const scale = primitive({
  sort: "expr",
  tag: "Scale",
  doc: "Written `value *. factor`. The product of two floats or integers: `F32`.",
  children: [child.expr("value"), child.expr("factor")],
  operators: [{ symbol: "*.", precedence: 8, associativity: "left" }],
  rule(t, self, value, factor) {
    t.equiv(self, F32)
    t.elem(value, real)
    t.elem(factor, real)
  },
})

export default defineExtension({
  primitives: [f32be, scale],
  baseTypes: [F32],
  elemSets: { real },
  meanings: {
    format: { F32be: () => call("f32be") },
    // `size` turns a 64-bit integer, which is a bigint, into a number.
    expr: { Scale: ({ value, factor }) => call("scale", size(value), size(factor)) },
  },
  helpers: {
    f32be: (input) => input.data.getFloat32(input.take(4)),
    scale: (_input, a: number, b: number) => Math.fround(a * b),
  },
  types: { F32: () => "number" },
})
