/** How Go is laid out: precedence, line breaks, and the spellings of a type. */
import type { Spacing } from "../../inhabitation/spacer.ts"
import { commas, either, lexeme, sequence, type Syntax, unsearched } from "../../inhabitation/syntax.ts"
import { compileLexeme } from "../../mask/lexeme.ts"
import type { Accessor } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { primitive, unknownType } from "../types/forms.ts"
import { partsOf } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"

export const UNARY = 6

/** The mode of an `if`'s condition, where the brace of `Point{` would be read as that of the block. */
export const HEADER = "header"

/** `gofmt` aligns the values of a literal's entries. */
export const PADDED_COLON = ":(?: {3,40})?"
export const NEW_LINE: string = String.raw`(?:\r?\n){1,2}[ \t]{0,48}`

/** The brace that ends a block is a lexeme, since a line may end before it and not before that of a literal. */
export const END_OF_BLOCK: Syntax = lexeme("}", compileLexeme([String.raw`\}`]))
const [AT_END_OF_BLOCK, AT_END] = [/^<\}>$/, /^$/]
/** The lexemes after which the end of a line is no semicolon. */
const GOES_ON = /^(?:<:>|[-+*/%&|^<>=!]+|.*[,([{]|\.\.\.|:)$/

export const spacing: Spacing = {
  gap: " {1,2}",
  fusing: ["++", "--", "//", "/*", "<-", "<<", "&&", "&^"],
  mayBreak: ({ last, closer }) =>
    GOES_ON.test(last) || (closer === "}" ? AT_END_OF_BLOCK : !closer && AT_END),
}

/** A chain of calls is broken after its dots. */
export const DOT_AT_LINE_END: Accessor = {
  symbol: ".",
  syntax: unsearched(lexeme(".", compileLexeme([String.raw`\.${NEW_LINE}`]))),
  target: (type) => type,
}

export const LAST_COMMA: Syntax = either(sequence(), unsearched(","))

/** Just these items, of which the last may have a comma too. */
export const wholeList = (items: readonly Syntax[]): Syntax =>
  items.length === 0 ? sequence() : sequence(commas(items), LAST_COMMA)

/** The types that have a second spelling, by the printed one. */
const SYNONYMS = new Map<string, readonly [Type, Syntax]>([
  ["int32", [primitive("i32"), "rune"]],
  ["byte", [primitive("u8"), "uint8"]],
  ["any", [unknownType, "interface{}"]],
])

/** A type, in each of its spellings. */
export function spelled(type: Type, typer: Typer): Syntax {
  const parts = partsOf(type)
  const pieces = typer.print(type).match(/\*|<-|\.\.\.|[^\s,<*()[\]{}]+|\S/g)!
  return sequence(
    ...pieces.map((piece) => {
      const synonym = SYNONYMS.get(piece)
      return synonym && parts.has(synonym[0]) ? either(piece, unsearched(synonym[1])) : piece
    }),
  )
}
