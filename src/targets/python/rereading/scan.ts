/** The mask of a rereading state: the engine's own, but for the tokens that go past a draft's end, and for budgets. */
import { FIRST } from "../../../inhabitation/finisher.ts"
import { remembered } from "../../../inhabitation/memo.ts"
import type { TypedState } from "../../../inhabitation/recognizer.ts"
import { advance, type RecognizerState, type TokenSink } from "../../../mask/recognizer.ts"
import { TokenSet } from "../../../mask/token-set.ts"
import type { TokenTable } from "../../../mask/token-table.ts"
import type { Vocabulary } from "../../../mask/vocabulary.ts"
import type { Type } from "../../types/type.ts"
import { BLANK } from "../comprehensions.ts"
import { bytesOf, charactersOf, filled, filledBound, hasBlank, namesBound } from "./blanks.ts"
import { clauseFor } from "./clauses.ts"
import { needsGuards, tokensStarting } from "./guarded-tokens.ts"
import type { DraftScope } from "./scope.ts"

export interface Scanned extends RecognizerState {
  readonly text: string
  readonly scope: DraftScope
  readonly engine: TypedState<Type>
}

/** A token that may end `for` or `if`, and go on. Most tokenizers make few or none. */
const CROSSING = /(?:^(?:or|r|f)|(?:^|\W)(?:for|if))[^\w\x80-\xff]/

interface Unusual {
  readonly crossing: readonly number[]
  /** Those that the engine could take for `for` and the start of a blank. */
  readonly blank: readonly number[]
}

const unusual = new WeakMap<Vocabulary, Unusual>()

function unusualIn(vocabulary: Vocabulary): Unusual {
  if (unusual.has(vocabulary)) return unusual.get(vocabulary)!
  const { bytes, offsets } = vocabulary.trie.spellings
  const [crossing, blank]: [number[], number[]] = [[], []]
  const [f, r] = bytesOf("fr")
  for (const token of vocabulary.trie.tokens) {
    let isSuspect = false
    for (let at = offsets[token]!; at + 1 < offsets[token + 1]!; at++)
      isSuspect ||= (bytes[at] === f || bytes[at] === r) && bytes[at + 1]! < 0x60
    const own = isSuspect ? vocabulary.bytesOf(token) : undefined
    if (own && CROSSING.test(charactersOf(own))) (hasBlank(own) ? blank : crossing).push(token)
  }
  return unusual.set(vocabulary, { crossing, blank }).get(vocabulary)!
}

function listOf(tokens: TokenSet): number[] {
  const ids: number[] = []
  tokens.listInto(ids)
  return ids
}

const lengths = new WeakMap<TokenSet, readonly (readonly [length: number, tokens: TokenSet])[]>()

function byLength(
  tokens: TokenSet,
  vocabulary: Vocabulary,
): readonly (readonly [length: number, tokens: TokenSet])[] {
  if (lengths.has(tokens)) return lengths.get(tokens)!
  const { offsets } = vocabulary.trie.spellings
  const lists: number[][] = []
  for (const token of listOf(tokens)) (lists[offsets[token + 1]! - offsets[token]!] ??= []).push(token)
  const sets = lists.flatMap((list, length) => [[length, new TokenSet(list, vocabulary.maskLength)] as const])
  return lengths.set(tokens, sets).get(tokens)!
}

/** Any of these tokens may be part of a name that the completion has to bind, so each costs its own length again. */
function price(
  { text, scope }: Scanned,
  tokens: TokenSet,
  completion: Uint8Array,
  vocabulary: Vocabulary,
  sink: TokenSink,
): void {
  const rest = charactersOf(completion)
  const pieces = rest.split(BLANK)
  const blanks = pieces.length - 1
  const tokensIn = (piece: string) => vocabulary.trie.cut(bytesOf(piece))!.length
  const clause = tokensIn(clauseFor(["_"]).slice(" _".length)) + namesBound(text, rest, scope)
  const least = pieces.reduce((sum, piece) => sum + tokensIn(piece), blanks * clause)
  const completionAfter = (token: number) =>
    filled(text + charactersOf(vocabulary.bytesOf(token)!), completion, scope)
  for (const [length, alike] of byLength(tokens, vocabulary))
    sink.price(alike, least + blanks * (length + 1), completionAfter)
}

/** The room that the engine may count on, so that what fits there still does with its blanks filled. */
function roomWithBlanks(room: number, textLength: number): number {
  let left = room
  while (left >= BLANK.length && left < Infinity && filledBound(left, textLength) > room)
    left = Math.max(BLANK.length - 1, Math.floor(left / 2))
  return left
}

/** The sink as the engine is to use it, which knows nothing of what its blanks become. */
function withBlanks(state: Scanned, { vocabulary, longest }: TokenTable, sink: TokenSink): TokenSink {
  const { blank } = unusualIn(vocabulary)
  const writable = (tokens: TokenSet) =>
    blank.some((token) => tokens.has(token))
      ? new TokenSet(
          listOf(tokens).filter((token) => !blank.includes(token)),
          vocabulary.maskLength,
        )
      : tokens
  return {
    ...sink,
    room: roomWithBlanks(sink.room, state.text.length + longest),
    take: (tokens) => sink.take(writable(tokens)),
    weigh(tokens, witness) {
      // The shortest completion is dear to find, and a clause would dwarf what it saves.
      const first = (witness as TypedState<Type>).finish(FIRST)
      if (first && hasBlank(first)) return price(state, writable(tokens), first, vocabulary, sink)
      const completion = () => {
        const shortest = witness.completion()
        return shortest && hasBlank(shortest) ? first : shortest
      }
      sink.weigh(writable(tokens), { step: () => undefined, canFinish: () => false, completion })
    },
  }
}

function scanUnguarded({ engine, scope }: Scanned, table: TokenTable, sink: TokenSink): void {
  const threads = engine.threads.filter(({ frame }) => !(frame.scope as DraftScope).isNarrowed)
  scope.withoutGuards(() => engine.rewritten(threads, (given) => given).scan(table, sink))
}

/** @internal */
export function scanFrom(state: Scanned, table: TokenTable, sink: TokenSink): void {
  const { vocabulary } = table
  const { guardedNames } = state.scope
  const singles = [...unusualIn(vocabulary).crossing]
  if (guardedNames.length === 0 || needsGuards(state.text, guardedNames))
    state.engine.scan(table, withBlanks(state, table, sink))
  else {
    scanUnguarded(state, table, withBlanks(state, table, sink))
    singles.push(...tokensStarting(guardedNames, vocabulary))
  }
  // Most of them start with one of a few marks.
  const afterFirst = new Map<number, RecognizerState | null>()
  for (const token of singles) {
    const tokens = new TokenSet([token], vocabulary.maskLength)
    if (sink.has(tokens)) continue
    const bytes = vocabulary.bytesOf(token)!
    const next = advance(
      remembered(afterFirst, bytes[0]!, () => state.step(bytes[0]!)),
      bytes.subarray(1),
    )
    if (!next) continue
    if (sink.room === Infinity || next.completionBound!() <= sink.room) sink.take(tokens)
    else sink.weigh(tokens, next)
  }
}
