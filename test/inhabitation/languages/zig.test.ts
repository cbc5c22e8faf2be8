import { testVerdicts } from "../verdicts.ts"
import oracle from "../../compilers/languages/zig.ts"

// Each verdict is that of Zig 0.11.
testVerdicts("zig", oracle, {
  bindings: {
    n: "i32",
    at: "usize",
    ratio: "f64",
    title: "[]const u8",
    grid: "[3]u8",
    limit: "?i32",
    heap: "std.mem.Allocator",
    render: "*const fn (i32) []const u8",
  },
  goals: {
    i32: {
      takes: [
        "60 * 60 * 1000",
        "@divTrunc(n, 2) >> 31",
        "@as(i32, @intCast(at)) + 1",
        "if (at > 0) 1 else -1",
        "limit orelse unreachable",
        "grid[2]",
      ],
      refuses: [
        "n +1",
        "n % 2",
        "n >> 32",
        "3000000000",
        "@intCast(at) + 1",
        "@as(u8, 255) + 1",
        "(if (at > 0) 1 else 2) + n",
        "grid[3]",
        '"abc"[5]',
      ],
    },
    usize: {
      takes: ["@max(n, 0)", "grid.len - 1", "@min(at, 10)"],
      refuses: ["at / 0", "1 << at", "at * 0 - 1", "@min(at, 10) + 100"],
    },
    bool: {
      takes: ["limit == 3", "ratio < 1 or at > n", "grid.len < (if (n > 0) at else 1)"],
      refuses: ["ratio < n", "0 < n < 3"],
    },
    "[]const u8": {
      takes: [
        '"a" ++ "b"',
        "title[2..5]",
        "render(@intFromFloat(ratio))",
        'std.fmt.allocPrint(heap, "{s}: {d:.2}", .{ title, ratio }) catch ""',
        "if (n > 0) title else &.{}",
      ],
      refuses: [
        'title ++ "a"',
        ...[..."\u0085\u2028\u2029"].flatMap((end) => [
          `"a${end}"`,
          `std.fmt.allocPrint(heap, "${end}", .{}) catch ""`,
        ]),
        "title[3..1]",
        "render.*(n)",
        'std.fmt.allocPrint(heap, "{s}", .{n}) catch ""',
      ],
    },
    "?Person": {
      takes: [".{ .name = title, .age = 1 }", "findPerson(1)"],
      refuses: ["Person{ .name = title }"],
    },
  },
})
