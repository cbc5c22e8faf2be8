import { RESERVED_CHILD_NAMES } from "../src/framework/children.ts"
import { addedTypes } from "./base-types.ts"
import { overlay } from "./give-way.ts"
import { type Extension, type Language, SORTS, sorts } from "./languages.ts"
import { isIdentifier } from "../src/framework/lexical.ts"
import { type Layout, PRECEDENCE_STEP } from "../src/framework/primitive.ts"
import { type Primitive } from "./tree.ts"
import { ruleFault } from "../src/framework/rule-faults.ts"

/** The primitives that an extension adds, or that any of a union of extensions does. */
export type PrimitivesOf<E extends Extension> = E extends unknown
  ? "primitives" extends keyof E
    ? NonNullable<E["primitives"]>[number]
    : never
  : never

/** The primitives `P`, with those that are `Added` in place of any that have their sort and tag. */
export type Replaced<P extends Primitive, Added extends Primitive> =
  | Exclude<
      P,
      Added extends unknown ? (string extends Added["tag"] ? never : Pick<Added, "sort" | "tag">) : never
    >
  | Added

const namesIn = (layout: Layout | undefined): string[] =>
  typeof layout === "string" ? [layout] : Object.values(layout ?? []).flatMap(namesIn)

function shapeFault({ sort, tag, children, names, json, operators }: Primitive): string | undefined {
  const clash = names.find((name, at) => RESERVED_CHILD_NAMES.includes(name) || names.indexOf(name) < at)
  const subtrees = children.filter((each) => each.form !== "data")
  const strange = [{ sort }, ...subtrees].find((each) => !sorts.includes(each.sort))
  if (strange !== undefined) return `\`${strange.sort}\` is not one of the sorts ${sorts.join(", ")}`
  if (sort === "lambda") return "a function is always the built-in `Lambda`"
  if (typeof tag !== "string" || !isIdentifier(tag)) return "its tag is not an identifier"
  if (clash !== undefined) return `the child name \`${clash}\` is taken`
  if (namesIn(json).sort().join() !== names.toSorted().join())
    return "its JSON layout must name each child once"
  for (const { symbol, associativity, precedence, data = {} } of operators) {
    if (!/^[^\p{ID_Continue}\s()[\]{},'"`]+$/u.test(symbol))
      return `the symbol \`${symbol}\` must have no letters, digits, spaces, brackets, commas or quotes`
    if (!(precedence > 0)) return `the precedence of \`${symbol}\` is not above 0`
    if (precedence % PRECEDENCE_STEP !== 0)
      return `the precedence of \`${symbol}\` is not a multiple of ${PRECEDENCE_STEP}`
    const unset = children.find(
      (each) => each.form === "data" && !each.omittable && data[each.name] === undefined,
    )
    if (unset !== undefined) return `the \`data\` of \`${symbol}\` gives no value to \`${unset.name}\``
    if (
      subtrees.length !== (associativity === "prefix" ? 1 : 2) ||
      subtrees.some((each) => each.form !== "one" || each.sort !== sort)
    ) {
      return `its subtrees are not the operands of \`${symbol}\`, which have its own sort`
    }
  }
  return undefined
}

function* typeFaults({ baseTypes, typeConstructors, elemSets }: Language): Iterable<string> {
  for (const name of [...baseTypes.keys(), ...typeConstructors.keys()]) {
    if (typeof name !== "string" || !isIdentifier(name))
      yield `the type name \`${name}\` is not an identifier`
  }
  for (const [name, count] of typeConstructors) {
    if (baseTypes.has(name)) yield `a language cannot have two types named \`${name}\``
    if (!Number.isInteger(count) || count < 1)
      yield `the type constructor \`${name}\` must take 1 or more arguments`
  }
  for (const [name, { members }] of elemSets) {
    const stranger = members.find((type) => baseTypes.get(type.name) !== type)
    if (stranger)
      yield `the Elem set \`${name}\` has \`${stranger.name}\`, which is not among the \`baseTypes\``
  }
}

/** A language with more in it. Throws if a declaration is faulty, or a name or symbol is taken by doodle or by another extension. */
export function extend<P extends Primitive, Extensions extends readonly Extension[]>(
  language: Language<P>,
  ...extensions: Extensions
): Language<Replaced<P, PrimitivesOf<Extensions[number]>>> {
  const extended = extensions.reduce<Language>(overlay, language)
  const [typeFault] = typeFaults(extended)
  if (typeFault !== undefined) throw new Error(typeFault)
  for (const added of extensions.flatMap(({ primitives = [] }) => primitives)) {
    const fault =
      shapeFault(added) ??
      ruleFault(added, { ...extended, replaceable: addedTypes, sorts: new Map(Object.entries(SORTS)) })
    if (fault !== undefined)
      throw new Error(`the ${added.sort} primitive \`${added.tag}\` is faulty: ${fault}`)
  }
  return extended as Language<Replaced<P, PrimitivesOf<Extensions[number]>>>
}
