import type { UType } from "../index.ts"
import { braces, bracket, indent, outline, propertyName, quote } from "./code.ts"
import { type Names, pascalCase, typeName } from "./names.ts"
import type { Program } from "./program.ts"
import { isAdded, isBig, isBoxed, isBytes, isOption, partsOf, unfolded } from "./representation.ts"

/** A type that would be longer gets a name, which keeps the output linear however types are shared. */
const MAX_INLINE = 60

const scalars: ReadonlyMap<string, string> = new Map([
  ...["U8", "U16", "U32", "I8", "I16", "I32", "F32", "F64"].map((name) => [name, "number"] as const),
  ["Bool", "boolean"],
  ["Char", "string"],
  ["Text", "string"],
])

/** A type to be written, with what to call it: its definition, and the nearest label above it. */
interface Task {
  readonly type: UType
  readonly owner: string
  readonly label: string
}

function labelsOf(type: UType): readonly { readonly label: string }[] {
  return type.kind === "record" ? type.fields : type.kind === "variant" ? type.cases : []
}

/** Spells types in TypeScript, and collects the declarations of those that have names. */
export class TypeWriter {
  readonly declarations: string[] = []
  private readonly program: Program
  private readonly names: Names
  private readonly helper: (name: string) => string
  private readonly spellings = new Map<UType, string>()
  /** Types with one structure share a name, even if inference never met them together. */
  private readonly namesByBody = new Map<string, string>()
  private readonly definitionNames: readonly string[]
  /** For each type that a definition has, the first such definition's name. */
  private readonly firstNames = new Map<UType, string>()

  /** Declares a type for each definition. */
  constructor(program: Program, names: Names, helper: (name: string) => string) {
    this.program = program
    this.names = names
    this.helper = helper
    const { definitions, typeNames } = program.checked
    this.definitionNames = definitions.map(({ name }) => names.claim(typeName(name)))
    definitions.forEach(({ name, type }, index) => {
      const own = this.definitionNames[index]!
      if (!this.firstNames.has(type)) this.firstNames.set(type, own)
      if (typeNames.get(type) === name && !this.spellings.has(type)) this.spellings.set(type, own)
    })
    definitions.forEach(({ type }, index) => {
      const own = this.definitionNames[index]!
      if (this.spellings.get(type) !== own) {
        this.declarations.push(`export type ${own} = ${this.spell(type, own)}`)
        return
      }
      const at = this.declarations.push("") - 1
      this.spellAll(this.tasksUnder({ type, owner: own, label: "" }))
      this.declarations[at] = this.declaration(own, type, this.body(type))
    })
  }

  /** The name of a definition's type. */
  nameOf(definition: number): string {
    return this.definitionNames[definition]!
  }

  /** A type's spelling. Any part of it that needs a name gets one that starts with `owner`. */
  spell(type: UType, owner: string): string {
    this.spellAll([{ type, owner, label: "" }])
    return this.spellings.get(type)!
  }

  /** The parts of a type that are not spelled yet, the first last. */
  private tasksUnder({ type, owner, label }: Task): Task[] {
    const labels = labelsOf(type)
    const unlabelled = type.kind === "seq" && !label.endsWith(" item") ? `${label} item` : label
    const tasks = partsOf(type).map((part, at) => ({
      type: part,
      owner,
      label: labels[at]?.label ?? unlabelled,
    }))
    return tasks.filter((task) => !this.spellings.has(task.type)).reverse()
  }

  /** Types can be deeper than the call stack. */
  private spellAll(stack: Task[]): void {
    for (let task = stack.at(-1); task !== undefined; task = stack.at(-1)) {
      const { type } = task
      const waiting = this.spellings.has(type) ? [] : this.tasksUnder(task)
      for (const part of waiting) stack.push(part)
      if (waiting.length > 0) continue
      if (!this.spellings.has(type)) this.spellings.set(type, this.reference(task))
      stack.pop()
    }
  }

  private reference({ type, owner, label }: Task): string {
    const body = this.body(type)
    if (body.length <= MAX_INLINE && !body.includes("\n")) return body
    let name = this.namesByBody.get(body)
    if (name === undefined) {
      name = this.names.claim(owner + (pascalCase(label) || "Part"))
      this.namesByBody.set(body, name)
      this.declarations.push(this.declaration(name, type, body))
    }
    return name
  }

  private declaration(name: string, type: UType, body: string): string {
    if (type.kind === "record") return `export interface ${name} ${body}`
    return `export type ${name} =${body.startsWith("\n") ? "" : " "}${body}`
  }

  /** One level of a type, whose parts are spelled already. */
  private body(type: UType): string {
    const parts = partsOf(type).map((part) => this.spellings.get(part)!)
    switch (type.kind) {
      case "base":
        if (isAdded(type)) return this.program.addedType(type.name, [])
        if (type.name === "View") return this.helper("View")
        return isBig(type) ? "bigint" : scalars.get(type.name)!
      case "tuple":
        return bracket("[", parts, "]")
      case "record":
        return braces(type.fields.map(({ label }, at) => `${propertyName(label)}: ${parts[at]}`))
      case "variant": {
        const built = type.cases.flatMap(({ label, value }, at) =>
          value.kind === "empty" ? [] : [`| { tag: ${quote(label)}; value: ${parts[at]} }`],
        )
        return built.length === 0 ? "never" : `\n${indent(built)}`
      }
      case "seq":
        if (isBytes(type)) return "Uint8Array"
        return outline(parts[0]!).includes(" ") ? `(${parts[0]})[]` : `${parts[0]}[]`
      case "named":
        if (isOption(type)) return `${isBoxed(type) ? `{ some: ${parts[0]} }` : parts[0]} | null`
        return type.name === "Phantom" ? "[]" : this.program.addedType(type.name, parts)
      case "recursive":
        return this.spellings.get(unfolded(type)) ?? this.firstNames.get(unfolded(type))!
      default:
        return "never"
    }
  }
}
