/** Pieces that several languages' tables are made of. */
import { has, integerConstant } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { type DigitStyle, digitsUpTo } from "./numerals.ts"
import { before, operand, optional, orElse, sequence, type Syntax } from "../../inhabitation/syntax.ts"
import type { LexemeCase } from "./notation.ts"
import type { Form } from "./table.ts"

/** A prefix such as `0x`, and the digits that follow it. */
export type Radix = readonly [prefix: string, style: DigitStyle]

/** A pattern for the integer literals from 0 to `bound`. */
export function integersUpTo(bound: bigint, radixes: readonly Radix[]): string {
  return `(?:${radixes.map(([prefix, style]) => prefix + digitsUpTo(bound, style)).join("|")})`
}

/** Integer constants, in classes that end at each of the ascending `bounds`. A larger one is refused. */
export function integerCases(bounds: readonly bigint[], radixes: readonly Radix[]): LexemeCase[] {
  return bounds.map((bound, at) => [
    integersUpTo(bound, radixes),
    integerConstant((bounds[at - 1] ?? -1n) + 1n, bound),
  ])
}

/** A pattern for one character of a string: one of the `escapes` after a backslash, or any but `special`. */
export function stringCharacter(special: string, escapes: string): string {
  // Every character beyond ASCII is allowed, which lets a mask take the whole class of such tokens at once.
  return String.raw`(?:[^${special}\\\x00-\x1f\x7f]|\\(?:${escapes}))`
}

/** A pattern for a string between two `quote`s. */
export function quoted(quote: string, escapes: string): string {
  return `${quote}${stringCharacter(quote, escapes)}*${quote}`
}

/**
 * The fields of a literal, in the order of their declaration and with commas between them. `label` gives
 * what is written before a field's value. A field may be left out if `mayOmit` says so.
 */
export function fieldList(
  fields: readonly Type[],
  label: (name: string) => Syntax,
  mayOmit: (field: Type) => boolean = (field) => has(field, "optional"),
): Syntax {
  return (end) => {
    // From the last field back: what may come when no field is written yet, and when one is.
    let first = end
    let later = before(optional(","), end)
    for (const field of fields.toReversed()) {
      const written = before(sequence(label(field.name), operand(field.children[0]!)), later)
      const [skipFirst, skipLater] = [first, later]
      const withComma = sequence(",", () => written)
      first = mayOmit(field)
        ? before(
            orElse(
              () => written,
              () => skipFirst,
            ),
            end,
          )
        : written
      later = before(mayOmit(field) ? orElse(withComma, () => skipLater) : withComma, end)
    }
    return first
  }
}

/** Operators that are methods of their left operand, whose type arguments the context therefore cannot choose. */
export function asMethods(operators: readonly Form[]): Form[] {
  return operators.map(({ left, ...form }) => ({ ...form, receiver: left! }))
}
