// Formats that are mostly records, each described to uvar, binary-parser and Kaitai Struct, with a way to make files of it.
import { Parser } from "binary-parser"

/** A count and then that many records, each of which `record` writes over bytes that look random. */
function file(count, record) {
  const bytes = Uint8Array.from({ length: 64 * count }, (_, at) => Math.imul(at * at + at, 0x9e3779b1) >>> 24)
  const data = new DataView(bytes.buffer)
  data.setUint32(0, count, true)
  let at = 4
  for (let index = 0; index < count; index++) at += record(data, at)
  return bytes.slice(0, at)
}

/** Kaitai Struct's fields, each from its name and its type, or all its keys. */
const seq = (fields) => ({
  seq: Object.entries(fields).map(([id, type]) =>
    typeof type === "string" ? { id, type } : { id, ...type },
  ),
})

const repeated = (type) => ({ type, repeat: "expr", "repeat-expr": "count" })

const table = (name, description, type, fields, record) => ({
  name,
  description: `format main = { count <- u32le, rows <- repeat_count(count, row) }\n${description}`,
  parser: new Parser().uint32le("count").array("rows", { length: "count", type }),
  ksy: {
    meta: { id: "table" },
    ...seq({ count: "u4le", rows: repeated("row") }),
    types: { row: seq(fields), point: seq({ x: "s2be", y: "s2be" }) },
  },
  fileOf: (count) => file(count, record),
})

/** The formats. */
export const recordFormats = [
  table(
    "Points of three integers",
    "format row = { x <- u16le, y <- u16le, z <- u16le }",
    new Parser().uint16le("x").uint16le("y").uint16le("z"),
    { x: "u2le", y: "u2le", z: "u2le" },
    () => 6,
  ),
  table(
    "ELF64 symbols",
    "format row = { name <- u32le, info <- u8, other <- u8, section <- u16le, value <- u64le, size <- u64le }",
    new Parser()
      .uint32le("name")
      .uint8("info")
      .uint8("other")
      .uint16le("section")
      .uint64le("value")
      .uint64le("size"),
    { name: "u4le", info: "u1", other: "u1", section: "u2le", value: "u8le", size: "u8le" },
    () => 24,
  ),
  table(
    "Nested records",
    `format row = { id <- u32be, from <- point, to <- point, weight <- u8 }
     format point = { x <- i16be, y <- i16be }`,
    new Parser()
      .uint32be("id")
      .nest("from", { type: new Parser().int16be("x").int16be("y") })
      .nest("to", { type: new Parser().int16be("x").int16be("y") })
      .uint8("weight"),
    { id: "u4be", from: "point", to: "point", weight: "u1" },
    () => 13,
  ),
  table(
    "Packets with payloads",
    `format row = {
       source <- u16be, target <- u16be, sequence <- u32be, length <- u16be, checksum <- u16be,
       payload <- repeat_count(length, u8),
     }`,
    new Parser()
      .uint16be("source")
      .uint16be("target")
      .uint32be("sequence")
      .uint16be("length")
      .uint16be("checksum")
      .buffer("payload", { length: "length" }),
    {
      source: "u2be",
      target: "u2be",
      sequence: "u4be",
      length: "u2be",
      checksum: "u2be",
      payload: { size: "length" },
    },
    (data, at) => {
      data.setUint16(at + 8, data.getUint8(at) % 48)
      return 12 + data.getUint16(at + 8)
    },
  ),
  table(
    "Glyphs with counted points",
    `format row = { code <- u16be, count <- u8, points <- repeat_count(count, { x <- i16be, y <- i16be }) }`,
    new Parser()
      .uint16be("code")
      .uint8("count")
      .array("points", { length: "count", type: new Parser().int16be("x").int16be("y") }),
    { code: "u2be", count: "u1", points: repeated("point") },
    (data, at) => {
      data.setUint8(at + 2, data.getUint8(at) % 9)
      return 3 + 4 * data.getUint8(at + 2)
    },
  ),
]
