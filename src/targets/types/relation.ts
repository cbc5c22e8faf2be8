import { anyType, has, hasRole, neverType, parametersOf, resultOf, slotType } from "./forms.ts"
import type { RuleRelation } from "./rules/rules.ts"
import type { Scope } from "./scope.ts"
import { MAX_TYPE_DEPTH } from "./spelling/refusal.ts"
import { childAt, type Type } from "./type.ts"

/** Recursive declarations whose arguments grow never repeat a pair. Past this depth the answer is no. */
const MAX_COMPARISON_DEPTH = 3 * MAX_TYPE_DEPTH

/** One assignability question: the structural core that all languages share, and the hooks into their rules. */
export class Relation implements RuleRelation {
  readonly scope: Scope
  /** In order of asking. A pair that is still being compared counts as true, which relates recursive types. */
  readonly #verdicts = new Map<string, boolean>()
  readonly #assumed: string[] = []
  #depth = 0
  #isExhausted = false

  constructor(scope: Scope) {
    this.scope = scope
  }

  /** Subtyping, or a coercion of the whole value. */
  assignable(from: Type, to: Type): boolean {
    return this.#decide("=", from, to, (source, target) => {
      if (this.subtype(source, target) || this.scope.rules.coerces?.(source, target, this)) return true
      const fallback = source.kind === "constant" ? this.scope.defaultOf(source) : undefined
      // A constant converts as its default type does, but is no variable for a C++ reference to refer to.
      const needsVariable = target.kind === "reference" && !has(target, "const")
      return fallback !== undefined && !needsVariable && this.assignable(fallback, target)
    })
  }

  subtype(from: Type, to: Type): boolean {
    return this.#decide(
      "<",
      from,
      to,
      (source, target) =>
        this.scope.rules.subtype?.(source, target, this) ?? this.#structural(source, target),
    )
  }

  /** Whether two types are interchangeable, as an invariant position demands. */
  same(left: Type, right: Type): boolean {
    const settled = this.scope.widenConstants(left)
    return this.subtype(settled, right) && this.subtype(right, settled)
  }

  /** Whether the library converts one resolved type to another. */
  converts(from: Type, to: Type): boolean {
    return this.scope
      .conversions(from)
      .some((converted) => converted.head === to.head && this.same(converted, to))
  }

  /** Whether two types have as many children, and `related` holds of each pair. */
  pairwise(from: Type, to: Type, related: (from: Type, to: Type, position: number) => boolean): boolean {
    return (
      from.children.length === to.children.length &&
      from.children.every((child, position) => related(child, childAt(to, position), position))
    )
  }

  /** Whether a function can take the arguments that another takes. `accepts` compares one parameter. */
  takesArguments(
    from: readonly Type[],
    to: readonly Type[],
    accepts: (parameter: Type, argument: Type) => boolean,
  ): boolean {
    if (requiredCount(from) > maximumCount(to)) return false
    return Array.from({ length: Math.max(from.length, to.length) }).every((_, position) => {
      const [parameter, argument] = [slotAt(from, position), slotAt(to, position)]
      return !parameter || !argument || accepts(parameter, argument)
    })
  }

  /** Whether every run of elements that one tuple allows, another does too. `valueOf` is an element's type. */
  elementsFit(from: readonly Type[], to: readonly Type[], valueOf: (slot: Type) => Type = slotType): boolean {
    if (requiredCount(from) < requiredCount(to) || maximumCount(from) > maximumCount(to)) return false
    const rest = to.findIndex((slot) => hasRole(slot, "rest"))
    if (rest >= 0 && trailingCount(from) < trailingCount(to)) return false
    return from.every((slot, position) => {
      const fromEnd = to.length - (from.length - position)
      const targets =
        rest < 0
          ? [to[position]]
          : hasRole(slot, "rest")
            ? to.slice(Math.min(position, rest), rest + 1)
            : [to[position < rest ? position : Math.max(fromEnd, rest)]]
      return targets.every((target) => target && this.subtype(valueOf(slot), valueOf(target)))
    })
  }

  #decide(question: string, from: Type, to: Type, rule: (from: Type, to: Type) => boolean): boolean {
    const [source, target] = [this.scope.resolve(from), this.scope.resolve(to)]
    if (source === target) return true
    const key = `${source.id}${question}${target.id}`
    const known = this.#verdicts.get(key)
    if (known !== undefined) return known
    this.#isExhausted ||= this.#depth > MAX_COMPARISON_DEPTH
    if (this.#isExhausted) return false

    const mark = this.#assumed.push(key) - 1
    this.#verdicts.set(key, true)
    this.#depth++
    const verdict = rule(source, target)
    this.#depth--
    if (verdict) return true
    // Whatever was proved since may have rested on this pair.
    for (const doubtful of this.#assumed.splice(mark)) this.#verdicts.delete(doubtful)
    this.#verdicts.set(key, false)
    return false
  }

  #structural(from: Type, to: Type): boolean {
    const { scope } = this
    if (from === neverType || from === anyType || to === anyType) return true
    if (from.kind === "union") return from.children.every((member) => this.subtype(member, to))
    if (to.kind === "intersection") return to.children.every((member) => this.subtype(from, member))
    if (to.kind === "union" && to.children.some((member) => this.subtype(from, member))) return true
    if (from.kind === "constant" && scope.rules.adopts?.(from, to, scope)) return true
    if (from.kind === "function" && to.kind === "function" && scope.rules.functionsVary)
      return this.#functions(from, to)
    if (from.head === to.head && this.#arguments(from, to)) return true
    if (scope.isStructural(to) && this.#hasMembers(from, to)) return true
    // A literal's or a constant's base may be related in ways that only the language's rules know.
    if (from.kind === "literal" || from.kind === "constant" || from.kind === "intersection") {
      if (scope.parents(from).some((parent) => this.subtype(parent, to))) return true
    }
    return scope
      .ancestors(from)
      .some(
        (ancestor) => ancestor.kind === to.kind && ancestor.name === to.name && this.#inherited(ancestor, to),
      )
  }

  #inherited(ancestor: Type, to: Type): boolean {
    return ancestor.kind === "named"
      ? ancestor.head === to.head && this.#arguments(ancestor, to)
      : this.subtype(ancestor, to)
  }

  #functions(from: Type, to: Type): boolean {
    const [parameters, passed] = [parametersOf(from), parametersOf(to)]
    return (
      from.name === to.name &&
      from.qualifiers.join() === to.qualifiers.join() &&
      maximumCount(parameters) >= requiredCount(passed) &&
      this.takesArguments(parameters, passed, (parameter, argument) =>
        this.#covariant(slotType(argument), slotType(parameter)),
      ) &&
      this.#covariant(resultOf(from), resultOf(to))
    )
  }

  #covariant(from: Type, to: Type): boolean {
    const varies = this.scope.rules.varies?.(this.scope.resolve(from), this.scope) ?? true
    return varies ? this.subtype(from, to) : this.same(from, to)
  }

  /** Compares the children of two types with one head, by declared variance and by wildcards. */
  #arguments(from: Type, to: Type): boolean {
    return this.pairwise(from, to, (source, target, position) => {
      if (source === target || (target.kind === "wildcard" && target.name === "")) return true
      const projected = { extends: "covariant", super: "contravariant" }[
        target.kind === "wildcard" ? target.name : ""
      ]
      const variance = projected ?? this.scope.varianceOf(to, position)
      const bound = projected ? childAt(target) : target
      if (variance === "invariant") return source.kind !== "wildcard" && this.same(source, target)
      if (variance === "covariant") return this.#covariant(this.#boundOf(source, "extends"), bound)
      return this.#covariant(bound, this.#boundOf(source, "super"))
    })
  }

  /** The upper or lower bound of a type argument. A wildcard stands for itself where only the root is above it. */
  #boundOf(typeArgument: Type, direction: "extends" | "super"): Type {
    if (typeArgument.kind !== "wildcard") return typeArgument
    if (typeArgument.name === direction) return childAt(typeArgument)
    return direction === "super" ? neverType : (this.scope.rules.root?.(typeArgument) ?? typeArgument)
  }

  #hasMembers(from: Type, to: Type): boolean {
    const members = this.scope.members(from)
    return (
      this.scope.parents(to).every((parent) => this.subtype(from, parent)) &&
      this.scope.declared(to, "members").every((wanted) => {
        const found = members.find(({ kind, name }) => kind === "field" && name === wanted.name)
        if (!found) return has(wanted, "optional")
        // A field can be written as well as read.
        return has(wanted, "method")
          ? this.subtype(childAt(found), childAt(wanted))
          : this.same(childAt(found), childAt(wanted))
      })
    )
  }
}

const requiredCount = (slots: readonly Type[]): number =>
  slots.filter((slot) => !hasRole(slot, "optional") && !hasRole(slot, "rest")).length

const maximumCount = (slots: readonly Type[]): number =>
  slots.some((slot) => hasRole(slot, "rest")) ? Infinity : slots.length

/** How many plain elements a tuple ends in. */
const trailingCount = (slots: readonly Type[]): number =>
  slots.length - 1 - slots.findLastIndex((slot) => slot.kind === "parameter")

/** The parameter that receives the argument at a position. */
const slotAt = (slots: readonly Type[], position: number): Type | undefined =>
  slots[position] ?? slots.find((slot) => hasRole(slot, "rest"))
