/** A language's constructs, as the edges that the engine walks. Each sort is a mode. */
import { type Construct, type Leaf, type Notation, WRITTEN_TYPES } from "../../src/framework/notation.ts"
import { ATOM, type Dialect, type Edge, type EdgeKind } from "../../src/inhabitation/dialect.ts"
import type { Spacing } from "../../src/inhabitation/spacer.ts"
import * as syntax from "../../src/inhabitation/syntax.ts"
import { ConstructTyping, type LeafRole } from "./construct-typing.ts"
import { generalsOf } from "./generals.ts"
import type { Rulebook } from "./rules.ts"
import { type Judgement, OPEN, RIGID, rowOf, type Term, type Terms, WRITTEN } from "./terms.ts"
import { mayUnify, unified } from "./unify.ts"

/** Precedences are any positive numbers, and levels lie below that of an atom. */
export const levelOf = (precedence: number): number =>
  precedence === Infinity ? ATOM : (ATOM * precedence) / (precedence + 1)

const { optional, many, tight, unsearched } = syntax
const WRAPPERS = { optional, many, tight, unsearched }

let roleCount = 0

function syntaxOf(notation: Notation): syntax.Syntax {
  switch (notation.kind) {
    case "sequence":
      return syntax.sequence(...notation.parts.map(syntaxOf))
    case "choice":
      return syntax.either(...notation.parts.map(syntaxOf))
    case "list":
      return syntax.list(syntaxOf(notation.part), true)
    case "mapped":
      return syntaxOf(notation.part)
    case "optional":
    case "many":
    case "tight":
    case "unsearched":
      return WRAPPERS[notation.kind](syntaxOf(notation.part))
    default:
      return syntax.single(partOf(notation))
  }
}

function partOf(leaf: Leaf): syntax.Part {
  const role: LeafRole = { id: roleCount++, leaf }
  switch (leaf.kind) {
    case "word":
      return { kind: "word", role, text: leaf.text }
    case "literal":
      return {
        kind: "lexeme",
        role,
        name: leaf.name,
        start: leaf.automaton(),
        isSpelled: leaf.read !== undefined,
      }
    case "integer":
      return { kind: "lexeme", role, name: leaf.numerals.name, isSpelled: leaf.use !== "classed" }
    case "label":
      return { kind: "label", role, start: leaf.labels.automaton?.() }
    case "name":
      return { kind: "name", role, namespace: leaf.namespace }
    case "term":
      return { kind: "operand", role, level: levelOf(leaf.precedence), mode: leaf.sort }
  }
}

const hasList = (notation: Notation): boolean =>
  notation.kind === "list" ||
  notation.kind === "many" ||
  ("part" in notation ? hasList(notation.part) : "parts" in notation && notation.parts.some(hasList))

const hasTerm = (notation: Notation): boolean =>
  notation.kind === "term" ||
  ("part" in notation ? hasTerm(notation.part) : "parts" in notation && notation.parts.some(hasTerm))

