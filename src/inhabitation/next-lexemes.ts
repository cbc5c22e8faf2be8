/** The lexemes that may come next in a phrase, under its stack of frames. */
import { type ByteSet, intersects } from "../mask/byte-set.ts"
import type { LexemeState } from "../mask/lexeme.ts"
import { wordsLexeme } from "../mask/words.ts"
import type { Interned } from "./dialect.ts"
import type { Frame } from "./frame.ts"
import { type After, type Lexicon, lexicon, words } from "./lexicon.ts"
import type { Branch, Phrase } from "./phrase.ts"
import { searchIn } from "./search.ts"
import { EMPTY, encode, textOf, witnessOf } from "./witness.ts"

/** Many phrases have the same words, and a vocabulary need be read only once for them. */
const automata = new Map<string, LexemeState>()
const AUTOMATON_LIMIT = 4096

/** Whether a word only starts another spelling of a label. */
const opensQuote = <T extends Interned>({ choices }: Branch<T>): boolean =>
  choices.every(({ move: { to } }) => to.tight && to.moves[0]?.part.kind === "label")

function wordsOf<T extends Interned>(branches: readonly Branch<T>[]): Lexicon<Phrase<T>> {
  const texts = branches.map(({ part }) => (part.kind === "word" ? part.text : ""))
  const key = texts.join("\n")
  if (automata.size > AUTOMATON_LIMIT) automata.clear()
  if (!automata.has(key)) automata.set(key, wordsLexeme(texts.map(encode)))
  return lexicon(
    "plain",
    automata.get(key)!,
    (match) => branches[match]!.afterWord(),
    (match) => (opensQuote(branches[match]!) ? "" : texts[match]!),
  )
}

/** A phrase's words and literals, which are the same in every scope. */
function ownLexicons<T extends Interned>(phrase: Phrase<T>): Lexicon<Phrase<T>>[] {
  const lexicons = phrase.branches.flatMap((branch) => {
    const { part } = branch
    if (part.kind !== "lexeme") return []
    const after: After<Phrase<T>> = (match, text) => branch.afterLexeme(match, text)
    const kind = part.isSpelled ? "spelled" : "plain"
    return lexicon(kind, branch.automaton, after, () => `<${part.name}>`, EMPTY, part.endsLikeWord)
  })
  const branches = phrase.branches.filter(({ part }) => part.kind === "word")
  return branches.length > 0 ? [wordsOf(branches), ...lexicons] : lexicons
}

/** The labels that the typing knows are words, and all others are alike. */
function labelLexicons<T extends Interned>(
  branch: Branch<T>,
  start: LexemeState | undefined,
  aims: readonly T[],
): readonly Lexicon<Phrase<T>>[] {
  const known = branch.knownLabels(aims)
  const key = known.join("\n")
  let lexicons = (branch.lexicons ??= new Map<string, readonly Lexicon<Phrase<T>>[]>()).get(key)
  if (lexicons) return lexicons
  // A label that needs no quotes is shown without them.
  const show = (match: number) => known.find((other) => other === known[match]!.slice(1, -1)) ?? known[match]!
  let padding = "_0"
  for (let count = 1; known.some((label) => label.includes(padding)); count++) padding = `_${count}`
  const afterNew: After<Phrase<T>> = (_, text) =>
    text === undefined
      ? branch.afterLabel("")
      : known.includes(text)
        ? undefined
        : branch.afterLabel(text, true)
  lexicons = [
    ...(known.length > 0 ? [words(known, (match) => branch.afterLabel(known[match]!), show)] : []),
    ...(start
      ? [lexicon("spelled", start, afterNew, () => "<label>", witnessOf(encode(padding), true))]
      : []),
  ]
  branch.lexicons.set(key, lexicons)
  return lexicons
}

/** The same labels, but for those that would hide a name. */
function unused<T extends Interned>(labels: Lexicon<Phrase<T>>, { scope }: Frame<T>): Lexicon<Phrase<T>> {
  const after: After<Phrase<T>> = (match, text) =>
    scope.has("", text ?? labels.show(match)) ? undefined : labels.after(match, text)
  return { ...labels, after }
}

const barredLexicons = new WeakMap<object, Map<RegExp, unknown>>()

/** The same lexemes, but for those whose first character, as it is shown, is barred. */
function without<Next>(all: Lexicon<Next>, barred: RegExp): Lexicon<Next> {
  const known = barredLexicons.get(all) ?? barredLexicons.set(all, new Map()).get(all)!
  if (!known.has(barred)) {
    const after: After<Next> = (match, text) =>
      barred.test(all.show(match).charAt(0)) ? undefined : all.after(match, text)
    known.set(barred, { ...all, after })
  }
  return known.get(barred) as Lexicon<Next>
}

