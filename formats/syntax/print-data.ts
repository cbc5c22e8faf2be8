import type { DataKind, DefinitionReference } from "../language.ts"
import { callName, quote, quoteLabel } from "../../src/framework/lexical.ts"
import { spellType } from "../../src/solver/show.ts"
import { type UType } from "../../src/solver/types.ts"
import { listBytes } from "./sugar.ts"

/** `0x7f`. */
export const printByte = (byte: number): string => `0x${byte.toString(16).padStart(2, "0")}`

function printBytes(bytes: readonly number[]): string {
  const { listed, inverted } = listBytes(bytes)
  const ranges: string[] = []
  for (let first = 0, last = 0; first < listed.length; first = ++last) {
    while (listed[last + 1] === listed[last]! + 1) last++
    ranges.push(printByte(listed[first]!) + (last > first ? `..=${printByte(listed[last]!)}` : ""))
  }
  return `${inverted ? "!" : ""}[${ranges.join(", ")}]`
}

/** A type as an annotation spells it. */
export const printType = (type: UType): string => spellType(type, quoteLabel)

/** A plain value as a call spells it. */
export function printDatum(
  data: DataKind,
  value: unknown,
  nameOf: (definition: DefinitionReference) => string,
): string {
  switch (data.kind) {
    case "label":
      return quoteLabel(value as string)
    case "character":
      return quote(value as string, "'")
    case "bytes":
      return printBytes(value as readonly number[])
    case "type":
      return printType(value as UType)
    case "definition":
      return quoteLabel(nameOf(value as DefinitionReference))
    case "choice":
      return callName(value as string)
    default:
      return String(value)
  }
}
