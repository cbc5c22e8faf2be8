/** Function literals, and functions that are passed by their names. */
import {
  commas,
  either,
  lexeme,
  many,
  name,
  operand,
  sequence,
  type Syntax,
  tight,
  unsearched,
} from "../../inhabitation/syntax.ts"
import { compileLexeme } from "../../mask/lexeme.ts"
import { binder } from "../shared/binders.ts"
import { lambdas } from "../shared/lambdas.ts"
import type { Notation } from "../shared/notation.ts"
import { readSignature } from "../shared/signatures.ts"
import type { Expecting, Family, Form } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import {
  booleanType,
  functionType,
  has,
  hasRole,
  parametersOf,
  resultOf,
  slotType,
  voidType,
} from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import { END_OF_BLOCK, HEADER, NEW_LINE, spelled, wholeList } from "./layout.ts"
import { GLOBALS, linesOf, MEMBERS } from "./library.ts"
import * as rules from "./rules.ts"

const END_OF_STATEMENT = tight(lexeme(";", compileLexeme([`;|${NEW_LINE}`])))

/** Names with their types, which neighbours may share, or the types alone. */
function parameterList(slots: readonly Type[], typer: Typer): Syntax {
  if (slots.length === 0) return sequence()
  const types = slots.map((slot) =>
    hasRole(slot, "rest") ? sequence("...", spelled(slotType(slot), typer)) : spelled(slot, typer),
  )
  const named = slots.map((slot, at) =>
    sequence(
      binder(hasRole(slot, "rest") ? childAt(slot) : slot),
      slots[at + 1] === slot ? either(sequence(), unsearched(types[at]!)) : types[at]!,
    ),
  )
  return either(wholeList(named), unsearched(wholeList(types)))
}

/** A literal whose body is one `return`, after any number of `if`s that return early. With no result, it is one call. */
function literal(signature: Type, typer: Typer): Syntax {
  const result = resultOf(signature)
  const head = sequence("func", "(", parameterList(parametersOf(signature), typer), ")")
  if (result === voidType)
    return sequence(head, "{", either(sequence(), unsearched(operand(rules.STATEMENT))), END_OF_BLOCK)
  const values =
    result.kind === "tuple"
      ? either(commas(result.children.map((each) => operand(each))), unsearched(operand(result)))
      : operand(result)
  const ending = sequence("return", values, END_OF_BLOCK)
  const guard = unsearched("if", operand(booleanType, 0, HEADER), "{", ending, END_OF_STATEMENT)
  return sequence(head, spelled(result, typer), "{", many(guard), ending)
}

/** A way to write a standard function that is not a call. */
type Reference = readonly [pattern: string, syntax: Syntax[]]

/** The standard functions, method values and method expressions, by their types. */
function references(n: Notation): ReadonlyMap<Type, readonly Reference[]> {
  const byType = new Map<Type, Reference[]>()
  const add = (type: Type, reference: Reference) => byType.set(type, [...(byType.get(type) ?? []), reference])
  const functionsIn = (lines: string) =>
    linesOf(lines).flatMap((line) => {
      const { names, parameters, result } = readSignature(line)
      const slots = parameters?.map(({ type, count }) => (count === "any" ? `...${type}` : type))
      return slots ? names.map((each) => [each, n.type(`func(${slots.join(", ")}) ${result}`)] as const) : []
    })
  for (const [each, type] of functionsIn(GLOBALS)) add(type, [each, [each]])
  for (const [receivers, lines] of Object.entries(MEMBERS)) {
    for (const [method, type] of functionsIn(lines)) {
      for (const receiver of n.all(receivers)) {
        // A plain map may be passed as one of these, and has none of its methods.
        if (!["http.Header", "url.Values"].includes(receiver.name))
          add(type, [`.${method}`, [name(receiver), `.${method}`]])
        const expression = `${receiver.name}.${method}`
        if (receiver.kind === "named")
          add(functionType([receiver, ...parametersOf(type)], resultOf(type)), [expression, [expression]])
      }
    }
  }
  return byType
}

/** The generic functions that compare two values, whose type argument may be left to inference. */
function comparisons(n: Notation, signature: Type, typer: Typer): Reference[] {
  const [left, right, ...others] = parametersOf(signature)
  const result = resultOf(signature)
  if (!left || left !== right || others.length > 0 || !n.all("int; bool").includes(result)) return []
  if (left.kind === "list" && rules.isOrdered(childAt(left), typer)) {
    const word = result === booleanType ? "slices.Equal" : "slices.Compare"
    return [[word, [word]]]
  }
  const word = result === booleanType ? "cmp.Less" : "cmp.Compare"
  const argument = either(sequence(), unsearched("[", spelled(left, typer), "]"))
  return rules.isOrdered(left, typer) ? [[word, [word, argument]]] : []
}

/** Go converts no function to another type, so all of these have just the one that is expected. */
export function functions(n: Notation): Expecting {
  let standard: ReturnType<typeof references> | undefined
  return lambdas(({ expected, lambda, reference }, typer, library) => {
    const signature = typer.signatureOf(expected)!
    if (!rules.isDecided(signature)) return []
    const named: Reference[] = [
      ...((standard ??= references(n)).get(signature) ?? []),
      ...comparisons(n, signature, typer),
      ...library.declaredAs(signature).map((each): Reference => [each, [each]]),
    ]
    return [
      lambda("func(", [literal(signature, typer)], { result: signature }),
      ...named.map(([pattern, syntax]) => reference(pattern, syntax, () => undefined, { result: signature })),
    ]
  })
}

/** A literal that is called at once, which is the nearest that Go has to a conditional. */
export function immediateCalls(n: Notation): Family {
  return (type, typer) =>
    rules.isValue(type)
      ? [
          n.form(
            "application",
            `func() ${typer.print(type)}`,
            [literal(functionType([], type), typer), "(", ")"],
            type,
            { isRedundant: true },
          ),
        ]
      : []
}

/** The methods of a declared type, as values. */
export function methodValues(type: Type, typer: Typer): Form[] {
  return (type.kind === "named" ? typer.membersOf(type) : [])
    .filter((member) => has(member, "method"))
    .map((method) => ({
      kind: "property",
      pattern: `.${method.name}`,
      member: method.name,
      syntax: [],
      result: childAt(method),
      isRedundant: true,
    }))
}
