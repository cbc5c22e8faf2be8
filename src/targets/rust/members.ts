/** The standard members as forms, with those whose types no signature can say. */
import { matchPattern } from "../types/traverse.ts"
import { booleanType, isNamed, list as listOf, named, resultOf, tuple } from "../types/forms.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { commas, unsearched } from "../../inhabitation/syntax.ts"
import { isLambda } from "../shared/flexible.ts"
import { FormIndex } from "../shared/form-index.ts"
import { type Notation, words } from "../shared/notation.ts"
import { oneForEachResult } from "../shared/redundancy.ts"
import type { Family, Flow, Form, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { calling } from "./closures.ts"
import { NUMBERS } from "./functions.ts"
import { ITERATORS } from "./iterators.ts"
import { MEMBERS } from "./library.ts"
import { maybe } from "./syntax.ts"
import { collected, errorOf, pinned, PINS, pinsFor, sampleOf, summed, unify } from "./unification.ts"
import {
  awaitsContext,
  hasLiteral,
  holderOf,
  isIn,
  isStorable,
  itemOf,
  known,
  peeled,
  pinnedAs,
  somePart,
  UNDECIDED,
} from "./values.ts"
import { TYPE, written } from "./written-types.ts"

/** The members that a search does without: conversions, and most with a closure or an argument whose type depends on the receiver. */
const DETOUR =
  /^(?:into|try_into|sum|product|peekable|unzip|transpose|entry)\(|^(?!then_some|ok_or\(|get\(|any).*\(.*\b(?:[A-Z]|Plain|Ordered|Comparable|FnMut|CharTest)\b.*\):/

/** What is expected of a call does not reach into a closure, so nothing in its result is coerced. */
const UNCOERCED: Flow = { result: known }

/** `then_some(x).unwrap()` carries a `bool` to any aim, even one that has an `Option` in it. */
const CARRIED: Form["wants"] = (_, aim) =>
  aim && somePart(aim, ({ kind }) => kind === "optional") ? [aim] : []

const takesClosure = ({ description = "" }: Form): boolean => description.includes("FnMut")
const valueOf = (operand: Type): Type => (isLambda(operand) ? resultOf(operand) : operand)

/** The methods of `Option` and `Result` in which a default and another value decide each other's types. */
function defaulting(n: Notation): Form[] {
  const form = (
    receiver: string,
    signature: string,
    sides: (operands: readonly Type[], typer: Typer) => Type[],
    wants: Form["wants"],
  ) => {
    const result: Rule = (operands, typer) => {
      const [one, other] = sides(operands, typer).map(known)
      const both = typer.join(one!, other!)
      return both && isStorable(both, typer) ? both : undefined
    }
    return n.members(receiver, `${signature}: T`, { wants }).map((each) => ({ ...each, result }))
  }
  const held = (operands: readonly Type[], typer: Typer) => childAt(holderOf(operands[0]!, typer))
  const failure = (operands: readonly Type[], typer: Typer) => holderOf(operands[0]!, typer).children.slice(1)
  const aimed = (type: Type, aim: Type | undefined, typer: Typer) => [
    ...(aim && typer.fits(type, aim) ? [aim] : []),
    sampleOf(known(type)),
    // From a `bool` there is a way to every goal.
    ...(isNamed(type, "infer::Parsed") ? [booleanType] : []),
  ]
  const unwrapped = (operands: readonly Type[], typer: Typer) => [
    held(operands, typer),
    valueOf(operands[1]!),
  ]
  const mapped = (operands: readonly Type[]) => operands.slice(1).map(valueOf)
  const mapping =
    (isLazy: boolean): Form["wants"] =>
    (operands, aim, typer) => {
      if (operands[1])
        return aimed(valueOf(operands[1]), aim, typer).map((type) => calling([held(operands, typer)], type))
      return aim ? [isLazy ? calling(failure(operands, typer), aim) : aim] : []
    }
  const lazily: Form["wants"] = (operands, aim, typer) =>
    aimed(held(operands, typer), aim, typer).map((type) => calling(failure(operands, typer), type))
  return [
    ...form("Option<Open>; Result<Open, Failure>", "unwrap_or(X)", unwrapped, (operands, aim, typer) =>
      aimed(held(operands, typer), aim, typer),
    ),
    ...[
      ...form("Option<Open>", "unwrap_or_else(FnMut() -> X)", unwrapped, lazily),
      ...form("Result<Open, Failure>", "unwrap_or_else(FnMut(Failure) -> X)", unwrapped, lazily),
      ...form("Option<T>; Result<T, Failure>", "map_or(X, FnMut(T) -> Y)", mapped, mapping(false)),
      ...form("Option<T>", "map_or_else(FnMut() -> X, FnMut(T) -> Y)", mapped, mapping(true)),
      ...form("Result<T, U>", "map_or_else(FnMut(U) -> X, FnMut(T) -> Y)", mapped, mapping(true)),
    ].map((each) => ({ ...each, isRedundant: true })),
  ]
}

/** A `fold` from a literal or a pair of them, for each type that those may have. */
function folds(n: Notation): Form[] {
  return PINS.map(pinnedAs)
    .flatMap((each) => [each, tuple([each, each])])
    .map((total) => {
      const step = n.arg(calling([total, n.type("T")], total))
      const syntax = [
        "(",
        unsearched(commas([n.arg(named("self::Literal", [total])), step])),
        maybe(","),
        ")",
      ]
      const extras = {
        receiver: "iter::Forward<T>",
        member: "fold",
        description: "fold(U, FnMut(U, T) -> U): U",
        isRedundant: true,
      }
      return n.form("method", ".fold(", syntax, ([, , closure]) => unify(resultOf(closure!), total), extras)
    })
}

/** The methods that are told their result between `::<` and `>`. */
function told(n: Notation): Form[] {
  const form = (
    name: string,
    receiver: string,
    result: (item: Type, target: Type, typer: Typer) => Type | undefined,
    samples: (item: Type) => Type[],
  ) =>
    n.form(
      "method",
      `.${name}::<`,
      ["<", TYPE, ">", "(", ")"],
      ([own, type], typer) => result(itemOf(own!, typer), childAt(type!), typer),
      {
        receiver,
        member: `${name}::`,
        description: `${name}::<T>(): T`,
        isRedundant: !receiver.includes("Awaiting"),
        wants: ([own], aim, typer) =>
          [...(aim && !isIn("self::", aim) ? [aim] : []), ...samples(itemOf(own!, typer))].map(written),
      },
    )
  const collections = (item: Type): Type[] => {
    const [inner] = item.children
    const own = listOf(awaitsContext(item) ? sampleOf(item) : UNDECIDED)
    if (item.kind !== "optional" && item.kind !== "result") return [own]
    return [
      makeType(
        item.kind,
        "",
        item.children.map((_, at) => (at > 0 ? UNDECIDED : collections(inner!)[0]!)),
      ),
      own,
    ]
  }
  const gathered: typeof collected = (item, target, typer) =>
    target === UNDECIDED ? undefined : collected(item, target, typer)
  const total = (item: Type, target: Type) =>
    awaitsContext(target) && target.kind !== "result" ? undefined : summed(item, target)
  return [
    ...["T", "Awaiting"].map((item) => form("collect", `iter::Forward<${item}>`, gathered, collections)),
    ...["sum", "product"].flatMap((name) =>
      ["N", "&N", "Option<N>", "Result<N, U>"].map((item) =>
        form(name, `iter::Forward<${item}>`, total, (own) => [sampleOf(peeled(own))]),
      ),
    ),
  ]
}

export function parsing(n: Notation): Form[] {
  return `${NUMBERS}; bool; char`.split("; ").map((name) => {
    const result = makeType("result", "", [n.type(name), errorOf(n.type(name))])
    return n.form("method", `.parse::<${name}>(`, [words(`<${name}>()`)], result, {
      receiver: "str",
      member: "parse::",
      isRedundant: name !== "i32",
    })
  })
}

/** A search that wants a `bool` would stop at `parse().unwrap()`, which fits one but has no methods. These come first. */
function parsedTruths(n: Notation): Form[] {
  const receivers = { is_ok_and: "Result<infer::Parsed, infer::Error>", is_some_and: "Option<infer::Parsed>" }
  return Object.entries(receivers).map(([member, receiver]) =>
    n.form("method", `.${member}(`, ["(", "|", "x", "|", "x", ")"], "bool", { receiver, member }),
  )
}

export function members(n: Notation): Form[] {
  const listed = [MEMBERS, ...ITERATORS]
    .flatMap((table) => Object.entries(table))
    .flatMap(([receiver, signatures]) => n.members(receiver, signatures))
    .map((form) => ({ ...form, isRedundant: DETOUR.test(form.description!) }))
    .map((form) => (form.member === "then_some" ? { ...form, wants: CARRIED } : form))
    .map((form) =>
      takesClosure(form) && (form.result as Type).hasVariables ? { ...form, flow: UNCOERCED } : form,
    )
  const searched = oneForEachResult(listed.filter(({ isRedundant }) => !isRedundant))
  const all = [...searched, ...listed.filter(({ isRedundant }) => isRedundant), ...defaulting(n)]
  return [...parsedTruths(n), ...all, ...folds(n), ...told(n)]
}

/** Tuple fields, and the methods that take a closure over literals, for each type that those may have. */
export function ownForms(n: Notation, standard: readonly Form[]): Family {
  const callers = new FormIndex(standard.filter(takesClosure))
  const fields = (type: Type) => {
    // Nothing could decide the type of an item that is left behind.
    const open = type.children.flatMap((item, at) => (awaitsContext(item) ? at : []))
    return type.children.flatMap((item, at) =>
      open.every((other) => other === at) ? n.form("property", `.${at}`, [], item, { member: `${at}` }) : [],
    )
  }
  return (type, typer) => {
    if (type.kind === "tuple") return fields(type)
    if (!hasLiteral(type) || !callers.describes(type)) return []
    return pinsFor(type)
      .slice(0, isIn("iter::", type) ? undefined : 1)
      .flatMap((pin, rank) =>
        callers.on(type).flatMap((form) => {
          const given = matchPattern(form.receiver!, pinned(type, pin))
          const isAdmitted =
            given && [...given].every(([name, part]) => form.classes!.get(name)!.admits(part, typer))
          const isPassed = /FnMut\([^)]*\bT\b/.test(form.description!)
          return isAdmitted && isPassed ? { ...form, given, isRedundant: rank > 0 || form.isRedundant! } : []
        }),
      )
  }
}
