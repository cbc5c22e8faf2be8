/**
 * Runs a model under a token mask: a decoding loop, its sampler, and adapters that never import their runtimes.
 *
 * @module uvar/decoding
 */
export { decode, type Decoded, decodeStream, type DecodingOptions, type Model } from "./decode.ts"
export { ModelError } from "./errors.ts"
export { type LlamaCppLoadedModel, llamaCppVocabulary } from "./gguf-vocabulary.ts"
export { llamaCppModel, type LlamaCppOptions, type LlamaCppSequence } from "./llama-cpp.ts"
export { sampleToken, type SamplingOptions } from "./sample.ts"
export { type LogitsProcessor, type LogitsTensor, transformersProcessor } from "./transformers.ts"
