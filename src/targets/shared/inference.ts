/** Infers the type variables of a form's patterns from the expressions that are passed to them. */
import {
  alternativesOf,
  anyType,
  neverType,
  parametersOf,
  resultOf,
  slotType,
  union,
  voidType,
} from "../types/forms.ts"
import { substitute } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { flexible, hasFlexible, isContextual, isFlexible, isLambda } from "./flexible.ts"
import type { Form } from "./table.ts"
import type { Typer } from "./typer.ts"

export const NOTHING_KNOWN: ReadonlyMap<string, Type> = new Map()

/** What is known of a form's variables. Most edges know nothing, so a map is copied only when it changes. */
export class Inference {
  /** Decided by the receiver, or by a type argument of an operand. */
  fixed: ReadonlyMap<string, Type>
  /** Known only to hold the operands so far, of which this is the join. A later one may widen it. */
  loose: ReadonlyMap<string, Type>
  private readonly typer: Typer
  private readonly form: Form

  constructor(typer: Typer, form: Form, fixed = NOTHING_KNOWN, loose = NOTHING_KNOWN) {
    this.typer = typer
    this.form = form
    this.fixed = fixed
    this.loose = loose
  }

  get key(): string {
    let key = ""
    for (const [name, type] of this.fixed) key += `${name}=${type.id},`
    for (const [name, type] of this.loose) key += `${name}>${type.id},`
    return key
  }

  admits(name: string, type: Type): boolean {
    if (this.typer.isOpaque(type)) return true
    return this.form.classes?.get(name)?.admits(type, this.typer) ?? type !== voidType
  }

  /** The pattern with what is fixed filled in. A wildcard's lower bound is all that may be passed to it. */
  parameter(pattern: Type): Type {
    const type = substitute(pattern, this.fixed)
    if (type.kind !== "wildcard") return type
    return type.name === "super" ? type.children[0]! : neverType
  }

  /** What is known once an expression of type `actual` is passed to `pattern`, if it may be. */
  pass(actual: Type, pattern: Type): Inference | undefined {
    const parameter = this.parameter(pattern)
    if (!parameter.hasVariables) return this.typer.passes(actual, parameter) ? this : undefined
    const next = new Inference(this.typer, this.form, this.fixed, this.loose)
    if (isLambda(actual)) return next.passLambda(actual, parameter)
    if (!next.learn(parameter, actual, false)) return undefined
    // A variable holds its operands by construction. Anything more has to be checked.
    if (parameter.kind === "variable") return next
    const known = new Map(next.fixed)
    for (const [name, least] of next.loose)
      known.set(name, this.typer.settle(flexible(this.typer.inferred(least))) ?? least)
    const filled = substitute(parameter, known)
    if (!filled.hasVariables) return this.typer.passes(actual, filled) ? next : undefined
    // Only what is empty leaves a variable free. `[1, "a"]` may have no view to learn from.
    const isFilled = actual.children.some((child) => isFlexible(child) && child.children.length > 0)
    if (isFilled && this.typer.views(actual).length === 0) return undefined
    return this.typer.passes(actual, substitute(filled, this.anyOf(filled))) ? next : undefined
  }

  /** A pattern with each variable as far as it is known, and `open` for the others. */
  known(pattern: Type, open: (name: string) => Type): Type {
    const type = this.parameter(pattern)
    const choose = (name: string) => {
      const least = this.loose.get(name)
      const inferred = least && this.typer.inferred(least)
      return (inferred && this.typer.settle(flexible(inferred))) ?? open(name)
    }
    return substitute(type, new Map(Array.from(variablesIn(type), (name) => [name, choose(name)])))
  }

  /** A lambda's parameters decide the variables in theirs, and its body is passed to the result. */
  private passLambda(lambda: Type, pattern: Type): Inference | undefined {
    const signature = this.typer.signatureOf(pattern)
    if (signature?.children.length !== lambda.children.length) return undefined
    const isAgreed = parametersOf(signature).every(
      (slot, at) =>
        this.learn(slotType(slot), lambda.children[at]!, true) &&
        this.typer.fits(
          this.known(slotType(slot), () => anyType),
          lambda.children[at]!,
        ),
    )
    if (!isAgreed) return undefined
    const [body, result] = [resultOf(lambda), this.parameter(resultOf(signature))]
    return result.hasVariables ? this.pass(body, result) : this.typer.returns(body, result) ? this : undefined
  }

  /** The variables of `pattern` that would make it `aim`. */
  aimed(pattern: Type, aim: Type): ReadonlyMap<string, Type> {
    const guess = new Inference(this.typer, this.form)
    const result = substitute(pattern, this.fixed)
    const sources = [result, ...this.typer.views(result)]
    const targets = result.kind === "variable" ? [aim] : this.typer.partsOfOne(aim)
    for (const target of targets) {
      const source = sources.find(({ kind, head }) => kind === "variable" || head === target.head)
      if (source && guess.learn(source, target, true)) break
    }
    return new Map(Array.from(guess.fixed, ([name, type]) => [name, boundOf(type)]))
  }

