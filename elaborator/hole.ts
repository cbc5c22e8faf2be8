import type { Span } from "../src/diagnostics/index.ts"
import type { Problem } from "../src/framework/codes.ts"
import type { Inferred } from "../src/framework/inference.ts"
import type { Polytype, Reifier, UType, UVar } from "../src/solver/index.ts"
import { type Scope, visibleBindings } from "../src/solver/scopes.ts"

/** A name with its type. */
export interface Binding {
  readonly name: string
  readonly type: UType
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

/** @internal A definition as a filling may call it. */
export interface Callee {
  readonly name: string
  /** Absent if it is `!`, which each call has for itself. */
  readonly type: UType | undefined
  readonly parameters: readonly UType[]
  readonly handleCount: number
  /** Whether the hole is in it, or in a definition that it calls. */
  readonly leadsHere: boolean
}

const visible = (scope: Scope | undefined, namespace: string): Scope[] =>
  [...visibleBindings(scope, namespace)].filter(({ name }) => name !== "_").reverse()

function polytypeOf({ scheme, variable }: Scope, { polymorphism }: Inferred, reifier: Reifier): Polytype {
  const instance = scheme ? polymorphism.instances.get(scheme) : variable
  return instance === undefined
    ? reifier.polytypeOf(scheme!)
    : { quantified: [], type: reifier.typeOf(instance) }
}

function definitionsOf({ program, solver, holes }: Inferred, reifier: Reifier, hole: UVar): Callee[] {
  const leading = program.callersOf(program.definitionOf(hole))
  const open = solver.reachable(holes.map(({ node }) => node))
  return program.definitions.map(({ name, parameters = [], handles = [] }, index) => {
    const root = program.numbering.roots[index]!
    const isEmpty = solver.stateOf(root) === "empty" && !open.has(solver.representative(root))
    return {
      name,
      type: isEmpty ? undefined : reifier.typeOf(root),
      parameters: parameters.map((_, at) => reifier.typeOf(program.parameterVariable(index, at))),
      handleCount: handles.length,
      leadsHere: leading.has(index),
    }
  })
}

function copiesRound(hole: UVar, { program, polymorphism }: Inferred, reifier: Reifier): Map<UType, UType[]> {
  const { numbering } = program
  const quantified = polymorphism.generalized
    .filter((value) => value <= hole && hole < numbering.endOf(value))
    .flatMap((value) => polymorphism.typeArguments.get(numbering.parents[value]!)!)
  const typeOf = (variable: UVar) => reifier.typeOf(variable)
  return new Map(quantified.map((each) => [typeOf(each), polymorphism.copies.get(each)?.map(typeOf) ?? []]))
}

/** The named holes in the order of their nodes. Scopes are read on demand: together they can be quadratic. */
export function holesOf(inferred: Inferred, settled: Reifier): Hole[] {
  const { program, solver, recursive, language } = inferred
  let open: Reifier | undefined
  const sites = inferred.holes.filter(({ name }) => name !== "").sort((a, b) => a.node - b.node)
  return sites.map(({ name, node: id, scope, usedNames }) => {
    const { primitive, span } = program.numbering.nodes[id]!
    let bindings: Binding[] | undefined
    let undecided: Hole["undecided"] | undefined
    return {
      name,
      sort: primitive.sort,
      id,
      span,
      inferred,
      type: settled.typeOf(id),
      get bindings() {
        return (bindings ??= visible(scope, "variable").map(({ name: bound, variable }) => ({
          name: bound,
          type: settled.typeOf(variable),
        })))
      },
      get undecided() {
        open ??= solver.reifier({ undecided: "all", recursive })
        return (undecided ??= {
          type: open.typeOf(id),
          bindings: language.namespaces.flatMap((namespace) =>
            visible(scope, namespace).map((each) => ({
              name: each.name,
              namespace,
              ...polytypeOf(each, inferred, open!),
            })),
          ),
          usedNames: usedNames?.().map((each) => ({ name: each.name, type: open!.typeOf(each.variable) })),
          copies: copiesRound(id, inferred, open),
          definitions: primitive.sort === language.holes.callingSort ? definitionsOf(inferred, open, id) : [],
        })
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
