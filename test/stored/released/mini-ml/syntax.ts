import type { Span } from "uvar"
import type { Labelled } from "uvar/solver"

/** A type as an annotation writes it. */
export type Annotation =
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "base"; readonly name: "Int" | "Float" | "Bool" }
  | { readonly kind: "arrow"; readonly from: Annotation; readonly to: Annotation }
  | { readonly kind: "record" | "variant"; readonly parts: readonly Labelled<Annotation>[] }

/** Each operator's precedence. All associate to the left. */
export const operators = { "==": 1, "<": 1, "+": 2, "-": 2, "*": 3 } as const

/** An infix operator. */
export type Operator = keyof typeof operators

/** `#label name -> body`. */
export interface Arm<Notes> {
  readonly label: string
  readonly name: string
  readonly body: Tree<Notes>
}

/** An expression, each of whose nodes carries some notes: where it is, or what its type is. */
export type Tree<Notes> = Layer<Notes> & Notes

/** A node without its own notes. */
export type Layer<Notes> =
  | { readonly kind: "integer" | "float" | "boolean"; readonly text: string }
  | { readonly kind: "name" | "hole"; readonly name: string }
  | { readonly kind: "fun"; readonly name: string; readonly body: Tree<Notes> }
  | { readonly kind: "apply"; readonly callee: Tree<Notes>; readonly argument: Tree<Notes> }
  | {
      readonly kind: "binary"
      readonly operator: Operator
      readonly left: Tree<Notes>
      readonly right: Tree<Notes>
    }
  | { readonly kind: "if"; readonly test: Tree<Notes>; readonly yes: Tree<Notes>; readonly no: Tree<Notes> }
  | { readonly kind: "record"; readonly fields: readonly Labelled<Tree<Notes>>[] }
  | { readonly kind: "field" | "variant"; readonly label: string; readonly value: Tree<Notes> }
  | { readonly kind: "match"; readonly value: Tree<Notes>; readonly arms: readonly Arm<Notes>[] }
  | {
      readonly kind: "let"
      readonly name: string
      readonly recursive: boolean
      readonly annotation: Annotation | undefined
      readonly value: Tree<Notes>
      readonly body: Tree<Notes>
    }

/** The note on a parsed node. */
export interface Located {
  readonly span: Span
}

/** An expression as it was parsed. */
export type Expr = Tree<Located>

/** A node with each child replaced, in the order of the text. It serves both numbering and elaboration. */
export function mapChildren<From, To>(node: Layer<From>, map: (child: Tree<From>) => Tree<To>): Layer<To> {
  switch (node.kind) {
    case "fun":
      return { ...node, body: map(node.body) }
    case "apply":
      return { ...node, callee: map(node.callee), argument: map(node.argument) }
    case "binary":
      return { ...node, left: map(node.left), right: map(node.right) }
    case "if":
      return { ...node, test: map(node.test), yes: map(node.yes), no: map(node.no) }
    case "record":
      return { ...node, fields: node.fields.map((field) => ({ ...field, value: map(field.value) })) }
    case "field":
    case "variant":
      return { ...node, value: map(node.value) }
    case "match":
      return {
        ...node,
        value: map(node.value),
        arms: node.arms.map((arm) => ({ ...arm, body: map(arm.body) })),
      }
    case "let":
      return { ...node, value: map(node.value), body: map(node.body) }
    default:
      return node
  }
}

/** A node's children, in the order of the text. */
export function childrenOf<Notes>(node: Layer<Notes>): Tree<Notes>[] {
  const children: Tree<Notes>[] = []
  mapChildren<Notes, Notes>(node, (child) => {
    children.push(child)
    return child
  })
  return children
}
