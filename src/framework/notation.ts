/**
 * Notations: how a construct is written, and what it stands for, as data that knows no language.
 *
 *     mapped(sequence(word("some"), word("("), term("expr"), word(")")), ([, , value]) => Some(value))
 *
 * The parts that read text are its leaves. Each call makes a new leaf, so a leaf tells which place a text has reached.
 */
import type { LexemeState } from "../mask/lexeme.ts"

/** Integers in one spelling, such as `0x7f` or `'a'`. */
export interface Numerals {
  readonly name: string
  /** The automaton whose match `i` is the integers from `bounds[i]` up to but without `bounds[i + 1]`. */
  automaton(bounds: readonly bigint[]): LexemeState
  valueOf(text: string): bigint
}

export type Leaf =
  | { readonly kind: "word"; readonly text: string }
  /** A text whose type is the same as that of `sample`, unless the leaf can `read` it. */
  | {
      readonly kind: "literal"
      readonly name: string
      readonly automaton: () => LexemeState
      readonly sample: unknown
      readonly read: ((text: string) => unknown) | undefined
    }
  /**
   * An integer within the first and last of `bounds`. Those between two bounds have the same types, so that only
   * the class of a `classed` one counts. The value of an `exact` one does. So does that of a `free` one, whose
   * classes a rule may draw as it likes.
   */
  | {
      readonly kind: "integer"
      readonly numerals: Numerals
      readonly bounds: readonly bigint[]
      readonly use: "classed" | "exact" | "free"
    }
  | { readonly kind: "label"; readonly labels: Labels }
  /** A name that is in scope. */
  | { readonly kind: "name"; readonly namespace: string }
  /** A term that binds at least as tightly as `precedence`. */
  | { readonly kind: "term"; readonly sort: string; readonly precedence: number }

/** Labels in one spelling. */
export interface Labels {
  /** The labels of the writer's own making. Without it, only those that some type has may be written. */
  readonly automaton: (() => LexemeState) | undefined
  /** Whether it names what its construct binds, and so has nothing to do with the labels of types. */
  readonly binds?: boolean
  /** The label that a text stands for, if it may stand here. */
  read(text: string): string | undefined
  /** The ways to write a label, the usual one first. There are none if it may not stand here. */
  write(label: string): readonly string[]
}

type Part =
  | Leaf
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Notation[] }
  | { readonly kind: "optional" | "many" | "tight" | "unsearched"; readonly part: Notation }
  | { readonly kind: "list"; readonly part: Notation; readonly separator: string }
  | { readonly kind: "mapped"; readonly part: Notation; readonly map: (value: never) => unknown }

/** A piece of syntax that stands for a `Value`. */
export type Notation<Value = unknown> = Part & { readonly value?: Value }

type ValueOf<N> = N extends { readonly value?: infer Value } ? Value : never

/** A way to write a term of some sort. One that starts with a term of its own sort goes on from that term. */
export interface Construct<Tree = unknown> {
  readonly sort: string
  /** How it is shown, such as `as_u8(` or `+`. */
  readonly pattern: string
  readonly description: string
  /** Higher binds tighter, and `Infinity` is an atom. */
  readonly precedence: number
  readonly notation: Notation<Tree>
}

export const word = (text: string): Notation<string> => ({ kind: "word", text })

export const literal = <Value>(
  name: string,
  automaton: () => LexemeState,
  sample: Value,
  read?: (text: string) => Value,
): Notation<Value> => ({ kind: "literal", name, automaton, sample, read })

export const integer = (
  numerals: Numerals,
  bounds: readonly bigint[],
  use: "classed" | "exact" | "free",
): Notation<bigint> => ({ kind: "integer", numerals, bounds, use })

export const label = (labels: Labels): Notation<string> => ({ kind: "label", labels })

export const name = (namespace: string): Notation<string> => ({ kind: "name", namespace })

export const term = <Tree>(sort: string, precedence = 0): Notation<Tree> => ({
  kind: "term",
  sort,
  precedence,
})

/** These in order. A string is a word, and is left out of the value. */
export function sequence<const Parts extends readonly (Notation | string)[]>(
  ...parts: Parts
): Notation<ValuesOf<Parts>> {
  const kept = parts.flatMap((part, at) => (typeof part === "string" ? [] : at))
  const whole: Notation<readonly unknown[]> = {
    kind: "sequence",
    parts: parts.map((part) => (typeof part === "string" ? word(part) : part)),
  }
  return mapped(whole, (values) => kept.map((at) => values[at]) as ValuesOf<Parts>)
}

