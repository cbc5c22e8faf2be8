/** A language's table and a scope's bindings, as the edges that the engine walks. */
import { anyType } from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import { DOT, type EdgeStore, IN_CHAIN } from "./edge-store.ts"
import { ATOM, constantTyping, type Dialect, type Edge, type Spacing } from "./engine/dialect.ts"
import { spell } from "./engine/syntax.ts"
import { ANY_CHOICE, isContextual } from "./flexible.ts"
import { FormIndex } from "./form-index.ts"
import type { Standard } from "./standard.ts"
import type { Accessor, Form, LanguageTable } from "./table.ts"
import type { Typer } from "./typer.ts"

/** What an expression may use, beyond the standard. */
export interface LanguageScope {
  readonly standard: Standard
  readonly store: EdgeStore
  readonly bindings: ReadonlyMap<string, Type>
  /** The names that stand for no standard function or constant here. */
  readonly hiding: ReadonlySet<string> | ReadonlyMap<string, Type>
  /** The types in the goals, bindings and declarations, with their parts. */
  readonly mentioned: ReadonlySet<Type>
  readonly forms: readonly Form[]
  /** It has no bindings, and stands for what many scopes share. */
  readonly isCommon?: boolean
  /** When a goal is not understood, any name may be what makes it, and has this type. */
  readonly freeNameType?: Type | undefined
}

