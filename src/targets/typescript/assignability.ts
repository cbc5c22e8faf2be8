// `tsc --strict`, for TypeScript and for JavaScript with JSDoc.
import {
  alternativesOf,
  anyType,
  booleanType,
  field,
  has,
  hasRole,
  isNamed,
  isOperator,
  list,
  literal,
  named,
  neverType,
  nullType,
  objectType,
  parametersOf,
  primitive,
  resultOf,
  slotType,
  stringType,
  undefinedType,
  union,
  unknownType,
  voidType,
} from "../types/forms.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { fitsLiteral } from "../types/rules/constants.ts"
import type { RuleRelation, Rules, RuleScope } from "../types/rules/rules.ts"
import { isWritten, literalOf } from "./fresh.ts"
import { heldType, reduce } from "./type-operators.ts"

const library = `
  Array<+T> <: ReadonlyArray<T>
  ReadonlyArray<+T> <: ArrayLike<T>; Iterable<T>
  ArrayLike<+T> ~= { readonly length: number, readonly [index: number]: T }
  string <: String
  String <: ArrayLike<string>; Iterable<string>
  number <: Number
  boolean <: Boolean
  bigint <: BigInt
  symbol <: Symbol
  Map<+K, +V> <: ReadonlyMap<K, V>
  ReadonlyMap<+K, +V> <: Iterable<[K, V]>; { readonly size: number }
  Set<+T> <: ReadonlySet<T>
  ReadonlySet<+T> <: Iterable<T>; { readonly size: number }
  Promise<+T> <: PromiseLike<T>
  Generator<+T, +R, -N>; ArrayIterator<+T>; MapIterator<+T>; SetIterator<+T>; Generator<+T> <: IterableIterator<T>
  IterableIterator<+T> <: Iterable<T>; Iterator<T>
  AsyncGenerator<+T, +R, -N>; AsyncGenerator<+T> <: AsyncIterableIterator<T>
  AsyncIterableIterator<+T> <: AsyncIterable<T>; AsyncIterator<T>
  Iterable<+T>; Iterator<+T>; AsyncIterable<+T>; AsyncIterator<+T>; PromiseLike<+T>; WeakMap<+K, +V>; WeakSet<+T>; WeakRef<+T>
  Error ~= { name: string, message: string, stack?: string, cause?: unknown }
  TypeError; RangeError; SyntaxError; ReferenceError; EvalError; URIError := Error
  Function <: { readonly length: number, readonly name: string }
  Int8Array; Uint8Array; Uint8ClampedArray; Int16Array; Uint16Array; Int32Array; Uint32Array; Float32Array; Float64Array <: ArrayLike<number>; Iterable<number>
  BigInt64Array; BigUint64Array <: ArrayLike<bigint>; Iterable<bigint>
  RegExpMatchArray; RegExpExecArray <: string[]
  TemplateStringsArray <: readonly string[]
  PropertyKey := string | number | symbol
  Object <: { toString(): string, toLocaleString(): string, valueOf(): Object, hasOwnProperty(key: PropertyKey): boolean }
  URLSearchParams; Headers <: Iterable<[string, string]>
  Record<K, V>; Number; Boolean; BigInt; Symbol; Date; RegExp; ArrayBuffer; DataView
`

const NUMBER = primitive("number")
const OBJECT = named("Object")
const FUNCTION = named("Function")
const ABSENT = [nullType, undefinedType, voidType, unknownType]

const isPrimitive = (type: Type): boolean =>
  ["primitive", "literal", "constant"].includes(type.kind)
    ? type !== objectType
    : isOperator(type, "template") || isOperator(type, "unique")
const isDictionary = (type: Type): boolean => isNamed(type, "Record") && type.children.length === 2

