import type { Recognizer, RecognizerState } from "uvar/mask"
import { hasByte } from "../../src/mask/byte-set.ts"
import { advance } from "../../src/mask/recognizer.ts"

const BYTES = Array.from({ length: 256 }, (_, byte) => byte)

/** Bytes are drawn by kind first, so that ten digits or a hundred letters of a string do not crowd out the rest. */
function kindOf(byte: number, inRun: boolean): string {
  const character = String.fromCharCode(byte)
  if (inRun) return "run"
  if (byte >= 128) return "wide"
  return /\d/.test(character) ? "digit" : /\s/.test(character) ? "space" : character
}

/** Closers, and dots after an operand, are favoured, or a walk would open brackets for ever and call no method. */
function weightOf(kind: string, kinds: number, last: string): number {
  if (kind === "run" || (kind === "." && /[A-Za-z)\]"'?]/.test(last))) return 1 + kinds / 2
  return ")]},".includes(kind) ? 1 + kinds / 3 : 1
}

function randomStep(
  state: RecognizerState,
  random: () => number,
  last: string,
): [number, RecognizerState] | undefined {
  const offered = state.nextBytes?.()
  const run = state.freeRun?.()
  const kinds = new Map<string, number[]>()
  for (const byte of BYTES.filter((each) => !offered || hasByte(offered, each))) {
    const kind = kindOf(byte, run !== undefined && (byte < 128 ? hasByte(run.ascii, byte) : run.nonAscii))
    kinds.set(kind, [...(kinds.get(kind) ?? []), byte])
  }
  const order = [...kinds]
    .map(([kind, bytes]) => ({ bytes, rank: random() ** (1 / weightOf(kind, kinds.size, last)) }))
    .sort((left, right) => right.rank - left.rank)
  for (const { bytes } of order) {
    const first = Math.floor(random() * bytes.length)
    for (const byte of [...bytes.slice(first), ...bytes.slice(0, first)]) {
      const next = state.step(byte)
      if (next) return [byte, next]
    }
  }
  return undefined
}

/**
 * Takes `length` random bytes that the recognizer allows, then its completion. Where one of the `names` may
 * start, it is often taken whole, and so is one of the `snippets`. Throws at a dead end.
 */
export function randomText(
  recognizer: Recognizer,
  random: () => number,
  length: number,
  names: readonly string[] = [],
  snippets: readonly string[] = [],
): string {
  const bytes: number[] = []
  const text = () => new TextDecoder("utf-8", { ignoreBOM: true }).decode(Uint8Array.from(bytes))
  let state = recognizer.start
  if (!state) throw new Error("nothing fits the goal")
  while (bytes.length < length) {
    const last = String.fromCharCode(bytes.at(-1) ?? 32)
    const isSnippet = snippets.length > 0 && random() < 0.5
    const pool = isSnippet ? snippets : names
    const word = pool[Math.floor(random() * pool.length * (isSnippet ? 1 : 2))] ?? ""
    const name = Buffer.from(word)
    const named: RecognizerState | undefined =
      word !== "" && !/^\w\w/.test(last + word) && (isSnippet || !/\w/.test(last))
        ? advance(state, name)
        : undefined
    if (named) {
      bytes.push(...name)
      state = named
      continue
    }
    const step = randomStep(state, random, last)
    if (!step && !state.canFinish()) throw new Error(`dead end after ${JSON.stringify(text())}`)
    if (!step) break
    bytes.push(step[0])
    state = step[1]
  }
  const [prefix, completion] = [text(), state.completion() ?? new Uint8Array()]
  for (const byte of completion) state = state?.step(byte)
  bytes.push(...completion)
  if (!state?.canFinish())
    throw new Error(`after ${JSON.stringify(prefix)}, its own ${JSON.stringify(text())} is refused`)
  return text()
}
