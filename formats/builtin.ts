import { baseTypes, elemSets } from "./base-types.ts"
import { type Builders, buildersOf, combine, emptyLanguage, type Language } from "./languages.ts"
import { exprs } from "./primitives/exprs.ts"
import { formats } from "./primitives/formats.ts"
import { numeric } from "./primitives/numeric.ts"
import { patterns } from "./primitives/patterns.ts"
import { sequences } from "./primitives/sequences.ts"
import { views } from "./primitives/views.ts"

const primitives = [...formats, ...exprs, ...sequences, ...patterns, ...numeric, ...views]

/** Any built-in primitive. */
export type BuiltinPrimitive = (typeof primitives)[number]

/** doodle's Format language, with holes and annotations. Extend it to add primitives. */
export const builtinLanguage: Language<BuiltinPrimitive> = combine(emptyLanguage, {
  primitives,
  baseTypes: Object.values(baseTypes),
  typeConstructors: { Option: 1, Phantom: 1 },
  elemSets,
})

/** The builders of the built-in primitives. */
export const build: Builders<BuiltinPrimitive> = buildersOf(builtinLanguage)
