import { readFileSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { defineConfig } from "vitest/config"

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url))
const { exports } = JSON.parse(readFileSync(source("package.json"), "utf8"))

export default defineConfig({
  // Tests and examples import the package by name, and get its source.
  resolve: {
    alias: Object.entries<string | { default: string }>(exports).flatMap(([path, built]) =>
      typeof built === "string"
        ? []
        : {
            find: new RegExp(`^uvar${path.slice(1)}$`),
            replacement: source(built.default.replace(/^\.\/dist\/(.*)\.js$/, "$1.ts")),
          },
    ),
  },
  test: {
    setupFiles: ["test/seed.ts"],
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: "100%",
    testTimeout: 300_000,
    chaiConfig: { truncateThreshold: 400 },
    hookTimeout: 300_000,
    projects: [
      { extends: true, test: { name: "unit", include: ["test/**/*.test.ts"] } },
      { extends: true, test: { name: "package", include: ["test/package/*.package.ts"] } },
      { extends: true, test: { name: "playground", include: ["test/playground/*.browser.ts"] } },
      {
        extends: true,
        test: { name: "compilers", include: ["test/compilers/*.compiler.ts"], testTimeout: 1_800_000 },
      },
    ],
  },
})
