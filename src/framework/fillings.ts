/** How a hole's filling is written in a declared language. */
import { type Grammar, termsIn, valuesOf } from "./grammar.ts"
import { Parser, type Syntax } from "./parser.ts"
import { type Part, piecesIn } from "./pieces.ts"
import { print } from "./printer.ts"
import { run } from "./recurse.ts"
import { isDefined } from "./sorts.ts"
import type { HolePlace, HoleSyntax } from "./specification.ts"
import type { Node } from "./tree.ts"

export function holeSyntax(syntax: Syntax): Omit<HoleSyntax, "constructs"> {
  const { grammar } = syntax
  const read = (text: string, sort: string, precedence: number) =>
    run(new Parser({ name: "", text }, syntax).whole(sort, precedence))
  const sortAt = ({ program, node: hole }: Pick<HolePlace, "program" | "node">) =>
    program.numbering.nodes[hole]!.primitive.sort
  return {
    keysOf: () => [],
    spacing: () => ({ gap: grammar.gap, fusing: grammar.fusing }),
    spellings: (name) => [name],
    shown: (name) => name,
    untelling: [],
    precedenceAt: (place) => (grammar.groupOf(sortAt(place)) ? 0 : precedenceAt(place, grammar)),
    enclosed(filling, place) {
      const sort = sortAt(place)
      // The line break that ends a comment has to stay.
      const text =
        filling.trim() +
        (grammar.comment &&
        filling
          .trim()
          .split(/[\r\n]/)
          .at(-1)!
          .includes(grammar.comment)
          ? "\n"
          : "")
      const [open, , close] = read(text, sort, precedenceAt(place, grammar))
        ? []
        : (grammar.groupOf(sort)?.parts ?? [])
      const pieces = [place.before.slice(-1), open ?? "", text, close ?? "", place.after.slice(0, 1)].filter(
        Boolean,
      ) as string[]
      const parted = pieces.reduce((all, piece) => all + (grammar.fuses(all, piece) ? " " : "") + piece)
      return parted.slice(Math.min(1, place.before.length), parted.length - Math.min(1, place.after.length))
    },
    spaced(filling, sort) {
      const tree = read(filling, sort, 0)
      const printed = tree && print(tree, grammar)
      // Sugar would be printed as what it stands for.
      return printed?.replace(/\s/g, "") === filling.replace(/\s/g, "") ? printed : filling
    },
  }
}

/** How tightly the term in a node's place must bind. Sugar may have written it, so what any sugar asks counts too. */
function precedenceAt(
  { program, node: own }: Pick<HolePlace, "program" | "node">,
  { productions }: Grammar,
): number {
  const { nodes, parents } = program.numbering
  const parent = nodes[parents[own]!]
  if (!parent) return 0
  const sort = nodes[own]!.primitive.sort
  const sugared = productions
    .filter(({ notated }) => !isDefined(notated))
    .flatMap(({ parts }) => termsIn(parts))
  const production = productions.find(
    ({ notated }) => isDefined(notated) && notated.primitive === parent.primitive,
  )!
  return Math.max(
    precedenceIn(production.parts, parent.args, nodes[own]!),
    ...sugared.flatMap((term) => (term.sort.sort === sort ? term.precedence! : [])),
  )
}

function precedenceIn(parts: readonly Part[], values: readonly unknown[], subtree: Node): number {
  const found = piecesIn(parts).flatMap(({ spelling, child }, at) => {
    const value = values[at]
    if (spelling.kind === "term") return value === subtree ? spelling.precedence! : []
    if (spelling.kind === "optional") return precedenceIn(spelling.pieces, [value], subtree)
    return spelling.kind === "many"
      ? (value as unknown[]).map((item) => precedenceIn(spelling.pieces, valuesOf(child.form, item), subtree))
      : []
  })
  return found.reduce((most, each) => Math.max(most, each), 0)
}
