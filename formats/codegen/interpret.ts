import * as Result from "effect/Result"
import type { BuiltinPrimitive, Primitive } from "../language.ts"
import type { Checked, Diagnostic } from "../index.ts"
import { builtinHelpers } from "./builtins.ts"
import { missing } from "./helpers.ts"
import type { Interpreter, Name, Run, Term } from "./meaning.ts"
import { compile, definitionOf, parameterNames, type Program, type ProgramOptions } from "./program.ts"
import * as runtime from "./runtime/index.ts"
import { Scope } from "./scope.ts"

/** Reads bytes as a format. Its value is what the generated `decode` would give. */
export type Decoder = (
  bytes: Uint8Array,
  options?: runtime.DecodeOptions,
) => Result.Result<unknown, runtime.DecodeError>

function addedFunction(program: Program, name: string): unknown {
  const helper = program.helper(name)
  return typeof helper === "object" ? (helper.run ?? missing(name, "run")) : helper
}

/** A program as `runtime.run` takes it. */
export interface Prepared {
  readonly read: (input: runtime.Input) => unknown
  readonly states: runtime.StateTable | undefined
}

/** Turns every definition that the root needs into a closure. A caller may watch a run through its own `builtins`. */
export function prepareAll(
  program: Program,
  builtins: ReadonlyMap<string, unknown> = builtinHelpers,
): Prepared {
  const { plan, table, bodyOf } = program.runnable()
  const bodies = new Map<number, { run?: Run }>([[program.root(), {}]])
  const prepare = (body: Term, parameters: readonly Name[]): Run => {
    const scope = new Scope<number>()
    let slots = 0
    const interpreter: Interpreter = {
      plan,
      prepare: (term) => program.meaningOf(term).interpret(interpreter),
      match: program.match,
      scoped: (inner) => scope.scoped(inner),
      bind(name) {
        scope.bind(name, slots)
        return slots++
      },
      lookup: (name) => scope.lookup(name),
      helper: (name) =>
        (addedFunction(program, name) ?? builtins.get(name) ?? missing(name, "run")) as () => unknown,
      builtin: (name) => (builtins.get(name) ?? interpreter.helper(name)) as () => unknown,
      definition(index) {
        const callee = bodies.get(index) ?? {}
        bodies.set(index, callee)
        return (input, frame) => callee.run!(input, frame)
      },
    }
    for (const name of parameters) interpreter.bind(name)
    return interpreter.prepare(body)
  }
  // Preparing one can call for others.
  for (const [index, body] of bodies)
    body.run = prepare(bodyOf(index), parameterNames(program.checked.definitions[definitionOf(index)]!))
  const root = bodies.get(program.root())!.run!
  const states = table && prepare(table, [])(runtime.inputOver(new Uint8Array(), {}), [])
  return { read: (input) => root(input, []), states: states as Prepared["states"] }
}

/**
 * A decoder for a module, which generates no code. A module with errors or holes is refused, and so is one
 * that uses a primitive with no run-time meaning.
 */
export function interpret<P extends Primitive = BuiltinPrimitive>(
  checked: Checked<P>,
  options: ProgramOptions<P> = {},
): Result.Result<Decoder, readonly Diagnostic[]> {
  return compile(checked, options, (program): Decoder => {
    const { read, states } = prepareAll(program)
    return (bytes, limits = {}) => {
      try {
        return Result.succeed(runtime.run(bytes, limits, read, states))
      } catch (error) {
        if (error instanceof runtime.DecodeError) return Result.fail(error)
        throw error
      }
    }
  })
}
