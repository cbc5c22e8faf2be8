import { isNamed, list as listOf, named } from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import { either, optional, sequence } from "../../inhabitation/syntax.ts"
import type { Notation } from "../shared/notation.ts"
import type { Form, Rule } from "../shared/table.ts"
import { NUMBERS } from "./functions.ts"
import {
  AND,
  BIT_AND,
  BIT_OR,
  BIT_XOR,
  CAST,
  COMPARISON,
  OR,
  PRODUCT,
  RANGE,
  SHIFT,
  SUM,
  UNARY,
} from "./levels.ts"
import * as rules from "./rules.ts"
import * as values from "./values.ts"

/** The operators that lead to a type which no method does. */
const SEARCHED = ["..", "..=", "=="]

const exactly = (type: Type): Type => named("self::Exact", [type])

/** An empty list would do as an example of a sequence, but cannot be compared with one. */
const decided: Form["wants"] = ([left]) => {
  if (!left || !values.somePart(left, values.isSequence) || values.awaitsContext(left)) return []
  return [exactly(left.kind === "slice" ? listOf(childAt(left)) : values.known(left))]
}

export function operators(n: Notation): Form[] {
  // The first overload guides the search to a right operand like the left. The rule decides.
  const infix = (
    level: number,
    symbols: string,
    left: string,
    rule: Rule,
    associativity: "left" | "none" = "left",
  ) =>
    n.infix(level, symbols, `${left}, ${left}; ${left}, Other`, {
      rule,
      associativity,
      isRedundant: !SEARCHED.includes(symbols),
      ...(level === COMPARISON ? { gives: n.type("bool"), wants: decided } : {}),
    })
  const notAfterCast =
    (rule: Rule): Rule =>
    (operands, typer) =>
      values.endsInCast(operands[0]!) ? undefined : rule(operands, typer)
  const isRedundant = true
  const lent: Form["wants"] = (_, aim) => {
    // A pattern looks through a reference, and a borrowed list gives borrowed items.
    if (aim && isNamed(aim, "self::Matching")) return [aim]
    if (aim && isNamed(aim, "iter::Into")) return [exactly(listOf(values.peeled(childAt(aim))))]
    const target = aim && (aim.kind === "reference" || isNamed(aim, "self::Key")) ? childAt(aim) : undefined
    // Text and slices are borrowed from their owners.
    if (target?.kind === "slice") return [listOf(childAt(target))]
    return [!target || target === n.type("str") ? n.type("String") : target]
  }
  const holders: Form["wants"] = (_, aim) => {
    if (aim && isNamed(aim, "self::Matching")) return [exactly(values.reference(childAt(childAt(aim))))]
    return aim ? [values.reference(aim), named("Box", [aim])] : []
  }
  const equality = rules.comparison("PartialEq")
  const ordering = rules.comparison("PartialOrd")
  const index = (receiver: string, key: string, result: string) =>
    n.form("indexing", "[", ["[", n.arg(key), "]"], result, { receiver })
  const bound = n.arg("self::Exact<usize>", OR)
  const key = n.arg("self::Exact<I>", OR)
  const keys = either(
    sequence(key, "..", optional(key)),
    sequence(either(sequence(key, "..="), "..", "..="), key),
  )
  const span = either(
    sequence(optional(bound), "..", optional(bound)),
    sequence(optional(bound), "..=", bound),
  )
  return [
    ...n.prefix(UNARY, "-", "Scalar", { rule: rules.negation, isRedundant }),
    ...n.prefix(UNARY, "!", "Scalar", { rule: rules.not, isRedundant }),
    ...n.prefix(UNARY, "*", "Pointer", { rule: rules.dereference, wants: holders, isRedundant }),
    ...n.prefix(UNARY, "&", "Place", { rule: ([place]) => values.reference(place!), wants: lent }),
    ...n.prefix(UNARY, "&&", "Place", {
      rule: ([place]) => values.reference(values.reference(place!)),
      isRedundant,
    }),
    ...n.prefix(UNARY, "& mut", "Place", { rule: ([place]) => values.reference(place!, true), wants: lent }),
    ...`${NUMBERS}; char`.split("; ").map((name) =>
      n.form("assertion", `as ${name}`, ["as", name], rules.cast(n.type(name)), {
        left: "Scalar",
        leftLevel: CAST,
        level: CAST,
      }),
    ),
    ...infix(PRODUCT, "*, /", "Scalar", rules.arithmetic),
    ...infix(PRODUCT, "%", "Scalar", rules.remainder),
    ...infix(SUM, "+, -", "Scalar", rules.arithmetic),
    ...n.infix(SUM, "+", "Text, &str: String", { isRedundant }),
    ...infix(SHIFT, "<<", "Scalar", notAfterCast(rules.shift)),
    ...infix(SHIFT, ">>", "Scalar", rules.shift),
    ...infix(BIT_AND, "&", "Scalar", rules.bitwise),
    ...infix(BIT_XOR, "^", "Scalar", rules.bitwise),
    ...infix(BIT_OR, "|", "Scalar", rules.bitwise),
    ...infix(COMPARISON, "==, !=", "Place", equality, "none"),
    ...infix(COMPARISON, "==", "Simple", equality, "none"),
    ...infix(COMPARISON, "<", "Place", notAfterCast(ordering), "none"),
    ...infix(COMPARISON, "<=, >, >=", "Place", ordering, "none"),
    ...n.infix(AND, "&&", "Truth, Truth: bool", { isRedundant }),
    ...n.infix(OR, "||", "Truth, Truth: bool", { isRedundant }),
    ...infix(RANGE, "..", "Scalar", rules.range("Range"), "none"),
    ...infix(RANGE, "..=", "Scalar", rules.range("RangeInclusive"), "none"),
    ...Object.entries({ "BTreeMap<I, T>": "(&I, &T)", "BTreeSet<I>": "&I" }).map(([receiver, item]) =>
      n.form("method", ".range(", ["(", keys, ")"], `iter::Both<${item}>`, {
        receiver,
        member: "range",
        isRedundant,
      }),
    ),
    n.form("method", ".drain(", ["(", span, ")"], "iter::Exact<T>", {
      receiver: "self::Mutable<Vec<T>>",
      member: "drain",
      isRedundant,
    }),
    n.form("binary_op", "..", [".."], ([start]) => named("iter::Forward", [values.known(start!)]), {
      left: "J",
      leftLevel: OR,
      level: RANGE,
      isRedundant,
    }),
    index("[T]", "self::Exact<usize>", "T"),
    index("VecDeque<T>", "usize", "T"),
    index("HashMap<H, T>", "self::Key<H>", "T"),
    index("BTreeMap<H, T>", "self::Key<H>", "T"),
    ...["str", "[T]"].flatMap((receiver) => [
      n.form("indexing", "[..]", ["[", span, "]"], receiver, { receiver }),
      n.form("method", ".get(", ["(", span, ")"], `Option<&${receiver}>`, { receiver, member: "get" }),
    ]),
  ]
}
