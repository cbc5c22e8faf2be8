/** The forms that are written with the name of a type. */
import {
  isOperator,
  array,
  booleanType,
  has,
  integerConstant,
  operator,
  stringConstant,
  value,
  voidType,
} from "../types/forms.ts"
import { substitute } from "../types/traverse.ts"
import { rangeOf } from "../types/numbers.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { ATOM } from "../../inhabitation/dialect.ts"
import { either, sequence, type Syntax } from "../../inhabitation/syntax.ts"
import { type Notation, words } from "../shared/notation.ts"
import type { Family, Form, Rule } from "../shared/table.ts"
import { fieldList } from "../shared/pieces.ts"
import { redundant } from "../shared/redundancy.ts"
import { BRACED } from "./layout.ts"
import { GENERICS, MORE_GENERICS } from "./library.ts"
import * as rules from "./rules.ts"
import * as values from "./values.ts"

export function coercion(n: Notation, written: string, type: Type): Form {
  return n.form(
    "coercion",
    `@as(${written}`,
    ["@as", "(", words(written), ",", n.arg(type), ")"],
    rules.coercion(type),
  )
}

/** A parameter whose type depends on an earlier argument gives none to an `if` or a cast. */
function withTypedArguments(form: Form, type: Type): Form {
  const result = substitute(form.result as Type, new Map([["T", type]]))
  const needsType = (operand: Type) =>
    ["branches", "cast"].some((name) => isOperator(values.valueOf(operand), name))
  return { ...form, result: (operands) => (operands.some(needsType) ? undefined : result) }
}

/** `std.mem.readInt` and its kin, which take just as many bytes as the integer has. */
function readers(n: Notation, written: string, type: Type): Form[] {
  const size = values.bitsOf(type) / 8
  const bytes = sequence(n.arg("[]const u8", ATOM), "[", "0", "..", `${size}`, "]")
  const bounds = [integerConstant(0n), integerConstant(BigInt(size))]
  const result: Rule = ([owner], typer) =>
    values.sequenceOf(owner!) &&
    rules.slice([owner!, ...bounds], typer) &&
    values.knownIf(values.isKnown(owner!), type)
  const reader = (name: string, ...rest: Syntax[]) =>
    n.form("application", `${name}(`, [name, "(", written, ",", bytes, ...rest, ")"], result, {
      isRedundant: true,
    })
  return [
    reader("std.mem.readIntLittle"),
    reader("std.mem.readIntBig"),
    reader("std.mem.readInt", ",", either(".Little", ".Big")),
  ]
}

