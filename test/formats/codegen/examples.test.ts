import { execFileSync, spawnSync } from "node:child_process"
import { mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { constants, gzipSync, inflateSync } from "node:zlib"
import * as cborg from "cborg"
import fc from "fast-check"
import { PNG } from "pngjs"
import { expect, test } from "vitest"
import { WaveFile } from "wavefile"
import { scratchFolder } from "../../scratch.ts"
import { compilerErrors, decoders, example } from "./support.ts"

const names = ["png", "gzip", "tar", "wav", "elf64", "cbor"] as const
type Name = (typeof names)[number]
const formats = new Map(names.map((name) => [name, decoders(example(`${name}.uvar`))]))

function decoded<T>(name: Name, bytes: Uint8Array): T {
  const { value, error, warnings } = formats.get(name)!.decode(bytes)
  expect([error, warnings]).toEqual([undefined, []])
  return value as T
}

const text = (bytes: Uint8Array): string => Buffer.from(bytes).toString("utf8")
const output = (command: string, ...args: string[]): Buffer =>
  execFileSync(command, args, { env: { ...process.env, LC_ALL: "C" } })

const folder = scratchFolder()

const prose = readFileSync(`${import.meta.dirname}/../../../examples/deflate.uvar`)

interface Tagged<T = unknown> {
  tag: string
  value: T
}

function pngFile(): Buffer {
  const image = new PNG({ width: 5, height: 3 })
  image.data.set(prose.subarray(0, 60))
  image.gamma = 0.45455
  return PNG.sync.write(image, { filterType: 0 })
}

test("PNG: the header, gamma and pixels are those that pngjs reads", () => {
  const { width, height, depth, colorType, gamma, data } = PNG.sync.read(pngFile())
  const { header, chunks } = decoded<{ header: object; chunks: { data: Tagged }[] }>("png", pngFile())
  expect(header).toMatchObject({ width, height, bit_depth: depth, colour_type: colorType, row_bytes: 20n })
  expect(chunks.map((chunk) => chunk.data.tag)).toEqual(["Gamma", "ImageData"])
  expect((chunks[0]!.data.value as number) / 100_000).toBe(gamma)
  const rows = inflateSync(chunks[1]!.data.value as Uint8Array)
  expect(Buffer.from(rows.filter((_, at) => at % 21 !== 0))).toEqual(data)
})

test.each([
  ["stored", { level: 0 }],
  ["fixed", { strategy: constants.Z_FIXED }],
  ["dynamic", { level: 9 }],
  ["many small", { memLevel: 1 }],
])("gzip: %s blocks give back what zlib compressed", (_, options) => {
  const contents = [Buffer.concat([prose, Buffer.alloc(30_000), prose]), Buffer.alloc(0)]
  const file = Buffer.concat(contents.map((each) => gzipSync(each, options)))
  const members = decoded<{ data: Uint8Array }[]>("gzip", file)
  expect(members.map(({ data }) => text(data))).toEqual(contents.map(text))
})

function tarFile(...options: string[]): Buffer {
  const root = mkdtempSync(join(folder, "tar-"))
  mkdirSync(join(root, "docs"))
  writeFileSync(join(root, "docs/é.txt"), prose.subarray(0, 700))
  writeFileSync(join(root, "empty"), "")
  symlinkSync("empty", join(root, "link"))
  return output("tar", ...options, "-b", "1", "-cf", "-", "-C", root, "docs", "empty", "link")
}

test.each([[[]], [["--format=ustar"]]])("tar: the entries are those that `tar %s` wrote", (options) => {
  type Entry = { header: { name: Uint8Array; link: Uint8Array; kind: Tagged }; data: Uint8Array }
  const entries = decoded<Entry[]>("tar", tarFile(...options)).filter(
    ({ header }) => header.kind.tag !== "Other",
  )
  expect(
    entries.map(({ header, data }) => [text(header.name), header.kind.tag, text(header.link), text(data)]),
  ).toEqual([
    ["docs/", "Directory", "", ""],
    ["docs/é.txt", "File", "", text(prose.subarray(0, 700))],
    ["empty", "File", "", ""],
    ["link", "SymbolicLink", "empty", ""],
  ])
})

function wavFile(depth: number, samples: number[]): Uint8Array {
  const wav = new WaveFile()
  wav.fromScratch(1, 8000, String(depth), samples)
  wav.setTag("INAM", "odd")
  return wav.toBuffer()
}

test.each([8, 16, 24, 32])("WAV: %i-bit samples are those that wavefile wrote", (depth) => {
  const samples = depth === 8 ? [0, 1, 255] : [-(2 ** (depth - 1)), -1, 2 ** (depth - 1) - 1]
  type Wav = { encoding: object; samples: Tagged<number[]>; trailing: { id: number[] }[] }
  const wav = decoded<Wav>("wav", wavFile(depth, samples))
  expect(wav.encoding).toMatchObject({ channels: 1, sample_rate: 8000, bits_per_sample: depth })
  expect([wav.samples.tag, [...wav.samples.value]]).toEqual([`Pcm${depth}`, samples])
  expect(wav.trailing.map(({ id }) => String.fromCharCode(...id))).toEqual(["LIST"])
})

const BINARY = "/bin/true"
const hasElf = process.platform === "linux" && spawnSync("readelf", ["-h", BINARY]).stdout?.includes("ELF64")

test.runIf(hasElf)(
  "ELF64: the sections and symbols of a system's binary are those that readelf lists",
  () => {
    type Symbols = Tagged<{ name: Uint8Array; size: bigint }[]>
    type Section = { name: Uint8Array; header: { offset: bigint; size: bigint }; contents: Symbols }
    const { sections } = decoded<{ sections: Section[] }>("elf64", readFileSync(BINARY))
    const rows = (flag: string, row: RegExp): string[][] =>
      Array.from(text(output("readelf", "-W", flag, BINARY)).matchAll(row), ([, ...cells]) => cells)

    expect(sections.slice(1).map(({ name, header }) => [text(name), header.offset, header.size])).toEqual(
      rows("-S", /\] (\S+) +\S+ +\w{16} (\w+) (\w+)/g).map(([name, ...numbers]) => [
        name,
        ...numbers.map((hex) => BigInt(`0x${hex}`)),
      ]),
    )
    const symbols = sections.find(({ name }) => text(name) === ".dynsym")!.contents.value
    expect(symbols.map(({ size, name }) => [String(size), text(name)])).toEqual(
      rows("--dyn-syms", /^ *\d+: \w{16} +(\d+)(?: +\S+){4} ?([^@\n]*)/gm),
    )
  },
)

