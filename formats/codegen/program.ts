import * as Result from "effect/Result"
import type { BuiltinPrimitive, Primitive } from "../language.ts"
import {
  type Checked,
  type CheckedDefinition,
  type Diagnostic,
  type Location,
  subtreesOf,
  type TypedBase,
  type TypedFormat,
} from "../index.ts"
import { anyBytes, membersOf, Prefixes, UNKNOWN } from "../prefix.ts"
import { Automaton } from "./automaton.ts"
import { builtinHelpers, keptNames } from "./builtins.ts"
import type {
  Helper,
  HelperFunction,
  Matching,
  Meaning,
  Name,
  PatternMeaning,
  Plan,
  RuntimeExtension,
  Term,
} from "./meaning.ts"
import { addedFixed } from "./meanings/added.ts"
import { isRecord } from "./meanings/blocks.ts"
import { dropped } from "./meanings/dropped.ts"
import { viewName } from "./meanings/formats.ts"
import { builtinMeanings } from "./meanings/index.ts"
import { isLink, setOf } from "./meanings/reads.ts"
import * as runtime from "./runtime/index.ts"
import { nested, occupying } from "./terms/steps.ts"
import { array, constant, object, once } from "./terms/values.ts"

/** What to run, and the run-time parts of what was added to the language. */
export interface ProgramOptions<P extends Primitive = BuiltinPrimitive> {
  /** The definition to start from, which has no parameters. The default is `main`. */
  readonly root?: string | undefined
  readonly extensions?: readonly RuntimeExtension<P>[] | undefined
}

/** Both back ends recurse over a definition's tree, and so does the TypeScript compiler over its code. */
const MAX_NESTING = 250

/** Thrown inside a back end to refuse a program. The front doors turn it into a result. */
class Refusal {
  readonly diagnostics: readonly Diagnostic[]

  constructor(diagnostics: readonly Diagnostic[]) {
    this.diagnostics = diagnostics
  }
}

/** An error of a back end. */
function problem(code: string, message: string, location: Location = {}, help?: string): Diagnostic {
  return { severity: "error", code, message, ...location, labels: [], help }
}

/** Refuses the program, for a fault that has no place in it. */
export function refuse(code: string, message: string, help: string): never {
  throw new Refusal([problem(code, message, {}, help)])
}

const entry = <T>(table: Readonly<Record<string, T>> | undefined, key: string): T | undefined =>
  table !== undefined && Object.hasOwn(table, key) ? table[key] : undefined

/** The variables that a definition's function takes: its parameters, then its views. */
export const parameterNames = ({ parameters, views }: CheckedDefinition): Name[] => [
  ...parameters.map(({ name, namespace }): Name => ({
    label: name,
    ...(namespace === "format" && { namespace }),
  })),
  ...views.map(viewName),
]

/** The definition that a function runs. There is one under its index, and one that drops its value under `~index`. */
export const definitionOf = (index: number): number => (index < 0 ? ~index : index)

/** The body of a definition that may be recursive, which must meet the limits on its way round. */
function limited(tree: TypedFormat, isKept: boolean): Term {
  const body = !isKept
    ? dropped(tree)
    : tree.type.kind === "base"
      ? tree
      : occupying(runtime.OBJECT_SIZE, tree)
  // A record counts its own level.
  return isRecord(tree) ? body : nested(body)
}

/** What both back ends need in order to run the definitions that the root can reach. */
export interface Runnable {
  readonly plan: Plan
  /** The value of the `StateTable`, if there is anything to decide. */
  readonly table: Term | undefined
  /** The body of a definition. That of `~index` drops its value. */
  bodyOf(index: number): Term
}

/** A checked module that has no errors and no holes, with the meanings of its primitives. */
export class Program {
  readonly checked: Checked
  private readonly options: ProgramOptions
  /** The later ones come first, and so hide the earlier. */
  private readonly extensions: readonly RuntimeExtension[]

  constructor(checked: Checked, options: ProgramOptions) {
    this.checked = checked
    this.options = options
    this.extensions = [{ meanings: builtinMeanings }, ...(options.extensions ?? [])].toReversed()
    if (!checked.ok) throw new Refusal(checked.diagnostics)
    const holes = checked.holes.map(({ name, span }) =>
      problem("hole", `the hole \`?${name}\` is not filled`, { span }),
    )
    if (holes.length > 0) throw new Refusal(holes)
    // It would take the place of ours in the built-in primitives too.
    const taken = this.helperNames().find((name) => keptNames.has(name) && builtinHelpers.has(name))
    if (taken !== undefined)
      refuse("helper-name", `the helper \`${taken}\` has the name of a built-in one`, "give it another name")
  }

