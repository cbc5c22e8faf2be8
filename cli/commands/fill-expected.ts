/** Reads the values that `--expect` states. */
import { resolve } from "node:path"
import { Entries } from "../../formats/json/text.ts"
import { InputError, UsageError } from "../errors.ts"
import { readSource } from "../input.ts"

/** JSON, in which large integers are exact. */
const parseJson = (text: string): unknown => new Entries(text, []).outline

/** A value on the command line: JSON, an integer as a description writes one, or else the text itself. */
function valueOf(text: string): unknown {
  if (/^(0x[\da-f_]*[\da-f]|0b[01_]*[01]|0o[0-7_]*[0-7]|\d[\d_]*)$/i.test(text))
    return BigInt(text.replaceAll("_", ""))
  try {
    return parseJson(text)
  } catch {
    return text
  }
}

function valuesIn(path: string): unknown {
  const { name, text } = readSource(path)
  try {
    return parseJson(text)
  } catch (error) {
    throw new InputError(`${name} is not JSON: ${(error as Error).message}`)
  }
}

/** The sample that a statement starts with, and the rest of it. A lone sample need not be named. */
function split(statement: string, samples: readonly string[]): [sample: string, rest: string] {
  for (const { index } of statement.matchAll(/:/g)) {
    const named = statement.slice(0, index)
    const sample = samples.find((each) => resolve(each) === resolve(named))
    if (sample !== undefined) return [sample, statement.slice(index + 1)]
  }
  if (new Set(samples).size === 1 && !/^[^=]*:/.test(statement)) return [samples[0]!, statement]
  throw new UsageError(
    `--expect must start with one of the samples and a colon, and \`${statement}\` does not`,
  )
}

/** What is expected of each sample that some statements speak of. Its keys are paths. */
export function expectations(
  statements: readonly string[],
  samples: readonly string[],
): Map<string, unknown> {
  const stated = new Map<string, [string, unknown][]>()
  for (const statement of statements) {
    const [sample, rest] = split(statement, samples)
    const [, path, text] = /^([^=]*)=(.*)$/s.exec(rest) ?? []
    if (text === undefined && !/\.json$/i.test(rest))
      throw new UsageError(
        `--expect takes \`SAMPLE:path=value\` or \`SAMPLE:values.json\`, not \`${statement}\``,
      )
    const entries = stated.get(sample) ?? []
    // Dots alone are a path to the whole value, so each file gets a key of its own.
    const whole = ".".repeat(entries.length)
    entries.push(text === undefined ? [whole, valuesIn(rest)] : [path!.trim(), valueOf(text.trim())])
    stated.set(sample, entries)
  }
  return new Map(Array.from(stated, ([sample, entries]) => [sample, Object.fromEntries(entries)]))
}
