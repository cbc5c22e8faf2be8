/** Membership, null checks, type tests and casts. */
import { either, sequence, type Syntax } from "../../inhabitation/syntax.ts"
import { type Notation, words } from "../shared/notation.ts"
import { redundant } from "../shared/redundancy.ts"
import type { Form, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { booleanType, nullType, optional, unboundedWildcard } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { CAST, CHECK, ELVIS, IF, INFIX, PREFIX } from "./levels.ts"
import { typedWords } from "./lexemes.ts"
import { EXCEPTIONS } from "./library/notation.ts"
import * as rules from "./rules.ts"
import { instance } from "./smart-casts.ts"

/** The types that any scope may test for, beside those that it mentions. */
export const TESTED_TYPES =
  "Long; Double; Float; Char; Number; Any; List<*>; Set<*>; Map<*, *>; Collection<*>"

/** Written straight after `!!`, `in` and `is` would take one of its marks, so they need their space. */
const spellingsOf = (word: string): string[] => [` ${word}`, `!${word}`]

export const THROW: Syntax = sequence("throw", either(...EXCEPTIONS))

/** What follows `error` or a thrown exception's name. */
export const message = (n: Notation): Syntax => sequence("(", n.arg("String"), ")")

export function checks(n: Notation): Form[] {
  const contains = (left: string, right: string, result: string | Rule, wants?: Form["wants"]) =>
    n.form("binary_op", "in", [either(...spellingsOf("in")), n.arg(right, ELVIS)], result, {
      left,
      leftLevel: ELVIS,
      level: CHECK,
      ...(wants && { wants }),
    })
  const kept: Rule = ([left], typer) => rules.present(left!, typer) ?? rules.ownType(left!, typer)
  const wants: Form["wants"] = ([left], aim, typer) => [rules.present(left!, typer) ?? [], aim ?? []].flat()
  const elvis = (left: string) =>
    n.form("binary_op", "?:", ["?:", n.arg("U", INFIX)], rules.elvis, {
      left,
      leftLevel: ELVIS,
      level: ELVIS,
      wants,
      keeps: rules.present,
    })
  const orFail = (pattern: string, start: Syntax, level: number) =>
    n.form("binary_op", pattern, ["?:", start, message(n)], kept, { left: "Q", leftLevel: ELVIS, level })
  return [
    ...redundant([
      contains("CharSequence", "CharSequence", "Boolean"),
      contains("Char", "CharSequence", "Boolean"),
      contains("Int", "IntArray", "Boolean"),
      contains("S", "U", rules.membership, ([item], _, typer) => rules.containersOf(item!, typer)),
    ]),
    n.form("assertion", "!!", ["!!"], kept, { left: "Q" }),
    elvis("Q"),
    ...redundant([
      n.form("assertion", "!!", ["!!"], kept, { left: "P" }),
      { ...elvis("P"), outside: rules.ruledOut },
      orFail("?: error(", "error", CAST),
      orFail("?: throw", THROW, IF),
    ]),
  ]
}

/** The arguments of a generic type are erased, and cannot be tested. */
const isTestable = (type: Type): boolean => type.children.every((child) => child === unboundedWildcard)

const UNCHECKED_AS = typedWords("as", [["as", booleanType]])

/** `as`, `as?` and `is`. */
export function casts(n: Notation, type: Type, written: string): Form[] {
  if (type === nullType || written.includes("->")) return []
  const applies = (from: Type, typer: Typer) => from !== nullType && rules.areRelated(from, type, typer)
  const cast = (symbol: string, result: Type, leftLevel: number) =>
    n.form(
      "assertion",
      `${symbol.trim()} ${written}`,
      [symbol, words(written)],
      ([from], typer) => (applies(from!, typer) ? result : undefined),
      { left: "S", leftLevel, level: CAST },
    )
  const orElse = n.form(
    "assertion",
    `as? ${written}`,
    ["as?", words(written), "?:", n.arg("U", INFIX)],
    ([from, other], typer) => (rules.areRelated(from!, type, typer) ? typer.join(type, other!) : undefined),
    { left: "S", leftLevel: PREFIX, level: CAST },
  )
  // Any class might implement a collection's interface. As a lexeme of its own, this `as` is never searched.
  const unchecked = n.form("assertion", `as ${written}`, [UNCHECKED_AS, words(written)], type, {
    left: "P",
    leftLevel: PREFIX,
    level: CAST,
  })
  const tests = spellingsOf("is").map((symbol) => ({
    ...cast(symbol, booleanType, ELVIS),
    flow: instance(symbol, type),
  }))
  return [
    cast("as", type, PREFIX),
    ...redundant([
      cast("as?", type.kind === "optional" ? type : optional(type), PREFIX),
      ...(type.kind === "optional" ? [] : [orElse]),
      ...(["list", "set", "map"].includes(type.kind) ? [unchecked] : []),
      ...(isTestable(type) ? tests : []),
    ]),
  ]
}
