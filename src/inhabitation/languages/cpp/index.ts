/** C++20, as g++ checks it on 64-bit Linux. */
import {
  booleanType,
  field,
  floatConstant,
  has,
  integerConstant,
  isNamed,
  named,
  primitive,
  stringType,
  voidType,
} from "../../../types/forms.ts"
import { isArithmetic } from "../../../types/rules/cpp.ts"
import { qualified, cpp as spelling } from "../../../types/spelling/cpp.ts"
import { matchPattern, substitute } from "../../../types/traverse.ts"
import { childAt, type Type } from "../../../types/type.ts"
import { either, list, many, sequence, type Syntax } from "../../engine/syntax.ts"
import { type LexemeCase, Notation, words } from "../../notation.ts"
import { splitAtTop } from "../../signatures.ts"
import type { Family, Form, LanguageTable, Rule } from "../../table.ts"
import type { Typer } from "../../typer.ts"
import { fieldList, integerCases, integersUpTo, type Radix, stringCharacter } from "../shared.ts"
import * as library from "./library.ts"
import * as rules from "./rules.ts"
import * as values from "./values.ts"

const [CONDITIONAL, OR, AND, BIT_OR, BIT_XOR, BIT_AND] = [0, 1, 2, 3, 4, 5]
const [EQUALITY, RELATION, SHIFT, SUM, PRODUCT, UNARY] = [6, 7, 8, 9, 10, 11]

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

/** Every way to write each arithmetic type, the printer's first. */
const SPELLINGS = Object.entries(spelling.primitives)
  .map(([name, texts]) => ({ type: primitive(name), texts: texts.split(", ") }))
  .filter(({ type }) => isArithmetic(type) && !/128|char\d|wchar/.test(type.name))

/** A type as it is printed, or with other names for the arithmetic types in it. */
function spelled(written: string): Syntax {
  const pieces = written.match(/const\b|[^<>,*&()\s][^<>,*&()]*|\S/g) ?? []
  return sequence(
    ...pieces.map((piece) =>
      either(...(SPELLINGS.find(({ texts }) => texts[0] === piece)?.texts ?? [piece]).map(words)),
    ),
  )
}

const commas = (items: readonly Syntax[]): Syntax =>
  sequence(...items.flatMap((item) => [",", item]).slice(1))

const numberOfAim: Form["wants"] = (_, aim) => (aim && isNamed(aim, "Exact") ? [aim] : [])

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
      wants: (_, aim) => (aim ? [values.concept("Pointer", aim)] : []),
    }),
    ...n.prefix(UNARY, "&", "Variable", {
      rule: rules.address,
      wants: (_, aim, typer) => {
        const target = aim && values.pointee(aim, typer)
        return target && values.isLvalue(target) ? [values.concept("Variable", target)] : []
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
      wants: ([, first], aim, typer) =>
        first
          ? [values.concept("Exact", values.decayed(first, typer)), ...(aim ? [aim] : [])]
          : aim
            ? [aim]
            : [],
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
      wants: ([first]) => (first ? [values.concept("Variable", first)] : []),
    }),
    ...n.globals("std::move(Variable): T", {
      result: rules.moved,
      wants: (_, aim, typer) => (aim ? [values.concept("Variable", values.lvalue(aim, typer, true))] : []),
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
          [word, "{", either(sequence(), n.arg(values.concept("Braced", type))), "}"],
          type,
        ),
      ]),
    ]
  })
}

/** A member that returns a reference gives an lvalue of whatever the receiver's type arguments make it. */
function returningLvalue(form: Form): Form {
  const { receiver, result } = form
  if (typeof result === "function" || result.kind !== "reference") return form
  const rule: Rule = ([owner], typer) => {
    if (values.holdsBits(owner!, typer)) return values.BIT
    const matched = typer
      .views(owner!)
      .map((view) => matchPattern(receiver!, view))
      .find(Boolean)!
    return values.lvalue(substitute(childAt(result), matched), typer, has(result, "const"))
  }
  return { ...form, result: rule }
}

