// The Python package: `npm run bench python step|gpt2 [count] [seed]`. It sets up python/.venv first.
// This side makes the jobs and judges the outputs, and the scripts of python/bench do what is timed.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { python, setUp } from "../scripts/python.mjs"

const PARTS = { step: () => import("./python/step.mjs"), gpt2: () => import("./python/gpt2.mjs") }

/** What a script of python/bench makes of some JSON. */
function inPython(script, input) {
  const folder = mkdtempSync(join(tmpdir(), "uvar-"))
  const [from, to] = [join(folder, "in.json"), join(folder, "out.json")]
  process.on("exit", () => rmSync(folder, { recursive: true }))
  writeFileSync(from, JSON.stringify(input))
  python(`bench/${script}`, from, to)
  return JSON.parse(readFileSync(to, "utf8"))
}

export default async function run(part, ...numbers) {
  if (!Object.hasOwn(PARTS, part))
    return console.log("This suite installs 6 GB, so it needs a part: npm run bench python step|gpt2")
  setUp()
  ;(await PARTS[part]()).default(inPython, ...numbers.map(Number))
}
