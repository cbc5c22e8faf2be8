/** Delegates, and the lambdas and method groups that convert to them. */
import { ATOM } from "../../inhabitation/dialect.ts"
import { commas, either, name, sequence, unsearched } from "../../inhabitation/syntax.ts"
import { binder, listedLabel } from "../shared/binders.ts"
import { hasFlexible, lambdaType } from "../shared/flexible.ts"
import { lambdas, type Signature } from "../shared/lambdas.ts"
import { bare } from "../shared/narrowing.ts"
import { type Notation, words } from "../shared/notation.ts"
import { readSignature } from "../shared/signatures.ts"
import { braced, statements } from "../shared/statements.ts"
import type { Callable, Expecting, Form } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { booleanType, functionType, has, resultOf, tuple, voidType } from "../types/forms.ts"
import { partsOf } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { INT } from "./constants.ts"
import { METHOD_GROUPS } from "./linq.ts"
import { namedTuple } from "./records.ts"
import { isReference, keepsRepresentation, unconverted } from "./rules.ts"

const DELEGATES: Readonly<Record<string, (first: Type, second: Type) => Type>> = {
  "Predicate/1": (item) => functionType([item], booleanType),
  "Comparison/1": (item) => functionType([item, item], INT),
  "Converter/2": (from, to) => functionType([from], to),
}

/** The library's instance methods whose parameters are just as its signatures say. */
const BOUND =
  /^(Contains(Key|Value)?|Add|Remove|Enqueue|Push|StartsWith|EndsWith|IsSubsetOf|IsSupersetOf|Overlaps|Compare)$/

export function signatureOf({ name: own, children }: Type): Type | undefined {
  return DELEGATES[`${own}/${children.length}`]?.(children[0]!, children[1]!)
}

/** How many functions deep the result of a function is. */
function nestingOf(result: Type, typer: Typer): number {
  const signature = typer.signatureOf(result)
  return signature ? 1 + nestingOf(resultOf(signature), typer) : 0
}

function lambdaForms(n: Notation, { parameters, result, body, lambda }: Signature, typer: Typer): Form[] {
  const names = parameters.map((type) =>
    binder(type, { isFresh: true, firstNumber: 4 * nestingOf(result, typer) }),
  )
  const listed = sequence("(", commas(names), ")")
  const isWritable =
    names.length > 0 && ![...partsOf(tuple(parameters))].some(({ kind }) => kind === "record")
  const typed = (type: Type, at: number) => sequence(words(typer.print(type)), names[at]!)
  const head = sequence(
    either(
      ...(names.length === 1 ? [names[0]!, unsearched(listed)] : [listed]),
      ...(isWritable ? [sequence("(", unsearched(commas(parameters.map(typed))), ")")] : []),
    ),
    "=>",
  )
  const extras = { level: 0 }
  if (result === voidType) {
    const wants = () => [voidType]
    return [
      lambda("=>", [head, body(ATOM)], { ...extras, flow: statements, wants }),
      lambda("=>", [head, "{", body(ATOM), ";", "}"], { ...extras, flow: braced, wants }),
      lambda("=>", [head, "{", "}"], extras, () => voidType),
    ]
  }
  const forms = [lambda("=>", [head, either(body(), unsearched("{", "return", body(), ";", "}"))], extras)]
  // Anywhere else, a tuple with names would let any word follow any parenthesis.
  if (hasFlexible(result)) {
    const { syntax, rule, labels } = namedTuple(n)
    forms.push(
      lambda("=>", [head, unsearched(syntax)], { ...extras, labels }, (_, operands) => rule(operands, typer)),
    )
  }
  return forms
}

export function functions(n: Notation, standard: readonly Form[]): Expecting {
  const groups = METHOD_GROUPS.match(/\S.*/g)!.flatMap((line) => {
    const { names, parameters, result } = readSignature(line)
    return names.map((text) => ({
      text,
      takes: parameters!.map(({ type }) => n.type(type)),
      gives: n.type(result),
    }))
  })
  const standardNames = new Set(standard.map(({ pattern }) => pattern))

  function groupForms({ parameters, result, reference }: Signature, typer: Typer, library: Callable): Form[] {
    const given = (type: Type | undefined) =>
      type && (hasFlexible(result) || keepsRepresentation(bare(type), result, typer)) ? bare(type) : undefined
    const args = parameters.map(unconverted)
    const found = new Map<string, Type | undefined>()
    for (const { text, takes, gives } of groups) {
      const isTaken = takes.length === args.length && takes.every((type, at) => typer.passes(args[at]!, type))
      if (isTaken && !found.has(text)) found.set(text, gives)
    }
    for (const [text, call] of library.functions())
      if (!standardNames.has(`${text}(`) && /^[\w.]+$/.test(text)) found.set(text, call(args))
    const methodsOf = (receiver: Type): Map<string, Type> => {
      if (!isReference(receiver, typer)) return new Map()
      const declared = typer.scope.members(receiver).flatMap((each) => (has(each, "method") ? each.name : []))
      const isPlain = (method: string) =>
        declared.includes(method) || (BOUND.test(method) && args.length === (method === "Compare" ? 2 : 1))
      return new Map(
        [...library.members(receiver)].flatMap(([method, call]) => {
          const type = isPlain(method) && given(call(args))
          return type ? [[method, type] as const] : []
        }),
      )
    }
    return [
      ...[...found].flatMap(([text, type]) =>
        given(type) ? reference(text, [text], () => given(type), { level: 0 }) : [],
      ),
      n.form(
        "construction",
        ".",
        [name(n.type("T")), ".", listedLabel],
        ([receiver, method]) => {
          const type = methodsOf(receiver!).get(method!.name)
          return type && lambdaType(parameters, type)
        },
        { level: 0, isRedundant: true, labels: ([receiver]) => [...methodsOf(receiver!).keys()] },
      ),
    ]
  }

  return lambdas((signature, typer, library) => [
    ...lambdaForms(n, signature, typer),
    ...groupForms(signature, typer, library),
  ])
}
