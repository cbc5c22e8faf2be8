import type { Language } from "../language.ts"
import { cpp } from "../../cpp/assignability.ts"
import { csharp } from "../../csharp/assignability.ts"
import { go } from "../../go/assignability.ts"
import { java } from "../../java/assignability.ts"
import { kotlin } from "../../kotlin/assignability.ts"
import { python } from "../../python/assignability.ts"
import type { Rules } from "./rules.ts"
import { rust } from "../../rust/assignability.ts"
import { typescript } from "../../typescript/assignability.ts"
import { zig } from "../../zig/assignability.ts"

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
