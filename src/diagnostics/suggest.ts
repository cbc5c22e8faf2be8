/** Bounds on the search, so that a huge scope or name cannot make an error slow. */
const MAX_CANDIDATES = 2000
const MAX_LENGTH = 64

/** Insertions, deletions, substitutions and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  let older: number[] = []
  let above = Array.from({ length: b.length + 1 }, (_, column) => column)
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    for (let j = 1; j <= b.length; j++) {
      const replace = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1)
      const swap =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? older[j - 2]! + 1 : Infinity
      row.push(Math.min(above[j]! + 1, row[j - 1]! + 1, replace, swap))
    }
    older = above
    above = row
  }
  return above[b.length]!
}

/** "did you mean `x`?" for the candidate nearest to `name`, if one is near enough to be a slip. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > MAX_LENGTH) return undefined
  let best: string | undefined
  let bound = Math.floor(name.length / 3) + 1
  let tried = 0
  for (const candidate of candidates) {
    if (++tried > MAX_CANDIDATES) break
    if (candidate === name || Math.abs(candidate.length - name.length) >= bound) continue
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase())
    if (distance < bound) [best, bound] = [candidate, distance]
  }
  return best === undefined ? undefined : `did you mean \`${best}\`?`
}

/** Help for a text that does not parse, if a word processor has been at its quotes. */
export function curlyQuoteHelp(text: string): string | undefined {
  return /[‘’“”]/.test(text) ? "this is a curly quote; write a straight one" : undefined
}
