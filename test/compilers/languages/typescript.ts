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

const LISTS = ["sizes", "tags", "staff", "gaps", "entries"]
const CALLS = [
  ".map(x => ",
  ".filter((x, i) => ",
  ".flatMap((x) => ",
  ".find(x => x",
  ".map(x => {",
  ".some(x => ",
]

const PIECES = `
sizes.reduce((x, i) => ¦.reduce((x, i) => ¦.sort((x, i) => ¦.map(async (x) => await ¦
entries.map(([x, i]) => ¦staff.map(({ name, ...x }) => ¦gaps.filter((x): x is string => ¦
pending.then(x => ¦.catch(() => ¦Array.from({ length: 2 }, (x, i) => ¦.map(String)¦(x) => ¦(x, i) => {¦
async x => ¦function (x) {¦const y = ¦const { name } = ¦const [z] = ¦if (¦if (x) return ¦) return ¦) {¦
else ¦return ¦; ¦\n¦x¦x.¦i¦y¦ = ¦typeof x === 'string'¦typeof key === "number" ? key¦
shape.kind === "box"¦"radius" in shape¦failure instanceof Error¦ instanceof Date¦Array.isArray(¦
 !== null¦ === undefined¦ == null¦ ? ¦ : ¦ && ¦ || ¦ ?? ¦?.¦({ ...x, ¦({ name: ¦, size: ¦[x, i]¦
 as const¦ as ¦new Map(¦Object.fromEntries(¦Object.entries(¦Promise.all(¦new Set<string>(¦[...¦{ [`

const SNIPPETS = [
  ...LISTS.flatMap((list) => CALLS.map((call) => list + call)),
  ...CALLS,
  ...PIECES.split("¦").map((piece) => piece.replace(/^\n(?=.)/, "")),
]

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
    {
      bindings: {
        shape: '{ kind: "circle"; radius: number } | { kind: "box"; width: number }',
        key: "string | number",
        raw: "unknown",
        failure: "Error | string",
        gaps: "(string | null)[]",
        staff: "Person[]",
        entries: "[string, number][]",
        rates: "Record<string, number>",
        pending: "Promise<number>",
        load: "(id: number) => Promise<string>",
      },
      goals: [
        "string",
        "number[]",
        "Promise<string>",
        "Record<string, number>",
        "{ name: string; size: number }[]",
        "(person: Person, rank?: number) => string",
        "(text: string | undefined) => Promise<number>",
      ],
    },
  ],
  lambdas: { snippets: SNIPPETS, sign: /=>|function\b/ },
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
}

export default oracle
