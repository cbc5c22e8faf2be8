import type { ElemSet } from "./elem.ts"
import type { BaseType, UVar } from "./types.ts"

/** A field or case name, or the index of a tuple's item. */
export type Key = string | number

/** Where a shape came from: the variable it was first stated of, and the origin of that statement. */
interface Stated {
  readonly subject: UVar
  readonly origin: number
}

/** One level of what is known about a class of variables. Its parts are variables again. */
export type Shape =
  | (Stated & { readonly kind: "base"; readonly type: BaseType })
  | (Stated & { readonly kind: "elem"; readonly set: ElemSet })
  | (Stated & { readonly kind: "rigid"; readonly name: string; readonly level: number })
  | Applied
  | Row

/** A constructor applied to arguments. A sequence is the one without a name. */
export interface Applied extends Stated {
  readonly kind: "applied"
  readonly name: string | undefined
  readonly parts: readonly UVar[]
}

/** Up to this many keys, a scan is faster than a map. */
const SCAN_LIMIT = 8

/**
 * Parts under keys: a tuple, a record or a set of variants. An open row says "at least these" and
 * grows in place, which is what both a Proj constraint and a variant union need.
 */
export class Row implements Stated {
  readonly kind = "row"
  readonly family: "tuple" | "record" | "variant"
  readonly open: boolean
  readonly parts: UVar[]
  readonly subject: UVar
  readonly origin: number
  /** Absent in a closed tuple, whose keys are its positions. */
  private readonly keys: Key[] | undefined
  private positions: Map<Key, number> | undefined = undefined

  constructor(
    family: Row["family"],
    open: boolean,
    keys: Key[] | undefined,
    parts: UVar[],
    subject: UVar,
    origin: number,
  ) {
    this.family = family
    this.open = open
    this.keys = keys
    this.parts = parts
    this.subject = subject
    this.origin = origin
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

  copy(subject: UVar, parts: UVar[]): Row {
    return new Row(this.family, this.open, this.keys?.slice(), parts, subject, this.origin)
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

/** The same statement of another variable, with other parts. */
export function copyShape(shape: Shape, subject: UVar, copyOf: (part: UVar) => UVar): Shape {
  if (shape.kind === "row") return shape.copy(subject, shape.parts.map(copyOf))
  return shape.kind === "applied"
    ? { ...shape, subject, parts: shape.parts.map(copyOf) }
    : { ...shape, subject }
}

const noParts: readonly UVar[] = []

/** The variables directly inside a shape. */
export function partsOf(shape: Shape | undefined): readonly UVar[] {
  return shape !== undefined && (shape.kind === "row" || shape.kind === "applied") ? shape.parts : noParts
}
