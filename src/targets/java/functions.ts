/** Lambdas and method references. */
import { ATOM } from "../../inhabitation/dialect.ts"
import { commas, either, label, name, sequence, type Syntax, unsearched } from "../../inhabitation/syntax.ts"
import { compileLexeme } from "../../mask/lexeme.ts"
import { binder, listedLabel } from "../shared/binders.ts"
import { hasFlexible, lambdaType } from "../shared/flexible.ts"
import { lambdas, type Signature } from "../shared/lambdas.ts"
import { bare } from "../shared/narrowing.ts"
import { type Notation, words } from "../shared/notation.ts"
import { braced, statements } from "../shared/statements.ts"
import type { Call, Callable, Expecting, Form } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { has, isNamed, primitive, resultOf, tuple, voidType } from "../types/forms.ts"
import { partsOf } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { isPrimitive, isReifiable } from "./rules.ts"
import { unboxOf } from "./spelling.ts"

/**
 * A function's level says how much it needs of its context. A reference to an overloaded method needs to be told its
 * arity, and most other functions their parameters' types. An `EXACT` one needs nothing.
 */
export const [OVERLOADED, IMPLICIT, EXACT]: readonly [number, number, number] = [0, 1, ATOM + 3]

/** The library's methods that have no overloads. */
const SOLE =
  /^(length|trim|strip|isEmpty|isBlank|size|name|ordinal|hashCode|[a-z]+Value|get(?!Bytes|Chars)\w*)$/
/** A box has each of these as a static and as an instance method, so that a reference to it is ambiguous. */
const DOUBLED = /^(toString|hashCode|isNaN|isInfinite)$/
/** These are not imported, or have no methods of their own. */
const UNNAMED = ["Serializable", "Cloneable", "RandomAccess", "Closeable", "AutoCloseable", "Appendable"]

type Reference = readonly [text: string, result: Type, level: number]

/** How many functions deep the result of a function is. */
function nestingOf(result: Type, typer: Typer): number {
  const signature = typer.signatureOf(result)
  return signature ? 1 + nestingOf(resultOf(signature), typer) : 0
}

function lambdaForms({ parameters, result, body, lambda }: Signature, typer: Typer): Form[] {
  const names = parameters.map((type) =>
    binder(type, { isFresh: true, firstNumber: 2 * nestingOf(result, typer) }),
  )
  const listed = sequence("(", commas(names), ")")
  const heads: [Syntax, number][] = [
    [names.length === 1 ? either(names[0]!, unsearched(listed)) : listed, IMPLICIT],
  ]
  if (names.length > 0 && ![...partsOf(tuple(parameters))].some(({ kind }) => kind === "union")) {
    const typed = parameters.map((type, at) => sequence(words(typer.print(type)), names[at]!))
    heads.push([sequence("(", unsearched(commas(typed)), ")"), EXACT])
  }
  return heads.flatMap(([head, level]) => {
    const extras = { level, isRedundant: level === EXACT }
    if (result !== voidType)
      return lambda("->", [head, "->", either(body(), unsearched("{", "return", body(), ";", "}"))], extras)
    const wants = () => [voidType]
    return [
      lambda("->", [head, "->", body(ATOM)], { ...extras, flow: statements, wants }),
      lambda("->", [head, "->", "{", body(ATOM), ";", "}"], { ...extras, flow: braced, wants }),
      lambda("->", [head, "->", "{", "}"], extras, () => voidType),
    ]
  })
}

/** Works each thing out once for a type under one set of declarations. */
function byType<Value>(
  make: (type: Type, typer: Typer, library: Callable) => Value,
): (type: Type, typer: Typer, library: Callable) => Value {
  const known = new WeakMap<Callable, Map<Type, Value>>()
  return (type, typer, library) => {
    const own = known.get(library) ?? known.set(library, new Map()).get(library)!
    if (!own.has(type)) own.set(type, make(type, typer, library))
    return own.get(type)!
  }
}

const methodsOf = byType((type, typer, library): ReadonlyMap<string, Call> => {
  const fields = typer.scope.members(type).flatMap((member) => (has(member, "method") ? [] : member.name))
  if (type.kind === "array") fields.push("length")
  return new Map([...library.members(type)].filter(([method]) => !fields.includes(method)))
})

