/** The edges of one sort of the Format language, in the scope of one hole. Every type comes from a declaration. */
import {
  ATOM,
  constantTyping,
  type Dialect,
  type Edge,
  type EdgeKind,
  type Spacing,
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

type HoleEdge = Edge<Judgement>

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

export class HoleDialect implements Dialect<Judgement> {
  readonly starts: readonly HoleEdge[]
  readonly hasSubtypes = false
  readonly spacing: Spacing
  private readonly scope: Scope
  private readonly sort: Sort
  private readonly anyLabel: Syntax
  private readonly operators: readonly Operator[]
  /** Infix operators and indexing, before they have taken their left operand. */
  private readonly continuations: readonly (HoleEdge & { readonly leftLevel: number })[]

  constructor(scope: Scope, sort: Sort) {
    this.scope = scope
    this.sort = sort
    this.anyLabel = label(labelLexeme(scope.labels))
    this.operators = scope.language.operators.filter(({ primitive }) => primitive.sort === sort)
    const symbols = ["//", ...scope.language.operators.map(({ symbol }) => symbol)]
    const fusing = symbols.flatMap((symbol) =>
      symbol
        .slice(1)
        .split("")
        .map((next, at) => symbol[at] + next),
    )
    this.spacing = { characters: " \n", limit: 12, fusing }
    this.starts = [
      ...this.literals(),
      ...this.names(),
      ...this.brackets(),
      ...this.prefixes(),
      ...this.calls(),
    ]
    this.continuations = [...this.infixes(), ...this.indexing()]
  }

  edgesFrom(type: Judgement, level: number): readonly HoleEdge[] {
    const continuations = this.continuations.flatMap((each) => {
      const typing = level >= each.leftLevel ? each.typing.operand!("left", type) : undefined
      return typing ? [{ ...each, typing }] : []
    })
    return level >= ATOM && this.sort === "expr"
      ? [...this.projections(type), ...continuations]
      : continuations
  }

  fits(type: Judgement, aim: Judgement): boolean {
    return (this.sort === "pattern" || !this.scope.comesFromNothing(type)) && this.scope.fits(type, aim)
  }

  size(type: Judgement): number {
    return this.scope.outermost(type).height
  }

  explores(_from: Judgement, to: Judgement): boolean {
    return !this.scope.comesFromNothing(to)
  }

  nested(mode: string): Dialect<Judgement> {
    return new HoleDialect(this.scope, mode as Sort)
  }

  private names(): HoleEdge[] {
    const { scope, sort } = this
    const named = (name: string, description: string, type: Judgement | undefined) =>
      edge("construction", quoteLabel(name), description, quoteLabel(name), type && constantTyping(type))
    if (sort === "format") {
      const reads = [...predefined].filter(([name]) => !scope.definitions.has(name))
      return [
        ...[...scope.definitions].flatMap(([name, type]) => named(name, "a definition", type)),
        ...reads.flatMap(([name, read]) => named(name, "an integer read", scope.typeOfClosed(read))),
      ]
    }
    if (sort === "pattern") return this.construction("Wildcard", "_", "_", [])
    const variable = scope.language.byTag[sort].get(variableTags[sort]!)!
    return [...scope.bindings].flatMap(([name, type]) =>
      named(name, "a binding", applyRule(scope.terms, variable, [name], type)),
    )
  }

  private literals(): HoleEdge[] {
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

  private brackets(): HoleEdge[] {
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

    const primitives = scope.language.byTag[sort]
    const [tuple, record, variant] = ["Tuple", "Record", "Variant"].map((tag) => primitives.get(tag))
    const name = this.anyLabel
    const row = (
      primitive: Primitive | undefined,
      pattern: string,
      syntax: Syntax,
      typing: (of: Primitive) => Typing<Judgement>,
    ) => (primitive ? edge("construction", pattern, primitive.doc, syntax, typing(primitive)) : [])
    const unit = applyRule(scope.terms, tuple!, [[]])!
    return [
      ...parentheses,
      ...this.construction("Tuple", "()", sequence("(", ")"), [[]]),
      ...row(
        tuple,
        "(,",
        sequence("(", item, ",", list(item, true), ")"),
        (of) => new AggregateTyping(scope, of),
      ),
      ...row(
        record,
        "{",
        sequence("{", list(sequence(name, ":", item), true), "}"),
        (of) => new AggregateTyping(scope, of),
      ),
      ...row(
        variant,
        "#",
        sequence("#", tight(name), "(", item, ")"),
        (of) => new LabelTyping(scope, of, BLANK),
      ),
      ...row(variant, "#", sequence("#", tight(name)), (of) => new LabelTyping(scope, of, unit)),
      ...this.construction(tags.list, "[]", sequence("[", "]"), [[]]),
      ...this.construction(tags.list, "[", sequence("[", repeated(), "]"), [[BLANK]]),
      ...this.construction(tags.option, "none", "none", [undefined]),
      ...(scope.definitions.has("some")
        ? []
        : this.construction(tags.option, "some(", sequence("some", "(", item, ")"), [BLANK])),
    ]
  }

  private prefixes(): HoleEdge[] {
    return this.operators
      .filter(({ associativity }) => associativity === "prefix")
      .flatMap((operator) => this.operator("application", operator, levelOf(operator)))
  }

  private infixes(): (HoleEdge & { leftLevel: number })[] {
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

  private indexing(): (HoleEdge & { leftLevel: number })[] {
    const syntax = sequence("[", operand("index"), "]")
    return this.construction("SeqIx", "[", syntax, [BLANK, BLANK]).map((made) => ({
      ...made,
      kind: "indexing",
      leftLevel: ATOM,
    }))
  }

  private calls(): HoleEdge[] {
    const { scope, sort } = this
    return [...scope.language.byCallName[sort]].flatMap(([name, primitive]) => {
      const isHidden = sort === "format" && (scope.definitions.has(name) || predefined.has(name))
      if (isHidden) return []
      return argumentSpellings(scope, primitive).flatMap(({ syntax, isEmpty, args }) => {
        const written = (pattern: string, call: Syntax) =>
          edge("application", pattern, primitive.doc, call, this.signature(primitive, args))
        const bare = isEmpty && variableTags[sort] === undefined ? written(name, name) : []
        if (bare.length > 0 && primitive.children.length === 0) return bare
        return [...bare, ...written(`${name}(`, sequence(name, "(", syntax, ")"))]
      })
    })
  }

  private projections(type: Judgement): HoleEdge[] {
    const { scope } = this
    const [byIndex, byLabel] = ["TupleProj", "RecordProj"].map((tag) => scope.language.byTag.expr.get(tag)!)
    const outermost = scope.outermost(type)
    const row = rowOf(outermost)
    const isGuessed = !scope.exact && outermost.kind === "variable" && isUnfinished(outermost)
    const keysOf = (head: string) => (row?.head === head ? [...row.parts.keys()] : [])
    const projection = (primitive: Primitive, text: string, key: unknown) =>
      edge("property", `.${text}`, primitive.doc, sequence(".", text), this.signature(primitive, [type, key]))
    const anyField = sequence(".", this.anyLabel)
    return [
      ...[...new Set([...keysOf("tuple"), ...(isGuessed ? GUESSED_INDICES : [])])].flatMap((index) =>
        projection(byIndex!, index, Number(index)),
      ),
      ...keysOf("record").flatMap((name) =>
        name === "" ? [] : projection(byLabel!, spellings([name], "")[0] ?? quoteLabel(name), name),
      ),
      ...(isGuessed
        ? edge("property", ".<label>", byLabel!.doc, anyField, new LabelTyping(scope, byLabel!, type))
        : []),
    ]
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
