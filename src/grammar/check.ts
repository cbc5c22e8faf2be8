/** Everything that can be said of one text under a grammar. */
import type { Diagnostic, Source } from "../diagnostics/index.ts"
import type { Status } from "../mask/recognizer.ts"
import { type Bytes, decode, encode, TOKEN_BREAK } from "./bytes.ts"
import { chartOf } from "./forest/chart.ts"
import { type Derivation, derivationsOf, type TypedTree } from "./forest/trees.ts"
import type { Grammar, Nonterminal } from "./grammar.ts"
import { LimitError, LIMITS } from "./limits.ts"
import { Memos } from "./memo.ts"
import type { Effort } from "./parsing/examples.ts"
import type { Place } from "./parsing/place.ts"
import { type GrammarContext, namesOf, Reader, withinLimits } from "./recognizer.ts"
import type { Fault } from "./typing/dataflow.ts"
import type { Names } from "./typing/names.ts"
import type { Request, Result } from "./typing/frame.ts"
import { type Mode, Typer } from "./typing/typer.ts"
import { showType, UNKNOWN } from "./typing/types.ts"

/** What a text is checked with. */
export interface CheckTextOptions {
  /** The names in scope before it starts. */
  readonly context?: GrammarContext | undefined
  /** What a diagnostic calls the text. */
  readonly name?: string | undefined
}

/** All the ways to read a text, and the best that any of them does. */
export interface TypedForest {
  /** `too-deep` if the text passes one of the stated limits, so that its status is not known. */
  readonly status: Status | "too-deep"
  /** The type of each valid reading, each once. A partial text has that of its first tree, with `_` in it. */
  readonly types: readonly string[]
  /** Why and where, if the text is invalid or too deep. */
  readonly diagnostic: Diagnostic | undefined
  /**
   * The trees that have the forest's status, built as they are asked for: there may be very many. An invalid
   * text gives the one that breaks the fewest premises.
   *
   * @throws RangeError if the forest passes its limit.
   */
  trees(): Iterable<TypedTree>
  /** The lexemes that may come next or be finished: literals, names in scope, and regexes, as `<Name>` or as written. */
  expected(): readonly string[]
  /** A shortest text that makes this one valid, if a bounded search finds one. */
  completion(): string | undefined
}

/** How far past the first refused byte a text is parsed, in search of the premise that it breaks. */
const LOOK_AHEAD = 1000
/** Without goals a forest can be far larger. Past this size the refused byte has to do as the reason. */
const explanationSize = (bytes: number): number => 20_000 + 500 * bytes
const THOROUGH: Effort = { haste: 1, visits: 3000 }
const MAX_EXPECTED_SHOWN = 12

/** Parses and types a text, which may be unfinished. */
export function checkText(grammar: Grammar, text: string, options: CheckTextOptions = {}): TypedForest {
  return new Check(grammar, { name: options.name ?? "<text>", text }).run(options.context ?? {})
}

const NOTHING = { types: [], trees: () => [], expected: () => [], completion: () => undefined }

class Check {
  readonly #grammar: Grammar
  readonly #source: Source
  readonly #bytes: Bytes
  readonly #reader: Reader
  /** How many bytes the recognizer has taken. */
  #taken = 0

  constructor(grammar: Grammar, source: Source) {
    this.#grammar = grammar
    this.#source = source
    this.#bytes = encode(source.text)
    this.#reader = new Reader(grammar, THOROUGH)
  }

  run(context: GrammarContext): TypedForest {
    try {
      const names = namesOf(context)
      let place = this.#reader.start(names)
      for (; place && this.#taken < this.#bytes.length; this.#taken++) {
        const next = this.#reader.step(place, this.#bytes.charCodeAt(this.#taken))
        if (!next) return this.#invalid(names, place)
        place = next
      }
      return place ? this.#alive(names, place) : this.#invalid(names, undefined)
    } catch (error) {
      if (!(error instanceof LimitError)) throw error
      return { ...NOTHING, status: "too-deep", diagnostic: this.#diagnostic("limit", error.message) }
    }
  }

  #alive(names: Names, place: Place): TypedForest {
    const reader = this.#reader
    const derivations = (): Iterable<Derivation> => this.#derivations("annotate", names, this.#bytes.length)
    const results = reader.scanner.columnsOf(place).flatMap((column) => column.results)
    const partialType = (): string => withinLimits(() => first(derivations()))?.tree.type ?? showType(UNKNOWN)
    return {
      status: results.length > 0 ? "valid" : "partial",
      types: results.length > 0 ? [...new Set(results.map(({ type }) => showType(type!)))] : [partialType()],
      diagnostic: undefined,
      *trees() {
        for (const { tree } of derivations()) yield tree
      },
      expected: () => reader.expected(place),
      completion() {
        const rest = reader.complete(place)
        return rest && decode(rest)
      },
    }
  }

