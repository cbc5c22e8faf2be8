import { arrayOf, Column, Stack } from "./arrays.ts"
import { components } from "./components.ts"
import { defaultOf } from "./elem.ts"
import type { Scheme } from "./levels.ts"
import { partsOf, type Row } from "./shape.ts"
import { GENERIC, type Store } from "./store.ts"
import {
  type Bound,
  compareLabels,
  emptyType,
  holeType,
  type Labelled,
  type Polytype,
  type UType,
  type UVar,
} from "./types.ts"

/** How to read types out of a solver. */
export interface ReifyOptions {
  /**
   * Which classes, by their representatives, to leave as a `var` that shows what is known. Quantified
   * variables always are. All others take their default, close over the parts seen, or are a fault.
   */
  readonly undecided?: "all" | ReadonlySet<UVar> | undefined
  /** The types that may contain themselves, and the names by which they then do. */
  readonly recursive?: ReadonlyMap<UVar, string> | undefined
}

/** A class that has no finite, complete type. */
export interface Fault {
  /** Nothing is known of it; it is a tuple with an item that nothing mentions; or it contains itself. */
  readonly kind: "unsolved" | "gap" | "infinite"
  readonly variable: UVar
}

/** Reads solved types, each class once. Make a new one after adding constraints. */
export interface Reifier {
  /** The type of a variable. A part that is at fault comes back as a `var` or as `??`. */
  typeOf(variable: UVar): UType
  /** A scheme's type and quantified variables. */
  polytypeOf(scheme: Scheme): Polytype
  /** The faults in the types read so far. Finding cycles here is the occurs check. */
  readonly faults: readonly Fault[]
}

/** Sorts in place. Most rows are in order already, and `sort` is slow to find that out. */
function sortedByLabel(fields: Labelled<UType>[]): Labelled<UType>[] {
  for (let at = 1; at < fields.length; at++) {
    if (byLabel(fields[at - 1]!, fields[at]!) > 0) return fields.sort(byLabel)
  }
  return fields
}

const byLabel = (a: Labelled<UType>, b: Labelled<UType>): number => compareLabels(a.label, b.label)

/** The items that an open tuple is known to have, by ascending index. */
const itemsOf = (row: Row, values: readonly UType[]): { index: number; value: UType }[] =>
  values.map((value, at) => ({ index: row.keyAt(at) as number, value })).sort((a, b) => a.index - b.index)

const ENTERED = 1
const REPORTED = 2

export class StoreReifier implements Reifier {
  readonly faults: Fault[] = []
  private readonly store: Store
  private readonly undecided: ReifyOptions["undecided"]
  private readonly types: Column<UType>
  private readonly states: Uint8Array
  private readonly stack = new Stack()
  /** For each class that may contain itself and does: its reference, and the classes on its cycles. */
  private readonly references = new Map<UVar, { type: UType; cycle: ReadonlySet<UVar> }>()

  constructor(store: Store, { undecided, recursive }: ReifyOptions) {
    this.store = store
    this.undecided = undecided
    this.types = new Column(store.size)
    this.states = new Uint8Array(store.size)
    if (recursive !== undefined && recursive.size > 0) this.findReferences(recursive)
  }

  typeOf(variable: UVar): UType {
    const root = this.store.find(variable)
    return this.built(root) ?? this.buildFrom(root)
  }

  /** A class's type if it takes no building, as a base type never does. */
  private built(root: UVar): UType | undefined {
    const shape = this.store.shapeOf(root)
    return shape?.kind === "base" ? shape : this.types.get(root)
  }

  /** Builds a class's type after those of its parts. */
  private buildFrom(root: UVar): UType {
    const { store, types, states, stack } = this
    stack.push(root)
    while (stack.size > 0) {
      const top = stack.peek()
      if (states[top] !== 0) {
        if (types.get(top) === undefined) types.set(top, this.build(top))
        stack.pop()
        continue
      }
      states[top] = ENTERED
      for (const part of partsOf(store.shapeOf(top))) {
        const inner = store.find(part)
        if (states[inner] === 0 && !this.built(inner) && !this.reference(top, inner)) stack.push(inner)
      }
    }
    return types.get(root)!
  }

  polytypeOf({ body, quantified }: Scheme): Polytype {
    return { type: this.typeOf(body), quantified: quantified.map((variable) => this.typeOf(variable)) }
  }

