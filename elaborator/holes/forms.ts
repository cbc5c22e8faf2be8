/** Masks for the holes of a language that is not ours, from a table of its forms. */
import * as notation from "../../src/framework/notation.ts"
import { primitive } from "../../src/framework/primitive.ts"
import { type Node, node } from "../../src/framework/tree.ts"
import { Graph } from "../../src/inhabitation/graph.ts"
import { type Problem, TypedRecognizer } from "../../src/inhabitation/recognizer.ts"
import { Scope } from "../../src/inhabitation/scope.ts"
import { pairsIn } from "../../src/inhabitation/spacer.ts"
import { compileLexeme } from "../../src/mask/lexeme.ts"
import type { Recognizer } from "../../src/mask/recognizer.ts"
import type { Polytype, UType } from "../../src/solver/index.ts"
import { ConstructDialect } from "./construct-dialect.ts"
import type { Run } from "./rules.ts"
import { isSkolem } from "./skolems.ts"
import { type Judgement, rowOf, type Term, Terms } from "./terms.ts"
import { Translation } from "./translation.ts"
import { unified } from "./unify.ts"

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

/** Turns the table's precedences, which may be any numbers, into positive ones. */
function levelsOf(forms: readonly Form[]): (precedence: number) => number {
  const stated = forms.flatMap((form) =>
    [form, ...operandsOf(form.syntax)].map(({ precedence }) => precedence),
  )
  const ranked = [...new Set(stated)].filter((each) => each !== undefined).sort((a, b) => a - b)
  if (ranked.some(Number.isNaN)) throw new RangeError("a precedence is not a number")
  return (precedence) => (precedence === Infinity ? Infinity : ranked.indexOf(precedence) + 1)
}

const SORT = "term"

const NAME = primitive({
  sort: SORT,
  tag: "Name",
  doc: "",
  children: [{ name: "name", form: "data", data: { kind: "label" }, omittable: false, fallback: undefined }],
  rule: (t, self, name) => t.equiv(self, t.lookup(String(name))),
})

/** A construct whose rule is a signature: its result, and then its operands. */
function constructOf(
  pattern: string,
  precedence: number,
  parts: readonly notation.Notation[],
  signature: Judgement,
): notation.Construct {
  const operands = parts.filter(({ kind }) => kind === "term")
  const typed = primitive({
    sort: SORT,
    tag: "Form",
    doc: "",
    children: operands.map(
      (_, at) => ({ name: `operand${at}`, form: "one", sort: SORT, omittable: false }) as const,
    ),
    rule: (t, self, ...children) =>
      (t as Run).instantiate(signature).forEach((type, at) => t.equiv([self, ...children][at]!, type)),
  })
  const tree = (values: readonly unknown[]): Node =>
    node(
      typed,
      values.filter((_, at) => parts[at]!.kind === "term"),
    )
  return {
    sort: SORT,
    pattern,
    description: pattern,
    precedence,
    notation: notation.mapped(notation.sequence(...parts), tree),
  }
}

function pose({ goal, bindings, forms, literals = [], reserved = [] }: FormProblem): Problem<Judgement> {
  const levelOf = levelsOf(forms)
  /** The level of each of the program's variables. */
  const levels = new Map<Term, number>()
  const terms = new Terms(false)
  const translation = new Translation(terms, (limit, type) => {
    const term = terms.variable(-1 - levels.size, limit)
    levels.set(term, levelIn(type))
    return term
  })
  const aim = translation.schemeOf([goal], [])
  const names = Array.from(bindings, ([name, given]) => {
    const { type, quantified } = "quantified" in given ? given : { type: given, quantified: [] }
    return { namespace: "variable", name, type: translation.schemeOf([type], quantified) }
  })

  // A signature is quantified over every variable that the goal and the bindings do not have, so those come first.
  const signatureOf = (types: readonly UType[]) => translation.schemeOf(types)
  const constructs = [
    {
      sort: SORT,
      pattern: "<name>",
      description: "a name",
      precedence: Infinity,
      notation: notation.mapped(notation.name("variable"), (text) => node(NAME, [text])),
    },
    ...literals.map(({ pattern, type }) => {
      const automaton = compileLexeme([pattern])
      return constructOf(
        pattern,
        Infinity,
        [notation.literal("literal", () => automaton, "")],
        signatureOf([type]),
      )
    }),
    ...forms.map(({ syntax, precedence = Infinity, type }) => {
      const parts = syntax.map((piece) =>
        typeof piece === "string"
          ? notation.word(piece)
          : notation.term(SORT, levelOf(piece.precedence ?? -Infinity)),
      )
      return constructOf(
        wordsOf(syntax).join(" "),
        levelOf(precedence),
        parts,
        signatureOf([type, ...operandsOf(syntax).map((each) => each.type)]),
      )
    }),
  ]

  const fusing = pairsIn([...forms.flatMap(({ syntax }) => wordsOf(syntax)), ...reserved]).filter(
    (pair) => !/\w/.test(pair),
  )
  const rulebook = {
    terms,
    written: new Map(),
    polymorphism: { definers: new Set<never>(), annotationSorts: new Set<never>() },
  }
  const dialect = new ConstructDialect(constructs, { gap: "[ \n]{1,12}", fusing }, (name) => [name], rulebook)

  const deepestRigid = (term: Term): number => {
    const parts = new Set([term])
    for (const part of parts) for (const inner of rowOf(part)?.parts ?? []) parts.add(inner)
    return Math.max(
      ...Array.from(parts, (part) =>
        part.kind === "shape" && isSkolem(part.head) ? levelIn(translation.sourceOf(part)) : 0,
      ),
    )
  }
  /** No rigid variable may leave its level. */
  const accepts = (type: Judgement): boolean => {
    const assumptions = unified(terms, type, aim)?.derivation.conclude([])?.assumptions
    return (
      assumptions?.every(
        (term, at) => at % 2 === 0 || deepestRigid(term) <= levels.get(assumptions[at - 1]!)!,
      ) ?? false
    )
  }
  return {
    graph: new Graph(dialect).inMode(SORT),
    scope: new Scope(dialect, () => names, { starts: [dialect], followers: [], owns: () => true }),
    exact: !translation.isCut,
    goal: { aim, accepts },
  }
}

const levelIn = (type: UType | undefined): number => (type && "level" in type ? (type.level ?? 0) : 0)
