/** The Format language as the framework takes it. */
import { quote, quoteLabel } from "../src/framework/lexical.ts"
import type { Program } from "../src/framework/program.ts"
import type { CaseNotation, SortSpecification, Specification } from "../src/framework/specification.ts"
import type { UType } from "../src/solver/index.ts"
import { adviceFor } from "./advice.ts"
import { baseTypes, elemSets, integerRanges } from "./base-types.ts"
import { MAX_PATH_STEPS, pathToSubtree } from "./json/path.ts"
import { type Language, SORTS } from "./languages.ts"
import { review } from "./review.ts"
import { holeSyntax } from "./syntax/holes.ts"
import type { Node } from "./tree.ts"

const isOption = (type: UType): boolean => type.kind === "named" && type.name === "Option"

const cases: CaseNotation = {
  keysOf: (type) => (type === baseTypes.Bool || isOption(type) ? [false, true] : undefined),
  write(type, key, parts) {
    if (type.kind === "variant") return `#${quoteLabel(String(key))}(${parts[0] ?? "_"})`
    if (type.kind === "tuple") return `(${parts.join(", ")}${parts.length === 1 ? "," : ""})`
    if (type.kind === "seq") return `[${(parts.length > 0 ? parts : Array(key).fill("_")).join(", ")}]`
    if (isOption(type)) return key ? `some(${parts[0] ?? "_"})` : "none"
    return typeof key === "string" ? quote(key, type === baseTypes.Char ? "'" : '"') : String(key)
  },
}

/** Where a node or parameter is in the module's JSON. */
function pathOf(program: Program, origin: number): string {
  const { nodes, parents } = program.numbering
  const level = program.definitionOf(origin)
  const source = program.sourceOf(level)
  if (origin >= nodes.length) return `args[${source}][${origin - program.parameterVariable(level, 0)}]`
  let path = ""
  for (let child = origin, steps = 0; parents[child]! >= 0; child = parents[child]!) {
    if (++steps > MAX_PATH_STEPS) return `formats[${source}]…${path}`
    const parent = parents[child]!
    let position = 0
    for (let sibling = parent + 1; sibling < child; sibling += nodes[sibling]!.size) position++
    path = pathToSubtree(nodes[parent] as Node, position) + path
  }
  return `formats[${source}]${path}`
}

const specifications = new WeakMap<Language, Specification>()

export function specificationOf(language: Language): Specification {
  let specification = specifications.get(language)
  if (specification) return specification
  specification = {
    baseTypes: language.baseTypes,
    typeConstructors: language.typeConstructors,
    elemSets: language.elemSets,
    sorts: new Map<string, SortSpecification>(Object.entries(SORTS)),
    namespaces: ["variable", "view", "dynamic format", "format"],
    handles: { namespace: "view", type: baseTypes.View },
    prelude: new Map(),
    ranges: integerRanges,
    cases,
    revisedSets: language.revisedSets,
    interchangeable: (language.revisedSets?.get(elemSets.number) ?? elemSets.number).members,
    advice: adviceFor(language),
    review,
    show: {},
    pathOf,
    holes: holeSyntax(language),
  }
  specifications.set(language, specification)
  return specification
}
