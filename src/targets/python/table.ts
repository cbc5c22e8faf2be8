/** Python 3.11, as `mypy --strict` checks it. */
import { alternativesOf, booleanConstant, named, nullType, stringType } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { either, list, many, optional, sequence, type Syntax } from "../../inhabitation/syntax.ts"
import { flexible, hasFlexible } from "../shared/flexible.ts"
import { first, Notation, words } from "../shared/notation.ts"
import type { Family, Form, LanguageTable, Rule } from "../shared/table.ts"
import { oneForEachResult, redundant, redundantExcept } from "../shared/redundancy.ts"
import { asMethods } from "../shared/pieces.ts"
import { GLOBALS, GLOBALS_WITH_DEFAULT, MEMBERS, MEMBERS_WITH_DEFAULT, MEMBERS_WITH_NONE } from "./library.ts"
import * as rules from "./rules.ts"
import { QUOTES, strings } from "./strings.ts"

const [CONDITIONAL, OR, AND, NOT, COMPARISON, BIT_OR, BIT_XOR, BIT_AND] = [1, 2, 3, 4, 5, 6, 7, 8]
/** A number is below an atom, since `1.real` does not parse. */
const [SHIFT, SUM, PRODUCT, UNARY, NUMBER] = [9, 10, 11, 12, 13]

const DIGITS = String.raw`\d(?:_?\d)*`
const INTEGER = String.raw`0|[1-9](?:_?\d)*|0[xX](?:_?[\da-fA-F])+|0[bB](?:_?[01])+|0[oO](?:_?[0-7])+`
const EXPONENT = `[eE][+-]?${DIGITS}`
const FLOAT = String.raw`(?:${DIGITS}\.(?:${DIGITS})?|\.${DIGITS})(?:${EXPONENT})?|${DIGITS}${EXPONENT}`

const KEYWORDS =
  "False None True and as assert async await break class continue def del elif else except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield"

/** The mode of `b` in `a or b` if `a` may be `None`. mypy reads it with the type of `a` as its context. */
const FALLBACK = "fallback"

const CLASSES = "int float str bool bytes list dict set tuple".split(" ")

function literals(n: Notation): Form[] {
  const item = either(n.arg("T"), sequence("*", n.arg("Iterable[T]", BIT_OR)))
  const entry = sequence(n.arg("K"), ":", n.arg("V"))
  const spread = sequence("**", n.arg("Mapping[K, V]", BIT_OR))
  const className = either(...CLASSES)
  const classes = either(className, sequence("(", className, many(",", className), ")"))
  // In an f-string a brace could join the one that opens the field.
  const braced = { notIn: QUOTES }
  return [
    n.literal(
      "number",
      [
        [INTEGER, rules.NATURAL],
        [FLOAT, "float"],
        [`(?:${FLOAT}|${DIGITS})[jJ]`, "complex"],
      ],
      { level: NUMBER },
    ),
    ...strings(n, PRODUCT),
    n.form("construction", "True", [either("True", "False")], booleanConstant),
    n.form("construction", "None", ["None"], rules.NONE),
    n.parentheses(),
    n.form("construction", "()", ["(", ")"], "tuple[()]"),
    n.form(
      "construction",
      "(,",
      ["(", n.arg("T"), ",", list(n.arg("U"), true), ")"],
      rules.tupleOf,
      rules.tupleAdvice,
    ),
    ...n.items("[", item, "]", "list[T]"),
    ...n.items("{", entry, "}", "dict[K, V]", braced),
    n.form("construction", "{**", ["{", spread, many(",", spread), "}"], "dict[K, V]", braced),
    n.form(
      "construction",
      "{**",
      ["{", spread, ",", entry, many(",", entry), "}"],
      rules.extended(n.type("dict[K, V]")),
      {
        ...braced,
        wants: rules.wantsEntry,
      },
    ),
    ...n.items("{", item, "}", "set[T]", braced).slice(1),
    // Only here does the context reach through an operator.
    n.form("construction", "[_] *", ["[", n.arg("T"), "]", "*", n.arg("int", UNARY)], "list[T]", {
      level: PRODUCT,
    }),
    n.form("application", "isinstance(", ["isinstance", "(", n.arg("S"), ",", classes, ")"], "bool"),
  ]
}

