/**
 * What rustc's inference and method lookup do, as far as no signature can say it. Four families of types exist
 * only in this table:
 *
 * - `infer::` is a value whose type the context must decide, as that of `x.into()`.
 * - `iter::` is an iterator, or what can become one. Many real types collapse into each, so none may be stored.
 * - `literal::` is the type of a name that holds a literal. It is tried as one number type, but has none of its methods.
 * - `self::` is a way to be a receiver, a key or an argument.
 */
import { has, isNamed, isOperator, named, operator, primitive } from "../types/forms.ts"
import { isIntegral, isNumeric } from "../types/numbers.ts"
import { withChildren } from "../types/traverse.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { isFlexible } from "../shared/flexible.ts"
import type { Typer } from "../shared/typer.ts"

export type Test = (type: Type, typer: Typer) => boolean

export const isIn = (family: string, { kind, name }: Type): boolean =>
  kind === "named" && name.startsWith(family)
export const somePart = (type: Type, test: (part: Type) => boolean): boolean =>
  test(type) || type.children.some((child) => somePart(child, test))
export const isShared = (type: Type): boolean => type.kind === "reference" && has(type, "const")
export const isText = ({ kind, name }: Type): boolean =>
  kind === "primitive" && ["str", "string"].includes(name)
export const isSequence = ({ kind }: Type): boolean => ["list", "array", "slice"].includes(kind)
export const peeled = (type: Type): Type => (isShared(type) ? childAt(type) : type)

export const reference = (type: Type, isMutable = false): Type =>
  makeType("reference", "", [type], isMutable ? [] : ["const"])

export const BYTE_STRING: Type = named("infer::Bytes")
/** A type of which nothing is known yet, as the item of `None`. */
export const UNDECIDED: Type = named("infer::Any")

/** What a branch, a statement or a closure may give: any sized value, or a panic. */
export const BRANCH: Type = named("self::Branch")

const PINNED = "literal::"
export const pinnedAs = (name: string): Type => named(PINNED + name)

/** A type with what each literal in it is being tried as. */
export const unpinned = (type: Type): Type =>
  isIn(PINNED, type)
    ? primitive(type.name.slice(PINNED.length))
    : withChildren(type, type.children.map(unpinned))

export const hasLiteral = (type: Type): boolean => somePart(type, ({ kind }) => kind === "constant")

/** An expression that ends in `as T`, after which `<` would start type arguments. */
export const endingInCast = (type: Type): Type => operator("cast", type)
export const endsInCast = (type: Type): boolean => isOperator(type, "cast")
export const uncast = (type: Type): Type => (endsInCast(type) ? childAt(type) : type)

/** A type without its lifetimes, which are the borrow checker's business, and without aliases. */
export function erased(written: Type, typer: Typer): Type {
  return typer.remembered(erase, written)
}

function erase(written: Type, typer: Typer): Type {
  const type = typer.scope.resolve(written)
  if (type.kind === "lifetime") return makeType("lifetime", "'_")
  const children = type.children.map((child) => erased(child, typer))
  return type.kind === "reference" && type.name
    ? makeType("reference", "", children, type.qualifiers)
    : withChildren(type, children)
}

const knownTypes = new WeakMap<Type, Type>()

/** What is known of an expression's type without a context. Literals stay undecided, as they do for rustc. */
export function known(type: Type): Type {
  const [least] = type.children
  if (!least) return isFlexible(type) ? UNDECIDED : type
  let result = knownTypes.get(type)
  if (!result) {
    result =
      isFlexible(type) || endsInCast(type) ? known(least) : withChildren(type, type.children.map(known))
    knownTypes.set(type, result)
  }
  return result
}

export const isInteger = (type: Type): boolean =>
  isIntegral(unpinned(type)) || (type.kind === "constant" && type.name === "integer")
export const isNumber = (type: Type): boolean => isNumeric(unpinned(type)) || type.kind === "constant"

/** Whether a value can be moved, given a context that decides its type. */
export const isStorable: Test = (type) => isSized(type) && !somePart(type, (part) => isIn("iter::", part))

export const isSized = ({ kind, name }: Type): boolean =>
  kind !== "slice" && !["str", "Path", "dyn", "any"].includes(name)

/** Whether a value can be given a name or be matched, which an iterator can too. */
export const isNameable = (type: Type): boolean => isSized(type) && !awaitsContext(type)

/** Whether an expression's type needs no context, and is the very type that rustc gives it. */
export const isDecided: Test = (type) =>
  !awaitsContext(type) && !somePart(type, (part) => isIn("iter::", part))

/** Whether some part of a type is left for the text around to decide. */
export const awaitsContext = (type: Type): boolean =>
  somePart(type, (part) => isIn("infer::", part) || (isFlexible(part) && part.children.length === 0))

export const isValue: Test = (type, typer) => isStorable(type, typer) && isDecided(type, typer)

export function implementing(...traits: string[]): Test {
  const needed = traits.map((trait) => named(trait))
  return (type, typer) => {
    if (!isDecided(type, typer)) return false
    const own = typer.scope.ancestors(typer.scope.widenConstants(unpinned(known(type))))
    return needed.every((trait) => own.includes(trait))
  }
}

export function storable(...traits: string[]): Test {
  const hasTraits = implementing(...traits)
  return (type, typer) => isStorable(type, typer) && hasTraits(type, typer)
}

export const isBorrowable = (type: Type): boolean =>
  type.name !== "any" && !somePart(type, (part) => isIn("infer::", part) || isIn("iter::", part))
export const isScalar: Test = (type) => {
  const scalar = peeled(known(type))
  return isNumber(scalar) || ["boolean", "char"].includes(unpinned(scalar).name)
}
export const integer: Test = (type) => isInteger(uncast(type))
export const number: Test = (type) => isNumber(uncast(type))
export const isKey: Test = storable("Hash", "Ord")
export const isParsable: Test = (type) =>
  isNumber(uncast(type)) || ["boolean", "char", "string"].includes(uncast(type).name)

/** The `Option` or `Result` that a receiver is, or dereferences to. */
export const holderOf = (receiver: Type, typer: Typer): Type =>
  typer.views(receiver).find(({ kind }) => kind === "optional" || kind === "result")!

export const itemOf = (iterator: Type, typer: Typer): Type =>
  childAt(typer.views(iterator).find((view) => isNamed(view, "iter::Into"))!)
