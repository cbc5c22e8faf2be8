// The ways to read numbers and to compute with them that doodle does not have.
import { type ElemSet, elemSet, type UType } from "../../src/solver/index.ts"
import { baseTypes, elemSets } from "../base-types.ts"
import { child } from "../children.ts"
import { primitive } from "../tree.ts"

const { Bool, F32, F64, I32, U8, U32 } = baseTypes
const { decimal, integer, position, signed, size, unsigned } = elemSets
const { expr, format } = child

/** How `1.5` and `6e23` are written. */
export const DECIMAL: string = String.raw`-?\d[\d_]*(?:\.\d[\d_]*(?:[eE][+-]?\d+)?|[eE][+-]?\d+)`
const WHOLE_DECIMAL = new RegExp(`^${DECIMAL}$`)

export const isDecimal = (text: string): boolean => WHOLE_DECIMAL.test(text)

const stored = { ...baseTypes, U24: U32, I24: I32, F16: F32 }
const orders = {
  be: "highest byte first",
  le: "lowest byte first",
  xe: "in the order that `byte_order` has chosen",
}
const nouns: Readonly<Record<string, string>> = {
  U: "An unsigned integer",
  I: "A signed integer",
  F: "An IEEE 754 float",
}

/** The numbers that `f32be`, `u24le`, `u16xe` and their kin read. */
export type Stored = Exclude<keyof typeof stored, "U8" | "I8" | "Bool" | "Char" | "View" | "Text">

const read = <const Kind extends Stored, const Order extends keyof typeof orders>(kind: Kind, order: Order) =>
  primitive({
    sort: "format",
    tag: `${kind}${order}`,
    doc: `${nouns[kind[0]!]} of ${kind.slice(1)} bits, ${orders[order]}: \`${stored[kind].name}\`.`,
    children: [],
    rule: (t, self) => t.equiv(self, stored[kind as Stored]),
  })

const inEachOrder = <const Kind extends Stored>(kind: Kind) =>
  [read(kind, "be"), read(kind, "le"), read(kind, "xe")] as const

/** The reads of one size. */
export const numberReads = [
  ...inEachOrder("F16"),
  ...inEachOrder("F32"),
  ...inEachOrder("F64"),
  ...inEachOrder("U24"),
  ...inEachOrder("I24"),
  read("U16", "xe"),
  read("U32", "xe"),
  read("U64", "xe"),
  read("I16", "xe"),
  read("I32", "xe"),
  read("I64", "xe"),
] as const

const varint = <const Tag extends string>(tag: Tag, set: ElemSet, doc: string) =>
  primitive({ sort: "format", tag, doc, children: [], rule: (t, self) => t.elem(self, set) })

/** Any built-in number, whatever an extension adds to `elemSets.number`. */
const builtinNumber = elemSet(elemSets.number.members)
const float = elemSet([F32, F64], F64)

/** The sets that lose a float if an extension takes its name. */
export const floatSets: readonly ElemSet[] = [builtinNumber, float]

const unary = <const Tag extends string>(tag: Tag, from: ElemSet, to: UType | ElemSet, doc: string) =>
  primitive({
    sort: "expr",
    tag,
    doc,
    children: [expr("value")],
    rule(t, self, value) {
      if ("members" in to) t.elem(self, to)
      else t.equiv(self, to)
      t.elem(value, from)
    },
  })

const toSigned = <const To extends "I8" | "I16" | "I32" | "I64">(to: To) =>
  unary(`As${to}`, integer, baseTypes[to], `Converts any integer that is in range: \`${to}\`.`)

const shift = <const Tag extends string>(tag: Tag, symbol: string) =>
  primitive({
    sort: "expr",
    tag,
    doc: `Written \`value ${symbol} places\`, where those are integers of two types. Has the type of \`value\`.`,
    children: [expr("value"), expr("places")],
    rule(t, self, value, places) {
      t.elem(self, integer)
      t.equiv(self, value)
      t.elem(places, integer)
    },
  })