/** mypy types a power of an `int` by a literal exponent's sign, and as `Literal[1]` for zero, which is left out. */
function powers(n: Notation): Form[] {
  const positive = n.token("number", [[String.raw`[1-9]\d*`, "int"]])
  const byLiteral: readonly (readonly [base: string, exponent: Syntax, result: string])[] = [
    ["int", positive, "int"],
    ["F", positive, "float"],
    ["float", positive, "int | float"],
    ["float", sequence("-", positive), "float"],
  ]
  const at = { leftLevel: NUMBER, level: UNARY }
  return [
    ...byLiteral.flatMap(([base, exponent, result]) => [
      n.form("binary_op", "**", ["**", exponent], result, { left: base, ...at }),
      n.form("application", "pow(", ["pow", "(", n.arg(base), ",", exponent, ")"], result),
    ]),
    ...n.infix(UNARY, "**", "int, J: int; F, float: float; float, F: float; float, J: int | float", {
      associativity: "right",
      ...at,
    }),
  ]
}

function arithmetic(n: Notation): Form[] {
  // With a union of `int` and `float` on one side, the result may be either.
  const mixed = "F, float: float; float, F: float; float, float: int | float"
  const numbers = `int, int: int; ${mixed}`
  const complex = "X, complex: complex; complex, X: complex"
  const bits = "bool, bool: bool; int, int: int"
  const sets =
    "set[T], AbstractSet[T]: set[T]; frozenset[T], AbstractSet[T]: frozenset[T]; KeysView[T], AbstractSet[T]: set[T]"
  const counters = "Counter[T], Counter[T]: Counter[T]"
  const repeated: Rule = ([, items], typer) => typer.settle(items!)
  return [
    ...n.prefix(UNARY, "-", "C", { rule: () => rules.SIGNED }),
    ...n.prefix(UNARY, "+", "C", { rule: first }),
    ...n.prefix(UNARY, "-, +", "int: int; F: float; float: int | float; X: complex"),
    ...n.prefix(UNARY, "~", "int: int"),
    ...powers(n),
    ...n.infix(PRODUCT, "*", `${numbers}; ${complex}; str, int: str; int, str: str; bytes, int: bytes`),
    ...n.infix(PRODUCT, "*", "int, list[T]", { rule: repeated }),
    ...n.infix(PRODUCT, "/", `float, float: float; ${complex}`),
    ...n.infix(PRODUCT, "//, %", numbers),
    ...n.infix(PRODUCT, "%", "Y, S: str"),
    ...n.infix(SUM, "+", `${numbers}; ${complex}; str, str: str; bytes, bytes: bytes`),
    ...n.infix(SUM, "-", `${numbers}; ${complex}`),
    ...n.infix(SHIFT, "<<, >>", "int, int: int"),
    ...n.infix(BIT_AND, "&", bits),
    ...n.infix(BIT_XOR, "^", bits),
    ...n.infix(BIT_OR, "|", bits),
    ...asMethods([
      ...n.infix(PRODUCT, "*", "list[T], int: list[T]"),
      ...n.infix(
        SUM,
        "+",
        `list[T], list[T]: list[T]; tuple[T, ...], tuple[T, ...]: tuple[T, ...]; ${counters}`,
      ),
      ...n.infix(SUM, "-", `${sets}; ${counters}`),
      ...n.infix(BIT_AND, "&", sets),
      ...n.infix(BIT_XOR, "^", sets),
      ...n.infix(BIT_OR, "|", `${sets}; ${counters}; dict[K, V], dict[K, V]: dict[K, V]`),
    ]),
  ]
}

