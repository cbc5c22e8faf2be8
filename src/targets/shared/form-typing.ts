import { anyType, field, literal, parametersOf, stringType, tuple } from "../types/forms.ts"
import { substitute } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import type { Binder, EdgeSet, Typing } from "../../inhabitation/dialect.ts"
import type { Role } from "../../inhabitation/syntax.ts"
import { type Binds, isBinds, LISTED } from "./binders.ts"
import { ANY_CHOICE, hasFlexible } from "./flexible.ts"
import { Inference, variablesIn } from "./inference.ts"
import { bare, boundBy, narrowedBy } from "./narrowing.ts"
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
  startsFor(expected: Type): (EdgeSet<Type> & { beside(names: readonly string[]): EdgeSet<Type> }) | undefined
}

/** A form where it is used, and what an accessor does to its result. */
export interface Use {
  readonly form: Form
  readonly setting: Setting
  readonly wrap?: ((result: Type) => Type | undefined) | undefined
}

/** A name that a form has bound, after so many of its operands. */
interface Bound {
  readonly name: string
  readonly role: Binds
  readonly position: number
}

interface Progress {
  readonly inference: Inference
  /** All the operands for a rule or a flow, with their places and facts for the latter. Otherwise only an opaque one. */
  readonly noted: readonly Type[]
  readonly bound: readonly Bound[]
  /** For a flow: the first of those names as the operands see it. */
  readonly first?: Type | undefined
}

/** The most types that are tried for a lambda's parameter which only a later argument decides. */
const GUESS_LIMIT = 8

/** A form part-way through its operands. */
export class FormTyping implements Typing<Type> {
  readonly key: string
  private readonly use: Use
  private readonly typer: Typer<LanguageTable>
  private readonly progress: Progress
  private readonly inference: Inference
  private readonly operands: readonly Type[]
  private knownOpen: boolean | undefined
  private foreseen: Type | null | undefined

  private constructor(use: Use, progress: Progress) {
    const { inference, noted, bound } = progress
    this.use = use
    this.typer = use.setting.typer
    this.progress = progress
    this.inference = inference
    this.operands = use.form.flow ? noted.map(bare) : noted
    this.key = inference.key + noted.map(({ id }) => id).join()
    for (const { name, role, position } of bound) this.key += ` ${name}:${role.id}@${position}`
    if (progress.first) this.key += ` ${progress.first.id}`
  }

