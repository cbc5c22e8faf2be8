import {
  allowedTokens,
  createMatcher,
  EmptyMaskError,
  NoTextFitsError,
  type Vocabulary,
} from "../../src/mask/index.ts"
import { advance, type Recognizer, statusOf } from "../../src/mask/recognizer.ts"
import { InputError } from "../errors.ts"
import { listed } from "../output.ts"
import { type OutputOptions, report } from "../report.ts"
import { loadSubject, type SubjectOptions } from "../subject.ts"
import { loadVocabulary } from "../vocabulary.ts"

interface MaskOptions extends OutputOptions, SubjectOptions {
  readonly prefix?: string
  readonly tokenizer?: string
}

const SAMPLE_SIZE = 24
const LINE_WIDTH = 88

/** The column, from 1, of the first character that cannot be part of any valid text. */
function refusedColumn(recognizer: Recognizer, text: string): number {
  const encoder = new TextEncoder()
  let state = recognizer.start
  const refused = [...text].findIndex((character) => !(state = advance(state, encoder.encode(character))))
  return 1 + Math.max(0, refused)
}

/** How many tokens are allowed, and some from all over the list. */
function tokensOf(vocabulary: Vocabulary, recognizer: Recognizer, prefix: string) {
  try {
    const allowed = allowedTokens(createMatcher(vocabulary, recognizer, { prefix }).mask())
    const stride = Math.max(1, allowed.length / SAMPLE_SIZE)
    const sample = Array.from({ length: Math.min(SAMPLE_SIZE, allowed.length) }, (_, at) => {
      const id = allowed[Math.floor(at * stride)]!
      return { id, text: vocabulary.eos.includes(id) ? "<end>" : vocabulary.decode([id]) }
    })
    return { count: allowed.length, size: vocabulary.size, sample }
  } catch (error) {
    if (error instanceof NoTextFitsError || error instanceof EmptyMaskError)
      throw new InputError(error.message)
    throw error
  }
}

function wrapped(items: readonly string[]): string[] {
  const lines: string[] = []
  for (const item of items) {
    if (lines.length > 0 && lines.at(-1)!.length + item.length < LINE_WIDTH)
      lines[lines.length - 1] += ` ${item}`
    else lines.push(item)
  }
  return lines
}

/** `uvar mask`: what may be written next. It exits with 1 if the prefix can never be finished. */
export async function run(file: string | undefined, options: MaskOptions): Promise<number> {
  const subject = await loadSubject(file, options)
  const recognizer = subject.recognizer()
  const { prefix = "", tokenizer } = options
  const vocabulary = tokenizer === undefined ? undefined : loadVocabulary(tokenizer)
  const status = statusOf(recognizer, prefix)
  const state = advance(recognizer.start, new TextEncoder().encode(prefix))
  const column = state ? undefined : refusedColumn(recognizer, prefix)
  const tokens =
    vocabulary &&
    (state ? tokensOf(vocabulary, recognizer, prefix) : { count: 0, size: vocabulary.size, sample: [] })
  const lexemes = vocabulary ? undefined : (state?.expected?.() ?? []).toSorted()
  const rest = state?.completion()
  const completion = rest && new TextDecoder().decode(rest)
  const { exact } = recognizer

  return report(options, {
    ok: state !== undefined,
    fields: () => ({ ...subject.json, exact, prefix, status, column, completion, tokens, lexemes }),
    *lines() {
      const reason = recognizer.start ? `from column ${column} of the prefix on` : "nothing fits the goal"
      yield* listed("goal", [subject.goal])
      yield* listed("bindings", subject.bindings)
      if (!exact) yield* listed("exact", ["no: some type is not known, so ill-typed texts may pass"])
      if (prefix !== "") yield* listed("prefix", [JSON.stringify(prefix)])
      yield* listed("status", [state ? status : `${status}: ${reason}`])
      if (completion) yield* listed("completion", [JSON.stringify(completion)])
      if (tokens) {
        const sample = wrapped(tokens.sample.map(({ text }) => JSON.stringify(text)))
        yield* listed("allowed", [`${tokens.count} of ${tokens.size} tokens`, ...sample])
      }
      if (lexemes) yield* listed("next", wrapped(lexemes), "nothing")
    },
  })
}