function supertypes(type: Type, scope: RuleScope): readonly Type[] {
  if (type.kind === "function" || isOperator(type, "generic")) return [FUNCTION]
  if (type.kind === "record") return type.children.filter((member) => member.kind === "function")
  if (isOperator(type, "template")) return [stringType]
  if (isOperator(type, "unique")) return type.children
  if (isOperator(type, "is")) return [booleanType]
  if (isOperator(type, "asserts")) return [voidType]
  // The library gives the interfaces that are matched by shape as `~=`.
  if (type.kind !== "tuple") return scope.declared(type, "underlying")
  const element = union(type.children.map(heldType))
  return [has(type, "readonly") ? named("ReadonlyArray", [element]) : list(element)]
}

function membersOf(type: Type, scope: RuleScope): readonly Type[] {
  if (isDictionary(type)) return [makeType("operator", "indexer", type.children, ["", ""])]
  const isFixed = type.kind === "tuple" && type.children.every((slot) => slot.kind !== "parameter")
  const positions = isFixed
    ? [
        field("length", literal(NUMBER, `${type.children.length}`)),
        ...type.children.map((element, position) => field(`${position}`, element)),
      ]
    : []
  return [...positions, ...scope.members(type)]
}

function functionFits(from: Type, to: Type, relation: RuleRelation, isMethod: boolean): boolean {
  if (has(from, "new") !== has(to, "new") || (has(from, "abstract") && !has(to, "abstract"))) return false
  const accepts = (parameter: Type, argument: Type): boolean =>
    relation.subtype(heldType(argument), heldType(parameter)) ||
    (isMethod && relation.subtype(heldType(parameter), heldType(argument)))
  const [receiver, passed] = [from, to].map((signature) =>
    signature.children.find((slot) => hasRole(slot, "this")),
  )
  const [parameters = [], given = []] = [from, to].map((signature) =>
    parametersOf(signature).filter((slot) => !hasRole(slot, "this")),
  )
  // A caller may leave out trailing parameters of type void.
  const needed = parameters.findLastIndex((slot) => !alternativesOf(slot).includes(voidType)) + 1
  return (
    (!receiver ||
      !passed ||
      slotType(receiver) === voidType ||
      accepts(receiver, passed) ||
      accepts(passed, receiver)) &&
    relation.takesArguments(parameters.slice(0, Math.max(needed, given.length)), given, accepts) &&
    (resultOf(to) === voidType || resultFits(resultOf(from), resultOf(to), relation))
  )
}

function resultFits(from: Type, to: Type, relation: RuleRelation): boolean {
  if (isOperator(to, "asserts")) return true
  if (!isOperator(to, "is")) return relation.subtype(from, to)
  return (
    isOperator(from, "is") &&
    relation.pairwise(from, to, (source, target) => relation.subtype(source, target))
  )
}

function fieldFits(found: Type, wanted: Type, relation: RuleRelation): boolean {
  if (has(found, "optional") && !has(wanted, "optional")) return false
  const [source, target] = [childAt(found), childAt(wanted)]
  const isBivariant = has(wanted, "method") && source.kind === "function" && target.kind === "function"
  return (
    relation.subtype(source, heldType(wanted)) ||
    (isBivariant && functionFits(source, target, relation, true))
  )
}

function indexerFits(from: Type, members: readonly Type[], wanted: Type, relation: RuleRelation): boolean {
  const [keys, values] = [relation.scope.resolve(childAt(wanted)), childAt(wanted, 1)]
  if (values === anyType && keys === stringType && !isPrimitive(from)) return true
  const indexer = members.find(
    (member) =>
      isOperator(member, "indexer") &&
      (childAt(member) === stringType || relation.subtype(keys, childAt(member))),
  )
  if (indexer) return relation.subtype(childAt(indexer, 1), values)
  // Only an anonymous object type is known to have no other keys.
  const isAnonymous = (type: Type): boolean =>
    type.kind === "record" ||
    isDictionary(type) ||
    (type.kind === "intersection" && type.children.every(isAnonymous))
  return (
    isAnonymous(from) &&
    members.every((member) => {
      if (member.kind === "function") return false
      const isCovered = keys !== NUMBER || member.kind !== "field" || /^\d+$/.test(member.name)
      return !isCovered || relation.subtype(childAt(member, -1), values)
    })
  )
}

