import { fallbackOf } from "../../src/framework/children.ts"
import {
  type Arm,
  type Child,
  type Definition,
  type DefinitionReference,
  type Node,
  type OperatorDeclaration,
} from "../language.ts"
import { callName, quote, quoteLabel } from "../../src/framework/lexical.ts"
import { PRECEDENCE_STEP } from "../../src/framework/primitive.ts"
import { builtinTag, isFunction } from "../builtin.ts"
import { isDecimal } from "../primitives/numbers.ts"
import type { Labelled, UType } from "../../src/solver/types.ts"
import { type Brackets, type Doc, list, row } from "./layout.ts"
import { variadicSort } from "./parse-calls.ts"
import { containerTags, variableTags } from "./parse-terms.ts"
import { doLines, type Line, recordLines } from "./print-blocks.ts"
import { printByte, printDatum, printType } from "./print-data.ts"
import { type Deep, descend } from "../../src/framework/recurse.ts"
import { predefinedName } from "./sugar.ts"

export const round: Brackets = ["(", ")"]
const square: Brackets = ["[", "]"]
const curly: Brackets = ["{ ", " }"]

/** Tighter than any operator: what a projection's subject must be. */
const POSTFIX = Infinity

const soleByte = ({ primitive, args }: Node): number | undefined =>
  primitive.tag === "Byte" && (args[0] as number[]).length === 1 ? (args[0] as number[])[0] : undefined

/** A tuple of bytes as a string, if it reads as one: three or more, all printable, starting with a letter. */
function text(items: readonly Node[]): string | undefined {
  const bytes = items.map((item) =>
    item.primitive.tag === "U8" ? (item.args[0] as number) : (soleByte(item) ?? 0),
  )
  const characters = bytes
    .map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "\0"))
    .join("")
  return /^[A-Za-z][ -~]{2,}$/.test(characters) ? quote(characters, '"') : undefined
}

const constant = ([value, rep]: readonly unknown[]): string =>
  `${value}${rep === "Auto" ? "" : callName(rep as string)}`

/** A term that is one token, or a literal made of several nodes. */
function atom(node: Node): string | undefined {
  const { sort, tag } = node.primitive
  const [first, second] = node.args
  if (tag === variableTags[sort]) return quoteLabel(first as string)
  if (tag === containerTags[sort]?.option && first === undefined) return "none"
  switch (`${sort} ${builtinTag(node)}`) {
    case "expr FloatLiteral":
      return isDecimal(first as string) ? (first as string) : undefined
    case "format Hole":
    case "expr Hole":
    case "pattern Hole":
      return `?${quoteLabel(first as string)}`
    case "format Hint":
    case "format Map":
      return predefinedName(node)
    case "format Byte":
      return soleByte(node) === undefined ? undefined : printByte(soleByte(node)!)
    case "format Tuple":
    case "expr Tuple":
    case "pattern Tuple":
      return text(first as Node[])
    case "expr Numeric": {
      // `7u8` is the primitive U8, so a constant with an unsigned type keeps its call.
      const { primitive, args } = first as Node
      return primitive.tag === "Const" && !(args[1] as string).startsWith("U") ? constant(args) : undefined
    }
    case "num Const":
      return constant(node.args)
    case "expr Bool":
    case "pattern Bool":
    case "pattern ZConst":
      return String(first)
    case "pattern Wildcard":
      return "_"
    case "pattern Char":
      return quote(first as string, "'")
    case "pattern ZRange":
      return `${first}..=${second}`
    case "pattern Int":
      return second === undefined ? `${first}..` : undefined
  }
  const isUnsigned =
    (sort === "expr" || sort === "pattern") && /^U(8|16|32|64)$/.test(tag) && (first as number) >= 0
  return isUnsigned ? `${first}${callName(tag)}` : undefined
}

function operatorOf({ primitive, args }: Node): OperatorDeclaration | undefined {
  return primitive.operators.find(({ data }) =>
    primitive.children.every(
      (child, at) => child.form !== "data" || args[at] === (data?.[child.name] ?? child.fallback),
    ),
  )
}