function members(n: Notation): Form[] {
  const instantiate = (self: string, line: string): Form[] => {
    const signature = line
      .replace("mutable ", "")
      .replaceAll("Iterator", "std::ranges::iterator_t<cv Self>")
      .replaceAll("Self", self)
    const reference = self.includes("[") ? self.replace("[", "(&)[") : `${self}&`
    const writable = () => n.members(reference, signature.replaceAll("cv ", ""))
    if (line.startsWith("mutable")) return writable()
    return [
      ...(signature.includes("cv ") ? writable() : []),
      ...n.members(self, signature.replaceAll("cv ", "const ")),
    ]
  }
  const subscript = ({ member: _, ...form }: Form): Form => ({
    ...form,
    kind: "indexing",
    pattern: "[",
    syntax: ["[", form.syntax[2]!, "]"],
  })
  const part = (name: string, receiver: string, at: number, call: string[] = []) =>
    n.form(
      call.length > 0 ? "method" : "property",
      `.${name}${call[0] ?? ""}`,
      call,
      ([owner], typer) => values.partOf(owner!, childAt(values.valueOf(owner!, typer), at), typer),
      { receiver, member: name },
    )
  return [
    ...library.MEMBERS.flatMap(([receivers, signatures]) =>
      splitAtTop(receivers, ";").flatMap((self) =>
        signatures.split(/\n */).flatMap((line) => instantiate(self, line)),
      ),
    ).map((form) => returningLvalue(form.member === "[]" ? subscript(form) : form)),
    part("first", "std::pair<K, V>", 0),
    part("second", "std::pair<K, V>", 1),
    part("value", "std::optional<T>", 0, ["(", ")"]),
  ]
}

/** A declared type's fields take after their object, and a constant object has only its `const` methods. */
function declaredMembers(n: Notation): Family {
  return (view, typer) => {
    const fields = values
      .fieldsOf(view, typer)
      .map(({ name, children: [type] }) =>
        n.form("property", `.${name}`, [], ([owner]) => values.partOf(owner!, type!, typer), {
          member: name,
          description: `${name}: ${typer.print(type!)}`,
        }),
      )
    const barred = (view.kind === "reference" && has(view, "const") ? typer.membersOf(childAt(view)) : [])
      .filter((member) => has(member, "method") && !has(childAt(member), "const"))
      .map(({ name }) => n.form("method", `.${name}`, [], () => undefined, { member: name }))
    return [...fields, ...barred]
  }
}

/** The iterators of a container: plain, constant and reversed. */
function iteratorsOf(container: Type): Type[] {
  return [container, qualified(container, ["const"])]
    .map(values.iteratorOf)
    .flatMap((iterator) => [iterator, named("std::reverse_iterator", [iterator])])
}

/** The ways to make a value of each class that the scope mentions. */
function constructors(n: Notation): Family {
  const overloads = Object.entries(library.CONSTRUCTORS).flatMap(([patterns, signatures]) =>
    splitAtTop(patterns, ";").map((pattern) =>
      n.family(pattern, (written, type) =>
        splitAtTop(signatures, ";").map((each) =>
          call(
            written,
            type,
            splitAtTop(each, ",").map((parameter) => n.arg(parameter)),
          ),
        ),
      ),
    ),
  )
  const call = (written: string, type: Type, parameters: Syntax[]) =>
    n.form(
      "construction",
      `${written}(`,
      [spelled(written), "(", commas(parameters), ")"],
      rules.functionalCast(type),
    )
  return (type, typer) => {
    if (isArithmetic(type) || values.valueOf(type, typer) !== type || typer.isOpaque(type)) return []
    if (["pointer", "array", "function"].includes(type.kind) || type === voidType) return []
    const written = typer.print(type)
    const braced = (inside: Syntax, result: Type | Rule = type, extras = {}) =>
      n.form("construction", `${written}{`, [spelled(written), "{", inside, "}"], result, extras)
    const fields = values
      .fieldsOf(type, typer)
      .map(({ name, children }) => field(name, values.concept("Braced", ...children)))
    const designated = fieldList(fields, (name) => sequence(`.${name}`, "="))
    const isWrapper = type.kind === "optional" || type === stringType || isNamed(type, "std::string_view")
    const source = type.kind === "optional" ? values.concept("Converts", childAt(type)) : "Text"
    const content = n.arg(source)
    const isAggregate = values.slotsOf(type, typer) !== undefined
    const filled: Rule = (items) => (values.initialises(items, type, typer) ? type : undefined)
    return [
      ...overloads.flatMap((family) => family(type, typer)),
      ...(values.hasDefault(type, typer) ? [call(written, type, []), braced(sequence())] : []),
      ...(isWrapper
        ? [
            braced(content),
            n.form("coercion", `(${written})`, ["(", spelled(written), ")", n.arg(source, UNARY)], type, {
              level: UNARY,
            }),
            n.form(
              "coercion",
              `static_cast<${written}>(`,
              ["static_cast", "<", spelled(written), ">", "(", content, ")"],
              type,
            ),
          ]
        : []),
      ...(isAggregate ? [braced(list(n.arg("Item"), true), filled, rules.itemsOf(type))] : []),
      ...(isAggregate && fields.length > 0
        ? [
            braced(designated),
            n.form(
              "construction",
              "{",
              ["{", designated, "}"],
              values.braces([values.concept("Designated", type)]),
              { level: CONDITIONAL },
            ),
          ]
        : []),
      ...(isAggregate && values.isCopyable(type, typer)
        ? [call(written, type, [n.arg(values.concept("Exact", type))])]
        : []),
      ...(values.isRefillable(type, typer)
        ? [
            {
              ...call(written, type, [n.arg(values.concept("Over", type)), n.arg("Item")]),
              ...rules.iteratorPair(type),
            },
          ]
        : []),
    ]
  }
}

