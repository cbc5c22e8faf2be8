// Meanings that call functions, and those that are passed to them.
import type { TypedFormat, UType } from "../../index.ts"
import { asserted, braces, bracket, outline } from "../code.ts"
import type { Meaning, Name, Plan, Term, Writer } from "../meaning.ts"
import { elementOf, isBytes, isRecursive } from "../representation.ts"
import { ArrayList, ByteList, callBefore, CopyingList } from "../runtime/index.ts"
import { constant, exact, type Scalar } from "./values.ts"

const termOf = (arg: Term | Scalar): Term => (typeof arg === "object" && arg !== null ? arg : constant(arg))

/** A call of a helper, with the input and then the arguments' values. A lambda's value is a function. */
export const callBy = (
  lookup: "helper" | "builtin",
  helper: string,
  args: readonly (Term | Scalar)[],
): Meaning => ({
  interpret(interpreter) {
    const apply = interpreter[lookup](helper)
    const runs = args.map((arg) => interpreter.prepare(termOf(arg)))
    if (runs.length > 2) return (input, frame) => apply(input, ...runs.map((run) => run(input, frame)))
    const [a, b] = runs
    if (a === undefined) return (input) => apply(input)
    if (b === undefined) return (input, frame) => apply(input, a(input, frame))
    return (input, frame) => apply(input, a(input, frame), b(input, frame))
  },
  generate(writer) {
    const terms = args.map((arg) => exact(termOf(arg)))
    return bracket(`${writer[lookup](helper)}(`, ["input", ...writer.writeAll(terms)], ")")
  },
})

/** A call of a built-in helper, which no extension replaces. */
export const call = (helper: string, ...args: (Term | Scalar)[]): Meaning => callBy("builtin", helper, args)

/** A call of a definition. */
export const callDefinition = (index: number, args: readonly Term[], type: UType): Meaning => ({
  interpret(interpreter) {
    const body = interpreter.definition(index)
    const runs = args.map((arg) => interpreter.prepare(arg))
    return (input, frame) =>
      body(
        input,
        runs.map((run) => run(input, frame)),
      )
  },
  generate(writer) {
    writer.require(index)
    const callee = writer.definition(index)
    const code = bracket(`${callee.name}(`, ["input", ...writer.writeAll(args)], ")")
    // A call of a definition of type `!` can have any type.
    return callee.type.kind === "empty" ? asserted(code, writer.type(type)) : code
  },
})

/** A term that depends on what is known of the whole module. */
export const planned = (make: (plan: Plan) => Term): Meaning => ({
  interpret: (interpreter) => interpreter.prepare(make(interpreter.plan)),
  generate: (writer) => writer.write(make(writer.plan)),
})

/** The term for a call, which tells the definition what follows it if that may ask. */
export const followed = (node: TypedFormat, term: Term): Meaning => ({
  interpret(interpreter) {
    const [run, state] = [interpreter.prepare(term), interpreter.plan.followOf(node)]
    if (state === undefined) return run
    return (input, frame) => {
      const outer = callBefore(input, state)
      const value = run(input, frame)
      input.context = outer
      return value
    }
  },
  generate(writer) {
    const state = writer.plan.followOf(node)
    if (state === undefined) return writer.write(term)
    const outer = writer.hold(`${writer.builtin("callBefore")}(input, ${state})`, undefined, "outer")
    const value = writer.hold(writer.write(term), undefined)
    writer.line(`input.context = ${outer}`)
    return value
  },
})

/** A call of a function that `later` has made. */
export const invoke = (callee: Term): Meaning => ({
  interpret(interpreter) {
    const run = interpreter.prepare(callee)
    return (input, frame) => (run(input, frame) as () => unknown)()
  },
  generate: (writer) => `${writer.write(callee)}()`,
})

function arrow(writer: Writer, parameter: string, body: Term): string {
  const { lines, code } = writer.capture(() => writer.write(body, "value"))
  const head = `(${parameter})${body.type === undefined ? "" : `: ${writer.type(body.type)}`} =>`
  if (lines.length > 0) return `${head} ${braces([...lines, `return ${code}`])}`
  return `${head} ${outline(code).startsWith("{") ? `(${code})` : code}`
}

/** A function that runs a term each time it is called, which is how a helper is given a format. */
export const later = (body: Term): Meaning => ({
  interpret(interpreter) {
    const run = interpreter.prepare(body)
    return (input, frame) => () => run(input, frame)
  },
  generate: (writer) => arrow(writer, "", body),
})

/** As `later`, for a function whose argument the term knows by a name. */
export const lambda = (parameter: Name, type: UType, body: Term): Meaning => ({
  interpret: (interpreter) =>
    interpreter.scoped(() => {
      const slot = interpreter.bind(parameter)
      const run = interpreter.prepare(body)
      return (input, frame) => (argument: unknown) => {
        frame[slot] = argument
        return run(input, frame)
      }
    }),
  generate: (writer) =>
    writer.scoped(() => {
      const identifier = writer.fresh(parameter.label)
      writer.bind(parameter, identifier)
      return arrow(writer, `${identifier}: ${writer.type(type)}`, body)
    }),
})

/** An empty list in which a helper builds a sequence of a type. It has `push(element)` and `items()`. */
export function emptyList(type: UType): Meaning {
  if (isBytes(type)) {
    return {
      interpret: () => () => new ByteList(),
      generate: (writer) => `new ${writer.builtin("ByteList")}()`,
    }
  }
  return {
    interpret: () => () => new ArrayList(),
    generate: (writer) => `new ${writer.builtin("ArrayList")}<${writer.type(elementOf(type))}>()`,
  }
}

/** As `emptyList`, where an element is made from those before it, and so could come to contain itself. */
export function emptySharedList(type: UType): Meaning {
  if (!isRecursive(type)) return emptyList(type)
  return {
    interpret: () => (input) => new CopyingList(input),
    generate: (writer) => `new ${writer.builtin("CopyingList")}<${writer.type(elementOf(type))}>(input)`,
  }
}
