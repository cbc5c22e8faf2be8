/** The program at the other end of standard input and output. */
import { fstatSync, writeSync } from "node:fs"
import { printJsonText } from "../output.ts"
import { LINE_LIMIT, linesOf } from "./lines.ts"

/** No more is read while so many requests, or so many characters of them, are unanswered. */
const MAX_BACKLOG = 8192
const MAX_BACKLOG_LENGTH = 8 * LINE_LIMIT
/** How often a silent client is tested, and how long before that is done with a space, in milliseconds. */
const PROBE_INTERVAL = 200
const SPACE_DELAY = 3000

let lastReply = 0

export function reply(fields: object): void {
  const json = JSON.stringify(fields)
  lastReply = performance.now()
  // Masks are long, and have nothing to escape.
  if (Buffer.byteLength(json) === json.length && !json.includes("\x7f")) process.stdout.write(`${json}\n`)
  else printJsonText(json)
}

/** Has each line answered. Settles when the input has ended and all are, or when nobody reads the answers. */
export async function converse(answer: (line: string | undefined) => Promise<void>): Promise<void> {
  const parent = process.ppid
  let [backlog, length, isGone] = [0, 0, false]
  let wake = (): void => {}
  const leave = (): void => {
    isGone = true
    wake()
    process.stdin.destroy()
  }
  process.stdout
    .on("error", leave)
    .on("close", leave)
    .on("drain", () => wake())

  /** While nothing is read, only a write can tell whether the client is still there. */
  async function until(isOver: () => boolean): Promise<void> {
    if (isOver()) return
    lastReply = performance.now()
    const isSuspect = () => process.ppid !== parent || performance.now() - lastReply > SPACE_DELAY
    const timer = setInterval(() => hasReader(isSuspect()) || leave(), PROBE_INTERVAL)
    while (!isGone && !isOver()) await new Promise<void>((resolve) => (wake = resolve))
    clearInterval(timer)
  }

  try {
    for await (const line of linesOf(process.stdin)) {
      if (line?.trim() === "") continue
      backlog++
      length += line?.length ?? 0
      void answer(line).then(() => {
        backlog--
        length -= line?.length ?? 0
        wake()
      })
      // A client that does not read its replies must not make them pile up here.
      await until(
        () => backlog < MAX_BACKLOG && length < MAX_BACKLOG_LENGTH && !process.stdout.writableNeedDrain,
      )
      if (isGone) return
    }
  } catch (error) {
    if (!isGone) throw error
  }
  await until(() => backlog === 0)
}

/** A socket refuses an empty write when its reader has gone. A pipe refuses only a byte, and JSON ignores a space. */
function hasReader(mayWriteSpace: boolean): boolean {
  const { fd, writableLength, isTTY } = process.stdout
  const stats = fstatSync(fd)
  if (writableLength > 0 || isTTY || stats.isFile()) return true
  try {
    writeSync(fd, mayWriteSpace && !stats.isSocket() ? " " : "")
    return true
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EAGAIN"
  }
}
