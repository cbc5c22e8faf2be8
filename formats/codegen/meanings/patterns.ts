import type { TypedBase, UType } from "../../index.ts"
import { asserted, operand, quote } from "../code.ts"
import type { AllMeanings, Matching, Meaning, Term } from "../meaning.ts"
import { isBoxed } from "../representation.ts"
import { infix, not } from "../terms/operators.ts"
import { cast, constant, element, member, respelled } from "../terms/values.ts"
import type { added } from "./added.ts"
import { integer } from "./integers.ts"

const testing = (...tests: Term[]): Matching => ({ tests, bindings: [] })

/** What matches where each of the parts does. */
function allOf(parts: readonly (Matching | undefined)[]): Matching | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined
  return { tests: parts.flatMap(({ tests }) => tests), bindings: parts.flatMap(({ bindings }) => bindings) }
}

const exactly = ({ value, type }: { value: number | bigint; type: UType }, subject: Meaning): Matching =>
  testing(infix(subject, "===", integer(value, type)))

function range(node: { min: bigint; max: bigint | undefined; type: UType }, subject: Meaning): Matching {
  const { min, max, type } = node
  const above = infix(subject, ">=", integer(min, type))
  return max === undefined ? testing(above) : testing(above, infix(subject, "<=", integer(max, type)))
}

/** A subject that is tested for a label. TypeScript refuses a second such test, unless the type is asserted. */
function testedFor(subject: Meaning, label: string, { type }: TypedBase): Meaning {
  let spelling: string | undefined
  return respelled(subject, (code, writer) => {
    const test = `${operand(code)}.tag === ${quote(label)}`
    return (spelling ??= writer.isRepeated(test) ? asserted(code, writer.type(type)) : code)
  })
}

/** The meaning of every pattern but a hole. */
export const patterns: Omit<AllMeanings<"pattern">, keyof typeof added.pattern> = {
  Wildcard: () => testing(),
  Binding: ({ name, type }, value) => ({ tests: [], bindings: [{ name: { label: name }, value, type }] }),
  U8: exactly,
  U16: exactly,
  U32: exactly,
  U64: exactly,
  ZConst: exactly,
  ZRange: range,
  Int: range,
  Bool: ({ value }, subject) => testing(value ? subject : not(subject)),
  Char: ({ value }, subject) => testing(infix(subject, "===", constant(value))),
  Tuple: ({ items }, subject, match) => allOf(items.map((item, at) => match(item, member(subject, at)))),
  Seq: ({ items }, subject, match) =>
    allOf([
      testing(infix(member(subject, "length"), "===", constant(items.length))),
      ...items.map((item, at) => match(item, element(subject, at))),
    ]),
  Option({ value, type }, subject, match) {
    if (value === undefined) return testing(infix(subject, "===", constant(null)))
    if (value.type.kind === "empty") return undefined
    const box = respelled(subject, (code, writer) => asserted(code, `{ some: ${writer.type(value.type)} }`))
    const inner = isBoxed(type) ? member(box, "some") : cast(subject, value.type)
    return allOf([testing(infix(subject, "!==", constant(null))), match(value, inner)])
  },
  Variant(node, subject, match) {
    const { label, payload } = node
    if (payload.type.kind === "empty") return undefined
    const tested = testedFor(subject, label, node)
    const hasLabel = infix(member(tested, "tag"), "===", constant(label))
    return allOf([testing(hasLabel), match(payload, cast(member(tested, "value"), payload.type))])
  },
}
