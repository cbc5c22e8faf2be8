import type { Language } from "../language.ts"
import { cpp } from "./cpp.ts"
import { csharp } from "./csharp.ts"
import { go } from "./go.ts"
import { java } from "./java.ts"
import { kotlin } from "./kotlin.ts"
import { python } from "./python.ts"
import type { Rules } from "./rules.ts"
import { rust } from "./rust.ts"
import { typescript } from "./typescript.ts"
import { zig } from "./zig.ts"

export const RULES: Readonly<Record<Language, Rules>> = {
  typescript,
  javascript: typescript,
  python,
  rust,
  go,
  java,
  cpp,
  csharp,
  kotlin,
  zig,
}
