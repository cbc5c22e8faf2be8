/** The syntax that an undeclared type may have. */
import { either, list, optional, sequence, type Syntax } from "../../inhabitation/syntax.ts"
import type { UnknownPieces, UnknownSyntax } from "../shared/table.ts"

const braces = ({ name, value }: UnknownPieces): Syntax =>
  sequence("{", list(sequence(optional(".", name, "="), value), true), "}")

export const unknown: UnknownSyntax = {
  arguments: ({ value }) => list(value),
  postfix: (pieces) => {
    const { name, value, typeArguments } = pieces
    const rest = either(sequence("(", list(value), ")"), sequence("::", name), braces(pieces))
    return [rest, sequence(typeArguments, rest)]
  },
  constructions: (typeName) => [sequence("new", typeName)],
  expected: (pieces) => {
    const { parameter, typeText, value, name } = pieces
    const captures = list(either("=", "&", "this", sequence(optional("&"), name)))
    const parameters = list(
      sequence(optional("const"), typeText, optional(either("&", "&&", "*")), parameter),
    )
    const body = sequence("{", optional("return"), value, ";", "}")
    return [
      braces(pieces),
      sequence("[", captures, "]", "(", parameters, ")", optional("->", typeText), body),
    ]
  },
}
