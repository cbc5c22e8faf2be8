/** Turns forms into edges, each of them once, so that all scopes with one typer meet the same objects. */
import { matchPattern, substitute } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { declaredForms } from "./calls.ts"
import { DynamicForms, dynamicTyping } from "./dynamic.ts"
import { ATOM, type Edge, type Typing } from "../../inhabitation/dialect.ts"
import { type Point, spell, type Syntax } from "../../inhabitation/syntax.ts"
import { FormTyping, type Setting } from "./form-typing.ts"
import { bare, memberOf } from "./narrowing.ts"
import type { Accessor, Form, LanguageTable } from "./table.ts"
import type { Typer } from "./typer.ts"

/** The level of `a?.b`, after which a plain `.` goes on from the type of `b` itself. */
export const IN_CHAIN: number = ATOM + 1
/** The same where `b` may itself be absent, so that only another `?.` goes on. */
const IN_BROKEN_CHAIN = ATOM + 2

export const DOT: Accessor = { symbol: ".", target: (type) => type }

/** How a form with a receiver is reached: `symbol` is written, and `accessor` says what that means. */
export interface Access {
  readonly accessor: Accessor
  readonly symbol: string
  /** What the accessor reaches, and the view of it that the form is asked about. */
  readonly target: Type
  readonly view: Type
  /** The expression's own type, if it is a place. */
  readonly place: Type | undefined
}

/** What is known of one form: its syntax for each way to reach it, and its edges. */
interface Made {
  readonly points: Map<string, Point>
  readonly edges: Map<number | string, Edge<Type> | null>
}

export class EdgeStore {
  readonly typer: Typer<LanguageTable>
  private readonly setting: Setting
  private readonly made = new WeakMap<Form, Made>()
  private readonly ownForms = new Map<Type, readonly Form[]>()
  private readonly unknowns = new Map<Type, DynamicForms>()

  constructor(setting: Setting) {
    this.setting = setting
    this.typer = setting.typer
  }

  /** The forms that have this very type as their receiver. */
  formsOn(view: Type): readonly Form[] {
    const { typer } = this
    let forms = this.ownForms.get(view)
    if (!forms) {
      const own = (typer.table.ownForms?.(view, typer) ?? []).map((form) => ({ ...form, receiver: view }))
      this.ownForms.set(view, (forms = [...own, ...declaredForms(view, typer)]))
    }
    return forms
  }

  /** The forms of an unknown type. */
  formsOfUnknown(type: Type): DynamicForms {
    if (!this.unknowns.has(type)) this.unknowns.set(type, new DynamicForms(this.typer.table, type))
    return this.unknowns.get(type)!
  }

  starting(form: Form): Edge<Type> | undefined {
    return this.once(form, "", () => this.edgeOf(form, FormTyping.start({ form, setting: this.setting })))
  }

  /** The edge of a form that has taken its left operand. */
  following(form: Form, noted: Type): Edge<Type> | undefined {
    const left = form.flow ? noted : bare(noted)
    return this.once(form, left.id, () =>
      this.edgeOf(form, FormTyping.start({ form, setting: this.setting })?.operand(form.left!, left)),
    )
  }

  /** The edge of a form that has taken its receiver. */
  reaching(form: Form, { accessor, symbol, target, view, place: own }: Access): Edge<Type> | undefined {
    const { typer } = this
    const variant = accessor === DOT ? symbol : symbol + accessor.symbol
    const place = form.kind === "property" || form.flow ? own : undefined
    return this.once(form, `${target.id} ${view.id} ${variant} ${place?.id}`, () => {
      const wrapped = accessor.wrap && ((result: Type) => accessor.wrap!(result, typer))
      const asMember = (result: Type) => {
        const type = wrapped ? wrapped(result) : result
        const isNarrowable =
          type && (typer.table.narrowing!.applies(type, typer) || bare(place!).kind === "union")
        return type && memberOf(place!, form.member ?? form.pattern, type, isNarrowable!)
      }
      const wrap = place && !form.flow ? asMember : wrapped
      const matched = matchPattern(form.receiver!, view)
      const typing =
        matched &&
        FormTyping.start({ form, setting: this.setting, wrap }, (form.flow && place) || target, matched)
      // A bracket needs no dot, whether or not it is in a chain.
      const isWritten = form.member !== undefined || symbol !== "."
      const edge = this.edgeOf(form, typing, isWritten ? symbol : "", variant, accessor.syntax)
      return edge && accessor.shortCircuits
        ? { ...edge, level: this.chainLevel(form, matched!, accessor) }
        : edge
    })
  }

  /** The edge of a form that takes any operands, and gives a type of which nothing is known. */
  dynamic(form: Form, type: Type): Edge<Type> {
    return this.once(form, `dynamic ${type.id}`, () =>
      this.edgeOf(form, dynamicTyping(type, this.typer.table.basics[0]!), "", "dynamic"),
    )!
  }

  private once(form: Form, key: number | string, make: () => Edge<Type> | undefined): Edge<Type> | undefined {
    let made = this.made.get(form)
    if (!made) this.made.set(form, (made = { points: new Map(), edges: new Map() }))
    let edge = made.edges.get(key)
    if (edge === undefined) made.edges.set(key, (edge = make() ?? null))
    return edge ?? undefined
  }

  private edgeOf(
    form: Form,
    typing: Typing<Type> | undefined,
    symbol = "",
    variant = symbol,
    apart?: Syntax,
  ): Edge<Type> | undefined {
    if (!typing) return undefined
    const {
      kind,
      description = form.pattern,
      priority = 0,
      level = ATOM,
      refuses = false,
      isRedundant,
    } = form
    const { points } = this.made.get(form)!
    let syntax = points.get(variant)
    if (!syntax) {
      const head = apart ? [apart, form.member!] : symbol ? [symbol + (form.member ?? "")] : []
      syntax = spell(...head, ...form.syntax)
      points.set(variant, syntax)
    }
    const needsAim = !isRedundant && form.chooses
    const pattern = symbol ? symbol + form.pattern.replace(/^\./, "") : form.pattern
    return { kind, pattern, description, priority, level, refuses, isRedundant, needsAim, typing, syntax }
  }

  private chainLevel({ result }: Form, matched: ReadonlyMap<string, Type>, accessor: Accessor): number {
    const type = typeof result === "function" ? undefined : substitute(result, matched)
    const isPresent = type && !type.hasVariables && (accessor.target(type, this.typer) ?? type) === type
    return isPresent ? IN_CHAIN : IN_BROKEN_CHAIN
  }
}
