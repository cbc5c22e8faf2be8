/** Closures, and functions that are passed by their paths. */
import { commas, either, operand, sequence, type Syntax } from "../../inhabitation/syntax.ts"
import { isNamed, isOperator, named, primitive, tuple } from "../types/forms.ts"
import { isNumeric } from "../types/numbers.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { hasFlexible } from "../shared/flexible.ts"
import { lambdas, type Signature } from "../shared/lambdas.ts"
import { type Notation, words } from "../shared/notation.ts"
import type { Callable, Expecting, Form, LanguageTable } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { dereferences } from "./assignability.ts"
import { BLOCK } from "./levels.ts"
import { isIrrefutable, isTest } from "./matching.ts"
import { pattern } from "./patterns.ts"
import { maybe, variableName } from "./syntax.ts"
import { unify } from "./unification.ts"
import { BRANCH, hasLiteral, isShared, known, peeled, pinnedAs, somePart, unpinned } from "./values.ts"

const CHAR = primitive("char")

export const calling = (parameters: readonly Type[], result: Type): Type =>
  makeType("function", "FnMut", [...parameters, result])

export const signatureOf: NonNullable<LanguageTable["signatureOf"]> = (type) => {
  if (isNamed(type, "self::CharTest")) return calling([CHAR], primitive("boolean"))
  return isOperator(type, "impl") && childAt(type).kind === "function" ? childAt(type) : undefined
}

const ASCII =
  "is_ascii is_ascii_digit is_ascii_hexdigit is_ascii_alphabetic is_ascii_alphanumeric is_ascii_lowercase is_ascii_uppercase is_ascii_whitespace is_ascii_punctuation to_ascii_lowercase to_ascii_uppercase"

/** A path does not dereference. So these are the methods of each owner that take it by value, and those that borrow it. */
const METHODS: Readonly<Record<string, readonly [byValue: string, borrowing: string]>> = {
  number: [
    "min max abs signum sqrt floor ceil round ln exp sin cos is_nan is_finite is_positive is_negative count_ones is_power_of_two wrapping_add saturating_add checked_add checked_mul",
    "to_string clone cmp partial_cmp total_cmp",
  ],
  char: [
    "is_alphabetic is_alphanumeric is_numeric is_whitespace is_lowercase is_uppercase is_control to_lowercase to_uppercase len_utf8",
    `to_string ${ASCII}`,
  ],
  u8: ["", ASCII],
  str: [
    "",
    "len is_empty trim trim_start trim_end to_string to_owned to_lowercase to_uppercase to_ascii_lowercase to_ascii_uppercase chars bytes lines split_whitespace as_bytes parse",
  ],
  String: ["into_bytes", "len is_empty as_str as_bytes clone to_string to_owned"],
  Vec: ["into_iter", "len is_empty as_slice clone"],
  Option: ["unwrap unwrap_or_default", "is_some is_none as_ref as_deref"],
  Result: ["ok err unwrap", "is_ok is_err"],
  ToString: ["", "to_string"],
  ToOwned: ["", "to_owned"],
  Into: ["into", ""],
}
const OWNERS: Readonly<Record<string, string>> = {
  string: "String",
  list: "Vec",
  optional: "Option",
  result: "Result",
}

/** By the number of parameters. */
const GENERIC_FUNCTIONS = [
  ["String::new", "Vec::new", "HashMap::new", "HashSet::new", "Default::default"],
  ["Some", "Ok", "Err", "Box::new", "String::from", "PathBuf::from", "std::cmp::Reverse"],
  ["std::cmp::min", "std::cmp::max"],
]
const FROM_NUMBERS = ["f64", "f32", "i32", "i64", "u32", "u64", "usize", "char"].map(
  (name) => `${name}::from`,
)
const STANDARD =
  /^(?:std::|[iuf]\d|[iu]size|char::|(?:String|Vec|VecDeque|Hash\w+|BTree\w+|Path|PathBuf|Box|Rc|Arc|Default)::|Some$|Ok$|Err$)/

