import type { BuiltinPrimitive, Extension, Primitive, Replaced } from "../language.ts"
import type { Meaning, RuntimeExtension, Term } from "./meaning.ts"
import { callBy } from "./terms/functions.ts"
import type { Scalar } from "./terms/values.ts"

/**
 * An extension together with its run-time parts, which serves `extend`, both back ends and `--extension`.
 * It gives back its argument. Its use is that each meaning gets its node's type from `primitives`, and that
 * the result suits any language that has those.
 */
export function defineExtension<Added extends Primitive = never>(
  extension: Extension<Added> & NoInfer<RuntimeExtension<Replaced<BuiltinPrimitive, Added>>>,
): Extension<Added> & RuntimeExtension<never> {
  return extension
}

/** A call of a helper, with the input and then the arguments' values. A lambda's value is a function. */
export const call = (helper: string, ...args: (Term | Scalar)[]): Meaning => callBy("helper", helper, args)
