import { closeSync, openSync, readSync } from "node:fs"
import { printable, type Source } from "../src/diagnostics/index.ts"
import { decodeText } from "./encoding.ts"
import { InputError, reasonOf } from "./errors.ts"

/** What messages call a file. */
export const nameOf = (path: string): string => (path === "-" ? "<stdin>" : path)

/** The largest file of text, and the largest to decode, in mebibytes. */
const [TEXT_LIMIT, DATA_LIMIT] = [64, 512]

/** The bytes of a file, or of standard input for `-`. It stops at the limit, since a stream may have no end. */
export function readBytes(path: string, mebibytes: number = DATA_LIMIT): Uint8Array {
  const chunks: Uint8Array[] = []
  let descriptor = 0
  try {
    if (path !== "-") descriptor = openSync(path, "r")
    for (let size = 0, buffer = Buffer.allocUnsafe(2 ** 16); ;) {
      const count = readSync(descriptor, buffer)
      if (count === 0) return Buffer.concat(chunks, size)
      if ((size += count) > mebibytes * 2 ** 20) throw new Error(`it is larger than ${mebibytes} MiB`)
      chunks.push(Buffer.from(buffer.subarray(0, count)))
    }
  } catch (error) {
    throw new InputError(`cannot read ${nameOf(path)}: ${reasonOf(error)}`)
  } finally {
    if (descriptor !== 0) closeSync(descriptor)
  }
}

/** The text of a file, or of standard input for `-`. */
export function readSource(path: string): Source {
  const text = decodeText(readBytes(path, TEXT_LIMIT), (line) => {
    const place = printable(`${nameOf(path)}:${line}`)
    process.stderr.write(
      `warning[input]: ${place} is not UTF-8, and is read as Windows-1252. If that is wrong, save it as UTF-8.\n`,
    )
  })
  if (text === undefined) throw new InputError(`cannot read ${nameOf(path)}: it is not text`)
  return { name: nameOf(path), text }
}
