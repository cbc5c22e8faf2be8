/** C# 7, which later versions accept as well. */
import { compileLexeme } from "../../mask/lexeme.ts"
import { booleanType, integerConstant, isOperator, nullType, voidType } from "../types/forms.ts"
import { type Range, rangeOf } from "../types/numbers.ts"
import { tableType } from "../types/parse.ts"
import { withChildren } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { callOf } from "../shared/calls.ts"
import { commas, either, lexeme, list, many, optional, sequence, tight } from "../../inhabitation/syntax.ts"
import { type ClassNotation, type LexemeCase, Notation, words } from "../shared/notation.ts"
import type { Family, Form, LanguageTable } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { boundedReals } from "../shared/bounded-reals.ts"
import { oneForEachResult } from "../shared/redundancy.ts"
import { integerCases, integersUpTo, type Radix, stringCharacter } from "../shared/pieces.ts"
import { constant, INT_BOUNDS, MODEST, valuesOf } from "./constants.ts"
import { COLLECTIONS, GLOBALS, INDEXERS, MEMBERS, NUMBERS } from "./library.ts"
import * as rules from "./rules.ts"

const [CONDITIONAL, COALESCE, OR, AND, BIT_OR, BIT_XOR, BIT_AND, EQUALITY] = [1, 2, 3, 4, 5, 6, 7, 8]
/** `new int[3]` is below an atom, since it takes no index. */
const [RELATION, SHIFT, SUM, PRODUCT, UNARY] = [9, 10, 11, 12, 13]

/** The mode inside an interpolated string, where compilers differ on further braces. */
const HOLE = "hole"
const BRACED = { notIn: [HOLE] }

const RADIXES: Radix[] = [
  ["", { radix: 10, separator: "_?" }],
  ["0[xX]", { radix: 16, separator: "_?" }],
  ["0[bB]", { radix: 2, separator: "_?" }],
]
const ESCAPES = String.raw`[0abfnrtv"'\\]|x[\da-fA-F]{1,4}|u[\da-fA-F]{4}`
const STRING_ESCAPES = String.raw`${ESCAPES}|U000[\da-fA-F]{5}`
/** These end a line too, so only a verbatim string may hold them. */
const LINE_ENDS = String.raw`\x85\u2028\u2029`

const KEYWORDS =
  "abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long namespace new null object operator out override params private protected public readonly ref return sbyte sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while"

function literals(n: Notation): Form[] {
  const fixed = (type: string, range?: Range) => constant(n.type(type), range)!
  const suffixed = (type: string, suffix: string): LexemeCase[] => {
    const { max } = rangeOf(n.type(type))!
    return [
      [integersUpTo(0n, RADIXES) + suffix, fixed(type, { min: 0n, max: 0n })],
      [integersUpTo(MODEST.max, RADIXES) + suffix, fixed(type, MODEST)],
      [integersUpTo(max, RADIXES) + suffix, fixed(type, { min: 1n, max })],
    ]
  }
  const real = (type: string, exponent: number, suffix?: string): LexemeCase[] => {
    const fraction = String.raw`(?:\.\d{1,9})${suffix ? "?" : ""}`
    const modest = String.raw`(?:[1-9](?:_?\d){0,8}${fraction}|0?\.0{0,4}[1-9]\d{0,4})`
    return [
      [modest + (suffix ?? ""), fixed(type, MODEST)],
      [boundedReals(exponent, suffix), fixed(type)],
    ]
  }
  return [
    n.literal("number", [
      ...integerCases([...INT_BOUNDS, 2n ** 32n - 1n, 2n ** 63n - 1n, 2n ** 64n - 1n], RADIXES),
      ...suffixed("uint", "[uU]"),
      ...suffixed("long", "[lL]"),
      ...suffixed("ulong", "(?:[uU][lL]?|[lL][uU])"),
      ...real("double", 307),
      ...real("double", 307, "[dD]"),
      ...real("float", 37, "[fF]"),
      ...real("decimal", 27, "[mM]"),
    ]),
    n.form("construction", "-2147483648", ["-2147483648"], fixed("int"), { level: UNARY }),
    n.literal("character", [
      [String.raw`'[ -&(-\[\]-~]'`, fixed("char", { min: 1n, max: 127n })],
      [String.raw`'(?:[^'\\\x00-\x1f\x7f${LINE_ENDS}\u{10000}-\u{10ffff}]|\\(?:${ESCAPES}))'`, fixed("char")],
    ]),
    n.literal("string", [
      [
        String.raw`"${stringCharacter(`"${LINE_ENDS}`, STRING_ESCAPES)}*"|@"(?:[^"\x00-\x1f\x7f]|"")*"`,
        "string",
      ],
    ]),
    interpolation(n, '$"', stringCharacter(`"{}${LINE_ENDS}`, ESCAPES)),
    interpolation(n, '$@"', String.raw`[^"{}\x00-\x1f\x7f]|""`),
    ...n.globals("true|false: bool\nnull: null"),
    ...NUMBERS.flatMap((name) => {
      const { min, max } = rangeOf(n.type(name)) ?? {}
      return Object.entries({ MinValue: min, MaxValue: max }).map(([limit, at]) => {
        const type = fixed(name, at === undefined ? undefined : { min: at, max: at })
        return n.form("construction", `${name}.${limit}`, [`${name}.${limit}`], type)
      })
    }),
    ...["Math.PI", "Math.E"].map((name) => n.form("construction", name, [name], fixed("double", MODEST))),
    ...["NaN", "Epsilon", "PositiveInfinity", "NegativeInfinity"].map((name) =>
      n.form("construction", `double.${name}`, [`double.${name}`], fixed("double")),
    ),
    n.parentheses({ result: rules.parenthesized }),
    ...n.items("new[] {", n.arg("T"), "}", "T[]", BRACED).slice(1),
  ]
}