/** The name that a binding must have to hide a form. */
function nameIn({ pattern }: Form, { classesAreValues }: LanguageTable): string {
  const start = classesAreValues ? pattern.replace(/^new /, "") : pattern
  return /^[\w$]+(?![\w$!:"'])/.exec(start)?.[0] ?? ""
}

export class LanguageDialect implements Dialect<Type> {
  readonly hasSubtypes = true
  readonly spacing: Spacing
  readonly starts: readonly Edge<Type>[]
  readonly scope: LanguageScope
  readonly typer: Typer
  readonly common: LanguageDialect | undefined
  private readonly mode: string | undefined
  private readonly indexes: readonly FormIndex[]
  /** The forms that take a left operand. */
  private readonly operators: readonly Form[]
  /** Whether no form of the scope goes on from an expression, but those that the common dialect has too. */
  private readonly followsAsCommon: boolean
  private readonly modes = new Map<string, LanguageDialect>()
  private readonly knownEdges = new Map<string, readonly Edge<Type>[]>()
  private knownSearchedNames: readonly string[] | undefined

  constructor(scope: LanguageScope, common?: LanguageDialect, mode?: string) {
    const { store, standard, hiding, freeNameType } = scope
    this.scope = scope
    this.typer = store.typer
    this.common = common
    this.mode = mode
    this.spacing = standard.table.spacing
    this.indexes = [new FormIndex(scope.forms), standard.forms]
    this.operators = this.allowed(this.indexes.flatMap((index) => index.withLeft))
    this.followsAsCommon = common !== undefined && this.indexes[0]!.followsAs(common.indexes[0]!)
    const forms = this.allowed(this.indexes.flatMap((index) => index.starts))
    this.starts = [
      ...Array.from(scope.bindings, ([name, type]) => this.nameEdge(name, type)),
      ...forms.flatMap((form) =>
        hiding.has(nameIn(form, standard.table)) ? [] : (store.starting(form) ?? []),
      ),
      ...(freeNameType ? [store.dynamic(standard.dynamic.name, freeNameType)] : []),
    ]
  }

  /** The names of the functions and constants that a search may write. */
  get searchedNames(): readonly string[] {
    const searched = () => this.indexes.flatMap((index) => index.starts).filter((form) => !form.isRedundant)
    return (this.knownSearchedNames ??= [
      ...new Set(searched().map((form) => nameIn(form, this.typer.table))),
    ])
  }

  edgesFrom(type: Type, level: number): readonly Edge<Type>[] {
    if (this.followsAsCommon) return this.common!.edgesFrom(type, level)
    const key = `${type.id} ${level}`
    let edges = this.knownEdges.get(key)
    if (!edges) this.knownEdges.set(key, (edges = this.findEdges(type, level)))
    return edges
  }

  fits(type: Type, aim: Type): boolean {
    // A value that has every type because it has none, as `first([])`, is nobody's example.
    if (type === ANY_CHOICE) return false
    // Nor is `JSON.parse("")` one for a type that a scope may well have a name for.
    if (type === anyType && this.scope.isCommon) return aim === anyType
    return this.typer.passes(type, aim)
  }

  size(type: Type): number {
    return type.size
  }

  explores(from: Type, to: Type): boolean {
    const { sizeLimit = 4, explores } = this.typer.table
    const { mentioned } = this.scope
    if (mentioned.has(isContextual(to) ? childAt(to) : to)) return true
    // A detour through `any` reaches every type, and says nothing of this one.
    if (to === anyType) return false
    return to.size <= Math.max(from.size, sizeLimit) && (explores?.(from, to, mentioned) ?? true)
  }

  nested(mode: string): LanguageDialect {
    let dialect = this.modes.get(mode)
    if (!dialect)
      this.modes.set(mode, (dialect = new LanguageDialect(this.scope, this.common?.nested(mode), mode)))
    return dialect
  }

  private findEdges(type: Type, level: number): Edge<Type>[] {
    const { store, standard } = this.scope
    const follows = (form: Form) => level >= (form.leftLevel ?? ATOM) && !(form.outsideChains && level > ATOM)
    const operators = this.operators.filter(follows)
    const postfix = level >= ATOM ? standard.dynamic.postfix : []
    if (this.typer.isOpaque(type)) return [...postfix, ...operators].map((form) => store.dynamic(form, type))
    return [
      ...(type === anyType ? postfix.map((form) => store.dynamic(form, type)) : []),
      ...this.receiverEdges(type, level, DOT),
      ...(level < ATOM ? [] : (standard.table.accessors ?? [])).flatMap((accessor) => [
        ...this.receiverEdges(type, level, accessor),
        ...(accessor.shortCircuits && level === IN_CHAIN
          ? this.receiverEdges(type, level, accessor, ".")
          : []),
      ]),
      ...operators.flatMap((form) => store.following(form, type) ?? []),
    ]
  }

  private receiverEdges(
    type: Type,
    level: number,
    accessor: Accessor,
    symbol = accessor.symbol,
  ): Edge<Type>[] {
    const { typer } = this
    const { store } = this.scope
    const target = accessor.target(type, typer)
    if (!target) return []
    const edges: Edge<Type>[] = []
    const taken = new Set<Form>()
    const hidden = new Set<string | undefined>()
    for (const view of typer.views(target)) {
      const names: string[] = []
      const access = { accessor, symbol, target, view }
      for (const form of this.allowed([
        ...store.formsOn(view),
        ...this.indexes.flatMap((index) => index.on(view)),
      ])) {
        const isReached = form.member !== undefined || accessor === DOT || accessor.reachesBrackets
        if (!isReached || level < (form.leftLevel ?? ATOM) || taken.has(form) || hidden.has(form.member))
          continue
        const edge = store.reaching(form, access)
        if (!edge) continue
        taken.add(form)
        edges.push(edge)
        if (form.member !== undefined) names.push(form.member)
      }
      if (typer.table.hidesMembers) for (const name of names) hidden.add(name)
    }
    return edges
  }

  private allowed(forms: readonly Form[]): Form[] {
    const { mode } = this
    return forms.filter(({ notIn, onlyIn = mode }) => onlyIn === mode && !(mode && notIn?.includes(mode)))
  }

  private nameEdge(name: string, declared: Type): Edge<Type> {
    const { typer } = this
    const type = typer.isOpaque(declared) ? declared : (typer.table.nameType?.(declared, typer) ?? declared)
    return {
      kind: "construction",
      pattern: name,
      description: "a binding",
      priority: 1,
      level: ATOM,
      isScoped: true,
      syntax: spell(name),
      typing: constantTyping(type),
    }
  }
}
