/** How each construct of the Format language is written. Sugar stands for the primitives that it expands to. */
import {
  choice,
  type Construct,
  DEFINITIONS,
  integer,
  label,
  list,
  literal,
  many,
  mapped,
  type Notation,
  optional,
  sequence,
  term,
  tight,
  unsearched,
  word,
  WRITTEN_TYPES,
  name,
} from "../../src/framework/notation.ts"
import { integerRanges, type Language, type Node, type Operator, type Sort } from "../language.ts"
import { sorts } from "../languages.ts"
import { callName } from "../../src/framework/lexical.ts"
import { PRECEDENCE_STEP } from "../../src/framework/primitive.ts"
import { node } from "../../src/framework/tree.ts"
import { chain, type Make, recordOf, type Step } from "./blocks.ts"
import { characters, fieldLabels, indices, integers, names, stringByte } from "./lexemes.ts"
import { anyLabel, arms, byte, calls, fields, INTEGER_BOUNDS, typeConstructs } from "./notation-data.ts"
import { containerTags, variableTags } from "./parse-terms.ts"
import { predefined } from "./sugar.ts"

const ATOM = Infinity
/** Looser than any operator. */
const ABOVE_ANNOTATION = PRECEDENCE_STEP / 2

/** The primitives that literals and a definition's name stand for. */
const SUGARED = ["ItemVar", "Const", "ZConst", "ZRange", "Int", "U8", "U16", "U32", "U64"]

type Add = (pattern: string, description: string, notation: Notation<Node>, precedence?: number) => void

/** What the constructs of one sort are made with. */
interface Kit {
  readonly language: Language
  readonly sort: Sort
  readonly make: Make
  readonly add: Add
  /** Whether a definition has taken a word. */
  readonly isHidden: (word: string) => boolean
  /** The tags of the primitives that have a notation other than their call. */
  readonly spelled: Set<string>
}

/** Every construct of a language, and of its written types. `hidden` are the built-in names that definitions have taken. */
export function constructsOf(language: Language, hidden: readonly string[]): Construct[] {
  const make: Make = (_, sort, tag, ...args) => node(language.byTag[sort].get(tag)!, args)
  const constructs: Construct[] = typeConstructs(language)
  for (const sort of sorts.filter((each) => each !== "lambda")) {
    const add: Add = (pattern, description, notation, precedence = ATOM) =>
      constructs.push({ sort, pattern, description, notation, precedence })
    const kit: Kit = {
      language,
      sort,
      make,
      add,
      isHidden: (text) => sort === "format" && hidden.includes(text),
      spelled: new Set(SUGARED),
    }
    for (const declare of [variables, literals, containers, blocks, operators, projections]) declare(kit)
    for (const { pattern, primitive, notation } of calls(language, sort, make)) {
      const taken = callName(primitive.tag)
      if (!kit.isHidden(taken) && !(sort === "format" && predefined.has(taken)))
        add(pattern, primitive.doc, kit.spelled.has(primitive.tag) ? unsearched(notation) : notation)
    }
  }
  return constructs
}

/** The built-in names that a definition hides if it has one of them. */
export const isHideable = (language: Language, text: string): boolean =>
  text === "some" || predefined.has(text) || language.byCallName.format.has(text)

/** Adds a construct that stands for one primitive, whose children are the notation's values. */
function spelling(
  { language, sort, make, add, spelled }: Kit,
  tag: string | undefined,
  pattern: string,
  notation: Notation<readonly unknown[]>,
  precedence?: number,
): void {
  const primitive = tag === undefined ? undefined : language.byTag[sort].get(tag)
  if (!primitive) return
  spelled.add(primitive.tag)
  add(
    pattern,
    primitive.doc,
    mapped(notation, (args) => make(undefined, sort, primitive.tag, ...args)),
    precedence,
  )
}

function variables(kit: Kit): void {
  const { sort, make, add, isHidden } = kit
  spelling(
    kit,
    variableTags[sort],
    "<name>",
    sequence(sort === "pattern" ? anyLabel(names) : name(sort === "view" ? "view" : "variable")),
  )
  spelling(kit, "Wildcard", "_", sequence("_"))
  if (sort !== "format") return
  for (const [text, read] of predefined)
    if (!isHidden(text))
      add(
        text,
        "an integer read",
        mapped(word(text), () => read),
      )
  // A view's marker must have a word after it, and a view in parentheses binds less tightly than an atom.
  const argument = choice(
    term<Node>("expr"),
    mapped(sequence("view", term<Node>("view", ATOM)), ([view]) => view),
  )
  const call = sequence(name(DEFINITIONS), optional(sequence("(", list(argument), ")")))
  add(
    "<name>",
    "a definition",
    mapped(call, ([definition, [args] = [[]]]) => {
      const ofSort = (wanted: Sort) => args.filter(({ primitive }) => primitive.sort === wanted)
      return make(undefined, sort, "ItemVar", definition, ofSort("expr"), ofSort("view"))
    }),
  )
}

