import { execFileSync } from "node:child_process"
import { readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { unzipSync } from "fflate"
import { expect, test } from "vitest"
import { connect } from "../editor/client.mjs"
import { ROOT, scratchFolder } from "../scratch.ts"

const folder = scratchFolder()

test("the VS Code extension packs with all that it names, and its server runs by itself", async () => {
  execFileSync("npm", ["run", "pack"], { cwd: join(ROOT, "editor/vscode"), stdio: "pipe" })
  const files = unzipSync(readFileSync(join(ROOT, "editor/vscode/uvar.vsix")))
  const { main, contributes } = JSON.parse(new TextDecoder().decode(files["extension/package.json"]))
  for (const path of [main, contributes.grammars[0].path, contributes.languages[0].configuration])
    expect(Object.keys(files)).toContain(path.replace(".", "extension"))

  writeFileSync(join(folder, "server.mjs"), files["extension/dist/server.mjs"]!)
  const client = await connect([], [join(folder, "server.mjs")])
  expect(await client.open("untitled:1", "format a = u9").diagnostics).toMatchObject([
    { code: "unknown-name" },
  ])
  await client.stop()
})