  /** Goals refuse a text before any premise fails. To name the premise, it is parsed again without them. */
  #invalid(names: Names, last: Place | undefined): TypedForest {
    const best = withinLimits(() => first(this.#derivations("explain", names, this.#taken + LOOK_AHEAD)))
    const refusal = this.#refusal(last)
    const found = best?.faults.find(({ tree }) => tree.start <= refusal.span!.start)
    const diagnostic: Diagnostic = found
      ? {
          ...this.#diagnostic(found.fault.code, found.fault.message()),
          span: { source: this.#source, start: found.tree.start, end: found.tree.end },
          help: found.rule && `this breaks the rule \`${found.rule}\``,
        }
      : refusal
    const trees = (): TypedTree[] => (best ? [{ ...best.tree, status: "invalid" }] : [])
    return { ...NOTHING, status: "invalid", diagnostic, trees }
  }

  #refusal(last: Place | undefined): Diagnostic {
    if (!last) return this.#diagnostic("no-text", "the grammar has no well-typed text in this context")
    const lexemes = this.#reader.expected(last).map((lexeme) => `\`${lexeme}\``)
    const shown = lexemes.slice(0, MAX_EXPECTED_SHOWN)
    if (lexemes.length > shown.length) shown.push(`${lexemes.length - shown.length} more`)
    if (this.#reader.canFinish(last)) shown.push("the end of the text")
    const diagnostic = this.#diagnostic("unexpected-text", "no well-typed text goes on this way")
    return shown.length > 0 ? { ...diagnostic, help: `expected ${shown.join(", ")}` } : diagnostic
  }

  /** An error at the character that the recognizer did not take. */
  #diagnostic(code: string, message: string): Diagnostic {
    const source = this.#source
    const start = offsetsOf(this.#bytes.slice(0, this.#taken + 1))[this.#taken]!
    const end = start + (first(source.text.slice(start, start + 2))?.length ?? 0)
    return { severity: "error", code, message, span: { source, start, end }, labels: [] }
  }

  #derivations(mode: Mode, names: Names, length: number): Iterable<Derivation> {
    return this.#derive(mode, this.#grammar, names, this.#bytes.slice(0, length))
  }

  #derive(mode: Mode, grammar: Grammar, names: Names, bytes: Bytes): Iterable<Derivation> {
    const { scanner } = this.#reader
    const { skipsBlanks } = grammar
    const maxSize = Math.min(LIMITS.forest, mode === "explain" ? explanationSize(bytes.length) : Infinity)
    const read = (request: Request, text: Bytes): readonly Result[] => scanner.read(request, text)
    // The reason that a child typed by later text fails lies inside it. It is sought one level down.
    const explain = (root: Nonterminal, context: Names, text: Bytes): Fault | undefined => {
      const spelled = text.replaceAll(TOKEN_BREAK, skipsBlanks ? " " : "")
      return withinLimits(() => first(this.#derive(mode, { ...grammar, root }, context, spelled)))?.faults[0]
        ?.fault
    }
    const isOutermost = mode === "explain" && grammar === this.#grammar
    const typer = new Typer(grammar, mode, new Memos(), read, isOutermost ? explain : undefined)
    return derivationsOf(
      chartOf(typer, typer.whole(names), bytes, { skipsBlanks, maxSize }),
      offsetsOf(bytes),
    )
  }
}

function first<T>([item]: Iterable<T>): T | undefined {
  return item
}

/** For each byte, and for the end, the offset of its character in UTF-16 code units. */
function offsetsOf(bytes: Bytes): Uint32Array {
  const offsets = new Uint32Array(bytes.length + 1)
  let units = 0
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes.charCodeAt(at)
    const continues = byte >> 6 === 0b10
    offsets[at] = continues ? offsets[at - 1]! : units
    if (!continues) units += byte >= 0xf0 ? 2 : 1
  }
  offsets[bytes.length] = units
  return offsets
}
