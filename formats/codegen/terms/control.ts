// Meanings that name values, and that choose between others.
import type { TypedBase, UType } from "../../index.ts"
import { asserted, braces, effectOf, indent, outline, rootOf } from "../code.ts"
import type { Block, Interpreter, Matching, Meaning, Name, Run, Term, Writer } from "../meaning.ts"
import { valueTypeOf } from "../representation.ts"
import { call } from "./functions.ts"
import { expressionOf, logical } from "./operators.ts"

/** The value of a variable in scope. */
export const variable = (name: Name): Meaning => ({
  interpret(interpreter) {
    const slot = interpreter.lookup(name)
    return (_input, frame) => frame[slot]
  },
  generate: (writer) => writer.lookup(name),
})

/** `body`, with a variable for the value of a term. */
export const bind = (name: Name, value: Term, body: Term): Meaning =>
  bindTyped(name, value, body, valueTypeOf(value))

/** As `bind`, for a value that does not know its own type. */
export const bindTyped = (name: Name, value: Term, body: Term, type: UType | undefined): Meaning => ({
  type: body.type,
  interpret(interpreter) {
    const first = interpreter.prepare(value)
    return interpreter.scoped(() => {
      const slot = interpreter.bind(name)
      const then = interpreter.prepare(body)
      return (input, frame) => {
        frame[slot] = first(input, frame)
        return then(input, frame)
      }
    })
  },
  generate(writer) {
    const label = name.namespace === "temporary" && name.label === "" ? undefined : name.label
    const identifier = writer.hold(writer.write(value, label), type, label)
    return writer.scoped(() => {
      writer.bind(name, identifier)
      return writer.write(body)
    })
  },
})

/** As `bind`, with a temporary. With an empty label, generated code calls it what it calls the result. */
export function using(label: string, value: Term, body: (value: Meaning) => Term): Meaning {
  const name: Name = { label, namespace: "temporary" }
  return bind(name, value, body(variable(name)))
}

/** Runs `effect` if a condition holds, and then gives `result`. */
export const when = (condition: Term, effect: Term, result: Term): Meaning => ({
  interpret(interpreter) {
    const [holds, act, then] = [condition, effect, result].map((term) => interpreter.prepare(term))
    return (input, frame) => {
      if (holds!(input, frame)) act!(input, frame)
      return then!(input, frame)
    }
  },
  generate(writer) {
    const test = writer.write(condition)
    const { lines, code } = writer.capture(() => writer.write(effect))
    writer.line(`if (${test}) ${braces([...lines, ...effectOf(code)])}`)
    return writer.write(result)
  },
})

/** One of the ways that `cases` can go. */
interface Case extends Matching {
  readonly body: Term
}

const boundBody = ({ bindings, body }: Case): Term =>
  bindings.reduceRight((inner, { name, value, type }) => bindTyped(name, value, inner, type), body)

function conditional(tests: readonly string[], blocks: readonly Block[]): string | undefined {
  if (blocks.length !== 2 || blocks.some(({ lines, code }) => lines.length > 0 || code.includes("\n"))) return
  const parts = [tests[0]!, blocks[0]!.code, blocks[1]!.code]
  const [test, yes, no] = parts.map((code) => (outline(code).includes(" ? ") ? `(${code})` : code))
  const flat = `${test} ? ${yes} : ${no}`
  return flat.length <= 80 ? flat : `${test}\n${indent([`? ${yes}`, `: ${no}`])}`
}

function writeCases(writer: Writer, ways: readonly Case[], type: UType): string {
  if (ways.length === 1) return writer.write(boundBody(ways[0]!))
  const tests: string[] = []
  const blocks = ways.map((way, at) => {
    const test = logical("&&", way.tests)
    if (at < ways.length - 1) tests.push(at === 0 ? writer.write(test) : expressionOf(writer, test))
    return writer.capture(() => writer.write(boundBody(way), "value"))
  })
  const short = conditional(tests, blocks)
  if (short !== undefined) return short

  const result = writer.fresh()
  const branches = blocks.map(({ lines, code }, at) => {
    const body = braces([...lines, `${result} = ${code}`])
    return at < tests.length ? `if (${tests[at]}) ${body}` : body
  })
  writer.line(`let ${result}: ${writer.type(type)}`)
  writer.line(branches.join(" else "))
  writer.narrow(result)
  return result
}

/** The body of the first case whose tests hold, or else `otherwise`. */
function cases(given: readonly Case[], otherwise: Term, type: UType): Meaning {
  const all = [...given, { tests: [], bindings: [], body: otherwise }]
  const ways = all.slice(0, all.findIndex(({ tests }) => tests.length === 0) + 1)
  return {
    type,
    interpret(interpreter) {
      const tests = ways.map((way) => interpreter.prepare(logical("&&", way.tests)))
      const bodies: Run[] = ways.map((way) => interpreter.prepare(boundBody(way)))
      return (input, frame) => {
        let at = 0
        while (!tests[at]!(input, frame)) at++
        return bodies[at]!(input, frame)
      }
    },
    generate: (writer) => writeCases(writer, ways, type),
  }
}

/** `condition ? yes : no`. */
export const ifElse = (condition: Term, yes: Term, no: Term, type: UType): Meaning =>
  cases([{ tests: [condition], bindings: [], body: yes }], no, type)

/** The body of the first arm whose pattern matches a value. If none does, that is a failure. */
export function matchArms(
  scrutinee: TypedBase,
  arms: readonly { readonly pattern: TypedBase; readonly body: TypedBase }[],
  type: UType,
): Meaning {
  const name: Name = { label: "subject", namespace: "temporary" }
  const failing = (expected: string): Meaning => call("failOn", variable(name), expected)
  const waysFor = (backend: Interpreter | Writer): Case[] =>
    arms.flatMap(({ pattern, body }) => {
      const matching = backend.match(pattern, variable(name))
      const isFail = body.sort === "format" && body.tag === "Fail"
      return matching === undefined
        ? []
        : [{ ...matching, body: isFail ? failing("nothing that leads to `fail`") : body }]
    })
  const choose = (ways: Case[]): Meaning => cases(ways, failing("a value that some arm matches"), type)
  return {
    interpret: (interpreter) => bind(name, scrutinee, choose(waysFor(interpreter))).interpret(interpreter),
    generate(writer) {
      // The tests must meet the subject with its whole type, whatever earlier ones have shown of it.
      const code = writer.write(scrutinee, name.label)
      const whole = writer.isExact(code) ? code : asserted(code, writer.type(scrutinee.type))
      const subject = rootOf(whole) === undefined ? writer.hold(whole, undefined, name.label) : whole
      const ways = waysFor(writer)
      if (ways.some(({ tests }) => tests.length > 0)) writer.narrow(subject)
      return writer.scoped(() => {
        writer.bind(name, subject)
        return writer.write(choose(ways))
      })
    },
  }
}
