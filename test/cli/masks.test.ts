import { check } from "uvar"
import { describe, expect, test } from "vitest"
import { tokenizerPath, uvar, uvarJson } from "./support.ts"

const SAMPLE = "format main = { length <- u16be, body <- slice(?size, repeat(u8)) }\n"

describe("holes", () => {
  test("shows the goal, the bindings and suggestions", () => {
    expect(uvar(["holes", "-"], SAMPLE).stdout).toMatch(
      /^\?size, an expression at <stdin>:1:48\n {2}goal +U8 \| U16 \| U32 \| U64\n {2}bindings +length: U16\n {2}try +length\n +0\n/,
    )
    expect(uvarJson(["holes", "-"], SAMPLE).holes).toMatchObject([
      { name: "size", line: 1, column: 48, bindings: [{ name: "length", type: "U16" }] },
    ])
  })

  test.each(["holes", "mask", "fill", "graph"])(
    "%s reports an ill-typed file, and exits with 1",
    (command) => {
      const { status, stderr } = uvar([command, "-"], "format main = maybe(1, ?f)")
      expect([status, stderr]).toEqual([1, expect.stringContaining("<stdin>:1:21")])
    },
  )
})

describe("mask", () => {
  test("lists lexemes without a tokenizer", () => {
    expect(uvarJson(["mask", "-", "--prefix", "length "], SAMPLE)).toMatchObject({
      status: "valid",
      lexemes: ["%", "&", "*", "+", "-", "/", ":", "<<", ">>", "^", "|"],
    })
  })

  test("counts a real tokenizer's tokens", () => {
    const { tokens } = uvarJson([
      "mask",
      "examples/png.uvar",
      "--hole",
      "entries",
      "--prefix",
      "len",
      "--tokenizer",
      tokenizerPath("qwen3"),
    ])
    expect(tokens).toMatchObject({ count: 2, size: 151669, sample: [{ text: "g" }, { text: "gt" }] })
  })

  test("says where a prefix went wrong, and exits with 1", () => {
    const { status, stdout } = uvar(["mask", "-", "--prefix", "length + true"], SAMPLE)
    expect([status, stdout]).toEqual([1, expect.stringContaining("invalid: from column 13")])
  })

  test("takes a goal in a programming language, with declarations", () => {
    const declarations = JSON.stringify({
      version: 1,
      types: { User: { fields: { name: "string", nickname: "string" } } },
    })
    const args = [
      "mask",
      "--language",
      "typescript",
      "--goal",
      "string",
      "--bind",
      "user: User",
      "--prefix",
      "user.n",
    ]
    expect(uvarJson([...args, "--declarations", "-"], declarations)).toMatchObject({
      exact: true,
      lexemes: [".name", ".nickname"],
    })
    expect(uvarJson(args)).toMatchObject({ exact: false, status: "valid" })
    expect(uvar([...args, "--declarations", "-"], '{"types": {"User": {"feilds": {}}}}')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("feilds"),
    })
  })

  test.each([
    [[], "give a file"],
    [["examples/png.uvar"], "entries, valid_day"],
    [["examples/png.uvar", "--hole", "entrys"], "`entries`"],
    [["examples/png.uvar", "--language", "go"], "not both"],
    [["examples/png.uvar", "--goal", "int"], "--goal does not go"],
    [["--language", "typescript"], "needs a --goal"],
    [["--language", "cobol"], "typescript"],
    [["--language", "typescript", "--goal", "number", "--bind", "x"], "name: Type"],
  ])("a wrong call %j exits with 2", (args, message) => {
    expect(uvar(["mask", ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) })
  })
})

describe("fill", () => {
  test("fills the PNG description so that it checks", () => {
    expect(check(uvar(["fill", "examples/png.uvar"]).stdout)).toMatchObject({ ok: true, holes: [] })
  })

  test("checks again after each hole, since holes share types", () => {
    const { fillings } = uvarJson(["fill", "-"], "format main = { a <- u8, b <- u16be, c = ?x + ?y }")
    expect(fillings).toMatchObject([{ text: "a" }, { type: "U8", text: "a" }])
  })

  test("gives JSON for JSON", () => {
    const module = uvar(["convert", "-"], SAMPLE).stdout
    expect(uvarJson(["check", "-"], uvar(["fill", "-"], module).stdout)).toMatchObject({
      ok: true,
      holes: [],
    })
  })

  test("prints nothing but the error if a hole cannot be filled", () => {
    expect(uvar(["fill", "-"], "format main = compute((?v: View))")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("fits the hole `v`"),
    })
  })

  test("names a model that is not there", () => {
    expect(uvar(["fill", "-", "--model", "none.gguf"], SAMPLE)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("no such file"),
    })
  })
})

describe("graph", () => {
  test("draws a hole's bindings on their way to the goal", () => {
    const source = "format main = { all <- repeat({ x <- u8 }), n <- repeat_count(?n, u8), m = (?m: Char) }"
    const { nodes, links } = uvarJson(["graph", "-", "--hole", "n"], source)
    expect(nodes).toContainEqual({ type: "[{x: U8}]", bindings: ["all"], isGoal: false })
    expect(links).toContainEqual({ from: 1, to: 0, operations: expect.arrayContaining(["seq_length(_)"]) })
  })

  test("keeps a user's text inside its label", () => {
    const args = [
      "graph",
      "--language",
      "typescript",
      "--goal",
      String.raw`"a\"]-->x"`,
      "--bind",
      String.raw`v: "a\"]-->x"`,
    ]
    expect(uvar(args).stdout).toBe('flowchart LR\n  n0(["#34;a#92;#34;#93;#45;#45;#62;x#34;<br>v"])\n')
    expect(uvar([...args, "--format", "dot"]).stdout).toContain(
      String.raw`[label="\"a\\\"]-->x\"\nv" peripheries=2]`,
    )
  })
})

test.each([
  [
    ["--seed", "1", "--max-tokens", "9"],
    ["--max-tokens does nothing without --model", "--seed does nothing without --model"],
  ],
  [[], []],
])("fill %j says which flags do nothing", (flags, messages) => {
  const { ok, diagnostics } = uvarJson(["fill", "-", ...flags], "format main = repeat_count(?n, u8)")
  expect([ok, diagnostics.map(({ message }: { message: string }) => message)]).toEqual([true, messages])
})
