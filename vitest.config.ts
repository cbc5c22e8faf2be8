import { fileURLToPath } from "node:url"
import { defineConfig } from "vitest/config"

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

export default defineConfig({
  // Tests and examples import the package by name, and get its source.
  resolve: {
    alias: [
      { find: /^uvar$/, replacement: source("elaborator/index.ts") },
      { find: /^uvar\/codegen$/, replacement: source("elaborator/codegen/index.ts") },
      { find: /^uvar\/(.+)$/, replacement: source("src/$1/index.ts") },
    ],
  },
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/seed.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
