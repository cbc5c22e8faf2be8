// The meanings that formats and expressions have in common.
import type { TypedBase, UType } from "../../index.ts"
import type { Term } from "../meaning.ts"
import { isBoxed, isBytes } from "../representation.ts"
import { matchArms } from "../terms/control.ts"
import { call } from "../terms/functions.ts"
import { array, constant, object } from "../terms/values.ts"

interface Typed {
  readonly type: UType
}

/** An array as a sequence of a type. */
export const sequence = (items: Term, type: UType): Term => (isBytes(type) ? call("toBytes", items) : items)

/** A value as an option of a type. */
export const some = (value: Term, type: UType): Term =>
  isBoxed(type) ? object([{ label: "some", value }]) : value

/** The option with no value. */
export const none: Term = constant(null)

/** `(a, b)`. */
export const tuple = ({ items }: { items: readonly TypedBase[] }): Term => array(items)

/** `[a, b]`. */
export const list = ({ items, type }: Typed & { items: readonly TypedBase[] }): Term =>
  sequence(array(items), type)

/** `some(a)` and `none`. */
export const option = ({ value, type }: Typed & { value: TypedBase | undefined }): Term =>
  value === undefined ? none : some(value, type)

/** `#Label(payload)`. A payload of type `!` fails, and its label is not in the generated type. */
export const variant = ({ label, payload }: { label: string; payload: TypedBase }): Term =>
  payload.type.kind === "empty"
    ? payload
    : object([
        { label: "tag", value: constant(label) },
        { label: "value", value: payload },
      ])

/** `match e { p => body }`. */
export const match = (node: Typed & { scrutinee: TypedBase; arms: Parameters<typeof matchArms>[1] }): Term =>
  matchArms(node.scrutinee, node.arms, node.type)
