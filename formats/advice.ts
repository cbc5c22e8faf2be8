/** What to do about an error, in the Format language's own words. */
import type { Program } from "../src/framework/program.ts"
import type { Advice } from "../src/framework/specification.ts"
import type { Node } from "../src/framework/tree.ts"
import type { BaseType, UType, UVar } from "../src/solver/index.ts"
import { baseTypes, integerRanges } from "./base-types.ts"
import { isFunction } from "./builtin.ts"
import type { Language } from "./languages.ts"
import { predefined } from "./syntax/sugar.ts"

/** The most lines and enclosing nodes that are searched for a name. */
const SEARCH_LIMIT = 2000

/** The value of the line that binds a name, if that line is the one that `user` is in or a later one. */
function laterLine({ numbering }: Program, user: UVar, name: string): UVar | undefined {
  const { nodes, parents } = numbering
  const boundAt = (link: UVar) =>
    nodes[link]!.args[{ Let: 0, LetFormat: 1 }[nodes[link]!.primitive.tag] ?? -1]
  const isLink = (link: UVar) => ["Let", "LetFormat", "MonadSeq"].includes(nodes[link]!.primitive.tag)
  let steps = SEARCH_LIMIT
  for (let inner = user; parents[inner]! >= 0 && steps-- > 0; inner = parents[inner]!) {
    if (inner !== parents[inner]! + 1) continue
    for (let link = parents[inner]!; isLink(link) && steps-- > 0; link = numbering.endOf(link + 1))
      if (boundAt(link) === name) return link + 1
  }
  return undefined
}

function hasSibling({ numbering: { nodes, parents } }: Program, user: UVar, name: string): boolean {
  for (let outer = parents[user]!, steps = SEARCH_LIMIT; outer >= 0 && steps-- > 0; outer = parents[outer]!) {
    const { primitive, args } = nodes[outer]!
    if (primitive.tag === "Record" && (args[0] as { label: string }[]).some(({ label }) => label === name))
      return true
  }
  return false
}

const unknownName =
  (language: Language): NonNullable<Advice["unknownName"]> =>
  (program, node, name, namespace) => {
    if (namespace !== "variable") return undefined
    const line = laterLine(program, node, name)
    const isOwn = line !== undefined && line <= node && node < program.numbering.endOf(line)
    if (line !== undefined && !isOwn) {
      const help = `\`${name}\` comes later, and a line sees only those before it`
      return { help, labels: [{ origin: line, message: `\`${name}\` gets its value here` }] }
    }
    const { parameters = [] } = program.definitions[program.definitionOf(node)]!
    const definition = program.definitions[program.resolve(name)]
    if (definition && isFunction(definition.tree))
      return { help: `\`${name}\` is a function: give it its arguments` }
    if (
      definition ||
      predefined.has(name) ||
      language.byCallName.format.has(name) ||
      parameters.some((each) => each.name === name)
    )
      return { help: `\`${name}\` is a format: read it with \`<-\`, where \`=\` computes an expression` }
    if (isOwn) return { help: `\`${name}\` has no value until this line has been read` }
    if (hasSibling(program, node, name))
      return { help: "a field of a record expression does not see its siblings" }
    return undefined
  }

const isSeq = (type: UType): boolean => type.kind === "seq"
const isNumber = (type: UType): type is BaseType =>
  type.kind === "base" && (integerRanges.has(type) || isFloat(type))
const isFloat = (type: UType): boolean => type === baseTypes.F32 || type === baseTypes.F64
const membersOf = (type: UType): readonly UType[] =>
  type.kind === "var" && type.bound.kind === "elem" ? type.bound.set.members : [type]
const isInteger = (type: UType): boolean =>
  membersOf(type).every((member) => integerRanges.has(member as BaseType))
const isText = (type: UType): boolean =>
  membersOf(type).includes(baseTypes.Text) && membersOf(type).length === 1
const isDecimal = (type: UType): boolean => membersOf(type).every(isFloat)
const asksFor = (type: UType, kind: "record" | "tuple"): boolean =>
  type.kind === "var" && type.bound.kind === kind
const asksLength = (type: UType): boolean =>
  type.kind === "var" &&
  type.bound.kind === "record" &&
  type.bound.fields.some(({ label }) => /^(length|len|size|count)$/i.test(label))

/** Advice for two types that meet, whichever of them was expected. */
const CONFUSIONS: readonly (readonly [(type: UType) => boolean, (type: UType) => boolean, string])[] = [
  [isSeq, asksLength, "the length of a sequence is `seq_length(xs)`"],
  [isText, asksLength, "the length of a text is `seq_length(chars(text))`"],
  [isSeq, (type) => asksFor(type, "tuple"), "an element of a sequence is `xs[0]`, and `.0` is for tuples"],
  [
    isSeq,
    (type) => type.kind === "tuple",
    "a sequence is `[a, b]` and is indexed by `xs[0]`; a tuple is `(a, b)`, with `t.0`",
  ],
  [isSeq, isText, "bytes become text by `text(format, utf8)`"],
  [
    isInteger,
    isDecimal,
    "write an integer as `2.0` or convert it with `as_f64`, or round a float with `trunc`",
  ],
]

function mismatch(expected: UType, found: UType, node: Node | undefined): string | undefined {
  if (expected === baseTypes.Bool && isInteger(found))
    return "an integer is no truth value: compare it, as in `n != 0`"
  if (isNumber(expected) && isNumber(found) && (isFloat(expected) || !isFloat(found))) {
    const convert = (type: BaseType) => `as_${type.name.toLowerCase()}`
    const own =
      node?.primitive.sort === "format"
        ? `map(..., n => ${convert(expected)}(n))`
        : `${convert(expected)}(...)`
    if (node?.primitive.sort === "pattern") return undefined
    const mayFail = found.width > expected.width && isFloat(found) === isFloat(expected)
    return `convert it with \`${own}\`${mayFail ? `, or widen the ${expected.name} with \`${convert(found)}\`` : ""}`
  }
  return CONFUSIONS.find(
    ([one, other]) => (one(expected) && other(found)) || (one(found) && other(expected)),
  )?.[2]
}

export const adviceFor = (language: Language): Advice => ({
  unsolved: "add an annotation, as in `([]: [U8])` or `format f(x: U8)`",
  gap: "nothing mentions the items in between; add an annotation",
  infinite: "only the type of a recursive definition may contain itself",
  unknownName: unknownName(language),
  mismatch,
})
