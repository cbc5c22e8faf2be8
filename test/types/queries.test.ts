// The verdicts on declared types are model-labelled, from each language's specification.
import * as Result from "effect/Result"
import {
  type Declarations,
  declareTypes,
  floatConstant,
  integerConstant,
  isAssignable,
  isKnown,
  type Language,
  printType,
  resolveType,
  stringConstant,
  substitute,
  supertypesOf,
  type TypeDeclaration,
  widen,
} from "uvar/types"
import { describe, expect, test } from "vitest"
import { typeOf } from "./fixtures.ts"

type Types = Record<string, TypeDeclaration>

const declare = (language: Language, types: Types): Declarations =>
  Result.getOrThrow(declareTypes(language, types))

const ANIMALS: Types = {
  Animal: {},
  Cat: { supertypes: ["Animal"] },
  Source: { parameters: ["out T"] },
  Sink: { parameters: ["in T"] },
  Cell: { parameters: ["T"], supertypes: ["Source<T>", "Sink<T>"] },
}

/** `A ⊂ B` says that A is assignable to B and not back, `A = B` both ways, `A # B` neither. */
const RELATIONS: [Language, Types, string[]][] = [
  [
    "kotlin",
    ANIMALS,
    [
      "Cat ⊂ Animal?",
      "Source<Cat> ⊂ Source<Animal>",
      "Sink<Animal> ⊂ Sink<Cat>",
      "Cell<Cat> # Cell<Animal>",
      "Cell<Cat> ⊂ Source<Animal>",
      "Cell<Cat> ⊂ Cell<out Animal>",
      "Cell<in Cat> # Source<Cat>",
      "String! = String?",
    ],
  ],
  [
    "csharp",
    { ...ANIMALS, Point: { supertypes: ["ValueType"] } },
    [
      "Cat[] ⊂ IList<Animal>",
      "Cat? = Cat",
      "Point ⊂ Point?",
      "Point[] # object[]",
      "Source<Point> # Source<object>",
      "int[] ⊂ ReadOnlySpan<int>",
      "Span<int> # object",
      "(int, Cat) ⊂ (long, Animal)",
      "int ⊂ nint",
    ],
  ],
  [
    "java",
    {
      Animal: {},
      Cat: { supertypes: ["Animal", "Comparable<Cat>"] },
      Herd: { parameters: ["T"], supertypes: ["ArrayList<T>"] },
    },
    [
      "Herd<Cat> ⊂ Iterable<? extends Animal>",
      "Herd<Cat> # List<Animal>",
      "Cat[] ⊂ Comparable<?>[]",
      "Herd ⊂ List<Cat>",
    ],
  ],
  [
    "typescript",
    {
      Point: { fields: { x: "number", "label?": "string" } },
      Pixel: { supertypes: ["Point"], fields: { colour: "string" } },
      Json: { alias: "string | number | Json[] | Record<string, Json>" },
      Chain: { parameters: ["T"], fields: { value: "T", next: "Chain<T> | null" } },
      Link: { fields: { value: "number", next: "Link | null" } },
      Stamp: { supertypes: ["Date"], fields: {} },
      ["__proto__"]: { fields: { constructor: "number" } },
    },
    [
      "Pixel ⊂ Point",
      "{ x: 1 } ⊂ Point",
      "{ x: number; colour: string } = Pixel",
      "{ a: number[][] } ⊂ Json",
      "boolean[] # Json",
      "Link = Chain<number>",
      "Link ⊂ Chain<unknown>",
      "Link # Chain<string>",
      "Point # Record<string, number>",
      "keyof Point = 'x' | 'label'",
      "Pixel['label'] = string | undefined",
      "Required<Point> ⊂ Point",
      "Omit<Pixel, 'colour'> = Point",
      "Stamp ⊂ {}",
      "__proto__ = { constructor: number }",
      "ReturnType<() => 1> = 1",
      "Parameters<(a: 1, b?: 2) => void> = [1, 2?]",
      "Awaited<Promise<Promise<1>>> = 1",
      "(string | null) & {} ⊂ string | number",
      "string & number = never",
      "(...a: [1, 2]) => void = (a: 1, b: 2) => void",
    ],
  ],
  [
    "python",
    {
      Closes: { methods: { close: "Callable[[], None]" }, structural: true },
      File: { methods: { close: "Callable[[], None]" } },
      Lock: { methods: { close: "Callable[[int], None]" } },
      Count: { supertypes: ["int"] },
    },
    ["File ⊂ Closes", "Lock # Closes", "Count ⊂ float", "list[Count] ⊂ Sequence[complex]"],
  ],
  [
    "go",
    {
      Celsius: { underlying: "float64" },
      Names: { underlying: "[]string" },
      Text: { alias: "string" },
      Shape: { methods: { Area: "func() float64" }, structural: true },
      Disc: { methods: { Area: "func() float64", Error: "func() string" } },
    },
    [
      "Celsius # float64",
      "Names = []string",
      "[]Text = []string",
      "Disc ⊂ Shape",
      "*Disc ⊂ error",
      "Celsius # Shape",
      "Shape = interface{ Area() float64 }",
      "[]Disc # []Shape",
    ],
  ],
  [
    "rust",
    { Shape: {}, Disc: { supertypes: ["Shape", "Debug"] }, Id: { alias: "u64" } },
    [
      "Box<Disc> ⊂ Box<dyn Shape>",
      "&Vec<Disc> ⊂ &dyn Debug",
      "&Vec<Disc> # &dyn Shape",
      "Vec<Id> = Vec<u64>",
    ],
  ],
  [
    "cpp",
    { Base: {}, Derived: { supertypes: ["Base"] } },
    [
      "Derived* ⊂ const Base*",
      "Derived ⊂ Base&",
      "Derived** # Base**",
      "std::shared_ptr<Derived> ⊂ std::shared_ptr<Base>",
    ],
  ],
  [
    "zig",
    { Read: { alias: "error{Closed}" }, Write: { alias: "error{Full}" } },
    ["Read!u8 ⊂ (Read || Write)!u8", "Read # Write", "u8 ⊂ !u16"],
  ],
]

