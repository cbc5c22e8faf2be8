import * as Result from "effect/Result"
import type { BuiltinPrimitive, Primitive } from "../language.ts"
import type { Checked, Diagnostic } from "../index.ts"
import { builtinHelpers } from "./builtins.ts"
import { missing } from "./helpers.ts"
import type { Interpreter, Run } from "./meaning.ts"
import { compile, parameterNames, type Program, type ProgramOptions } from "./program.ts"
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

/** Turns every definition that the root can reach into a closure, and gives the root's. */
function prepareAll(program: Program): Run {
  const bodies: Run[] = []
  for (const [index, body] of program.reachable()) {
    const scope = new Scope<number>()
    let slots = 0
    const interpreter: Interpreter = {
      prepare: (term) => program.meaningOf(term).interpret(interpreter),
      match: program.match,
      scoped: (inner) => scope.scoped(inner),
      bind(name) {
        scope.bind(name, slots)
        return slots++
      },
      lookup: (name) => scope.lookup(name),
      helper: (name) =>
        (addedFunction(program, name) ?? builtinHelpers.get(name) ?? missing(name, "run")) as () => unknown,
      builtin: (name) => (builtinHelpers.get(name) ?? interpreter.helper(name)) as () => unknown,
      definition: (callee) => (input, frame) => bodies[callee]!(input, frame),
    }
    for (const name of parameterNames(program.checked.definitions[index]!)) interpreter.bind(name)
    bodies[index] = interpreter.prepare(body)
  }
  return bodies[program.root()]!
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
    const root = prepareAll(program)
    return (bytes, limits = {}) => {
      try {
        return Result.succeed(runtime.run(bytes, limits, (input) => root(input, [])))
      } catch (error) {
        if (error instanceof runtime.DecodeError) return Result.fail(error)
        throw error
      }
    }
  })
}
