/** A language's table and a scope's bindings, as the edges that the engine walks. */
import { anyType } from "../types/forms.ts"
import { matchPattern, substitute } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { declaredForms } from "./calls.ts"
import { dynamicTyping } from "./dynamic.ts"
import { ATOM, constantTyping, type Dialect, type Edge, type Spacing, type Typing } from "./engine/dialect.ts"
import { type Point, spell } from "./engine/syntax.ts"
import { FormIndex } from "./form-index.ts"
import { FormTyping } from "./form-typing.ts"
import type { LanguageScope } from "./language-scope.ts"
import type { Accessor, Form } from "./table.ts"
import type { Typer } from "./typer.ts"

/** The level of `a?.b`, after which a plain `.` goes on from the type of `b` itself. */
const IN_CHAIN = ATOM + 1
/** The same where `b` may itself be absent, so that only another `?.` goes on. */
const IN_BROKEN_CHAIN = ATOM + 2

const DOT: Accessor = { symbol: ".", target: (type) => type }

const spellings = new WeakMap<Form, Map<string, Point>>()

/** A form's syntax is built once for each way to reach it. */
function syntaxOf(form: Form, symbol: string, variant: string): Point {
  let points = spellings.get(form)
  if (!points) spellings.set(form, (points = new Map()))
  let point = points.get(variant)
  if (!point) {
    point = spell(...(form.member === undefined ? [] : [symbol + form.member]), ...form.syntax)
    points.set(variant, point)
  }
  return point
}

function edgeOf(form: Form, typing: Typing<Type> | undefined, symbol = "", variant = symbol): Edge<Type>[] {
  if (!typing) return []
  const { kind, description = form.pattern, priority = 0, level = ATOM, refuses = false, isRedundant } = form
  const pattern = symbol ? symbol + form.pattern.slice(1) : form.pattern
  return [
    {
      kind,
      pattern,
      description,
      priority,
      level,
      refuses,
      isRedundant,
      typing,
      syntax: syntaxOf(form, symbol, variant),
    },
  ]
}

export class LanguageDialect implements Dialect<Type> {
  readonly hasSubtypes = true
  readonly spacing: Spacing
  readonly starts: readonly Edge<Type>[]
  private readonly scope: LanguageScope
  private readonly typer: Typer
  private readonly mode: string | undefined
  private readonly indexes: readonly FormIndex[]
  /** The forms that take a left operand. */
  private readonly operators: readonly Form[]
  private readonly knownOperatorEdges = new Map<Type, Map<Form, readonly Edge<Type>[]>>()
  private readonly ownForms = new Map<Type, readonly Form[]>()

