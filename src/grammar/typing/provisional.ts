/**
 * A child whose context depends on later text is first typed in a context that has whatever that text could bind.
 * What is ill typed there is ill typed whatever follows, so it is refused at once.
 */
import { partsOfAll } from "../../targets/types/traverse.ts"
import type { Type } from "../../targets/types/type.ts"
import type { Bytes } from "../bytes.ts"
import type { Nonterminal, Part, Production } from "../grammar.ts"
import type { Terminal } from "../terminal.ts"
import { dataflowOf, type Step } from "./dataflow.ts"
import { Names } from "./names.ts"
import { fieldsOf } from "./records.ts"
import { UNKNOWN } from "./types.ts"

const DOT = 0x2e

/** The names that may come into scope: any at all; the fields of known records; or those, also after any word and a dot. */
export type Binds = "anything" | "fields" | "qualified"

/** The symbols of some parts, and all below them. */
export function symbolsBelow(parts: readonly Part[]): (Terminal | Nonterminal)[] {
  const symbols = new Set(parts.map(({ symbol }) => symbol))
  for (const symbol of symbols) {
    for (const production of symbol.kind === "nonterminal" ? symbol.productions : [])
      for (const part of production.parts) symbols.add(part.symbol)
  }
  return [...symbols]
}

/** How a part whose context depends on later text is read. */
export interface Deferral {
  /** The step that types it in the end. */
  readonly step: Step
  readonly binds: Binds
  /** Whether it is typed provisionally, and not only parsed. */
  readonly isProvisional: boolean
}

export function deferralOf(production: Production, step: Step): Deferral {
  const binds = bindsOf(production)
  // With any name at any type, little is refused: too little to pay for at each level of a construct that nests.
  const nests = symbolsBelow([production.parts[step.child!.part]!]).includes(production.head)
  return { step, binds, isProvisional: binds !== "anything" || !nests }
}

/** What a production, or anything in it, may bind. */
function bindsOf(production: Production): Binds {
  const below = symbolsBelow(production.parts).flatMap((one) =>
    one.kind === "terminal" ? [] : one.productions,
  )
  let binds: Binds = "fields"
  for (const one of [production, ...below].filter(({ rule }) => rule)) {
    // A text that spells a type may spell any record.
    if (dataflowOf(one).steps.some(({ text }) => text?.role === "annotation")) return "anything"
    const { entries, premises } = one.rule!
    const added = premises.flatMap((premise) => (premise.kind === "child" ? premise.setting.entries : []))
    for (const entry of [...entries, ...added]) {
      if (entry.kind === "name") return "anything"
      if (entry.kind !== "qualified") continue
      const qualifier = symbolsBelow(one.parts.filter(({ binding }) => binding === entry.binding))
      if (qualifier.some((symbol) => symbol.kind === "terminal" && symbol.mayContain(DOT))) return "anything"
      binds = "qualified"
    }
  }
  return binds
}

/** `context`, with all that may be bound. A name that may get several types has the unknown one. */
export function provisionalContext(context: Names, binds: Binds, constants: readonly Type[]): Names {
  const given = context.fitting()
  if (binds === "anything") return given.reduce((names, name) => names.with(name, UNKNOWN), Names.ANY)

  const types = new Set([...context.types(), ...constants])
  const fields: (readonly [Bytes, Type])[] = []
  for (const type of types) {
    for (const field of [...partsOfAll([type])].flatMap((part) => fieldsOf(part) ?? [])) {
      fields.push(field)
      types.add(field[1])
    }
  }
  const merge = (names: Names, [name, type]: readonly [Bytes, Type]): Names =>
    names.with(name, (names.after(name)?.type ?? type) === type ? type : UNKNOWN)
  const afterDot = binds === "qualified" ? [[DOT, fields.reduce(merge, Names.EMPTY)] as const] : []
  const entries = given.map((name) => [name, context.after(name)!.type!] as const)
  return [...fields, ...entries].reduce(merge, Names.any(undefined, new Map(afterDot)))
}
