/** What may stand between Kotlin's lexemes, and what ends a statement. */
import { LINE_BREAK, type Spacing } from "../../inhabitation/spacer.ts"
import { before, either, lexeme, optional, type Syntax, unsearched } from "../../inhabitation/syntax.ts"

/** A literal may not touch a word. */
const TOUCHING = ['"', "'"].flatMap((quote) => [
  `a${quote}`,
  ...[..."adeiostux"].map((letter) => quote + letter),
])

/** The lexemes after which a statement cannot end. A `>` may close a type, and an infix word may be a name. */
const UNFINISHED = /^(?:[{,;=<+*/%-]|->|<arrow>|[<>]=|[=!]==?|&&|\|\||\?:|\.\.<?|else)$/
/** The lexemes that go on with the statement on the line before, and the end of the text. */
const CONTINUING = /^(?:\??\.\w.*|\?:|&&|\|\||as\??|else|catch|\}|)$/

const BREAK = "line break"

export const spacing: Spacing = {
  gap: " {1,2}",
  fusing: ["++", "--", "!=", ">=", "??", "?:", ...TOUCHING],
  mayBreak: ({ last, closer }) =>
    last !== `<${BREAK}>` && (closer === ")" || closer === "]" || UNFINISHED.test(last) || CONTINUING),
}

const lineBreak: Syntax = (next) => before(lexeme(BREAK, LINE_BREAK()), next)

/** After the `)` of an `if`, which the lexeme alone does not tell from the end of a call. */
export const mayBreak: Syntax = optional(lineBreak)

export const separator: Syntax = either(";", unsearched(lineBreak))
