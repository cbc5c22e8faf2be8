// Runs the benchmark suites: `npm run bench [suite] [arguments]`.
// A suite is a file beside this one whose default export takes the arguments and prints its figures.
import { readdirSync } from "node:fs"

const suites = readdirSync(import.meta.dirname)
  .filter((name) => name.endsWith(".mjs") && name !== "run.mjs")
  .map((name) => name.slice(0, -".mjs".length))

const args = process.argv.slice(2)
// A lone JSON file is a module for the checker.
const [suite, ...rest] = args.length === 1 && /\.json$/i.test(args[0]) ? ["checker", args[0]] : args
if (suite !== undefined && !suites.includes(suite)) {
  console.error(`There is no suite "${suite}". The suites are: ${suites.join(", ")}.`)
  process.exit(2)
}

for (const name of suite === undefined ? suites : [suite]) {
  console.log(`\n# ${name}\n`)
  const { default: run } = await import(`./${name}.mjs`)
  await run(...rest)
}
