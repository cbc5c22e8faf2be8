/**
 * The body of a function between braces. A statement is a form whose last operand is the rest of its block, so the
 * names that it binds and what it has tested reach to the closing brace.
 */
import {
  either,
  lexeme,
  many,
  operand,
  operandWithout,
  optional,
  sequence,
  type Syntax,
  unsearched,
} from "../../inhabitation/syntax.ts"
import { compileLexeme } from "../../mask/lexeme.ts"
import { binder, type BoundType } from "../shared/binders.ts"
import { hasFlexible } from "../shared/flexible.ts"
import { testOf } from "../shared/flow.ts"
import type { Extras, Notation } from "../shared/notation.ts"
import type { Expecting, Flow, Form, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import {
  anyType,
  isNamed,
  isOperator,
  neverType,
  operator,
  undefinedType,
  unknownType,
  voidType,
} from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import { typeOperand } from "./annotations.ts"
import { isCondition } from "./narrowing.ts"
import { Level, STATEMENT } from "./notation.ts"
import { itemsOf } from "./patterns.ts"
import { unmarked } from "./references.ts"
import { elementOf, unionOf } from "./rules.ts"
import { heldType } from "./type-operators.ts"
import { fieldsOf } from "./views.ts"

/** What is expected: the rest of a block, the statement after a condition, or that after `else`. Each holds the result's type. */
const PLACES = ["rest of block", "then", "else"] as const
type Place = (typeof PLACES)[number]

export const blockFor = (result: Type): Type => operator("rest of block", result)
export const expectsStatements = (type: Type): boolean => PLACES.some((place) => isOperator(type, place))

/** The type of some statements: what they return, and whether their end can be reached. */
const outcome = (returned: Type, isOpen: boolean): Type => operator(isOpen ? "goes on" : "returns", returned)
const isOpen = (type: Type): boolean => isOperator(type, "goes on")
export const isStatements = (type: Type): boolean => isOpen(type) || isOperator(type, "returns")

const NOTHING = outcome(neverType, true)
const ELSE = operator("else word")

/** What a function with this body returns. */
export function returnedBy(block: Type, typer: Typer): Type {
  if (block === NOTHING) return voidType
  return isOpen(block) ? unionOf([childAt(block), undefinedType], typer) : childAt(block)
}

/** The operands are a condition, its branches with the word `else` between them, and perhaps the rest of the block. */
const branching: Rule = (operands, typer) => {
  const hasElse = operands[2] === ELSE
  const rest = operands[hasElse ? 4 : 2]
  const goesOn = !hasElse || isOpen(operands[1]!) || isOpen(operands[3]!)
  if (!goesOn && rest && rest !== NOTHING) return undefined
  // An `any` among the results would hide the others, each of which is checked by itself.
  const returned = operands.filter(isStatements).map((each) => childAt(each))
  return outcome(
    returned.reduce((one, other) => typer.join(one, other)!),
    goesOn && (!rest || isOpen(rest)),
  )
}

const branches: Flow = {
  admits: (operands, typer) => operands.length > 1 || isCondition(operands[0]!, typer),
  assumes([condition, then, word, otherwise], typer) {
    if (!condition) return []
    const { whenTrue, whenFalse } = testOf(unmarked(condition), typer)
    if (!then) return whenTrue
    if (!isOpen(then) || (word && !otherwise)) return whenFalse
    return otherwise && !isOpen(otherwise) ? whenTrue : []
  },
}

/** A constant's type comes from what follows its name: an annotation if there is one, and the value. */
const declared =
  (part: (type: Type, typer: Typer, name: string) => Type | undefined): BoundType =>
  (_, [first, second], typer, name) => {
    const isAnnotated = first !== undefined && isNamed(first, "Written")
    const value = isAnnotated ? second : first
    if (!value) return undefined
    if (isAnnotated) return typer.passes(value, childAt(first)) ? childAt(first) : null
    return hasFlexible(value) || value === neverType ? null : (part(value, typer, name) ?? null)
  }

/** The longest array pattern in a declaration. */
const ITEM_LIMIT = 5

/** What follows `const`, up to the end of the value. No name may hide another, which an earlier statement may have used. */
function declaration(n: Notation, isTyped: boolean): Syntax {
  const field = binder(
    declared((type, typer, name) => {
      if (type === anyType || typer.isOpaque(type)) return type
      const member = fieldsOf(type, typer).find((each) => each.name === name)
      return member && heldType(member)
    }),
    { isFresh: true },
  )
  const item = (at: number) =>
    binder(
      declared((type, typer) => (itemsOf(type, typer) ? itemsOf(type, typer)![at] : elementOf(type, typer))),
      { isFresh: true },
    )
  const items = (at: number): Syntax =>
    either(
      sequence(item(at), at + 1 < ITEM_LIMIT ? optional(",", items(at + 1)) : sequence()),
      ...(at === 0 ? [unsearched(",", items(1))] : []),
    )
  const annotation = isTyped ? optional(":", typeOperand(n)) : sequence()
  return either(
    sequence(
      binder(
        declared((type) => type),
        { isFresh: true },
      ),
      annotation,
      "=",
      n.arg("unknown"),
    ),
    unsearched("{", field, many(",", field), "}", "=", n.arg("any")),
    unsearched("[", items(0), "]", "=", n.arg("readonly unknown[]")),
  )
}

export function statements(n: Notation, isTyped: boolean): Expecting {
  const lineEnd = lexeme("line end", compileLexeme([String.raw`(?:\r?\n){1,2}[ \t]{0,48}`]))
  const otherwise = n.token("else", [["else", ELSE]])
  const constant = declaration(n, isTyped)
  const effect = operandWithout(/\{/, unknownType, Level.LOOSE)
  const last: Rule = (operands) => (isStatements(operands.at(-1)!) ? operands.at(-1) : NOTHING)

  return (expected) => {
    if (!expectsStatements(expected)) return []
    const result = childAt(expected)
    const statement = (place: Place) => operand(operator(place, result), STATEMENT)
    const rest = statement("rest of block")
    // Without a semicolon, a bracket or an operator on the next line would go on with this statement.
    const restAfterLine = operandWithout(/[^\w}]/, blockFor(result), STATEMENT)
    const form = (pattern: string, syntax: Syntax[], rule: Rule | Type, extras: Extras = {}): Form =>
      n.form("construction", pattern, syntax, rule, {
        level: STATEMENT,
        takesUnknown: true,
        isRedundant: true,
        wants: (operands, aim) => {
          const [only] = operands
          if (operands.length === 1 && isNamed(only!, "Written")) return only!.children
          return only && aim && expectsStatements(aim) ? [aim] : []
        },
        ...extras,
      })
    const exits = (end: Syntax): Form[] => [
      form("return", ["return", operand(result), end], ([value]) => outcome(value!, false), {
        wants: (_, aim) => (aim && expectsStatements(aim) ? aim.children : []),
        isRedundant: false,
      }),
      form("return", ["return", unsearched(end)], outcome(undefinedType, false)),
      form("throw", ["throw", operand(unknownType), end], outcome(neverType, false)),
    ]
    const test = ["if", "(", n.arg("C"), ")", statement("then")]
    const alternative = either(sequence(), unsearched(otherwise, statement("else")))
    if (expected === blockFor(result)) {
      const onward = either("}", sequence(";", rest), unsearched(lineEnd, restAfterLine))
      return [
        form("}", ["}"], () => NOTHING, { isRedundant: false }),
        ...exits(sequence(either(sequence(), unsearched(";")), "}")),
        form("const", ["const", constant, onward], last),
        form("<expression>", [effect, onward], last),
        form("if", [...test, alternative, restAfterLine], branching, { flow: branches }),
      ]
    }
    const end = either(";", unsearched(lineEnd))
    const block: Form["wants"] = (_, aim) => (aim && expectsStatements(aim) ? [aim] : [])
    return [
      form("{", ["{", rest], last, { isRedundant: false, wants: block }),
      ...exits(end),
      form("<expression>", [effect, end], NOTHING),
      // Only here is it plain which `if` a further `else` belongs to.
      ...(isOperator(expected, "else")
        ? [form("if", [...test, alternative], branching, { flow: branches })]
        : []),
    ]
  }
}
