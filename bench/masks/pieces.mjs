// Cuts Formats, Exprs and Patterns out of the examples, leaving a hole in the place of each.
import { readdirSync, readFileSync } from "node:fs"
import { check } from "uvar"

export const SORTS = ["format", "expr", "pattern"]

const EXAMPLES = new URL("../../examples/", import.meta.url)
const read = (name) => ({ name, text: readFileSync(new URL(name, EXAMPLES), "utf8") })

/** The hole that a cut leaves, or `undefined` if the file no longer checks, as when a pattern's variable is used. */
export function holeAt({ file, start, end }) {
  const { text } = read(file)
  const { ok, holes } = check(`${text.slice(0, start)}?piece${text.slice(end)}`, {
    name: file,
    resolve: read,
  })
  return ok ? holes.find(({ name }) => name === "piece") : undefined
}

function piecesOf(file) {
  const { text } = read(file)
  const { nodes, holes } = check(text, { name: file, resolve: read })
  const pieces = new Map()
  for (const { sort, span } of nodes) {
    if (!SORTS.includes(sort) || span?.source.name !== file) continue
    const { start, end } = span
    if (holes.some((hole) => start <= hole.span.start && hole.span.end <= end)) continue
    // A model writes the space before a word as part of the word's token.
    const written = text.slice(text[start - 1] === " " ? start - 1 : start, end)
    pieces.set(`${sort} ${start} ${end}`, { scope: { file, start, end, sort }, text: written })
  }
  return [...pieces.values()]
}

/** `count` pieces in a random order, none twice, or all if there are fewer. */
export function cutPieces(chance, count) {
  const files = readdirSync(EXAMPLES).filter((name) => name.endsWith(".uvar"))
  const pieces = []
  for (const piece of chance.shuffled(files.sort().flatMap(piecesOf))) {
    if (pieces.length === count) break
    if (holeAt(piece.scope)?.sort === piece.scope.sort) pieces.push(piece)
  }
  return pieces
}