  /** The index of the definition to start from. */
  root(): number {
    const { root = "main" } = this.options
    const { definitions } = this.checked
    const index = definitions.findLastIndex(({ name }) => name === root)
    const found = definitions[index]
    if (found !== undefined && parameterNames(found).length === 0) return index
    const fault = found === undefined ? `there is no definition \`${root}\`` : `\`${root}\` has parameters`
    const others = definitions.filter((each) => parameterNames(each).length === 0).slice(-5)
    const help =
      others.length === 0
        ? undefined
        : `the root could be ${others.map(({ name }) => `\`${name}\``).join(", ")}`
    throw new Refusal([problem("root", `nothing to start from: ${fault}`, { span: found?.span }, help)])
  }

  /** Prepares the definitions that the root can reach. Refuses those that cannot be run. */
  runnable(): Runnable {
    const { definitions } = this.checked
    const callers = this.reachable()
    const isAdded = ({ sort, tag }: TypedBase): boolean =>
      this.options.extensions?.some(({ meanings }) => entry<unknown>(meanings?.[sort], tag) !== undefined) ===
      true
    const prefixes = new Prefixes(definitions, (format) => {
      if (isAdded(format)) return UNKNOWN
      const fixed = addedFixed(format)
      return fixed && anyBytes(fixed.size)
    })
    const trees = new Map(Array.from(callers.keys(), (index) => [index, definitions[index]!.tree]))
    const automaton = new Automaton(trees, prefixes, isAdded)
    const table = object([
      { label: "states", value: array(automaton.table.map(constant)) },
      { label: "sets", value: array(automaton.sets.map((set) => setOf(membersOf(set)))) },
    ])
    return {
      plan: {
        isAdded,
        prefixOf: (format) => prefixes.of(format),
        decisionOf: (node) => automaton.decisionOf(node),
        followOf: (call) => automaton.followOf(call),
      },
      table: automaton.table.length === 0 ? undefined : once("STATES", table, "StateTable"),
      bodyOf(index) {
        const tree = trees.get(definitionOf(index))!
        return callers.get(definitionOf(index))
          ? limited(tree, index >= 0)
          : index >= 0
            ? tree
            : dropped(tree)
      },
    }
  }

  /** The definitions that the root can reach, each with whether it calls any. */
  private reachable(): Map<number, boolean> {
    const bodies = new Map<number, boolean>()
    const faults = new Map<string, Diagnostic>()
    const wanted = new Set([this.root()])
    for (const index of wanted) {
      const { name: definition, tree } = this.checked.definitions[index]!
      const report = (code: string, message: string, { span }: TypedBase, help: string): void => {
        if (!faults.has(message)) faults.set(message, problem(code, message, { span, definition }, help))
      }
      let calls = false
      const nodes: [TypedBase, number][] = [[tree, 1]]
      for (const [node, depth] of nodes) {
        const format = node.sort === "format" ? (node as TypedFormat) : undefined
        if (this.find(node) === undefined) {
          const message = `the ${node.sort} primitive \`${node.tag}\` has no run-time meaning`
          report("no-meaning", message, node, "give it one in an extension's `meanings`")
        }
        if (format?.tag === "ItemVar") wanted.add(format.definition)
        calls ||= format?.tag === "ItemVar"
        if (depth > MAX_NESTING) {
          report(
            "too-deep",
            `\`${definition}\` nests more than ${MAX_NESTING} deep`,
            node,
            "make a part of it a definition",
          )
        } else if (format?.tag !== "Phantom") {
          const rest = isLink(node) && isLink(node.body) ? node.body : undefined
          for (const subtree of subtreesOf(node)) nodes.push([subtree, subtree === rest ? depth : depth + 1])
        }
      }
      bodies.set(index, calls)
    }
    if (faults.size > 0) throw new Refusal([...faults.values()])
    return new Map([...bodies].sort(([a], [b]) => a - b))
  }

  /** What a term means. */
  meaningOf(term: Term): Meaning {
    while ("sort" in term) term = (this.find(term) as (node: TypedBase) => Term)(term)
    return term
  }

  /** What a pattern means for a subject. */
  readonly match = (pattern: TypedBase, subject: Meaning): Matching | undefined =>
    (this.find(pattern) as PatternMeaning)(pattern, subject, this.match)

  /** The names of the helpers that were added. */
  helperNames(): string[] {
    return this.extensions.flatMap(({ helpers = {} }) => Object.keys(helpers))
  }

  /** An added helper. */
  helper(name: string): Helper | HelperFunction | undefined {
    return this.first(({ helpers }) => entry(helpers, name))
  }

  /** The TypeScript for an added type, given that for its arguments. */
  addedType(name: string, args: readonly string[]): string {
    const spell = this.first(({ types }) => entry(types, name))
    if (spell !== undefined) return spell(...args)
    const help = "give it one in an extension's `types`"
    return refuse("no-meaning", `the type \`${name}\` has no TypeScript type`, help)
  }

  private find({ sort, tag }: TypedBase): unknown {
    return this.first(({ meanings }) => entry<unknown>(meanings?.[sort], tag))
  }

  private first<T>(look: (extension: RuntimeExtension) => T | undefined): T | undefined {
    for (const extension of this.extensions) {
      const found = look(extension)
      if (found !== undefined) return found
    }
    return undefined
  }
}

/** What a back end makes of a module, or why it cannot. */
export function compile<P extends Primitive, T>(
  checked: Checked<P>,
  options: ProgramOptions<P>,
  backend: (program: Program) => T,
): Result.Result<T, readonly Diagnostic[]> {
  try {
    return Result.succeed(backend(new Program(checked as unknown as Checked, options as ProgramOptions)))
  } catch (error) {
    if (error instanceof Refusal) return Result.fail(error.diagnostics)
    // A call with 100,000 arguments, or code longer than a string can be.
    if (!(error instanceof RangeError)) throw error
    return Result.fail([problem("too-large", `the description is too large to compile: ${error.message}`)])
  }
}
