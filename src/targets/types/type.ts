/** The form of a {@link Type}. Each line says what its `name`, `children` and `qualifiers` hold. */
export type TypeKind =
  /** The name is shared by all languages: `i32` is Java's `int` and Kotlin's `Int`. */
  | "primitive"
  /** A nominal type. The children are its type arguments. */
  | "named"
  /** A type parameter, which `substitute` replaces. */
  | "variable"
  /** The type of one value. The name is the value; the child is the type that it widens to. */
  | "literal"
  /** An untyped constant, named `integer`, `float`, `char`, `string` or `boolean`. Qualifiers: its range. */
  | "constant"
  /** A compile-time expression, such as an array's length. The name is its source. */
  | "value"
  /** A Rust lifetime, named with its quote. */
  | "lifetime"
  /** The language's everyday sequence: `T[]`, `list[T]`, `Vec<T>`, Go's `[]T`, `List<T>`. */
  | "list"
  /** A built-in array. Children: the element, and the length if the type has one. */
  | "array"
  /** Rust's `[T]` and Zig's `[]T`. */
  | "slice"
  | "set"
  /** Children: key, value. */
  | "map"
  /** `Option<T>`, `T?`, `?T`. TypeScript and Python use a union instead. */
  | "optional"
  /** `Result<T, E>` and Zig's `E!T`. Children: value, error. */
  | "result"
  | "tuple"
  /** An anonymous object, struct or interface, named by its keyword. The children are fields. */
  | "record"
  /** A labelled child of a record or of a generic. Qualifiers: `optional`, `readonly`, `method`. */
  | "field"
  /** Children: the parameters, then the result. */
  | "function"
  /** Marks a parameter or tuple element as `optional`, `this` or `rest`. A rest holds the whole list's type. */
  | "parameter"
  | "union"
  | "intersection"
  /** Named by its lifetime, if it has one. Qualifiers: `const` unless it may be written through, `rvalue`. */
  | "reference"
  /** Qualifiers: `const`, `volatile`, and Zig's `many`, `c`, sentinel and alignment. */
  | "pointer"
  /** Named `send`, `receive` or nothing. */
  | "channel"
  /** `?` or `*`. With a bound as its child, it is named `extends` or `super`. */
  | "wildcard"
  /** Any other way to build a type from types, such as `keyof`, `dyn` or `const`. */
  | "operator"

/**
 * An immutable type of any language. Types are interned, so two are equal exactly when they are `===`.
 * Every form has the same shape, and a traversal needs no case per form.
 */
export interface Type {
  /** Unique among the types of this process, and never reused. */
  readonly id: number
  readonly kind: TypeKind
  readonly name: string
  readonly children: readonly Type[]
  readonly qualifiers: readonly string[]
  /** @internal The number of nodes when written out. */
  readonly size: number
  /** @internal The number of nodes on the longest path from the root. */
  readonly depth: number
  /** Equal for two types exactly when they have one constructor and as many children. Its text means nothing. */
  readonly head: string
  /** @internal Whether a type variable occurs in it. */
  readonly hasVariables: boolean
}

// The arena holds its types weakly, so it shrinks when they are dropped. A type keeps its children alive,
// which keeps the ids in its key meaningful.
const arena = new Map<string, WeakRef<Type>>()
const sweeper = new FinalizationRegistry<string>((key) => {
  if (arena.get(key)?.deref() === undefined) arena.delete(key)
})
let nextId = 0

/** How many entries the arena holds, counting those not yet swept. */
export function arenaSize(): number {
  return arena.size
}

/** The one type with these parts, in normal form. */
export function makeType(
  kind: TypeKind,
  name = "",
  children: readonly Type[] = [],
  qualifiers: readonly string[] = [],
): Type {
  if (kind !== "union" && kind !== "intersection") return intern(kind, name, children, qualifiers)
  const members = normalMembers(kind, children)
  if (members.length > 1) return intern(kind, "", members, [])
  return members[0] ?? makeType("primitive", kind === "union" ? "never" : "unknown")
}

