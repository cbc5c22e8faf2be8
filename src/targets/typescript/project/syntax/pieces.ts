/** The levels, modes and lexemes that TypeScript's grammar is written in. */
import { ATOM } from "../../../../inhabitation/dialect.ts"
import {
  before,
  either,
  lexeme,
  list,
  operand,
  optional,
  sequence,
  type Syntax,
} from "../../../../inhabitation/syntax.ts"
import { compileLexeme, type LexemeState } from "../../../../mask/lexeme.ts"

/** How tightly an expression binds. A `CALL` cannot follow `new`. */
export const Level = {
  COMMA: 1,
  ARROW: 2,
  ASSIGNMENT: 3,
  CONDITIONAL: 4,
  OR: 5,
  AND: 6,
  BIT_OR: 7,
  BIT_XOR: 8,
  BIT_AND: 9,
  EQUALITY: 10,
  RELATION: 11,
  SHIFT: 12,
  SUM: 13,
  PRODUCT: 14,
  POWER: 15,
  UNARY: 16,
  POSTFIX: 17,
  CALL: 18,
  MEMBER: ATOM,
} as const

export type Mode =
  | "expression"
  | "property"
  | "type"
  | "type member"
  | "statement"
  | "class member"
  | "pattern"
  | "parameter"
  | "arrow parameter"

/** One way to start a term, or with a `left` level one way to go on from one. */
export interface Rule {
  readonly syntax: readonly Syntax[]
  /** By default, that of an atom. A rule that `keepsLevel` has its left operand's. */
  readonly level?: number
  readonly left?: number
  readonly keepsLevel?: boolean
  /** Whether its later parts may have other names in scope than its first. */
  readonly binds?: boolean
}

export const NAME: string = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`
const DIGITS = String.raw`\d+(?:_\d+)*`
const ESCAPE = String.raw`\\(?:[^xu\d]|0|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]{1,5}\})`
const TEMPLATE = String.raw`(?:[^\x60\\$]|\\[^]|\$+(?:[^\x60\\$\{]|\\[^]))*`
const IN_REGEX = String.raw`\\[^\r\n]|\[(?:[^\]\\\r\n]|\\[^\r\n])*\]`
const quoted = (quote: string): string => String.raw`${quote}(?:[^${quote}\\\r\n]|${ESCAPE})*${quote}`

/**
 * The lexemes that are no plain words. A mask judges the tokens that pass through one with a `standIn` by that text,
 * since there are thousands of ways to end a string. Its `_` becomes a letter if the lexeme has one already.
 */
export const LEXEMES = {
  // What may be written for these depends on the scope.
  reference: { pattern: NAME },
  member: { pattern: `#?${NAME}`, standIn: "_$" },
  "type name": { pattern: NAME },
  "type member": { pattern: NAME },

  binder: { pattern: NAME, standIn: "_$" },
  parameter: { pattern: NAME, standIn: "_$" },
  key: { pattern: `#?${NAME}`, standIn: "_$" },
  number: {
    pattern: String.raw`(?:(?:0|[1-9]\d*(?:_\d+)*)(?:\.${DIGITS})?|\.${DIGITS})(?:[eE][+-]?\d+)?|(?:0|[1-9]\d*(?:_\d+)*)n|0(?:[xX][\da-fA-F]+(?:_[\da-fA-F]+)*|[bB][01]+(?:_[01]+)*|[oO][0-7]+(?:_[0-7]+)*)n?`,
  },
  string: { pattern: `${quoted('"')}|${quoted("'")}`, standIn: '"_"' },
  regex: {
    pattern: String.raw`\/(?:[^*\/\\\[\r\n]|${IN_REGEX})(?:[^\/\\\[\r\n]|${IN_REGEX})*\/[dgimsuvy]{0,8}`,
    standIn: "/_/",
  },
  template: { pattern: String.raw`\x60${TEMPLATE}\$*\x60`, standIn: "`_`" },
  "template head": { pattern: String.raw`\x60${TEMPLATE}\$+\{`, standIn: "`_${" },
  "template middle": { pattern: String.raw`\}${TEMPLATE}\$+\{`, standIn: "}${" },
  "template tail": { pattern: String.raw`\}${TEMPLATE}\$*\x60`, standIn: "}`" },

  // Words that mean something else elsewhere.
  end: { pattern: ";" },
  "type arguments": { pattern: "<" },
} as const satisfies Record<string, { pattern: string; standIn?: string }>

export type LexemeName = keyof typeof LEXEMES

const automata = new Map<LexemeName, LexemeState>()

export function automatonOf(name: LexemeName): LexemeState {
  if (!automata.has(name)) automata.set(name, compileLexeme([LEXEMES[name].pattern]))
  return automata.get(name)!
}

export const one =
  (name: LexemeName): Syntax =>
  (next) =>
    before(lexeme(name, automatonOf(name)), next)

export const term = (mode: Mode, level = 0): Syntax => operand("", level, mode)

/** An expression without a comma. */
export const value: Syntax = term("expression", Level.ARROW)
export const expression: Syntax = term("expression")
export const type: Syntax = term("type")
export const statement: Syntax = term("statement")
export const END: Syntax = one("end")

export const anyOf = (words: string): Syntax => either(...words.split(" "))

/** One item or more, and perhaps a last comma. */
export const someOf = (item: Syntax): Syntax => sequence(item, optional(",", list(item, true)))

export const KEY: Syntax = either(one("key"), one("string"), one("number"), sequence("[", value, "]"))
