/** Java 17, as javac checks it. */
import {
  booleanType,
  charConstant,
  integerConstant,
  nullType,
  stringType,
  unboundedWildcard,
  voidType,
} from "../types/forms.ts"
import { withChildren } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { either, list, optional, sequence, type Syntax, unsearched } from "../../inhabitation/syntax.ts"
import { first, type LexemeCase, Notation, words } from "../shared/notation.ts"
import type { Family, Form, LanguageTable } from "../shared/table.ts"
import { boundedReals } from "../shared/bounded-reals.ts"
import { oneForEachResult, redundant, secluded } from "../shared/redundancy.ts"
import { integerCases, integersUpTo, quoted, type Radix } from "../shared/pieces.ts"
import { binder } from "../shared/binders.ts"
import { not } from "../shared/flow.ts"
import { parenthesized, withEffects } from "../shared/statements.ts"
import { comparatorChains, factories } from "./factories.ts"
import { functions } from "./functions.ts"
import { signatureOf } from "./interfaces.ts"
import { COLLECTIONS, GLOBALS, MEMBERS, SORTED } from "./library.ts"
import * as patterns from "./patterns.ts"
import * as rules from "./rules.ts"
import { FUNCTIONAL_GLOBALS, FUNCTIONAL_MEMBERS, withWildcards } from "./streams.ts"
import { UTILITY_GLOBALS, UTILITY_MEMBERS } from "./utilities.ts"
import { unknown } from "./unknown.ts"

const [CONDITIONAL, OR, AND, BIT_OR, BIT_XOR, BIT_AND, EQUALITY, RELATION] = [1, 2, 3, 4, 5, 6, 7, 8]
/** A sign is below the other prefixes, since `(Integer) -1` is a subtraction. `new int[3]` takes no index. */
const [SHIFT, SUM, PRODUCT, SIGNED, UNARY] = [9, 10, 11, 12, 13]

const DECIMAL: Radix[] = [["", { radix: 10, separator: "_*" }]]
/** These may spell the bits of a negative number. */
const BITS: Radix[] = [
  ["0[xX]", { radix: 16, separator: "_*" }],
  ["0[bB]", { radix: 2, separator: "_*" }],
  ["0", { radix: 8, separator: "_*" }],
]
const HEX = String.raw`[\da-fA-F]`
/** Unicode escapes are translated first, so those of line breaks, quotes and the backslash are left out. */
const UNICODE = String.raw`u(?:[1-9a-fA-F]${HEX}{3}|0[1-9a-fA-F]${HEX}{2}|00(?:0[\dbcefBCEF]|2[013-689a-fA-F]|5[\dabd-fABD-F]|[1346-9a-fA-F]${HEX}))`
const ESCAPES = String.raw`[btnfrs"'\\]|[0-3]?[0-7]{1,2}|${UNICODE}`

const KEYWORDS =
  "_ abstract assert boolean break byte case catch char class const continue default do double else enum extends false final finally float for goto if implements import instanceof int interface long native new null package private protected public return short static strictfp super switch synchronized this throw throws transient true try void volatile while"

/** The types that a cast or a test may name though the scope does not mention them. */
const NAMED_ANYWHERE =
  "Number; Long; Float; Boolean; Character; CharSequence; BigDecimal; List<?>; Set<?>; Collection<?>; Map<?, ?>; Optional<?>; RuntimeException; IllegalArgumentException; IllegalStateException"

/** The methods that are called for their effects, though they have results. */
const EFFECTS =
  /^(add|put|append|remove|merge|compute|offer|poll|push|pop|set$|insert|complete|getAnd|\w+AndGet)/

function literals(n: Notation, string: Syntax): Form[] {
  const integers = (bits: bigint) =>
    `(?:${integersUpTo(2n ** (bits - 1n) - 1n, DECIMAL)}|${integersUpTo(2n ** bits - 1n, BITS)})`
  const negative = (bound: bigint): LexemeCase => [
    `-${integersUpTo(bound, DECIMAL)}`,
    integerConstant(-bound, 0n),
  ]
  return [
    n.literal("number", [
      ...integerCases([127n, 32767n], [...DECIMAL, ...BITS]),
      [integers(32n), "int"],
      [`${integers(64n)}[lL]`, "long"],
      [`${boundedReals(307)}|${boundedReals(307, "[dD]")}`, "double"],
      [boundedReals(37, "[fF]"), "float"],
    ]),
    n.literal(
      "negative",
      [negative(128n), negative(32768n), ["-2147483648", "int"], ["-9223372036854775808[lL]", "long"]],
      { level: SIGNED },
    ),
    n.literal("character", [
      [String.raw`'[ -&(-\[\]-~]'`, charConstant(0n, 127n)],
      [String.raw`'(?:[^'\\\x00-\x1f\x7f\u{10000}-\u{10ffff}]|\\(?:${ESCAPES}))'`, "char"],
    ]),
    n.form("construction", "<string>", [string], first),
    ...n.globals("true|false: boolean\nnull: null"),
    n.parentheses({ flow: parenthesized }),
  ]
}

