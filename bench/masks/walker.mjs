// Chooses the tokens of a random walk that favours opening brackets.
import { isAllowed } from "uvar/mask"

/** A mask that allows more than this share of the words is taken to be inside a string. */
const WIDE = 0.5

const count = (text, pattern) => text.match(pattern)?.length ?? 0

/** A function from a mask to an allowed token, which is `undefined` when only end-of-sequence is left. */
export function walkerOf(vocabulary, chance) {
  const all = Array.from({ length: vocabulary.size }, (_, token) => token).filter((token) =>
    vocabulary.bytesOf(token),
  )
  const those = (test) => all.filter((token) => test(vocabulary.decode([token])))
  const openers = those((text) => count(text, /[([{<]/g) > count(text, /[)\]}>"'`]/g))
  // Words lead to the brackets of calls, constructors and macros.
  const words = those((text) => /^[ .:@#&]*[A-Za-z_]+$|^(::|!|\.)$/.test(text))
  const quotes = those((text) => /^["'`]$/.test(text))
  const marks = those((text) => /^ ?[!-/:-@[-^{-~]{1,2}$|^\d$/.test(text))

  // These loops make no garbage, whose collection would be charged to a mask.
  function allowedCount(mask, tokens) {
    let allowed = 0
    for (let at = 0; at < tokens.length; at++) if (isAllowed(mask, tokens[at])) allowed++
    return allowed
  }
  function pick(mask, tokens) {
    let left = Math.floor(chance.random() * allowedCount(mask, tokens))
    for (let at = 0; at < tokens.length; at++)
      if (isAllowed(mask, tokens[at]) && left-- === 0) return tokens[at]
    return undefined
  }

  return (mask) => {
    const isWide = allowedCount(mask, words) > WIDE * words.length
    const kinds = isWide ? [quotes, quotes, openers, marks] : [openers, openers, openers, words, words, marks]
    return pick(mask, chance.pick(kinds)) ?? pick(mask, chance.pick([words, marks])) ?? pick(mask, all)
  }
}
