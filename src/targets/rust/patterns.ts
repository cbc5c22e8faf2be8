/** How patterns are written. `matching.ts` says what their tests mean. */
import { either, many, sequence, type Syntax, unsearched } from "../../inhabitation/syntax.ts"
import { integerConstant, primitive, value } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { integersUpTo } from "../shared/pieces.ts"
import type { Typer } from "../shared/typer.ts"
import { BOUNDS, BYTE, CHARACTER, RADIXES, STRING } from "./literals.ts"
import { ALTERNATIVE, boundAt, type Path, test } from "./matching.ts"
import { later, marker, token, variableName } from "./syntax.ts"
import { reference } from "./values.ts"

/** The type of the value that is matched, from the operands before and after a name. */
export type Subject = (before: readonly Type[], after: readonly Type[], typer: Typer) => Type | undefined

const DIGITS = [..."0123456789"]
const anyOf = (patterns: readonly string[]): string => `(?:${patterns.join("|")})`

/** Ranges that end in a number of this length. Those are taken whose ends the first digits put in order. */
function rangesTo(length: number): string {
  const rest = String.raw`\d{${length - 1}}`
  const [zeros, nines] = ["0", "9"].map((digit) => digit.repeat(length - 1))
  const shorter = length > 1 ? [String.raw`\d{1,${length - 1}}\.\.=?[1-9]${rest}`] : []
  return anyOf([
    ...shorter,
    ...DIGITS.slice(0, 9).map((digit, at) => String.raw`${digit}${rest}\.\.=?[${at + 1}-9]${rest}`),
    ...DIGITS.map(
      (digit) => String.raw`${digit}${zeros}\.\.=${digit}${rest}|${digit}${rest}\.\.=${digit}${nines}`,
    ),
  ])
}

const letters = (prefix: string): string =>
  anyOf(
    ["az", "AZ", "09", "19"].map(
      ([low, high]) => String.raw`${prefix}'${low}'\.\.=${prefix}'[${low}-${high}]'`,
    ),
  )

const upTo = (max: bigint): Type => integerConstant(0n, max)
const LITERALS: readonly (readonly [string, Type])[] = [
  ...BOUNDS.map((max) => [integersUpTo(max, RADIXES), upTo(max)] as const),
  [String.raw`${rangesTo(1)}|${rangesTo(2)}|\d\d?\.\.|\.\.=\d\d?|\d\d?\.\.=1[01]\d`, upTo(127n)],
  [String.raw`\d\d?\.\.=1\d\d|(?:\d\d?|1\d\d)\.\.=(?:2[0-4]\d|25[0-5])`, upTo(255n)],
  [String.raw`${rangesTo(3)}|${rangesTo(4)}|\d{3,4}\.\.|\.\.=\d{3,4}`, upTo(32767n)],
  [String.raw`-[1-9]\d?(?:\.\.=\d\d?)?|\.\.=-[1-9]\d?`, integerConstant(-127n, 127n)],
  [`${CHARACTER}|${letters("")}`, primitive("char")],
  [`${BYTE}|${letters("b")}`, primitive("u8")],
  [STRING, reference(primitive("str"))],
]
const LITERAL_TEXTS = LITERALS.map(([text]) => text)

const UNITS = ["None", "true", "false", "Less", "Equal", "Greater"]
const UNIT_TEXTS = UNITS.map((name, at) => (at < 3 ? name : `(?:std::cmp::)?Ordering::${name}`))

/** A pattern for a part of the subject. Without a subject it binds no name. */
export function pattern(subject: Subject | undefined, path: Path = [], isRefutable = true): Syntax {
  const at = (step: string) => pattern(subject, [...path, step], isRefutable)
  const nameAt = (place: Path, keyword?: string): Syntax =>
    subject
      ? variableName((before, after, typer) => {
          const whole = subject(before, after, typer)
          return whole && (typer.isOpaque(whole) ? whole : boundAt(whole, place, keyword))
        })
      : "_"
  const close = (text: string, kind: string, count: string) => marker(text, test(kind, path, value(count)))

  const tupleFrom = (count: number): Syntax => {
    const rest = sequence("..", close(")", "Tuple", `${count + 1}+`))
    const more = sequence(
      ",",
      later(() => either(rest, unsearched(tupleFrom(count + 1)))),
    )
    return sequence(at(`${count}`), count > 0 ? either(close(")", "Tuple", `${count + 1}`), more) : more)
  }

  const sliceFrom = (count: number, rest: string): Syntax => {
    const onward = (length: number, sign: string) =>
      later(() => either(close("]", "Slice", length + sign), unsearched(",", sliceFrom(length, sign))))
    const restPath = [...path, ".."]
    const named = subject ? [sequence(nameAt(restPath), marker("@", test("Rest", restPath)), "..")] : []
    return later(() =>
      either(
        close("]", "Slice", count + rest),
        unsearched(at("[]"), onward(count + 1, rest)),
        ...(rest ? [] : [unsearched(either("..", ...named), onward(count, "+"))]),
      ),
    )
  }

  const structured = (): Syntax[] => [
    sequence("(", tupleFrom(0)),
    sequence("[", sliceFrom(0, "")),
    ...(isRefutable ? refutable() : []),
  ]
  const refutable = (): Syntax[] => {
    const literal = token(
      "literal",
      LITERAL_TEXTS,
      LITERALS.map(([, type]) => test("Literal", path, type)),
    )
    return [
      sequence(literal, many(unsearched("|", literal))),
      ...(subject ? [sequence(nameAt(path), unsearched("@", literal))] : []),
      token(
        "variant",
        UNIT_TEXTS,
        UNITS.map((name) => test(name, path)),
      ),
      ...["Some", "Ok", "Err"].map((name) => sequence(marker(name, test(name, path)), "(", at(name), ")")),
    ]
  }
  // A name after a `&` has a test of its own.
  if (path.at(-1) === "&") return later(() => either(...structured()))

  return later(() => {
    const [inner, innermost] = [
      [...path, "&"],
      [...path, "&", "&"],
    ]
    const others = [
      ...structured(),
      ...(subject ? ["mut", "ref"].map((keyword) => sequence(keyword, nameAt(path, keyword))) : []),
      sequence(marker("&", test("Copied", path)), nameAt(inner)),
      sequence(marker("&", test("&", path)), at("&")),
      sequence(marker("&&", test("Copied", inner)), nameAt(innermost)),
      sequence(marker("&&", test("&", inner)), pattern(subject, innermost, isRefutable)),
    ]
    return either(nameAt(path), unsearched(either(...others)))
  })
}

/** A pattern, or several that bind nothing with `|` between them. */
export function alternatives(subject: Subject): Syntax {
  const more = sequence(marker("|", ALTERNATIVE), pattern(undefined))
  return either(pattern(subject), unsearched(pattern(undefined), more, many(unsearched(more))))
}
