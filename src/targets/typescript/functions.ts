/** Arrow functions, function expressions, and functions that are passed by their names. */
import {
  either,
  lexeme,
  operand,
  operandWithout,
  sequence,
  type Syntax,
  tight,
  unsearched,
} from "../../inhabitation/syntax.ts"
import { wordsLexeme } from "../../mask/words.ts"
import { encode } from "../../inhabitation/witness.ts"
import { binder, mention } from "../shared/binders.ts"
import { hasFlexible, isLambda, lambdaType } from "../shared/flexible.ts"
import { lambdas, type Signature } from "../shared/lambdas.ts"
import { bare, factsIn, MEMBERS_MAY_CHANGE, narrowedBy } from "../shared/narrowing.ts"
import type { Notation } from "../shared/notation.ts"
import type { Callable, Expecting, Flow, Form } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import {
  anyType,
  booleanType,
  has,
  hasRole,
  isNamed,
  isOperator,
  literal,
  named,
  operator,
  parametersOf,
  resultOf,
  stringType,
  union,
  unknownType,
  value,
  voidType,
} from "../types/forms.ts"
import { makeType, type Type } from "../types/type.ts"
import { spelled, typeOperand, written } from "./annotations.ts"
import { unchecked } from "./fresh.ts"
import { GLOBAL_NAMES, PASSED_BY_NAME } from "./library.ts"
import { provenBy } from "./narrowing.ts"
import { Level, STATEMENT } from "./notation.ts"
import { later, pattern } from "./patterns.ts"
import { awaited, partsOf, TYPE_NAMES } from "./rules.ts"
import { blockFor, isStatements, returnedBy } from "./statements.ts"
import { parameterName } from "./type-grammar.ts"
import { heldType } from "./type-operators.ts"

/** Marks among a function's operands: a parameter's annotation, that of the result, `is`, the arrow, and the body's brace. */
const [ANNOTATED, RETURNS, GUARDS, ARROW, BLOCK] = ["annotated", "result", "guards", "arrow", "brace"].map(
  (name) => operator(name),
) as [Type, Type, Type, Type, Type]

const predicate = (type: Type): Type => operator("is", value(parameterName(0)), type)
const promised = (type: Type): Type => named("Promise", [type])

/** Whether a function says what type its first parameter has, which then need not be inferred. */
export const isAnnotated = (lambda: Type): boolean => isLambda(lambda) && has(lambda, "annotated")

/** Whether it makes no difference what a function returns, unless that is a predicate. */
const isIgnored = (result: Type): boolean => result === voidType || result === unknownType

function annotationIn(operands: readonly Type[], mark: Type): Type | undefined {
  return operands.includes(mark) ? operands[operands.indexOf(mark) + 1]?.children[0] : undefined
}

/** Functions that return different types where one is expected are alike. */
function asExpected(returned: Type, expected: Type, typer: Typer): Type | undefined {
  if (hasFlexible(expected)) return unchecked(returned)
  if (isOperator(expected, "is")) return undefined
  return isIgnored(expected) || typer.passes(returned, expected) ? expected : undefined
}

/** The words and marks that all functions share. */
function piecesOf(n: Notation) {
  const mark = (name: string, text: string, type: Type) => n.token(name, [[text, type]])
  return {
    annotated: mark(":", ":", ANNOTATED),
    returns: mark(":", ":", RETURNS),
    guards: mark("is", "is", GUARDS),
    brace: mark("{", String.raw`\{`, BLOCK),
    // No line may end before an arrow.
    arrow: tight(mark("=>", " ?=>", ARROW)),
    arrowAfterType: mark("=>", "=>", ARROW),
  }
}

class Writer {
  private readonly n: Notation
  private readonly pieces: ReturnType<typeof piecesOf>
  private readonly isTyped: boolean
  private readonly signature: Signature
  private readonly typer: Typer

  constructor(n: Notation, pieces: Writer["pieces"], isTyped: boolean, signature: Signature, typer: Typer) {
    this.n = n
    this.pieces = pieces
    this.isTyped = isTyped
    this.signature = signature
    this.typer = typer
  }

