// The candidates that are written into a hole and checked: formats, and whatever is neither an integer nor a `Bool`.
import { suggestFillings } from "../../elaborator/holes/fill.ts"
import { callName, quoteLabel } from "../../src/framework/lexical.ts"
import { builtinLanguage, builtinTag, isFunction } from "../builtin.ts"
import { numberReads } from "../primitives/numbers.ts"
import { predefined } from "../syntax/sugar.ts"
import type { Draft, OpenHole } from "./draft.ts"
import { NAME_COST } from "./operands.ts"

/** A text for a hole. The holes that it has are filled in their turn. */
export interface Text {
  readonly text: string
  readonly cost: number
}

/** The least that a text can cost once its own holes are filled. */
export const leastCostOf = ({ text, cost }: Text): number => cost + NAME_COST * (text.split("?").length - 1)

/** What a read costs, by the first pattern that its name matches. */
const READ_COSTS: readonly (readonly [RegExp, number])[] = [
  [/^u(8|16|32)/, 2.2],
  [/^u64/, 2.6],
  [/^(u|i8|i16|i32)/, 3.2],
  [/^/, 4.2],
]

/** What a repetition adds to its item. One that no count bounds fits too easily to say much, least of all with a number for its item. */
const [COUNTED_COST, UNCOUNTED_COST, UNCOUNTED_READ_COST] = [0.2, 2.8, 7]

const VARINTS = ["Uleb128", "Sleb128", "Vlq"]

/** The reads of numbers, and the added formats that need no argument. The byte order that the file already uses comes first. */
function reads({ text, description }: Draft): Text[] {
  const { primitives } = description.options.language ?? builtinLanguage
  const tags = new Set<string>([...numberReads.map(({ tag }) => tag), ...VARINTS])
  const bare = primitives.filter(
    ({ sort, children }) => sort === "format" && children.every(({ omittable }) => omittable),
  )
  const builtin = bare
    .filter((primitive) => tags.has(builtinTag({ primitive }) ?? ""))
    .map(({ tag }) => callName(tag))
  const uses = (order: string): number =>
    text.match(new RegExp(`\\b[uif]\\d\\d${order}\\b`, "g"))?.length ?? 0
  const usual = Math.max(...["be", "le", "xe"].map(uses))
  const numbers = [...predefined.keys(), ...builtin]
    .filter((name) => !name.endsWith("xe") || text.includes("byte_order"))
    .map((name) => {
      const order = /\d([blx]e)$/.exec(name)?.[1]
      return {
        text: name,
        cost:
          READ_COSTS.find(([pattern]) => pattern.test(name))![1] + (order && uses(order) < usual ? 0.5 : 0),
      }
    })
  const added = bare.filter((primitive) => builtinTag({ primitive }) === undefined)
  return [...numbers, ...added.map(({ tag }) => ({ text: callName(tag), cost: 2.1 }))]
}

/** Calls of the file's definitions, with a hole for each argument. One that nothing calls yet was likely written for a hole. */
function calls({ checked, description }: Draft, { hole }: OpenHole): Text[] {
  const called = new Set(
    checked.nodes.flatMap((node) =>
      "definition" in node ? checked.definitions[node.definition as number]?.name : [],
    ),
  )
  const views = hole.undecided.bindings
    .filter(({ namespace }) => namespace === "view")
    .map(({ name }) => `view ${quoteLabel(name)}`)
  const callees = new Map(hole.undecided.definitions.map((each) => [each.name, each]))
  const formats = new Map(
    checked.definitions.filter(({ tree }) => !isFunction(tree)).map((each) => [each.name, each]),
  )
  return [...formats.values()].flatMap(({ name, parameters, views: wanted }) => {
    if (wanted.length > views.length) return []
    const args = [
      ...parameters.map(() => description.newHole()),
      ...views.slice(views.length - wanted.length),
    ]
    const text = quoteLabel(name) + (args.length > 0 ? `(${args.join(", ")})` : "")
    const cost = callees.get(name)?.leadsHere ? 4.5 : called.has(name) ? NAME_COST + 0.1 : NAME_COST - 1
    return { text, cost: cost - Math.min(1, parameters.length) }
  })
}

/** The texts for a hole that takes no number. */
export function textsFor(draft: Draft, open: OpenHole): Text[] {
  const { hole } = open
  if (hole.sort !== "format") {
    const names = hole.sort === "expr" ? hole.bindings.map(({ name }) => quoteLabel(name)).reverse() : []
    return [...new Set([...names, ...suggestFillings(hole, 24)])].map((text, at) => ({
      text,
      cost: NAME_COST + (at < names.length ? 0 : 4) + at / 100,
    }))
  }
  const parameters = hole.undecided.bindings.filter(({ namespace }) => namespace === "format")
  const items = [
    ...parameters.map(({ name }) => ({ text: quoteLabel(name), cost: NAME_COST - 1, isRead: false })),
    ...calls(draft, open).map((call) => ({ ...call, isRead: false })),
    ...reads(draft).map((read) => ({ ...read, isRead: true })),
  ]
  const repetitions = items.flatMap(({ text, cost, isRead }) => [
    { text: `repeat_count(${draft.description.newHole()}, ${text})`, cost: cost + COUNTED_COST },
    { text: `repeat(${text})`, cost: cost + (isRead ? UNCOUNTED_READ_COST : UNCOUNTED_COST) },
  ])
  return [...items, ...repetitions]
}
