/** Every way to call a primitive by name, worked out from its declared children. */
import { list, operand, optional, sequence, type Syntax } from "../../src/inhabitation/engine/syntax.ts"
import type { Child, Primitive, Sort } from "../../src/language/index.ts"
import { fallbackOf } from "../../src/language/children.ts"
import { callName } from "../../src/language/lexical.ts"
import { variadicSort } from "../../src/syntax/parse-calls.ts"
import { applyRule, BLANK } from "./rules.ts"
import { REPEATED } from "./signature-typing.ts"
import type { Terms } from "./terms.ts"

/** Some syntax, and what the primitive's children hold when it is written. */
export interface Spelling {
  readonly syntax: Syntax
  readonly args: readonly unknown[]
}

/** The sorts that masks can write. A call with a subtree of another sort, such as a lambda, is left out. */
const WRITTEN_SORTS: ReadonlySet<Sort> = new Set(["format", "expr", "pattern", "num"])

/** The longest list in a call, unless the list is the whole call and its items are all alike. */
const LIST_LIMIT = 4

/** One or more items of one type, with commas between them. */
export function repeated(mode?: string): Syntax {
  const item = operand(REPEATED, 0, mode)
  return sequence(item, optional(",", list(item, true)))
}

const commas = (items: readonly Syntax[]): Syntax =>
  sequence(...items.flatMap((item) => [",", item]).slice(1))

/** The ways to write what stands between a call's parentheses. */
export function argumentSpellings(terms: Terms, primitive: Primitive): Spelling[] {
  const modeOf = (sort: Sort) => (sort === primitive.sort ? undefined : sort)
  const itemSort = variadicSort(primitive)
  if (itemSort && WRITTEN_SORTS.has(itemSort) && isUniform(terms, primitive)) {
    return [
      { syntax: sequence(), args: [[]] },
      { syntax: repeated(modeOf(itemSort)), args: [[BLANK]] },
    ]
  }

  const choicesFor = (child: Child): (readonly [Syntax, unknown])[] => {
    if (child.form === "data") {
      if (child.data.kind === "boolean") return [true, false].map((value) => [String(value), value])
      return child.data.kind === "choice"
        ? Array.from(child.data.options.keys(), (option) => [callName(option), option])
        : []
    }
    if (!WRITTEN_SORTS.has(child.sort) || child.form === "fields" || child.form === "arms") return []
    const item = operand(child.name, 0, modeOf(child.sort))
    if (child.form !== "list") return [[item, BLANK]]
    return Array.from({ length: LIST_LIMIT + 1 }, (_, length) => {
      const items = commas(Array.from({ length }, () => item))
      return [itemSort ? items : sequence("[", items, "]"), Array.from({ length }, () => BLANK)]
    })
  }

  const spellings: Spelling[] = []
  const extend = (written: readonly Syntax[], args: readonly unknown[]): void => {
    const rest = primitive.children.slice(args.length)
    if (rest.every((child) => child.omittable)) {
      spellings.push({ syntax: commas(written), args: [...args, ...rest.map(fallbackOf)] })
    }
    for (const [syntax, held] of rest[0] ? choicesFor(rest[0]) : [])
      extend([...written, syntax], [...args, held])
  }
  extend([], [])
  return spellings
}

/** Whether the rule gives all items of the one list the same type, and the result is the same however many. */
function isUniform(terms: Terms, primitive: Primitive): boolean {
  const [one, two] = [[BLANK], [BLANK, BLANK]].map((items) => applyRule(terms, primitive, [items])?.terms)
  return (
    one !== undefined && two !== undefined && [one[0], one[1], one[1]].every((term, at) => term === two[at])
  )
}
