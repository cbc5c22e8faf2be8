import { chmodSync, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs"
import { InputError, reasonOf } from "./errors.ts"
import { type OutputOptions, type Report, report } from "./report.ts"

/** The options of the commands that make a file. */
export interface OutFileOptions extends OutputOptions {
  readonly out?: string
}

/** Puts new contents in a file's place in one step, so that a failure leaves it as it was. */
function replace(path: string, text: string, mode?: number): void {
  const draft = `${path}.${process.pid}.tmp`
  try {
    writeFileSync(draft, text)
    if (mode !== undefined) chmodSync(draft, mode)
    renameSync(draft, path)
  } finally {
    if (existsSync(draft)) rmSync(draft)
  }
}

/** A link stays a link, and a pipe or a device is written to and not replaced. */
function writeFile(path: string, text: string): void {
  try {
    const old = statSync(path, { throwIfNoEntry: false })
    if (old === undefined) replace(path, text)
    else if (old.isFile()) replace(realpathSync(path), text, old.mode)
    else writeFileSync(path, text)
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    const reason = code === "ENOENT" || code === "ENOTDIR" ? "there is no such folder" : reasonOf(error)
    throw new InputError(`cannot write ${path}: ${reason}`)
  }
}

/** Sends a file's text where `--out` says, and gives the exit code. */
export function deliver(text: string, options: OutFileOptions, found: Report = {}): number {
  const { out = "-" } = options
  if (out === "-") return report(options, { ...found, text })
  writeFile(out, text)
  return report(options, found)
}
