import type { Definition } from "../src/framework/tree.ts"
import { isFunction } from "./builtin.ts"
import type { Module } from "./tree.ts"

/**
 * A module's definitions as the framework takes them. The generic ones are those with a `format` parameter, the
 * constants, and the functions that leave a parameter's type open.
 */
export function definitionsOf({ definitions }: Module): Definition[] {
  return definitions.map(({ name, span, parameters = [], views, format, malformed }) => ({
    name,
    span,
    parameters,
    handles: views,
    tree: format,
    malformed,
    isGeneric:
      parameters.some(({ namespace }) => namespace === "format") ||
      (isFunction(format) &&
        (parameters.length === 0 || parameters.some(({ type }) => !type || type.kind === "hole"))),
  }))
}