function paths({ parameters: given, reference }: Signature, typer: Typer, library: Callable): Form[] {
  const parameters = given.map(unpinned)
  const [first, ...others] = parameters
  const path = (name: string, result: () => Type | undefined) =>
    reference(name, [words(name)], () => [result()].map((type) => type && known(type))[0], { level: BLOCK })
  const functions = library.functions()
  const mayCoerce = parameters.some(
    (each) =>
      each.kind === "reference" &&
      (!isShared(each) ||
        childAt(each).kind === "array" ||
        dereferences(childAt(each), typer.scope).length > 0),
  )
  const names = [
    ...(GENERIC_FUNCTIONS[parameters.length] ?? []),
    ...(first && others.length === 0 && first.kind === "primitive" ? FROM_NUMBERS : []),
    ...(mayCoerce ? [] : [...functions.keys()].filter((name) => !STANDARD.test(name))),
  ]
  const forms = names.map((name) => path(name, () => functions.get(name)?.(given)))
  if (!first || others.some((other) => other !== first)) return forms
  const self = peeled(first)
  const owner = OWNERS[self.kind] ?? OWNERS[self.name] ?? (self.kind === "primitive" ? self.name : "")
  const isLiteral = given.some((each, at) => each !== parameters[at])
  const tables = [
    [owner, owner],
    ...(isNumeric(self) ? [[owner, "number"]] : []),
    ...(isLiteral ? [] : ["ToString", "ToOwned", "Into"]).map((trait) => [trait, trait]),
  ]
  const call = (method: string) => () => library.members(first).get(method)?.(others)
  for (const [prefix, table] of tables)
    for (const method of METHODS[table!]?.[isShared(first) ? 1 : 0].match(/\w+/g) ?? [])
      forms.push(path(`${prefix}::${method}`, call(method)))
  return forms
}

const isWritable = (type: Type): boolean =>
  !somePart(type, (part) => part.name.includes("::") || part.kind === "operator" || part.name === "Reverse")

export function closures(n: Notation, parsing: readonly Form[]): Expecting {
  return lambdas((signature, typer, library) => {
    const { expected, parameters, result, body, lambda, reference } = signature
    // Only a closure that captures nothing is a function pointer, and a literal's type must be chosen first.
    if ((expected.kind === "function" && !expected.name) || parameters.some(hasLiteral)) return []
    const whole = tuple(parameters)
    const wants: Form["wants"] = (_, aim) => {
      const aimed = aim && hasFlexible(result) ? typer.signatureOf(aim)?.children.at(-1) : undefined
      // `None` would leave the call undecided.
      return aimed?.kind === "optional" ? [named("self::Exact", [aimed]), aimed] : aimed ? [aimed] : []
    }
    const closure = (head: Syntax) =>
      lambda(
        "|",
        [maybe("move"), head, hasFlexible(result) ? operand(BRANCH) : body(BLOCK)],
        { level: BLOCK, wants },
        (value, operands) => {
          if (!isIrrefutable(operands.filter(isTest), whole, typer)) return undefined
          // What is expected of a call does not reach into a closure's result.
          return hasFlexible(result) || typer.isOpaque(value)
            ? known(value)
            : (unify(known(value), result) ?? result)
        },
      )
    const annotation = (type: Type) => (isWritable(type) ? maybe(":", words(typer.print(type))) : sequence())
    const listed = commas(
      parameters.map((type, at) =>
        sequence(
          pattern(() => whole, [`${at}`], false),
          annotation(type),
        ),
      ),
    )
    const head = isNamed(expected, "self::CharTest")
      ? sequence(
          "|",
          either(
            variableName(() => pinnedAs("char")),
            sequence(
              variableName(() => CHAR),
              ":",
              "char",
            ),
          ),
          "|",
        )
      : parameters.length > 0
        ? sequence("|", listed, "|")
        : "||"
    const parsers = whole === tuple([n.type("&str")]) ? parsing : []
    return [
      closure(head),
      ...paths(signature, typer, library),
      ...parsers.map(({ pattern: shown, result: parsed }) => {
        const name = `str::${shown.slice(1, -1)}`
        return reference(name, [words(name)], () => parsed as Type, { level: BLOCK })
      }),
    ]
  })
}

/** `Box::new(|x| …)`, where a boxed closure is expected. */
export function boxedClosures(n: Notation): Expecting {
  return (expected) => {
    const bound =
      isNamed(expected, "Box") && isOperator(childAt(expected), "dyn")
        ? childAt(childAt(expected))
        : undefined
    if (bound?.kind !== "function" || expected.hasVariables || hasFlexible(expected)) return []
    return [n.form("application", "Box::new(", ["Box::new", "(", n.arg(bound), ")"], expected)]
  }
}
