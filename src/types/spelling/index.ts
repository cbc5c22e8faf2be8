import { type Language, tableFor } from "../language.ts"
import { cpp } from "./cpp.ts"
import { csharp } from "./csharp.ts"
import { go } from "./go.ts"
import { java } from "./java.ts"
import { kotlin } from "./kotlin.ts"
import { python } from "./python.ts"
import { rust } from "./rust.ts"
import { Syntax } from "./syntax.ts"
import { javascript, typescript } from "./typescript.ts"
import { zig } from "./zig.ts"

const TABLES = { typescript, javascript, python, rust, go, java, cpp, csharp, kotlin, zig }
const indexed = new Map<Language, Syntax>()

/** A language's syntax, indexed when first needed. */
export function syntaxOf(language: Language): Syntax {
  const syntax = indexed.get(language) ?? new Syntax(tableFor(TABLES, language))
  indexed.set(language, syntax)
  return syntax
}
