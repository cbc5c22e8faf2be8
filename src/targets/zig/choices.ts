/** `if`, `orelse` and `catch`, with their captures. */
import { compileLexeme, type LexemeState } from "../../mask/lexeme.ts"
import {
  either,
  lexeme,
  operand,
  sequence,
  type Syntax,
  tight,
  unsearched,
} from "../../inhabitation/syntax.ts"
import { binder, type BoundType, unbinding } from "../shared/binders.ts"
import type { Notation } from "../shared/notation.ts"
import type { Form, Rule } from "../shared/table.ts"
import { childAt, type Type } from "../types/type.ts"
import { BITWISE, IF, padded } from "./layout.ts"
import * as rules from "./rules.ts"

/** No name may hide one of these, or an integer type. */
const PRIMITIVES =
  "anyerror anyopaque bool noreturn type void isize usize f16 f32 f64 f80 f128 comptime_int comptime_float c_char c_short c_ushort c_int c_uint c_long c_ulong c_longlong c_ulonglong c_longdouble"
const WORD_CHARACTERS = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"]

/** A pattern for the rest of a name that starts with `prefix`, and is none of the `refused`. */
function restOfName(prefix: string, refused: readonly string[]): string {
  const longer = refused.filter((word) => word !== prefix && word.startsWith(prefix))
  const taken = new Set(longer.map((word) => word[prefix.length]!))
  const mayBeInteger = prefix === "i" || prefix === "u"
  // A name in upper case could hide a type of the program's.
  const excluded = prefix === "" ? /[A-Z\d]/ : mayBeInteger ? /\d/ : undefined
  const others = WORD_CHARACTERS.filter((each) => !taken.has(each) && !excluded?.test(each))
  const ways = [
    String.raw`[${others.join("")}]\w*`,
    ...(mayBeInteger ? [String.raw`\d+[A-Za-z_]\w*`] : []),
    ...Array.from(taken, (each) => each + restOfName(prefix + each, longer)),
  ]
  return `(?:${ways.join("|")})${prefix === "" || refused.includes(prefix) ? "" : "?"}`
}

let names: LexemeState | undefined

/** `|name|`. */
export function capture(type: BoundType): Syntax {
  names ??= compileLexeme([restOfName("", ["_", ...PRIMITIVES.split(" ")])])
  return sequence("|", tight(binder(type, { isFresh: true, names })), tight("|"))
}

/** A search writes no name, since it would have to use it. */
const discardOr = (type: BoundType): Syntax => either("|_|", unsearched(capture(type)))

const part =
  (at: number): BoundType =>
  ([wrapped], _, typer) =>
    typer.isOpaque(wrapped!) ? wrapped : childAt(wrapped!, at)
const [payload, failure] = [part(0), part(1)]

const MESSAGE = compileLexeme([String.raw`"(?:[ !#-\[\]-~]|\\[nrt\\'"])*"`])
/** What ends the program, and so is no operand. */
const NO_RETURN = either("unreachable", unsearched("@panic", "(", lexeme("message", MESSAGE), ")"))

export const arm = (role: Type): Syntax => either(operand(role, IF), unsearched(NO_RETURN))

export function choices(n: Notation): Form[] {
  const [yes, no] = [arm(n.type("T")), arm(n.type("U"))]
  const conditional = sequence("if", "(", n.arg("bool"), ")", yes, "else", no)
  const wants: Form["wants"] = ([condition, earlier], aim) =>
    !condition ? [] : aim ? [aim] : earlier ? [earlier] : []
  const unwrapped: Rule = ([, ...arms], typer) => rules.oneOf(arms, typer)
  const unwrapping = (wrapped: string, ...onFailure: Syntax[]) =>
    n.form(
      "binary_op",
      "if",
      ["if", "(", n.arg(wrapped), ")", discardOr(payload), yes, unbinding("else"), ...onFailure, no],
      unwrapped,
      { level: IF, wants, isRedundant: true },
    )
  const fallbacks = (symbol: string, left: string, head: Syntax): Form[] => {
    const form = (
      pattern: string,
      rest: Syntax,
      level: number,
      rule: Rule,
      extras?: Partial<Omit<Form, "left" | "receiver">>,
    ) => n.form("binary_op", pattern, [head, rest], rule, { left, leftLevel: BITWISE, level, ...extras })
    const chosen: Rule = ([wrapped, ...operands], typer) => {
      const other = rules.conditional(operands, typer)
      return other && rules.fallback([wrapped!, other], typer)
    }
    return [
      form(symbol, n.arg("U", BITWISE + 1), BITWISE, rules.fallback, {
        wants: ([wrapped]) => [childAt(wrapped!)],
      }),
      form(`${symbol} unreachable`, NO_RETURN, IF, ([wrapped]) => childAt(wrapped!), { kind: "assertion" }),
      form(`${symbol} if`, unsearched(conditional), IF, chosen, {
        isRedundant: true,
        wants: ([wrapped, condition], aim) => (condition ? [aim ?? childAt(wrapped!)] : []),
      }),
    ]
  }
  return [
    n.form("binary_op", "if", [conditional], rules.conditional, { level: IF, wants }),
    unwrapping("O"),
    unwrapping("E", discardOr(failure)),
    ...fallbacks("orelse", "O", padded("orelse")),
    ...fallbacks("catch", "E", sequence(padded("catch"), either(sequence(), unsearched(capture(failure))))),
  ]
}
