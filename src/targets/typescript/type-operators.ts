// Evaluates TypeScript's type operators and utility types, where their operands are known well enough.
import {
  alternativesOf,
  anyType,
  field,
  has,
  hasRole,
  isNamed,
  list,
  literal,
  neverType,
  nullType,
  parametersOf,
  primitive,
  resultOf,
  slotType,
  stringType,
  tuple,
  undefinedType,
  union,
  unknownType,
  intersection,
  functionType,
} from "../types/forms.ts"
import type { RuleScope } from "../types/rules/rules.ts"
import { record } from "./type-grammar.ts"
import { childAt, makeType, type Type } from "../types/type.ts"

/** The type of the value that a field or tuple element holds, which is undefined where an optional one is absent. */
export function heldType(member: Type): Type {
  const type = member.kind === "field" ? childAt(member) : slotType(member)
  return has(member, "optional") || hasRole(member, "optional") ? union([type, undefinedType]) : type
}

/** The fields of a type, if they are all known and it has no other members. */
function closedFields(type: Type, scope: RuleScope): readonly Type[] | undefined {
  const isShape = (part: Type): boolean =>
    part.kind === "record" || part.kind === "intersection" || scope.isStructural(part)
  if (![type, ...scope.ancestors(type)].every((part) => isShape(part) || part === unknownType))
    return undefined
  const members = isShape(type) ? scope.members(type) : undefined
  if (!members?.every((member) => member.kind === "field")) return undefined
  return members.filter(
    (member, position) => members.findIndex(({ name }) => name === member.name) === position,
  )
}

const namesIn = (keys: Type): string[] | undefined =>
  alternativesOf(keys).every((key) => key.kind === "literal")
    ? alternativesOf(keys).map((key) => key.name)
    : undefined

const without = (type: Type, ...removed: Type[]): Type =>
  union(alternativesOf(type).filter((member) => !removed.includes(member)))

const withQualifier = (member: Type, qualifier: string): Type =>
  field(member.name, childAt(member), [...new Set([...member.qualifiers, qualifier])].sort())

/** Operators on an object's fields. `names` are those of the second operand. */
const ON_FIELDS = new Map<
  string,
  (fields: readonly Type[], names: readonly string[] | undefined) => Type | undefined
>([
  ["Partial", (fields) => record(fields.map((member) => withQualifier(member, "optional")))],
  ["Readonly", (fields) => record(fields.map((member) => withQualifier(member, "readonly")))],
  [
    "Required",
    (fields) =>
      record(
        fields.map((member) =>
          has(member, "optional")
            ? field(
                member.name,
                without(childAt(member), undefinedType),
                member.qualifiers.filter((qualifier) => qualifier !== "optional"),
              )
            : member,
        ),
      ),
  ],
  ["Pick", (fields, names) => names && record(fields.filter(({ name }) => names.includes(name)))],
  ["Omit", (fields, names) => names && record(fields.filter(({ name }) => !names.includes(name)))],
  ["keyof", (fields) => union(fields.map(({ name }) => literal(stringType, name)))],
  [
    "index",
    (fields, names) => {
      const picked = fields.filter(({ name }) => names?.includes(name))
      return picked.length === names?.length ? union(picked.map(heldType)) : undefined
    },
  ],
])

const isSimple = (type: Type): boolean =>
  alternativesOf(type).every(
    ({ kind, name }) =>
      kind === "literal" || (kind === "primitive" && !/^(any|unknown|object|void)$/.test(name)),
  )

const isAmong = (member: Type, type: Type): boolean =>
  alternativesOf(type).some((other) => other === member || other === member.children[0])

const filtered =
  (keep: boolean) =>
  (type: Type, other?: Type): Type | undefined =>
    other && isSimple(type) && isSimple(other)
      ? union(alternativesOf(type).filter((member) => isAmong(member, other) === keep))
      : undefined

