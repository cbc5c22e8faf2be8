/** A type in a `let` or after `::<`. It is an operand whose own type holds it, and in which `_` is undecided. */
import { commas, operand, type Syntax } from "../../inhabitation/syntax.ts"
import { isNamed, named, primitive } from "../types/forms.ts"
import { withChildren } from "../types/traverse.ts"
import { childAt, type Type } from "../types/type.ts"
import type { Notation } from "../shared/notation.ts"
import type { Expecting, Form } from "../shared/table.ts"
import { NUMBERS } from "./functions.ts"
import { APART } from "./levels.ts"
import { reference, UNDECIDED } from "./values.ts"

export const written = (type: Type): Type => named("self::Written", [type])
export const isWritten = (type: Type): boolean => isNamed(type, "self::Written")
export const TYPE: Syntax = operand(written(UNDECIDED), APART)

const SIMPLE = `${NUMBERS}; bool; char; String; std::num::ParseIntError; std::num::ParseFloatError`
const GENERIC =
  "Vec<T>; VecDeque<T>; HashSet<T>; BTreeSet<T>; BinaryHeap<T>; Option<T>; HashMap<T, U>; BTreeMap<T, U>; Result<T, U>"

export function writtenTypes(n: Notation): Expecting {
  // A search with an aim tries only the forms that have a rule and advice.
  const simple = (syntax: string[], type: Type) =>
    n.form("construction", syntax.join(""), syntax, () => written(type), { level: APART, wants: () => [] })
  const compound = (open: string[], shape: Type, close: string[], wrap = (type: Type) => type): Form =>
    n.form(
      "construction",
      open.join(""),
      [...open, commas(shape.children.map(() => TYPE)), ...close],
      (parts) =>
        written(
          wrap(
            withChildren(
              shape,
              parts.map((part) => childAt(part)),
            ),
          ),
        ),
      {
        level: APART,
        wants(parts, aim) {
          const type = aim?.children[0]
          const inner = type?.head === wrap(shape).head && (wrap(shape) === shape ? type : childAt(type))
          return inner && inner.head === shape.head ? [written(childAt(inner, parts.length))] : []
        },
      },
    )
  const forms = [
    simple(["_"], UNDECIDED),
    simple(["&", "str"], reference(primitive("str"))),
    ...SIMPLE.split("; ").map((name) => simple([name], n.type(name))),
    ...GENERIC.split("; ").flatMap((text) => {
      const name = text.slice(0, text.indexOf("<"))
      const paths = /Set|Map/.test(name) ? [name, `std::collections::${name}`] : [name]
      return paths.map((path) => ({
        ...compound([path, "<"], n.type(text), [">"]),
        isRedundant: path !== name,
      }))
    }),
    compound(["&"], n.type("&T"), []),
    compound(["&", "["], n.type("[T]"), ["]"], reference),
    ...n.all("(T, U); (T, U, X)").map((shape) => compound(["("], shape, [")"])),
  ]
  return (expected) => (isWritten(expected) ? forms : [])
}
