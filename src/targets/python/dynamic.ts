/** What Python lets be written with an `Any`, beside the members, calls and indexes of every language. */
import { either, list, many, type Syntax, unsearched } from "../../inhabitation/syntax.ts"
import type { Notation } from "../shared/notation.ts"
import { asMethods } from "../shared/pieces.ts"
import { redundant } from "../shared/redundancy.ts"
import type { Form, Rule } from "../shared/table.ts"
import { anyType, nullType } from "../types/forms.ts"
import { anyKeywords, CLOSE } from "./calls.ts"
import { comprehension } from "./comprehensions.ts"
import { BIT_AND, BIT_OR, BIT_XOR, COMPARISON, NUMBER, PRODUCT, SHIFT, SUM, UNARY } from "./levels.ts"

const OPERATORS: readonly (readonly [level: number, symbols: string])[] = [
  [PRODUCT, "*, /, //, %"],
  [SUM, "+, -"],
  [SHIFT, "<<, >>"],
  [BIT_AND, "&"],
  [BIT_XOR, "^"],
  [BIT_OR, "|"],
]

const usesNothing: Rule = (operands) => (operands.includes(nullType) ? anyType : undefined)

export function dynamicForms(n: Notation): Form[] {
  const receiver = "Any"
  const call = (...syntax: Syntax[]) => n.form("application", "(", syntax, anyType, { receiver })
  const refused = (open: string, close: string) =>
    n.form("application", open, [open, list(n.arg("Z")), close], usesNothing, {
      receiver,
      refuses: true,
      priority: 1,
    })
  const keywords = anyKeywords(n.arg("object"))
  return redundant([
    ...asMethods([
      ...OPERATORS.flatMap(([level, symbols]) => n.infix(level, symbols, "Any, S: Any")),
      ...n.infix(UNARY, "**", "Any, S: Any", { associativity: "right", leftLevel: NUMBER }),
      ...n.infix(COMPARISON, "<, <=, >, >=", "Any, S: bool", { associativity: "none" }),
    ]),
    call("(", unsearched(keywords)),
    call("(", n.arg("object"), many(",", n.arg("object")), either(CLOSE, unsearched(",", keywords))),
    call(comprehension("(", n.all("object"), ")")),
    refused("(", ")"),
    refused("[", "]"),
  ])
}
