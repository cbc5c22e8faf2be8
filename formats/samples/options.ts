// What a caller gives to `fillFromSamples`.
import type { CheckOptions } from "../check.ts"
import type { ProgramOptions } from "../codegen/program.ts"
import type { BuiltinPrimitive, Primitive } from "../language.ts"

/** A file that the description should decode, or should reject. */
export interface Sample {
  /** What messages call it. */
  readonly name: string
  readonly bytes: Uint8Array
  /**
   * What it should decode to, in whole or in part. An object states only the fields that it has, and its keys may be
   * paths, such as `"chunks[0].data.length"`.
   */
  readonly expected?: unknown
}

/** A hole and the text that goes in it. */
export interface Filling {
  readonly name: string
  readonly text: string
}

/** How far a search has come. */
export interface Progress {
  readonly steps: number
  readonly maxSteps: number
  /** The hole that it is working on. */
  readonly hole: string
}

/** The files that judge a description's fillings, and how to check it, run it and search. */
export interface SampleOptions<P extends Primitive = BuiltinPrimitive>
  extends CheckOptions<P>, ProgramOptions<P> {
  /** Each must decode with no warning and no byte left unexplained. */
  readonly samples: readonly Sample[]
  /** Each must fail to decode strictly. */
  readonly rejects?: readonly Sample[] | undefined
  /** Texts to try before the search's own, such as a model's. */
  readonly proposals?: readonly Filling[] | undefined
  /** Bounds the work of the whole search. The default is 100 million, and 256 for each byte of the files. */
  readonly maxSteps?: number | undefined
  /** Is called about once in a million steps. */
  readonly onProgress?: ((progress: Progress) => void) | undefined
}
