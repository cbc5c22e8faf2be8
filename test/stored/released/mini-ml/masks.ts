/** What may be written in a hole: the language's forms, as a table of signatures. */
import { type Form, formRecognizer, type Literal } from "uvar"
import type { Recognizer } from "uvar/mask"
import { type Labelled, typeVariable, type UType } from "uvar/solver"
import type { Hole } from "./check.ts"
import { type Operator, operators } from "./syntax.ts"
import { arrow, bases, comparisons, numbers } from "./types.ts"

const [a, b, number] = [typeVariable(), typeVariable(), typeVariable(numbers)]
const APPLICATION = 4
const atom = (type: UType) => ({ type, precedence: Infinity })

const literals: readonly Literal[] = [
  { pattern: String.raw`\d+`, type: number },
  { pattern: String.raw`\d+\.\d+`, type: bases.Float },
  { pattern: "true|false", type: bases.Bool },
]

const fixedForms: readonly Form[] = [
  { syntax: ["(", { type: a }, ")"], type: a },
  { syntax: ["if", { type: bases.Bool }, "then", { type: a }, "else", { type: a }], precedence: 0, type: a },
  { syntax: [{ type: arrow(a, b), precedence: APPLICATION }, atom(a)], precedence: APPLICATION, type: b },
  ...Object.entries(operators).map(([symbol, precedence]) => ({
    syntax: [{ type: number, precedence }, symbol, { type: number, precedence: precedence + 1 }],
    precedence,
    type: comparisons.has(symbol as Operator) ? bases.Bool : number,
  })),
]

function recordForms(labels: readonly string[]): Form[] {
  const fields = labels.map((label) => ({ label, value: typeVariable() }))
  const written = fields.flatMap(({ label, value }) => [",", label, "=", { type: value }]).slice(1)
  return [
    { syntax: ["{", ...written, "}"], type: { kind: "record", fields } },
    ...fields.map((field) => ({
      syntax: [atom(typeVariable([field])), `.${field.label}`],
      type: field.value,
    })),
  ]
}

const variantForm = (label: string): Form => ({
  syntax: [`#${label}`, atom(a)],
  precedence: APPLICATION,
  type: { kind: "variant", cases: [{ label, value: a }], open: true },
})

function labelledParts(type: UType): readonly Labelled<UType>[] | undefined {
  if (type.kind === "variant") return type.cases
  const record = type.kind === "var" ? type.bound : type
  return record.kind === "record" ? record.fields : undefined
}

/** The forms that build and take apart the records and variants within some types. */
function labelledForms(roots: readonly UType[]): Form[] {
  const forms = new Map<string, Form>()
  const types = new Set(roots)
  for (const type of types) {
    const parts = labelledParts(type)
    for (const part of type.kind === "named" ? type.args : (parts ?? []).map(({ value }) => value))
      types.add(part)
    if (parts === undefined) continue
    const labels = parts.map(({ label }) => label)
    for (const form of type.kind === "variant" ? labels.map(variantForm) : recordForms(labels)) {
      forms.set(form.syntax.filter((piece) => typeof piece === "string").join(" "), form)
    }
  }
  return [...forms.values()]
}

/** The expressions without binders that may fill a hole. */
export function fillings({ goal, bindings }: Hole): Recognizer {
  const types = [goal, ...Array.from(bindings.values(), ({ type }) => type)]
  return formRecognizer({
    goal,
    bindings,
    literals,
    forms: [...fixedForms, ...labelledForms(types)],
    reserved: ["->"],
  })
}
