import {
  array,
  intersection,
  named,
  parametersOf,
  primitive,
  resultOf,
  unboundedWildcard,
  union,
  unknownType,
  voidType,
  wildcard,
} from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import type { Form, Printer } from "../types/spelling/printer.ts"
import type { Reader } from "../types/spelling/reader.ts"
import type { SyntaxTable } from "../types/spelling/syntax.ts"

const BOXES = new Map(
  Object.entries({
    i8: "Byte",
    i16: "Short",
    i32: "Integer",
    i64: "Long",
    f32: "Float",
    f64: "Double",
    char: "Character",
    boolean: "Boolean",
  }).map(([name, box]) => [primitive(name), named(box)]),
)
const UNBOXED = new Map([...BOXES].map(([type, box]) => [box, type]))

/** The class that boxes a primitive. */
export const boxOf = (type: Type): Type | undefined => BOXES.get(type)

/** The primitive that a class boxes. */
export const unboxOf = (type: Type): Type | undefined => UNBOXED.get(type)

/** Annotations are no part of a type's identity, in Java or in Kotlin. */
export function skipAnnotations(reader: Reader): void {
  while (reader.eat("@")) {
    reader.skipLabel()
    if (reader.at("[")) reader.group()
    else reader.path(".")
    // In Kotlin's `@Composable (Int) -> Unit` the parentheses are the function's.
    if (reader.at("(") && !["->", "", "?"].includes(reader.afterGroup().text)) reader.group()
  }
}

function readType(reader: Reader): Type {
  return union(reader.separated("|", () => intersection(reader.separated("&", () => readArray(reader)))))
}

function readArray(reader: Reader): Type {
  do skipAnnotations(reader)
  while (reader.eat("final"))
  // An annotation on a qualified type stands before its last segment, as in `Map.@Nullable Entry`.
  let name = reader.path(".")
  while (reader.at(".", "@")) {
    reader.next()
    skipAnnotations(reader)
    name += `.${reader.path(".")}`
  }
  let type = reader.nominal(".", () => reader.typeArguments("<", ">", () => readArgument(reader)), name)
  for (skipAnnotations(reader); reader.eat("[", "]"); skipAnnotations(reader))
    type = reader.bounded(array(type))
  return reader.eat("...") ? array(type) : type
}

function readArgument(reader: Reader): Type {
  skipAnnotations(reader)
  if (boxOf(reader.apply(reader.peek().text)) && reader.atAny([",", ">"], 1)) reader.fail("a reference type")
  if (!reader.eat("?")) return reader.type()
  if (reader.eat("super")) return wildcard("super", reader.type())
  const bound = reader.eat("extends") ? reader.type() : unknownType
  return bound === unknownType ? unboundedWildcard : wildcard("extends", bound)
}

/** Another language's type arguments may be primitives, which Java must box. */
function printBoxed(name: string, typeArguments: readonly Type[], printer: Printer): string {
  const boxed = typeArguments.map((type) => {
    const text = printer.print(type)
    const own = [...BOXES.keys()].find((candidate) => printer.print(candidate) === text)
    return (own && boxOf(own)?.name) ?? text
  })
  return boxed.length === 0 ? name : `${name}<${boxed.join(", ")}>`
}

const generic =
  (name: string): Form =>
  (type, printer) =>
    printBoxed(name, type.children, printer)

function printFunction(type: Type, printer: Printer): string {
  const parameters = parametersOf(type)
  const isVoid = resultOf(type) === voidType
  const interfaces = isVoid ? ["Runnable", "Consumer", "BiConsumer"] : ["Supplier", "Function", "BiFunction"]
  const name = interfaces[parameters.length] ?? `${interfaces[1]}${parameters.length}`
  return printBoxed(name, isVoid ? parameters : type.children, printer)
}

export const java: SyntaxTable = {
  read: readType,
  primitives: {
    i8: "byte",
    i16: "short",
    i32: "int",
    i64: "long",
    f32: "float",
    f64: "double",
    char: "char",
    boolean: "boolean",
    void: "void",
    string: "String",
    unknown: "Object",
    null: "null",
  },
  substitutes: { bytes: "byte[]" },
  generics: { list: "List", map: "Map", set: "Set", optional: "Optional" },
  standardPrefix: /^java\.(?:lang|io|math|util(?:\.function|\.stream|\.concurrent(?:\.atomic)?)?)\.(?=[A-Z])/,
  brackets: "<>",
  forms: {
    list: generic("List"),
    map: generic("Map"),
    set: generic("Set"),
    optional: generic("Optional"),
    array: "$0[]",
    function: printFunction,
    union: (type, printer) => printer.nullable(type) ?? printer.operands(type.children, " | "),
    wildcard: (type, printer) => (type.name ? `? ${type.name} ${printer.print(childAt(type))}` : "?"),
  },
}
