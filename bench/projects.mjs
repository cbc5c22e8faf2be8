// Masks for places in a real TypeScript project: `npm run bench projects [tsconfig] [count=90] [seed=1]`.
// Arguments, results, initializers and bodies are cut out and written back. Then a word of each is changed.
import { fileURLToPath } from "node:url"
import * as Result from "effect/Result"
import ts from "typescript"
import { createMatcher, isAllowed, statusOf } from "uvar/mask"
import { openProject } from "uvar/typescript"
import { chanceFrom } from "./masks/chance.mjs"
import { encode, loadVocabulary } from "./masks/llama.mjs"
import { jsonMean } from "./masks/peers.mjs"
import { figure, mean, percentile, printTable } from "./support/measure.mjs"

const LONGEST = 600
/** The first places pay for reading the project, and for compiling the compiler. */
const WARM_UP = 10
/** Each changed text costs a whole check of its file. */
const CHANGED_SHARE = 1 / 3

function placesIn(tsconfig) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} }
  return ts.getParsedCommandLineOfConfigFile(tsconfig, undefined, host).fileNames.flatMap((file) => {
    const source = ts.createSourceFile(file, ts.sys.readFile(file), ts.ScriptTarget.Latest, true)
    const places = []
    const visit = (node) => {
      const { parent } = node
      const isBody = ts.isBlock(node) && ts.isFunctionLike(parent)
      const isValue =
        ts.isReturnStatement(parent) || parent.initializer === node || parent.arguments?.includes(node)
      if (
        (isBody || (isValue && ts.isExpression(node) && !ts.isSpreadElement(node))) &&
        node.getWidth() <= LONGEST
      )
        places.push({ file, start: node.getStart(), end: node.end, text: node.getText(), isBody })
      node.forEachChild(visit)
    }
    if (!source.isDeclarationFile) source.forEachChild(visit)
    return places
  })
}

/** The milliseconds of each mask and step, or nothing if the text is refused. */
function timed(vocabulary, project, place) {
  const tokens = [...encode(place.text), vocabulary.eos[0]]
  const times = []
  let matcher
  for (const token of tokens) {
    const start = performance.now()
    matcher ??= createMatcher(vocabulary, project.recognizerAt(place))
    if (!isAllowed(matcher.mask(), token) || !matcher.accept(token)) return undefined
    times.push(performance.now() - start)
  }
  return times
}

function changed({ text }, { pick }) {
  const words = [...text.matchAll(/[a-z_]\w*/gi)]
  if (words.length < 2) return `${text}.length`
  const [{ 0: word, index }, [other]] = [pick(words), pick(words)]
  return text.slice(0, index) + other + text.slice(index + word.length)
}

export default function run(...args) {
  const setting = (name, usual) =>
    Number(args.find((arg) => arg.startsWith(`${name}=`))?.split("=")[1] ?? usual)
  const tsconfig =
    args.find((arg) => !arg.includes("=")) ?? fileURLToPath(new URL("../tsconfig.json", import.meta.url))
  const [count, chance] = [setting("count", 90), chanceFrom(setting("seed", 1))]
  const project = Result.getOrThrow(openProject(tsconfig))
  const all = chance.shuffled(placesIn(tsconfig))
  const drawn = (isBody, most) => all.filter((place) => place.isBody === isBody).slice(0, most)
  const places = [...drawn(false, count), ...drawn(true, count / 3)]

  const [unit, vocabulary] = [jsonMean(), loadVocabulary()]
  const results = places.map((place) => ({ ...place, times: timed(vocabulary, project, place) }))
  for (const { text, times } of results) if (!times) console.log(`refused: ${JSON.stringify(text)}`)
  const verdicts = chance
    .shuffled(places)
    .slice(0, places.length * CHANGED_SHARE)
    .map((place) => {
      const text = changed(place, chance)
      return {
        compiles: project.check(place, text).length === 0,
        passes: statusOf(project.recognizerAt(place), text) === "valid",
      }
    })

  const share = (items, holds) => `${items.filter(holds).length} of ${items.length}`
  const times = results.slice(WARM_UP).flatMap((each) => each.times ?? [])
  const inUnits = (time) => `${figure(time)} ms, ${figure(time / unit)} times JSON's`
  printTable([
    [
      "Expressions that pass",
      share(
        results.filter(({ isBody }) => !isBody),
        (each) => each.times,
      ),
    ],
    [
      "Bodies that pass",
      share(
        results.filter(({ isBody }) => isBody),
        (each) => each.times,
      ),
    ],
    [
      "Changes that the mask judges as the compiler does",
      share(verdicts, ({ compiles, passes }) => compiles === passes),
    ],
    ["Mean mask", inUnits(mean(times))],
    ["99th percentile", inUnits(percentile(times, 0.99))],
    ["Worst", inUnits(Math.max(...times))],
  ])
}
