/** Typings for the primitives whose type depends on the labels or the number of items that are written. */
import type { Typing } from "../../src/inhabitation/engine/dialect.ts"
import type { Primitive } from "../../src/language/index.ts"
import { avoids, spareLabel, spellings, unquoted } from "./labels.ts"
import { applyRule, BLANK } from "./rules.ts"
import type { Scope } from "./scope.ts"
import { SignatureTyping } from "./signature-typing.ts"
import { type Judgement, rowOf } from "./terms.ts"

/** The most cases of a variant that a search tries. */
const CASE_LIMIT = 32

/**
 * A tuple or record, of which some items are written. It can serve an aim in two ways: by becoming it, or
 * by holding an item that a projection then picks out.
 */
export class AggregateTyping implements Typing<Judgement> {
  readonly open = true
  readonly key: string
  private readonly scope: Scope
  private readonly primitive: Primitive
  private readonly head: "tuple" | "record"
  /** A record has one more of these than items while the last item is being written. */
  private readonly labels: readonly string[]
  private readonly items: readonly Judgement[]

  constructor(
    scope: Scope,
    primitive: Primitive,
    labels: readonly string[] = [],
    items: readonly Judgement[] = [],
  ) {
    this.scope = scope
    this.primitive = primitive
    this.head = primitive.children[0]!.form === "list" ? "tuple" : "record"
    this.labels = labels
    this.items = items
    this.key = JSON.stringify([labels, items.map(({ id }) => id)])
  }

  label(text: string): AggregateTyping | undefined {
    const label = unquoted(text)
    if (this.labels.includes(label)) return undefined
    return new AggregateTyping(this.scope, this.primitive, [...this.labels, label], this.items)
  }

  operand(_role: unknown, item: Judgement): AggregateTyping {
    const labels = this.head === "tuple" ? [...this.labels, String(this.items.length)] : this.labels
    return new AggregateTyping(this.scope, this.primitive, labels, [...this.items, item])
  }

  result(): Judgement | undefined {
    const held =
      this.head === "tuple" ? this.items : this.items.map((value, at) => ({ label: this.labels[at], value }))
    return applyRule(this.scope.terms, this.primitive, [held])
  }

  wants(_role: unknown, aim: Judgement | undefined): readonly Judgement[] {
    const { scope } = this
    if (!aim) return [scope.anything]
    const label = this.labels[this.items.length] ?? String(this.items.length)
    if (this.missing(aim)) {
      const part = scope.partOf(aim, label)
      if (part || scope.outermost(aim).kind === "variable") return [part ?? scope.anything]
    }
    return [label === "" || this.holds(aim) ? scope.anything : aim]
  }

  wantsMore(aim: Judgement | undefined): boolean {
    if (!aim || this.scope.takesAnything(aim)) return false
    const missing = this.missing(aim)
    if (missing) return missing.length > 0
    return !this.holds(aim)
  }

  wantsLabels(aim: Judgement | undefined, prefix: string): readonly string[] {
    const missing = aim && this.missing(aim)
    return spellings(missing?.length ? missing : [spareLabel(this.labels)], prefix).slice(0, 1)
  }

  isFresh(prefix: string): boolean {
    return avoids(prefix, [...this.labels, spareLabel(this.labels)]) && avoids(prefix, this.scope.labels)
  }

  /** The labels still needed to become the aim, if what is written could. */
  private missing(aim: Judgement): string[] | undefined {
    const { scope } = this
    const outermost = scope.outermost(aim)
    const row = rowOf(outermost)
    if (row?.head !== this.head) return undefined
    const isOnTrack = this.labels.every((label, at) => {
      const [part, item] = [scope.partOf(aim, label), this.items[at]]
      return part ? !item || scope.agrees(item, part) : outermost.kind === "variable"
    })
    return isOnTrack ? [...row.parts.keys()].filter((label) => !this.labels.includes(label)) : undefined
  }

  private holds(aim: Judgement): boolean {
    return this.items.some((item, at) => this.labels[at] !== "" && this.scope.agrees(item, aim))
  }
}

/** A variant or a projection whose label is still to be written. */
export class LabelTyping implements Typing<Judgement> {
  readonly open = true
  readonly key: string
  private readonly scope: Scope
  private readonly primitive: Primitive
  private readonly subtree: Judgement | typeof BLANK

  constructor(scope: Scope, primitive: Primitive, subtree: Judgement | typeof BLANK) {
    this.scope = scope
    this.primitive = primitive
    this.subtree = subtree
    this.key = subtree === BLANK ? "" : String(subtree.id)
  }

  label(text: string): SignatureTyping | undefined {
    const args = this.primitive.children.map(({ form }) => (form === "data" ? unquoted(text) : this.subtree))
    const signature = applyRule(this.scope.terms, this.primitive, args)
    return signature && new SignatureTyping(this.scope.terms, signature)
  }

  result(): undefined {
    return undefined
  }

  wantsLabels(aim: Judgement | undefined, prefix: string): readonly string[] {
    const row = aim && rowOf(this.scope.outermost(aim))
    const cases = row?.head === "variant" ? [...row.parts.keys()] : []
    return spellings([...cases.slice(0, prefix === "" ? CASE_LIMIT : undefined), spareLabel(cases)], prefix)
  }

  isFresh(prefix: string): boolean {
    return avoids(prefix, this.scope.labels)
  }
}
