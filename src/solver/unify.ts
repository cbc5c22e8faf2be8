import { Stack } from "./arrays.ts"
import { intersect } from "./elem.ts"
import { lowerParts } from "./levels.ts"
import type { Among, Row, Shape } from "./shape.ts"
import type { Store } from "./store.ts"
import type { ElemSet, UVar } from "./types.ts"

/** One side of a clash: a variable, and the origin of the constraint that gave it its shape. */
export interface Side {
  readonly variable: UVar
  readonly origin: number
  /** @internal The set that it was in at the time, if no more was known. */
  readonly set?: ElemSet
}

/** The innermost two types that could not be made equal. */
export interface Clash {
  readonly expected: Side
  readonly found: Side
  /** When both are tuples, records or variants: a part that one has, and which side cannot have it. */
  readonly missing:
    | { readonly key: string | number; readonly part: UVar; readonly from: "expected" | "found" }
    | undefined
  /** When the two could be equal, but this rigid variable would then be seen outside its level. */
  readonly escaped?: UVar
}

/** Two variables that unification merged, and the origin of the constraint that did it. */
export interface Link {
  readonly a: UVar
  readonly b: UVar
  readonly origin: number
}

/** Unification on graphs. Classes merge before their parts do, so it ends on cyclic types too. */
export class Unifier {
  /** Every merge so far, if they are being traced. They form a forest with one tree per class. */
  readonly links: Link[] | undefined
  private readonly store: Store
  /** Pairs of variables still to unify, the expected one first. */
  private readonly pending = new Stack()
  /** Classes that have merged across levels, whose parts may now be deeper than they are. */
  private readonly uneven: UVar[] = []
  private missing: Clash["missing"] = undefined

  constructor(store: Store, trace: boolean) {
    this.store = store
    this.links = trace ? [] : undefined
  }

  /** Makes two variables equal, or changes nothing and says why they cannot be. */
  unify(expected: UVar, found: UVar, origin: number): Clash | undefined {
    const { store, pending, links } = this
    let clash: Clash | undefined
    if (store.hasLevels) this.queue(expected, found)
    else clash = this.step(expected, found, origin, false)
    if (pending.size === 0) return clash

    // Only two compound types, or an escape, can fail half way, so only they pay for the undo log.
    const mark = store.mark()
    const linkCount = links?.length ?? 0
    while (clash === undefined && pending.size > 0) {
      const right = pending.pop()
      clash = this.step(pending.pop(), right, origin, true)
    }
    const escaped = lowerParts(store, this.uneven)
    if (escaped !== undefined) {
      clash ??= {
        expected: { variable: expected, origin },
        found: { variable: found, origin },
        missing: undefined,
        escaped,
      }
    }
    if (clash === undefined) {
      store.commit()
    } else {
      store.rollback(mark)
      pending.size = 0
      if (links !== undefined) links.length = linkCount
    }
    return clash
  }

  private queue(expected: UVar, found: UVar): void {
    this.pending.push(expected)
    this.pending.push(found)
  }

  /** Merges two classes and queues their parts. Unless `logged`, compound types are only queued. */
  private step(expected: UVar, found: UVar, origin: number, logged: boolean): Clash | undefined {
    const { store } = this
    const a = store.find(expected)
    const b = store.find(found)
    if (a === b) return undefined
    const left = store.shapeOf(a)
    const right = store.shapeOf(b)
    let keepsLeft = left !== undefined
    if (left !== undefined && right !== undefined) {
      // Left apart, each base type remembers its own origin, and nothing can tell them apart.
      if (left === right && left.kind === "base") return undefined
      if (!logged && (left.kind === "row" || left.kind === "applied" || right.kind === "row")) {
        this.queue(expected, found)
        return undefined
      }
      this.missing = undefined
      const shape = this.meet(left, right, store.subjectOf(a) < store.subjectOf(b))
      if (shape === undefined) {
        return {
          expected: {
            variable: expected,
            origin: store.statementOf(a),
            ...(left.kind === "elem" && { set: left.set }),
          },
          found: {
            variable: found,
            origin: store.statementOf(b),
            ...(right.kind === "elem" && { set: right.set }),
          },
          missing: this.missing,
        }
      }
      keepsLeft = shape === left
      if (!keepsLeft && shape !== right) store.setShape(b, shape, store.subjectOf(b), store.statementOf(b))
    }
    if (store.hasLevels && (store.lower(a, store.levelOf(b)) || store.lower(b, store.levelOf(a))))
      this.uneven.push(a)
    store.union(keepsLeft ? a : b, keepsLeft ? b : a)
    this.links?.push({ a: expected, b: found, origin })
    return undefined
  }

