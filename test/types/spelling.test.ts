import * as Result from "effect/Result"
import fc from "fast-check"
import {
  isAssignable,
  isKnown,
  type Language,
  languages,
  parseType,
  printType,
  substitute,
  type Type,
} from "uvar/types"
import { describe, expect, test } from "vitest"
import { MAX_TYPE_DEPTH } from "../../src/targets/types/spelling/refusal.ts"
import { spellingsOf, typeOf } from "./fixtures.ts"

const SCRIPT =
  "number ¦ null ¦ X[] ¦ X | Y ¦ X & Y ¦ (a: X) => Y ¦ new () => X ¦ [X, Y?] ¦ readonly [X] ¦ { a?: X } ¦ keyof X ¦ X[Y] ¦ X extends Y ? X : Y ¦ Map<X, Y>"

/** Forms that may be nested in one another freely, at `X` and `Y`. The first has neither. */
const NESTABLE: Record<Language, string> = {
  typescript: SCRIPT,
  javascript: SCRIPT,
  python: "int ¦ None ¦ list[X] ¦ X | Y ¦ Callable[[X], Y] ¦ tuple[X, ...] ¦ tuple[X, Y] ¦ dict[X, Y]",
  rust: "i32 ¦ () ¦ &X ¦ &'a mut X ¦ *const X ¦ [X; 2] ¦ (X,) ¦ fn(X) -> Y ¦ dyn Fn(X) -> Y ¦ impl Fn() -> X + Send ¦ dyn A<X> + Send ¦ Option<X>",
  go: "int ¦ []X ¦ [2]X ¦ *X ¦ map[X]Y ¦ chan X ¦ <-chan X ¦ chan<- X ¦ func(X) Y ¦ func(...X) ¦ func() (X, Y) ¦ struct{ a X } ¦ A[X]",
  java: "String ¦ int[] ¦ X[] ¦ List<X> ¦ Map<? extends X, ? super Y> ¦ A<X>.B<Y>",
  cpp: "int ¦ X* ¦ X[2] ¦ X(*)(Y*) ¦ const std::vector<X>* ¦ std::function<A(X&)> ¦ A<X&&, 3> ¦ X A::*",
  csharp: "int ¦ X? ¦ X[] ¦ X[,] ¦ X* ¦ (X, Y) ¦ Func<X, Y> ¦ Action<X> ¦ List<X>",
  kotlin: "Int ¦ A<X>? ¦ (X) -> Y ¦ ((X) -> Y)? ¦ suspend X.() -> Y ¦ Map<out X, in Y> ¦ Array<X>",
  zig: "u8 ¦ ?X ¦ !X ¦ E!X ¦ []const X ¦ [*:0]X ¦ [2]X ¦ *X ¦ fn (X) Y ¦ A(X, 1) ¦ struct { a: X }",
}

/** What to write before and after a type to nest it one level deeper. */
const NESTINGS: Record<Language, string> = {
  typescript: "(@) ¦ @[] ¦ A<@> ¦ keyof @ ¦ () => @ ¦ {a: @} ¦ [@]",
  javascript: "?@ ¦ !@ ¦ function(): @ ¦ function(@)",
  python: "(@) ¦ list[@] ¦ *@ ¦ Literal[@]",
  rust: "&@ ¦ (@) ¦ fn() -> @ ¦ dyn @ ¦ A<B: @> ¦ <@>::B",
  go: "*@ ¦ func() @ ¦ chan @ ¦ interface{ f(@) }",
  java: "@[] ¦ A<? extends @> ¦ @.B<C>",
  cpp: "@* ¦ @[1] ¦ A<const @> ¦ A<@> ¦ int(@)",
  csharp: "@[] ¦ @* ¦ (@, int) ¦ ref @",
  kotlin: "(@) ¦ () -> @ ¦ A<out @>",
  zig: "?@ ¦ A(@) ¦ @.? ¦ struct { a: @ } ¦ E!@",
}

const failureOf = (language: Language, text: string, strict = true) =>
  Result.getOrThrow(Result.flip(parseType(language, text, { strict })))

describe.each(languages)("%s", (language) => {
  const spellings = spellingsOf(language)

  test("synonyms are one type, printed one way", () => {
    for (const [printed = "", ...synonyms] of spellings) {
      const type = typeOf(language, printed)
      expect(printType(language, type)).toBe(printed)
      for (const synonym of synonyms) expect(typeOf(language, synonym), synonym).toBe(type)
    }
  })

  test("any nesting of forms reads back as the same type", () => {
    const forms = NESTABLE[language].split(" ¦ ").map((text) => typeOf(language, text, ["X", "Y"]))
    const nested = (depth: number): fc.Arbitrary<Type> =>
      depth === 0
        ? fc.constant(forms[0] as Type)
        : fc
            .tuple(fc.constantFrom(...forms), nested(depth - 1), nested(depth - 1))
            .map(([form, X, Y]) => substitute(form, new Map(Object.entries({ X, Y }))))
    fc.assert(
      fc.property(
        nested(4),
        (type) =>
          void expect(typeOf(language, printType(language, type)), printType(language, type)).toBe(type),
      ),
      { numRuns: 400 },
    )
  })

  test("garbled text is refused at a place within it, or gives a type that every query can take", () => {
    const lexemes = fc.constantFrom(...spellings.flat().map((text) => text.match(/\w+|[^]/g) ?? []))
    const garbled = fc
      .tuple(lexemes, lexemes, fc.nat(12), fc.nat(2), fc.nat(6), fc.nat(6))
      .map(([host, guest, at, cut, start, length]) =>
        host.toSpliced(at, cut, ...guest.slice(start, start + length)).join(""),
      )
    fc.assert(
      fc.property(garbled, fc.constantFrom(...languages), (text, other) => {
        const parsed = parseType(language, text, { strict: true })
        if (Result.isFailure(parsed))
          return parsed.failure.offset >= 0 && parsed.failure.offset <= text.length
        const strings = typeOf("typescript", "string[]")
        isKnown(other, parsed.success)
        isAssignable(other, parsed.success, strings)
        return printType(other, parsed.success) !== ""
      }),
      { numRuns: 1000 },
    )
  })

  test.each(NESTINGS[language].split(" ¦ "))(
    "deep nesting of %s is refused, even without strict",
    (nesting) => {
      const [before = "", after = ""] = nesting.split("@")
      const { reason, offset } = failureOf(
        language,
        `${before.repeat(20_000)}T${after.repeat(20_000)}`,
        false,
      )
      expect(reason).toBe("too-deep")
      expect(offset).toBeLessThanOrEqual((MAX_TYPE_DEPTH + 1) * nesting.length)
    },
  )

  test.each(["(", "[", "{", "<"])("two million of %s are refused at the start", (bracket) => {
    expect(failureOf(language, bracket.repeat(2e6)).offset).toBeLessThanOrEqual(MAX_TYPE_DEPTH)
  })

  test("trailing input is never dropped", () => {
    for (const [text] of spellings) expect(failureOf(language, `${text} )`).reason).toBe("syntax")
  })
})

