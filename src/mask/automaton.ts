import { type ByteSet, EVERY_BYTE } from "./byte-set.ts"
import type { RecognizerState } from "./recognizer.ts"

/** Where a refused byte leads. */
export const DEAD = -1

/**
 * A recognizer as a lazy DFA: its states are numbered by identity, and it is asked about each step once.
 * Transitions lie in one hash table of integers, as most states take few bytes and a row of 256 would be waste.
 */
export class Automaton {
  readonly #ids = new Map<RecognizerState, number>()
  readonly #states: RecognizerState[] = []
  readonly #nextBytes: (ByteSet | undefined)[] = []
  /** Open addressing over pairs of a key, which is never 0, and its target. */
  #slots = new Int32Array(1024)
  #transitionCount = 0

  get stateCount(): number {
    return this.#states.length
  }

  get transitionCount(): number {
    return this.#transitionCount
  }

  idOf(state: RecognizerState): number {
    let id = this.#ids.get(state)
    if (id === undefined) {
      this.#ids.set(state, (id = this.#states.push(state) - 1))
      this.#nextBytes.push(undefined)
    }
    return id
  }

  stateOf(id: number): RecognizerState {
    return this.#states[id]!
  }

  /** A superset of the bytes that do not lead to `DEAD`. */
  nextBytes(id: number): ByteSet {
    return (this.#nextBytes[id] ??= this.#states[id]!.nextBytes?.() ?? EVERY_BYTE)
  }

  step(id: number, byte: number): number {
    const key = ((id << 8) | byte) + 1
    const slot = slotOf(this.#slots, key)
    return this.#slots[slot] === key ? this.#slots[slot + 1]! : this.#learn(id, byte, key, slot)
  }

  advance(id: number, bytes: Uint8Array): number {
    for (let at = 0; id !== DEAD && at < bytes.length; at++) id = this.step(id, bytes[at]!)
    return id
  }

  #learn(id: number, byte: number, key: number, slot: number): number {
    const next = this.#states[id]!.step(byte)
    const target = next ? this.idOf(next) : DEAD
    this.#slots[slot] = key
    this.#slots[slot + 1] = target
    if (4 * ++this.#transitionCount > this.#slots.length) this.#grow()
    return target
  }

  #grow(): void {
    const old = this.#slots
    const slots = (this.#slots = new Int32Array(4 * old.length))
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue
      const to = slotOf(slots, old[from]!)
      slots[to] = old[from]!
      slots[to + 1] = old[from + 1]!
    }
  }
}

/** The slot that holds `key`, or the empty one where it belongs. */
function slotOf(slots: Int32Array, key: number): number {
  const last = slots.length - 2
  let slot = (Math.imul(key, 0x9e3779b1) >>> Math.clz32(last)) & last
  while (slots[slot] !== key && slots[slot] !== 0) slot = (slot + 2) & last
  return slot
}
