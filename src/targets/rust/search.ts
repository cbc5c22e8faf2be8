import { integerConstant } from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import type { LanguageTable } from "../shared/table.ts"
import { isIn, known, peeled, somePart } from "./values.ts"

/** Anything can be wrapped in a dozen ways, so a search wraps only what it has or may need, and only to get at it. */
export const explores: NonNullable<LanguageTable["explores"]> = (from, to, mentioned) => {
  const [source, type] = [known(from), known(to)]
  const isAtHand = (part: Type) => mentioned.has(part) || somePart(source, (each) => each === part)
  if (type.children.length === 0 || isAtHand(type) || type.children.every((part) => isIn("infer::", part)))
    return true
  const item = childAt(type)
  if (item.kind === "constant" && source.kind === "constant") return item === integerConstant(0n, 127n)
  // What the writer has nested deeply is only taken apart.
  if (source.size > 4 && !mentioned.has(source)) {
    const isOpening = isIn("iter::", source) ? type.kind === "optional" : isIn("iter::", type)
    return isOpening && [item, peeled(item)].some((part) => source.children.includes(part))
  }
  const isPassage =
    ["optional", "reference"].includes(type.kind) || isIn("iter::", type) || isIn("infer::", type)
  return (
    isPassage &&
    type.size <= Math.max(source.size, 3) &&
    (isAtHand(item) || (isAtHand(peeled(item)) && peeled(item).kind !== "reference"))
  )
}
