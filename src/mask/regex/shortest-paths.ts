import type { Dfa, DfaState } from "./dfa.ts"

/** The first character of a shortest text that leads to a match, and the length of that text in bytes. */
interface Hop {
  readonly length: number
  readonly character: number
  readonly to: DfaState | undefined
}

const BY_READABILITY =
  "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_ .,:;-+*/=!?#$%&@^|~<>()[]{}'\"`\\\n\t"

/** Lower is shorter, and then easier to read. */
function rank(character: number): number {
  const position = character < 0x80 ? BY_READABILITY.indexOf(String.fromCharCode(character)) : -1
  return position >= 0 ? position : BY_READABILITY.length + character
}

function utf8Length(character: number): number {
  return character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4
}

/** For every state, a shortest text to each match that it can reach. */
export class ShortestPaths {
  readonly #hops = new Map<DfaState, Map<number, Hop>>()

  /** One search backwards from the matches serves all states. */
  constructor(dfa: Dfa) {
    const spellings = spellLetters(dfa)
    const sources = new Map(dfa.states.map((state) => [state, new Map<DfaState, number>()]))
    const queue: [DfaState, number][] = []
    for (const state of dfa.states) {
      this.#hops.set(state, new Map())
      for (const [letter, target] of state.next) {
        const edges = sources.get(target)!
        edges.set(state, moreReadable(spellings[letter]!, edges.get(state)))
      }
      if (state.match < 0) continue
      this.#hops.get(state)!.set(state.match, { length: 0, character: 0, to: undefined })
      queue.push([state, state.match])
    }
    for (const [to, match] of queue) {
      const rest = this.#hops.get(to)!.get(match)!.length
      for (const [source, character] of sources.get(to)!) {
        const hops = this.#hops.get(source)!
        const known = hops.get(match)
        const length = rest + utf8Length(character)
        if (!known || length < known.length) queue.push([source, match])
        else if (length > known.length || rank(character) >= rank(known.character)) continue
        hops.set(match, { length, character, to })
      }
    }
  }

  /** The texts from `state`, by the match they reach. */
  from(state: DfaState): [match: number, text: string][] {
    return Array.from(this.#hops.get(state)!, ([match, first]) => {
      let text = ""
      for (let hop = first; hop.to; hop = this.#hops.get(hop.to)!.get(match)!)
        text += String.fromCodePoint(hop.character)
      return [match, text]
    })
  }
}

function moreReadable(character: number, other: number | undefined): number {
  return other !== undefined && rank(other) < rank(character) ? other : character
}

/** The most readable character of each letter. */
function spellLetters({ alphabet }: Dfa): number[] {
  const spellings: number[] = []
  for (const { from, to, letter } of alphabet) {
    const last = Math.max(from, Math.min(to, 0x80) - 1)
    for (let character = from; character <= last; character++) {
      spellings[letter] = moreReadable(character, spellings[letter])
    }
  }
  return spellings
}
