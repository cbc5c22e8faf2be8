// Seeded files of each format in examples/, from writers that know nothing of those descriptions.
import { spawnSync } from "node:child_process"
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { createRequire } from "node:module"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { constants, crc32, deflateSync, gzipSync } from "node:zlib"
import * as cborg from "cborg"
import { zipSync } from "fflate"
import midiFile from "midi-file"

// Node cannot tell the names that this package exports.
const { WaveFile } = createRequire(import.meta.url)("wavefile")

/** Random choices that a seed decides. */
export function diceOf(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b9)
  const between = (min, max) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0
    return (
      min + Math.floor(((Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32) * (max - min + 1))
    )
  }
  const pick = (items) => items[between(0, items.length - 1)]
  const times = (count, make) => Array.from({ length: count }, (_, at) => make(at))
  const word = () => String.fromCharCode(...times(between(2, 11), () => between(97, 122)))
  const noise = (count) => Buffer.from(times(count, () => between(0, 255)))
  const prose = (count) => {
    const words = times(12, word)
    return Buffer.from(times(count, () => pick(words)).join(" "))
  }
  return { between, pick, times, word, noise, prose }
}

const be = (size, value) => Buffer.from(value.toString(16).padStart(2 * size, "0"), "hex")
const le = (size, value) => be(size, value).reverse()
const joined = (...parts) => Buffer.concat(parts.flat(3).map((part) => Buffer.from(part, "latin1")))

/** What a command leaves in the file `out`, in a folder that has some files. Nothing, if the command is missing. */
function outputOf(files, command, ...args) {
  const cwd = mkdtempSync(join(tmpdir(), "uvar-bench-"))
  try {
    for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents)
    return spawnSync(command, args, { cwd }).status === 0 ? readFileSync(join(cwd, "out")) : undefined
  } finally {
    rmSync(cwd, { recursive: true })
  }
}

function png({ between, noise, word }, turn) {
  const chunk = (tag, ...parts) => {
    const body = joined(tag, parts)
    return [be(4, body.length - 4), body, be(4, crc32(body))]
  }
  const [width, height, isIndexed] = [between(1, 12), between(1, 8), turn % 4 < 3]
  const rows = Buffer.alloc(height * (1 + width * (isIndexed ? 1 : 3)))
  return joined(
    "\x89PNG\r\n\x1a\n",
    chunk("IHDR", be(4, width), be(4, height), Uint8Array.of(8, isIndexed ? 3 : 2, 0, 0, 0)),
    isIndexed ? chunk("PLTE", noise(3 * between(1, 40))) : [],
    chunk("tEXt", word(), "\0", word()),
    chunk(
      "tIME",
      be(2, between(1995, 2030)),
      Uint8Array.of(between(1, 12), between(1, 31), between(0, 23), 0, 0),
    ),
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND"),
  )
}

const DEFLATE_OPTIONS = [
  { level: 0 },
  { strategy: constants.Z_FIXED },
  { level: 9 },
  { strategy: constants.Z_HUFFMAN_ONLY },
]

function gzip({ between, times, noise, prose, word }) {
  const member = () => {
    const plain = gzipSync(prose(between(1, 12)), DEFLATE_OPTIONS[between(0, 1)])
    const [flags, extra] = [between(0, 31), noise(between(1, 9))]
    const header = joined(
      plain.subarray(0, 10).with(3, flags),
      flags & 4 ? [le(2, extra.length), extra] : [],
      [8, 16].map((bit) => (flags & bit ? `${word()}\0` : "")),
    )
    return [header, flags & 2 ? le(2, crc32(header) & 0xffff) : "", plain.subarray(10)]
  }
  return joined(times(between(1, 3), member))
}

function cbor({ between, pick, times, noise, word }) {
  const item = (depth) =>
    pick([
      () => cborg.encode(between(-70_000, 70_000)),
      () => cborg.encode(word()),
      () => cborg.encode(noise(between(0, 30))),
      () => cborg.encode(Object.fromEntries(times(between(0, 3), () => [word(), between(0, 99) / 4]))),
      () => cborg.encode(times(between(0, 26), () => between(0, 30))),
      () =>
        joined(
          "\x7f",
          times(between(1, 3), () => cborg.encode(word())),
          "\xff",
        ),
      () =>
        joined(
          "\x5f",
          times(between(1, 3), () => cborg.encode(noise(between(1, 5)))),
          "\xff",
        ),
      () => (depth > 1 ? cborg.encode(null) : list(depth + 1)),
    ])()
  const list = (depth) =>
    joined(
      "\x9f",
      times(between(3, 6), () => item(depth)),
      "\xff",
    )
  return list(0)
}