  /** Before anything is written, or after a receiver whose view gave the `matched` variables. */
  static start(
    use: Use,
    receiver?: Type,
    matched: ReadonlyMap<string, Type> = new Map(),
  ): FormTyping | undefined {
    const {
      form,
      setting: { typer },
    } = use
    const inference = new Inference(typer, form, [...(form.given ?? []), ...matched])
    if (![...matched].every(([name, type]) => inference.admits(name, type))) return undefined
    const noted = receiver && (typeof form.result === "function" || form.flow) ? [receiver] : []
    return new FormTyping(use, { inference, noted, bound: [] })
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

  word(role: Role): FormTyping | undefined {
    if (typeof role !== "string" && "types" in role) return this.lexeme(role, 0)
    if (!isBinds(role)) return this
    return role.type ? this.bind(role.name!, role) : new FormTyping(this.use, { ...this.progress, bound: [] })
  }

  operand(role: Role, noted: Type): FormTyping | undefined {
    const {
      use: { form },
      typer,
    } = this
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
    return type && (typeof this.use.form.result === "function" ? this.with(type) : this)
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
    if (isBinds(role) && role.isMention) return this.progress.bound.slice(0, 1).map(({ name }) => name)
    const known = this.knownLabels(role)
    if (role === LISTED) return known
    let count = (isBinds(role) && role.firstNumber) || 0
    // A binding of the scope is unlikely to have such a name.
    while (known.includes(`_${count}`)) count++
    return [`_${count}`]
  }

  knownLabels(role: Role): readonly string[] {
    if (isBinds(role))
      return [...this.use.setting.reserved, ...this.progress.bound.flatMap(({ name }) => name || [])]
    const listed = this.use.form.labels?.(this.operands, role, this.typer) ?? []
    if (role === LISTED) return listed
    const taken = this.operands.flatMap(({ kind, name, children }) =>
      kind === "literal" && children[0] === stringType && name ? name : [],
    )
    return [...listed, ...taken]
  }

  binder(_: Role, depth: number): Binder<Type> | undefined {
    const {
      use: { form },
      typer,
      progress,
    } = this
    const facts = form.flow?.assumes?.(progress.noted, typer) ?? []
    const outside = form.outside?.(this.operands, typer)
    if (facts.length + progress.bound.length === 0 && !outside) return undefined
    const bindings = [...boundBy(facts), ...this.names].map(({ name, children: [declared] }, at) => ({
      namespace: "",
      name,
      type: typer.ofName(declared!, `${depth}.${at}`),
    }))
    const narrowed = facts.length > 0 ? (type: Type) => narrowedBy(facts, type) : outside
    const first = form.flow?.result && bindings[0]?.type
    const typing = first ? new FormTyping(this.use, { ...progress, first }) : this
    const opened = form.opens && this.use.setting.startsFor(form.opens)
    const starts = opened && ((names: readonly string[]) => opened.beside(names))
    return { bindings, narrowed, starts, depth: depth + Math.sign(bindings.length), typing, isSearched: true }
  }

  startsFor(role: Role, aims: readonly Type[]): readonly EdgeSet<Type>[] {
    const {
      use: { setting },
      typer,
      inference,
    } = this
    if (!typer.table.expecting) return []
    const pattern = inference.parameter(patternOf(role))
    if (pattern.kind === "variable" && !inference.loose.has(pattern.name)) return []
    const signature = pattern.hasVariables ? typer.signatureOf(pattern) : undefined
    const guessed = signature && variablesIn(tuple(parametersOf(signature)))
    const isOpen = guessed && [...guessed].some((name) => !inference.loose.has(name))
    if (isOpen && typer.table.readsArgumentsInOrder) return []
    // In `reduce((sum, x) => …, 0)` only the next argument tells the type of `sum`.
    const guesses = isOpen
      ? [...new Set([...aims, ...typer.table.basics, ...inference.fixed.values()])].filter(
          (each) => !hasFlexible(each),
        )
      : [ANY_CHOICE]
    const kept = guesses.length > GUESS_LIMIT ? guesses.slice(-GUESS_LIMIT) : guesses
    return kept.flatMap(
      (guess) =>
        setting.startsFor(inference.known(pattern, (name) => (guessed?.has(name) ? guess : ANY_CHOICE))) ??
        [],
    )
  }

  result(): Type | undefined {
    const {
      use: { form, wrap },
      typer,
    } = this
    const own =
      (form.takesUnknown ? undefined : this.operands.find((operand) => typer.isOpaque(operand))) ??
      (typeof form.result === "function"
        ? form.result(this.operands, typer)
        : this.inference.result(form.result))
    if (own && this.progress.bound.some((each) => this.typeOf(each) === null)) return undefined
    const type = own && wrap ? wrap(own) : own
    return (
      type && (form.flow?.result?.(type, this.progress.noted, typer, this.names, this.progress.first) ?? type)
    )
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
    const {
      use: { form },
      typer,
    } = this
    if (form.mayGive) return form.mayGive(aim, typer)
    if (typeof form.result !== "function") return this.inference.resembles(form.result, aim)
    const kept = form.keeps?.(this.operands[0]!, typer)
    return !kept || typer.passes(kept, aim)
  }

  wants(role: Role, aim: Type | undefined): readonly Type[] {
    const {
      use: { form },
      typer,
    } = this
    const parameter = this.inference.parameter(patternOf(role))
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
    return !this.use.form.wants && !this.inference.parameter(patternOf(role)).hasVariables
  }

  wantsMore(aim: Type | undefined): boolean {
    const {
      use: { form },
      typer,
    } = this
    return form.wantsMore?.(this.operands, aim, typer) ?? false
  }

  private with(operand: Type | undefined, inference = this.inference): FormTyping {
    const { noted, bound, first } = this.progress
    return new FormTyping(this.use, { inference, noted: operand ? [...noted, operand] : noted, bound, first })
  }

  private bind(name: string, role: Binds): FormTyping | undefined {
    const { bound, noted } = this.progress
    if (role.isMention) return bound[0]?.name === name && name !== "" ? this : undefined
    if (name === this.typer.table.discard) return this
    if (name !== "" && bound.some((each) => each.name === name)) return undefined
    return new FormTyping(this.use, {
      ...this.progress,
      bound: [...bound, { name, role, position: noted.length }],
    })
  }

  /** The names that are in scope by now, as fields. */
  private get names(): Type[] {
    return this.progress.bound.flatMap((bound) => {
      const type = this.typeOf(bound)
      return type && bound.name !== "" ? field(bound.name, type) : []
    })
  }

  private typeOf({ name, role, position }: Bound): Type | null | undefined {
    const { operands, typer } = this
    return typeof role.type === "function"
      ? role.type(operands.slice(0, position), operands.slice(position), typer, name)
      : this.inference.known(role.type!, () => anyType)
  }

  private choicesFor(name: string, aim: Type | undefined): Type[] {
    const {
      use: { form },
      typer,
    } = this
    const least = this.inference.loose.get(name)
    const held = least && typer.settle(least)
    const samples = form.classes?.get(name)?.samples ?? []
    const fallbacks = samples.length > 0 ? samples : held ? [] : [typer.table.basics[0]]
    const choices = [this.heeds() ? aim : undefined, held && typer.widen(held), ...fallbacks]
    return choices.filter((type): type is Type => type !== undefined && this.inference.admits(name, type))
  }
}

/** An operand's role is the pattern that it is passed to, or a field of that type. */
function patternOf(role: Role): Type {
  const type = role as Type
  return type.kind === "field" ? type.children[0]! : type
}
