/** A language's notations, with their precedences worked out: all that its parser, its printer and its masks go by. */
import { compileLexeme, type LexemeState } from "../mask/lexeme.ts"
import type { Arm } from "./children.ts"
import { identifierPattern, isIdentifier } from "./lexical.ts"
import * as notation from "./notation.ts"
import { allParts, type Part, type Piece, piecesIn, type SortName } from "./pieces.ts"
import type { Defined, Notated } from "./sorts.ts"
import type { Node } from "./tree.ts"

/** A notation in which every term has its precedence. */
export interface Production {
  readonly notated: Notated
  readonly parts: readonly Part[]
  readonly precedence: number
  /** For one that starts with a term of its own sort: how tightly that must bind. */
  readonly left: number | undefined
}

/** Blanks in a row, in masks. Nobody indents by more. */
const BLANKS = String.raw`[ \t\r\n]{0,100}`

let identifiers: LexemeState | undefined

export class Grammar {
  readonly productions: readonly Production[]
  /** The characters that need a blank between them, lest one longer symbol be read where two are meant. */
  readonly fusing: readonly string[]
  readonly sorts: ReadonlyMap<string, SortName>
  readonly keywords: ReadonlySet<string>
  /** The other words, and what opens a comment or a hole. */
  readonly symbols: readonly string[]
  readonly tokens: readonly LexemeState[]
  readonly comment: string | undefined

  constructor(notations: readonly Notated[], comment: string | undefined) {
    const words = notations.flatMap(({ parts }) => allParts(parts).filter((part) => typeof part === "string"))
    const stated = notations.flatMap(({ options, parts }) => [
      options.precedence,
      ...termsIn(parts).map(({ precedence }) => precedence),
    ])
    const levels = [...new Set([0, ...stated.filter((each) => each !== undefined)])].sort((a, b) => a - b)
    const above = (precedence: number) =>
      (precedence + Math.min(levels.find((level) => level > precedence) ?? Infinity, precedence + 1)) / 2
    this.productions = notations.map((notated) => productionOf(notated, above))
    this.sorts = new Map(notations.map(({ owner }) => [owner.sort, owner]))
    this.keywords = new Set(words.filter(isIdentifier))
    this.symbols = [
      ...new Set([...words.filter((word) => !isIdentifier(word)), ...(comment ? [comment] : [])]),
    ]
    this.tokens = notations.flatMap(({ parts }) =>
      piecesIn(allParts(parts)).flatMap(({ spelling }) =>
        spelling.kind === "token" ? spelling.automaton : [],
      ),
    )
    this.comment = comment
    this.fusing = fusingIn(this.symbols)
  }

  /** A regular expression for what masks allow between two lexemes. */
  get gap(): string {
    const opening = this.comment?.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
    return (
      String.raw`[ \t\r\n]{1,100}` +
      (opening ? String.raw`|${BLANKS}(?:${opening}[^\r\n]*[\r\n]${BLANKS})+` : "")
    )
  }

  /** Whether two texts need a blank between them. */
  fuses(before: string, after: string): boolean {
    const pair = before.slice(-1) + after.slice(0, 1)
    return this.fusing.includes(pair) || /^\p{ID_Continue}{2}/u.test(pair)
  }

  groupOf(sort: string): Production | undefined {
    return this.productions.find(({ notated }) => notated.isGroup && notated.owner.sort === sort)
  }

  /** A production as the parser and the masks read it. */
  constructOf({ notated, parts, precedence }: Production): notation.Construct<Node> {
    const { primitive } = notated as Partial<Defined>
    const [first] = parts.filter(
      (part, at) => at > 0 || typeof part === "string" || part.spelling.kind !== "term",
    )
    const shown = (part: Part | undefined): string =>
      typeof part === "string"
        ? part
        : part?.spelling.kind === "oneOf"
          ? part.spelling.words.join(" ")
          : `<${part?.child.name}>`
    return {
      sort: notated.owner.sort,
      pattern: shown(first),
      description: primitive?.doc ?? "another way to write a term",
      precedence,
      notation: notation.mapped(this.sequenceOf(parts), (args) => notated.expand(args)),
    }
  }

  private sequenceOf(parts: readonly Part[]): notation.Notation<unknown[]> {
    const pieces = parts.map((part) => {
      if (typeof part === "string") return part
      return part.isTight ? notation.tight(this.notationOf(part)) : this.notationOf(part)
    })
    return notation.sequence(...pieces)
  }

