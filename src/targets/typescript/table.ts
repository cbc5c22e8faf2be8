/** TypeScript under `--strict`, and JavaScript as tsc checks it, which is the same without the syntax for types. */
import { compileLexeme } from "../../mask/lexeme.ts"
import {
  booleanConstant,
  booleanType,
  floatConstant,
  has,
  neverType,
  stringConstant,
  stringType,
  undefinedType,
  unknownType,
  voidType,
} from "../types/forms.ts"
import { partsOf } from "../types/traverse.ts"
import {
  commas,
  either,
  label,
  lexeme,
  many,
  operand,
  optional,
  sequence,
  tight,
} from "../../inhabitation/syntax.ts"
import { contextual } from "../shared/flexible.ts"
import { Notation, words } from "../shared/notation.ts"
import type { Family, Form, LanguageTable, Rule } from "../shared/table.ts"
import { fieldList, quoted, stringCharacter } from "../shared/pieces.ts"
import * as flow from "../shared/flow.ts"
import { functions } from "./functions.ts"
import { comparison, narrowing } from "./narrowing.ts"
import { GLOBALS, MEMBERS } from "./library.ts"
import * as rules from "./rules.ts"

const [CAST, CONDITIONAL, COALESCE, OR, AND, BIT_OR, BIT_XOR, BIT_AND] = [1, 2, 3, 4, 5, 6, 7, 8]
/** A number is below an atom, since `1.toString()` does not parse. */
const [EQUALITY, RELATION, SHIFT, SUM, PRODUCT, POWER, UNARY, NUMBER] = [9, 10, 11, 12, 13, 14, 15, 16]

const DIGITS = String.raw`\d(?:_?\d)*`
const INTEGER = String.raw`(?:0|[1-9](?:_?\d)*|0[xX][\da-fA-F](?:_?[\da-fA-F])*|0[bB][01](?:_?[01])*|0[oO][0-7](?:_?[0-7])*)`
const DECIMAL = String.raw`(?:(?:0|[1-9](?:_?\d)*)(?:\.${DIGITS})?|\.${DIGITS})(?:[eE][+-]?${DIGITS})?`
const ESCAPES = String.raw`[nrtbfv\\'"$\x60]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]{1,5}\}`
const REGEX_ESCAPE = String.raw`\\[dDwWsSnrt.*+?^$()\[\]{}|/\\]`
const REGEX_ATOM = String.raw`(?:[\w ,:;@#%&=<>!~'"\-.]|${REGEX_ESCAPE}|\[\^?(?:a-z|A-Z|a-f|0-9|[\w .,:;@#%=!?*+]|${REGEX_ESCAPE})+-?\])`
const REGEX_COUNT = String.raw`(?:[*+?]|\{\d\d?,?\}|\{[01],[1-9]\d?\})?`
const REGEX_GROUP = String.raw`\((?:\?:)?(?:${REGEX_ATOM}${REGEX_COUNT}\|?)+\)`
const REGEX = String.raw`/\^?(?:(?:${REGEX_ATOM}|${REGEX_GROUP})${REGEX_COUNT}\|?)+\$?/g?i?m?`

const KEYWORDS =
  "break case catch class const continue default delete do else false for function if import in instanceof new null return switch this throw true try typeof var void while"

