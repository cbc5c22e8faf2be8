/** The edges of one sort of the Format language, kind by kind. Every type comes from a declaration. */
import {
  ATOM,
  constantTyping,
  type Continuation,
  type Edge,
  type EdgeKind,
  type Typing,
} from "../../src/inhabitation/engine/dialect.ts"
import {
  label,
  lexeme,
  list,
  operand,
  sequence,
  spell,
  type Syntax,
  tight,
} from "../../src/inhabitation/engine/syntax.ts"
import type { Operator, Primitive, Sort } from "../../src/language/index.ts"
import { quoteLabel } from "../../src/language/lexical.ts"
import { containerTags, variableTags } from "../../src/syntax/parse-terms.ts"
import { predefined } from "../../src/syntax/sugar.ts"
import { argumentSpellings, repeated } from "./calls.ts"
import { labelLexeme, spellings } from "./labels.ts"
import { characterLexeme, integerClasses, integerLexeme } from "./literals.ts"
import { AggregateTyping, LabelTyping } from "./row-typings.ts"
import { applyRule, BLANK } from "./rules.ts"
import { isUnfinished, type Scope } from "./scope.ts"
import { SignatureTyping } from "./signature-typing.ts"
import { type Judgement, rowOf } from "./terms.ts"

export type HoleEdge = Edge<Judgement>

/** The indices offered on a value that is only known to be a tuple, or not even that. */
const GUESSED_INDICES = ["0", "1", "2", "3", "4", "5", "6", "7"]

/** Leaves a level between two precedences, for the right operand of a left-associative operator. */
const levelOf = ({ precedence }: Operator): number => Math.min(2 * precedence, ATOM - 2)

function edge(
  kind: EdgeKind,
  pattern: string,
  description: string,
  syntax: Syntax,
  typing: Typing<Judgement> | undefined,
  level = ATOM,
): HoleEdge[] {
  return typing ? [{ kind, pattern, description, priority: 0, syntax: spell(syntax), typing, level }] : []
}

const named = (name: string, description: string, type: Judgement | undefined): HoleEdge[] =>
  edge("construction", quoteLabel(name), description, quoteLabel(name), type && constantTyping(type))

const takesLabel = ({ children }: Primitive): boolean =>
  children.some((child) => child.form === "data" && child.data.kind === "label")

export class HoleEdges {
  private readonly scope: Scope
  private readonly sort: Sort
  private readonly anyLabel: Syntax
  private readonly operators: readonly Operator[]

  constructor(scope: Scope, sort: Sort) {
    this.scope = scope
    this.sort = sort
    this.anyLabel = label(labelLexeme(scope.labels))
    this.operators = scope.language.operators.filter(({ primitive }) => primitive.sort === sort)
  }

  /** The bindings or definitions in scope. */
  names(): HoleEdge[] {
    const { scope, sort } = this
    if (sort === "format")
      return [...scope.definitions].flatMap(([name, type]) => named(name, "a definition", type))
    if (sort === "pattern") return []
    const variable = scope.language.byTag[sort].get(variableTags[sort]!)!
    return [...scope.bindings].flatMap(([name, type]) =>
      named(name, "a binding", applyRule(scope.terms, variable, [name], type)),
    )
  }

  /** The names that need no definition. */
  builtinNames(): HoleEdge[] {
    const { scope, sort } = this
    if (sort === "pattern") return this.construction("Wildcard", "_", "_", [])
    const reads = sort === "format" ? [...predefined].filter(([name]) => !scope.definitions.has(name)) : []
    return reads.flatMap(([name, read]) => named(name, "an integer read", scope.typeOfClosed(read)))
  }

