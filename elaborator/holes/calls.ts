/** Every way to call a primitive by name, worked out from its declared children. */
import {
  commas,
  either,
  list,
  operand,
  optional,
  sequence,
  type Syntax,
} from "../../src/inhabitation/engine/syntax.ts"
import {
  builtinLanguage,
  type Child,
  type Datum,
  type Primitive,
  type Sort,
  type Subtrees,
} from "../../src/language/index.ts"
import { fallbackOf } from "../../src/language/children.ts"
import { callName, quoteLabel } from "../../src/language/lexical.ts"
import { variadicSort } from "../../src/syntax/parse-calls.ts"
import { spareLabel } from "./labels.ts"
import { applyRule, BLANK } from "./rules.ts"
import type { Scope } from "./scope.ts"
import { REPEATED } from "./signature-typing.ts"
import type { Terms } from "./terms.ts"

/** Some syntax, and what the primitive's children hold when it is written. */
export interface Spelling {
  readonly syntax: Syntax
  /** Every child is left out. */
  readonly isEmpty?: boolean
  readonly args: readonly unknown[]
}

/** The sorts that masks can write. A call with a subtree of another sort, such as a lambda, is left out. */
const WRITTEN_SORTS: ReadonlySet<Sort> = new Set(["format", "expr", "pattern", "num"])

/** The longest list in a call, unless the list is the whole call and its items are all alike. */
const LIST_LIMIT = 4

/**
 * A rule may do anything with a number or a label, so each value is tried in turn. These are how many, for
 * a call with one such datum and with two; with more, two values of each.
 */
const VALUE_LIMITS = [65, 9]

/** One or more items of one type, with commas between them. */
export function repeated(mode?: string): Syntax {
  const item = operand(REPEATED, 0, mode)
  return sequence(item, optional(",", list(item, true)))
}

const isOpen = (child: Child): boolean =>
  child.form === "data" && ["natural", "integer", "label"].includes(child.data.kind)

/** The values offered for a datum, each with its text. */
function valuesOf({ data }: Datum, primitive: Primitive, labels: readonly string[]): [string, unknown][] {
  if (data.kind === "boolean") return [true, false].map((value) => [String(value), value])
  if (data.kind === "choice") return Array.from(data.options.keys(), (option) => [callName(option), option])
  // Such as `7u8`, `e.0` and `#Label`, which take any value.
  const hasNotation =
    builtinLanguage.byTag[primitive.sort].has(primitive.tag) &&
    (primitive.sort !== "format" || data.kind === "label")
  if (hasNotation) return []
  const length = VALUE_LIMITS[primitive.children.filter(isOpen).length - 1] ?? 2
  if (data.kind === "label")
    return [spareLabel(labels), ...labels].slice(0, length).map((label) => [quoteLabel(label), label])
  if (data.kind !== "natural" && data.kind !== "integer") return []
  return Array.from({ length }, (_, value) => [
    String(value),
    data.kind === "natural" ? value : BigInt(value),
  ])
}

/** The rest of a call. Two with one key are written and typed alike. */
interface Tail {
  readonly pieces: readonly Syntax[]
  readonly args: readonly unknown[]
  readonly key: string
}

/** The ways to write what stands between a call's parentheses. */
export function argumentSpellings({ terms, labels }: Scope, primitive: Primitive): Spelling[] {
  const modeOf = (sort: Sort) => (sort === primitive.sort ? undefined : sort)
  const itemSort = variadicSort(primitive)
  if (itemSort && WRITTEN_SORTS.has(itemSort) && isUniform(terms, primitive)) {
    return [
      { syntax: sequence(), args: [[]] },
      { syntax: repeated(modeOf(itemSort)), args: [[BLANK]] },
    ]
  }

  const shapesOf = (child: Subtrees): (readonly [Syntax, unknown])[] => {
    if (!WRITTEN_SORTS.has(child.sort) || child.form === "fields" || child.form === "arms") return []
    const item = operand(child.name, 0, modeOf(child.sort))
    if (child.form !== "list") return [[item, BLANK]]
    return Array.from({ length: LIST_LIMIT + 1 }, (_, length) => {
      const items = commas(Array.from({ length }, () => item))
      return [itemSort ? items : sequence("[", items, "]"), Array.from({ length }, () => BLANK)]
    })
  }

  const after = (syntax: Syntax, key: string, tails: readonly Tail[]): Tail[] =>
    tails.map((tail) => ({ pieces: [syntax, ...tail.pieces], args: tail.args, key: `${key},${tail.key}` }))

  /** Values that make no difference to the types share their edges. */
  const afterDatum = (child: Datum, args: readonly unknown[]): Tail[] => {
    const classes = new Map<string, { texts: string[]; tails: Tail[] }>()
    for (const [text, value] of valuesOf(child, primitive, labels)) {
      const tails = tailsAfter([...args, value])
      const key = JSON.stringify(tails.map((tail) => tail.key))
      if (!classes.has(key)) classes.set(key, { texts: [], tails })
      classes.get(key)!.texts.push(text)
    }
    return [...classes.values()].flatMap(({ texts, tails }) =>
      after(either(...texts), texts.join("|"), tails),
    )
  }

  const tailsAfter = (args: readonly unknown[]): Tail[] => {
    const rest = primitive.children.slice(args.length)
    const whole = [...args, ...rest.map(fallbackOf)]
    const signature = rest.every((child) => child.omittable) && applyRule(terms, primitive, whole)
    const ending = signature ? [{ pieces: [], args: whole, key: String(signature.id) }] : []
    const [next] = rest
    if (next === undefined) return ending
    const longer =
      next.form === "data"
        ? afterDatum(next, args)
        : shapesOf(next).flatMap(([syntax, held], at) =>
            after(syntax, String(at), tailsAfter([...args, held])),
          )
    return [...ending, ...longer]
  }
  return tailsAfter([]).map(({ pieces, args }) => ({
    syntax: commas(pieces),
    isEmpty: pieces.length === 0,
    args,
  }))
}

/** Whether the rule gives all items of the one list the same type, and the result is the same however many. */
function isUniform(terms: Terms, primitive: Primitive): boolean {
  const [one, two] = [[BLANK], [BLANK, BLANK]].map((items) => applyRule(terms, primitive, [items])?.terms)
  return (
    one !== undefined && two !== undefined && [one[0], one[1], one[1]].every((term, at) => term === two[at])
  )
}