  /** `await` is allowed by a mode, which an ordinary function inside an async one ends. */
  forms(): Form[] {
    const { result } = this.signature
    const mayBeAsync =
      hasFlexible(result) ||
      isIgnored(result) ||
      partsOf(result, this.typer).some(({ name }) => name.startsWith("Promise"))
    return [
      this.form(false, undefined, { notIn: ["async"] }),
      this.form(false, "plain", { onlyIn: "async" }),
      ...(mayBeAsync ? [this.form(true, "async", { isRedundant: true })] : []),
    ]
  }

  private form(isAsync: boolean, mode: string | undefined, extras: Partial<Form>): Form {
    const { signature, typer } = this
    const inner = (result: Type) => (isAsync ? union([awaited(result, typer), result]) : result)
    const isOpen =
      hasFlexible(signature.result) ||
      (isIgnored(awaited(signature.result, typer)) && (isAsync || isIgnored(signature.result)))
    const role = isOpen
      ? unknownType
      : isOperator(signature.result, "is")
        ? booleanType
        : inner(signature.result)
    const wants: Form["wants"] = (operands, aim) => {
      const aimed = aim && isOpen ? typer.signatureOf(aim) : undefined
      const outer = aimed && !isIgnored(resultOf(aimed)) ? resultOf(aimed) : undefined
      const [last, declared] = [operands.at(-1), annotationIn(operands, RETURNS) ?? outer]
      if (last === RETURNS)
        return [outer ?? signature.result].filter((type) => !hasFlexible(type)).map(written)
      if (last === GUARDS) return partsOf(signature.parameters[0]!, typer).map(written)
      const body = operands.includes(GUARDS)
        ? booleanType
        : declared && (isAsync ? awaited(declared, typer) : declared)
      return !body || last === ANNOTATED ? [] : [last === BLOCK ? blockFor(body) : body]
    }
    const syntax = later(() => this.syntax(role, mode))
    return signature.lambda(
      isAsync ? "async" : "(",
      isAsync ? ["async", syntax] : [syntax],
      { level: Level.LOOSE, wants, flow: this.flow(isAsync), ...extras },
      (last, operands) =>
        this.returned(isStatements(last) ? returnedBy(last, typer) : last, operands, isAsync),
    )
  }

  private returned(body: Type, operands: readonly Type[], isAsync: boolean): Type | undefined {
    const { typer } = this
    const { parameters, result } = this.signature
    const [guarded, declared] = [annotationIn(operands, GUARDS), annotationIn(operands, RETURNS)]
    if (guarded) {
      if (isAsync || !typer.passes(body, booleanType) || !typer.fits(guarded, parameters[0]!))
        return undefined
      const isKept = result === unknownType || isOperator(result, "is")
      return isKept ? predicate(guarded) : asExpected(booleanType, result, typer)
    }
    const returned = isAsync ? promised(awaited(body, typer)) : body
    if (declared && (!typer.passes(returned, declared) || (isAsync && !isNamed(declared, "Promise"))))
      return undefined
    return asExpected(declared ?? returned, result, typer)
  }

  private flow(isAsync: boolean): Flow {
    const { typer } = this
    const { parameters, result } = this.signature
    return {
      assumes: () => [MEMBERS_MAY_CHANGE],
      result(lambda, operands, _, __, first) {
        if (operands[0] === ANNOTATED && result !== unknownType && result === parameters[0])
          return makeType(lambda.kind, lambda.name, lambda.children, ["annotated"])
        // tsc infers a predicate from a body that is one test of the parameter.
        const body = operands.at(-1)!
        const test =
          result === unknownType && !isAsync && operands.at(-2) === ARROW ? factsIn(body) : undefined
        const isDeclared = operands.includes(RETURNS) || operands.includes(GUARDS)
        if (!test || isDeclared || !first || bare(first) !== parameters[0] || bare(body) !== booleanType)
          return lambda
        const narrowed = (holds: boolean) =>
          bare(narrowedBy(holds ? test.whenTrue : test.whenFalse, first) ?? first)
        const proven = provenBy(narrowed, parameters[0]!, typer)
        return proven ? lambdaType(parameters, predicate(proven)) : lambda
      },
    }
  }

