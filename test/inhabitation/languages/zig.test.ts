import { inhabitationState } from "uvar/inhabitation"
import { expect, test } from "vitest"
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

testVerdicts("zig", oracle, {
  bindings: {
    n: "i32",
    byte: "u8",
    text: "[]const u8",
    limit: "?i32",
    parsed: "anyerror!i32",
    color: "Color",
    shape: "Shape",
  },
  goals: {
    i32: {
      takes: [
        "if (limit) |value| value + 1 else 0",
        "if (parsed) |v| v else |err| @intFromBool(err == error.Overflow)",
        "parsed catch |err| if (err == error.Overflow) 1 else n",
        'limit orelse @panic("no limit")',
        "std.fmt.parseInt(i32, text, 10) catch |err| switch (err) {\n    error.Overflow => 1,\n    error.InvalidCharacter => 0,\n}",
        "switch (byte) { 'a'...'z', '_' => 1, 0 => n, else => unreachable }",
        "switch (byte) { 0...127 => 1, 128...255 => 2 }",
        "switch (color) { .blue, .red => 1, .green => 2 }",
        "switch (shape) { .square => |side| side, else => 0 }",
        "n +\n    @max(\n        n,\n        -1,\n    )\n",
      ],
      refuses: [
        "if (n) |v| v else 0",
        "if (limit) |n| n else 0",
        "if (limit) |u8| u8 else 0",
        "if (limit) |v| v else v",
        "if (parsed) |v| v else 0",
        "parsed catch |_| 0",
        "std.fmt.parseInt(i32, text, 10) catch |err| switch (err) { error.Overflow => 1 }",
        "switch (byte) { 'a'...'z' => 1, 100 => 2, else => 3 }",
        "switch (byte) { 0...255 => 1, else => 2 }",
        "switch (byte) { 300 => 1, else => 2 }",
        "switch (color) { .red => 1, .green => 2 }",
        "switch (shape) { .square => |side| side, else => side }",
        "switch (text) { else => 1 }",
        "n+\n1",
      ],
    },
    "?Color": { takes: ["if (color == .red) .green else null", "Color.blue"], refuses: [".square"] },
    Person: {
      takes: [".{\n    .age = byte,\n    .name = @tagName(color),\n}"],
      refuses: [".{ .age = 1, .age = 1 }"],
    },
  },
})

test("a completion names an error with a capital", () => {
  const start = inhabitationState({ language: "zig", goal: "u8", bindings: { failure: "anyerror" } })
  const state = start.advance("switch (failure) { erro")
  expect(state.advance(state.completion()!).status).toBe("valid")
})
