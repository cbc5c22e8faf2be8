/** The engine finishes a comprehension's draft with a blank. Here that becomes a clause which binds the draft's names. */
import { BLANK } from "../comprehensions.ts"
import { clauseFor } from "./clauses.ts"
import { outline } from "./outline.ts"
import type { DraftScope } from "./scope.ts"

/** Bytes as a string with one character for each. */
export const charactersOf = (bytes: Uint8Array): string =>
  bytes.reduce((text, byte) => text + String.fromCharCode(byte), "")

export const bytesOf = (text: string): Uint8Array =>
  Uint8Array.from(text, (character) => character.charCodeAt(0))

export const hasBlank = (bytes: Uint8Array): boolean => bytes.includes(BLANK.charCodeAt(0))

/** A completion of `text` with its blanks filled. */
export function filled(text: string, completion: Uint8Array, scope: DraftScope): Uint8Array {
  if (!hasBlank(completion)) return completion
  return bytesOf(
    charactersOf(completion)
      .split(BLANK)
      .reduce((head, piece) => {
        const names = [...outline(text + head).at(-1)!.element!].filter((name) => scope.lacks(name))
        return head + clauseFor(names) + piece
      }),
  )
}

/** At least the length of a filled completion, given that of the engine's and of the text before it. */
export function filledBound(bound: number, textLength: number): number {
  return bound + Math.floor(bound / BLANK.length) * (2 * textLength + bound)
}

/** At least the bytes that a clause spends on the names in a text and its completion, but for those of one token between them. */
export function namesBound(text: string, completion: string, scope: DraftScope): number {
  const written = outline(text).flatMap(({ names, element = [] }) => [...names, ...element])
  const names = [...new Set([...written, ...(completion.match(/\w+/g) ?? [])])].filter((name) =>
    scope.lacks(name),
  )
  const joined = /\w*$/.exec(text)![0] + /^\w*/.exec(completion)![0]
  return [...names, joined].join().length + 1
}
