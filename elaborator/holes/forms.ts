/** Masks for the holes of a language that is not ours, from a table of its forms. */
import {
  ATOM,
  constantTyping,
  type Continuation,
  continued,
  type Dialect,
  type Edge,
  pairsIn,
} from "../../src/inhabitation/engine/dialect.ts"
import { type Problem, TypedRecognizer } from "../../src/inhabitation/engine/recognizer.ts"
import { lexeme, operand, spell, type Syntax } from "../../src/inhabitation/engine/syntax.ts"
import { compileLexeme } from "../../src/mask/lexeme.ts"
import type { Recognizer } from "../../src/mask/recognizer.ts"
import type { Polytype, UType } from "../../src/solver/index.ts"
import { PolymorphicScope } from "./polymorphic-scope.ts"
import { SignatureTyping } from "./signature-typing.ts"
import type { Judgement } from "./terms.ts"

/** A place for an expression in a form. */
export interface Operand {
  readonly type: UType
  /** The least precedence that the expression may have. By default any will do; `Infinity` asks for an atom. */
  readonly precedence?: number
}

/**
 * One way to write an expression, with its signature. A type variable or open variant in it is new at each
 * use, unless it is one of the goal's or the bindings'.
 */
export interface Form {
  /** Its words and operands, in order. Spaces may stand between them, and must between letters or digits. */
  readonly syntax: readonly (string | Operand)[]
  /** Higher binds tighter. By default the form is an atom, as names and literals are. */
  readonly precedence?: number
  readonly type: UType
}

/** Texts that all have one type. */
export interface Literal {
  /** A regular expression, in the syntax of JavaScript's `u` mode, for the whole text. */
  readonly pattern: string
  readonly type: UType
}

/** A hole in a language of one's own. Read its types with one reifier, so that they share their variables. */
export interface FormProblem {
  readonly goal: UType
  /** The names in scope. What a text decides of a variable that is not quantified holds in all of it. */
  readonly bindings: ReadonlyMap<string, UType | Polytype>
  readonly forms: readonly Form[]
  readonly literals?: readonly Literal[]
  /** Symbols that no form has, such as a comment's opening, which two words must not run together to make. */
  readonly reserved?: readonly string[]
}

/**
 * The expressions of the goal's type that the bindings, forms and literals can make.
 *
 * @throws RangeError for a form or name that cannot be written, and LexemeError for a malformed pattern.
 */
export function formRecognizer(problem: FormProblem): Recognizer {
  const isWord = (text: string): boolean => /^\S+$/.test(text)
  problem.forms.forEach(({ syntax }, index) => {
    const words = wordsOf(syntax)
    if (words.length === 0 && syntax.length < 2)
      throw new RangeError(`form ${index} needs a word or two operands`)
    if (!words.every(isWord))
      throw new RangeError(`form ${index} has a word that is empty or has a space in it`)
  })
  for (const name of problem.bindings.keys()) {
    if (!isWord(name)) throw new RangeError(`the name ${JSON.stringify(name)} is empty or has a space in it`)
  }
  return new TypedRecognizer(() => pose(problem))
}

const wordsOf = (syntax: Form["syntax"]): string[] => syntax.filter((piece) => typeof piece === "string")
const operandsOf = (syntax: Form["syntax"]): Operand[] => syntax.filter((piece) => typeof piece !== "string")

/** Turns the table's precedences, which may be any numbers, into the engine's levels. */
function levelsOf(forms: readonly Form[]): (precedence: number) => number {
  const stated = forms.flatMap((form) =>
    [form, ...operandsOf(form.syntax)].map(({ precedence }) => precedence),
  )
  const ranked = [...new Set(stated)].filter((each) => each !== undefined).sort((a, b) => a - b)
  if (ranked.some(Number.isNaN)) throw new RangeError("a precedence is not a number")
  if (ranked.length >= ATOM) throw new RangeError(`forms may have at most ${ATOM - 1} different precedences`)
  return (precedence) => (precedence === Infinity ? ATOM : ranked.indexOf(precedence) + 1)
}

/** A search for a way to finish gives the program's unknown types at most this many levels of structure. */
const GUESS_LIMIT = 2

const guessesIn = ({ assumptions }: Judgement): number =>
  assumptions.reduce((sum, [variable, term]) => sum + term.height - variable.height, 0)

function edge(
  pattern: string,
  syntax: readonly Syntax[],
  typing: Edge<Judgement>["typing"],
  level = ATOM,
): Edge<Judgement> {
  return {
    kind: "construction",
    pattern,
    description: pattern,
    priority: 0,
    syntax: spell(...syntax),
    typing,
    level,
  }
}

function pose({ goal, bindings, forms, literals = [], reserved = [] }: FormProblem): Problem<Judgement> {
  const scope = new PolymorphicScope(goal, bindings)
  const levelOf = levelsOf(forms)
  const starts = [
    ...Array.from(scope.bindings, ([name, type]) => edge(name, [name], constantTyping(type))),
    ...literals.map(({ pattern, type }) =>
      edge(pattern, [lexeme("literal", compileLexeme([pattern]))], constantTyping(scope.signature([type]))),
    ),
  ]
  const continuations: Continuation<Judgement>[] = []
  for (const { syntax, precedence = Infinity, type } of forms) {
    const signature = scope.signature([type, ...operandsOf(syntax).map((each) => each.type)])
    const typing = new SignatureTyping(scope.terms, signature, false)
    const leastOf = (of: Operand): number => levelOf(of.precedence ?? -Infinity)
    const pieces = syntax.map((piece) =>
      typeof piece === "string" ? piece : operand("operand", leastOf(piece)),
    )
    const edgeOf = (written: readonly Syntax[]) =>
      edge(wordsOf(syntax).join(" "), written, typing, levelOf(precedence))
    const first = syntax[0]!
    if (typeof first === "string") starts.push(edgeOf(pieces))
    else continuations.push({ ...edgeOf(pieces.slice(1)), kind: "binary_op", leftLevel: leastOf(first) })
  }

  const fusing = pairsIn([...forms.flatMap(({ syntax }) => wordsOf(syntax)), ...reserved])
  const dialect: Dialect<Judgement> = {
    starts,
    spacing: { characters: " \n", limit: 12, fusing: fusing.filter((pair) => !/\w/.test(pair)) },
    hasSubtypes: false,
    edgesFrom: (type, level) => continued(continuations, type, level),
    fits: (type, aim) => scope.fits(type, aim),
    size: (type) => scope.heightOf(type),
    // A form such as `::` can grow a type for ever, and so can applying a name whose type is unknown.
    explores: (from, to) =>
      scope.heightOf(to) <= Math.max(scope.heightOf(from), scope.tallest) &&
      guessesIn(to) <= Math.max(guessesIn(from), GUESS_LIMIT),
  }
  return {
    dialect,
    exact: scope.exact,
    goal: { aim: scope.goal, accepts: (type) => scope.fits(type, scope.goal) },
  }
}
