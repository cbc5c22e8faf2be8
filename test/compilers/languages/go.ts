import type { Oracle } from "../oracle.ts"

/** Each package, with a name in it that keeps its import used. */
const IMPORTS = {
  bytes: "Equal",
  errors: "New",
  fmt: "Sprint",
  io: "EOF",
  math: "Abs",
  "math/bits": "Len",
  "math/rand": "Int",
  os: "Args",
  path: "Join",
  "path/filepath": "Join",
  regexp: "Compile",
  sort: "Ints",
  strconv: "Itoa",
  strings: "Join",
  time: "Now",
  unicode: "IsUpper",
  "unicode/utf8": "Valid",
}

const oracle: Oracle = {
  scenes: [
    {
      bindings: {
        total: "int",
        wide: "int64",
        ratio: "float64",
        title: "string",
        isOpen: "bool",
        sizes: "[]int",
        tags: "[]string",
        ranks: "map[string]int",
        limit: "*int",
        render: "func(int, ...string) string",
      },
      goals: [
        "int",
        "int64",
        "float64",
        "string",
        "bool",
        "[]int",
        "map[string]int",
        "*int",
        "error",
        "(int, error)",
      ],
    },
    {
      bindings: {
        small: "byte",
        count: "uint32",
        scale: "float32",
        letter: "rune",
        grid: "[4]int16",
        raw: "[]byte",
        item: "any",
        failure: "error",
        wait: "time.Duration",
        origin: "Point",
        route: "[]*Point",
        heat: "Celsius",
        jobs: "chan uint32",
        out: "strings.Builder",
      },
      goals: [
        "byte",
        "uint32",
        "float32",
        "bool",
        "string",
        "any",
        "Point",
        "[]Point",
        "*Point",
        "Celsius",
        "time.Duration",
        "map[int][]int16",
      ],
    },
  ],
  library: {
    types: {
      Point: { fields: { X: "float32", Name: "string" }, methods: { Shifted: "func(float32) Point" } },
      Celsius: { underlying: "float64" },
    },
    functions: { NewPoint: "func(float32, string) *Point" },
  },
  probe: ["go", "version"],
  install: "Install Debian's `golang-go`.",
  file: "cases.go",
  header: `package cases
${Object.keys(IMPORTS)
  .map((path) => `import "${path}"`)
  .join("\n")}
${Object.entries(IMPORTS)
  .map(([path, name]) => `var _ = ${path.split("/").at(-1)}.${name}`)
  .join("\n")}
type Point struct { X float32; Name string }
type Celsius float64
func (p Point) Shifted(by float32) Point { return p }
func NewPoint(x float32, name string) *Point { return nil }`,
  declare: (name, { bindings, goal, text }) => {
    const parameters = Object.entries(bindings).map(([binding, type]) => `${binding} ${type}`)
    return `func ${name}(${parameters.join(", ")}) ${goal} { return ${text} }`
  },
  command: ["go", "build", "-gcflags=-e", "cases.go"],
  errors: /cases\.go:(\d+):(?:\d+:)? (.*)/g,
}

export default oracle
