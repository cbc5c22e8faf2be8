/**
 * Declare a language once, and get its parser, printer, checker, typed trees, diagnostics, holes and masks.
 *
 * @module uvar/framework
 */
export { type Diagnostic, renderDiagnostic } from "../src/diagnostics/index.ts"
export type { Described } from "../src/framework/adapter.ts"
export type { AllHeld, Child, Held, Subtrees } from "../src/framework/children.ts"
export type { LanguageDeclaration } from "../src/framework/declared.ts"
export {
  binder,
  type ChildrenOf,
  flag,
  label,
  many,
  type ManyOptions,
  oneOf,
  type Optional,
  optional,
  type Part,
  type Piece,
  reference,
  type Repeated,
  type SortName,
  tight,
  token,
} from "../src/framework/pieces.ts"
export type { Cover, Declaration, Primitive } from "../src/framework/primitive.ts"
export type { ParsedTree } from "../src/framework/recovery.ts"
export {
  forall,
  recordType,
  tupleType,
  type TypeConstructor,
  typeConstructor,
} from "../src/framework/signatures.ts"
export {
  type Arguments,
  type Defined,
  type DefineOptions,
  type Notated,
  type NotationOptions,
  type Rule,
  type Sort,
  sort,
} from "../src/framework/sorts.ts"
export type { Node } from "../src/framework/tree.ts"
export type { Rules, Typing } from "../src/framework/typing.ts"
export { baseType, elemSet, type UType } from "../src/solver/index.ts"
export {
  type CheckedProgram,
  type Coerced,
  type DefinedLanguage,
  defineLanguage,
  type PrimitivesOf,
  type StartOf,
  type TextOptions,
  type TreeOf,
  type Typed,
  type TypedCommon,
  type TypedOf,
  type TypedSorts,
} from "./define.ts"
export type { Reason } from "./explain.ts"
export type { Hole } from "./hole.ts"
export { fillHole, suggestFillings } from "./holes/fill.ts"
export { holeDiagram, holeRecognizer } from "./holes/recognizer.ts"
export { subtreesOf, type TypedBase } from "./typed.ts"
