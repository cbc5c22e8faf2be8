import { counted } from "../../src/framework/codes.ts"
import type { Arm, Child, Node, Primitive, Sort } from "../language.ts"
import { callName } from "../../src/framework/lexical.ts"
import type { Labelled } from "../../src/solver/types.ts"
import { datum, definition } from "./parse-data.ts"
import type { Parser } from "./parser.ts"
import type { Deep } from "../../src/framework/recurse.ts"

/** `{ a: x, b: y }`. */
export function fields(parser: Parser, sort: Sort): Deep<Labelled<Node>[]> {
  return parser.list("{", function* () {
    const label = parser.scanner.label()
    parser.scanner.expect(":")
    return { label, value: yield* parser.item(sort) }
  })
}

/** `{ p => x, q => y }`. */
export function arms(parser: Parser, sort: Sort): Deep<Arm<Node, Node>[]> {
  return parser.list("{", function* () {
    const pattern = yield* parser.term("pattern")
    parser.scanner.expect("=>")
    return { pattern, body: yield* parser.item(sort) }
  })
}

function argument(parser: Parser, child: Child): Deep<unknown> {
  switch (child.form) {
    case "data":
      return datum(parser, child.data)
    case "one":
    case "optional":
      return parser.item(child.sort)
    case "list":
      return parser.list("[", () => parser.item(child.sort))
    case "fields":
      return fields(parser, child.sort)
    case "arms":
      return arms(parser, child.sort)
  }
}

/** The sort of a primitive's items, if a list is its only child: a call then takes them without brackets. */
export const variadicSort = ({ children }: Primitive): Sort | undefined =>
  children.length === 1 && children[0]!.form === "list" ? children[0]!.sort : undefined

/** How a primitive is called: `where(format, test, severity?)`. */
export function usage(primitive: Primitive): string {
  const names = primitive.children.map(({ name, omittable }) => (omittable ? `${name}?` : name))
  const listed = variadicSort(primitive) === undefined ? names.join(", ") : `...${names[0]}`
  return callName(primitive.tag) + (names.length === 0 ? "" : `(${listed})`)
}

/** The arguments of any primitive, after its name: its children in order. */
export function* primitiveCall(parser: Parser, primitive: Primitive, start: number): Deep<Node> {
  const { scanner, diagnostics } = parser
  const { children } = primitive
  const itemSort = variadicSort(primitive)
  if (itemSort !== undefined)
    return parser.node(primitive, [yield* parser.list("(", () => parser.item(itemSort))], start)

  const reported = diagnostics.length
  function* next(position: number): Deep<unknown> {
    const child = children[position]
    return child === undefined ? scanner.skipItem(scanner.depth) : yield* argument(parser, child)
  }
  const args = scanner.sees("(") ? yield* parser.list("(", next) : []
  const least = children.findLastIndex((child) => !child.omittable) + 1
  if (args.length >= least && args.length <= children.length) return parser.node(primitive, args, start)

  // With one missing or to spare, the others were read as the wrong sorts.
  diagnostics.length = reported
  const wanted = (least < children.length ? `${least} to ` : "") + counted(children.length, "argument")
  const message = `\`${callName(primitive.tag)}\` takes ${wanted}, but is given ${args.length}`
  return scanner.fail(start, message, `write \`${usage(primitive)}\``, "argument-count")
}

/** Whether `view` comes next as a marker, and not as a variable of that name. */
export function eatViewMarker({ scanner }: Parser): boolean {
  return scanner.lookAhead(() => scanner.eatWord("view") && scanner.seesLabel) && scanner.eatWord("view")
}

/** `name` or `name(x, view v)`. */
export function* definitionCall(parser: Parser): Deep<Node> {
  const { scanner } = parser
  const start = scanner.at
  const index = definition(parser)
  const args = scanner.sees("(")
    ? yield* parser.list("(", () => parser.item(eatViewMarker(parser) ? "view" : "expr"))
    : []
  const ofSort = (sort: Sort): Node[] => args.filter((arg) => arg.primitive.sort === sort)
  return parser.make("format", "ItemVar", [index, ofSort("expr"), ofSort("view")], start)
}
