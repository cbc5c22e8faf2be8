/** Callable references: `String::trim`, `names::contains` and `::println`. */
import { before, lazily, name, type Syntax, tight } from "../../inhabitation/syntax.ts"
import { lambdas } from "../shared/lambdas.ts"
import type { Call, Expecting } from "../shared/table.ts"
import { hasRole, parametersOf, value, variable } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { type TypedWord, typedWords } from "./lexemes.ts"
import { isNullable } from "./rules.ts"

/** The members that may be bound to a name. */
const BOUND =
  "add append contains containsKey endsWith equals get getOrNull getValue indexOf matches containsMatchIn remove startsWith"

/** Names for which several functions fit one signature, or a function and a property do. */
const AMBIGUOUS = /^(?:first|last|step|format|String|Array|\w*Of|kotlin\..*|String\..*|Result\..*)$/

/** The words are listed only when a text gets to them, since every lambda that a search writes has these beside it. */
const listed =
  (shown: string, list: () => readonly TypedWord[]): Syntax =>
  (next) =>
    lazily(() => before(typedWords(shown, list()), next))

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
    const callable = (
      calls: ReadonlyMap<string, Call>,
      args: readonly Type[],
      spell: (own: string) => string,
    ) =>
      Array.from(calls).flatMap(([own, call]): TypedWord[] => {
        const given = AMBIGUOUS.test(own) ? undefined : call(args)
        return given && typer.settle(given) ? [[spell(own), given]] : []
      })
    const functions = () =>
      callable(library.functions(), parameters, (own) =>
        own.includes(".") ? own.replace(".", "::") : `::${own}`,
      )

    const [receiver, ...rest] = parameters
    const owners = receiver && !isNullable(receiver) ? typer.views(receiver).filter(isNameable) : []
    const unbound = () =>
      owners.flatMap((owner) =>
        callable(library.members(owner), rest, (own) => `${typer.print(owner)}::${own}`),
      )
    return [
      lambda("::", [listed("reference", () => [...unbound(), ...functions()])], extras),
      lambda("<binding>::", [name(variable("Body")), tight(boundMember)], extras, (member, [owner]) =>
        isNullable(owner!) ? undefined : library.members(owner!).get(member.name)?.(parameters),
      ),
    ]
  })
}

const isNameable = (type: Type): boolean => !isNullable(type) && type.kind !== "function"
