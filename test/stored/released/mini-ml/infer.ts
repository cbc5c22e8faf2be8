/** The typing rules. Each states constraints between a node's variable and its children's. */
import { type Conflict, type Term, type UVar, Walk } from "uvar/solver"
import { type Annotation, childrenOf, type Expr } from "./syntax.ts"
import { bases, comparisons, numbers } from "./types.ts"

/** Each `let` can double the size of a type, sharing or not, so there has to be a limit. */
const VARIABLE_LIMIT = 100_000

/** A program with all its constraints solved, and what was noted on the way. */
export class Inference {
  readonly walk: Walk<Expr>
  readonly conflicts: Conflict[] = []
  readonly unknownNames: (Expr & { readonly name: string })[] = []
  readonly holes: (Expr & { readonly name: string })[] = []
  /** For a `let`, the variables that it quantifies; for a name, what stands for those of its `let`. */
  readonly typeArguments: Map<Expr, readonly UVar[]> = new Map()
  /** The first name that was not instantiated because of the limit. */
  tooLarge: Expr | undefined

  constructor(program: Expr) {
    this.walk = new Walk<Expr>(program, childrenOf)
    this.walk.infer((node, self) => this.rule(node, self))
  }

  private rule(node: Expr, self: UVar): void {
    const { walk } = this
    const { solver } = walk
    const of = (child: Expr): UVar => walk.variableOf(child)
    switch (node.kind) {
      case "integer":
        return this.note(solver.elem(self, numbers))
      case "float":
        return this.equiv(self, bases.Float)
      case "boolean":
        return this.equiv(self, bases.Bool)
      case "hole":
        return void this.holes.push(node)
      case "name":
        return this.use(node, self)
      case "fun": {
        const parameter = solver.fresh()
        this.equiv(self, solver.named("->", [parameter, of(node.body)]))
        return walk.bind(node.name, parameter, node.body)
      }
      case "apply":
        return this.equiv(of(node.callee), solver.named("->", [of(node.argument), self]))
      case "binary":
        this.note(solver.elem(of(node.left), numbers))
        this.equiv(of(node.left), of(node.right))
        return this.equiv(self, comparisons.has(node.operator) ? bases.Bool : of(node.left))
      case "if":
        this.equiv(of(node.test), bases.Bool)
        this.equiv(self, of(node.yes))
        return this.equiv(self, of(node.no))
      case "record":
        return this.equiv(
          self,
          solver.record(node.fields.map(({ label, value }) => ({ label, value: of(value) }))),
        )
      case "field":
        return this.note(solver.projField(of(node.value), node.label, self))
      case "variant":
        return this.equiv(self, solver.variant([{ label: node.label, value: of(node.value) }]))
      case "match": {
        const cases = node.arms.map(({ label, name, body }) => {
          const payload = solver.fresh()
          walk.bind(name, payload, body)
          this.equiv(self, of(body))
          return { label, value: payload }
        })
        return this.equiv(of(node.value), solver.variant(cases, false))
      }
      case "let":
        this.equiv(self, of(node.body))
        return this.define(node)
    }
  }

  private define(node: Expr & { readonly kind: "let" }): void {
    const { walk } = this
    const { solver } = walk
    const { name, annotation, value, body } = node
    const holesBefore = this.holes.length
    const variable = walk.variableOf(value)
    solver.enter()
    if (annotation) this.equiv(variable, this.annotated(annotation, new Map()))
    if (node.recursive) walk.bind(name, variable, value)
    walk.after(value, () => {
      solver.leave()
      // A filling could narrow the type, and so break uses that relied on its being general.
      const isSettled = annotation !== undefined || this.holes.length === holesBefore
      const scheme = isSettled ? solver.generalize(variable) : undefined
      this.typeArguments.set(node, scheme?.quantified ?? [])
      walk.bind(name, scheme ?? variable, body)
    })
  }

  private use(node: Expr & { readonly name: string }, self: UVar): void {
    const { solver } = this.walk
    const scheme = this.walk.lookup(node.name, node)
    if (scheme === undefined) return void this.unknownNames.push(node)
    if (solver.size > VARIABLE_LIMIT) return void (this.tooLarge ??= node)
    const { variable, args } = solver.instantiate(scheme)
    this.typeArguments.set(node, args)
    this.equiv(self, variable)
  }

  private annotated(annotation: Annotation, rigids: Map<string, UVar>): Term {
    const { solver } = this.walk
    const inner = (part: Annotation): Term => this.annotated(part, rigids)
    switch (annotation.kind) {
      case "base":
        return bases[annotation.name]
      case "arrow":
        return solver.named("->", [inner(annotation.from), inner(annotation.to)])
      case "variable":
        if (!rigids.has(annotation.name)) rigids.set(annotation.name, solver.rigid(annotation.name))
        return rigids.get(annotation.name)!
      default: {
        const parts = annotation.parts.map(({ label, value }) => ({ label, value: inner(value) }))
        return annotation.kind === "record" ? solver.record(parts) : solver.variant(parts, false)
      }
    }
  }

  private equiv(expected: Term, found: Term): void {
    this.note(this.walk.solver.equiv(expected, found))
  }

  private note(conflict: Conflict | undefined): void {
    if (conflict) this.conflicts.push(conflict)
  }
}
