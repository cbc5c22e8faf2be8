import { check } from "uvar"
import {
  call,
  generateTypeScript,
  type Input,
  interpret,
  logical,
  type RuntimeExtension,
  take,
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