function interpolation(n: Notation, opening: string, character: string): Form {
  const piece = (name: string, pattern: string) => lexeme(name, compileLexeme([pattern]))
  const text = piece("text", String.raw`(?:${character}|\{\{|\}\})+`)
  // A colon starts the format, so a conditional needs parentheses.
  const hole = sequence(
    tight("{"),
    n.arg("object", COALESCE, HOLE),
    optional(",", piece("width", String.raw`-?[1-9]\d?`)),
    either("}", piece("format", String.raw`:[\w#.,%/+-](?:[\w#.,%/+:\- ]*[\w#%])?\}`)),
  )
  return n.form(
    "template",
    opening,
    [opening, tight(optional(text)), many(hole, tight(optional(text))), tight('"')],
    "string",
    BRACED,
  )
}

function operators(n: Notation): Form[] {
  const ONE = integerConstant(1n)
  const arithmetic = (level: number, symbols: string, operands: string) =>
    symbols.split(", ").flatMap((symbol) =>
      n.infix(level, symbol, operands, {
        rule: rules.arithmetic(symbol),
        ...("/%".includes(symbol) ? { wants: () => [ONE] } : {}),
      }),
    )
  const logical = "bool, bool: bool; Truth, Truth: bool?"
  const own = (type: Type | undefined, typer: Typer) => (type ? [rules.coreOf(type, typer)] : [])
  return [
    ...n.prefix(UNARY, "!", "bool: bool; Truth: bool?"),
    ...n.prefix(UNARY, "-", "Number", { rule: rules.unary("-") }),
    ...n.prefix(UNARY, "+", "Number", { rule: rules.unary("+") }),
    ...n.prefix(UNARY, "~", "Integer", { rule: rules.unary("~") }),
    ...arithmetic(PRODUCT, "*, /, %", "Number, Operand"),
    ...arithmetic(SUM, "+, -", "Number, Operand"),
    ...n.infix(SUM, "+", "Text, T: string; T, Text: string"),
    ...n.infix(SUM, "+, -", "DateTime, TimeSpan: DateTime; TimeSpan, TimeSpan: TimeSpan"),
    ...n.infix(SUM, "-", "DateTime, DateTime: TimeSpan"),
    ...arithmetic(SHIFT, "<<, >>", "Integer, int"),
    ...n.infix(RELATION, "<, <=, >, >=", "Number, Operand", { rule: rules.comparison }),
    ...n.infix(
      RELATION,
      "<, <=, >, >=",
      "DateTime?, DateTime: bool; DateTime, DateTime?: bool; TimeSpan, TimeSpan: bool",
    ),
    ...n.infix(EQUALITY, "==, !=", "T, U", {
      rule: rules.equality,
      gives: n.type("bool"),
      wants: ([left], _, typer) => [...own(left, typer), nullType],
    }),
    ...(
      [
        [BIT_AND, "&"],
        [BIT_XOR, "^"],
        [BIT_OR, "|"],
      ] as const
    ).flatMap(([level, symbol]) => [
      ...arithmetic(level, symbol, "Integer, Bits"),
      ...n.infix(level, symbol, logical),
    ]),
    ...n.infix(AND, "&&", "bool, bool: bool"),
    ...n.infix(OR, "||", "bool, bool: bool"),
    ...n.infix(COALESCE, "??", "Nullish, T", {
      associativity: "right",
      rule: rules.coalesce,
      wants: ([left], aim, typer) => [...own(left, typer), ...(aim ? [aim] : [])],
    }),
    n.form(
      "binary_op",
      "?",
      ["?", n.arg("T", CONDITIONAL), ":", n.arg("U", CONDITIONAL)],
      rules.conditional,
      {
        left: "bool",
        leftLevel: COALESCE,
        level: CONDITIONAL,
        chooses: true,
        wants: ([, first], aim, typer) => [...own(first, typer), ...(aim ? [aim] : [])],
      },
    ),
    ...INDEXERS.flatMap(([receiver, index, result]) => [
      n.form("indexing", "[", ["[", n.arg(index), "]"], result, { receiver }),
      n.form("indexing", "?[", ["?[", n.arg(index), "]"], rules.chain(n.type(result)), { receiver }),
    ]),
    ...n.globals("Math.Min|Math.Max(Number, Operand): void", { result: rules.extreme }),
    ...n.globals("Math.Clamp(Number, Operand, Third): void", { result: rules.extreme }),
  ]
}