function kindOf({ pattern, precedence }: Construct, isContinuation: boolean): EdgeKind {
  if (!isContinuation) return /\w\($/.test(pattern) || precedence < Infinity ? "application" : "construction"
  return precedence < Infinity
    ? precedence > 0
      ? "binary_op"
      : "assertion"
    : pattern.startsWith(".")
      ? "property"
      : "indexing"
}

/** An edge that has yet to take its left operand, which must bind at `leftLevel`. */
interface Continuation extends Edge<Judgement> {
  readonly leftLevel: number
  readonly leftRole: syntax.Role
  /** Every left operand that it takes unifies with this. */
  readonly left?: Judgement | undefined
}

/** The edges of one sort. */
interface Sorted {
  readonly starts: Edge<Judgement>[]
  readonly continuations: Continuation[]
}

/** A search builds types of this height at most, unless it starts from a taller one. */
const HEIGHT_LIMIT = 4
/** It gives the program's unknown types at most this many levels of structure. */
const GUESS_LIMIT = 2

const guessesIn = ({ assumptions }: Judgement): number =>
  assumptions.reduce((sum, { height }, at) => sum + (at % 2 === 0 ? -height : height), 0)

export class ConstructDialect implements Dialect<Judgement> {
  readonly terms: Terms
  readonly hasSubtypes = false
  readonly hubs: readonly Judgement[] = []
  readonly searchLimit = 100_000
  private readonly sorts = new Map<string | undefined, Sorted>()
  private readonly fitting = new Map<Judgement, Map<Judgement, boolean>>()
  readonly spacing: Spacing
  readonly spellings: (name: string) => readonly string[]
  private readonly generals = new Map<Judgement, Map<Judgement, readonly Judgement[]>>()

  constructor(
    constructs: readonly Construct[],
    spacing: Spacing,
    spellings: ConstructDialect["spellings"],
    rulebook: Rulebook,
  ) {
    this.terms = rulebook.terms
    this.spacing = spacing
    this.spellings = spellings
    const edges = constructs.map((construct) => {
      const start = syntax.spell(syntaxOf(construct.notation))
      const [first] = start.moves
      const left =
        first?.part.kind === "operand" && first.part.mode === construct.sort
          ? { ...first.part, to: first.to }
          : undefined
      return { construct, start, left }
    })
    const opened = new Set(
      edges.flatMap(({ construct, left }) =>
        left && construct.precedence === Infinity ? construct.sort : [],
      ),
    )
    for (const { construct, start, left } of edges) {
      const { sort, pattern, description, precedence, notation } = construct
      const setting = {
        ...rulebook,
        construct,
        hasList: hasList(notation),
        mayBeOpened: opened.has(sort) && hasTerm(notation) && /^\W/.test(pattern),
      }
      const edge = {
        kind: kindOf(construct, left !== undefined),
        pattern,
        description,
        priority: 0,
        level: levelOf(precedence),
        typing: new ConstructTyping(setting),
      }
      if (left)
        this.sorted(sort).continuations.push({
          ...edge,
          syntax: left.to,
          leftLevel: left.level,
          leftRole: left.role,
          left: edge.typing.needs(left.role),
        })
      else this.sorted(sort).starts.push({ ...edge, syntax: start })
    }
  }

  starts(sort: string | undefined): readonly Edge<Judgement>[] {
    return this.sorts.get(sort)?.starts ?? []
  }

  edgesFrom(type: Judgement, level: number, sort: string | undefined): readonly Edge<Judgement>[] {
    return (this.sorts.get(sort)?.continuations ?? []).flatMap((edge) => {
      const isTaken = Math.min(level, ATOM) >= edge.leftLevel && (!edge.left || mayUnify(type, edge.left))
      const typing = isTaken ? edge.typing.operand!(edge.leftRole, type) : undefined
      return typing ? { ...edge, typing } : []
    })
  }

  fits(type: Judgement, aim: Judgement): boolean {
    let known = this.fitting.get(aim)
    if (!known) this.fitting.set(aim, (known = new Map()))
    let fits = known.get(type)
    if (fits === undefined) known.set(type, (fits = this.decide(type, aim)))
    return fits
  }

  size(type: Judgement): number {
    return this.outermost(type).height
  }

  leastLength(type: Judgement): number {
    return 2 * this.outermost(type).width - 1
  }

  holds(type: Judgement, part: Judgement): boolean {
    const parts = rowOf(this.outermost(type))?.parts ?? []
    return parts.some((each) => mayUnify(this.terms.judgement([each]), part))
  }

  /** A judgement's type under its own assumptions. */
  outermost(judgement: Judgement): Term {
    const { terms, assumptions } = judgement
    const term = terms[0]!
    if (term.kind === "recursion") return term.target
    if (term.kind === "shape" || term.name >= 0) return term
    const at = assumptions.findLastIndex((each, position) => each === term && position % 2 === 0)
    return at < 0 ? term : assumptions[at + 1]!
  }

  private sorted(sort: string | undefined): Sorted {
    if (!this.sorts.has(sort)) this.sorts.set(sort, { starts: [], continuations: [] })
    return this.sorts.get(sort)!
  }

  /** Where any type will do, an expression of the type `!` leaves the choice to what comes later. */
  isTypical(type: Judgement, wanted: Judgement): boolean {
    const limitOf = (judgement: Judgement) => {
      const term = this.outermost(judgement)
      return term.kind === "variable" ? term.limit.kind : undefined
    }
    // Nothing has the type of an annotation's variable.
    if (!this.terms.isStrict) return !(type.has & WRITTEN)
    return limitOf(type) === "empty" || (limitOf(wanted) !== "unknown" && limitOf(wanted) !== "empty")
  }

  explores(from: Judgement, to: Judgement): boolean {
    const term = this.outermost(to)
    // A part of something unknown is unknown too, and so on for ever.
    if (term.kind === "variable" && term.name >= 0 && term.limit.kind === "unknown") return false
    // A form such as `::` can grow a type for ever, and so can applying a name whose type is unknown.
    if (
      !this.terms.isStrict &&
      (term.height > Math.max(this.size(from), HEIGHT_LIMIT) ||
        guessesIn(to) > Math.max(guessesIn(from), GUESS_LIMIT))
    )
      return false
    // `n + 0` can do nothing that `n` cannot.
    return term.height > 1 || (this.outermost(from).has & OPEN) !== 0 || !unified(this.terms, to, from)
  }

  generalize(type: Judgement, aim: Judgement, sort: string | undefined): readonly Judgement[] {
    // A rule may look into a written type.
    if (sort === WRITTEN_TYPES) return []
    let known = this.generals.get(aim)
    if (!known) this.generals.set(aim, (known = new Map()))
    let generals = known.get(type)
    if (!generals) known.set(type, (generals = generalsOf(this.terms, type, aim)))
    return generals
  }

  /** The aim must be met with nothing left for later text to decide, and by a pattern with just the names that it asks for. */
  private decide(type: Judgement, aim: Judgement): boolean {
    // A language need have no pattern that matches anything without naming it.
    const mayBind = type.names.length === aim.names.length || (!this.terms.isStrict && aim.names.length === 0)
    const both = mayBind ? unified(this.terms, type, aim) : undefined
    if (!both) return false
    const { derivation, given, needed } = both
    const isBound = (name: string, at: number) =>
      type.names.includes(name) && derivation.unify(needed[at + 1]!, given[type.names.indexOf(name) + 1]!)
    if (!aim.names.every(isBound) || derivation.isUndecided(needed)) return false
    if (!(type.has & aim.has & OPEN) && !(aim.has & RIGID)) return true
    // The state of a fold cannot be the pair that holds it, and no variable from outside may come to hold a rigid one.
    const assumptions = derivation.conclude(needed)?.assumptions
    const mayHold = (term: Term, at: number) =>
      at % 2 === 0 || !(term.has & RIGID) || aim.assumptions.includes(assumptions![at - 1]!)
    return assumptions?.every(mayHold) ?? false
  }
}
