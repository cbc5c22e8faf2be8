/** Go 1.19. */
import { compileLexeme } from "../../mask/lexeme.ts"
import {
  charConstant,
  hasRole,
  integerConstant,
  list as sliceOf,
  parametersOf,
  resultOf,
  stringConstant,
  stringType,
} from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import {
  commas,
  label,
  list,
  many,
  operand,
  optional,
  orElse,
  sequence,
  type Syntax,
  tight,
} from "../../inhabitation/syntax.ts"
import { first, type LexemeCase, Notation, words } from "../shared/notation.ts"
import type { Family, Form, LanguageTable, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { oneForEachResult, redundant } from "../shared/redundancy.ts"
import { fieldList, integerCases, type Radix, stringCharacter } from "../shared/pieces.ts"
import { LARGEST_SCALE, real, typed, whole } from "./constants.ts"
import { DURATIONS, GLOBALS, INTEGER_CONSTANTS, MEMBERS, REAL_CONSTANTS } from "./library.ts"
import * as rules from "./rules.ts"

const [OR, AND, COMPARISON, SUM, PRODUCT, UNARY] = [1, 2, 3, 4, 5, 6]

const CONVERTIBLE =
  "int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 uintptr byte rune float32 float64 string bool any []byte []rune time.Duration".split(
    " ",
  )
const RADIXES: readonly Radix[] = [
  ["", { radix: 10, separator: "_?" }],
  ["0[xX]_?", { radix: 16, separator: "_?" }],
  ["0[oO]?", { radix: 8, separator: "_?" }],
  ["0[bB]", { radix: 2, separator: "_?" }],
]
/** Small literals are known exactly, since indices are checked against each other. Shifts need 62 to 64. */
const BOUNDS = [
  ...Array.from({ length: 33 }, (_, small) => BigInt(small)),
  ...[62, 63, 64, 127, 255, 1024].map(BigInt),
  ...[15n, 16n, 20n, 31n, 32n, 63n, 64n].map((bits) => 2n ** bits - 1n),
]
const HEX = String.raw`[\da-fA-F]`
const BYTE_ESCAPES = String.raw`x${HEX}{2}|[0-3][0-7]{2}`
/** No surrogates, and nothing beyond U+10FFFF. */
const ESCAPES = String.raw`[abfnrtv\\]|${BYTE_ESCAPES}|(?:u|U0000)(?:[\da-cefA-CEF]${HEX}{3}|[dD][0-7]${HEX}{2})|U00(?:0[1-9a-fA-F]|10)${HEX}{4}`
/** Go allows a byte-order mark only at the start of a file. */
const BOM = String.raw`\ufeff`

const KEYWORDS =
  "break case chan const continue default defer else fallthrough for func go goto if import interface map package range return select struct switch type var"

function reals(): LexemeCase[] {
  const number = (digits: number) =>
    String.raw`(?:[1-9]\d{0,${digits - 1}}(?:\.\d*)?|0?\.0{0,${digits - 1}}[1-9]\d*)`
  const scaled = (digits: number, exponent: string) => String.raw`${number(digits)}[eE][+-]?${exponent}`
  const plain = String.raw`[1-9](?:_?\d){0,17}\.\d*|0?\.0{0,16}[1-9]\d*`
  return [
    [String.raw`0\.0*|\.0+`, whole({ min: 0n, max: 0n })],
    [String.raw`[1-9]\d?\.0*`, whole({ min: 1n, max: 127n })],
    [String.raw`[1-9]\d{0,8}\.0*|[1-9][eE]\+?[0-8]|1[eE]\+?9`, whole({ min: 1n, max: 2n ** 31n - 1n })],
    [String.raw`[1-9][eE]\+?(?:9|1[0-7])|1[eE]\+?18`, whole({ min: 1n, max: 2n ** 63n - 1n })],
    [`${plain}|${scaled(8, String.raw`0?\d`)}`, real(1, false)],
    [scaled(8, String.raw`[12]\d`), real(2, false)],
    [scaled(8, String.raw`(?:\d\d|[12]\d\d)`), real(LARGEST_SCALE, false)],
  ]
}

function literals(n: Notation): Form[] {
  const constant = (name: string, type: Type) => n.form("construction", name, [name], type)
  const duration = n.type("time.Duration")
  return [
    n.literal("number", [...integerCases(BOUNDS, RADIXES), ...reals()]),
    n.literal("string", [
      [
        String.raw`"${stringCharacter(`"${BOM}`, `${ESCAPES}|"`)}*"|\x60[^\x60${BOM}\x00-\x1f]*\x60`,
        stringConstant,
      ],
    ]),
    n.literal("character", [
      [String.raw`'\d'`, charConstant(48n, 57n)],
      [String.raw`'[A-Z]'`, charConstant(65n, 90n)],
      [String.raw`'[a-z]'`, charConstant(97n, 122n)],
      [String.raw`'(?:[ -&(-\[\]-~]|\\[abfnrtv\\'])'`, charConstant(1n, 127n)],
      [String.raw`'(?:[\xa0-\xff]|\\(?:${BYTE_ESCAPES}))'`, charConstant(0n, 255n)],
      [`'${stringCharacter(`'${BOM}`, ESCAPES)}'`, charConstant(0n, 0x10ffffn)],
    ]),
    n.parentheses(),
    ...redundant([
      ...INTEGER_CONSTANTS.map(([name, size]) => constant(name, integerConstant(size))),
      ...REAL_CONSTANTS.map((name) => constant(name, real(1, false))),
      ...["math.MaxFloat64", "math.SmallestNonzeroFloat64"].map((name) =>
        constant(name, real(LARGEST_SCALE, false)),
      ),
      constant("math.MaxFloat32", real(3, false)),
      ...["time.RFC3339", "time.RFC1123", "time.Kitchen"].map((name) => constant(name, stringConstant)),
      ...Object.entries(DURATIONS).map(([name, size]) =>
        constant(name, typed(duration, integerConstant(BigInt(size)))),
      ),
    ]),
  ]
}

function operators(n: Notation): Form[] {
  // The first overload guides the search to a right operand like the left. The rule decides.
  const infix = (level: number, symbols: string, left: string, rule: (symbol: string) => Rule) =>
    symbols.split(" ").flatMap((symbol) =>
      n.infix(level, symbol, `${left}, ${left}; ${left}, ${left}2`, {
        rule: rule(symbol),
        // A constant takes the type of the other operand.
        wants: ([first], aim) => [
          ...(level === PRODUCT ? [integerConstant(1n)] : []),
          ...(aim && first?.kind === "constant" ? [aim] : []),
        ],
      }),
    )
  const index = operand(rules.INDEX)
  const bounds = sequence(optional(index), ":", optional(index))
  return [
    ...redundant([
      ...["-", "+"].flatMap((symbol) => n.prefix(UNARY, symbol, "N", { rule: rules.unary(symbol) })),
      ...n.prefix(UNARY, "^", "I", { rule: rules.unary("^") }),
      ...n.prefix(UNARY, "!", "B2", { rule: first }),
      ...infix(PRODUCT, "* /", "N", rules.arithmetic),
      ...infix(PRODUCT, "% & &^", "I", rules.arithmetic),
      ...infix(PRODUCT, "<< >>", "I", rules.shift),
      ...infix(SUM, "+", "S", rules.arithmetic),
      ...infix(SUM, "-", "N", rules.arithmetic),
      ...infix(SUM, "| ^", "I", rules.arithmetic),
      ...infix(COMPARISON, "< <= > >=", "O", () => rules.ordering),
      ...infix(COMPARISON, "!=", "T", () => rules.equality),
      ...infix(AND, "&&", "B", () => rules.logical),
      ...infix(OR, "||", "B", () => rules.logical),
    ]),
    // The one way in which a search makes a constant smaller.
    n.form("binary_op", "* 0", ["*", "0"], integerConstant(0n), {
      left: "Whole",
      leftLevel: PRODUCT,
      level: PRODUCT,
      priority: -1,
    }),
    ...infix(COMPARISON, "==", "T", () => rules.equality),
    ...n.infix(COMPARISON, "==, !=", "T, nil", { rule: rules.equality }),
    n.form("indexing", "[", ["[", n.arg("K"), "]"], "V", { receiver: "map[K]V" }),
    n.form("indexing", "[", ["[", index, "]"], rules.element, { left: "Indexed" }),
    n.form("indexing", "[:]", ["[", bounds, "]"], rules.slice, { left: "Sliced" }),
  ]
}

function builtins(n: Notation): Form[] {
  const call = (name: string, syntax: Syntax[], result: Rule | string) =>
    n.form("application", `${name}(`, [name, "(", ...syntax, ")"], result, {
      wants: (given, aim) => (given.length === 0 && aim?.kind === "list" ? [aim] : []),
    })
  return redundant([
    call("len", [n.arg("Measured")], rules.length),
    call("cap", [n.arg("Reserved")], rules.length),
    call("append", [n.arg("[]V"), many(",", n.arg("V"))], rules.appended),
    call("append", [n.arg("[]V"), ",", n.arg("[]V"), "..."], rules.appended),
    call("append", [n.arg("[]byte"), ",", n.arg("string"), "..."], rules.appended),
    call("copy", [n.arg("[]V"), ",", n.arg("[]V")], (slices) =>
      slices.every(rules.isValue) ? n.type("int") : undefined,
    ),
  ])
}

function conversion(n: Notation, written: string, type: Type): Form {
  return n.form("assertion", `${written}(`, [words(written), "(", n.arg("T"), ")"], rules.conversion(type), {
    wants: () => [type],
  })
}

/** A capacity that exceeds any everyday length. */
const AMPLE = integerConstant(2n ** 20n, 2n ** 31n - 1n)
const LONGEST_ARRAY = 64
const KEY = compileLexeme([String.raw`[^"${BOM}\\\x00-\x1f\x7f]+`])

/** An element of a composite literal, which may be another without its type. */
function element(type: Type, typer: Typer): Syntax {
  // Stopping at a defined slice or map ends the recursion of `type Tree []Tree`.
  const isDefined = type.kind === "named" && rules.fieldsOf(type, typer).length === 0
  const elided = isDefined ? undefined : braces(type, typer)
  return elided ? orElse(elided, operand(type)) : operand(type)
}

/** The braces of a composite literal. Those of a map hold one entry, since only a rule can compare keys. */
function braces(type: Type, typer: Typer): Syntax | undefined {
  const shape = typer.scope.underlying(type)
  if (shape.kind === "list") return sequence("{", list(element(childAt(shape), typer), true), "}")
  if (shape.kind === "array") {
    const count = Math.min(Number(rules.leastLength(shape)), LONGEST_ARRAY)
    const item = element(childAt(shape), typer)
    const upTo = (left: number): Syntax =>
      left === 0 ? sequence() : optional(item, optional(",", upTo(left - 1)))
    return sequence("{", upTo(count), "}")
  }
  if (shape.kind === "map")
    return sequence("{", optional(operand(childAt(shape)), ":", operand(childAt(shape, 1))), "}")
  const fields = rules.fieldsOf(type, typer)
  if (fields.length === 0 && shape.name !== "struct") return undefined
  const keyed = fieldList(fields, { label: (name) => sequence(name, ":"), mayOmit: () => true })
  const inOrder = commas(fields.map((field) => operand(childAt(field))))
  // An embedded field has a position but no entry here.
  const isWhole =
    shape.kind === "record" ? fields.length === shape.children.length : typer.scope.parents(type).length === 0
  return sequence("{", isWhole && fields.length > 0 ? orElse(inOrder, keyed) : keyed, "}")
}

function mapLiteral(colon: Syntax, type: Type, typer: Typer): { syntax: Syntax; rule: Rule } {
  const [key, value] = typer.scope.underlying(type).children as [Type, Type]
  const spelled = sequence('"', tight(label(KEY)), tight('"'))
  const entry = sequence(
    typer.scope.underlying(key) === stringType ? orElse(spelled, operand(key)) : operand(key),
    colon,
    element(value, typer),
  )
  const rule: Rule = (operands) => {
    const keys = operands.filter((_, at) => operands[at + 1] === rules.AFTER_KEY)
    return rules.areDistinct(keys, key, typer) ? type : undefined
  }
  return { syntax: sequence("{", list(entry, true), "}"), rule }
}

/** What can be written with the name of a type that the scope mentions. */
function mentionedForms(n: Notation): Family {
  const colon = n.token(":", [[":", rules.AFTER_KEY]])
  const size = operand(rules.INDEX)
  return (type, typer) => {
    if (!rules.isValue(type)) return []
    const [written, shape] = [typer.print(type), typer.scope.underlying(type)]
    const name = words(written)
    const map = shape.kind === "map" ? mapLiteral(colon, type, typer) : undefined
    const body = map?.syntax ?? braces(type, typer)
    const make = (...sizes: Syntax[]) =>
      n.form("application", `make(${written}`, ["make", "(", name, ...sizes, ")"], rules.sized(type), {
        wants: () => [AMPLE],
      })
    const reading = (symbol: string) =>
      n.form(
        "application",
        symbol,
        [symbol, operand(type, UNARY)],
        ([from]) => (rules.isValue(from!) ? childAt(shape) : undefined),
        { level: UNARY },
      )
    const pointer = rules.pointerTo(type)
    return [
      ...(body ? [n.form("construction", `${written}{`, [name, body], map?.rule ?? type)] : []),
      ...(body && !map
        ? redundant([n.form("construction", `&${written}{`, ["&", name, body], pointer, { level: UNARY })])
        : []),
      ...(shape.kind === "list" ? redundant([make(",", size, optional(",", size))]) : []),
      ...(shape.kind === "map" || shape.kind === "channel" ? [make(optional(",", size))] : []),
      ...(["named", "list", "map"].includes(type.kind) || CONVERTIBLE.includes(written)
        ? [conversion(n, written, type)]
        : []),
      ...(shape.kind === "pointer" ? [reading("*")] : []),
      ...(shape.kind === "channel" && shape.name !== "send" ? [reading("<-")] : []),
      n.form("application", `new(${written})`, ["new", "(", name, ")"], pointer, { isRedundant: true }),
      n.form("assertion", `.(${written})`, [".(", name, ")"], rules.assertion(type), { left: "Interface" }),
    ]
  }
}

/** What needs an addressable operand: `&`, slicing an array, and the methods of a pointer. */
function addressForms(n: Notation): NonNullable<LanguageTable["bindingForms"]> {
  const index = operand(rules.INDEX)
  return (bindings, typer) =>
    [...bindings].flatMap(([name, type]) => {
      const shape = typer.scope.underlying(type)
      const address = (path: Syntax[], result: Type | Rule) =>
        n.form("application", `&${name}`, ["&", name, ...path], result, { level: UNARY })
      const fields = rules.fieldsOf(shape.kind === "pointer" ? childAt(shape) : type, typer)
      const methods = Object.entries(MEMBERS).filter(([receivers]) =>
        n.all(receivers).includes(rules.pointerTo(type)),
      )
      const bounds = [optional(index), ":", optional(index)]
      return [
        address([], rules.pointerTo(type)),
        ...fields.map((field) => address([`.${field.name}`], rules.pointerTo(childAt(field)))),
        ...(shape.kind === "list"
          ? [address(["[", index, "]"], rules.sized(rules.pointerTo(childAt(shape))))]
          : []),
        ...(shape.kind === "array"
          ? [
              n.form(
                "indexing",
                `[:] of ${name}`,
                [name, "[", ...bounds, "]"],
                rules.sized(sliceOf(childAt(shape)), rules.leastLength(shape)),
              ),
            ]
          : []),
        ...methods
          .flatMap(([, signatures]) => n.globals(signatures.replace(/(^\s*|\|)(?=\w)/gm, `$1${name}.`)))
          .map((form) => ({ ...form, pattern: form.pattern.slice(name.length) })),
      ]
    })
}

/** The call of a variadic function with a slice for its last arguments. */
function spreadCall(n: Notation): Family {
  return (type) => {
    const slots = type.kind === "function" ? parametersOf(type) : []
    const rest = slots.at(-1)
    if (!rest || !hasRole(rest, "rest")) return []
    const leading = slots.slice(0, -1).flatMap((slot) => [operand(slot), ","])
    return [n.form("application", "(", ["(", ...leading, operand(childAt(rest)), "...", ")"], resultOf(type))]
  }
}

export function go(): LanguageTable {
  const twice = (name: string, admits: (type: Type, typer: Typer) => boolean, samples: string) => ({
    [name]: { admits },
    [`${name}2`]: { admits, samples },
  })
  const n = new Notation("go", {
    K: undefined,
    V: undefined,
    ...twice("T", (type) => rules.isValue(type) || type.name === "null", "int; []int"),
    ...twice("N", rules.isNumber, "int"),
    ...twice("I", rules.isInteger, "int"),
    ...twice("S", rules.isSummable, "int; string"),
    ...twice("O", rules.isOrdered, "int; string"),
    ...twice("B", rules.isTruth, "bool"),
    Whole: { admits: (type) => type.kind === "constant" && type.name === "integer" },
    Interface: { admits: rules.isAbstract },
    Indexed: { admits: rules.hasShape("list", "array", "string") },
    Sliced: { admits: rules.hasShape("list", "string") },
    Measured: { admits: rules.hasShape("list", "array", "string", "map", "channel"), samples: "string" },
    Reserved: { admits: rules.hasShape("list", "array", "channel"), samples: "[]byte" },
  })
  const globals = n.globals(GLOBALS)
  const pointers = n.family("*V", (_, type, typer) => n.globals("new(#): *V", {}, typer.print(childAt(type))))
  return {
    spacing: { gap: " {1,2}", fusing: ["++", "--", "//", "/*", "<-", "<<", "&&", "&^"] },
    keywords: KEYWORDS,
    basics: n.all("int; float64; string; bool; []byte; []int; []string"),
    forms: [
      ...literals(n),
      ...operators(n),
      ...builtins(n),
      ...redundant([...globals, ...CONVERTIBLE.map((name) => conversion(n, name, n.type(name)))]),
      ...n.globals("nil: nil\ntime.Now(): time.Time"),
      ...oneForEachResult(
        Object.entries(MEMBERS).flatMap(([receiver, signatures]) => n.members(receiver, signatures)),
      ),
    ],
    families: [mentionedForms(n), pointers],
    bindingForms: addressForms(n),
    ownForms: spreadCall(n),
    hidesMembers: true,
    isTargetTyped: false,
    inferred: rules.defaultType,
    views: rules.views,
    fits: rules.fits,
  }
}
