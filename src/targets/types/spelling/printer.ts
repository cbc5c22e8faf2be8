import { nullType, optional, slotType, undefinedType, union } from "../forms.ts"
import { childAt, makeType, type Type, type TypeKind } from "../type.ts"

/**
 * How to write one form. In a template `$0` is a child, `%0` a child in parentheses if it binds loosely,
 * `$*` all the children and `$n` the name.
 */
export type Form = string | ((type: Type, printer: Printer) => string)

/** The part of a language's table that says how to write types. */
export interface PrinterTable {
  /** The brackets around type arguments. */
  readonly brackets: "<>" | "[]" | "()"
  /** By kind, or by name for an operator. */
  readonly forms: Readonly<Record<string, Form>>
  /** Whether a type needs parentheses as an operand. */
  readonly bindsLoosely?: (type: Type) => boolean
}

/** What a printer needs of a language's syntax. */
export interface PrinterSyntax {
  readonly table: PrinterTable
  spellingOf(primitiveName: string): string | undefined
  genericFor(kind: TypeKind): string | undefined
}

/** For a primitive that a language lacks, those that serve instead, best first. */
const NEAREST: readonly (readonly [RegExp, string])[] = [
  [/^(u8|i8)$/, "i16 number bigint"],
  [/^(u16|i16|c_char|c_u?short|c_int)$/, "i32 number bigint"],
  [/^(usize|uintptr|c_uint|c_ulong|c_ulonglong)$/, "u64 i64 number bigint"],
  [/^([iu]\d+|isize|c_long|c_longlong|comptime_int|bigint)$/, "i64 number bigint"],
  [/^(f\d+|number|decimal|comptime_float)$/, "f64 number"],
  [/^(char\d*|wchar|str)$/, "string"],
  [/^(any|unknown|object)$/, "unknown any"],
  [/^(void|null|undefined|never)$/, "null void"],
]

const child = (type: Type, printer: Printer): string => printer.print(childAt(type))
const asList = (type: Type, printer: Printer): string => printer.print(makeType("list", "", [childAt(type)]))

/** The forms that read the same everywhere, and stand-ins for those that a language lacks. */
const COMMON_FORMS: Readonly<Record<string, Form>> = {
  named: (type, printer) => printer.applied(type.name, type.children),
  variable: "$n",
  value: "$n",
  lifetime: "$n",
  member: "%0.$1",
  literal: child,
  array: asList,
  slice: asList,
  reference: child,
  pointer: child,
  const: child,
  field: "$n: $*",
  parameter: (type, printer) => printer.print(slotType(type)),
  union: (type, printer) => printer.nullable(type) ?? printer.applied("Union", type.children),
  intersection: (type, printer) => printer.operands(type.children, " & "),
  wildcard: (type, printer) => printer.print(type.children[0] ?? makeType("primitive", "any")),
}

/** Writes types by one language's table. */
export class Printer {
  readonly #syntax: PrinterSyntax
  readonly #widen: (constant: Type) => Type

  constructor(syntax: PrinterSyntax, widen: (constant: Type) => Type) {
    this.#syntax = syntax
    this.#widen = widen
  }

  print(type: Type): string {
    if (type.kind === "primitive") return this.#primitive(type.name)
    if (type.kind === "constant") return this.print(this.#widen(type))
    const key = type.kind === "operator" ? type.name : type.kind
    const generic = this.#syntax.genericFor(type.kind)
    const form = this.#syntax.table.forms[key] ?? (generic ? undefined : COMMON_FORMS[key])
    if (form === undefined)
      return this.applied(generic ?? key.charAt(0).toUpperCase() + key.slice(1), type.children)
    if (typeof form !== "string") return form(type, this)
    return form.replace(/([$%])([\dn*])/g, (_, sigil: string, slot: string) => {
      if (slot === "n") return type.name
      if (slot === "*") return this.all(type.children)
      const part = childAt(type, Number(slot))
      return sigil === "%" ? this.operand(part) : this.print(part)
    })
  }

  /** A type, in parentheses if an operator beside it would otherwise take only part of it. */
  operand(type: Type): string {
    return this.#syntax.table.bindsLoosely?.(type) ? `(${this.print(type)})` : this.print(type)
  }

  all(types: readonly Type[]): string {
    return types.map((type) => this.print(type)).join(", ")
  }

  operands(types: readonly Type[], separator: string): string {
    return types.map((type) => this.operand(type)).join(separator)
  }

  /** A name with its type arguments. */
  applied(name: string, typeArguments: readonly Type[]): string {
    const [open, close] = this.#syntax.table.brackets
    return typeArguments.length === 0 ? name : `${name}${open}${this.all(typeArguments)}${close}`
  }

  /** A union that admits null or undefined, as an optional. For languages that have no such unions. */
  nullable(type: Type): string | undefined {
    const present = type.children.filter((member) => member !== nullType && member !== undefinedType)
    if (present.length === type.children.length) return undefined
    return this.print(present.length === 0 ? nullType : optional(union(present)))
  }

  #primitive(name: string): string {
    const nearest = NEAREST.find(([pattern]) => pattern.test(name))?.[1].split(" ") ?? []
    return [name, ...nearest].map((candidate) => this.#syntax.spellingOf(candidate)).find(Boolean) ?? name
  }
}

/** Members between braces, with a space inside each unless there are none. */
export function braced(members: readonly string[], separator: string): string {
  return members.length === 0 ? "{}" : `{ ${members.join(separator)} }`
}
