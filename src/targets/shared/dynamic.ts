/** What may be written with a value of which nothing is known: all that the syntax allows. */
import type { Typing } from "../../inhabitation/dialect.ts"
import { lexeme, list, name, operand, sequence, type Syntax, tight } from "../../inhabitation/syntax.ts"
import { compileLexeme, type LexemeState } from "../../mask/lexeme.ts"
import { anyType, functionType } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { binder } from "./binders.ts"
import type { TypedLexeme } from "./form-typing.ts"
import type { Form, LanguageTable, UnknownPieces } from "./table.ts"

/** Takes any operands, and gives the same unknown type again. */
export function dynamicTyping(type: Type, anything: Type): Typing<Type> {
  const typing: Typing<Type> = {
    key: `dynamic ${type.id}`,
    operand: () => typing,
    result: () => type,
    heeds: () => false,
    wants: () => [anything],
  }
  return typing
}

/** The most parameters of a lambda that is passed to an unknown function. */
const ARITY_LIMIT = 3

const WIDE = String.raw`[^\x00-\x7f]`
const TYPE_CHARACTER = String.raw`[\w$ ,.:?&*'|\[\]]`
const inAngles = (depth: number): string =>
  `<(?:${TYPE_CHARACTER}${depth > 1 ? `|${inAngles(depth - 1)}` : ""})*>`
const TYPE_TEXT = String.raw`(?:[*&]|\[\d*\]|map\[\w+\])*[A-Za-z_][\w.:]*(?:${inAngles(3)}|\[[\w ,.*]*\]|\{\})?`

const automata = new Map<string, LexemeState>()

/** A text that matches a pattern, and is none of some words. */
function matching(shown: string, pattern: string, refused?: string): Syntax {
  const patterns = refused ? [refused, pattern] : [pattern]
  const key = patterns.join("\n")
  if (!automata.has(key)) automata.set(key, compileLexeme(patterns))
  const start = automata.get(key)!
  const role: TypedLexeme = { id: start.id, types: refused ? [undefined, anyType] : [anyType] }
  return lexeme(shown, start, role)
}

/** The forms of one unknown type, or of `any`. That is checked by a compiler, so it has only those that cannot fail. */
export class DynamicForms {
  private readonly table: LanguageTable
  private readonly pieces: UnknownPieces
  private readonly identifier: string
  private readonly keywords: string
  private readonly members = new Map<string, Form>()
  readonly postfix: readonly Form[]
  readonly chained: readonly Form[]

  constructor(table: LanguageTable, type: Type) {
    const { letters = "", postfix, chained, key } = table.unknown
    const wide = type === anyType ? "" : `|${WIDE}`
    this.table = table
    this.identifier = `(?:[A-Za-z_${letters}]${wide})(?:[\\w${letters}]${wide})*`
    this.keywords = table.keywords.trim().split(/\s+/).join("|")
    const value = operand(type)
    const pieces = (this.pieces = {
      type,
      value,
      name: matching("name", this.identifier, this.keywords),
      parameter: binder(type),
      typeText: matching("type", TYPE_TEXT),
      typeArguments: matching("type arguments", inAngles(3)),
    })
    const passed = type === anyType ? list(value) : (table.unknown.arguments?.(pieces) ?? list(value, true))
    this.postfix = [
      this.form("application", "(", sequence("(", passed, ")")),
      this.form("indexing", "[", sequence("[", type === anyType && key ? operand(key) : value, "]")),
      ...this.rare(type === anyType ? [] : postfix(pieces)),
    ]
    this.chained = this.rare(type === anyType ? [] : (chained?.(pieces) ?? []))
  }

  /** Any member, after an accessor. */
  member(symbol: string): Form {
    if (!this.members.has(symbol)) {
      const member = this.table.unknown.hasKeywordMembers
        ? matching("name", this.identifier)
        : this.pieces.name
      this.members.set(symbol, this.form("property", `${symbol}<name>`, sequence(symbol, tight(member))))
    }
    return this.members.get(symbol)!
  }

  /** In a scope that mentions the type, its name may start an expression. */
  ownName(): Form[] {
    const { type } = this.pieces
    const isName = type.kind === "named" && /^[\w$]+(?:(?:\.|::)\w+)*$/.test(type.name)
    const classes = this.table.classesAreValues ? this.rare([sequence("new", name(type))]) : []
    return [
      ...(isName ? [this.form("construction", type.name, type.name), ...this.constructions(type.name)] : []),
      // Without an unknown operand, the rule is asked, and refuses.
      ...classes.map((form) => ({ ...form, result: () => undefined })),
    ]
  }

  /** Where the goal is not understood, any name may be what makes it. */
  anyName(): Form[] {
    const path = matching("name", `${this.identifier}(?:(?:\\.|::)${this.identifier})*`, this.keywords)
    return [this.form("construction", "<name>", this.pieces.name), ...this.constructions(path)]
  }

  /** Where the type is expected, so may any name that looks like a type's, and the literals that have no type of their own. */
  expected(): Form[] {
    const typeName = matching("name", String.raw`(?:\w+(?:\.|::))*[A-Z]\w*`, this.keywords)
    const literals = this.table.unknown.expected?.(this.pieces) ?? []
    return [...this.rare([typeName, ...literals]), ...this.constructions(typeName)]
  }

  /** The function types that it may stand for. */
  get callbacks(): Type[] {
    const { type } = this.pieces
    return Array.from({ length: ARITY_LIMIT + 1 }, (_, arity) => {
      const signature = functionType(Array<Type>(arity).fill(type), type)
      return this.table.unknown.callback?.(signature) ?? signature
    })
  }

  private constructions(typeName: Syntax): Form[] {
    return this.rare(this.table.unknown.constructions?.(typeName, this.pieces) ?? [])
  }

  private rare(syntaxes: readonly Syntax[]): Form[] {
    return syntaxes.map((syntax) => ({
      ...this.form("construction", "<unknown>", syntax),
      isRedundant: true,
    }))
  }

  private form(kind: Form["kind"], pattern: string, syntax: Syntax): Form {
    const anything = this.table.basics.slice(0, 1)
    return { kind, pattern, syntax: [syntax], result: this.pieces.type, wants: () => anything }
  }
}
