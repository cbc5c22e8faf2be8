/** An extension's own names win over the built-in ones that doodle does not have, so that adding one breaks no extension. */
import { callName } from "../src/framework/lexical.ts"
import { statementsIn } from "../src/framework/rule-faults.ts"
import type { BaseType, ElemSet } from "../src/solver/index.ts"
import { addedTypes, elemSets, TRAITS } from "./base-types.ts"
import { addedPrimitives } from "./builtin.ts"
import { combine, emptyLanguage, type Extension, type Language, spellingOf } from "./languages.ts"
import { floatSets } from "./primitives/numbers.ts"
import type { Primitive } from "./tree.ts"

const ADDED_SETS: readonly string[] = ["signed", ...TRAITS]

const namesOf = (primitive: Primitive): string[] => [
  `${primitive.sort} ${callName(String(primitive.tag))}`,
  ...primitive.operators.map((operator) => spellingOf(primitive, operator)),
]

/** The built-in sets with the types that an extension adds to them, and without those that it hides. */
function revise(
  language: Language,
  { baseTypes = [], traits = {} }: Extension,
  hidden: readonly BaseType[],
): Map<ElemSet, ElemSet> {
  for (const [name, listed] of Object.entries(traits)) {
    if (!baseTypes.some((type) => type.name === name))
      throw new Error(`\`${name}\` has \`traits\`, but is not among the extension's \`baseTypes\``)
    const stranger = listed.find((trait) => !TRAITS.includes(trait))
    if (stranger !== undefined)
      throw new Error(`\`${stranger}\` is not one of the traits ${TRAITS.join(", ")}`)
  }
  const revised = new Map(language.revisedSets)
  const isKept = (type: BaseType): boolean => !hidden.includes(type)
  for (const set of [...TRAITS.map((trait) => elemSets[trait]), ...floatSets]) {
    const { members, defaults } = revised.get(set) ?? set
    const joining = baseTypes.filter(
      ({ name }) => Object.hasOwn(traits, name) && traits[name]!.some((trait) => elemSets[trait] === set),
    )
    if (joining.length > 0 || !members.every(isKept))
      revised.set(set, {
        members: [...members.filter(isKept), ...joining],
        defaults: defaults.filter(isKept),
      })
  }
  return revised
}

/** As `combine`, without the built-in parts that the extension replaces, or that need a type which it replaces. */
export function overlay(language: Language, extension: Extension): Language {
  const typeNames = [
    ...(extension.baseTypes ?? []).map(({ name }) => name),
    ...Object.keys(extension.typeConstructors ?? {}),
  ]
  const hidden = addedTypes.filter((type) => typeNames.includes(type.name))
  const revisedSets = revise(language, extension, hidden)
  const taken = new Set((extension.primitives ?? []).flatMap(namesOf))
  const isGone = (arg: unknown): boolean =>
    hidden.includes(arg as BaseType) || revisedSets.get(arg as ElemSet)?.members.length === 0
  const givesWay = (primitive: Primitive): boolean =>
    addedPrimitives.has(primitive) &&
    (namesOf(primitive).some((name) => taken.has(name)) ||
      (hidden.length > 0 && statementsIn(primitive).some(({ args }) => args.some(isGone))))

  const sets = [...language.elemSets].flatMap(([name, set]) => {
    const builtin = ADDED_SETS.includes(name) ? elemSets[name as keyof typeof elemSets] : undefined
    if (!builtin || set !== (language.revisedSets?.get(builtin) ?? builtin)) return [[name, set] as const]
    return Object.hasOwn(extension.elemSets ?? {}, name)
      ? []
      : [[name, revisedSets.get(builtin) ?? set] as const]
  })
  const rest = combine(emptyLanguage, {
    primitives: language.primitives.filter((primitive) => !givesWay(primitive)),
    baseTypes: [...language.baseTypes.values()].filter((type) => !hidden.includes(type)),
    typeConstructors: Object.fromEntries(language.typeConstructors),
    elemSets: Object.fromEntries(sets),
  })
  return { ...combine(rest, extension), revisedSets: revisedSets.size === 0 ? undefined : revisedSets }
}
