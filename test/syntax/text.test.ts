import { readFileSync } from "node:fs"
import fc from "fast-check"
import { check, type Module, parseModule, printModule, renderDiagnostic, writeDoodleModule } from "uvar"
import { describe, expect, test } from "vitest"
import { modules, outcome, outcomeOf } from "../language/support.ts"

const parsed = (text: string): Module => {
  const { module, diagnostics } = parseModule(text)
  expect(diagnostics.map((diagnostic) => renderDiagnostic(diagnostic))).toEqual([])
  return module
}
const treeOf = (expr: string): string => writeDoodleModule(parsed(`format main = compute(${expr})`))

test.each([
  ["a<-1", "a < (-1)"],
  ["a-1", "arith(sub, a, 1)"],
  ["a--1", "a - (-1)"],
  ["a<<-1", "a << (-1)"],
  ["x.0.1", "(x.0).1"],
  ["1.x", "(1).x"],
  ["a.match", "a.`match`"],
  ["!a.b[0]", "!((a.b)[0])"],
  ["a - b - c", "(a - b) - c"],
  ["a || b && c == d | e & f << g + h * i", "a || (b && (c == (d | (e & (f << (g + (h * i)))))))"],
  ["0x7f + 0b11 + 1_000", "127 + 3 + 1000"],
  ["7u16", "u16(7)"],
  ["-128i8", "numeric(const(-128, i8))"],
  ["(some(a), none)", "(lift_option(a), lift_option())"],
  ["#A(a, b)", "#A((a, b))"],
  ["(#A(a,), some(b,))", "(#A(a), some(b))"],
  ["#A", "#A(())"],
  ['"a\\x00"', "(97u8, 0u8)"],
  ["(a: Option<Option<<x: U8>>>)", "annotated(a, Option< Option< <x: U8> > >)"],
  ["a // note\n + b", "a + b"],
])("%s  reads as  %s", (text, plain) => expect(treeOf(text)).toBe(treeOf(plain)))

test.each([
  [
    "{ format <- u8, import = format, view = import, let = view, do = let }",
    "{format: U8, import: U8, view: U8, let: U8, do: U8}",
  ],
  ["format f(view) = compute(view) format main = let(view, 1u8, f(view))", "U8"],
  ["{ `a-b` <- u8, größe\u00a0= `a-b`, }", "{a-b: U8, größe: U8}"],
  ["{a<-1}", "{a: U8}"],
  ["format reformat = u8 format a·format = reformat format formats = a·format format main = formats", "U8"],
])("%s  is  %s", (text, type) => expect(outcomeOf(text)).toBe(type))

describe("import", () => {
  const files: Record<string, string> = {
    left: 'import "base" format l = (byte2, u8)',
    right: 'import "base" format r = byte2',
    base: "format byte2 = u16be",
    nosy: "format n = main",
    rival: "format byte2 = u8",
  }
  const checked = (text: string) =>
    check(text, { resolve: (name) => (name in files ? { name, text: files[name]! } : new Error("none")) })

  test("a file that is reached twice is read once", () => {
    const result = checked('import "left" import "right" format main = (l, r, byte2)')
    expect([result.definitions.length, outcome(result)]).toEqual([4, "((U16, U8), U16, U16)"])
  })

  test("a file does not see its importer, and an error in it names it", () => {
    expect(checked('import "nosy" format main = u8').diagnostics).toMatchObject([
      { code: "unknown-name", span: { source: { name: "nosy" } } },
    ])
  })

  test("two imports may not bring one name", () =>
    expect(outcome(checked('import "base" import "rival"'))).toBe("duplicate"))
})

test("too many brackets are refused where they pass the limit, whatever was left open before", () => {
  const before = "format open = ((u8 format main = "
  expect(check(before + "(".repeat(2_000_000)).diagnostics).toMatchObject([
    { message: "this is nested more than 400000 deep", span: { start: before.length + 400_000 } },
  ])
})

test("any tree, printed and parsed, is the same tree", () => {
  // Whether a record keeps all its fields is read off the text.
  const json = (module: Module): string => writeDoodleModule(module).replaceAll(/"old_style":\w+/g, "")
  fc.assert(
    fc.property(modules, (module) => {
      expect(json(parsed(printModule(module)))).toBe(json(module))
    }),
    { numRuns: 1000 },
  )
})

test("damaged text gives diagnostics that can be shown, and never an exception", () => {
  const png = readFileSync("examples/png.uvar", "utf8")
  const scraps = [
    ..."(){}[]<>,.:=#?!`'\"\\-_|\n😀",
    "",
    "<-",
    "=>",
    "format ",
    "import ",
    "match ",
    "do ",
    "let ",
    "view ",
    "..=",
  ]
  const edit = fc.tuple(fc.nat(png.length), fc.nat(12), fc.constantFrom(...scraps))
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const text = edits.reduce(
        (whole, [at, cut, scrap]) => whole.slice(0, at) + scrap + whole.slice(at + cut),
        png,
      )
      const { ok, diagnostics } = check(text)
      expect(ok).toBe(diagnostics.every(({ severity }) => severity === "warning"))
      for (const diagnostic of diagnostics) expect(renderDiagnostic(diagnostic)).toContain("^")
    }),
    { numRuns: 400 },
  )
})