/** The forms in which a type is written out. */
function typeSyntax(n: Notation): Family[] {
  const conversions = n.family("Value", (written, mentioned, typer) => {
    const type = typer.scope.resolve(mentioned)
    if (type !== mentioned) return []
    const name = words(written)
    const test = (word: string, result: Type) =>
      n.form(
        "assertion",
        `${word} ${written}`,
        [word, name],
        ([from]) => (rules.mayBe(from!, type, typer) ? result : undefined),
        {
          left: "T",
          // Compilers differ on how `a << b as T` groups.
          leftLevel: SUM,
          level: RELATION,
        },
      )
    return [
      n.form(
        "assertion",
        `(${written})`,
        ["(", name, ")", n.arg("T", UNARY)],
        ([from]) => rules.cast(from!, type, typer),
        {
          level: UNARY,
          wants: () => [type],
        },
      ),
      n.form("construction", `default(${written})`, ["default", "(", name, ")"], rules.zeroOf(type, typer)),
      ...n.globals("typeof(#): Type", {}, written),
      ...(type.kind === "optional" || type.kind === "tuple" ? [] : [test("is", booleanType)]),
      ...(rules.present(type, typer) ? [test("as", type)] : []),
    ]
  })
  const arrays = n.family("T[]", (written, type, typer) => [
    ...n.items(`new ${written} {`, n.arg("T"), "}", type, BRACED),
    ...n.globals("Array.Empty<#>(): T[]", {}, typer.print(type.children[0]!)),
    n.form(
      "construction",
      `new ${written}`,
      [
        words(`new ${written.slice(0, written.search(/(\[,*\])+$/))}[`),
        n.arg("Size"),
        words(/\](\[,*\])*$/.exec(written)![0]),
      ],
      type,
      { level: UNARY },
    ),
  ])
  const tuples: Family = (type) =>
    type.kind === "tuple"
      ? [n.form("construction", "(", ["(", commas(type.children.map((item) => n.arg(item))), ")"], type)]
      : []
  // `new List<int> { 1 }`, for each class that implements a type which the scope mentions.
  const collections: Family = (type, typer) =>
    COLLECTIONS.flatMap(({ classes, parameters, adds }) =>
      n.all(classes).flatMap((generic) => {
        const made = withChildren(generic, type.children)
        if (made.head !== generic.head || !typer.fits(made, type)) return []
        const pattern = typer.print(generic)
        const [key, value] = [n.arg("K"), n.arg("V")]
        const items =
          made.children.length === 1
            ? [n.arg("T")]
            : [sequence("{", key, ",", value, "}"), sequence("[", key, "]", "=", value)]
        return n.family(pattern, (written) => [
          ...parameters.flatMap((each) => n.globals(`new #(${each}): ${pattern}`, {}, written)),
          ...(adds ? items : []).map((item) =>
            n.form(
              "construction",
              `new ${written} {`,
              [words(`new ${written}`), optional("(", ")"), "{", list(item, true), "}"],
              made,
              BRACED,
            ),
          ),
        ])(made, typer)
      }),
    )
  const sequences = n.family("IEnumerable<T>", (_, type, typer) =>
    n.globals("Enumerable.Empty<#>(): IEnumerable<T>", {}, typer.print(type.children[0]!)),
  )
  return [conversions, arrays, tuples, collections, sequences]
}

