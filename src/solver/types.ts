/** A unification variable: an index into the solver that made it. */
export type UVar = number

/** A type without parts. Two base types are the same only if they are one object. */
export interface BaseType {
  readonly kind: "base"
  readonly name: string
  /** When sets with different defaults meet, the widest default wins. */
  readonly width: number
  /** When no default is left in a set, the member with the highest preference is chosen. */
  readonly preference: number
}

/** The base types that a variable may be, and those it would rather be. */
export interface ElemSet {
  /** In the order in which they are shown. */
  readonly members: readonly BaseType[]
  /** The default of every set that was intersected to give this one, if it is still a member. */
  readonly defaults: readonly BaseType[]
}

/** A record's field, or a variant's case with its payload. */
export interface Labelled<T> {
  readonly label: string
  readonly value: T
}

/** What is known of a variable that is still undecided. */
export type Bound =
  | { readonly kind: "unknown" }
  /** It is `!` unless something else becomes known. */
  | { readonly kind: "empty" }
  | { readonly kind: "elem"; readonly set: ElemSet; readonly default: BaseType }
  /** It stands for any type, or any `within` an Elem set or with some fields, and so equals only itself. */
  | { readonly kind: "rigid"; readonly name: string; readonly within?: Bound }
  /** A tuple with at least these items, by ascending index. */
  | { readonly kind: "tuple"; readonly items: readonly { readonly index: number; readonly value: UType }[] }
  /** A record with at least these fields, sorted by label. */
  | { readonly kind: "record"; readonly fields: readonly Labelled<UType>[] }

/**
 * A type written out. Those that a solver gives are shared graphs: variables that were unified
 * yield one object. They have no cycles; recursion goes through a `recursive` reference.
 */
export type UType =
  /** `!`, which has no values and yields to any other type. */
  | { readonly kind: "empty" }
  /** `??`, the anonymous type, which whatever it meets erases. */
  | { readonly kind: "hole" }
  /** It cannot come to hold a rigid variable whose `level` is greater than its own. No level means 0. */
  | { readonly kind: "var"; readonly id: UVar; readonly bound: Bound; readonly level?: number }
  | BaseType
  | { readonly kind: "tuple"; readonly items: readonly UType[] }
  | { readonly kind: "record"; readonly fields: readonly Labelled<UType>[] }
  | { readonly kind: "seq"; readonly element: UType }
  | { readonly kind: "named"; readonly name: string; readonly args: readonly UType[] }
  /** Cases are sorted by label. An open set may still gain labels, and has a `level` as a `var` does. */
  | {
      readonly kind: "variant"
      readonly cases: readonly Labelled<UType>[]
      readonly open: boolean
      readonly level?: number
    }
  | {
      readonly kind: "recursive"
      readonly name: string
      /** The type that the name stands for. */
      readonly unfold: () => UType
    }

/** A scheme written out. Each quantified variable is the very object that occurs in the type. */
export interface Polytype {
  readonly quantified: readonly UType[]
  readonly type: UType
}

/** Either side of a constraint. */
export type Term = UVar | UType

/** The type `!`. */
export const emptyType: UType = { kind: "empty" }

/** The type `??`. */
export const holeType: UType = { kind: "hole" }

/** Makes a new base type. `width` and `preference` matter only to members of Elem sets. */
export function baseType(name: string, ranks: { width?: number; preference?: number } = {}): BaseType {
  return { kind: "base", name, width: ranks.width ?? 0, preference: ranks.preference ?? 0 }
}

/** Orders labels by code point, where `<` on strings would order them by UTF-16 unit. */
export function compareLabels(a: string, b: string): number {
  const shared = Math.min(a.length, b.length)
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!
  }
  return a.length - b.length
}

/** The first label that comes twice. */
export function repeatedLabel(fields: readonly { readonly label: string }[]): string | undefined {
  if (fields.length > 8) {
    const seen = new Set<string>()
    return fields.find(({ label }) => seen.size === seen.add(label).size)?.label
  }
  for (let later = 1; later < fields.length; later++) {
    const { label } = fields[later]!
    for (let earlier = 0; earlier < later; earlier++) if (fields[earlier]!.label === label) return label
  }
  return undefined
}
