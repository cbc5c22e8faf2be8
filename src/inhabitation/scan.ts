/** A mask, found a lexeme at a time: the token table says where tokens end, and the frames which of those places are live. */
import { addBytes, type ByteSet, byteSetOf, EVERY_BYTE, intersects } from "../mask/byte-set.ts"
import type { LexemeEnding, LexemeState } from "../mask/lexeme.ts"
import type { RecognizerState, TokenSink } from "../mask/recognizer.ts"
import type { TokenSet } from "../mask/token-set.ts"
import type { Exit, Frontier, Group, Reading, TokenTable } from "../mask/token-table.ts"
import type { Interned } from "./dialect.ts"
import { FIRST } from "./finisher.ts"
import type { Frame } from "./frame.ts"
import { visitGaps } from "./gaps.ts"
import type { Lexicon } from "./lexicon.ts"
import { type Visit, visitLexicons } from "./next-lexemes.ts"
import type { Phrase, Value } from "./phrase.ts"
import { type Search, searchIn } from "./search.ts"
import { Gap } from "./spacer.ts"
import { restAfter, Thread } from "./thread.ts"
import { decode } from "./witness.ts"

/** Fewer groups than this are quicker to ask about one by one. */
const MIN_SORTED = 24

/** The groups in which a lexeme can end whose phrase, by the shortest way, ends in one value. */
interface ValueGroup<T extends Interned> {
  /** Absent if the closed search finds no way. */
  readonly value: Value<T> | undefined
  /** Whether those phrases can end in no other, whatever the aim and the scope. */
  readonly isPlain: boolean
  readonly groups: readonly Group[]
  readonly tokens: TokenSet
  /** The most bytes from one of the tokens to that value, with room for two spaces. */
  readonly length: number
}

const sortedReadings = new WeakMap<object, WeakMap<Reading, unknown>>()

function sortByValue<T extends Interned>(
  lexicon: Lexicon<Phrase<T>>,
  reading: Reading,
  table: TokenTable,
  search: Search<T>,
): ValueGroup<T>[] {
  const sorted: { value: Value<T> | undefined; isPlain: boolean; groups: Group[]; length: number }[] = []
  const byMatch = new Map<
    number,
    { readonly into: (typeof sorted)[number]; readonly length: number } | undefined
  >()
  const place = (phrase: Phrase<T>) => {
    const outcomes = search.outcomes(phrase, undefined)
    const value = outcomes[0]?.value
    const isPlain = outcomes.length === 1 && !phrase.mayHeed && search.stuck(phrase, undefined).length === 0
    const into =
      sorted.find((each) => each.value === value && each.isPlain === isPlain) ??
      sorted[sorted.push({ value, isPlain, groups: [], length: 0 }) - 1]!
    return { into, length: (outcomes[0]?.text.length ?? 0) + 2 }
  }
  for (const group of reading.groups) {
    for (const { match, length } of group.state.endings()) {
      if (!byMatch.has(match)) {
        const phrase = lexicon.after(match)
        byMatch.set(match, phrase && place(phrase))
      }
      const placed = byMatch.get(match)
      if (!placed) continue
      if (placed.into.groups.at(-1) !== group) placed.into.groups.push(group)
      placed.into.length = Math.max(placed.into.length, length + placed.length)
    }
  }
  return sorted.map((each) => ({ ...each, tokens: table.union(each.groups) }))
}

/** @internal */
export class Scan<T extends Interned> {
  private readonly table: TokenTable
  private readonly sink: TokenSink
  private readonly visited = new Map<Frontier, { readonly phrase: Phrase<T>; readonly frame: Frame<T> }[]>()
  private readonly deferred: { lexicon: Lexicon<Phrase<T>>; frame: Frame<T>; reading: Reading }[] = []
  private readonly stateOf: (thread: Thread<T>, last: number) => RecognizerState

  /** `stateOf` makes the state that stands for the tokens which end in a thread. */
  constructor(table: TokenTable, sink: TokenSink, stateOf: Scan<T>["stateOf"]) {
    this.table = table
    this.sink = sink
    this.stateOf = stateOf
  }

  /** Finds the tokens that go on from a thread which has just read the byte `last`. */
  from(thread: Thread<T>, last: number): void {
    const { table } = this
    const { lexicon, frame, state, bytes, ended } = thread
    if (intersects(state.nextBytes, EVERY_BYTE))
      this.read(lexicon, frame, state, table.start(EVERY_BYTE), bytes)
    if (!ended || !frame.finisher.finish(ended, FIRST)) return
    this.readOn(
      lexicon,
      state.match,
      frame,
      ended,
      table.start(
        ended.tight ? EVERY_BYTE : frame.graph.spacer.apartFrom(thread.tail(last)),
        state.freeRun(),
      ),
    )
  }

  /** Decides the tokens that end in words. They come last, as a label that may stand in their place takes most of them. */
  end(): void {
    for (const { lexicon, frame, reading } of this.deferred) {
      if (reading.groups.length >= MIN_SORTED && lexicon.kind === "plain")
        this.takeByValue(lexicon, frame, reading)
      else this.takeEach(lexicon, frame, reading.groups)
    }
  }

