/** How a call of any primitive is written, which follows from its declared children, and how a type is. */
import {
  choice,
  type Construct,
  DEFINITIONS,
  integer,
  label,
  type Labels,
  list,
  literal,
  many,
  mapped,
  name,
  type Notation,
  optional,
  sequence,
  term,
  tight,
  unsearched,
  word,
  WRITTEN_TYPES,
} from "../../src/framework/notation.ts"
import {
  type Arm,
  type Child,
  type Datum,
  integerRanges,
  type Language,
  type Node,
  type Primitive,
  type Sort,
} from "../language.ts"
import { callName, keywords } from "../../src/framework/lexical.ts"
import { namespaceOf } from "../../src/framework/rule-faults.ts"
import { node } from "../../src/framework/tree.ts"
import { emptyType, holeType, type Labelled, type UType, repeatedLabel } from "../../src/solver/types.ts"
import { builtinTag } from "../builtin.ts"
import type { Make } from "./blocks.ts"
import { byteCharacters, characters, integers, labels, names, quotedLabels } from "./lexemes.ts"
import { variadicSort } from "./parse-calls.ts"
import { containerTags, variableTags } from "./parse-terms.ts"
import { byteSet } from "./sugar.ts"

/** Where the set of types that hold an integer changes. */
export const INTEGER_BOUNDS: readonly bigint[] = [
  ...new Set([...integerRanges.values()].flatMap(({ min, max }) => [min, max + 1n])),
].sort((a, b) => (a < b ? -1 : 1))

const NATURAL_BOUNDS = [
  ...INTEGER_BOUNDS.filter((bound) => bound >= 0n && bound <= Number.MAX_SAFE_INTEGER),
  2n ** 53n,
]
/** Far past any integer type, so that a primitive of the user's own can take more. */
const WIDE_BOUNDS = [-(2n ** 128n), ...INTEGER_BOUNDS, 2n ** 128n + 1n]

/** A word, or text in backticks. */
export function anyLabel(spelling: Labels = labels): Notation<string> {
  const quoted = mapped(sequence("`", tight(label(quotedLabels)), tight(word("`"))), ([text]) => text)
  return choice(label(spelling), unsearched(quoted))
}

/** `0x7f` or `'a'`. */
export function byte(use: "classed" | "exact"): Notation<number> {
  const bounds = [0n, 256n]
  return mapped(
    choice(integer(integers, bounds, use), unsearched(integer(byteCharacters, bounds, use))),
    Number,
  )
}

function labelled<Tree>(sort: string): Notation<Labelled<Tree>> {
  return mapped(sequence(anyLabel(), ":", term<Tree>(sort)), ([text, value]) => ({ label: text, value }))
}

/** `{ a: x, b: y }`. */
export const fields = <Tree = Node>(sort: string): Notation<Labelled<Tree>[]> =>
  mapped(sequence("{", list(labelled<Tree>(sort)), "}"), ([all]) => all)

/** `{ p => x, q => y }`. */
export function arms(sort: Sort): Notation<Arm<Node, Node>[]> {
  const arm = mapped(sequence(term<Node>("pattern"), "=>", term<Node>(sort)), ([pattern, body]) => ({
    pattern,
    body,
  }))
  return mapped(sequence("{", list(arm), "}"), ([all]) => all)
}

/** `x => e`, or `(a, b) => e`, which takes its parameter apart. */
function lambda(make: Make): Notation<Node> {
  const pattern = () => term<Node>("pattern")
  const tuple = mapped(
    sequence("(", optional(sequence(pattern(), optional(sequence(",", list(pattern()))))), ")"),
    ([items]) =>
      items && !items[1]
        ? items[0]
        : make(undefined, "pattern", "Tuple", items ? [items[0], ...items[1]![0]] : []),
  )
  const parameter = choice<string | Node>(word("_"), unsearched(anyLabel(names)), unsearched(tuple))
  return mapped(sequence(parameter, "=>", term<Node>("expr")), ([taken, body]) => {
    if (typeof taken === "string") return make(undefined, "lambda", "Lambda", taken, body)
    return make(
      undefined,
      "lambda",
      "Lambda",
      "_",
      make(undefined, "expr", "Destructure", make(undefined, "expr", "Var", "_"), taken, body),
    )
  })
}

function bytes(): Notation<readonly number[]> {
  const range = mapped(
    sequence(byte("exact"), optional(unsearched(sequence("..=", byte("exact"))))),
    ([min, [max] = [min]]) =>
      min > max ? undefined : Array.from({ length: max - min + 1 }, (_, offset) => min + offset),
  )
  return mapped(
    sequence(
      choice(
        word("["),
        mapped(sequence("!", "["), () => "!"),
      ),
      list(range),
      "]",
    ),
    ([opening, ranges]) => byteSet(ranges.flat(), opening === "!"),
  )
}

function datum(primitive: Primitive, child: Datum): Notation {
  const { data } = child
  const oneOf = (options: readonly (readonly [string, unknown])[]) =>
    choice(...options.map(([text, value]) => mapped(word(text), () => value)))
  switch (data.kind) {
    case "label": {
      const namespace = namespaceOf(primitive, child)
      return namespace === undefined ? anyLabel() : name(namespace)
    }
    case "boolean":
      return oneOf([
        ["true", true],
        ["false", false],
      ])
    case "natural":
      return mapped(integer(integers, NATURAL_BOUNDS, "free"), Number)
    case "integer":
      return integer(integers, WIDE_BOUNDS, "free")
    case "character":
      return literal("character", characters.automaton, "a", characters.read)
    case "bytes":
      return bytes()
    case "type":
      return term(WRITTEN_TYPES)
    case "definition":
      return name(DEFINITIONS)
    case "choice":
      return oneOf(Array.from(data.options.keys(), (option) => [callName(option), option]))
  }
}

