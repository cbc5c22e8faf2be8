// Turns a helper that is given as a function into text for a generated module.
import { reservedWords } from "./names.ts"

const WORD = /^[\p{ID_Start}_$]/u
const TOKEN =
  /\s+|\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|[\p{ID_Continue}$]+|=>|\.\.\.|\+\+|--|[^]/uy
const REGEX = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\]|\\.)*\])+\/\w*/y
const TEMPLATE_PART = /[`}](?:[^`\\$]|\\[^]|\$(?!\{))*(?:`|\$\{)/y

const keywords: ReadonlySet<string> = new Set([...reservedWords, "of", "get", "set"])

/** The tokens of some JavaScript, without its comments, and with `""` for each literal text. */
function tokensOf(code: string): string[] {
  const tokens: string[] = []
  /** For each open brace, whether it is that of a `${`. */
  const braces: boolean[] = []
  for (let at = 0; at < code.length;) {
    const read = (pattern: RegExp): string | undefined => {
      pattern.lastIndex = at
      return pattern.exec(code)?.[0]
    }
    let text = read(TOKEN)!
    let token = /^["']/.test(text) ? '""' : text
    if (text === "`" || (text === "}" && braces.pop() === true)) {
      text = read(TEMPLATE_PART) ?? text
      token = text.endsWith("{") ? "+" : '""'
    } else if (text === "/" && !/^(?!return$)[\w$)\]"]|^(\+\+|--)$/.test(tokens.at(-1) ?? "")) {
      text = read(REGEX) ?? text
      token = '""'
    }
    if (text.endsWith("{") && !text.startsWith("//")) braces.push(text !== "{")
    if (!/^(\s|\/\/|\/\*)/.test(text)) tokens.push(token)
    at += text.length
  }
  return tokens
}

/** The names that might be declared: parameters, what follows `const` and its kin, and methods. */
function declaredIn(tokens: readonly string[]): Set<string> {
  const declared = new Set<string>()
  const open: number[] = []
  /** The depths at which a declaration is under way, where a comma starts another declarator. */
  const declaring = new Set<number>()
  const startsDeclarator = (at: number): boolean =>
    /^(const|let|var|function|class|break|continue)$/.test(tokens[at - 1] ?? "") ||
    (tokens[at - 1] === "," && declaring.has(open.length))
  tokens.forEach((token, at) => {
    if (/^(const|let|var)$/.test(token)) declaring.add(open.length)
    if (token === ";" || token === "return") declaring.delete(open.length)
    if (startsDeclarator(at) || tokens[at + 1] === "=>") declared.add(token)
    if (/^[([{]$/.test(token)) open.push(at)
    if (!/^[)\]}]$/.test(token)) return
    declaring.delete(open.length)
    const start = open.pop() ?? 0
    const hasBody = tokens[at + 1] === "{" && !/^(if|for|while|switch)$/.test(tokens[start - 1] ?? "")
    const areParameters = token === ")" && (hasBody || tokens[at + 1] === "=>")
    if (areParameters || startsDeclarator(start))
      for (const inner of tokens.slice(Math.max(0, hasBody ? start - 1 : start), at)) declared.add(inner)
  })
  return declared
}

/** The names that a function surely takes from the code around it. Globals do not count. */
export function freeNames(code: string): string[] {
  const tokens = tokensOf(code)
  const declared = declaredIn(tokens)
  const isUse = (at: number): boolean =>
    !/^[.#]$/.test(tokens[at - 1] ?? "") && tokens[at + 1] !== ":" && tokens[at + 1] !== "="
  const names = tokens.filter((token, at) => WORD.test(token) && isUse(at))
  return [...new Set(names)].filter(
    (name) => !declared.has(name) && !keywords.has(name) && !(name in globalThis),
  )
}

/** A function's text as an expression. That of a method is not one by itself. */
export function expressionFor(code: string): string {
  const [first, second] = tokensOf(code)
  const isMethod = first !== "function" && first !== "(" && second !== "=>"
  return isMethod ? `Object.values({ ${code} })[0]` : code
}