function operators(n: Notation): Form[] {
  const integral = "int, int: int; long, long: long"
  const numeric = `${integral}; float, float: float; double, double: double`
  const bitwise = `${integral}; boolean, boolean: boolean`
  return [
    ...n.prefix(SIGNED, "-, +", "int: int; long: long; float: float; double: double"),
    ...[
      ["!", "boolean"],
      ["~", "int"],
      ["~", "long"],
    ].map(([symbol, type]) =>
      n.form("application", symbol!, [symbol!, n.arg(type!, SIGNED)], type!, {
        level: UNARY,
        ...(symbol === "!" ? { flow: not } : {}),
      }),
    ),
    ...n.infix(PRODUCT, "*", "Tiny, int", { rule: rules.folded }),
    ...n.infix(SUM, "+", "Tiny, int", { rule: rules.folded }),
    ...n.infix(PRODUCT, "*, /, %", numeric),
    ...n.infix(SUM, "-", numeric),
    ...n.infix(SUM, "+", `${numeric}; Text, T: String; T, Text: String`),
    ...n.infix(SHIFT, "<<, >>, >>>", "int, long: int; long, long: long"),
    ...n.infix(RELATION, "<, <=, >, >=", "double, double: boolean"),
    ...n.infix(EQUALITY, "==, !=", "T, U", {
      rule: rules.equality,
      gives: n.type("boolean"),
      wants: ([left], _, typer) => [
        ...(rules.isPrimitive(left!, typer) ? [] : [nullType]),
        typer.widen(left!),
      ],
    }),
    ...n.infix(BIT_AND, "&", bitwise),
    ...n.infix(BIT_XOR, "^", bitwise),
    ...n.infix(BIT_OR, "|", bitwise),
    ...n.infix(AND, "&&", "boolean, boolean: boolean", { flow: patterns.and }),
    ...n.infix(OR, "||", "boolean, boolean: boolean", { flow: patterns.or }),
    n.form(
      "binary_op",
      "?",
      ["?", n.arg("T", CONDITIONAL), ":", n.arg("U", CONDITIONAL)],
      rules.conditional,
      {
        left: "boolean",
        leftLevel: OR,
        level: CONDITIONAL,
        chooses: true,
        flow: patterns.conditional,
        wants: ([, arm], aim, typer) => [aim ?? [], arm ? typer.widen(arm) : []].flat(),
      },
    ),
    n.form("indexing", "[", ["[", n.arg("int"), "]"], "T", { receiver: "T[]" }),
    entries(n),
  ]
}

/** `Map.of` takes up to ten pairs. */
function entries(n: Notation): Form {
  const pair = sequence(n.arg("K"), ",", n.arg("V"))
  const upTo = (count: number): Syntax => (count === 0 ? sequence() : optional(",", pair, upTo(count - 1)))
  return n.form("application", "Map.of(", ["Map.of", "(", pair, upTo(9), ")"], "Map<K, V>")
}

/** The forms in which a type is written out. */
function typeSyntax(n: Notation): Family[] {
  const casts = n.family("Value", (written, type, typer) => {
    const isPrimitive = rules.isPrimitive(type, typer)
    const cast = n.form(
      "assertion",
      `(${written})`,
      ["(", words(written), ")", n.arg("T", isPrimitive ? SIGNED : UNARY)],
      ([from]) => (rules.mayCast(from!, type, typer) ? type : undefined),
      { level: UNARY, wants: () => [type] },
    )
    const isTestable = rules.isReifiable(type) || type.children.every((child) => child === unboundedWildcard)
    if (isPrimitive || !isTestable) return [cast]
    const test = n.form(
      "assertion",
      `instanceof ${written}`,
      ["instanceof", words(written)],
      ([from]) => (rules.areRelated(from!, type, typer) ? booleanType : undefined),
      { left: "Reference", leftLevel: RELATION, level: RELATION },
    )
    // In Java 17, a pattern that cannot fail is an error.
    const pattern: Form = {
      ...test,
      syntax: [...test.syntax, unsearched(binder(type, { isFresh: true }))],
      result: ([from]) =>
        rules.areRelated(from!, type, typer) && (typer.isOpaque(type) || !typer.fits(from!, type))
          ? booleanType
          : undefined,
      flow: patterns.matches,
      isRedundant: true,
    }
    return [cast, test, pattern]
  })
  const common = n.family("Object", (_, __, typer) =>
    secluded(n.all(NAMED_ANYWHERE).flatMap((type) => casts(type, typer))),
  )
  const arrays = n.family("T[]", (written, type, typer) => {
    if (!rules.isReifiable(type)) return []
    const initializer = (array: Type): Syntax => {
      const element = array.children[0]!
      const item = n.arg(rules.isPrimitive(element, typer) ? rules.assigned(element) : element)
      return sequence(
        "{",
        list(element.kind === "array" ? either(item, initializer(element)) : item, true),
        "}",
      )
    }
    const sizes = (rank: number): Syntax =>
      sequence(
        "[",
        n.arg("int"),
        "]",
        rank > 1 ? either(sizes(rank - 1), words("[]".repeat(rank - 1))) : sequence(),
      )
    const start = `new ${written.replaceAll("[]", "")}`
    return [
      n.form("construction", `new ${written}`, [words(`new ${written}`), initializer(type)], type),
      n.form("construction", `${start}[`, [words(start), sizes(type.depth - 1)], type, { level: UNARY }),
    ]
  })
  // `new ArrayList<String>()`, for each class that implements a type which the scope mentions.
  const constructors: Family = (type, typer) =>
    [...COLLECTIONS, ...SORTED.map(([classes, parameters]) => ({ classes, parameters }))].flatMap(
      ({ classes, parameters }) =>
        n.all(classes).flatMap((generic) => {
          const made = withChildren(generic, type.children)
          const isNamed = made.head === generic.head && type.children.every(({ kind }) => kind !== "wildcard")
          if (!isNamed || !typer.fits(made, type)) return []
          const pattern = typer.print(generic)
          const signatures = parameters.map((each) => `new #(${each}): ${pattern}`).join("\n")
          return n.family(pattern, (written) => n.globals(signatures, {}, written))(made, typer)
        }),
    )
  return [casts, common, arrays, constructors]
}

