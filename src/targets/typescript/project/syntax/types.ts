/** TypeScript's types, and the signatures that functions and types share. */
import { either, list, many, optional, sequence, type Syntax } from "../../../../inhabitation/syntax.ts"
import { anyOf, END, KEY, one, type Rule, someOf, term, type } from "./pieces.ts"

const [FUNCTION, UNION, INTERSECTION, OPERATOR, POSTFIX] = [1, 2, 3, 4, 5]

export const typeArguments: Syntax = sequence(one("type arguments"), type, many(",", type), ">")

const typeParameter = sequence(
  optional("const"),
  one("binder"),
  optional("extends", type),
  optional("=", type),
)
export const typeParameters: Syntax = optional("<", someOf(typeParameter), ">")

export const annotation: Syntax = optional(":", type)

const subject = either(one("reference"), "this")
const result = either(type, sequence(subject, "is", type), sequence("asserts", subject, optional("is", type)))
export const resultAnnotation: Syntax = optional(":", result)

const parameters = sequence(typeParameters, "(", list(term("parameter"), true), ")")
export const signature: Syntax = sequence(parameters, resultAnnotation)

/** A template with these in its substitutions. */
export const template = (part: Syntax): Syntax =>
  either(
    one("template"),
    sequence(one("template head"), part, many(one("template middle"), part), one("template tail")),
  )

export const namedType: Syntax = sequence(
  one("type name"),
  many(".", one("type member")),
  optional(typeArguments),
)
export const objectType: Syntax = sequence("{", many(term("type member")), "}")

const tupleItem = sequence(
  optional("..."),
  either(sequence(type, optional("?")), sequence(one("binder"), optional("?"), ":", type)),
)

export const TYPES: readonly Rule[] = [
  { syntax: ["any"] },
  {
    syntax: [
      anyOf("unknown never void undefined null boolean number bigint string symbol object this true false"),
    ],
  },
  { syntax: [either(one("string"), sequence(optional("-"), one("number")), template(type))] },
  { syntax: [namedType] },
  { syntax: ["typeof", subject, many(".", one("key")), optional(typeArguments)] },
  { syntax: ["import", "(", one("string"), ")", many(".", one("key")), optional(typeArguments)] },
  { syntax: [objectType] },
  { syntax: ["[", list(tupleItem, true), "]"] },
  { syntax: ["(", type, ")"] },
  { syntax: [anyOf("keyof readonly"), term("type", OPERATOR)], level: OPERATOR },
  { syntax: ["unique", "symbol"], level: OPERATOR },
  { syntax: ["infer", one("binder"), optional("extends", term("type", UNION))], level: OPERATOR },
  { syntax: [optional(optional("abstract"), "new"), parameters, "=>", result], level: FUNCTION, binds: true },
  { syntax: ["|", term("type", INTERSECTION)], level: UNION },
  { syntax: ["&", term("type", OPERATOR)], level: INTERSECTION },

  { left: POSTFIX, syntax: ["[", optional(type), "]"], level: POSTFIX },
  { left: INTERSECTION, syntax: ["&", term("type", OPERATOR)], level: INTERSECTION },
  { left: UNION, syntax: ["|", term("type", INTERSECTION)], level: UNION },
  { left: UNION, syntax: ["extends", type, "?", type, ":", type], level: FUNCTION, binds: true },
]

const separator = either(END, ",")
const sign = optional(anyOf("+ -"))

export const TYPE_MEMBERS: readonly Rule[] = [
  { syntax: [optional("readonly"), KEY, optional("?"), ":", type, separator] },
  { syntax: [optional(anyOf("get set")), KEY, optional("?"), signature, separator], binds: true },
  { syntax: [signature, separator], binds: true },
  { syntax: [optional("readonly"), "[", one("binder"), ":", type, "]", ":", type, separator] },
  {
    syntax: [
      optional(sign, "readonly"),
      sequence("[", one("binder"), "in", type, optional("as", type), "]"),
      optional(sign, "?"),
      sequence(":", type, END),
    ],
    binds: true,
  },
]
