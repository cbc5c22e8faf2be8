import { execFileSync } from "node:child_process"
import { expect, test } from "vitest"
import { examples } from "./docs.ts"

test.each(examples("js"))("example %# of the manual prints what it says", ({ code, output }) => {
  const env = { ...process.env, FORCE_COLOR: "0" }
  expect(
    execFileSync(process.execPath, ["--input-type=module"], { input: code, encoding: "utf8", env }),
  ).toBe(output)
})