function logic(n: Notation): Form[] {
  const orders = ["<", "<=", ">", ">="]
  const unchained = { associativity: "none" } as const
  const test = { ...unchained, gives: n.type("bool") }
  const chain = (type: string) => {
    const link = sequence(either(...orders), n.arg(type, BIT_OR))
    return n.form("binary_op", "<", [link, many(link)], "bool", {
      left: type,
      leftLevel: BIT_OR,
      level: COMPARISON,
    })
  }
  // Only a plain type is worth a second example: any other would become an aim, and be wrapped in yet more types.
  const alike: Form["wants"] = ([left], aim, typer) => {
    const own = typer.widen(rules.present(left!, typer))
    return [own.kind === "primitive" && own.name !== "never" ? own : [], aim ?? []].flat()
  }
  const same: Form["wants"] = ([left]) => [
    rules.NONE,
    ...(rules.isFixedTuple(left!) && !hasFlexible(left!) ? [left!] : []),
  ]
  const containers: Form["wants"] = ([item], _, typer) => [named("Container", [typer.widen(item!)])]
  const or = (left: string, mode: string | undefined, where: Pick<Form, "notIn" | "onlyIn"> = {}) =>
    n.form("binary_op", "or", ["or", n.arg("T", AND, mode)], rules.or, {
      left,
      leftLevel: OR,
      level: OR,
      wants: alike,
      chooses: true,
      keeps: rules.present,
      ...where,
    })
  return [
    ...["float", "str", "bytes"].map(chain),
    ...asMethods(
      n.infix(
        COMPARISON,
        orders.join(", "),
        "list[O], list[O]: bool; AbstractSet[T], AbstractSet[T]: bool; tuple[O, Q], tuple[O, Q]: bool",
        unchained,
      ),
    ),
    ...n.infix(COMPARISON, "==, !=, is, is not", "S, U", { ...test, rule: rules.equality, wants: same }),
    ...n.infix(COMPARISON, "in, not in", "S, U", { ...test, rule: rules.membership, wants: containers }),
    ...n.prefix(NOT, "not", "B", { rule: rules.not }),
    ...n.infix(AND, "and", "B, T", { rule: rules.and, wants: alike }),
    or("D", undefined),
    or("Z", FALLBACK, { notIn: QUOTES }),
    // Modes do not nest, and the quote's must hold to the end of the field.
    ...QUOTES.map((onlyIn) => or("Z", undefined, { onlyIn })),
    n.form("binary_op", "if", ["if", n.arg("B", OR), "else", n.arg("U", CONDITIONAL)], rules.conditional, {
      left: "T",
      leftLevel: OR,
      level: CONDITIONAL,
      chooses: true,
      keeps: (left) => left,
      wants: (operands, aim, typer) => (operands.length === 2 ? alike(operands, aim, typer) : []),
    }),
  ]
}

function slice(n: Notation): Syntax {
  const bound = optional(n.arg("int | None"))
  return sequence(bound, ":", bound, optional(":", bound))
}

function subscripts(n: Notation): Form[] {
  const index = (receiver: string, key: string, result: string) =>
    n.form("indexing", "[", ["[", n.arg(key), "]"], result, { receiver })
  const sliced = (receiver: string, refuses = false) =>
    n.form("indexing", "[:", ["[", slice(n), "]"], receiver, { receiver, refuses })
  return [
    index("Sequence[T]", "int", "T"),
    index("Mapping[K, V]", "K", "V"),
    sliced("deque[T]", true),
    ...["str", "bytes", "range", "list[T]", "tuple[T, ...]", "Sequence[T]"].map((type) => sliced(type)),
  ]
}

/** A tuple's items, counted from either end. mypy knows its length, so any other literal index is refused. */
function tupleItems(n: Notation): Family {
  const others = [n.arg("I"), slice(n)].map((index) =>
    n.form("indexing", "[", ["[", index, "]"], "object", { refuses: true }),
  )
  return (type) => {
    if (!rules.isFixedTuple(type)) return []
    const items = type.children.flatMap((item, at, { length }) =>
      [at, at - length].map((index) => n.form("indexing", `[${index}]`, ["[", `${index}`, "]"], item)),
    )
    return [...items, ...others]
  }
}

/** A flexible result goes wherever the plain one does, except before `and` or `or`. */
const untestable = (form: Form): Form =>
  typeof form.result === "function" ? form : { ...form, result: flexible(form.result) }

