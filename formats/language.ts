/**
 * Trees, the declarations of primitives, and languages as values.
 *
 * @module uvar/language
 */
export { baseTypes, elemSets, integerRanges, type Trait } from "./base-types.ts"
export { build, builtinLanguage, type BuiltinPrimitive } from "./builtin.ts"
export {
  type Arm,
  type DataKind,
  type Datum,
  type DefinitionReference,
  type Json,
} from "../src/framework/children.ts"
export { type Child, child, type Sort, type Subtrees } from "./children.ts"
export type { Code } from "../src/framework/codes.ts"
export { extend, type PrimitivesOf, type Replaced } from "./extend.ts"
export { type Builders, buildersOf, type Extension, type Language, type Operator } from "./languages.ts"
export {
  type Cover,
  type Layout,
  type OperatorDeclaration,
  type RuleArguments,
} from "../src/framework/primitive.ts"
export { type Declaration, type Primitive, primitive } from "./tree.ts"
export type { Parameter } from "../src/framework/tree.ts"
export type { Definition, Expr, Format, Module, Node, Pattern } from "./tree.ts"
export type { Namespace, Typing } from "./tree.ts"
