/** C++20, as g++ checks it on 64-bit Linux. */
import { booleanType, floatConstant, integerConstant } from "../types/forms.ts"
import { isArithmetic } from "./assignability.ts"
import { childAt, type Type } from "../types/type.ts"
import { commas, either, many, sequence } from "../../inhabitation/syntax.ts"
import { type LexemeCase, type Notation, words } from "../shared/notation.ts"
import type { Form, LanguageTable, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { integerCases, integersUpTo, type Radix, stringCharacter } from "../shared/pieces.ts"
import { concept, ConceptNotation, isConcept } from "./concepts.ts"
import * as library from "./library.ts"
import { declaredMembers, members } from "./members.ts"
import { algorithms, constructors, templates } from "./mentioned.ts"
import * as rules from "./rules.ts"
import {
  CONDITIONAL,
  OR,
  AND,
  BIT_OR,
  BIT_XOR,
  BIT_AND,
  EQUALITY,
  RELATION,
  SHIFT,
  SUM,
  PRODUCT,
  UNARY,
  SPELLINGS,
} from "./syntax.ts"
import * as values from "./values.ts"

const DECIMAL: Radix = ["", { radix: 10, separator: "'?" }]
const RADIXES: Radix[] = [
  DECIMAL,
  ["0[xX]", { radix: 16, separator: "'?" }],
  ["0[bB]", { radix: 2, separator: "'?" }],
  ["0", { radix: 8 }],
]
const DIGITS = String.raw`\d(?:'?\d)*`
const FLOAT = String.raw`(?:(?:${DIGITS}\.(?:${DIGITS})?|\.${DIGITS})(?:[eE][+-]?\d{1,3})?|${DIGITS}[eE][+-]?\d{1,3})`
const SIMPLE_ESCAPES = String.raw`[abfnrtv\\'"?]|[0-3][0-7]{0,2}`
const ESCAPES = String.raw`${SIMPLE_ESCAPES}|u[\da-cA-CefEF][\da-fA-F]{3}|U0001[\da-fA-F]{4}`
/** Such an escape goes on for as long as there are digits, so none may follow it. */
const HEXADECIMAL = String.raw`(?:\\x[\da-fA-F]{1,2})`
const STRING = `"(?:${stringCharacter('"', ESCAPES)}|${HEXADECIMAL}+${stringCharacter('"0-9a-fA-F', ESCAPES)})*${HEXADECIMAL}*"`
const RAW_STRING = String.raw`R"\((?:[^)\x00-\x1f\x7f]|\)+[^")\x00-\x1f\x7f])*\)+"`
const CHARACTER = String.raw`'(?:[ -&(-\[\]-~]|\\(?:${SIMPLE_ESCAPES}|x[\da-fA-F]{1,2}))'`

const KEYWORDS =
  "and auto bool break case char class const default delete do double else false float for if int long new not nullptr operator or return short signed sizeof static struct switch this true unsigned void while"

const numberOfAim: Form["wants"] = (_, aim) =>
  aim && isConcept(aim, "Exact", "Braced") ? [aim, concept("Exact", childAt(aim))] : []

function literals(n: Notation): Form[] {
  const upTo = (bits: bigint, radixes = RADIXES) => integersUpTo(2n ** bits - 1n, radixes)
  const suffixed = (suffix: string, type: string): LexemeCase => [
    upTo(63n, RADIXES.slice(0, 2)) + suffix,
    type,
  ]
  return [
    n.literal("number", [
      [String.raw`0[xX][\da-fA-F']*[eE]`, undefined],
      ...integerCases([127n, 255n, 32767n, 2n ** 31n - 1n], RADIXES),
      [upTo(32n, RADIXES.slice(1)), "unsigned"],
      [`${upTo(32n)}[uU]`, "unsigned"],
      suffixed("[lL]?", "long"),
      suffixed("(?:[uU][lL]?|[lL][uU])", "unsigned long"),
      suffixed("(?:ll|LL)", "long long"),
      suffixed("(?:[uU](?:ll|LL)|(?:ll|LL)[uU])", "unsigned long long"),
      [String.raw`\d{1,9}\.\d*|\.\d+|\d(?:\.\d*)?[eE][+-]?\d`, floatConstant],
      [FLOAT, "double"],
      [`${FLOAT}[fF]`, "float"],
      [`${FLOAT}[lL]`, "long double"],
    ]),
    // `0xe+1` is one token, so such a number stays out of sums.
    n.literal(
      "number",
      [
        [String.raw`0[xX][\da-fA-F]?[eE]`, integerConstant(128n, 255n)],
        [String.raw`0[xX][\da-fA-F]{2,6}[eE]`, "int"],
      ],
      { level: SHIFT },
    ),
    n.literal("character", [[CHARACTER, "char"]]),
    n.literal("string", [[`${STRING}(?: ?${STRING})*|${RAW_STRING}`, "const char*"]]),
    n.parentheses({ result: rules.parenthesised }),
    ...n.items("{", n.arg("Item"), "}", values.braces, { level: CONDITIONAL, ...rules.itemsOf() }),
    ...["std::min", "std::max"].map((name) =>
      n.form(
        "application",
        `${name}(`,
        [name, "(", "{", n.arg("Exact<O>"), many(",", n.arg("Exact<O>")), "}", ")"],
        "O",
      ),
    ),
    n.form(
      "construction",
      "std::vector{",
      ["std::vector", "{", n.arg("Exact<N>"), many(",", n.arg("Exact<N>")), "}"],
      "std::vector<N>",
    ),
    n.form(
      "construction",
      "std::optional{",
      ["std::optional", "{", n.arg("Exact<N>"), "}"],
      "std::optional<N>",
    ),
    n.form(
      "construction",
      "std::pair{",
      ["std::pair", "{", n.arg("Exact<A>"), ",", n.arg("Exact<B>"), "}"],
      "std::pair<A, B>",
    ),
  ]
}

function operators(n: Notation): Form[] {
  const usual = { rule: rules.arithmetic, wants: numberOfAim }
  const comparing = (rule: Rule): Parameters<Notation["infix"]>[3] => ({
    rule,
    gives: n.type("bool"),
    wants: ([left], _, typer) => rules.comparands(left!, typer),
  })
  const pointee: Rule = ([pointer], typer) => values.pointee(pointer!, typer)
  const arm = n.arg("Item", CONDITIONAL)
  return [
    ...n.prefix(UNARY, "!, not", "Condition: bool"),
    ...n.prefix(UNARY, "-", "Number", { rule: rules.negated, wants: numberOfAim }),
    ...n.prefix(UNARY, "+", "Number", usual),
    ...n.prefix(UNARY, "~", "Integer", usual),
    ...n.prefix(UNARY, "*", "Pointer", {
      rule: pointee,
      wants: (_, aim) => (aim ? [concept("Pointer", isConcept(aim, "Exact") ? aim.children[0]! : aim)] : []),
    }),
    ...n.prefix(UNARY, "&", "Variable", {
      rule: rules.address,
      wants: (_, aim, typer) => {
        const target = aim && values.pointee(aim, typer)
        return target && values.isLvalue(target) ? [concept("Variable", target)] : []
      },
    }),
    ...["++", "--"].flatMap((symbol) => [
      ...n.prefix(UNARY, symbol, "Variable", { rule: rules.stepped }),
      n.form("application", symbol, [symbol], rules.stepped, { left: "Variable" }),
    ]),
    n.form("application", "sizeof(", ["sizeof", "(", n.arg("Item"), ")"], rules.sizeOf, { level: UNARY }),
    ...n.infix(PRODUCT, "*, /", "Number, Number", usual),
    ...n.infix(PRODUCT, "%", "Integer, Integer", usual),
    ...n.infix(SUM, "+, -", "Number, Number", usual),
    ...n.infix(SUM, "+, -", "Exact<J>, Integer: J"),
    ...n.infix(SUM, "-", "Exact<J>, Exact<J>: long"),
    ...n.infix(SUM, "+", `Exact<std::string>, Addend: std::string; Addend, Exact<std::string>: std::string`),
    ...n.infix(SHIFT, "<<, >>", "Integer, Integer", { rule: rules.shifted }),
    ...n.infix(SHIFT, "<<", "std::ostream&, Printable: std::ostream&"),
    n.form("binary_op", "<<", ["<<", "std::endl"], "std::ostream&", {
      left: "std::ostream&",
      leftLevel: SHIFT,
      level: SHIFT,
    }),
    ...n.infix(RELATION, "<, <=, >, >=", "Item, Item", comparing(rules.ordering)),
    ...n.infix(EQUALITY, "==, !=", "Item, Item", comparing(rules.equality)),
    ...["==", "!="].map((symbol) =>
      n.form("binary_op", symbol, [symbol, "NULL"], "bool", {
        left: "Nullable",
        leftLevel: EQUALITY,
        level: EQUALITY,
      }),
    ),
    ...n.infix(BIT_AND, "&", "Integer, Integer", usual),
    ...n.infix(BIT_XOR, "^", "Integer, Integer", usual),
    ...n.infix(BIT_OR, "|", "Integer, Integer", usual),
    ...n.infix(AND, "&&, and", "Condition, Condition: bool"),
    ...n.infix(OR, "||, or", "Condition, Condition: bool"),
    n.form("binary_op", "?", ["?", arm, ":", arm], rules.conditional, {
      left: "Condition",
      leftLevel: OR,
      level: CONDITIONAL,
      chooses: true,
      wants: ([, first], aim, typer) =>
        first ? [concept("Exact", values.decayed(first, typer)), ...(aim ? [aim] : [])] : aim ? [aim] : [],
    }),
    n.form("indexing", "[", ["[", n.arg("Integer"), "]"], pointee, { receiver: "J" }),
  ]
}

function functions(n: Notation): Form[] {
  return [
    ...n.globals(library.GLOBALS),
    ...n.globals(library.MATHEMATICS, { result: rules.floating, wants: numberOfAim }),
    ...n.globals("std::abs(Number): T", { result: rules.absolute, wants: numberOfAim }),
    ...n.globals("std::gcd|std::lcm(Integer, Integer): T", { result: rules.common, wants: numberOfAim }),
    ...n.globals("std::swap(Variable, Variable): void", {
      result: rules.swapped,
      wants: ([first]) => (first ? [concept("Variable", first)] : []),
    }),
    ...n.globals("std::move(Variable): T", {
      result: rules.moved,
      wants: (_, aim, typer) => (aim ? [concept("Variable", values.lvalue(aim, typer, true))] : []),
    }),
  ]
}

/** The casts to each arithmetic type, and its limits. */
function conversions(n: Notation): Form[] {
  return SPELLINGS.flatMap(({ type, texts }) => {
    const name = either(...texts.map(words))
    const source = type === booleanType ? "Condition" : "Number"
    const oneWord = texts.filter((text) => !text.includes(" "))
    const limits = either(...["max", "min", "lowest", "epsilon", "infinity"].map((limit) => `::${limit}`))
    return [
      n.form(
        "coercion",
        `static_cast<${texts[0]}>(`,
        ["static_cast", "<", name, ">", "(", n.arg(source), ")"],
        type,
      ),
      n.form("coercion", `(${texts[0]})`, ["(", name, ")", n.arg(source, UNARY)], type, { level: UNARY }),
      n.form(
        "application",
        `std::numeric_limits<${texts[0]}>`,
        ["std::numeric_limits", "<", name, ">", limits, "(", ")"],
        type,
      ),
      n.form("application", `sizeof(${texts[0]})`, ["sizeof", "(", name, ")"], "std::size_t", {
        level: UNARY,
      }),
      n.form(
        "application",
        `std::min<${texts[0]}>(`,
        [
          either("std::min", "std::max"),
          "<",
          name,
          ">",
          "(",
          commas([n.arg("Number"), n.arg("Number")]),
          ")",
        ],
        type,
      ),
      ...oneWord.flatMap((word) => [
        n.form("coercion", `${word}(`, [word, "(", n.arg(source), ")"], rules.functionalCast(type)),
        n.form(
          "coercion",
          `${word}{`,
          [word, "{", either(sequence(), n.arg(concept("Braced", type))), "}"],
          type,
        ),
      ]),
    ]
  })
}

export function cpp(): LanguageTable {
  const where = (admits: (type: Type, typer: Typer) => boolean, samples = "") => ({
    admits: (type: Type, typer: Typer) => admits(values.valueOf(type, typer), typer),
    samples,
  })
  const storable = where((type, typer) => values.isCopyable(type, typer) && type !== values.BIT)
  const n = new ConceptNotation("cpp", {
    ...Object.fromEntries(["T", "K", "V", "L", "I", "R"].map((name) => [name, undefined])),
    A: storable,
    B: storable,
    D: storable,
    C: where((type, typer) => values.elementOf(type, typer) !== undefined, "std::string"),
    J: where(rules.isRandomAccess),
    M: where((type) => isArithmetic(type) && type !== booleanType),
    N: where(isArithmetic),
    O: where(values.isOrdered),
    W: where((type) => type !== booleanType),
    Z: where((type, typer) => values.hasDefault(type, typer) && values.isCopyable(type, typer)),
  })
  return {
    spacing: {
      gap: " {1,2}",
      fusing: ["++", "--", "&&", "/*", '"a', '"o', "'a", "'o", ".a", ".o"],
    },
    keywords: KEYWORDS,
    basics: n.all("int; std::string; std::string_view; std::vector<int>"),
    forms: [...literals(n), ...operators(n), ...functions(n), ...conversions(n), ...members(n)],
    families: [constructors(n), templates(n), algorithms(n)],
    ownForms: declaredMembers(n),
    accessors: [{ symbol: "->", target: values.pointee }],
    hidesMembers: true,
    isTargetTyped: false,
    sizeLimit: 12,
    nameType: (declared, typer) => values.lvalue(declared, typer),
    inferred: values.valueOf,
    views: (type, _, typer) => values.views(type, typer),
    fits: values.fits,
    // Empty braces would suit several of a function's overloads.
    passes: (from, to) => (from === values.braces([]) && !isConcept(to, "Item") ? false : undefined),
  }
}
