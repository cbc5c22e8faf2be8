/** The syntax that an undeclared type may have. */
import { either, list, many, optional, sequence, type Syntax } from "../../inhabitation/syntax.ts"
import type { UnknownPieces, UnknownSyntax } from "../shared/table.ts"

/** How deeply the elements of a literal may leave out their types. */
const ELISION_LIMIT = 3

function braces(pieces: UnknownPieces, depth = ELISION_LIMIT): Syntax {
  const { name, value } = pieces
  const element = depth > 1 ? either(value, braces(pieces, depth - 1)) : value
  return sequence("{", list(sequence(optional(either(name, value), ":"), element), true), "}")
}

export const unknown: UnknownSyntax = {
  arguments: ({ value }) => list(sequence(value, optional("...")), true),
  postfix: (pieces) => {
    const { value, typeText } = pieces
    return [
      braces(pieces),
      sequence("[", optional(value), ":", optional(value), optional(":", value), "]"),
      sequence("[", typeText, many(",", typeText), "]"),
      sequence(".(", typeText, ")"),
    ]
  },
  constructions: (typeName, pieces) => [sequence("&", typeName, braces(pieces))],
  expected: ({ parameter, typeText, value }) => {
    const parameters = list(sequence(parameter, optional(typeText)))
    const results = either(typeText, sequence("(", list(typeText), ")"))
    const returned = sequence(results, "{", "return", value, many(",", value))
    return [sequence("func", "(", parameters, ")", either(returned, sequence("{", optional(value))), "}")]
  },
}