/** Operators on other types. */
const ON_TYPES = new Map<string, (operand: Type, second?: Type) => Type | undefined>([
  ["NonNullable", (type) => (type === unknownType ? record([]) : without(type, nullType, undefinedType))],
  ["Exclude", filtered(false)],
  ["Extract", filtered(true)],
  ["ReturnType", (type) => (type.kind === "function" ? resultOf(type) : undefined)],
  [
    "Parameters",
    (type) =>
      type.kind === "function"
        ? tuple(parametersOf(type).filter((slot) => !hasRole(slot, "this")))
        : undefined,
  ],
  [
    "Awaited",
    (type) =>
      isNamed(type, "Promise", "PromiseLike")
        ? makeType("named", "Awaited", type.children)
        : isSimple(type)
          ? type
          : undefined,
  ],
  [
    "Readonly",
    (type) =>
      type.kind === "list"
        ? makeType("named", "ReadonlyArray", type.children)
        : type.kind === "tuple"
          ? makeType("tuple", "", type.children, ["readonly"])
          : isSimple(type)
            ? type
            : undefined,
  ],
  ["keyof", (type) => (type === anyType ? union(["string", "number", "symbol"].map(primitive)) : undefined)],
  [
    "index",
    (type, key) => {
      if (key === primitive("number"))
        return type.kind === "list" || type.kind === "tuple" ? union(type.children.map(heldType)) : undefined
      const element =
        type.kind === "tuple" &&
        key?.kind === "literal" &&
        !type.children.some((slot) => hasRole(slot, "rest"))
          ? type.children[Number(key.name)]
          : undefined
      return element && heldType(element)
    },
  ],
])

/** Puts the elements of `...[A, B]` in its place. */
function spread(slots: readonly Type[], scope: RuleScope): Type[] {
  return slots.flatMap((slot) => {
    const inner = hasRole(slot, "rest") ? scope.resolve(childAt(slot)) : undefined
    return inner?.kind === "tuple"
      ? inner.children
      : inner
        ? makeType("parameter", "rest", [inner === anyType ? list(inner) : inner])
        : slot
  })
}

function reduceIntersection(members: readonly Type[]): Type | undefined {
  const choice = members.find((member) => member.kind === "union")
  const others = members.filter((member) => member !== choice)
  if (members.includes(neverType)) return neverType
  if (members.includes(anyType)) return anyType
  if (members.includes(unknownType)) return intersection(members.filter((member) => member !== unknownType))
  if (choice) return union(choice.children.map((member) => intersection([member, ...others])))
  const simple = members.filter(isSimple)
  const isNullish = members.includes(nullType) || members.includes(undefinedType)
  if (isNullish && members.some((member) => member.kind === "record")) return neverType
  return simple.some((left) => simple.some((right) => !isAmong(left, right) && !isAmong(right, left)))
    ? neverType
    : undefined
}

export function reduce(type: Type, scope: RuleScope): Type | undefined {
  if (type.kind === "intersection") return reduceIntersection(type.children)
  if (type.kind === "function")
    return functionType(spread(parametersOf(type), scope), resultOf(type), type.qualifiers)
  if (type.kind === "tuple") {
    const [first, ...others] = spread(type.children, scope)
    if (first && hasRole(first, "rest") && others.length === 0 && !has(type, "readonly"))
      return childAt(first)
    return makeType("tuple", "", first ? [first, ...others] : [], type.qualifiers)
  }
  if (type.kind !== "named" && type.kind !== "operator") return undefined
  if (type.children.length === 0) return scope.withAnyArguments(type)
  if (isNamed(type, "Record") && type.children.length === 2) {
    const names = namesIn(scope.resolve(childAt(type)))
    return names && record(names.map((name) => field(name, childAt(type, 1))))
  }
  if (scope.isDeclared(type) || !(ON_FIELDS.has(type.name) || ON_TYPES.has(type.name))) return undefined
  const [operand, second] = type.children.map((child) => scope.resolve(child))
  const fields = operand && closedFields(operand, scope)
  return (
    (fields && ON_FIELDS.get(type.name)?.(fields, second && namesIn(second))) ??
    (operand && ON_TYPES.get(type.name)?.(operand, second))
  )
}
