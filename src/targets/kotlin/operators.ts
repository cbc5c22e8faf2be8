/** Operators, infix functions and indexing. */
import { and, not, or } from "../shared/flow.ts"
import type { Notation } from "../shared/notation.ts"
import { asMethods } from "../shared/pieces.ts"
import { redundantExcept } from "../shared/redundancy.ts"
import type { Form } from "../shared/table.ts"
import { booleanType, nullType } from "../types/forms.ts"
import { AND, COMPARISON, EQUALITY, INFIX, OR, PREFIX, PRODUCT, RANGE, SUM } from "./levels.ts"
import { ARRAY_ITEMS } from "./library/notation.ts"
import * as rules from "./rules.ts"
import { equality } from "./smart-casts.ts"

export function operators(n: Notation): Form[] {
  const unsigned = "UInt, UInt: UInt; ULong, ULong: ULong"
  const collections = ["Set", "List"].map((self) => {
    const receiver = self === "Set" ? self : "Iterable"
    return `${receiver}<T>, Iterable<T>: ${self}<T>; ${receiver}<E>, E: ${self}<E>`
  })
  const ranges = "Int, Int: IntRange; Int, Long: LongRange; Long, Long: LongRange; Char, Char: CharRange"
  const unchained = { associativity: "none" } as const
  const index = (receiver: string, key: string, result: string) =>
    n.form("indexing", "[", ["[", n.arg(key), "]"], result, { receiver })
  return [
    ...n.prefix(PREFIX, "-, +", "N", { rule: rules.promoted }),
    ...n.prefix(PREFIX, "!", "Boolean: Boolean", { flow: not }),
    ...redundantExcept(
      ["*", "+", "<"],
      [
        ...n.infix(PRODUCT, "*, /, %", "N, M", { rule: rules.promoted }),
        ...n.infix(SUM, "+, -", "N, M", { rule: rules.promoted }),
        ...n.infix(COMPARISON, "<, <=, >, >=", "N, M", { ...unchained, rule: rules.compared }),
      ],
    ),
    ...redundantExcept(
      ["+", "-", "..", "downTo", "zip", "to", "<"],
      asMethods([
        ...n.infix(PRODUCT, "*, /, %", unsigned),
        ...n.infix(SUM, "+, -", [unsigned, "Char, Int: Char", ...collections].join("; ")),
        ...n.infix(SUM, "+", "String, Any?: String; String?, Any?: String; Char, String: String"),
        ...n.infix(SUM, "+", "Map<K, V>, Pair<K, V>: Map<K, V>; Map<K, V>, Map<K, V>: Map<K, V>"),
        ...n.infix(SUM, "+", "Map<K, V>, Iterable<Pair<K, V>>: Map<K, V>"),
        ...n.infix(SUM, "-", "Char, Char: Int; Map<E, V>, E: Map<E, V>; Map<K, V>, Iterable<K>: Map<K, V>"),
        ...n.infix(RANGE, "..", `${ranges}; Double, Double: ClosedRange<Double>`),
        ...n.infix(RANGE, "..<", ranges),
        ...n.infix(INFIX, "until", ranges),
        ...n.infix(INFIX, "downTo", "Int, Int: IntProgression; Char, Char: CharProgression"),
        ...n.infix(INFIX, "step", "IntProgression, Int: IntProgression"),
        ...n.infix(INFIX, "and, or, xor", "Int, Int: Int; Long, Long: Long; Boolean, Boolean: Boolean"),
        ...n.infix(INFIX, "shl, shr, ushr", "Int, Int: Int; Long, Int: Long"),
        ...n.infix(INFIX, "union, intersect, subtract", "Iterable<T>, Iterable<T>: Set<T>"),
        ...n.infix(INFIX, "zip", "Iterable<T>, Iterable<U>: List<Pair<T, U>>"),
        ...n.infix(INFIX, "matches", "CharSequence, Regex: Boolean; Regex, CharSequence: Boolean"),
        ...n.infix(INFIX, "to", "S, U: Pair<S, U>"),
        ...n.infix(COMPARISON, "<, <=, >, >=", "Comparable<T>, T: Boolean", unchained),
      ]),
    ),
    ...["==", "!=", "===", "!=="].flatMap((symbol) =>
      n.infix(EQUALITY, symbol, symbol.length === 2 ? "S, U" : "I, U", {
        rule: rules.equality,
        gives: booleanType,
        wants: () => [nullType],
        flow: equality(symbol),
        isRedundant: symbol.length > 2,
      }),
    ),
    ...n.infix(AND, "&&", "Boolean, Boolean: Boolean", { flow: and }),
    ...n.infix(OR, "||", "Boolean, Boolean: Boolean", { flow: or }),
    index("List<T>", "Int", "T"),
    index("Array<T>", "Int", "T"),
    index("CharSequence", "Int", "Char"),
    index("Map<K, V>", "K", "V?"),
    index("Map<*, V>", "Any?", "V?"),
    index("MatchGroupCollection", "Int", "MatchGroup?"),
    index("MatchGroupCollection", "String", "MatchGroup?"),
    ...ARRAY_ITEMS.map((item) => index(`${item}Array`, "Int", item)),
  ]
}
