/** Rust 2021, without the borrow checker. */
import { compileLexeme } from "../../mask/lexeme.ts"
import {
  anyType,
  array,
  floatConstant,
  has,
  integerConstant,
  isNamed,
  list as listOf,
  named,
} from "../types/forms.ts"
import { floatBits, isNumeric, rangeOf } from "../types/numbers.ts"
import { childAt, type Type } from "../types/type.ts"
import { either, lexeme, list, many, optional, sequence, tight } from "../../inhabitation/syntax.ts"
import { flexible } from "../shared/flexible.ts"
import { type LexemeCase, Notation, words } from "../shared/notation.ts"
import type { Family, Form, LanguageTable, Rule } from "../shared/table.ts"
import { oneForEachResult, redundant } from "../shared/redundancy.ts"
import { fieldList, integersUpTo, quoted, type Radix, stringCharacter } from "../shared/pieces.ts"
import { ASSOCIATED, FLOATS, GLOBALS, MEMBERS, SIGNED, UNSIGNED, WRAPPERS } from "./library.ts"
import * as rules from "./rules.ts"
import { explores } from "./search.ts"
import * as values from "./values.ts"

/** `if` and struct literals are lowest, since a block ends at the one and a condition at the other. */
const [BRACED, RANGE, OR, AND, COMPARISON, BIT_OR, BIT_XOR, BIT_AND] = [0, 1, 2, 3, 4, 5, 6, 7]
const [SHIFT, SUM, PRODUCT, CAST, UNARY] = [8, 9, 10, 11, 12]

const INTEGERS = `${SIGNED}; ${UNSIGNED}`
const NUMBERS = `${INTEGERS}; ${FLOATS}`
const RADIXES: readonly Radix[] = [
  ["", { radix: 10, separator: "_?" }],
  ["0x", { radix: 16, separator: "_?" }],
  ["0o", { radix: 8, separator: "_?" }],
  ["0b", { radix: 2, separator: "_?" }],
]
const BOUNDS = [7n, 8n, 15n, 16n, 31n, 32n, 63n, 64n].map((bits) => 2n ** bits - 1n)
const DIGITS = String.raw`\d[\d_]*`
const FLOAT = String.raw`${DIGITS}(?:\.${DIGITS}|(?:\.${DIGITS})?[eE][+-]?\d{1,3})`
const BYTE_ESCAPES = String.raw`[nrt0\\'"]|x[\da-fA-F]{2}`
/** No surrogates, and nothing beyond U+10FFFF. */
const CODE_POINT = String.raw`[\da-fA-F]{1,3}|[\da-cefA-CEF][\da-fA-F]{3}|[dD][0-7][\da-fA-F]{2}|(?:[1-9a-fA-F]|10)[\da-fA-F]{4}`
const ESCAPES = String.raw`[nrt0\\'"]|x[0-7][\da-fA-F]|u\{(?:${CODE_POINT})\}`
/** A brace counts in a format string even if it is escaped, so no code below U+0080 is. */
const FORMAT_ESCAPES = String.raw`[nrt0\\'"]|x[0-6][\da-fA-F]|u\{(?:(?:00)?[89a-fA-F][\da-fA-F]|[1-9a-cA-C][\da-fA-F]{2,3}|1[\da-fA-F]{4})\}`
const RAW = String.raw`r"[^"\x00-\x1f]*"|r#"(?:[^"\x00-\x1f]|"+[^"#\x00-\x1f])*"+#`
const LAYOUT = String.raw`(?:[ \w*.=#\-]?[<^>])?\+?#?0?(?:[1-9]\d?)?(?:\.\d\d?)?`
/** What follows the argument in a placeholder, by the trait that it needs. */
const PLACEHOLDERS = Object.entries({
  "fmt::Display": String.raw`(?::${LAYOUT})?\}`,
  "fmt::Debug": String.raw`:${LAYOUT}\?\}`,
  "fmt::Radix": String.raw`:${LAYOUT}[xXob]\}`,
  "fmt::Exponent": String.raw`:${LAYOUT}[eE]\}`,
})

