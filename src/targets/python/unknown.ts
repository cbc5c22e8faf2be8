/** The syntax that an undeclared type may have. */
import { either, list, many, operand, optional, sequence } from "../../inhabitation/syntax.ts"
import type { UnknownSyntax } from "../shared/table.ts"
import { comprehension } from "./comprehensions.ts"
import { UNARY } from "./levels.ts"

export const unknown: UnknownSyntax = {
  arguments({ name, value }) {
    const positional = either(value, sequence("*", value))
    const named = either(sequence(name, "=", value), sequence("**", value))
    const keywords = sequence(named, optional(",", list(named, true)))
    return optional(
      either(keywords, sequence(positional, many(",", positional), optional(",", optional(keywords)))),
    )
  },
  postfix({ type, value }) {
    const index = either(
      value,
      "...",
      sequence(optional(value), ":", optional(value), optional(":", optional(value))),
    )
    return [
      sequence("[", index, many(",", index), "]"),
      sequence("@", operand(type, UNARY)),
      comprehension("(", [type], ")"),
    ]
  },
}
