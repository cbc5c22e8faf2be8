/** C# 7, which later versions accept as well. */
import { unsearched } from "../../inhabitation/syntax.ts"
import { callOf } from "../shared/calls.ts"
import * as flow from "../shared/flow.ts"
import { type ClassNotation, Notation } from "../shared/notation.ts"
import { hasMentionedArguments, oneForEachResult, redundant, secluded } from "../shared/redundancy.ts"
import { withEffects } from "../shared/statements.ts"
import type { Form, LanguageTable } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { isOperator, nullType, voidType } from "../types/forms.ts"
import { tableType } from "../types/parse.ts"
import type { Type } from "../types/type.ts"
import { valuesOf } from "./constants.ts"
import { functions, signatureOf } from "./functions.ts"
import {
  AND,
  BIT_AND,
  BIT_OR,
  BIT_XOR,
  COALESCE,
  CONDITIONAL,
  EQUALITY,
  HOLE,
  KEYWORDS,
  OR,
  PRODUCT,
  RELATION,
  SHIFT,
  SUM,
  UNARY,
} from "./lexis.ts"
import { GLOBALS, INDEXERS, MEMBERS } from "./library.ts"
import { FUNCTIONAL_GLOBALS, FUNCTIONAL_MEMBERS } from "./linq.ts"
import { literals } from "./literals.ts"
import { bindingForms, declaringMembers, declaringStarts } from "./patterns.ts"
import { queries } from "./queries.ts"
import { anonymousTypes, expectedTuples, initializers, itemsOf, plainTuple } from "./records.ts"
import * as rules from "./rules.ts"
import { typeSyntax } from "./type-syntax.ts"
import { UTILITY_GLOBALS, UTILITY_MEMBERS } from "./utilities.ts"
import { unknown } from "./unknown.ts"

/** The methods that are called for their effects, though they have results. */
const EFFECTS =
  /^(Add(First|Last|OrUpdate)?$|Append$|AppendLine|AppendFormat|TryAdd|Dequeue|Pop|Remove(All|Where)?$)/

