/** One sort of the Format language, in the scope of one hole. */
import { commonDialect } from "../../src/inhabitation/engine/commons.ts"
import {
  ATOM,
  continued,
  type Continuation,
  type Dialect,
  pairsIn,
  type Spacing,
} from "../../src/inhabitation/engine/dialect.ts"
import { scopeDialect } from "../../src/inhabitation/engine/groundwork.ts"
import { baseTypes, type Language, type Sort } from "../../src/language/index.ts"
import { predefined } from "../../src/syntax/sugar.ts"
import type { Hole } from "../hole.ts"
import { type HoleEdge, HoleEdges } from "./hole-edges.ts"
import { Scope } from "./scope.ts"
import { Answers, type Judgement } from "./terms.ts"

const languageIds = new WeakMap<Language, number>()
let languageCount = 0

/** The dialect of a hole, built on one that all holes of its language and sort share. */
export function dialectOf(hole: Hole): HoleDialect {
  const { language, sort } = hole
  if (!languageIds.has(language)) languageIds.set(language, languageCount++)
  // A definition can take the name of something built in, which no example may then use.
  const definitions = hole.undecided.definitions
    .filter(({ name }) => name === "some" || predefined.has(name) || language.byCallName.format.has(name))
    .map(({ name }) => ({ name, type: undefined }))
  const key = JSON.stringify([languageIds.get(language), sort, definitions])
  const common = commonDialect(key, () => {
    const undecided = { type: baseTypes.Bool, bindings: [], definitions }
    return new HoleDialect(new Scope({ language, undecided }), sort)
  })
  return scopeDialect([common, hole], () => new HoleDialect(new Scope(hole, common.scope), sort, common))
}

/** The edges that are the same in every scope, and the labelled ones of a scope that has no labels. */
interface Builtins {
  readonly literals: readonly HoleEdge[]
  readonly others: readonly HoleEdge[]
  readonly labelled: readonly HoleEdge[]
  readonly continuations: readonly Continuation<Judgement>[]
}

const scoped = (edges: readonly HoleEdge[]): HoleEdge[] => edges.map((edge) => ({ ...edge, isScoped: true }))

export class HoleDialect implements Dialect<Judgement> {
  readonly starts: readonly HoleEdge[]
  readonly hasSubtypes = false
  readonly spacing: Spacing
  readonly scope: Scope
  readonly common: HoleDialect | undefined
  private readonly sort: Sort
  private readonly edges: HoleEdges
  private readonly builtins: Builtins
  private readonly modes = new Map<string, HoleDialect>()
  private readonly knownEdges = new Answers<readonly HoleEdge[]>()

  constructor(scope: Scope, sort: Sort, common?: HoleDialect) {
    const edges = new HoleEdges(scope, sort)
    this.scope = scope
    this.sort = sort
    this.common = common
    this.edges = edges
    const symbols = ["//", ...scope.language.operators.map(({ symbol }) => symbol)]
    this.spacing = { characters: " \n", limit: 12, fusing: pairsIn(symbols) }
    const { literals, others, labelled } = (this.builtins = common?.builtins ?? {
      literals: edges.literals(),
      others: [...edges.builtinNames(), ...edges.brackets(), ...edges.prefixes(), ...edges.calls()],
      labelled: edges.labelled(),
      continuations: edges.continuations(),
    })
    this.starts = [
      ...literals,
      ...scoped(edges.names()),
      ...others,
      ...(scope.labels.length > 0 ? scoped(edges.labelled()) : labelled),
    ]
  }

  /** A term weighs about half of what a phrase does. */
  get ballast(): number {
    return this.scope.terms.size / 2
  }

  edgesFrom(type: Judgement, level: number): readonly HoleEdge[] {
    const mayProject = level >= ATOM && this.sort === "expr"
    if (this.common) {
      const guessed = mayProject ? scoped(this.edges.guessedProjections(type)) : []
      return [...this.common.edgesFrom(type, level), ...guessed]
    }
    return this.knownEdges.of(type, level, () => [
      ...(mayProject ? this.edges.projections(type) : []),
      ...continued(this.builtins.continuations, type, level),
    ])
  }

  fits(type: Judgement, aim: Judgement): boolean {
    return (this.sort === "pattern" || !this.scope.comesFromNothing(type)) && this.scope.fits(type, aim)
  }

  size(type: Judgement): number {
    return this.scope.outermost(type).height
  }

  leastLength(type: Judgement): number {
    return this.scope.outermost(type).width
  }

  explores(_from: Judgement, to: Judgement): boolean {
    return !this.scope.comesFromNothing(to)
  }

  nested(mode: string): HoleDialect {
    let dialect = this.modes.get(mode)
    if (!dialect)
      this.modes.set(mode, (dialect = new HoleDialect(this.scope, mode as Sort, this.common?.nested(mode))))
    return dialect
  }
}
