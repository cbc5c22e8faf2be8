/** The syntax that an undeclared type may have. */
import { either, list, many, operand, optional, sequence, type Syntax } from "../../inhabitation/syntax.ts"
import type { UnknownPieces, UnknownSyntax } from "../shared/table.ts"
import { TRAILING } from "./levels.ts"

const passed = ({ name, value }: UnknownPieces): Syntax =>
  list(sequence(optional(name, "="), optional("*"), value), true)

export const unknown: UnknownSyntax = {
  arguments: passed,
  postfix: (pieces) => {
    const { type, name, value, typeArguments } = pieces
    const trailing = operand(type, TRAILING)
    return [
      trailing,
      sequence(typeArguments, either(sequence("(", passed(pieces), ")"), trailing)),
      sequence("[", value, many(",", value), "]"),
      sequence("::", either(name, "class")),
    ]
  },
}
