/** Go 1.26. */
import {
  hasRole,
  integerConstant,
  isNamed,
  list as sliceOf,
  nullType,
  parametersOf,
  resultOf,
  unknownType,
} from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import { many, operand, optional, sequence, type Syntax, unsearched } from "../../inhabitation/syntax.ts"
import { first, Notation, words } from "../shared/notation.ts"
import { readSignature } from "../shared/signatures.ts"
import type { Expecting, Family, Form, LanguageTable, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { oneForEachResult, redundant, redundantExcept } from "../shared/redundancy.ts"
import { composites } from "./composites.ts"
import { functions, immediateCalls, methodValues } from "./functions.ts"
import { extrema, generics } from "./generics.ts"
import { DOT_AT_LINE_END, LAST_COMMA, spacing, spelled, UNARY } from "./layout.ts"
import { GLOBALS, linesOf, MEMBERS } from "./library.ts"
import { literals } from "./literals.ts"
import * as rules from "./rules.ts"
import { unknown } from "./unknown.ts"

const [OR, AND, COMPARISON, SUM, PRODUCT] = [1, 2, 3, 4, 5]

const CONVERTIBLE =
  "int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 uintptr byte rune float32 float64 string bool any []byte []rune time.Duration".split(
    " ",
  )
const KEYWORDS =
  "break case chan const continue default defer else fallthrough for func go goto if import interface map package range return select struct switch type var"

function operators(n: Notation): Form[] {
  // The first overload guides the search to a right operand like the left. The rule decides.
  const infix = (level: number, symbols: string, left: string, rule: (symbol: string) => Rule) =>
    symbols.split(" ").flatMap((symbol) =>
      n.infix(level, symbol, `${left}, ${left}; ${left}, ${left}2`, {
        rule: rule(symbol),
        // A constant takes the type of the other operand.
        wants: ([first], aim) => [
          ...(level === PRODUCT ? [integerConstant(1n)] : []),
          ...(aim && first?.kind === "constant" ? [aim] : []),
        ],
      }),
    )
  const index = operand(rules.INDEX)
  const bounds = sequence(optional(index), ":", optional(index))
  return [
    ...redundant([
      ...["-", "+"].flatMap((symbol) => n.prefix(UNARY, symbol, "N", { rule: rules.unary(symbol) })),
      ...n.prefix(UNARY, "^", "I", { rule: rules.unary("^") }),
      ...n.prefix(UNARY, "!", "B2", { rule: first }),
      ...infix(PRODUCT, "* /", "N", rules.arithmetic),
      ...infix(PRODUCT, "% & &^", "I", rules.arithmetic),
      ...infix(PRODUCT, "<< >>", "I", rules.shift),
      ...infix(SUM, "+", "S", rules.arithmetic),
      ...infix(SUM, "-", "N", rules.arithmetic),
      ...infix(SUM, "| ^", "I", rules.arithmetic),
      ...infix(COMPARISON, "< <= > >=", "O", () => rules.ordering),
      ...infix(COMPARISON, "!=", "T", () => rules.equality),
      ...infix(AND, "&&", "B", () => rules.logical),
      ...infix(OR, "||", "B", () => rules.logical),
    ]),
    // The one way in which a search makes a constant smaller.
    n.form("binary_op", "* 0", ["*", "0"], integerConstant(0n), {
      left: "Whole",
      leftLevel: PRODUCT,
      level: PRODUCT,
      priority: -1,
    }),
    ...infix(COMPARISON, "==", "T", () => rules.equality),
    ...n.infix(COMPARISON, "==, !=", "T, nil", { rule: rules.equality }),
    n.form("indexing", "[", ["[", n.arg("K"), "]"], "V", { receiver: "map[K]V" }),
    n.form("indexing", "[", ["[", index, "]"], rules.element, { left: "Indexed" }),
    n.form("indexing", "[:]", ["[", bounds, "]"], rules.slice, { left: "Sliced" }),
    n.form("indexing", "[::]", ["[", optional(index), ":", index, ":", index, "]"], rules.slice, {
      left: "Slice",
      isRedundant: true,
    }),
  ]
}

function builtins(n: Notation): Form[] {
  const call = (name: string, syntax: Syntax[], result: Rule | string) =>
    n.form("application", `${name}(`, [name, "(", ...syntax, LAST_COMMA, ")"], result, {
      wants: (given, aim) => (given.length === 0 && aim?.kind === "list" ? [aim] : []),
    })
  return redundant([
    call("len", [n.arg("Measured")], rules.length),
    call("cap", [n.arg("Reserved")], rules.length),
    call("append", [n.arg("[]V"), many(",", n.arg("V"))], rules.appended),
    call("append", [n.arg("[]V"), ",", n.arg("[]V"), "..."], rules.appended),
    call("append", [n.arg("[]byte"), ",", n.arg("string"), "..."], rules.appended),
    n.form("application", "new(", ["new", "(", n.arg("Value"), ")"], rules.allocated, {
      wants: (_, aim) => (aim?.kind === "pointer" ? aim.children : []),
    }),
    call("copy", [n.arg("[]V"), ",", n.arg("[]V")], (slices) =>
      slices.every(rules.isValue) ? n.type("int") : undefined,
    ),
  ])
}

function conversion(n: Notation, written: string, type: Type, name = words(written)): Form {
  return n.form(
    "assertion",
    `${written}(`,
    [name, "(", n.arg("T"), LAST_COMMA, ")"],
    rules.conversion(type),
    {
      wants: () => [type],
    },
  )
}

/** What an `any` often holds, beside the basic types. */
const DECODED = "map[string]any; []any; int64; error; fmt.Stringer; time.Time"

const assertion = (n: Notation, type: Type, typer: Typer): Form =>
  n.form("assertion", `.(${typer.print(type)})`, [".(", spelled(type, typer), ")"], rules.assertion(type), {
    left: "Interface",
  })

/** A capacity that exceeds any everyday length. */
const AMPLE = integerConstant(2n ** 20n, 2n ** 31n - 1n)

/** What can be written with the name of a type that the scope mentions. */
function mentionedForms(n: Notation): Family {
  const size = operand(rules.INDEX)
  return (type, typer) => {
    if (!rules.isValue(type)) return []
    const [written, shape] = [typer.print(type), typer.scope.underlying(type)]
    const name = spelled(type, typer)
    const make = (...sizes: Syntax[]) =>
      n.form("application", `make(${written}`, ["make", "(", name, ...sizes, ")"], rules.sized(type), {
        wants: () => [AMPLE],
      })
    const reading = (symbol: string) =>
      n.form(
        "application",
        symbol,
        [symbol, operand(type, UNARY)],
        ([from]) => (rules.isValue(from!) ? childAt(shape) : undefined),
        { level: UNARY },
      )
    const pointer = rules.pointerTo(type)
    return [
      ...(shape.kind === "list" ? redundant([make(",", size, optional(",", size))]) : []),
      ...(shape.kind === "map" || shape.kind === "channel" ? [make(optional(",", size))] : []),
      ...(["named", "list", "map"].includes(type.kind) || CONVERTIBLE.includes(written)
        ? [conversion(n, written, type, name)]
        : []),
      ...(shape.kind === "pointer" ? [reading("*")] : []),
      ...(shape.kind === "channel" && shape.name !== "send" ? [reading("<-")] : []),
      n.form("application", `new(${written})`, ["new", "(", name, ")"], pointer, { isRedundant: true }),
      assertion(n, type, typer),
      ...(type === unknownType ? redundant(n.all(DECODED).map((each) => assertion(n, each, typer))) : []),
    ]
  }
}

/** What needs an addressable operand: `&`, slicing an array, and the methods of a pointer. */
function addressForms(n: Notation): NonNullable<LanguageTable["bindingForms"]> {
  const index = operand(rules.INDEX)
  return (bindings, typer) =>
    [...bindings].flatMap(([name, type]) => {
      const shape = typer.scope.underlying(type)
      const address = (path: Syntax[], result: Type | Rule) =>
        n.form("application", `&${name}`, ["&", name, ...path], result, { level: UNARY })
      const fields = rules.fieldsOf(shape.kind === "pointer" ? childAt(shape) : type, typer)
      const methods = Object.entries(MEMBERS).filter(([receivers]) =>
        n.all(receivers).includes(rules.pointerTo(type)),
      )
      const bounds = [optional(index), ":", optional(index)]
      return [
        address([], rules.pointerTo(type)),
        ...fields.map((field) => address([`.${field.name}`], rules.pointerTo(childAt(field)))),
        ...(shape.kind === "list"
          ? [address(["[", index, "]"], rules.sized(rules.pointerTo(childAt(shape))))]
          : []),
        ...(shape.kind === "array"
          ? [
              n.form(
                "indexing",
                `[:] of ${name}`,
                [name, "[", ...bounds, "]"],
                rules.sized(sliceOf(childAt(shape)), rules.leastLength(shape)),
              ),
            ]
          : []),
        ...methods
          .flatMap(([, signatures]) => n.globals(signatures.replace(/(^\s*|\|)(?=\w)/gm, `$1${name}.`)))
          .map((form) => ({ ...form, pattern: form.pattern.slice(name.length) })),
      ]
    })
}

/** The call of a variadic function with a slice for its last arguments. */
function spreadCall(n: Notation): Family {
  return (type) => {
    const slots = type.kind === "function" ? parametersOf(type) : []
    const rest = slots.at(-1)
    if (!rest || !hasRole(rest, "rest")) return []
    const leading = slots.slice(0, -1).flatMap((slot) => [operand(slot), ","])
    return [
      n.form(
        "application",
        "(",
        ["(", ...leading, operand(childAt(rest)), "...", LAST_COMMA, ")"],
        resultOf(type),
      ),
    ]
  }
}

/** The standard functions, and for each variadic one its call with a slice. */
function standardCalls(n: Notation): Form[] {
  return linesOf(GLOBALS).flatMap((line) => {
    const { names, parameters = [], result } = readSignature(line)
    const rest = parameters.at(-1)
    if (rest?.count !== "any") return n.globals(line)
    const leading = parameters.slice(0, -1).flatMap(({ type }) => [n.arg(type), ","])
    const spread = ["(", ...leading, unsearched(n.arg(`[]${rest.type}`)), "...", LAST_COMMA, ")"]
    return [
      ...n.globals(line),
      ...names.map((name) => n.form("application", `${name}(`, [name, ...spread], result)),
    ]
  })
}

/** Nothing takes several results as an operand, so a call that has them is offered only where they are expected. */
const givesSeveral = ({ result, gives }: Form): boolean =>
  (typeof result === "function" ? gives : result)?.kind === "tuple"

const isIterator = (type: Type): boolean => isNamed(type, "iter.Seq", "iter.Seq2")

export function go(): LanguageTable {
  const twice = (name: string, admits: (type: Type, typer: Typer) => boolean, samples: string) => ({
    [name]: { admits },
    [`${name}2`]: { admits, samples },
  })
  const n = new Notation("go", {
    K: undefined,
    V: undefined,
    ...twice("T", (type) => rules.isValue(type) || type.name === "null", "int; []int"),
    ...twice("N", rules.isNumber, "int"),
    ...twice("I", rules.isInteger, "int"),
    ...twice("S", rules.isSummable, "int; string"),
    ...twice("O", rules.isOrdered, "int; string"),
    ...twice("B", rules.isTruth, "bool"),
    Whole: { admits: (type) => type.kind === "constant" && type.name === "integer" },
    Interface: { admits: rules.isAbstract },
    Indexed: { admits: rules.hasShape("list", "array", "string") },
    Sliced: { admits: rules.hasShape("list", "string") },
    Slice: { admits: rules.hasShape("list") },
    Value: { admits: rules.isValue },
    Ordered: { admits: rules.isOrdered, samples: "int; string" },
    Equal: { admits: (type, typer) => rules.isComparable(type, typer), samples: "int" },
    Measured: { admits: rules.hasShape("list", "array", "string", "map", "channel"), samples: "string" },
    Reserved: { admits: rules.hasShape("list", "array", "channel"), samples: "[]byte" },
  })
  const calls = redundantExcept(["time.Now("], [...standardCalls(n), ...generics(n)])
  const several = calls.filter(givesSeveral)
  const whereExpected: Expecting = (expected, typer) =>
    expected.kind === "tuple" || typer.isOpaque(expected) ? several : []
  const spread = spreadCall(n)
  const pointers = n.family("*V", (_, type, typer) => n.globals("new(#): *V", {}, typer.print(childAt(type))))
  return {
    spacing,
    discard: "_",
    keywords: KEYWORDS,
    unknown,
    basics: n.all("int; float64; string; bool; []byte; []int; []string"),
    forms: [
      ...literals(n),
      ...operators(n),
      ...builtins(n),
      ...calls.filter((form) => !givesSeveral(form)),
      ...redundant(CONVERTIBLE.map((name) => conversion(n, name, n.type(name)))),
      ...n.globals("nil: nil\ntrue|false: bool"),
      ...oneForEachResult(
        Object.entries(MEMBERS).flatMap(([receiver, signatures]) => n.members(receiver, signatures)),
      ),
    ],
    families: [composites(n), mentionedForms(n), pointers, immediateCalls(n), extrema(n)],
    expecting: [functions(n), whereExpected],
    accessors: [DOT_AT_LINE_END],
    bindingForms: addressForms(n),
    ownForms: (type, typer) => [...spread(type, typer), ...methodValues(type, typer)],
    hidesMembers: true,
    isTargetTyped: false,
    inferred: rules.defaultType,
    views: rules.views,
    signatureOf(type, typer) {
      const shape = typer.scope.underlying(type)
      // An iterator's literal would need a loop.
      return shape.kind === "function" && !isIterator(type) ? shape : undefined
    },
    fits: rules.fits,
    // No type argument can be inferred from it.
    passes: (from, to) => (from === nullType && isIterator(to) ? false : undefined),
  }
}
