// What a token costs under node-llama-cpp: `npm run bench runtimes MODEL.gguf`, once test/runtimes is installed.
import * as Effect from "effect/Effect"
import * as Result from "effect/Result"
import * as Stream from "effect/Stream"
import { decodeStream, llamaCppModel, llamaCppVocabulary } from "uvar/decoding"
import { createMatcher, regexRecognizer } from "uvar/mask"
import { printTable, processorTime } from "./support/measure.mjs"

const RUNTIME = new URL("../test/runtimes/node_modules/node-llama-cpp/dist/index.js", import.meta.url)
const TOKENS = 30
/** Each pattern, and the same as a grammar of llama.cpp. */
const CASES = { '[^"]*"': String.raw`root ::= [^"]* "\""`, "[0-9]{200}": "root ::= [0-9]{200}" }

export default async function run(modelPath) {
  if (!modelPath) return console.log("This suite needs a model: npm run bench runtimes MODEL.gguf")
  const { getLlama, LlamaGrammarEvaluationState, TokenBias } = await import(RUNTIME)
  const llama = await getLlama({ gpu: false, build: "never", logLevel: "error" })
  const loaded = await llama.loadModel({ modelPath })
  const sequence = (await loaded.createContext({ contextSize: 256, threads: 1 })).getSequence()
  const vocabulary = Result.getOrThrow(llamaCppVocabulary(loaded))
  const prompt = loaded.tokenize("x =")
  const plain = llamaCppModel(sequence)
  const biased = llamaCppModel(sequence, { tokenBias: () => TokenBias.for(loaded) })

  async function timeTokens(tokens) {
    await sequence.clearHistory()
    const before = processorTime()
    const { length } = await Effect.runPromise(Stream.runCollect(Stream.take(tokens, TOKENS)))
    return ((processorTime() - before) / length).toFixed(0)
  }
  const natively = (grammarEvaluationState) =>
    Stream.fromAsyncIterable(
      sequence.evaluate(prompt, { temperature: 1, topK: 0, topP: 1, seed: 1, grammarEvaluationState }),
      (error) => error,
    )

  const rows = []
  for (const [pattern, gbnf] of Object.entries(CASES)) {
    const constraint = createMatcher(vocabulary, Result.getOrThrow(regexRecognizer(pattern)))
    const grammar = await llama.createGrammar({ grammar: gbnf })
    const streams = [
      natively(),
      natively(new LlamaGrammarEvaluationState({ model: loaded, grammar })),
      ...[biased, plain, (...given) => plain(...given)].map((model) =>
        decodeStream({ model, constraint, prompt, seed: 1 }),
      ),
    ]
    constraint.mask()
    const row = [pattern]
    for (const stream of streams) row.push(await timeTokens(stream))
    rows.push(row)
  }
  const heads = ["No constraint", "llama.cpp's grammar", "With tokenBias", "Without", "Every probability"]
  printTable([["Mean ms a token", ...heads], ...rows])
}
