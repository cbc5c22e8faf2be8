/** Numbers, text, tuples, arrays and structs. */
import { array, floatConstant, has, integerConstant, isNamed } from "../types/forms.ts"
import { childAt } from "../types/type.ts"
import { list, many, optional, sequence, tight } from "../../inhabitation/syntax.ts"
import { flexible } from "../shared/flexible.ts"
import { type LexemeCase, type Notation, words } from "../shared/notation.ts"
import { fieldList, integersUpTo, quoted, type Radix, stringCharacter } from "../shared/pieces.ts"
import type { Family, Form, Rule } from "../shared/table.ts"
import { FLOATS, INTEGERS } from "./functions.ts"
import { BRACED } from "./levels.ts"
import * as rules from "./rules.ts"
import { unify } from "./unification.ts"
import * as values from "./values.ts"

export const RADIXES: readonly Radix[] = [
  ["", { radix: 10, separator: "_?" }],
  ["0x", { radix: 16, separator: "_?" }],
  ["0o", { radix: 8, separator: "_?" }],
  ["0b", { radix: 2, separator: "_?" }],
]
export const BOUNDS: readonly bigint[] = [7n, 8n, 15n, 16n, 31n, 32n, 63n, 64n].map((bits) => 2n ** bits - 1n)
const DIGITS = String.raw`\d[\d_]*`
const FLOAT = String.raw`${DIGITS}(?:\.${DIGITS}|(?:\.${DIGITS})?[eE][+-]?\d{1,3})`
const BYTE_ESCAPES = String.raw`[nrt0\\'"]|x[\da-fA-F]{2}`
/** No surrogates, and nothing beyond U+10FFFF. */
const CODE_POINT = String.raw`[\da-fA-F]{1,3}|[\da-cefA-CEF][\da-fA-F]{3}|[dD][0-7][\da-fA-F]{2}|(?:[1-9a-fA-F]|10)[\da-fA-F]{4}`
const ESCAPES = String.raw`[nrt0\\'"]|x[0-7][\da-fA-F]|u\{(?:${CODE_POINT})\}`
const RAW = String.raw`r"[^"\x00-\x1f]*"|r#"(?:[^"\x00-\x1f]|"+[^"#\x00-\x1f])*"+#`
export const STRING: string = `${quoted('"', ESCAPES)}|${RAW}`
export const CHARACTER: string = `'${stringCharacter("'", ESCAPES)}'`
export const BYTE: string = String.raw`b'(?:[ -&(-\[\]-~]|\\(?:${BYTE_ESCAPES}))'`

export function literals(n: Notation): Form[] {
  const integers = (end: string) =>
    BOUNDS.map((bound): LexemeCase => [integersUpTo(bound, RADIXES) + end, integerConstant(0n, bound)])
  const suffix = n.token(
    "suffix",
    INTEGERS.split("; ").map((name) => [name, name]),
  )
  const item = n.arg("X")
  return [
    n.literal("number", [
      ...integers(""),
      [FLOAT, floatConstant],
      ...FLOATS.split("; ").map((name): LexemeCase => [`(?:${FLOAT}|${DIGITS})_?${name}`, name]),
    ]),
    n.form("construction", "<number>", [n.token("number", integers("_?")), tight(suffix)], ([digits, type]) =>
      unify(digits!, type!),
    ),
    n.literal("string", [[STRING, "&str"]]),
    n.literal("character", [
      [CHARACTER, "char"],
      [BYTE, "u8"],
    ]),
    // The length of a byte string is in its type, so it is taken only where it becomes a slice.
    n.literal("bytes", [[String.raw`b"(?:[ !#-\[\]-~]|\\(?:${BYTE_ESCAPES}))*"`, values.BYTE_STRING]]),
    ...n.globals("None: Option<X>\nOrdering::Less: Ordering"),
    n.form("construction", "()", ["(", ")"], "()"),
    n.form("construction", "(", ["(", n.arg("Any"), many(",", n.arg("_")), ")"], rules.parenthesised, {
      wants: (items, aim) =>
        aim?.kind === "tuple" ? aim.children.slice(items.length, items.length + 1) : aim ? [aim] : [],
      wantsMore: (items, aim) => aim?.kind === "tuple" && items.length < aim.children.length,
    }),
    ...n.items("vec![", item, "]", "Vec<X>"),
    n.form("construction", "vec![", [words("vec!["), n.arg("C"), ";", n.arg("usize"), "]"], "Vec<C>"),
    n.form("construction", "[]", ["[", "]"], "[X; 0]"),
    n.form("construction", "[", ["[", item, optional(",", list(item, true)), "]"], rules.arrayOf, {
      wants: (_, aim) => (aim && (aim.kind === "array" || isNamed(aim, "iter::Array")) ? [childAt(aim)] : []),
    }),
  ]
}

/** The literals of the structs and arrays that the scope mentions. */
export function mentionedLiterals(n: Notation): Family {
  return (type, typer) => {
    if (type.kind === "array") {
      const length = childAt(type, 1)
      const repeated: Rule = ([item]) => array(flexible(values.uncast(item!)), length)
      const syntax = ["[", n.arg("B"), ";", length.name, "]"]
      return [n.form("construction", "[", syntax, repeated, { wants: () => [childAt(type)] })]
    }
    const fields = typer.membersOf(type).filter((member) => !has(member, "method"))
    if (type.kind !== "named" || fields.length === 0) return []
    const body = [
      type.name,
      "{",
      fieldList(fields, {
        label: (name) => sequence(name, ":"),
        hasShorthand: true,
        rest: sequence("..", n.arg(type)),
      }),
      "}",
    ]
    return [
      n.form("construction", `${type.name} {`, body, type, { level: BRACED }),
      n.form("construction", "&", ["&", ...body], values.reference(type), { level: BRACED }),
    ]
  }
}
