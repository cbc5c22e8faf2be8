/** Python 3.11, as `mypy --strict` checks it. */
import { either, list, optional, sequence, type Syntax, unsearched } from "../../inhabitation/syntax.ts"
import type { GapPlace } from "../../inhabitation/spacer.ts"
import { Notation } from "../shared/notation.ts"
import { oneForEachResult, redundant, redundantExcept } from "../shared/redundancy.ts"
import type { Family, Form, LanguageTable } from "../shared/table.ts"
import { alternativesOf, anyType, booleanConstant, nullType, stringType } from "../types/forms.ts"
import { anyKeywords, signatures, unstarted } from "./calls.ts"
import { comprehensions, generators } from "./comprehensions.ts"
import { dynamicForms } from "./dynamic.ts"
import { functionTables, widerCopies } from "./expected.ts"
import { functions, mappers, mappersOver } from "./functions.ts"
import { BIT_OR, NUMBER, PRODUCT, UNARY } from "./levels.ts"
import { globals } from "./globals.ts"
import { MEMBERS, RARE_MEMBERS } from "./members.ts"
import { instanceTest, narrowing, ownInstanceTests } from "./narrowing.ts"
import { arithmetic, logic } from "./operators.ts"
import * as rules from "./rules.ts"
import { OPENS_FIELD, QUOTES, strings } from "./strings.ts"
import { unknown } from "./unknown.ts"

const DIGITS = String.raw`\d(?:_?\d)*`
const INTEGER = String.raw`0|[1-9](?:_?\d)*|0[xX](?:_?[\da-fA-F])+|0[bB](?:_?[01])+|0[oO](?:_?[0-7])+`
const EXPONENT = `[eE][+-]?${DIGITS}`
const FLOAT = String.raw`(?:${DIGITS}\.(?:${DIGITS})?|\.${DIGITS})(?:${EXPONENT})?|${DIGITS}${EXPONENT}`

const KEYWORDS =
  "False None True and as assert async await break class continue def del elif else except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield"

function literals(n: Notation): Form[] {
  const item = either(n.arg("T"), sequence("*", n.arg("Iterable[T]", BIT_OR)))
  const entry = either(
    sequence(n.arg("K"), ":", n.arg("V")),
    unsearched("**", n.arg("Mapping[K, V]", BIT_OR)),
  )
  const keywords = unsearched(anyKeywords(n.arg("V")))
  // In an f-string a brace could join the one that opens the field.
  const braced = { notIn: QUOTES }
  return [
    n.literal(
      "number",
      [
        [INTEGER, rules.NATURAL],
        [FLOAT, "float"],
        [`(?:${FLOAT}|${DIGITS})[jJ]`, "complex"],
      ],
      { level: NUMBER },
    ),
    ...strings(n),
    n.form("construction", "True", [either("True", "False")], booleanConstant),
    n.form("construction", "None", ["None"], rules.NONE),
    n.parentheses(),
    n.form("construction", "()", ["(", ")"], "tuple[()]"),
    n.form(
      "construction",
      "(,",
      ["(", n.arg("T"), ",", list(n.arg("U"), true), ")"],
      rules.tupleOf,
      rules.tupleAdvice,
    ),
    ...n.items("[", item, "]", "list[T]"),
    ...n.items("{", entry, "}", "dict[K, V]", braced),
    ...n.items("{", item, "}", "set[T]", braced).slice(1),
    // Only here does the context reach through an operator.
    n.form("construction", "[_] *", ["[", n.arg("T"), "]", "*", n.arg("int", UNARY)], "list[T]", {
      level: PRODUCT,
    }),
    ...[
      n.form(
        "construction",
        "(*",
        ["(", unsearched("*", n.arg("Iterable[T]", BIT_OR)), ",", list(item, true), ")"],
        "tuple[T, ...]",
      ),
      ...signatures(n, ".union(*Iterable[T]): set[T]").map((form) => ({
        ...form,
        pattern: "set().union(",
        syntax: ["set", "(", ")", ...form.syntax],
      })),
      n.form("application", "dict(", ["dict", "(", keywords], "dict[str, V]"),
      n.form("application", "dict(", ["dict", "(", n.arg("Mapping[str, V]"), ",", keywords], "dict[str, V]"),
    ].map(unstarted),
  ]
}

function slice(n: Notation): Syntax {
  const bound = optional(n.arg("int | None"))
  return sequence(bound, ":", bound, optional(":", bound))
}

