/**
 * Flow narrowing. The type of a name that a test could narrow is a *place*, and that of a test carries *facts*: what
 * the places are if it holds, and if it does not. Rules never see either, but for those of a form's `flow`.
 *
 * A place does not say its name, only which of the names of its type it is, so that scopes still share their types.
 */
import { alternativesOf, field, isOperator, neverType, operator, union } from "../types/forms.ts"
import { makeType, type Type } from "../types/type.ts"

const [PLACE, TEST, FACTS, FACT] = ["place", "test", "facts", "fact"]

/** A place, or a member of one: `path` is empty for a name, and goes on as `.a.b`. */
interface Place {
  readonly type: Type
  /** The declared type of the name, and what tells it from others of that type. */
  readonly root: Type
  readonly path: string
  /** The place that it is a member of. */
  readonly owner: Type | undefined
  /** What is known of the name's members, as fields that are named by their paths. */
  readonly members: readonly Type[]
}

/** A list of facts. A later one overrides an earlier one. */
export type Facts = readonly Type[]

export interface Test {
  readonly whenTrue: Facts
  readonly whenFalse: Facts
}

export const NO_TEST: Test = { whenTrue: [], whenFalse: [] }

/** A type without what it says of places. */
export const bare = (type: Type): Type =>
  type.kind === "operator" && (type.name === PLACE || type.name === TEST) ? type.children[0]! : type

function encode({ type, root, path, owner, members }: Place): Type {
  return makeType("operator", PLACE, [type, root, owner ?? neverType, ...members], [path])
}

function decode(type: Type): Place | undefined {
  if (!isOperator(type, PLACE)) return undefined
  const [own, root, owner, ...members] = type.children
  return {
    type: own!,
    root: root!,
    path: type.qualifiers[0]!,
    owner: owner === neverType ? undefined : owner,
    members,
  }
}

export const isPlace = (type: Type): boolean => isOperator(type, PLACE)

/** Whether an expression is a name or a member to which a test has given another type. */
export function isNarrowed(type: Type): boolean {
  const place = decode(type)
  if (!place) return false
  return place.path
    ? place.members.some(({ name }) => name === place.path)
    : place.root.children[0] !== place.type
}

/** The type of a name. No other name of that type in the scope may have the same `id`. */
export function placeOf(type: Type, id: string): Type {
  return encode({ type, root: field(id, type), path: "", owner: undefined, members: [] })
}

/** The type of a member of a place, given its declared type, and that of the whole expression if it is another. */
export function memberOf(owner: Type, name: string, declared: Type, isNarrowable: boolean): Type {
  const { root, path: outer, members } = decode(owner)!
  const path = `${outer}.${name}`
  const known = members.find((member) => member.name === path)?.children[0]
  return known || isNarrowable ? encode({ type: known ?? declared, root, path, owner, members }) : declared
}

export function tested(type: Type, { whenTrue, whenFalse }: Test): Type {
  if (whenTrue.length + whenFalse.length === 0) return type
  return operator(TEST, type, operator(FACTS, ...whenTrue), operator(FACTS, ...whenFalse))
}

/** The facts that a type carries, if it is that of a test. */
export function factsIn(type: Type): Test | undefined {
  if (!isOperator(type, TEST)) return undefined
  return { whenTrue: type.children[1]!.children, whenFalse: type.children[2]!.children }
}

/** The part of a type that is left when something is known of it. It is `never` if nothing is. */
export type Filter = (type: Type) => Type

/** The type that one alternative of a union gives to a member, if that can be told. */
export type MemberType = (owner: Type, name: string) => Type | undefined

/** What is known if an operand passes a filter: of itself, and of the unions that it is a member of. */
export function filtered(operand: Type, filter: Filter, resolve: Filter, memberType: MemberType): Facts {
  const place = decode(operand)
  if (!place) return []
  const type = filter(place.type)
  const own = type === place.type ? [] : [operator(FACT, place.root, field(place.path, type))]
  if (!place.owner) return own
  const name = place.path.slice(place.path.lastIndexOf(".") + 1)
  const mayPass = (alternative: Type) => {
    const member = memberType(alternative, name)
    return !member || filter(member) !== neverType
  }
  const discriminate: Filter = (owner) => {
    const alternatives = alternativesOf(resolve(owner))
    return alternatives.length === 1 || alternatives.every(mayPass)
      ? owner
      : union(alternatives.filter(mayPass))
  }
  return [...filtered(place.owner, discriminate, resolve, memberType), ...own]
}

/** The fact that nothing is known of any name's members, as inside a function that may run later. */
export const MEMBERS_MAY_CHANGE: Type = operator("unsettled")

/** The fact that a name is bound, as a pattern in a test binds one. */
export const binds = (name: string, type: Type): Facts => (name === "" ? [] : [field(name, type)])

/** The names that some facts bind, as fields. */
export const boundBy = (facts: Facts): readonly Type[] => facts.filter(({ kind }) => kind === "field")

/** What is known if either list of facts holds. */
export function either(one: Facts, other: Facts): Facts {
  const isAlike = (fact: Type) => (twin: Type) =>
    twin.name === FACT &&
    twin.children[0] === fact.children[0] &&
    twin.children[1]!.name === fact.children[1]!.name
  return one.flatMap((fact) => {
    const twin =
      fact.kind !== "field" && one.findLast(isAlike(fact)) === fact && other.findLast(isAlike(fact))
    if (!twin) return []
    const [mine, theirs] = [fact.children[1]!, twin.children[1]!]
    return operator(FACT, fact.children[0]!, field(mine.name, union([...mine.children, ...theirs.children])))
  })
}

/** The type of a name under some facts, if they speak of it. */
export function narrowedBy(facts: Facts, name: Type): Type | undefined {
  const place = decode(name)
  if (place?.members.length && facts.includes(MEMBERS_MAY_CHANGE)) return encode({ ...place, members: [] })
  const own = place && facts.filter((fact) => fact.kind !== "field" && fact.children[0] === place.root)
  if (!own?.length) return undefined
  const known = new Map(
    [...place!.members, ...own.map((fact) => fact.children[1]!)].map((each) => [each.name, each]),
  )
  const type = known.get("")?.children[0] ?? place!.type
  known.delete("")
  return encode({ ...place!, type, members: [...known.values()] })
}