test("nesting up to the limit is read, printed and compared", () => {
  const nest = (element: string): string => element + "[]".repeat(MAX_TYPE_DEPTH - 1)
  const [numbers, unknowns] = [typeOf("typescript", nest("number")), typeOf("typescript", nest("unknown"))]
  expect(printType("typescript", numbers)).toBe(nest("number"))
  expect(isAssignable("typescript", numbers, unknowns)).toBe(true)
  expect(isAssignable("python", typeOf("typescript", nest("any")), numbers)).toBe(true)
  expect(failureOf("typescript", `${nest("number")}[]`).message).toMatch(
    /^The type is nested more than 100 levels deep at column \d+\.$/,
  )
})

test("a mistake deep in template arguments is found without rereading them", () => {
  expect(failureOf("cpp", `${"A<const ".repeat(80)}int int${">".repeat(80)}`).reason).toBe("syntax")
})

test("Zig's integers have up to 65,535 bits", () => {
  expect(["u65535", "u65536"].map((text) => typeOf("zig", text).kind)).toEqual(["primitive", "named"])
})

test("there is no cap on parameters", () => {
  const parameters = Array.from({ length: 5000 }, (_, position) => `T${position}`).join(", ")
  expect(typeOf("rust", `fn(${parameters})`).children).toHaveLength(5001)
  expect(typeOf("java", `Wide<${parameters}>`).children).toHaveLength(5000)
})

test.each<[Language, string, string]>([
  ["typescript", "Map<string number>", "Expected `,` or `>`, found `number` at column 12."],
  ["typescript", "{\n  a: ;\n}", "Expected a type, found `;` at line 2, column 6."],
  ["typescript", "(a: A) => b is B", "Expected a parameter's name, found `b` at column 11."],
  ["python", "list['dict[int']", "Expected `,` or `]`, found the end at column 15."],
  ["rust", "*u8", "Expected `const` or `mut`, found `u8` at column 2."],
  ["java", "List<int>", "Expected a reference type, found `int` at column 6."],
  ["java", "List<>", "Expected a type, found `>` at column 6."],
  ["go", "map[string", "Expected `]`, found the end at column 11."],
  ["zig", " ", "Expected a type, found the end at column 2."],
])("%s refuses %j with a located message", (language, text, message) => {
  expect(failureOf(language, text)).toMatchObject({ _tag: "TypeSyntaxError", message, text })
})

test("without strict, unknown syntax is kept whole as a name that is not known", () => {
  const type = Result.getOrThrow(parseType("rust", " Vec<i32> @@ "))
  expect(type).toMatchObject({ kind: "named", name: "Vec<i32> @@" })
  expect(isKnown("rust", type)).toBe(false)
  expect(failureOf("rust", "", false).reason).toBe("syntax")
})

test("an unknown language is named, with the choices", () => {
  expect(() => parseType("toString" as Language, "int")).toThrow(
    /Unknown language "toString": use one of typescript, /,
  )
})

test.each<[Language, string, Partial<Record<Language, string>>]>([
  [
    "rust",
    "HashMap<String, Vec<Option<i32>>>",
    {
      typescript: "Map<string, (number | undefined)[]>",
      python: "dict[str, list[int | None]]",
      go: "map[string][]*int32",
      java: "Map<String, List<Optional<Integer>>>",
      cpp: "std::map<std::string, std::vector<std::optional<int>>>",
      csharp: "Dictionary<string, List<int?>>",
      kotlin: "Map<String, List<Int?>>",
      zig: "std.AutoHashMap([]const u8, std.ArrayList(?i32))",
    },
  ],
  [
    "typescript",
    "(x: number) => string | null",
    {
      python: "Callable[[float], str | None]",
      rust: "fn(f64) -> Option<String>",
      go: "func(float64) *string",
      java: "Function<Double, Optional<String>>",
      cpp: "std::function<std::optional<std::string>(double)>",
      csharp: "Func<double, string?>",
      kotlin: "(Double) -> String?",
      zig: "fn (f64) ?[]const u8",
    },
  ],
  ["rust", "&[&str]", { typescript: "string[]", python: "list[str]", go: "[]string", java: "List<String>" }],
])("%s's %s prints in other languages", (language, text, expected) => {
  const type = typeOf(language, text)
  expect(
    Object.fromEntries(Object.keys(expected).map((other) => [other, printType(other as Language, type)])),
  ).toEqual(expected)
})