function argument(primitive: Primitive, child: Child, make: Make): Notation {
  if (child.form === "data") return datum(primitive, child)
  const item = () => (child.sort === "lambda" ? lambda(make) : term<Node>(child.sort))
  if (child.form === "list") return mapped(sequence("[", list(item()), "]"), ([items]) => items)
  return child.form === "fields" ? fields(child.sort) : child.form === "arms" ? arms(child.sort) : item()
}

/** The children in order from `at` on, of which the omittable ones at the end may be left out. */
function argumentsFrom(primitive: Primitive, at: number, make: Make): Notation<unknown[]> {
  const { children } = primitive
  const child = children[at]
  const end = at === 0 ? sequence(")") : mapped(sequence(optional(unsearched(word(","))), ")"), () => [])
  if (!child) return end
  const given = mapped(
    sequence(
      at === 0 ? sequence() : word(","),
      argument(primitive, child, make),
      argumentsFrom(primitive, at + 1, make),
    ),
    ([, first, rest]) => [first, ...rest],
  )
  // A written type is only a hint, and another child may change the type.
  const isHint = child.form === "data" && child.data.kind === "type"
  return children.slice(at).every(({ omittable }) => omittable)
    ? choice<unknown[]>(end, isHint ? unsearched(given) : given)
    : given
}

/** The primitives that a mask offers only in a notation of their own, since their rules do not say all that they need. */
const UNCALLED = ["FloatLiteral", "BitFields", "BitWidth", "FunctionBody", "FunctionCall", "FormatArgument"]

export interface Call {
  readonly pattern: string
  readonly primitive: Primitive
  readonly notation: Notation<Node>
}

/** The calls of a sort's primitives by their names. */
export function* calls(language: Language, sort: Sort, make: Make): Iterable<Call> {
  for (const [text, primitive] of language.byCallName[sort]) {
    if (keywords.has(text) || primitive.tag === "Hole" || (text === "some" && containerTags[sort])) continue
    if (UNCALLED.includes(builtinTag({ primitive }) ?? "")) continue
    const call = (pattern: string, args: Notation<unknown[]>) => ({
      pattern,
      primitive,
      notation: mapped(sequence(text, args), ([given]) => node(primitive, given)),
    })
    const itemSort = variadicSort(primitive)
    const args = itemSort
      ? sequence(list(itemSort === "lambda" ? lambda(make) : term(itemSort)), ")")
      : argumentsFrom(primitive, 0, make)
    const mayBeBare =
      !itemSort && !variableTags[sort] && primitive.children.every(({ omittable }) => omittable)
    if (mayBeBare) yield call(text, sequence())
    const whole = call(
      `${text}(`,
      mapped(sequence("(", args), ([given]) => given),
    )
    yield mayBeBare && primitive.children.length === 0
      ? { ...whole, notation: unsearched(whole.notation) }
      : whole
  }
}

/** Types, as `showType` writes them. They are a sort of their own, whose trees are types. */
export function typeConstructs({ baseTypes, typeConstructors }: Language): Construct<UType>[] {
  const type = () => term<UType>(WRITTEN_TYPES)
  const distinct = (all: Labelled<UType>[], whole: UType) =>
    repeatedLabel(all) === undefined ? whole : undefined
  const cases = sequence(
    "<",
    optional(sequence(labelled<UType>(WRITTEN_TYPES), many(sequence("|", labelled<UType>(WRITTEN_TYPES))))),
    ">",
  )
  const notations: Record<string, Notation<UType>> = {
    "!": mapped(word("!"), () => emptyType),
    _: mapped(choice(word("_"), word("??")), () => holeType),
    "[": mapped(sequence("[", type(), "]"), ([element]) => ({ kind: "seq", element })),
    "(": unsearched(mapped(sequence("(", type(), ")"), ([inner]) => inner)),
    "()": mapped(sequence("(", ")"), () => ({ kind: "tuple", items: [] })),
    "(,": mapped(sequence("(", type(), ",", list(type()), ")"), ([first, rest]) => ({
      kind: "tuple",
      items: [first, ...rest],
    })),
    "{": mapped(fields<UType>(WRITTEN_TYPES), (all) => distinct(all, { kind: "record", fields: all })),
    "<": mapped(cases, ([given]) => {
      const all = given ? [given[0], ...given[1].flat()] : []
      return distinct(all, { kind: "variant", cases: all, open: false })
    }),
  }
  for (const [text, base] of baseTypes) notations[text] = mapped(word(text), () => base)
  for (const [text, count] of typeConstructors) {
    const args = Array.from({ length: count }, () => [",", type()])
      .flat()
      .slice(1)
    notations[`${text}<`] = mapped(sequence(text, "<", ...args, ">"), (given) => ({
      kind: "named",
      name: text,
      args: given as UType[],
    }))
  }
  return Object.entries(notations).map(([pattern, notation]) => ({
    sort: WRITTEN_TYPES,
    pattern,
    description: "a type",
    precedence: Infinity,
    notation,
  }))
}
