import type { Type } from "../../targets/types/type.ts"
import type { Bytes } from "../bytes.ts"
import { LimitError, LIMITS } from "../limits.ts"
import { mayFit } from "./relations.ts"

let lastId = 0

/** A name with any other code in it can be looked up, but is never offered. */
const isByte = (code: number): boolean => code <= 0xff

/**
 * Names with their types, as a persistent trie. A context is one, and so is what is left of it once the first
 * bytes of a name are read: that is how a name that is not in scope is refused at its first wrong byte.
 */
export class Names {
  static readonly EMPTY: Names = new Names(undefined, new Map())

  readonly id: number = ++lastId
  /** The type of the name that ends here. */
  readonly type: Type | undefined
  readonly children: ReadonlyMap<number, Names>
  /** For each type, how many bytes its shortest name has left. */
  readonly #lengths = new Map<Type, number>()

  private constructor(type: Type | undefined, children: ReadonlyMap<number, Names>) {
    this.type = type
    this.children = children
    if (type) this.#lengths.set(type, 0)
    for (const [byte, child] of children) {
      if (!isByte(byte)) continue
      for (const [below, length] of child.#lengths) {
        if (length + 1 < (this.#lengths.get(below) ?? Infinity)) this.#lengths.set(below, length + 1)
      }
    }
  }

  static of(entries: readonly (readonly [Bytes, Type])[]): Names {
    return entries.reduce((names, [name, type]) => names.with(name, type), Names.EMPTY)
  }

  types(): Type[] {
    return [...this.#lengths.keys()]
  }

  hasFitting(goal: Type): boolean {
    for (const type of this.#lengths.keys()) if (mayFit(type, goal)) return true
    return false
  }

  /** The names that start with `prefix`, without it. */
  after(prefix: Bytes): Names | undefined {
    return this.#path(prefix)[prefix.length]
  }

  /** These names and one more, which hides any that is spelled the same. */
  with(name: Bytes, type: Type): Names {
    if (name.length > LIMITS.name) throw new LimitError(`a name has more than ${LIMITS.name} bytes`)
    const path = this.#path(name)
    let node = new Names(type, path[name.length]?.children ?? new Map())
    for (let at = name.length - 1; at >= 0; at--) {
      node = new Names(path[at]?.type, new Map(path[at]?.children).set(name.charCodeAt(at), node))
    }
    return node
  }

  /** A shortest name of one of `types()`. */
  shortest(type: Type): Bytes {
    let name = ""
    let { children } = this
    for (let left = this.#lengths.get(type)! - 1; left >= 0; left--) {
      const [byte, child] = [...children].find(
        ([edge, below]) => isByte(edge) && below.#lengths.get(type) === left,
      )!
      name += String.fromCharCode(byte)
      children = child.children
    }
    return name
  }

  /** Every name that may have type `goal`. */
  fitting(goal: Type): Bytes[] {
    const found: [Bytes, Names][] = [["", this]]
    for (const [name, { children }] of found) {
      for (const [byte, child] of children) found.push([name + String.fromCharCode(byte), child])
    }
    return found.filter(([, { type }]) => type && mayFit(type, goal)).map(([name]) => name)
  }

  #path(name: Bytes): Names[] {
    const path: Names[] = [this]
    for (let at = 0; at < name.length; at++) {
      const child = path[at]!.children.get(name.charCodeAt(at))
      if (!child) break
      path.push(child)
    }
    return path
  }
}
