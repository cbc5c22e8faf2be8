/** The literals of the text syntax, as lexemes that know their types. */
import { type DigitStyle, digitsUpTo } from "../../src/inhabitation/engine/numerals.ts"
import { integerRanges } from "../../src/language/index.ts"
import { compileLexeme, type LexemeState } from "../../src/mask/lexeme.ts"

/** All the literals that match one pattern have the types of this one, which is the furthest from zero. */
export interface IntegerClass {
  readonly extreme: bigint
  /** The name of the type that its suffix gives. */
  readonly suffix: string | undefined
}

const RADIXES: readonly (readonly [string, DigitStyle["radix"]])[] = [
  ["", 10],
  ["0x", 16],
  ["0o", 8],
  ["0b", 2],
]

const magnitude = (value: bigint): bigint => (value < 0n ? -value : value)

/** Nearest to zero first, since the first pattern that matches gives the class. */
export const integerClasses: readonly IntegerClass[] = [...integerRanges]
  .flatMap(([{ name }, { min, max }]) =>
    (min < 0n ? [max, min] : [max]).flatMap((extreme) =>
      [undefined, name].map((suffix) => ({ extreme, suffix })),
    ),
  )
  .sort((left, right) => Number(magnitude(left.extreme) - magnitude(right.extreme)))

let integers: LexemeState | undefined
let characters: LexemeState | undefined

/** Its patterns are those of `integerClasses`, in order. */
export function integerLexeme(): LexemeState {
  return (integers ??= compileLexeme(
    integerClasses.map(({ extreme, suffix = "" }) => {
      const spellings = RADIXES.map(
        ([prefix, radix]) => prefix + digitsUpTo(magnitude(extreme), { radix, separator: "_?" }),
      )
      return `${extreme < 0n ? "-" : ""}(?:${spellings.join("|")})${suffix.toLowerCase()}`
    }),
  ))
}

export function characterLexeme(): LexemeState {
  return (characters ??= compileLexeme([String.raw`'(?:[^'\\\0-\x1f\x7f-\x9f]|\\[nrt0\\'"])'`]))
}
