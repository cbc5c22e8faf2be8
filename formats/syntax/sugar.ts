import type { Span } from "../../src/diagnostics/index.ts"
import { mapSubtrees } from "../../src/framework/children.ts"
import { build } from "../builtin.ts"
import type { Expr, Format, Node } from "../language.ts"
import { node } from "../../src/framework/tree.ts"

const everyByte: readonly number[] = Array.from({ length: 256 }, (_, byte) => byte)

/** These bytes, or all but these, in ascending order. */
export function byteSet(listed: readonly number[], inverted: boolean): readonly number[] {
  const members = new Set(listed)
  if (!inverted) return [...members].sort((a, b) => a - b)
  return members.size === 0 ? everyByte : everyByte.filter((byte) => !members.has(byte))
}

/** The shorter way to list a set of bytes, which is doodle's: its members, or those that are not. */
export function listBytes(bytes: readonly number[]): { listed: readonly number[]; inverted: boolean } {
  const inverted = bytes.length >= 128
  return { listed: inverted ? byteSet(bytes, true) : bytes, inverted }
}

const { format, expr, lambda, num } = build
const anyByte = format.Byte(everyByte)
const mapped = (read: Format, transform: Expr): Format => format.Map(read, lambda.Lambda("x", transform))
const signed = (read: Format, width: 8 | 16 | 32 | 64): Format =>
  mapped(read, expr.Numeric(num.Cast(num.NumVar("x"), `I${width}`, "Bitwise")))

function* integerReads(): Iterable<[string, Format]> {
  const u8 = format.Hint("U8", anyByte)
  yield ["u8", u8]
  yield ["i8", signed(u8, 8)]
  for (const width of [16, 32, 64] as const) {
    for (const [order, join] of [
      ["be", "Be"],
      ["le", "Le"],
    ] as const) {
      const bytes = format.Tuple(Array.from({ length: width / 8 }, () => anyByte))
      const read = format.Hint(`U${width}${order}`, mapped(bytes, expr[`U${width}${join}`](expr.Var("x"))))
      yield [`u${width}${order}`, read]
      yield [`i${width}${order}`, signed(read, width)]
    }
  }
}

/** `u8`, `i16be` and their kin, as the trees that doodle builds for them. */
export const predefined: ReadonlyMap<string, Format> = new Map(integerReads())

/** A copy of a predefined tree with a span on every node. Those trees are shallow, so this may recurse. */
export function placed({ primitive, args }: Node, span: Span): Node {
  const place = (subtree: Node): Node => placed(subtree, span)
  return node(
    primitive,
    primitive.forms.map((form, at) => mapSubtrees(form, args[at], place)),
    span,
  )
}

/** Whether a tree is a predefined one, whatever it calls the one variable in that. */
function matches(template: unknown, given: unknown, variable: { name?: unknown }): boolean {
  if (template === "x") return (variable.name ??= given) === given
  if (template === given || typeof template !== "object") return template === given
  if (Array.isArray(template)) {
    const items = given as readonly unknown[]
    return (
      template.length === items.length && template.every((item, at) => matches(item, items[at], variable))
    )
  }
  const [expected, found] = [template, given] as [Node, Node]
  return expected.primitive === found.primitive && matches(expected.args, found.args, variable)
}

/** The name of the predefined format that a tree is, if it is one. */
export function predefinedName(tree: Node): string | undefined {
  for (const [name, template] of predefined) if (matches(template, tree, {})) return name
  return undefined
}
