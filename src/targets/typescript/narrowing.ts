/** What tsc learns from a test. */
import { keeping, negated, split, tests } from "../shared/flow.ts"
import { bare, NO_TEST } from "../shared/narrowing.ts"
import type { Flow } from "../shared/table.ts"
import type { Narrowing } from "../shared/typer.ts"
import { alternativesOf, has, nullType, undefinedType, union } from "../types/forms.ts"
import type { Type } from "../types/type.ts"

const isAbsent = (type: Type): boolean => type === nullType || type === undefinedType
const isLiteral = (type: Type, ...names: string[]): boolean =>
  type.kind === "literal" && names.includes(type.name)

export const narrowing: Narrowing = {
  applies(type, typer) {
    const isUnion = (part: Type) => typer.scope.resolve(part).kind === "union"
    return (
      isUnion(type) ||
      typer
        .membersOf(typer.scope.resolve(type))
        .some((member) => has(member, "optional") || isUnion(member.children[0]!))
    )
  },
  truthy: (type, typer) =>
    keeping((part) => !isAbsent(part) && !isLiteral(part, "false", "", "0"), typer)(type),
  falsy: (type, typer) =>
    keeping(
      (part) => (part.kind === "literal" ? isLiteral(part, "false", "", "0") : part.kind === "primitive"),
      typer,
    )(type),
  memberType(owner, name, typer) {
    if (isAbsent(owner)) return undefinedType
    const member = typer.membersOf(owner).find((each) => each.name === name)
    return member && union([member.children[0]!, ...(has(member, "optional") ? [undefinedType] : [])])
  },
}

/** A comparison of a place with `null`, `undefined` or a literal. */
export function comparison(symbol: string): Flow {
  return tests((operands, typer) => {
    const isUnit = (type: Type) => isAbsent(type) || type.kind === "literal"
    const at = operands.findLastIndex((operand) => isUnit(bare(operand)))
    if (at < 0) return NO_TEST
    const unit = bare(operands[at]!)
    const isSame = (part: Type) => part === unit || (symbol.length === 2 && isAbsent(part) && isAbsent(unit))
    const mayBeSame = (part: Type) => isSame(part) || alternativesOf(part).includes(typer.widen(unit))
    const test = split(
      operands[1 - at]!,
      keeping(mayBeSame, typer),
      keeping((part) => !isSame(part), typer),
      typer,
    )
    return symbol.startsWith("!") ? negated(test) : test
  })
}