function wav({ between, times, word }, turn) {
  const [file, channels] = [new WaveFile(), between(1, 2)]
  const samples = times(channels * between(3, 40), () => between(0, 100))
  file.fromScratch(channels, 8000, ["16", "24", "32", "32f", "64", "8"][turn % 6], samples)
  if (between(0, 2) > 0) file.setTag("INAM", word())
  return file.toBuffer()
}

function midi({ between, pick, times, word }, turn) {
  const event = () => ({
    deltaTime: between(0, 300),
    channel: between(0, 1),
    ...pick([
      { type: "noteOn", noteNumber: between(0, 127), velocity: between(0, 127) },
      { type: "noteOn", noteNumber: between(0, 127), velocity: between(0, 127) },
      { type: "noteOff", noteNumber: between(0, 127), velocity: 0 },
      { type: "programChange", programNumber: between(0, 127) },
      { type: "marker", meta: true, text: word() },
      { type: "setTempo", meta: true, microsecondsPerBeat: between(1e5, 1e6) },
    ]),
  })
  const tracks = times(between(1, 3), () => [
    ...times(between(4, 16), event),
    { deltaTime: 0, meta: true, type: "endOfTrack" },
  ])
  const division =
    turn % 3 === 0
      ? { framesPerSecond: pick([24, 25, 30]), ticksPerFrame: 40 }
      : { ticksPerBeat: between(24, 960) }
  const file = midiFile.writeMidi(
    { header: { format: 1, numTracks: tracks.length, ...division }, tracks },
    { running: true },
  )
  return joined(Uint8Array.from(file), turn % 2 === 0 ? ["XFIH", be(4, 3), "abc"] : [])
}

function zip({ between, times, noise, prose, word }) {
  const entry = () => [
    word(),
    [
      prose(between(1, 14)),
      {
        level: between(0, 1) * 6,
        mtime: 1e12,
        comment: word().slice(3),
        extra: between(0, 1) ? { 77: noise(between(1, 6)) } : {},
      },
    ],
  ]
  const [file, comment] = [zipSync(Object.fromEntries(times(between(1, 3), entry))), word().slice(4)]
  return joined(file.subarray(0, -2), le(2, comment.length), comment)
}

function tar({ between, times, noise, word }) {
  const files = Object.fromEntries(times(between(1, 2), () => [`${word()}.txt`, noise(between(0, 700))]))
  const fixed = [
    `--owner=${word()}:${between(0, 2000)}`,
    `--group=${word()}:${between(0, 200)}`,
    `--mtime=@${between(1e9, 2e9)}`,
  ]
  return outputOf(files, "tar", ...fixed, "--format=ustar", "-b", "1", "-cf", "out", ...Object.keys(files))
}

function elf64({ between, times, word }, turn) {
  const names = times(between(1, 4), (at) => `${word()}${at}`)
  const code = names.map(
    (name) =>
      `int ${name}_table[${between(1, 9)}] = {1}; int ${name}(int n) { return n + ${between(1, 99)}; }`,
  )
  const linked = ["-nostdlib", "-static", "-Wl,-n,--build-id=none", `-Wl,-e,${names[0]}`]
  return outputOf(
    { "a.c": code.join("\n") },
    "cc",
    "-Os",
    "-w",
    ...(turn % 2 === 0 ? ["-c"] : linked),
    "a.c",
    "-o",
    "out",
  )
}

/** For each description: a function from dice and a turn to a file. */
export const writers = {
  png,
  gzip,
  deflate: ({ between, prose }, turn) => deflateSync(prose(between(20, 50)), DEFLATE_OPTIONS[turn % 4]),
  cbor,
  wav,
  midi,
  zip,
  tar,
  elf64,
}
