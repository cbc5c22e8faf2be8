import { readFileSync } from "node:fs"
import * as Result from "effect/Result"
import fc from "fast-check"
import {
  check,
  checkModule,
  parseModule,
  printModule,
  readDoodleModule,
  showType,
  subtreesOf,
  type TypedBase,
  writeDoodleModule,
} from "uvar"
import { build, type Module, type Node } from "uvar/language"
import { describe, expect, test } from "vitest"
import { generateModule } from "../../bench/support/generate-module.mjs"
import { explain } from "../../elaborator/explain.ts"
import { builtinLanguage } from "uvar/language"
import { definitionsOf } from "../../formats/check.ts"
import { specificationOf } from "../../formats/specification.ts"
import { infer } from "../../src/framework/inference.ts"
import { modules, outcome } from "../language/support.ts"

/** The trees in a value in pre-order, found without the traversal under test. */
function preOrder(value: unknown): Node[] {
  if (typeof value !== "object" || value === null) return []
  if ("primitive" in value) return [value as Node, ...preOrder((value as Node).args)]
  return "kind" in value ? [] : Object.values(value).flatMap(preOrder)
}

const flatten = (node: TypedBase): TypedBase[] => [node, ...subtreesOf(node).flatMap(flatten)]

test("the elaborator's node i is the tree's i-th in pre-order, and has the solved type of ?i", () => {
  const wellTyped = fc.nat().map((seed) => parseModule(generateModule(3, seed)).module)
  fc.assert(
    fc.property(fc.oneof(modules, wellTyped), (module: Module) => {
      const { definitions, nodes, holes } = checkModule(module)
      const typed = definitions.flatMap(({ tree }) => flatten(tree))
      const { solver, recursive } = infer(definitionsOf(module), specificationOf(builtinLanguage))
      const reifier = solver.reifier({ recursive, undecided: solver.reachable(holes.map(({ id }) => id)) })
      const solved = nodes
        .map((_, at) => nodes.length - 1 - at)
        .map((id) => showType(reifier.typeOf(id)))
        .reverse()
      expect(typed.map(({ id, tag, type }) => [id, tag, showType(type)])).toEqual(
        preOrder(module.definitions.map(({ format }) => format)).map(({ primitive }, id) => [
          id,
          primitive.tag,
          solved[id],
        ]),
      )
    }),
    { numRuns: 200 },
  )
})

test("a typed node holds its children by name, and a call its definition's index", () => {
  const { tree } = check("format item = u8 format main = repeat_count(3, item)").definitions[1]!
  expect(tree).toMatchObject({
    tag: "RepeatCount",
    count: { tag: "Numeric", value: { tag: "Const", value: 3n, type: { name: "U32" } } },
    format: { tag: "ItemVar", definition: 0, args: [], span: { start: 47, end: 51 } },
  })
})

describe("holes", () => {
  const holesIn = (text: string): string[] => {
    const { ok, holes } = check(`format main = ${text}`)
    expect(ok).toBe(true)
    return holes.map(({ sort, name, type, bindings }) => {
      const scope = bindings.map((binding) => `${binding.name}: ${showType(binding.type)}`)
      return `${scope.join(", ")} |- ${sort} ${name}: ${showType(type)}`
    })
  }

  test.each([
    ["slice(?n, u8)", " |- expr n: U8 | U16 | U32 | U64"],
    ["repeat(?f)", " |- format f: ??"],
    ["union(fail, ?f)", " |- format f: ??"],
    ["{ a <- u8, b = a + ?x, c <- u8 }", "a: U8 |- expr x: U8"],
    ["do { a <- u8, n = 1, a <- u16be, maybe(?c, u8) }", "n: U32, a: U16 |- expr c: Bool"],
    ["do { xs = [], maybe(?c, u8) }", "xs: [??] |- expr c: Bool"],
    ["map(some(u8), o => match o { ?p => 1 })", "o: Option<U8> |- pattern p: Option<U8>"],
    ["map((u8, pos), (a, b) => ?r.size + a)", "a: U8, b: U64 |- expr r: {size: U8, ..}"],
  ])("%s", (text, hole) => expect(holesIn(text)).toEqual([hole]))

  test("undecided types keep what the goal and the bindings share", () => {
    const [hole] = check("format main = { n = 1, m = 2, k = n + ?h }").holes
    const { type, bindings } = hole!.undecided
    expect(bindings[0]!.type).toBe(type)
    expect(bindings[1]!.type).not.toBe(type)
    expect(bindings[1]!.type).toMatchObject({
      kind: "var",
      bound: { kind: "elem", default: { name: "U32" } },
    })
  })

  test("a hole excuses only what it could decide", () => {
    expect(outcome(check("format main = (compute([]), ?f)"))).toBe("unsolved")
  })

  test("the PNG description checks, with two holes", () => {
    const { diagnostics, holes } = check(readFileSync("examples/png.uvar", "utf8"))
    expect([diagnostics, holes.map(({ name }) => name)]).toEqual([[], ["entries", "valid_day"]])
  })
})

test("explain leads from a node to the rule that states its type", () => {
  const { module, nodes } = check("format f(n) = compute(n) format main = f(7u16)")
  const { id } = nodes.find(({ tag }) => tag === "Compute")!
  expect(explain(checkModule(module).analysis, id).map(({ rule }) => rule)).toEqual([
    "Compute",
    "Var",
    "ItemVar",
    "U16",
  ])
})

describe("size costs no call stack", () => {
  const COUNT = 20_000
  const each = (line: (at: number) => string, separator = ", "): string =>
    Array.from({ length: COUNT }, (_, at) => line(at)).join(separator)
  const nested = (open: string, inner: string, close: string): string =>
    open.repeat(COUNT) + inner + close.repeat(COUNT)

  test.each([
    ["lets", `format main = do { first <- u8, ${each((at) => `let x${at} = first`)}, compute(first) }`, "U8"],
    ["fields", `format main = { ${each((at) => `f${at} <- pos`)} }`, `{${each((at) => `f${at}: U64`)}}`],
    ["definitions", `${each((at) => `format d${at} = d${at + 1}`, "\n")} format d${COUNT} = fail`, "!"],
    ["repeats", `format main = ${nested("repeat(", "u8", ")")}`, nested("[", "U8", "]")],
    ["operators", `format main = compute(${each(() => "1u8", " + ")})`, "U8"],
    [
      "patterns",
      `format f(x: ${nested("(", "U8", ",)")}) = match x { ${nested("(", "_", ",)")} => u8 }`,
      "U8",
    ],
  ])("%s", (_, text, type) => {
    const module = Result.getOrThrow(readDoodleModule(writeDoodleModule(parseModule(text).module)))
    expect(outcome(check(printModule(module)))).toBe(type)
  })

  test("the arguments of a call to no definition", () => {
    const args = Array.from({ length: 200_000 }, () => build.expr.Bool(true))
    const format = build.format.ItemVar("missing", args, [])
    expect(outcome(checkModule({ definitions: [{ name: "main", format }] }))).toBe("unknown-name")
  })

  test("unclosed brackets", () =>
    expect(outcome(check(`format main = ${"([".repeat(COUNT)}`))).toBe("syntax"))
})
