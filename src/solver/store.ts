import { Column, doubled, Stack } from "./arrays.ts"
import type { Key, Row, Shape } from "./shape.ts"
import type { UVar } from "./types.ts"

/** A point in a store's history. */
export interface Mark {
  readonly variables: number
  readonly cells: number
  readonly shapes: number
  readonly level: number
}

// The cells of one variable, which lie side by side because unification reads them together.
/** Its parent plus one or, for a root, its rank negated: zero is a class of one. */
const LINK = 0
/** For a root: 1 if the class has met `!`, and the rest of the bits are its level. */
const MARKS = 1
/** For a root with a shape: the variable of which the shape was stated, and the origin of that statement. */
const SUBJECT = 2
const STATEMENT = 3
const WIDTH = 4

/** In the undo log, stands where a variable would for a row that has gained a key. */
const EXTENDED = -1

/** The level of a class that has been generalised. */
export const GENERIC: number = 2 ** 29 - 1
/** The level of a node's variable until its node is reached: deeper than any `let`. */
const UNCLAIMED = GENERIC - 1

/**
 * Classes of variables: a union-find in flat arrays, with an undo log in the manner of `ena`.
 * Union by rank keeps paths logarithmic. They are not compressed, so reading never changes anything.
 */
export class Store {
  size: number
  /** The level of new variables. */
  level = 0
  /** False while every level is 0, so that a language without polymorphism pays nothing for them. */
  hasLevels = false
  private readonly reserved: number
  private cells: Int32Array
  /** The origins of the variables after those reserved. */
  private origins: Int32Array
  private readonly shapes: Column<Shape>
  /** The undo log: each old value with its cell, and each old shape with its root. */
  private readonly oldCells = new Stack()
  private readonly reshaped = new Stack()
  private readonly oldShapes: (Shape | undefined)[] = []
  private openMarks = 0

  /** Starts with `reserved` variables, each its own origin. */
  constructor(reserved: number) {
    const spare = 64 + (reserved >> 1)
    this.size = this.reserved = reserved
    this.cells = new Int32Array((reserved + spare) * WIDTH)
    this.origins = new Int32Array(spare)
    this.shapes = new Column(reserved)
  }

  /** A new class. A shape is taken as stated of its variable, at the same origin. */
  add(origin: number, shape?: Shape): UVar {
    const variable = this.size++
    this.shapes.reserve(this.size)
    if (variable * WIDTH === this.cells.length) this.cells = doubled(this.cells)
    if (variable - this.reserved === this.origins.length) this.origins = doubled(this.origins)
    this.origins[variable - this.reserved] = origin
    this.shapes.set(variable, shape)
    const { cells } = this
    cells[variable * WIDTH + LINK] = 0
    cells[variable * WIDTH + MARKS] = this.level << 1
    cells[variable * WIDTH + SUBJECT] = variable
    cells[variable * WIDTH + STATEMENT] = origin
    return variable
  }

  find(variable: UVar): UVar {
    const { cells } = this
    for (let link; (link = cells[variable * WIDTH + LINK]!) > 0;) variable = link - 1
    return variable
  }

  shapeOf(root: UVar): Shape | undefined {
    return this.shapes.get(root)
  }

  /** The variable of which a class's shape was stated. */
  subjectOf(root: UVar): UVar {
    return this.read(root, SUBJECT)
  }

  /** The origin of the constraint that stated a class's shape. */
  statementOf(root: UVar): number {
    return this.read(root, STATEMENT)
  }

  hasMetEmpty(root: UVar): boolean {
    return (this.read(root, MARKS) & 1) === 1
  }

  levelOf(root: UVar): number {
    return this.read(root, MARKS) >> 1
  }

  originOf(variable: UVar): number {
    return variable < this.reserved ? variable : this.origins[variable - this.reserved]!
  }

  setShape(root: UVar, shape: Shape, subject: UVar, origin: number): void {
    if (this.openMarks > 0) this.saveShape(root, this.shapes.get(root))
    this.shapes.set(root, shape)
    this.write(root, SUBJECT, subject)
    this.write(root, STATEMENT, origin)
  }

  meetEmpty(root: UVar): void {
    this.write(root, MARKS, this.read(root, MARKS) | 1)
  }

  setLevel(root: UVar, level: number): void {
    this.write(root, MARKS, (level << 1) | (this.read(root, MARKS) & 1))
  }

  /** Brings a class, but not its parts, out to a level. Returns whether it was deeper. */
  lower(root: UVar, level: number): boolean {
    const isDeeper = this.levelOf(root) > level
    if (isDeeper) this.setLevel(root, level)
    return isDeeper
  }

  releaseAll(): void {
    this.hasLevels = true
    for (let variable = 0; variable < this.size; variable++) this.setLevel(variable, UNCLAIMED)
  }

  extend(row: Row, key: Key, part: UVar): void {
    if (this.openMarks > 0) this.saveShape(EXTENDED, row)
    row.push(key, part)
  }

  /** Merges two different classes of one level into one that has the shape of the first. */
  union(kept: UVar, other: UVar): void {
    const lead = this.read(other, LINK) - this.read(kept, LINK)
    const root = lead >= 0 ? kept : other
    const child = lead >= 0 ? other : kept
    if (lead === 0) this.write(root, LINK, this.read(root, LINK) - 1)
    this.write(child, LINK, root + 1)
    if (this.hasMetEmpty(child)) this.meetEmpty(root)
    const shape = this.shapes.get(kept)
    if (root !== kept && shape !== undefined)
      this.setShape(root, shape, this.subjectOf(kept), this.statementOf(kept))
  }

  /** Starts logging changes. Marks are ended in the reverse order, by `commit` or `rollback`. */
  mark(): Mark {
    this.openMarks++
    return { variables: this.size, cells: this.oldCells.size, shapes: this.reshaped.size, level: this.level }
  }

  commit(): void {
    if (--this.openMarks === 0) this.oldCells.size = this.reshaped.size = 0
  }

  rollback(mark: Mark): void {
    const { oldCells, reshaped } = this
    while (oldCells.size > mark.cells) this.cells[oldCells.pop()] = oldCells.pop()
    while (reshaped.size > mark.shapes) {
      const root = reshaped.pop()
      const shape = this.oldShapes[reshaped.size]
      if (root === EXTENDED) (shape as Row).pop()
      else this.shapes.set(root, shape)
    }
    this.size = mark.variables
    this.level = mark.level
    this.openMarks--
  }

  private read(variable: UVar, cell: number): number {
    return this.cells[variable * WIDTH + cell]!
  }

  private write(variable: UVar, cell: number, value: number): void {
    const at = variable * WIDTH + cell
    if (this.openMarks > 0) {
      this.oldCells.push(this.cells[at]!)
      this.oldCells.push(at)
    }
    this.cells[at] = value
  }

  private saveShape(root: UVar, shape: Shape | undefined): void {
    this.oldShapes[this.reshaped.size] = shape
    this.reshaped.push(root)
  }
}