/** Takes a lexicon, and the operand in which it would be written. */
export type Visit<T extends Interned> = (lexicon: Lexicon<Phrase<T>>, frame: Frame<T>) => void

/**
 * Visits what may come next in a phrase and start with one of `bytes`: the phrase's own lexemes, its operands', and,
 * if it may end, those of what follows it here and in the frames below.
 */
export function visitLexicons<T extends Interned>(
  start: Phrase<T>,
  innermost: Frame<T>,
  bytes: ByteSet,
  visit: Visit<T>,
): void {
  if (start === innermost.start) return visitStarts(innermost, bytes, visit)
  for (
    let [phrase, frame]: [Phrase<T> | undefined, Frame<T>] = [start, innermost];
    phrase;
    frame = frame.parent!
  ) {
    visitOwn(phrase, frame, bytes, visit)
    const value: Phrase<T>["result"] = phrase.result
    if (!value || value.level < frame.level) return
    visitOwn(frame.graph.after(value), frame, bytes, visit)
    for (const edges of frame.scope.edges.followers)
      visitOwn(frame.graph.after(value, edges), frame, bytes, visit)
    phrase = frame.resume(value)
  }
}

function visitStarts<T extends Interned>(frame: Frame<T>, bytes: ByteSet, visit: Visit<T>): void {
  for (const edges of frame.scope.edges.starts) visitOwn(frame.graph.opening(edges), frame, bytes, visit)
  for (const edges of frame.ownStarts) visitOwn(frame.graph.opening(edges), frame, bytes, visit)
  const { boundStarts } = frame.scope
  if (boundStarts) visitOwn(frame.graph.opening(boundStarts), frame, bytes, visit)
}

function visitOwn<T extends Interned>(
  phrase: Phrase<T>,
  frame: Frame<T>,
  bytes: ByteSet,
  visit: Visit<T>,
): void {
  if (phrase.items.length === 0 || phrase.level < frame.level) return
  for (const each of (phrase.lexicons ??= ownLexicons(phrase)))
    if (intersects(each.start.nextBytes, bytes)) visit(each, frame)
  for (const branch of phrase.scopedBranches) {
    const { part } = branch
    if (branch.level < frame.level) continue
    if (part.kind === "name") visitNames(branch, part.namespace, frame, bytes, visit)
    else if (part.kind === "label") {
      for (const each of labelLexicons(branch, part.start, frame.aims))
        if (intersects(each.start.nextBytes, bytes)) visit(part.isFresh ? unused(each, frame) : each, frame)
    } else {
      const operand = frame.open(branch)
      if (operand.isTooDeep) visit(examplesFor(branch, frame), frame)
      else if (part.kind === "operand" && part.barred)
        visitStarts(operand, bytes, (first, inner) => visit(without(first, part.barred!), inner))
      else visitStarts(operand, bytes, visit)
    }
  }
}

function visitNames<T extends Interned>(
  branch: Branch<T>,
  namespace: string,
  frame: Frame<T>,
  bytes: ByteSet,
  visit: Visit<T>,
): void {
  const { scope } = frame
  for (let holder: typeof scope | undefined = scope; holder; holder = holder.outer) {
    const { bindings, start } = holder.table(namespace)
    if (!intersects(start.nextBytes, bytes)) continue
    // Most scopes hide nothing, and can share the lexicon of the one that has the names.
    const owner = scope.hidesAnyOf(holder, namespace) ? undefined : holder.table(namespace).lexicons
    let names = owner?.get(branch)
    if (!names) {
      const seer = owner ? holder : scope
      const after: After<Phrase<T>> = (match) =>
        seer.sees(bindings[match]!)
          ? branch.afterName(bindings[match]!.name, bindings[match]!.type)
          : undefined
      names = lexicon("plain", start, after, (match) => seer.spellings(bindings[match]!.name)[0]!)
      owner?.set(branch, names)
    }
    visit(names, frame)
  }
}

function examplesFor<T extends Interned>(branch: Branch<T>, frame: Frame<T>): Lexicon<Phrase<T>> {
  const searches = [
    searchIn(frame.graph),
    searchIn(frame.graph, frame.scope, "any"),
    searchIn(frame.graph, frame.scope, "shortest"),
  ]
  const ways = searches.flatMap((search) =>
    [...frame.aims, undefined].flatMap((aim) => search.ways(branch, aim)),
  )
  return words(
    ways.map(({ text }) => textOf(text)),
    (match) => ways[match]!.phrase,
  )
}