const checksum = <const Tag extends string>(tag: Tag, name: string) =>
  primitive({
    sort: "expr",
    tag,
    doc: `The ${name} of a \`[U8]\`: \`U32\`.`,
    children: [expr("bytes")],
    rule(t, self, bytes) {
      t.equiv(self, U32)
      t.projElem(bytes, U8)
    },
  })

/** For each unsigned type: itself, which is the default, and those that are wider. */
const atLeast = unsigned.members.map((type, at) => elemSet(unsigned.members.slice(at), type))

export const numbers = [
  ...numberReads,
  primitive({
    sort: "format",
    tag: "ByteOrder",
    doc: "Runs the format and all that it calls with `u16xe` and its kin big-endian if the `Bool` holds, else little-endian.",
    children: [expr("big"), format("format")],
    rule(t, self, big, inner) {
      t.equiv(self, inner)
      t.equiv(big, Bool)
    },
  }),
  varint("Uleb128", position, "Seven bits to a byte, lowest first: unsigned, `U64` by default."),
  varint(
    "Sleb128",
    signed,
    "Seven bits to a byte, lowest first, in two's complement: signed, `I64` by default.",
  ),
  varint("Vlq", size, "Seven bits to a byte, highest first, as in MIDI: a size."),
  primitive({
    sort: "format",
    tag: "BitFields",
    doc: "Written `bit_fields { a: 3, _: 5 }`. A record of so many bits each, highest first. A `_` makes no field.",
    children: [child.fields("fields", "num")],
    rule(t, self, fields) {
      t.equiv(self, t.record(fields.filter(({ label }) => label !== "_")))
      for (const { value } of fields) t.elem(value, unsigned)
      t.mark()
    },
  }),
  primitive({
    sort: "num",
    tag: "BitWidth",
    doc: "A width in `bit_fields`, from 1 to 64: an unsigned type that is wide enough, the narrowest by default.",
    children: [child.natural("bits")],
    rule(t, self, bits) {
      const set = atLeast.find(({ members }) => bits > 0 && bits <= members[0]!.width)
      if (set) t.elem(self, set)
      else t.report("literal-range", `a bit field has 1 to 64 bits, not ${bits}`)
    },
  }),

  primitive({
    sort: "expr",
    tag: "FloatLiteral",
    doc: "Written `1.5` or `6e23`: a float, `F64` by default.",
    children: [child.label("value")],
    rule(t, self, value) {
      t.elem(self, decimal)
      if (!isDecimal(value)) t.report("literal-range", `\`${value}\` is not a decimal number`)
    },
  }),
  toSigned("I8"),
  toSigned("I16"),
  toSigned("I32"),
  toSigned("I64"),
  unary("AsF32", builtinNumber, F32, "The nearest `F32` to any number."),
  unary("AsF64", builtinNumber, F64, "The nearest `F64` to any number."),
  unary(
    "Trunc",
    float,
    elemSet(integer.members, baseTypes.I64),
    "A float's whole part, which must be in range: any integer type, `I64` by default.",
  ),
  unary(
    "Zigzag",
    unsigned,
    signed,
    "Takes 0, 1, 2, 3 to 0, -1, 1, -2, as Protocol Buffers do: signed, `I64` by default.",
  ),
  primitive({
    sort: "expr",
    tag: "Xor",
    doc: "Written `left ^ right`. Both operands and the result have one integer type.",
    children: [expr("left"), expr("right")],
    operators: [{ symbol: "^", precedence: 4.5, associativity: "left" }],
    rule(t, self, left, right) {
      t.elem(self, integer)
      t.equiv(self, left)
      t.equiv(self, right)
    },
  }),
  primitive({
    sort: "expr",
    tag: "Complement",
    doc: "Written `~value`. An integer with every bit flipped, of the same type.",
    children: [expr("value")],
    operators: [{ symbol: "~", precedence: 9, associativity: "prefix" }],
    rule(t, self, value) {
      t.elem(self, integer)
      t.equiv(self, value)
    },
  }),
  shift("ShiftLeft", "<<"),
  shift("ShiftRight", ">>"),
  checksum("Crc32", "CRC-32, as in PNG, gzip and ZIP,"),
  checksum("Adler32", "Adler-32, as in zlib,"),
] as const