  private syntax(role: Type, mode: string | undefined): Syntax {
    const { n, pieces, isTyped, typer } = this
    const slots = parametersOf(typer.signatureOf(this.signature.expected)!)
    const types = slots.filter((slot) => !hasRole(slot, "this")).map(heldType)
    const block = sequence(pieces.brace, operand(blockFor(role), STATEMENT, mode))
    const body = either(operandWithout(/\{/, role, Level.LOOSE, mode), block)
    const guard = types.length > 0 ? [unsearched(":", mention(), pieces.guards, typeOperand(n))] : []
    const annotation = isTyped ? [unsearched(pieces.returns, typeOperand(n)), ...guard] : []
    const head = sequence("(", this.parameters(types))
    const typedTail = annotation.map((each) => sequence(each, pieces.arrowAfterType, body))
    return either(
      // An arrow is tight, and so it cannot share a point with the colon.
      sequence(head, pieces.arrow, body),
      ...(isTyped ? [unsearched(head, either(...typedTail))] : []),
      ...types.slice(0, 1).map((type) => unsearched(binder(type), pieces.arrow, body)),
      unsearched(
        "function",
        later(() => sequence(head, either(sequence(), ...annotation), block)),
      ),
    )
  }

  /** Any first few parameters, and the closing parenthesis. */
  private parameters([type, ...rest]: readonly Type[]): Syntax {
    const { n, pieces, typer } = this
    if (!type) return ")"
    return later(() => {
      const plain = pattern(type, typer)
      const annotated = [
        sequence(
          plain,
          pieces.annotated,
          later(() => spelled(typer.print(type))),
        ),
        type === anyType
          ? sequence(
              binder((_, [, annotation]) => annotation?.children[0]),
              pieces.annotated,
              typeOperand(n),
            )
          : sequence(binder(anyType), pieces.annotated, "any"),
      ]
      const parameter = this.isTyped ? either(plain, unsearched(either(...annotated))) : plain
      return either(")", unsearched(parameter, either(")", unsearched(",", this.parameters(rest)))))
    })
  }
}

const spellings = new WeakMap<Callable, Syntax>()

/** The library's and the declared functions by their names, all in one lexeme. */
function reference({ parameters, result, reference }: Signature, typer: Typer, library: Callable): Form {
  if (!spellings.has(library)) {
    const names = [...library.functions().keys()].filter(
      (name) => PASSED_BY_NAME.test(name) || !GLOBAL_NAMES.test(name),
    )
    const start = wordsLexeme(names.map(encode))
    const role = { id: start.id, types: names.map((name) => literal(stringType, name)) }
    spellings.set(library, lexeme("function", start, role))
  }
  const returned = (name: string): Type | undefined => {
    const call = library.functions().get(name)!
    // It gets as many of the arguments as it has parameters, and so must take them all.
    for (let count = parameters.length; count >= 0; count--) {
      if (call(parameters.slice(0, count).map(() => anyType))) return call(parameters.slice(0, count))
    }
    return undefined
  }
  return {
    ...reference("<function>", [spellings.get(library)!], () => undefined, { level: Level.LOOSE }),
    result: ([name]) => {
      const own = returned(name!.name)
      const type = own && asExpected(own, result, typer)
      return type && lambdaType(parameters, type)
    },
  }
}

export function functions(n: Notation, isTyped: boolean): Expecting {
  const pieces = piecesOf(n)
  return lambdas((signature, typer, library) => {
    // Another overload's function can be a predicate too, and nobody adds up the names of types.
    const isNeedless = isOperator(signature.result, "is")
      ? hasFlexible(signature.result)
      : signature.result === TYPE_NAMES
    if (isNeedless || has(typer.signatureOf(signature.expected)!, "new")) return []
    return [...new Writer(n, pieces, isTyped, signature, typer).forms(), reference(signature, typer, library)]
  })
}
