/** Masks for the holes of a language that is not ours, from a table of its forms. */
import { ATOM, type Edge, nameTyping, type Typing } from "../../src/inhabitation/dialect.ts"
import { Graph } from "../../src/inhabitation/graph.ts"
import { type Problem, TypedRecognizer } from "../../src/inhabitation/recognizer.ts"
import { Scope } from "../../src/inhabitation/scope.ts"
import { pairsIn } from "../../src/inhabitation/spacer.ts"
import { lexeme, name as nameIn, operand, spell, type Syntax } from "../../src/inhabitation/syntax.ts"
import { compileLexeme } from "../../src/mask/lexeme.ts"
import type { Recognizer } from "../../src/mask/recognizer.ts"
import type { Polytype, UType } from "../../src/solver/index.ts"
import { SignatureDialect } from "./signature-dialect.ts"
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

function edge(
  pattern: string,
  syntax: readonly Syntax[],
  typing: Typing<Judgement>,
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
  const fusing = pairsIn([...forms.flatMap(({ syntax }) => wordsOf(syntax)), ...reserved])
  const dialect = new SignatureDialect({
    gap: "[ \n]{1,12}",
    fusing: fusing.filter((pair) => !/\w/.test(pair)),
  })
  const aim = dialect.judge(goal)
  const names = Array.from(bindings, ([name, type]) => ({ namespace: "", name, type: dialect.judge(type) }))
  const levelOf = levelsOf(forms)
  const { starts, continuations } = dialect.sorted(undefined)
  starts.push(edge("<name>", [nameIn("")], nameTyping()))
  for (const { pattern, type } of literals)
    starts.push(edge(pattern, [lexeme("literal", compileLexeme([pattern]))], dialect.typing([type])))
  for (const { syntax, precedence = Infinity, type } of forms) {
    const typing = dialect.typing([type, ...operandsOf(syntax).map((each) => each.type)])
    const leastOf = (of: Operand): number => levelOf(of.precedence ?? -Infinity)
    const pieces = syntax.map((piece) => (typeof piece === "string" ? piece : operand("", leastOf(piece))))
    const edgeOf = (written: readonly Syntax[]) =>
      edge(wordsOf(syntax).join(" "), written, typing, levelOf(precedence))
    const first = syntax[0]!
    if (typeof first === "string") starts.push(edgeOf(pieces))
    else
      continuations.push({
        ...edgeOf(pieces.slice(1)),
        kind: "binary_op",
        leftLevel: leastOf(first),
        leftRole: "",
      })
  }
  const scope = new Scope(dialect, () => names, { starts: [dialect], followers: [], owns: () => true })
  return {
    graph: new Graph(dialect),
    scope,
    exact: dialect.exact,
    goal: { aim, accepts: (type) => dialect.fits(type, aim) },
  }
}
