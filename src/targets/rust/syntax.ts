/** Small pieces that patterns, blocks and closures are written with. */
import { compileLexeme, type LexemeState } from "../../mask/lexeme.ts"
import {
  before,
  either,
  lazily,
  lexeme,
  sequence,
  type Syntax,
  unsearched,
} from "../../inhabitation/syntax.ts"
import { binder, type BoundType } from "../shared/binders.ts"
import type { TypedLexeme } from "../shared/form-typing.ts"
import type { Type } from "../types/type.ts"

const automata = new Map<string, LexemeState>()

/** One automaton for each list of patterns, so that a vocabulary is read once for it. */
function automatonOf(patterns: readonly string[]): LexemeState {
  const key = patterns.join("\n")
  if (!automata.has(key)) automata.set(key, compileLexeme(patterns))
  return automata.get(key)!
}

/** A lexeme that a rule gets as an operand, with a type for each of its patterns. */
export function token(name: string, patterns: readonly string[], types: readonly Type[]): Syntax {
  const start = automatonOf(patterns)
  const role: TypedLexeme = { id: start.id, types }
  return lexeme(name, start, role)
}

/** A word that a rule gets as an operand. */
export const marker = (text: string, type: Type): Syntax =>
  token(text, [text.replace(/[|()[\]{}]/g, "\\$&")], [type])

/** Optional pieces that a search never writes. */
export const maybe = (...pieces: readonly Syntax[]): Syntax => either(sequence(), unsearched(...pieces))

/** Syntax that is made when a text reaches it. It must not be able to end its form. */
export const later =
  (make: () => Syntax): Syntax =>
  (next) =>
    lazily(() => before(make(), next))

/** A new name. One with a capital could be a variant or a constant, which binds nothing. */
export const variableName = (type: BoundType): Syntax =>
  binder(type, { names: automatonOf([String.raw`[a-z_]\w*`]) })
