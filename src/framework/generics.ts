/**
 * Generic definitions, by monomorphisation: each call gets a copy, and the copies that come out with the same types
 * are then made one. Any other definition has one type, unless that fails only because its calls differ in the
 * language's `interchangeable` types.
 */
import type { UType, UVar } from "../solver/index.ts"
import { type Copy, copiesOf, definitionsFor } from "./copies.ts"
import { infer, type Inferred } from "./inference.ts"
import { partsOf, signOf } from "./outlines.ts"
import type { Specification } from "./specification.ts"
import type { Definition } from "./tree.ts"

/** A program of copies, inferred. Definition `i` is that of `copies[i]`. */
interface Attempt {
  readonly copies: readonly Copy[]
  readonly inferred: Inferred
}

/** Infers a program, whose definitions may then be more than those given. There is none if they would be too many. */
export function inferGeneric(given: readonly Definition[], language: Specification): Inferred | undefined {
  const attempt = (copies: readonly Copy[]): Attempt => {
    const { ordered, definitions } = definitionsFor(given, copies)
    return { copies: ordered, inferred: infer(definitions, language) }
  }
  const isGeneric = (source: number): boolean => given[source]!.isGeneric === true
  const mayVary = (source: number): boolean =>
    isGeneric(source) || (given[source]!.parameters ?? []).some(({ type }) => !type || type.kind === "hole")

  const hasGenerics = given.some((_, source) => isGeneric(source))
  const needed = hasGenerics ? copiesOf(given, isGeneric, false) : []
  if (!needed) return undefined
  let chosen = hasGenerics ? attempt(needed) : { copies: needed, inferred: infer(given, language) }
  // A hole may call a generic definition, and its template says how.
  const withTemplates = hasGenerics && chosen.inferred.holes.length > 0
  const templates = withTemplates && copiesOf(given, isGeneric, true)
  if (templates) chosen = attempt(templates)

  let shared: ReadonlySet<number> = new Set()
  const all = hasInterchange(chosen.inferred) && copiesOf(given, mayVary, withTemplates)
  if (all && all.length > Math.max(given.length, chosen.copies.length)) {
    const wide = attempt(all)
    const { kept, isAnySplit } = share(wide)
    if (isAnySplit) [chosen, shared] = [wide, kept]
  }
  if (chosen.copies.length === 0) return chosen.inferred
  const fewer = merged(chosen, shared)
  return fewer.length === chosen.copies.length && shared.size === 0
    ? chosen.inferred
    : attempt(fewer).inferred
}

function isInterchangeable(type: UType, { interchangeable = [] }: Specification): boolean {
  const members = type.kind === "var" && type.bound.kind === "elem" ? type.bound.set.members : [type]
  return members.some((member) => member.kind === "base" && interchangeable.includes(member))
}

function hasInterchange({ conflicts, solver, language }: Inferred): boolean {
  if (conflicts.length === 0 || !language.interchangeable) return false
  const reifier = solver.reifier({ undecided: "all" })
  return conflicts.some(({ clash }) =>
    [clash.expected, clash.found].every(({ variable }) =>
      isInterchangeable(reifier.typeOf(variable), language),
    ),
  )
}

/** Whether two types could be one, if all the interchangeable types were. */
function areAlike(one: UType, other: UType, language: Specification): boolean {
  const isVague = (type: UType): boolean =>
    type.kind === "recursive" || type.kind === "hole" || (type.kind === "var" && type.bound.kind !== "elem")
  const seen = new Map<UType, Set<UType>>()
  const pairs: (readonly [UType, UType])[] = [[one, other]]
  for (const [a, b] of pairs) {
    if (a === b || isVague(a) || isVague(b) || seen.get(a)?.has(b)) continue
    seen.set(a, (seen.get(a) ?? new Set<UType>()).add(b))
    if (isInterchangeable(a, language) && isInterchangeable(b, language)) continue
    if (a.kind !== b.kind || a.kind === "base" || (a.kind !== "variant" && signOf(a) !== signOf(b)))
      return false
    const twins = partsOf(b)
    for (const [key, part] of partsOf(a)) if (twins.has(key)) pairs.push([part, twins.get(key)!])
  }
  return true
}