function operators(n: Notation): Form[] {
  const arithmetic = (level: number, symbols: string, operands: string) =>
    symbols.split(", ").flatMap((symbol) =>
      n.infix(level, symbol, operands, {
        rule: rules.arithmetic(symbol),
      }),
    )
  const logical = "bool, bool: bool; Truth, Truth: bool?"
  const own = (type: Type | undefined, typer: Typer) => (type ? [rules.coreOf(type, typer)] : [])
  return [
    ...n.prefix(UNARY, "!", "bool: bool", { flow: flow.not }),
    ...n.prefix(UNARY, "!", "Truth: bool?"),
    ...n.prefix(UNARY, "-", "Number", { rule: rules.unary("-") }),
    ...n.prefix(UNARY, "+", "Number", { rule: rules.unary("+") }),
    ...n.prefix(UNARY, "~", "Integer", { rule: rules.unary("~") }),
    ...arithmetic(PRODUCT, "*, /, %", "Number, Operand"),
    ...arithmetic(SUM, "+, -", "Number, Operand"),
    ...n.infix(SUM, "+", "Text, T: string; T, Text: string"),
    ...n.infix(SUM, "+, -", "DateTime, TimeSpan: DateTime; TimeSpan, TimeSpan: TimeSpan"),
    ...n.infix(SUM, "-", "DateTime, DateTime: TimeSpan"),
    ...redundant([
      ...n.infix(SUM, "+, -", "MaybeDate, TimeSpan: DateTime?; DateTime, MaybeSpan: DateTime?"),
      ...n.infix(SUM, "-", "MaybeDate, DateTime: TimeSpan?; DateTime, MaybeDate: TimeSpan?"),
      ...n.infix(
        RELATION,
        "<, <=, >, >=",
        "MaybeDate, DateTime?: bool; MaybeSpan, TimeSpan: bool; TimeSpan, MaybeSpan: bool",
      ),
    ]),
    ...arithmetic(SHIFT, "<<, >>", "Integer, int"),
    ...n.infix(RELATION, "<, <=, >, >=", "Number, Operand", { rule: rules.comparison }),
    ...n.infix(
      RELATION,
      "<, <=, >, >=",
      "DateTime?, DateTime: bool; DateTime, DateTime?: bool; TimeSpan, TimeSpan: bool",
    ),
    ...n.infix(EQUALITY, "==, !=", "T, U", {
      rule: rules.equality,
      gives: n.type("bool"),
      wants: ([left], _, typer) => [...own(left, typer), rules.typeOf(left!, typer), nullType],
    }),
    ...(
      [
        [BIT_AND, "&"],
        [BIT_XOR, "^"],
        [BIT_OR, "|"],
      ] as const
    ).flatMap(([level, symbol]) => [
      ...arithmetic(level, symbol, "Integer, Bits"),
      ...n.infix(level, symbol, logical),
    ]),
    ...n.infix(AND, "&&", "bool, bool: bool", { flow: flow.and }),
    ...n.infix(OR, "||", "bool, bool: bool", { flow: flow.or }),
    ...n.infix(COALESCE, "??", "Nullish, T", {
      associativity: "right",
      rule: rules.coalesce,
      wants: ([left], aim, typer) => [...own(left, typer), ...(aim ? [aim] : [])],
    }),
    n.form(
      "binary_op",
      "?",
      ["?", n.arg("T", CONDITIONAL), ":", n.arg("U", CONDITIONAL)],
      rules.conditional,
      {
        left: "bool",
        leftLevel: COALESCE,
        level: CONDITIONAL,
        chooses: true,
        flow: flow.conditional(0, 1, 2),
        wants: ([, first], aim, typer) => [...own(first, typer), ...(aim ? [aim] : [])],
      },
    ),
    ...INDEXERS.flatMap(([receiver, index, result]) => [
      n.form("indexing", "[", ["[", n.arg(index), "]"], result, { receiver }),
      n.form("indexing", "?[", ["?[", n.arg(index), "]"], rules.chain(n.type(result)), { receiver }),
    ]),
    ...n.globals("Math.Min|Math.Max(Number, Operand): void", { result: rules.extreme }),
    ...n.globals("Math.Clamp(Number, Operand, Third): void", { result: rules.extreme }),
  ]
}

/** `throw` may stand only as an alternative, so the other one gives the type. */
function throwing(n: Notation): Form[] {
  const thrown = ["throw", n.arg("Exception", COALESCE)]
  const extras = { left: "bool", leftLevel: COALESCE, level: CONDITIONAL, flow: flow.conditional(0, 1, 2) }
  const arm = (type: Type, typer: Typer) =>
    typer.fits(type, rules.TYPED) ? rules.typeOf(type, typer) : undefined
  return redundant([
    n.form("binary_op", "??", ["??", unsearched(...thrown)], ([left], typer) => rules.coreOf(left!, typer), {
      left: "Nullish",
      leftLevel: COALESCE + 1,
      level: COALESCE,
    }),
    n.form(
      "binary_op",
      "?",
      ["?", n.arg("T", CONDITIONAL), ":", unsearched(...thrown)],
      ([, yes], typer) => arm(yes!, typer),
      extras,
    ),
    n.form(
      "binary_op",
      "?",
      ["?", unsearched(...thrown), ":", n.arg("T", CONDITIONAL)],
      ([, , no], typer) => arm(no!, typer),
      extras,
    ),
  ])
}

/** A tuple's items, a delegate's call, and the methods with an `out` parameter. */
function ownForms(n: Notation, type: Type, typer: Typer): Form[] {
  const signature = type.kind === "function" ? type : signatureOf(type)
  if (signature) {
    const { syntax, result } = callOf(signature)
    return [
      n.form("method", ".Invoke(", syntax, result, { member: "Invoke" }),
      ...(signature === type ? [] : [n.form("application", "(", syntax, result)]),
    ]
  }
  return [
    ...itemsOf(type).map(([member, item]) => n.form("property", `.${member}`, [], item, { member })),
    ...declaringMembers(n, type, typer),
  ]
}

