/**
 * Each guard is one more reading of every operand, and most texts never use a name that it narrows. Until one does,
 * a mask leaves those readings out, and tries one by one the few tokens in which such a name may start.
 */
import type { Vocabulary } from "../../../mask/vocabulary.ts"

/** Whether a text may have begun to use one of the names, or has anything that binds or tests others. */
export function needsGuards(text: string, names: readonly string[]): boolean {
  const last = /\w*$/.exec(text)![0]
  const isTelling = (word: string) =>
    names.includes(word) || word === "if" || word === "for" || word === "lambda"
  return (
    (text.match(/\w+/g) ?? []).some(isTelling) || (last !== "" && names.some((name) => name.startsWith(last)))
  )
}

const isWordByte = (byte: number): boolean => byte >= 128 || /\w/.test(String.fromCharCode(byte))

const wordStarts = new WeakMap<Vocabulary, readonly number[]>()

/** The nodes of the trie at which a token's first word starts. */
function wordStartsIn(vocabulary: Vocabulary): readonly number[] {
  if (wordStarts.has(vocabulary)) return wordStarts.get(vocabulary)!
  const { trie } = vocabulary
  const [nodes, starts]: [number[], number[]] = [[0], []]
  for (const node of nodes) {
    let hasWord = false
    for (let child = trie.firstChild(node); child < trie.childrenEnd(node); child++) {
      if (isWordByte(trie.bytes[child]!)) hasWord = true
      else nodes.push(child)
    }
    if (hasWord) starts.push(node)
  }
  return wordStarts.set(vocabulary, starts).get(vocabulary)!
}

/** The tokens whose first word is one of the names, or the start of one. */
export function tokensStarting(names: readonly string[], vocabulary: Vocabulary): number[] {
  const { trie } = vocabulary
  const tokens = new Set<number>()
  const add = (node: number, end: number) => {
    for (let at = trie.firstToken(node); at < end; at++) tokens.add(trie.tokens[at]!)
  }
  for (const start of wordStartsIn(vocabulary)) {
    for (const name of names) {
      let node = start
      for (let at = 0; at < name.length && (node = trie.child(node, name.charCodeAt(at))) >= 0; at++)
        add(node, trie.ownTokensEnd(node))
      if (node < 0) continue
      for (let child = trie.firstChild(node); child < trie.childrenEnd(node); child++)
        if (!isWordByte(trie.bytes[child]!)) add(child, trie.tokensEnd(child))
    }
  }
  return [...tokens]
}
