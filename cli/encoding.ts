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
