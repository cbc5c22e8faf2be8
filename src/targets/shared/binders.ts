/** The syntax that binds a name for the later operands of its form: a lambda's parameter, a pattern, a local constant. */
import { label, type Role, shorthand, single, type Syntax, word } from "../../inhabitation/syntax.ts"
import { compileLexeme, type LexemeState } from "../../mask/lexeme.ts"
import type { Type } from "../types/type.ts"
import type { Typer } from "./typer.ts"

/**
 * A name's type: a pattern in the form's variables, or a rule. The rule gets the operands before the name and those
 * after it, and the name is in scope as soon as it gives a type. With `null` it refuses the whole form.
 */
export type BoundType =
  | Type
  | ((before: readonly Type[], after: readonly Type[], typer: Typer, name: string) => Type | null | undefined)

/** The role of a label or word that binds, or with no `type` of a word that ends the scope of those before it. */
export interface Binds {
  readonly id: number
  readonly type: BoundType | undefined
  /** Whether it only repeats the form's first name. */
  readonly isMention?: boolean
  /** For a word: the name that it binds. */
  readonly name?: string
  /** For a label: the number in the first name that a search tries. */
  readonly firstNumber?: number
  /** Whether the name is one that is in scope already. */
  readonly isCapture?: boolean
}

let count = 0
let identifier: LexemeState | undefined

export const isBinds = (role: Role): role is Binds => typeof role !== "string" && "type" in role

export interface Naming {
  /** Whether the name may not hide another, as in Java. */
  readonly isFresh?: boolean
  /** The number in the first name that a search tries. Nested fresh binders must not share it. */
  readonly firstNumber?: number
  /** The names that may be chosen. By default, any identifier. */
  readonly names?: LexemeState
}

/** A name of the writer's choice. */
export function binder(type: BoundType, { isFresh = false, firstNumber = 0, names }: Naming = {}): Syntax {
  const role: Binds = { id: count++, type, firstNumber }
  return label(names ?? (identifier ??= compileLexeme([String.raw`[A-Za-z_]\w*`])), role, isFresh)
}

export const LISTED = "listed"

/** One of its form's `labels`, such as a member's name after `::`. It binds nothing. */
export const listedLabel: Syntax = single({ kind: "label", start: undefined, role: LISTED })

/** A word that binds a given name, as `key` does in `({ key }) =>`, and Kotlin's `{` does `it`. */
export function binding(text: string, name: string, type: BoundType): Syntax {
  const role: Binds = { id: count++, type, name }
  return word(text, role)
}

/** A name that is in scope, and is bound anew. It is also an operand: the first of those after it. */
export function capture(type: BoundType): Syntax {
  const role: Binds = { id: count++, type, isCapture: true }
  return shorthand(role)
}

/** A word after which the form's names so far are out of scope, as at the end of an arm. */
export function unbinding(text: string): Syntax {
  const role: Binds = { id: count++, type: undefined }
  return word(text, role)
}

/** The form's first name again, as in `(x): x is string =>`. */
export function mention(): Syntax {
  const role: Binds = { id: count++, type: undefined, isMention: true }
  return single({ kind: "label", start: undefined, role })
}
