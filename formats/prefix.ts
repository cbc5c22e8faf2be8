// What can be known of a format's first bytes without running it. The warnings and the back ends both ask.
import { builtinTag } from "./builtin.ts"
import type { TypedBase, TypedExpr, TypedFormat, TypedNode } from "./typed.ts"

/** The bytes that every match of a format starts with. */
export interface Prefix {
  /** For each position, the bytes that may stand there, as the bits of a number. */
  readonly sets: readonly bigint[]
  /** Whether the format reads just these bytes. */
  readonly exact: boolean
  /** Whether it matches wherever they stand. */
  readonly sure: boolean
}

/** The set of all bytes. */
export const ANY_BYTE: bigint = (1n << 256n) - 1n

/** The most bytes that a prefix holds. */
const MAX_LENGTH = 32

/** How deep the search goes, which keeps it within the call stack. */
const MAX_DEPTH = 200

/** What is true of every format. */
export const UNKNOWN: Prefix = { sets: [], exact: false, sure: false }

const NOTHING: Prefix = { sets: [], exact: true, sure: true }
const ANYTHING: Prefix = { ...UNKNOWN, sure: true }
const ANY_ONE: Prefix = { ...NOTHING, sets: [ANY_BYTE] }
const UNREAD: Prefix = { ...NOTHING, sure: false }

/** Some bytes as a set. */
export const maskOf = (bytes: readonly number[]): bigint =>
  bytes.length === 256 ? ANY_BYTE : bytes.reduce((set, byte) => set | (1n << BigInt(byte)), 0n)

/** The bytes of a set, in order. */
export const membersOf = (set: bigint): number[] =>
  Array.from(set.toString(2))
    .reverse()
    .flatMap((bit, byte) => (bit === "1" ? byte : []))

const LITERALS: ReadonlySet<string> = new Set(["Const", "U8", "U16", "U32", "U64"])

/** The value of an expression that is an integer literal. */
export function literalOf(expr: TypedBase): number | undefined {
  const node = expr as TypedNode<"expr" | "num">
  if (node.tag === "Numeric") return literalOf(node.value)
  return LITERALS.has(node.tag) ? Number((node as { value: number | bigint }).value) : undefined
}

/** Whether an expression only puts variables and literals together, and so cannot fail. */
export function isTotal(expr: TypedExpr, depth = 0): boolean {
  if (expr.tag === "Var") return true
  const holds = (part: TypedExpr): boolean => depth < 8 && isTotal(part, depth + 1)
  if (expr.tag === "Record") return expr.fields.every(({ value }) => holds(value))
  if (expr.tag === "Tuple") return expr.items.every(holds)
  if (expr.tag === "Variant") return holds(expr.payload)
  if (/^U\d+[BL]e$/.test(expr.tag) && "bytes" in expr) return holds(expr.bytes)
  if (expr.tag === "Numeric" && expr.value.tag === "Cast")
    return expr.value.semantics === "Bitwise" && expr.value.value.tag === "NumVar"
  return expr.tag === "Bool" || literalOf(expr) !== undefined
}

/** One format after another. */
function joined(first: Prefix, second: Prefix): Prefix {
  if (second === NOTHING) return first
  if (first === NOTHING) return second
  const fits = first.exact && first.sets.length + second.sets.length <= MAX_LENGTH
  return {
    sets: first.exact ? [...first.sets, ...second.sets].slice(0, MAX_LENGTH) : first.sets,
    exact: fits && second.exact,
    sure: first.sure && second.sure && (fits || second.sets.length === 0),
  }
}

/** One format or another. */
function merged(first: Prefix, second: Prefix): Prefix {
  const sets = first.sets.slice(0, second.sets.length).map((set, at) => set | second.sets[at]!)
  const exact = first.exact && second.exact && first.sets.length === second.sets.length
  return { sets, exact, sure: first.sure && second.sure && exact && sets.length <= 1 }
}

/** `count` times one format. */
function repeated(item: Prefix, count: number): Prefix {
  let all = NOTHING
  for (let done = 0; done < count && done <= MAX_LENGTH; done++) all = joined(all, item)
  return all
}

