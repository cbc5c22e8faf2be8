/** The names that a form has bound so far, and their types. */
import { anyType, field } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import type { Binds } from "./binders.ts"
import type { Inference } from "./inference.ts"
import type { Typer } from "./typer.ts"

/** A name that was bound after so many of the form's operands. */
interface Bound {
  readonly name: string
  readonly role: Binds
  readonly position: number
}

/** What the type of a name may depend on. */
export interface Written {
  readonly operands: readonly Type[]
  readonly inference: Inference
  readonly typer: Typer
}

export class BoundNames {
  static readonly NONE: BoundNames = new BoundNames([], "")

  readonly key: string
  private readonly all: readonly Bound[]

  private constructor(all: readonly Bound[], key: string) {
    this.all = all
    this.key = key
  }

  get isEmpty(): boolean {
    return this.all.length === 0
  }

  /** The names in order. One that is not spelled out yet is empty. */
  get texts(): string[] {
    return this.all.map(({ name }) => name)
  }

  /** With one more, unless it is among them. */
  with(name: string, role: Binds, position: number): BoundNames | undefined {
    if (name !== "" && this.all.some((each) => each.name === name)) return undefined
    return new BoundNames(
      [...this.all, { name, role, position }],
      `${this.key} ${name}:${role.id}@${position}`,
    )
  }

  /** Those that are in scope by now, as fields. */
  fields(written: Written): Type[] {
    return this.all.flatMap((bound) => {
      const type = typeOf(bound, written)
      return type && bound.name !== "" ? field(bound.name, type) : []
    })
  }

  /** Whether the rule for one of them refuses the form. */
  refuses(written: Written): boolean {
    return this.all.some((bound) => typeOf(bound, written) === null)
  }
}

function typeOf(
  { name, role, position }: Bound,
  { operands, inference, typer }: Written,
): Type | null | undefined {
  return typeof role.type === "function"
    ? role.type(operands.slice(0, position), operands.slice(position), typer, name)
    : inference.known(role.type!, () => anyType)
}
