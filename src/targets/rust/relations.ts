/** What fits where, and where a method is looked for. */
import { anyType, isNamed, isOperator, named, primitive } from "../types/forms.ts"
import { withChildren } from "../types/traverse.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { flexible, hasFlexible, isFlexible } from "../shared/flexible.ts"
import type { LanguageTable } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { dereferences } from "./assignability.ts"
import { suits } from "./matching.ts"
import { convertsInto, unify } from "./unification.ts"
import {
  awaitsContext,
  BYTE_STRING,
  endsInCast,
  erased,
  hasLiteral,
  isDecided,
  isIn,
  isInteger,
  isNameable,
  isShared,
  isSized,
  isValue,
  known,
  peeled,
  reference,
  somePart,
  uncast,
  UNDECIDED,
  unpinned,
} from "./values.ts"

export const join: NonNullable<LanguageTable["join"]> = (one, other, _, typer) => {
  const [left, right] = [uncast(one), uncast(other)]
  // `&String` becomes `&str` in a later arm, and `&Vec<T>` a slice.
  const isLent = isShared(left) && !isSized(childAt(left)) && typer.fits(right, known(left))
  return isLent ? left : unify(left, right, typer)
}

function isKeyFor(from: Type, key: Type, typer: Typer): boolean {
  if (!isShared(from)) return false
  const lent = childAt(from)
  if (unify(lent, key) === key) return true
  if (key.name === "string") return lent.name === "str"
  if (key.kind === "list") return lent.kind === "slice" && childAt(lent) === childAt(key)
  // A scalar is borrowed only as itself, so the argument is coerced.
  return key.kind === "primitive" ? typer.fits(from, reference(key)) : from === key
}

/** What fits each of the parameters that are not types. */
const PARAMETERS: Readonly<Record<string, (from: Type, inner: Type, typer: Typer) => boolean>> = {
  // A parameter that is really generic gives an undecided argument nothing to go by.
  "self::Exact": (from, inner, typer) => !awaitsContext(from) && typer.fits(from, inner),
  "self::Key": isKeyFor,
  "self::Literal": (from, inner) => hasLiteral(from) && unify(known(from), inner) === inner,
  "self::Nameable": isNameable,
  "self::Branch": isSized,
  "self::Matching": (from, tests, typer) =>
    isNameable(from) && suits(tests.children.slice(1), known(from), typer),
  "self::Statements": (from, inner, typer) =>
    isNamed(from, "self::Statements") && (inner === UNDECIDED || typer.fits(childAt(from), inner)),
  "self::Written": (from, inner) =>
    isNamed(from, "self::Written") && [UNDECIDED, childAt(from)].includes(inner),
}

/** Whether a type coerces only to and from those that are built like it. */
const isRigid = ({ kind, name }: Type): boolean =>
  !["constant", "operator", "pointer", "function"].includes(kind) && !["any", "never"].includes(name)

const isOpen = (part: Type): boolean =>
  part.kind === "constant" || isIn("infer::", part) || isIn("literal::", part)

export const fits: NonNullable<LanguageTable["fits"]> = (from, to, typer) => {
  if (from === to || to === anyType) return true
  const target = erased(uncast(to), typer)
  if (endsInCast(from) || target !== to) return typer.fits(uncast(from), target)
  if (isIn("self::", to)) return PARAMETERS[to.name]?.(from, to.children[0] ?? to, typer) ?? false
  if (from === BYTE_STRING) return to === reference(makeType("slice", "", [primitive("u8")]))
  if (isIn("iter::", to)) return typer.views(from).some((view) => view.head === to.head && unify(view, to))
  if (isOpen(to) || isIn("infer::", from) || isIn("literal::", from)) {
    if (isIn("infer::", from) && (!isValue(to, typer) || to.kind === "operator" || to.kind === "constant"))
      return false
    const both = unify(from, to, typer)
    return both !== undefined && (both === to || both === unpinned(to))
  }
  if (to.kind === "function" && to.name) return typer.scope.ancestors(from).includes(to)
  if (isOperator(to, "impl")) {
    const bound = childAt(to)
    if (isNamed(bound, "Into"))
      return isValue(from, typer) && convertsInto(known(from), childAt(bound), typer)
    if (isNamed(bound, "Iterator") && isIn("iter::", from) && bound.children[0]?.children[0])
      return typer.fits(from, named("iter::Forward", [childAt(childAt(bound))]))
    return !isDecided(from, typer) && !isIn("iter::", from) ? false : undefined
  }
  if (
    from.head !== to.head &&
    isRigid(from) &&
    isRigid(to) &&
    !(from.kind === "reference" && to.kind === "reference")
  )
    return false
  if (somePart(from, isOpen) || somePart(to, isOpen)) {
    const both = unify(known(from), to, typer)
    if (both && unpinned(both) === unpinned(to)) return true
    if (
      !hasFlexible(from) &&
      from.kind !== "reference" &&
      from.kind !== "constant" &&
      !isNamed(from, "Box", "Rc", "Arc")
    )
      return false
  }
  // A literal or undecided value inside a type is one more choice for the context.
  const open = (type: Type): Type =>
    isFlexible(type)
      ? type
      : withChildren(
          type,
          type.children.map((child) => (isOpen(child) ? flexible(child) : open(child))),
        )
  return open(from) === from ? undefined : typer.fits(open(from), to)
}