  /** The shape that says all that both do, if there is one. */
  private meet(left: Shape, right: Shape, leftIsOlder: boolean): Shape | undefined {
    if (left.kind === "rigid") return this.isWithin(left.bound, right, "expected") ? left : undefined
    if (right.kind === "rigid") return this.isWithin(right.bound, left, "found") ? right : undefined
    switch (left.kind) {
      case "base":
        return right.kind === "elem" && right.set.members.includes(left) ? left : undefined
      case "elem": {
        if (right.kind !== "elem")
          return right.kind === "base" ? this.meet(right, left, !leftIsOlder) : undefined
        const set = intersect(left.set, right.set)
        if (set === left.set) return left
        return set && { kind: "elem", set }
      }
      case "applied":
        if (right.kind !== "applied" || left.name !== right.name) return undefined
        if (left.parts.length !== right.parts.length) return undefined
        for (let i = left.parts.length - 1; i >= 0; i--) this.queue(left.parts[i]!, right.parts[i]!)
        return left
      case "row":
        return right.kind === "row" && left.family === right.family
          ? this.meetRows(left, right, leftIsOlder)
          : undefined
    }
  }

  /** Whether the bound of a rigid variable, which is on the `side`, says all that is asked of it. */
  private isWithin(bound: Among | Row | undefined, asked: Shape, side: "expected" | "found"): boolean {
    if (bound?.kind === "elem")
      return asked.kind === "elem" && bound.set.members.every((member) => asked.set.members.includes(member))
    if (!bound || asked.kind !== "row" || asked.family !== "record" || !asked.open) return false
    return asked.parts.every((part, at) => {
      const twin = bound.partAt(asked.keyAt(at))
      if (twin === undefined) this.missing = { key: asked.keyAt(at), part, from: side }
      else this.queue(side === "expected" ? twin : part, side === "expected" ? part : twin)
      return twin !== undefined
    })
  }

  /** Pours one row into the other: an open one into a closed one, or else the smaller into the larger. */
  private meetRows(left: Row, right: Row, leftIsOlder: boolean): Row | undefined {
    const intoLeft = left.open === right.open ? outranks(left, right, leftIsOlder) : right.open
    const into = intoLeft ? left : right
    const from = intoLeft ? right : left
    for (let i = from.parts.length - 1; i >= 0; i--) {
      const key = from.keyAt(i)
      const part = from.parts[i]!
      const twin = into.partAt(key)
      if (twin !== undefined) {
        this.queue(intoLeft ? twin : part, intoLeft ? part : twin)
      } else if (into.open) {
        this.store.extend(into, key, part)
      } else {
        this.missing = { key, part, from: intoLeft ? "expected" : "found" }
        return undefined
      }
    }
    return into
  }
}

/**
 * Of two open rows the larger stays, which bounds the copying. Of two closed ones the smaller does,
 * so that a surplus key is noticed; if they are of one size, the one whose first variable is older,
 * so that the order of a record's fields does not depend on the order of the constraints.
 */
function outranks(a: Row, b: Row, isOlder: boolean): boolean {
  const surplus = a.parts.length - b.parts.length
  if (a.open) return surplus >= 0
  if (surplus !== 0 || a.parts.length === 0) return surplus <= 0
  return a.parts[0] === b.parts[0] ? isOlder : a.parts[0]! < b.parts[0]!
}
