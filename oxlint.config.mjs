// `npm run lint` names this file, since oxlint finds only JSON and TypeScript, and Node 20 cannot load TypeScript.

const elaboratorImports = ["src/framework", "src/solver", "src/inhabitation", "src/mask", "src/diagnostics"]

/** What each folder may import: whole folders, or one subfolder. `cli` may import them all. */
const MAY_IMPORT = {
  "src/diagnostics": [],
  "src/solver": [],
  "src/mask": ["src/diagnostics"],
  "src/sampling": ["src/mask"],
  "src/inhabitation": ["src/mask"],
  "src/targets": ["src/inhabitation", "src/mask", "src/diagnostics"],
  "src/grammar": ["src/solver", "src/targets/types", "src/mask", "src/diagnostics"],
  "src/framework": ["src/solver", "src/mask", "src/diagnostics"],
  elaborator: elaboratorImports,
  formats: ["elaborator", ...elaboratorImports],
}

/** Files that do not keep the rules yet, each excused from one. Add none. */
const TEMPORARY_EXEMPTIONS = {
  importsFormats: [
    "elaborator/elaborate.ts",
    "elaborator/explain.ts",
    "elaborator/hole.ts",
    "elaborator/holes/construct-typing.ts",
    "elaborator/holes/problem.ts",
    "elaborator/holes/rules.ts",
    "elaborator/locate.ts",
    "elaborator/typed.ts",
    "src/framework/conflicts.ts",
    "src/framework/inference.ts",
    "src/framework/samples.ts",
    "src/framework/split.ts",
  ],
  inCircle: [
    "src/targets/shared/table.ts",
    "src/targets/shared/typer.ts",
    "elaborator/holes/construct-typing.ts",
    "elaborator/holes/draft.ts",
  ],
}

const folders = [...Object.keys(MAY_IMPORT), "cli"]

/** Matches the imports of a folder's files. The linter sees them as written, so no subfolder may take such a name. */
const filesOf = (folder) => `**/${folder.replace(/^src\//, "")}/**`

function importRule(folder, allowed) {
  const message = `${folder} may import ${allowed.join(", ") || "no other folder"}.`
  const patterns = folders
    .filter((other) => other !== folder && !allowed.includes(other))
    .map((other) => {
      const parts = allowed.filter((part) => part.startsWith(`${other}/`))
      return { group: [filesOf(other), ...parts.map((part) => `!${filesOf(part)}`)], message }
    })
  return { "no-restricted-imports": ["error", { patterns }] }
}

export default {
  plugins: ["typescript", "unicorn", "oxc", "import"],
  categories: { correctness: "error" },
  rules: {
    "typescript/no-explicit-any": "error",
    "import/no-cycle": ["error", { ignoreTypes: false }],
    eqeqeq: "error",
    "prefer-const": "error",
  },
  overrides: [
    {
      files: ["src/**", "elaborator/**", "formats/**", "cli/**"],
      rules: { "typescript/explicit-module-boundary-types": "error" },
    },
    {
      files: ["src/**", "elaborator/**", "formats/**"],
      rules: { "import/no-nodejs-modules": "error", "no-restricted-globals": ["error", "process", "Buffer"] },
    },
    ...Object.entries(MAY_IMPORT).map(([folder, allowed]) => ({
      files: [`${folder}/**`],
      rules: importRule(folder, allowed),
    })),
    ...TEMPORARY_EXEMPTIONS.importsFormats.map((file) => {
      const folder = folders.find((folder) => file.startsWith(`${folder}/`))
      return { files: [file], rules: importRule(folder, [...MAY_IMPORT[folder], "formats"]) }
    }),
    { files: TEMPORARY_EXEMPTIONS.inCircle, rules: { "import/no-cycle": "off" } },
  ],
}
