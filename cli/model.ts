/** Fills holes with a local GGUF model. The runtime is an optional peer, loaded only here. */
import { statSync } from "node:fs"
import * as Effect from "effect/Effect"
import * as Result from "effect/Result"
import * as Stream from "effect/Stream"
import { printable } from "../src/diagnostics/index.ts"
import {
  decodeStream,
  type LlamaCppLoadedModel,
  llamaCppModel,
  type LlamaCppOptions,
  type LlamaCppSequence,
  llamaCppVocabulary,
} from "../src/sampling/index.ts"
import { createMatcher, type Recognizer } from "../src/mask/index.ts"
import { InputError, reasonOf } from "./errors.ts"

export interface ModelOptions {
  readonly maxTokens: number
  readonly temperature: number
  readonly seed: number
}

interface Runtime {
  readonly TokenBias: { for(model: Loaded): ReturnType<NonNullable<LlamaCppOptions["tokenBias"]>> }
  getLlama(options: object): Promise<{ loadModel(options: { modelPath: string }): Promise<Loaded> }>
}

interface Loaded extends LlamaCppLoadedModel {
  readonly tokens: { readonly bos: number | null; readonly shouldPrependBosToken: boolean }
  tokenize(text: string): number[]
  createContext(options: { contextSize: number }): Promise<{ getSequence(): LlamaCppSequence }>
}

const RUNTIME = "node-llama-cpp"

/** How many tokens of the text before a hole the model sees. */
const PROMPT_LIMIT = 1536

async function load(path: string): Promise<{ runtime: Runtime; loaded: Loaded }> {
  try {
    if (!statSync(path).isFile()) throw new Error("it is a folder, and not a GGUF file")
  } catch (error) {
    throw new InputError(`cannot read ${path}: ${reasonOf(error)}`)
  }
  const runtime: Runtime = await import(RUNTIME).catch(() => {
    throw new InputError(`--model needs the package ${RUNTIME}: install it with \`npm install ${RUNTIME}\``)
  })
  try {
    const llama = await runtime.getLlama({ build: "never", logLevel: "error" })
    return { runtime, loaded: await llama.loadModel({ modelPath: path }) }
  } catch (error) {
    throw new InputError(`cannot load ${path} as a GGUF model: ${(error as Error).message}`)
  }
}

/** A hole as a model takes it. */
export interface Blank {
  readonly name: string
  readonly before: string
  readonly recognizer: Recognizer
  /** How many of its texts for this hole were of no use. */
  readonly attempt?: number
}

/** After a text of no use, a model must be free to write another. */
const RETRY_TEMPERATURE = 0.7

/** A way to write a hole's text: the model carries on the file from the hole, under the hole's mask. */
export async function modelWriter(
  path: string,
  { maxTokens, temperature, seed }: ModelOptions,
): Promise<(blank: Blank) => Promise<string>> {
  const { runtime, loaded } = await load(path)
  const vocabulary = Result.getOrThrowWith(
    llamaCppVocabulary(loaded),
    ({ message }) => new InputError(`cannot use ${path}: ${message}`),
  )
  const context = await loaded.createContext({ contextSize: PROMPT_LIMIT + maxTokens + 2 })
  const model = llamaCppModel(context.getSequence(), { tokenBias: () => runtime.TokenBias.for(loaded) })
  const { bos, shouldPrependBosToken } = loaded.tokens

  return async ({ name, before, recognizer, attempt = 0 }) => {
    const sampling = {
      seed: seed + attempt,
      temperature: Math.max(temperature, attempt > 0 ? RETRY_TEMPERATURE : 0),
    }
    const prompt = [
      ...(shouldPrependBosToken && bos !== null ? [bos] : []),
      // Without its last spaces, so that the model can write its usual first token, which starts with one.
      ...loaded.tokenize(before.trimEnd()).slice(-PROMPT_LIMIT),
    ]
    let text = ""
    process.stderr.write(`?${printable(name)} = `)
    try {
      const constraint = createMatcher(vocabulary, recognizer, { maxTokens })
      const show = (piece: { readonly text: string }) =>
        Effect.sync(() => {
          text += piece.text
          process.stderr.write(printable(piece.text.replace(/\s+/g, " ")))
        })
      await Effect.runPromise(
        Stream.runForEach(decodeStream({ model, constraint, prompt, ...sampling }), show),
      )
      return text.trim()
    } catch (error) {
      throw new InputError(`cannot fill the hole \`${name}\`: ${(error as Error).message}`)
    } finally {
      process.stderr.write("\n")
    }
  }
}
