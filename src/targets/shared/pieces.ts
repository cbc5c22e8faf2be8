/** Pieces that several languages' tables are made of. */
import { has, integerConstant } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { type DigitStyle, digitsUpTo } from "./numerals.ts"
import {
  before,
  either,
  lazily,
  operand,
  type Point,
  sequence,
  shorthand,
  type Syntax,
  unsearched,
} from "../../inhabitation/syntax.ts"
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

/** How the fields of a literal are written. */
export interface FieldStyle {
  /** What is written before a field's value. */
  readonly label: (name: string) => Syntax
  readonly mayOmit?: (field: Type) => boolean
  /** Whether they must come in the order of their declaration, as in C++. */
  readonly isOrdered?: boolean
  /** Whether a name alone stands for the field of that name. */
  readonly hasShorthand?: boolean
  /** What may follow the last field and its comma, so that any of them may be left out, as Rust's `..base` does. */
  readonly rest?: Syntax
}

/** The fields of a literal, each at most once and with commas between them. A search writes those that it must, in order. */
export function fieldList(fields: readonly Type[], style: FieldStyle): Syntax {
  const { label, mayOmit = (field) => has(field, "optional"), isOrdered, hasShorthand, rest } = style
  return (end) => {
    const points = new Map<string, Point>()
    const pointOf = (left: readonly Type[], isAfterField: boolean): Point => {
      const key = `${isAfterField} ${left.map(({ id }) => id).join()}`
      if (!points.has(key))
        points.set(
          key,
          lazily(() => before((isAfterField ? afterField : atField)(left), end)),
        )
      return points.get(key)!
    }
    const afterField = (left: readonly Type[]): Syntax => {
      const comma = sequence(",", () => pointOf(left, false))
      return left.every(mayOmit) ? either(sequence(), unsearched(comma)) : comma
    }
    const atField = (left: readonly Type[]): Syntax => {
      const needed = left.findIndex((field) => !mayOmit(field))
      const offered = isOrdered && needed >= 0 ? left.slice(0, needed + 1) : left
      const ways = offered.flatMap((field, at) => {
        const onward = () => pointOf(isOrdered ? left.slice(at + 1) : left.toSpliced(at, 1), true)
        const whole = sequence(label(field.name), operand(field.children[0]!), onward)
        return [
          at === needed ? whole : unsearched(whole),
          ...(hasShorthand ? [unsearched(shorthand(field), onward)] : []),
        ]
      })
      return either(...(needed < 0 ? [sequence()] : []), ...ways, ...(rest ? [unsearched(rest)] : []))
    }
    return before(atField(fields), end)
  }
}

/** Operators that are methods of their left operand, whose type arguments the context therefore cannot choose. */
export function asMethods(operators: readonly Form[]): Form[] {
  return operators.map(({ left, ...form }) => ({ ...form, receiver: left! }))
}