function literals(kit: Kit): void {
  const { language, sort, make, add } = kit
  const of = (tag: string, ...args: unknown[]) => make(undefined, sort, tag, ...args)
  const number = (use: "classed" | "exact") => integer(integers, INTEGER_BOUNDS, use)
  const suffix = (pattern: RegExp) =>
    tight(
      choice(
        ...[...integerRanges.keys()].flatMap(({ name: type }) =>
          pattern.test(type) ? [mapped(word(type.toLowerCase()), () => type)] : [],
        ),
      ),
    )
  const character = () => literal("character", characters.automaton, "a")

  if (sort === "expr" || sort === "num") {
    // The parser reads `-1` as one literal, so no minus sign may stand directly before one.
    const minus = language.operators.find((each) => each.primitive.sort === sort && isMinus(each))
    const precedence = minus && minus.precedence - ABOVE_ANNOTATION
    const constant = (value: bigint, type?: string) => {
      const tree = make(undefined, "num", "Const", value, type)
      return sort === "num" ? tree : of("Numeric", tree)
    }
    add("<integer>", "an integer", mapped(number("classed"), constant), precedence)
    add(
      "<integer>",
      "an integer with its type",
      unsearched(mapped(sequence(number("classed"), suffix(/./)), ([value, type]) => constant(value, type))),
      precedence,
    )
  }
  if (sort === "pattern") {
    const end = choice<bigint | null>(
      mapped(word(".."), () => null),
      mapped(sequence("..=", number("classed")), ([max]) => max),
    )
    const range = (min: bigint, max: bigint | null | undefined) =>
      max === undefined ? of("ZConst", min) : max === null ? of("Int", min) : of("ZRange", min, max)
    add(
      "<integer>",
      "an integer or a range",
      mapped(sequence(number("exact"), optional(unsearched(end))), ([min, max]) => range(min, max)),
    )
    add(
      "<integer>",
      "an integer with its type",
      unsearched(
        mapped(sequence(number("classed"), suffix(/^U/)), ([value, type]) =>
          of(type, type === "U64" ? value : Number(value)),
        ),
      ),
    )
    spelling(kit, "Char", "<character>", sequence(character()))
  }
  if (sort === "expr")
    add(
      "<character>",
      "a character",
      mapped(character(), (value) => of("AsChar", of("U32", value.codePointAt(0)))),
    )
  if (sort === "format")
    spelling(
      kit,
      "Byte",
      "<byte>",
      mapped(byte("classed"), (value) => [[value]]),
    )
  for (const value of [true, false])
    spelling(
      kit,
      "Bool",
      `${value}`,
      mapped(word(`${value}`), () => [value]),
    )
  if (!containerTags[sort]) return
  const string = sequence('"', many(tight(literal("character", stringByte, 0))), tight(word('"')))
  add(
    "<string>",
    "a tuple of bytes",
    unsearched(
      mapped(string, ([bytes]) =>
        of(
          "Tuple",
          bytes.map((each) => (sort === "format" ? of("Byte", [each]) : of("U8", each))),
        ),
      ),
    ),
  )
}

function containers(kit: Kit): void {
  const { language, sort, make, add, isHidden } = kit
  const item = () => term<Node>(sort)
  add(
    "(",
    "parentheses",
    mapped(sequence("(", item(), ")"), ([inner]) => inner),
    sort === "view" ? ABOVE_ANNOTATION : ATOM,
  )
  const tags = containerTags[sort]
  if (!tags) return
  const tuple = (items: readonly Node[]) => make(undefined, sort, "Tuple", items)
  spelling(
    kit,
    "Tuple",
    "()",
    mapped(sequence("(", ")"), () => [[]]),
  )
  spelling(
    kit,
    "Tuple",
    "(,",
    mapped(sequence("(", item(), ",", list(item()), ")"), ([first, rest]) => [[first, ...rest]]),
  )
  spelling(
    kit,
    tags.list,
    "[]",
    mapped(sequence("[", "]"), () => [[]]),
  )
  spelling(
    kit,
    tags.list,
    "[",
    mapped(sequence("[", item(), optional(sequence(",", list(item()))), "]"), ([first, [rest] = [[]]]) => [
      [first, ...rest],
    ]),
  )

  /** The brackets after `some` or a label are a call's: one item is itself, and any other number a tuple. */
  const payloads = (): Notation<Node>[] => [
    mapped(sequence("(", item(), optional(unsearched(word(","))), ")"), ([only]) => only),
    mapped(
      sequence("(", item(), ",", item(), optional(sequence(",", list(item()))), ")"),
      ([first, second, [rest] = [[]]]) => tuple([first, second, ...rest]),
    ),
    unsearched(mapped(sequence("(", ")"), () => tuple([]))),
  ]
  spelling(kit, tags.option, "none", sequence("none"))
  for (const payload of isHidden("some") ? [] : payloads())
    spelling(kit, tags.option, "some(", sequence("some", payload))
  spelling(
    kit,
    "Variant",
    "#",
    mapped(sequence("#", anyLabel()), ([text]) => [text, tuple([])]),
  )
  for (const payload of payloads()) spelling(kit, "Variant", "#", sequence("#", anyLabel(), payload))
  if (sort === "expr") spelling(kit, "Record", "{", sequence(fields(sort)))
  if (language.byTag[sort].has("Match"))
    spelling(kit, "Match", "match", sequence("match", term("expr"), arms(sort)))
}

