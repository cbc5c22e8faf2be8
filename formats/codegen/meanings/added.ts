import type { TypedBase, TypedFormat, TypedNode, UType } from "../../index.ts"
import type { AddedPrimitive } from "../../builtin.ts"
import type { Sort } from "../../language.ts"
import { unit } from "../../primitives/shared.ts"
import type { AllMeanings, Matching, Name, Term } from "../meaning.ts"
import { isBig } from "../representation.ts"
import { bindTyped, ifElse, matchArms, using, variable } from "../terms/control.ts"
import type { Fixed } from "../terms/fixed.ts"
import { call, invoke, lambda, later } from "../terms/functions.ts"
import { logical, native } from "../terms/operators.ts"
import { cast, object, position } from "../terms/values.ts"
import { sequence } from "./containers.ts"
import { addedNumberExprs, fitted } from "./integers.ts"
import { fixedNumber, numberReadMeanings } from "./number-reads.ts"
import { comparison, decimal, quoted } from "./traits.ts"

type Format<Tag> = Extract<TypedFormat, { tag: Tag }>

type AddedMeanings<S extends Sort> = Pick<
  AllMeanings<S>,
  Extract<AddedPrimitive, { sort: S }>["tag"] & keyof AllMeanings<S>
>

const ENCODINGS = {
  Utf8: "UTF-8",
  Utf16le: "UTF-16LE",
  Utf16be: "UTF-16BE",
  Latin1: "Latin-1",
  Ascii: "ASCII",
} as const

const varint =
  (littleEndian: boolean, isSigned: boolean) =>
  ({ type }: { type: UType }): Term =>
    fitted(call("readVarint", littleEndian, isSigned), type)

function bitFields({ fields }: Format<"BitFields">): Term {
  let end = 0
  const placed = fields.map(({ label, value }) => {
    const { bits, type } = value as Extract<TypedNode<"num">, { tag: "BitWidth" }>
    return { label, bits, type, offset: (end += bits) - bits }
  })
  return using("at", call("take", Math.ceil(end / 8)), (at) =>
    object(
      placed
        .filter(({ label }) => label !== "_")
        .map(({ label, bits, type, offset }) => {
          const read = call(bits > 32 ? "wideBitsAt" : "bitsAt", at, offset, bits)
          return { label, value: isBig(type) && bits <= 32 ? native("BigInt", read) : read }
        }),
    ),
  )
}

/** An enumeration is a match, whose last arm may keep a value that has no name. */
function enumeration(node: Format<"Enum">): Term {
  const { format, cases, other, type } = node
  const implied = (sort: Sort, tag: string, own: UType, children: object): TypedBase => ({
    ...node,
    sort,
    tag,
    type: own,
    ...children,
  })
  const arm = (pattern: TypedBase, label: string, payload: TypedBase) => ({
    pattern,
    body: implied("expr", "Variant", type, { label, payload }),
  })
  const arms = cases.map(({ label, value }) =>
    arm(value, label, implied("expr", "Tuple", unit, { items: [] })),
  )
  const named = (sort: Sort, tag: string) => implied(sort, tag, format.type, { name: "other" })
  if (other !== undefined) arms.push(arm(named("pattern", "Binding"), other, named("expr", "Var")))
  return matchArms(format, arms, type)
}

/** Of two bindings with one name, the later counts. */
const byLabel = ({ bindings }: Matching) => new Map(bindings.map((each) => [each.name.label, each]))

/** Each name takes its value from the left side if that matches, and else from the right. */
function either(left: Matching, right: Matching): Matching {
  const leftHolds = logical("&&", left.tests)
  const others = byLabel(right)
  return {
    tests: [logical("||", [leftHolds, logical("&&", right.tests)])],
    bindings: Array.from(byLabel(left), ([label, { name, value, type }]) => ({
      name,
      value: ifElse(leftHolds, value, others.get(label)!.value, type),
      type,
    })),
  }
}

/** The variable of a `format` parameter, whose value is a function that reads. */
const formatName = (label: string): Name => ({ label, namespace: "format" })

/** The meanings of the primitives that doodle does not have. */
export const added: { readonly [S in "format" | "expr" | "pattern"]: AddedMeanings<S> } = {
  format: {
    ...numberReadMeanings,
    ByteOrder: ({ big, format }) => call("inByteOrder", big, later(format)),
    Uleb128: varint(true, false),
    Sleb128: varint(true, true),
    Vlq: varint(false, false),
    BitFields: bitFields,
    Text: ({ format, encoding }) =>
      using("start", position, (start) => call("decodeText", start, format, ENCODINGS[encoding])),
    RepeatWith: ({ initial, name, format, step, type }) =>
      sequence(
        call(
          "repeatWithState",
          cast(initial, initial.type),
          lambda({ label: name }, initial.type, format),
          step,
        ),
        type,
      ),
    InputLength: ({ type }) => fitted(call("endOfSource"), type),
    WithBytes: ({ format }) =>
      using("start", position, (start) =>
        object([
          { label: "value", value: format },
          { label: "bytes", value: call("bytesSince", start) },
        ]),
      ),
    Enum: enumeration,
    FunctionBody: ({ value }) => value,
    FormatParameter: ({ name }) => invoke(variable(formatName(name))),
  },
  expr: {
    ...addedNumberExprs,
    FloatLiteral: decimal,
    TextLiteral: quoted,
    Chars: ({ text }) => call("charactersOf", text),
    Crc32: ({ bytes }) => call("crc32Of", bytes),
    Adler32: ({ bytes }) => call("adler32Of", bytes),
    Equal: ({ left, right }) => call("areEqual", left, right),
    // A constant may be a large table.
    FunctionCall: ({ call: callee, type }) =>
      callee.tag === "ItemVar" && callee.args.length === 0 && type.kind !== "base"
        ? call("computedOnce", callee.definition, later(callee))
        : callee,
    FormatArgument: ({ format }) => later(format),
  },
  pattern: {
    TextLiteral: (node, subject) => ({
      tests: [comparison("Eq", subject, quoted(node), node.type)],
      bindings: [],
    }),
    Or(node, subject, match) {
      const [left, right] = [match(node.left, subject), match(node.right, subject)]
      // A side that no value can match has no meaning, and the right is never tried if the left cannot fail.
      return left && right && left.tests.length > 0 ? either(left, right) : (left ?? right)
    },
    Guard({ pattern, condition }, subject, match) {
      const inner = match(pattern, subject)
      const holds = inner?.bindings.reduceRight<Term>(
        (body, { name, value, type }) => bindTyped(name, value, body, type),
        condition,
      )
      return inner && { ...inner, tests: [...inner.tests, holds!] }
    },
  },
}

/** One of those formats as a fixed one, if it has one size and accepts any bytes. */
export const addedFixed = (format: TypedFormat): Fixed | undefined => fixedNumber(format)
