import { execFileSync, spawnSync } from "node:child_process"
import { mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { constants, crc32, deflateSync, gunzipSync, gzipSync, inflateSync } from "node:zlib"
import * as cborg from "cborg"
import fc from "fast-check"
import { unzipSync, zipSync } from "fflate"
import { type MidiEvent, parseMidi, writeMidi } from "midi-file"
import { PNG } from "pngjs"
import { expect, test } from "vitest"
import { WaveFile } from "wavefile"
import { scratchFolder } from "../../scratch.ts"
import { compilerErrors, decoders, example } from "./support.ts"

const names = ["png", "gzip", "tar", "wav", "elf64", "cbor", "zip", "midi"] as const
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

test("PNG: a changed byte fails a checksum, as it does in pngjs", () => {
  for (const at of [19, pngFile().length - 20]) {
    const file = pngFile()
    file[at]! ^= 1
    expect(() => PNG.sync.read(file)).toThrow()
    expect(formats.get("png")!.decode(file).error?.path.at(-1)).toBe("crc")
  }
})

test("gzip: the checksums of the header and of the data are those that zlib checks", () => {
  const plain = gzipSync("to be")
  const header = Buffer.concat([plain.subarray(0, 10).with(3, 2 | 8), Buffer.from("é\0", "latin1")])
  const file = Buffer.concat([header, Uint8Array.of(crc32(header), crc32(header) >> 8), plain.subarray(10)])
  expect(decoded("gzip", file)).toMatchObject([{ name: "é", data: Uint8Array.from(gunzipSync(file)) }])
  for (const [at, field] of [
    [4, "header_crc"],
    [file.length - 5, "crc"],
  ] as const) {
    const damaged = file.with(at, file[at]! ^ 1)
    expect(() => gunzipSync(damaged)).toThrow()
    expect(formats.get("gzip")!.decode(damaged).error?.path.at(-1)).toBe(field)
  }
})

test("zlib: a stream gives what was compressed, unless its checksum is wrong", () => {
  const { decode } = decoders(example("deflate.uvar"), { root: "zlib" })
  const stream = deflateSync(prose)
  expect(text(decode(stream).value as Uint8Array)).toBe(text(prose))
  expect(decode(stream.with(-1, stream.at(-1)! ^ 1)).error?.offset).toBe(stream.length - 4)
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

test("WAV: floating-point samples are those that wavefile wrote", () => {
  const wav = new WaveFile()
  wav.fromScratch(1, 8000, "32f", [-1, 0.25])
  expect(decoded("wav", wav.toBuffer())).toMatchObject({ samples: { tag: "Float32", value: [-1, 0.25] } })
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
        fc.double(),
        fc.float(),
        fc.constantFrom(1.5, -0.25, 2 ** -24),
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

function zipFile(): Uint8Array {
  const files = { "é/packed.txt": prose.subarray(0, 400), empty: new Uint8Array(0) }
  return zipSync(
    { ...files, stored: [prose.subarray(0, 50), { level: 0 }] },
    { mtime: new Date(2024, 1, 29, 13, 45, 58) },
  )
}

test.each(["", "a comment with PK\x05\x06 in it"])(
  "ZIP: the files are those that fflate reads, with the comment %j",
  (comment) => {
    const file = Buffer.concat([zipFile().with(-2, comment.length), Buffer.from(comment)])
    type Zip = {
      entries: { name: string; data: Uint8Array; method: Tagged; modified: object }[]
      comment: string
    }
    const zip = decoded<Zip>("zip", file)
    const theirs = Object.entries(unzipSync(zipFile())).map(([name, data]) => [name, text(data)])
    expect([zip.comment, zip.entries.map(({ name, data }) => [name, text(data)])]).toEqual([comment, theirs])
    expect(zip.entries.map(({ method }) => method.tag)).toEqual(["Deflated", "Deflated", "Stored"])
    expect(zip.entries[0]!.modified).toEqual({
      year: 2024,
      month: 2,
      day: 29,
      hour: 13,
      minute: 45,
      second: 58,
    })
  },
)

test("ZIP: a changed byte fails its file's checksum", () => {
  const file = Buffer.from(zipFile())
  file[file.lastIndexOf(prose.subarray(0, 50))]! ^= 1
  expect(formats.get("zip")!.decode(file).error?.expected).toMatch("crc32")
})

function midiFile(notes = 3): Uint8Array {
  const played = Array.from({ length: notes }, (_, at): MidiEvent => ({
    type: "noteOn",
    deltaTime: at * 50,
    channel: 2,
    noteNumber: at % 128,
    velocity: at % 3,
  }))
  const others: MidiEvent[] = [
    { type: "trackName", deltaTime: 0, meta: true, text: "Flûte" },
    { type: "setTempo", deltaTime: 0, meta: true, microsecondsPerBeat: 480_000 },
    {
      type: "timeSignature",
      deltaTime: 0,
      meta: true,
      numerator: 6,
      denominator: 8,
      metronome: 24,
      thirtyseconds: 8,
    },
    { type: "programChange", deltaTime: 1, channel: 1, programNumber: 73 },
    { type: "pitchBend", deltaTime: 0x0fff_ffff, channel: 1, value: -5000 },
    { type: "sysEx", deltaTime: 0, data: [1, 0xf7] },
  ]
  const tracks = [others, played].map((events): MidiEvent[] => [
    ...events,
    { type: "endOfTrack", deltaTime: 0, meta: true },
  ])
  return Uint8Array.from(
    writeMidi({ header: { format: 1, numTracks: 2, ticksPerBeat: 96 }, tracks }, { running: true }),
  )
}

test("MIDI: thousands of events in running status are those that midi-file reads", () => {
  type Event = { delta: number; message: Tagged<Record<string, unknown>> }
  const { header, chunks } = decoded<{ header: object; chunks: Tagged<Event[]>[] }>("midi", midiFile(3000))
  expect(header).toMatchObject({
    layout: { tag: "Simultaneous" },
    division: { tag: "TicksPerBeat", value: 96 },
  })
  const fields: Record<string, (value: Record<string, unknown>) => object> = {
    NoteOn: ({ channel, key, velocity }) => ({ type: "noteOn", channel, noteNumber: key, velocity }),
    NoteOff: ({ channel, key, velocity }) => ({ type: "noteOff", channel, noteNumber: key, velocity }),
    Text: (value) => ({ text: value.text }),
    Tempo: (value) => ({ microsecondsPerBeat: 60e6 / (value.beats_per_minute as number) }),
    TimeSignature: ({ numerator, denominator }) => ({ numerator, denominator }),
    Program: ({ channel, program }) => ({ channel, programNumber: program }),
    PitchBend: ({ channel, bend }) => ({ channel, value: bend }),
    SystemExclusive: (data) => ({ data }),
    EndOfTrack: () => ({ type: "endOfTrack" }),
  }
  expect(parseMidi(midiFile(3000)).tracks).toMatchObject(
    chunks.map(({ value }) =>
      value.map(({ delta, message }) => ({ deltaTime: delta, ...fields[message.tag]!(message.value) })),
    ),
  )
})

const samples: Record<Name, () => Uint8Array> = {
  png: pngFile,
  gzip: () => gzipSync(prose.subarray(0, 600)),
  tar: tarFile,
  wav: () => wavFile(16, [1, 2, 3]),
  elf64: () => readFileSync(BINARY),
  cbor: () => cborg.encode({ a: [1, -70_000, "text", [[], {}]], b: 1.5 }),
  zip: zipFile,
  midi: midiFile,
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
