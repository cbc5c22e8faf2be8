import { voidType } from "./types/forms.ts"
import type { Language, Type } from "./types/index.ts"
import type { Declared } from "./declarations.ts"
import { type Problem, startOf, TypedRecognizer, type TypedState } from "../inhabitation/recognizer.ts"
import type { Recognizer } from "../mask/recognizer.ts"
import { type Reading, readScope, readType } from "./language-scope.ts"
import { rereadingRecognizer, rereadingStart, type RereadingState } from "./python/rereading/state.ts"
import { bare } from "./shared/narrowing.ts"

/** A language, and what an expression in it may use. */
export interface Environment {
  readonly language: Language
  /** The type of each name, as source text. One that is not understood never blocks. */
  readonly bindings?: Readonly<Record<string, string>> | undefined
  readonly declarations?: Declared | undefined
}

/** A place where an expression is to be written. */
export interface Context extends Environment {
  /** The type that the expression must have, as source text. */
  readonly goal: string
}

export function bindingsOf({ language, bindings = {} }: Environment): Map<string, Type> {
  const entries = Object.entries(bindings).filter(([name]) => name !== "")
  const types = new Map<string, Type>()
  for (const [, text] of entries) if (!types.has(text)) types.set(text, readType(language, text))
  return new Map(entries.map(([name, text]) => [name, types.get(text)!]))
}

export function problemOf(reading: Reading, goal: Type): Problem<Type> & Reading {
  const { typer, dialect } = reading
  const starts = dialect.startsFor(goal)
  return {
    ...reading,
    goal: { aim: goal, starts: starts ? [starts] : [], accepts: (type) => typer.fits(bare(type), goal) },
    mayBeEmpty: goal === (typer.table.nothing ?? voidType),
  }
}

/** Reads a context now, so that later changes to it do not matter, and poses its problem as often as asked. */
export function poserOf(context: Context): () => Problem<Type> & Reading {
  const { language, declarations } = context
  const [goal, bindings] = [readType(language, context.goal), bindingsOf(context)]
  return () => problemOf(readScope(language, goal, bindings, declarations), goal)
}

/** Whether a language uses names before it binds them, so that its texts are read again as they close. */
const rereads = ({ typer }: Reading): boolean => typer.language === "python"

/** What is known after some of an expression. */
export type ExpressionState = TypedState<Type> | RereadingState

/** The state before any text. */
export function startFor(problem: Problem<Type> & Reading): ExpressionState | undefined {
  return rereads(problem) ? rereadingStart(problem) : startOf(problem)
}

/** The recognizer of a problem in one of the languages. */
export function recognizerFor(pose: () => Problem<Type> & Reading): Recognizer {
  const posed = [pose()]
  const again = () => posed.pop() ?? pose()
  return rereads(posed[0]!) ? rereadingRecognizer(again) : new TypedRecognizer(again)
}

/**
 * The expressions of a goal type. Give it to `createMatcher` for token masks. It is not `exact` if the goal,
 * a binding or a declaration has a type that is not understood.
 */
export function expressionRecognizer(context: Context): Recognizer {
  return recognizerFor(poserOf(context))
}
