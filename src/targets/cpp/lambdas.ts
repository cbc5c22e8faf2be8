/** Lambdas whose body is one expression, with their captures and the types of their parameters. */
import { has, isNamed, isOperator, named, stringType, voidType } from "../types/forms.ts"
import { supertypesOf } from "../types/index.ts"
import { makeType, type Type } from "../types/type.ts"
import {
  before,
  commas,
  either,
  lazily,
  many,
  operand,
  sequence,
  type Syntax,
  unsearched,
  word,
} from "../../inhabitation/syntax.ts"
import { binder, type BoundType, capture } from "../shared/binders.ts"
import type { TypedLexeme } from "../shared/form-typing.ts"
import type { Signature } from "../shared/lambdas.ts"
import type { Form } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { CALLBACK, concept, isAnyConcept, isConcept } from "./concepts.ts"
import { BARE_FUNCTION, pointerTo, qualified, unqualified } from "./spelling.ts"
import { SPELLINGS, spelled } from "./syntax.ts"
import { isCopyable } from "./traits.ts"
import * as values from "./values.ts"

/** The words that matter to a lambda's type are among its operands, as marks. */
const mark = (name: string, ...types: Type[]): Type => makeType("operator", "mark", types, [name])
const [ALL_COPIED, ALL_REFERRED, REFERRED, MUTABLE] = ["=", "&", "&name", "mutable"].map((name) => mark(name))
const isBodyMark = (type: Type): boolean => isOperator(type, "mark") && has(type, "{")

function marked(text: string, type: Type): Syntax {
  const role: TypedLexeme = { id: type.id, types: [type] }
  return word(text, role)
}

const maybe = (...pieces: Syntax[]): Syntax => either(sequence(), unsearched(...pieces))

/** A copy is constant unless the lambda is mutable. */
const copied = (name: Type, operands: readonly Type[], typer: Typer): Type =>
  name !== values.UNCAPTURED && isCopyable(name, typer)
    ? values.lvalue(name, typer, !operands.includes(MUTABLE!))
    : values.UNCAPTURED

/** A capture is not in scope in the later ones. */
const inBody =
  (type: (source: Type, later: readonly Type[], typer: Typer) => Type): BoundType =>
  (_, later, typer) =>
    later.some(isBodyMark) ? type(later[0]!, later, typer) : undefined

function captures(): Syntax {
  const byCopy = unsearched(capture(inBody(copied)))
  const byReference = unsearched(marked("&", REFERRED!), capture(inBody((source) => source)))
  const initialised = sequence(
    binder(inBody((source, later, typer) => copied(values.decayed(source, typer), later, typer))),
    "=",
    operand(concept("Storable")),
  )
  const more = (...ways: Syntax[]) => many(",", either(...ways, initialised))
  return either(
    sequence(marked("&", ALL_REFERRED!), more(byCopy)),
    unsearched(marked("=", ALL_COPIED!), more(byReference)),
    unsearched(either(byCopy, byReference, initialised), more(byCopy, byReference)),
  )
}

const outside: Form["outside"] = (operands, typer) => {
  if (!operands.some(isBodyMark) || operands.includes(ALL_REFERRED!)) return undefined
  return operands.includes(ALL_COPIED!) ? (name) => copied(name, operands, typer) : () => values.UNCAPTURED
}

const areCapturable = (operands: readonly Type[], typer: Typer): boolean =>
  operands
    .slice(0, operands.findIndex(isBodyMark))
    .every(
      (source, at) =>
        source !== values.UNCAPTURED && (operands[at - 1] === REFERRED || isCopyable(source, typer)),
    )

/** The type of the expression that a callee gets for a parameter of its signature. */
export const argumentFor = (parameter: Type, typer: Typer): Type =>
  values.isLvalue(parameter) ? values.lvalue(parameter, typer) : values.valueOf(parameter, typer)

const NUMBERS = SPELLINGS.map(({ type }) => type)
const TEXTS = [stringType, named("std::string_view")]

/** The types that a writer might name for a value. The caller keeps those that it converts to. */
function relatives(value: Type, typer: Typer): Type[] {
  const [first, second] = value.children
  const pairs = isNamed(value, "std::pair")
    ? [unqualified(first!), qualified(first!, ["const"])].map((key) => named("std::pair", [key, second!]))
    : []
  const pointers = value.kind === "pointer" ? [pointerTo(qualified(first!, ["const"]))] : []
  const isOpaque = typer.isOpaque(value)
  const all = new Set([
    ...(value === values.BIT ? [] : [value]),
    ...supertypesOf("cpp", value, typer.scope),
    ...(isOpaque || values.numberOf(value, typer) ? NUMBERS : []),
    ...(isOpaque || values.isText(value) ? TEXTS : []),
    ...pairs,
    ...pointers,
  ])
  return [...all].filter((type) => isNameable(type, typer))
}

/** Whether a name can simply follow the type, as it cannot that of an array or of a pointer to a function. */
const isNameable = (type: Type, typer: Typer): boolean =>
  !isAnyConcept(type) && type !== values.BIT && !/[)\]]$|\b_[A-Z]/.test(typer.print(type))

