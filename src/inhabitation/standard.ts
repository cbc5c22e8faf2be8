import type { Language } from "../types/index.ts"
import { tableFor } from "../types/language.ts"
import { type DynamicForms, dynamicForms } from "./dynamic.ts"
import { FormIndex } from "./form-index.ts"
import { TABLES } from "./languages/index.ts"
import type { LanguageTable } from "./table.ts"

/** What a language has in every scope. */
export interface Standard {
  readonly table: LanguageTable
  readonly forms: FormIndex
  readonly dynamic: DynamicForms
}

const standards = new Map<Language, Standard>()

/** Built on first use, since a table takes a while to read. */
export function standardOf(language: Language): Standard {
  let standard = standards.get(language)
  if (!standard) {
    const table = tableFor(TABLES, language)()
    standard = { table, forms: new FormIndex(table.forms), dynamic: dynamicForms(table) }
    standards.set(language, standard)
  }
  return standard
}
