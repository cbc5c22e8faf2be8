/** TypeScript's statements, patterns and classes. */
import {
  either,
  list,
  many,
  operandWithout,
  optional,
  sequence,
  type Syntax,
} from "../../../../inhabitation/syntax.ts"
import {
  anyOf,
  END,
  expression,
  KEY,
  Level,
  one,
  type Rule,
  someOf,
  statement,
  term,
  type,
  value,
} from "./pieces.ts"
import { annotation, namedType, objectType, signature, typeArguments, typeParameters } from "./types.ts"

const pattern = term("pattern")
const initializer = optional("=", value)

export const block: Syntax = sequence("{", many(statement), "}")
export const method: Syntax = sequence(signature, block)

/** What follows the name of a class. */
export const classTail: Syntax = sequence(
  typeParameters,
  optional("extends", term("expression", Level.CALL), optional(typeArguments)),
  optional("implements", someOf(namedType)),
  sequence("{", many(term("class member")), "}"),
)

/** The items of an array or its pattern, of which any may be left out. */
export const items = (item: Syntax): Syntax =>
  sequence(many(either(",", sequence(item, ","))), optional(item))

export const PATTERNS: readonly Rule[] = [
  { syntax: [one("binder")] },
  { syntax: ["[", items(sequence(optional("..."), pattern, initializer)), "]"] },
  {
    syntax: [
      "{",
      list(
        either(
          sequence(optional("..."), one("binder"), initializer),
          sequence(KEY, ":", pattern, initializer),
        ),
        true,
      ),
      "}",
    ],
    binds: true,
  },
]

export const PARAMETERS: readonly Rule[] = [
  {
    syntax: [
      optional(anyOf("... public private protected")),
      optional("readonly"),
      pattern,
      optional("?"),
      annotation,
      initializer,
    ],
    binds: true,
  },
  { syntax: ["this", ":", type] },
]

const modifiers = many(anyOf("public private protected static override readonly declare async get set *"))

export const CLASS_MEMBERS: readonly Rule[] = [
  { syntax: [modifiers, KEY, optional(anyOf("? !")), annotation, initializer, END], binds: true },
  { syntax: [modifiers, KEY, method], binds: true },
  { syntax: [";"] },
]

const declarator = sequence(pattern, optional("!"), annotation, initializer)
const declaration = sequence(anyOf("const let var"), someOf(declarator))
const condition = sequence("(", expression, ")")

const loopHead = either(
  sequence(optional(either(declaration, expression)), ";", optional(expression), ";", optional(expression)),
  sequence(
    either(sequence(anyOf("const let var"), pattern), term("expression", Level.CALL)),
    anyOf("of in"),
    expression,
  ),
)
const label = sequence(either(sequence("case", expression), "default"), ":")
const handler = sequence("catch", optional("(", pattern, annotation, ")"), block)
const finalizer = sequence("finally", block)

/** These start a statement of another kind. */
export const NO_STATEMENT: RegExp = /^(?:\{|function|class)$/

export const STATEMENTS: readonly Rule[] = [
  { syntax: [block] },
  { syntax: [";"] },
  { syntax: [operandWithout(NO_STATEMENT, "", 0, "expression"), END] },
  { syntax: [declaration, END], binds: true },
  { syntax: ["return", optional(expression), END] },
  { syntax: ["throw", expression, END] },
  { syntax: [anyOf("break continue debugger"), END] },
  { syntax: ["if", condition, statement, optional("else", statement)] },
  { syntax: ["while", condition, statement] },
  { syntax: ["do", statement, "while", condition, END] },
  { syntax: ["for", optional("await"), "(", loopHead, ")", statement], binds: true },
  { syntax: ["switch", condition, "{", optional(label, many(either(label, statement))), "}"] },
  { syntax: ["try", block, either(sequence(handler, optional(finalizer)), finalizer)] },
  { syntax: [optional("async"), "function", optional("*"), one("binder"), method], binds: true },
  { syntax: ["class", one("binder"), classTail], binds: true },
  { syntax: ["type", one("binder"), typeParameters, "=", type, END], binds: true },
  {
    syntax: ["interface", one("binder"), typeParameters, optional("extends", someOf(namedType)), objectType],
    binds: true,
  },
]
