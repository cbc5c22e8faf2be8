import type { UVar } from "../solver/index.ts"
import type { Child, DefinitionReference, Held, Subtrees } from "./children.ts"
import type { Typing } from "./typing.ts"

type Variables = Readonly<Record<string, UVar>> & { readonly definition: UVar }

/** What a rule is given for some children: each subtree as its variable, and each datum as it is. */
export type RuleArguments<Children> = {
  [K in keyof Children]: Held<
    Children[K],
    Children[K] extends Subtrees ? Variables : { definition: DefinitionReference }
  >
}

/** The least gap between two precedences. An operand that must bind tighter than its operator asks for this much more. */
export const PRECEDENCE_STEP = 0.5

/** A way to write a primitive with a symbol before its one subtree or between its two. */
export interface OperatorDeclaration {
  readonly symbol: string
  /** A multiple of 0.5, and higher binds tighter: `||` is 1, comparisons 3, `+` 7, `*` 8 and prefix operators 9. */
  readonly precedence: number
  /** `none` is for infix operators that may not be chained. */
  readonly associativity: "left" | "right" | "none" | "prefix"
  /** The values that the symbol gives to the primitive's data, by child name. */
  readonly data?: Readonly<Record<string, unknown>>
}

/** Where the children go in JSON, by name. A key that ends in `?` is left out with its value. */
export type Layout = string | readonly Layout[] | { readonly [key: string]: Layout }

/** The values that a pattern matches, for warnings about missing and unreachable arms. */
export type Cover =
  | { readonly kind: "any" }
  /** Integers, both ends included. */
  | { readonly kind: "range"; readonly min: bigint; readonly max: bigint | undefined }
  /** Values built in one way, such as a label, `true` or a length, whose parts match the subpatterns. */
  | {
      readonly kind: "case"
      readonly key: string | number | boolean
      readonly parts: readonly UVar[]
      /** The keys of all the ways, if they are few. */
      readonly among?: readonly (string | number | boolean)[]
    }
  /** Values that any of these subpatterns matches. */
  | { readonly kind: "alternatives"; readonly patterns: readonly UVar[] }
  /** Some of the values that a subpattern matches, and it is not known which. */
  | { readonly kind: "guarded"; readonly pattern: UVar }

/** All that there is to say about a primitive. Syntax, JSON, builders and typed trees follow from it. */
export interface Declaration<S extends string, Tag extends string, Children extends readonly Child[]> {
  readonly sort: S
  /** Its name in JSON and in trees. Text calls it by this name in snake case. */
  readonly tag: Tag
  /** One line on what it means and how it is typed. */
  readonly doc: string
  readonly children: Children
  /**
   * States the constraints between the node's variable and its children, which come in order.
   * It runs before the children's rules do, and does not recurse.
   */
  readonly rule: (t: Typing, self: UVar, ...children: RuleArguments<Children>) => void
  readonly operators?: readonly OperatorDeclaration[]
  /** By default a lone child is the JSON data itself, and several are an array. */
  readonly json?: Layout
  /** For a pattern. A match that uses a pattern without it gets no warnings. */
  readonly covers?: (...children: RuleArguments<Children>) => Cover
}

/** A declared primitive, with its rule's parameters forgotten so that all can be handled alike. */
export interface Primitive<
  S extends string = string,
  Tag extends string = string,
  Children extends readonly Child[] = readonly Child[],
> {
  readonly sort: S
  readonly tag: Tag
  readonly doc: string
  readonly children: Children
  /** As declared. */
  readonly rule: (t: Typing, self: UVar, ...children: unknown[]) => void
  readonly operators: readonly OperatorDeclaration[]
  readonly json: Layout | undefined
  /** As declared. */
  readonly covers: ((...children: unknown[]) => Cover) | undefined
  /** @internal The name and the form of each child, which are all that a traversal needs of it. */
  readonly names: readonly string[]
  /** @internal */
  readonly forms: readonly Child["form"][]
  /** @internal The position of the child that names a definition, or -1. */
  readonly callee: number
}

export function primitive<
  S extends string,
  const Tag extends string,
  const Children extends readonly Child[],
>(declaration: Declaration<S, Tag, Children>): Primitive<S, Tag, Children> {
  const { sort, tag, doc, children, rule, operators = [], json, covers } = declaration
  const names = children.map(({ name }) => name)
  return {
    sort,
    tag,
    doc,
    children,
    rule: rule as Primitive["rule"],
    operators,
    json: json ?? (names.length > 1 ? names : names[0]),
    covers: covers as Primitive["covers"],
    names,
    forms: children.map(({ form }) => form),
    callee: children.findIndex((each) => each.form === "data" && each.data.kind === "definition"),
  }
}
