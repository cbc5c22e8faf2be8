/**
 * The signatures in a language's table, one to a line:
 *
 *     length: number                     a property or constant
 *     trim|trimEnd(): string             several names with one signature
 *     slice(number, number=): string     `=` ends an optional parameter
 *     concat(...string): string          any number of arguments
 *     sorted(T, reverse=bool=): T        an argument that is written with its name
 *     std.mem.eql(#u8, T, T): bool       `#` starts an argument that is just these words
 */
import { either, many, orElse, sequence, type Syntax, unsearched } from "../../inhabitation/syntax.ts"
import type { Language } from "../types/language.ts"
import { syntaxOf } from "../types/spelling/index.ts"

export interface Parameter {
  readonly type: string
  readonly count: "one" | "optional" | "any"
  /** What is written before the argument, such as `reverse`, and then `=`. */
  readonly keyword?: string | undefined
}

export interface Signature {
  readonly names: readonly string[]
  /** Absent for a property or constant. */
  readonly parameters: readonly Parameter[] | undefined
  readonly result: string
}

/** The trimmed parts between separators that are outside all brackets. A `:` counts only before a space. */
export function splitAtTop(text: string, separator: "," | ";" | ":"): string[] {
  const parts = [""]
  let depth = 0
  for (const [piece] of text.matchAll(/[-=]>|::|:[^\s()[\]{}<>]|./gs)) {
    if ("([{<".includes(piece)) depth++
    else if (")]}>".includes(piece)) depth--
    if (piece === separator && depth === 0) parts.push("")
    else parts[parts.length - 1] += piece
  }
  return parts.map((part) => part.trim()).filter((part) => part !== "")
}

export function readSignature(line: string): Signature {
  const [heading, result] = splitAtTop(line, ":")
  if (heading === undefined || result === undefined) throw new Error(`A signature has no result: ${line}`)
  const [, names = heading, parameters] = /^([^(]+)\((.*)\)$/.exec(heading) ?? []
  return {
    names: names.split("|"),
    parameters: parameters === undefined ? undefined : splitAtTop(parameters, ",").map(readParameter),
    result,
  }
}

function readParameter(text: string): Parameter {
  const [, rest, keyword, type = text, omittable] = /^(\.\.\.)?(?:(\w+)=(?!$))?(.+?)(=)?$/.exec(text) ?? []
  return { type, keyword, count: rest ? "any" : omittable ? "optional" : "one" }
}

/** Arguments with commas between them. One that is written with its name does not need those before it. */
export function argumentList(
  parameters: readonly (Omit<Parameter, "type"> & { syntax: Syntax })[],
  language?: Language,
): Syntax {
  const mayTrail = language !== undefined && syntaxOf(language).table.hasTrailingCommas
  const end = (isEmpty: boolean) => (mayTrail && !isEmpty ? either(sequence(), unsearched(",")) : sequence())
  const from = (at: number, isFirst: boolean): Syntax => {
    const parameter = parameters[at]
    if (!parameter) return end(isFirst)
    const { syntax, keyword, count } = parameter
    const argument = sequence(...(isFirst ? [] : [","]), ...(keyword ? [keyword, "="] : []), syntax)
    const given = sequence(argument, count === "any" ? many(",", syntax) : sequence(), from(at + 1, false))
    if (count === "one") return given
    const nextNamed = parameters.findIndex((later, index) => index > at && later.keyword !== undefined)
    return orElse(given, nextNamed < 0 ? end(isFirst) : from(nextNamed, isFirst))
  }
  return from(0, true)
}
