/** Kotlin 2 for the JVM, with `kotlin.math` imported. */
import { compileLexeme } from "../../mask/lexeme.ts"
import { booleanType, named, nullType, optional, primitive } from "../types/forms.ts"
import { printType } from "../types/index.ts"
import { matchPattern } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { callOf } from "../shared/calls.ts"
import { either, lexeme, many, sequence, type Syntax, tight } from "../../inhabitation/syntax.ts"
import { Notation, words } from "../shared/notation.ts"
import type { Family, Form, LanguageTable, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { oneForEachResult, redundant, redundantExcept } from "../shared/redundancy.ts"
import { asMethods, integerCases, integersUpTo, type Radix, stringCharacter } from "../shared/pieces.ts"
import { ARRAY_ITEMS, EXPLICIT, GLOBALS, MATH, MEMBERS } from "./library.ts"
import * as rules from "./rules.ts"

/** A cast ends in a type, which a `<` would go on with, so it ranks just below the comparisons. */
const [IF, OR, AND, EQUALITY, CAST, COMPARISON, CHECK, ELVIS] = [1, 2, 3, 4, 5, 6, 7, 8]
const [INFIX, RANGE, SUM, PRODUCT, PREFIX] = [9, 10, 11, 12, 13]

const RADIXES: readonly Radix[] = [
  ["", { radix: 10, separator: "_?" }],
  ["0[xX]", { radix: 16, separator: "_?" }],
  ["0[bB]", { radix: 2, separator: "_?" }],
]
const DIGITS = String.raw`\d(?:_?\d)*`
const WHOLE = String.raw`(?:0|[1-9](?:_?\d)*)`
const REAL = String.raw`${WHOLE}(?:\.${DIGITS}(?:[eE][+-]?${DIGITS})?|[eE][+-]?${DIGITS})`
const ESCAPES = String.raw`[tbnr'"\\$]|u[\da-fA-F]{4}`
/** A character that cannot go on with a name. */
const BREAK = String.raw`(?:[ !#%-/:-@\[\]^|}~°\u2010-\u2027\u20a0-\u20bf]|\\(?:${ESCAPES}))`

const KEYWORDS =
  "as break class continue do else false for fun if in interface is null object package return super this throw true try typealias typeof val var when while"

const EXCEPTIONS =
  "Exception RuntimeException IllegalArgumentException IllegalStateException NoSuchElementException"

/** A literal may not touch a word. */
const TOUCHING = ['"', "'"].flatMap((quote) => [
  `a${quote}`,
  ...[..."adeiostux"].map((letter) => quote + letter),
])

const piece = (name: string, pattern: string): Syntax => lexeme(name, compileLexeme([pattern]))

function literals(n: Notation): Form[] {
  const constants = integerCases([2n ** 7n - 1n, 2n ** 15n - 1n, 2n ** 31n - 1n], RADIXES)
  const long = integersUpTo(2n ** 63n - 1n, RADIXES)
  const negative = n.token("number", constants.slice(0, 2))
  return [
    n.literal("number", [
      ...constants,
      [`${long}L?`, "Long"],
      [`${integersUpTo(2n ** 32n - 1n, RADIXES)}[uU]`, "UInt"],
      [`${long}[uU]L`, "ULong"],
      [REAL, "Double"],
      [`(?:${REAL}|${WHOLE})[fF]`, "Float"],
    ]),
    n.form("construction", "-", ["-", negative], ([type]) => type, { level: PREFIX }),
    n.literal("char", [[String.raw`'(?:[^'\\\x00-\x1f\x7f\u{10000}-\u{10ffff}]|\\(?:${ESCAPES}))'`, "Char"]]),
    n.literal("raw string", [[String.raw`"""(?:"{0,2}(?:[^"$\x00-\x1f\x7f]|\$[ \d)|\\]))*\$?"""`, "String"]]),
    ...n.globals("true|false: Boolean\nnull: Nothing?"),
    n.parentheses(),
    n.form(
      "construction",
      "if",
      ["if", "(", n.arg("Boolean"), ")", n.arg("T", OR), "else", n.arg("T", IF)],
      "T",
      { level: IF },
    ),
  ]
}

/** A string, in which `$name` must be a binding. */
function template(n: Notation): (names: readonly string[]) => Form {
  const character = String.raw`(?:${stringCharacter('"$', ESCAPES)}|\$+(?:\d|${BREAK}))`
  const text = tight(piece("text", `${character}+`))
  const afterName = tight(piece("text", `${BREAK}${character}*`))
  const code = sequence(tight(piece("${", String.raw`\$+\{`)), n.arg("Any?"), "}")
  const close = tight(piece('"', String.raw`\$*"`))
  return (names) => {
    const name = tight(either(...names.map((each) => `$${each}`)))
    const run = sequence(name, many(name))
    const withNames = [many(either(text, code, sequence(run, either(afterName, code)))), many(name)]
    return n.form("template", '"', ['"', ...withNames, close], "String")
  }
}

function operators(n: Notation): Form[] {
  const unsigned = "UInt, UInt: UInt; ULong, ULong: ULong"
  const collections = ["Set", "List"].map((self) => {
    const receiver = self === "Set" ? self : "Iterable"
    return `${receiver}<T>, Iterable<T>: ${self}<T>; ${receiver}<E>, E: ${self}<E>`
  })
  const ranges = "Int, Int: IntRange; Int, Long: LongRange; Long, Long: LongRange; Char, Char: CharRange"
  const unchained = { associativity: "none" } as const
  const index = (receiver: string, key: string, result: string) =>
    n.form("indexing", "[", ["[", n.arg(key), "]"], result, { receiver })
  return [
    ...n.prefix(PREFIX, "-, +", "N", { rule: rules.promoted }),
    ...n.prefix(PREFIX, "!", "Boolean: Boolean"),
    ...redundantExcept(
      ["*", "+", "<"],
      [
        ...n.infix(PRODUCT, "*, /, %", "N, M", { rule: rules.promoted }),
        ...n.infix(SUM, "+, -", "N, M", { rule: rules.promoted }),
        ...n.infix(COMPARISON, "<, <=, >, >=", "N, M", { ...unchained, rule: rules.compared }),
      ],
    ),
    ...redundantExcept(
      ["+", "-", "..", "downTo", "zip", "to", "<"],
      asMethods([
        ...n.infix(PRODUCT, "*, /, %", unsigned),
        ...n.infix(SUM, "+, -", [unsigned, "Char, Int: Char", ...collections].join("; ")),
        ...n.infix(SUM, "+", "String, Any?: String; String?, Any?: String; Char, String: String"),
        ...n.infix(SUM, "+", "Map<K, V>, Pair<K, V>: Map<K, V>; Map<K, V>, Map<K, V>: Map<K, V>"),
        ...n.infix(SUM, "-", "Char, Char: Int; Map<E, V>, E: Map<E, V>"),
        ...n.infix(RANGE, "..", `${ranges}; Double, Double: ClosedRange<Double>`),
        ...n.infix(RANGE, "..<", ranges),
        ...n.infix(INFIX, "until", ranges),
        ...n.infix(INFIX, "downTo", "Int, Int: IntProgression"),
        ...n.infix(INFIX, "step", "IntProgression, Int: IntProgression"),
        ...n.infix(INFIX, "and, or, xor", "Int, Int: Int; Long, Long: Long; Boolean, Boolean: Boolean"),
        ...n.infix(INFIX, "shl, shr, ushr", "Int, Int: Int; Long, Int: Long"),
        ...n.infix(INFIX, "union, intersect, subtract", "Iterable<T>, Iterable<T>: Set<T>"),
        ...n.infix(INFIX, "zip", "Iterable<T>, Iterable<U>: List<Pair<T, U>>"),
        ...n.infix(INFIX, "to", "S, U: Pair<S, U>"),
        ...n.infix(COMPARISON, "<, <=, >, >=", "Comparable<T>, T: Boolean", unchained),
      ]),
    ),
    ...n.infix(EQUALITY, "==, !=", "S, U", {
      rule: rules.equality,
      gives: booleanType,
      wants: () => [nullType],
    }),
    ...redundant(
      n.infix(EQUALITY, "===, !==", "I, U", {
        rule: rules.equality,
        gives: booleanType,
        wants: () => [nullType],
      }),
    ),
    ...n.infix(AND, "&&", "Boolean, Boolean: Boolean"),
    ...n.infix(OR, "||", "Boolean, Boolean: Boolean"),
    index("List<T>", "Int", "T"),
    index("Array<T>", "Int", "T"),
    index("CharSequence", "Int", "Char"),
    index("Map<K, V>", "K", "V?"),
    ...ARRAY_ITEMS.map((item) => index(`${item}Array`, "Int", item)),
  ]
}

/** Written straight after `!!`, `in` and `is` would take one of its marks, so they need their space. */
const checkWord = (word: string): Syntax => either(` ${word}`, `!${word}`)

function checks(n: Notation): Form[] {
  const rule = rules.membership(n.all("Iterable<T>; Array<T>; Map<K, V>; ClosedRange<T>"))
  const at = { leftLevel: ELVIS, level: CHECK }
  const contains = (left: string, right: string, result: string | Rule, wants?: Form["wants"]) =>
    n.form("binary_op", "in", [checkWord("in"), n.arg(right, ELVIS)], result, {
      left,
      ...at,
      ...(wants && { wants }),
    })
  const thrown = sequence("throw", either(...EXCEPTIONS.split(" ")), "(", n.arg("String"), ")")
  const fallback = { left: "Q", leftLevel: ELVIS }
  const wants: Form["wants"] = ([left], aim, typer) => [rules.present(left!, typer) ?? [], aim ?? []].flat()
  const elvis = (left: string) =>
    n.form("binary_op", "?:", ["?:", n.arg("U", INFIX)], rules.elvis, {
      ...fallback,
      left,
      level: ELVIS,
      wants,
      keeps: rules.present,
    })
  return [
    ...redundant([
      contains("CharSequence", "CharSequence", "Boolean"),
      contains("Char", "CharSequence", "Boolean"),
      contains("Int", "IntArray", "Boolean"),
      contains("S", "U", rule, ([item], _, typer) =>
        ["Iterable", "ClosedRange"].map((name) => named(name, [rules.ownType(item!, typer) ?? item!])),
      ),
    ]),
    n.form("assertion", "!!", ["!!"], ([type], typer) => rules.present(type!, typer), { left: "Q" }),
    elvis("Q"),
    ...redundant([elvis("P")]),
    ...redundant([
      n.form(
        "binary_op",
        "?: error(",
        ["?:", "error", "(", n.arg("String"), ")"],
        ([left], typer) => rules.present(left!, typer),
        { ...fallback, level: CAST },
      ),
      n.form("binary_op", "?: throw", ["?:", thrown], ([left], typer) => rules.present(left!, typer), {
        ...fallback,
        level: IF,
      }),
    ]),
  ]
}

/** `as`, `as?` and `is`. */
function casts(n: Notation, type: Type, written: string): Form[] {
  if (type === nullType || written.includes("->")) return []
  const cast = (symbol: Syntax, pattern: string, result: Type, leftLevel: number) =>
    n.form(
      "assertion",
      `${pattern} ${written}`,
      [symbol, words(written)],
      ([from], typer) => (rules.areRelated(from!, type, typer) && from !== nullType ? result : undefined),
      { left: "S", leftLevel, level: CAST },
    )
  const orElse: Rule = ([from, other], typer) =>
    rules.areRelated(from!, type, typer) ? typer.join(type, other!) : undefined
  return [
    cast("as", "as", type, PREFIX),
    ...redundant([
      cast("as?", "as?", type.kind === "optional" ? type : optional(type), PREFIX),
      // The arguments of a generic type are erased, and cannot be tested.
      ...(type.size === 1
        ? [
            cast(checkWord("is"), "is", booleanType, ELVIS),
            n.form("assertion", `as? ${written}`, ["as?", words(written), "?:", n.arg("U", INFIX)], orElse, {
              left: "S",
              leftLevel: PREFIX,
              level: CAST,
            }),
          ]
        : []),
    ]),
  ]
}

/** Such as `emptyList<Int>()`, for the arguments of a collection that the scope mentions. */
function explicitArguments(n: Notation): Family {
  return (type, typer) =>
    Object.entries(EXPLICIT).flatMap(([pattern, signatures]) => {
      const view = typer.views(type).find((each) => matchPattern(n.type(pattern), each))
      if (!view || view.children.some(({ kind }) => kind === "wildcard")) return []
      const make = (written: string) => n.globals(signatures, {}, written.slice(written.indexOf("<")))
      return redundant(n.family(pattern, make)(view, typer))
    })
}

/** The idiom in which a test narrows the very name that is then used. */
function guard(n: Notation, name: string, type: Type, typer: Typer): Form[] {
  const syntax = [words(`if (${name} != null) ${name} else`), n.arg("U", IF)]
  const result: Rule = ([other]) => rules.elvis([type, other!], typer)
  const present = rules.present(type, typer)
  return present ? [n.form("construction", "if", syntax, result, { level: IF, wants: () => [present] })] : []
}

export function kotlin(): LanguageTable {
  const numbers = ["i8", "i16", "i32", "i64", "f32", "f64"].map(primitive)
  const number = {
    admits: (type: Type, typer: Typer) => numbers.includes(typer.views(type)[0]!),
    samples: "Int; Long; Double",
  }
  const isOwn = (test: (own: Type, typer: Typer) => boolean) => (type: Type, typer: Typer) => {
    const own = rules.ownType(type, typer)
    return own !== undefined && test(own, typer)
  }
  const n: Notation = new Notation("kotlin", {
    T: undefined,
    U: undefined,
    K: undefined,
    V: undefined,
    N: number,
    M: number,
    // A type of its own, one that may be null, one that may not, and one that can be reified.
    S: { admits: isOwn(() => true) },
    Q: { admits: isOwn(({ kind }) => kind === "optional") },
    P: { admits: isOwn((own) => own.kind !== "optional" && own !== nullType) },
    R: { admits: isOwn((own) => own !== nullType && own.kind !== "wildcard") },
    // An object with an identity.
    I: { admits: isOwn((own, typer) => (rules.present(own, typer) ?? own).kind !== "primitive") },
    // An item that `+` cannot mistake for a collection of items.
    E: { admits: isOwn((own, typer) => own.name !== "object" && !typer.fits(own, n.type("Iterable<*>?"))) },
    O: {
      admits: isOwn((own, typer) => own.kind !== "wildcard" && typer.fits(own, named("Comparable", [own]))),
    },
  })
  const string = template(n)
  const globals = n.globals(GLOBALS)
  return {
    spacing: { gap: " {1,2}", fusing: ["++", "--", "!=", "??", "?:", ...TOUCHING] },
    keywords: KEYWORDS,
    basics: n.all("Int; String; Boolean"),
    forms: [
      ...literals(n),
      ...operators(n),
      ...checks(n),
      ...n
        .all("Long; Double; Float; Char; Number; Any")
        .flatMap((type) => redundant(casts(n, type, printType("kotlin", type)))),
      ...redundantExcept(["listOf(", "Pair(", "Regex(", "CharArray(", "ByteArray("], globals),
      ...redundant(["", "kotlin.math."].flatMap((prefix) => n.globals(MATH, {}, prefix))),
      ...oneForEachResult(MEMBERS.flatMap(([receivers, signatures]) => n.members(receivers, signatures))),
    ],
    families: [(type, typer) => casts(n, type, typer.print(type)), explicitArguments(n)],
    ownForms: (type) =>
      type.kind === "function"
        ? [{ kind: "method", pattern: ".invoke(", member: "invoke", ...callOf(type) }]
        : [],
    bindingForms: (bindings, typer) => [
      string([...bindings.keys()]),
      ...[...bindings].flatMap(([name, type]) => guard(n, name, type, typer)),
    ],
    accessors: [{ symbol: "?.", target: rules.present, wrap: rules.nullable }],
    isTargetTyped: true,
    inferred: rules.inferred,
    views: rules.views,
    fits: rules.fits,
    join: rules.join,
    explores: rules.explores,
  }
}