function subscripts(n: Notation): Form[] {
  const index = (receiver: string, key: string, result: string) =>
    n.form("indexing", "[", ["[", n.arg(key), "]"], result, { receiver })
  const sliced = (receiver: string, refuses = false) =>
    n.form("indexing", "[:", ["[", slice(n), "]"], receiver, { receiver, refuses })
  return [
    index("Sequence[T]", "int", "T"),
    index("Mapping[K, V]", "K", "V"),
    index("re.Match[str]", "int | str", "str"),
    sliced("deque[T]", true),
    ...["str", "bytes", "range", "list[T]", "tuple[T, ...]", "Sequence[T]", "Any"].map((type) =>
      sliced(type),
    ),
  ]
}

/** A tuple's items, counted from either end. mypy knows its length, so any other literal index is refused. */
function tupleItems(n: Notation): Family {
  const others = [n.arg("I"), slice(n)].map((index) =>
    n.form("indexing", "[", ["[", index, "]"], "object", { refuses: true }),
  )
  return (type) => {
    if (!rules.isFixedTuple(type)) return []
    const items = type.children.flatMap((item, at, { length }) =>
      [at, at - length].map((index) => n.form("indexing", `[${index}]`, ["[", `${index}`, "]"], item)),
    )
    return [...items, ...others]
  }
}

/** The value of a `Literal` type that the scope mentions. */
function literalValue(n: Notation): Family {
  return (type, typer) => {
    if (type.kind !== "literal") return []
    const text = typer.print(type).slice("Literal[".length, -1)
    const isString = type.children[0] === stringType
    const spellings = isString && !/['\\]/.test(text) ? [text, `'${type.name}'`] : [text]
    const level = /^[-\d]/.test(text) ? { level: text.startsWith("-") ? UNARY : NUMBER } : {}
    return spellings.map((each) => {
      const notIn = QUOTES.filter((quote) => each.includes(quote) || each.includes("\\"))
      return n.form("construction", each, [each], type, { priority: 1, notIn, ...level })
    })
  }
}

/** A line may end inside any bracket, but for the braces of an f-string. */
const mayBreak = ({ last, closer, mode }: GapPlace): boolean =>
  closer !== undefined && mode === undefined && last !== `<${OPENS_FIELD}>`

export function python(): LanguageTable {
  const value = { admits: rules.isUsable }
  const ordered = { admits: rules.isOrdered }
  const n: Notation = new Notation("python", {
    T: value,
    U: value,
    E: value,
    K: value,
    V: value,
    O: ordered,
    Q: ordered,
    B: { admits: rules.isTestable, samples: "bool" },
    A: { admits: (type) => type === anyType },
    G: { admits: (type) => type !== anyType && rules.isUsable(type) },
    R: { admits: (type, typer) => type !== anyType && rules.isOrdered(type, typer) },
    Z: { admits: () => true },
    C: { admits: (type) => rules.isIntegerLiteral(type) },
    J: {
      admits: (type, typer) =>
        typer.passes(type, n.type("int")) && !alternativesOf(typer.scope.resolve(type)).some(rules.isLiteral),
      samples: "int",
    },
    I: { admits: (type) => alternativesOf(type).some(rules.isLiteral) },
    F: "float",
    X: "complex",
    P: "str; int; float",
    S: { admits: rules.isValue },
    W: { admits: rules.isPrintable },
    Y: { admits: (type) => type === stringType },
  })
  const basics = n.all("int; str; bool; float")
  const members = (table: typeof MEMBERS) =>
    Object.entries(table).flatMap(([receiver, lines]) => signatures(n, lines, receiver))
  return {
    spacing: { gap: " {1,2}", fusing: ["**", "//", "<<", ">>", ".e", '""', "''"], mayBreak },
    keywords: KEYWORDS,
    unknown,
    basics,
    forms: [
      ...literals(n),
      ...redundantExcept(["+", "-", "*", "/", "|", "==", "or", "if"], [...arithmetic(n), ...logic(n)]),
      ...subscripts(n),
      ...comprehensions(n),
      ...dynamicForms(n),
      instanceTest(n),
      ...mappers(n),
      ...globals(n),
      ...oneForEachResult(members(MEMBERS)),
      ...redundant(members(RARE_MEMBERS)),
    ],
    families: [literalValue(n), ownInstanceTests(n), mappersOver(n)],
    expecting: [functions(n), generators(n), widerCopies(n), functionTables(n)],
    ownForms: tupleItems(n),
    hidesMembers: true,
    isTargetTyped: true,
    keepsArgumentsApart: true,
    readsArgumentsInOrder: true,
    takesAnyExample: ({ kind }) => kind === "function",
    nothing: nullType,
    nameType: (type) => (type === nullType ? rules.NONE : type),
    inferred: rules.inferred,
    views: rules.views,
    fits: rules.fits,
    passes: rules.passes,
    join: rules.join,
    explores: rules.explores,
    returns: (body, result) => (body === nullType ? result === nullType : undefined),
    narrowing,
  }
}
