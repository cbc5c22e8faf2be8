// Every reader, on damaged samples: each gives a result or an error value, and never throws.
import { readFileSync } from "node:fs"
import * as Result from "effect/Result"
import fc from "fast-check"
import { check, checkModule, readDoodleModule, renderDiagnostic } from "uvar"
import { checkText, loadGrammar } from "uvar/grammar"
import { readLibrary, restoreState } from "uvar/inhabitation"
import { readTiktoken, readVocabulary, regexRecognizer } from "uvar/mask"
import { languages, parseType } from "uvar/types"
import { expect, test } from "vitest"

const sample = (name: string): string => readFileSync(`${import.meta.dirname}/fixtures/${name}`, "utf8")
const PIECES = [
  ..."()[]{}<>\"'`\\/|,:;.?!*+-=#&0a \n\r\0é😀\uD800",
  "__proto__",
  "null",
  "1e999",
  "=>",
  "::=",
]

/** The text with a few stretches dropped, doubled or replaced. */
function damaged(text: string): fc.Arbitrary<string> {
  const edit = fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(8), fc.constantFrom("", undefined, ...PIECES))
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) =>
    edits.reduce((current, [place, length, piece]) => {
      const at = place % (current.length + 1)
      return (
        current.slice(0, at) +
        (piece ?? current.slice(at, at + length).repeat(2)) +
        current.slice(at + length)
      )
    }, text),
  )
}

const messageOf = (result: Result.Result<unknown, { readonly message: string }>) =>
  Result.isFailure(result) ? result.failure.message : undefined
const errorOf = ({ ok, diagnostics }: ReturnType<typeof check>) =>
  ok ? undefined : renderDiagnostic(diagnostics[0]!)
const grammar = Result.getOrThrow(loadGrammar(sample("grammar-1.auf")))
const tokenizer = {
  model: { type: "BPE", vocab: { a: 0, Ġb: 1 } },
  decoder: { type: "ByteLevel" },
  added_tokens: [{ id: 2, content: "</s>", special: true }],
}

const READERS: [string, string, (text: string) => string | undefined][] = [
  ["descriptions", sample("description-1.uvar"), (text) => errorOf(check(text))],
  [
    "modules",
    sample("module-1.json"),
    (text) =>
      Result.match(readDoodleModule(text), {
        onSuccess: (module) => errorOf(checkModule(module)),
        onFailure: ({ message }) => message,
      }),
  ],
  ["grammars", sample("grammar-1.auf"), (text) => messageOf(loadGrammar(text))],
  [
    "a grammar's texts",
    "let a = 1; let b = a; b",
    (text) => [checkText(grammar, text).status].find((status) => status !== "valid"),
  ],
  ["declarations", sample("declarations-1.json"), (text) => messageOf(readLibrary("typescript", text))],
  ["states", sample("state-1.json"), (text) => messageOf(restoreState(text))],
  ["tokenizers", JSON.stringify(tokenizer), (text) => messageOf(readVocabulary(text))],
  ["rank files", "YQ== 0\nYg== 1\nYWI= 2\n", (text) => messageOf(readTiktoken(text))],
  ["regular expressions", String.raw`([a-c\d]{1,3}|\p{L}+)?[^"]`, (text) => messageOf(regexRecognizer(text))],
  ...languages.map((language): (typeof READERS)[number] => [
    `${language} types`,
    { python: "a.B[C, D]", go: "map[a.B][]*C", zig: "?[]const a.B(C)" }[language as string] ?? "A<B, C<D>>",
    (text) => messageOf(parseType(language, text, { strict: true })),
  ]),
]

test.each(READERS)("%s", (_, text, read) => {
  expect(read(text)).toBeUndefined()
  const messages = fc.sample(damaged(text), Number(process.env.RUNS ?? 1) * 150).map((input) => {
    try {
      return read(input)
    } catch (cause) {
      throw new Error(`threw on ${JSON.stringify(input)}`, { cause })
    }
  })
  expect(messages).not.toContain("")
  expect(messages.some((message) => message !== undefined)).toBe(true)
})
