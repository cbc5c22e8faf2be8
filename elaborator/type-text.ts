import { quoteLabel } from "../src/framework/lexical.ts"
import type { Analysis, TypedDefinition } from "./analysis.ts"
import type { Binding } from "./hole.ts"
import { showType, type UType } from "../src/solver/index.ts"

/** No type is written out past this length. */
const MAX_IN_FULL = 2 ** 22

/** A type for people: the parts that are some definition's type go by its name. */
export const briefType = ({ typeNames, language }: Analysis, type: UType, limit = MAX_IN_FULL): string =>
  showType(type, { ...language.show, names: typeNames, limit })

/** As `briefType`, but the whole too may go by a name. */
export const namedType = (checked: Analysis, type: UType, limit?: number): string =>
  checked.typeNames.get(type) ?? briefType(checked, type, limit)

/** A type for programs: in full, unless it is too long to be written out. */
export function fullType(checked: Analysis, type: UType): string {
  const text = showType(type, { ...checked.language.show, limit: MAX_IN_FULL })
  return text.length > MAX_IN_FULL ? briefType(checked, type) : text
}

/** A definition's name, parameters and type, for people. */
export function signatureOf(
  checked: Analysis,
  { name, parameters, handles, type }: TypedDefinition,
  limit?: number,
): string {
  const declared = [
    ...parameters.map(
      ({ name: own, type: given, namespace }) =>
        `${namespace ? `${namespace} ` : ""}${quoteLabel(own)}: ${namedType(checked, given, limit)}`,
    ),
    ...handles.map((view) => `view ${quoteLabel(view)}`),
  ]
  const shown = (checked.typeNames.get(type) === name ? briefType : namedType)(checked, type, limit)
  return `${name === "" ? "the program" : quoteLabel(name)}${declared.length > 0 ? `(${declared.join(", ")})` : ""} : ${shown}`
}

/** Names and their types in `--json` output. */
export const bindingsJson = (checked: Analysis, bindings: readonly Binding[]): object[] =>
  bindings.map(({ name, type }) => ({ name, type: fullType(checked, type) }))
