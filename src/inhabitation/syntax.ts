/**
 * How an edge is written: a small automaton whose moves are lexemes and operands.
 *
 *     spell("max", "(", list(operand(0)), ")")
 */
import type { LexemeState } from "../mask/lexeme.ts"

/** Tells an edge's typing which of its operands or lexemes is meant: by a name, or by the type expected. */
export type Role = string | { readonly id: number }

/** One thing to write. */
export type Part = { readonly role: Role } & (
  | { readonly kind: "word"; readonly text: string }
  /** Without a `start`, the typing gives one. If it `isSpelled`, the typing learns the text and not only the match. */
  | {
      readonly kind: "lexeme"
      readonly name: string
      readonly start?: LexemeState
      readonly isSpelled?: boolean
      /** Whether a word would run on from it whatever its last byte is, as flags do from a regular expression. */
      readonly endsLikeWord?: boolean
    }
  /** Without a `start`, only the labels that the typing knows may be written. One that `isFresh` may hide no name. */
  | {
      readonly kind: "label"
      readonly start: LexemeState | undefined
      readonly isFresh?: boolean | undefined
    }
  /** If it `isSpelled`, the typing takes the name as a label, and then its type. */
  | { readonly kind: "name"; readonly namespace: string; readonly isSpelled?: boolean }
  | {
      readonly kind: "operand"
      readonly level: number
      readonly mode: string | undefined
      readonly barred?: RegExp
    }
)

export interface Move {
  readonly part: Part
  readonly to: Point
  /** When a search takes it. One that may be left out is taken only if the typing asks for more. */
  readonly searched: "always" | "if needed" | "never"
}

/** A position in an edge's syntax. */
export interface Point {
  readonly id: number
  readonly moves: readonly Move[]
  readonly final: boolean
  /** No whitespace may stand here, as inside a string. */
  readonly tight: boolean
}

/** A piece of syntax, given what follows it. A string stands for that word. */
export type Syntax = string | ((next: Point) => Point)

let pointCount = 0

function point(moves: readonly Move[], final = false, tight = false): Point {
  return { id: pointCount++, moves, final, tight }
}

const END = point([], true)

export function single(part: Part): (next: Point) => Point {
  return (next) => point([{ part, to: next, searched: "always" }])
}

/** The point where a piece of syntax starts, given the point after it. */
export function before(syntax: Syntax, next: Point): Point {
  return typeof syntax === "string" ? single({ kind: "word", text: syntax, role: "" })(next) : syntax(next)
}

function extraMoves(start: Point): Move[] {
  return start.moves.map((move) => (move.searched === "always" ? { ...move, searched: "if needed" } : move))
}

/** The start of an edge that is written as these pieces, in order. */
export function spell(...pieces: readonly Syntax[]): Point {
  return before(sequence(...pieces), END)
}

export function sequence(...pieces: readonly Syntax[]): Syntax {
  return (next) => pieces.reduceRight<Point>((rest, piece) => before(piece, rest), next)
}

/** An expression that binds at least as tightly as `level`, read in the dialect's nested `mode` if given. */
export function operand(role: Role, level = 0, mode?: string): Syntax {
  return single({ kind: "operand", role, level, mode })
}

/** An operand whose first character `barred` does not match, as a `{` after an arrow opens no object. */
export function operandWithout(barred: RegExp, role: Role, level = 0, mode?: string): Syntax {
  return single({ kind: "operand", role, level, mode, barred })
}

/** A non-empty text that the automaton matches. The typing learns which of its patterns matched. */
export function lexeme(name: string, start: LexemeState, role: Role = name): Syntax {
  return single({ kind: "lexeme", name, start, role })
}

/** A name that the writer chooses, and that the typing learns. It must be free to go on with `_` and digits. */
export function label(start: LexemeState, role: Role = "", isFresh = false): Syntax {
  return single({ kind: "label", start, role, isFresh })
}

