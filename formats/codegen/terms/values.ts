// Meanings that build values and take them apart.
import type { UType } from "../../index.ts"
import { accessor, asserted, bracket, operand, property, quote } from "../code.ts"
import type { Meaning, Term, Writer } from "../meaning.ts"
import { valueTypeOf } from "../representation.ts"

/** A value that can be written as a literal. */
export type Scalar = number | bigint | boolean | string | null

/** A value as TypeScript. */
function literal(value: Scalar): string {
  if (typeof value === "string") return quote(value)
  if (typeof value !== "number" && typeof value !== "bigint") return String(value)
  // A long number that is nearly a power of two is a mask or a bound, and reads best in hexadecimal.
  const hex = value.toString(16)
  const text = /^[137]?ff+$|^[1248]0{3,}$/.test(hex) ? `0x${hex}` : String(value)
  return typeof value === "bigint" ? `${text}n` : text
}

/** A value that is known beforehand. */
export const constant = (value: Scalar): Meaning => ({
  interpret: () => () => value,
  generate: () => literal(value),
})

/** An array of the terms' values, which is also what a tuple is. */
export const array = (items: readonly Term[]): Meaning => ({
  interpret(interpreter) {
    const runs = items.map((item) => interpreter.prepare(item))
    return (input, frame) => runs.map((run) => run(input, frame))
  },
  generate: (writer) => bracket("[", writer.writeAll(items), "]"),
})

/** An object with these properties. */
export const object = (fields: readonly { readonly label: string; readonly value: Term }[]): Meaning => ({
  interpret(interpreter) {
    const runs = fields.map(({ label, value }) => ({ label, run: interpreter.prepare(value) }))
    // In a copy of this, even `__proto__` is an own property, and can be assigned.
    const blank: Record<string, unknown> = Object.fromEntries(fields.map(({ label }) => [label, null]))
    return (input, frame) => {
      const record = { ...blank }
      for (const { label, run } of runs) record[label] = run(input, frame)
      return record
    }
  },
  generate(writer) {
    const codes = writer.writeAll(fields.map(({ value }) => value))
    const properties = fields.map(({ label }, at) => property(label, codes[at]!))
    return bracket("{", properties, "}")
  },
})

/** A term that the interpreter runs as it is, and whose expression the generator rewrites. */
export const respelled = (term: Term, rewrite: (code: string, writer: Writer) => string): Meaning => ({
  type: term.type,
  interpret: (interpreter) => interpreter.prepare(term),
  generate: (writer) => rewrite(writer.write(term), writer),
})

/** A term whose type TypeScript is told. */
export const cast = (term: Term, type: UType): Meaning =>
  respelled(term, (code, writer) => asserted(code, writer.type(type)))

/** A term that stands where nothing says its type, so that TypeScript is told if it might infer another. */
export function exact(term: Term): Term {
  const type = valueTypeOf(term)
  if (type === undefined || type.kind === "base") return term
  return respelled(term, (code, writer) => (writer.isExact(code) ? code : asserted(code, writer.type(type))))
}

/** A property of an object, or an item of an array. */
export const member = (subject: Term, key: string | number): Meaning => ({
  interpret(interpreter) {
    const run = interpreter.prepare(subject)
    return (input, frame) => (run(input, frame) as Record<string | number, unknown>)[key]
  },
  generate: (writer) => operand(writer.write(exact(subject))) + accessor(key),
})

/** An element of a sequence that is known to have it. */
export const element = (seq: Term, index: number): Meaning =>
  respelled(member(seq, index), (code) => `${code}!`)

/** The position in the input. */
export const position: Meaning = { interpret: () => (input) => input.at, generate: () => "input.at" }

/** A term with no variables, whose value is made once. Its type is the built-in one of a name. */
export const once = (name: string, term: Term, type: string): Meaning => ({
  interpret(interpreter) {
    const run = interpreter.prepare(term)
    let value: unknown
    return (input, frame) => (value ??= run(input, frame))
  },
  generate: (writer) => writer.hoist(name, writer.write(term), writer.builtin(type)),
})
