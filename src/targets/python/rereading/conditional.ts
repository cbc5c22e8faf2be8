/**
 * `a if test else b`, where the test narrows a name in `a`. The arm is read as a draft under a guard. At `else` it
 * is read again under the test that was written, unless that ends with the guard itself.
 */
import type { Binder, Edge, Typing } from "../../../inhabitation/dialect.ts"
import {
  either,
  operand,
  type Role,
  sequence,
  spell,
  unsearched,
  word,
} from "../../../inhabitation/syntax.ts"
import { testOf } from "../../shared/flow.ts"
import { bare, type Facts, narrowedBy } from "../../shared/narrowing.ts"
import type { Typer } from "../../shared/typer.ts"
import { booleanType, nullType } from "../../types/forms.ts"
import type { Type } from "../../types/type.ts"
import { AND, CONDITIONAL, OR } from "../levels.ts"
import { conditional, intType, isTestable, isUsable } from "../rules.ts"
import type { Guard } from "./guards.ts"

/** The type of the arm under some facts, if it has one. */
export type Reread = (facts: Facts) => Type | undefined

interface Progress {
  readonly arm?: Type
  readonly reread?: Reread
  readonly test?: Type
  readonly isGuarded?: boolean
  readonly other?: Type
}

export class Conditional implements Typing<Type> {
  readonly key = undefined
  private readonly typer: Typer
  private readonly guarded: Binder<Type>["narrowed"]
  private readonly progress: Progress

  constructor(typer: Typer, guarded: Binder<Type>["narrowed"], progress: Progress = {}) {
    this.typer = typer
    this.guarded = guarded
    this.progress = progress
  }

  /** Whether it has read its arm, and lacks the text of it. */
  get awaitsText(): boolean {
    const { arm, reread, test, isGuarded } = this.progress
    return arm !== undefined && !reread && !test && !isGuarded
  }

  with(more: Progress): Conditional {
    return new Conditional(this.typer, this.guarded, { ...this.progress, ...more })
  }

  operand(role: Role, noted: Type): Conditional | undefined {
    const type = bare(noted)
    if (role === "test") return isTestable(type, this.typer) ? this.with({ test: noted }) : undefined
    return isUsable(type) ? this.with(role === "arm" ? { arm: type } : { other: type }) : undefined
  }

  word(role: Role): Conditional | undefined {
    const { test, reread, isGuarded } = this.progress
    if (role === "guard") return this.with({ isGuarded: true })
    if (role !== "else" || isGuarded) return this
    const facts = testOf(test!, this.typer).whenTrue
    const arm = facts.length > 0 ? reread?.(facts) : undefined
    return arm && arm !== nullType ? this.with({ arm }) : undefined
  }

  binder(role: Role, depth: number): Binder<Type> | undefined {
    const { test, isGuarded } = this.progress
    const facts = role === "other" && !isGuarded ? testOf(test!, this.typer).whenFalse : []
    const narrowed =
      role === "arm" ? this.guarded : facts.length > 0 && ((type: Type) => narrowedBy(facts, type))
    return narrowed ? { bindings: [], narrowed, depth, typing: this, isSearched: true } : undefined
  }

  result(): Type | undefined {
    return conditional([this.progress.arm!, booleanType, this.progress.other!], this.typer)
  }

  heeds(): boolean {
    return true
  }

  wants(role: Role, aim: Type | undefined): readonly Type[] {
    const { typer } = this
    if (role === "test") return [booleanType]
    if (aim) return [aim]
    const own = role === "other" ? typer.settle(this.progress.arm!) : undefined
    return [own ? typer.widen(own) : intType]
  }
}

export function conditionalUnder({ text, facts }: Guard, typer: Typer): Edge<Type> {
  const guard = word(text, "guard")
  const written = unsearched(operand("test", AND), either(sequence(), sequence("and", guard)))
  return {
    kind: "binary_op",
    pattern: "_ if",
    description: "a conditional that narrows its first arm",
    priority: 0,
    level: CONDITIONAL,
    isRedundant: true,
    syntax: spell(
      unsearched(operand("arm", OR)),
      "if",
      either(guard, written),
      word("else", "else"),
      operand("other", CONDITIONAL),
    ),
    typing: new Conditional(typer, (type) => narrowedBy(facts, type)),
  }
}