function hasMembers(from: Type, wanted: readonly Type[], relation: RuleRelation): boolean {
  if (hasExcess(from, wanted)) return false
  const members = membersOf(from, relation.scope)
  const found = (name: string, among = members): Type[] =>
    among.filter((member) => member.kind === "field" && member.name === name)
  // A weak type, whose fields are all optional, refuses a source that has fields and shares none.
  const isWeak = wanted.length > 0 && wanted.every((member) => has(member, "optional"))
  const hasFields =
    from !== objectType &&
    from !== OBJECT &&
    !isDictionary(from) &&
    !(from.kind === "record" && from.children.every((member) => isOperator(member, "indexer")))
  if (isWeak && hasFields && wanted.every(({ name }) => found(name).length === 0)) return false
  return wanted.every((member) => {
    if (isOperator(member, "indexer")) return indexerFits(from, members, member, relation)
    if (member.kind !== "field") return members.includes(member) || relation.subtype(from, member)
    const own = found(member.name)
    const candidates = own.length > 0 ? own : found(member.name, relation.scope.members(OBJECT))
    return candidates.length === 0
      ? has(member, "optional")
      : candidates.some((candidate) => fieldFits(candidate, member, relation))
  })
}

/** Whether an object literal writes out a field that the expected type, if it has any, lacks. */
function hasExcess(from: Type, wanted: readonly Type[]): boolean {
  if (from.kind !== "record" || wanted.length === 0) return false
  const isKnown = ({ name }: Type) =>
    wanted.some((member) =>
      member.kind === "field"
        ? member.name === name
        : isOperator(member, "indexer") && childAt(member) === stringType,
    )
  return from.children.some((member) => isWritten(member) && !isKnown(member))
}

function subtype(from: Type, to: Type, relation: RuleRelation): boolean | undefined {
  const { scope } = relation
  if (from === anyType) return to !== neverType
  if (from === unknownType && to.kind === "union")
    return [nullType, undefinedType, makeType("record")].every((part) => relation.subtype(part, to))
  if (
    from === neverType ||
    from.kind === "union" ||
    to === anyType ||
    to.kind === "union" ||
    to.kind === "intersection"
  )
    return undefined
  if (ABSENT.includes(from)) return to === unknownType || (from === undefinedType && to === voidType)
  if (to === objectType) return from.kind === "intersection" ? undefined : !isPrimitive(from)
  if (to === OBJECT) return true
  if (from.kind === "function" && to.kind === "function") return functionFits(from, to, relation, false)
  if (from.kind === "tuple" && to.kind === "tuple") {
    return (
      (has(to, "readonly") || !has(from, "readonly")) &&
      relation.elementsFit(from.children, to.children, heldType)
    )
  }
  if (to.kind === "record" || isDictionary(to) || scope.underlying(to) !== to)
    return hasMembers(from, membersOf(to, scope), relation)
  if (!scope.isStructural(to)) return undefined
  const isNominal = (parent: Type): boolean => parent.kind !== "record" && !scope.isStructural(parent)
  return (
    scope
      .ancestors(to)
      .filter(isNominal)
      .every((parent) => relation.subtype(from, parent)) && hasMembers(from, scope.members(to), relation)
  )
}

export const typescript: Rules = {
  library,
  defaults: { integer: "number", float: "number", char: "string", string: "string", boolean: "boolean" },
  adopts: (constant, target) => literalOf(constant) === target || fitsLiteral(constant, target, NUMBER),
  root: () => unknownType,
  supertypes,
  reduce,
  subtype,
  isStructural: true,
  operators: ["indexer", "is", "asserts"],
}
