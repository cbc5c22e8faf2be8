/** The syntax that an undeclared type may have. */
import { either, list, sequence, type Syntax } from "../../inhabitation/syntax.ts"
import type { UnknownPieces, UnknownSyntax } from "../shared/table.ts"
import { primitive, union } from "../types/forms.ts"

const items = ({ value }: UnknownPieces): Syntax => list(either(value, sequence("...", value)), true)

export const unknown: UnknownSyntax = {
  letters: "$",
  hasKeywordMembers: true,
  key: union(["string", "number", "symbol"].map((name) => primitive(name))),
  arguments: items,
  postfix: (pieces) => [sequence(pieces.typeArguments, "(", items(pieces), ")")],
  chained: (pieces) => [sequence("?.", "[", pieces.value, "]"), sequence("?.", "(", items(pieces), ")")],
  constructions: (typeName) => [sequence("new", typeName)],
  // The ordinary literals give their parts no context, and so take no lambda.
  expected: (pieces) => {
    const { name, value } = pieces
    const member = either(sequence(name, ":", value), name, sequence("...", value))
    return [sequence("{", list(member, true), "}"), sequence("[", items(pieces), "]")]
  },
}
