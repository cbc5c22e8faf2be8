// A small file for some of the example descriptions. All but the first are written by other tools.
import { createRequire } from "node:module"
import { deflateRawSync, gzipSync } from "node:zlib"
import { encode } from "cborg"
import { zipSync } from "fflate"
import { writeMidi } from "midi-file"
import { PNG } from "pngjs"

const { WaveFile } = createRequire(import.meta.url)("wavefile")
const verse = Buffer.from("Well-typed programs cannot go wrong. ".repeat(3))

const image = new PNG({ width: 8, height: 6 })
image.data.forEach((_, at) => (image.data[at] = (at * at) % 251))

const wave = new WaveFile()
wave.fromScratch(
  1,
  8000,
  "16",
  Array.from({ length: 24 }, (_, at) => Math.round(9000 * Math.sin(at / 2))),
)

const chord = [60, 64, 67].map((noteNumber) => ({
  type: "noteOn",
  deltaTime: 48,
  channel: 0,
  noteNumber,
  velocity: 90,
}))
const corners = Buffer.from(Uint16Array.of(120, 80, 12, 300, 400, 260).buffer).swap16()

export const samples = {
  "packet.uvar": Buffer.concat([Buffer.from("PKT\x02\x00\x64\x08triangle\x03"), corners]),
  "cbor.uvar": encode({ name: "triangle", sides: [3, 4, 5], isRight: true }),
  "deflate.uvar": deflateRawSync(verse),
  "gzip.uvar": gzipSync(verse),
  "midi.uvar": writeMidi({
    header: { ticksPerBeat: 96 },
    tracks: [[...chord, { type: "endOfTrack", deltaTime: 96 }]],
  }),
  "png.uvar": PNG.sync.write(image),
  "wav.uvar": wave.toBuffer(),
  "zip.uvar": zipSync({ "milner.txt": verse }, { mtime: "2000-01-01" }),
}
