/** Python's operators. */
import { either, many, name, sequence, type Syntax, unsearched } from "../../inhabitation/syntax.ts"
import { hasFlexible } from "../shared/flexible.ts"
import * as flow from "../shared/flow.ts"
import { first, type Notation } from "../shared/notation.ts"
import { asMethods } from "../shared/pieces.ts"
import type { Flow, Form, Rule } from "../shared/table.ts"
import { named } from "../types/forms.ts"
import {
  AND,
  BIT_AND,
  BIT_OR,
  BIT_XOR,
  COMPARISON,
  CONDITIONAL,
  NOT,
  NUMBER,
  OR,
  PRODUCT,
  SHIFT,
  SUM,
  UNARY,
} from "./levels.ts"
import { comparison, membership } from "./narrowing.ts"
import * as rules from "./rules.ts"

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

export function arithmetic(n: Notation): Form[] {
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
    ...n.infix(PRODUCT, "*", "int, list[T]", {
      rule: repeated,
      wants: (_, aim) => (aim?.kind === "list" ? [aim] : []),
    }),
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

export function logic(n: Notation): Form[] {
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
  const equal = sequence("==", n.arg("P", BIT_OR))
  const withName = (symbol: string, level: number, rule: Rule, own: Flow) =>
    n.form("binary_op", symbol, [unsearched(symbol), unsearched(name(n.type("T")))], rule, {
      left: "B",
      leftLevel: level,
      level,
      flow: own,
    })
  const each = (symbols: string, forms: (symbol: string) => Form[]) => symbols.split(", ").flatMap(forms)
  return [
    ...["float", "str", "bytes"].map(chain),
    ...asMethods(
      n.infix(
        COMPARISON,
        orders.join(", "),
        "list[O], list[O]: bool; AbstractSet[T], AbstractSet[T]: bool; tuple[O, Q], tuple[O, Q]: bool; tuple[O, ...], tuple[O, ...]: bool",
        unchained,
      ),
    ),
    ...each("==, !=, is, is not", (symbol) =>
      n.infix(COMPARISON, symbol, "S, U", {
        ...test,
        rule: rules.equality,
        wants: same,
        flow: comparison(symbol),
      }),
    ),
    ...each("in, not in", (symbol) =>
      n.infix(COMPARISON, symbol, "S, U", {
        ...test,
        rule: rules.membership,
        wants: containers,
        flow: membership(symbol),
      }),
    ),
    ...n.prefix(NOT, "not", "B", { rule: rules.not, flow: flow.not }),
    ...n.infix(AND, "and", "B, T", { rule: rules.and, wants: alike, flow: flow.and }),
    ...n.infix(OR, "or", "B, T", {
      rule: rules.or,
      wants: alike,
      chooses: true,
      keeps: rules.present,
      flow: flow.or,
    }),
    withName(
      "and",
      AND,
      rules.beforeName(rules.and, (left) => left),
      flow.and,
    ),
    withName("or", OR, rules.beforeName(rules.or, rules.present), flow.or),
    n.form("binary_op", "==", [unsearched(equal), unsearched(equal), many(equal)], rules.equalities, {
      left: "P",
      leftLevel: BIT_OR,
      level: COMPARISON,
      gives: n.type("bool"),
    }),
    n.form("binary_op", "if", ["if", n.arg("B", OR), "else", n.arg("U", CONDITIONAL)], rules.conditional, {
      left: "T",
      leftLevel: OR,
      level: CONDITIONAL,
      chooses: true,
      keeps: (left) => left,
      flow: flow.conditional(1, undefined, 2),
      wants: (operands, aim, typer) => (operands.length === 2 ? alike(operands, aim, typer) : []),
    }),
  ]
}