/** Any of these, of which a search writes only the first. */
const firstOf = ([usual, ...others]: readonly Syntax[]): Syntax =>
  either(usual!, unsearched(either(...others)))

/** One parameter for an argument of a callback. A search writes `auto&& name`, which takes them all. */
function parameter(argument: Type, callback: Type, typer: Typer): Syntax {
  const value = values.valueOf(argument, typer)
  const reference = (type: Type, ...qualifiers: string[]) => makeType("reference", "", [type], qualifiers)
  // A search has no use for one more number, and without a name all their spellings lead to the same phrase.
  const naming = (type: Type) =>
    firstOf(
      type !== argument && values.numberOf(type, typer)
        ? [sequence(), binder(type)]
        : [binder(type), sequence()],
    )
  const declared = (type: Type, ...sigil: string[]): Syntax[] =>
    typer.fits(argument, type) ? [sequence(...sigil, naming(type))] : []
  const constants = (type: Type) => [
    ...declared(qualified(type, ["const"])),
    ...declared(reference(type, "const"), "&"),
  ]
  const declarators = (type: Type, ...others: Syntax[]) => [
    ...declared(type),
    ...others,
    ...constants(type).map((rest) => sequence("const", rest)),
  ]
  const written = (start: Syntax, rests: readonly Syntax[]) =>
    rests.length > 0 ? [sequence(start, firstOf(rests))] : []

  // The twins in `std::ranges` also ask whether a callback takes a variable.
  const isMoved = !values.isLvalue(argument) && !isConcept(callback, "Invoke")
  const types = relatives(value, typer).map((type) => [type, spelled(typer.print(type))] as const)
  const plain = types.flatMap(([type, name]) =>
    written(
      name,
      declarators(
        type,
        ...declared(reference(type), "&"),
        ...(isMoved ? declared(reference(type, "rvalue"), "&&") : []),
      ),
    ),
  )
  // Before a pointer's type, `const` would be said of its target.
  const constant = types.flatMap(([type, name]) =>
    type.kind === "pointer" ? [] : written(name, constants(type)),
  )
  if (value !== values.BIT && !isConcept(callback, "Fold")) {
    const isWhole = value === values.decayed(argument, typer)
    const variable = values.isLvalue(argument) ? [sequence("&", naming(argument))] : []
    plain.unshift(
      ...written("auto", [
        sequence("&&", naming(argument)),
        ...(isWhole ? declarators(value, ...variable) : []),
      ]),
    )
    constant.unshift(...written("auto", isWhole ? constants(value) : []))
  }
  return firstOf([...plain, ...written("const", constant)])
}

/** The block, with what is returned written before it or left to be deduced. */
function block({ parameters, result }: Signature, isExact: boolean, typer: Typer): [Syntax, Syntax] {
  const returning = (type: Type, ...declared: Type[]) =>
    sequence(marked("{", mark("{", ...declared)), "return", operand(type), ";", "}")
  const isDiscarded = result === voidType
  const wanted = isExact ? concept("Exact", result) : isDiscarded ? concept("Item") : result
  const statement = sequence(marked("{", mark("{", voidType)), operand(concept("Statement")), ";", "}")
  const deduced = either(
    ...(isExact && isDiscarded ? [] : [returning(concept("Returned", wanted))]),
    ...(isDiscarded ? [statement] : []),
  )
  const types = [result, ...parameters].map((type) => values.valueOf(type, typer))
  const declared = () =>
    [...new Set([...NUMBERS, ...TEXTS, ...types])]
      .filter((type) => type !== voidType && isNameable(type, typer) && typer.passes(type, wanted))
      .map((type) => sequence(spelled(typer.print(type)), returning(type, type)))
  const trailing: Syntax = (next) =>
    lazily(() => before(firstOf([sequence("auto", deduced), ...declared()]), next))
  return [deduced, firstOf([deduced, sequence("->", trailing)])]
}

export function lambda(signature: Signature, typer: Typer): Form[] {
  const { expected, parameters } = signature
  const own = typer.signatureOf(expected)!
  // Only a lambda with no captures, and just the right types, converts to a pointer.
  const isPointer = own.name === BARE_FUNCTION
  const isSpellable = (type: Type) => isNameable(type, typer)
  if (own.qualifiers.length > 0 || (isPointer && !own.children.every(isSpellable))) return []
  if (isPointer && signature.result.kind === "reference") return []
  const list = parameters.map((type) =>
    isPointer
      ? sequence(spelled(typer.print(type)), binder(type))
      : parameter(argumentFor(type, typer), expected, typer),
  )
  const [plain, full] = block(signature, isPointer, typer)
  const specifiers = sequence(isPointer ? sequence() : maybe(marked("mutable", MUTABLE!)), maybe("noexcept"))
  const rest = sequence("(", commas(list), ")", specifiers, full)
  const introducer = isPointer ? "]" : either(sequence(captures(), "]"), unsearched("]"))
  return [
    signature.lambda(
      "[",
      ["[", introducer, list.length > 0 ? rest : either(plain, unsearched(rest))],
      { level: CALLBACK, outside },
      (body, operands) => {
        const declared = operands.find(isBodyMark)!.children[0]
        return areCapturable(operands, typer) ? (declared ?? values.decayed(body, typer)) : undefined
      },
    ),
  ]
}
