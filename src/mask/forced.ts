import { type Automaton, DEAD } from "./automaton.ts"
import { hasByte } from "./byte-set.ts"
import type { TokenGraph } from "./token-graph.ts"

/** Cuts text as the model's own tokenizer does, adding neither control tokens nor a leading space. */
export type Encoder = (text: string) => readonly number[]

/** One call looks no further ahead. */
const MAX_FORCED_BYTES = 1024

/** The tokens of the text that must follow `start`, less the last ones if they may merge with what follows. */
export function forcedTokens(graph: TokenGraph, start: number, encode: Encoder): number[] {
  const { automaton, vocabulary } = graph
  const forced: number[] = []
  let state = start
  while (forced.length < MAX_FORCED_BYTES) {
    const byte = onlyByte(automaton, state)
    if (byte === undefined) break
    forced.push(byte)
    state = automaton.step(state, byte)
  }
  if (forced.length === 0) return []

  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(Uint8Array.from(forced), { stream: true })
  const settled = settledLength(graph, forced, state)
  const tokens: number[] = []
  let at = 0
  for (const token of encode(text)) {
    // The encoder may normalise the text, and a character that is already begun does not survive decoding.
    const bytes = vocabulary.bytesOf(token)
    if (!bytes?.every((byte) => at < settled && byte === forced[at++])) break
    tokens.push(token)
  }
  return tokens
}

/** The byte that must come next, if there is no choice. */
function onlyByte(automaton: Automaton, state: number): number | undefined {
  if (automaton.stateOf(state).canFinish()) return undefined
  const candidates = automaton.nextBytes(state)
  let only: number | undefined
  for (let byte = 0; byte < 256; byte++) {
    if (!hasByte(candidates, byte) || automaton.step(state, byte) === DEAD) continue
    if (only !== undefined) return undefined
    only = byte
  }
  return only
}

/** How much of `forced` lies before every allowed token that would run past its end. */
function settledLength(graph: TokenGraph, forced: readonly number[], end: number): number {
  const { trie } = graph.vocabulary
  for (let start = 0; start < forced.length; start++) {
    let node = 0
    for (let at = start; node >= 0 && at < forced.length; at++) node = trie.child(node, forced[at]!)
    if (node >= 0 && !graph.reachBelow(end, node, forced.length - start).isEmpty) return start
  }
  return forced.length
}
