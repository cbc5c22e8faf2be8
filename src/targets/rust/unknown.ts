/** The syntax that an undeclared type may have. */
import { either, list, optional, sequence, tight } from "../../inhabitation/syntax.ts"
import type { UnknownSyntax } from "../shared/table.ts"
import { operator } from "../types/forms.ts"

export const unknown: UnknownSyntax = {
  postfix({ name, value, typeArguments }) {
    const field = either(sequence(name, ":", value), name, sequence("..", value))
    const items = sequence(list(value, true), optional(";", value))
    return [
      sequence("::", either(name, typeArguments)),
      sequence("{", list(field, true), "}"),
      sequence("!", either(sequence("(", items, ")"), sequence("[", items, "]"))),
      sequence(".", tight(either("await", ..."0123456789"))),
      "?",
    ]
  },
  callback: (signature) => operator("impl", signature),
}
