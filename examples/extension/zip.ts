// An Expr whose rule needs helper variables: `zip(xs, ys)` pairs the elements of two sequences.
import { call, defineExtension, type HelperInput } from "uvar/codegen"
import { child, primitive } from "uvar/language"

const zip = primitive({
  sort: "expr",
  tag: "Zip",
  doc: "Pairs the elements of an `[A]` and a `[B]`, as far as the shorter goes: `[(A, B)]`.",
  children: [child.expr("left"), child.expr("right")],
  rule(t, self, left, right) {
    const [a, b] = [t.fresh(), t.fresh()]
    t.projElem(self, t.tuple([a, b]))
    t.projElem(left, a)
    t.projElem(right, b)
  },
})

// A `[U8]` is a `Uint8Array` and any other sequence an array, so the helper asks only for what both have.
// Each pair costs a few steps, and some 80 bytes.
function pairs<A, B>(input: HelperInput, left: ArrayLike<A>, right: ArrayLike<B>): [A, B][] {
  const length = Math.min(left.length, right.length)
  input.spend(4 * length, 80 * length)
  return Array.from({ length }, (_, at) => [left[at]!, right[at]!])
}

export default defineExtension({
  primitives: [zip],
  meanings: { expr: { Zip: ({ left, right }) => call("zip", left, right) } },
  helpers: { zip: pairs },
})
