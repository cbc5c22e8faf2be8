// Lets the interpreter run a module that has holes: at each, it asks for a value.
import type * as Result from "effect/Result"
import { elaborate } from "../../elaborator/elaborate.ts"
import type { Binding } from "../../elaborator/hole.ts"
import type { Diagnostic } from "../../src/diagnostics/index.ts"
import { visibleBindings } from "../../src/solver/scopes.ts"
import type { Checked } from "../check.ts"
import { type Prepared, prepareAll } from "../codegen/interpret.ts"
import type { Meaning, RuntimeExtension } from "../codegen/meaning.ts"
import { compile, type ProgramOptions } from "../codegen/program.ts"
import type { Input } from "../codegen/runtime/index.ts"
import type { TypedBase, TypedFormat } from "../typed.ts"

/** What a hole's value is used for, where that bounds the values worth trying. */
export type Role = "extent" | "offset" | "test" | "end" | "other"

const ROLES: Readonly<Record<string, Role>> = {
  RepeatCount: "extent",
  Slice: "extent",
  CaptureBytes: "offset",
  ReadArray: "offset",
  WithRelativeOffset: "offset",
  Offset: "offset",
  Where: "test",
  RepeatUntilLast: "end",
  RepeatUntilSeq: "end",
  AccumUntil: "end",
}

/** A hole in one copy of its definition. */
export interface Site {
  readonly name: string
  readonly node: TypedBase
  readonly role: Role
  /** The variables in scope, innermost first. */
  readonly bindings: readonly Binding[]
}

/** Gives a hole's value, from those of its bindings. For a pattern, it is whether that matches. */
export type Answer = (site: Site, scope: unknown[], input: Input) => unknown

/** A module in which the types that its holes left undecided have their defaults, so that it can run. */
export interface OpenModule {
  readonly checked: Checked
  /** By the number of the node. */
  readonly sites: ReadonlyMap<number, Site>
}

export function openModule(checked: Checked): OpenModule {
  const inferred = checked.holes[0]?.inferred
  if (inferred === undefined) return { checked, sites: new Map() }
  const reifier = inferred.solver.reifier({ recursive: inferred.recursive })
  const nodes = elaborate(inferred, reifier) as TypedBase[]
  const { parents, roots } = inferred.program.numbering
  const sites = inferred.holes.map(({ name, node, scope }): [number, Site] => {
    let user = nodes[parents[node]!]
    while (user?.tag === "Lambda" || user?.tag === "Destructure") user = nodes[parents[user.id]!]
    const bindings = [...visibleBindings(scope, "variable")]
      .filter((each) => each.name !== "_")
      .map((each) => ({ name: each.name, type: reifier.typeOf(each.variable) }))
    return [node, { name, node: nodes[node]!, role: ROLES[user?.tag ?? ""] ?? "other", bindings }]
  })
  const definitions = checked.definitions.map((each, index) => {
    const tree = nodes[roots[index]!] as TypedFormat
    return { ...each, tree, type: tree.type }
  })
  return { checked: { ...checked, ok: true, holes: [], nodes, definitions }, sites: new Map(sites) }
}

/** Prepares a module to run, with `answer` in place of its holes. */
export function prepareOpen(
  { checked, sites }: OpenModule,
  { root, extensions = [] }: ProgramOptions,
  answer: Answer,
  builtins?: ReadonlyMap<string, unknown>,
): Result.Result<Prepared, readonly Diagnostic[]> {
  const Hole = ({ id }: TypedBase): Meaning => ({
    interpret(interpreter) {
      const site = sites.get(id)!
      const slots = site.bindings.map(({ name }) => interpreter.lookup({ label: name }))
      return (input, frame) =>
        answer(
          site,
          slots.map((slot) => frame[slot]),
          input,
        )
    },
    generate() {
      throw new Error("a hole has no code")
    },
  })
  const holes: RuntimeExtension = {
    meanings: {
      format: { Hole },
      expr: { Hole },
      pattern: { Hole: (node) => ({ tests: [Hole(node)], bindings: [] }) },
    },
  }
  return compile(checked, { root, extensions: [...extensions, holes] }, (program) =>
    prepareAll(program, builtins),
  )
}
