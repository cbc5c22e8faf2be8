/** The mask after a text, and the few tokens on each side of it that are worth showing. */
import * as Result from "effect/Result"
import {
  allowedTokens,
  createMatcher,
  isAllowed,
  type Recognizer,
  type RecognizerState,
  type Vocabulary,
  vocabularyOf,
} from "../../src/mask/index.ts"
import { advance } from "../../src/mask/recognizer.ts"
import { fromBase64, type Mask, type Setup, type Token } from "../protocol.ts"

const [MAX_ALLOWED, MAX_REFUSED] = [32, 20]

/** Blanks, lone letters and digits, and line breaks. */
const DULL = /^\s*\w?$|[\t\n\r]/

/** A vocabulary, with the id of each token that is whole characters. The others cannot be put in a text box. */
export interface Tokens {
  readonly vocabulary: Vocabulary
  readonly ids: ReadonlyMap<string, number>
}

/** Unpacks the vocabulary that the page carries. */
export async function unpack({ packed, eos }: NonNullable<Setup["vocabulary"]>): Promise<Tokens> {
  const stream = new Blob([fromBase64(packed)]).stream().pipeThrough(new DecompressionStream("gzip"))
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer())
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true })
  const [spellings, ids] = [[] as Uint8Array[], new Map<string, number>()]
  for (let at = 0; at < bytes.length;) {
    const end = at + 2 + bytes[at]! + 256 * bytes[at + 1]!
    const spelling = bytes.subarray(at + 2, end)
    const text = decoder.decode(spelling)
    if (text !== "" && !text.includes("\ufffd")) ids.set(text, spellings.length)
    spellings.push(spelling)
    at = end
  }
  return { vocabulary: Result.getOrThrow(vocabularyOf(spellings, { eos })), ids }
}

/** The last state that a text reaches, and how many of its code units lead there. */
function readAsFarAs(recognizer: Recognizer, text: string): [RecognizerState | undefined, number] {
  const encoder = new TextEncoder()
  let [state, length] = [recognizer.start, 0]
  for (const character of text) {
    const next = advance(state, encoder.encode(character))
    if (!next) break
    state = next
    length += character.length
  }
  return [state, length]
}

/** What is left of a lexeme that `text` may end inside. */
function unwritten(lexeme: string, text: string): string {
  let length = lexeme.length - 1
  while (length > 0 && !text.endsWith(lexeme.slice(0, length))) length--
  return lexeme.slice(length)
}

/** Tokens in the order of showing. Those that begin `words` come first, then the rest by id, with the dull ones last. */
function* ranked({ vocabulary, ids }: Tokens, words: readonly string[], filter: string): Iterable<Token> {
  if (filter === "") yield* vocabulary.eos.slice(0, 1).map((id) => ({ id, text: undefined }))
  for (const word of filter === "" ? words : [filter, ` ${filter}`]) {
    let text = word.slice(0, 32)
    while (filter === "" && text !== "" && !ids.has(text)) text = text.slice(0, -1)
    const isWorthIt = text === word || text.length > 1
    if (isWorthIt && ids.has(text)) yield { id: ids.get(text)!, text }
  }
  for (const isDull of [false, true]) {
    for (const [text, id] of ids) if (text.includes(filter) && DULL.test(text) === isDull) yield { id, text }
  }
}

/** How `text` stands. `words` are those of the program, which tell the most by being allowed or refused. */
export function maskAfter(
  tokens: Tokens,
  recognizer: Recognizer,
  { text, filter, words }: { text: string; filter: string; words: readonly string[] },
): Mask {
  const { vocabulary } = tokens
  const started = performance.now()
  const [last, accepted] = readAsFarAs(recognizer, text)
  const state = accepted === text.length ? last : undefined
  const mask = state ? createMatcher(vocabulary, recognizer, { prefix: text }).mask() : new Uint32Array()
  const milliseconds = performance.now() - started

  const rest = state?.completion()
  const completion = rest && new TextDecoder().decode(rest)
  const lexemes = (state?.expected?.() ?? []).filter((each) => !/^<.+>$/.test(each))
  const preferred = [
    completion?.match(/\w+|\S/)?.[0] ?? "",
    ...words,
    ...lexemes.map((lexeme) => unwritten(lexeme, text)),
  ]
  const count = allowedTokens(mask).length
  const [allowed, refused] = [new Map<number, Token>(), new Map<number, Token>()]
  for (const token of ranked(tokens, preferred, filter)) {
    const [side, room] = isAllowed(mask, token.id) ? [allowed, MAX_ALLOWED] : [refused, MAX_REFUSED]
    if (side.size < room) side.set(token.id, token)
    if (allowed.size === Math.min(count, MAX_ALLOWED) && refused.size === MAX_REFUSED) break
  }
  return {
    status: !state ? "invalid" : state.canFinish() ? "valid" : "partial",
    accepted,
    completion,
    exact: recognizer.exact,
    count,
    size: vocabulary.size,
    milliseconds,
    allowed: [...allowed.values()],
    refused: [...refused.values()],
  }
}
