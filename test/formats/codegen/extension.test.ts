import { check } from "uvar"
import {
  bind,
  call,
  constant,
  emptyList,
  generateTypeScript,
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
import { expect, test } from "vitest"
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
