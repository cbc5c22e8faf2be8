/**
 * What the algorithms run through. An iterator or a range has a view that tells a signature all about it:
 *
 *     Input<I, E, T, Q>      an iterator of type `I`, for which `*i` is an `E` and its value a `T`
 *     Range<I, E, T, Q>      a range with such iterators
 *     Borrowed<I, E, T, Q>   one whose iterators outlive the call
 *     Output<P, V, S>        an iterator of type `P` that writes values `V`
 *
 * `Q` is what the signature needs: a concept for the elements, or the names of some `TRAITS`. `S` is what is written.
 */
import { anyType, booleanType, isNamed, named, primitive } from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import type { Expecting, Family, Form } from "../shared/table.ts"
import type { Notation } from "../shared/notation.ts"
import type { Typer } from "../shared/typer.ts"
import { concept, isAnyConcept, isConcept } from "./concepts.ts"
import { isRandomAccess } from "./rules.ts"
import { qualified, unqualified } from "./spelling.ts"
import { spelled } from "./syntax.ts"
import { isCopyable, isReplaceable, isSortable } from "./traits.ts"
import * as values from "./values.ts"

const ITEM = concept("Item")
/** What a search puts for a variable that it has no use for. */
const UNDECIDED = [anyType, primitive("i32")]
const INSERTERS = ["std::back_insert_iterator", "std::front_insert_iterator", "std::insert_iterator"]

/** The type of `*i`, if that is an iterator. A `Cursor` is that of a view. */
export function elementAt(iterator: Type, typer: Typer): Type | undefined {
  if (isConcept(iterator, "Cursor")) return childAt(iterator)
  const isIterator = values.containerOf(iterator) !== undefined || isRandomAccess(iterator, typer)
  return isIterator ? values.pointee(iterator, typer) : undefined
}

const contentOf = (element: Type, typer: Typer): Type =>
  element === values.BIT ? booleanType : values.valueOf(element, typer)

const isWritable = (element: Type, typer: Typer): boolean =>
  typer.isOpaque(element) ||
  (values.isLvalue(element) && !values.isConstant(element) && isReplaceable(childAt(element), typer))

/** The type of the values that an iterator writes, if it does. */
export function sinkOf(iterator: Type, typer: Typer): Type | undefined {
  if (isNamed(iterator, "std::ostream_iterator")) return childAt(iterator)
  const element = isNamed(iterator, ...INSERTERS) && values.elementOf(childAt(iterator), typer)
  if (element) return values.valueOf(element, typer)
  const target = elementAt(iterator, typer)
  return target && isWritable(target, typer) ? contentOf(target, typer) : undefined
}

/** The type of a range's iterators. */
function iteratorIn(range: Type, typer: Typer): Type | undefined {
  const value = values.valueOf(range, typer)
  if (isConcept(value, "View")) return concept("Cursor", childAt(value))
  if (isNamed(value, "std::ranges::subrange")) return childAt(value)
  if (value.kind === "array") return value.children.length > 1 ? values.decayed(range, typer) : undefined
  const isConstant = values.isConstant(range)
  if (!values.elementOf(value, typer) || (isConstant && !values.isLvalue(range))) return undefined
  return values.iteratorOf(qualified(value, isConstant ? ["const"] : []))
}

export function traversalViews(type: Type, typer: Typer): Type[] {
  const viewOf = (name: string, iterator: Type | undefined) => {
    const element = iterator && elementAt(iterator, typer)
    return element ? [concept(name, iterator, element, contentOf(element, typer), ITEM)] : []
  }
  const [value, inner] = [values.decayed(type, typer), iteratorIn(type, typer)]
  const sink = sinkOf(value, typer)
  const isBorrowed =
    values.isLvalue(type) || isNamed(value, "std::string_view", "std::span", "std::ranges::subrange")
  return [
    ...viewOf("Input", value),
    ...viewOf("Range", inner),
    ...(isBorrowed ? viewOf("Borrowed", inner) : []),
    ...(sink ? [concept("Output", value, sink, ITEM)] : []),
  ]
}

