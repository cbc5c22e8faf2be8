/** Callable references: `String::trim`, `names::contains` and `::println`. */
import { before, lazily, name, type Syntax, tight } from "../../inhabitation/syntax.ts"
import { lambdas } from "../shared/lambdas.ts"
import { words } from "../shared/notation.ts"
import type { Call, Expecting } from "../shared/table.ts"
import { hasRole, parametersOf, value, variable } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { type TypedWord, typedWords } from "./lexemes.ts"
import { isNullable } from "./rules.ts"

/** The members that may be bound to a name. */
const BOUND =
  "add append contains containsKey endsWith equals get getOrNull getValue indexOf matches containsMatchIn remove startsWith"

/** What may stand before the `::` of a function that has no receiver. */
const PACKAGES = ["", "Math", "Integer"]

/** Names for which several functions fit one signature, or a function and a property do. */
const AMBIGUOUS = /^(?:first|last|step|format|String|Array|(?!minOf|maxOf|indexOf)\w*Of\w*)$/

/** The words are listed only when a text gets to them, since every lambda that a search writes has these beside it. */
const listed =
  (list: () => readonly TypedWord[]): Syntax =>
  (next) =>
    lazily(() => before(typedWords("name", list()), next))

export function references(): Expecting {
  const boundMember = typedWords(
    "member",
    BOUND.split(" ").map((member) => [`::${member}`, value(member)]),
  )
  return lambdas(({ expected, parameters, lambda }, typer, library) => {
    const signature = typer.signatureOf(expected)!
    const isPlain = (type: Type) => type.kind !== "wildcard" && type.kind !== "union"
    if (!parameters.every(isPlain) || parametersOf(signature).some((slot) => hasRole(slot, "this"))) return []
    const extras = { isRedundant: true }
    const reference = (
      owner: string,
      calls: () => ReadonlyMap<string, Call>,
      args: readonly Type[],
      prefix = "",
    ) => {
      const fitting = () =>
        Array.from(calls()).flatMap(([path, call]): TypedWord[] => {
          const own = path.startsWith(prefix) ? path.slice(prefix.length) : ""
          const given = /^\w+$/.test(own) && !AMBIGUOUS.test(own) ? call(args) : undefined
          return given && typer.settle(given) ? [[own, given]] : []
        })
      const start = owner ? [words(owner), "::"] : [":", tight(":")]
      return lambda(`${owner}::`, [...start, listed(fitting)], extras)
    }

    const [receiver, ...rest] = parameters
    const owners = receiver && !isNullable(receiver) ? typer.views(receiver).filter(isNameable) : []
    return [
      ...owners.map((owner) => reference(typer.print(owner), () => library.members(owner), rest)),
      ...PACKAGES.map((owner) => reference(owner, library.functions, parameters, owner && `${owner}.`)),
      lambda("<binding>::", [name(variable("Body")), tight(boundMember)], extras, (member, [owner]) =>
        isNullable(owner!) ? undefined : library.members(owner!).get(member.name)?.(parameters),
      ),
    ]
  })
}

const isNameable = (type: Type): boolean => !isNullable(type) && type.kind !== "function"