const AFTER_OPENER = /^(?:[-+*/%&|^<>=?:,([{]+|!==?|<=>>)$|[([]$/
/** The words of TypeScript's own must be on the line of their operand. */
const AFTER_OPERAND = /^(?!!$|as$)/

function literals(n: Notation): Form[] {
  const text = stringCharacter("$\\x60", ESCAPES)
  const piece = (name: string, pattern: string) => tight(lexeme(name, compileLexeme([pattern])))
  const inside = either(
    piece("text", String.raw`(?:${text}|\$+${stringCharacter("${\\x60", ESCAPES)})+`),
    sequence(piece("${", String.raw`\$+\{`), n.arg("S"), "}"),
  )
  const item = either(n.arg("T"), sequence("...", n.arg("Iterable<T>")))
  const numbers = either(n.arg("number"), sequence("...", n.arg("readonly number[]")))
  const entry = sequence("[", n.arg("K"), ",", n.arg("V"), "]")
  return [
    n.literal(
      "number",
      [
        [`${INTEGER}|${DECIMAL}`, floatConstant],
        [`${INTEGER}n`, rules.BIGINT_CONSTANT],
      ],
      { level: NUMBER },
    ),
    n.literal("string", [[`${quoted('"', ESCAPES)}|${quoted("'", ESCAPES)}`, stringConstant]]),
    n.literal("regex", [[REGEX, "RegExp"]]),
    n.form("template", "`", ["`", many(inside), piece("`", "\\$*`")], rules.template),
    n.form("construction", "true", [either("true", "false")], booleanConstant),
    n.form("construction", "NaN", ["NaN"], rules.NOT_A_NUMBER),
    ...n.globals("null: null\nundefined: undefined"),
    n.parentheses(),
    ...n.items("[", item, "]", "T[]"),
    n.form(
      "application",
      "new Map(",
      [words("new Map(["), entry, many(",", entry), words("])")],
      "Map<K, V>",
    ),
    ...["Math.min", "Math.max", "Math.hypot"].map((name) =>
      n.form("application", `${name}(`, [name, "(", numbers, many(",", numbers), ")"], "number"),
    ),
  ]
}

function operators(n: Notation): Form[] {
  const arithmetic = "number, number: number; bigint, bigint: bigint"
  const wants: Form["wants"] = (_, aim) => (aim ? [aim] : [])
  const fallback = n.arg("T", BIT_OR)
  const same: Form["wants"] = ([left], _, typer) => [rules.present(left!, typer) ?? left!, n.type("null")]
  return [
    ...n.prefix(UNARY, "!", "C: boolean", { flow: flow.not }),
    ...n.prefix(UNARY, "-, ~", "number; bigint", { rule: rules.signed }),
    ...n.prefix(UNARY, "+", "number", { rule: rules.signed }),
    ...n.prefix(UNARY, "+", "string | boolean | Date: number"),
    ...n.prefix(UNARY, "typeof", "unknown", { rule: () => rules.TYPE_NAMES }),
    // `-x ** 2` does not parse.
    ...n.infix(POWER, "**", arithmetic, { associativity: "right", leftLevel: NUMBER }),
    ...n.infix(PRODUCT, "*, /, %", arithmetic),
    ...n.infix(SUM, "-", arithmetic),
    ...n.infix(SUM, "+", `${arithmetic}; string, S: string; S, string: string`),
    ...n.infix(SHIFT, "<<, >>", arithmetic),
    ...n.infix(SHIFT, ">>>", "number, number: number"),
    ...n.infix(
      RELATION,
      "<, <=, >, >=",
      "number, number: boolean; bigint, bigint: boolean; string, string: boolean; Date, Date: boolean",
      { associativity: "none" },
    ),
    ...n.infix(RELATION, "in", "string, R: boolean", { associativity: "none" }),
    ...["===", "!==", "==", "!="].flatMap((symbol) =>
      n.infix(EQUALITY, symbol, "T, U", {
        rule: rules.equality,
        gives: booleanType,
        wants: same,
        flow: comparison(symbol),
      }),
    ),
    ...n.infix(BIT_AND, "&", arithmetic),
    ...n.infix(BIT_XOR, "^", arithmetic),
    ...n.infix(BIT_OR, "|", arithmetic),
    ...n.infix(AND, "&&", "C, T", { rule: rules.and, wants, flow: flow.and }),
    ...n.infix(OR, "||", "C, T", { rule: rules.or, wants, keeps: rules.truthy, flow: flow.or }),
    // `??` may not be mixed with `||` or `&&`, so a whole chain of them is one form.
    n.form("binary_op", "??", ["??", fallback, many("??", fallback)], rules.coalesce, {
      left: "O",
      leftLevel: BIT_OR,
      level: COALESCE,
      keeps: rules.present,
      wants,
    }),
    n.form("binary_op", "?", ["?", n.arg("T", CONDITIONAL), ":", n.arg("T", CONDITIONAL)], "T", {
      left: "B",
      leftLevel: COALESCE,
      level: CONDITIONAL,
      chooses: true,
      flow: flow.conditional(0, 1, 2),
    }),
    ...[
      ["readonly T[]", "number", "T"],
      ["string", "number", "string"],
      ["Record<K, V>", "K", "V"],
    ].map(([receiver, index, result]) =>
      n.form("indexing", "[", ["[", n.arg(index!), "]"], result!, { receiver: receiver! }),
    ),
  ]
}

const keyOf = (name: string): string => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name))

/** The literals that have a type only because the scope mentions it. */
function mentionedLiterals(n: Notation): Family[] {
  const own: Family = (type, typer) => {
    if (type.kind === "literal") {
      const text = typer.print(type)
      const spellings =
        type.children[0] === stringType && !/['\\]/.test(text) ? [text, `'${type.name}'`] : [text]
      const level = /^[-\d]/.test(text) ? { level: UNARY } : {}
      return spellings.map((each) => n.form("construction", each, [each], type, { priority: 1, ...level }))
    }
    // At a level of its own it is read beside the array literal, and not in its place.
    if (
      type.kind === "tuple" &&
      type.children.every(({ kind }) => kind !== "parameter") &&
      type.children.length > 0
    ) {
      return [
        n.form(
          "construction",
          "[",
          ["[", commas(type.children.map((item) => operand(item, CAST))), "]"],
          contextual(type),
        ),
      ]
    }
    const members = typer.scope.members(typer.scope.resolve(type))
    const isPlain =
      members.length > 0 && members.every((member) => member.kind === "field" && !has(member, "method"))
    const isObject = typer.scope.resolve(type).kind === "record" || typer.scope.isStructural(type)
    if (!isPlain || !isObject) return []
    const fields = members.filter(({ name }, at) => members.findIndex((other) => other.name === name) === at)
    return [
      n.form(
        "construction",
        "{",
        ["{", fieldList(fields, { label: (name) => sequence(keyOf(name), ":"), hasShorthand: true }), "}"],
        contextual(type),
      ),
    ]
  }
  const key = n.token("key", [[`[A-Za-z$][\\w$]*|${quoted('"', ESCAPES)}`, "string"]])
  // A second key could repeat the first, which tsc refuses.
  const record = n.family("Record<string, V>", (_, type) => [
    n.form("construction", "{", ["{", optional(key, ":", n.arg("V")), "}"], contextual(type)),
  ])
  return [own, record]
}

/** Any object, as in `JSON.stringify({ page, size: 1 })`, for where any type will do. */
function anyObject(n: Notation): NonNullable<LanguageTable["bindingForms"]> {
  const colon = n.token(":", [[":", neverType]])
  const entry = sequence(
    label(compileLexeme([String.raw`[A-Za-z_]\w*`])),
    either(sequence(), sequence(colon, n.arg("unknown"))),
  )
  return (bindings) => {
    // The operands are each key, and then its colon and value unless it stands for a binding.
    const rule: Rule = (operands) => {
      for (let at = 0; at < operands.length; at += operands[at + 1] === neverType ? 3 : 1) {
        if (operands[at + 1] !== neverType && !bindings.has(operands[at]!.name)) return undefined
      }
      return contextual(unknownType)
    }
    return [n.form("construction", "{", ["{", entry, many(",", entry), "}"], rule)]
  }
}

/** What only TypeScript can write. */
function typeSyntax(n: Notation): { forms: Form[]; families: Family[] } {
  const cast = n.family("P", (written, type) => [
    n.form(
      "assertion",
      `as ${written}`,
      ["as", words(written)],
      ([from], typer) => (rules.mayAssert(from!, type, typer) ? type : undefined),
      { left: "T", leftLevel: SHIFT, level: CAST },
    ),
  ])
  const constructors = ["Map<K, V>", "Set<T>"].map((pattern) =>
    n.family(pattern, (written) => n.globals(`new #(): ${pattern}`, {}, written)),
  )
  return {
    forms: [
      n.form("assertion", "!", ["!"], ([type], typer) => rules.present(type!, typer), {
        left: "O",
        outsideChains: true,
      }),
    ],
    families: [cast, ...constructors],
  }
}

export function typescript(language: "typescript" | "javascript"): LanguageTable {
  // The table's own types are in TypeScript's syntax either way.
  const n = new Notation("typescript", {
    T: undefined,
    U: undefined,
    K: undefined,
    V: undefined,
    B: { admits: (type, typer) => type === booleanConstant || rules.isTestable(type, typer) },
    C: { admits: rules.isTestable, samples: "boolean" },
    O: { admits: (type, typer) => type.name === "any" || rules.present(type, typer) !== undefined },
    P: { admits: (type, typer) => type.kind === "primitive" && rules.isPrimitive(type, typer) },
    R: { admits: rules.isObject, samples: "Date" },
    S: {
      admits: (type, typer) =>
        typer.settle(type) !== undefined &&
        ![...partsOf(type)].some(({ name }) => name === "symbol" || name === "void"),
      samples: "string; number",
    },
  })
  const typed = language === "typescript" ? typeSyntax(n) : { forms: [], families: [] }
  return {
    spacing: {
      gap: " {1,2}",
      fusing: ["++", "--", "//", "/*", "!=", "</", "?."],
      mayBreak: ({ last }) => AFTER_OPENER.test(last) || AFTER_OPERAND,
    },
    keywords: KEYWORDS,
    basics: [...n.all("number; string; boolean"), rules.TYPE_NAMES],
    forms: [
      ...literals(n),
      ...operators(n),
      ...typed.forms,
      ...n.globals(GLOBALS),
      ...Object.entries(MEMBERS).flatMap(([receiver, signatures]) => n.members(receiver, signatures)),
    ],
    families: [...mentionedLiterals(n), ...typed.families],
    ownForms: (type) =>
      type.kind === "tuple" && type.children.every(({ kind }) => kind !== "parameter")
        ? type.children.map((item, at) => n.form("indexing", `[${at}]`, ["[", `${at}`, "]"], item))
        : [],
    accessors: [
      {
        symbol: "?.",
        target: rules.present,
        wrap: (type, typer) => rules.unionOf([type, undefinedType], typer),
        shortCircuits: true,
        reachesBrackets: true,
      },
    ],
    bindingForms: anyObject(n),
    expecting: [functions(CONDITIONAL)],
    discards: (result) => result === voidType,
    narrowing,
    hidesMembers: true,
    classesAreValues: true,
    isTargetTyped: true,
    keepsArgumentsApart: true,
    inferred: (type) => type,
    join: rules.join,
    views: rules.views,
  }
}