export function java(): LanguageTable {
  const isValue = (type: Type) => type !== voidType && type !== nullType
  const n: Notation = new Notation("java", {
    T: undefined,
    U: undefined,
    K: undefined,
    V: undefined,
    R: undefined,
    Wide: undefined,
    Unknown: { admits: () => false },
    Reifiable: { admits: rules.isReifiable },
    Text: { admits: (type) => type === stringType, samples: "String" },
    Value: { admits: isValue, samples: "int" },
    Reference: { admits: (type, typer) => isValue(type) && !rules.isPrimitive(type, typer) },
    Index: {
      admits: (type, typer) => rules.isPrimitive(type, typer) && typer.passes(type, n.type("int")),
      samples: "int",
    },
    Tiny: { admits: rules.isTiny },
    AnyArray: { admits: (type) => type.kind === "array", samples: "int[]" },
    Ordered: {
      admits: rules.isOrdered,
      samples: "Integer; String",
    },
  })
  const string = n.token("string", [[quoted('"', ESCAPES), "String"]])
  const members = (table: Readonly<Record<string, string>>, searched: (forms: readonly Form[]) => Form[]) =>
    Object.entries(table).flatMap(([receivers, signatures]) =>
      withEffects(EFFECTS, searched(n.members(receivers, withWildcards(signatures)))),
    )
  const diamonds = COLLECTIONS.flatMap(({ classes, parameters }) =>
    classes
      .split("; ")
      .flatMap((type) => parameters.map((each) => `new ${type.replace(/<.*/, "<>")}(${each}): ${type}`)),
  )
  return {
    spacing: { gap: " {1,2}", fusing: ["++", "--", ">="], mayBreak: () => true },
    keywords: KEYWORDS,
    unknown,
    basics: n.all(
      "String; int; long; double; float; char; byte; short; boolean; Object; Integer; Double; int[]; String[]; Object[]",
    ),
    forms: [
      ...n.members(
        "Stream<Reifiable>; Collection<Reifiable>",
        "toArray(IntFunction<Reifiable[]>): Reifiable[]",
        {
          result: rules.generated,
          isRedundant: true,
        },
      ),
      ...literals(n, string),
      ...operators(n),
      ...oneForEachResult(n.globals(GLOBALS)),
      ...redundant(n.globals(diamonds.join("\n"))),
      ...secluded(n.globals(withWildcards(FUNCTIONAL_GLOBALS + UTILITY_GLOBALS))),
      ...members(MEMBERS, oneForEachResult),
      ...members(FUNCTIONAL_MEMBERS, redundant),
      ...members(UTILITY_MEMBERS, redundant),
      ...comparatorChains(n),
    ],
    families: typeSyntax(n),
    expecting: [functions(n, string), ...factories(n)],
    readsArgumentsInOrder: true,
    signatureOf,
    discards: (result) => result === voidType,
    returns: (body, result, typer) => typer.fits(body, result),
    takesAnyExample: (wanted) => wanted.children.some(({ kind }) => kind === "wildcard"),
    isTargetTyped: true,
    undecided: n.type("Object"),
    // These lead to nothing that a collection or a conditional does not.
    explores: (_, { kind, name }) =>
      kind !== "union" && kind !== "optional" && !/Stream$|^Optional/.test(name),
    fits: rules.fits,
    passes: rules.passes,
    inferred: rules.inferred,
    captured: rules.captured,
    join: rules.join,
    views: rules.views,
  }
}