/** The prefix of a format that reads any `size` bytes. */
export const anyBytes = (size: number): Prefix => repeated(ANY_ONE, size)

/** Finds the prefixes of a module's formats, each once. */
export class Prefixes {
  private readonly definitions: readonly { readonly tree: TypedFormat }[]
  private readonly given: ((format: TypedFormat) => Prefix | undefined) | undefined
  private readonly known = new Map<TypedFormat, Prefix>()
  private depth = 0

  /** `given` has the first word on each format. */
  constructor(
    definitions: readonly { readonly tree: TypedFormat }[],
    given?: (format: TypedFormat) => Prefix | undefined,
  ) {
    this.definitions = definitions
    this.given = given
  }

  /** A format's prefix. Where it is recursive or very deep, less is known. */
  of(format: TypedFormat): Prefix {
    const known = this.known.get(format)
    if (known !== undefined || this.depth >= MAX_DEPTH) return known ?? UNKNOWN
    this.known.set(format, UNKNOWN)
    this.depth++
    const prefix = this.given?.(format) ?? this.find(format)
    this.depth--
    this.known.set(format, prefix)
    return prefix
  }

  private find(node: TypedFormat): Prefix {
    switch (node.tag) {
      case "Byte":
        return node.bytes.length === 256 ? ANY_ONE : { sets: [maskOf(node.bytes)], exact: true, sure: true }
      case "Tuple":
      case "Sequence":
        return node.items.reduce((all, item) => this.after(all, item), NOTHING)
      case "LetFormat":
      case "MonadSeq":
        return this.after(this.of(node.format), node.body)
      case "Let":
        return joined(this.computing(node.value), this.of(node.body))
      case "Compute":
        return this.computing(node.value)
      case "Map":
        return joined(this.of(node.format), this.computing(node.transform.body))
      case "Where":
      case "Enforce":
        return joined(this.of(node.format), UNREAD)
      case "Text":
      case "WithBytes":
      case "ByteOrder":
      case "Enum":
        // An extension may have taken the tag.
        return builtinTag(node) ? joined(this.of(node.format), UNREAD) : UNKNOWN
      case "Hint":
        return this.of(node.format)
      case "Variant":
        return this.of(node.payload)
      case "LiftedOption":
        return node.value === undefined ? NOTHING : this.of(node.value)
      case "LetView":
        return this.of(node.body)
      case "ItemVar": {
        const callee = this.of(this.definitions[node.definition]!.tree)
        return node.views.length === 0 && node.args.every((arg) => isTotal(arg))
          ? callee
          : joined(UNREAD, callee)
      }
      case "Union":
      case "UnionNondet":
        return node.branches.length === 0
          ? UNKNOWN
          : node.branches.map((branch) => this.of(branch)).reduce(merged)
      case "Repeat":
      case "SkipRemainder":
        return ANYTHING
      case "Repeat1":
        return joined(this.of(node.format), ANYTHING)
      case "RepeatCount": {
        const count = literalOf(node.count)
        return count === undefined ? UNKNOWN : repeated(this.of(node.format), count)
      }
      case "RepeatBetween":
        return joined(repeated(this.of(node.format), literalOf(node.min) ?? 0), UNKNOWN)
      case "RepeatUntilLast":
      case "RepeatUntilSeq":
      case "Peek":
        return { ...UNKNOWN, sets: this.of(node.format).sets }
      case "Slice": {
        const [{ sets }, size] = [this.of(node.format), literalOf(node.length) ?? -1]
        const padded = joined({ ...UNREAD, sets }, anyBytes(size - sets.length))
        return size < sets.length ? { ...UNKNOWN, sets } : padded
      }
      case "Phantom":
        return NOTHING
      case "EndOfInput":
      case "Pos":
      case "PeekNot":
      case "WithRelativeOffset":
      case "DecodeBytes":
      case "WithView":
      case "ParseFromView":
        return UNREAD
      default:
        return UNKNOWN
    }
  }

  private after(first: Prefix, second: TypedFormat): Prefix {
    return first.exact || first.sure ? joined(first, this.of(second)) : first
  }

  private computing(expr: TypedExpr): Prefix {
    return isTotal(expr) ? NOTHING : UNREAD
  }
}
