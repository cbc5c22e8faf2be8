/** The pieces that a primitive's notation is made of. Each says how some text is read, printed and masked, and which child it fills. */
import { compileLexeme, type LexemeState } from "../mask/lexeme.ts"
import type { Child, Datum, Subtrees } from "./children.ts"

/** @internal */
export type Spelling =
  | { readonly kind: "term"; readonly sort: SortName; readonly precedence: number | undefined }
  | { readonly kind: "label"; readonly binds: boolean }
  | { readonly kind: "name"; readonly namespace: string }
  | { readonly kind: "token"; readonly automaton: LexemeState; readonly sample: string }
  | { readonly kind: "oneOf"; readonly words: readonly string[] }
  | { readonly kind: "flag"; readonly word: string }
  | { readonly kind: "optional"; readonly pieces: readonly Part[] }
  | {
      readonly kind: "many"
      readonly pieces: readonly Part[]
      readonly separator: string
      readonly mayBeEmpty: boolean
    }

/** A sort, as far as its pieces know it. */
export interface SortName<S extends string = string> {
  readonly sort: S
  /** What messages call one. */
  readonly noun: string
  readonly isPattern: boolean
}

/** A piece of a notation that fills a child. */
export interface Piece<C extends Child = Child> {
  readonly child: C
  /** @internal */
  readonly spelling: Spelling
  /** @internal No blank may stand before it. */
  readonly isTight?: boolean
}

/** A word, or a piece. */
export type Part = string | Piece

/** The children that some parts fill, in order. */
export type ChildrenOf<Parts> = Parts extends readonly [infer First, ...infer Rest]
  ? First extends Piece<infer C>
    ? [C, ...ChildrenOf<Rest>]
    : ChildrenOf<Rest>
  : []

/** The child that `optional` makes of the one in it. */
export type Optional<C> =
  C extends Subtrees<infer Name, "one", infer S>
    ? Subtrees<Name, "optional", S>
    : C extends Datum<infer Name, infer Value>
      ? Datum<Name, Value | undefined, true>
      : never

/** The child that `many` makes of those in one item. */
export type Repeated<Name extends string, Children> = Children extends [Subtrees<string, "one", infer S>]
  ? Subtrees<Name, "list", S>
  : Children extends [Datum<string, infer Value>]
    ? Datum<Name, readonly Value[], false>
    : Children extends [Datum, Subtrees<string, "one", infer S>]
      ? Subtrees<Name, "fields", S>
      : Children extends [Subtrees<string, "one", infer P>, Subtrees<string, "one", infer S>]
        ? Subtrees<Name, "arms", S, P>
        : never

/** @internal */
export const piecesIn = (parts: readonly Part[]): Piece[] => parts.filter((part) => typeof part !== "string")

function data<Name extends string, Value>(
  name: Name,
  spelling: Spelling,
  samples: readonly Value[],
): Piece<Datum<Name, Value, false>> {
  const kind = spelling.kind === "flag" ? "boolean" : "label"
  return {
    child: { name, form: "data", data: { kind }, omittable: false, fallback: undefined, samples },
    spelling,
  }
}

/** A word of the writer's choice, such as a field's name. */
export function label<const Name extends string>(name: Name): Piece<Datum<Name, string, false>> {
  return data(name, { kind: "label", binds: false }, ["a"])
}

/** A new name, which the rule binds or declares. */
export function binder<const Name extends string>(name: Name): Piece<Datum<Name, string, false>> {
  return data(name, { kind: "label", binds: true }, ["a"])
}

/** A name that must be in scope, which the rule looks up. */
export function reference<const Name extends string>(
  name: Name,
  namespace = "variable",
): Piece<Datum<Name, string, false>> {
  return data(name, { kind: "name", namespace }, ["a"])
}

/**
 * The longest text that matches a pattern. Masks take all such texts to have one type, so a rule must not look into it.
 *
 * @throws LexemeError for a pattern that no automaton can match, as with look-around.
 */
