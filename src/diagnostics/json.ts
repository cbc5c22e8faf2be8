/** `JSON.parse` locates a fault only in prose, if at all. */
import * as Result from "effect/Result"
import { positionOf } from "./source.ts"
import { curlyQuoteHelp } from "./suggest.ts"

/** How much V8 quotes before an unexpected token, when it does not quote from the start. */
const QUOTED_BEFORE = 10

/** Where `JSON.parse` failed, if its message tells. */
function offsetOfError(text: string, { message }: SyntaxError): number | undefined {
  const [, token, cut, excerpt] =
    /^Unexpected token '(.)', (\.{3})?"(.*)"\.* is not valid JSON$/s.exec(message) ?? []
  if (excerpt !== undefined) {
    const from = text.indexOf(excerpt)
    if (cut !== undefined) return from < 0 ? undefined : from + QUOTED_BEFORE
    return excerpt.indexOf(token!) === excerpt.lastIndexOf(token!) ? excerpt.indexOf(token!) : undefined
  }
  const position = /at position (\d+)/.exec(message)?.[1]
  if (position !== undefined) return Number(position)
  return message.includes("end of") ? text.trimEnd().length : undefined
}

/** What is wrong with a text that `JSON.parse` refused, and where, if that can be told. */
export function faultInJson(
  text: string,
  error: SyntaxError,
): { readonly reason: string; readonly at: number | undefined; readonly help: string | undefined } {
  const at = offsetOfError(text, error)
  const reason = error.message.replace(/( in JSON)? at position.*/, "")
  return { reason, at, help: at === undefined ? undefined : curlyQuoteHelp(text.charAt(at)) }
}

/** The value of a JSON text, which may have a byte-order mark, or one line that says what is wrong and where. */
export function parseJson(json: string): Result.Result<unknown, string> {
  const text = json.replace(/^\uFEFF/, "")
  return Result.try({
    try: (): unknown => JSON.parse(text),
    catch(error) {
      const { reason, at, help } = faultInJson(text, error as SyntaxError)
      if (at === undefined) return reason
      const { line, column } = positionOf({ source: { name: "", text }, start: at, end: at })
      return `line ${line}, column ${column}: ${help ?? reason}`
    },
  })
}