  constructor(scope: LanguageScope, mode?: string) {
    const { typer, standard } = scope
    this.scope = scope
    this.typer = typer
    this.mode = mode
    this.spacing = typer.table.spacing
    this.indexes = [new FormIndex(scope.forms), standard.forms]
    this.operators = this.allowed(this.indexes.flatMap((index) => index.withLeft))
    const isHidden = ({ pattern }: Form) =>
      scope.bindings.has(/^[\w$]+(?![\w$!:"'])/.exec(pattern)?.[0] ?? "")
    const forms = this.allowed(this.indexes.flatMap((index) => index.starts)).filter(
      (form) => !isHidden(form),
    )
    this.starts = [
      ...Array.from(scope.bindings, ([name, type]) => this.nameEdge(name, type)),
      ...forms.flatMap((form) => edgeOf(form, FormTyping.start({ form, typer }))),
      ...(scope.freeNameType ? edgeOf(standard.dynamic.name, this.dynamic(scope.freeNameType)) : []),
    ]
  }

  edgesFrom(type: Type, level: number): readonly Edge<Type>[] {
    const { typer } = this
    const follows = (form: Form) => level >= (form.leftLevel ?? ATOM) && !(form.outsideChains && level > ATOM)
    const operators = this.operators.filter(follows)
    const postfix = level >= ATOM ? this.scope.standard.dynamic.postfix : []
    if (typer.isOpaque(type))
      return [...postfix, ...operators].flatMap((form) => edgeOf(form, this.dynamic(type), "", "dynamic"))
    return [
      ...(type === anyType ? postfix.flatMap((form) => edgeOf(form, this.dynamic(type))) : []),
      ...this.receiverEdges(type, level, DOT),
      ...(level < ATOM ? [] : (typer.table.accessors ?? [])).flatMap((accessor) => [
        ...this.receiverEdges(type, level, accessor),
        ...(accessor.shortCircuits && level === IN_CHAIN
          ? this.receiverEdges(type, level, accessor, ".")
          : []),
      ]),
      ...this.operatorEdges(type, operators),
    ]
  }

  fits(type: Type, aim: Type): boolean {
    return this.typer.passes(type, aim)
  }

  size(type: Type): number {
    return type.size
  }

  explores(from: Type, to: Type): boolean {
    const { sizeLimit = 4, explores } = this.typer.table
    const { mentioned } = this.scope
    if (mentioned.has(to)) return true
    // A detour through `any` reaches every type, and says nothing of this one.
    if (to === anyType) return false
    return to.size <= Math.max(from.size, sizeLimit) && (explores?.(from, to, mentioned) ?? true)
  }

  nested(mode: string): Dialect<Type> {
    return new LanguageDialect(this.scope, mode)
  }

  /** A type comes at many levels, and an operator takes it alike at each. */
  private operatorEdges(type: Type, forms: readonly Form[]): Edge<Type>[] {
    const { typer } = this
    let known = this.knownOperatorEdges.get(type)
    if (!known) this.knownOperatorEdges.set(type, (known = new Map()))
    const edges: Edge<Type>[] = []
    for (const form of forms) {
      if (!known.has(form))
        known.set(form, edgeOf(form, FormTyping.start({ form, typer })?.operand(form.left!, type)))
      edges.push(...known.get(form)!)
    }
    return edges
  }

  private receiverEdges(
    type: Type,
    level: number,
    accessor: Accessor,
    symbol = accessor.symbol,
  ): Edge<Type>[] {
    const { typer } = this
    const target = accessor.target(type, typer)
    const wrap = accessor.wrap && ((result: Type) => accessor.wrap!(result, typer))
    const edges: Edge<Type>[] = []
    const taken = new Set<Form>()
    const hidden = new Set<string | undefined>()
    for (const view of target ? typer.views(target) : []) {
      const names: string[] = []
      for (const form of this.allowed([
        ...this.formsOf(view),
        ...this.indexes.flatMap((index) => index.on(view)),
      ])) {
        const isReached = form.member !== undefined || accessor === DOT
        if (!isReached || level < (form.leftLevel ?? ATOM) || taken.has(form) || hidden.has(form.member))
          continue
        const matched = matchPattern(form.receiver!, view)
        const typing = matched && FormTyping.start({ form, typer, wrap }, target, matched)
        if (!typing) continue
        taken.add(form)
        if (form.member !== undefined) names.push(form.member)
        const variant = accessor === DOT ? symbol : symbol + accessor.symbol
        const made = edgeOf(form, typing, form.member === undefined ? "" : symbol, variant)
        edges.push(
          ...made.map((edge) =>
            accessor.shortCircuits ? { ...edge, level: this.chainLevel(form, view, accessor) } : edge,
          ),
        )
      }
      if (typer.table.hidesMembers) for (const name of names) hidden.add(name)
    }
    return edges
  }

  private chainLevel({ receiver, result }: Form, view: Type, accessor: Accessor): number {
    const type = typeof result === "function" ? undefined : substitute(result, matchPattern(receiver!, view)!)
    const isPresent = type && !type.hasVariables && (accessor.target(type, this.typer) ?? type) === type
    return isPresent ? IN_CHAIN : IN_BROKEN_CHAIN
  }

  private formsOf(view: Type): readonly Form[] {
    let forms = this.ownForms.get(view)
    if (!forms) {
      const own = (this.typer.table.ownForms?.(view, this.typer) ?? []).map((form) => ({
        ...form,
        receiver: view,
      }))
      this.ownForms.set(view, (forms = [...own, ...declaredForms(view, this.typer)]))
    }
    return forms
  }

  private allowed(forms: readonly Form[]): Form[] {
    const { mode } = this
    return forms.filter(({ notIn, onlyIn = mode }) => onlyIn === mode && !(mode && notIn?.includes(mode)))
  }

  private nameEdge(name: string, declared: Type): Edge<Type> {
    const { typer } = this
    const type = typer.isOpaque(declared) ? declared : (typer.table.nameType?.(declared, typer) ?? declared)
    const typing = constantTyping(type)
    return {
      kind: "construction",
      pattern: name,
      description: "a binding",
      priority: 1,
      level: ATOM,
      syntax: spell(name),
      typing,
    }
  }

  private dynamic(type: Type): Typing<Type> {
    return dynamicTyping(type, this.typer.table.basics[0]!)
  }
}
