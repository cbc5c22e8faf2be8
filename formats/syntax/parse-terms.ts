import type { Language, Node, Operator, Sort } from "../language.ts"
import { PRECEDENCE_STEP } from "../../src/framework/primitive.ts"
import { conditional, doBlock, record, seesElse } from "./parse-blocks.ts"
import { arms, bitFields, definitionCall, primitiveCall, recordExpr } from "./parse-calls.ts"
import { tupleIndex, type } from "./parse-data.ts"
import { compared, literal } from "./parse-literals.ts"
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
  const sides = primitive.tag === "IntRel" ? operands.map((each) => compared(parser, each)) : operands
  const args = primitive.children.map((child) => (child.form === "data" ? data?.[child.name] : sides.shift()))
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

  if (sort === "pattern" && precedence === 0 && scanner.eatWord("if"))
    return parser.builtin(sort, "Guard", [left, yield* parser.term("expr")], start)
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
  parser.locals.push(name)
  const body = yield* parser.item("expr")
  const whole = pattern ? parser.make("expr", "Destructure", [parameter, pattern, body], start) : body
  return parser.make("lambda", "Lambda", [name, whole], start)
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
  if (sort === "expr" && scanner.sees("{")) return yield* recordExpr(parser)
  const negation = sort === "expr" && scanner.sees("-") ? "write `0 - x` or `numeric(-x)`" : undefined
  return scanner.expected(SORTS[sort].noun, negation)
}

/** Whether the `if` that comes next opens a conditional. It can also be a variable, a definition or a primitive. */
function opensConditional(parser: Parser, sort: Sort): boolean {
  const { scanner, language } = parser
  const isCallable =
    parser.definitions.has("if") || parser.formats.includes("if") || language.byCallName[sort].has("if")
  return scanner.lookAhead(() => {
    scanner.eat("if")
    if (sort === "format") return !isCallable || seesElse(scanner)
    const startsOperand = scanner.seesInteger || nextOperator(parser, sort, true) !== undefined
    if (nextOperator(parser, sort, false)) return startsOperand && seesElse(scanner)
    if (".:,)]}=".includes(scanner.next)) return false
    return !("[{".includes(scanner.next) || (isCallable && scanner.sees("("))) || seesElse(scanner)
  })
}

/** Whether a name that has just been read calls a function, or is a constant that no variable hides. */
function isCalled(
  { scanner, definitions, callees, language, locals }: Parser,
  sort: Sort,
  name: string,
): boolean {
  const callee = callees[definitions.get(name) ?? -1]
  if (!callee?.isFunction || (sort !== "expr" && sort !== "num")) return false
  const isConstant = callee.sorts().length === 0
  if (!scanner.sees("(")) return isConstant && !locals.includes(name)
  return sort === "expr" && !(isConstant && (name === "some" || language.byCallName.expr.has(name)))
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
  if (bare === "if" && has("Match") && opensConditional(parser, sort) && scanner.eat(bare))
    return yield* conditional(parser, sort, start)
  if (sort === "format") {
    if (bare === "bit_fields" && before("{") && scanner.eat(bare)) return yield* bitFields(parser, start)
    if (bare === "do" && before("{") && scanner.eat(bare)) return yield* doBlock(parser, start)
    if (parser.formats.length > 0 && scanner.lookAhead(() => parser.formats.includes(scanner.label())))
      return parser.builtin(sort, "FormatParameter", [scanner.name()], start)
    // A definition hides a primitive of its name, so that a new primitive breaks no file.
    if (bare === "" || definitions.has(bare)) return yield* definitionCall(parser)
    const read = predefined.get(bare)
    if (read !== undefined && scanner.eat(bare)) {
      parser.count(read.size)
      return placed(read, scanner.spanFrom(start))
    }
  }

  const mayCall =
    sort !== "pattern" && (bare === "" || parser.callees[definitions.get(bare) ?? -1]?.isFunction)
  if (mayCall && scanner.lookAhead(() => isCalled(parser, sort, scanner.label())))
    return parser.builtin(sort, "FunctionCall", [yield* definitionCall(parser)], start)

  const name = scanner.name(SORTS[sort].noun)
  const variable = variableTags[sort]
  if (variable !== undefined && (bare === "" || !scanner.sees("("))) {
    if (sort === "pattern") parser.locals.push(name)
    return make(variable, name)
  }
  if (tags && bare === "some") return make(tags.option, yield* parenthesised(parser, sort, true))
  return yield* primitiveCall(
    parser,
    language.byCallName[sort].get(name) ?? parser.unknown(sort, name, start),
    start,
  )
}
