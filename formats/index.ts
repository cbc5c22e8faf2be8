/**
 * The front door: check a format description, and get its typed trees and its holes.
 *
 * @module uvar
 */
export {
  type Diagnostic,
  didYouMean,
  type Label,
  type Location,
  type Paint,
  type Position,
  positionOf,
  renderDiagnostic,
  type Role,
  type Source,
  type Span,
} from "../src/diagnostics/index.ts"
export type { Module } from "./language.ts"
export { type ShowOptions, showType, type UType } from "../src/solver/index.ts"
export { readDoodleModule, type ReadOptions } from "./json/read.ts"
export { writeDoodleModule } from "./json/write.ts"
export { type Parsed, parseModule, type ParseOptions } from "./syntax/parse-module.ts"
export { printModule, type PrintOptions } from "./syntax/print.ts"
export {
  check,
  type Checked,
  type CheckedDefinition,
  checkModule,
  type CheckOptions,
  type Hole,
} from "./check.ts"
export type { Binding } from "../elaborator/hole.ts"
export { fillHole, suggestFillings } from "../elaborator/holes/fill.ts"
export {
  type Form,
  type FormProblem,
  formRecognizer,
  type Literal,
  type Operand,
} from "../elaborator/holes/forms.ts"
export { holeDiagram, holeRecognizer } from "../elaborator/holes/recognizer.ts"
export { type BrokenLaw, brokenLaws } from "./laws.ts"
export {
  subtreesOf,
  type TypedBase,
  type TypedExpr,
  type TypedFormat,
  type TypedNode,
  type TypedPattern,
  type TypedSorts,
} from "./typed.ts"
