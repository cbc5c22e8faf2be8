/** Some forms of a language, as the edges that the engine walks. */
import type { Type } from "../types/type.ts"
import { DOT, type EdgeStore, IN_CHAIN } from "./edge-store.ts"
import { ATOM, type Edge, type EdgeSet } from "../../inhabitation/dialect.ts"
import { isLambda } from "./flexible.ts"
import { FormIndex } from "./form-index.ts"
import { bare, isPlace } from "./narrowing.ts"
import type { Accessor, Form, LanguageTable } from "./table.ts"

/** The name that a binding must have to hide a form. */
export function nameIn({ pattern }: Form, { classesAreValues }: LanguageTable): string {
  const start = classesAreValues ? pattern.replace(/^new /, "") : pattern
  return /^[\w$]+(?![\w$!:"'])/.exec(start)?.[0] ?? ""
}

const isAllowed = ({ notIn, onlyIn }: Form, mode: string | undefined): boolean =>
  (onlyIn === undefined || onlyIn === mode) && !(mode && notIn?.includes(mode))

export class FormEdges implements EdgeSet<Type> {
  readonly store: EdgeStore
  readonly forms: FormIndex
  private knownNames: ReadonlySet<string> | undefined
  private readonly narrowed = new Map<string, EdgeSet<Type>>()

  constructor(store: EdgeStore, forms: readonly Form[]) {
    this.store = store
    this.forms = new FormIndex(forms)
  }

  starts(mode: string | undefined, hidden: readonly string[] = []): Edge<Type>[] {
    const { store } = this
    const isHidden = (form: Form) => hidden.length > 0 && hidden.includes(nameIn(form, store.typer.table))
    return this.forms.starts.flatMap(
      (form) => (isAllowed(form, mode) && !isHidden(form) && store.starting(form)) || [],
    )
  }

  /** Those of some names that hide a start. */
  hiddenBy(bindings: readonly string[]): string[] {
    const names = (this.knownNames ??= new Set(
      this.forms.starts.map((form) => nameIn(form, this.store.typer.table)),
    ))
    return bindings.filter((name) => names.has(name)).sort()
  }

  /** The starts that these bindings do not hide. */
  beside(bindings: readonly string[]): EdgeSet<Type> {
    const hidden = this.hiddenBy(bindings)
    if (hidden.length === 0) return this
    const key = hidden.join()
    if (!this.narrowed.has(key)) this.narrowed.set(key, { starts: (mode) => this.starts(mode, hidden) })
    return this.narrowed.get(key)!
  }

  edgesFrom(noted: Type, level: number, mode: string | undefined): Edge<Type>[] {
    const type = bare(noted)
    if (isLambda(type)) return []
    const { store } = this
    const { typer } = store
    const follows = (form: Form) =>
      level >= (form.leftLevel ?? ATOM) && !(form.outsideChains && level > ATOM) && isAllowed(form, mode)
    const operators = this.forms.withLeft.filter(follows)
    const unknown = typer.opaqueView(type)
    const unchecked = unknown ? operators.map((form) => store.dynamic(form, unknown)) : []
    // What a test has shown of other names holds on past an unknown operand.
    if (typer.isOpaque(type))
      return [...operators.flatMap((form) => (form.flow && store.following(form, noted)) ?? []), ...unchecked]
    const reached = (accessor: Accessor, symbol = accessor.symbol) =>
      this.receiverEdges(noted, level, mode, accessor, symbol)
    return [
      ...reached(DOT),
      ...(level < ATOM ? [] : (typer.table.accessors ?? [])).flatMap((accessor) => [
        ...reached(accessor),
        ...(accessor.shortCircuits && level === IN_CHAIN ? reached(accessor, ".") : []),
      ]),
      ...operators.flatMap((form) => store.following(form, noted) ?? []),
      ...unchecked,
    ]
  }

  /** The forms whose receiver may match a view. */
  protected formsOn(view: Type): readonly Form[] {
    return this.forms.on(view)
  }

  private receiverEdges(
    noted: Type,
    level: number,
    mode: string | undefined,
    accessor: Accessor,
    symbol: string,
  ): Edge<Type>[] {
    const { store } = this
    const { typer } = store
    const target = accessor.target(bare(noted), typer, noted)
    if (!target) return []
    const edges: Edge<Type>[] = []
    const taken = new Set<Form>()
    const hidden = new Set<string | undefined>()
    for (const view of typer.views(target)) {
      if (typer.isOpaque(view)) continue
      const names: string[] = []
      const access = { accessor, symbol, target, view, place: isPlace(noted) ? noted : undefined }
      for (const form of this.formsOn(view)) {
        const isReached = form.member !== undefined || accessor === DOT || accessor.reachesBrackets
        if (
          !isReached ||
          level < (form.leftLevel ?? ATOM) ||
          taken.has(form) ||
          hidden.has(form.member) ||
          !isAllowed(form, mode)
        )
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
}
