import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { afterAll } from "vitest"

export const ROOT = join(import.meta.dirname, "..")

/** A folder that is removed after the file's tests. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "uvar-"))
  afterAll(() => rmSync(folder, { recursive: true }))
  return folder
}

/** A user's project, with the built package and any other `packages` linked in from these paths. */
export function scratchProject(packages: Readonly<Record<string, string>> = {}): string {
  const folder = scratchFolder()
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }')
  const all = { uvar: ".", effect: "node_modules/effect", "@types": "node_modules/@types", ...packages }
  for (const [name, path] of Object.entries(all)) {
    const link = join(folder, "node_modules", name)
    mkdirSync(dirname(link), { recursive: true })
    symlinkSync(join(ROOT, path), link, "junction")
  }
  return folder
}
