/**
 * Runs a model under a token mask: a decoding loop, and adapters that never import their runtimes.
 *
 * @module uvar/decoding
 */
export { decode, type Decoded, decodeStream, type DecodingOptions, type Model, ModelError } from "./decode.ts"
export {
  type LlamaCppLoadedModel,
  llamaCppModel,
  type LlamaCppSequence,
  llamaCppVocabulary,
} from "./llama-cpp.ts"
export { type LogitsProcessor, type LogitsTensor, transformersProcessor } from "./transformers.ts"
