/**
 * Runs a model under a token mask: a decoding loop, and adapters that never import their runtimes.
 *
 * @module uvar/decoding
 */
export { decode, type Decoded, type DecodeOptions, decodeStream, type Model, ModelError } from "./decode.ts"
export { type LlamaCppModel, llamaCppModel, type LlamaCppSequence, llamaCppVocabulary } from "./llama-cpp.ts"
export type { Sampling } from "./sample.ts"
export { type LogitsProcessor, type LogitsTensor, transformersProcessor } from "./transformers.ts"
