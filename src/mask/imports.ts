import type * as Result from "effect/Result"
import type { LexemeError } from "./lexeme.ts"
import type { Recognizer } from "./recognizer.ts"
import { patternRecognizer } from "./regex-recognizer.ts"

/** What a text may refer to. Listing `math` allows all its members; listing `math.sqrt`, only that one. */
export interface Imports {
  /** Every word that may stand by itself: variables, functions, and keywords such as `true`. */
  readonly names: readonly string[]
  /** Modules, which may be named as `names` are and may also be imported. */
  readonly modules?: readonly string[]
}

/** Each character of a name takes four states, and of a module twenty. */
const STATE_LIMIT = 400_000

/** These load a module, so listing one as a name does not let it stand anywhere else. */
const LOADERS = ["import", "from", "require", "include", "__import__", "use", "using"]

const NON_ASCII = String.raw`\x80-\u{10ffff}`
const NUMBER = String.raw`\d\w*`
const MEMBERS = String.raw`(?:\s*(?:[?!]?\.|::)[a-zA-Z_$${NON_ASCII}][\w$${NON_ASCII}]*)*`
const PUNCTUATION = String.raw`[^\w$"'\x60${NON_ASCII}]`

/** A string in which `$` starts no interpolation, since that could hold any name. */
function stringIn(quote: string): string {
  const plain = String.raw`[^${quote}\\$]|\\.`
  const afterDollar = String.raw`[^${quote}\\$a-zA-Z_{]|\\.`
  return String.raw`${quote}(?:${plain}|\$+(?:${afterDollar}))*\$*${quote}`
}

/** The end of a value, after which a member may be named. */
const CLOSER = String.raw`(?:[)\]}]|${stringIn('"')}|${stringIn("'")}|${stringIn("`")})`

function anyOf(texts: readonly string[]): string {
  const escaped = texts.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"))
  return texts.length > 0 ? `(?:${escaped.join("|")})` : "[]"
}

/**
 * The texts, in any C-like language or Python, that use only the listed names and import only the listed modules.
 * It reads words and not syntax, so it is meant as the `imports` domain of a fusion. Members of a value, numbers
 * and strings are free. It fails if the lists are far too long.
 */
export function importsRecognizer({ names, modules = [] }: Imports): Result.Result<Recognizer, LexemeError> {
  const word = anyOf([...names, ...modules].filter((name) => !LOADERS.includes(name)))
  const path = anyOf(modules.flatMap((module) => [`"${module}"`, `'${module}'`]))
  const load = String.raw`(?:import|require|include|__import__) *\(? *${path}`
  const operand = `(?:(?:${word}|${load}|${NUMBER})${MEMBERS})?(?:${CLOSER}${MEMBERS})*`
  const dotted = anyOf(modules) + MEMBERS
  const imported = String.raw`${dotted}(?:\.\*|::\*|::\{[\w, ]*\}| +as +\w+)?`
  const statement = [
    `(?:import|use|using) +${imported}(?: *, *${imported})*`,
    String.raw`from +${dotted} +import +[\w, *()]+`,
    `import[ {*](?:[ ,{}*]|(?:as|type|${word})[ ,}])*from *${path}`,
  ].join("|")
  // Operands must not touch, or two listed names would make one that is not.
  const piece = String.raw`${operand}(?:${PUNCTUATION}|${CLOSER})|(?:${statement}) *[;\r\n]`
  return patternRecognizer(`(?:${piece})*(?:${operand}|(?:${statement}) *)`, STATE_LIMIT)
}
