import type { Language } from "./types/index.ts"
import { tableFor } from "./types/language.ts"
import { partsOf } from "./types/traverse.ts"
import { nameIn } from "./shared/form-edges.ts"
import { FormIndex } from "./shared/form-index.ts"
import { TABLES } from "./tables.ts"
import type { Form, LanguageTable } from "./shared/table.ts"

/** What a language has in every scope. */
export interface Standard {
  readonly table: LanguageTable
  readonly forms: FormIndex
  /** The names of the functions and constants that a closed search may write. */
  readonly searchedNames: readonly string[]
  /** The heads of all the types in its forms' results. */
  readonly heads: ReadonlySet<string>
}

const standards = new Map<Language, Standard>()

/** Built on first use, since a table takes a while to read. */
export function standardOf(language: Language): Standard {
  let standard = standards.get(language)
  if (!standard) {
    const table = tableFor(TABLES, language)()
    const forms = new FormIndex(table.forms)
    const isPlain = (result: Form["result"]) =>
      typeof result !== "function" && (result.kind === "variable" || table.basics.includes(result))
    const searched = forms.starts
      .filter(({ isRedundant, result }) => !isRedundant || !isPlain(result))
      .map((form) => nameIn(form, table))
    const results = new Set(table.forms.flatMap(({ result }) => (typeof result === "function" ? [] : result)))
    const heads = new Set([...results].flatMap((type) => Array.from(partsOf(type), ({ head }) => head)))
    standard = { table, forms, searchedNames: [...new Set(searched)], heads }
    standards.set(language, standard)
  }
  return standard
}
