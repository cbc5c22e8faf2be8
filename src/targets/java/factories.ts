/** The static methods whose type argument only the context decides: collectors, comparators and their kin. */
import { either, sequence, type Syntax } from "../../inhabitation/syntax.ts"
import { flexible, hasFlexible, isFlexible } from "../shared/flexible.ts"
import { type Notation, words } from "../shared/notation.ts"
import { redundant, redundantExcept } from "../shared/redundancy.ts"
import type { Expecting, Flow, Form } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { named, wildcard } from "../types/forms.ts"
import { withChildren } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { EXACT, IMPLICIT } from "./functions.ts"
import { groundOf, PRIMITIVES } from "./interfaces.ts"
import { SORTED } from "./library.ts"
import { isOrdered } from "./rules.ts"
import { withWildcards } from "./streams.ts"

/** A receiver has no context, so no member may follow one of these. */
const IN_CONTEXT = { level: IMPLICIT }

const suppliers = (classes: string, signature: (supplier: string, made: string) => string): string =>
  classes
    .split(" ")
    .flatMap((made) => [`#${made}::new`, `#() -> new ${made}<>()`].map((each) => signature(each, made)))
    .join("\n")

const MAPS = "HashMap LinkedHashMap TreeMap ConcurrentHashMap"
const [KEY, VALUE, DOWNSTREAM] = ["Function<-T, +K>", "Function<-T, +V>", "Collector<-T, ?, R>"]

/** Each ends with what it collects to. `T` is the element, and `Wide` any type that holds it. */
const COLLECTORS = `
  toList|toUnmodifiableList(): List<Wide>
  toSet|toUnmodifiableSet(): Set<Wide>
  ${suppliers("ArrayList LinkedList ArrayDeque PriorityQueue HashSet LinkedHashSet TreeSet", (supplier, made) => `toCollection(${supplier}): ${made}<Wide>`)}
  toMap|toUnmodifiableMap(${KEY}, ${VALUE}, BinaryOperator<V>=): Map<K, V>
  toConcurrentMap(${KEY}, ${VALUE}, BinaryOperator<V>=): ConcurrentMap<K, V>
  ${suppliers(MAPS, (supplier, made) => `toMap(${KEY}, ${VALUE}, BinaryOperator<V>, ${supplier}): ${made}<K, V>`)}
  groupingBy(${KEY}): Map<K, List<Wide>>
  partitioningBy(Predicate<-T>): Map<Boolean, List<Wide>>
  counting(): Long
  ${PRIMITIVES.map(
    ([name, , box]) => `
  summing${name}(To${name}Function<-T>): ${box}
  averaging${name}(To${name}Function<-T>): Double
  summarizing${name}(To${name}Function<-T>): ${name}SummaryStatistics`,
  ).join("")}
  minBy|maxBy(Comparator<-T>): Optional<T>
  reducing(BinaryOperator<T>): Optional<T>
  reducing(T, BinaryOperator<T>): T
  reducing(U, Function<-T, +U>, BinaryOperator<U>): U
  mapping(Function<-T, +U>, Collector<-U, ?, R>): R
  flatMapping(Function<-T, +Stream<+U>>, Collector<-U, ?, R>): R
  filtering(Predicate<-T>, ${DOWNSTREAM}): R
  collectingAndThen(Collector<T, ?, R>, Function<R, U>): U
`

const GROUPINGS = `
  groupingBy(${KEY}, ${DOWNSTREAM}): Map<K, R>
  ${suppliers(MAPS, (supplier, made) => `groupingBy(${KEY}, ${supplier}, ${DOWNSTREAM}): ${made}<K, R>`)}
  partitioningBy(Predicate<-T>, ${DOWNSTREAM}): Map<Boolean, R>
`

/** A group is just what the downstream collector makes, and no supertype of that. */
const exactGroups: Flow = {
  result(collector) {
    const [element, state, map] = collector.children
    const [key, group] = map?.children ?? []
    const least = group && isFlexible(group) ? group.children[0] : undefined
    return least ? withChildren(collector, [element!, state!, withChildren(map!, [key!, least])]) : collector
  },
}

const KEYS: readonly (readonly [suffix: string, key: string, order?: string])[] = [
  ["", "Function<-T, +Ordered>"],
  ["", "Function<-T, +U>", "Comparator<-U>"],
  ...PRIMITIVES.map(([name]) => [name, `To${name}Function<-T>`] as const),
]

function keyedBy(n: Notation, level: number): (readonly [suffix: string, call: Syntax])[] {
  return KEYS.map(([suffix, key, order]) => [
    suffix,
    sequence(
      "(",
      n.arg(withWildcards(key), level),
      ...(order ? [",", n.arg(withWildcards(order))] : []),
      ")",
    ),
  ])
}

/** `thenComparing` takes a key or a comparator, so the function's arity must be plain. */
export function comparatorChains(n: Notation): Form[] {
  const byComparator = sequence("(", n.arg("Comparator<? super T>", IMPLICIT), ")")
  return [...keyedBy(n, IMPLICIT), ["", byComparator] as const].map(([suffix, call]) =>
    n.form("method", `.thenComparing${suffix}(`, [call], "Comparator<T>", {
      receiver: "Comparator<T>",
      member: `thenComparing${suffix}`,
      isRedundant: true,
    }),
  )
}

