/** What may be written with a value of which nothing is known: all that the syntax allows. */
import { compileLexeme } from "../../mask/lexeme.ts"
import { anyType } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import type { Typing } from "../../inhabitation/dialect.ts"
import { lexeme, list, operand, type Syntax, tight } from "../../inhabitation/syntax.ts"
import type { Form, LanguageTable } from "./table.ts"

/** Takes any operands and any name but a keyword, and gives the same unknown type again. */
export function dynamicTyping(type: Type, anything: Type): Typing<Type> {
  const typing: Typing<Type> = {
    key: `dynamic ${type.id}`,
    operand: () => typing,
    lexeme: (role, match) => (role === "name" && match === 0 ? undefined : typing),
    result: () => type,
    heeds: () => false,
    wants: () => [anything],
  }
  return typing
}

export interface DynamicForms {
  /** Any name, as the start of an expression. */
  readonly name: Form
  readonly postfix: readonly Form[]
}

/** Their results are never read: they are used with `dynamicTyping`. */
export function dynamicForms(table: LanguageTable): DynamicForms {
  const keywords = table.keywords.trim().split(/\s+/).join("|")
  const name = lexeme("name", compileLexeme([keywords, "[A-Za-z_][A-Za-z0-9_]*"]))
  const form = (kind: Form["kind"], pattern: string, ...syntax: Syntax[]): Form => ({
    kind,
    pattern,
    syntax,
    result: anyType,
  })
  const symbols = [".", ...(table.accessors ?? []).map(({ symbol }) => symbol)]
  return {
    name: form("construction", "<name>", name),
    postfix: [
      ...symbols.map((symbol) => form("property", `${symbol}<name>`, symbol, tight(name))),
      form("application", "(", "(", list(operand(anyType)), ")"),
      form("indexing", "[", "[", operand(anyType), "]"),
    ],
  }
}
