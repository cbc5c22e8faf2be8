import { literal, stringType } from "../types/forms.ts"
import { substitute } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import type { Binder, EdgeSet, Typing } from "../../inhabitation/dialect.ts"
import type { Role } from "../../inhabitation/syntax.ts"
import { type Binds, isBinds, LISTED } from "./binders.ts"
import { BoundNames } from "./bound-names.ts"
import { ANY_CHOICE } from "./flexible.ts"
import { Inference, NOTHING_KNOWN, variablesIn } from "./inference.ts"
import { bare, boundBy, narrowedBy } from "./narrowing.ts"
import { expectedTypes, wantedTypes } from "./operand-types.ts"
import type { Form, LanguageTable } from "./table.ts"
import type { Typer } from "./typer.ts"

/** The role of a lexeme or word that counts as an operand: its type for each of its patterns, unless that is refused. */
export interface TypedLexeme {
  readonly id: number
  readonly types: readonly (Type | undefined)[]
}

/** What the typings of all forms share. */
export interface Setting {
  readonly typer: Typer<LanguageTable>
  /** The words that no binder may take. */
  readonly reserved: readonly string[]
  /** The edges that may start an expression where a type is expected. */
  startsFor(expected: Type): EdgeSet<Type> | undefined
}

/** A form where it is used, and what an accessor does to its result. */
export interface Use {
  readonly form: Form
  readonly setting: Setting
  readonly wrap?: ((result: Type) => Type | undefined) | undefined
}

interface Progress {
  readonly inference: Inference
  /** All the operands for a rule or a flow, with their places and facts for the latter. Otherwise only an opaque one. */
  readonly noted: readonly Type[]
  readonly bound: BoundNames
  /** For a flow: the first of those names as the operands see it. */
  readonly first?: Type | undefined
}

/** A form part-way through its operands. */
export class FormTyping implements Typing<Type> {
  readonly form: Form
  readonly typer: Typer<LanguageTable>
  readonly inference: Inference
  readonly operands: readonly Type[]
  private readonly use: Use
  private readonly progress: Progress
  private knownKey: string | undefined
  private knownOpen: boolean | undefined
  private foreseen: Type | null | undefined

  private constructor(use: Use, progress: Progress) {
    const { inference, noted } = progress
    this.use = use
    this.form = use.form
    this.typer = use.setting.typer
    this.progress = progress
    this.inference = inference
    this.operands = use.form.flow ? noted.map(bare) : noted
  }

  get key(): string {
    const { inference, noted, bound, first } = this.progress
    return (this.knownKey ??= `${inference.key}${noted.map(({ id }) => id).join()}${bound.key} ${first?.id ?? ""}`)
  }

  /** Before anything is written, or after a receiver whose view gave the `matched` variables. */
  static start(
    use: Use,
    receiver?: Type,
    matched: ReadonlyMap<string, Type> = NOTHING_KNOWN,
  ): FormTyping | undefined {
    const {
      form,
      setting: { typer },
    } = use
    const inference = new Inference(
      typer,
      form,
      form.given && matched.size > 0 ? new Map([...form.given, ...matched]) : (form.given ?? matched),
    )
    for (const [name, type] of matched) if (!inference.admits(name, type)) return undefined
    const noted = receiver && (typeof form.result === "function" || form.flow) ? [receiver] : []
    return new FormTyping(use, { inference, noted, bound: BoundNames.NONE })
  }

  heeds(): boolean {
    return (this.knownOpen ??= this.isOpen())
  }

  /** Whether the result depends on what is still to be written. */
  private isOpen(): boolean {
    const { result, wants, gives, classes } = this.form
    if (typeof result === "function") return wants !== undefined && !gives
    // A search tries every sample of a class anyway, whatever the aim.
    const isFree = (name: string) => !this.inference.fixed.has(name) && !classes?.get(name)?.samples.length
    return result.hasVariables && [...variablesIn(result)].some(isFree)
  }

  word(role: Role): FormTyping | undefined {
    if (typeof role !== "string" && "types" in role) return this.lexeme(role, 0)
    if (!isBinds(role)) return this
    return role.type
      ? this.bind(role.name!, role)
      : new FormTyping(this.use, { ...this.progress, bound: BoundNames.NONE })
  }

  operand(role: Role, noted: Type): FormTyping | undefined {
    const { form, typer } = this
    const type = bare(noted)
    if (isBinds(role)) return this.with(type)
    // An operator gives its operands no context.
    if (type === ANY_CHOICE && (form.kind === "binary_op" || form.level !== undefined)) return undefined
    if (form.flow?.admits?.([...this.progress.noted, noted], typer) === false) return undefined
    const inference = this.inference.pass(type, patternOf(role))
    if (!inference) return undefined
    const isKept = typeof form.result === "function" || (form.kind === "binary_op" && typer.isOpaque(type))
    return this.with(form.flow ? noted : isKept ? type : undefined, inference)
  }

  lexeme(role: Role, match: number): FormTyping | undefined {
    if (typeof role === "string") return this
    const type = (role as TypedLexeme).types[match]
    return type && (typeof this.form.result === "function" ? this.with(type) : this)
  }

