import { baseTypes, elemSets } from "./base-types.ts"
import type { Sort } from "./children.ts"
import { type Builders, buildersOf, combine, emptyLanguage, type Language } from "./languages.ts"
import { exprs } from "./primitives/exprs.ts"
import { formats } from "./primitives/formats.ts"
import { numbers } from "./primitives/numbers.ts"
import { numeric } from "./primitives/numeric.ts"
import { patterns } from "./primitives/patterns.ts"
import { sequences } from "./primitives/sequences.ts"
import { structures } from "./primitives/structure.ts"
import { texts } from "./primitives/text.ts"
import { views } from "./primitives/views.ts"
import type { Primitive } from "./tree.ts"

const added = [...numbers, ...texts, ...structures]
const primitives = [...formats, ...exprs, ...sequences, ...patterns, ...numeric, ...views, ...added]

/** One of the `addedPrimitives`. */
export type AddedPrimitive = (typeof added)[number]

/** The primitives beyond doodle's, holes and annotations. Each gives way to an extension that takes its name or symbol. */
export const addedPrimitives: ReadonlySet<Primitive> = new Set(added)

/** Any built-in primitive. */
export type BuiltinPrimitive = (typeof primitives)[number]

/** doodle's Format language, with holes, annotations, floats, text and more. Extend it to add primitives. */
export const builtinLanguage: Language<BuiltinPrimitive> = combine(emptyLanguage, {
  primitives,
  baseTypes: Object.values(baseTypes),
  typeConstructors: { Option: 1, Phantom: 1 },
  elemSets,
})

/** The builders of the built-in primitives. */
export const build: Builders<BuiltinPrimitive> = buildersOf(builtinLanguage)

/** The built-in primitive with a tag, unless an extension has taken its place. */
export function builtinIn(language: Language, sort: Sort, tag: string): Primitive | undefined {
  const primitive = builtinLanguage.byTag[sort].get(tag)
  return language.byTag[sort].get(tag) === primitive ? primitive : undefined
}

/** A node's tag, if its primitive is built in: an extension may have one of the same name. */
export const builtinTag = ({
  primitive,
}: {
  readonly primitive: { readonly sort: string; readonly tag: string }
}): string | undefined =>
  builtinLanguage.byTag[primitive.sort as Sort]?.get(primitive.tag) === primitive ? primitive.tag : undefined

/** Whether the tree of a definition is that of a `fn` or a `const`. */
export const isFunction = (tree: Parameters<typeof builtinTag>[0]): boolean =>
  builtinTag(tree) === "FunctionBody"
