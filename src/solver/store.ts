import type { Key, Row, Shape } from "./shape.ts"
import { Stack } from "./stack.ts"
import type { UVar } from "./types.ts"

/** A point in a store's history. */
export interface Mark {
  readonly variables: number
  readonly changes: number
  readonly level: number
}

/** In the undo log, stands where a variable would for a row that has gained a key. */
const EXTENDED = -1
/** And for a class whose level has changed. */
const RELEVELLED = -2

/** The level of a class that has been generalised. */
export const GENERIC: number = 2 ** 30 - 1
/** The level of a node's variable until its node is reached: deeper than any `let`. */
const UNCLAIMED = GENERIC - 1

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
  /** The level of new variables. */
  level = 0
  /** A variable's parent plus one or, for a root, its rank negated: zero is a class of one. */
  private links: Int32Array
  /** 1 where a class has met `!`. */
  private empties: Uint8Array
  private origins: Int32Array
  /** Absent while every level is 0, so that a language without polymorphism pays nothing. */
  private levels: Int32Array | undefined = undefined
  private readonly shapes: (Shape | undefined)[]
  /** The undo log. Each change is a variable's link, empty mark and number, and the shape that it had. */
  private readonly oldColumns = new Stack<number>()
  private readonly oldShapes = new Stack<Shape | undefined>()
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
      this.levels &&= grown(this.levels, new Int32Array(this.size * 2))
      this.shapes.length = this.size * 2
    }
    this.origins[this.size] = origin
    if (this.levels !== undefined) this.levels[this.size] = this.level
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

  get hasLevels(): boolean {
    return this.levels !== undefined
  }

  levelOf(root: UVar): number {
    return this.levels === undefined ? 0 : this.levels[root]!
  }

  startLevels(): Int32Array {
    return (this.levels ??= new Int32Array(this.links.length))
  }

  releaseAll(): void {
    this.startLevels().fill(UNCLAIMED, 0, this.size)
  }

  setLevel(root: UVar, level: number): void {
    if (this.openMarks > 0) {
      this.oldColumns.push(this.levelOf(root))
      this.oldColumns.push(root)
      this.oldColumns.push(RELEVELLED)
      this.oldShapes.push(undefined)
    }
    this.levels![root] = level
  }

  /** Brings a class, but not its parts, out to a level. Returns whether it was deeper. */
  lower(root: UVar, level: number): boolean {
    const isDeeper = this.levelOf(root) > level
    if (isDeeper) this.setLevel(root, level)
    return isDeeper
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
    if (this.openMarks > 0) {
      this.oldColumns.push(EXTENDED)
      this.oldShapes.push(row)
    }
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
    return { variables: this.size, changes: this.oldShapes.size, level: this.level }
  }

  commit(): void {
    if (--this.openMarks === 0) this.oldColumns.size = this.oldShapes.size = 0
  }

  rollback(mark: Mark): void {
    const { oldColumns, oldShapes } = this
    while (oldShapes.size > mark.changes) {
      const variable = oldColumns.pop()
      if (variable === EXTENDED) {
        ;(oldShapes.pop() as Row).pop()
      } else if (variable === RELEVELLED) {
        const root = oldColumns.pop()
        this.levels![root] = oldColumns.pop()
        oldShapes.pop()
      } else {
        this.empties[variable] = oldColumns.pop()
        this.links[variable] = oldColumns.pop()
        this.shapes[variable] = oldShapes.pop()
      }
    }
    this.size = mark.variables
    this.level = mark.level
    this.openMarks--
  }

  private save(variable: UVar): void {
    if (this.openMarks === 0) return
    this.oldColumns.push(this.links[variable]!)
    this.oldColumns.push(this.empties[variable]!)
    this.oldColumns.push(variable)
    this.oldShapes.push(this.shapes[variable])
  }
}
