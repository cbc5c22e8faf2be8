import type { BuiltinPrimitive, Namespace, Primitive, Sort } from "../language.ts"
import type { CheckedDefinition, TypedBase, TypedFormat, TypedNode, UType } from "../index.ts"
import type { Prefix } from "../prefix.ts"
import type { HelperInput, Input } from "./runtime/index.ts"

/** What a node does at run time, said to both back ends. Most are put together from `call` and its kin. */
export interface Meaning {
  /** The type of its value, if that is one of the language's. */
  readonly type?: UType | undefined
  /** Prepares it for the interpreter. */
  interpret(interpreter: Interpreter): Run
  /** Writes the statements that it needs, and gives a TypeScript expression for its value. */
  generate(writer: Writer): string
}

/** A meaning, or a typed node, which stands for its own. */
export type Term = Meaning | TypedBase

/** A meaning that is ready to run. The frame holds the variables in scope, and is only to be passed on. */
export type Run = (input: Input, frame: unknown[]) => unknown

/** A variable. Those that meanings bring in for themselves are temporary, and hide none of the user's. */
export interface Name {
  readonly label: string
  readonly namespace?: Namespace | "temporary"
}

/** What a pattern asks of its subject, and the variables that it then binds. */
export interface Matching {
  /** Each is evaluated only if those before it hold. */
  readonly tests: readonly Term[]
  readonly bindings: readonly { readonly name: Name; readonly value: Term; readonly type: UType }[]
}

/** What a pattern means for a subject, which is cheap to evaluate. There is nothing if it cannot match. */
export type PatternMeaning<Pattern = TypedBase> = (
  pattern: Pattern,
  subject: Meaning,
  match: (subpattern: TypedBase, subject: Meaning) => Matching | undefined,
) => Matching | undefined

/** The meaning of each primitive, by sort and tag. */
export type Meanings<P extends Primitive = BuiltinPrimitive> = {
  readonly [S in Sort]?: {
    readonly [N in TypedNode<S, P> as (N & TypedBase)["tag"]]?: S extends "pattern"
      ? PatternMeaning<N>
      : (node: N) => Term
  }
}

/** A meaning for every built-in primitive of a sort. A hole has none. */
export type AllMeanings<S extends Sort> = Omit<Required<Required<Meanings>[S]>, "Hole">

/**
 * A function that `call` can name. Its first argument is the input. The generator copies its text, so it may use
 * only its arguments, globals, and other helpers by their names.
 */
export interface HelperFunction {
  (input: HelperInput, ...args: never[]): unknown
  /** Only a `Helper` has this. */
  readonly run?: undefined
  /** Only a `Helper` has this. */
  readonly source?: undefined
}

/** A helper that is given to each back end apart, for a function whose text cannot stand alone. */
export interface Helper {
  /** The function, for the interpreter. */
  readonly run?: (input: Input, ...args: never[]) => unknown
  /** Its declaration in TypeScript, for the generator. It may name `Input`, `take`, `fail`, `spend` and added helpers. */
  readonly source?: string
}

/** The run-time parts of a language's added primitives and types. */
export interface RuntimeExtension<P extends Primitive = BuiltinPrimitive> {
  readonly meanings?: Meanings<P>
  readonly helpers?: Readonly<Record<string, HelperFunction | Helper>>
  /** The TypeScript type of each added base type or named type, given its arguments'. It must exclude `null`. */
  readonly types?: Readonly<Record<string, (...args: string[]) => string>>
}

/** What is worked out from the whole module before either back end starts. */
export interface Plan {
  /** Whether a node has its meaning from an extension, so that nothing is known of it. */
  isAdded(node: TypedBase): boolean
  prefixOf(format: TypedFormat): Prefix
  /** The states in the table of a choice or a repetition, if it has anything to decide. */
  decisionOf(node: TypedFormat): readonly number[]
  /** The state after a call, if the definition may ask what follows it. */
  followOf(call: TypedFormat): number | undefined
}

/** What a meaning can ask of the interpreter. */
export interface Interpreter {
  /** @internal */
  readonly plan: Plan
  /** Prepares a term, in the present scope. */
  prepare(term: Term): Run
  /** A helper's function. */
  helper(name: string): (...args: unknown[]) => unknown
  /** @internal As `helper`, where a built-in one comes before an added one of its name. */
  builtin(name: string): (...args: unknown[]) => unknown
  /** @internal Runs `body`, and then forgets the variables that it bound. */
  scoped<T>(body: () => T): T
  /** @internal Brings a variable into scope, and gives its place in the frame. */
  bind(name: Name): number
  /** @internal The place in the frame of a variable in scope. */
  lookup(name: Name): number
  /** @internal What a pattern means for a subject. */
  match(pattern: TypedBase, subject: Meaning): Matching | undefined
  /** @internal Runs a definition on a frame that holds its arguments, and then its views. `~index` drops its value. */
  definition(index: number): Run
}

/** Statements, and an expression to be evaluated after them. */
export interface Block {
  readonly lines: readonly string[]
  readonly code: string
}

/** What a meaning can ask of the generator. Generated code has the `Input` in scope as `input`. */
export interface Writer {
  /** @internal */
  readonly plan: Plan
  /** Writes a term's statements and gives its expression. Its result is called `name` if it needs a name. */
  write(term: Term, name?: string): string
  /** As `write` for each term, keeping their effects in order. */
  writeAll(terms: readonly Term[]): string[]
  /** Adds a statement. */
  line(statement: string): void
  /** Runs `body` in a scope of its own, and gives its statements without adding them. */
  capture(body: () => string): Block
  /** An identifier that is not in use, by default after what the present result is called. */
  fresh(name?: string): string
  /** Evaluates an expression now, and gives an identifier for its value. */
  hold(code: string, type: UType | undefined, name?: string): string
  /** A type as TypeScript. */
  type(type: UType): string
  /** Puts a helper in the module, and gives its name. */
  helper(name: string): string
  /** @internal As `helper`, where a built-in one comes before an added one of its name. */
  builtin(name: string): string
  /** @internal Runs `body`, and then forgets the variables that it bound. */
  scoped<T>(body: () => T): T
  /** @internal Brings a variable into scope. */
  bind(name: Name, identifier: string): void
  /** @internal The identifier of a variable in scope. */
  lookup(name: Name): string
  /** @internal What a pattern means for a subject. */
  match(pattern: TypedBase, subject: Meaning): Matching | undefined
  /** @internal Declares a constant of the module, once for each expression, and gives its identifier. */
  hoist(name: string, code: string, annotation?: string): string
  /** @internal A definition, under the name of its function. */
  definition(index: number): Pick<CheckedDefinition, "name" | "type" | "tree">
  /** @internal Puts a definition's function in the module. */
  require(index: number): void
  /** @internal Whether TypeScript surely gives an expression its whole type, and not a literal or narrowed one. */
  isExact(code: string): boolean
  /** @internal Notes that TypeScript may from now on narrow what an expression refers to. */
  narrow(code: string): void
  /** @internal Whether this has been asked of a test before, in the same function. */
  isRepeated(test: string): boolean
}
