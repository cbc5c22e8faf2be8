/** What the place at which an operand would start can take. */
import type ts from "typescript"
import { nextParameters } from "./calls.ts"
import type { Graft } from "./graft.ts"
import { isPrimitive } from "./operands.ts"
import type { Session } from "./workspace.ts"

export interface Slot {
  /** False after a call's last argument. */
  readonly takesValue: boolean
  readonly takesFunction: boolean
}

/** Whether a value of this type could be a function. */
function admitsFunction(session: Session, type: ts.Type): boolean {
  const { ts: compiler, checker } = session
  const bound = checker.getBaseConstraintOfType(type)
  if (!bound && type.flags & compiler.TypeFlags.Instantiable) return true
  const whole = bound ?? type
  return (whole.isUnion() ? whole.types : [whole]).some((part) => {
    if (isPrimitive(session, part) || part.flags & compiler.TypeFlags.Never) return false
    const isOptional = ({ flags, name }: ts.Symbol) =>
      flags & compiler.SymbolFlags.Optional || name in Function.prototype
    return (
      part.getCallSignatures().length > 0 ||
      part.getProperties().every(isOptional) ||
      part.getProperty("apply")
    )
  })
}

/** The types that a place expects, unless any will do. `node` stands in it, or is the call whose next argument it is. */
function expectedAt(graft: Graft, node: ts.Node): readonly ts.Type[] | undefined {
  const { ts: compiler, checker } = graft.site.session
  const { parent } = node
  if (compiler.isCallOrNewExpression(node)) return nextParameters(graft, node)
  if (!compiler.isIdentifier(node) || compiler.isParenthesizedExpression(parent)) return undefined
  if (compiler.isStatement(parent) && !compiler.isReturnStatement(parent)) return [checker.getBooleanType()]
  if (compiler.isCallOrNewExpression(parent) && parent.expression !== node)
    return nextParameters(graft, parent, parent.arguments!.indexOf(node))
  const expected = graft.within(() => checker.getContextualType(node))
  return expected && !(expected.flags & compiler.TypeFlags.Void) ? [expected] : undefined
}

export function slotOf(graft: Graft, node: ts.Node): Slot {
  const types = expectedAt(graft, node)
  return {
    takesValue: types?.length !== 0,
    takesFunction: types?.some((type) => admitsFunction(graft.site.session, type)) ?? true,
  }
}
