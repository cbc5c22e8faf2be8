/**
 * A closure sees a variable narrowed only if that is not assigned later. The checker notes each variable's last
 * assignment once for a whole function, and so would pass over a graft in a function that it has seen.
 */
import type ts from "typescript"
import type { Bound, Compiler } from "./compiler.ts"

type Variable = ts.Symbol & { lastAssignmentPos?: number }

/** Notes an assignment to a variable that is declared under `root`. */
export function noteAssignment(compiler: Compiler, target: ts.Identifier, root: ts.Node): void {
  let [position, isInClosure] = [target.pos, false]
  for (let node: Bound = target; node !== root.parent; node = node.parent) {
    const variable: Variable | undefined = node.locals?.get(target.escapedText)
    if (variable) {
      const known = variable.lastAssignmentPos ?? 0
      const last = isInClosure ? Number.MAX_VALUE : Math.max(Math.abs(known), position)
      // Since 5.7, a negative position says that the variable is given a value somewhere.
      const isSet = known < 0 || compiler.getAssignmentTargetKind(target) === 1
      variable.lastAssignmentPos = isSet && compiler.versionMajorMinor !== ("5.6" as string) ? -last : last
      return
    }
    isInClosure ||= compiler.isFunctionLike(node)
    if (compiler.isStatement(node) && !compiler.isBlock(node)) position = node.end
  }
}
