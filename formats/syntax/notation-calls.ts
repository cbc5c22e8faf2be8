/** How definitions are called, and which constructs the names in sight take away. */
import {
  choice,
  DEFINITIONS,
  list,
  many,
  mapped,
  name,
  type Notation,
  optional,
  sequence,
  term,
  unsearched,
  word,
} from "../../src/framework/notation.ts"
import type { Definition } from "../../src/framework/tree.ts"
import { isFunction } from "../builtin.ts"
import type { Language, Node, Sort } from "../language.ts"
import { ATOM, type Kit, spelling } from "./notation-kit.ts"
import { predefined } from "./sugar.ts"

const FUNCTIONS = "function"
/** A definition with `format` parameters is named apart, under this and the sorts of its arguments. */
const GENERIC = "generic "

export function namespaceOf({ tree, parameters = [] }: Definition, sort: string): string | undefined {
  if (isFunction(tree)) return parameters.length === 0 ? "variable" : FUNCTIONS
  if (sort !== "format") return undefined
  const sorts = parameters.map(({ namespace }) => (namespace === "format" ? "format" : "expr"))
  return sorts.includes("format") ? GENERIC + sorts.join() : DEFINITIONS
}

/** A hidden word is given after its sort. */
export function keysOf({ byCallName }: Language, text: string, namespace: string): string[] {
  const isGeneric = namespace.startsWith(GENERIC)
  const isFormat = text === "some" || predefined.has(text) || byCallName.format.has(text)
  return [
    ...(isGeneric ? [namespace] : []),
    ...(isFormat && (isGeneric || [DEFINITIONS, FUNCTIONS, "format"].includes(namespace))
      ? [`format ${text}`]
      : []),
    ...(namespace === FUNCTIONS && (text === "some" || byCallName.expr.has(text)) ? [`expr ${text}`] : []),
  ]
}

/** A view's marker must have a word after it, and a view in parentheses binds less tightly than an atom. */
const viewArgument = (): Notation<Node> =>
  mapped(sequence("view", term<Node>("view", ATOM)), ([view]) => view)

export function definitionCalls(kit: Kit): void {
  const { sort, make, add, keys } = kit
  const call = (definition: string, args: readonly Node[]): Node => {
    const isView = ({ primitive }: Node) => primitive.sort === "view"
    return make(
      undefined,
      "format",
      "ItemVar",
      definition,
      args.filter((arg) => !isView(arg)),
      args.filter(isView),
    )
  }
  if (sort === "expr") {
    const whole = sequence(name(FUNCTIONS), "(", list(term<Node>("expr")), ")")
    spelling(
      kit,
      "FunctionCall",
      "<name>",
      mapped(whole, ([definition, args]) => [call(definition, args)]),
    )
  }
  if (sort !== "format") return
  const plain = sequence(
    name(DEFINITIONS),
    optional(sequence("(", list(choice(term<Node>("expr"), viewArgument())), ")")),
  )
  add(
    "<name>",
    "a definition",
    mapped(plain, ([definition, [args] = [[]]]) => call(definition, args)),
  )
  spelling(kit, "FormatParameter", "<name>", sequence(name("format")))

  for (const key of keys.filter((each) => each.startsWith(GENERIC))) {
    const operands = (key.slice(GENERIC.length).split(",") as Sort[]).map((each) => term<Node>(each))
    const args = sequence(...operands.flatMap((operand) => [",", operand]).slice(1))
    const views = many(mapped(sequence(",", viewArgument()), ([view]) => view))
    const whole = sequence(name(key), "(", args, views, optional(unsearched(word(","))), ")")
    add(
      "<name>",
      "a generic definition",
      mapped(whole, ([definition, given, rest]) => call(definition, [...(given as Node[]), ...rest])),
    )
  }
}
