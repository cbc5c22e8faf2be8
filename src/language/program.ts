import { type Component, components } from "../solver/components.ts"
import type { UVar } from "../solver/index.ts"
import { type Numbering, numberTrees } from "../solver/numbering.ts"
import { type DefinitionReference, mapSubtrees } from "./children.ts"
import { type Definition, type Module, type Node, type Parameter, pushSubtrees, resolverOf } from "./tree.ts"

/** A module, numbered: node `i` owns `?i`, and the definitions' parameters own the variables after those. */
export class Program {
  readonly definitions: readonly Definition[]
  readonly numbering: Numbering<Node>
  /** How many variables the nodes and parameters own. */
  readonly size: number
  readonly resolve: (reference: DefinitionReference) => number
  /** The definitions in groups that call one another, each group after those that it calls. */
  readonly callOrder: readonly Component[]
  private readonly firstParameters: UVar[] = []
  private readonly given: unknown[] = [0, 0, 0, undefined]
  private cursor = 0
  private readonly nextChild = (): UVar => {
    const child = this.cursor
    this.cursor = this.numbering.ends[child]!
    return child
  }

  constructor({ definitions }: Module) {
    this.definitions = definitions
    this.numbering = numberTrees<Node>(
      definitions.map(({ format }) => format),
      pushSubtrees,
    )
    let size = this.numbering.nodes.length
    for (const { parameters } of definitions) {
      this.firstParameters.push(size)
      size += parameters?.length ?? 0
    }
    this.size = size
    this.resolve = resolverOf({ definitions })
    this.callOrder = components(definitions.length, definitions.keys(), (index) => this.calleesOf(index))
  }

  /** What a node's children hold, each subtree as its variable. The next call reuses the array. */
  variablesOf(number: UVar): readonly unknown[] {
    const { given, nextChild } = this
    const { primitive, args } = this.numbering.nodes[number]!
    const { children } = primitive
    this.cursor = number + 1
    for (let at = 0; at < children.length; at++)
      given[at] = mapSubtrees(children[at]!.form, args[at], nextChild)
    return given
  }

  parameterVariable(definition: number, position: number): UVar {
    return this.firstParameters[definition]! + position
  }

  /** The index of the definition that a node or parameter is in. */
  definitionOf(variable: UVar): number {
    const starts = variable < this.numbering.nodes.length ? this.numbering.roots : this.firstParameters
    let low = 0
    for (let high = starts.length; high - low > 1;) {
      const middle = (low + high) >>> 1
      if (starts[middle]! <= variable) low = middle
      else high = middle
    }
    return low
  }

  /** The parameter that owns a variable, if it is not a node that does. */
  parameterOf(variable: UVar): Parameter | undefined {
    const index = this.definitionOf(variable)
    return this.definitions[index]!.parameters?.[variable - this.firstParameters[index]!]
  }

  private calleesOf(definition: number): number[] {
    const { nodes, roots, ends } = this.numbering
    const callees: number[] = []
    for (let number = roots[definition]!, end = ends[number]!; number < end; number++) {
      const { primitive, args } = nodes[number]!
      if (primitive.callee < 0) continue
      const callee = this.resolve(args[primitive.callee] as DefinitionReference)
      if (callee >= 0) callees.push(callee)
    }
    return callees
  }
}
