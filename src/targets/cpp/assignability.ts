// Copy-initialisation in C++20, from an lvalue unless the source is a constant. Narrowing is allowed there.
import {
  booleanType,
  has,
  isNamed,
  named,
  nullType,
  parametersOf,
  primitive,
  resultOf,
  unknownType,
  voidType,
} from "../types/forms.ts"
import { covers, floatBits, isNumeric, type Range, rangeOf } from "../types/numbers.ts"
import { BARE_FUNCTION, pointerTo, unqualified } from "./spelling.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import type { RuleRelation, Rules, RuleScope } from "../types/rules/rules.ts"

const CONTAINERS =
  `std::string; std::string_view; std::vector<T>; std::deque<T>; std::list<T>; std::array<T, N>; std::set<T>;
  std::multiset<T>; std::unordered_set<T>; std::map<K, V>; std::multimap<K, V>; std::unordered_map<K, V>`.split(
    /;\s+/,
  )

const memberTypes = (self: string): string => `
  ${self}::size_type := std::size_t
  ${self}::difference_type := std::ptrdiff_t
  ${self}::iterator := std::ranges::iterator_t<${self}>
  ${self}::const_iterator := std::ranges::iterator_t<const ${self}>
  ${self}::reverse_iterator := std::reverse_iterator<std::ranges::iterator_t<${self}>>
  ${self}::const_reverse_iterator := std::reverse_iterator<std::ranges::iterator_t<const ${self}>>`

const library = `
  char*; std::nullptr_t ~> const char*
  const char* ~> std::string
  std::string ~> std::string_view
  std::vector<T>; std::array<T, N>; T[N] ~> std::span<T>
  std::span<T> ~> std::span<const T>
  std::runtime_error; std::logic_error; std::bad_alloc <: std::exception
  std::invalid_argument; std::out_of_range; std::domain_error; std::length_error <: std::logic_error
  std::overflow_error; std::range_error <: std::runtime_error
  std::iostream <: std::istream; std::ostream
  std::stringstream; std::fstream <: std::iostream
  std::istringstream; std::ifstream <: std::istream
  std::ostringstream; std::ofstream <: std::ostream
  std::basic_string<char> := std::string
  std::exception; std::istream; std::ostream; std::string_view; std::nullopt_t; std::monostate; std::byte; std::pair<A, B>
  std::deque<T>; std::list<T>; std::queue<T>; std::stack<T>; std::multiset<T>; std::unordered_set<T>; std::multimap<K, V>; std::unordered_map<K, V>
  std::priority_queue<T>; std::ranges::iterator_t<C>; std::reverse_iterator<I>
  std::back_insert_iterator<C>; std::front_insert_iterator<C>; std::insert_iterator<C>; std::ostream_iterator<T>
  ${CONTAINERS.map(memberTypes).join("\n")}
  std::shared_ptr<T>; std::unique_ptr<T>; std::weak_ptr<T>; std::initializer_list<T>
  std::variant<A>; std::variant<A, B>; std::variant<A, B, C>; std::variant<A, B, C, D>; std::variant<A, B, C, D, E>; std::variant<A, B, C, D, E, F>
`

const INT = primitive("i32")
const CHARACTERS = new Map(
  Object.entries({ boolean: "u1", char: "i8", wchar: "i32", char8: "u8", char16: "u16", char32: "u32" }),
)

export const valuesOf = (type: Type): Range | undefined =>
  rangeOf(type.kind === "primitive" ? primitive(CHARACTERS.get(type.name) ?? type.name) : type)
export const isArithmetic = (type: Type): boolean =>
  isNumeric(type) || (type.kind === "primitive" && CHARACTERS.has(type.name))
const isBareFunction = (type: Type): boolean => type.kind === "function" && type.name === BARE_FUNCTION
const isProduct = (type: Type): boolean => type.kind === "tuple" || isNamed(type, "std::pair")
const keepsQualifiers = (from: Type, to: Type): boolean =>
  ["const", "volatile"].every((word) => has(to, word) || !has(from, word))

/** The type of the value that an expression of this type yields. */
const valueOf = (type: Type, scope: RuleScope): Type =>
  scope.resolve(type.kind === "reference" ? childAt(type) : unqualified(type))

function decayed(from: Type, scope: RuleScope): Type {
  const value = valueOf(from, scope)
  if (value.kind === "array")
    return has(from, "const")
      ? makeType("pointer", "", [unqualified(childAt(value))], ["const"])
      : pointerTo(childAt(value))
  return isBareFunction(value) ? pointerTo(value) : value
}

function pointerConverts(from: Type, to: Type, relation: RuleRelation): boolean {
  const [source, target] = [relation.scope.resolve(childAt(from)), relation.scope.resolve(childAt(to))]
  if (!keepsQualifiers(from, to)) return false
  if (target === voidType) return !isBareFunction(source)
  if (
    isBareFunction(source) &&
    target ===
      makeType(
        "function",
        BARE_FUNCTION,
        source.children,
        source.qualifiers.filter((word) => word !== "noexcept"),
      )
  )
    return true
  return relation.subtype(source, target) || (has(to, "const") && addsQualifiers(source, target))
}

/** A deeper level may gain `const` only if every level above it has it. */
function addsQualifiers(from: Type, to: Type): boolean {
  if (from.kind !== "pointer" || to.kind !== "pointer" || !keepsQualifiers(from, to)) return false
  return childAt(from) === childAt(to) || (has(to, "const") && addsQualifiers(childAt(from), childAt(to)))
}

