/** How each construct of the Format language is written. Sugar stands for the primitives that it expands to. */
import {
  choice,
  type Construct,
  integer,
  label,
  list,
  many,
  mapped,
  type Notation,
  optional,
  sequence,
  term,
  unsearched,
  word,
  WRITTEN_TYPES,
  name,
} from "../../src/framework/notation.ts"
import { builtinIn } from "../builtin.ts"
import type { Language, Node } from "../language.ts"
import { sorts } from "../languages.ts"
import { callName } from "../../src/framework/lexical.ts"
import { PRECEDENCE_STEP } from "../../src/framework/primitive.ts"
import { node } from "../../src/framework/tree.ts"
import { chain, type Make, recordOf, type Step } from "./blocks.ts"
import { fieldLabels, indices, integers, names } from "./lexemes.ts"
import { definitionCalls } from "./notation-calls.ts"
import { anyLabel, arms, calls, fields, typeConstructs } from "./notation-data.ts"
import { ABOVE_ANNOTATION, type Add, ATOM, type Kit, spelling } from "./notation-kit.ts"
import { isMinus, literals } from "./notation-literals.ts"
import { containerTags, variableTags } from "./parse-terms.ts"
import { predefined } from "./sugar.ts"

/** The primitives that literals and a definition's name stand for. */
const SUGARED = [
  "ItemVar",
  "Const",
  "ZConst",
  "ZRange",
  "Int",
  "U8",
  "U16",
  "U32",
  "U64",
  "Equal",
  "ShiftLeft",
  "ShiftRight",
]

/** Every construct of a language, and of its written types. `keys` are what `keysOf` gives for the names in sight. */
export function constructsOf(language: Language, keys: readonly string[]): Construct[] {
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
      keys,
      isHidden: (text) => keys.includes(`${sort} ${text}`),
      spelled: new Set(SUGARED),
    }
    for (const declare of [
      variables,
      definitionCalls,
      literals,
      containers,
      blocks,
      conditionals,
      bitFields,
      operators,
      projections,
    ])
      declare(kit)
    for (const { pattern, primitive, notation } of calls(language, sort, make)) {
      const taken = callName(primitive.tag)
      if (!kit.isHidden(taken) && !(sort === "format" && predefined.has(taken)))
        add(pattern, primitive.doc, kit.spelled.has(primitive.tag) ? unsearched(notation) : notation)
    }
  }
  return constructs
}

function variables(kit: Kit): void {
  const { sort, add, isHidden } = kit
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

const record = (make: Make): Notation<Node> =>
  mapped(sequence("{", list(line()), "}"), ([steps]) => {
    let isRepeated = false
    const tree = recordOf(make, steps, undefined, () => (isRepeated = true))
    return isRepeated ? undefined : tree
  })

function blocks({ sort, make, add }: Kit): void {
  if (sort !== "format") return
  add("{", "a record", record(make))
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

/** `if c { a } else { b }`, and `p if c`. */
function conditionals(kit: Kit): void {
  const { sort, make, add } = kit
  if (sort === "pattern")
    spelling(kit, "Guard", "if", sequence(term(sort, ABOVE_ANNOTATION), "if", term("expr")), 0)
  if (sort !== "format" && sort !== "expr") return
  const braced = () => mapped(sequence("{", term<Node>(sort), "}"), ([body]) => body)
  const branch = () => (sort === "format" ? choice(braced(), record(make)) : braced())
  const test = () => sequence("if", term<Node>("expr"), branch(), "else")
  const arm = (value: boolean, body: Node) => ({ pattern: make(undefined, "pattern", "Bool", value), body })
  const whole = mapped(sequence(test(), many(unsearched(test())), branch()), ([first, others, last]) =>
    [first, ...others].reduceRight(
      (no, [condition, yes]) => make(undefined, sort, "Match", condition, [arm(true, yes), arm(false, no)]),
      last,
    ),
  )
  add("if", "a choice by a `Bool`", unsearched(whole))
}

/** Where the type of a bit field changes. */
const WIDTH_BOUNDS = [1n, 9n, 17n, 33n, 65n]

function bitFields(kit: Kit): void {
  if (!builtinIn(kit.language, "num", "BitWidth")) return
  const field = mapped(
    sequence(anyLabel(), ":", integer(integers, WIDTH_BOUNDS, "classed")),
    ([text, bits]) => ({
      label: text,
      value: kit.make(undefined, "num", "BitWidth", Number(bits)),
    }),
  )
  spelling(kit, "BitFields", "bit_fields", unsearched(sequence("bit_fields", "{", list(field), "}")))
}

/** For the operators that have two readings, the one that takes all that the other does. */
const WIDER_READINGS: Readonly<Record<string, string>> = {
  "==": "Equal",
  "!=": "Equal",
  "<<": "ShiftLeft",
  ">>": "ShiftRight",
}

function operators({ language, sort, add, spelled }: Kit): void {
  for (const operator of language.operators.filter(({ primitive }) => primitive.sort === sort)) {
    const { symbol, precedence, associativity, data } = operator
    const wider =
      associativity === "prefix" ? undefined : builtinIn(language, sort, WIDER_READINGS[symbol] ?? "")
    const primitive = wider ?? operator.primitive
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
      add(symbol, operator.primitive.doc, mapped(notation, applied), precedence)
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
