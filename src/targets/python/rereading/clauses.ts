/**
 * The clauses of a comprehension, from its first `for`. They are typed exactly, and the bracket closes only if the
 * element checks under them. A search finishes them by binding the names that are left to items of type `Any`.
 */
import type { Binder, Binding, EdgeSet, Typing } from "../../../inhabitation/dialect.ts"
import { remembered } from "../../../inhabitation/memo.ts"
import {
  either,
  many,
  operand,
  type Point,
  type Role,
  sequence,
  single,
  spell,
  type Syntax,
  unsearched,
  word,
} from "../../../inhabitation/syntax.ts"
import { encode } from "../../../inhabitation/witness.ts"
import type { LexemeState } from "../../../mask/lexeme.ts"
import { wordsLexeme } from "../../../mask/words.ts"
import { testOf } from "../../shared/flow.ts"
import { bare, type Facts, narrowedBy } from "../../shared/narrowing.ts"
import type { Typer } from "../../shared/typer.ts"
import { anyType, booleanType, list, named } from "../../types/forms.ts"
import type { Type } from "../../types/type.ts"
import { TO_ANY_ITEMS } from "../comprehensions.ts"
import { AND, BIT_OR, OR } from "../levels.ts"
import {
  ANY_ITEMS,
  equality,
  floatType,
  intType,
  isTestable,
  isValue,
  itemOf,
  mayBeNone,
  NONE,
} from "../rules.ts"
import { notNone } from "../narrowing.ts"
import { guardsFor } from "./guards.ts"
import { type DraftScope, type Names, newName } from "./scope.ts"
import { type Bound, boundBy, targets } from "./targets.ts"

const ANY_ITERABLE = `()${TO_ANY_ITEMS}`
const ANY_VALUE = "().__dict__[str()]"

/** What follows `for` in a clause that makes some names `Any`. */
export const clauseFor = (names: readonly string[]): string => ` ${names.join(",") || "_"} in ${ANY_ITERABLE}`

/** A comprehension as far as its first `for`. */
export interface Draft {
  readonly scope: DraftScope
  readonly closer: string
  /** The names in the element. */
  readonly names: readonly string[]
  /** `:=` binds a name for the whole function, so it is allowed only once, and in no other comprehension. */
  readonly mayAssign: boolean
  /** The type of the whole if those that the scope lacks are `Any`. */
  readonly type: Type | undefined
  /** The same in another scope. */
  reread(scope: DraftScope): Type | undefined
}

/** `(name := value)` at the start of a condition, and the usual tests of it. */
function assignment(): Syntax {
  const compared = (role: string, ...symbols: string[]) =>
    unsearched(either(...symbols), operand(role, BIT_OR))
  const tests = [
    unsearched("is", "not", "None"),
    compared("equal", "==", "!="),
    compared("ordered", "<", "<=", ">", ">="),
  ]
  return sequence(
    word("(", "assignment"),
    newName("assigned", true),
    ":=",
    either(word(ANY_VALUE, "any value"), unsearched(operand("value"))),
    ")",
    either(sequence(), ...tests),
    either(sequence(), unsearched("and", operand("condition", AND))),
  )
}

const syntaxes = new Map<string, Point>()

/** The point after the first `for`. */
export function clausesBefore(closer: string): Point {
  return remembered(syntaxes, closer, () => {
    const iterable = either(word(ANY_ITERABLE, "any"), unsearched(operand("iterable", OR)))
    const loop = sequence(targets(2), "in", iterable)
    const test = either(operand("condition", OR), unsearched(assignment()))
    const more = either(unsearched("if", test), unsearched("for", loop))
    return spell(
      loop,
      many(more),
      either(single({ kind: "lexeme", name: closer, role: "rest" }), unsearched(closer)),
    )
  })!
}

const AUTOMATON_LIMIT = 1024
const automata = new Map<string, LexemeState | null>()

interface Progress {
  readonly bound: readonly Bound[]
  readonly facts: Facts
  /** The names and parentheses of the target that is being written. */
  readonly pieces: readonly string[]
  /** The type of the value after `:=`, if that has been written. */
  readonly assigned?: Type
}

export class Clauses implements Typing<Type> {
  readonly key = undefined
  private readonly draft: Draft
  private readonly typer: Typer
  private readonly progress: Progress
  private readonly results: Map<string, Type | null>
  private knownEndings: readonly (readonly [text: string, after: Clauses])[] | undefined

  constructor(
    draft: Draft,
    progress: Progress = { bound: [], facts: [], pieces: [] },
    results: Map<string, Type | null> = new Map(),
  ) {
    this.draft = draft
    this.typer = draft.scope.common.dialect.typer
    this.progress = progress
    this.results = results
  }

  word(role: Role): Clauses | undefined {
    if (role === "any") return this.looping(anyType)
    if (role === "any value") return this.assigning(anyType)
    if (role === "assignment") return this.draft.mayAssign && !this.progress.assigned ? this : undefined
    return role === "(" || role === ")" ? this.with({ pieces: [...this.progress.pieces, role] }) : this
  }

  label(_: Role, text: string): Clauses | undefined {
    const isTaken =
      this.draft.scope.common.reserved.has(text) || (text !== "_" && text !== "" && this.binds(text))
    return isTaken ? undefined : this.with({ pieces: [...this.progress.pieces, text] })
  }