/** A word that the typing hears of. */
export function word(text: string, role: Role): Syntax {
  return single({ kind: "word", text, role })
}

/** A name that is in scope. The typing takes its type as an operand. */
export function name(role: Role, namespace = ""): Syntax {
  return single({ kind: "name", namespace, role })
}

/** A name that is in scope, and is a label too, as in `{ count }`. */
export function shorthand(role: Role): Syntax {
  return single({ kind: "name", namespace: "", role, isSpelled: true })
}

/** A point whose moves are made when a text first reaches it, for syntax with too many points to make them all. */
export function lazily(make: () => Point): Point {
  let moves: readonly Move[] | undefined
  return {
    id: pointCount++,
    final: false,
    tight: false,
    get moves() {
      return (moves ??= make().moves)
    },
  }
}

const closers = new WeakMap<Point, string>()

/** The word that closes the innermost bracket which is open at a point, or else the empty text. */
export function closerAhead(start: Point): string {
  if (closers.has(start)) return closers.get(start)!
  let [closer, depth] = ["", 0]
  const met = new Set<Point>()
  for (let at: Point | undefined = start; at && !at.final && !closer;) {
    met.add(at)
    const onward: Move[] = at.moves.filter(({ to }) => !met.has(to))
    const move = onward.find(({ searched }) => searched === "always") ?? onward[0]
    const { part } = move ?? {}
    const text = part?.kind === "word" ? part.text : part?.kind === "lexeme" ? part.name : ""
    for (const character of text) {
      if ("([{".includes(character)) depth++
      else if (")]}".includes(character) && depth-- === 0) closer ||= character
    }
    at = move?.to
  }
  closers.set(start, closer)
  return closer
}

export function either(...choices: readonly Syntax[]): Syntax {
  return (next) => {
    const starts = choices.map((choice) => before(choice, next))
    return point(
      starts.flatMap((start) => start.moves),
      starts.some((start) => start.final),
      starts.some((start) => start.tight),
    )
  }
}

/** Either will do, but a search takes `usual` unless the typing asks for more. */
export function orElse(extra: Syntax, usual: Syntax): Syntax {
  return (next) => {
    const [start, other] = [before(extra, next), before(usual, next)]
    return point([...other.moves, ...extraMoves(start)], other.final, other.tight || start.tight)
  }
}

/** These pieces, which a search need never write. They must start with one that is always there. */
export function unsearched(...pieces: readonly Syntax[]): Syntax {
  return (next) => {
    const start = before(sequence(...pieces), next)
    return point(
      start.moves.map((move) => ({ ...move, searched: "never" })),
      start.final,
      start.tight,
    )
  }
}

export function optional(...pieces: readonly Syntax[]): Syntax {
  return orElse(sequence(...pieces), sequence())
}

/** Any number of times. The pieces must end with one that is always there. Tight if what follows is. */
export function many(...pieces: readonly Syntax[]): Syntax {
  return (next) => {
    const moves = [...next.moves]
    const loop = point(moves, next.final, next.tight)
    moves.push(...extraMoves(before(sequence(...pieces), loop)))
    return loop
  }
}

/** Just these items, with commas between them. */
export function commas(items: readonly Syntax[]): Syntax {
  return sequence(...items.flatMap((item) => [",", item]).slice(1))
}

/** Any number of items with commas between them, and one after the last if `trailingComma`. */
export function list(item: Syntax, trailingComma = false): Syntax {
  if (!trailingComma) return optional(item, many(",", item))
  return (next) => {
    const moves = [...next.moves]
    const start = point(moves, next.final)
    const afterItem = point([...next.moves, ...extraMoves(before(",", start))], next.final)
    moves.push(...extraMoves(before(item, afterItem)))
    return start
  }
}

/** Forbids whitespace before these pieces. Never directly after an operand, which may end in some. */
export function tight(...pieces: readonly Syntax[]): Syntax {
  return (next) => {
    const start = before(sequence(...pieces), next)
    return point(start.moves, start.final, true)
  }
}
