import type { Vocabulary } from "./vocabulary.ts"

/** The ids of control tokens by their names, such as `</think>`. */
export type ControlNames = ReadonlyMap<string, number>

const names = new WeakMap<Vocabulary, ControlNames>()

/** Records the names that a tokenizer's file gives, so that a marker can hold one. */
export function withControlNames(vocabulary: Vocabulary, controls: ControlNames): Vocabulary {
  names.set(vocabulary, controls)
  return vocabulary
}

export const controlNamesOf = (vocabulary: Vocabulary): ControlNames => names.get(vocabulary) ?? new Map()
