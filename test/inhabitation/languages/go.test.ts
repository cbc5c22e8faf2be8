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