  literals(): HoleEdge[] {
    const { scope, sort } = this
    if (sort === "format") return []
    const { num, pattern } = scope.language.byTag
    const types = integerClasses.map(({ extreme, suffix }) => {
      if (sort !== "pattern") return applyRule(scope.terms, num.get("Const")!, [extreme, suffix ?? "Auto"])
      const primitive = pattern.get(suffix ?? "ZConst")
      return primitive && applyRule(scope.terms, primitive, [extreme])
    })
    const integer: Typing<Judgement> = {
      key: "",
      open: false,
      lexeme: (_, match) => types[match] && constantTyping(types[match]),
      result: () => undefined,
    }
    // The parser reads `-1` as one literal, so a prefix minus needs parentheses round one.
    const minus = this.operators.find(
      ({ associativity, symbol }) => associativity === "prefix" && symbol.endsWith("-"),
    )
    const character = sort === "num" ? undefined : this.signature(pattern.get("Char"), ["a"])
    return [
      ...edge(
        "construction",
        "<integer>",
        "an integer",
        lexeme("integer", integerLexeme()),
        integer,
        minus && levelOf(minus) - 1,
      ),
      ...edge(
        "construction",
        "<character>",
        "a character",
        lexeme("character", characterLexeme()),
        character,
      ),
      ...[true, false].flatMap((value) => this.construction("Bool", `${value}`, `${value}`, [value])),
    ]
  }

  brackets(): HoleEdge[] {
    const { scope, sort } = this
    const item = operand("item")
    const identity = scope.terms.judgement([scope.anything.terms[0]!, scope.anything.terms[0]!], [], 1)
    const parentheses = edge(
      "construction",
      "(",
      "parentheses",
      sequence("(", item, ")"),
      new SignatureTyping(scope.terms, identity),
    )
    const tags = containerTags[sort]
    if (!tags) return parentheses

    const tuple = scope.language.byTag[sort].get("Tuple")!
    return [
      ...parentheses,
      ...this.construction("Tuple", "()", sequence("(", ")"), [[]]),
      ...edge(
        "construction",
        "(,",
        tuple.doc,
        sequence("(", item, ",", list(item, true), ")"),
        new AggregateTyping(scope, tuple),
      ),
      ...this.construction(tags.list, "[]", sequence("[", "]"), [[]]),
      ...this.construction(tags.list, "[", sequence("[", repeated(), "]"), [[BLANK]]),
      ...this.construction(tags.option, "none", "none", [undefined]),
      ...(scope.definitions.has("some")
        ? []
        : this.construction(tags.option, "some(", sequence("some", "(", item, ")"), [BLANK])),
    ]
  }

  prefixes(): HoleEdge[] {
    return this.operators
      .filter(({ associativity }) => associativity === "prefix")
      .flatMap((operator) => this.operator("application", operator, levelOf(operator)))
  }

  private infixes(): Continuation<Judgement>[] {
    return this.operators.flatMap((operator) => {
      const { associativity } = operator
      if (associativity === "prefix") return []
      const levelFor = (side: string) => levelOf(operator) + (associativity === side ? 0 : 1)
      return this.operator("binary_op", operator, levelFor("right")).map((made) => ({
        ...made,
        leftLevel: levelFor("left"),
      }))
    })
  }

  private operator(kind: EdgeKind, operator: Operator, operandLevel: number): HoleEdge[] {
    const { primitive, symbol, data } = operator
    const args = primitive.children.map((child) =>
      child.form === "data" ? (data?.[child.name] ?? child.fallback) : BLANK,
    )
    const syntax = sequence(symbol, operand("operand", operandLevel))
    return edge(kind, symbol, primitive.doc, syntax, this.signature(primitive, args), levelOf(operator))
  }

  private indexing(): Continuation<Judgement>[] {
    const syntax = sequence("[", operand("index"), "]")
    return this.construction("SeqIx", "[", syntax, [BLANK, BLANK]).map((made) => ({
      ...made,
      kind: "indexing",
      leftLevel: ATOM,
    }))
  }

  /** Infix operators and indexing. */
  continuations(): Continuation<Judgement>[] {
    return [...this.infixes(), ...this.indexing()]
  }

