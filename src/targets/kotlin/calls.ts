/**
 * Kotlin's argument lists. In a signature, `name=Type` is a parameter that may be passed by its position or by its
 * name, and a function that comes last may follow the parentheses.
 */
import {
  before,
  either,
  lazily,
  operand,
  type Point,
  sequence,
  type Syntax,
  unsearched,
} from "../../inhabitation/syntax.ts"
import { type Extras, type Notation, words } from "../shared/notation.ts"
import { type Parameter, readSignature, splitAtTop } from "../shared/signatures.ts"
import type { Family, Form } from "../shared/table.ts"
import { has, parametersOf, resultOf } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { TRAILING } from "./levels.ts"

type Slot = Omit<Parameter, "type"> & { readonly type: Type }

const isOmittable = ({ count }: Slot): boolean => count !== "one"
const searchedIf = (isSearched: boolean, ...pieces: Syntax[]): Syntax =>
  isSearched ? sequence(...pieces) : unsearched(...pieces)

/** A search writes only the arguments that it must, by position, and a lambda after the parentheses. */
function argumentsOf(slots: readonly Slot[]): Syntax {
  const last = slots.at(-1)
  const lambda = last?.type.kind === "function" && last.count !== "any" ? last : undefined
  const trailing = lambda && operand(lambda.type, TRAILING)
  const mayClose = (left: readonly Slot[]) => left.every((slot) => slot === lambda || isOmittable(slot))
  const closers = (left: readonly Slot[]): Syntax[] => {
    if (!mayClose(left)) return []
    if (!trailing || !left.includes(lambda!)) return [")"]
    return [sequence(")", isOmittable(lambda!) ? either(sequence(), unsearched(trailing)) : trailing)]
  }

  return (end) => {
    const points = new Map<string, Point>()
    const atArgument = (left: readonly Slot[], isPositional: boolean): Point => {
      const key = `${isPositional} ${left.map((slot) => slots.indexOf(slot)).join()}`
      const make = () => before(either(...closers(left), ...nextArguments(left, isPositional)), end)
      return points.get(key) ?? points.set(key, lazily(make)).get(key)!
    }
    const afterArgument = (left: readonly Slot[], isPositional: boolean): Syntax => {
      const comma = searchedIf(!mayClose(left), ",", () => atArgument(left, isPositional))
      return () => before(either(...closers(left), comma), end)
    }
    const nextArguments = (left: readonly Slot[], isPositional: boolean): Syntax[] => {
      const next = isPositional ? left[0] : undefined
      const needed = left.find((slot) => slot !== lambda && !isOmittable(slot))
      const mayName = left.every((slot) => slot.keyword || slot === lambda || isOmittable(slot))
      const named = left.flatMap((slot, at) => {
        if (!mayName || !slot.keyword) return []
        const rest = afterArgument(left.toSpliced(at, 1), false)
        return searchedIf(!next && slot === needed, slot.keyword, "=", operand(slot.type), rest)
      })
      if (!next) return named
      const rest = afterArgument(next.count === "any" ? left : left.slice(1), true)
      return [searchedIf(needed !== undefined, operand(next.type), rest), ...named]
    }

    const isAlone = trailing !== undefined && mayClose(slots)
    const prefersLambda = isAlone && !isOmittable(lambda!)
    const listed = searchedIf(!prefersLambda, "(", () => atArgument(slots, true))
    return before(isAlone ? either(listed, searchedIf(prefersLambda, trailing)) : listed, end)
  }
}

interface Entry {
  readonly name: string
  readonly call: readonly Syntax[]
  readonly result: string
  readonly description: string
}

function entries(n: Notation, lines: string): Entry[] {
  return (lines.match(/\S.*/g) ?? []).flatMap((line) => {
    const { names, parameters, result } = readSignature(line)
    const call = parameters
      ? [argumentsOf(parameters.map((each) => ({ ...each, type: n.type(each.type) })))]
      : []
    const rest = line.slice(names.join("|").length)
    return names.map((name) => ({ name, call, result, description: name + rest }))
  })
}

/** Functions and constants, a signature on each line. `#` in a name stands for what is `written`. */
export function globals(n: Notation, lines: string, extras: Extras = {}, written = ""): Form[] {
  return entries(n, lines).map(({ name: template, call, result, description }) => {
    const name = template.replace("#", () => written)
    const [kind, pattern] = call[0]
      ? (["application", `${name}(`] as const)
      : (["construction", name] as const)
    const more = { description: description.replace("#", () => written), ...extras }
    return n.form(kind, pattern, [words(name), ...call], result, more)
  })
}

/** The properties and methods of each of the `receivers`, which have `; ` between them. */
export function members(n: Notation, receivers: string, lines: string, extras: Extras = {}): Form[] {
  const all = entries(n, lines)
  return splitAtTop(receivers, ";").flatMap((receiver) =>
    all.map(({ name, call, result, description }) => {
      const more = { receiver, member: name, description, ...extras }
      // A property from another module is never smart cast, and a form with a flow of its own gives no place.
      return call[0]
        ? n.form("method", `.${name}(`, call, result, more)
        : n.form("property", `.${name}`, [], result, { flow: {}, ...more })
    }),
  )
}

function callOf(signature: Type): Pick<Form, "syntax" | "result"> {
  const slots = parametersOf(signature).map((type): Slot => ({ type, count: "one" }))
  return { syntax: [argumentsOf(slots)], result: resultOf(signature) }
}

/** `invoke`, and the declared methods that a lambda may follow. */
export const ownCalls: Family = (type, typer) => {
  const isPlain = (signature: Type) =>
    signature.kind === "function" && parametersOf(signature).every(({ kind }) => kind !== "parameter")
  const methods = typer
    .membersOf(type)
    .filter((member) => has(member, "method"))
    .map(({ name, children }) => [name, children[0]!] as const)
    .filter(([, signature]) => parametersOf(signature).at(-1)?.kind === "function")
  return [["invoke", type] as const, ...methods]
    .filter(([, signature]) => isPlain(signature))
    .map(([member, signature]) => ({ kind: "method", pattern: `.${member}(`, member, ...callOf(signature) }))
}
