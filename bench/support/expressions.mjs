// Expressions as people write them, made from templates: `$type` stands for another expression of that type.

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
