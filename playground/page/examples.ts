/** The examples to choose from. */
import type { Language } from "../../src/targets/types/language.ts"
import type { Setup, Text } from "../protocol.ts"
import type { Syntax } from "./editor.ts"

/** A text, and how the menu lists it. */
export interface Example extends Text {
  readonly group: string
  readonly syntax: Syntax
}

const FORMAT: Syntax = { comment: "//", keywords: "format import let do match true false none".split(" ") }
const QUERY: Syntax = {
  comment: "--",
  keywords: "let fn case where select order and or true false".split(" "),
}

/** What is already typed into an example's holes, so that it reads real files. */
export const DRAFTS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  "png.uvar": { entries: "length / 3", valid_day: "d >= 1 && d <= 31" },
}

/** Each language's name, and the lines of its example. */
// prettier-ignore
const GOALS: Readonly<Record<Language, readonly [string, ...string[]]>> = {
  typescript: ["TypeScript", "user: { name: string; age: number }", "tags: string[]", "scores: Map<string, number>", "?total: number"],
  javascript: ["JavaScript", "title: string", "sizes: number[]", "isOpen: boolean", "?words: string[]"],
  python: ["Python", "name: str", "scores: dict[str, float]", "sizes: list[int]", "?total: int"],
  rust: ["Rust", "count: i32", "name: String", "sizes: Vec<i32>", "?next: Option<i32>"],
  go: ["Go", "name: string", "sizes: []int", "ages: map[string]int", "?total: int"],
  java: ["Java", "name: String", "tags: List<String>", "ages: Map<String, Integer>", "?total: int"],
  cpp: ["C++", "name: std::string", "sizes: std::vector<int>", "limit: std::optional<int>", "?total: int"],
  csharp: ["C#", "name: string", "sizes: List<int>", "ages: Dictionary<string, int>", "?label: string"],
  kotlin: ["Kotlin", "name: String?", "sizes: List<Int>", "ratio: Double", "?total: Int"],
  zig: ["Zig", "bytes: []const u8", "limit: ?usize", "count: u32", "?size: usize"],
}

/** The files that the page carries, in their order, and then a goal in each programming language. */
export function examplesOf(files: Setup["files"]): Example[] {
  const programs = Object.entries(files).map(([name, text]): Example =>
    name.endsWith(".uvar")
      ? { group: "Binary formats", language: "uvar", syntax: FORMAT, name, text }
      : { group: "A declared language", language: "query", syntax: QUERY, name, text },
  )
  const goals = Object.entries(GOALS).map(([language, [name, ...lines]]): Example => ({
    group: "A goal in a programming language",
    language: language as Language,
    syntax: { comment: "//", keywords: [] },
    name,
    text: [
      `// The names in scope, with their ${name} types.`,
      ...lines.slice(0, -1),
      "",
      "// A goal: the type of the expression to be written.",
      `${lines.at(-1)}\n`,
    ].join("\n"),
  }))
  return [...programs, ...goals]
}
