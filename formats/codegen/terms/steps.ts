// Meanings that keep the path of fields, and the counts of depth and memory.
import type { UType } from "../../index.ts"
import { effectOf, quote } from "../code.ts"
import type { Meaning, Term, Writer } from "../meaning.ts"
import { enter, leave, occupy } from "../runtime/index.ts"
import { type Fixed, type MaybeFixed, runOf } from "./fixed.ts"

/** A line of a record or a `do` block. */
export interface Step {
  /** What the path of a failure calls it. */
  readonly label: string | undefined
  /** Whether its value is kept, in a variable of that name. */
  readonly binds: boolean
  readonly value: Term
  readonly fixed: MaybeFixed
  /** If all that can go wrong with it is that the input is too short, a term for how many bytes it needs. */
  readonly extent?: (writer: Writer) => Term | undefined
}

interface FixedStep extends Omit<Step, "fixed"> {
  readonly fixed: Fixed
}

/** The steps, with each run of fixed ones gathered into an array. */
function gathered(writer: Writer, steps: readonly Step[]): (Step | FixedStep[])[] {
  const groups: (Step | FixedStep[])[] = []
  for (const step of steps) {
    const [fixed, last] = [step.fixed(writer), groups.at(-1)]
    if (fixed === undefined) groups.push(step)
    else if (Array.isArray(last)) last.push({ ...step, fixed })
    else groups.push([{ ...step, fixed }])
  }
  return groups
}

function writeRun(writer: Writer, run: readonly FixedStep[]): void {
  const { size, layout, offsets } = runOf(run)
  const at = writer.hold(
    `${writer.builtin("takeFields")}(input, ${size}, ${layout(writer)})`,
    undefined,
    "at",
  )
  run.forEach(({ label, binds, value, fixed }, index) => {
    if (!binds) return
    const code = fixed.read(writer, { data: "input.data", at, offset: offsets[index]! })
    writer.bind({ label: label! }, writer.hold(code, value.type, label))
  })
}

function writeStep(writer: Writer, { label, binds, value }: Omit<Step, "fixed">): void {
  const code = writer.write(value, label ?? "value")
  if (binds) writer.bind({ label: label! }, writer.hold(code, value.type, label))
  else for (const statement of effectOf(code)) writer.line(statement)
}

/** Steps that can fail only for want of bytes need not keep the path until one is about to. */
function writeFlat(writer: Writer, groups: readonly (Step | FixedStep[])[]): void {
  for (const group of groups) {
    if (Array.isArray(group)) {
      writeRun(writer, group)
      continue
    }
    const { label, extent } = group
    const field = `${writer.builtin("enterField")}(input, ${label === undefined ? label : quote(label)})`
    writer.line(`if (${writer.write(extent!(writer)!)} > input.end - input.at) ${field}`)
    writeStep(writer, group)
  }
}

function writeSteps(writer: Writer, steps: readonly Step[]): void {
  const groups = gathered(writer, steps)
  if (groups.every((group) => Array.isArray(group) || group.extent?.(writer)))
    return writeFlat(writer, groups)
  writer.line(`${writer.builtin("enter")}(input)`)
  let current: string | undefined
  for (const group of groups) {
    // One fixed step gains nothing from a layout.
    const step = !Array.isArray(group) ? group : group.length === 1 ? group[0] : undefined
    const label = step?.label
    if (label !== current) writer.line(`input.step = ${label === undefined ? label : quote(label)}`)
    current = label
    if (step === undefined) writeRun(writer, group as FixedStep[])
    else writeStep(writer, step)
  }
  writer.line(`${writer.builtin("leave")}(input)`)
}

/** Each step in turn, and then `result`, which sees their variables. */
export const block = (steps: readonly Step[], result: Term): Meaning => ({
  interpret: (interpreter) =>
    interpreter.scoped(() => {
      const runs = steps.map(({ label, binds, value }) => ({
        label,
        run: interpreter.prepare(value),
        slot: binds ? interpreter.bind({ label: label! }) : undefined,
      }))
      const finish = interpreter.prepare(result)
      return (input, frame) => {
        enter(input)
        for (const { label, run, slot } of runs) {
          input.step = label
          const value = run(input, frame)
          if (slot !== undefined) frame[slot] = value
        }
        leave(input)
        return finish(input, frame)
      }
    }),
  generate: (writer) =>
    writer.scoped(() => {
      writeSteps(writer, steps)
      return writer.write(result)
    }),
})

/** The type `()`. */
export const UNIT: UType = { kind: "tuple", items: [] }

/** Runs terms for their effects, and gives `()`. */
export const inTurn = (terms: readonly Term[]): Meaning => ({
  type: UNIT,
  interpret(interpreter) {
    const runs = terms.map((term) => interpreter.prepare(term))
    // Nothing looks at the value.
    if (runs.length === 1) return runs[0]!
    return (input, frame) => {
      for (const run of runs) run(input, frame)
    }
  },
  generate(writer) {
    for (const term of terms)
      for (const statement of effectOf(writer.write(term, "value"))) writer.line(statement)
    return "[]"
  },
})

/** A term whose value is counted as taking some bytes of memory. */
export const occupying = (memory: number, term: Term): Meaning => ({
  type: term.type,
  interpret(interpreter) {
    const run = interpreter.prepare(term)
    return (input, frame) => {
      occupy(input, memory)
      return run(input, frame)
    }
  },
  generate(writer) {
    writer.line(`${writer.builtin("occupy")}(input, ${memory})`)
    return writer.write(term)
  },
})

/** A term that counts as a level of nesting. */
export const nested = (body: Term): Meaning => ({
  interpret(interpreter) {
    const run = interpreter.prepare(body)
    return (input, frame) => {
      enter(input)
      const value = run(input, frame)
      leave(input)
      return value
    }
  },
  generate(writer) {
    writer.line(`${writer.builtin("enter")}(input)`)
    const value = writer.hold(writer.write(body), body.type)
    writer.line(`${writer.builtin("leave")}(input)`)
    return value
  },
})
