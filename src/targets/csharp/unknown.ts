/** The syntax that an undeclared type may have. */
import { either, list, many, optional, sequence, type Syntax } from "../../inhabitation/syntax.ts"
import type { UnknownPieces, UnknownSyntax } from "../shared/table.ts"

function passed({ name, value, typeText }: UnknownPieces): Syntax {
  const declared = sequence("out", either("_", sequence(typeText, name)))
  return list(
    sequence(optional(name, ":"), either(sequence(optional(either("ref", "out", "in")), value), declared)),
  )
}

export const unknown: UnknownSyntax = {
  arguments: passed,
  postfix: (pieces) => {
    const { name, value, typeArguments } = pieces
    return [
      sequence(typeArguments, either(sequence("(", passed(pieces), ")"), sequence(".", name))),
      sequence("[", value, many(",", value), "]"),
    ]
  },
  chained: ({ value }) => [sequence("?[", value, many(",", value), "]")],
  constructions: (typeName, pieces) => {
    const { name, value, typeArguments } = pieces
    const key = either(name, sequence("[", value, "]"))
    const item = either(value, sequence(key, "=", value), sequence("{", list(value), "}"))
    const initializer = sequence("{", list(item, true), "}")
    const call = either(sequence("(", passed(pieces), ")"), sequence("[", optional(value), "]"))
    const rest = either(sequence(call, optional(initializer)), initializer)
    return [sequence("new", typeName, optional(typeArguments), rest)]
  },
}