  /** A label that binds nothing is an operand with a literal type, and no two in one form may be the same. */
  label(role: Role, text: string): FormTyping | undefined {
    if (isBinds(role))
      return !role.isCapture && this.use.setting.reserved.includes(text) ? undefined : this.bind(text, role)
    if (typeof role !== "string" && (role as Type).kind === "field")
      return (role as Type).name === text ? this : undefined
    const type = literal(stringType, text)
    return text !== "" && this.operands.includes(type) ? undefined : this.with(type)
  }

  wantsLabels(role: Role): readonly string[] {
    if (isBinds(role) && role.isMention) return this.progress.bound.texts.slice(0, 1)
    const known = this.knownLabels(role)
    if (role === LISTED) return known
    let count = (isBinds(role) && role.firstNumber) || 0
    // A binding of the scope is unlikely to have such a name.
    while (known.includes(`_${count}`)) count++
    return [`_${count}`]
  }

  knownLabels(role: Role): readonly string[] {
    if (isBinds(role)) return [...this.use.setting.reserved, ...this.progress.bound.texts.filter(Boolean)]
    const listed = this.form.labels?.(this.operands, role, this.typer) ?? []
    if (role === LISTED) return listed
    const taken = this.operands.flatMap(({ kind, name, children }) =>
      kind === "literal" && children[0] === stringType && name ? name : [],
    )
    return [...listed, ...taken]
  }

  binder(_: Role, depth: number): Binder<Type> | undefined {
    const { form, typer, progress } = this
    const facts = form.flow?.assumes?.(progress.noted, typer) ?? []
    const outside = form.outside?.(this.operands, typer)
    if (facts.length === 0 && progress.bound.isEmpty && !outside) return undefined
    const bindings = [...boundBy(facts), ...progress.bound.fields(this)].map(
      ({ name, children: [declared] }, at) => ({
        namespace: "",
        name,
        type: typer.ofName(declared!, `${depth}.${at}`),
      }),
    )
    const narrowed = facts.length > 0 ? (type: Type) => narrowedBy(facts, type) : outside
    const first = form.flow?.result && bindings[0]?.type
    const typing = first ? new FormTyping(this.use, { ...progress, first }) : this
    const opened = form.opens && this.use.setting.startsFor(form.opens)
    const starts = opened && ((names: readonly string[]) => opened.beside?.(names) ?? opened)
    return { bindings, narrowed, starts, depth: depth + Math.sign(bindings.length), typing, isSearched: true }
  }

  startsFor(role: Role, aims: readonly Type[]): readonly EdgeSet<Type>[] {
    const expected = expectedTypes(this.inference.parameter(patternOf(role)), aims, this)
    return expected.flatMap((type) => this.use.setting.startsFor(type) ?? [])
  }

  result(): Type | undefined {
    const { form, typer, use, operands } = this
    const { noted, bound, first } = this.progress
    const own =
      (form.takesUnknown ? undefined : operands.find((operand) => typer.isOpaque(operand))) ??
      (typeof form.result === "function" ? form.result(operands, typer) : this.inference.result(form.result))
    if (!own || bound.refuses(this)) return undefined
    const type = use.wrap ? use.wrap(own) : own
    return type && (form.flow?.result?.(type, noted, typer, bound.fields(this), first) ?? type)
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
    const { form, typer } = this
    if (form.mayGive) return form.mayGive(aim, typer)
    if (typeof form.result !== "function") return this.inference.resembles(form.result, aim)
    const kept = form.keeps?.(this.operands[0]!, typer)
    return !kept || typer.passes(kept, aim)
  }

  wants(role: Role, aim: Type | undefined): readonly Type[] {
    const { form, typer } = this
    const parameter = this.inference.parameter(patternOf(role))
    const extra = form.wants?.(this.operands, aim, typer) ?? []
    if (!parameter.hasVariables) return [...extra, parameter]
    return [...extra, ...wantedTypes(parameter, this.heeds() ? aim : undefined, this)]
  }

  wantsOnly(role: Role): boolean {
    return !this.form.wants && !this.inference.parameter(patternOf(role)).hasVariables
  }

  wantsMore(aim: Type | undefined): boolean {
    const { form, typer } = this
    return form.wantsMore?.(this.operands, aim, typer) ?? false
  }

  private with(operand: Type | undefined, inference = this.inference): FormTyping {
    const { noted, bound, first } = this.progress
    return new FormTyping(this.use, { inference, noted: operand ? [...noted, operand] : noted, bound, first })
  }

  private bind(name: string, role: Binds): FormTyping | undefined {
    const { bound, noted } = this.progress
    if (role.isMention) return bound.texts[0] === name && name !== "" ? this : undefined
    if (name === this.typer.table.discard) return this
    const more = bound.with(name, role, noted.length)
    return more && new FormTyping(this.use, { ...this.progress, bound: more })
  }
}

/** An operand's role is the pattern that it is passed to, or a field of that type. */
function patternOf(role: Role): Type {
  const type = role as Type
  return type.kind === "field" ? type.children[0]! : type
}
