/** Completion by the mask: the unfinished term is cut out, and the hole that this leaves reads it as a prefix. */
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver"
import type { Analysis } from "../elaborator/analysis.ts"
import type { Hole } from "../elaborator/hole.ts"
import { holeRecognizer } from "../elaborator/holes/recognizer.ts"
import { namedType } from "../elaborator/type-text.ts"
import { advance, type RecognizerState } from "../src/mask/recognizer.ts"
import { cutsRound } from "./cuts.ts"
import { rangeOf, type Snapshot } from "./workspace.ts"

/** Each cut costs a check of the document, and each byte of a prefix a step of the mask. */
const [CUT_LIMIT, PREFIX_LIMIT] = [6, 400]
/** So many names are tried, to see whether each is a whole answer. */
const RANK_LIMIT = 60
const DETAIL_LIMIT = 80
const HOLE = "being_written"

const encoder = new TextEncoder()

interface Place {
  readonly analysis: Analysis
  readonly hole: Hole
  readonly state: RecognizerState
  readonly prefix: string
}

function placeOf(
  { source, analysis: { language }, recheck }: Snapshot,
  start: number,
  end: number,
): Place | undefined {
  const { text } = source
  let left = CUT_LIMIT
  for (const cut of cutsRound(text, start, end, language.holes.spacing().gap)) {
    if (left-- === 0 || start - cut.start > PREFIX_LIMIT) break
    const analysis = recheck(`${text.slice(0, cut.start)}?${HOLE}${cut.closers} ${text.slice(cut.end)}`)
    const isHere = (span: Hole["span"], from: number) =>
      span?.source.name === source.name && from <= span.start && span.start <= cut.start
    const hole = analysis.holes.find(({ span }) => isHere(span, cut.start))
    // The parser may have kept the hole by skipping what stands before it.
    if (
      !hole ||
      analysis.diagnostics.some(({ code, span }) => code === "syntax" && isHere(span, cut.previous))
    )
      continue
    const prefix = text.slice(cut.start, start)
    const state = advance(holeRecognizer(hole).start, encoder.encode(prefix))
    if (state) return { analysis, hole, state, prefix }
  }
  return undefined
}

/** The words that may be written at an offset. Names that have the wanted type come first. */
export function completionsAt(snapshot: Snapshot, offset: number): CompletionItem[] {
  const { source } = snapshot
  const typed = /\??\p{ID_Continue}*$/u.exec(source.text.slice(Math.max(0, offset - 200), offset))![0]
  const rest = /^\p{ID_Continue}*/u.exec(source.text.slice(offset, offset + 200))![0]
  const [start, end] = [offset - typed.length, offset + rest.length]
  const place = /^\d/.test(typed) ? undefined : placeOf(snapshot, start, end)
  if (!place) return []
  const { analysis, hole, state, prefix } = place
  const typesOf = (named: readonly Pick<Hole, "name" | "type">[]) =>
    new Map(named.map(({ name, type }) => [analysis.language.holes.shown(name), type]))
  const isMember = /[.#]\s*$/.test(prefix)
  const [bindings, definitions] = [
    typesOf(isMember ? [] : hole.bindings),
    typesOf(isMember ? [] : analysis.definitions),
  ]
  const { Field, Function: Definition, Keyword, Variable } = CompletionItemKind
  const kinds = [Variable, Field, Definition, Keyword]
  const kindOf = (word: string) =>
    isMember ? Field : bindings.has(word) ? Variable : definitions.has(word) ? Definition : Keyword
  const isHole = typed.startsWith("?")
  let left = RANK_LIMIT
  return (state.expected?.() ?? [])
    .filter((word) => /^[\p{ID_Continue}`]/u.test(word))
    .map((word) => ({ word, kind: kindOf(word) }))
    .sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind))
    .map(({ word, kind }) => {
      const type = bindings.get(word) ?? definitions.get(word)
      const fits = kind !== Keyword && left-- > 0 && advance(state, encoder.encode(word))?.canFinish()
      return {
        label: word,
        kind,
        ...(type && { detail: namedType(analysis, type, DETAIL_LIMIT) }),
        sortText: `${fits ? 0 : 1}${kinds.indexOf(kind)}${word}`,
        // A hole's name says nothing of what will fill it.
        filterText: isHole ? typed + word : word,
        textEdit: { range: rangeOf({ source, start, end: isHole ? end : offset }), newText: word },
      }
    })
}
