import type { Language } from "./types/language.ts"
import type { LanguageTable } from "./shared/table.ts"
import { cpp } from "./cpp/table.ts"
import { csharp } from "./csharp/table.ts"
import { go } from "./go/table.ts"
import { java } from "./java/table.ts"
import { kotlin } from "./kotlin/table.ts"
import { python } from "./python/table.ts"
import { rust } from "./rust/table.ts"
import { typescript } from "./typescript/table.ts"
import { zig } from "./zig/table.ts"

/** Each table is made when its language is first used. */
export const TABLES: Readonly<Record<Language, () => LanguageTable>> = {
  typescript: () => typescript("typescript"),
  javascript: () => typescript("javascript"),
  java,
  csharp,
  cpp,
  zig,
  python,
  rust,
  go,
  kotlin,
}
