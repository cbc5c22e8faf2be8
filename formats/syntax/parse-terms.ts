import type { Language, Node, Operator, Sort } from "../language.ts"
import { PRECEDENCE_STEP } from "../../src/framework/primitive.ts"
import { doBlock, record } from "./parse-blocks.ts"
import { arms, definitionCall, fields, primitiveCall } from "./parse-calls.ts"
import { byte, byteString, character, plainInteger, tupleIndex, type } from "./parse-data.ts"
import { SORTS } from "../languages.ts"
import type { Parser } from "./parser.ts"
import type { Deep } from "../../src/framework/recurse.ts"
import { placed, predefined } from "./sugar.ts"

/** The primitives that `[a, b]` and `some(a)` stand for, in the sorts that have them. */
export const containerTags: Partial<Record<Sort, { readonly list: string; readonly option: string }>> = {
  format: { list: "Sequence", option: "LiftedOption" },
  expr: { list: "Seq", option: "LiftOption" },
  pattern: { list: "Seq", option: "Option" },
}

/** The primitive that a bare name stands for, in the sorts where it is not a call. */
export const variableTags: Partial<Record<Sort, string>> = {
  expr: "Var",
  pattern: "Binding",
  num: "NumVar",
  view: "Var",
}

const operatorsByStart = new WeakMap<Language, Map<string, Operator[]>>()

/** The operator that comes next: the longest, so that `<<` is not read as `<`. */
function nextOperator({ language, scanner }: Parser, sort: Sort, prefix: boolean): Operator | undefined {
  let table = operatorsByStart.get(language)
  if (table === undefined) {
    operatorsByStart.set(language, (table = new Map()))
    for (const operator of language.operators.toSorted((a, b) => b.symbol.length - a.symbol.length)) {
      table.set(operator.symbol[0]!, [...(table.get(operator.symbol[0]!) ?? []), operator])
    }
  }
  return table
    .get(scanner.next)
    ?.find(
      (each) =>
        each.primitive.sort === sort &&
        (each.associativity === "prefix") === prefix &&
        scanner.sees(each.symbol),
    )
}

function applied(parser: Parser, { primitive, data }: Operator, operands: Node[], start: number): Node {
  const args = primitive.children.map((child) =>
    child.form === "data" ? data?.[child.name] : operands.shift(),
  )
  return parser.node(primitive, args, start)
}

/** Any term, by precedence climbing over the language's operators. */
export function* term(parser: Parser, sort: Sort, precedence: number): Deep<Node> {
  const { scanner } = parser
  const start = scanner.at
  if (sort === "lambda") return yield* lambda(parser)

  const prefix = scanner.seesInteger ? undefined : nextOperator(parser, sort, true)
  let left: Node
  if (prefix !== undefined) {
    scanner.eat(prefix.symbol)
    left = applied(parser, prefix, [yield* parser.term(sort, prefix.precedence)], start)
  } else {
    left = literal(parser, sort) ?? (yield* scanner.seesLabel ? word(parser, sort) : bracketed(parser, sort))
    while (sort === "expr" && (scanner.sees(".") || scanner.sees("[")))
      left = yield* projection(parser, left, start)
  }

  let unchainable: number | undefined
  for (let infix; (infix = nextOperator(parser, sort, false)) && infix.precedence >= precedence;) {
    const symbolStart = scanner.at
    scanner.eat(infix.symbol)
    if (infix.precedence === unchainable)
      scanner.fail(symbolStart, `\`${infix.symbol}\` cannot be chained`, "add parentheses")
    const right = yield* parser.term(
      sort,
      infix.precedence + (infix.associativity === "right" ? 0 : PRECEDENCE_STEP),
    )
    left = applied(parser, infix, [left, right], start)
    unchainable = infix.associativity === "none" ? infix.precedence : undefined
  }

  if (sort !== "expr" || precedence > 0 || !scanner.eat(":")) return left
  return parser.make(sort, "Annotated", [left, yield* type(parser)], start)
}

function* projection(parser: Parser, subject: Node, start: number): Deep<Node> {
  const { scanner } = parser
  if (scanner.eat("[")) {
    const index = yield* parser.term("expr")
    scanner.expect("]")
    return parser.make("expr", "SeqIx", [subject, index], start)
  }
  scanner.expect(".")
  const index = tupleIndex(scanner)
  if (index !== undefined) return parser.make("expr", "TupleProj", [subject, index], start)
  return parser.make("expr", "RecordProj", [subject, scanner.label("a field or an index")], start)
}

/** `x => e`, or `(a, b) => e`, which takes its parameter apart. */
function* lambda(parser: Parser): Deep<Node> {
  const { scanner } = parser
  const start = scanner.at
  const pattern = scanner.sees("(") ? yield* parser.term("pattern") : undefined
  const name = pattern !== undefined || scanner.eatWord("_") ? "_" : scanner.name(SORTS.lambda.noun)
  const parameter = pattern && parser.make("expr", "Var", [name], start)
  scanner.expect("=>")
  const body = yield* parser.item("expr")
  const whole = pattern ? parser.make("expr", "Destructure", [parameter, pattern, body], start) : body
  return parser.make("lambda", "Lambda", [name, whole], start)
}

