/** Which tokens end a text: what a model's files say, or else what llama.cpp makes of the tokens' names. */
import { VocabularyError } from "./errors.ts"
import { isObject, type JsonObject, objectAt, parseFile, stringAt } from "./json-file.ts"
import { checkedId } from "./vocabulary.ts"

/** The texts of the files that lie beside a `tokenizer.json`. Each says which tokens end a text. */
export interface ModelFiles {
  /** `generation_config.json`. If it lists such tokens, no other is taken for one by its name. */
  readonly generationConfig?: string | undefined
  /** `config.json`. */
  readonly modelConfig?: string | undefined
  /** `tokenizer_config.json`. */
  readonly tokenizerConfig?: string | undefined
}

/** What a model's folder calls each of them. */
export const MODEL_FILE_NAMES: Readonly<Record<keyof ModelFiles, string>> = {
  generationConfig: "generation_config.json",
  modelConfig: "config.json",
  tokenizerConfig: "tokenizer_config.json",
}

const END_NAMES = `
  </s> <eos> [EOS] <|endoftext|> <|end_of_text|> <｜end▁of▁sentence｜> [e~[
  <EOT> _<EOT> ▁<EOT> [EOT] <|eot_id|> <|eom_id|> <|im_end|> <|end|> <end_of_turn> <turn|> <end_of_utterance>
  <|return|> <|call|> <|calls|> <|flush|> <|tool_response>`
  .trim()
  .split(/\s+/)

/** Names that end nothing beside certain others. In gpt-oss, `<|end|>` only closes one message of a turn. */
const EXCEPTIONS = [
  { name: "<|end|>", beside: ["<|return|>", "<|call|>"] },
  { name: "<|end|>", beside: ["<|calls|>", "<|flush|>"] },
  { name: "</s>", beside: ["<|tool_response>"] },
]

/** `controls` has the control tokens by name, and `idOf` finds any token. */
export function endTokens(
  files: ModelFiles,
  controls: ReadonlyMap<string, number>,
  idOf: (name: string) => number | undefined,
): number[] {
  function read(key: keyof ModelFiles, ends: (file: JsonObject, name: string) => number[]): number[] {
    const [name, text] = [MODEL_FILE_NAMES[key], files[key]]
    return text === undefined ? [] : ends(objectAt(parseFile(text, name), name), name)
  }
  const generated = read("generationConfig", idsIn)
  const named = read("tokenizerConfig", ({ eos_token: token }, file) => {
    if (token === undefined || token === null) return []
    const name = stringAt(isObject(token) ? token.content : token, `${file}: eos_token`)
    const id = idOf(name)
    if (id === undefined) throw new VocabularyError(`${file}: eos_token: the tokenizer has no token ${name}`)
    return [id]
  })
  // The other files often name only the end of a document, and leave out the end of a turn.
  const others = generated.length > 0 ? generated : [...read("modelConfig", idsIn), ...byName(controls)]
  return [...named, ...others].sort((a, b) => a - b)
}

function idsIn(file: JsonObject, name: string): number[] {
  const ids = file.eos_token_id ?? (isObject(file.text_config) ? file.text_config.eos_token_id : undefined)
  return [ids ?? []].flat().map((id) => checkedId(id, `${name}: eos_token_id`))
}

function byName(controls: ReadonlyMap<string, number>): number[] {
  const excepted = EXCEPTIONS.filter(({ beside }) => beside.every((name) => controls.has(name)))
  const names = END_NAMES.filter((name) => excepted.every((exception) => exception.name !== name))
  return names.flatMap((name) => controls.get(name) ?? [])
}