/** The primitives that text spells as it does others, and which only types or scopes tell apart from those. */
export const OVERLOADS: ReadonlyMap<string | undefined, OperatorDeclaration | undefined> = new Map([
  ["Equal", { symbol: "==", precedence: 3, associativity: "none" }],
  ["ShiftLeft", { symbol: "<<", precedence: 6, associativity: "left" }],
  ["ShiftRight", { symbol: ">>", precedence: 6, associativity: "left" }],
  ["TextLiteral", undefined],
  ["FunctionCall", undefined],
])

/** Whether a definition can be written with `fn` or `const`. */
export const isPlainFunction = ({ format, parameters = [], views = [] }: Definition): boolean =>
  isFunction(format) && views.length === 0 && parameters.every(({ namespace }) => namespace === undefined)

/** What a printer knows of the module. */
export interface Surroundings {
  nameOf(definition: DefinitionReference): string
  definitionOf(definition: DefinitionReference): Definition | undefined
  /** Whether to give the `OVERLOADS` their short spellings. */
  readonly isTerse: boolean
}

/** Writes the terms of one definition. */
export class Printer {
  private readonly around: Surroundings
  private readonly own: Definition

  constructor(around: Surroundings, own: Definition) {
    this.around = around
    this.own = own
  }

  /** A term, in parentheses if it binds less tightly than `precedence`. */
  term(node: Node, precedence = 0): Deep<Doc> {
    return descend(this.any(node, precedence))
  }

  private *any(node: Node, precedence: number): Deep<Doc> {
    const tag = builtinTag(node)
    if (tag === "Guard") {
      const doc = row(
        yield* this.term(node.args[0] as Node, PRECEDENCE_STEP),
        " if ",
        yield* this.term(node.args[1] as Node),
      )
      return precedence > 0 ? row("(", doc, ")") : doc
    }
    const operator = operatorOf(node) ?? (this.around.isTerse ? OVERLOADS.get(tag) : undefined)
    if (operator === undefined) return atom(node) ?? (yield* this.special(node)) ?? (yield* this.call(node))

    const { symbol, associativity } = operator
    const [left, right] = node.args.filter((_, at) => node.primitive.children[at]!.form !== "data") as Node[]
    const side = (own: string): number => operator.precedence + (associativity === own ? 0 : PRECEDENCE_STEP)
    let doc: Doc
    if (associativity === "prefix") {
      // `-(1)` is not the literal `-1`.
      const operand = yield* this.term(left!, POSTFIX)
      doc = left!.primitive.tag === "Const" ? row(symbol, "(", operand, ")") : row(symbol, operand)
    } else {
      doc = row(yield* this.term(left!, side("left")), ` ${symbol} `, yield* this.term(right!, side("right")))
    }
    return operator.precedence < precedence ? row("(", doc, ")") : doc
  }

