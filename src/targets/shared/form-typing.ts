import { anyType, literal, stringType } from "../types/forms.ts"
import { substitute } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import type { Typing } from "../../inhabitation/dialect.ts"
import type { Role } from "../../inhabitation/syntax.ts"
import { ANY_CHOICE } from "./flexible.ts"
import { Inference, variablesIn } from "./inference.ts"
import type { Form } from "./table.ts"
import type { Typer } from "./typer.ts"

/** The role of a lexeme that counts as an operand: its type for each of its patterns, unless that is refused. */
export interface TypedLexeme {
  readonly id: number
  readonly types: readonly (Type | undefined)[]
}

/** A form where it is used, and what an accessor does to its result. */
export interface Use {
  readonly form: Form
  readonly typer: Typer
  readonly wrap?: ((result: Type) => Type | undefined) | undefined
}

/** A form part-way through its operands. */
export class FormTyping implements Typing<Type> {
  readonly key: string
  private readonly use: Use
  private readonly inference: Inference
  /** All the operands for a rule. Otherwise only an opaque one, which makes an operator's result opaque. */
  private readonly operands: readonly Type[]
  private knownOpen: boolean | undefined
  private foreseen: Type | null | undefined

  private constructor(use: Use, inference: Inference, operands: readonly Type[]) {
    this.use = use
    this.inference = inference
    this.operands = operands
    this.key = inference.key + operands.map(({ id }) => id).join()
  }

  /** Before anything is written, or after a receiver whose view gave the `matched` variables. */
  static start(
    use: Use,
    receiver?: Type,
    matched: ReadonlyMap<string, Type> = new Map(),
  ): FormTyping | undefined {
    const { form, typer } = use
    const inference = new Inference(typer, form, [...(form.given ?? []), ...matched])
    if (![...matched].every(([name, type]) => inference.admits(name, type))) return undefined
    return new FormTyping(use, inference, receiver && typeof form.result === "function" ? [receiver] : [])
  }

  heeds(): boolean {
    return (this.knownOpen ??= this.isOpen())
  }

  /** Whether the result depends on what is still to be written. */
  private isOpen(): boolean {
    const { result, wants, gives, classes } = this.use.form
    if (typeof result === "function") return wants !== undefined && !gives
    // A search tries every sample of a class anyway, whatever the aim.
    const isFree = (name: string) => !this.inference.fixed.has(name) && !classes?.get(name)?.samples.length
    return result.hasVariables && [...variablesIn(result)].some(isFree)
  }

  operand(role: Role, type: Type): FormTyping | undefined {
    const { form, typer } = this.use
    // An operator gives its operands no context.
    if (type === ANY_CHOICE && (form.kind === "binary_op" || form.level !== undefined)) return undefined
    const inference = this.inference.pass(type, role as Type)
    const isKept = typeof form.result === "function" || (form.kind === "binary_op" && typer.isOpaque(type))
    return inference && new FormTyping(this.use, inference, isKept ? [...this.operands, type] : this.operands)
  }

  lexeme(role: Role, match: number): FormTyping | undefined {
    if (typeof role === "string") return this
    const type = (role as TypedLexeme).types[match]
    if (!type || typeof this.use.form.result !== "function") return type && this
    return new FormTyping(this.use, this.inference, [...this.operands, type])
  }

  /** A label is an operand with a literal type, and no two in one form may be the same. */
  label(_: Role, text: string): FormTyping | undefined {
    const type = literal(stringType, text)
    if (text !== "" && this.operands.includes(type)) return undefined
    return new FormTyping(this.use, this.inference, [...this.operands, type])
  }

  wantsLabels(): readonly string[] {
    let fresh = "_"
    while (this.knownLabels().includes(fresh)) fresh += "_"
    return [fresh]
  }

  knownLabels(): readonly string[] {
    return this.operands.flatMap(({ kind, name, children }) =>
      kind === "literal" && children[0] === stringType && name ? name : [],
    )
  }

  result(): Type | undefined {
    const { form, typer, wrap } = this.use
    const type =
      this.operands.find((operand) => typer.isOpaque(operand)) ??
      (typeof form.result === "function"
        ? form.result(this.operands, typer)
        : this.inference.result(form.result))
    return type && wrap ? wrap(type) : type
  }

  foresee(): Type | undefined {
    const {
      form: { result, gives },
      wrap,
    } = this.use
    if (typeof result === "function") return gives
    if (this.foreseen !== undefined) return this.foreseen ?? undefined
    const type = substitute(result, this.inference.fixed)
    const foreseen = type.hasVariables || type.kind === "wildcard" ? undefined : wrap ? wrap(type) : type
    this.foreseen = foreseen ?? null
    return foreseen
  }

  mayBecome(aim: Type): boolean {
    const { form, typer } = this.use
    if (typeof form.result !== "function") return this.inference.resembles(form.result, aim)
    const kept = form.keeps?.(this.operands[0]!, typer)
    return !kept || typer.passes(kept, aim)
  }

  wants(role: Role, aim: Type | undefined): readonly Type[] {
    const { form, typer } = this.use
    const parameter = this.inference.parameter(role as Type)
    const extra = form.wants?.(this.operands, aim, typer) ?? []
    if (!parameter.hasVariables) return [...extra, parameter]

    const { result } = form
    const aimed =
      aim && typeof result !== "function" && result.hasVariables
        ? this.inference.aimed(result, aim)
        : undefined
    // An operand of the aim's own type can be picked out again, as in `[x][0]`. Wrapping it would breed aims.
    const kept = parameter.kind === "variable" ? aim : undefined
    const choices = Array.from(
      variablesIn(parameter),
      (name) => [name, this.choicesFor(name, aimed?.get(name) ?? kept)] as const,
    )
    // The best choices together, then the second best: trying every combination would find little more.
    const count = Math.max(...choices.map(([, types]) => types.length))
    const pick = (rank: number) =>
      new Map(choices.map(([name, types]) => [name, types[rank] ?? types[0] ?? anyType]))
    return [...extra, ...Array.from({ length: count }, (_, rank) => substitute(parameter, pick(rank)))]
  }

  wantsOnly(role: Role): boolean {
    return !this.use.form.wants && !this.inference.parameter(role as Type).hasVariables
  }

  wantsMore(aim: Type | undefined): boolean {
    const { form, typer } = this.use
    return form.wantsMore?.(this.operands, aim, typer) ?? false
  }

  private choicesFor(name: string, aim: Type | undefined): Type[] {
    const { form, typer } = this.use
    const least = this.inference.loose.get(name)
    const held = least && typer.settle(least)
    const samples = form.classes?.get(name)?.samples ?? []
    const fallbacks = samples.length > 0 ? samples : held ? [] : [typer.table.basics[0]]
    const choices = [this.heeds() ? aim : undefined, held && typer.widen(held), ...fallbacks]
    return choices.filter((type): type is Type => type !== undefined && this.inference.admits(name, type))
  }
}
