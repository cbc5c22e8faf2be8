import {
  booleanConstant,
  charConstant,
  floatConstant,
  integerConstant,
  isAssignable,
  type Language,
  languages,
  nullType,
  stringConstant,
  type Type,
} from "uvar/types"
import { expect, test } from "vitest"
import { fixtureLines, typeOf } from "./fixtures.ts"

function constantOf(expression: string): Type {
  if (/^-?\d+$/.test(expression)) return integerConstant(BigInt(expression))
  if (expression.startsWith("'")) return charConstant(BigInt(expression.charCodeAt(1)))
  if (expression.startsWith('"')) return stringConstant
  return expression === "true" ? booleanConstant : expression.includes(".") ? floatConstant : nullType
}

const sourceOf = (language: Language, text: string): Type =>
  text.startsWith("= ") ? constantOf(text.slice(2)) : typeOf(language, text)

test.each(languages)("%s agrees with its compiler on every pair but those marked", (language) => {
  const lines = fixtureLines("verdicts", language)
  const rows = lines.filter((line) => !line.startsWith("! ")).map((line) => line.split(/ → ?/))
  const targets = rows.flatMap(([from = ""]) =>
    from.startsWith("= ") ? [] : [{ to: from, target: typeOf(language, from) }],
  )
  const differences = rows.flatMap(([from = "", allowed = ""]) => {
    const source = sourceOf(language, from)
    const accepted = new Set([from, ...allowed.split(" ¦ ")])
    return targets
      .filter(({ to, target }) => isAssignable(language, source, target) !== accepted.has(to))
      .map(({ to }) => `! ${from} → ${to}`)
  })
  expect(targets.length).toBeGreaterThan(30)
  expect(differences).toEqual(lines.filter((line) => line.startsWith("! ")))
})