  operand(role: Role, noted: Type): Clauses | undefined {
    const { typer } = this
    const type = bare(noted)
    if (role === "condition")
      return isTestable(type, typer) ? this.assuming(testOf(noted, typer).whenTrue) : undefined
    const { assigned } = this.progress
    if (role === "value") return this.assigning(type)
    if (role === "equal")
      return [assigned!, type].some((each) => mayBeNone(each, typer))
        ? undefined
        : equality([assigned!, type], typer) && this
    if (role === "ordered")
      return [assigned!, type].every((each) => typer.passes(each, floatType)) ? this : undefined
    const item = type === ANY_ITEMS ? anyType : itemOf(type, typer)
    return item && this.looping(item)
  }

  automaton(): LexemeState {
    const texts = this.endings.map(([text]) => text)
    if (automata.size > AUTOMATON_LIMIT) automata.clear()
    return remembered(automata, texts.join("\n"), () => wordsLexeme(texts.map(encode)))!
  }

  lexeme(_: Role, at: number): Clauses {
    return this.endings[at]![1]
  }

  binder(): Binder<Type> | undefined {
    const { bound, facts } = this.progress
    return bound.length + facts.length > 0 ? { ...this.names, typing: this, isSearched: true } : undefined
  }

  startsFor(role: Role): readonly EdgeSet<Type>[] {
    const starts =
      role === "iterable" && this.draft.scope.common.dialect.startsFor(named("Iterable", [anyType]))
    return starts ? [starts] : []
  }

  result(): Type | undefined {
    const { draft, usedNames } = this
    const outer = draft.scope.visible("")
    const isAsDrafted = (binding: Binding<Type>) =>
      outer.includes(binding) || (binding.type === anyType && draft.scope.lacks(binding.name))
    if (this.missing.length === 0 && usedNames.every(isAsDrafted)) return draft.type
    const key = usedNames.map(({ name, type }) => `${name}:${type.id}`).join()
    return remembered(this.results, key, () => draft.reread(draft.scope.with(this.names)))
  }

  heeds(): boolean {
    return false
  }

  wants(role: Role): readonly Type[] {
    if (role === "iterable") return [ANY_ITEMS, list(anyType)]
    return [role === "equal" ? this.progress.assigned! : role === "condition" ? booleanType : intType]
  }

  wantsMore(): boolean {
    return this.missing.length > 0
  }

  wantsLabels(role: Role): readonly string[] {
    return [this.missing[0] ?? (role === "assigned" ? "_0" : "_")]
  }

  knownLabels(): readonly string[] {
    return this.missing
  }

  private with(more: Partial<Progress>): Clauses {
    return new Clauses(this.draft, { ...this.progress, ...more }, this.results)
  }

  private assuming(facts: Facts): Clauses {
    return facts.length === 0 ? this : this.with({ facts: [...this.progress.facts, ...facts] })
  }

  private looping(item: Type): Clauses | undefined {
    const { bound, pieces } = this.progress
    const more = boundBy(pieces, item, this.typer)
    return more && this.with({ bound: [...bound, ...more], pieces: [] })
  }

  /** None of the tests that may follow holds if the value is `None`. */
  private assigning(value: Type): Clauses | undefined {
    const { typer } = this
    const { bound, pieces } = this.progress
    const assigned = isValue(value, typer) && value !== NONE ? typer.widen(typer.settle(value)!) : undefined
    if (!assigned || !isTestable(assigned, typer) || pieces[0] === "_") return undefined
    return this.with({ bound: [...bound, [pieces[0]!, notNone(typer)(assigned)]], pieces: [], assigned })
  }

  private binds(name: string): boolean {
    return this.progress.pieces.includes(name) || this.progress.bound.some(([other]) => other === name)
  }

  /** The names in the element that are still to be bound. */
  private get missing(): string[] {
    return this.draft.names.filter((name) => this.draft.scope.lacks(name) && !this.binds(name))
  }

  private get names(): Names {
    const { bound, facts } = this.progress
    const { depth } = this.draft.scope
    const narrowed = (type: Type) => narrowedBy(facts, type)
    const bindings = bound.map(([name, declared], at) => {
      const type = this.typer.ofName(declared, `${depth}.${at}`)
      return { namespace: "", name, type: narrowed(type) ?? type }
    })
    return { bindings, narrowed: facts.length > 0 ? narrowed : undefined, depth: depth + 1 }
  }

  /** The bindings that the element uses, as they are by now. */
  private get usedNames(): Binding<Type>[] {
    const { scope, names } = this.draft
    return scope
      .with(this.names)
      .visible("")
      .filter(({ name }) => names.includes(name))
  }

  /** The ways in which a search may close the bracket: as it is, with the missing names bound, and with a guard. */
  private get endings(): readonly (readonly [text: string, after: Clauses])[] {
    if (this.knownEndings) return this.knownEndings
    const { missing } = this
    const loops: [string, Clauses][] = [["", this]]
    if (missing.length > 0)
      loops.push([`for${clauseFor(missing)}`, this.with({ pieces: missing }).looping(anyType)!])
    const guards = guardsFor(this.usedNames, this.typer)
    return (this.knownEndings = loops.flatMap(([text, after]) => [
      [text + this.draft.closer, after] as const,
      ...guards.map(
        (guard) => [`${text}if ${guard.text}${this.draft.closer}`, after.assuming(guard.facts)] as const,
      ),
    ]))
  }
}
