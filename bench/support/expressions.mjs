// Expressions as people write them, made from templates: `$type` stands for another expression of that type.

/** Numbers from 0 up to 1, the same for the same seed. */
export function randomFrom(seed) {
  let state = seed
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32
}

const WORDS =
  "total user page item price count name order index limit score label width offset retry buffer".split(" ")
const pickWith = (random) => (items) => items[Math.floor(random() * items.length)]

/** `count` names, dealt out over the types in turn. */
export function namesFor(types, count, join) {
  const names = Object.fromEntries(types.map((type) => [type, []]))
  for (let at = 0; at < count; at++) {
    const parts = [at % 16, ((at >> 4) + 3 * at + 1) % 16, ...(at >= 256 ? [at >> 8] : [])].map(
      (index) => WORDS[index],
    )
    names[types[at % types.length]].push(join(parts))
  }
  return names
}

export const camel = ([first, ...rest]) =>
  first + rest.map((word) => word[0].toUpperCase() + word.slice(1)).join("")
export const snake = (parts) => parts.join("_")

/** A function that writes a new expression of the goal type each time. */
export function writer({ templates, goal }, names, random) {
  const pick = pickWith(random)
  const leaves = {
    digits: () => String(1 + Math.floor(random() ** 3 * 200)),
    words: () => Array.from({ length: 1 + Math.floor(random() * 3) }, () => pick(WORDS)).join(" "),
  }
  const write = (type, depth) => {
    if (leaves[type]) return leaves[type]()
    const choices = templates[type]
    if (!choices || (names[type] && depth < 3 && random() < 0.65 - depth * 0.12)) return pick(names[type])
    const template = depth <= 0 ? choices[0] : pick(choices)
    return template.replace(/\$([a-z]+)/g, (_, inner) => write(inner, depth - 1))
  }
  return () => ` ${write(goal, 3)}`
}

/** A JSON document of about the same make. */
export function writeJson(random, depth = 2) {
  const pick = pickWith(random)
  const several = (write) => Array.from({ length: 1 + Math.floor(random() * 4) }, write).join(", ")
  if (depth === 2 || (depth > 0 && random() < 0.3))
    return `{${several(() => `"${pick(WORDS)}": ${writeJson(random, depth - 1)}`)}}`
  if (depth > 0 && random() < 0.3) return `[${several(() => writeJson(random, depth - 1))}]`
  return pick([`"${pick(WORDS)} ${pick(WORDS)}"`, String(Math.floor(random() * 1000)), "true", "null"])
}

/** Each subject's types, as its language writes them, and its templates. The first template is a leaf. */
export const SUBJECTS = {
  hole: {
    join: snake,
    goal: "int",
    types: { int: "u32be", byte: "u8", ints: "repeat(u32be)", points: "repeat({ x <- u32be, y <- u32be })" },
    templates: {
      int: [
        "$digits",
        "$int + $int",
        "$int * $int",
        "($int - $int) / $digits",
        "as_u32($byte)",
        "seq_length($points)",
        "$ints[$int]",
        "$points[$int].x",
        "($int << $digits) & $int",
      ],
      byte: ["$digits", "$byte & $digits", "as_u8($int)"],
    },
  },
  typescript: {
    join: camel,
    goal: "int",
    types: { int: "number", text: "string", flag: "boolean", ints: "number[]", table: "Map<string, number>" },
    templates: {
      int: [
        "$digits",
        "$int + $int",
        "$int * $int",
        "($int - $int) / $digits",
        "Math.max($int, $int)",
        "($text).length",
        "$ints[$int]",
        "parseInt($text, 10)",
        "($flag ? $int : $int)",
        "($table.get($text) ?? 0)",
      ],
      text: ['"$words"', "($text).trim()", "($text).slice(0, $int)", "String($int)", '$text + " " + $text'],
      flag: ["$ints.length > $digits", "$int < $int", "($text).startsWith($text)", "$flag && $flag"],
    },
  },
  rust: {
    join: snake,
    goal: "int",
    types: { int: "usize", text: "&str", flag: "bool", ints: "Vec<usize>", maybe: "Option<usize>" },
    templates: {
      int: [
        "$ints.len()",
        "$int + $digits",
        "$int * $int",
        "($int - $int) / $digits",
        "std::cmp::max($int, $int)",
        "$text.len()",
        "$ints[$int]",
        "$maybe.unwrap_or($int)",
        "(if $flag { $int } else { $int })",
      ],
      text: ['"$words"', "$text.trim()"],
      flag: ["$ints.is_empty()", "$int > $int", "$text.starts_with($text)", "$flag && $flag"],
    },
  },
  python: {
    join: snake,
    goal: "int",
    types: { int: "int", text: "str", flag: "bool", ints: "list[int]", table: "dict[str, int]" },
    templates: {
      int: [
        "$digits",
        "$int + $int",
        "$int * $int",
        "($int - $int) // $digits",
        "max($int, $int)",
        "len($text)",
        "$ints[$int]",
        "int($text)",
        "($int if $flag else $int)",
        "$table.get($text, 0)",
      ],
      text: ['"$words"', "$text.strip()", "str($int)", '$text + " " + $text'],
      flag: ["len($ints) > $digits", "$int < $int", "($text).startswith($text)", "$flag and $flag"],
    },
  },
}

/** The same kind of expression for a masker that knows no types, in XGrammar's EBNF. */
export const UNTYPED_EXPRESSIONS = String.raw`
root ::= ws expr
expr ::= binary (ws "?" ws expr ws ":" ws expr)?
binary ::= unary (ws op ws unary)*
op ::= "+" | "-" | "*" | "/" | "%" | "<" | ">" | "<=" | ">=" | "===" | "!==" | "&&" | "||" | "??"
unary ::= [!-]* primary postfix*
postfix ::= "." name | "[" ws expr ws "]" | "(" ws (expr (ws "," ws expr)*)? ws ")"
primary ::= name | [0-9]+ ("." [0-9]+)? | "\"" ([^"\\\n] | "\\" ["\\nt])* "\"" | "(" ws expr ws ")"
name ::= [a-zA-Z_] [a-zA-Z0-9_]*
ws ::= " "?
`