// Types that were asked for lately, by a hash of their parts: a hit saves a key and a weak look-up. They are let
// go when the current job ends, as the target of a `WeakRef` is.
const recent: (Type | undefined)[] = Array.from({ length: 1 << 12 })
let isHoldingRecent = false

function releaseRecent(): void {
  recent.fill(undefined)
  isHoldingRecent = false
}

function intern(
  kind: TypeKind,
  name: string,
  children: readonly Type[],
  qualifiers: readonly string[],
): Type {
  let hash = kind.length
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash, 31) + name.charCodeAt(at)
  for (let at = 0; at < children.length; at++) hash = Math.imul(hash, 8191) + children[at]!.id
  const slot = (hash + qualifiers.length) & (recent.length - 1)
  const type = recent[slot]
  const isHit =
    type?.kind === kind &&
    type.name === name &&
    areSame(type.children, children) &&
    areSame(type.qualifiers, qualifiers)
  if (isHit) return type
  if (!isHoldingRecent) queueMicrotask(releaseRecent)
  isHoldingRecent = true
  return (recent[slot] = fromArena(kind, name, children, qualifiers))
}

function areSame<Item>(left: readonly Item[], right: readonly Item[]): boolean {
  if (left.length !== right.length) return false
  for (let at = 0; at < left.length; at++) if (left[at] !== right[at]) return false
  return true
}

function fromArena(
  kind: TypeKind,
  name: string,
  children: readonly Type[],
  qualifiers: readonly string[],
): Type {
  // Lengths delimit the free text, so no name can imitate another head.
  let head = `${kind}/${children.length} ${name.length}:${name}`
  for (const qualifier of qualifiers) head += ` ${qualifier.length}:${qualifier}`
  let key = head
  for (const child of children) key += `,${child.id}`
  const existing = arena.get(key)?.deref()
  if (existing) return existing

  const type: Type = Object.freeze({
    id: nextId++,
    kind,
    name,
    children: Object.freeze([...children]),
    qualifiers: Object.freeze([...qualifiers]),
    size: children.reduce((size, child) => size + child.size, 1),
    depth: children.reduce((depth, child) => Math.max(depth, child.depth), 0) + 1,
    head,
    hasVariables: kind === "variable" || children.some((child) => child.hasVariables),
  })
  arena.set(key, new WeakRef(type))
  sweeper.register(type, key)
  return type
}

/** Flat, distinct and sorted, with `true | false` as `boolean` and no `never` in a union. */
function normalMembers(kind: "union" | "intersection", children: readonly Type[]): Type[] {
  const members = new Set<Type>()
  for (const child of children)
    for (const member of child.kind === kind ? child.children : [child]) members.add(member)
  if (kind === "union") {
    members.delete(makeType("primitive", "never"))
    const boolean = makeType("primitive", "boolean")
    const truths = ["true", "false"].map((value) => makeType("literal", value, [boolean]))
    if (members.has(boolean) || truths.every((truth) => members.has(truth))) {
      for (const truth of truths) members.delete(truth)
      members.add(boolean)
    }
  }
  return [...members].sort(compareTypes)
}

const isWrittenLast = ({ kind, name }: Type): boolean =>
  kind === "lifetime" || (kind === "primitive" && (name === "null" || name === "undefined"))

/** A total order by structure. Ids would be quicker, but would make printing depend on what was parsed before. */
export function compareTypes(left: Type, right: Type): number {
  if (left === right) return 0
  if (isWrittenLast(left) !== isWrittenLast(right)) return isWrittenLast(left) ? 1 : -1
  if (left.name !== right.name) return left.name < right.name ? -1 : 1
  if (left.head !== right.head) return left.head < right.head ? -1 : 1
  const index = left.children.findIndex((child, position) => child !== right.children[position])
  return compareTypes(childAt(left, index), childAt(right, index))
}

/** The child that the type's kind guarantees. A negative index counts from the end. */
export function childAt(type: Type, index = 0): Type {
  const child = type.children.at(index)
  if (!child) throw new RangeError(`A ${type.kind} type has no child ${index}.`)
  return child
}
