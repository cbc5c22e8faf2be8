// Where module JSON is doodle's, and where it is ours. The reader and the writer must agree on it.
import { addedPrimitives } from "../builtin.ts"
import { baseTypes, builtinLanguage, type Child, integerRanges, type Primitive } from "../language.ts"

/** The version of our additions to doodle's JSON. Raise it when an older reader would misread them. */
export const VERSION = 1

/** The named types that doodle's JSON has, each with one argument, and their keys there. */
export const doodleTypeKeys: ReadonlyMap<string, string> = new Map([
  ["Option", "Option"],
  ["Phantom", "PhantomData"],
])

/** Whether doodle has a primitive. */
export function isDoodles(primitive: Primitive): boolean {
  const { sort, tag } = primitive
  if (addedPrimitives.has(primitive)) return false
  return tag !== "Hole" && tag !== "Annotated" && builtinLanguage.byTag[sort].get(tag) === primitive
}

export const GREATEST_U64: bigint = integerRanges.get(baseTypes.U64)!.max

const ROUNDED_U64 = BigInt(String(Number(GREATEST_U64)))

/**
 * Whether a bare number is the greatest U64 after a trip through doubles, as in JavaScript. doodle's bare
 * integers are all U64s, and this is the one way that rounding leaves that range, so doodle cannot have meant it.
 */
export function isRoundedU64(primitive: Primitive, child: Child, value: unknown): boolean {
  if (value !== ROUNDED_U64 || child.form !== "data") return false
  return child.data.kind === "integer" && child.data.json === "number" && isDoodles(primitive)
}