/** Gives the copies of each definition that is not generic one type, wherever they can have one. */
function share({ copies, inferred }: Attempt): { kept: Set<number>; isAnySplit: boolean } {
  const { program, solver, language, recursive } = inferred
  const groups = new Map<number, number[]>()
  copies.forEach(({ source }, index) => {
    if (!program.definitions[index]!.isGeneric && !groups.get(source)?.push(index))
      groups.set(source, [index])
  })
  const nameOf = ([index]: readonly number[]): string => program.definitions[index!]!.name
  const kept = new Set<number>()
  const apart: number[][] = []
  // By name, so that the order of the definitions has no say.
  for (const group of [...groups.values()].sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1))) {
    const first = program.signatureOf(group[0]!)
    const snapshot = solver.snapshot()
    if (
      group.every((index) => program.signatureOf(index).every((each, at) => !solver.equiv(first[at]!, each)))
    ) {
      solver.commit(snapshot)
      kept.add(copies[group[0]!]!.source)
    } else {
      solver.rollback(snapshot)
      apart.push(group)
    }
  }

  const reifier = solver.reifier({ undecided: "all", recursive })
  const typeOf = (index: number): UType => ({
    kind: "tuple",
    items: program.signatureOf(index).map((each) => reifier.typeOf(each)),
  })
  // Copies that differ in more are made one all the same, and the conflict is then reported.
  const unlike = apart.filter((group) =>
    group.some((index, at) =>
      [0, at - 1].some((other) => !areAlike(typeOf(group[other] ?? index), typeOf(index), language)),
    ),
  )
  for (const [index] of unlike) kept.add(copies[index!]!.source)
  return { kept, isAnySplit: apart.length > unlike.length }
}

/** One of each set of copies that have the same types, and one of all those of a `shared` definition. */
function merged({ copies, inferred }: Attempt, shared: ReadonlySet<number>): Copy[] {
  const { program, solver, recursive } = inferred
  const reifier = solver.reifier({ undecided: undecidedIn(inferred), recursive })
  const numberOf = numberer()
  const keepers = new Map<string, Copy>()
  const keeperOf = new Map<Copy | undefined, Copy>()
  copies.forEach((copy, index) => {
    const { source, template } = copy
    const isShared = shared.has(source)
    const types = isShared ? [] : program.signatureOf(index).map((each) => reifier.typeOf(each))
    const key = [source, !isShared && template, ...types.map((type) => numberOf(type, types[0]!))].join()
    if (!keepers.has(key)) keepers.set(key, copy)
    keeperOf.set(copy, keepers.get(key)!)
    if (isShared) copy.template = undefined
  })
  const called = new Set(copies.flatMap(({ callees }) => callees))
  const isRoot = (copy: Copy, index: number): boolean =>
    copy.template === "own" || !called.has(copy) || copies[index - 1]?.source !== copy.source
  const kept = new Set(copies.filter(isRoot).map((copy) => keeperOf.get(copy)!))
  for (const copy of kept) {
    copy.callees = copy.callees.map((callee) => keeperOf.get(callee))
    for (const callee of copy.callees) if (callee) kept.add(callee)
  }
  return [...kept]
}

/** Numbers types so that those of one structure have one number. A reference to `own` is the same in every copy. */
function numberer(): (type: UType, own: UType) => number {
  const numbers = new Map<UType, number>()
  const keys = new Map<unknown, number>()
  const numbered = (key: unknown): number => keys.get(key) ?? keys.set(key, keys.size).size - 1
  return (root, own) => {
    for (const stack = [root]; stack.length > 0;) {
      const type = stack.at(-1)!
      const parts = numbers.has(type) ? [] : [...partsOf(type)]
      const waiting = parts.filter(([, part]) => !numbers.has(part))
      for (const [, part] of waiting) stack.push(part)
      if (waiting.length > 0 || numbers.has(stack.pop()!)) continue
      const whole = type.kind === "recursive" ? type.unfold() : type
      const isAtom = type.kind === "base" || type.kind === "var" || type.kind === "recursive"
      const structure = () =>
        JSON.stringify([signOf(type), parts.map(([key, part]) => [key, numbers.get(part)])])
      numbers.set(type, numbered(!isAtom ? structure() : whole === own && whole !== type ? "own" : whole))
    }
    return numbers.get(root)!
  }
}

/** The classes that only templates have, and that each call therefore decides for itself. */
export function quantifiedIn({ program, solver }: Inferred): Set<UVar> {
  const { definitions, numbering } = program
  const quantified = solver.reachable(
    definitions.flatMap(({ template }, index) => (template ? program.signatureOf(index) : [])),
  )
  function* others(): Iterable<UVar> {
    for (const [index, root] of numbering.roots.entries()) {
      if (definitions[index]!.template) continue
      yield* program.signatureOf(index)
      for (let node = root; node < numbering.endOf(root); node++) yield node
    }
  }
  if (quantified.size > 0) for (const root of solver.reachable(others())) quantified.delete(root)
  return quantified
}

/** The classes that take no default, since a filling or a call is still to decide them. */
export function undecidedIn(inferred: Inferred): Set<UVar> | undefined {
  const undecided = inferred.solver.reachable(inferred.holes.map(({ node }) => node))
  if (inferred.program.definitions[0]?.source !== undefined)
    for (const root of quantifiedIn(inferred)) undecided.add(root)
  return undecided.size === 0 ? undefined : undecided
}
