import type { Format, Language } from "../../src/language/index.ts"
import type { UType } from "../../src/solver/index.ts"
import { checkModule } from "../check.ts"
import type { Hole } from "../hole.ts"
import { Derivation } from "./derivation.ts"
import {
  Answers,
  isUndecided,
  type Judgement,
  rowOf,
  type Term,
  Terms,
  UNKNOWN,
  type Variable,
} from "./terms.ts"
import { Translation } from "./translation.ts"

/** A variable that the rest of the program has left unfinished: unknown, or with only some parts known. */
export const isUnfinished = ({ limit }: Variable): boolean =>
  limit.kind === "unknown" || (limit.kind === "row" && limit.row.head !== "variant")

/** A hole's goal and bindings as terms, and the questions that every edge asks of them. */
export class Scope {
  readonly terms: Terms
  readonly language: Language
  readonly goal: Judgement
  readonly bindings: ReadonlyMap<string, Judgement>
  /** For a Format hole, every definition, with its type if it is known and takes no arguments. */
  readonly definitions: ReadonlyMap<string, Judgement | undefined>
  /** The judgement that any expression serves for. */
  readonly anything: Judgement
  /** The labels in the goal and the bindings. */
  readonly labels: readonly string[]
  /** False if the type of some binding is not known in full. */
  readonly exact: boolean
  private readonly translation: Translation
  private readonly fitting: Answers<boolean>

  /** @internal With a `common` scope, its terms are used, and what is known of them. */
  constructor(hole: Pick<Hole, "language" | "undecided">, common?: Scope) {
    const terms = (this.terms = common?.terms ?? new Terms())
    this.fitting = common?.fitting ?? new Answers()
    const { type: goal, bindings, definitions } = hole.undecided
    this.language = hole.language
    let variableCount = 0
    const translation = new Translation(terms, (limit) => terms.variable(-++variableCount, limit))
    this.translation = translation
    const judge = (type: UType) => terms.judgement([translation.termOf(type)])
    this.goal = judge(goal)
    this.bindings = new Map(bindings.map(({ name, type }) => [name, judge(type)]))
    this.definitions = new Map(
      definitions.map(({ name, type }) => {
        const judgement = type && judge(type)
        return [name, judgement && this.isFinished(judgement) ? judgement : undefined]
      }),
    )
    this.anything = terms.judgement([terms.variable(0, UNKNOWN)], [], 1)
    this.labels = [...translation.labels]
    const all = terms.applied(
      "tuple",
      Array.from(this.bindings.values(), (binding) => binding.terms[0]!),
    )
    this.exact = !translation.isCut && this.isFinished(terms.judgement([all]))
  }

  /** Whether an expression can have the wanted type, with no part of its own type left unknown. */
  fits(expression: Judgement, wanted: Judgement): boolean {
    return this.fitting.of(expression, wanted.id, () => {
      // A part of the program that is unknown itself does not tell what `[]` is a sequence of.
      const isVague = new Derivation(this.terms).mentions(expression.terms[0]!, isUndecided)
      const isLeft = isVague ? ({ limit }: Variable) => limit.kind === "unknown" : isUndecided
      return this.unified(expression, wanted, (derivation, term) => !derivation.mentions(term, isLeft))
    })
  }

  /** Whether the program has left nothing of a type unknown. */
  isFinished(judgement: Judgement): boolean {
    return !new Derivation(this.terms).mentions(judgement.terms[0]!, isUnfinished)
  }

  /** The type of a format that has no holes and uses no names. */
  typeOfClosed(format: Format): Judgement {
    const { type } = checkModule({ definitions: [{ name: "main", format }] }).definitions[0]!
    return this.terms.judgement([this.translation.termOf(type)])
  }

  typeOf(judgement: Judgement): UType {
    return this.translation.typeOf(this.outermost(judgement))
  }

  /** Whether two judgements can have one type. */
  agrees(left: Judgement, right: Judgement): boolean {
    return this.unified(left, right, () => true)
  }

  /** Whether an expression has every type because it has no value, as `[][0]`. That is nobody's example. */
  comesFromNothing(expression: Judgement): boolean {
    const term = this.outermost(expression)
    return term.kind === "variable" && isUndecided(term)
  }

  takesAnything(aim: Judgement): boolean {
    const term = this.outermost(aim)
    return term.kind === "variable" && (term.limit.kind === "unknown" || term.limit.kind === "empty")
  }

  /** Whether the program checks with this expression in the hole. */
  fills(expression: Judgement): boolean {
    return this.unified(
      expression,
      this.goal,
      (derivation, term) => !this.exact || !derivation.mentions(term, isUnfinished),
    )
  }

  /** What a judgement's type is at its outermost level, under the judgement's assumptions. */
  outermost(judgement: Judgement): Term {
    const term = judgement.terms[0]!
    if (term.kind !== "recursion" && judgement.assumptions.length === 0) return term
    const derivation = new Derivation(this.terms)
    return derivation.resolve(derivation.take(judgement)![0]!)
  }

  /** The judgement of a part of a judgement's outermost level. */
  partOf(judgement: Judgement, label: string): Judgement | undefined {
    const derivation = new Derivation(this.terms)
    const part = rowOf(derivation.resolve(derivation.take(judgement)![0]!))?.parts.get(label)
    return part && derivation.conclude([part])
  }

  private unified(
    left: Judgement,
    right: Judgement,
    test: (derivation: Derivation, term: Term) => boolean,
  ): boolean {
    const derivation = new Derivation(this.terms)
    const one = derivation.take(left)?.[0]
    const other = one && derivation.take(right)?.[0]
    return one !== undefined && other !== undefined && derivation.unify(other, one) && test(derivation, one)
  }
}
