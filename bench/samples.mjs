// Cuts each count, size, offset and condition out of the descriptions in examples/, fills it from a few files, and
// judges the result on others: `npm run bench samples [format…] [seed=1] [samples=6] [all]`.
import { readFileSync } from "node:fs"
import { isDeepStrictEqual } from "node:util"
import { check, showType } from "uvar"
import { fillFromSamples, interpret } from "uvar/codegen"
import { figure, median, percentile, printTable, processorTime } from "./support/measure.mjs"
import { diceOf, writers } from "./support/sample-files.mjs"

const [HELD_OUT, REJECTS, DAMAGE_TRIES] = [24, 4, 600]

/** The children that are cut out, by their parent's tag. Of a function, it is the body. */
const CUT = {
  RepeatCount: ["count"],
  RepeatBetween: ["min", "max"],
  Slice: ["length"],
  CaptureBytes: ["length"],
  ReadArray: ["count"],
  WithRelativeOffset: ["base", "offset"],
  Offset: ["offset"],
  Maybe: ["condition"],
  ByteOrder: ["big"],
  Match: ["scrutinee"],
  Guard: ["condition"],
  Where: ["test"],
  RepeatUntilLast: ["done"],
  RepeatUntilSeq: ["done"],
  AccumUntil: ["done"],
}

const read = (name) => readFileSync(new URL(`../examples/${name}`, import.meta.url), "utf8")
const resolve = (path) => ({ name: path, text: read(path) })

function cutsOf(text) {
  const cuts = new Map()
  for (const parent of check(text, { resolve }).nodes) {
    for (let node of (CUT[parent.tag] ?? []).map((name) => parent[name])) {
      if (parent.tag === "Match" && showType(node.type) !== "Bool") continue
      while (node.tag === "Lambda" || node.tag === "Destructure") node = node.body
      if (node.span?.source.text === text)
        cuts.set(node.span.start, { ...node.span, isTest: parent.tag === "Where" })
    }
  }
  return [...cuts.values()].sort((a, b) => a.start - b.start)
}

/** A function that gives a file's value, or nothing if it does not decode strictly. */
function decoderOf(text, root) {
  const decoder = interpret(check(text, { resolve }), { root }).success
  return (bytes) => decoder(bytes, { strict: true }).success
}

/** Copies of some files with one byte changed, which only the test that was cut out rejects. */
function damaged(files, original, lenient, { between, pick }) {
  const found = []
  for (let tries = 0; tries < DAMAGE_TRIES && found.length < REJECTS; tries++) {
    const file = pick(files)
    const copy = Uint8Array.from(file).with(between(0, file.length - 1), between(0, 255))
    if (original(copy) === undefined && lenient(copy) !== undefined) found.push(copy)
  }
  return found
}

/** The names, literals and operators of an expression, without its conversions. */
const sizeOf = (text) => text.replace(/\bas_\w+/g, "").match(/"[^"]*"|[\w.]+|[-+*/%&|^<>=!]+/g).length

/** Integers of every width alike, since a filling may give a field another type. */
const plain = (value) => JSON.stringify(value, (_, part) => (typeof part === "bigint" ? Number(part) : part))

function measure(text, { start, end, isTest }, root, { samples, others }, dice) {
  const spliced = (filling) => text.slice(0, start) + filling + text.slice(end)
  const original = decoderOf(text, root)
  const [rejects, otherRejects] = [samples, others].map((files) =>
    isTest ? damaged(files, original, decoderOf(spliced("true"), root), dice) : [],
  )
  const named = (files) => files.map((bytes, at) => ({ name: `file ${at}`, bytes }))
  const before = processorTime()
  const result = fillFromSamples(spliced("?cut"), {
    resolve,
    root,
    samples: named(samples),
    rejects: named(rejects),
  })
  const row = { cut: text.slice(start, end).replace(/\s+/g, " "), time: processorTime() - before, found: "" }
  if (result._tag === "Failure") return { ...row, outcome: "missed" }
  const { text: filled, fillings, alternatives } = result.success
  if (fillings.length === 0) return { ...row, outcome: "unreached" }
  const decoder = decoderOf(filled, root)
  const isRight = [...others, ...otherRejects].every((file) =>
    isDeepStrictEqual(plain(decoder(file)), plain(original(file))),
  )
  // An answer that fits the same samples and is no longer than the original shows that they do not decide the hole.
  const outcome = isRight ? "right" : sizeOf(fillings[0].text) <= sizeOf(row.cut) ? "undecided" : "missed"
  return { ...row, found: fillings[0].text, outcome, isFlagged: alternatives.length > 0 }
}

const OUTCOMES = ["right", "missed", "undecided", "unreached"]

export default function run(...args) {
  const setting = (name, fallback) =>
    Number(args.find((each) => each.startsWith(`${name}=`))?.split("=")[1] ?? fallback)
  const chosen = Object.keys(writers).filter((name) => args.includes(name))
  const rows = []
  for (const format of chosen.length > 0 ? chosen : Object.keys(writers)) {
    const text = read(`${format}.uvar`)
      .replace("?entries", "length / 3")
      .replace("?valid_day", "d >= 1 && d <= 31")
    const root = format === "deflate" ? "zlib" : "main"
    const [dice, count] = [diceOf(setting("seed", 1)), setting("samples", 6)]
    const files = dice.times(count + HELD_OUT, (turn) => writers[format](dice, turn))
    if (files.includes(undefined) || !files.every(decoderOf(text, root))) {
      console.log(`${format} is left out: no program here writes files that its description reads.\n`)
      continue
    }
    const split = { samples: files.slice(0, count), others: files.slice(count) }
    for (const cut of cutsOf(text)) rows.push({ format, ...measure(text, cut, root, split, dice) })
  }

  const shown = rows.filter(({ outcome }) => outcome !== "right" || args.includes("all"))
  printTable([
    ["Format", "Cut out", "Found", "Outcome", "Other answers shown", "ms"],
    ...shown.map(({ format, cut, found, outcome, isFlagged, time }) => [
      format,
      cut.slice(0, 48),
      found.slice(0, 48),
      outcome,
      isFlagged ? "yes" : "",
      figure(time),
    ]),
  ])
  const summary = (name, own) => {
    const [right, missed, ...rest] = OUTCOMES.map(
      (outcome) => own.filter((row) => row.outcome === outcome).length,
    )
    const times = own.filter(({ outcome }) => outcome !== "unreached").map(({ time }) => time)
    const shares = [right + missed, times.length].map((all) => `${figure((100 * right) / all)}%`)
    return [
      name,
      own.length,
      right,
      missed,
      ...rest,
      ...shares,
      figure(median(times)),
      figure(percentile(times, 1)),
    ]
  }
  printTable([
    [
      "Format",
      "Holes",
      "Right",
      "Missed",
      "Undecided",
      "Unreached",
      "Right of decided",
      "Of reached",
      "Median ms",
      "Worst ms",
    ],
    ...[...new Set(rows.map(({ format }) => format))].map((name) =>
      summary(
        name,
        rows.filter(({ format }) => format === name),
      ),
    ),
    summary("All", rows),
  ])
}
