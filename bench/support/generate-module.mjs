// A seeded generator of well-typed modules in the style of a format library: records of integer reads,
// repetitions, matches and calls, with some computation between them.

import { randomFrom } from "../../test/random.mjs"

/** The text of a module with this many definitions. */
export function generateModule(count, seed = 1) {
  const random = randomFrom(seed)
  const below = (bound) => Math.floor(random() * bound)
  const pick = (choices) => choices[below(choices.length)]
  const definitions = []

  /** An expression of type U32, over some integer variables. */
  const size = (names, depth) =>
    depth === 0
      ? pick([...names.map((name) => `as_u32(${name})`), `${below(100)}u32`])
      : pick([
          () => size(names, 0),
          () => size(names, 0),
          () => `(${size(names, depth - 1)} ${pick(["+", "*", "&", ">>"])} ${size(names, depth - 1)})`,
          () => `(${size(names, depth - 1)} + ${below(9)})`,
          () => `{low: ${size(names, 0)}, high: ${size(names, 0)}}.high`,
          () => `left_fold(p => p.0 + p.1, ${size(names, 0)}, [${size(names, 0)}], U32)`,
          () => `match some(${size(names, 0)}) { some(n) => n, none => 0 }`,
        ])()

  function call(names) {
    const { name, arity } = definitions[definitions.length - 1 - below(Math.min(definitions.length, 200))]
    return arity === 0 ? name : `${name}(${size(names, 1)})`
  }

  const read = () => pick(["u8", "u8", "u16be", "u16be", "u16le", "u32be", "i16be"])

  const format = (names, depth) =>
    depth === 0
      ? definitions.length > 0 && below(4) === 0
        ? call(names)
        : read()
      : pick([
          () => format(names, 0),
          () => `repeat(${format(names, depth - 1)})`,
          () => `repeat_count(${size(names, 1)}, ${format(names, depth - 1)})`,
          () => `slice(${size(names, 2)}, ${format(names, depth - 1)})`,
          () => `maybe(${size(names, 1)} > ${size(names, 0)}, ${format(names, depth - 1)})`,
          () => `where(${read()}, v => v != 0)`,
          () => `union(#Short(u8), #Long(${format(names, depth - 1)}), fail)`,
          () =>
            `match ${size(names, 0)} { 0 => #Absent, 1..=9 => #Small(u8), _ => #Other(${format(names, 0)}) }`,
          () => `let_view(here, parse_from_view(offset(here, ${size(names, 0)}), ${format(names, 0)}))`,
        ])()

  const lines = []
  for (let index = 0; index < count; index++) {
    const arity = below(5) === 0 ? 1 : 0
    const names = arity === 0 ? [] : ["limit"]
    const fields = Array.from({ length: 1 + below(8) }, (_, at) => {
      const label = `${pick(["count", "flags", "offset", "table", "version"])}${at}`
      if (below(2) === 0) return `${label} <- ${format(names, 2)}`
      names.push(label)
      return `${label} <- ${read()}`
    })
    lines.push(`format table${index}${arity === 0 ? "" : "(limit: U32)"} = { ${fields.join(", ")} }`)
    definitions.push({ name: `table${index}`, arity })
  }
  return lines.join("\n")
}
