/**
 * Trees, the declarations of primitives, and languages as values.
 *
 * @module uvar/language
 */
export { baseTypes, elemSets, integerRanges } from "./base-types.ts"
export { build, builtinLanguage, type BuiltinPrimitive } from "./builtin.ts"
export {
  type Arm,
  type Child,
  child,
  type DataKind,
  type Datum,
  type DefinitionReference,
  type Json,
  type Sort,
  type Subtrees,
} from "../src/framework/children.ts"
export type { Code } from "../src/framework/codes.ts"
export { extend, type PrimitivesOf } from "./extend.ts"
export {
  type Builders,
  buildersOf,
  type Extension,
  type Language,
  type Operator,
} from "./languages.ts"
export {
  type Cover,
  type Declaration,
  type Layout,
  type OperatorDeclaration,
  type Primitive,
  primitive,
  type RuleArguments,
} from "../src/framework/primitive.ts"
export type { Definition, Expr, Format, Module, Node, Parameter, Pattern } from "../src/framework/tree.ts"
export type { Namespace, Typing } from "../src/framework/typing.ts"
