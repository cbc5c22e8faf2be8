import type { Analysis } from "../elaborator/analysis.ts"
import type { Hole } from "../elaborator/hole.ts"
import { didYouMean } from "../src/diagnostics/index.ts"
import { quoteLabel } from "../src/framework/lexical.ts"
import { InputError, UsageError } from "./errors.ts"
import { namedType } from "../elaborator/type-text.ts"

/** The hole of that name or, without a name, the only one. */
export function holeNamed<Named extends { readonly name: string }>(
  { holes }: { readonly holes: readonly Named[] },
  given: string | undefined,
): Named {
  const name = given?.replace(/^\?/, "")
  const hole = name === undefined && holes.length === 1 ? holes[0] : holes.find((each) => each.name === name)
  if (hole) return hole
  if (holes.length === 0) throw new InputError("the file has no holes")
  const names = holes.map((each) => each.name)
  const choices = `the holes are ${names.slice(0, 20).join(", ")}${names.length > 20 ? ", …" : ""}`
  if (name === undefined) throw new UsageError(`say which hole is meant: ${choices}`)
  throw new UsageError(`there is no hole named \`${name}\`: ${didYouMean(name, names) ?? choices}`)
}

/** A hole's bindings for people, as `name: Type`. */
export function bindingLines(checked: Analysis, { bindings }: Hole): string[] {
  return bindings.map(({ name, type }) => `${quoteLabel(name)}: ${namedType(checked, type, 200)}`)
}