  private read(
    lexicon: Lexicon<Phrase<T>>,
    frame: Frame<T>,
    from: LexemeState,
    frontier: Frontier,
    spelled: readonly number[] = [],
  ): void {
    const { table } = this
    const reading = table.read(from instanceof Gap ? from.within(table.longest) : from, frontier)
    const { groups, exits } = reading
    if (lexicon.kind === "spelled") this.takeEach(lexicon, frame, groups)
    else if (groups.length > 0) this.deferred.push({ lexicon, frame, reading })
    for (const exit of exits) {
      const phrase = lexicon.after(exit.match)
      if (!phrase) continue
      if (lexicon.kind !== "spelled") this.leave(lexicon, frame, phrase, exit)
      else if (restAfter(lexicon, frame, exit.match) < Infinity) {
        for (const { bytes, exit: part } of table.bySpelling(exit, bytesAfter(phrase, frame))) {
          const own = lexicon.after(exit.match, decode(Uint8Array.from([...spelled, ...bytes])))
          if (own) this.leave(lexicon, frame, own, part)
        }
      }
    }
  }

  private takeEach(lexicon: Lexicon<Phrase<T>>, frame: Frame<T>, groups: readonly Group[]): void {
    const { sink } = this
    let [endings, bound]: [readonly LexemeEnding[] | undefined, number] = [undefined, Infinity]
    for (const { state, tokens, last } of groups) {
      if (sink.has(tokens)) continue
      // The states of an indentation all end alike.
      if (endings !== state.endings()) {
        ;[endings, bound] = [state.endings(), Infinity]
        for (const { match, length } of endings) {
          bound = Math.min(bound, length + restAfter(lexicon, frame, match))
          if (bound < Infinity && bound <= sink.room) break
        }
      }
      if (bound === Infinity) continue
      if (bound <= sink.room) sink.take(tokens)
      else sink.weigh(tokens, this.stateOf(new Thread(lexicon, frame, state, undefined), last))
    }
  }

  /** A library has hundreds of words but few types, so a frame is asked about each type first. */
  private takeByValue(lexicon: Lexicon<Phrase<T>>, frame: Frame<T>, reading: Reading): void {
    const { sink } = this
    const known = sortedReadings.get(lexicon) ?? sortedReadings.set(lexicon, new WeakMap()).get(lexicon)!
    let sorted = known.get(reading) as readonly ValueGroup<T>[] | undefined
    if (!sorted)
      known.set(reading, (sorted = sortByValue(lexicon, reading, this.table, searchIn(frame.graph))))
    let doubtful: Set<Group> | undefined
    for (const { value, isPlain, tokens, length, groups } of sorted) {
      if (sink.has(tokens)) continue
      const usual = value && value.level >= frame.level ? frame.finisher.byAim(value) : undefined
      const rest = usual ?? (isPlain ? frame.finisher.finish(frame.graph.endIn(value!), FIRST) : undefined)
      if (rest && length + rest.length <= sink.room) sink.take(tokens)
      else if (rest || !isPlain) for (const group of groups) (doubtful ??= new Set()).add(group)
    }
    if (doubtful) this.takeEach(lexicon, frame, [...doubtful])
  }

  private leave(lexicon: Lexicon<Phrase<T>>, frame: Frame<T>, phrase: Phrase<T>, exit: Exit): void {
    const { spacer } = frame.graph
    const boundary = lexicon.endsLikeWord ? spacer.afterWord : spacer
    const frontier = this.table.beyond(exit, phrase.tight ? undefined : boundary)
    if (frontier.nodes.length === 0 || !frame.finisher.finish(phrase, FIRST)) return
    if (phrase.tight) {
      // A string can be cut into its pieces in exponentially many ways.
      const visits = this.visited.get(frontier) ?? this.visited.set(frontier, []).get(frontier)!
      if (visits.some((visit) => visit.phrase === phrase && visit.frame === frame)) return
      visits.push({ phrase, frame })
    }
    this.readOn(lexicon, exit.match, frame, phrase, frontier)
  }

  /** Reads what follows a match of `before`, which has led to `phrase`. */
  private readOn(
    before: Lexicon<Phrase<T>>,
    match: number,
    frame: Frame<T>,
    phrase: Phrase<T>,
    frontier: Frontier,
  ): void {
    const read: Visit<T> = (lexicon, inner) => this.read(lexicon, inner, lexicon.start, frontier)
    visitGaps(before, match, phrase, frame, frontier.bytes, read)
    visitLexicons(phrase, frame, frontier.bytes, read)
  }
}

/** A superset of the bytes with which a text goes on after a phrase. */
export function bytesAfter<T extends Interned>(phrase: Phrase<T>, frame: Frame<T>): ByteSet {
  const { spacer } = frame.graph
  const bytes = phrase.tight ? byteSetOf() : spacer.broadGap.nextBytes.slice()
  visitLexicons(phrase, frame, EVERY_BYTE, ({ start }) => addBytes(bytes, start.nextBytes))
  return bytes
}
