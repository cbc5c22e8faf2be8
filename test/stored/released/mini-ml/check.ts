/** Reads the solved constraints back: as a typed tree, as holes, and as errors. */
import { type Diagnostic, didYouMean, type Span } from "uvar"
import type { Conflict, Polytype, UType } from "uvar/solver"
import { Inference } from "./infer.ts"
import { parse } from "./parse.ts"
import { type Located, mapChildren, type Tree } from "./syntax.ts"
import { typePrinter } from "./types.ts"

interface Types extends Located {
  readonly type: UType
  /** A `let` abstracts over these, and a name is applied to them. */
  readonly typeArguments: readonly UType[]
}

/** An explicitly typed expression. */
export type Typed = Tree<Types>

/** A `?name`, with the type that it needs and the names that it may use. */
export interface Hole {
  readonly name: string
  readonly span: Span
  readonly goal: UType
  readonly bindings: ReadonlyMap<string, Polytype>
}

/** The outcome of checking. There is a tree unless the text did not parse. */
export interface Checked {
  readonly diagnostics: readonly Diagnostic[]
  readonly tree?: Typed
  readonly holes: readonly Hole[]
}

/** Parses, infers and elaborates a program. */
export function check(text: string, name = "input.ml"): Checked {
  const program = parse({ name, text })
  if ("severity" in program) return { diagnostics: [program], holes: [] }
  const inference = new Inference(program)
  const { walk } = inference

  const defaulted = walk.solver.reifier()
  const tree = walk.elaborate<Typed>((node, self, built) => ({
    ...mapChildren<Located, Types>(node, built),
    span: node.span,
    type: defaulted.typeOf(self),
    typeArguments: inference.typeArguments.get(node)?.map((variable) => defaulted.typeOf(variable)) ?? [],
  }))

  const open = walk.solver.reifier({ undecided: "all" })
  const holes = inference.holes.map((node) => ({
    name: node.name,
    span: node.span,
    goal: open.typeOf(walk.variableOf(node)),
    bindings: new Map(
      Array.from(walk.bindingsAt(node), ([bound, scheme]) => [bound, open.polytypeOf(scheme)]),
    ),
  }))

  const spanOf = (origin: number): Span => walk.nodes[origin]!.span
  const error = (code: string, span: Span, message: string, more: Partial<Diagnostic> = {}): Diagnostic => ({
    severity: "error",
    code,
    span,
    message,
    labels: [],
    ...more,
  })
  const describe = ({ origin, expected, found, clash }: Conflict): Diagnostic => {
    const print = typePrinter()
    const show = (variable: number): string => print(open.typeOf(variable))
    if (clash.escaped !== undefined) {
      const labels = [
        { span: spanOf(walk.solver.originOf(clash.escaped)), message: "it belongs to this `let`" },
      ]
      return error("escape", spanOf(origin), `${show(clash.escaped)} would escape its annotation`, { labels })
    }
    const message = `expected ${show(expected)}, found ${show(found)}`
    const labels = [clash.expected, clash.found]
      .filter((side) => side.origin !== origin)
      .map((side) => ({ span: spanOf(side.origin), message: `${show(side.variable)} comes from here` }))
    return error("type-mismatch", spanOf(origin), message, { labels })
  }
  // Each use of a name copies the cycles in its type, so only the earliest is reported.
  const cycle = defaulted.faults
    .filter(({ kind }) => kind === "infinite")
    .reduce((earliest, { variable }) => Math.min(earliest, walk.solver.originOf(variable)), Infinity)

  const diagnostics = [
    ...inference.conflicts.map(describe),
    ...inference.unknownNames.map((node) => {
      const help = didYouMean(node.name, walk.bindingsAt(node).keys())
      return error("unknown-name", node.span, `\`${node.name}\` is not in scope`, { help })
    }),
    ...(cycle < Infinity ? [error("infinite-type", spanOf(cycle), "a type here would contain itself")] : []),
    ...(inference.tooLarge
      ? [error("too-large", inference.tooLarge.span, "the types have grown too large")]
      : []),
  ]
  return { diagnostics: diagnostics.sort((a, b) => a.span!.start - b.span!.start), tree, holes }
}
