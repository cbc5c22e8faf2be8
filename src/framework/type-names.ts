import type { Reifier, UType } from "../solver/index.ts"
import type { Program } from "./program.ts"

/** Whether a definition's name would say more than the type written out, as it would not for `[U8]`. */
function deservesName(type: UType): boolean {
  switch (type.kind) {
    case "record":
    case "variant":
      return true
    case "tuple":
      return type.items.some((item) => item.kind !== "base")
    case "seq":
      return type.element.kind !== "base"
    case "named":
      return type.args.some((arg) => arg.kind !== "base")
    default:
      return false
  }
}

/** Names each compound type that a definition has after the one that builds it, not those that pass it on. */
export function typeNames(program: Program, reifier: Reifier): Map<UType, string> {
  const names = new Map<UType, string>()
  const { definitions } = program
  // One name cannot stand for the types of several copies.
  const hasCopies = (index: number): boolean =>
    [index - 1, index + 1].some(
      (other) => definitions[other] && program.sourceOf(other) === program.sourceOf(index),
    )
  for (const { members } of program.callOrder) {
    for (const index of members) {
      const type = reifier.typeOf(program.numbering.roots[index]!)
      const { name } = program.definitions[index]!
      if (name !== "" && deservesName(type) && !names.has(type) && !hasCopies(index)) names.set(type, name)
    }
  }
  return names
}