  /** Records, variants, and calls that take a label. How they are read depends on the labels in scope. */
  labelled(): HoleEdge[] {
    const { scope, sort, anyLabel } = this
    const calls = this.callsOf(takesLabel)
    if (!containerTags[sort]) return calls
    const [tuple, record, variant] = ["Tuple", "Record", "Variant"].map((tag) =>
      scope.language.byTag[sort].get(tag),
    )
    const item = operand("item")
    const fields = sequence("{", list(sequence(anyLabel, ":", item), true), "}")
    const cases = [
      [sequence("#", tight(anyLabel), "(", item, ")"), BLANK],
      [sequence("#", tight(anyLabel)), applyRule(scope.terms, tuple!, [[]])!],
    ] as const
    return [
      ...(record ? edge("construction", "{", record.doc, fields, new AggregateTyping(scope, record)) : []),
      ...cases.flatMap(([syntax, payload]) =>
        variant
          ? edge("construction", "#", variant.doc, syntax, new LabelTyping(scope, variant, payload))
          : [],
      ),
      ...calls,
    ]
  }

  /** The calls that take no label. */
  calls(): HoleEdge[] {
    return this.callsOf((primitive) => !takesLabel(primitive))
  }

  private callsOf(isWanted: (primitive: Primitive) => boolean): HoleEdge[] {
    const { scope, sort } = this
    return [...scope.language.byCallName[sort]].flatMap(([name, primitive]) => {
      const isHidden = sort === "format" && (scope.definitions.has(name) || predefined.has(name))
      if (isHidden || !isWanted(primitive)) return []
      return argumentSpellings(scope, primitive).flatMap(({ syntax, isEmpty, args }) => {
        const written = (pattern: string, call: Syntax) =>
          edge("application", pattern, primitive.doc, call, this.signature(primitive, args))
        const bare = isEmpty && variableTags[sort] === undefined ? written(name, name) : []
        if (bare.length > 0 && primitive.children.length === 0) return bare
        return [...bare, ...written(`${name}(`, sequence(name, "(", syntax, ")"))]
      })
    })
  }

  /** The fields and items that a type is known to have. */
  projections(type: Judgement): HoleEdge[] {
    const row = rowOf(this.scope.outermost(type))
    const keys = [...(row?.parts.keys() ?? [])]
    if (row?.head === "tuple") return keys.flatMap((index) => this.item(type, index))
    const labels = row?.head === "record" ? keys.filter((name) => name !== "") : []
    return labels.flatMap((name) =>
      this.projection("RecordProj", spellings([name], "")[0] ?? quoteLabel(name), [type, name]),
    )
  }

  /** Those that it may have besides, because the rest of the program has not settled it. */
  guessedProjections(type: Judgement): HoleEdge[] {
    const { scope } = this
    const outermost = scope.outermost(type)
    if (scope.exact || outermost.kind !== "variable" || !isUnfinished(outermost)) return []
    const known = rowOf(outermost)?.parts
    const byLabel = scope.language.byTag.expr.get("RecordProj")!
    return [
      ...GUESSED_INDICES.flatMap((index) => (known?.has(index) ? [] : this.item(type, index))),
      ...edge(
        "property",
        ".<label>",
        byLabel.doc,
        sequence(".", this.anyLabel),
        new LabelTyping(scope, byLabel, type),
      ),
    ]
  }

  private item(tuple: Judgement, index: string): HoleEdge[] {
    return this.projection("TupleProj", index, [tuple, Number(index)])
  }

  private projection(tag: string, text: string, args: readonly unknown[]): HoleEdge[] {
    const primitive = this.scope.language.byTag.expr.get(tag)!
    return edge("property", `.${text}`, primitive.doc, sequence(".", text), this.signature(primitive, args))
  }

  private construction(tag: string, pattern: string, syntax: Syntax, args: readonly unknown[]): HoleEdge[] {
    const primitive = this.scope.language.byTag[this.sort].get(tag)
    return primitive
      ? edge("construction", pattern, primitive.doc, syntax, this.signature(primitive, args))
      : []
  }

  private signature(primitive: Primitive | undefined, args: readonly unknown[]): SignatureTyping | undefined {
    const signature = primitive && applyRule(this.scope.terms, primitive, args)
    return signature && new SignatureTyping(this.scope.terms, signature)
  }
}
