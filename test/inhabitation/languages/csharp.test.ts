import * as Result from "effect/Result"
import { declareLibrary, inhabitationState } from "uvar/inhabitation"
import { resolveType } from "uvar/types"
import { expect, test } from "vitest"
import { typeOf } from "../../types/fixtures.ts"
import oracle from "../../compilers/languages/csharp.ts"
import { testVerdicts } from "../verdicts.ts"

// The verdicts are those of mcs 6.8.
testVerdicts("csharp", oracle, {
  bindings: {
    tags: "List<string>",
    scores: "List<(string Name, int Score)>",
    total: "int",
    mask: "uint",
    hash: "ulong",
    price: "decimal",
    flags: "byte",
    open: "bool",
    limit: "int?",
    title: "string",
    sizes: "int[]",
    anything: "object",
    index: "Dictionary<string, List<int>>",
    render: "Func<int, string>",
  },
  goals: {
    int: {
      takes: [
        "24 * 60 * 60 * 1000",
        "int.MinValue + 1",
        "(1 << 10) - 1",
        "total / (2 * 3)",
        "(int)3.7",
        "title?.Trim().Length ?? 0",
        "index.Keys.Count + sizes.Count()",
      ],
      refuses: [
        "int.MaxValue + 1",
        "100000 * 100000",
        "1 / 0",
        "(int)1e30",
        "title?.Trim().Length",
        "title?.Length.Value",
        "sizes.Count",
        "Math.Max(flags, 1)",
      ],
    },
    uint: { takes: ["mask + 1", "0xFFFFFFFF"], refuses: ["mask + total", "(uint)-1", "1u - 2"] },
    decimal: {
      takes: ["price * (1m - 0.15m) / 2", "Math.Round(price, 2)"],
      refuses: ["price * 1.5", "Math.Floor(total)", "hash + total"],
    },
    "int?": {
      takes: ["-limit * 2", "sizes?[0]", "open ? (int?)1 : null"],
      refuses: ["open ? 1 : null", "total ?? 0"],
    },
    bool: {
      takes: ["int.TryParse(title, out total)", "anything is string", 'title?.StartsWith("a") == true'],
      refuses: [
        "int.TryParse(title, out mask)",
        "!null",
        "anything is List<int>==open",
        "anything == total << 1 as object",
        "(int?)null < price",
        "anything == total > 1 as object",
      ],
    },
    string: {
      takes: [
        '$"{title,-8}{{{price:F2} {(open ? 1 : 2)}"',
        '@"C:\\""a"""',
        "nameof(total)",
        "render?.Invoke(1)",
        `@"a\u2028b"`,
        '"\u2027\u202a\u0086"',
      ],
      refuses: [
        '$"{title.Foo}"',
        "(render)(1)",
        "title?.Length?.ToString()",
        "total.ToString(null)",
        'title.Concat("").ToString()',
        ...[..."\u0085\u2028\u2029"].flatMap((end) => [`"a${end}"`, `$"a${end}"`, `"" + '${end}'`]),
      ],
    },
    "List<int>": {
      takes: ["new List<int> { flags, 'a', }", "new[] { flags, total }.ToList()"],
      refuses: ["new List<int> { 1L }", "new[] { 1, 2L }.ToList()"],
    },
    "IEnumerable<string>": {
      takes: [
        "scores\n    .Where(s => s.Score > 0)\n    .Select(s => s.Name)",
        "tags.Select(t => new { t, t.Length }).OrderBy(x => x.Length).Select(x => x.t)",
        "tags.Select((t, i) => (Text: t, At: i)).Select(x => x.Text)",
        "from t in tags group t by t.Length into g select g.First()",
      ],
      refuses: [
        "tags.Select(title => title)",
        "tags.Select(t => t.Length)",
        "tags.Where(t => true).ThenBy(t => t)",
      ],
    },
    "IEnumerable<double>": { takes: ["tags.Select(double.Parse)"], refuses: ["sizes.Select(Math.Sqrt)"] },
    Task: { takes: ["Task.Run(() => { tags.Clear(); })"], refuses: ["Task.Run(() => { tags.Count; })"] },
    "Action<string>": {
      takes: ["s => tags.Remove(s)", "tags.Add", "Console.WriteLine"],
      refuses: ["s => s.Length", "tags.Remove"],
    },
    "Predicate<object>": {
      takes: [
        "x => x is string s && s.Length > 0",
        "x => int.TryParse(title ?? throw new Exception(), out var n) && n > 0",
      ],
      refuses: ["x => x is string s || s.Length > 0", "x => x is null"],
    },
    Point: { takes: ["new Point { Label = title, X = 1 }"], refuses: ["new Point { X = title }"] },
  },
})

test("masks know the names of a tuple's items, and the types that they give out do not have them", () => {
  const library = { types: { Row: { alias: "(int count, string name)" } } }
  const declarations = Result.getOrThrow(declareLibrary("csharp", library))
  const bindings = { row: "Row", rows: "List<(int count, string name)>" }
  const start = inhabitationState({ language: "csharp", goal: "int", bindings, declarations })
  for (const text of ["row.count", "rows[0].name.Length", "new List<(int, string)>(rows).Count"])
    expect(start.advance(text).status, text).toBe("valid")
  const unnamed = typeOf("csharp", "(int, string)")
  expect(start.advance("rows[0]").currentType()).toBe(unnamed)
  expect(resolveType("csharp", typeOf("csharp", "Row"), declarations.types)).toBe(unnamed)
})

testVerdicts("csharp", oracle, {
  bindings: { render: "Func<int, string>", due: "DateTime?" },
  goals: {
    bool: {
      takes: [
        'render != "a".Split().Clone() as Func<int, string>',
        'due == Convert.FromBase64String("")?.Clone() as DateTime?',
      ],
      refuses: ['render != "a" as Func<int, string>'],
    },
  },
})
