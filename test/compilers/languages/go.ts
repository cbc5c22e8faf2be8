import type { Oracle } from "../oracle.ts"

/** Each package, with a name in it that keeps its import used. */
const IMPORTS = {
  bufio: "NewReader",
  bytes: "Equal",
  cmp: "Less[int]",
  context: "TODO",
  "crypto/sha256": "Sum256",
  "encoding/base64": "StdEncoding",
  "encoding/binary": "BigEndian",
  "encoding/hex": "Dump",
  "encoding/json": "Valid",
  "hash/crc32": "Checksum",
  html: "EscapeString",
  "io/fs": "ErrExist",
  iter: "Pull[int]",
  maps: "Clone[map[int]int]",
  net: "ParseIP",
  "net/http": "StatusText",
  "net/url": "Parse",
  reflect: "DeepEqual",
  runtime: "NumCPU",
  slices: "Max[[]int]",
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
    {
      bindings: {
        words: "[]string",
        line: "string",
        stamps: "[]time.Time",
        groups: "map[string][]float64",
        points: "[]Point",
        ids: "IDs",
        items: "[]any",
        pattern: "*regexp.Regexp",
        keep: "func(string) bool",
        visit: "func(func(Point), func(...int) error) int",
        keys: "iter.Seq[int]",
      },
      goals: [
        "int",
        "bool",
        "[]string",
        "IDs",
        "func(rune) rune",
        "func(int, int) bool",
        "func(string) (int, error)",
        "func(Point) func() float32",
        "func(float32) Point",
        "func([]byte, any)",
        "[]func(string) string",
        "(int, bool)",
      ],
    },
  ],
  lambdas: {
    snippets: [
      ...["int", "bool", "string", "float32", "[]int"].map((type) => `func() ${type} { return `),
      "slices.IndexFunc(words, func(x string) bool { return ",
      "slices.IndexFunc(sizes, func(x int) bool {\n\treturn ",
      "strings.Map(func(x rune) rune { return ",
      "sort.Search(1, func(x int) bool { if ",
      "slices.MaxFunc(points, func(x, y Point) int { return ",
      "strings.IndexFunc(`a`, func(x rune) bool { return ",
      "bytes.Map(func(x rune) rune { if ",
      "sort.SliceIsSorted(nil, func(x, y int) bool { return ",
      "slices.MaxFunc(",
      "slices.SortedFunc(",
      "slices.DeleteFunc(",
      "slices.",
      "maps.",
      "cmp.",
      "min(",
      "max(",
      "func(",
      "func(x ",
      "x",
      "y",
      " { return ",
      "\n}",
      ",\n",
      ".\n\t",
    ],
    sign: /func *\([^{]*\{\s*(?:return|if)\b/,
  },
  library: {
    types: {
      Point: { fields: { X: "float32", Name: "string" }, methods: { Shifted: "func(float32) Point" } },
      Celsius: { underlying: "float64" },
      IDs: { underlying: "[]int" },
    },
    functions: { NewPoint: "func(float32, string) *Point" },
  },
  probe: ["go", "version"],
  install: "Install Go 1.26 or later.",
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
type IDs []int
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
