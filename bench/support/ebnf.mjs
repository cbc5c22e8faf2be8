import { RegExpParser } from "@eslint-community/regexpp"
import { reachableFrom } from "../../dist/src/grammar/load/analysis.js"

const sequence = (elements) => elements.map(regexEbnf).join(" ") || '""'

function regexEbnf(node) {
  if (node.alternatives) return `(${node.alternatives.map(({ elements }) => sequence(elements)).join(" | ")})`
  if (node.type === "Quantifier") return regexEbnf(node.element) + node.raw.slice(node.element.raw.length)
  if (node.type === "Character") return JSON.stringify(String.fromCodePoint(node.value))
  return node.raw.replaceAll("\\/", "/")
}

/** A grammar's productions without its rules, in XGrammar's notation. Blanks may come before any terminal. */
export function ebnfOf({ root, skipsBlanks }) {
  const blanks = skipsBlanks ? "blanks " : ""
  function symbolEbnf({ kind, name, source, isLiteral }) {
    if (kind === "nonterminal") return name
    return (
      blanks +
      (isLiteral ? JSON.stringify(source) : regexEbnf(new RegExpParser().parsePattern(source.slice(1, -1))))
    )
  }
  const rules = [...new Set([root, ...reachableFrom(root)])].map(({ name, productions }) => {
    const alternatives = productions.map(
      ({ parts }) => parts.map(({ symbol }) => symbolEbnf(symbol)).join(" ") || '""',
    )
    return `${name} ::= ${alternatives.join(" | ")}`
  })
  return [`root ::= ${root.name} ${blanks}`, String.raw`blanks ::= [ \t\n]*`, ...rules].join("\n")
}
