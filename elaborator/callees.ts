import { quantifiedIn } from "../src/framework/generics.ts"
import type { Inferred } from "../src/framework/inference.ts"
import { Generalizer } from "../src/framework/outlines.ts"
import type { Reifier, UType, UVar } from "../src/solver/index.ts"

/** @internal A definition as a filling may call it. */
export interface Callee {
  readonly name: string
  readonly namespace: string
  /** Absent if it is `!`, which each call has for itself. */
  readonly type: UType | undefined
  readonly parameters: readonly UType[]
  /** The variables in those that are new at each call. */
  readonly quantified: readonly UType[]
  readonly handleCount: number
  /** Whether the hole is in it, or in a definition that it calls. */
  readonly leadsHere: boolean
}

/** The definitions that a hole may call. `copies` are its nodes, and `common` gives a type that suits each of them. */
export function calleesOf(
  inferred: Inferred,
  reifier: Reifier,
  copies: readonly UVar[],
  common: (column: readonly UVar[]) => UType,
): Callee[] {
  const { program, solver, holes, language } = inferred
  const { sort } = program.numbering.nodes[copies[0]!]!.primitive
  const owners = copies.map((copy) => program.definitionOf(copy))
  const leading = new Set(owners.flatMap((owner) => [...program.callersOf(owner)]))
  const open = solver.reachable(holes.map(({ node }) => node))
  const generic = quantifiedIn(inferred)
  const groups = new Map<number, number[]>()
  for (const index of program.definitions.keys())
    if (!groups.get(program.sourceOf(index))?.push(index)) groups.set(program.sourceOf(index), [index])
  const columnsOf = (indices: readonly number[]): UVar[][] => {
    const signatures = indices.map((index) => program.signatureOf(index))
    return signatures[0]!.map((_, at) => signatures.map((each) => each[at]!))
  }

  function schemeOf(group: readonly number[]): { types: UType[]; quantified: UType[] } {
    // A recursive call goes to the copy that it is in.
    if (group.includes(owners[0]!)) return { types: columnsOf(owners).map(common), quantified: [] }
    const typesOf = (variables: Iterable<UVar>) => Array.from(variables, (each) => reifier.typeOf(each))
    if (program.definitions[group[0]!]!.template === "own") {
      const signature = program.signatureOf(group[0]!)
      return {
        types: typesOf(signature),
        quantified: typesOf([...solver.reachable(signature)].filter((each) => generic.has(each))),
      }
    }
    const generalizer = new Generalizer()
    const types = columnsOf(group).map((column) => generalizer.common(typesOf(column)))
    return {
      types,
      quantified: generalizer.rigids.filter((each) => each.kind === "var" && "within" in each.bound),
    }
  }

  return [...groups.values()].flatMap((group) => {
    const definition = program.definitions[group[0]!]!
    const namespace = language.holes.namespaceOf?.(definition, sort)
    const leadsHere = group.some((index) => leading.has(index))
    // A call that leads back to the hole through another generic definition would tie that one's types.
    const isTied =
      leadsHere && (namespace === "variable" || (group.length > 1 && !group.includes(owners[0]!)))
    if (namespace === undefined || isTied) return []
    const { types, quantified } = schemeOf(group)
    const root = program.numbering.roots[group[0]!]!
    const isEmpty =
      group.length === 1 &&
      quantified.length === 0 &&
      solver.stateOf(root) === "empty" &&
      !open.has(solver.representative(root))
    return {
      name: definition.name,
      namespace,
      type: isEmpty ? undefined : types[0],
      parameters: types.slice(1),
      quantified,
      handleCount: definition.handles?.length ?? 0,
      leadsHere,
    }
  })
}
