/** A loaded grammar, as data. Nothing here changes once `loadGrammar` has returned. */
import type { Diagnostic, Span } from "../diagnostics/index.ts"
import type { Type } from "../targets/types/type.ts"
import type { Bytes } from "./bytes.ts"
import type { Terminal } from "./terminal.ts"

/** A grammar with its typing rules, ready for any number of texts. */
export interface Grammar {
  /** The name of the start symbol. */
  readonly start: string
  /** Warnings: what is probably not meant, but leaves the rest of the grammar usable. */
  readonly diagnostics: readonly Diagnostic[]
  /** @internal */
  readonly root: Nonterminal
  /** @internal Whether blanks may stand between terminals, or the grammar places them itself. */
  readonly skipsBlanks: boolean
  /** @internal The constant types that the rules name. */
  readonly constants: readonly Type[]
  /** @internal Whether a rule gives a node whatever type the text writes. */
  readonly hasCasts: boolean
  /** @internal The terminals that spell the names which rules look up. */
  readonly nameTerminals: readonly Terminal[]
  /** @internal The texts of the literals. */
  readonly literals: ReadonlySet<Bytes>
}

export interface Nonterminal {
  readonly kind: "nonterminal"
  readonly name: string
  productions: readonly Production[]
  /** The bytes of its shortest text, types aside. */
  shortest: number
  /** Whether it may hand on a context other than the one it was given. */
  changesContext: boolean
  /** The bytes that may come next, laid out as a terminal's are. */
  readonly follow: Int32Array
}

/** A symbol where it stands in a production. */
export interface Part {
  readonly symbol: Terminal | Nonterminal
  readonly binding: string | undefined
}

export interface Production {
  readonly head: Nonterminal
  readonly parts: readonly Part[]
  readonly rule: Rule | undefined
  readonly span: Span
}

/** What is added to a context. */
export type Entry =
  /** `[x : T]` adds the text of a binding, and `[x.* : T]` each field of a record after that text and a dot. */
  | { readonly kind: "name" | "qualified"; readonly binding: string; readonly type: Type }
  /** `[* : T]` adds each field of a record. So does `[+ : T]`, but it makes a name that is taken ambiguous. */
  | { readonly kind: "*" | "+"; readonly type: Type }

/** The context of a premise: `Γ[x:T]`, or `[Γ]` to drop what the child hands on. */
export interface Setting {
  readonly lane: string
  readonly entries: readonly Entry[]
  readonly isolated: boolean
}

export type Premise =
  | { readonly kind: "member"; readonly binding: string }
  /** `⊢` with its type, or `▷` without one. */
  | { readonly kind: "child"; readonly setting: Setting; readonly binding: string; readonly type?: Type }
  | { readonly kind: "equal" | "subtype"; readonly left: Type; readonly right: Type }

export interface Rule {
  readonly name: string
  readonly span: Span
  readonly premises: readonly Premise[]
  readonly mainLane: string
  /** What the conclusion adds to the context that it hands on. */
  readonly entries: readonly Entry[]
  readonly type: Type
  /** Each binding that it names, and where it first does. */
  readonly bindings: ReadonlyMap<string, Span>
  readonly constants: readonly Type[]
}
