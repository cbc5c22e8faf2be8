/** What is wrong with a notation, if anything is. A text with two readings could be masked by one and checked by the other. */
import { type Grammar, lastTerms, mayBeEmpty, type Production, termsIn } from "./grammar.ts"
import { isIdentifier } from "./lexical.ts"
import { allParts, type Part, piecesIn } from "./pieces.ts"

const isWord = (word: string): boolean => isIdentifier(word) || /^[^\p{ID_Continue}\s]+$/u.test(word)

/** The words with which some parts may start. */
function firstWords(parts: readonly Part[]): string[] {
  const required = parts.findIndex((part) => !mayBeEmpty(part))
  return parts.slice(0, required < 0 ? undefined : required + 1).flatMap((part) => {
    if (typeof part === "string") return part
    const { spelling } = part
    return "pieces" in spelling
      ? firstWords(spelling.pieces)
      : allParts([part]).filter((each) => typeof each === "string")
  })
}

/** The sorts with whose terms some parts may start. */
function firstSorts(parts: readonly Part[]): string[] {
  const required = parts.findIndex((part) => !mayBeEmpty(part))
  return piecesIn(parts.slice(0, required < 0 ? undefined : required + 1)).flatMap(({ spelling }) =>
    spelling.kind === "term" ? spelling.sort.sort : "pieces" in spelling ? firstSorts(spelling.pieces) : [],
  )
}

/** Whether a production can be the end of one of some terms. */
function canEnd(
  production: Production,
  terms: ReturnType<typeof termsIn>,
  { productions }: Grammar,
): boolean {
  const reached = new Set<Production>()
  const reach = (ends: typeof terms) => {
    for (const each of productions)
      if (ends.some(({ sort, precedence }) => sort === each.notated.owner && each.precedence >= precedence!))
        reached.add(each)
  }
  reach(terms)
  for (const each of reached) reach(lastTerms(each.parts.slice(each.left === undefined ? 0 : 1)))
  return reached.has(production)
}

/** Whether a text of a production that has stopped could go on, in a place where the same production may have ended inside it. */
function dangles(production: Production, grammar: Grammar): boolean {
  const { parts } = production
  const tail = parts.slice(
    Math.max(
      0,
      parts.findLastIndex((part) => !mayBeEmpty(part)),
    ),
  )
  return tail.some((part, at) => {
    const spelling = typeof part === "string" ? undefined : part.spelling
    const before = at > 0 ? lastTerms(tail.slice(0, at)) : []
    return canEnd(
      production,
      [...before, ...(spelling?.kind === "many" ? lastTerms(spelling.pieces) : [])],
      grammar,
    )
  })
}

function startsWithItself(production: Production, { productions }: Grammar): boolean {
  const startsOf = ({ parts, left }: Production) => (left === undefined ? firstSorts(parts) : [])
  const reached = new Set(startsOf(production))
  for (const sort of reached)
    for (const each of productions)
      if (each.notated.owner.sort === sort) for (const start of startsOf(each)) reached.add(start)
  return reached.has(production.notated.owner.sort)
}

export function notationFault(production: Production, grammar: Grammar): string | undefined {
  const { notated, parts, left } = production
  const words = allParts(parts).filter((part) => typeof part === "string")
  const strange = words.find((word) => !isWord(word))
  if (strange !== undefined)
    return `\`${strange}\` is not one word: a word is an identifier, or has no letters, digits or blanks`
  const hidden = words.find((word) => grammar.comment && word.includes(grammar.comment))
  if (hidden !== undefined) return `\`${hidden}\` would start a comment`
  const terms = termsIn(parts)
  const stranger = terms.find(({ sort }) => grammar.sorts.get(sort.sort) !== sort)
  if (stranger) return `no primitive has the sort \`${stranger.sort.sort}\`, or two sorts have that name`
  if (![production, ...terms].every(({ precedence }) => precedence! >= 0))
    return "a precedence must be a number from 0 up"
  const rest = parts.slice(left === undefined ? 0 : 1)
  if (rest.every(mayBeEmpty)) return "its notation could read nothing"
  if (left !== undefined && lastTerms(rest).length > 0 && notated.options.precedence === undefined)
    return "it starts and ends with a term, so it needs a `precedence`"
  if (startsWithItself(production, grammar))
    return "it can start with a term of its own sort, which it may do only by its very first piece"
  if (dangles(production, grammar))
    return "in one that ends another, the optional or repeated part could belong to either: end it with a word, or give the last term a higher precedence"
  const isAfterTerm = (at: number) => lastTerms(parts.slice(0, at)).length > 0
  if (
    parts.some(
      (part, at) =>
        typeof part !== "string" &&
        part.isTight &&
        (at === 0 || isAfterTerm(at) || part.spelling.kind === "term"),
    )
  )
    return "a `tight` piece must be no term, and must follow a word or a token"
  return rivalFault(production, grammar)
}

/** Another production with just the same notation. */
function rivalFault(production: Production, { productions }: Grammar): string | undefined {
  const outline = (parts: readonly Part[]): unknown[] =>
    parts.map((part) => {
      if (typeof part === "string") return part
      const { spelling } = part
      if ("pieces" in spelling) return [spelling.kind, outline(spelling.pieces)]
      return spelling.kind === "term"
        ? [spelling.sort.sort]
        : spelling.kind === "token"
          ? spelling.automaton.id
          : [spelling.kind, firstWords([part])]
    })
  const own = JSON.stringify(outline(production.parts))
  const earlier = productions.slice(0, productions.indexOf(production))
  const isRival = earlier.some(
    (other) =>
      other.notated.owner === production.notated.owner && JSON.stringify(outline(other.parts)) === own,
  )
  return isRival ? "an earlier one has the same notation" : undefined
}
