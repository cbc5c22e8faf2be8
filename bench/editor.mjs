// The language server on a long file, as a client sees it: `npm run bench editor [lines]`.
import { check, parseModule, printModule } from "uvar"
import { connect } from "../test/editor/client.mjs"
import { generateModule } from "./support/generate-module.mjs"
import { figure, median, printTable } from "./support/measure.mjs"

const [WARM_UP, ROUNDS] = [3, 7]
const PROBE = "\nformat probe = { n <- u8, m = ▮n + 0 }\n"

function moduleOf(lines) {
  // The generator's own lines have over 200 characters each, so the module is laid out by the printer.
  const printed = (count) => printModule(parseModule(generateModule(count)).module)
  return printed(Math.ceil((100 * lines) / printed(100).split("\n").length)) + PROBE
}

export default async function run(lines = 7000) {
  const text = moduleOf(Number(lines))
  const client = await connect()
  const file = client.open("untitled:long", text)
  await file.diagnostics
  const last = file.document.lineCount
  const range = { start: { line: last - 60, character: 0 }, end: { line: last, character: 0 } }
  const tasks = {
    "`check` in this process": () => check(file.document.getText()),
    "An edit that makes an error": () => file.replace("n + 0 }", "n + true }"),
    "An edit that mends it": () => file.replace("n + true }", "n + 0 }"),
    "Inlay hints after an edit": () => file.ask("inlayHint", { range }),
    Hover: () => file.ask("hover"),
    Completion: () => file.ask("completion"),
  }
  const times = Object.fromEntries(Object.keys(tasks).map((name) => [name, []]))
  for (let round = -WARM_UP; round < ROUNDS; round++) {
    for (const [name, task] of Object.entries(tasks)) {
      const start = performance.now()
      await task()
      if (round >= 0) times[name].push(performance.now() - start)
    }
  }
  await client.stop()
  const unit = median(Object.values(times)[0])
  console.log(`${last} lines, ${figure(text.length / 1000)} kB\n`)
  printTable(
    Object.entries(times).map(([name, each]) => [
      name,
      `${figure(median(each))} ms`,
      `${figure(median(each) / unit)} times \`check\``,
    ]),
  )
}
