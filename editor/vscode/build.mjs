import { build } from "rolldown"

await build([
  {
    input: "extension.ts",
    platform: "node",
    external: ["vscode"],
    output: { file: "dist/extension.cjs", format: "cjs" },
  },
  { input: "server.mjs", platform: "node", output: { file: "dist/server.mjs", codeSplitting: false } },
])