export function token<const Name extends string>(
  name: Name,
  pattern: RegExp,
): Piece<Datum<Name, string, false>> {
  if (/[is]/.test(pattern.flags))
    throw new Error(`the token \`${name}\` cannot take the flags i or s: write out what they mean`)
  const automaton = compileLexeme([pattern.source])
  if (automaton.match >= 0) throw new Error(`the token \`${name}\` matches the empty text`)
  const sample = new TextDecoder().decode(automaton.endings()[0]!.suffix)
  return data(name, { kind: "token", automaton, sample }, [sample])
}

/** One of some words. */
export function oneOf<const Name extends string, const Word extends string>(
  name: Name,
  words: readonly Word[],
): Piece<Datum<Name, Word, false>> {
  if (words.length === 0) throw new Error(`\`${name}\` needs a word to choose`)
  return data(name, { kind: "oneOf", words }, words)
}

/** Whether a word is there. */
export function flag<const Name extends string>(
  name: Name,
  word: string,
): Piece<Datum<Name, boolean, false>> {
  return data(name, { kind: "flag", word }, [true, false])
}

/** A piece with no blank before it, as a label after its sigil. */
export function tight<P extends Piece>(piece: P): P {
  return { ...piece, isTight: true }
}

/** Some words and one piece, which may all be left out. Its child is then `undefined`. */
export function optional<const Parts extends readonly Part[]>(
  ...parts: Parts
): Piece<Optional<ChildrenOf<Parts>[0]>> {
  const [only, ...others] = piecesIn(parts)
  if (!only || others.length > 0 || !["one", "data"].includes(only.child.form) || only.child.omittable)
    throw new Error("`optional` takes words and just one piece, which is neither repeated nor optional")
  const { child } = only
  const omittable =
    child.form === "data" ? { ...child, omittable: true } : { ...child, form: "optional", omittable: true }
  return { child: omittable as never, spelling: { kind: "optional", pieces: parts } }
}

/** How the items of `many` stand together. */
export interface ManyOptions {
  /** By default a comma, which may follow the last item too. It may be empty. */
  readonly separator?: string
  /** Whether one item is needed. */
  readonly atLeastOne?: boolean
}

/**
 * Any number of items. An item has words and one piece, which gives a list; or a label and a term, which gives
 * `{ label, value }` for each; or a pattern and a term, which gives `{ pattern, body }`.
 */
export function many<const Name extends string, const Parts extends readonly Part[]>(
  name: Name,
  item: Parts,
  { separator = ",", atLeastOne = false }: ManyOptions = {},
): Piece<Repeated<Name, ChildrenOf<Parts>>> {
  const children = piecesIn(item).map(({ child }) => child)
  const [first, last] = [children[0], children.at(-1)] as [Child, Subtrees]
  const subtrees = (form: Subtrees["form"]): Subtrees => ({ name, form, sort: last.sort, omittable: false })
  const makers: Record<string, () => Child> = {
    one: () => subtrees("list"),
    data: () => ({
      ...(first as Datum),
      name,
      samples: [(first as Datum).samples!.slice(0, 1), ...(atLeastOne ? [] : [[]])],
    }),
    "data one": () => subtrees("fields"),
    "one one": () => ({ ...subtrees("arms"), patternSort: (first as Subtrees).sort }),
  }
  const make = makers[children.map(({ form }) => form).join(" ")]
  if (!make)
    throw new Error(
      `an item of \`${name}\` must have one piece, or a label and a term, or a pattern and a term`,
    )
  return {
    child: make() as never,
    spelling: { kind: "many", pieces: item, separator, mayBeEmpty: !atLeastOne },
  }
}

/** @internal Some parts and all that are inside them. */
export function allParts(parts: readonly Part[]): Part[] {
  return parts.flatMap((part) => {
    if (typeof part === "string") return part
    const { spelling } = part
    if (spelling.kind === "oneOf" || spelling.kind === "flag")
      return [part, ...("words" in spelling ? spelling.words : [spelling.word])]
    return [
      part,
      ...("pieces" in spelling ? allParts(spelling.pieces) : []),
      ...(spelling.kind === "many" && spelling.separator ? [spelling.separator] : []),
    ]
  })
}