/** What cborg makes of an item. */
function plain({ tag, value }: Tagged): unknown {
  const pairs = value as { key: Tagged; value: Tagged }[]
  const conversions: Record<string, () => unknown> = {
    Unsigned: () => Number(value),
    Negative: () => -1 - Number(value),
    Text: () => text(value as Uint8Array),
    Array: () => (value as Tagged[]).map(plain),
    Map: () => Object.fromEntries(pairs.map((pair) => [plain(pair.key), plain(pair.value)])),
    Null: () => null,
  }
  return tag in conversions ? conversions[tag]!() : value
}

test("CBOR: an item is what cborg reads", () => {
  const { item } = fc.letrec((tie) => ({
    item: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(
        fc.maxSafeInteger(),
        fc.string({ unit: "grapheme" }),
        fc.uint8Array(),
        fc.constantFrom(true, false, null),
      ),
      fc.array(tie("item"), { maxLength: 4 }),
      fc.dictionary(fc.stringMatching(/^[a-z]{0,3}$/), tie("item"), { maxKeys: 4, noNullPrototype: true }),
    ),
  }))
  // RFC 8949, appendix A: maps, arrays and a text of indefinite length.
  const indefinite = ["bf61610161629f0203ffff", "83019f0203ff820405"].map((hex) => Buffer.from(hex, "hex"))
  for (const bytes of [...fc.sample(item, 60).map((value) => cborg.encode(value)), ...indefinite]) {
    expect(plain(decoded("cbor", bytes))).toEqual(cborg.decode(Uint8Array.from(bytes)))
  }
  expect(plain(decoded("cbor", Buffer.from("7f657374726561646d696e67ff", "hex")))).toBe("streaming")
})

test("CBOR: a million nested arrays reach the limit on depth", () => {
  const { error } = formats.get("cbor")!.decode(new Uint8Array(1e6).fill(0x81))
  expect(error).toMatchObject({ kind: "limit", expected: "nesting at most 1000 deep" })
})

const samples: Record<Name, () => Uint8Array> = {
  png: pngFile,
  gzip: () => gzipSync(prose.subarray(0, 600)),
  tar: tarFile,
  wav: () => wavFile(16, [1, 2, 3]),
  elf64: () => readFileSync(BINARY),
  cbor: () => cborg.encode({ a: [1, -70_000, "text", [[], {}]], b: 1.5 }),
}

test.each(names.filter((name) => name !== "elf64" || hasElf))(
  "%s: a damaged file gives a value or a located error",
  (name) => {
    const whole = samples[name]()
    const { decode } = formats.get(name)!
    const place = fc.oneof(fc.nat(Math.min(80, whole.length - 1)), fc.noBias(fc.nat(whole.length - 1)))
    const edits = fc.array(fc.tuple(place, fc.oneof(fc.constant(255), fc.nat(255))), { maxLength: 4 })
    let refused = 0
    fc.assert(
      fc.property(edits, fc.option(place, { freq: 2, nil: undefined }), (changes, end) => {
        const bytes = Uint8Array.from(whole)
        for (const [at, byte] of changes) bytes[at] = byte
        const { error } = decode(bytes.subarray(0, end))
        if (error === undefined) return
        expect(error.offset).toBeLessThanOrEqual(end ?? whole.length)
        refused++
      }),
      { numRuns: 150 },
    )
    expect(refused).toBeGreaterThan(30)
  },
)

test("the code for every example passes the compiler", () => {
  expect(compilerErrors(Object.fromEntries(Array.from(formats, ([name, { code }]) => [name, code])))).toEqual(
    [],
  )
})