/** The operators that lead to a type which no method does. */
const SEARCHED = ["..", "..=", "=="]

/** The members that a search does without: conversions, and most with an argument whose type depends on the receiver. */
const DETOUR = /^(?:into|try_into|sum|product)\(|^(?!then_some|ok_or|get|unwrap_or\(V).*\(.*\b[A-Z]\b.*\):/

const KEYWORDS =
  "as async await break const continue crate dyn else enum extern false fn for if impl in let loop match mod move mut pub ref return self static struct super trait true type unsafe use where while"

const isIdentifier = (name: string): boolean => /^[a-zA-Z]\w*$/.test(name)

function literals(n: Notation): Form[] {
  const integers = (end: string) =>
    BOUNDS.map((bound): LexemeCase => [integersUpTo(bound, RADIXES) + end, integerConstant(0n, bound)])
  const suffix = n.token(
    "suffix",
    INTEGERS.split("; ").map((name) => [name, name]),
  )
  const item = n.arg("X")
  return [
    n.literal("number", [
      ...integers(""),
      [FLOAT, floatConstant],
      ...FLOATS.split("; ").map((name): LexemeCase => [`(?:${FLOAT}|${DIGITS})_?${name}`, name]),
    ]),
    n.form("construction", "<number>", [n.token("number", integers("_?")), tight(suffix)], ([digits, type]) =>
      values.unify(digits!, type!),
    ),
    n.literal("string", [[`${quoted('"', ESCAPES)}|${RAW}`, "&str"]]),
    n.literal("character", [
      [`'${stringCharacter("'", ESCAPES)}'`, "char"],
      [String.raw`b'(?:[ -&(-\[\]-~]|\\(?:${BYTE_ESCAPES}))'`, "u8"],
    ]),
    // The length of a byte string is in its type, so it is taken only where it becomes a slice.
    n.literal("bytes", [[String.raw`b"(?:[ !#-\[\]-~]|\\(?:${BYTE_ESCAPES}))*"`, values.BYTE_STRING]]),
    ...n.globals("None: Option<X>\nOrdering::Less: Ordering"),
    n.form("construction", "()", ["(", ")"], "()"),
    n.form("construction", "(", ["(", n.arg("Any"), many(",", n.arg("_")), ")"], rules.parenthesised, {
      wants: (items, aim) =>
        aim?.kind === "tuple" ? aim.children.slice(items.length, items.length + 1) : aim ? [aim] : [],
      wantsMore: (items, aim) => aim?.kind === "tuple" && items.length < aim.children.length,
    }),
    ...n.items("vec![", item, "]", "Vec<X>"),
    n.form("construction", "vec![", [words("vec!["), n.arg("C"), ";", n.arg("usize"), "]"], "Vec<C>"),
    n.form("construction", "[]", ["[", "]"], "[X; 0]"),
    n.form("construction", "[", ["[", item, optional(",", list(item, true)), "]"], rules.arrayOf, {
      wants: (_, aim) => (aim && (aim.kind === "array" || isNamed(aim, "iter::Array")) ? [childAt(aim)] : []),
    }),
  ]
}

/** The macros that take a format string, whose placeholders may name the bindings. */
function formatMacros(n: Notation): NonNullable<LanguageTable["bindingForms"]> {
  const text = tight(
    lexeme("text", compileLexeme([String.raw`(?:${stringCharacter('"{}', FORMAT_ESCAPES)}|\{\{|\}\})+`])),
  )
  const placeholder = tight(
    n.token(
      "placeholder",
      PLACEHOLDERS.map(([trait, rest]) => [String.raw`\{${rest}`, trait]),
    ),
  )
  const layouts = PLACEHOLDERS.map(
    ([trait, rest]) => [trait, tight(lexeme("layout", compileLexeme([rest])))] as const,
  )
  const end = tight(n.token('"', [['"', rules.END_OF_FORMAT]]))
  return (bindings, typer) => {
    const captures = layouts.flatMap(([trait, layout]) => {
      const names = [...bindings].filter(
        ([name, type]) =>
          isIdentifier(name) &&
          (typer.isOpaque(type) || rules.FORMATS[trait]!(values.erased(type, typer), typer)),
      )
      return names.length > 0 ? [sequence(tight(either(...names.map(([name]) => `{${name}`))), layout)] : []
    })
    const call = ["(", '"', many(either(text, placeholder, ...captures)), end, many(",", n.arg("_")), ")"]
    return Object.entries({ "format!": "String", "print!": "()", "println!": "()", "eprintln!": "()" }).map(
      ([name, result]) =>
        n.form("template", `${name}(`, [name, ...call], rules.format(n.type(result)), {
          wants: () => [n.type("i32")],
          wantsMore: (operands) => rules.missingArguments(operands) > 0,
          isRedundant: true,
        }),
    )
  }
}

function operators(n: Notation): Form[] {
  // The first overload guides the search to a right operand like the left. The rule decides.
  const infix = (
    level: number,
    symbols: string,
    left: string,
    rule: Rule,
    associativity: "left" | "none" = "left",
  ) =>
    n.infix(level, symbols, `${left}, ${left}; ${left}, Other`, {
      rule,
      associativity,
      isRedundant: !SEARCHED.includes(symbols),
    })
  const notAfterCast =
    (rule: Rule): Rule =>
    (operands, typer) =>
      values.endsInCast(operands[0]!) ? undefined : rule(operands, typer)
  const isRedundant = true
  const lent: Form["wants"] = (_, aim) => {
    const target = aim && (aim.kind === "reference" || isNamed(aim, "self::Key")) ? childAt(aim) : undefined
    // Text and slices are borrowed from their owners.
    if (target?.kind === "slice") return [listOf(childAt(target))]
    return [!target || target === n.type("str") ? n.type("String") : target]
  }
  const holders: Form["wants"] = (_, aim) => (aim ? [values.reference(aim), named("Box", [aim])] : [])
  const equality = rules.comparison("PartialEq")
  const ordering = rules.comparison("PartialOrd")
  const block = sequence("{", n.arg("X"), "}")
  const branch = sequence("if", n.arg("bool", OR), block, "else")
  const index = (receiver: string, key: string, result: string) =>
    n.form("indexing", "[", ["[", n.arg(key), "]"], result, { receiver })
  const bound = n.arg("self::Exact<usize>", OR)
  const span = either(
    sequence(optional(bound), "..", optional(bound)),
    sequence(optional(bound), "..=", bound),
  )
  return [
    ...n.prefix(UNARY, "-", "Scalar", { rule: rules.negation, isRedundant }),
    ...n.prefix(UNARY, "!", "Scalar", { rule: rules.not, isRedundant }),
    ...n.prefix(UNARY, "*", "Pointer", { rule: rules.dereference, wants: holders, isRedundant }),
    ...n.prefix(UNARY, "&", "Place", { rule: ([place]) => values.reference(place!), wants: lent }),
    ...n.prefix(UNARY, "& mut", "Place", { rule: ([place]) => values.reference(place!, true), wants: lent }),
    ...`${NUMBERS}; char`.split("; ").map((name) =>
      n.form("assertion", `as ${name}`, ["as", name], rules.cast(n.type(name)), {
        left: "Scalar",
        leftLevel: CAST,
        level: CAST,
      }),
    ),
    ...infix(PRODUCT, "*, /, %", "Scalar", rules.arithmetic),
    ...infix(SUM, "+, -", "Scalar", rules.arithmetic),
    ...n.infix(SUM, "+", "Text, &str: String", { isRedundant }),
    ...infix(SHIFT, "<<", "Scalar", notAfterCast(rules.shift)),
    ...infix(SHIFT, ">>", "Scalar", rules.shift),
    ...infix(BIT_AND, "&", "Scalar", rules.bitwise),
    ...infix(BIT_XOR, "^", "Scalar", rules.bitwise),
    ...infix(BIT_OR, "|", "Scalar", rules.bitwise),
    ...infix(COMPARISON, "==, !=", "Place", equality, "none"),
    ...infix(COMPARISON, "==", "Simple", equality, "none"),
    ...infix(COMPARISON, "<", "Place", notAfterCast(ordering), "none"),
    ...infix(COMPARISON, "<=, >, >=", "Place", ordering, "none"),
    ...n.infix(AND, "&&", "Truth, Truth: bool", { isRedundant }),
    ...n.infix(OR, "||", "Truth, Truth: bool", { isRedundant }),
    ...infix(RANGE, "..", "Scalar", rules.range("Range"), "none"),
    ...infix(RANGE, "..=", "Scalar", rules.range("RangeInclusive"), "none"),
    n.form("construction", "if", [branch, many(branch), block], "X", { level: BRACED, isRedundant }),
    index("[T]", "self::Exact<usize>", "T"),
    index("VecDeque<T>", "usize", "T"),
    index("HashMap<H, T>", "self::Key<H>", "T"),
    index("BTreeMap<H, T>", "self::Key<H>", "T"),
    ...["str", "[T]"].flatMap((receiver) => [
      n.form("indexing", "[..]", ["[", span, "]"], receiver, { receiver }),
      n.form("method", ".get(", ["(", span, ")"], `Option<&${receiver}>`, { receiver, member: "get" }),
    ]),
  ]
}

/** Tuple fields, and the methods that are told their result between `::<` and `>`. */
function ownForms(n: Notation): Family {
  const told = (member: string, written: string, result: Type) =>
    n.form("method", `.${member}::<${written}>(`, [words(`<${written}>()`)], result, {
      member: `${member}::`,
    })
  const parsing = `${NUMBERS}; bool; char`
    .split("; ")
    .map((name) => told("parse", name, n.type(`Result<${name}, ${errorOf(name)}>`)))
  return (type, typer) => {
    if (type.kind === "tuple") {
      // Nothing could decide the type of an item that is left behind.
      const open = type.children.flatMap((item, at) => (values.awaitsContext(item) ? at : []))
      return type.children.flatMap((item, at) =>
        open.every((other) => other === at)
          ? n.form("property", `.${at}`, [], item, { member: `${at}` })
          : [],
      )
    }
    if (type === n.type("str")) return parsing
    if (!isNamed(type, "iter::Forward")) return []
    const item = childAt(type)
    const number = values.peeled(item)
    const totals = isNumeric(number) ? [number] : number.kind === "constant" ? n.all(NUMBERS) : []
    const collections = [n.type("String"), listOf(typer.widen(item))]
    return [
      ...totals
        .filter((total) => values.unify(number, total))
        .flatMap((total) => ["sum", "product"].map((name) => told(name, typer.print(total), total))),
      ...collections
        .filter((all) => values.collects(item, all, typer))
        .map((all) => told("collect", typer.print(all), all)),
    ]
  }
}

function errorOf(parsed: string): string {
  if (parsed === "bool") return "std::str::ParseBoolError"
  if (parsed === "char") return "std::char::ParseCharError"
  return parsed.startsWith("f") ? "std::num::ParseFloatError" : "std::num::ParseIntError"
}

/** The literals of the structs and arrays that the scope mentions. */
function mentionedLiterals(n: Notation): Family {
  return (type, typer) => {
    if (type.kind === "array") {
      const length = childAt(type, 1)
      const repeated: Rule = ([item]) => array(flexible(values.uncast(item!)), length)
      const syntax = ["[", n.arg("B"), ";", length.name, "]"]
      return [n.form("construction", "[", syntax, repeated, { wants: () => [childAt(type)] })]
    }
    const fields = typer.membersOf(type).filter((member) => !has(member, "method"))
    if (type.kind !== "named" || fields.length === 0) return []
    const body = [type.name, "{", fieldList(fields, { label: (name) => sequence(name, ":") }), "}"]
    return [
      n.form("construction", `${type.name} {`, body, type, { level: BRACED }),
      n.form("construction", "&", ["&", ...body], values.reference(type), { level: BRACED }),
    ]
  }
}

export function rust(): LanguageTable {
  const exactly = (types: string, samples = types) => {
    let members: readonly Type[] | undefined
    return { admits: (type: Type) => (members ??= n.all(types)).includes(values.uncast(type)), samples }
  }
  const n: Notation = new Notation("rust", {
    Any: { admits: (type) => type !== anyType },
    Other: { admits: (type) => type !== anyType },
    Place: { admits: values.isBorrowable },
    Pointer: {
      admits: (type, typer) =>
        values.isDecided(type, typer) && rules.dereference([type], typer) !== undefined,
      samples: "&i32; &str",
    },
    Scalar: { admits: values.isScalar },
    Simple: {
      admits: (type) =>
        values.isBorrowable(type) &&
        (values.isText(values.peeled(type)) || values.uncast(type).size === 1) &&
        type.name !== "str",
    },
    Text: exactly("String"),
    Truth: exactly("bool"),
    X: { admits: values.isStorable },
    Y: { admits: values.isStorable },
    T: { admits: values.isValue },
    U: { admits: values.isValue },
    B: { admits: values.storable("Copy") },
    C: { admits: values.storable("Clone") },
    G: { admits: values.storable("Debug") },
    O: { admits: values.storable("Ord") },
    Q: { admits: values.storable("PartialEq") },
    Z: { admits: values.storable("Default") },
    D: { admits: values.implementing("Display") },
    H: { admits: values.isKey },
    V: { admits: values.isParsable, samples: "i32; f64; bool; char" },
    N: { admits: values.number },
    J: { admits: values.integer, samples: "i32" },
    L: { admits: (type) => type.kind === "constant" && rangeOf(type)?.min === 0n },
    E: { admits: (type) => type === floatConstant || floatBits(type) !== undefined, samples: "f64" },
    R: { admits: (type) => type === floatConstant },
    I: exactly(INTEGERS, "i32"),
    S: exactly(SIGNED),
    W: exactly(UNSIGNED),
    F: exactly(FLOATS),
    A: exactly("char; u8"),
    P: exactly("&str; char; &String; &&str", "&str"),
  })
  const associated = Object.entries(ASSOCIATED).flatMap(([types, signatures]) =>
    types
      .split("; ")
      .flatMap((name) => n.globals(signatures, { given: new Map([["T", n.type(name)]]) }, name)),
  )
  const vectors = n.family("Vec<T>", (written) =>
    redundant(n.globals("Vec::#::new(): Vec<T>", {}, written.slice("Vec".length))),
  )
  const wrapping = n
    .globals(WRAPPERS)
    .map((form) => ({ ...form, isRedundant: /::(?:from|clone)/.test(form.pattern) }))
  const wrappers: Family = (type) => wrapping.filter(({ result }) => (result as Type).head === type.head)
  const globals = n.globals(GLOBALS)
  const members = Object.entries(MEMBERS).flatMap(([receiver, signatures]) => n.members(receiver, signatures))
  return {
    // A word before a quote would be a prefix, and one after it a suffix.
    spacing: {
      gap: " {1,2}",
      fusing: ["//", "/*", "<-", "&&", "..", 'a"', "a'", '"a', "'a", "#a"],
    },
    keywords: KEYWORDS,
    basics: n.all("i32; usize; f64; bool; char; String; &str; &[u8]"),
    forms: [
      ...literals(n),
      ...operators(n),
      ...redundant([...globals, ...associated]),
      ...oneForEachResult(members.map((form) => ({ ...form, isRedundant: DETOUR.test(form.description!) }))),
    ],
    families: [mentionedLiterals(n), wrappers, vectors],
    bindingForms: formatMacros(n),
    ownForms: ownForms(n),
    hidesMembers: true,
    isTargetTyped: true,
    sizeLimit: 5,
    explores,
    nameType: values.erased,
    inferred: values.uncast,
    views: values.views,
    fits: values.fits,
    join: values.join,
  }
}
