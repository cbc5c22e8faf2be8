/** Writes a tree by a grammar's notations, on one line, with the brackets that its precedences need. */
import { type Grammar, type Production, valuesOf } from "./grammar.ts"
import type { Part } from "./pieces.ts"
import { type Deep, descend, run } from "./recurse.ts"
import type { Defined } from "./sorts.ts"
import type { Node } from "./tree.ts"

const OPENER = /^[([{]$/
const CLOSER = /^[)\]},;.:]$/

/** @throws RangeError for a tree that needs brackets which its sort lacks, or that has a primitive of another language. */
export function print(tree: Node, grammar: Grammar): string {
  const productions = new Map(
    grammar.productions.map((each) => [(each.notated as Partial<Defined>).primitive, each]),
  )
  const lexemes: string[] = []
  let isJoined = true

  function emit(text: string, joins: boolean): void {
    if (grammar.fuses(lexemes.at(-1) ?? "", text) || !(isJoined || joins)) lexemes.push(" ")
    lexemes.push(text)
    isJoined = false
  }

  function* write(parts: readonly Part[], values: readonly unknown[], own?: Production): Deep<void> {
    let count = 0
    for (const [at, part] of parts.entries()) {
      // A bracket that goes on from a term or a keyword is a call's or an index's, and a sign stands close to its operand.
      const isSuffix = own?.precedence === Infinity && at === 1 && /^[([]$/.test(String(part))
      const isSign = own !== undefined && at === 0 && parts.length === 2 && own.precedence > 0
      if (typeof part === "string") {
        emit(part, isSuffix || CLOSER.test(part))
        isJoined = OPENER.test(part) || part === "." || (isSign && !/^\w/.test(part))
        continue
      }
      const { spelling, child } = part
      const value = values[count++]
      isJoined ||= part.isTight ?? false
      if (spelling.kind === "term") yield* descend(term(value as Node, spelling.precedence!))
      else if (spelling.kind === "flag") yield* write(value ? [spelling.word] : [], [])
      else if (spelling.kind === "optional") yield* write(value === undefined ? [] : spelling.pieces, [value])
      else if (spelling.kind !== "many") emit(value as string, false)
      else {
        for (const [position, item] of (value as readonly unknown[]).entries())
          yield* write(
            [...(position > 0 && spelling.separator ? [spelling.separator] : []), ...spelling.pieces],
            valuesOf(child.form, item),
          )
      }
    }
  }

  function* term(own: Node, precedence: number): Deep<void> {
    const { sort, tag } = own.primitive
    const production = productions.get(own.primitive)
    if (!production) throw new RangeError(`\`${tag}\` is not a primitive of this language`)
    if (tag === "Hole" && own.held(0) === "") return emit("?_", false)
    if (production.precedence >= precedence) return yield* write(production.parts, own.args, production)
    const group = grammar.groupOf(sort)
    if (!group)
      throw new RangeError(`this \`${tag}\` needs brackets, but the sort \`${sort}\` has no \`group\``)
    yield* write(group.parts, [own])
  }

  run(term(tree, 0))
  return lexemes.join("")
}