/** Forms for a type that is built like the pattern, given its first argument as a lambda would see it. */
function forElement(pattern: Type, make: (element: Type, typer: Typer) => readonly Form[]): Expecting {
  return (expected, typer) => {
    const [argument] = expected.children
    if (expected.head !== pattern.head || hasFlexible(argument!)) return []
    const element = groundOf(argument!)
    const captured = argument!.children.find(({ kind }) => kind === "wildcard")
    const given = new Map(Object.entries({ T: element, Wide: captured ?? flexible(element) }))
    return make(element, typer).map((form) => ({ ...form, given }))
  }
}

function collectors(n: Notation): Expecting {
  const read = (lines: string, extras: Partial<Pick<Form, "flow">> = {}) =>
    n.globals(
      withWildcards(lines)
        .replace(/(?<=^ *|\|)(?=\w)/gm, "Collectors.")
        .replace(/\): (.*)/g, "): Collector<T, ?, $1>"),
      { ...IN_CONTEXT, ...extras },
    )
  const forms = redundantExcept(
    ["Collectors.toList(", "Collectors.toSet(", "Collectors.joining("],
    [
      ...read(COLLECTORS),
      ...read(GROUPINGS, { flow: exactGroups }),
      ...n.globals(
        `Collectors.joining(CharSequence=): Collector<CharSequence, ?, String>
        Collectors.joining(CharSequence, CharSequence, CharSequence): Collector<CharSequence, ?, String>`,
        IN_CONTEXT,
      ),
    ],
  )
  return forElement(n.type("Collector<T, U, R>"), () => forms)
}

function comparators(n: Notation): Expecting {
  const wrapping = sequence("(", n.arg("Comparator<? super T>"), ")")
  const [empty, ordering] = [words("()"), sequence("(", n.arg("Comparator<T>"), ")")]
  return forElement(n.type("Comparator<T>"), (element, typer) => {
    const start = (owner: string, member: Syntax, extras = {}) =>
      n.form("application", `${owner}.`, [owner, ".", member], "Comparator<T>", extras)
    /** With its type arguments written out, a call needs no context. */
    const both = (owner: string, method: string, call: Syntax, written: readonly Type[] | undefined) => [
      start(owner, sequence(method, call), IN_CONTEXT),
      ...(written?.every(({ kind }) => kind !== "union" && kind !== "wildcard")
        ? [
            start(
              owner,
              sequence(words(`<${written.map((type) => typer.print(type)).join(", ")}>`), method, call),
            ),
          ]
        : []),
    ]
    const byPart = (method: string, part: Type) =>
      both(
        "Map.Entry",
        method,
        either(
          ...(isOrdered(part, typer) ? [empty] : []),
          sequence("(", n.arg(named("Comparator", [wildcard("super", part)])), ")"),
        ),
        element.children,
      )
    const isEntry = element.head === n.type("Map.Entry<K, V>").head
    return redundant([
      ...keyedBy(n, 0).flatMap(([suffix, call]) =>
        both("Comparator", `comparing${suffix}`, call, suffix ? [element] : undefined),
      ),
      ...keyedBy(n, EXACT).map(([suffix, call]) => start("Comparator", sequence(`comparing${suffix}`, call))),
      ...["naturalOrder", "reverseOrder"].flatMap((method) =>
        isOrdered(element, typer) ? both("Comparator", method, empty, [element]) : [],
      ),
      ...["nullsFirst", "nullsLast"].flatMap((method) => both("Comparator", method, wrapping, [element])),
      ...both("Collections", "reverseOrder", either(empty, ordering), [element]),
      ...(isEntry
        ? ["Key", "Value"].flatMap((part, at) => byPart(`comparingBy${part}`, element.children[at]!))
        : []),
    ])
  })
}

/** `new TreeMap<>(comparator)`. */
function sortedCollections(n: Notation): Expecting {
  const classes = SORTED.map(([generic, parameters]) => ({
    generic: n.type(generic),
    forms: n.globals(
      parameters.map((each) => `new ${generic.replace(/<.*/, "<>")}(${each}): ${generic}`).join("\n"),
      {
        ...IN_CONTEXT,
        isRedundant: true,
      },
    ),
  }))
  return (expected, typer) => {
    const { children } = expected
    if (children.length === 0 || hasFlexible(expected) || children.some(({ kind }) => kind === "wildcard"))
      return []
    return classes.flatMap(({ generic, forms }) => {
      if (
        generic.children.length !== children.length ||
        !typer.fits(withChildren(generic, children), expected)
      )
        return []
      const given = new Map(generic.children.map(({ name }, at) => [name, children[at]!]))
      return forms.map((form) => ({ ...form, given }))
    })
  }
}

export function factories(n: Notation): Expecting[] {
  const some = (pattern: string, lines: string) => {
    const forms = redundant(n.globals(withWildcards(lines), IN_CONTEXT))
    return forElement(n.type(pattern), () => forms)
  }
  return [
    collectors(n),
    comparators(n),
    sortedCollections(n),
    some(
      "Predicate<T>",
      "Predicate.not(Predicate<-T>): Predicate<T>\nPredicate.isEqual(Object): Predicate<T>",
    ),
    some("BinaryOperator<T>", "BinaryOperator.minBy|BinaryOperator.maxBy(Comparator<-T>): BinaryOperator<T>"),
  ]
}
