import { type AST, RegExpParser, RegExpSyntaxError } from "@eslint-community/regexpp"
import { type Assertion, type Nfa, type NfaState, withoutAssertions } from "./assertions.ts"
import { type CharacterNode, charactersOf, type CodePoints } from "./code-points.ts"

/** By default, the most states that one lexeme's patterns may need, with their repetitions written out. */
export const MAX_LEXEME_STATES = 20_000

/** A pattern is malformed, uses what no finite automaton can do, or is too large. */
export class LexemeError extends Error {
  readonly _tag = "LexemeError"
  override readonly name = "LexemeError"
  /** @internal Which of the patterns is at fault. */
  readonly pattern: number
  /** Where in the pattern, in UTF-16 units. */
  readonly index: number

  /** @internal */
  constructor(message: string, pattern: number, index: number) {
    super(message)
    this.pattern = pattern
    this.index = index
  }
}

/** Thompson's construction, built back to front so that a branch that can match nothing is never linked in. */
export function buildNfa(patterns: readonly string[], limit: number): Nfa {
  const states: NfaState[] = []
  const characterSets = new Map<string, CodePoints>()
  let pattern = 0
  let copies = 0
  let hasAssertions = false

  const add = (state: NfaState): number => states.push(state) - 1

  function choice(options: (number | undefined)[]): number | undefined {
    const live = options.filter((option) => option !== undefined)
    return live.length > 1 ? add({ kind: "choose", options: live }) : live[0]
  }

  function read(node: CharacterNode, next: number): number | undefined {
    const key = node.type === "Character" ? `#${node.value}` : node.raw
    const characters = characterSets.get(key) ?? charactersOf(node)
    characterSets.set(key, characters)
    return characters.length > 0 ? add({ kind: "read", characters, next }) : undefined
  }

  function repeat({ element, min, max }: AST.Quantifier, next: number): number | undefined {
    let entry: number | undefined = next
    if (max === Infinity) {
      const options = [next]
      entry = add({ kind: "choose", options })
      const body = build(element, entry)
      if (body !== undefined) options.push(body)
      // `x+` enters the loop at its body, so that the first `x` and the later ones reach one state.
      if (min > 0) [entry, min] = [body, min - 1]
    } else {
      for (let count = min; count < max; count++) entry = choice([build(element, entry), next])
    }
    for (let count = 0; count < min && entry !== undefined; count++) entry = build(element, entry)
    return entry
  }

  function build(node: AST.Element | AST.Pattern, next: number | undefined): number | undefined {
    const refuse = (message: string): LexemeError => new LexemeError(message, pattern, node.start)
    // Copies are counted too, as a repeated empty group takes time and adds no state.
    if (states.length > limit || ++copies > 4 * limit) {
      throw refuse(`the pattern needs more than ${limit} states`)
    }
    if (next === undefined) return undefined
    switch (node.type) {
      case "Pattern":
      case "Group":
      case "CapturingGroup":
        return choice(
          node.alternatives.map(({ elements }) =>
            elements.reduceRight<number | undefined>((rest, element) => build(element, rest), next),
          ),
        )
      case "Quantifier":
        return repeat(node, next)
      case "Character":
      case "CharacterClass":
      case "CharacterSet":
        return read(node, next)
      case "Assertion":
        if (node.kind === "lookahead" || node.kind === "lookbehind")
          throw refuse("look-around is not supported")
        hasAssertions = true
        return add({ kind: "choose", options: [next], assertion: node.raw as Assertion })
      case "Backreference":
        throw refuse("back-references are not supported")
      case "ExpressionCharacterClass":
        throw refuse("operations on classes are not supported")
    }
  }

  const parser = new RegExpParser({ ecmaVersion: 2024 })
  const starts: number[] = []
  for (const source of patterns) {
    try {
      const tree = parser.parsePattern(source, 0, source.length, { unicode: true })
      const start = build(tree, add({ kind: "match", pattern }))
      if (start !== undefined) starts.push(start)
    } catch (error) {
      if (error instanceof RangeError) throw new LexemeError("the pattern is nested too deeply", pattern, 0)
      if (!(error instanceof RegExpSyntaxError)) throw error
      const reason = error.message.slice(error.message.lastIndexOf(": ") + 2)
      throw new LexemeError(reason.charAt(0).toLowerCase() + reason.slice(1), pattern, error.index)
    }
    pattern++
  }
  const nfa = hasAssertions ? withoutAssertions({ states, starts }) : { states, starts }
  if (nfa.starts.length === 0) throw new LexemeError("the pattern matches no text", 0, 0)
  return nfa
}