/** `String::length`, where the first parameter is the receiver. */
function unbound([receiver, ...args]: readonly Type[], typer: Typer, library: Callable): Reference[] {
  if (!receiver || isPrimitive(receiver, typer) || typer.isOpaque(receiver)) return []
  return typer.views(receiver).flatMap((view) => {
    if (view.kind === "array" || view.kind === "union" || isNamed(view, ...UNNAMED)) return []
    const owner = typer.print(view).replace(/<.*/, "")
    const declared = typer.scope.members(view).map((member) => member.name)
    return [...methodsOf(view, typer, library)].flatMap(([method, call]): Reference[] => {
      const result = unboxOf(view) && DOUBLED.test(method) ? undefined : call(args)
      const isSole = SOLE.test(method) || declared.includes(method)
      const isExact = view === receiver && view.children.length === 0
      return result
        ? [[`${owner}::${method}`, result, !isSole ? OVERLOADED : isExact ? EXACT : IMPLICIT]]
        : []
    })
  })
}

/** `Integer::parseInt` and `ArrayList::new`. */
function statics(parameters: readonly Type[], library: Callable): Reference[] {
  return [...library.functions()].flatMap(([written, call]): Reference[] => {
    const [, made] = /^new ([\w.]+)(?:<>)?$/.exec(written) ?? []
    const [, owner = made, method = "new"] = /^([\w.]+)\.(\w+)$/.exec(written) ?? []
    const isDoubled = owner === parameters[0]?.name && DOUBLED.test(method)
    // The library's `ofNullable(null)` has no operand.
    if (!owner || isDoubled || (method === "ofNullable" && parameters.length === 0)) return []
    const result = call(parameters)
    return result ? [[`${owner}::${method}`, result, OVERLOADED]] : []
  })
}

const referencesFor = byType(({ children: parameters }, typer, library) => [
  ...unbound(parameters, typer, library),
  ...statics(parameters, library),
])

export function functions(n: Notation, string: Syntax): Expecting {
  const anyName = label(compileLexeme([String.raw`[A-Za-z_]\w*`]))

  function referenceForms(signature: Signature, typer: Typer, library: Callable): Form[] {
    const { expected, parameters, result, reference } = signature
    const [first] = parameters
    const given = (type: Type | undefined) =>
      type &&
      (result === voidType
        ? result
        : hasFlexible(result) || typer.fits(bare(type), result)
          ? bare(type)
          : undefined)
    const named = referencesFor(tuple(parameters), typer, library).flatMap(([text, type, level]) =>
      given(type) ? reference(text, [text], () => given(type), { level }) : [],
    )
    const on = (receiver: Type, method: string) =>
      isPrimitive(receiver, typer)
        ? undefined
        : given(methodsOf(receiver, typer, library).get(method)?.(parameters))
    const bound = (syntax: readonly Syntax[], rule: (operands: readonly Type[]) => Type | undefined): Form =>
      n.form(
        "construction",
        "::",
        syntax,
        (operands) => {
          const type = rule(operands)
          return type && lambdaType(parameters, type)
        },
        {
          level: IMPLICIT,
          isRedundant: true,
          takesUnknown: true,
          labels: ([receiver]) =>
            receiver
              ? [...methodsOf(receiver, typer, library).keys()].filter((method) => on(receiver, method))
              : [],
        },
      )
    const forms = [
      ...named,
      bound([either(name(n.type("T")), string), "::", listedLabel], ([receiver, method]) =>
        on(receiver!, method!.name),
      ),
      bound([name(n.type("Unknown")), "::", anyName], ([receiver]) => receiver),
    ]
    const add = (text: string, syntax: readonly Syntax[], type: Type, level = IMPLICIT) =>
      forms.push(reference(text, syntax, () => type, { level }))
    if (first && typer.isOpaque(first)) add("::", [`${first.name}::`, anyName], first, EXACT)
    if (
      first === primitive("i32") &&
      parameters.length === 1 &&
      result.kind === "array" &&
      isReifiable(result)
    )
      add("::new", [`${typer.print(result)}::new`], result)
    if (isNamed(expected, "Function", "UnaryOperator") && (result === first || isOpen(expected)))
      add("identity", [`${expected.name}.identity`, "(", ")"], first!)
    return forms
  }

  return lambdas((signature, typer, library) => [
    ...lambdaForms(signature, typer),
    ...referenceForms(signature, typer, library),
  ])
}

/** Whether a function's result may be of any subtype. */
const isOpen = (expected: Type): boolean => expected.children.at(-1)!.name === "extends"
