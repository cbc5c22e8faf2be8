import type { Type } from "../../targets/types/type.ts"
import type { Bytes } from "../bytes.ts"
import { LimitError, LIMITS } from "../limits.ts"
import { mayFit } from "./relations.ts"
import { UNKNOWN } from "./types.ts"

let lastId = 0

/**
 * Names with their types, as a persistent trie. A context is one, and so is what is left of it once the first
 * bytes of a name are read: that is how a name that is not in scope is refused at its first wrong byte.
 */
export class Names {
  static readonly EMPTY: Names = new Names(undefined, new Map())
  /** Every name, at the unknown type. */
  static readonly ANY: Names = Names.any(UNKNOWN)

  readonly id: number = ++lastId
  /** The type of the name that ends here. */
  readonly type: Type | undefined
  readonly children: ReadonlyMap<number, Names>
  /** Where every other byte leads, in a context that stands for all that later text could make of it. */
  others: Names | undefined
  /** For each type, how many bytes its shortest name has left. */
  readonly #lengths = new Map<Type, number>()

  private constructor(type: Type | undefined, children: ReadonlyMap<number, Names>, others?: Names) {
    this.others = others
    this.type = type
    this.children = children
    if (type) this.#lengths.set(type, 0)
    for (const child of children.values()) {
      for (const [below, length] of child.#lengths) {
        if (length + 1 < (this.#lengths.get(below) ?? Infinity)) this.#lengths.set(below, length + 1)
      }
    }
  }

  static of(entries: readonly (readonly [Bytes, Type])[]): Names {
    return entries.reduce((names, [name, type]) => names.with(name, type), Names.EMPTY)
  }

  /** Every text is a name of `type`, or goes on as `children` say. */
  static any(type: Type | undefined, children: ReadonlyMap<number, Names> = new Map()): Names {
    const loop = new Names(type, children)
    loop.others = loop
    return new Names(undefined, new Map(), loop)
  }

  step(byte: number): Names | undefined {
    return this.children.get(byte) ?? this.others
  }

  types(): Type[] {
    return [...this.#lengths.keys()]
  }

  hasFitting(goal: Type): boolean {
    for (const type of this.#lengths.keys()) if (mayFit(type, goal)) return true
    return this.others !== undefined && this.others !== this && this.others.hasFitting(goal)
  }

  /** The names that start with `prefix`, without it. */
  after(prefix: Bytes): Names | undefined {
    return this.#path(prefix)[prefix.length]
  }

  /** These names and one more, which hides any that is spelled the same. */
  with(name: Bytes, type: Type | undefined): Names {
    if (name.length > LIMITS.name) throw new LimitError(`a name has more than ${LIMITS.name} bytes`)
    const path = this.#path(name)
    const old = path[name.length]
    return Names.#graft(path, name, new Names(type, old?.children ?? new Map(), old?.others))
  }

  /** These names, less those that start with `prefix`. */
  without(prefix: Bytes): Names {
    return Names.#graft(this.#path(prefix), prefix, Names.EMPTY)
  }

  static #graft(path: readonly Names[], name: Bytes, node: Names): Names {
    for (let at = name.length - 1; at >= 0; at--) {
      const children = new Map(path[at]?.children).set(name.charCodeAt(at), node)
      node = new Names(path[at]?.type, children, path[at]?.others)
    }
    return node
  }

  /** A shortest name of one of `types()`. */
  shortest(type: Type): Bytes {
    let name = ""
    let { children } = this
    for (let left = this.#lengths.get(type)! - 1; left >= 0; left--) {
      const [byte, child] = [...children].find(([, below]) => below.#lengths.get(type) === left)!
      name += String.fromCharCode(byte)
      children = child.children
    }
    return name
  }

  /** Every name that is spelled out and may have type `goal`, shortest first. */
  fitting(goal: Type = UNKNOWN): Bytes[] {
    const found: [Bytes, Names][] = [["", this]]
    for (const [name, { children, others }] of found) {
      for (const [byte, child] of children) {
        const followsAnyWord = name !== "" && others?.children.get(byte) === child
        if (!followsAnyWord) found.push([name + String.fromCharCode(byte), child])
      }
    }
    return found.filter(([, { type }]) => type && mayFit(type, goal)).map(([name]) => name)
  }

  #path(name: Bytes): Names[] {
    const path: Names[] = [this]
    for (let at = 0; at < name.length; at++) {
      const child = path[at]!.step(name.charCodeAt(at))
      if (!child) break
      path.push(child)
    }
    return path
  }
}