/** An iterator of each kind is also one of those after it. `Exact` knows its length, and `Both` has two ends. */
const KINDS = ["Peekable", "Exact", "Both", "Forward", "Into"].map((kind) => `iter::${kind}`)

/** What a value is as a source of items. */
function iterations(type: Type, typer: Typer): Type[] {
  const [item] = type.children
  const as = (each: Type, ...names: string[]) => names.map((name) => named(`iter::${name}`, [each]))
  const from = (kind: string) => KINDS.slice(KINDS.indexOf(kind)).map((name) => named(name, [item!]))
  if (isNamed(type, "iter::Case")) return as(primitive("char"), "Forward", "Into")
  if (isNamed(type, "iter::Peekable")) return as(item!, "Peekable", "Forward", "Into")
  if (isNamed(type, ...KINDS)) return from(type.name)
  if (isNamed(type, "Range", "RangeInclusive")) {
    if (!isInteger(item!) && item!.name !== "char") return []
    return from(
      type.name === "Range" && ["usize", "u32", "i32"].includes(item!.name) ? "iter::Exact" : "iter::Both",
    )
  }
  if (type.kind === "array") return as(item!, "Array", "Owned", "Into")
  if (type.kind === "list") return as(item!, "Owned", "Into")
  if (type.kind === "reference" && item!.kind === "array" && isShared(type))
    return as(reference(childAt(item!)), "Into")
  // Nothing could decide the error that is left behind.
  if (type.kind === "result" && awaitsContext(childAt(type, 1)) && !isNamed(childAt(type, 1), "infer::Error"))
    return []
  const traits = typer.scope.ancestors(type)
  const itemOf = (trait: string) => traits.find((each) => isNamed(each, trait))?.children[0]?.children[0]
  const [own, given] = [itemOf("Iterator"), itemOf("IntoIterator")]
  return [...(own ? as(own, "Forward") : []), ...(given ? as(given, "Into") : [])]
}

/** An iterator whose items can be iterated, as a source of theirs. */
function flattened(own: readonly Type[], typer: Typer): Type[] {
  const item = own.find((view) => isNamed(view, "iter::Forward"))?.children[0]
  const inner = item && iterations(item, typer).find((view) => isNamed(view, "iter::Into"))
  return inner ? [named("iter::Nested", inner.children)] : []
}

/** The receivers that a method call tries: the value, and then each type that it dereferences to. */
export const views: NonNullable<LanguageTable["views"]> = (expression, _, typer) => {
  const type = known(expression)
  // The parameter of a character test has no type yet when the closure's body is checked.
  if (isIn("infer::", type) || isIn("self::", type) || isNamed(type, "literal::char")) return []
  const own = iterations(type, typer)
  if (isIn("iter::", type)) return [...new Set([...own, type]), ...flattened(own, typer)]
  const steps = [type, ...dereferences(type, typer.scope)].map((step) => erased(step, typer))
  const last = steps.at(-1)!
  const asSlice = (step: Type) => (step.kind === "array" ? [makeType("slice", "", [childAt(step)])] : [])
  const mutable = [type, ...dereferences(type, typer.scope, true)]
  const traits = isOperator(last, "dyn") || isOperator(last, "impl") ? typer.scope.parents(last) : []
  return [
    ...own,
    ...flattened(own, typer),
    named("self::Value", [type]),
    named("self::Borrowed", [type.kind === "reference" ? childAt(type) : type]),
    // `&mut T` is ordered itself, so its `cmp` would want a `&&mut T`.
    ...(type.kind === "reference" && !isShared(type) ? [] : [named("self::Compared", [peeled(type)])]),
    ...steps,
    ...(last.kind === "primitive" ? [named("self::Scalar", [last])] : []),
    ...asSlice(last),
    ...traits,
    ...[...mutable, ...asSlice(mutable.at(-1)!)].map((step) => named("self::Mutable", [step])),
  ]
}