describe.each(RELATIONS)("%s with declarations", (language, types, relations) => {
  const declarations = declare(language, types)
  test.each(relations)("%s", (relation) => {
    const [left = "", sign, right = ""] = relation.split(/ ([⊂=#]) /)
    const [first, second] = [typeOf(language, left), typeOf(language, right)]
    const verdicts = [
      isAssignable(language, first, second, declarations),
      isAssignable(language, second, first, declarations),
    ]
    expect(verdicts).toEqual([sign !== "#", sign === "="])
  })
})

test.each<[Types, string]>([
  [{ A: { fields: { x: "Map<" } } }, "A.fields.x: Expected a type, found the end at column 5."],
  [{ A: { parameters: ["T", "out T"] } }, "A.parameters.1: The parameter T is declared twice."],
  [
    { A: { parameters: ["T extends B"] } },
    "A.parameters.0: Expected `T`, `out T` or `in T`, found `T extends B`.",
  ],
  [{ string: {} }, "string: Expected a name without arguments that the language does not reserve."],
  [{ A: { supertypes: ["B"] }, B: { alias: "A | null" } }, "A: The type is its own alias or supertype."],
])("a bad declaration is refused by its path: %j", (types, message) => {
  expect(Result.getOrThrow(Result.flip(declareTypes("typescript", types)))).toMatchObject({
    _tag: "DeclarationError",
    message,
  })
})

test("declarations belong to one language", () => {
  const type = typeOf("java", "int")
  expect(() => isAssignable("java", type, type, declare("kotlin", {}))).toThrow(
    "Expected declarations that declareTypes made for java.",
  )
})

test("declarations that expand without end give an answer", () => {
  const declarations = declare("typescript", {
    Id: { parameters: ["T"], alias: "T" },
    Loop: { alias: "Id<Loop>" },
    Fork: { parameters: ["T"], alias: "Id<Fork<T[]>> | Id<Fork<[T]>>" },
    Left: { parameters: ["T"], fields: { a: "Left<T[]>", b: "Left<[T]>" } },
    Right: { parameters: ["T"], fields: { a: "Right<T[]>", b: "Right<[T]>" } },
  })
  for (const text of ["Loop", "Fork<1>"])
    expect(isKnown("typescript", typeOf("typescript", text), declarations)).toBe(false)
  for (const text of ["Loop", "Fork<1>", "Left<1>"]) {
    expect(
      isAssignable("typescript", typeOf("typescript", text), typeOf("typescript", "Right<1>"), declarations),
    ).toBe(false)
  }
})

test("a caller's type hides the library's", () => {
  const [stack, list] = [typeOf("java", "Stack<String>"), typeOf("java", "List<String>")]
  expect(isAssignable("java", stack, list)).toBe(true)
  expect(isAssignable("java", stack, list, declare("java", { Stack: { parameters: ["T"] } }))).toBe(false)
})

test.each<[Language, string, string]>([
  [
    "python",
    "list[int]",
    "MutableSequence[int]; Sequence[int]; Collection[int]; Reversible[int]; Iterable[int]; Container[int]; Sized; object",
  ],
  [
    "python",
    "Literal[True]",
    "bool; int; SupportsInt; SupportsFloat; SupportsIndex; SupportsAbs[int]; object",
  ],
  ["kotlin", "MutableMap<String, Int>", "Map<String, Int>; Any"],
  ["kotlin", "Int?", "Any?"],
  ["java", "Deque<String>", "Queue<String>; Collection<String>; Iterable<String>; Object"],
  ["java", "int", ""],
  ["cpp", "const std::runtime_error&", "std::runtime_error; std::exception"],
])("the supertypes of %s's %s come nearest first", (language, text, expected) => {
  expect(
    supertypesOf(language, typeOf(language, text))
      .map((type) => printType(language, type))
      .join("; "),
  ).toBe(expected)
})

test("an alias resolves to its meaning, which also leads its supertypes", () => {
  const declarations = declare("kotlin", { Names: { alias: "List<String>" } })
  const [alias, meaning] = [typeOf("kotlin", "Names"), typeOf("kotlin", "List<String>")]
  expect(resolveType("kotlin", alias, declarations)).toBe(meaning)
  expect(supertypesOf("kotlin", alias, declarations)).toEqual([meaning, ...supertypesOf("kotlin", meaning)])
})

test("a type is known when all of its names are", () => {
  const known = (text: string, types: Types = {}): boolean =>
    isKnown("rust", typeOf("rust", text), declare("rust", types))
  expect(known("HashMap<String, Box<dyn Display>>")).toBe(true)
  expect(known("Vec<User>")).toBe(false)
  expect(known("Vec<User>", { User: {} })).toBe(true)
  expect(known("User", { User: { alias: "Vec<Missing>" } })).toBe(false)
  expect(known("<String as Deref>::Target")).toBe(false)
})

test.each<[Language, string]>([
  ["typescript", "number, number, number, string"],
  ["python", "int, int, float, str"],
  ["rust", "i32, i32, f64, &'static str"],
  ["go", "int, int, float64, string"],
  ["java", "int, long, double, String"],
  ["cpp", "int, long, double, const char*"],
  ["csharp", "int, uint, double, string"],
  ["kotlin", "Int, Long, Double, String"],
  ["zig", "comptime_int, comptime_int, comptime_float, [:0]const u8"],
])("%s widens constants to %s", (language, expected) => {
  const constants = [integerConstant(1n), integerConstant(3_000_000_000n), floatConstant, stringConstant]
  expect(constants.map((constant) => printType(language, widen(language, constant))).join(", ")).toBe(
    expected,
  )
})

test("widening drops a literal's value, but not a declared type argument's", () => {
  expect(widen("typescript", typeOf("typescript", "'a' | 1 | 2[]"))).toBe(
    typeOf("typescript", "string | number | 2[]"),
  )
})

test("a constant fits only where its whole range does", () => {
  const fits = (min: bigint, max: bigint): boolean =>
    isAssignable("java", integerConstant(min, max), typeOf("java", "byte"))
  expect([fits(-128n, 127n), fits(0n, 128n), fits(-129n, 0n)]).toEqual([true, false, false])
  expect(isAssignable("typescript", integerConstant(1n, 2n), typeOf("typescript", "1"))).toBe(false)
})

test("a constant adopts a type inside a Rust generic, and through a Go definition", () => {
  const some = substitute(typeOf("rust", "Option<T>", ["T"]), new Map([["T", integerConstant(300n)]]))
  expect(
    ["Option<u16>", "Option<u8>", "Option<f64>"].map((text) =>
      isAssignable("rust", some, typeOf("rust", text)),
    ),
  ).toEqual([true, false, false])
  expect(
    isAssignable(
      "go",
      floatConstant,
      typeOf("go", "Celsius"),
      declare("go", { Celsius: { underlying: "float64" } }),
    ),
  ).toBe(true)
})
