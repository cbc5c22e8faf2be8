import type { TypedFormat } from "../../index.ts"
import type { Meanings } from "../meaning.ts"
import type { Fixed } from "../terms/fixed.ts"

/** The meanings of the primitives that doodle does not have. */
export const added = { format: {}, expr: {}, pattern: {} } satisfies Meanings

/** One of those formats as a fixed one, if it has one size and accepts any bytes. */
export const addedFixed = (_format: TypedFormat): Fixed | undefined => undefined
