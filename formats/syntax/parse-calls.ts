import { counted } from "../../src/framework/codes.ts"
import type { Arm, Child, Node, Primitive, Sort } from "../language.ts"
import { callName } from "../../src/framework/lexical.ts"
import type { Labelled } from "../../src/solver/types.ts"
import { datum, definition, natural } from "./parse-data.ts"
import type { Parser } from "./parser.ts"
import type { Deep } from "../../src/framework/recurse.ts"

/** `{ a: x, b: y }`. */
export function fields(parser: Parser, sort: Sort, onLoss?: () => void): Deep<Labelled<Node>[]> {
  const { scanner } = parser
  function* field(): Deep<Labelled<Node>> {
    const label = scanner.label()
    if (!scanner.eat(":"))
      scanner.expected(
        "`:`",
        scanner.sees("=") ? "a record expression is written `{ name: value }`" : undefined,
      )
    return { label, value: yield* parser.item(sort) }
  }
  return parser.list("{", field, onLoss && { replace: () => (onLoss(), []) })
}

/** `{ a: 1, b: x }`. If a field is lost, the others are checked, but nothing is known of the record's type. */
export function* recordExpr(parser: Parser): Deep<Node> {
  const start = parser.scanner.at
  let isWhole = true
  const whole = parser.make("expr", "Record", [yield* fields(parser, "expr", () => (isWhole = false))], start)
  if (isWhole) return whole
  const rest = [parser.make("pattern", "Wildcard", [], start), parser.make("expr", "Hole", [""], start)]
  return parser.make("expr", "Destructure", [whole, ...rest], start)
}

/** The braces of `bit_fields { a: 3, b: 5 }`. */
export function* bitFields(parser: Parser, start: number): Deep<Node> {
  const { scanner } = parser
  // oxlint-disable-next-line require-yield -- a width has nothing nested in it
  const widths = yield* parser.list("{", function* () {
    const label = scanner.label("a field's name")
    scanner.expect(":")
    const { at } = scanner
    return { label, value: parser.builtin("num", "BitWidth", [natural(scanner)], at) }
  })
  return parser.builtin("format", "BitFields", [widths], start)
}

/** `{ p => x, q => y }`. */
export function arms(parser: Parser, sort: Sort): Deep<Arm<Node, Node>[]> {
  const bound = parser.locals.length
  function* arm(): Deep<Arm<Node, Node>> {
    const pattern = yield* parser.term("pattern")
    parser.scanner.expect("=>")
    const body = yield* parser.item(sort)
    parser.unbind(bound)
    return { pattern, body }
  }
  const replace = (start: number) => [
    { pattern: parser.make("pattern", "Wildcard", [], start), body: parser.make(sort, "Hole", [""], start) },
  ]
  return parser.list("{", arm, sort === "format" || sort === "expr" ? { replace } : undefined)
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
    const given = child === undefined ? scanner.skipItem(scanner.depth) : yield* argument(parser, child)
    // The primitive may bind it.
    if (child?.form === "data" && child.data.kind === "label") parser.locals.push(given as string)
    return given
  }
  const bound = parser.locals.length
  const args = scanner.sees("(") ? yield* parser.list("(", next) : []
  if (primitive.sort !== "pattern") parser.unbind(bound)
  const least = children.findLastIndex((child) => !child.omittable) + 1
  if (args.length >= least && args.length <= children.length) return parser.node(primitive, args, start)

  // With one missing or to spare, the others were read as the wrong sorts.
  diagnostics.length = reported
  const wanted = (least < children.length ? `${least} to ` : "") + counted(children.length, "argument")
  const message = `\`${callName(primitive.tag)}\` takes ${wanted}, but is given ${args.length}`
  return scanner.fail(start, message, `write \`${usage(primitive)}\``, "argument-count")
}

/** Whether a word comes next as a marker, and not as a variable of that name. */
export function eatMarker({ scanner }: Parser, marker: "view" | "format"): boolean {
  return scanner.lookAhead(() => scanner.eatWord(marker) && scanner.seesLabel) && scanner.eatWord(marker)
}

/** `name` or `name(x, f, view v)`. */
export function* definitionCall(parser: Parser): Deep<Node> {
  const { scanner } = parser
  const start = scanner.at
  const index = definition(parser)
  let position = 0
  function* next(): Deep<Node> {
    if (eatMarker(parser, "view")) return yield* parser.item("view")
    const { at } = scanner
    const given = yield* parser.item(parser.callees[index]!.sorts()[position++] ?? "expr")
    return given.primitive.sort === "expr" ? given : parser.builtin("expr", "FormatArgument", [given], at)
  }
  const args = scanner.sees("(") ? yield* parser.list("(", next) : []
  const ofSort = (sort: Sort): Node[] => args.filter((arg) => arg.primitive.sort === sort)
  return parser.make("format", "ItemVar", [index, ofSort("expr"), ofSort("view")], start)
}
