import { check } from "uvar"
import {
  bind,
  call,
  constant,
  emptyList,
  generateTypeScript,
  type HelperFunction,
  type Input,
  interpret,
  later,
  logical,
  type Meaning,
  type RuntimeExtension,
  take,
  type Term,
  variable,
} from "uvar/codegen"
import { builtinLanguage, child, extend, primitive } from "uvar/language"
import { baseType } from "uvar/solver"
import { describe, expect, test } from "vitest"
import { freeNames } from "../../../formats/codegen/function-text.ts"
import { compilerErrors, decoders } from "./support.ts"

const F32 = baseType("F32")
const float = primitive({
  sort: "format",
  tag: "Float",
  doc: "",
  children: [],
  rule: (t, self) => t.equiv(self, F32),
})
const either = primitive({
  sort: "pattern",
  tag: "Either",
  doc: "",
  children: [child.pattern("left"), child.pattern("right")],
  rule(t, self, left, right) {
    t.equiv(self, left)
    t.equiv(self, right)
  },
})
const language = extend(builtinLanguage, { primitives: [float, either], baseTypes: [F32] })

const extension: RuntimeExtension<(typeof language.primitives)[number]> = {
  meanings: {
    format: { Float: () => call("float") },
    pattern: {
      Either({ left, right }, subject, match) {
        const sides = [left, right].flatMap((side) => match(side, subject) ?? [])
        const holds = sides.map(({ tests }) => logical("&&", tests))
        return { tests: [logical("||", holds)], bindings: [] }
      },
    },
  },
  helpers: {
    float: {
      run: (input: Input) => input.data.getFloat32(take(input, 4)),
      source: "function float(input: Input): number {\n  return input.data.getFloat32(take(input, 4))\n}",
    },
  },
  types: { F32: () => "number" },
}

const checked = check(
  "format main = { float <- u8, x <- match (float, 1) { (either(1, 3), 1) => some(float), _ => none } }",
  { language },
)

test("added primitives and types decode and generate, given their run-time parts", () => {
  const { code, decode } = decoders(checked, { extensions: [extension] })
  expect(decode([3, 0x3f, 0xc0, 0, 0]).value).toEqual({ float: 3, x: 1.5 })
  expect(decode([2]).value).toEqual({ float: 2, x: null })
  expect(decode([1, 0]).error?.message).toBe("at byte 1, in x: expected 4 bytes, with only 1 left")
  expect(compilerErrors({ code })).toEqual([])
})

test.each([
  [
    interpret,
    { meanings: { format: extension.meanings!.format! } },
    "the pattern primitive `Either` has no run-time meaning",
  ],
  [interpret, { helpers: {} }, "the helper `float` is missing"],
  [generateTypeScript, { helpers: { float: { run: () => 0 } } }, "the helper `float` is missing"],
  [generateTypeScript, { types: {} }, "the type `F32` has no TypeScript type"],
])("a part that is missing is reported before anything runs: %#", (backend, without, message) => {
  expect(backend(checked, { extensions: [{ ...extension, ...without }] })).toMatchObject({
    failure: [{ code: "no-meaning", message }],
  })
})

test("a helper may not take the name of a built-in one, which other primitives call", () => {
  const helpers = { ...extension.helpers, align: { run: () => 0 } }
  expect(interpret(checked, { extensions: [{ ...extension, helpers }] })).toMatchObject({
    failure: [{ code: "helper-name", message: "the helper `align` has the name of a built-in one" }],
  })
})

