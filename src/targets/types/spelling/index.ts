import { type Language, tableFor } from "../language.ts"
import { cpp } from "../../cpp/spelling.ts"
import { csharp } from "../../csharp/spelling.ts"
import { go } from "../../go/spelling.ts"
import { java } from "../../java/spelling.ts"
import { kotlin } from "../../kotlin/spelling.ts"
import { python } from "../../python/spelling.ts"
import { rust } from "../../rust/spelling.ts"
import { Syntax } from "./syntax.ts"
import { javascript, typescript } from "../../typescript/spelling.ts"
import { zig } from "../../zig/spelling.ts"

const TABLES = { typescript, javascript, python, rust, go, java, cpp, csharp, kotlin, zig }
const indexed = new Map<Language, Syntax>()

/** A language's syntax, indexed when first needed. */
export function syntaxOf(language: Language): Syntax {
  const syntax = indexed.get(language) ?? new Syntax(tableFor(TABLES, language))
  indexed.set(language, syntax)
  return syntax
}
