// A Pattern with an operator: `(0, n) | (n, 0)` matches what either side does. It takes the place of the built-in `|`.
import { defineExtension, ifElse, logical, type Matching } from "uvar/codegen"
import { child, primitive } from "uvar/language"

const or = primitive({
  sort: "pattern",
  tag: "Or",
  doc: "Written `p | q`. What either matches. Both bind the same names, at the same types.",
  children: [child.pattern("left"), child.pattern("right")],
  operators: [{ symbol: "|", precedence: 1, associativity: "right" }],
  rule: (t, _self, left, right) => t.alternatives([left, right]),
  covers: (left, right) => ({ kind: "alternatives", patterns: [left, right] }),
})

/** Of two bindings with one name, the later counts. */
const byLabel = ({ bindings }: Matching) => new Map(bindings.map((each) => [each.name.label, each]))

/** Each name takes its value from the left side if that matches, and else from the right. */
function either(left: Matching, right: Matching): Matching {
  const leftHolds = logical("&&", left.tests)
  const others = byLabel(right)
  return {
    tests: [logical("||", [leftHolds, logical("&&", right.tests)])],
    bindings: Array.from(byLabel(left), ([label, { name, value, type }]) => ({
      name,
      value: ifElse(leftHolds, value, others.get(label)!.value, type),
      type,
    })),
  }
}

export default defineExtension({
  primitives: [or],
  meanings: {
    pattern: {
      Or(node, subject, match) {
        const [left, right] = [match(node.left, subject), match(node.right, subject)]
        // A side that no value can match has no meaning, and the right is never tried if the left cannot fail.
        return left && right && left.tests.length > 0 ? either(left, right) : (left ?? right)
      },
    },
  },
})
