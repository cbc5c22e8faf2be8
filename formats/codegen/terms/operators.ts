// Meanings that are JavaScript's own operators and functions.
import type { UType } from "../../index.ts"
import { asserted, braces, negated, operand, outline } from "../code.ts"
import type { Meaning, Run, Term, Writer } from "../meaning.ts"

// These serve for bigints as well.
const operators = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "===": (a, b) => a === b,
  "!==": (a, b) => a !== b,
} satisfies Record<string, (a: number, b: number) => unknown>

const natives = {
  Number,
  BigInt,
  "Math.fround": Math.fround,
  "Math.trunc": Math.trunc,
  "BigInt.asIntN": BigInt.asIntN,
  "BigInt.asUintN": BigInt.asUintN,
}

/** One of JavaScript's binary operators. */
type Operator = keyof typeof operators

/** `left operator right`. */
export const infix = (left: Term, operator: Operator, right: Term): Meaning => ({
  interpret(interpreter) {
    const [apply, a, b] = [operators[operator], interpreter.prepare(left), interpreter.prepare(right)]
    return (input, frame) => apply(a(input, frame) as number, b(input, frame) as number)
  },
  generate: (writer) => writer.writeAll([left, right]).map(operand).join(` ${operator} `),
})

/** A test for equality. TypeScript refuses one whose outcome it knows, so it is kept from knowing. */
export const equality = (left: Term, operator: "===" | "!==", right: Term, type: UType): Meaning => ({
  ...infix(left, operator, right),
  generate(writer) {
    const codes = writer.writeAll([left, right])
    const known = !codes.some((code) => writer.isExact(code))
    for (const code of codes) writer.narrow(code)
    if (known) codes[0] = asserted(codes[0]!, writer.type(type))
    return codes.map(operand).join(` ${operator} `)
  },
})

/** A call of one of JavaScript's functions on numbers. */
export const native = (name: keyof typeof natives, ...args: Term[]): Meaning => ({
  interpret(interpreter) {
    const apply = natives[name] as (a: unknown, b: unknown) => unknown
    const [a, b] = args.map((arg) => interpreter.prepare(arg)) as [Run, Run?]
    return (input, frame) => apply(a(input, frame), b?.(input, frame))
  },
  generate: (writer) => `${name}(${writer.writeAll(args).join(", ")})`,
})

/** `!condition`. */
export const not = (condition: Term): Meaning => ({
  interpret(interpreter) {
    const run = interpreter.prepare(condition)
    return (input, frame) => !run(input, frame)
  },
  generate: (writer) => negated(writer.write(condition)),
})

/** A term as an expression alone, for a place where no statement can stand before it. */
export function expressionOf(writer: Writer, term: Term): string {
  const { lines, code } = writer.capture(() => writer.write(term))
  return lines.length === 0 ? code : `(() => ${braces([...lines, `return ${code}`])})()`
}

/** Conditions joined by `&&` or `||`, each evaluated only if those before it leave the outcome open. */
export const logical = (operator: "&&" | "||", conditions: readonly Term[]): Meaning => ({
  interpret(interpreter) {
    const runs = conditions.map((condition) => interpreter.prepare(condition))
    const decisive = operator === "||"
    return (input, frame) => {
      for (const run of runs) if (run(input, frame) === decisive) return decisive
      return !decisive
    }
  },
  generate(writer) {
    const codes = conditions.map((each, at) => (at === 0 ? writer.write(each) : expressionOf(writer, each)))
    if (codes.length <= 1) return codes[0] ?? String(operator === "&&")
    const looser = operator === "&&" ? / (\?|\|\|) / : / \? /
    return codes.map((code) => (looser.test(outline(code)) ? `(${code})` : code)).join(` ${operator} `)
  },
})
