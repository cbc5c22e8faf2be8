import type { Case, Oracle } from "../oracle.ts"

export const TSC = [
  "tsc",
  "--strict",
  "--noEmit",
  "--ignoreConfig",
  "--target",
  "es2023",
  "--lib",
  "es2023,dom",
  "--skipLibCheck",
]

export const parametersOf = ({ bindings }: Case): string[] =>
  Object.entries(bindings).map(([name, type]) => `${name}: ${type}`)

const oracle: Oracle = {
  scenes: [
    {
      bindings: {
        total: "number",
        title: "string",
        isOpen: "boolean",
        sizes: "number[]",
        tags: "readonly string[]",
        note: "string | undefined",
        limit: "number | null",
        index: "Map<string, number>",
        render: "(value: number, unit?: string) => string",
      },
      goals: [
        "number",
        "string",
        "boolean",
        "number[]",
        "string | undefined",
        "Map<string, number>",
        "(string | number)[]",
      ],
    },
    {
      bindings: {
        owner: "Person",
        staff: "Person[]",
        manager: "Person | undefined",
        mode: '"fast" | "slow"',
        pair: "[number, string]",
        big: "bigint",
        seen: "Set<string>",
        rates: "Record<string, number>",
        when: "Date",
        box: "Box<string>",
      },
      goals: [
        "Person",
        '"fast" | "slow"',
        "[number, string]",
        "bigint",
        "string",
        "boolean",
        "{ id: number; label?: string }",
        "Set<string>",
      ],
    },
  ],
  library: {
    types: {
      Person: { fields: { name: "string", age: "number", "email?": "string" } },
      Box: { parameters: ["T"], fields: { content: "T" }, methods: { replace: "(next: T) => Box<T>" } },
    },
    functions: {
      findPerson: "(id: number) => Person | undefined",
      firstOf: { typeParameters: ["T"], parameters: ["T[]"], returns: "T" },
    },
  },
  probe: ["tsc", "--version"],
  install: "Run `npm ci`.",
  file: "cases.ts",
  header: `export interface Person { name: string; age: number; email?: string }
export interface Box<T> { content: T; replace(next: T): Box<T> }
declare function findPerson(id: number): Person | undefined
declare function firstOf<T>(items: T[]): T`,
  declare: (name, item) =>
    `function ${name}(${parametersOf(item).join(", ")}) { const it: ${item.goal} = ${item.text}; }`,
  command: [...TSC, "cases.ts"],
  errors: /^cases\.\w+\((\d+),\d+\): error (.*)/gm,
  // Flow narrowing follows names, and not calls.
  neutralise({ bindings, goal, text }) {
    const names = new RegExp(`(?<![\\w$]|[^.]\\.)(${Object.keys(bindings).join("|")})(?![\\w$])`, "g")
    const thunks = Object.fromEntries(
      Object.entries(bindings).map(([name, type]) => [name, `() => (${type})`]),
    )
    return { bindings: thunks, goal, text: text.replace(names, "$1()") }
  },
}

export default oracle
