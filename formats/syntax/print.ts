import { callName, quoteLabel } from "../../src/framework/lexical.ts"
import { run } from "../../src/framework/recurse.ts"
import { postOrder, resolverOf } from "../../src/framework/tree.ts"
import { addedPrimitives, builtinTag } from "../builtin.ts"
import {
  builtinLanguage,
  type Definition,
  type Language,
  type Module,
  type Node,
  type Primitive,
} from "../language.ts"
import { layOut, list, row } from "./layout.ts"
import { parseModule } from "./parse-module.ts"
import { printType } from "./print-data.ts"
import { isPlainFunction, OVERLOADS, Printer, round, type Surroundings } from "./print-terms.ts"
import { predefined } from "./sugar.ts"

/** A name for each definition that is no other's, and hides none of doodle's formats nor a primitive in use. JSON allows both. */
function distinctNames(
  definitions: readonly Definition[],
  language: Language,
  used: ReadonlySet<Primitive>,
): string[] {
  const callNames = (primitives: readonly Primitive[]) => primitives.map(({ tag }) => callName(tag))
  const formats = [...language.byTag.format.values()].filter(
    (each) => used.has(each) || !addedPrimitives.has(each),
  )
  const taken = new Set([...callNames(formats), ...predefined.keys(), "some", "do"])
  const exprs = new Set(callNames([...used].filter(({ sort }) => sort === "expr")))
  const wanted = new Set(definitions.map(({ name }) => name))
  const suffixes = new Map<string, number>()
  return definitions.map((definition) => {
    const { name } = definition
    let distinct = name
    while (
      taken.has(distinct) ||
      (distinct !== name && wanted.has(distinct)) ||
      (exprs.has(distinct) && isPlainFunction(definition))
    ) {
      suffixes.set(name, (suffixes.get(name) ?? 1) + 1)
      distinct = `${name}_${suffixes.get(name)}`
    }
    taken.add(distinct)
    return distinct
  })
}

function printDefinition(definition: Definition, name: string, around: Surroundings): string {
  const { parameters = [], views = [], format } = definition
  const declared = [
    ...parameters.map(
      ({ name: own, type, namespace }) =>
        (namespace === "format" ? "format " : "") +
        quoteLabel(own) +
        (type && type.kind !== "hole" ? `: ${printType(type)}` : ""),
    ),
    ...views.map((view) => `view ${quoteLabel(view)}`),
  ]
  const isFunction = isPlainFunction(definition)
  const keyword = !isFunction ? "format" : declared.length > 0 ? "fn" : "const"
  const heading = row(`${keyword} ${quoteLabel(name)}`, declared.length > 0 ? list(round, declared) : "")
  const body = new Printer(around, definition).term(isFunction ? (format.args[0] as Node) : format)
  return `${layOut(row(heading, " = ", run(body, Infinity)))}\n`
}

/** How to write `.uvar` text. */
export interface PrintOptions {
  /** The language that will read it, whose primitives no definition may hide. */
  readonly language?: Language | undefined
}

/** Writes a module as `.uvar` text. A definition whose name is taken gets a number after it. */
export function printModule(module: Module, { language = builtinLanguage }: PrintOptions = {}): string {
  const used = new Set<Primitive>()
  for (const { format } of module.definitions)
    for (const { primitive } of postOrder<Node>(format, () => true)) used.add(primitive)
  const names = distinctNames(module.definitions, language, used)
  function write({ definitions }: Module, isTerse: boolean): string {
    const resolve = resolverOf({ definitions })
    const around: Surroundings = {
      nameOf: (reference) => names[resolve(reference)] ?? String(reference),
      definitionOf: (reference) => definitions[resolve(reference)],
      isTerse,
    }
    return definitions.map((each, index) => printDefinition(each, names[index]!, around)).join("\n")
  }

  const explicit = write(module, false)
  if (![...used].some((primitive) => OVERLOADS.has(builtinTag({ primitive })))) return explicit
  // The short spellings are used if they read back as the same trees.
  const terse = write(module, true)
  const back = parseModule(terse, { language })
  return back.diagnostics.length === 0 && write(back.module, false) === explicit ? terse : explicit
}
