// Seeded choices, and the words that names and strings are made of.
import { randomFrom } from "../../test/random.mjs"

/** None is a keyword or a standard name in any of the languages. */
const WORDS = `total user page item price name order limit score label width offset retry buffer account batch
  cache city colour depth draft entry group header height invoice level margin message node owner parent
  query rate record region report route sample session source status step target ticket title vendor weight`.split(
  /\s+/,
)

export function chanceFrom(seed) {
  const random = randomFrom(seed)
  const between = (least, most) => least + Math.floor(random() * (most - least + 1))
  const pick = (items) => items[between(0, items.length - 1)]
  return {
    random,
    between,
    pick,
    words: (least, most) => Array.from({ length: between(least, most) }, () => pick(WORDS)),
    shuffled: (items) =>
      items
        .map((item) => [random(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
    /** Another source, whose use does not move this one. */
    split: () => chanceFrom(between(0, 2 ** 32 - 1)),
  }
}