  private notationOf({ spelling, child, isTight }: Piece): notation.Notation {
    switch (spelling.kind) {
      case "term":
        return notation.term(spelling.sort.sort, spelling.precedence)
      case "label":
        return notation.label(this.labels(spelling.binds, isTight))
      case "name":
        return notation.name(spelling.namespace)
      case "token":
        return notation.literal(child.name, () => spelling.automaton, spelling.sample)
      case "oneOf":
        return notation.choice(...spelling.words.map(notation.word))
      case "flag":
        return notation.mapped(notation.optional(notation.unsearched(notation.word(spelling.word))), Boolean)
      case "optional":
        return notation.optional(
          notation.unsearched(notation.mapped(this.sequenceOf(spelling.pieces), ([only]) => only)),
        )
      case "many": {
        const { pieces, separator, mayBeEmpty } = spelling
        const item = () => notation.mapped(this.sequenceOf(pieces), (values) => itemOf(child.form, values))
        const rest =
          separator === ","
            ? notation.mapped(
                notation.sequence(notation.optional(notation.sequence(",", notation.list(item())))),
                ([more]) => more?.[0] ?? [],
              )
            : notation.many(
                notation.mapped(
                  notation.sequence(...(separator ? [separator] : []), item()),
                  (values) => values[0],
                ),
              )
        const some = notation.mapped(notation.sequence(item(), rest), ([first, others]) => [first, ...others])
        return mayBeEmpty ? notation.mapped(notation.optional(some), (items) => items ?? []) : some
      }
    }
  }

  /** After a sigil, even a keyword can be a label. */
  private labels(binds: boolean, isTight = false): notation.Labels {
    const isFree = (text: string) => isTight || !this.keywords.has(text)
    return {
      binds,
      automaton: () => (identifiers ??= compileLexeme([identifierPattern])),
      read: (text) => (isFree(text) ? text : undefined),
      write: (text) => (isIdentifier(text) && isFree(text) ? [text] : []),
    }
  }
}

function fusingIn(symbols: readonly string[]): string[] {
  const pairs = symbols.flatMap((symbol) =>
    symbols.flatMap((longer) =>
      longer.length > symbol.length && longer.startsWith(symbol)
        ? symbol.at(-1)! + longer[symbol.length]!
        : [],
    ),
  )
  return [...new Set(pairs)]
}

function itemOf(form: Piece["child"]["form"], [first, second]: readonly unknown[]): unknown {
  return form === "fields"
    ? { label: first, value: second }
    : form === "arms"
      ? { pattern: first, body: second }
      : first
}

/** What the pieces of one item hold. */
export function valuesOf(form: Piece["child"]["form"], item: unknown): unknown[] {
  const { label, value, pattern, body } = item as Arm<unknown, unknown> & { label: string; value: unknown }
  return form === "fields" ? [label, value] : form === "arms" ? [pattern, body] : [item]
}

/** @internal */
export const termsIn = (parts: readonly Part[]): Extract<Piece["spelling"], { kind: "term" }>[] =>
  piecesIn(allParts(parts)).flatMap(({ spelling }) => (spelling.kind === "term" ? spelling : []))

export function mayBeEmpty(part: Part): boolean {
  const spelling = typeof part === "string" ? undefined : part.spelling
  return (
    spelling?.kind === "flag" ||
    spelling?.kind === "optional" ||
    (spelling?.kind === "many" && spelling.mayBeEmpty)
  )
}

/** The same parts, with a precedence for each term that has none. `last` is for those with which the text may end. */
function placed(parts: readonly Part[], last: (sort: SortName) => number): Part[] {
  const end = parts.findLastIndex((part) => !mayBeEmpty(part))
  return parts.map((part, at) => {
    if (typeof part === "string") return part
    const { spelling } = part
    const own = at >= end ? last : () => 0
    if (spelling.kind === "term")
      return { ...part, spelling: { ...spelling, precedence: spelling.precedence ?? own(spelling.sort) } }
    return "pieces" in spelling
      ? { ...part, spelling: { ...spelling, pieces: placed(spelling.pieces, own) } }
      : part
  })
}

/** @internal The terms with which the text of some parts may end. */
export function lastTerms(parts: readonly Part[]): ReturnType<typeof termsIn> {
  return piecesIn(
    parts.slice(
      Math.max(
        0,
        parts.findLastIndex((part) => !mayBeEmpty(part)),
      ),
    ),
  ).flatMap(({ spelling }) =>
    spelling.kind === "term" ? spelling : "pieces" in spelling ? lastTerms(spelling.pieces) : [],
  )
}

function productionOf(notated: Notated, above: (precedence: number) => number): Production {
  const { owner, parts, options } = notated
  const [first] = parts
  const leading =
    typeof first === "object" && first.spelling.kind === "term" && first.spelling.sort === owner
      ? first.spelling
      : undefined
  const endsInTerm = lastTerms(parts.slice(leading ? 1 : 0)).length > 0
  const { precedence = endsInTerm ? 0 : Infinity, associativity = "left" } = options
  const side = (own: string) =>
    !leading || !endsInTerm || associativity === own ? precedence : above(precedence)
  const rest = placed(parts.slice(leading ? 1 : 0), (sort) => (sort === owner ? side("right") : 0))
  const left = leading && (leading.precedence ?? side("left"))
  return {
    notated,
    precedence,
    left,
    parts: leading ? [{ ...(first as Piece), spelling: { ...leading, precedence: left } }, ...rest] : rest,
  }
}
