import { mapped, type Notation } from "../../src/framework/notation.ts"
import { PRECEDENCE_STEP } from "../../src/framework/primitive.ts"
import { builtinIn } from "../builtin.ts"
import type { Language, Node, Sort } from "../language.ts"
import type { Make } from "./blocks.ts"

export const ATOM = Infinity
/** Looser than any operator. */
export const ABOVE_ANNOTATION: number = PRECEDENCE_STEP / 2

export type Add = (
  pattern: string,
  description: string,
  notation: Notation<Node>,
  precedence?: number,
) => void

/** What the constructs of one sort are made with. */
export interface Kit {
  readonly language: Language
  readonly sort: Sort
  readonly make: Make
  readonly add: Add
  /** What `keysOf` gives for the names in sight. */
  readonly keys: readonly string[]
  /** Whether a definition or a parameter has taken a word. */
  readonly isHidden: (word: string) => boolean
  /** The tags of the primitives that have a notation other than their call. */
  readonly spelled: Set<string>
}

/** Adds a construct that stands for one built-in primitive, whose children are the notation's values. */
export function spelling(
  { language, sort, make, add, spelled }: Kit,
  tag: string | undefined,
  pattern: string,
  notation: Notation<readonly unknown[]>,
  precedence?: number,
): void {
  const primitive = tag === undefined ? undefined : builtinIn(language, sort, tag)
  if (!primitive) return
  spelled.add(primitive.tag)
  add(
    pattern,
    primitive.doc,
    mapped(notation, (args) => make(undefined, sort, primitive.tag, ...args)),
    precedence,
  )
}
