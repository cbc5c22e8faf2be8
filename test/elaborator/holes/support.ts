import { check, fillHole, type Hole } from "uvar"

const PRELUDE = `
format point = { x <- u16be, y <- u16be }
format tree = union(#Leaf(u8), #Node((tree, tree)))
`

/** Bindings of every shape. `offset`, `small`, `shape` and `nothing` have types that a filling can still change. */
const FIELDS = `count <- u8, counter <- i16be, total <- u64be, offset <- pos, small = 3, flag = count > 1,
  points <- repeat_count(count, point), pair <- (u8, u32be), extra <- maybe(flag, u16be),
  shape <- union(#Dot(point), #Line(u8)), root <- tree, \`odd name\` <- u8, dup <- repeat(u8)`

/** Ways for a record's last field to ask something of the hole `?h`. */
export const CONTEXTS = [
  "it = (?h: U8)",
  "it = (?h: I64)",
  "it = (?h: Char)",
  "it <- slice(?h, u8)",
  "it <- maybe(?h, u8)",
  "it = ?h",
  "it = small * ?h",
  "it = !?h",
  'it = ?h == "ab"',
  "it = [points[0], ?h]",
  "it = [shape, ?h]",
  "it = [root, ?h]",
  "it = (?h: <On: U8 | Off: ()>)",
  "it = (?h: Option<[(Bool, I8)]>)",
  "it = ?h.size + 1u8",
  "it = ?h.1 && flag",
  "it = ?h[0]",
  "it <- ?h",
  "it <- union(point, ?h)",
  "it <- union(repeat(i8), ?h)",
  "it = match (count, extra) { ?h => 1, _ => 2 }",
  "it = match shape { ?h => 1, _ => 2 }",
]

export function holeOf(source: string): Hole {
  const checked = check(source)
  if (!checked.ok) throw new Error(checked.diagnostics.map(({ message }) => message).join("\n"))
  return checked.holes[0]!
}

export const holeIn = (context: string): Hole => holeOf(`${PRELUDE}format main = { ${FIELDS}, ${context} }`)

/** The errors of the program with this text in its hole. */
export function errorsWith(hole: Hole, text: string): string[] {
  const { diagnostics } = check(fillHole(hole, text))
  return diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message)
}
