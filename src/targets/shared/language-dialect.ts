/** A language's table under one set of declarations: all that its scopes have in common. */
import { anyType } from "../types/forms.ts"
import { withChildren } from "../types/traverse.ts"
import { childAt, type Type, type TypeKind } from "../types/type.ts"
import { DOT, EdgeStore } from "./edge-store.ts"
import { ATOM, type Dialect, type Edge, nameTyping } from "../../inhabitation/dialect.ts"
import type { Spacing } from "../../inhabitation/spacer.ts"
import { name, spell } from "../../inhabitation/syntax.ts"
import { ANY_CHOICE, isContextual, isFlexible } from "./flexible.ts"
import { FormEdges } from "./form-edges.ts"
import { callableIn } from "./library.ts"
import { bare } from "./narrowing.ts"
import type { Standard } from "../standard.ts"
import type { Callable, Form, LanguageTable } from "./table.ts"
import type { Typer } from "./typer.ts"
import { redundant } from "./redundancy.ts"

const NAME: Edge<Type> = {
  kind: "construction",
  pattern: "<binding>",
  description: "a binding",
  priority: 0,
  level: ATOM,
  syntax: spell(name("")),
  typing: nameTyping(),
}

const CONTAINERS: readonly TypeKind[] = ["list", "set", "map", "tuple", "union"]
/** The largest type that is never judged by its parts. */
const PROXY_SIZE = 3

export class LanguageDialect extends FormEdges implements Dialect<Type> {
  readonly hasSubtypes = true
  readonly searchLimit = 400
  readonly spacing: Spacing
  readonly hubs: readonly Type[]
  readonly typer: Typer<LanguageTable>
  /** The types that every scope mentions, with their parts. */
  readonly mentioned: ReadonlySet<Type>
  private readonly hidden: readonly string[]
  private readonly families = new Map<Type, FormEdges | undefined>()
  private readonly expected = new Map<Type, FormEdges | undefined>()
  private readonly free = new Map<Type, FormEdges>()
  private readonly library: Callable
  private readonly weights = new Map<Type, number>()
  private readonly nearby = new Map<Type, ReadonlySet<Type>>()

  /** `types` are mentioned and `forms` offered in every scope, and `hidden` names are bindings in every one. */
  constructor(
    standard: Standard,
    typer: Typer<LanguageTable>,
    types: readonly Type[],
    forms: readonly Form[],
    hidden: readonly string[],
  ) {
    const { table } = typer
    const reserved = [...table.keywords.split(" "), ...standard.searchedNames].filter((name) =>
      /^[a-z_]\w*$/.test(name),
    )
    const store = new EdgeStore({ typer, reserved, startsFor: (expected) => this.startsFor(expected) })
    const mentioned = typer.partsOf([...types, ...table.basics])
    super(store, [...forms, ...mentioned.flatMap((type) => familyForms(type, store)), ...table.forms])
    this.typer = typer
    this.spacing = table.spacing
    this.hubs = table.basics.filter(({ size }) => size <= 2)
    this.mentioned = new Set(mentioned)
    this.hidden = hidden
    this.library = callableIn(this, forms)
  }

  override starts(mode: string | undefined, hidden: readonly string[] = this.hidden): Edge<Type>[] {
    return [NAME, ...super.starts(mode, hidden)]
  }

  override edgesFrom(noted: Type, level: number, mode: string | undefined): Edge<Type>[] {
    const own = super.edgesFrom(noted, level, mode)
    const dynamic = (level < ATOM ? [] : this.dynamicAfter(noted)).map((form) => this.store.starting(form)!)
    return bare(noted) === anyType ? [...dynamic, ...own] : [...own, ...dynamic]
  }

  /** The edges of a scope whose goal has this unknown type in it. */
  freeNames(type: Type): FormEdges {
    if (!this.free.has(type))
      this.free.set(type, new FormEdges(this.store, this.store.formsOfUnknown(type).anyName()))
    return this.free.get(type)!
  }

  /** The edges that a scope has because it mentions a type. */
  familyOf(type: Type): FormEdges | undefined {
    if (!this.families.has(type)) {
      const forms = this.mentioned.has(type) ? [] : familyForms(type, this.store)
      this.families.set(type, forms.length > 0 ? new FormEdges(this.store, forms) : undefined)
    }
    return this.families.get(type)
  }