/** The value of a `Literal` type that the scope mentions. */
function literalValue(n: Notation): Family {
  return (type, typer) => {
    if (type.kind !== "literal") return []
    const text = typer.print(type).slice("Literal[".length, -1)
    const isString = type.children[0] === stringType
    const spellings = isString && !/['\\]/.test(text) ? [text, `'${type.name}'`] : [text]
    const level = /^[-\d]/.test(text) ? { level: text.startsWith("-") ? UNARY : NUMBER } : {}
    return spellings.map((each) => {
      const notIn = QUOTES.filter((quote) => each.includes(quote) || each.includes("\\"))
      return n.form("construction", each, [each], type, { priority: 1, notIn, ...level })
    })
  }
}

/** The idioms in which a test narrows the very name that is then used. */
function guards(n: Notation): NonNullable<LanguageTable["bindingForms"]> {
  return (bindings, typer) =>
    [...bindings].flatMap(([name, type]) => {
      const present = rules.present(type, typer)
      if (type === nullType || present === typer.scope.resolve(type)) return []
      const syntax = [name, "if", name, optional(words("is not None")), "else", n.arg("U", CONDITIONAL)]
      const result: Rule = ([other]) => rules.conditional([present, type, other!], typer)
      return [
        n.form("construction", "<name> if", syntax, result, { level: CONDITIONAL, wants: () => [present] }),
      ]
    })
}

export function python(): LanguageTable {
  const value = { admits: (type: Type) => type !== nullType }
  const ordered = { admits: rules.isOrdered }
  const n: Notation = new Notation("python", {
    T: value,
    U: value,
    K: value,
    V: value,
    O: ordered,
    Q: ordered,
    B: { admits: rules.isTestable, samples: "bool" },
    D: { admits: (type, typer) => rules.isTestable(type, typer) && !rules.mayBeNone(type, typer) },
    Z: { admits: (type, typer) => rules.isTestable(type, typer) && rules.mayBeNone(type, typer) },
    C: { admits: (type) => rules.isIntegerLiteral(type) },
    J: {
      admits: (type, typer) =>
        typer.passes(type, n.type("int")) && !alternativesOf(typer.scope.resolve(type)).some(rules.isLiteral),
      samples: "int",
    },
    I: { admits: (type) => alternativesOf(type).some(rules.isLiteral) },
    F: "float",
    X: "complex",
    N: "int; float",
    P: "str; int; float",
    L: { admits: (type, typer) => typer.passes(type, n.type("Sized")), samples: "str" },
    S: { admits: rules.isValue },
    W: { admits: rules.isPrintable },
    Y: { admits: (type) => type === stringType },
  })
  const basics = n.all("int; str; bool; float")
  const globals = n.globals(GLOBALS)
  const members = (table: typeof MEMBERS) =>
    Object.entries(table).flatMap(([receiver, signatures]) => n.members(receiver, signatures))
  const withDefault = [...n.globals(GLOBALS_WITH_DEFAULT), ...members(MEMBERS_WITH_DEFAULT)]
  return {
    spacing: { gap: " {1,2}", fusing: ["**", "//", "<<", ">>", ".e", '""', "''"] },
    keywords: KEYWORDS,
    basics,
    forms: [
      ...literals(n),
      ...redundantExcept(["+", "-", "*", "/", "|", "==", "or", "if"], [...arithmetic(n), ...logic(n)]),
      ...subscripts(n),
      ...redundantExcept(["iter(", "len(", "str("], globals),
      ...redundant(withDefault.map((form) => ({ ...form, notIn: [FALLBACK] }))),
      ...redundant(members(MEMBERS_WITH_NONE).map(untestable)),
      ...oneForEachResult(members(MEMBERS)),
    ],
    families: [literalValue(n)],
    ownForms: tupleItems(n),
    hidesMembers: true,
    isTargetTyped: true,
    keepsArgumentsApart: true,
    nothing: nullType,
    nameType: (type) => (type === nullType ? rules.NONE : type),
    inferred: rules.inferred,
    views: rules.views,
    fits: rules.fits,
    passes: rules.passes,
    join: rules.join,
    explores: rules.explores,
    bindingForms: guards(n),
  }
}
