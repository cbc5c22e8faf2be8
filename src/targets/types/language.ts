/** A programming language whose types can be parsed, printed and compared. JavaScript's are JSDoc's. */
export type Language =
  | "typescript"
  | "javascript"
  | "python"
  | "rust"
  | "go"
  | "java"
  | "cpp"
  | "csharp"
  | "kotlin"
  | "zig"

/** Every {@link Language}. */
export const languages: readonly Language[] = [
  "typescript",
  "javascript",
  "python",
  "rust",
  "go",
  "java",
  "cpp",
  "csharp",
  "kotlin",
  "zig",
]

/** Looks up a language's table. An untyped caller's misspelling is told what the choices are. */
export function tableFor<Table>(tables: Readonly<Record<Language, Table>>, language: Language): Table {
  if (Object.hasOwn(tables, language)) return tables[language]
  throw new RangeError(`Unknown language ${JSON.stringify(language)}: use one of ${languages.join(", ")}.`)
}
