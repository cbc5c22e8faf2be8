import { closeSync, openSync, readSync } from "node:fs"
import { printable, type Source } from "../src/diagnostics/index.ts"

/** A fault in what a command was given. The command ends with this message and this exit code. */
export class InputError extends Error {
  /** 1 when the input has errors, 2 when the call is wrong. */
  readonly exitCode: 1 | 2

  constructor(message: string, exitCode: 1 | 2 = 1) {
    super(message)
    this.exitCode = exitCode
  }
}

const reasons: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
}

/** Why a file could not be read or written, in a few words. */
export function reasonOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException
  return reasons[code] ?? message
}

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

/** UTF-16 shows in a byte-order mark or, as all our formats start with ASCII, in a zero beside it. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le"
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be"
  return "utf-8"
}

/** Text as an editor saved it, without a byte-order mark and with `\n` for line ends. Binary data has none. */
export function decodeText(bytes: Uint8Array, onGuess?: (line: number) => void): string | undefined {
  const encoding = encodingOf(bytes)
  let text: string
  let isGuessed = false
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch (error) {
    if (!(error instanceof TypeError)) throw error
    if (encoding !== "utf-8") return undefined
    text = new TextDecoder("windows-1252").decode(bytes)
    isGuessed = true
  }
  if (text.includes("\0")) return undefined
  text = text.replace(/\r\n?/g, "\n")
  // In a comment the code page cannot matter. Anywhere else, another one would give other names.
  const doubtful = isGuessed
    ? text.split("\n").findIndex((line) => /[^\p{ASCII}\s]/u.test(line.split("//")[0]!))
    : -1
  if (doubtful >= 0) onGuess?.(doubtful + 1)
  return withPlainSpaces(text)
}

/** JSON with its no-break spaces made plain, but for those in strings. Our other formats take them as they are. */
function withPlainSpaces(text: string): string {
  if (!/^\s*\{/.test(text) || !text.includes("\u00a0")) return text
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\u00a0/g, (found) => (found === "\u00a0" ? " " : found))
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
