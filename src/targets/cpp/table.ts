/** C++20, as g++ checks it on 64-bit Linux. */
import { booleanType, has, voidType } from "../types/forms.ts"
import { isArithmetic } from "./assignability.ts"
import { childAt, type Type } from "../types/type.ts"
import { commas, either, sequence } from "../../inhabitation/syntax.ts"
import { type Notation, words } from "../shared/notation.ts"
import type { Form, LanguageTable, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { oneForEachResult } from "../shared/redundancy.ts"
import { needsObject, NUMERIC, onlyForItsTemplate, TUPLING, TYING, unbraced, UNSEARCHED } from "./advice.ts"
import { algorithms } from "./algorithms.ts"
import { callbacks, signatureOf, transparentObjects } from "./callbacks.ts"
import { elementAt, expectedIterator, ownIterators, sinkOf } from "./iterators.ts"
import { literals } from "./literals.ts"
import { fits, views } from "./passing.ts"
import * as traits from "./traits.ts"
import { concept, ConceptNotation, isAnyConcept, isConcept } from "./concepts.ts"
import * as library from "./library.ts"
import { declaredMembers, members } from "./members.ts"
import { collections, constructors, templates } from "./mentioned.ts"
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
import { unknown } from "./unknown.ts"

const KEYWORDS =
  `alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t
  class co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype
  default delete do double dynamic_cast else enum errno explicit export extern false float for friend goto if inline int
  long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public register
  reinterpret_cast requires return short signed sizeof static static_assert static_cast struct switch template this
  thread_local throw true try typedef typeid typename union unsigned using virtual void volatile wchar_t while xor
  xor_eq`.replace(/\s+/g, " ")

function operators(n: Notation): Form[] {
  const usual = { rule: rules.arithmetic, ...NUMERIC }
  const comparing = (rule: Rule): Parameters<Notation["infix"]>[3] => ({
    rule,
    gives: n.type("bool"),
    wants: ([left], _, typer) => rules.comparands(left!, typer),
  })
  const pointee: Rule = ([pointer], typer) => values.pointee(pointer!, typer)
  const counters = n.all("Variable<int&>; Variable<char&>")
  const arm = n.arg("Item", CONDITIONAL)
  return [
    ...n.prefix(UNARY, "!, not", "Condition: bool"),
    ...n.prefix(UNARY, "-", "Number", { ...usual, ...UNSEARCHED, rule: rules.negated }),
    ...n.prefix(UNARY, "+", "Number", { ...usual, ...UNSEARCHED }),
    ...n.prefix(UNARY, "~", "Integer", { ...usual, ...UNSEARCHED }),
    ...n.prefix(UNARY, "*", "Pointer", {
      rule: pointee,
      mayGive: needsObject,
      isRedundant: true,
      wants: (_, aim) => (aim ? [concept("Pointer", isConcept(aim, "Exact") ? aim.children[0]! : aim)] : []),
    }),
    ...n.prefix(UNARY, "&", "Variable", {
      rule: rules.address,
      mayGive: (aim, typer) => values.valueOf(aim, typer).kind === "pointer",
      wants: (_, aim, typer) => {
        const target = aim && values.pointee(aim, typer)
        return target && values.isLvalue(target) ? [concept("Variable", target)] : []
      },
    }),
    ...["++", "--"].flatMap((symbol) => [
      ...n.prefix(UNARY, symbol, "Variable", { ...UNSEARCHED, rule: rules.stepped, wants: () => counters }),
      n.form("application", symbol, [symbol], rules.stepped, { ...UNSEARCHED, left: "Variable" }),
    ]),
    n.form("application", "sizeof(", ["sizeof", "(", n.arg("Item"), ")"], rules.sizeOf, {
      ...UNSEARCHED,
      level: UNARY,
    }),
    ...n.infix(PRODUCT, "*, /", "Number, Number", usual),
    ...n.infix(PRODUCT, "%", "Integer, Integer", usual),
    ...n.infix(SUM, "+, -", "Number, Number", usual),
    ...n.infix(SUM, "+, -", "Exact<J>, Integer: J"),
    ...n.infix(SUM, "-", "Exact<J>, Exact<J>: long"),
    ...n.infix(SUM, "+", `Exact<std::string>, Addend: std::string; Addend, Exact<std::string>: std::string`),
    ...n.infix(SHIFT, "<<, >>", "Integer, Integer", { ...UNSEARCHED, rule: rules.shifted }),
    ...n.infix(SHIFT, "<<", "std::ostream&, Printable: std::ostream&"),
    n.form("binary_op", "<<", ["<<", "std::endl"], "std::ostream&", {
      left: "std::ostream&",
      leftLevel: SHIFT,
      level: SHIFT,
    }),
    ...n.infix(RELATION, "<, <=, >, >=", "Item, Item", comparing(rules.ordering)),
    ...n.infix(EQUALITY, "==, !=", "Item, Item", comparing(rules.equality)),
    // The same again, so that the search finds the iterator that points nowhere.
    ...n.infix(EQUALITY, "==, !=", "Exact<H>, Exact<H>: bool"),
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
      wants: ([, first], aim, typer) => [
        ...(first ? [concept("Exact", values.decayed(first, typer))] : []),
        ...unbraced(aim, typer),
      ],
    }),
    n.form("indexing", "[", ["[", n.arg("Integer"), "]"], pointee, { receiver: "J" }),
  ]
}

