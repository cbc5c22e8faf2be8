/** The variables that an expression declares: `x is string s` and `out var value`. */
import { either, type Syntax, unsearched } from "../../inhabitation/syntax.ts"
import { binder } from "../shared/binders.ts"
import { tested } from "../shared/narrowing.ts"
import { type Notation, words } from "../shared/notation.ts"
import type { Flow, Form } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { isNamed } from "../types/forms.ts"
import { partsOf } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { NUMBERS } from "./library.ts"

export const matches: Flow = {
  result: (type, _, __, names) => tested(type, { whenTrue: names, whenFalse: [] }),
}

/** An `out` variable is assigned whatever the call returns. */
const assigns: Flow = {
  result: (type, _, __, names) => tested(type, { whenTrue: names, whenFalse: names }),
}

const PARSED = [...NUMBERS, "bool", "DateTime", "TimeSpan", "Guid"]

/** What may follow `out`, for a variable of a type. */
type Target = (type: Type) => Syntax

function parsing(n: Notation, target: Target, extras: Pick<Form, "flow" | "isRedundant">): Form[] {
  return PARSED.map((name) => {
    const syntax = [`${name}.TryParse`, "(", n.arg("Text"), ",", "out", target(n.type(name)), ")"]
    return n.form("application", `${name}.TryParse(`, syntax, "bool", extras)
  })
}

function lookups(
  n: Notation,
  receiver: Type,
  target: Target,
  extras: Pick<Form, "flow" | "isRedundant">,
): Form[] {
  const [first, second] = receiver.children
  const call = (member: string, ...args: Syntax[]): Form => ({
    ...n.form("method", `.${member}(`, ["(", ...args, ")"], "bool", extras),
    receiver,
    member,
  })
  if (!first) return []
  if (second && isNamed(receiver, "IDictionary", "IReadOnlyDictionary"))
    return [call("TryGetValue", n.arg(first), ",", "out", target(second))]
  const taking = isNamed(receiver, "Queue") ? "TryDequeue" : isNamed(receiver, "Stack") ? "TryPop" : undefined
  return taking ? [taking, "TryPeek"].map((member) => call(member, "out", target(first))) : []
}

const declared =
  (typer: Typer): Target =>
  (type) => {
    const isWritable = ![...partsOf(type)].some(({ kind }) => kind === "record")
    const written = either("var", ...(isWritable ? [words(typer.print(type))] : []))
    return either("_", unsearched(written, binder(type, { isFresh: true })))
  }

const DECLARING = { flow: assigns, isRedundant: true }

export const declaringStarts = (n: Notation, typer: Typer): Form[] => parsing(n, declared(typer), DECLARING)

export const declaringMembers = (n: Notation, receiver: Type, typer: Typer): Form[] =>
  lookups(n, receiver, declared(typer), DECLARING)

/** `nameof(x)`, and the calls that write to a binding. */
export function bindingForms(n: Notation, bindings: ReadonlyMap<string, Type>, typer: Typer): Form[] {
  const names = [...bindings.keys()]
  const target: Target = (type) =>
    either("_", ...names.filter((name) => typer.scope.resolve(bindings.get(name)!) === type))
  const views = new Set([...bindings.values()].flatMap((type) => typer.views(type)))
  return [
    ...names.map((name) => n.form("construction", "nameof(", ["nameof", "(", name, ")"], "string")),
    ...parsing(n, target, {}),
    ...[...views].flatMap((view) => lookups(n, view, target, {})),
  ]
}
