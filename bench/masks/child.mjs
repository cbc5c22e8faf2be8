// Runs a measurement in a process of its own, so that none inherits another's caches, heap or compiled code.
import { execFileSync } from "node:child_process"
import { readFileSync } from "node:fs"

/** What the export `name` of the module at `url` returns for `input`. Both travel as JSON. */
export const inChild = (url, name, input) =>
  JSON.parse(
    execFileSync(process.execPath, ["--expose-gc", import.meta.filename, url, name], {
      input: JSON.stringify(input),
      stdio: ["pipe", "pipe", "inherit"],
      maxBuffer: Infinity,
    }),
  )

// The module that is measured imports this one, so awaiting it at the top level would never end.
if (process.argv[1] === import.meta.filename) {
  const [url, name] = process.argv.slice(2)
  import(url)
    .then((module) => module[name](JSON.parse(readFileSync(0, "utf8"))))
    .then((result) => console.log(JSON.stringify(result)))
}
