/** TypeScript under `--strict`, and JavaScript as tsc checks it, which is the same without the syntax for types. */
import type { Spacing } from "../../inhabitation/spacer.ts"
import { hasFlexible, isContextual } from "../shared/flexible.ts"
import { bare } from "../shared/narrowing.ts"
import { oneForEachResult, redundant } from "../shared/redundancy.ts"
import type { Accessor, Family, Form, LanguageTable } from "../shared/table.ts"
import {
  booleanType,
  isNamed,
  isOperator,
  neverType,
  objectType,
  undefinedType,
  unknownType,
  voidType,
} from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import type { Typer } from "../shared/typer.ts"
import { annotations, TYPE_MODE } from "./annotations.ts"
import { rebuilt, UNDECIDED } from "./fresh.ts"
import { functions } from "./functions.ts"
import { generics, promises } from "./generics.ts"
import { GLOBALS, MEMBERS, OPTIONS, SEARCHED_GLOBALS } from "./library.ts"
import { expectedLiterals, literals, mentionedLiterals } from "./literals.ts"
import { narrowing } from "./narrowing.ts"
import { notation } from "./notation.ts"
import { objectLiterals, typedObjects } from "./objects.ts"
import { operators } from "./operators.ts"
import { KEYWORDS } from "./patterns.ts"
import { isElement, isReference } from "./references.ts"
import * as rules from "./rules.ts"
import { expectsStatements, isStatements, statements } from "./statements.ts"
import { fieldsOf, keyedBy, ownForms, views } from "./views.ts"
import { unknown } from "./unknown.ts"

/** A line that ends in one of these ends its statement too. */
const ENDS_LINE = /^(?:return|throw|async|<line end>)$/
const OPENER = /^(?:[-+*/%&|^<>=?:,;([{]+|!==?|else|<(?:else|\{)>)$|[([]$/
/** The words of TypeScript's own must be on the line of their operand. */
const AFTER_OPERAND = /^(?!(?:!|as|satisfies|<is>)$)/
const AFTER_TYPE = /^[)\]},;]?$/

const SPACING: Spacing = {
  gap: " {1,2}",
  fusing: ["++", "--", "//", "/*", "!=", "</", "?."],
  mayBreak: ({ last, mode }) =>
    mode === TYPE_MODE ? AFTER_TYPE : !ENDS_LINE.test(last) && (OPENER.test(last) || AFTER_OPERAND),
}

/** An element may be missing whatever its type says, so people write `xs[0]?.name`, and the same of other objects. */
function mayChain(noted: Type, typer: Typer): boolean {
  const type = bare(noted)
  if (!isElement(noted) && (!isReference(noted) || type.kind === "primitive")) return false
  // The result gets an `undefined` that tsc does not give it, which would let a promise or a function be a condition.
  const parts = typer.partsOf([type, ...fieldsOf(type, typer)])
  return !parts.some((part) => rules.isSuspect(part, typer) || isNamed(part, "Response"))
}

const OPTIONAL_CHAIN: Accessor = {
  symbol: "?.",

  target: (type, typer, noted) =>
    rules.present(type, typer) ?? (noted && mayChain(noted, typer) ? type : undefined),
  wrap: (type, typer) => rules.unionOf([type, undefinedType], typer),
  shortCircuits: true,
  reachesBrackets: true,
}

const fits: NonNullable<LanguageTable["fits"]> = (from, to, typer) => {
  if (expectsStatements(to)) return isStatements(from)
  // A literal that has a type only where that is expected must at least fit with it.
  const typed = hasFlexible(from)
    ? rebuilt(from, (part) => (isContextual(part) ? childAt(part) : part))
    : from
  return typed === from || typer.fits(typed, to) ? undefined : false
}

/** Not every operator takes a name that tests have left no type, and `[]` takes no element. */
const passes: NonNullable<LanguageTable["passes"]> = (from, to) =>
  to === UNDECIDED ? false : from === neverType ? to === neverType || to === unknownType : undefined

const outsideTypes = (forms: readonly Form[]): Form[] =>
  forms.map((form) => (form.onlyIn ? form : { ...form, notIn: [TYPE_MODE] }))

const hasFunction = ({ description }: Form): boolean => description?.includes("=>") ?? false

export function typescript(language: "typescript" | "javascript"): LanguageTable {
  const n = notation()
  const isTyped = language === "typescript"
  const typed = isTyped ? annotations(n) : { forms: [], families: [] }
  const objects = typedObjects(n)
  const options = new Set(OPTIONS.map((text) => n.type(text)))
  const families: Family[] = [mentionedLiterals(n, isTyped), objects, keyedBy(n), ...typed.families]
  const members = Object.entries(MEMBERS).flatMap(([receiver, signatures]) => n.members(receiver, signatures))
  return {
    spacing: SPACING,
    keywords: KEYWORDS,
    unknown,
    basics: [...n.all("number; string; boolean"), rules.TYPE_NAMES],
    forms: outsideTypes([
      ...literals(n, isTyped),
      ...objectLiterals(n, isTyped),
      ...operators(n),
      ...n.globals(SEARCHED_GLOBALS),
      ...redundant(n.globals(GLOBALS)),
      ...oneForEachResult(members.map((form) => ({ ...form, isRedundant: hasFunction(form) }))),
      ...generics(n),
      ...typed.forms,
    ]),
    families: families.map((family) => (type, typer) => outsideTypes(family(type, typer))),
    ownForms: ownForms(n),
    accessors: [OPTIONAL_CHAIN],
    expecting: [
      functions(n, isTyped),
      statements(n, isTyped),
      promises(n),
      expectedLiterals(n),
      (expected, typer) => (options.has(expected) ? objects(expected, typer) : []),
    ],
    narrowing,
    hidesMembers: true,
    classesAreValues: true,
    isTargetTyped: true,
    isCovariant: true,
    keepsArgumentsApart: true,
    undecided: UNDECIDED,
    takesAnyExample: (wanted) => wanted === unknownType || wanted === objectType,
    discards: (result) => result === voidType,
    nameType: (type, typer) => (type.kind === "constant" ? type : rules.regular(type, typer)),
    inferred: (type) => (isOperator(type, "is") ? booleanType : type),
    fits,
    passes,
    join: rules.join,
    views,
  }
}
