import { type BaseType, baseType, type ElemSet, elemSet, type Labelled, type UType } from "uvar/solver"
import type { Operator } from "./syntax.ts"

/** The types without parts. */
export const bases: Readonly<Record<"Int" | "Float" | "Bool", BaseType>> = {
  Int: baseType("Int"),
  Float: baseType("Float"),
  Bool: baseType("Bool"),
}

/** The types of `1` and of arithmetic: Int, unless something asks for Float. */
export const numbers: ElemSet = elemSet([bases.Int, bases.Float], bases.Int)

/** The operators that give a Bool. The others give the type of their operands. */
export const comparisons: ReadonlySet<Operator> = new Set(["==", "<"])

/** `from -> to`. */
export const arrow = (from: UType, to: UType): UType => ({ kind: "named", name: "->", args: [from, to] })

/** Types are graphs, and can be exponentially long when written out. */
const PART_LIMIT = 60

/** Makes a function that writes types as ML does. It numbers the variables that no annotation names. */
export function typePrinter(): (type: UType) => string {
  const names = new Map<UType, string>()
  let parts = 0
  const nameOf = (type: UType): string => {
    if (!names.has(type)) names.set(type, `'${names.size + 1}`)
    return names.get(type)!
  }
  const fieldsOf = (fields: readonly Labelled<UType>[]) =>
    fields.map((each) => `${each.label}: ${write(each.value)}`)

  function write(type: UType, isOperand = false): string {
    if (++parts > PART_LIMIT) return "…"
    switch (type.kind) {
      case "base":
        return type.name
      case "named": {
        const text = `${write(type.args[0]!, true)} -> ${write(type.args[1]!)}`
        return isOperand ? `(${text})` : text
      }
      case "record":
        return `{${fieldsOf(type.fields).join(", ")}}`
      case "variant": {
        const cases = type.cases.map(({ label, value }) => `#${label} ${write(value, true)}`)
        return `<${[...cases, ...(type.open ? [".."] : [])].join(" | ")}>`
      }
      case "var": {
        const { bound } = type
        if (bound.kind === "record") return `{${[...fieldsOf(bound.fields), ".."].join(", ")}}`
        if (bound.kind === "rigid") return bound.name
        return bound.kind === "elem" ? `${nameOf(type)}:Num` : nameOf(type)
      }
      default:
        return "…"
    }
  }
  return (type) => {
    parts = 0
    return write(type)
  }
}
