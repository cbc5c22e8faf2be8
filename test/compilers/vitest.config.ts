import { defineConfig } from "vitest/config"
import base from "../../vitest.config.ts"

export default defineConfig({
  resolve: base.resolve ?? {},
  test: { include: ["test/compilers/*.compiler.ts"], testTimeout: 1_800_000, reporters: "verbose" },
})
