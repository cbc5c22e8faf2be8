import type { Key, Row, Shape } from "./shape.ts"
import type { UVar } from "./types.ts"

/** A point in a store's history. */
export interface Mark {
  readonly variables: number
  readonly changes: number
}

/** What to put back: a variable's columns, or a row that has since gained a key. */
type Change =
  | {
      readonly variable: UVar
      readonly link: number
      readonly empty: number
      readonly shape: Shape | undefined
    }
  | { readonly variable: undefined; readonly row: Row }

function grown<T extends Int32Array | Uint8Array>(from: T, to: T): T {
  to.set(from)
  return to
}

/**
 * Classes of variables: a union-find, one array per column, with an undo log in the manner of `ena`.
 * Union by rank keeps paths logarithmic. They are not compressed, so reading never changes anything.
 */
export class Store {
  size = 0
  /** A variable's parent plus one or, for a root, its rank negated: zero is a class of one. */
  private links: Int32Array
  /** 1 where a class has met `!`. */
  private empties: Uint8Array
  private origins: Int32Array
  private readonly shapes: (Shape | undefined)[]
  private readonly changes: Change[] = []
  private openMarks = 0

  /** Starts with `reserved` variables, each its own origin. */
  constructor(reserved: number) {
    const capacity = 64 + Math.ceil(reserved * 1.5)
    this.links = new Int32Array(capacity)
    this.empties = new Uint8Array(capacity)
    this.origins = new Int32Array(capacity)
    // oxlint-disable-next-line unicorn/no-new-array -- Array.from is several times slower
    this.shapes = new Array<Shape | undefined>(capacity)
    for (; this.size < reserved; this.size++) this.origins[this.size] = this.size
  }

  add(origin: number): UVar {
    if (this.size === this.links.length) {
      this.links = grown(this.links, new Int32Array(this.size * 2))
      this.empties = grown(this.empties, new Uint8Array(this.size * 2))
      this.origins = grown(this.origins, new Int32Array(this.size * 2))
      this.shapes.length = this.size * 2
    }
    this.origins[this.size] = origin
    return this.size++
  }

  find(variable: UVar): UVar {
    const { links } = this
    for (let link = links[variable]!; link > 0; link = links[variable]!) variable = link - 1
    return variable
  }

  shapeOf(root: UVar): Shape | undefined {
    return this.shapes[root]
  }

  hasMetEmpty(root: UVar): boolean {
    return this.empties[root] === 1
  }

  originOf(variable: UVar): number {
    return this.origins[variable]!
  }

  setShape(root: UVar, shape: Shape): void {
    this.save(root)
    this.shapes[root] = shape
  }

  meetEmpty(root: UVar): void {
    this.save(root)
    this.empties[root] = 1
  }

  extend(row: Row, key: Key, part: UVar): void {
    if (this.openMarks > 0) this.changes.push({ variable: undefined, row })
    row.push(key, part)
  }

  /** Merges two different classes into one of the given shape. */
  union(a: UVar, b: UVar, shape: Shape | undefined): void {
    const { links } = this
    const root = links[a]! <= links[b]! ? a : b
    const child = root === a ? b : a
    this.save(root)
    this.save(child)
    if (links[root] === links[child]) links[root]!--
    links[child] = root + 1
    this.empties[root]! |= this.empties[child]!
    this.shapes[root] = shape
  }

  /** Starts logging changes. Marks are ended in the reverse order, by `commit` or `rollback`. */
  mark(): Mark {
    this.openMarks++
    return { variables: this.size, changes: this.changes.length }
  }

  commit(): void {
    if (--this.openMarks === 0) this.changes.length = 0
  }

  rollback(mark: Mark): void {
    while (this.changes.length > mark.changes) {
      const change = this.changes.pop()!
      if (change.variable === undefined) {
        change.row.pop()
      } else {
        this.links[change.variable] = change.link
        this.empties[change.variable] = change.empty
        this.shapes[change.variable] = change.shape
      }
    }
    this.size = mark.variables
    this.openMarks--
  }

  private save(variable: UVar): void {
    if (this.openMarks === 0) return
    const { links, empties, shapes } = this
    this.changes.push({
      variable,
      link: links[variable]!,
      empty: empties[variable]!,
      shape: shapes[variable],
    })
  }
}
