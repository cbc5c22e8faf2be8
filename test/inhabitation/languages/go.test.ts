import oracle from "../../compilers/languages/go.ts"
import { testVerdicts } from "../verdicts.ts"

// The verdicts are the compiler's.
testVerdicts("go", oracle, {
  bindings: { total: "int", title: "string", sizes: "[]int", grid: "[4]int16", limit: "*int" },
  goals: {
    int: {
      takes: [
        "1e3",
        "1<<total - 1",
        "total / (60 * 60)",
        "int(grid[3])",
        "*limit * *limit",
        "len(title[2:4])",
      ],
      refuses: [
        "2.5",
        "1 << 64",
        "math.MaxInt64 + 1",
        "total / (1 - 1)",
        "int(grid[4])",
        "sizes[-1]",
        "len(title[3:1])",
        "copy(sizes, nil)",
        "len(fmt.Sprint(1, strconv.Atoi(title)))",
      ],
    },
    string: {
      takes: ['"\u2028\ufefe"', String.raw`"\ufeff"`],
      refuses: ['"\ufeff"', "`\ufeff`", "string('\ufeff')"],
    },
    "[]int": {
      takes: ["append([]int(nil), sizes...)", "make([]int, 5, 10)"],
      refuses: ["append(nil, 1)", "make([]int, 10, 5)"],
    },
    "map[string]int": {
      takes: ['map[string]int{"ab": 1, "a": 2, title: 3}'],
      refuses: [
        'map[string]int{"a": 1, "a": 2}',
        'map[string]int{"\ufeff": 1}',
        'map[string]int{"a": 1, "a" + "": 2}',
      ],
    },
    "*int": { takes: ["&total", "&sizes[0]", "new(int)"], refuses: ["&1", "&len(title)"] },
  },
})

testVerdicts("go", oracle, {
  bindings: {
    n: "int",
    text: "string",
    path: "string",
    words: "[]string",
    items: "[]any",
    ids: "IDs",
    points: "[]Point",
    byName: "map[string]Point",
    stamps: "[]time.Time",
    pattern: "*regexp.Regexp",
  },
  goals: {
    int: {
      takes: [
        "slices.IndexFunc(points, func(p Point) bool {\n\treturn p.Name == text\n})",
        "slices.IndexFunc(words, pattern.MatchString)",
        "func() int { if n > 0 { return 1 }; return -1 }()",
        "max(0, min(n, 10))",
        "cmp.Or(\n\tcmp.Compare(text, path),\n\tn,\n)\n",
        "slices.MaxFunc(stamps, time.Time.Compare).\n\tYear()",
        "n +\n\t1",
        "map[rune]int{'I': 1, 'V': 5}['I']",
      ],
      refuses: [
        "slices.IndexFunc(words, func(p Point) bool { return true })",
        "slices.Index(items, n)",
        "slices.Index(nil, n)",
        "func() int { if points[0] == Point{} { return 1 }; return 0 }()",
        "max(n, 2.5)",
        "n\n+ 1",
        "len(\n\ttext\n)",
        "stamps[0]\n\t.Year()",
        "map[rune]int{'I': 1, 'I': 5}['I']",
      ],
    },
    "func(string) string": {
      takes: [
        "strings.ToUpper",
        "func(n string) string { return n + text }",
        "func(string) string { return text }",
      ],
      refuses: [
        "path.Base",
        "fmt.Sprint",
        "func(s string) string { return\ns }",
        "func(s string) string { return n }",
      ],
    },
    "func(float32, string) *Point": {
      takes: ["NewPoint", "func(x float32, _ string) *Point { return &Point{Name: text, X: x} }"],
      refuses: ["func(x float32, x string) *Point { return nil }"],
    },
    "func(rune, rune) (int, error)": {
      takes: [
        "func(a, b rune) (int, error) { return int(a - b), nil }",
        "func(a int32, b rune) (int, error) { return strconv.Atoi(text) }",
      ],
      refuses: ["func(a, b rune) (int, error) { return 1 }"],
    },
    "[]Point": {
      takes: [
        "slices.SortedFunc(maps.Values(byName), func(a, b Point) int { return cmp.Compare(a.X, b.X) })",
        "[]Point{\n\t{Name: text, X: 1},\n}",
      ],
      refuses: ["slices.Sorted(maps.Values(byName))", "[]Point{\n\t{X: 1}\n}"],
    },
    "*IDs": { takes: ["new(slices.Clone(ids))"], refuses: ["new(slices.Clone([]int{}))"] },
  },
})
