/** A scope that offers the drafts: conditionals under its guards, and in an element any name at all. */
import { ATOM, type Binder, type Binding, type EdgeSet, type Typing } from "../../../inhabitation/dialect.ts"
import { remembered } from "../../../inhabitation/memo.ts"
import type { Entered } from "../../../inhabitation/phrase.ts"
import { Scope, type ScopeEdges } from "../../../inhabitation/scope.ts"
import { label, spell, type Syntax, unsearched } from "../../../inhabitation/syntax.ts"
import { compileLexeme, type LexemeState } from "../../../mask/lexeme.ts"
import { nameIn } from "../../shared/form-edges.ts"
import type { LanguageDialect } from "../../shared/language-dialect.ts"
import { anyType } from "../../types/forms.ts"
import type { Type } from "../../types/type.ts"
import { DRAFT } from "../comprehensions.ts"
import { conditionalUnder } from "./conditional.ts"
import { type Guard, guardsFor } from "./guards.ts"

/** Built-ins that loops often hide, and that no search writes. */
const HIDEABLE = new Set(["id", "input", "hash", "bin", "chr", "ord", "format", "hex"])

let identifier: LexemeState | undefined

export const newName = (role: string, isFresh: boolean): Syntax =>
  label((identifier ??= compileLexeme([String.raw`[A-Za-z_]\w*`])), role, isFresh)

/** What all scopes of one dialect have in common. */
interface Common {
  readonly dialect: LanguageDialect
  /** The keywords and the library's names, which no clause may bind. */
  readonly reserved: ReadonlySet<string>
  readonly freeNames: EdgeSet<Type>
  readonly conditionals: Map<string, EdgeSet<Type> | null>
  /** False during a scan that leaves the conditionals' drafts out. */
  offersGuards: boolean
}

const commons = new WeakMap<LanguageDialect, Common>()

function commonOf(dialect: LanguageDialect): Common {
  if (commons.has(dialect)) return commons.get(dialect)!
  const { table } = dialect.typer
  const names = dialect.forms.starts.map((form) => nameIn(form, table)).filter((name) => !HIDEABLE.has(name))
  const reserved = new Set([...table.keywords.split(" "), ...names.filter((name) => name !== "")])
  const typing: Typing<Type> = {
    key: "",
    label: (_, text) => (reserved.has(text) ? undefined : typing),
    result: () => anyType,
    heeds: () => false,
  }
  const description = "a name that a later clause binds"
  const syntax = spell(unsearched(newName("name", true)))
  const edge = {
    kind: "construction",
    pattern: "<name>",
    description,
    priority: 0,
    level: ATOM,
    syntax,
    typing,
  } as const
  return commons
    .set(dialect, {
      dialect,
      reserved,
      offersGuards: true,
      conditionals: new Map(),
      freeNames: { starts: () => [edge] },
    })
    .get(dialect)!
}

/** The most guards whose drafts are kept for other scopes. */
const CONDITIONAL_LIMIT = 256

function draftUnder(guard: Guard, { conditionals, dialect }: Common): EdgeSet<Type> {
  if (conditionals.size > CONDITIONAL_LIMIT) conditionals.clear()
  return remembered(conditionals, `${guard.text} ${guard.facts.map(({ id }) => id).join()}`, () => {
    const edge = conditionalUnder(guard, dialect.typer)
    return { starts: () => [edge] }
  })!
}

export type Names = Pick<Binder<Type>, "bindings" | "narrowed" | "depth">

export class DraftScope extends Scope<Type> {
  readonly common: Common
  /** The edges that it would have without drafts. */
  private readonly plainEdges: ScopeEdges<Type>
  /** Whether it is inside an element, where any name may be used. */
  readonly isDraft: boolean
  /** Whether a test or a guard has narrowed some of its names. */
  readonly isNarrowed: boolean
  private allStarts: readonly EdgeSet<Type>[] | undefined
  private knownNames: readonly string[] | undefined
  private readonly inners = new WeakMap<object, DraftScope>()
  private readonly drafts = new Map<number, DraftScope | null>()

  private constructor(
    common: Common,
    bindingsIn: () => readonly Binding<Type>[],
    plainEdges: ScopeEdges<Type>,
    outer?: DraftScope,
    depth = 0,
    isDraft = false,
    isNarrowed = outer?.isNarrowed ?? false,
  ) {
    const startsOf = () => this.starts
    const edges = {
      ...plainEdges,
      get starts() {
        return startsOf()
      },
    }
    super(common.dialect, bindingsIn, edges, outer, depth)
    this.common = common
    this.plainEdges = plainEdges
    this.isDraft = isDraft
    this.isNarrowed = isNarrowed
  }

  /** The outermost scope of a problem, with drafts. */
  static over(scope: Scope<Type>, dialect: LanguageDialect): DraftScope {
    return new DraftScope(commonOf(dialect), () => scope.visible(""), scope.edges)
  }

  /** Whether a word would have to be bound before it could be used here. */
  lacks(name: string): boolean {
    return /^[A-Za-z_]\w*$/.test(name) && !this.common.reserved.has(name) && !this.has("", name)
  }

  override under(binder: Entered<Type>): DraftScope {
    const { bindings, narrowed, depth } = binder
    if (bindings[0]?.name === DRAFT) {
      const draft = () => new DraftScope(this.common, () => [], this.plainEdges, this, depth, true)
      return this.isDraft ? this : remembered(this.drafts, depth, draft)!
    }
    // The arms under one guard share a scope, and so what its search has found.
    const key = bindings.length === 0 && narrowed ? narrowed : binder
    if (!this.inners.has(key)) this.inners.set(key, this.with(binder))
    return this.inners.get(key)!
  }

  /** The scope with more names, and with its own narrowed. */
  with({ bindings, narrowed, depth }: Names): DraftScope {
    const retyped = (binding: Binding<Type>) => {
      const type = narrowed?.(binding.type)
      return type ? { ...binding, type } : []
    }
    const bindingsIn = () => [...(narrowed ? this.visible("").flatMap(retyped) : []), ...bindings]
    const edges = this.plainEdges.beside?.(bindings.map(({ name }) => name)) ?? this.plainEdges
    return new DraftScope(
      this.common,
      bindingsIn,
      edges,
      this,
      depth,
      this.isDraft,
      this.isNarrowed || !!narrowed,
    )
  }

  /** The names that its guards narrow. */
  get guardedNames(): readonly string[] {
    const { typer } = this.common.dialect
    return (this.knownNames ??= this.visible("").flatMap((each) =>
      guardsFor([each], typer).length > 0 ? each.name : [],
    ))
  }

  withoutGuards(scan: () => void): void {
    this.common.offersGuards = false
    try {
      scan()
    } finally {
      this.common.offersGuards = true
    }
  }

  private get starts(): readonly EdgeSet<Type>[] {
    const { freeNames, dialect, offersGuards } = this.common
    const unguarded = this.isDraft ? [...this.plainEdges.starts, freeNames] : this.plainEdges.starts
    if (!offersGuards) return unguarded
    return (this.allStarts ??= [
      ...unguarded,
      ...guardsFor(this.visible(""), dialect.typer).map((guard) => draftUnder(guard, this.common)),
    ])
  }
}
