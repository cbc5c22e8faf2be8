/** TypeScript's expressions. */
import { either, list, operandWithout, optional, sequence } from "../../../../inhabitation/syntax.ts"
import { STAND_IN } from "../../../../inhabitation/witness.ts"
import { anyOf, expression, KEY, Level, one, type Rule, term, type, value } from "./pieces.ts"
import { block, classTail, items, method } from "./statements.ts"
import { resultAnnotation, template, typeArguments, typeParameters } from "./types.ts"

/** The binary operators that associate to the left, by their levels. */
const BINARY: readonly (readonly [number, string])[] = [
  [Level.COMMA, ","],
  [Level.OR, "|| ??"],
  [Level.AND, "&&"],
  [Level.BIT_OR, "|"],
  [Level.BIT_XOR, "^"],
  [Level.BIT_AND, "&"],
  [Level.EQUALITY, "== != === !=="],
  [Level.RELATION, "< > <= >= instanceof in"],
  [Level.SHIFT, "<< >> >>>"],
  [Level.SUM, "+ -"],
  [Level.PRODUCT, "* / %"],
]

export const ASSIGNMENTS: string = "= += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??="

/** How tightly the operands of a binary operator must bind. */
export function operandLevels(operator: string): readonly [left: number, right: number] {
  const [level] = BINARY.find(([, words]) => words.split(" ").includes(operator)) ?? []
  if (level !== undefined) return [level, level + 1]
  return operator === "**" ? [Level.POSTFIX, Level.POWER] : [Level.CALL, Level.ARROW]
}

const item = sequence(optional("..."), value)
const args = sequence(optional(typeArguments), "(", list(item, true), ")")
const index = sequence("[", term("expression", Level.ASSIGNMENT), "]")
const unary = term("expression", Level.UNARY)

/** After an arrow it opens a block. */
export const NO_BRACE: RegExp = /^\{$/

const arrowHead = either(
  one("parameter"),
  sequence(typeParameters, "(", list(term("arrow parameter"), true), ")", resultAnnotation),
)

export const EXPRESSIONS: readonly Rule[] = [
  { syntax: [STAND_IN] },
  { syntax: [either(one("reference"), one("number"), one("string"), one("regex"), template(expression))] },
  { syntax: [anyOf("this true false null")] },
  { syntax: ["(", expression, ")"] },
  { syntax: ["[", items(item), "]"] },
  { syntax: ["{", list(term("property"), true), "}"] },
  { syntax: ["super", either(sequence(".", one("member")), index, args)] },
  { syntax: ["import", either(sequence(".", "meta"), sequence("(", value, ")"))] },
  { syntax: ["new", ".", "target"] },
  { syntax: ["new", term("expression", Level.MEMBER), args] },
  { syntax: [optional("async"), "function", optional("*"), optional(one("binder")), method], binds: true },
  { syntax: ["class", optional(one("binder")), classTail], binds: true },
  { syntax: [anyOf("! ~ + - ++ -- typeof void delete await"), unary], level: Level.UNARY },
  { syntax: ["<", either(type, "const"), ">", unary], level: Level.UNARY },
  { syntax: ["yield", optional(optional("*"), value)], level: Level.ARROW },
  {
    syntax: [
      optional("async"),
      arrowHead,
      "=>",
      either(operandWithout(NO_BRACE, "", Level.ARROW, "expression"), block),
    ],
    level: Level.ARROW,
    binds: true,
  },

  { left: Level.CALL, syntax: [either(sequence(".", one("member")), index, "!")], keepsLevel: true },
  { left: Level.CALL, syntax: ["?.", either(one("member"), index, args)], level: Level.CALL },
  { left: Level.CALL, syntax: [either(args, template(expression))], level: Level.CALL },
  { left: Level.CALL, syntax: [anyOf("++ --")], level: Level.POSTFIX },
  { left: Level.POSTFIX, syntax: ["**", term("expression", Level.POWER)], level: Level.POWER },
  ...BINARY.map(([level, words]) => ({
    left: level,
    syntax: [anyOf(words), term("expression", level + 1)],
    level,
  })),
  {
    left: Level.RELATION,
    syntax: [either(sequence(anyOf("as satisfies"), type), sequence("as", "const"))],
    level: Level.RELATION,
  },
  { left: Level.OR, syntax: ["?", value, ":", value], level: Level.CONDITIONAL },
  { left: Level.CALL, syntax: [anyOf(ASSIGNMENTS), value], level: Level.ASSIGNMENT },
]

export const PROPERTIES: readonly Rule[] = [
  { syntax: [KEY, ":", value] },
  { syntax: [one("reference"), optional("=", value)] },
  { syntax: ["...", value] },
  { syntax: [optional(anyOf("async get set")), optional("*"), KEY, method], binds: true },
]
