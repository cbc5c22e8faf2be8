/** The types that a language declares, and the signatures of its prelude. */
import {
  type ElemSet,
  type Labelled,
  type Polytype,
  type Term,
  typeVariable,
  type UType,
} from "../solver/index.ts"

/** A type with arguments. In a rule they may be variables. */
export interface TypeConstructor {
  (...args: readonly Term[]): UType
  readonly typeName: string
  readonly arity: number
  /** The symbol that is shown between its two arguments, if any is. */
  readonly infix: string | undefined
}

/** Makes a type constructor, such as `List` or `Fn`. */
export function typeConstructor(
  name: string,
  arity: number,
  { infix }: { readonly infix?: string } = {},
): TypeConstructor {
  if (!Number.isInteger(arity) || arity < 1)
    throw new Error(`the type constructor \`${name}\` must take 1 or more arguments`)
  if (infix !== undefined && arity !== 2)
    throw new Error(`only a type constructor with 2 arguments can be infix, and \`${name}\` has ${arity}`)
  const apply = (...args: readonly Term[]): UType => {
    if (args.length !== arity)
      throw new Error(
        `\`${name}\` takes ${arity} ${arity === 1 ? "argument" : "arguments"}, but is given ${args.length}`,
      )
    return { kind: "named", name, args: args as readonly UType[] }
  }
  return Object.assign(apply, { typeName: name, arity, infix })
}

/** `(A, B, ...)`. */
export const tupleType = (...items: readonly Term[]): UType => ({
  kind: "tuple",
  items: items as readonly UType[],
})

/** `{a: A, ...}`. */
export function recordType(fields: Readonly<Record<string, Term>>): UType {
  return {
    kind: "record",
    fields: Object.entries(fields).map(([label, value]) => ({ label, value }) as Labelled<UType>),
  }
}

/** A signature with a type variable for each parameter of `make`. The first few may have `bounds`: an Elem set, or some fields. */
export function forall(
  make: (...variables: UType[]) => UType,
  ...bounds: readonly (ElemSet | readonly Labelled<UType>[] | undefined)[]
): Polytype {
  const quantified = Array.from({ length: make.length }, (_, at) => typeVariable(bounds[at]))
  return { quantified, type: make(...quantified) }
}
