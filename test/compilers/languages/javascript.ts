import type { Oracle } from "../oracle.ts"
import typescript, { TSC } from "./typescript.ts"

const oracle: Oracle = {
  ...typescript,
  scenes: [
    {
      bindings: {
        ...typescript.scenes[0]!.bindings,
        note: "?string",
        sizes: "Array<number>",
        rates: "Object<string, number>",
        owner: "Person",
      },
      goals: [
        "number",
        "string",
        "boolean",
        "Array<string>",
        "?number",
        "Map<string, number>",
        "Person",
        "Set<number>",
      ],
    },
    typescript.scenes[2]!,
  ],
  library: { types: { Person: typescript.library.types!.Person! } },
  file: "cases.js",
  header: "/** @typedef {{ name: string, age: number, email?: string }} Person */\nexport {}",
  declare(name, { bindings, goal, text }) {
    const tags = Object.entries(bindings).map(([each, type]) => `@param {${type}} ${each}`)
    return `/** ${tags.join(" ")} @returns {${goal}} */ function ${name}(${Object.keys(bindings).join(", ")}) { return ${text}; }`
  },
  command: [...TSC, "--allowJs", "--checkJs", "cases.js"],
}

export default oracle
