// Formats that are mostly records, each described to both uvar and binary-parser, with a way to make files of it.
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

const table = (name, description, type, record) => ({
  name,
  description: `format main = { count <- u32le, rows <- repeat_count(count, row) }\n${description}`,
  parser: new Parser().uint32le("count").array("rows", { length: "count", type }),
  fileOf: (count) => file(count, record),
})

/** The formats. */
export const recordFormats = [
  table(
    "Points of three integers",
    "format row = { x <- u16le, y <- u16le, z <- u16le }",
    new Parser().uint16le("x").uint16le("y").uint16le("z"),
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
    (data, at) => {
      data.setUint8(at + 2, data.getUint8(at) % 9)
      return 3 + 4 * data.getUint8(at + 2)
    },
  ),
]