test("a meaning can name a value, build a sequence, and be written by hand", () => {
  const above = primitive({
    sort: "format",
    tag: "Above",
    doc: "",
    children: [child.format("base"), child.format("item")],
    rule(t, self, base, item) {
      t.equiv(base, item)
      t.projElem(self, item)
    },
  })
  const plus = (...terms: Term[]): Meaning => ({
    interpret(interpreter) {
      const runs = terms.map((term) => interpreter.prepare(term))
      return (input, frame) => runs.reduce((sum, run) => sum + (run(input, frame) as number), 0)
    },
    generate: (writer) => writer.writeAll(terms).join(" + "),
  })
  const name = { label: "base", namespace: "temporary" } as const
  const added = extend(builtinLanguage, { primitives: [above] })
  const parts: RuntimeExtension<(typeof added.primitives)[number]> = {
    meanings: {
      format: {
        Above: ({ base, item, type }) =>
          bind(name, base, call("gather", emptyList(type), later(plus(variable(name), item, constant(1))))),
      },
    },
    helpers: {
      gather: {
        run(input: Input, list: { push(item: number): void; items(): unknown }, read: () => number) {
          while (input.at < input.end) list.push(read())
          return list.items()
        },
        source: `function gather<S>(input: Input, list: { push(item: number): void; items(): S }, read: () => number): S {
          while (input.at < input.end) list.push(read())
          return list.items()
        }`,
      },
    },
  }
  const { code, decode } = decoders(check("format main = above(u8, u8)", { language: added }), {
    extensions: [parts],
  })
  expect([decode([10, 1, 2]).value, compilerErrors({ code })]).toEqual([Uint8Array.of(12, 13), []])
})

describe("a helper that is one function", () => {
  const withHelpers = (helpers: NonNullable<RuntimeExtension["helpers"]>) => ({
    extensions: [{ ...extension, helpers }],
  })
  function half(_input: Input, value: number): number {
    return value / 2
  }

  test.each<[string, NonNullable<RuntimeExtension["helpers"]>]>([
    ["an arrow", { float: (input) => input.data.getFloat32(input.take(4)) }],
    [
      "a method",
      {
        float(input) {
          return input.data.getFloat32(input.take(4))
        },
      },
    ],
    [
      "a caller of another",
      { half, float: (input) => half(input, 2 * input.data.getFloat32(input.take(4))) },
    ],
  ])("serves both back ends as %s", (_, helpers) => {
    const { code, decode } = decoders(checked, withHelpers(helpers))
    expect(decode([3, 0x3f, 0xc0, 0, 0]).value).toEqual({ float: 3, x: 1.5 })
    expect(decode([1, 0]).error?.message).toBe("at byte 1, in x: expected 4 bytes, with only 1 left")
    const user = `import { decode } from "./code"\nexport const x: string = decode(new Uint8Array()).float`
    expect(compilerErrors({ code, user })).toEqual([expect.stringContaining("/user.ts: Type 'number'")])
  })

  test.each<[HelperFunction, string]>([
    [(input) => half(input, 3), "the helper `float` uses `half`, which a generated module will not have"],
    [half.bind(null), "the helper `float` has no text to copy: it is bound or native"],
  ])("is refused by the generator if its text cannot stand alone: %#", (float, message) => {
    expect(generateTypeScript(checked, withHelpers({ float }))).toMatchObject({ failure: [{ message }] })
  })

  test.each([
    ["(a, { b, c: [d] }, ...e) => a + b + d + e + f", ["f"]],
    ["function g(a){let b=1,[c]=a,d;for(const e of c)h(e,i);return g(b,d,j)}", ["h", "i", "j"]],
    ["a => `x ${a.y + `z${b}`} w` + /[/'] v/g.exec('u').t / c / Math.PI // s {", ["b", "c"]],
    [
      "a => { out: for (;;) { try { break out } catch (e) { return { k: e, m(n) { return n }, o } } } }",
      ["o"],
    ],
    ["a => { if (b) { return 1e3 + 0xffn } }", ["b"]],
  ])("%s takes %j from outside", (code, names) => expect(freeNames(code)).toEqual(names))
})

test("a newer built-in helper gives way to a user's names", () => {
  const named = check("format helper_input = float\nformat main = helper_input", { language })
  const { code, decode } = decoders(named, { extensions: [extension] })
  expect(code).toContain("export type HelperInput = number")
  expect([decode([0x3f, 0xc0, 0, 0]).value, compilerErrors({ code })]).toEqual([1.5, []])
})
