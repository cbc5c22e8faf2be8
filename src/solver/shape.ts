import type { BaseType, ElemSet, UVar } from "./types.ts"

/** A field or case name, or the index of a tuple's item. */
export type Key = string | number

/** One level of what is known about a class of variables. Its parts are variables again. */
export type Shape =
  | BaseType
  | Among
  /** All that may be assumed of it is its `bound`: an Elem set, or an open record. */
  | {
      readonly kind: "rigid"
      readonly name: string
      readonly level: number
      readonly bound: Among | Row | undefined
    }
  | Applied
  | Row

export interface Among {
  readonly kind: "elem"
  readonly set: ElemSet
}

/** A constructor applied to arguments. A sequence is the one without a name. */
export class Applied {
  readonly kind = "applied"
  readonly name: string | undefined
  readonly parts: readonly UVar[]

  constructor(name: string | undefined, parts: readonly UVar[]) {
    this.name = name
    this.parts = parts
  }
}

/** Up to this many keys, a scan is faster than a map. */
const SCAN_LIMIT = 8

/**
 * Parts under keys: a tuple, a record or a set of variants. An open row says "at least these" and
 * grows in place, which is what both a Proj constraint and a variant union need.
 */
export class Row {
  readonly kind = "row"
  readonly family: "tuple" | "record" | "variant"
  readonly open: boolean
  readonly parts: UVar[]
  /** Absent in a closed tuple, whose keys are its positions. */
  private readonly keys: Key[] | undefined
  private positions: Map<Key, number> | undefined = undefined

  constructor(family: Row["family"], open: boolean, keys: Key[] | undefined, parts: UVar[]) {
    this.family = family
    this.open = open
    this.keys = keys
    this.parts = parts
  }

  keyAt(position: number): Key {
    return this.keys === undefined ? position : this.keys[position]!
  }

  partAt(key: Key): UVar | undefined {
    const { keys, parts } = this
    if (keys === undefined) return parts[key as number]
    if (keys.length > SCAN_LIMIT) this.positions ??= new Map(keys.map((each, position) => [each, position]))
    const position = this.positions === undefined ? keys.indexOf(key) : (this.positions.get(key) ?? -1)
    return position < 0 ? undefined : parts[position]
  }

  copy(parts: UVar[]): Row {
    return new Row(this.family, this.open, this.keys?.slice(), parts)
  }

  push(key: Key, part: UVar): void {
    this.positions?.set(key, this.parts.length)
    this.keys!.push(key)
    this.parts.push(part)
  }

  pop(): void {
    const key = this.keys!.pop()!
    this.positions?.delete(key)
    this.parts.pop()
  }
}

/** The same shape with other parts. */
export function copyShape(shape: Shape, copyOf: (part: UVar) => UVar): Shape {
  if (shape.kind === "row") return shape.copy(shape.parts.map(copyOf))
  return shape.kind === "applied" ? new Applied(shape.name, shape.parts.map(copyOf)) : shape
}

const noParts: readonly UVar[] = []

/** The variables directly inside a shape. */
export function partsOf(shape: Shape | undefined): readonly UVar[] {
  if (shape === undefined) return noParts
  if (shape.kind === "row" || shape.kind === "applied") return shape.parts
  return shape.kind === "rigid" ? partsOf(shape.bound) : noParts
}
