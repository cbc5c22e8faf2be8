import {
  anyType,
  booleanType,
  functionType,
  hasRole,
  isOperator,
  list,
  literal,
  named,
  nullType,
  parameter,
  parametersOf,
  primitive,
  resultOf,
  slotType,
  stringType,
  tuple,
  union,
  value,
} from "../types/forms.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import type { Printer } from "../types/spelling/printer.ts"
import type { Reader } from "../types/spelling/reader.ts"
import type { SyntaxTable } from "../types/spelling/syntax.ts"
import { unquote } from "../types/spelling/tokens.ts"

const STANDARD_PREFIX =
  /^(?:(?:typing|typing_extensions|t|te|builtins|collections\.abc|cabc|collections)\.(?!abc\.))+/
const ELLIPSIS = value("...")
const EMPTY_TUPLE = value("()")

const BYTES = primitive("bytes")

/** The aliases in `typing` of classes that are now generic themselves. */
const MODERN_NAMES = new Map(
  Object.entries({
    List: "list",
    Dict: "dict",
    Set: "set",
    FrozenSet: "frozenset",
    Tuple: "tuple",
    Type: "type",
    Deque: "deque",
    DefaultDict: "defaultdict",
  }),
)

function readType(reader: Reader): Type {
  return union(reader.separated("|", () => readPrimary(reader)))
}

function readPrimary(reader: Reader): Type {
  if (reader.peek().kind === "string") return reader.quoted()
  if (reader.at("(")) return reader.enclosed("(", ")")
  if (reader.eat("*")) return makeType("operator", "unpack", [reader.nested(readPrimary)])
  const name = reader.path(".")
  // Some libraries build types by calls, such as `conint(gt=0)`.
  if (reader.at("(")) return named(name + reader.group())
  const special = name.replace(STANDARD_PREFIX, "")
  if (special === "Literal" && reader.at("["))
    return union(reader.typeArguments("[", "]", () => reader.nested(readLiteral)))
  let position = 0
  const isMetadata = (): boolean => special === "Annotated" && position++ > 0
  return reader.apply(
    name,
    reader.typeArguments("[", "]", () =>
      isMetadata() ? reader.expression(["]", ","]) : readArgument(reader),
    ),
  )
}

function readArgument(reader: Reader): Type {
  if (reader.eat("...")) return ELLIPSIS
  if (reader.eat("(", ")")) return EMPTY_TUPLE
  if (reader.at("["))
    return reader.nested(() =>
      makeType(
        "operator",
        "arguments",
        reader.list("[", "]", () => readArgument(reader)),
      ),
    )
  return reader.peek().kind === "number" ? value(reader.next()) : reader.type()
}

function readLiteral(reader: Reader): Type {
  if (reader.peek(1).kind === "string") reader.eat("u")
  if (reader.peek(1).kind === "string" && reader.eat("r"))
    return literal(stringType, reader.next().slice(1, -1))
  if (reader.peek().kind === "string") return literal(stringType, unquote(reader.next()))
  if (reader.peek(1).kind === "string" && reader.eat("b")) return literal(BYTES, unquote(reader.next()))
  if (reader.atAny(["True", "False"])) return literal(booleanType, reader.next().toLowerCase())
  if (reader.peek().kind === "word") {
    const type = readPrimary(reader)
    const dot = type.kind === "named" && type.children.length === 0 ? type.name.lastIndexOf(".") : -1
    return dot < 0 ? type : literal(named(type.name.slice(0, dot)), type.name.slice(dot + 1))
  }
  const sign = reader.eatAny(["-", "+"]) === "-" ? -1n : 1n
  const digits = reader.peek().text.replaceAll("_", "")
  if (!/^(\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)$/i.test(digits)) reader.fail("a literal")
  reader.next()
  return literal(primitive("bigint"), `${sign * BigInt(digits)}`)
}

/** A callable takes `...`, a list of types, or a parameter specification. */
function callableParameters(written: Type): readonly Type[] {
  if (isOperator(written, "arguments")) return written.children
  return [parameter("rest", written === ELLIPSIS ? list(anyType) : written)]
}

function synonym(written: string, typeArguments: readonly Type[]): Type | undefined {
  const name = MODERN_NAMES.get(written) ?? written
  const [first, second] = typeArguments
  const count = typeArguments.length
  const areTypes = typeArguments.every((type) => type.kind !== "value" && !isOperator(type, "arguments"))
  if (name === "Union" && first && areTypes) return union(typeArguments)
  if (name === "Optional" && first && count === 1 && areTypes) return union([first, nullType])
  if ((name === "list" || name === "set") && count <= 1) return makeType(name, "", [first ?? anyType])
  if (name === "dict" && (count === 0 || count === 2))
    return makeType("map", "", [first ?? anyType, second ?? anyType])
  if (name === "tuple") {
    if (!first || (second === ELLIPSIS && count === 2))
      return tuple([parameter("rest", list(first ?? anyType))])
    return tuple(first === EMPTY_TUPLE && count === 1 ? [] : typeArguments)
  }
  if (name === "Callable" && (count === 0 || count === 2)) {
    return functionType(callableParameters(first ?? ELLIPSIS), second ?? anyType)
  }
  return name === written ? undefined : named(name, typeArguments)
}

function printLiteral(type: Type, printer: Printer): string {
  const base = childAt(type)
  if (base.kind === "named") return `${printer.print(base)}.${type.name}`
  if (base === booleanType) return type.name === "true" ? "True" : "False"
  return base === stringType || base === BYTES
    ? (base === BYTES ? "b" : "") + JSON.stringify(type.name)
    : type.name
}

function printCallable(type: Type, printer: Printer): string {
  const parameters = parametersOf(type)
  const rest = parameters.find((slot) => hasRole(slot, "rest"))
  const specification = rest && (childAt(rest).kind === "list" ? "..." : printer.print(childAt(rest)))
  return `Callable[${specification ?? `[${printer.all(parameters)}]`}, ${printer.print(resultOf(type))}]`
}

export const python: SyntaxTable = {
  lexemes: { comment: /#.*/ },
  read: readType,
  primitives: {
    bigint: "int",
    f64: "float",
    complex128: "complex",
    boolean: "bool",
    string: "str, Text",
    bytes: "bytes",
    null: "None",
    any: "Any",
    unknown: "object",
    never: "NoReturn, Never",
  },
  generics: { list: "list", map: "dict", set: "set" },
  standardPrefix: STANDARD_PREFIX,
  synonym,
  brackets: "[]",
  hasTrailingCommas: true,
  forms: {
    optional: "$0 | None",
    union: (type, printer) => printer.operands(type.children, " | "),
    literal: (type, printer) => `Literal[${printLiteral(type, printer)}]`,
    tuple: (type, printer) => {
      const [first] = type.children
      if (!first) return "tuple[()]"
      return hasRole(first, "rest")
        ? `tuple[${printer.print(slotType(first))}, ...]`
        : printer.applied("tuple", type.children)
    },
    function: printCallable,
    record: "dict[str, Any]",
    arguments: "[$*]",
    unpack: "*%0",
  },
  bindsLoosely: (type) => type.kind === "union",
}
