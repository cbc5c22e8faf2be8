/**
 * Runs a checked format description on bytes, or generates a TypeScript module that does. Fills its holes from
 * sample files.
 *
 * @module uvar/codegen
 */
export { type FilledDescription, fillFromSamples } from "../samples/fill.ts"
export type { Filling, Progress, Sample, SampleOptions } from "../samples/options.ts"
export { call, defineExtension } from "./extension.ts"
export { type GenerateOptions, generateTypeScript } from "./generate.ts"
export { type Decoder, interpret } from "./interpret.ts"
export type {
  Block,
  Helper,
  HelperFunction,
  Interpreter,
  Matching,
  Meaning,
  Meanings,
  Name,
  PatternMeaning,
  Run,
  RuntimeExtension,
  Term,
  Writer,
} from "./meaning.ts"
export { fitted, size } from "./meanings/integers.ts"
export type { ProgramOptions } from "./program.ts"
export {
  DecodeError,
  type DecodeOptions,
  fail,
  type HelperInput,
  type Input,
  spend,
  take,
} from "./runtime/index.ts"
export { bind, ifElse, variable } from "./terms/control.ts"
export { emptyList, later } from "./terms/functions.ts"
export { logical } from "./terms/operators.ts"
export { constant, type Scalar } from "./terms/values.ts"
