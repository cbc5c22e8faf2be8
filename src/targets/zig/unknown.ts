/** The syntax that an undeclared type may have. */
import { either, list, optional, sequence, tight, type Syntax } from "../../inhabitation/syntax.ts"
import type { UnknownPieces, UnknownSyntax } from "../shared/table.ts"

/** The types that are commonly passed to a generic function. */
const TYPES = "u8 u16 u32 u64 usize i8 i16 i32 i64 isize f32 f64 bool void".split(" ")

const fields = ({ name, value }: UnknownPieces): Syntax =>
  list(sequence(optional(".", tight(name), "="), value), true)

export const unknown: UnknownSyntax = {
  arguments: ({ value }) => list(either(value, ...TYPES), true),
  postfix: (pieces) => [
    sequence("{", fields(pieces), "}"),
    sequence("[", pieces.value, "..", optional(pieces.value), "]"),
    ".?",
    ".*",
  ],
  expected: (pieces) => [
    sequence(optional("&"), ".{", fields(pieces), "}"),
    sequence(".", tight(pieces.name)),
  ],
}
