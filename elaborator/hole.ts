import type { Span } from "../src/diagnostics/index.ts"
import type { Problem } from "../src/framework/codes.ts"
import type { Inferred } from "../src/framework/inference.ts"
import { Generalizer } from "../src/framework/outlines.ts"
import type { Polytype, Reifier, UType, UVar } from "../src/solver/index.ts"
import { type Scope, visibleBindings } from "../src/solver/scopes.ts"
import { type Callee, calleesOf } from "./callees.ts"

/** A name with its type. */
export interface Binding {
  readonly name: string
  readonly type: UType
  /** For a parameter that is not a variable, what it is. */
  readonly namespace?: string
}

/** A place where something is still to be written, and what may go there. Only checking makes one. */
export interface Hole<S extends string = string> {
  readonly name: string
  readonly sort: S
  /** The number of its node. */
  readonly id: UVar
  readonly span: Span | undefined
  /** @internal */
  readonly inferred: Inferred
  /** @internal The same hole in the other readings of an overloaded text that takes its type from the hole. */
  readonly rivals?: () => readonly Hole[]
  /** Its goal. What the filling will decide is not defaulted. */
  readonly type: UType
  /** The variables in scope, outermost first, without those that are shadowed, and without the prelude. */
  readonly bindings: readonly Binding[]
  /**
   * @internal The goal and bindings with nothing defaulted or closed, since a filling may narrow a binding's type
   * too. A type that they share is one object.
   */
  readonly undecided: {
    readonly type: UType
    readonly bindings: readonly (Binding & Polytype & { readonly namespace: string })[]
    /** The definitions, if it may call them. */
    readonly definitions: readonly Callee[]
    /** For a hole in a pattern that may bind names, those that its arm takes from outside. */
    readonly usedNames: readonly Binding[] | undefined
    /** For each variable that a `let` round the hole quantifies, what stands for it at each use of the name. */
    readonly copies: ReadonlyMap<UType, readonly UType[]>
  }
}

const visible = (scope: Scope | undefined, namespace: string): Scope[] =>
  [...visibleBindings(scope, namespace)].filter(({ name }) => name !== "_").reverse()

function polytypeOf({ scheme, variable }: Scope, { polymorphism }: Inferred, reifier: Reifier): Polytype {
  const instance = scheme ? polymorphism.instances.get(scheme) : variable
  return instance === undefined
    ? reifier.polytypeOf(scheme!)
    : { quantified: [], type: reifier.typeOf(instance) }
}

function copiesRound(hole: UVar, { program, polymorphism }: Inferred, reifier: Reifier): Map<UType, UType[]> {
  const { numbering } = program
  const quantified = polymorphism.generalized
    .filter((value) => value <= hole && hole < numbering.endOf(value))
    .flatMap((value) => polymorphism.typeArguments.get(numbering.parents[value]!)!)
  const typeOf = (variable: UVar) => reifier.typeOf(variable)
  return new Map(quantified.map((each) => [typeOf(each), polymorphism.copies.get(each)?.map(typeOf) ?? []]))
}

/** Each named hole, with its copies if it is in a generic definition. A template counts only if nothing calls it. */
function sitesOf({ program, holes }: Inferred): Inferred["holes"][] {
  const groups = new Map<string, Inferred["holes"][number][]>()
  for (const site of holes.filter(({ name }) => name !== "").sort((a, b) => a.node - b.node)) {
    const place = program.placeOf(site.node)
    if (!groups.get(place)?.push(site)) groups.set(place, [site])
  }
  return Array.from(groups.values(), (group) => {
    const called = group.filter(({ node }) => !program.definitions[program.definitionOf(node)]!.template)
    return called.length > 0 ? called : group.slice(0, 1)
  })
}

/** The named holes in the order of their nodes. Scopes are read on demand: together they can be quadratic. */
export function holesOf(inferred: Inferred, settled: Reifier): Hole[] {
  const { program, solver, recursive, language } = inferred
  let open: Reifier | undefined
  return sitesOf(inferred).map((sites) => {
    const { name, node: id, usedNames } = sites[0]!
    const { primitive, span } = program.numbering.nodes[id]!
    /** Reads the type that a variable of the hole has in all its copies. */
    const reader = (reifier: Reifier) => {
      const generalizer = new Generalizer()
      return (column: readonly UVar[]) => generalizer.common(column.map((each) => reifier.typeOf(each)))
    }
    const bindingsIn = (namespace: string) => {
      const scopes = sites.map((site) => visible(site.scope, namespace))
      return scopes[0]!.map((binding, at) => ({ binding, column: scopes.map((each) => each[at]!.variable) }))
    }
    const nodes = sites.map(({ node }) => node)
    const shown = reader(settled)
    const readBindings = () =>
      bindingsIn("variable").map(({ binding, column }) => ({ name: binding.name, type: shown(column) }))
    // The goal is put in terms of the variables that the names in scope have.
    for (const namespace of sites.length > 1 ? language.namespaces : [])
      for (const { column } of bindingsIn(namespace)) shown(column)
    let bindings: Binding[] | undefined
    let undecided: Hole["undecided"] | undefined

    function read(reifier: Reifier): Hole["undecided"] {
      const common = reader(reifier)
      const local = language.namespaces.flatMap((namespace) =>
        bindingsIn(namespace).map(({ binding, column }) => ({
          name: binding.name,
          namespace,
          ...(binding.scheme
            ? polytypeOf(binding, inferred, reifier)
            : { quantified: [], type: common(column) }),
        })),
      )
      const uses = sites.map((site) => site.usedNames?.())
      const callees = calleesOf(inferred, reifier, nodes, common)
      const values = callees.flatMap((each) =>
        each.namespace === "variable" && each.type ? { ...each, type: each.type } : [],
      )
      return {
        type: common(nodes),
        bindings: [...values, ...local],
        usedNames:
          usedNames &&
          uses[0]!.map((use, at) => ({
            name: use.name,
            type: common(uses.map((each) => each![at]!.variable)),
          })),
        copies: copiesRound(id, inferred, reifier),
        // A parameter that is called as a definition is hides one of its name.
        definitions: callees.filter(
          ({ name: own, namespace }) =>
            namespace !== "variable" &&
            !local.some((each) => each.name === own && each.namespace === primitive.sort),
        ),
      }
    }
    return {
      name,
      sort: primitive.sort,
      id,
      span,
      inferred,
      type: shown(nodes),
      get bindings() {
        return (bindings ??= readBindings())
      },
      get undecided() {
        return (undecided ??= read((open ??= solver.reifier({ undecided: "all", recursive }))))
      },
    }
  })
}

/** An error for each hole without a name. Only the parser may leave those, beside an error of its own. */
export function namelessHoles({ holes }: Inferred): Problem[] {
  return holes
    .filter(({ name }) => name === "")
    .map(({ node }) => ({ code: "syntax", origin: node, message: "a hole needs a name" }))
}

/** A warning for each hole that has the name of an earlier one, and so cannot be asked for by name. */
export function repeatedHoles(holes: readonly Hole[]): Problem[] {
  const firsts = new Map(holes.toReversed().map(({ name, id }) => [name, id]))
  return holes
    .filter(({ name, id }) => firsts.get(name) !== id)
    .map(({ name, id }) => ({
      code: "repeated-hole",
      origin: id,
      message: `there is already a hole named \`${name}\``,
      labels: [{ origin: firsts.get(name)!, message: "it is here" }],
    }))
}
