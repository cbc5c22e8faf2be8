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
  editor: ["formats", "elaborator", ...elaboratorImports],
  playground: ["formats", "elaborator", "src/targets", ...elaboratorImports],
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
      files: ["src/**", "elaborator/**", "formats/**", "editor/**", "cli/**", "playground/**/*.ts"],
      rules: { "typescript/explicit-module-boundary-types": "error" },
    },
    {
      files: ["src/**", "elaborator/**", "formats/**", "playground/**/*.ts"],
      rules: { "import/no-nodejs-modules": "error", "no-restricted-globals": ["error", "process", "Buffer"] },
    },
    // It reads a project from the disk, and is in no entry but its own.
    { files: ["src/targets/typescript/project/**"], rules: { "import/no-nodejs-modules": "off" } },
    ...Object.entries(MAY_IMPORT).map(([folder, allowed]) => ({
      files: [`${folder}/**`],
      rules: importRule(folder, allowed),
    })),
  ],
}
