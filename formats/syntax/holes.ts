/** How the filling of a hole in a format description is written. */
import { quoteLabel } from "../../src/framework/lexical.ts"
import type { HolePlace, HoleSyntax } from "../../src/framework/specification.ts"
import type { Language } from "../languages.ts"
import { GAP, names } from "./lexemes.ts"
import { keysOf, namespaceOf } from "./notation-calls.ts"
import { constructsOf, fusingPairs } from "./notations.ts"
import { Scanner } from "./scanner.ts"

const POSTFIX_TAGS = ["TupleProj", "RecordProj", "SeqIx"]
const OVERLOADED_TAGS = ["Equal", "ShiftLeft", "ShiftRight"]

export function holeSyntax(language: Language): HoleSyntax {
  return {
    constructs: (keys) => constructsOf(language, keys),
    keysOf: (name, namespace) => keysOf(language, name, namespace),
    spacing: () => ({ gap: GAP, fusing: fusingPairs(language) }),
    spellings: names.write,
    shown: quoteLabel,
    untelling: ["match", ":", "annotated(", "destructure(", "left_fold("],
    namespaceOf,
    enclosed,
    spaced: (filling, sort) => spaced(filling, sort, language),
  }
}

/** Whether a text has a colon outside all brackets. */
function isAnnotated(text: string): boolean {
  const scanner = new Scanner({ name: "", text })
  while (!scanner.atEnd && !(scanner.depth === 0 && scanner.sees(":"))) scanner.skipToken()
  return !scanner.atEnd
}

function enclosed(filling: string, { program, node, before, after }: HolePlace): string {
  const { nodes, parents } = program.numbering
  const parent = nodes[parents[node]!]?.primitive
  const isProjected = parents[node] === node - 1 && POSTFIX_TAGS.includes(parent?.tag ?? "")
  const isGuarded = parents[node] === node - 1 && parent?.tag === "Guard"
  const isOperand =
    isProjected ||
    isGuarded ||
    OVERLOADED_TAGS.includes(parent?.tag ?? "") ||
    (parent?.operators.length ?? 0) > 0
  // The line break that ends a comment has to stay.
  const text = filling.trim() + (/\/\/[^\r\n]*[\r\n]\s*$/.test(filling) ? "\n" : "")
  const needsParentheses =
    (new Scanner({ name: "", text: after }).sees(":") && isAnnotated(text)) ||
    (isOperand && !/^[\p{ID_Continue}.]+$/u.test(text)) ||
    /\p{ID_Continue}$/u.test(before.slice(-2))
  return needsParentheses ? `(${text})` : text
}

/** Puts spaces round the operators that follow an operand, and after commas and colons. */
function spaced(text: string, sort: string, language: Language): string {
  const symbols = language.operators
    .flatMap(({ associativity, symbol }) => (associativity === "prefix" ? [] : symbol))
    .concat("=>", sort === "format" ? "<-" : [])
    .sort((a, b) => b.length - a.length)
    .map((symbol) => symbol.replace(/[\\^$.*+?|]/g, "\\$&"))
  const infix = `(?<=[\\p{ID_Continue})\\]}\`']) ?(${symbols.join("|")}) ?`
  return text.replace(
    new RegExp(`\`[^\`]*\`|'[^']*'|"[^"]*"|${infix}|([,:])(?!\\))`, "gu"),
    (whole, operator?: string, separator?: string) =>
      operator ? ` ${operator} ` : separator ? `${separator} ` : whole,
  )
}
