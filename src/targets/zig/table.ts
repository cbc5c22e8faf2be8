/** Zig 0.11. */
import {
  array,
  booleanType,
  floatConstant,
  integerConstant,
  primitive,
  stringConstant,
  undefinedType,
  value,
} from "../types/forms.ts"
import { rangeOf } from "../types/numbers.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { optional } from "../../inhabitation/syntax.ts"
import { type Extras, first, Notation } from "../shared/notation.ts"
import type { Family, Form, LanguageTable, Rule } from "../shared/table.ts"
import { integerCases, type Radix, stringCharacter } from "../shared/pieces.ts"
import { redundant } from "../shared/redundancy.ts"
import * as arithmetic from "./arithmetic.ts"
import { choices } from "./choices.ts"
import { formats, LINE_ENDS, SIMPLE_ESCAPES } from "./formats.ts"
import { BITWISE, BRACED, COMPARISON, spaced } from "./layout.ts"
import { GLOBALS, MEMBERS, MORE_GLOBALS, TIME_CONSTANTS } from "./library.ts"
import { coercion, mentioned } from "./mentioned.ts"
import * as rules from "./rules.ts"
import { isFailure, mentionedSwitches, switches } from "./switch.ts"
import * as values from "./values.ts"
import { unknown } from "./unknown.ts"

const [OR, AND, SHIFT, SUM, PRODUCT, UNARY] = [1, 2, 5, 6, 7, 8]

const RADIXES: Radix[] = [
  ["", { radix: 10, separator: "_?" }],
  ["0x", { radix: 16, separator: "_?" }],
  ["0b", { radix: 2, separator: "_?" }],
  ["0o", { radix: 8, separator: "_?" }],
]
/** Small constants are told apart for indexes and shifts, and large ones by the types that hold them. */
const BOUNDS = [
  0n,
  1n,
  2n,
  3n,
  4n,
  5n,
  7n,
  9n,
  15n,
  30n,
  ...[5n, 6n, 7n, 8n, 15n, 16n, 31n, 32n, 63n, 64n].map((bits) => 2n ** bits - 1n),
]
const DIGITS = String.raw`\d(?:_?\d)*`
const EXPONENT = String.raw`[eE][+-]?\d{1,2}`
const CODE_POINT = String.raw`u\{(?:[\da-fA-F]{1,3}|[\da-cA-CefEF][\da-fA-F]{3}|1[\da-fA-F]{4})\}`
const ESCAPES = String.raw`${SIMPLE_ESCAPES}|x[\da-fA-F]{2}|${CODE_POINT}`

const KEYWORDS =
  "addrspace align allowzero and anyframe anytype asm async await break callconv catch comptime const continue defer else enum errdefer error export extern fn for if inline linksection noalias noinline nosuspend opaque or orelse packed pub resume return struct suspend switch test threadlocal try union unreachable usingnamespace var volatile while"

const aimed: Form["wants"] = (_, aim) => (aim ? [aim] : [])