/** A tuple's items and a delegate's `Invoke`. */
function ownForms(n: Notation, type: Type): Form[] {
  if (type.kind === "function") {
    const { syntax, result } = callOf(type)
    return [n.form("method", ".Invoke(", syntax, result, { member: "Invoke" })]
  }
  const items = type.kind === "tuple" ? type.children : []
  return items.map((item, at) => n.form("property", `.Item${at + 1}`, [], item, { member: `Item${at + 1}` }))
}

/** `nameof(x)`, and the calls that write to a variable. */
function bindingForms(n: Notation, bindings: ReadonlyMap<string, Type>, typer: Typer): Form[] {
  const out = (type: Type) =>
    sequence(
      "out",
      either(
        "_",
        ...[...bindings.keys()].filter((name) => typer.scope.resolve(bindings.get(name)!) === type),
      ),
    )
  const dictionaries = [...bindings.values()].flatMap((type) =>
    typer
      .views(type)
      .filter(({ name, children }) => /^I(ReadOnly)?Dictionary$/.test(name) && children.length > 0),
  )
  return [
    ...[...bindings.keys()].map((name) =>
      n.form("construction", "nameof(", ["nameof", "(", name, ")"], "string"),
    ),
    ...[...NUMBERS, "bool", "DateTime", "Guid"].map((name) =>
      n.form(
        "application",
        `${name}.TryParse(`,
        [`${name}.TryParse`, "(", n.arg("Text"), ",", out(n.type(name)), ")"],
        "bool",
      ),
    ),
    ...[...new Set(dictionaries)].map((receiver) => {
      const [key, value] = receiver.children as [Type, Type]
      const form = n.form("method", ".TryGetValue(", ["(", n.arg(key), ",", out(value), ")"], "bool")
      return { ...form, receiver, member: "TryGetValue" }
    }),
  ]
}

export function csharp(): LanguageTable {
  const oneOf = (samples: string): ClassNotation => {
    const types = samples.split("; ").map((name) => tableType("csharp", name))
    return { admits: (type, typer) => types.includes(rules.typeOf(type, typer)), samples }
  }
  const number = { admits: rules.isNumber, samples: "int" }
  const integer = { admits: rules.isInteger, samples: "int" }
  const n: Notation = new Notation("csharp", {
    T: undefined,
    U: undefined,
    K: undefined,
    V: undefined,
    Number: number,
    Operand: number,
    Third: number,
    Integer: integer,
    Bits: integer,
    Size: {
      admits: (type, typer) => typer.fits(type, n.type("long")) && (valuesOf(type)?.min ?? 0n) >= 0n,
      samples: "int",
    },
    Text: oneOf("string"),
    Real: oneOf("double; float"),
    Truth: oneOf("bool; bool?"),
    Money: oneOf("decimal"),
    Signed: oneOf("int; long; double; float; decimal; short; sbyte"),
    Summable: oneOf("int; long; double; float; decimal"),
    Value: { admits: (type) => type !== voidType && type !== nullType, samples: "int" },
    Nullish: { admits: (type, typer) => rules.present(type, typer) !== undefined },
  })
  return {
    spacing: { gap: " {1,2}", fusing: ["++", "--", "??", "?.", ">="] },
    keywords: KEYWORDS,
    basics: n.all(
      "int; string; bool; long; double; float; decimal; char; byte; short; uint; ulong; object; int?; int[]; string[]",
    ),
    forms: [
      ...literals(n),
      ...operators(n),
      ...oneForEachResult(n.globals(GLOBALS)),
      // The static `string.Concat` hides the extension method.
      ...n.members("string", "Concat(T): string", { refuses: true }),
      ...Object.entries(MEMBERS).flatMap(([receivers, signatures]) =>
        oneForEachResult(n.members(receivers, signatures)),
      ),
    ],
    families: typeSyntax(n),
    ownForms: (type) => ownForms(n, type),
    bindingForms: (bindings, typer) => bindingForms(n, bindings, typer),
    accessors: [
      {
        symbol: "?.",
        target: (type, typer) => rules.present(isOperator(type, "chain") ? type.children[0]! : type, typer),
        wrap: rules.chain,
      },
      {
        symbol: ".",
        target: (type) => (isOperator(type, "chain") ? type.children[0] : undefined),
        wrap: rules.chain,
      },
    ],
    isTargetTyped: false,
    fits: rules.fits,
    passes: rules.passes,
    inferred: rules.inferred,
    join: (left, right, _, typer) => rules.common(left, right, typer),
    views: rules.views,
  }
}
