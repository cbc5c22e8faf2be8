import type { Span } from "../src/diagnostics/index.ts"
import type { Problem } from "../src/framework/codes.ts"
import type { Language, Namespace } from "../formats/language.ts"
import type { Inferred } from "../src/framework/inference.ts"
import type { Reifier, UType, UVar } from "../src/solver/index.ts"
import { type Scope, visibleBindings } from "../src/solver/scopes.ts"

/** A name with its type. */
export interface Binding {
  readonly name: string
  readonly type: UType
}

/** A place where something is still to be written, and what may go there. Only checking makes one. */
export interface Hole {
  readonly name: string
  readonly sort: "format" | "expr" | "pattern"
  /** The number of its node. */
  readonly id: UVar
  readonly span: Span | undefined
  /** @internal */
  readonly language: Language
  /** @internal Whether it stands beside an operator or before a projection. */
  readonly isOperand: boolean
  /** Its goal. What the filling will decide is not defaulted. */
  readonly type: UType
  /** The variables in scope, outermost first, without those that are shadowed. */
  readonly bindings: readonly Binding[]
  /**
   * @internal The goal and bindings with nothing defaulted or closed, since a filling may narrow a binding's type
   * too. A type that they share is one object.
   */
  readonly undecided: {
    readonly type: UType
    readonly bindings: readonly (Binding & { readonly namespace: string })[]
    /** For a Format hole, the definitions. */
    readonly definitions: readonly Callee[]
    /** For a Pattern hole that may bind names, those that its arm takes from outside. */
    readonly usedNames: readonly Binding[] | undefined
  }
}

/** @internal A definition as a filling may call it. */
export interface Callee {
  readonly name: string
  /** Absent if it is `!`, which each call has for itself. */
  readonly type: UType | undefined
  readonly parameters: readonly UType[]
  readonly viewCount: number
  /** Whether the hole is in it, or in a definition that it calls. */
  readonly leadsHere: boolean
}

const NAMESPACES: readonly Namespace[] = ["variable", "view", "dynamic format"]

const postfixTags = ["TupleProj", "RecordProj", "SeqIx"]

function bindingsIn(
  scope: Scope | undefined,
  reifier: Reifier,
  namespace: Namespace = "variable",
): Binding[] {
  return [...visibleBindings(scope, namespace)]
    .filter(({ name }) => name !== "_")
    .map(({ name, variable }) => ({ name, type: reifier.typeOf(variable) }))
    .reverse()
}

function definitionsOf({ program, solver, holes }: Inferred, reifier: Reifier, hole: UVar): Callee[] {
  const leading = program.callersOf(program.definitionOf(hole))
  const open = solver.reachable(holes.map(({ node }) => node))
  return program.definitions.map(({ name, parameters = [], views = [] }, index) => {
    const root = program.numbering.roots[index]!
    const isEmpty = solver.stateOf(root) === "empty" && !open.has(solver.representative(root))
    return {
      name,
      type: isEmpty ? undefined : reifier.typeOf(root),
      parameters: parameters.map((_, at) => reifier.typeOf(program.parameterVariable(index, at))),
      viewCount: views.length,
      leadsHere: leading.has(index),
    }
  })
}

/** The named holes in the order of their nodes. Scopes are read on demand: together they can be quadratic. */
export function holesOf(inferred: Inferred, settled: Reifier, language: Language): Hole[] {
  const { program, solver, recursive } = inferred
  let open: Reifier | undefined
  const sites = inferred.holes.filter(({ name }) => name !== "").sort((a, b) => a.node - b.node)
  return sites.map(({ name, node: id, scope, usedNames }) => {
    const { primitive, span } = program.numbering.nodes[id]!
    const parent = program.numbering.nodes[program.numbering.parents[id]!]?.primitive
    const isProjected = program.numbering.parents[id] === id - 1 && postfixTags.includes(parent?.tag ?? "")
    let bindings: Binding[] | undefined
    let undecided: Hole["undecided"] | undefined
    return {
      name,
      sort: primitive.sort as Hole["sort"],
      id,
      span,
      language,
      isOperand: isProjected || (parent?.operators.length ?? 0) > 0,
      type: settled.typeOf(id),
      get bindings() {
        return (bindings ??= bindingsIn(scope, settled))
      },
      get undecided() {
        open ??= solver.reifier({ undecided: "all", recursive })
        return (undecided ??= {
          type: open.typeOf(id),
          bindings: NAMESPACES.flatMap((namespace) =>
            bindingsIn(scope, open!, namespace).map((each) => ({ ...each, namespace })),
          ),
          usedNames: usedNames?.().map((each) => ({ name: each.name, type: open!.typeOf(each.variable) })),
          definitions: primitive.sort === "format" ? definitionsOf(inferred, open, id) : [],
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
