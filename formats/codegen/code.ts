// Pieces of TypeScript text. All of a user's text gets into code through `quote`, or as an identifier.

const WIDTH = 88

const isIdentifierName = (text: string): boolean => /^[A-Za-z_$][\w$]*$/.test(text)

/** A string literal, in ASCII. */
export const quote = (text: string): string =>
  JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)

/** A property's name in a type. */
export const propertyName = (label: string): string => (isIdentifierName(label) ? label : quote(label))

/** A property of an object literal. Only as a computed key does `__proto__` make a field. */
export function property(label: string, code: string): string {
  if (label === "__proto__") return `["__proto__"]: ${code}`
  return code === label && isIdentifier(code) ? code : `${propertyName(label)}: ${code}`
}

/** What follows an object to read a property. */
export function accessor(key: string | number): string {
  if (typeof key === "number") return `[${key}]`
  return isIdentifierName(key) ? `.${key}` : `[${quote(key)}]`
}

/** Lines, one level further in. */
export const indent = (lines: readonly string[]): string => lines.join("\n").replace(/^(?=.)/gm, "  ")

/** Statements between braces. */
export const braces = (lines: readonly string[]): string =>
  lines.length === 0 ? "{}" : `{\n${indent(lines)}\n}`

/** Items between brackets: on one line if they fit, of which the last may open a block; else a line each. */
export function bracket(open: string, items: readonly string[], close: string): string {
  if (items.length === 0) return open + close
  const flat = items.join(", ")
  const firstBreak = flat.indexOf("\n")
  const hugs = close === ")" && firstBreak > flat.length - items.at(-1)!.length && firstBreak <= WIDTH
  if (hugs || (firstBreak < 0 && open.length + flat.length <= WIDTH)) {
    return close === "}" ? `${open} ${flat} }` : open + flat + close
  }
  const rows = items.every((item) => /^\d+$/.test(item))
    ? `${flat},`.match(/\S.{0,78},|\S+/g)!
    : items.map((item) => `${item},`)
  return `${open}\n${indent(rows)}\n${close}`
}

/** An expression without what is inside its brackets and strings: `f(a)[0] + 1` gives `f()[] + 1`. */
export function outline(code: string): string {
  let depth = 0
  let text = ""
  for (const [token] of code.matchAll(/"(?:[^"\\]|\\.)*"|[^"()[\]{}]+|[^]/g)) {
    if (")]}".includes(token)) depth--
    if (depth === 0) text += token.startsWith('"') ? '""' : token
    if ("([{".includes(token)) depth++
  }
  return text
}

/** An expression that can stand beside an operator, or before a dot. */
export const operand = (code: string): string => (/^[{!-]| /.test(outline(code)) ? `(${code})` : code)

/** An expression with its type asserted. */
export const asserted = (code: string, type: string): string =>
  `${/ (?!as )/.test(outline(code).replace(/ as .*/, "")) ? `(${code})` : code} as ${type}`

const opposites: Readonly<Record<string, string>> = {
  "===": "!==",
  "!==": "===",
  "<": ">=",
  ">=": "<",
  ">": "<=",
  "<=": ">",
}

/** The negation of a condition. */
export function negated(code: string): string {
  const [, left, operator, right] = /^([\w$.]+) (===|!==|<=?|>=?) ([\w$.]+)$/.exec(code) ?? []
  return operator === undefined ? `!${operand(code)}` : `${left} ${opposites[operator]} ${right}`
}

/** Whether an expression is a number, a string, `true`, `false` or `null`. */
export const isLiteral = (code: string): boolean =>
  /^(-?\d[\w.]*(e[+-]\d+)?|-?Infinity|true|false|null|"([^"\\]|\\.)*")$/.test(code)

/** Whether an expression is a variable. */
export const isIdentifier = (code: string): boolean => isIdentifierName(code) && !isLiteral(code)

/** The variable that an expression is, or is a part of. The input does not count, since it changes. */
export function rootOf(code: string): string | undefined {
  const root = /^([\w$]+)(?:\.[\w$]+|\[(?:\d+|"(?:[^"\\]|\\.)*")\]|!)*$/.exec(code)?.[1]
  return root === "input" || isLiteral(code) ? undefined : root
}

/** Whether an expression has no effect, and has the same value whenever it is evaluated. */
export const isInert = (code: string): boolean =>
  code === "[]" || isLiteral(code) || rootOf(code) !== undefined

/** The statement, if any is needed, that evaluates an expression for its effects. */
export function effectOf(code: string): string[] {
  if (isInert(code)) return []
  return [/^[\w$.]+\(\)$/.test(outline(code)) ? code : `void ${operand(code)}`]
}
