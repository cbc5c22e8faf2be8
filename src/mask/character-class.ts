import { addByte, type ByteSet, byteSetOf, hasByte } from "./byte-set.ts"
import type { CodePoints } from "./regex/code-points.ts"

/** Characters that a state does not tell apart, as in `[^"]{0,200}`. Equal classes are the same object. */
export interface CharacterClass {
  readonly key: string
  readonly ascii: ByteSet
  /** The members from 128 up. */
  readonly wide: CodePoints
  /** A superset of the bytes that its members start with. */
  readonly firstBytes: ByteSet
  /** A member of one byte. */
  readonly sample: number
}

/** With fewer letters than this, few tokens stay inside a class, and reading them is quick. */
const MIN_LETTERS = 16
const LETTERS = new TextEncoder().encode("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")
/** When so many classes are held, all are dropped. That costs only sharing. */
const MAX_CLASSES = 1024

const classes = new Map<string, CharacterClass>()

/** Of some ranges of code points, in order, those that lead where the most letters do. */
export function broadestClass(
  edges: readonly { readonly from: number; readonly to: number; readonly target: object }[],
): CharacterClass | undefined {
  const letters = new Map<object, number[]>()
  for (const { from, to, target } of edges) {
    if (from >= 0x80) break
    const inside = LETTERS.filter((letter) => from <= letter && letter < to)
    letters.set(target, [...(letters.get(target) ?? []), ...inside])
  }
  const [broadest] = [...letters].sort((a, b) => b[1].length - a[1].length)
  if (!broadest || broadest[1].length < MIN_LETTERS) return undefined

  const ascii = byteSetOf()
  const wide: number[] = []
  for (const { from, to, target } of edges) {
    if (target !== broadest[0]) continue
    for (let byte = from; byte < Math.min(to, 0x80); byte++) addByte(ascii, byte)
    if (to > 0x80) wide.push(Math.max(from, 0x80), to)
  }
  const key = `${ascii.join()};${wide.join()}`
  if (!classes.has(key)) {
    if (classes.size === MAX_CLASSES) classes.clear()
    const firstBytes = wide.length > 0 ? ascii.slice().fill(-1, 4) : ascii
    classes.set(key, { key, ascii, wide, firstBytes, sample: broadest[1][0]! })
  }
  return classes.get(key)
}

export function isInClass({ ascii, wide }: CharacterClass, character: number): boolean {
  if (character < 0x80) return hasByte(ascii, character)
  let [low, high] = [0, wide.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (wide[middle]! <= character) low = middle + 1
    else high = middle
  }
  return low % 2 === 1
}
