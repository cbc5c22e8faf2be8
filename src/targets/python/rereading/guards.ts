/** Tests that narrow all of some names at once. A text that uses them as narrowed can always be finished with one. */
import type { Binding } from "../../../inhabitation/dialect.ts"
import { bare, type Facts, type Filter, filtered, isPlace, memberOf } from "../../shared/narrowing.ts"
import type { Typer } from "../../shared/typer.ts"
import { alternativesOf, stringType, unknownType } from "../../types/forms.ts"
import { tableType } from "../../types/parse.ts"
import type { Type } from "../../types/type.ts"
import { CLASSES, instancesOf, isInstance, isOwnClass, isWide, notNone } from "../narrowing.ts"
import { intType, isNone, mayBeNone } from "../rules.ts"

export interface Guard {
  readonly text: string
  readonly facts: Facts
}

/** Each guard is one more reading of the text. The first takes each union's first alternative, and so on. */
const GUARD_LIMIT = 3

let builtIn: readonly (readonly [name: string, type: Type])[] | undefined

function classOf(type: Type, typer: Typer): readonly [name: string, type: Type] | undefined {
  builtIn ??= Object.entries(CLASSES).map(([name, text]) => [name, tableType("python", text, [])])
  return isOwnClass(type, typer)
    ? [type.name, type]
    : builtIn.find(([, each]) => isInstance(type, each, typer))
}

/** The ways to narrow one name or member. */
function guardsOf(path: string, place: Type, typer: Typer): Guard[] {
  const type = bare(place)
  if (!isWide(type, typer)) return []
  const guard = (text: string, filter: Filter): Guard => ({
    text,
    facts: filtered(
      place,
      filter,
      (own) => own,
      () => undefined,
    ),
  })
  const parts = type === unknownType ? [stringType, intType] : alternativesOf(typer.scope.resolve(type))
  const classes = new Map(parts.flatMap((part) => (isNone(part) ? [] : [classOf(part, typer) ?? ["", part]])))
  if (classes.size === 1) return mayBeNone(type, typer) ? [guard(path, notNone(typer))] : []
  classes.delete("")
  return Array.from(classes, ([name, each]) =>
    guard(`isinstance(${path},${name})`, instancesOf([each], typer)),
  )
}

export function guardsFor(names: readonly Binding<Type>[], typer: Typer): Guard[] {
  const choices = names
    .filter(({ name, type }) => isPlace(type) && /^\w+$/.test(name))
    .flatMap(({ name, type }) => [
      guardsOf(name, type, typer),
      ...typer
        .membersOf(typer.scope.resolve(notNone(typer)(bare(type))))
        .map((member) =>
          guardsOf(`${name}.${member.name}`, memberOf(type, member.name, member.children[0]!, true), typer),
        ),
    ])
    .filter((guards) => guards.length > 0)
  const count = Math.min(GUARD_LIMIT, Math.max(0, ...choices.map(({ length }) => length)))
  return Array.from({ length: count }, (_, at) => {
    const chosen = choices.map((guards) => guards[at] ?? guards[0]!)
    return { text: chosen.map(({ text }) => text).join(" and "), facts: chosen.flatMap(({ facts }) => facts) }
  })
}