export function csharp(): LanguageTable {
  const oneOf = (samples: string): ClassNotation => {
    const types = samples.split("; ").map((name) => tableType("csharp", name))
    return { admits: (type, typer) => types.includes(rules.typeOf(type, typer)), samples }
  }
  const number = { admits: rules.isNumber, samples: "int" }
  const integer = { admits: rules.isInteger, samples: "int" }
  const n: Notation = new Notation("csharp", {
    T: undefined,
    U: undefined,
    K: undefined,
    V: undefined,
    Number: number,
    Operand: number,
    Third: number,
    Integer: integer,
    Bits: integer,
    Size: {
      admits: (type, typer) => typer.fits(type, n.type("long")) && (valuesOf(type)?.min ?? 0n) >= 0n,
      samples: "int",
    },
    Text: oneOf("string"),
    Real: oneOf("double; float"),
    Truth: oneOf("bool; bool?"),
    Money: oneOf("decimal"),
    Signed: oneOf("int; long; double; float; decimal; short; sbyte"),
    Summable: oneOf("int; long; double; float; decimal; int?; long?; double?; decimal?"),
    Averaged: oneOf("int; long; double"),
    Exact: oneOf("decimal; float; decimal?; double?"),
    MaybeDate: oneOf("DateTime?"),
    MaybeSpan: oneOf("TimeSpan?"),
    Unknown: { admits: () => false },
    Value: { admits: (type) => type !== voidType && type !== nullType, samples: "int" },
    Nullish: { admits: (type, typer) => rules.present(type, typer) !== undefined },
  })
  const membersIn = (table: Readonly<Record<string, string>>, searched: (forms: readonly Form[]) => Form[]) =>
    Object.entries(table).flatMap(([receivers, signatures]) =>
      withEffects(EFFECTS, searched(n.members(receivers, signatures))),
    )
  const members = [
    ...membersIn(MEMBERS, oneForEachResult),
    ...membersIn(FUNCTIONAL_MEMBERS, redundant),
    ...membersIn(UTILITY_MEMBERS, redundant),
  ]
  const forms = [
    ...literals(n),
    ...operators(n),
    ...throwing(n),
    ...queries(n),
    plainTuple(n),
    ...anonymousTypes(
      n,
      members.filter(({ kind }) => kind === "property"),
    ),
    ...oneForEachResult(n.globals(GLOBALS)),
    ...secluded(n.globals(FUNCTIONAL_GLOBALS + UTILITY_GLOBALS)),
    // The static `string.Concat` hides the extension method.
    ...n.members("string", "Concat(T): string", { refuses: true }),
    ...members,
  ]
  return {
    spacing: {
      gap: " {1,2}",
      fusing: ["++", "--", "??", "?.", ">="],
      mayBreak: ({ mode }) => mode !== HOLE,
    },
    keywords: KEYWORDS,
    unknown,
    basics: n.all(
      "int; string; bool; long; double; float; decimal; char; byte; short; uint; ulong; object; int?; int[]; string[]",
    ),
    forms,
    families: [...typeSyntax(n), n.family("object", (_, __, typer) => declaringStarts(n, typer))],
    expecting: [functions(n, forms), expectedTuples(n), initializers(n)],
    readsArgumentsInOrder: true,
    signatureOf,
    discards: (result) => result === voidType,
    returns: (body, result, typer) => typer.fits(body, result),
    ownForms: (type, typer) => ownForms(n, type, typer),
    bindingForms: (bindings, typer) => bindingForms(n, bindings, typer),
    accessors: [
      {
        symbol: "?.",
        target: (type, typer) => rules.present(isOperator(type, "chain") ? type.children[0]! : type, typer),
        wrap: rules.chain,
      },
      {
        symbol: ".",
        target: (type) => (isOperator(type, "chain") ? type.children[0] : undefined),
        wrap: rules.chain,
      },
    ],
    isTargetTyped: false,
    fits: rules.fits,
    passes: rules.passes,
    inferred: rules.inferred,
    join: (left, right, _, typer) => rules.common(left, right, typer),
    views: rules.views,
    // A tuple or a `?.` leads to nothing that its parts do not.
    explores: (_, to, mentioned) =>
      to.size === 1 ||
      isOperator(to, "constant") ||
      (to.kind !== "tuple" && hasMentionedArguments(to, mentioned)),
  }
}
