/** What stands between `for` and `in`. */
import { either, many, sequence, type Syntax, unsearched, word } from "../../../inhabitation/syntax.ts"
import type { Typer } from "../../shared/typer.ts"
import { stringType } from "../../types/forms.ts"
import type { Type } from "../../types/type.ts"
import { isFixedTuple, itemOf } from "../rules.ts"
import { newName } from "./scope.ts"

export type Bound = readonly [name: string, type: Type]

/** Names with commas between them, in parentheses up to some depth. */
export function targets(depth: number): Syntax {
  const inner = depth > 0 ? [unsearched(word("(", "("), targets(depth - 1), word(")", ")"))] : []
  const target = either(newName("target", false), ...inner)
  return sequence(target, many(",", target))
}

/** The items that a value is unpacked to. mypy refuses to unpack a string. */
function unpack(type: Type, count: number, typer: Typer): readonly Type[] | undefined {
  const resolved = typer.scope.resolve(type)
  if (isFixedTuple(resolved)) return resolved.children.length === count ? resolved.children : undefined
  const item =
    resolved.kind === "union" || typer.widen(resolved) === stringType ? undefined : itemOf(resolved, typer)
  return item && Array.from({ length: count }, () => item)
}

type Target = string | readonly Target[]

function match(target: Target, type: Type, typer: Typer): Bound[] | undefined {
  if (typeof target === "string") return [[target, type]]
  const items = target.length === 1 ? [type] : unpack(type, target.length, typer)
  const parts = items && target.map((part, at) => match(part, items[at]!, typer))
  return parts?.every((part) => part !== undefined) ? parts.flat() : undefined
}

/** The target that some names and parentheses spell. */
function targetOf(pieces: readonly string[]): Target {
  const open: Target[][] = [[]]
  for (const piece of pieces) {
    if (piece === "(") open.push([])
    else {
      const target = piece === ")" ? open.pop()! : piece
      open.at(-1)!.push(target)
    }
  }
  return open[0]!
}

/** The names that the pieces of a target bind, given an item, if they can unpack it. The empty name is never used. */
export const boundBy = (pieces: readonly string[], item: Type, typer: Typer): Bound[] | undefined =>
  match(targetOf(pieces), item, typer)?.filter(([name]) => name !== "")
