import { defineConfig } from "vitest/config"
import root from "../../vitest.config.ts"

// The files end in `.runtime.ts`, so that `npm test` does not pick them up.
export default defineConfig({
  resolve: root.resolve,
  test: { include: ["*.runtime.ts"], testTimeout: 300_000, hookTimeout: 300_000 },
})