  /** Whether `aimed` has anything to go by: a view of the pattern is built like a part of the aim. */
  resembles(pattern: Type, aim: Type): boolean {
    const result = substitute(pattern, this.fixed)
    if (result.kind === "wildcard" || result.children.length === 0) return true
    if (result.kind === "union" || result.kind === "optional" || this.typer.isOpaque(aim)) return true
    const targets = this.typer.partsOfOne(aim)
    return [result, ...this.typer.views(result)].some(
      ({ kind, head }) => kind === "variable" || targets.some((target) => target.head === head),
    )
  }

  /** The pattern as the type of an expression. There is none if some variable can never be decided. */
  result(pattern: Type): Type | undefined {
    const { typer } = this
    const type = substitute(pattern, this.fixed)
    if (type.kind === "wildcard") return type.name === "extends" ? type.children[0] : typer.table.undecided
    if (!type.hasVariables && this.loose.size === 0) return type
    const open = variablesIn(type)
    for (const [name, least] of this.loose) if (!open.has(name) && !typer.settle(least)) return undefined
    const chosen = new Map<string, Type>()
    for (const name of open) {
      const least = this.loose.get(name)
      const own = least && typer.inferred(least)
      const inferred = own && (typer.table.captured?.(own, [...this.fixed.values()]) ?? own)
      if (least ? !inferred : !typer.table.isTargetTyped) return undefined
      const isWhole = alternativesOf(type).some((part) => part.kind === "variable" && part.name === name)
      const isDecided = isWhole || !typer.table.isTargetTyped || typer.table.isCovariant
      chosen.set(name, inferred && isDecided ? inferred : flexible(inferred))
    }
    return substitute(type, chosen)
  }

  /** For the variables of which nothing has been learnt: the first type of each one's class. */
  private anyOf(pattern: Type): Map<string, Type> {
    const sample = (name: string) => this.form.classes?.get(name)?.samples[0] ?? this.typer.table.basics[0]!
    return new Map(Array.from(variablesIn(pattern), (name) => [name, sample(name)]))
  }

  /** False on a contradiction. What the shapes alone do not tell is left for assignability to judge. */
  private learn(pattern: Type, actual: Type, isArgument: boolean): boolean {
    if (!pattern.hasVariables) return true
    if (isContextual(actual)) return pattern.kind === "variable" && this.hold(pattern.name, actual)
    if (isFlexible(actual)) return actual.children.every((least) => this.learn(pattern, least, false))
    if (pattern.kind === "variable") {
      return isArgument && !hasFlexible(actual) && actual.kind !== "constant"
        ? this.fix(pattern.name, actual)
        : this.hold(pattern.name, actual)
    }
    if (this.typer.isOpaque(actual)) return [...variablesIn(pattern)].every((name) => this.fix(name, actual))
    if (pattern.kind === "wildcard")
      return this.learn(pattern.children[0]!, boundOf(actual), pattern.name === "super")
    if (pattern.kind === "union") {
      const rest = alternativesOf(actual).filter((part) => !pattern.children.includes(part))
      const open = pattern.children.find((part) => part.hasVariables)!
      return rest.length === 0 || this.learn(open, union(rest), isArgument)
    }
    // A function may take fewer parameters than are offered, and wider ones.
    if (pattern.kind === "function") {
      const signature = this.typer.signatureOf(actual)
      if (!signature) return true
      const taken = parametersOf(signature)
      return (
        parametersOf(pattern).every(
          (slot, at) => !taken[at] || this.learn(slotType(slot), slotType(taken[at]), true),
        ) && this.learn(resultOf(pattern), resultOf(signature), isArgument)
      )
    }
    const view = [actual, ...this.typer.views(actual)].find(({ head }) => head === pattern.head)
    if (view) return pattern.children.every((child, at) => this.learn(child, view.children[at]!, true))
    // Where a value is wrapped implicitly, as into `T?`, it is the wrapped type that is meant.
    const isWrapped = pattern.kind === "optional" && actual.name !== "null"
    return !isWrapped || this.learn(pattern.children[0]!, actual, isArgument)
  }

  private fix(name: string, type: Type): boolean {
    if (this.fixed.has(name)) return true
    const least = this.loose.get(name)
    if (least) this.loose = new Map([...this.loose].filter(([other]) => other !== name))
    this.fixed = new Map(this.fixed).set(name, type)
    return this.admits(name, type) && (!least || this.typer.passes(least, type))
  }

  private hold(name: string, type: Type): boolean {
    if (this.fixed.has(name)) return true
    const earlier = this.loose.get(name)
    const least = earlier
      ? this.typer.join(earlier, type, ["application", "method"].includes(this.form.kind))
      : type
    if (least && least !== earlier) this.loose = new Map(this.loose).set(name, least)
    return least !== undefined && this.admits(name, type) && this.admits(name, least)
  }
}

function boundOf(type: Type): Type {
  return type.kind === "wildcard" ? (type.children[0] ?? type) : type
}

export function variablesIn(type: Type, into: Set<string> = new Set()): Set<string> {
  if (type.kind === "variable") into.add(type.name)
  else if (type.hasVariables) for (const child of type.children) variablesIn(child, into)
  return into
}