function literals(n: Notation): Form[] {
  const constants = (names: string, type: Type | string) =>
    names.split(" ").map((name) => n.form("construction", name, [name], type))
  return [
    n.literal(
      "number",
      [
        ...integerCases(BOUNDS, RADIXES),
        [String.raw`0\.0+(?:_?0)*(?:${EXPONENT})?`, values.ANY_FLOAT],
        [
          String.raw`(?:0\.${DIGITS}|[1-9](?:_?\d)*\.${DIGITS})(?:${EXPONENT})?|[1-9](?:_?\d)*${EXPONENT}`,
          floatConstant,
        ],
      ],
      { level: BRACED },
    ),
    n.literal("character", [
      [String.raw`'(?:[ -&(-\[\]-~]|\\${SIMPLE_ESCAPES})'`, integerConstant(1n, 127n)],
      [String.raw`'\\x[\da-fA-F]{2}'`, integerConstant(0n, 255n)],
      [String.raw`'(?:[\u00a0-\u2027\u202a-\u{10ffff}]|\\${CODE_POINT})'`, integerConstant(0n, 0x10ffffn)],
    ]),
    n.literal("string", [
      ['""', values.known(values.TERMINATED)],
      [`"${stringCharacter(`"${LINE_ENDS}`, ESCAPES)}+"`, stringConstant],
    ]),
    ...constants("true false", values.known(booleanType)),
    ...constants("std.ascii.whitespace", values.known(n.type("[6]u8"))),
    ...constants("null", "null"),
    ...constants("undefined", undefinedType),
    ...constants("std.math.pi std.math.tau std.math.e std.math.sqrt2", floatConstant),
    ...redundant(TIME_CONSTANTS.flatMap(([names, type]) => constants(names, type))),
    n.parentheses(),
    ...n.items(".{", n.arg("T"), "}", rules.anonymous, { level: BRACED, ...rules.itemsOfAim }),
  ]
}

function operators(n: Notation): Form[] {
  const { binary, wrapping } = arithmetic
  const infix = spaced.bind(undefined, n)
  const numeric: Extras = {
    wants: ([left], aim) =>
      left && values.isUntypedNumber(left) && aim && values.isNumber(aim) ? [aim] : [],
  }
  const compared = { leftLevel: BITWISE }
  return [
    ...n.prefix(UNARY, "!", "bool", { rule: rules.logical }),
    ...n.prefix(UNARY, "-", "N", {
      rule: arithmetic.negation,
      wants: (_, aim) => [...(aim ? [aim] : []), integerConstant(0n), n.type("i32")],
    }),
    ...n.prefix(UNARY, "-%", "R", { rule: first }),
    ...n.prefix(UNARY, "~", "I", { rule: arithmetic.complement, wants: aimed }),
    ...n.prefix(UNARY, "&", "T", {
      rule: rules.address,
      wants: (_, aim, typer) => {
        const target = aim && values.payloadOf(aim, typer)
        return target?.kind === "slice"
          ? [array(childAt(target), value("0"))]
          : target?.kind === "pointer"
            ? target.children
            : []
      },
    }),
    ...infix(PRODUCT, "*", "N, M", binary(arithmetic.PRODUCT), numeric),
    ...infix(PRODUCT, "*%, *|", "I, J", binary(wrapping(arithmetic.PRODUCT))),
    ...infix(PRODUCT, "/", "N, M", binary(arithmetic.QUOTIENT), {
      wants: ([left]) => (values.isFloat(left!) ? [floatConstant] : []),
    }),
    ...infix(PRODUCT, "%", "I, J", binary(arithmetic.REMAINDER)),
    ...infix(PRODUCT, "**", "L, J", ([text, count]) =>
      count!.kind === "constant" && rangeOf(count!)!.min > 0n && rangeOf(count!)!.max < 256n
        ? text
        : undefined,
    ),
    ...infix(SUM, "+", "N, M", binary(arithmetic.SUM), numeric),
    ...infix(SUM, "-", "N, M", binary(arithmetic.DIFFERENCE), { wants: () => [integerConstant(0n)] }),
    ...infix(SUM, "+%, +|", "I, J", binary(wrapping(arithmetic.SUM))),
    ...infix(SUM, "-%, -|", "I, J", binary(wrapping(arithmetic.DIFFERENCE))),
    ...infix(SUM, "++", "L, L", first, { wants: () => [stringConstant] }),
    ...infix(
      SHIFT,
      "<<",
      "I, T",
      arithmetic.shift((number, amount) => number << amount),
    ),
    ...infix(
      SHIFT,
      ">>",
      "I, T",
      arithmetic.shift((number, amount) => number >> amount),
    ),
    ...infix(BITWISE, "&, |, ^", "I, J", binary(arithmetic.BITWISE)),
    ...["==", "!=", "<", "<=", ">", ">="].flatMap((symbol) =>
      infix(COMPARISON, symbol, "N, M", arithmetic.comparison(symbol), {
        ...compared,
        wants: ([left]) => [values.valueOf(left!)],
      }),
    ),
    ...infix(COMPARISON, "==, !=", "C, U", rules.equality, {
      ...compared,
      wants: ([left]) => rules.comparands(left!),
    }),
    ...infix(AND, "and", "bool, bool", rules.logical),
    ...infix(OR, "or", "bool, bool", rules.logical),
    n.form("assertion", ".?", [".?"], "T", { receiver: "?T" }),
    ...["*P", "*const P"].map((receiver) => n.form("assertion", ".*", [".*"], "P", { receiver })),
    n.form("property", ".len", [], rules.length, { receiver: "S", member: "len" }),
    n.form("indexing", "[", ["[", n.arg("usize"), "]"], rules.element, { receiver: "S" }),
    n.form("indexing", "[..]", ["[", n.arg("usize"), "..", optional(n.arg("usize")), "]"], rules.slice, {
      receiver: "S",
    }),
  ]
}

/** The builtins and functions that take values of any type. */
function builtins(n: Notation): Form[] {
  const { binary, rounding } = arithmetic
  const ruled = (signatures: string, result: Rule, extras?: Extras) =>
    n.globals(`${signatures}: T`, { result, ...extras })

  const towardsAim = { wants: aimed }
  const casting =
    (name: string): Rule =>
    ([from]) =>
      values.knownIf(values.isKnown(from!), values.cast(name))
  const signed =
    (rule: (type: Type) => Type): Rule =>
    ([type]) =>
      rangeOf(type!)!.min < 0n ? rule(type!) : undefined
  return [
    ...["i8", "i16", "u16", "i128", "u128"].map((name) => coercion(n, name, n.type(name))),
    ...ruled("@min(N, M)", arithmetic.extremum(false), towardsAim),
    ...ruled("@max(N, M)", arithmetic.extremum(true), towardsAim),
    ...ruled("@divTrunc|@divFloor(N, M)", binary(rounding(arithmetic.QUOTIENT)), towardsAim),
    ...ruled("@divExact(R, J)", binary(rounding(arithmetic.QUOTIENT))),
    ...ruled("@mod|@rem(N, M)", binary(rounding(arithmetic.REMAINDER)), towardsAim),
    ...ruled(
      "@sqrt|@fabs|@floor|@ceil|@round|@trunc|@sin|@cos|@tan|@exp|@exp2|@log|@log2|@log10(F)",
      arithmetic.ofFloat,
      towardsAim,
    ),
    ...ruled(
      "std.math.sqrt|std.math.fabs|std.math.floor|std.math.ceil|std.math.round|std.math.trunc(G)",
      first,
    ),
    ...ruled("std.math.sin|std.math.cos|std.math.tan|std.math.exp|std.math.log2|std.math.log10(G)", first),
    ...n.globals(
      "std.math.isNan|std.math.isInf|std.math.isFinite(G): bool\nstd.math.isPowerOfTwo(R): bool\nstd.math.order(R, M): std.math.Order",
    ),
    ...ruled("std.math.clamp(Q, N, M)", ([type, ...limits], typer) =>
      limits.every((limit) => values.peerOf(type!, limit, typer) === type) ? type : undefined,
    ),
    ...ruled(
      "std.math.absInt(R)",
      signed((type) => makeType("result", "", [type, n.type("error{Overflow}")])),
    ),
    ...ruled(
      "std.math.absCast(R)",
      signed((type) => primitive(`u${values.bitsOf(type)}`)),
    ),
    ...redundant([
      ...ruled(
        "std.math.asin|std.math.acos|std.math.atan|std.math.sinh|std.math.cosh|std.math.tanh|std.math.cbrt|std.math.exp2|std.math.log1p(G)",
        first,
      ),
      ...n.globals(
        "std.math.signbit|std.math.isNormal|std.math.isPositiveInf|std.math.isNegativeInf(G): bool",
      ),
      ...ruled("std.math.sign(Q)", ([type]) =>
        values.isFloat(type!) || rangeOf(type!)!.min < 0n ? type : undefined,
      ),
      ...ruled("std.math.log2|std.math.log10(Unsigned)", first),
      ...ruled("std.math.gcd(Unsigned, R)", ([left, right]) => (left === right ? left : undefined), {
        wants: (given) => given,
      }),
      ...ruled("@byteSwap|@bitReverse(Unsigned)", first),
      ...ruled(
        "std.meta.eql(T, U)",
        ([left, right]) => (left === right && rules.isPlain(left!) ? booleanType : undefined),
        { wants: (given) => (given.length > 0 ? given : [values.USIZE]), gives: booleanType },
      ),
    ]),
    ...ruled("@popCount|@clz|@ctz(R)", ([type]) => primitive(`u${values.bitsOf(type!).toString(2).length}`)),
    ...ruled("@errorName(anyerror)", rules.errorName),
    ...ruled("@intFromBool(bool)", ([truth]) =>
      values.hasType(truth!) ? values.knownIf(values.isKnown(truth!), primitive("u1")) : undefined,
    ),
    ...ruled("@intCast(I)", ([from]) => (values.isKnown(from!) ? undefined : values.cast("integer")), {
      wants: () => [values.USIZE],
    }),
    ...ruled("@intFromFloat(G)", casting("integer")),
    ...ruled("@floatFromInt(I)", casting("float"), { wants: () => [values.USIZE] }),
    ...ruled("@floatCast(F)", casting("float")),
    ...ruled("@truncate(R)", ([from]) => values.cast("truncate", from)),
    ...ruled("@bitCast(Q)", ([from]) => values.cast("bits", from)),
  ]
}

export function zig(): LanguageTable {
  const runtime = (admits: (type: Type) => boolean, samples: string) => ({
    admits: (type: Type) => values.isRuntime(type) && admits(type),
    samples,
  })
  const n = new Notation("zig", {
    ...Object.fromEntries(["T", "U", "K", "V"].map((name) => [name, undefined])),
    N: { admits: values.isNumber },
    M: { admits: values.isNumber },
    I: { admits: values.isInteger },
    J: { admits: values.isInteger },
    F: { admits: values.isFloat, samples: "f64" },
    G: runtime((type) => ["f32", "f64"].includes(type.name), "f64; f32"),
    R: runtime((type) => values.isInteger(type) && values.bitsOf(type) >= 8, "i32; usize"),
    Q: runtime(values.isNumber, "i32; usize; u8; f64"),
    C: { admits: rules.isEquatable },
    P: { admits: (type) => type.kind !== "function" && type.name !== "anyopaque" },
    S: { admits: (type) => values.sequenceOf(type) !== undefined },
    L: { admits: (type) => type === stringConstant },
    Failure: { admits: isFailure },
    Unsigned: runtime((type) => values.isInteger(type) && /^u(?:8|16|32|64|size)$/.test(type.name), "usize"),
    O: { admits: (type) => type.kind === "optional" },
    E: { admits: (type) => type.kind === "result" },
  })
  return {
    spacing: { gap: " {1,2}", fusing: [], mayBreak: () => true },
    keywords: KEYWORDS,
    unknown,
    // The constant 1 is first because a search can use it with any number, and divide by it.
    basics: [values.ONE, ...n.all("i32; i64; u8; u32; u64; usize; f32; f64; bool; []const u8; []u8")],
    forms: [
      ...literals(n),
      ...operators(n),
      ...builtins(n),
      ...formats(n),
      ...choices(n),
      ...switches(n),
      ...n.globals(GLOBALS),
      ...redundant(n.globals(MORE_GLOBALS)),
      ...Object.entries(MEMBERS).flatMap(([receiver, signatures]) => n.members(receiver, signatures)),
    ],
    families: [...mentioned(n), mentionedSwitches(n)].map(
      (family): Family =>
        (type, typer) =>
          type.kind === "constant" ? [] : family(type, typer),
    ),
    isTargetTyped: false,
    sizeLimit: 8,
    nameType: (declared, typer) => typer.scope.resolve(declared),
    inferred: values.valueOf,
    // A pointer has the members of its target, but is not unwrapped or followed twice.
    views: (type, _, typer) => {
      const target = values.isSinglePointer(type) ? typer.scope.resolve(childAt(type)) : undefined
      return [
        typer.scope.resolve(type),
        ...(target && !["optional", "pointer", "slice", "array"].includes(target.kind) ? [target] : []),
      ]
    },
    fits: values.fits,
    passes: (from, to) => (from === undefinedType ? false : to === values.UNCHECKED ? true : undefined),
  }
}
