/** Subtyping and unification. Both have three answers, as a type may be partly unknown. */
import type { Type } from "../../targets/types/type.ts"
import {
  ANY_RECORD,
  BOTTOM,
  fill,
  isContravariant,
  isMeta,
  isRecord,
  operatorOf,
  TOP,
  UNKNOWN,
  variablesOf,
} from "./types.ts"

/** Ordered, so that "and" is the least and "or" the greatest. */
export const Verdict = { fail: 0, indeterminate: 1, ok: 2 } as const
export type Verdict = (typeof Verdict)[keyof typeof Verdict]

function every<T>(items: readonly T[], judge: (item: T, index: number) => Verdict): Verdict {
  let verdict: Verdict = Verdict.ok
  for (let at = 0; at < items.length && verdict !== Verdict.fail; at++) {
    verdict = Math.min(verdict, judge(items[at]!, at)) as Verdict
  }
  return verdict
}

/**
 * `sub ⊆ sup`, with types read as sets: constants are disjoint from each other and from functions, a union
 * is a union and a negation a complement.
 */
export function subtype(sub: Type, sup: Type): Verdict {
  if (sub === sup && !sub.hasVariables) return Verdict.ok
  return isEmpty([sub], [sup])
}

/** Whether `sub ⊆ sup` holds, or may once more is known. */
export const mayFit = (sub: Type, sup: Type): boolean => sup === UNKNOWN || subtype(sub, sup) !== Verdict.fail

/** Whether no value lies in all of `inside` and in none of `outside`. Both arrays are used up. */
function isEmpty(inside: Type[], outside: Type[]): Verdict {
  const within: Type[] = []
  const without: Type[] = []
  const unions: Type[] = []
  while (inside.length + outside.length > 0) {
    const isInside = inside.length > 0
    const type = (isInside ? inside : outside).pop()!
    const operator = operatorOf(type)
    if (type === (isInside ? BOTTOM : TOP)) return Verdict.ok
    if (operator === "!") (isInside ? outside : inside).push(type.children[0]!)
    else if (operator !== "|") (isInside ? within : without).push(type)
    else if (isInside) unions.push(type)
    else for (const member of type.children) outside.push(member)
  }

  const isUnknown = ({ kind }: Type): boolean => kind === "variable"
  let verdict: Verdict =
    within.some(isUnknown) || without.some(isUnknown) ? Verdict.indeterminate : Verdict.fail
  const shapes = within.filter((type) => type !== TOP && !isUnknown(type))
  if (shapes.some(({ head }) => head !== shapes[0]!.head)) return Verdict.ok
  if (without.includes(ANY_RECORD) && shapes.some(isRecord)) return Verdict.ok
  for (const shape of shapes) {
    for (const other of without.filter(({ head }) => head === shape.head)) {
      const covered = every(shape.children, (child, at) =>
        isContravariant(shape, at)
          ? subtype(other.children[at]!, child)
          : subtype(child, other.children[at]!),
      )
      if (covered === Verdict.ok) return covered
      verdict = Math.max(verdict, covered) as Verdict
    }
  }
  const union = unions.pop()
  if (!union) return verdict
  return every(union.children, (member) => isEmpty([member, ...within, ...unions], [...without]))
}

/**
 * Makes two types equal, part by part, by solving metavariables into `solution`. `⊤` is the type of a node
 * that no rule has typed, so like the unknown type it decides nothing.
 */
export function unify(left: Type, right: Type, solution: Map<Type, Type> = new Map()): Verdict {
  const resolve = (type: Type): Type =>
    fill(type, (meta) => (solution.has(meta) ? resolve(solution.get(meta)!) : meta))
  const [a, b] = [resolve(left), resolve(right)]
  if ([a, b].some((type) => type === TOP || type === UNKNOWN)) return Verdict.indeterminate
  if (isMeta(a) || isMeta(b)) {
    const [meta, other] = isMeta(a) ? [a, b] : [b, a]
    if (meta === other) return Verdict.ok
    if (variablesOf(other).includes(meta)) return Verdict.fail
    solution.set(meta, other)
    return Verdict.ok
  }
  if (a.head !== b.head) return Verdict.fail
  return every(a.children, (child, at) => unify(child, b.children[at]!, solution))
}

/** The upper or lower bound that `pattern ⊆ goal` puts on the `wanted` variable of the pattern. */
export function boundOf(
  pattern: Type,
  goal: Type,
  wanted: (variable: Type) => boolean,
  upper: boolean,
): Type {
  const search = (part: Type, bound: Type, covariant: boolean): Type | undefined => {
    if (part.kind === "variable") return covariant === upper && wanted(part) ? bound : undefined
    const operator = operatorOf(part)
    const splits = operator === "|" ? covariant : operator === "->" && operatorOf(bound) === "->"
    for (const [at, child] of splits ? part.children.entries() : []) {
      const inner = operator === "|" ? bound : bound.children[at]!
      const found = search(child, inner, covariant !== isContravariant(part, at))
      if (found) return found
    }
    return undefined
  }
  return search(pattern, goal, true) ?? UNKNOWN
}