/** `name <- format`, `name = expr`, either after `let`, or with `_` for the name. */
function line(): Notation<Step> {
  const named = () => choice<string | null>(anyLabel(fieldLabels), unsearched(mapped(word("_"), () => null)))
  const value = choice(sequence("<-", term<Node>("format")), unsearched(sequence("=", term<Node>("expr"))))
  return mapped(sequence(optional(unsearched(word("let"))), named(), value), ([hidden, text, [tree]]) => ({
    name: text ?? undefined,
    nameSpan: undefined,
    isField: !hidden && text !== null,
    value: tree,
  }))
}

function blocks({ sort, make, add }: Kit): void {
  if (sort !== "format") return
  add(
    "{",
    "a record",
    mapped(sequence("{", list(line()), "}"), ([steps]) => {
      let isRepeated = false
      const tree = recordOf(make, steps, undefined, () => (isRepeated = true))
      return isRepeated ? undefined : tree
    }),
  )
  const dropped = mapped(term<Node>(sort), (value): Step => ({
    name: undefined,
    nameSpan: undefined,
    isField: false,
    value,
  }))
  // A line without a name could be the last one, so a search ends the block there.
  const lines = many(
    unsearched(
      mapped(
        choice<readonly [Step, ...string[]]>(sequence(line(), ","), sequence(dropped, unsearched(word(",")))),
        ([step]) => step,
      ),
    ),
  )
  add(
    "do",
    "a block",
    unsearched(
      mapped(
        sequence("do", "{", lines, term<Node>(sort), optional(unsearched(word(","))), "}"),
        ([steps, result]) => chain(make, steps, result, undefined),
      ),
    ),
  )
}

const isMinus = ({ associativity, symbol }: Operator): boolean =>
  associativity === "prefix" && symbol.endsWith("-")

function operators({ language, sort, add, spelled }: Kit): void {
  for (const operator of language.operators.filter(({ primitive }) => primitive.sort === sort)) {
    const { primitive, symbol, precedence, associativity, data } = operator
    if (!data) spelled.add(primitive.tag)
    const side = (own: string) => term<Node>(sort, precedence + (associativity === own ? 0 : PRECEDENCE_STEP))
    const notations: Notation<Node[]>[] =
      associativity === "prefix"
        ? [sequence(symbol, side("prefix"))]
        : [sequence(side("left"), symbol, side("right"))]
    if (isMinus(operator))
      notations.push(unsearched(sequence(`${symbol} `, term<Node>(sort, precedence - ABOVE_ANNOTATION))))
    for (const notation of notations) {
      const applied = (operands: Node[]) =>
        node(
          primitive,
          primitive.children.map((child) => (child.form === "data" ? data?.[child.name] : operands.shift())),
        )
      add(symbol, primitive.doc, mapped(notation, applied), precedence)
    }
  }
}

function projections(kit: Kit): void {
  const { sort } = kit
  if (sort !== "expr") return
  const subject = () => term<Node>(sort, ATOM)
  spelling(kit, "RecordProj", ".<label>", sequence(subject(), ".", anyLabel()))
  spelling(kit, "TupleProj", ".<index>", sequence(subject(), ".", mapped(label(indices), Number)))
  spelling(kit, "SeqIx", "[", sequence(subject(), "[", term(sort), "]"))
  spelling(kit, "Annotated", ":", sequence(term(sort, ABOVE_ANNOTATION), ":", term(WRITTEN_TYPES)), 0)
}

/** The characters that need a space between them, lest the parser read one symbol where two are meant. */
export function fusingPairs({ operators: all }: Language): string[] {
  const symbols = ["//", "..=", ...all.map(({ symbol }) => symbol)]
  const starts = new Set([
    ..."/=-#",
    ...all.flatMap(({ associativity, symbol }) => (associativity === "prefix" ? symbol[0]! : [])),
  ])
  return [
    ...new Set(
      ["/", "..", ...symbols].flatMap((symbol) =>
        symbols.flatMap((longer) =>
          longer.startsWith(symbol) && starts.has(longer[symbol.length]!)
            ? symbol.at(-1)! + longer[symbol.length]!
            : [],
        ),
      ),
    ),
  ]
}
