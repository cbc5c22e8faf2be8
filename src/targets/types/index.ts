/**
 * The types of ten programming languages in one interned representation: parse, print and compare them.
 * @module uvar/types
 */
export {
  DeclarationError,
  type Declarations,
  declareTypes,
  type Overloads,
  type Signature,
  type TypeDeclaration,
} from "./declarations.ts"
export {
  booleanConstant,
  charConstant,
  floatConstant,
  integerConstant,
  nullType,
  stringConstant,
} from "./forms.ts"
export { type Language, languages } from "./language.ts"
export { isIntegral, isNumeric } from "./numbers.ts"
export { parseType, type ParseTypeOptions, TypeSyntaxError } from "./parse.ts"
export { isAssignable, isKnown, printType, resolveType, supertypesOf, widen } from "./queries.ts"
export { containsNamed, substitute, withChildren } from "./traverse.ts"
export type { Type, TypeKind } from "./type.ts"
