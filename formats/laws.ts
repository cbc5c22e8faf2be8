import * as Result from "effect/Result"
import {
  baseTypes,
  builtinLanguage,
  type Language,
  type Module,
  type Node,
  type Primitive,
  type Sort,
} from "./language.ts"
import { builtinTag } from "./builtin.ts"
import { sampleArguments } from "../src/framework/samples.ts"
import { node } from "../src/framework/tree.ts"
import { readDoodleModule } from "./json/read.ts"
import { writeDoodleModule } from "./json/write.ts"
import { parseAsWritten } from "./syntax/parse-module.ts"
import { printModule } from "./syntax/print.ts"
import { checkModule } from "./check.ts"

/** A law that a primitive's declaration breaks. */
export interface BrokenLaw {
  readonly primitive: Primitive
  /** Text reads back as it was printed; JSON reads back as it was written; some use is well typed. */
  readonly law: "text" | "json" | "typing"
  /** Names the primitive, and shows a use of it that breaks the law. */
  readonly message: string
}

/** Says how some modules, each of which uses one primitive, break a law. */
type Law = (samples: readonly Module[], language: Language) => string | undefined

const shown = (module: Module, language: Language): string =>
  `\`${printModule(module, { language }).trim()}\``

/** Compares by both notations, since either may be the one that loses something. */
const roundTrip =
  (there: (module: Module, language: Language) => Module | string): Law =>
  (samples, language) => {
    for (const sample of samples) {
      const back = there(sample, language)
      const text = shown(sample, language)
      if (typeof back === "string") return `${text} does not read back: ${back}`
      if (shown(back, language) !== text) return `${text} reads back as ${shown(back, language)}`
      if (writeDoodleModule(back) !== writeDoodleModule(sample)) return `${text} reads back as another tree`
    }
    return undefined
  }

const laws: Readonly<Record<BrokenLaw["law"], Law>> = {
  text: roundTrip((sample, language) => {
    const { module, diagnostics } = parseAsWritten(printModule(sample, { language }), { language })
    return diagnostics[0]?.message ?? module
  }),
  json: roundTrip((sample, language) =>
    Result.getOrElse(readDoodleModule(writeDoodleModule(sample), { language }), ({ message }) => message),
  ),
  typing(samples, language) {
    // The samples' names and numbers are arbitrary, so only the errors that no data could mend count.
    const errors = samples.map((sample) =>
      checkModule(sample, { language }).diagnostics.find(
        ({ code }) => code === "type-mismatch" || code === "infinite-type",
      ),
    )
    if (errors.includes(undefined)) return undefined
    return `not even ${shown(samples[0]!, language)} is well typed: ${errors[0]!.message}`
  },
}

const samplesOf = (primitive: Primitive, subtree: (sort: Sort) => Node) =>
  sampleArguments(primitive, (sort) => subtree(sort as Sort), baseTypes.U8)

const fullest = (primitive: Primitive, subtree: (sort: Sort) => Node): Node =>
  node(primitive, samplesOf(primitive, subtree)[0]!())

/** A small tree of a sort: a hole, if the sort has them. */
function leaf(sort: Sort): Node {
  const primitives = builtinLanguage.byTag[sort]
  const isFlat = ({ children }: Primitive): boolean =>
    children.every((child) => child.form === "data" || child.sort !== sort)
  return fullest(primitives.get("Hole") ?? [...primitives.values()].find(isFlat)!, leaf)
}

/** For each other sort, a built-in primitive that holds it and asks nothing of its type. */
const holders: Readonly<Record<Exclude<Sort, "format">, readonly [Sort, string]>> = {
  expr: ["format", "Compute"],
  pattern: ["expr", "Destructure"],
  lambda: ["format", "Map"],
  num: ["expr", "Numeric"],
  view: ["format", "WithView"],
  viewFormat: ["format", "WithView"],
  dynamic: ["format", "Dynamic"],
}

function moduleAround(tree: Node): Module {
  const { sort } = tree.primitive
  if (sort === "format") return { definitions: [{ name: "main", format: tree as Node<"format"> }] }
  const [outer, tag] = holders[sort]
  const holder = builtinLanguage.byTag[outer].get(tag)!
  return moduleAround(fullest(holder, (each) => (each === sort ? tree : leaf(each))))
}

/**
 * Tries primitives on samples made from their declarations, and gives the laws that they break.
 * It is for an extension's tests. By default it tries those that were added to the built-in language.
 */
export function brokenLaws(
  language: Language,
  primitives: readonly Primitive[] = language.primitives.filter(
    (primitive) => builtinTag({ primitive }) === undefined,
  ),
): BrokenLaw[] {
  return primitives.flatMap((primitive) => {
    const samples = samplesOf(primitive, leaf).map((args) => moduleAround(node(primitive, args())))
    return (Object.keys(laws) as BrokenLaw["law"][]).flatMap((law) => {
      let breach: string | undefined
      try {
        breach = laws[law](samples, language)
      } catch (error) {
        breach = `a sample throws ${String(error)}`
      }
      const message = `the ${primitive.sort} primitive \`${primitive.tag}\` breaks the ${law} law: ${breach}`
      return breach === undefined ? [] : [{ primitive, law, message }]
    })
  })
}
