/** What mypy learns from a test. */
import { either, many, sequence, unsearched } from "../../inhabitation/syntax.ts"
import { negated, split, tests } from "../shared/flow.ts"
import { bare, type Filter, NO_TEST, type Test } from "../shared/narrowing.ts"
import type { Notation } from "../shared/notation.ts"
import type { Family, Flow, Form } from "../shared/table.ts"
import type { Narrowing, Typer } from "../shared/typer.ts"
import { alternativesOf, anyType, booleanType, nullType, union, unknownType } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { CLOSE } from "./calls.ts"
import { floatType, intType, isDeclaredLiteral, isNone, itemOf, mayBeNone, NONE } from "./rules.ts"

/** Replaces each alternative of a type. If none is left mypy skips the code or invents a class, so the type stays. */
const mapping =
  (replace: (alternative: Type) => readonly Type[], typer: Typer): Filter =>
  (type) => {
    const resolved = typer.scope.resolve(type)
    const parts = alternativesOf(resolved).flatMap(replace)
    if (parts.length === 0 || union(parts) === resolved) return type
    return union(parts) === nullType ? NONE : union(parts)
  }

const keeping = (passes: (alternative: Type) => boolean, typer: Typer): Filter =>
  mapping((part) => (passes(part) ? [part] : []), typer)

const unchanged: Filter = (type) => type

export const notNone = (typer: Typer): Filter => keeping((part) => !isNone(part), typer)

/** Whether a test can tell more of a value of this type. */
export const isWide = (type: Type, typer: Typer): boolean =>
  type === unknownType || typer.scope.resolve(type).kind === "union"

export const narrowing: Narrowing = {
  applies: (type, typer) =>
    isWide(type, typer) ||
    typer.membersOf(typer.scope.resolve(type)).some(({ children }) => isWide(children[0]!, typer)),
  truthy: (type, typer) => notNone(typer)(type),
  falsy: unchanged,
}

/** What is known of an operand that is equal to a value of a type. */
function equalTo(operand: Type, other: Type, symbol: string, typer: Typer): Test {
  if (other === NONE) return split(operand, keeping(isNone, typer), notNone(typer), typer)
  if (symbol.startsWith("is") || other === anyType || other === unknownType || mayBeNone(other, typer))
    return NO_TEST
  if (!isDeclaredLiteral(other)) return split(operand, notNone(typer), unchanged, typer)
  const maybe = keeping((part) => part === other || !(isNone(part) || isDeclaredLiteral(part)), typer)
  return split(
    operand,
    maybe,
    keeping((part) => part !== other, typer),
    typer,
  )
}

/** `==`, `is` and their negations. */
export function comparison(symbol: string): Flow {
  return tests(([left, right], typer) => {
    const one = equalTo(left!, bare(right!), symbol, typer)
    const test = one.whenTrue.length > 0 ? one : equalTo(right!, bare(left!), symbol, typer)
    return symbol === "!=" || symbol === "is not" ? negated(test) : test
  })
}

/** `in` and `not in`. */
export function membership(symbol: string): Flow {
  return tests(([item, container], typer) => {
    const held = itemOf(bare(container!), typer)
    const test = held && held !== NONE ? equalTo(item!, typer.widen(held), "==", typer) : NO_TEST
    return symbol === "in" ? test : negated(test)
  })
}

/** The built-in classes that `isinstance` may name, with the type of their instances. */
export const CLASSES: Readonly<Record<string, string>> = {
  bool: "bool",
  int: "int",
  float: "float",
  complex: "complex",
  str: "str",
  bytes: "bytes",
  list: "list[Any]",
  dict: "dict[Any, Any]",
  set: "set[Any]",
  frozenset: "frozenset[Any]",
  tuple: "tuple[Any, ...]",
}

export const isInstance = (type: Type, of: Type, typer: Typer): boolean =>
  typer.views(type).some(({ kind, name }) => kind === of.kind && name === of.name)

/** What is left of a type for the instances of some classes. */
export function instancesOf(classes: readonly Type[], typer: Typer): Filter {
  return mapping((part) => {
    if (classes.some((each) => isInstance(part, each, typer))) return [part]
    // A `float` may be an `int`. The type arguments of a narrower container are left to the wider one.
    const narrower = classes.filter(
      (each) =>
        isInstance(each, part, typer) || part === unknownType || (part === floatType && each === intType),
    )
    return narrower.length > 0 && part.children.length > 0 ? [part] : narrower
  }, typer)
}

function isinstance(n: Notation, classes: Form["syntax"][number], given: readonly Type[] = []): Form {
  const flow = tests(([subject, ...named], typer) => {
    const all = [...given, ...named]
    const others = keeping((part) => !all.some((each) => isInstance(part, each, typer)), typer)
    return split(subject!, instancesOf(all, typer), others, typer)
  })
  const syntax = ["isinstance", "(", n.arg("S"), ",", classes, CLOSE]
  return n.form("application", "isinstance(", syntax, () => booleanType, {
    flow,
    gives: booleanType,
    isRedundant: true,
  })
}

export function instanceTest(n: Notation): Form {
  const one = n.token("class", Object.entries(CLASSES))
  return isinstance(n, either(sequence(one, many("|", one)), unsearched("(", one, many(",", one), CLOSE)))
}

/** Whether a type is a class of the caller's, which its name alone stands for. */
export const isOwnClass = (type: Type, typer: Typer): boolean =>
  type.kind === "named" &&
  type.children.length === 0 &&
  typer.scope.resolve(type) === type &&
  typer.membersOf(type).length > 0

export function ownInstanceTests(n: Notation): Family {
  return (type, typer) => (isOwnClass(type, typer) ? [isinstance(n, type.name, [type])] : [])
}
