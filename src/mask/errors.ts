/** A tokenizer's file, or an option that goes with it, cannot be used. The message says which part. */
export class VocabularyError extends Error {
  readonly _tag = "VocabularyError"
  override readonly name = "VocabularyError"
}

/** No text that the recognizer takes was found within `maxTokens` tokens of this vocabulary. */
export class NoTextFitsError extends Error {
  readonly _tag = "NoTextFitsError"
  override readonly name = "NoTextFitsError"
}

/** No token is allowed. Sampling from such a mask would silently pick an arbitrary token. */
export class EmptyMaskError extends Error {
  readonly _tag = "EmptyMaskError"
  override readonly name = "EmptyMaskError"
}
