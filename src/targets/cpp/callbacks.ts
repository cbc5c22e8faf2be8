/** What may be passed where a function is expected: a lambda, a function object, a name, or a pointer to a member. */
import {
  booleanType,
  field,
  functionType,
  has,
  isNamed,
  named,
  parametersOf,
  primitive,
  resultOf,
  stringType,
} from "../types/forms.ts"
import { isKnown } from "../types/index.ts"
import { childAt, type Type } from "../types/type.ts"
import { either, name, sequence, type Syntax } from "../../inhabitation/syntax.ts"
import { lambdas, type Signature } from "../shared/lambdas.ts"
import { type Notation, words } from "../shared/notation.ts"
import type { Callable, Expecting, Form, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { CALLBACK, concept, isConcept } from "./concepts.ts"
import { argumentFor, lambda } from "./lambdas.ts"
import * as rules from "./rules.ts"
import { BARE_FUNCTION } from "./spelling.ts"
import { spelled } from "./syntax.ts"
import { fieldsOf } from "./traits.ts"
import * as values from "./values.ts"

const [INT, SIZE] = [primitive("i32"), primitive("u64")]
const AS_CALLBACK = { level: CALLBACK }
const CHARACTER_FUNCTIONS = "tolower toupper isalpha isdigit isalnum isspace isupper islower ispunct isxdigit"

/**
 * An algorithm's callback. `Invoke` also takes a pointer to a member. `Fold` is called with its operands in any order,
 * so its parameters cannot be `auto`.
 */
const isCallback = (type: Type): boolean => isConcept(type, "Call", "Invoke", "Fold")

/** The function type of a callback, whose last type argument is its result, or of a parameter that holds a function. */
export function signatureOf(type: Type, typer: Typer): Type | undefined {
  if (isCallback(type)) return functionType(parametersOf(type), resultOf(type))
  if (isConcept(type, "Returned")) return signatureOf(childAt(type), typer)
  if (isConcept(type, "Exact", "Like")) return undefined
  if (values.isLvalue(type) && !values.isConstant(type)) return undefined
  const value = values.valueOf(type, typer)
  const callee = value.kind === "pointer" ? childAt(value) : value
  const isCallee = callee.kind === "function" && (callee.name === BARE_FUNCTION) === (callee !== value)
  return isCallee ? callee : undefined
}

const onNumbers =
  (kind: string): Rule =>
  (operands, typer) =>
    operands.find((operand) => typer.isOpaque(operand)) ??
    (operands.every((operand) => typer.fits(operand, concept(kind)))
      ? rules.arithmetic(operands, typer)
      : undefined)

const added: Rule = (operands, typer) =>
  operands.every((operand) => values.valueOf(operand, typer) === stringType)
    ? stringType
    : onNumbers("Number")(operands, typer)

/** The function objects that take two operands, by their rules. */
const OPERATORS: readonly (readonly [names: string, rule: Rule])[] = [
  ["less greater less_equal greater_equal", rules.ordering],
  ["equal_to not_equal_to", rules.equality],
  ["plus", added],
  ["minus multiplies divides", onNumbers("Number")],
  ["modulus bit_and bit_or bit_xor", onNumbers("Integer")],
]

const MADE = either(sequence("{", "}"), sequence("(", ")"))
const transparent = (own: string): Syntax => sequence(`std::${own}`, either(sequence(), words("<>")), MADE)

function functionObjects({ reference }: Signature, args: readonly Type[], typer: Typer): Form[] {
  if (args.length !== 2 || args.includes(values.BIT)) return []
  const types = [...new Set(args.map((argument) => values.decayed(argument, typer)))].filter((type) =>
    args.every((argument) => typer.fits(argument, type)),
  )
  const ranged = args.every((argument) => typer.fits(argument, concept("Ordered"))) && types.length === 1
  return OPERATORS.flatMap(([names, rule]) =>
    names.split(" ").flatMap((own) => {
      const form = (syntax: Syntax, result: Type | undefined) =>
        result ? [reference(`std::${own}`, [syntax], () => result, AS_CALLBACK)] : []
      const isTest = rule === rules.ordering || rule === rules.equality
      const result = args.find((argument) => typer.isOpaque(argument)) ?? rule(args, typer)
      return [
        ...form(transparent(own), result),
        ...(isTest && ranged ? form(sequence(`std::ranges::${own}`, MADE), rule(args, typer)) : []),
        ...types.flatMap((type) =>
          form(
            sequence(`std::${own}`, "<", spelled(typer.print(type)), ">", MADE),
            rule([type, type], typer) && (isTest ? booleanType : type),
          ),
        ),
      ]
    }),
  )
}

/** `&Person::age`, for a field or for a constant method with no parameters. */
function memberPointers({ reference }: Signature, owner: Type, typer: Typer): Form[] {
  const value = values.valueOf(owner, typer)
  const fields = isNamed(value, "std::pair")
    ? ["first", "second"].map((own, at) => field(own, childAt(value, at)))
    : fieldsOf(value, typer)
  const members = typer.membersOf(value)
  const getters = members.filter(
    ({ name: own, children: [type] }) =>
      type!.kind === "function" &&
      type!.children.length === 1 &&
      has(type!, "const") &&
      members.filter((other) => other.name === own).length === 1,
  )
  const results = [
    ...fields
      .filter((member) => childAt(member).kind !== "reference")
      .map((member) => field(member.name, values.partOf(owner, childAt(member), typer))),
    ...getters.map((member) => field(member.name, resultOf(childAt(member)))),
    ...(value === stringType
      ? [field("size", SIZE), field("length", SIZE), field("empty", booleanType)]
      : []),
  ]
  return results.map((member) =>
    reference(
      `&${typer.print(value)}::${member.name}`,
      ["&", spelled(typer.print(value)), `::${member.name}`],
      () => childAt(member),
      AS_CALLBACK,
    ),
  )
}

/** The functions that have no overloads: the caller's own, and C's on characters. */
function functionNames(
  { reference }: Signature,
  args: readonly Type[],
  typer: Typer,
  library: Callable,
  standard: ReadonlySet<string>,
): Form[] {
  const isDeclared = (own: string) =>
    /^(?!std::)\w+(?:::\w+)*$/.test(own) &&
    !standard.has(`${own}(`) &&
    !isKnown("cpp", named(own), typer.scope) &&
    !library.isOverloaded(own)
  const takesCharacter = args.length === 1 && typer.fits(args[0]!, INT)
  return [
    ...[...library.functions()]
      .filter(([own]) => isDeclared(own))
      .map(([own, call]) => reference(own, [own], () => call(args), AS_CALLBACK)),
    ...(takesCharacter ? CHARACTER_FUNCTIONS.split(" ") : []).map((own) =>
      reference(`::${own}`, [`::${own}`], () => INT, AS_CALLBACK),
    ),
  ]
}

/** A binding that can be called with these arguments. */
function callableBinding(signature: Signature, args: readonly Type[], typer: Typer): Form {
  const form = signature.lambda("<binding>", [name(concept("Item"))], AS_CALLBACK, (binding) => {
    if (typer.isOpaque(binding)) return binding
    const callee = typer.views(binding).find(({ kind }) => kind === "function")
    const taken = callee && parametersOf(callee)
    const isCallable = taken?.length === args.length && args.every((each, at) => typer.fits(each, taken[at]!))
    return isCallable ? resultOf(callee!) : undefined
  })
  return { ...form, isRedundant: true }
}

/** `standard` has the patterns of the table's own forms. */
export function callbacks(standard: ReadonlySet<string>): Expecting {
  return lambdas((signature, typer, library) => {
    const { expected, parameters } = signature
    if (typer.signatureOf(expected)!.name === BARE_FUNCTION) return lambda(signature, typer)
    const args = parameters.map((parameter) => argumentFor(parameter, typer))
    const isInvoked = args.length === 1 && !isConcept(expected, "Call")
    return [
      ...lambda(signature, typer),
      ...functionObjects(signature, args, typer),
      ...functionNames(signature, args, typer, library, standard),
      ...(isInvoked ? memberPointers(signature, args[0]!, typer) : []),
      ...(isCallback(expected) ? [callableBinding(signature, args, typer)] : []),
    ]
  })
}

/** The function objects whose operands only a later argument decides: an `Order` of keys, and a `Sum` of numbers. */
export function transparentObjects(n: Notation): Expecting {
  const ordering = ["less", "greater"].flatMap((own) => [
    transparent(own),
    sequence(`std::ranges::${own}`, MADE),
  ])
  const forms = [
    n.form("construction", "{}", [either(words("{}"), ...ordering)], "Order", AS_CALLBACK),
    n.form(
      "construction",
      "std::plus",
      [either(...["plus", "multiplies"].map(transparent))],
      "Sum",
      AS_CALLBACK,
    ),
  ]
  return (expected) => forms.filter(({ result }) => result === expected)
}
