import type { Language } from "../../types/language.ts"
import type { LanguageTable } from "../table.ts"
import { typescript } from "./typescript/index.ts"

/** Each table is made when its language is first used. */
export const TABLES = {
  typescript: () => typescript("typescript"),
  javascript: () => typescript("javascript"),
} as Readonly<Record<Language, () => LanguageTable>>
