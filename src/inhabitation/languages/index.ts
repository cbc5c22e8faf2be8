import type { Language } from "../../types/language.ts"
import type { LanguageTable } from "../table.ts"
import { cpp } from "./cpp/index.ts"
import { csharp } from "./csharp/index.ts"
import { go } from "./go/index.ts"
import { java } from "./java/index.ts"
import { kotlin } from "./kotlin/index.ts"
import { python } from "./python/index.ts"
import { rust } from "./rust/index.ts"
import { typescript } from "./typescript/index.ts"
import { zig } from "./zig/index.ts"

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