type ValuesOf<Parts> = Parts extends readonly [infer First, ...infer Rest]
  ? First extends string
    ? ValuesOf<Rest>
    : [ValueOf<First>, ...ValuesOf<Rest>]
  : Parts extends readonly []
    ? []
    : unknown[]

/** One of these, each of which must read something. A text that stops short of them is taken to mean the first. */
export const choice = <Value>(...parts: readonly Notation<Value>[]): Notation<Value> => ({
  kind: "choice",
  parts,
})

export const optional = <Value>(part: Notation<Value>): Notation<Value | undefined> => ({
  kind: "optional",
  part,
})

export const many = <Value>(part: Notation<Value>): Notation<Value[]> => ({ kind: "many", part })

/** Any number of items with commas between them, and perhaps one after the last. */
export const list = <Value>(part: Notation<Value>): Notation<Value[]> => ({
  kind: "list",
  part,
  separator: ",",
})

/** With no blank before it. */
export const tight = <Value>(part: Notation<Value>): Notation<Value> => ({ kind: "tight", part })

/** Something that can be written in another way too, so that no search need try it. */
export const unsearched = <Value>(part: Notation<Value>): Notation<Value> => ({ kind: "unsearched", part })

/** What `map` makes of a part's value. Where that is `undefined`, the text is refused. */
export const mapped = <From, To>(
  part: Notation<From>,
  map: (value: From) => To | undefined,
): Notation<To> => ({ kind: "mapped", part, map })

/** Whether a notation can start with a leaf, and whether it can be empty. */
interface Opening {
  readonly leaves: ReadonlySet<Leaf>
  readonly mayBeEmpty: boolean
}

const openings = new WeakMap<Notation, Opening>()

function openingOf(notation: Notation): Opening {
  let opening = openings.get(notation)
  if (opening) return opening
  if ("part" in notation) {
    const { leaves, mayBeEmpty } = openingOf(notation.part)
    opening = { leaves, mayBeEmpty: mayBeEmpty || ["optional", "many", "list"].includes(notation.kind) }
  } else if ("parts" in notation) {
    const parts = notation.parts.map(openingOf)
    const required = notation.kind === "choice" ? -1 : parts.findIndex(({ mayBeEmpty }) => !mayBeEmpty)
    const leaves = parts.slice(0, required < 0 ? undefined : required + 1).flatMap((part) => [...part.leaves])
    opening = { leaves: new Set(leaves), mayBeEmpty: notation.kind === "sequence" && required < 0 }
  } else opening = { leaves: new Set([notation]), mayBeEmpty: false }
  openings.set(notation, opening)
  return opening
}

/** A leaf that has been written, with its value. */
export interface Written {
  readonly leaf: Leaf
  readonly value: unknown
}

/**
 * What a notation stands for, given its leaves so far, unless it refuses them. Where they stop short it is ended in the
 * shortest way, and `supply` gives the value of each leaf that this takes. A list's commas are not among the leaves.
 */
export function valueOf<Value>(
  notation: Notation<Value>,
  written: readonly Written[],
  supply: (leaf: Leaf) => unknown,
): Value | undefined {
  let at = 0
  let isRefused = false
  const sees = (part: Notation): boolean =>
    at < written.length && openingOf(part).leaves.has(written[at]!.leaf)

  function read(part: Notation): unknown {
    switch (part.kind) {
      case "sequence":
        return part.parts.map(read)
      case "choice":
        return read(part.parts.find(sees) ?? part.parts[0]!)
      case "optional":
        return sees(part.part) ? read(part.part) : undefined
      case "many":
      case "list": {
        const items: unknown[] = []
        while (sees(part.part)) items.push(read(part.part))
        return items
      }
      case "tight":
      case "unsearched":
        return read(part.part)
      case "mapped": {
        const inner = read(part.part)
        const value = isRefused ? undefined : part.map(inner as never)
        isRefused ||= value === undefined
        return value
      }
      default:
        return at < written.length ? written[at++]!.value : supply(part)
    }
  }
  return read(notation) as Value | undefined
}

/** The sort whose trees are written types, for a language in which those are data. */
export const WRITTEN_TYPES = "written type"

/** The namespace of a module's definitions, beside those of `Typing.bind`. */
export const DEFINITIONS = "definition"
