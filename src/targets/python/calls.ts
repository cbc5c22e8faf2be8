/** Calls as Python writes them: keywords in any order, `*` before many arguments, a last comma, and a bare generator. */
import {
  before,
  either,
  lazily,
  lexeme,
  many,
  orElse,
  sequence,
  type Syntax,
  unsearched,
} from "../../inhabitation/syntax.ts"
import { compileLexeme, type LexemeState } from "../../mask/lexeme.ts"
import { binder } from "../shared/binders.ts"
import { type Notation, words } from "../shared/notation.ts"
import { type Parameter, readSignature } from "../shared/signatures.ts"
import type { Form } from "../shared/table.ts"
import { comprehension } from "./comprehensions.ts"
import { BIT_OR } from "./levels.ts"

let star: LexemeState | undefined

/** It is no word, so that a function which is passed by its name is not taken to unpack its argument. */
const unpacked = (n: Notation, type: string): Syntax =>
  sequence(lexeme("*", (star ??= compileLexeme([String.raw`\*`]))), n.arg(`Iterable[${type}]`, BIT_OR))

/** The end of a call that has arguments. */
export const CLOSE: Syntax = either(")", unsearched(",", ")"))

/** Arguments with names of the writer's choice, and the end of the call. */
export function anyKeywords(value: Syntax): Syntax {
  const keyword = sequence(
    binder(() => undefined),
    "=",
    value,
  )
  return sequence(keyword, many(",", keyword), CLOSE)
}

/** In a signature, `*T` is one unpacked argument, and `...T` any number, unpacked or not. */
function argumentsOf(n: Notation, parameters: readonly Parameter[]): Syntax {
  const valueOf = ({ type, count }: Parameter): Syntax => {
    if (type.startsWith("#")) return words(type.slice(1))
    if (type.startsWith("*")) return unpacked(n, type.slice(1))
    return count === "any" ? either(n.arg(type), unsearched(unpacked(n, type))) : n.arg(type)
  }
  const keywords = (left: readonly Parameter[], comma: readonly Syntax[]): Syntax => {
    const needed = left.find(({ count }) => count === "one")
    const ways = left.map((parameter) => {
      const others = left.filter((other) => other !== parameter)
      const rest: Syntax = (end) => lazily(() => before(keywords(others, [","]), end))
      const given = sequence(...comma, parameter.keyword!, "=", valueOf(parameter), rest)
      return parameter === needed ? given : unsearched(given)
    })
    return either(...(needed ? [] : [comma.length > 0 ? CLOSE : ")"]), ...ways)
  }
  const named = parameters.filter(({ keyword }) => keyword)
  const from = (at: number): Syntax => {
    const [parameter, comma] = [parameters[at], at > 0 ? [","] : []]
    if (!parameter || parameter.keyword) return keywords(named, comma)
    const value = valueOf(parameter)
    const given = sequence(
      ...comma,
      value,
      ...(parameter.count === "any" ? [many(",", value)] : []),
      from(at + 1),
    )
    return parameter.count === "one" ? given : orElse(given, keywords(named, comma))
  }
  return sequence("(", from(0))
}

/** The call with a generator as its one argument, if it takes that. */
function generatorOf(n: Notation, [first, ...others]: readonly Parameter[]): Syntax | undefined {
  const item = first && !first.keyword && /^Itera(?:ble|tor)\[(.*)\]$/.exec(first.type)?.[1]
  return item && others.every(({ count }) => count !== "one")
    ? comprehension("(", [n.type(item)], ")")
    : undefined
}

/** Functions and constants, or the members of a receiver: a signature on each line. */
export function signatures(n: Notation, lines: string, receiver?: string): Form[] {
  return (lines.match(/\S.*/g) ?? []).flatMap((line) => {
    const { names, parameters, result } = readSignature(line)
    const call = parameters ? argumentsOf(n, parameters) : sequence()
    const generator = parameters && generatorOf(n, parameters)
    return names.flatMap((name) => {
      const description = name + line.slice(names.join("|").length)
      const pattern = name + (parameters ? "(" : "")
      const form = (syntax: Syntax) =>
        receiver === undefined
          ? n.form(parameters ? "application" : "construction", pattern, [name, syntax], result, {
              description,
            })
          : n.form(parameters ? "method" : "property", `.${pattern}`, [syntax], result, {
              description,
              receiver,
              member: name,
            })
      return [form(call), ...(generator ? [{ ...form(generator), isRedundant: true }] : [])]
    })
  })
}

/** The same form, which no search starts. */
export const unstarted = (form: Form): Form => ({
  ...form,
  isRedundant: true,
  syntax: [unsearched(...form.syntax)],
})
