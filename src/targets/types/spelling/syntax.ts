import { named, primitive, variable } from "../forms.ts"
import { makeType, type Type, type TypeKind } from "../type.ts"
import type { PrinterSyntax, PrinterTable } from "./printer.ts"
import type { ReaderSyntax, ReaderTable } from "./reader.ts"
import { type Lexemes, tokenPattern } from "./tokens.ts"

const ARITIES = { list: 1, array: 1, set: 1, optional: 1, map: 2, result: 2, tuple: undefined } as const

/** Everything about how one language spells its types. */
export interface SyntaxTable extends ReaderTable, PrinterTable {
  readonly lexemes?: Lexemes
  /** Each primitive's spellings, separated by commas. The first is the one printed. */
  readonly primitives: Readonly<Record<string, string>>
  /** Matches the primitives that are too many to list, and are spelled by their shared name. */
  readonly primitiveFamily?: RegExp
  /** How to print primitives that the language lacks, where the nearest that it has would mislead. */
  readonly substitutes?: Readonly<Record<string, string>>
  /** The generic types that stand for a shared form. */
  readonly generics: { readonly [Kind in keyof typeof ARITIES]?: string }
  /** Matches the standard namespace at the start of a name, which means the same without it. */
  readonly standardPrefix?: RegExp
  /** Whether a comma may follow the last argument of a call. */
  readonly hasTrailingCommas?: boolean
  /** Drops what is written in a type but makes no other type of it. Only masks keep that. */
  readonly canonical?: (type: Type) => Type
  /** Gives the normal form of a name and its arguments, where the tables above cannot. */
  readonly synonym?: (name: string, typeArguments: readonly Type[]) => Type | undefined
}

/** A language's table, indexed for reading and printing. */
export class Syntax implements ReaderSyntax, PrinterSyntax {
  readonly table: SyntaxTable
  readonly tokenPattern: RegExp
  readonly #primitives = new Map<string, Type>()
  readonly #spellings: Map<string, string>
  readonly #generics = new Map<string, keyof typeof ARITIES>()

  constructor(table: SyntaxTable) {
    this.table = table
    this.tokenPattern = tokenPattern(table.lexemes ?? {})
    this.#spellings = new Map(Object.entries(table.substitutes ?? {}))
    for (const [name, spellings] of Object.entries(table.primitives)) {
      for (const spelling of spellings.split(", ").reverse()) {
        this.#primitives.set(spelling, primitive(name))
        this.#spellings.set(name, spelling)
      }
    }
    for (const [kind, name] of Object.entries(table.generics))
      this.#generics.set(name, kind as keyof typeof ARITIES)
  }

  /** The type that a name stands for when given these arguments. */
  apply(written: string, typeArguments: readonly Type[], variables?: ReadonlySet<string>): Type {
    const isBare = typeArguments.length === 0
    if (isBare && variables?.has(written)) return variable(written)
    const { standardPrefix, synonym, primitiveFamily } = this.table
    const name = standardPrefix ? written.replace(standardPrefix, "") : written
    const builtIn = this.#primitives.get(name) ?? (primitiveFamily?.test(name) ? primitive(name) : undefined)
    if (builtIn && isBare) return builtIn
    const kind = this.#generics.get(name)
    const isShared = kind && (ARITIES[kind] ?? typeArguments.length) === typeArguments.length
    return (
      synonym?.(name, typeArguments) ??
      (isShared ? makeType(kind, "", typeArguments) : named(name, typeArguments))
    )
  }

  spellingOf(primitiveName: string): string | undefined {
    return this.table.primitiveFamily?.test(primitiveName)
      ? primitiveName
      : this.#spellings.get(primitiveName)
  }

  genericFor(kind: TypeKind): string | undefined {
    const generics: { readonly [Kind in TypeKind]?: string } = this.table.generics
    return generics[kind]
  }
}

/** Table entries for primitives that are spelled by their shared name. */
export function spelledAsNamed(names: string): Record<string, string> {
  return Object.fromEntries(names.split(" ").map((name) => [name, name]))
}
