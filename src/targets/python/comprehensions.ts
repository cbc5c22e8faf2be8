/**
 * Comprehensions and generators, as far as their first `for`. The element is read as a draft, in which a name that is
 * not in scope is `Any`. A blank stands for the clauses, which `rereading/` puts in its place.
 */
import { lexeme, operand, sequence, type Syntax, tight, unsearched } from "../../inhabitation/syntax.ts"
import { compileLexeme, type LexemeState } from "../../mask/lexeme.ts"
import { binding } from "../shared/binders.ts"
import type { Notation } from "../shared/notation.ts"
import type { Expecting, Form } from "../shared/table.ts"
import { alternativesOf, anyType, isNamed } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { CONDITIONAL } from "./levels.ts"
import { ANY_ITEMS } from "./rules.ts"
import { QUOTES } from "./strings.ts"

/** A form binds this name to say that its operands are drafts. */
export const DRAFT = "<draft>"

/** No text can hold it. It is long, so that a search prefers any other way to finish. */
export const BLANK: string = "\x01".repeat(64)

/** After any value, this gives items of type `Any`. So a text can be finished whatever the element does with them. */
export const TO_ANY_ITEMS = ".__dict__.values()"

let blank: LexemeState | undefined

/** A comprehension in its brackets. With two elements it is a dict's. */
export function comprehension(
  open: string,
  elements: readonly Type[],
  close: string,
  lead: typeof sequence = unsearched,
): Syntax {
  const drafts = elements.flatMap((element) => [":", operand(element, CONDITIONAL)]).slice(1)
  const clauses = tight(lexeme("clauses", (blank ??= compileLexeme([BLANK])), BLANK))
  return sequence(binding(open, DRAFT, anyType), lead(...drafts), "for", clauses, close)
}

export function comprehensions(n: Notation): Form[] {
  const form = (open: string, elements: string, close: string, result: string, notIn: readonly string[]) =>
    n.form("construction", `${open}_ for`, [comprehension(open, n.all(elements), close)], result, {
      isRedundant: true,
      notIn,
    })
  return [
    form("[", "T", "]", "list[T]", []),
    form("{", "T", "}", "set[T]", QUOTES),
    form("{", "K; V", "}", "dict[K, V]", QUOTES),
    n.form("method", TO_ANY_ITEMS, [TO_ANY_ITEMS], ANY_ITEMS, { left: "S" }),
  ]
}

/** Only where a generator is expected, or else any name could follow any parenthesis. */
export function generators(n: Notation): Expecting {
  // No other form shares this parenthesis, so a search must be able to go on from it.
  const syntax = [comprehension("(", n.all("T"), ")", sequence)]
  const forms = [n.form("construction", "(_ for", syntax, "Generator[T, None, None]", { isRedundant: true })]
  return (expected, typer) =>
    alternativesOf(typer.scope.resolve(expected)).some((part) =>
      isNamed(part, "Iterable", "Iterator", "Generator"),
    )
      ? forms
      : []
}
