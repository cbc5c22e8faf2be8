/**
 * Token masks: which tokens of a vocabulary may come next in a text that a {@link Recognizer} must take.
 *
 * @module uvar/mask
 */
export type { ByteSet } from "./byte-set.ts"
export type { Constraint } from "./constraint.ts"
export { EmptyMaskError, NoTextFitsError, VocabularyError } from "./errors.ts"
export type { ModelFiles } from "./end-tokens.ts"
export type { Encoder } from "./forced.ts"
export { fuse, type Fusion, type FusionOptions, type SoftDomain } from "./fusion.ts"
export { type Imports, importsRecognizer } from "./imports.ts"
export { LexemeError } from "./lexeme.ts"
export { createMatcher, type Matcher, type MatcherOptions } from "./matcher.ts"
export { type FreeRun, type Recognizer, type RecognizerState, type Status, statusOf } from "./recognizer.ts"
export { regexRecognizer } from "./regex-recognizer.ts"
export { readTiktoken } from "./tiktoken.ts"
export {
  allowedTokens,
  applyMask,
  forbiddenTokens,
  isAllowed,
  type Logits,
  type TokenMask,
} from "./token-mask.ts"
export { readVocabulary } from "./tokenizer-json.ts"
export { type TokenBytes, type Vocabulary, vocabularyOf, type VocabularyOptions } from "./vocabulary.ts"
