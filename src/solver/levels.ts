/**
 * Let-polymorphism by levels, after Rémy. A class's level is that of the outermost `let` that can see it,
 * and no part of a type is deeper than the type. So generalising never looks at the scope.
 */
import { copyShape, partsOf, type Shape } from "./shape.ts"
import { GENERIC, type Store } from "./store.ts"
import type { UVar } from "./types.ts"

/** A type, some of whose variables are new at each use. Only `Solver.generalize` and a `Walk` make one. */
export interface Scheme {
  readonly body: UVar
  /** Those variables, in order of appearance. Each is unknown, rigid, in an Elem set, or an open row. */
  readonly quantified: readonly UVar[]
  /** @internal They, and the classes that hold one. A use copies these and shares the rest. */
  readonly generic: readonly UVar[]
}

/** One use of a scheme. */
export interface Instance {
  readonly variable: UVar
  /** What stands for each of the scheme's quantified variables. */
  readonly args: readonly UVar[]
}

/**
 * Brings the parts of some classes out to those classes' levels, and empties the list. Returns a rigid
 * variable that has thereby left the level it was made in, if one has.
 */
export function lowerParts(store: Store, pending: UVar[]): UVar | undefined {
  let escaped: UVar | undefined
  while (pending.length > 0) {
    const root = store.find(pending.pop()!)
    const level = store.levelOf(root)
    const shape = store.shapeOf(root)
    if (shape?.kind === "rigid" && shape.level > level) escaped ??= store.subjectOf(root)
    for (const part of partsOf(shape)) if (store.lower(store.find(part), level)) pending.push(part)
  }
  return escaped
}

/** Makes a new class as deep as its deepest part. */
export function deepen(store: Store, root: UVar): void {
  for (const part of partsOf(store.shapeOf(root))) {
    store.setLevel(root, Math.max(store.levelOf(root), store.levelOf(store.find(part))))
  }
}

const isQuantifiable = (shape: Shape | undefined): boolean =>
  shape === undefined ||
  shape.kind === "elem" ||
  shape.kind === "rigid" ||
  (shape.kind === "row" && shape.open)

/** The classes in a type that are deeper than the store's level, in pre-order, each with those that hold it. */
function deeperClasses(store: Store, body: UVar): Map<UVar, UVar[]> {
  const holders = new Map<UVar, UVar[]>()
  const pending: [UVar, UVar[]][] = [[body, []]]
  while (pending.length > 0) {
    const [variable, holder] = pending.pop()!
    const root = store.find(variable)
    if (store.levelOf(root) <= store.level || holders.get(root)?.push(...holder) !== undefined) continue
    holders.set(root, holder)
    for (const part of partsOf(store.shapeOf(root)).toReversed()) pending.push([part, [root]])
  }
  return holders
}

export function generalize(store: Store, body: UVar): Scheme {
  const holders = deeperClasses(store, body)
  const quantified = [...holders.keys()].filter((root) => isQuantifiable(store.shapeOf(root)))
  const generic = new Set(quantified)
  for (const root of generic) for (const holder of holders.get(root)!) generic.add(holder)
  // What is not generic comes out to this level, where no later `let` walks it again.
  for (const root of holders.keys()) store.setLevel(root, generic.has(root) ? GENERIC : store.level)
  return { body, quantified, generic: [...generic] }
}

export function instantiate(store: Store, scheme: Scheme, origin: number): Instance {
  const { body, quantified, generic } = scheme
  const copies = new Map(generic.map((root) => [root, store.add(origin)]))
  const copyOf = (variable: UVar): UVar => copies.get(store.find(variable)) ?? variable
  for (const [root, copy] of copies) {
    const own = store.shapeOf(root)
    const shape = own?.kind === "rigid" ? own.bound : own
    if (shape !== undefined) store.setShape(copy, copyShape(shape, copyOf), copy, store.statementOf(root))
    if (store.hasMetEmpty(root)) store.meetEmpty(copy)
  }
  return { variable: copyOf(body), args: quantified.map(copyOf) }
}
