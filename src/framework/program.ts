import { type Component, components } from "../solver/components.ts"
import type { UVar } from "../solver/index.ts"
import { Numbering } from "../solver/numbering.ts"
import { type DefinitionReference, mapSubtrees } from "./children.ts"
import { type Definition, forEachSubtree, type Node, type Parameter, resolverOf } from "./tree.ts"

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
  private readonly place = (child: Node): UVar => this.numbering.place(child)

  constructor(definitions: readonly Definition[]) {
    this.definitions = definitions
    this.numbering = new Numbering<Node>(definitions.map(({ tree }) => tree))
    let size = this.numbering.nodes.length
    for (const { parameters } of definitions) {
      this.firstParameters.push(size)
      size += parameters?.length ?? 0
    }
    this.size = size
    this.resolve = resolverOf({ definitions })
    this.callOrder = definitions.every(({ tree }, index) => tree.lastCallee < index)
      ? definitions.map((_, index) => ({ members: [index], cyclic: false }))
      : components(definitions.length, definitions.keys(), (index) => this.calleesOf(index))
  }

  /** What a child of the open node holds, each subtree as its variable. Ask for the children in order. */
  variablesIn(tree: Node, at: number): unknown {
    const form = tree.primitive.forms[at]!
    const held = tree.held(at)
    if (form === "one") return this.numbering.place(held as Node)
    return form === "data" ? held : mapSubtrees(form, held, this.place)
  }

  /** What all of a node's children hold, each subtree as its variable. */
  variablesOf(number: UVar): unknown[] {
    const tree = this.numbering.nodes[number]!
    this.numbering.open(number)
    return tree.primitive.forms.map((_, at) => this.variablesIn(tree, at))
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

  /** The index of the definition as it was written, of which this one may be a copy. */
  sourceOf(definition: number): number {
    return this.definitions[definition]!.source ?? definition
  }

  /** The same for a node or parameter as for its copies, and for nothing else. */
  placeOf(variable: UVar): string {
    const index = this.definitionOf(variable)
    const isNode = variable < this.numbering.nodes.length
    const offset = isNode
      ? variable - this.numbering.roots[index]!
      : ~(variable - this.firstParameters[index]!)
    return `${this.sourceOf(index)} ${offset}`
  }

  /** The variables of a definition's type and of its parameters. */
  signatureOf(definition: number): UVar[] {
    const { parameters = [] } = this.definitions[definition]!
    return [
      this.numbering.roots[definition]!,
      ...parameters.map((_, at) => this.parameterVariable(definition, at)),
    ]
  }

  /** A definition, and those that call it directly or through others. */
  callersOf(definition: number): Set<number> {
    const callers = new Set([definition])
    const own = this.callOrder.findIndex(({ members }) => members.includes(definition))
    for (const { members } of this.callOrder.slice(own)) {
      const leadsThere = (member: number) =>
        callers.has(member) || this.calleesOf(member).some((callee) => callers.has(callee))
      if (members.some(leadsThere)) for (const member of members) callers.add(member)
    }
    return callers
  }

  private calleesOf(definition: number): number[] {
    const callees: number[] = []
    const callers: Node[] = [this.definitions[definition]!.tree]
    const keepCaller = (subtree: Node): unknown => subtree.lastCallee >= 0 && callers.push(subtree)
    for (const tree of callers) {
      const { callee } = tree.primitive
      if (callee >= 0) callees.push(this.resolve(tree.held(callee) as DefinitionReference))
      forEachSubtree(tree, keepCaller)
    }
    return callees.filter((index) => index >= 0)
  }
}