/** The infix operators that lead just where another one does. */
const SYNONYMS = new Set("/ % << >> < <= > >= != & ^ | and || or".split(" "))

const withoutSynonyms = (forms: readonly Form[]): Form[] =>
  forms.map((form) => (SYNONYMS.has(form.pattern) && form.left ? { ...form, isRedundant: true } : form))

function functions(n: Notation): Form[] {
  const numeric = { ...NUMERIC, isRedundant: true }
  const part = (at: number) =>
    n.form(
      "application",
      `std::get<${at}>(`,
      [words(`std::get<${at}>`), "(", n.arg("Exact<std::pair<K, V>>"), ")"],
      ([pair], typer) => values.partOf(pair!, childAt(values.valueOf(pair!, typer), at), typer),
      UNSEARCHED,
    )
  return [
    ...oneForEachResult(n.globals(library.GLOBALS)),
    ...n.globals("std::make_optional(Exact<G>): std::optional<G>", {
      wants: (_, aim, typer) =>
        aim && isConcept(aim, "Pointer") && !aim.children.some(isAnyConcept)
          ? aim.children.map((target) => concept("Exact", values.valueOf(target, typer)))
          : [],
    }),
    ...n.globals(library.EXTRAS, UNSEARCHED),
    ...n.globals(library.MATHEMATICS, { ...numeric, ...UNSEARCHED, result: rules.floating }),
    ...n.globals("std::abs(Number): T", { ...numeric, result: rules.absolute }),
    ...n.globals("std::gcd|std::lcm(Integer, Integer): T", {
      ...numeric,
      ...UNSEARCHED,
      result: rules.common,
    }),
    ...n.globals("std::swap(Variable, Variable): void", {
      result: rules.swapped,
      gives: voidType,
      wants: ([first]) => (first ? [concept("Variable", first)] : []),
    }),
    ...n.globals("std::move(Variable): T", {
      isRedundant: true,
      result: rules.moved,
      mayGive: (aim, typer) => has(aim, "rvalue") || !traits.isCopyable(aim, typer),
      wants: (_, aim, typer) => (aim ? [concept("Variable", values.lvalue(aim, typer, true))] : []),
    }),
    ...n.globals("std::tie(Variable, ...Variable): T", { ...UNSEARCHED, ...TYING, result: rules.tied }),
    ...n.globals("std::make_tuple(Storable, ...Storable): T", {
      ...TUPLING,
      result: rules.tupled,
      mayGive: (aim, typer) => values.valueOf(aim, typer).kind === "tuple",
    }),
    ...n.globals("std::tuple(Storable, Storable, ...Storable): T", {
      ...UNSEARCHED,
      ...TUPLING,
      result: rules.tupled,
    }),
    part(0),
    part(1),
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
        UNSEARCHED,
      ),
      n.form("application", `sizeof(${texts[0]})`, ["sizeof", "(", name, ")"], "std::size_t", {
        ...UNSEARCHED,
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
        UNSEARCHED,
      ),
      ...oneWord.flatMap((word) => [
        n.form("coercion", `${word}(`, [word, "(", n.arg(source), ")"], rules.functionalCast(type), {
          ...UNSEARCHED,
          gives: type,
        }),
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
  const isStorable = (type: Type, typer: Typer) => traits.isCopyable(type, typer) && type !== values.BIT
  const isOptionalContent = (type: Type, typer: Typer) =>
    isStorable(type, typer) && type.name !== "std::nullopt_t"
  const storable = where(isStorable)
  // A search may also aim an iterator at a `Pointer`.
  const iterator = where((type, typer) => isConcept(type, "Pointer") || elementAt(type, typer) !== undefined)
  const n = new ConceptNotation("cpp", {
    ...Object.fromEntries(["T", "K", "V", "L", "E", "F", "U", "Q"].map((name) => [name, undefined])),
    A: storable,
    B: storable,
    D: storable,
    G: where(isOptionalContent),
    C: where((type, typer) => values.elementOf(type, typer) !== undefined, "std::string"),
    H: where((type) => values.containerOf(type) !== undefined),
    I: iterator,
    J: where(rules.isRandomAccess),
    M: where((type) => isArithmetic(type) && type !== booleanType),
    N: where(isArithmetic),
    O: where(traits.isOrdered),
    P: where((type, typer) => sinkOf(type, typer) !== undefined),
    R: where((type, typer) => isOptionalContent(type, typer) && type.kind !== "optional"),
    S: where((type, typer) => isStorable(type, typer) && traits.isReplaceable(type, typer)),
    W: where((type) => type !== booleanType),
    X: where((type, typer) => type !== booleanType && traits.isReplaceable(type, typer)),
    Y: iterator,
    Z: where((type, typer) => traits.hasDefault(type, typer) && traits.isCopyable(type, typer)),
  })
  const basics = n.all("int; std::string; std::string_view; std::vector<int>")
  const forms = [
    ...literals(n),
    ...withoutSynonyms(operators(n)),
    ...functions(n),
    ...conversions(n),
    ...members(n),
    ...algorithms(n),
  ]
  const emptyBraces = values.braces([])
  return {
    spacing: {
      gap: " {1,2}",
      fusing: ["++", "--", "&&", "/*", '"a', '"o', "'a", "'o", ".a", ".o"],
      mayBreak: () => true,
    },
    keywords: KEYWORDS,
    unknown,
    basics,
    forms: forms.map(onlyForItsTemplate),
    families: [constructors(n), templates(n), collections(n), ownIterators(n)],
    expecting: [
      callbacks(new Set(forms.map(({ pattern }) => pattern))),
      transparentObjects(n),
      expectedIterator(n),
    ],
    ownForms: declaredMembers(n),
    accessors: [{ symbol: "->", target: values.pointee }],
    hidesMembers: true,
    isTargetTyped: false,
    sizeLimit: 12,
    nameType: (declared, typer) => values.lvalue(declared, typer),
    inferred: values.valueOf,
    views: (type, _, typer) => views(type, typer),
    fits,
    // Empty braces would suit several of a function's overloads.
    passes: (from, to) => (from === emptyBraces && !isConcept(to, "Item") ? false : undefined),
    signatureOf,
    discards: (result) => result === voidType,
    // No context changes the type of an expression, so an example matters only for a search to go on from it.
    takesAnyExample: (wanted) => !basics.includes(wanted) && !isConcept(wanted, "Variable"),
  }
}
