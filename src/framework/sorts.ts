/** Sorts, and the declarations of their primitives and sugar. */
import type { UVar } from "../solver/index.ts"
import type { AllHeld, Child, Subtrees } from "./children.ts"
import { type ChildrenOf, type Part, type Piece, piecesIn, type SortName } from "./pieces.ts"
import { type Cover, type Primitive, primitive, type RuleArguments } from "./primitive.ts"
import { type Node, node } from "./tree.ts"
import type { Rules } from "./typing.ts"

type Listed<Items> = Items extends readonly unknown[] ? Items : never

/** How a notation stands beside others. */
export interface NotationOptions {
  /**
   * Higher binds tighter. By default a notation that ends in a term has 0, and so reaches as far to the right as it
   * can, and any other is an atom. One that starts and ends with its own sort must say.
   */
  readonly precedence?: number
  /** For one that starts and ends with its own sort. By default `left`. */
  readonly associativity?: "left" | "right" | "none"
}

/** What a declaration may say beside its notation and its rule. */
export interface DefineOptions<Children> extends NotationOptions {
  /** One line on what it means. */
  readonly doc?: string
  /** For a pattern: the values that it matches, for warnings of missing and unreachable arms. */
  readonly covers?: (...children: Listed<RuleArguments<Children>>) => Cover
}

/** States the constraints between a node's variable and its children's, which come in the order of the notation. It does not recurse. */
export type Rule<Children> = (t: Rules, self: UVar, ...children: Listed<RuleArguments<Children>>) => void

/** What the children of a node hold. */
export type Arguments<Children> = Listed<
  AllHeld<Children, Readonly<Record<string, Node>> & { readonly definition: never }>
>

/** A way to write a term of some sort. */
export interface Notated {
  /** @internal */
  readonly owner: SortName
  /** @internal */
  readonly parts: readonly Part[]
  /** @internal */
  readonly options: NotationOptions
  /** @internal The tree for what its pieces have read. */
  expand(args: readonly unknown[]): Node
  /** @internal Whether it is the brackets that the printer and fillings use. */
  readonly isGroup?: boolean
}

/** A primitive with its notation. */
export interface Defined<P extends Primitive = Primitive> extends Notated {
  readonly primitive: P
  /** A node of it, for sugar or for a tree that is built by hand. */
  make(...children: Arguments<P["children"]>): Node<P["sort"]>
}

/** A kind of tree, such as expressions or patterns. Called with a name, it is a piece: a term of the sort, as that child. */
export interface Sort<S extends string = string> extends SortName<S> {
  /** The term must bind at least as tightly as `precedence`. By default that follows from its place in the notation. */
  <const Name extends string>(name: Name, precedence?: number): Piece<Subtrees<Name, "one", S>>
  /** Declares a primitive: its tag, its notation and its typing rule. */
  define<const Tag extends string, const Parts extends readonly Part[]>(
    tag: Tag,
    notation: Parts,
    rule: Rule<ChildrenOf<Parts>>,
  ): Defined<Primitive<S, Tag, Extract<ChildrenOf<Parts>, readonly Child[]>>>
  /** The same, with options. */
  define<const Tag extends string, const Parts extends readonly Part[]>(
    tag: Tag,
    notation: Parts,
    options: DefineOptions<ChildrenOf<Parts>>,
    rule: Rule<ChildrenOf<Parts>>,
  ): Defined<Primitive<S, Tag, Extract<ChildrenOf<Parts>, readonly Child[]>>>
  /** A notation that stands for other primitives, and is typed as they are. Use each subtree once. */
  sugar<const Parts extends readonly Part[]>(
    notation: Parts,
    options: NotationOptions,
    expand: (...children: Arguments<ChildrenOf<Parts>>) => Node<S>,
  ): Notated
  /** Brackets round any term of the sort. */
  group(open: string, close: string): Notated
}

/** Makes a sort. `noun` is what messages call one, such as "an expression". The terms of a pattern sort may declare names. */
export function sort<const S extends string>(
  name: S,
  noun: string,
  { isPattern = false }: { readonly isPattern?: boolean } = {},
): Sort<S> {
  const owner: SortName<S> = { sort: name, noun, isPattern }
  const term = (child: string, precedence?: number): Piece => ({
    child: { name: child, form: "one", sort: name, omittable: false },
    spelling: { kind: "term", sort: owner, precedence },
  })
  const define = (tag: string, parts: readonly Part[], ...rest: unknown[]): Defined => {
    const [options, rule] = (rest.length > 1 ? rest : [{}, rest[0]]) as [
      DefineOptions<unknown[]>,
      Primitive["rule"],
    ]
    if (!Array.isArray(parts) || typeof rule !== "function" || !parts.every(isPart))
      throw new TypeError(`the primitive \`${tag}\` needs an array of words and pieces, and then a rule`)
    const children = piecesIn(parts).map(({ child }) => child)
    const declared = primitive({
      sort: name,
      tag,
      doc: options.doc ?? tag,
      children,
      rule,
      covers: options.covers as never,
    })
    return {
      owner,
      parts,
      options,
      primitive: declared,
      expand: (args) => node(declared, args),
      make: (...args) => node(declared, args),
    }
  }
  const sugar = (
    parts: readonly Part[],
    options: NotationOptions,
    expand: (...args: readonly unknown[]) => Node,
  ): Notated => ({
    owner,
    parts,
    options,
    expand: (args) => expand(...args),
  })
  const group = (open: string, close: string): Notated => ({
    ...sugar([open, term("inner"), close], {}, (inner) => inner as Node),
    isGroup: true,
  })
  return Object.assign(term, owner, { define, sugar, group }) as unknown as Sort<S>
}

const isPart = (part: unknown): boolean =>
  typeof part === "string" || (typeof part === "object" && part !== null && "spelling" in part)

/** @internal */
export const isDefined = (notated: Notated): notated is Defined => "primitive" in notated
