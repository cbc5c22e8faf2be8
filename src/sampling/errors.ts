/** The model gave no usable logits, or threw or rejected, and then `cause` is what with. */
export class ModelError extends Error {
  readonly _tag = "ModelError"
  override readonly name = "ModelError"
}
