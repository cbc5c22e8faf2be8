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
    setupFiles: ["test/seed.ts"],
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: "100%",
    testTimeout: 300_000,
    hookTimeout: 300_000,
    projects: [
      { extends: true, test: { name: "unit", include: ["test/**/*.test.ts"] } },
      { extends: true, test: { name: "package", include: ["test/package/*.package.ts"] } },
      {
        extends: true,
        test: { name: "compilers", include: ["test/compilers/*.compiler.ts"], testTimeout: 1_800_000 },
      },
    ],
  },
})
