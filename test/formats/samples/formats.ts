// Small formats, each with a writer that knows nothing of its description. «» marks what is cut out to make a hole.
import { be, type Bytes, type Dice, le } from "./support.ts"

export interface Case {
  readonly source: string
  write(dice: Dice): Bytes
}

const up = (size: number, unit: number): number => Math.ceil(size / unit) * unit

/** A format whose header is some fields, and whose body is so many bytes. */
const sized = (fields: string, size: string, write: (dice: Dice) => [Bytes, number]): Case => ({
  source: `format main = { ${fields}, data <- repeat_count(«${size}», u8) }`,
  write(dice) {
    const [header, length] = write(dice)
    return [header, dice.noise(length)]
  },
})

/** A list of records that nothing frames, so that a wrong length shows only much later. */
const listed = (record: string, write: (dice: Dice) => Bytes): Case => ({
  source: `format record = ${record}\nformat main = repeat(record)`,
  write: (dice) => dice.times(dice.between(2, 6), () => write(dice)),
})

export const cases: Readonly<Record<string, Case>> = {
  "a product that overflows its bytes": sized(
    "rows <- u8, columns <- u8, id <- u16be",
    "as_u32(rows) * as_u32(columns)",
    (d) => {
      const [rows, columns] = [d.between(1, 30), d.between(1, 30)]
      return [[rows, columns, d.noise(2)], rows * columns]
    },
  ),
  "a size with an odd header": sized("id <- u32be, size <- u32be", "size - 137", (d) => {
    const length = d.between(0, 900)
    return [[d.noise(4), be(4, length + 137)], length]
  }),
  "a line": sized("n <- u16le", "as_u32(n) * 13 + 41", (d) => {
    const n = d.between(0, 40)
    return [le(2, n), n * 13 + 41]
  }),
  "a whole padded bitmap": sized(
    "width <- u32le, height <- u32le",
    "(width * 3 + 3) / 4 * 4 * height",
    (d) => {
      const [width, height] = [d.between(1, 25), d.between(1, 9)]
      return [[le(4, width), le(4, height)], up(width * 3, 4) * height]
    },
  ),
  "packed bits": sized("width <- u32le, depth <- u32le", "(width * depth + 7) / 8", (d) => {
    const [width, depth] = [d.between(1, 90), d.between(1, 12)]
    return [[le(4, width), le(4, depth)], Math.ceil((width * depth) / 8)]
  }),
  "two tables": sized("a <- u32le, b <- u32le", "a * 6 + b * 10", (d) => {
    const [a, b] = [d.between(0, 20), d.between(0, 20)]
    return [[le(4, a), le(4, b)], a * 6 + b * 10]
  }),
  "a nibble of words": sized("first <- u8", "(first & 15) * 4", (d) => {
    const first = d.between(0, 255)
    return [[first], (first % 16) * 4]
  }),
  "a power of two": sized("packed <- u8", "6 << as_u32(packed & 7)", (d) => {
    const packed = d.between(0, 255)
    return [[packed], 6 * 2 ** (packed % 8)]
  }),
  "a large file": {
    source: `format main = { _ <- "SND", size <- u32le, rate <- u32le, samples <- repeat_count(«(size - 44) / 2», i16le), _ <- "END" }`,
    write(d) {
      const count = d.between(1000, 4000)
      return ["SND", le(4, 2 * count + 44), le(4, 8000), d.noise(2 * count), "END"]
    },
  },
  "padded rows": {
    source:
      "format main = { width <- u32le, height <- u32le, rows <- repeat_count(height, repeat_count(«(width * 3 + 3) / 4 * 4», u8)) }",
    write(d) {
      const [width, height] = [d.between(1, 30), d.between(1, 5)]
      return [le(4, width), le(4, height), d.noise(up(width * 3, 4) * height)]
    },
  },
  "rows and their width": {
    source:
      "format main = { width <- u16le, height <- u16le, rows <- repeat_count(«height», repeat_count(«(width + 7) / 8», u8)) }",
    write(d) {
      const [width, height] = [d.between(1, 90), d.between(1, 9)]
      return [le(2, width), le(2, height), d.noise(Math.ceil(width / 8) * height)]
    },
  },
  "unframed boxes": listed("{ size <- u32be, kind <- u32be, data <- slice(«size - 8», repeat(u8)) }", (d) => {
    const length = d.between(0, 40)
    return [be(4, length + 8), d.noise(4 + length)]
  }),
  "unframed padded names": listed(
    "{ length <- u8, name <- repeat_count(«(length + 3) / 4 * 4», u8) }",
    (d) => {
      const length = d.between(1, 30)
      return [length, d.noise(up(length, 4))]
    },
  ),
  "padding after a name": listed(
    "{ length <- u16le, name <- repeat_count(length, u8), pad <- repeat_count(«(4 - length % 4) % 4», 0) }",
    (d) => {
      const length = d.between(1, 30)
      return [le(2, length), d.noise(length), d.times(up(length, 4) - length, () => 0)]
    },
  ),
  "a flag": listed("{ flags <- u8, id <- u16be, extra <- maybe(«flags & 0x20 != 0», u32be) }", (d) => {
    const flags = d.between(0, 255)
    return [flags, d.noise(flags & 0x20 ? 6 : 2)]
  }),
  "a range of kinds": listed(
    '{ _ <- "R", kind <- u8, extra <- maybe(«kind >= 3 && kind < 6», u16be), _ <- ";" }',
    (d) => {
      const kinds = d.times(3, () => d.between(0, 8))
      return kinds.map((kind) => ["R", kind, d.noise(kind >= 3 && kind < 6 ? 2 : 0), ";"])
    },
  ),
  "a tag": listed(
    '{ tag <- text(repeat_count(2, u8), ascii), value <- if «tag == "LG"» { u32be } else { map(u8, n => as_u32(n)) } }',
    (d) => {
      const tag = ["LG", "SM", "XS", "ID"][d.between(0, 3)]!
      return [tag, d.noise(tag === "LG" ? 4 : 1)]
    },
  ),
  "an end marker": {
    source:
      "format main = { items <- repeat_until_last(item => «item.kind == 9», { kind <- u8, value <- u16be }), sum <- u32be }",
    write: (d) => [
      d.times(d.between(0, 5), () => [[1, 4, 12, 200][d.between(0, 3)]!, d.noise(2)]),
      9,
      d.noise(6),
    ],
  },
  "a count in a slice in a definition": {
    source: `format table(size) = { version <- u16be, rows <- repeat_count(«(size - 2) / 6», (u16be, u32be)) }
format main = repeat({ size <- u16be, table <- slice(size, table(size)) })`,
    write: (d) =>
      d.times(d.between(1, 3), () => {
        const rows = d.between(0, 9)
        return [be(2, 2 + 6 * rows), d.noise(2 + 6 * rows)]
      }),
  },
  "offsets from a base": {
    source: `format entry(base) = { at <- u16le, size <- u16le, data <- with_relative_offset(0, «base + at», repeat_count(«size», u8)) }
format main = { base <- u16le, count <- u8, entries <- repeat_count(count, entry(base)), _ <- skip_remainder }`,
    write(d) {
      const sizes = d.times(d.between(1, 4), () => d.between(1, 20))
      const starts = sizes.map((_, at) => sizes.slice(0, at).reduce((a, b) => a + b, 0))
      const entries = sizes.map((size, at) => [le(2, starts[at]!), le(2, size)])
      return [le(2, 3 + 4 * sizes.length), sizes.length, entries, sizes.map((size) => d.noise(size))]
    },
  },
  "an offset in sectors": {
    source: `format main = { sector <- u8, footer <- with_relative_offset(0, «as_u32(sector) * 24 + 5», { _ <- "FT", n <- u8 }), rest <- repeat(u8) }`,
    write(d) {
      const sector = d.between(1, 12)
      return [sector, d.noise(sector * 24 + 4), "FT", d.noise(d.between(1, 30))]
    },
  },
  "three counts in a row": {
    source: `format main = { a <- u8, b <- u8, c <- u8, xs <- repeat_count(«b», u16be), ys <- repeat_count(«c * 2», u32be), zs <- repeat_count(«a», u24be) }`,
    write(d) {
      const [a, b, c] = [d.between(0, 20), d.between(0, 20), d.between(1, 20)]
      return [a, b, c, d.noise(2 * b + 8 * c + 3 * a)]
    },
  },
  "a slice, a count and a flag": listed(
    '{ _ <- "CK", size <- u16be, flags <- u8, body <- slice(«size - 5», repeat_count(«(size - 5) / 3», u24be)), sum <- maybe(«flags & 4 != 0», u16be) }',
    (d) => {
      const [count, flags] = [d.between(0, 12), d.between(0, 255)]
      return ["CK", be(2, 3 * count + 5), flags, d.noise(3 * count + (flags & 4 ? 2 : 0))]
    },
  ),
  "the widths of two counts": {
    source:
      "format main = { a <- «u16le», b <- «u32be», xs <- repeat_count(a, u8), ys <- repeat_count(b, u16be) }",
    write(d) {
      const [a, b] = [d.between(200, 600), d.between(200, 400)]
      return [le(2, a), be(4, b), d.noise(a + 2 * b)]
    },
  },
  "a read and the count that it gives": {
    source: "format main = { size <- «u24le», words <- repeat_count(«size / 4», u32be) }",
    write(d) {
      const count = d.between(1, 200)
      return [le(3, 4 * count), d.noise(4 * count)]
    },
  },
  "a repetition of a definition": {
    source: `format point = { x <- u16be, y <- u16be, z <- u8 }\nformat label = { _ <- "L", n <- u8 }
format main = { count <- u8, points <- «repeat_count(count, point)», labels <- «repeat(label)» }`,
    write(d) {
      const count = d.between(0, 9)
      return [count, d.noise(5 * count), d.times(d.between(1, 4), () => ["L", d.noise(1)])]
    },
  },
  "a definition with an argument": {
    source: `format name(length) = text(repeat_count(length, u8), ascii)\nformat main = { size <- u8, name <- «name(size - 1)», end <- 0 }`,
    write(d) {
      const length = d.between(1, 20)
      return [length + 1, d.times(length, () => d.between(97, 122)), 0]
    },
  },
  "a hole in a generic definition": {
    source: `format list(format n, format x) = do { last <- n, repeat_count(«last + 1», x) }
format main = { a <- list(u8, u16be), b <- list(u32le, u8) }`,
    write(d) {
      const [a, b] = [d.between(0, 9), d.between(0, 30)]
      return [a, d.noise(2 * a + 2), le(4, b), d.noise(b + 1)]
    },
  },
}

/** A case's description, whole and with holes. */
export function versionsOf({ source }: Case): { whole: string; holed: string } {
  let count = 0
  return { whole: source.replace(/[«»]/g, ""), holed: source.replace(/«[^»]*»/g, () => `?hole${count++}`) }
}