/** Function templates whose type arguments are written out. */
function templates(n: Notation): Family {
  return (type, typer) => {
    const call = (name: string, argument: string, parameter: Type | undefined, result: Type | Rule) =>
      n.form(
        "application",
        `${name}<${argument}>(`,
        [name, "<", spelled(argument), ">", "(", parameter ? n.arg(parameter) : sequence(), ")"],
        result,
      )
    const self = values.concept("Exact", type)
    const part =
      (child: Type): Rule =>
      ([owner]) =>
        values.partOf(owner!, child, typer)
    const isVariant = isNamed(type, "std::variant") && new Set(type.children).size === type.children.length
    if (isVariant || values.isOneOf(type, typer, "std::pair", "std::tuple")) {
      return type.children.flatMap((child, at) => [
        call("std::get", `${at}`, self, part(child)),
        ...(isVariant
          ? [
              call("std::get", typer.print(child), self, part(child)),
              call("std::holds_alternative", typer.print(child), self, booleanType),
            ]
          : []),
      ])
    }
    const [content] = type.children
    const maker = {
      "std::shared_ptr": "std::make_shared",
      "std::unique_ptr": "std::make_unique",
      "std::optional": "std::make_optional",
    }[typer.scope.nameOf(type) ?? ""]
    if (
      !maker ||
      !content ||
      content.kind === "array" ||
      content === voidType ||
      !values.isCopyable(content, typer)
    )
      return []
    const parameters = [
      values.concept("Converts", content),
      ...(values.hasDefault(content, typer) ? [undefined] : []),
    ]
    return parameters.map((parameter) => call(maker, typer.print(content), parameter, type))
  }
}

/** The algorithms, over each container that the scope mentions. */
function algorithms(n: Notation): Family {
  const [searches, traversals, ranged] = [
    library.ALGORITHMS,
    library.TRAVERSALS,
    library.RANGE_ALGORITHMS,
  ].map((signatures) => n.globals(signatures))
  const sum = n.globals(
    "std::accumulate|std::reduce(Exact<I>, Exact<I>, Exact<M>): M\nstd::reduce(Exact<I>, Exact<I>): T",
  )
  const concatenation = n.globals("std::accumulate(Exact<I>, Exact<I>, Exact<T>): T")
  const edits = n.globals(
    "std::sort|std::stable_sort|std::reverse(Exact<I>, Exact<I>): void\nstd::unique(Exact<I>, Exact<I>): I\nstd::remove(Exact<I>, Exact<I>, Like<T>): I",
  )
  const ends = n.globals("std::begin|std::end(Range<R>): I")
  const given = (forms: readonly Form[], types: Record<string, Type>) =>
    forms.map((form) => ({ ...form, given: new Map(Object.entries(types)) }))
  return (type, typer: Typer) => {
    const element = values.valueOf(type, typer) === type ? values.elementOf(type, typer) : undefined
    if (!element) return []
    const T = values.valueOf(element, typer)
    const isSearchable = values.isOrdered(T, typer) && !isNamed(T, "std::pair") && T !== booleanType
    const sums = !isSearchable ? [] : isArithmetic(T) ? sum : T === stringType ? concatenation : []
    const isEditable =
      isSearchable && !values.isConstant(element) && rules.isRandomAccess(values.iteratorOf(type), typer)
    return [
      ...iteratorsOf(type).flatMap((I, at) =>
        given(
          [
            ...traversals!,
            ...(isSearchable ? searches! : []),
            ...sums,
            ...(isEditable && at < 2 ? edits : []),
          ],
          { I, T },
        ),
      ),
      ...[type, qualified(type, ["const"])].flatMap((R) =>
        given([...ends, ...(isSearchable ? ranged! : [])], { R, I: values.iteratorOf(R), T }),
      ),
    ]
  }
}

export function cpp(): LanguageTable {
  const where = (admits: (type: Type, typer: Typer) => boolean, samples = "") => ({
    admits: (type: Type, typer: Typer) => admits(values.valueOf(type, typer), typer),
    samples,
  })
  const storable = where((type, typer) => values.isCopyable(type, typer) && type !== values.BIT)
  const n = new Notation("cpp", {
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
      characters: " ",
      limit: 2,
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
    passes: (from, to) => (from === values.braces([]) && !isNamed(to, "Item") ? false : undefined),
  }
}