  private findReferences(recursive: ReadonlyMap<UVar, string>): void {
    const { store } = this
    const names = new Map([...recursive].toReversed().map(([variable, name]) => [store.find(variable), name]))
    const inside = (root: UVar): UVar[] => partsOf(store.shapeOf(root)).map((part) => store.find(part))
    for (const { members, cyclic } of components(store.size, names.keys(), inside)) {
      if (!cyclic) continue
      const cycle = new Set(members)
      for (const root of members) {
        const name = names.get(root)
        if (name === undefined) continue
        this.references.set(root, {
          type: { kind: "recursive", name, unfold: () => this.typeOf(root) },
          cycle,
        })
      }
    }
  }

  private reference(owner: UVar, part: UVar): UType | undefined {
    if (this.references.size === 0) return undefined
    const reference = this.references.get(part)
    return reference?.cycle.has(owner) ? reference.type : undefined
  }

  /** A part of `owner`. All are built by now, but for those that `owner` is itself inside. */
  private part(owner: UVar, variable: UVar): UType {
    const root = this.store.find(variable)
    const type = this.reference(owner, root) ?? this.built(root)
    if (type !== undefined) return type
    if (this.states[root] !== REPORTED) this.faults.push({ kind: "infinite", variable: root })
    this.states[root] = REPORTED
    return holeType
  }

  private parts(owner: UVar, variables: readonly UVar[]): UType[] {
    const types = arrayOf<UType>(variables.length)
    for (let at = 0; at < types.length; at++) types[at] = this.part(owner, variables[at]!)
    return types
  }

  private build(root: UVar): UType {
    const shape = this.store.shapeOf(root)
    const undecided =
      this.undecided === "all" || this.undecided?.has(root) === true || this.store.levelOf(root) === GENERIC
    if (shape === undefined) {
      const empty = this.store.hasMetEmpty(root)
      if (undecided) return this.variable(root, { kind: empty ? "empty" : "unknown" })
      return empty ? emptyType : this.fault("unsolved", root, { kind: "unknown" })
    }
    switch (shape.kind) {
      case "base":
        return shape
      case "rigid": {
        const { name, bound, level } = shape
        const within: Bound | undefined =
          bound?.kind === "row"
            ? { kind: "record", fields: sortedByLabel(this.fieldsOf(root, bound)) }
            : bound && { ...bound, default: defaultOf(bound.set) }
        return this.variable(root, { kind: "rigid", name, ...(within && { within }) }, level)
      }
      case "elem": {
        const chosen = defaultOf(shape.set)
        return undecided ? this.variable(root, { kind: "elem", set: shape.set, default: chosen }) : chosen
      }
      case "applied":
        return shape.name === undefined
          ? { kind: "seq", element: this.part(root, shape.parts[0]!) }
          : { kind: "named", name: shape.name, args: this.parts(root, shape.parts) }
      case "row":
        return shape.family === "tuple"
          ? this.tuple(root, shape, undecided)
          : this.labelled(root, shape, undecided)
    }
  }

  private tuple(root: UVar, row: Row, undecided: boolean): UType {
    const values = this.parts(root, row.parts)
    if (!row.open) return { kind: "tuple", items: values }
    const items = itemsOf(row, values)
    if (undecided) return this.variable(root, { kind: "tuple", items })
    if (items.at(-1)!.index >= items.length) return this.fault("gap", root, { kind: "tuple", items })
    return { kind: "tuple", items: items.map((item) => item.value) }
  }

  private fieldsOf(root: UVar, row: Row): Labelled<UType>[] {
    const fields = arrayOf<Labelled<UType>>(row.parts.length)
    for (let at = 0; at < fields.length; at++) {
      fields[at] = { label: row.keyAt(at) as string, value: this.part(root, row.parts[at]!) }
    }
    return fields
  }

  private labelled(root: UVar, row: Row, undecided: boolean): UType {
    const fields = this.fieldsOf(root, row)
    if (row.family === "variant") {
      const variant = { kind: "variant", cases: sortedByLabel(fields), open: row.open } as const
      const level = this.store.levelOf(root)
      return row.open && level > 0 ? { ...variant, level } : variant
    }
    if (row.open) sortedByLabel(fields)
    return row.open && undecided
      ? this.variable(root, { kind: "record", fields })
      : { kind: "record", fields }
  }

  private fault(kind: Fault["kind"], variable: UVar, bound: Bound): UType {
    this.faults.push({ kind, variable })
    return this.variable(variable, bound)
  }

  private variable(id: UVar, bound: Bound, level = this.store.levelOf(id)): UType {
    return level === 0 ? { kind: "var", id, bound } : { kind: "var", id, bound, level }
  }
}