/** What is written with the name of a type that the scope mentions. */
export function mentioned(n: Notation): Family[] {
  const generics: Family = n.family("T", (written, type) => {
    const isWide = values.isFloat(type) && ["f32", "f64"].includes(type.name)
    const isInteger = values.isInteger(type) && values.bitsOf(type) >= 8 && !type.name.startsWith("c_")
    const isNumber = isWide || isInteger
    const range = rangeOf(type)
    const constant = (name: string, result: Type | undefined) =>
      result ? n.globals(`${name}(#): T`, { result }, written) : []
    const groups = [isNumber || type === booleanType, isNumber, isInteger, isWide]
    const isWord = /^[iu](?:8|16|32|64|size)$/.test(type.name)
    const more = isInteger
      ? [
          MORE_GENERICS.integer,
          range!.min < 0n ? MORE_GENERICS.signed : MORE_GENERICS.unsigned,
          isWord ? MORE_GENERICS.word : "",
        ]
      : isWide
        ? [MORE_GENERICS.float]
        : []
    return [
      ...[GENERICS.scalar, GENERICS.number, GENERICS.integer, GENERICS.float].flatMap((signatures, at) =>
        groups[at] ? n.globals(signatures, {}, written).map((form) => withTypedArguments(form, type)) : [],
      ),
      ...(isWord ? readers(n, written, type) : []),
      ...redundant(
        more.flatMap((signatures) =>
          n.globals(signatures, {}, written).map((form) => withTypedArguments(form, type)),
        ),
      ),
      ...(isInteger
        ? [
            ...constant("std.math.maxInt", values.constantIn({ min: 1n, max: range!.max })),
            ...constant(
              "std.math.minInt",
              range!.min < 0n ? values.constantIn({ min: range!.min, max: -1n }) : integerConstant(0n),
            ),
            ...n.globals("std.math.cast(#, R): ?T\nstd.math.lossyCast(#, Q): T", {}, written),
          ]
        : []),
      ...(isWide
        ? constant("std.math.inf|std.math.floatMax|std.math.floatEps|std.math.nan", values.known(type))
        : []),
      ...(isNumber ? constant("@sizeOf", integerConstant(1n, 127n)) : []),
      ...(isNumber ? redundant(constant("@bitSizeOf", integerConstant(1n, 255n))) : []),
    ]
  })
  const coercions: Family = n.family("T", (written, type) => {
    if (["record", "function"].includes(type.kind) || type === voidType || written.includes("!")) return []
    return [coercion(n, written, type), ...n.globals("@typeName(#): T", { result: stringConstant }, written)]
  })
  const lists: Family = (type, typer) => {
    const element = values.sequenceOf(type)?.element
    if (!element || element.kind === "record") return []
    const result: Rule = (items) => values.known(array(element, value(`${items.length}`)))
    return n.items(`[_]${typer.print(element)}{`, n.arg(element), "}", result, { level: BRACED })
  }
  const arrays = n.family("[K]T", (written, type) => {
    const count = Number(childAt(type, 1).name)
    const result: Rule = (items) => (items.length === count ? values.known(type) : undefined)
    return count <= 64
      ? n.items(`${written}{`, n.arg("T"), "}", result, {
          level: BRACED,
          wantsMore: (items) => items.length < count,
        })
      : []
  })
  const structs: Family = (type, typer) => {
    const fields = typer.membersOf(type).filter((member) => !has(member, "method"))
    if (fields.length === 0 || (type.kind === "record" && type.name !== "struct")) return []
    const hasDefault = ({ qualifiers }: Type) =>
      qualifiers.some((word) => word === "optional" || word.startsWith("="))
    const inside = fieldList(fields, { label: (name) => sequence(`.${name}`, "="), mayOmit: hasDefault })
    const written = typer.print(type)
    return [
      n.form("construction", ".{", [words(".{"), inside, "}"], operator("fields", type), { level: BRACED }),
      ...(type.kind === "named"
        ? [
            n.form("construction", `${written}{`, [words(written), "{", inside, "}"], values.known(type), {
              level: BRACED,
            }),
          ]
        : []),
    ]
  }
  const errors: Family = (type, typer) => {
    const set = typer.scope.resolve(type)
    if (set.kind === "record" && set.name === "error")
      return set.children.map((error) =>
        n.form(
          "construction",
          `error.${error.name}`,
          [`error.${error.name}`],
          values.known(makeType("record", "error", [error])),
          { priority: 1 },
        ),
      )
    return set.name === "anyerror"
      ? [n.literal("error", [[String.raw`error\.[A-Z]\w*`, values.known(set)]])]
      : []
  }
  const containers = [
    "std.ArrayList(T)",
    "std.AutoHashMap(K, V)",
    "std.StringHashMap(V)",
    "std.AutoArrayHashMap(K, V)",
    "std.StringArrayHashMap(V)",
  ].map((pattern) =>
    n.family(pattern, (written) => [
      n.form(
        "construction",
        `${written}.init(`,
        [words(written), ".init", "(", n.arg("std.mem.Allocator"), ")"],
        pattern,
      ),
    ]),
  )
  const allocations = n.family("[]T", (_, type, typer) =>
    n.members(
      "std.mem.Allocator",
      "alloc(#, usize): std.mem.Allocator.Error![]T\ndupe(#, []const T): std.mem.Allocator.Error![]T",
      {},
      typer.print(childAt(type)),
    ),
  )
  return [generics, coercions, lists, arrays, structs, errors, ...containers, allocations]
}
