/** The syntax that an undeclared type may have. */
import { either, list, optional, sequence } from "../../inhabitation/syntax.ts"
import type { UnknownSyntax } from "../shared/table.ts"

export const unknown: UnknownSyntax = {
  letters: "$",
  postfix: ({ name, typeArguments }) => [
    sequence("::", either(name, "new")),
    sequence(".", typeArguments, name),
    ".class",
  ],
  constructions: (typeName, { value, typeArguments }) => {
    const array = either(sequence("[", value, "]"), sequence("[", "]", "{", list(value, true), "}"))
    return [
      sequence("new", typeName, optional(typeArguments), either(sequence("(", list(value), ")"), array)),
    ]
  },
}