/** A standard conversion sequence, between types that have decayed. */
function isStandard(from: Type, to: Type, relation: RuleRelation): boolean {
  if (to.kind === "pointer")
    return from === nullType || (from.kind === "pointer" && pointerConverts(from, to, relation))
  if (isArithmetic(to)) return isArithmetic(from) || (to === booleanType && from.kind === "pointer")
  return relation.subtype(from, to)
}

export function narrows(from: Type, to: Type): boolean {
  if (!isArithmetic(to)) return false
  const [source, target] = [floatBits(from), floatBits(to)]
  return source && target ? source > target : !covers(valuesOf(to), valuesOf(from))
}

/** A variant takes the one alternative that overload resolution ranks best, among those that do not narrow. */
function selectsAlternative(from: Type, variant: Type, relation: RuleRelation): boolean {
  const promoted =
    from === primitive("f32") ? primitive("f64") : covers(valuesOf(INT), valuesOf(from)) ? INT : undefined
  const viable = variant.children
    .map((child) => valueOf(child, relation.scope))
    .filter((child) => !narrows(from, child) && relation.assignable(from, child))
  const ranks = viable.map((child) =>
    child === from ? 0 : child === promoted ? 1 : isStandard(from, child, relation) ? 2 : 3,
  )
  return ranks.filter((rank) => rank === Math.min(...ranks)).length === 1
}

function isCallableAs(from: Type, to: Type, relation: RuleRelation): boolean {
  const callee = from.kind === "pointer" ? childAt(from) : from
  // `std::function` forwards its arguments, so one taken by value arrives as an rvalue.
  const passes = (parameter: Type, argument: Type): boolean =>
    argument.kind === "reference" && !has(argument, "rvalue")
      ? relation.assignable(argument, parameter)
      : bindsTemporary(parameter) &&
        relation.assignable(valueOf(argument, relation.scope), valueOf(parameter, relation.scope))
  return (
    callee.kind === "function" &&
    callee.children.length === to.children.length &&
    relation.takesArguments(parametersOf(callee), parametersOf(to), passes) &&
    (resultOf(to) === voidType || relation.assignable(resultOf(callee), resultOf(to)))
  )
}

/** An iterator converts to its container's constant one. A set's or a string view's two are one type. */
function iteratorConverts(from: Type, to: Type): boolean {
  const container = unqualified(from)
  const isReadOnly =
    container.kind === "set" || isNamed(container, "std::multiset", "std::unordered_set", "std::string_view")
  return container === unqualified(to) && (isReadOnly || has(to, "const"))
}

/** The converting constructors of the standard library's wrappers. */
function constructs(from: Type, to: Type, relation: RuleRelation): boolean {
  const assignable = (source: Type, target: Type): boolean => relation.assignable(source, target)
  if (to === unknownType)
    return (
      !isNamed(from, "std::unique_ptr") &&
      ![from, ...relation.scope.ancestors(from)].some((base) => isNamed(base, "std::istream", "std::ostream"))
    )
  if (to.kind === "optional") {
    return (
      from === named("std::nullopt_t") ||
      assignable(from, childAt(to)) ||
      (from.kind === "optional" && childAt(to) !== booleanType && assignable(childAt(from), childAt(to)))
    )
  }
  if (to.kind === "function")
    return !isBareFunction(to) && (from === nullType || isCallableAs(from, to, relation))
  if (isNamed(to, "std::ranges::iterator_t"))
    return from.head === to.head && iteratorConverts(childAt(from), childAt(to))
  if (isNamed(to, "std::variant")) return selectsAlternative(from, to, relation)
  if (to.kind === "tuple" && to.children.length === 1 && assignable(from, childAt(to))) return true
  if (isProduct(to))
    return (
      isProduct(from) &&
      (to.kind === "tuple" || from.kind !== "tuple") &&
      relation.pairwise(from, to, assignable)
    )
  if (!isNamed(to, "std::shared_ptr", "std::weak_ptr", "std::unique_ptr")) return false
  if (from === nullType) return !isNamed(to, "std::weak_ptr")
  const isShared = !isNamed(to, "std::unique_ptr") && isNamed(from, "std::shared_ptr", to.name)
  return (
    isShared &&
    relation.pairwise(from, to, (source, target) =>
      pointerConverts(pointerTo(source), pointerTo(target), relation),
    )
  )
}

const bindsTemporary = (type: Type): boolean =>
  type.kind !== "reference" || has(type, "rvalue") || (has(type, "const") && !has(type, "volatile"))

function coerces(from: Type, to: Type, relation: RuleRelation): boolean {
  const { scope } = relation
  const [value, target] = [valueOf(from, scope), valueOf(to, scope)]
  if (value === voidType) return false
  if (from.kind === "constant") return bindsTemporary(to) && relation.assignable(scope.widen(from), target)
  if (to.kind === "reference") {
    const isRelated = relation.subtype(value, target)
    if (isRelated) return !has(to, "rvalue") && (from.kind === "pointer" || keepsQualifiers(from, to))
    if (!bindsTemporary(to)) return false
  }
  const source = decayed(from, scope)
  if (isStandard(source, target, relation) || constructs(source, target, relation)) return true
  // A view that may write cannot be taken of a constant.
  const isWritableView =
    isNamed(target, "std::span") && target.children.every((element) => element === unqualified(element))
  if (isWritableView && has(from, "const") && !isNamed(value, "std::span")) return false
  return relation.converts(value, target) || relation.converts(source, target)
}

export const cpp: Rules = {
  library,
  defaults: { integer: "int; long", float: "double", char: "char", string: "const char*", boolean: "bool" },
  // What is referred to, or made constant, still has its members.
  supertypes: (type) => (type.kind === "reference" || type !== unqualified(type) ? type.children : []),
  coerces,
  operators: ["const"],
}