/** A hole, integer, character or string, if one comes next and the sort has such a thing. */
function literal(parser: Parser, sort: Sort): Node | undefined {
  const { scanner } = parser
  const start = scanner.at
  const make = (tag: string, ...args: unknown[]): Node => parser.make(sort, tag, args, start)
  if (scanner.seesInteger && (sort === "expr" || sort === "pattern" || sort === "num"))
    return integer(parser, sort)
  if (containerTags[sort] === undefined) return undefined

  if (scanner.eat("?")) {
    const name = scanner.at === scanner.lastEnd && scanner.seesLabel ? scanner.label() : ""
    return name === "" ? scanner.fail(start, "a hole needs a name", "write `?name`") : make("Hole", name)
  }
  if (scanner.sees('"')) {
    const items = byteString(scanner).map((each) =>
      sort === "format" ? make("Byte", [each]) : make("U8", each),
    )
    return make("Tuple", items)
  }
  if (sort === "format")
    return scanner.seesInteger || scanner.sees("'") ? make("Byte", [byte(scanner)]) : undefined
  if (!scanner.sees("'")) return undefined
  const value = character(scanner)
  return sort === "pattern" ? make("Char", value) : make("AsChar", make("U32", value.codePointAt(0)))
}

function integer(parser: Parser, sort: "expr" | "pattern" | "num"): Node {
  const { scanner } = parser
  const start = scanner.at
  const { value, suffix } = scanner.integer()
  const make = (tag: string, ...args: unknown[]): Node => parser.make(sort, tag, args, start)
  if (sort !== "num" && suffix?.startsWith("U") && value >= 0n) {
    if (suffix === "U64") return make(suffix, value)
    if (value <= Number.MAX_SAFE_INTEGER) return make(suffix, Number(value))
  }
  if (sort !== "pattern") {
    const constant = parser.make("num", "Const", [value, suffix], start)
    return sort === "num" ? constant : make("Numeric", constant)
  }
  if (suffix !== undefined)
    scanner.fail(start, "this pattern takes no suffix", "it has the type of what it matches")
  if (scanner.eat("..=")) return make("ZRange", value, plainInteger(scanner))
  return scanner.eat("..") ? make("Int", value) : make("ZConst", value)
}

/** `(a, b)`, or `(a)`, which is `a`. So is `(a,)` as a payload, where the brackets are a call's. */
function* parenthesised(parser: Parser, sort: Sort, isPayload: boolean): Deep<Node> {
  const start = parser.scanner.at
  const items = yield* parser.list("(", () => parser.item(sort))
  if (items.length === 1 && (isPayload || !items.comma)) return items[0]!
  if (containerTags[sort] === undefined)
    parser.scanner.fail(start, `expected ${SORTS[sort].noun}, found a tuple`)
  return parser.make(sort, "Tuple", [items], start)
}

/** A term that starts with a bracket or `#`. */
function* bracketed(parser: Parser, sort: Sort): Deep<Node> {
  const { scanner } = parser
  const start = scanner.at
  const make = (tag: string, ...args: unknown[]): Node => parser.make(sort, tag, args, start)
  const tags = containerTags[sort]
  if (scanner.sees("(")) return yield* parenthesised(parser, sort, false)
  if (tags && scanner.sees("[")) return make(tags.list, yield* parser.list("[", () => parser.item(sort)))
  if (tags && scanner.eat("#")) {
    const label = scanner.label()
    return make(
      "Variant",
      label,
      scanner.sees("(") ? yield* parenthesised(parser, sort, true) : make("Tuple", []),
    )
  }
  if (sort === "format" && scanner.sees("{")) return yield* record(parser)
  if (sort === "expr" && scanner.sees("{")) return make("Record", yield* fields(parser, sort))
  const negation = sort === "expr" && scanner.sees("-") ? "write `0 - x` or `numeric(-x)`" : undefined
  return scanner.expected(SORTS[sort].noun, negation)
}

/** A term that starts with a keyword or a name. */
function* word(parser: Parser, sort: Sort): Deep<Node> {
  const { scanner, language, definitions } = parser
  const start = scanner.at
  const make = (tag: string, ...args: unknown[]): Node => parser.make(sort, tag, args, start)
  const bare = scanner.peekWord() ?? ""
  const before = (symbol: string): boolean =>
    scanner.lookAhead(() => scanner.eat(bare) && scanner.sees(symbol))
  const has = (tag: string): boolean => language.byTag[sort].has(tag)
  const tags = containerTags[sort]

  if (bare === "match" && has("Match") && scanner.eat(bare)) {
    return make("Match", yield* parser.term("expr"), yield* arms(parser, sort))
  }
  if ((bare === "true" || bare === "false") && has("Bool") && scanner.eat(bare))
    return make("Bool", bare === "true")
  if (bare === "_" && has("Wildcard") && scanner.eat(bare)) return make("Wildcard")
  if (tags && bare === "none" && scanner.eat(bare)) return make(tags.option)
  if (sort === "format") {
    if (bare === "do" && before("{") && scanner.eat(bare)) return yield* doBlock(parser, start)
    // A definition hides a primitive of its name, so that a new primitive breaks no file.
    if (bare === "" || definitions.has(bare)) return yield* definitionCall(parser)
    const read = predefined.get(bare)
    if (read !== undefined && scanner.eat(bare)) {
      parser.count(read.size)
      return placed(read, scanner.spanFrom(start))
    }
  }

  const name = scanner.name(SORTS[sort].noun)
  const variable = variableTags[sort]
  if (variable !== undefined && (bare === "" || !scanner.sees("("))) return make(variable, name)
  if (tags && bare === "some") return make(tags.option, yield* parenthesised(parser, sort, true))
  return yield* primitiveCall(
    parser,
    language.byCallName[sort].get(name) ?? parser.unknown(sort, name, start),
    start,
  )
}