  /** The edges that may start an expression where a type is expected. */
  startsFor(expected: Type): FormEdges | undefined {
    if (!this.expected.has(expected)) {
      const { typer, library } = this
      const formsFor = (type: Type) =>
        (typer.table.expecting ?? []).flatMap((expecting) => expecting(type, typer, library))
      const unknown = typer.signatureOf(expected) ? undefined : typer.opaquePart(expected)
      const dynamic = unknown && this.store.formsOfUnknown(unknown)
      const guessed = dynamic
        ? [...dynamic.expected(), ...redundant(dynamic.callbacks.flatMap(formsFor))]
        : []
      const forms = [...formsFor(expected), ...guessed]
      this.expected.set(expected, forms.length > 0 ? new FormEdges(this.store, forms) : undefined)
    }
    return this.expected.get(expected)
  }

  fits(noted: Type, aim: Type): boolean {
    const type = bare(noted)
    // A value that has every type because it has none, as `first([])` or `JSON.parse("")`, is nobody's example.
    return type !== ANY_CHOICE && (type !== anyType || aim === anyType) && this.typer.passes(type, aim)
  }

  isTypical(noted: Type, wanted: Type): boolean {
    if (this.typer.table.takesAnyExample?.(wanted)) return true
    const type = bare(noted)
    return type === wanted || (wanted.children.length > 0 && this.typer.views(type).includes(wanted))
  }

  size(type: Type): number {
    if (type.size === 1) return 1
    let weight = this.weights.get(type)
    if (weight === undefined) this.weights.set(type, (weight = weightOf(bare(type))))
    return weight
  }

  explores(source: Type, target: Type): boolean {
    const [from, to] = [bare(source), bare(target)]
    const { sizeLimit = 4, explores } = this.typer.table
    const mentioned = this.near(from)
    if (mentioned.has(isContextual(to) ? childAt(to) : to)) return true
    // A detour through `any` reaches every type, and says nothing of this one.
    if (to === anyType) return false
    return to.size <= Math.max(from.size, sizeLimit) && (explores?.(from, to, mentioned) ?? true)
  }

  proxies(noted: Type, aim: Type): readonly Type[] | undefined {
    const type = bare(noted)
    const { typer } = this
    // A literal has its base as a child, but is no container.
    if (type.kind === "union" && weightOf(type) <= 2) return undefined
    if (type.depth < 3 || !CONTAINERS.includes(type.kind) || type.size <= PROXY_SIZE) return undefined
    const parts = typer.partsOfOne(type).filter((part) => part.size < type.size && !isFlexible(part))
    if (aim.children.length === 0) {
      const skeleton = withChildren(
        type,
        type.children.map(() => typer.table.basics[0]!),
      )
      return [skeleton, ...parts]
    }
    // Its parts could be put together in another way.
    if (aim.children.every((child) => parts.includes(child))) return undefined
    return parts.filter((part) => part.kind === "named" || typer.fits(part, aim))
  }

  holds(type: Type, part: Type): boolean {
    const held = bare(type).children.flatMap((child) => (isFlexible(child) ? child.children : child))
    return held.some((child) => !child.hasVariables && this.typer.fits(child, part))
  }

  protected override formsOn(view: Type): readonly Form[] {
    return [...this.store.formsOn(view), ...super.formsOn(view)]
  }

  /** The members, calls and so on that follow an expression because nothing is known of what it leads to. */
  private dynamicAfter(noted: Type): Form[] {
    const { typer, store } = this
    const type = bare(noted)
    if (type !== anyType && !typer.opaquePart(type) && !typer.opaqueView(type)) return []
    const direct = type === anyType ? type : typer.opaqueView(type)
    return [DOT, ...(typer.table.accessors ?? [])].flatMap((accessor) => {
      const target = direct ? undefined : accessor.target(type, typer, noted)
      const unknown = direct ?? (target && typer.opaqueView(target))
      if (!unknown) return []
      const forms = store.formsOfUnknown(unknown)
      return [forms.member(accessor.symbol), ...(accessor === DOT ? forms.postfix : forms.chained)]
    })
  }

  private near(from: Type): ReadonlySet<Type> {
    const { typer } = this
    let near = this.nearby.get(from)
    if (!near)
      this.nearby.set(
        from,
        (near = new Set([...typer.table.basics, from].flatMap((type) => typer.partsOfOne(type)))),
      )
    return near
  }
}

/** A type's nodes, but for those that only leave a choice, and with a union as one more than its largest member. */
function weightOf(type: Type): number {
  if (type.kind === "literal") return 1
  let [sum, most] = [0, 0]
  for (const child of type.children) {
    const weight = weightOf(child)
    sum += weight
    most = Math.max(most, weight)
  }
  return isFlexible(type) ? Math.max(sum, 1) : 1 + (type.kind === "union" ? most : sum)
}

function familyForms(type: Type, store: EdgeStore): Form[] {
  const { typer } = store
  const own = (typer.table.families ?? []).flatMap((family) => family(type, typer))
  return typer.isOpaque(type) ? [...own, ...store.formsOfUnknown(type).ownName()] : own
}