  /** The primitives that have a syntax of their own. */
  private *special(node: Node): Deep<Doc | undefined> {
    const { sort, tag, children } = node.primitive
    const [first, second, third] = node.args
    const tags = containerTags[sort]
    if (tag === "Lambda" && sort === "lambda")
      return row(quoteLabel(first as string), " => ", yield* this.term(second as Node))
    if (builtinTag(node) === "FunctionCall") return yield* this.functionCall(first as Node)
    if (tags === undefined) return undefined
    if (tag === tags.list) return list(square, yield* this.terms(first as Node[]))
    if (tag === tags.option) return row("some", list(round, [yield* this.term(first as Node)]))
    if (tag === "Tuple")
      return list((first as Node[]).length === 1 ? ["(", ",)"] : round, yield* this.terms(first as Node[]))
    if (tag === "Variant") return this.variant(first as string, yield* this.term(second as Node))
    switch (`${sort} ${builtinTag(node)}`) {
      case "expr TextLiteral":
      case "pattern TextLiteral":
        return this.around.isTerse ? quote(first as string, '"') : undefined
      case "format FormatParameter": {
        const isOwn = this.own.parameters?.some(
          ({ name, namespace }) => name === first && namespace === "format",
        )
        return isOwn ? quoteLabel(first as string) : undefined
      }
      case "format BitFields": {
        const fields = first as readonly Labelled<Node>[]
        if (!fields.every(({ value }) => builtinTag(value) === "BitWidth")) return undefined
        const widths = fields.map(
          ({ label, value }) => `${label === "_" ? label : quoteLabel(label)}: ${value.args[0]}`,
        )
        return row("bit_fields ", list(curly, widths))
      }
      case "format Match":
      case "expr Match":
        return row("match ", yield* this.term(first as Node), " ", yield* this.argument(children[1]!, second))
      case "expr Record":
        return yield* this.argument(children[0]!, first)
      case "expr TupleProj":
        return row(yield* this.term(first as Node, POSTFIX), `.${second}`)
      case "expr RecordProj":
        return row(yield* this.term(first as Node, POSTFIX), `.${quoteLabel(second as string)}`)
      case "expr SeqIx":
        return row(yield* this.term(first as Node, POSTFIX), "[", yield* this.term(second as Node), "]")
      case "expr Annotated":
        return row("(", yield* this.term(first as Node), `: ${printType(second as UType)})`)
      case "format ItemVar": {
        const name = quoteLabel(this.around.nameOf(first as DefinitionReference))
        const views = (yield* this.terms(third as Node[])).map((view) => row("view ", view))
        const { parameters } = this.around.definitionOf(first as DefinitionReference) ?? {}
        const given = (second as Node[]).map((arg, at) =>
          parameters?.[at]?.namespace === "format" && builtinTag(arg) === "FormatArgument"
            ? (arg.args[0] as Node)
            : arg,
        )
        const args = (yield* this.terms(given)).concat(views)
        return args.length === 0 ? name : row(name, list(round, args))
      }
      case "format Let":
      case "format LetFormat":
      case "format MonadSeq":
        return row("do ", yield* this.block(doLines(node)))
      case "format Hint": {
        const lines =
          first === "Record" || first === "PartialRecord" ? recordLines(second as Node) : undefined
        return lines && (yield* this.block(lines))
      }
      default:
        return undefined
    }
  }

  /** Only the terse form is tried by reading it back, and a variable may hide a constant. */
  private *functionCall(call: Node): Deep<Doc | undefined> {
    const callee =
      call.primitive.tag === "ItemVar" && this.around.definitionOf(call.args[0] as DefinitionReference)
    return this.around.isTerse && callee && isPlainFunction(callee) ? yield* this.term(call) : undefined
  }

  private variant(label: string, payload: Doc): Doc {
    const head = `#${quoteLabel(label)}`
    return payload === "()" ? head : row(head, "(", payload, ")")
  }

  private *call({ primitive, args }: Node): Deep<Doc> {
    const { sort, tag, children } = primitive
    if (variadicSort(primitive) !== undefined)
      return row(callName(tag), list(round, yield* this.terms(args[0] as Node[])))
    const given =
      children.findLastIndex((child, at) => !child.omittable || args[at] !== fallbackOf(child)) + 1
    const items: Doc[] = []
    for (let at = 0; at < given; at++) items.push(yield* this.argument(children[at]!, args[at]))
    return given === 0 && variableTags[sort] === undefined
      ? callName(tag)
      : row(callName(tag), list(round, items))
  }

  private *argument(child: Child, held: unknown): Deep<Doc> {
    switch (child.form) {
      case "data":
        return printDatum(child.data, held, this.around.nameOf)
      case "one":
      case "optional":
        return yield* this.term(held as Node)
      case "list":
        return list(square, yield* this.terms(held as Node[]))
      case "fields":
        return yield* this.block(
          (held as Labelled<Node>[]).map(({ label, value }) => ({
            head: `${quoteLabel(label)}: `,
            term: value,
          })),
        )
      case "arms": {
        const arms: Doc[] = []
        for (const { pattern, body } of held as Arm<Node, Node>[])
          arms.push(row(yield* this.term(pattern), " => ", yield* this.term(body)))
        return list(curly, arms)
      }
    }
  }

  private *terms(nodes: readonly Node[]): Deep<Doc[]> {
    const docs: Doc[] = []
    for (const node of nodes) docs.push(yield* this.term(node))
    return docs
  }

  private *block(lines: readonly Line[]): Deep<Doc> {
    const docs: Doc[] = []
    for (const { head, term } of lines) docs.push(row(head, yield* this.term(term)))
    return list(curly, docs)
  }
}