function isReversible(iterator: Type, typer: Typer): boolean {
  const container = values.valueOf(values.containerOf(iterator) ?? iterator, typer)
  return !isConcept(container, "Cursor") && !container.name.startsWith("std::unordered_")
}

type Trait = (iterator: Type, element: Type, content: Type, typer: Typer) => boolean

const TRAITS: Readonly<Record<string, Trait>> = {
  any: () => true,
  ordered: (_, __, content, typer) => typer.isOpaque(content) || isSortable(content, typer),
  numeric: (_, __, content, typer) => typer.isOpaque(content) || values.numberOf(content, typer) === content,
  textual: (_, __, content, typer) => typer.fits(content, concept("Addend")),
  optional: (_, __, content) => content.kind === "optional",
  paired: (_, __, content, typer) => typer.isOpaque(content) || isNamed(content, "std::pair"),
  storable: (_, __, content, typer) => isCopyable(content, typer) && isReplaceable(content, typer),
  mutable: (_, element, __, typer) => isWritable(element, typer),
  random: (iterator, _, __, typer) => isRandomAccess(iterator, typer),
  bidirectional: (iterator, _, __, typer) => isReversible(iterator, typer),
}

/** Whether an expression suits one of the four concepts above. For any other parameter there is no answer. */
export function traverses(from: Type, to: Type, typer: Typer): boolean | undefined {
  if (!isConcept(to, "Input", "Range", "Borrowed", "Output")) return undefined
  const view = typer.views(from).find(({ head }) => head === to.head)
  if (!view) return false
  // An operand has decided the variables itself, but a search may put what it aims at in their place.
  const suits = (at: number) => {
    const [own, wanted] = [childAt(view, at), childAt(to, at)]
    return own === wanted || UNDECIDED.includes(wanted) || typer.fits(own, wanted)
  }
  const needs = childAt(to, -1)
  if (isConcept(to, "Output"))
    return suits(0) && (needs === ITEM || typer.fits(needs, concept("Converts", childAt(view, 1))))
  const [iterator, element, content] = view.children as [Type, Type, Type]
  const isMet = isAnyConcept(needs)
    ? typer.fits(element === values.BIT ? content : element, needs)
    : needs.name.split(" ").every((name) => TRAITS[name]!(iterator, element, content, typer))
  return isMet && suits(0) && suits(2)
}

/** `std::vector<int>::iterator{}`, which points nowhere. With it a search can end a range, however that began. */
function singular(n: Notation, type: Type, typer: Typer): Form {
  const container = values.containerOf(type)!
  const isConstant = values.isConstant(container) && !isNamed(unqualified(container), "std::span")
  const member = `::${isConstant ? "const_" : ""}${isNamed(type, "std::reverse_iterator") ? "reverse_" : ""}iterator`
  const written = typer.print(unqualified(container))
  return n.form("construction", `${written}${member}{`, [spelled(written), member, "{", "}"], type)
}

const isSpellable = (iterator: Type): boolean =>
  values.containerOf(iterator) !== undefined &&
  !(isNamed(iterator, "std::reverse_iterator") && isNamed(childAt(iterator), "std::reverse_iterator"))

/** That of the type which is expected, or for an output one that takes any value. */
export function expectedIterator(n: Notation): Expecting {
  const anywhere = n.type("std::ranges::iterator_t<std::deque<std::any>>")
  return (expected, typer) => {
    const wanted = isConcept(expected, "Exact", "Converts") ? values.valueOf(expected, typer) : undefined
    const type = isConcept(expected, "Output") ? anywhere : wanted
    return type && isSpellable(type) ? [singular(n, type, typer)] : []
  }
}

/** Those of a container that the scope mentions, for the arms of a conditional. */
export function ownIterators(n: Notation): Family {
  return (type, typer) => {
    if (values.valueOf(type, typer) !== type || !values.elementOf(type, typer)) return []
    const forward = [type, qualified(type, ["const"])].map(values.iteratorOf)
    const reversed = isReversible(forward[0]!, typer)
      ? forward.map((each) => named("std::reverse_iterator", [each]))
      : []
    return [...forward, ...reversed].map((iterator) => singular(n, iterator, typer))
  }
}
