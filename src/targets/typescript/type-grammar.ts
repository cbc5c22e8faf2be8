// The grammar of TypeScript's types, which JSDoc extends with Closure's notation.
import {
  anyType,
  booleanType,
  field,
  functionType,
  intersection,
  isOperator,
  list,
  literal,
  named,
  nullType,
  operator,
  parameter,
  primitive,
  qualifiersWhere,
  stringType,
  tuple,
  undefinedType,
  union,
  unknownType,
  value,
  voidType,
} from "../types/forms.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import type { Reader } from "../types/spelling/reader.ts"
import { unquote } from "../types/spelling/tokens.ts"

/** Tokens that may follow a complete type, which tell JSDoc's `T?` and `?` from a conditional and from `?T`. */
const TYPE_ENDS = ["", ",", ")", ">", "]", "}", "|", "=", ";"]

export class TypeScriptGrammar {
  readonly #reader: Reader
  readonly #isJSDoc: boolean
  /** Whether `T?` is `T | null`. In a tuple it is an optional element, even in JSDoc. */
  readonly #hasNullableSuffix: boolean

  constructor(reader: Reader, isJSDoc: boolean, isTupleElement = false) {
    this.#hasNullableSuffix = isJSDoc && !isTupleElement
    this.#reader = reader
    this.#isJSDoc = isJSDoc
  }

  type(): Type {
    const reader = this.#reader
    if (!reader.isOutermost) return this.#conditional()
    if (this.#isJSDoc && reader.eat("...")) return parameter("rest", list(reader.type()))
    const type = this.#predicate((name) => name) ?? this.#conditional()
    // `T=` is how JSDoc marks an optional parameter, whose type then admits undefined.
    return this.#isJSDoc && reader.eat("=") ? union([type, undefinedType]) : type
  }

  #conditional(): Type {
    const reader = this.#reader
    const checked = this.#union()
    if (reader.peek().startsLine || !reader.eat("extends")) return checked
    const bound = this.#union()
    reader.expect("?")
    const whenTrue = reader.type()
    reader.expect(":")
    return operator("conditional", checked, bound, whenTrue, reader.type())
  }

  #union(): Type {
    const reader = this.#reader
    reader.eat("|")
    return union(
      reader.separated("|", () => {
        reader.eat("&")
        return intersection(reader.separated("&", () => this.#prefixed()))
      }),
    )
  }

  #prefixed(): Type {
    const reader = this.#reader
    const operand = (): Type => reader.nested(() => this.#prefixed())
    if (reader.eat("keyof")) return operator("keyof", operand())
    if (reader.eat("unique", "symbol")) return operator("unique", primitive("symbol"))
    if (reader.eat("readonly"))
      return asReadonly(operand()) ?? reader.fail("an array or tuple after `readonly`")
    if (reader.peek(1).kind === "word" && reader.eat("infer")) return this.#inferred()
    if (this.#isJSDoc && reader.eat("!")) return operand()
    if (this.#isJSDoc && reader.eat("?"))
      return reader.atAny(TYPE_ENDS) ? anyType : union([operand(), nullType])
    return this.#postfixed(this.#primary())
  }

  #inferred(): Type {
    const reader = this.#reader
    const name = named(reader.word())
    if (!reader.eat("extends")) return operator("infer", name)
    return operator(
      "infer",
      name,
      reader.nested(() => this.#union()),
    )
  }

  #postfixed(primary: Type): Type {
    const reader = this.#reader
    for (let type = primary; ; reader.bounded(type)) {
      if (reader.peek().startsLine) return type
      if (reader.eat("[", "]")) type = list(type)
      else if (reader.at("[")) type = operator("index", type, reader.enclosed("[", "]"))
      else if (this.#hasNullableSuffix && reader.atAny(TYPE_ENDS, 1) && reader.eat("?"))
        type = union([type, nullType])
      else if (!(this.#isJSDoc && reader.eat("!"))) return type
    }
  }

  #primary(): Type {
    const reader = this.#reader
    const { kind, text } = reader.peek()
    if (kind === "string") {
      reader.next()
      return /^`.*\$\{/s.test(text) ? operator("template", value(text)) : literal(stringType, unquote(text))
    }
    if (kind === "number" || text === "-") return this.#number()
    if (reader.eatAny(["true", "false"])) return literal(booleanType, text)
    if (reader.eat("abstract", "new")) return this.#signature("=>", ["abstract", "new"])
    if (reader.eat("new")) return this.#signature("=>", ["new"])
    if (text === "<" || (text === "(" && reader.afterGroup().text === "=>")) return this.#signature("=>", [])
    if (text === "(") return reader.enclosed("(", ")")
    if (text === "[") return tuple(reader.list("[", "]", () => this.#element()))
    if (text === "{") return record(reader.body([";", ","], () => [this.#member()]))
    if (reader.eat("typeof")) return operator("typeof", this.#reference(named))
    if (this.#isJSDoc && reader.eat("*")) return anyType
    if (this.#isJSDoc && reader.at("function", "(")) return this.#closureFunction()
    return this.#reference((name, typeArguments) => reader.apply(name, typeArguments))
  }

  #number(): Type {
    const reader = this.#reader
    const sign = reader.eat("-") ? "-" : ""
    const digits = reader.peek().text.replaceAll("_", "")
    const isBig = /^(\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)n$/i.test(digits)
    if (reader.peek().kind !== "number" || !(isBig || Number.isFinite(Number(digits))))
      reader.fail("a number")
    reader.next()
    const magnitude = isBig ? BigInt(digits.slice(0, -1)) : Number(digits)
    return literal(primitive(isBig ? "bigint" : "number"), `${sign ? -magnitude : magnitude}`)
  }

  #reference(apply: (name: string, typeArguments: readonly Type[]) => Type): Type {
    const reader = this.#reader
    let name = reader.path(".")
    if (name === "import" && reader.at("(")) {
      name += reader.group()
      if (reader.eat(".")) name += `.${reader.path(".")}`
    }
    if (this.#isJSDoc && name === "module" && reader.eat(":"))
      name += `:${reader.expression([...TYPE_ENDS, "<", "["]).name}`
    while (this.#isJSDoc && reader.atAny(["~", "#"])) name += reader.next() + reader.path(".")
    if (this.#isJSDoc && reader.at(".", "<")) reader.next()
    return apply(name, reader.peek().startsLine ? [] : reader.typeArguments("<", ">"))
  }

  #element(): Type {
    const reader = this.#reader
    const isRest = reader.eat("...")
    const isLabelledOptional = reader.peek().kind === "word" && reader.eat(reader.peek().text, "?", ":")
    if (!isLabelledOptional) reader.skipLabel()
    const type = reader.nested(() => new TypeScriptGrammar(reader, this.#isJSDoc, true).type())
    if (isRest) return parameter("rest", type)
    return isLabelledOptional || reader.eat("?") ? parameter("optional", type) : type
  }

  /** `<T>(x: T) => R`, or with `:` for the arrow in a member. */
  #signature(arrow: "=>" | ":", qualifiers: readonly string[]): Type {
    const reader = this.#reader
    const typeParameters = reader.typeArguments("<", ">", () => this.#typeParameter())
    const names: string[] = []
    const parameters = reader.list("(", ")", () => {
      const isRest = reader.eat("...")
      const name = reader.atAny(["{", "["]) ? reader.group() : reader.word("a parameter")
      const isOptional = reader.eat("?")
      const type = reader.eat(":") ? reader.type() : isRest ? list(anyType) : anyType
      names.push(name)
      if (isRest || name === "this") return parameter(isRest ? "rest" : "this", type)
      return isOptional || (this.#isJSDoc && reader.eat("=")) ? parameter("optional", type) : type
    })
    if (arrow === "=>" && !reader.at(arrow)) reader.expect(arrow)
    const signature = functionType(parameters, reader.eat(arrow) ? this.#result(names) : anyType, qualifiers)
    return typeParameters.length === 0
      ? signature
      : makeType("operator", "generic", [signature, ...typeParameters])
  }

  /** A field whose children are the bound and, if there is one, the default. */
  #typeParameter(): Type {
    const reader = this.#reader
    const qualifiers = qualifiersWhere({ const: reader.eat("const") })
    const name = reader.word()
    const bound = reader.eat("extends") ? reader.type() : unknownType
    return makeType("field", name, reader.eat("=") ? [bound, reader.type()] : [bound], qualifiers)
  }

  /** A return type or a predicate. Parameters lose their names, so a predicate names its subject by position. */
  #result(names: readonly string[]): Type {
    const reader = this.#reader
    const position = (name: string): string =>
      name === "this"
        ? name
        : names.includes(name)
          ? parameterName(names.indexOf(name))
          : reader.fail("a parameter's name")
    return this.#predicate(position) ?? reader.type()
  }

  /** `x is T`, `asserts x is T` or `asserts x`, if that comes next. */
  #predicate(rename: (subject: string) => string): Type | undefined {
    const reader = this.#reader
    const asserts =
      reader.peek(1).kind === "word" && !reader.atAny(["is", "extends"], 1) && reader.eat("asserts")
    if (!asserts && reader.peek(1).text !== "is") return undefined
    const subject = value(rename(reader.peek().text))
    reader.word()
    const predicate = reader.eat("is") ? operator("is", subject, reader.type()) : subject
    return asserts ? operator("asserts", predicate) : predicate
  }

  /** Closure's `function(this: T, string=, ...number): R`. */
  #closureFunction(): Type {
    const reader = this.#reader
    reader.next()
    let constructed: Type | undefined
    const parameters = reader.list("(", ")", () => {
      if (reader.eat("this", ":")) return [parameter("this", reader.type())]
      if (reader.eat("new", ":")) {
        constructed = reader.type()
        return []
      }
      reader.skipLabel()
      if (reader.eat("..."))
        return [parameter("rest", list(reader.atAny([")", ","]) ? anyType : reader.type()))]
      const type = reader.type()
      return [reader.eat("=") ? parameter("optional", type) : type]
    })
    const result = reader.eat(":") ? reader.nested(() => this.#prefixed()) : anyType
    return functionType(parameters.flat(), constructed ?? result, constructed ? ["new"] : [])
  }

  /** A field, or else a call signature, an index signature or a mapping, as itself. */
  #member(): Type {
    const reader = this.#reader
    if (reader.atAny(["(", "<"])) return this.#signature(":", [])
    if (reader.atAny(["(", "<"], 1) && reader.eat("new")) return this.#signature(":", ["new"])
    const modifier = (words: readonly string[]): string | undefined =>
      reader.atAny([":", "?", "(", "<", ",", ";", "}"], 1) ? undefined : reader.eatAny(words)
    const sign = reader.eatAny(["+", "-"]) ?? ""
    const isReadonly = modifier(["readonly"]) !== undefined
    if (reader.at("[") && reader.atAny([":", "in"], 2))
      return this.#keyed(isReadonly ? `${sign}readonly ` : "")
    if (sign) reader.fail("a mapped type")
    const accessor = modifier(["get", "set"])
    const { kind } = reader.peek()
    const isComputed = reader.at("[")
    const name = isComputed
      ? reader.group()
      : kind === "string"
        ? unquote(reader.next())
        : kind === "number"
          ? reader.next()
          : reader.word("a member")
    const isOptional = reader.eat("?")
    const method = reader.atAny(["(", "<"]) ? this.#signature(":", []) : undefined
    const type = method ?? (reader.eat(":") ? reader.type() : anyType)
    if (accessor)
      return field(
        name,
        method?.children[0] ?? voidType,
        qualifiersWhere({ computed: isComputed, readonly: accessor === "get" }),
      )
    return field(
      name,
      type,
      qualifiersWhere({
        computed: isComputed,
        method: method !== undefined,
        optional: isOptional,
        readonly: isReadonly,
      }),
    )
  }

  /** `[key: K]: V` or `[K in Keys as Name]?: V`. The qualifiers are the modifiers before and after, as written. */
  #keyed(before: string): Type {
    const reader = this.#reader
    reader.next()
    const name = named(reader.word())
    const isMapping = reader.next() === "in"
    const keys = reader.type()
    const renamed = isMapping && reader.eat("as") ? [reader.type()] : []
    reader.expect("]")
    const after = (reader.eatAny(["+", "-"]) ?? "") + (reader.eatAny(["?"]) ?? "")
    reader.expect(":")
    const parts = [keys, reader.type(), ...(isMapping ? [name, ...renamed] : [])]
    return makeType("operator", isMapping ? "mapping" : "indexer", parts, [before, after])
  }
}

export const parameterName = (position: number): string => `arg${position}`

function asReadonly(type: Type): Type | undefined {
  if (type.kind === "list") return named("ReadonlyArray", type.children)
  return type.kind === "tuple" ? makeType("tuple", "", type.children, ["readonly"]) : undefined
}

/** An object type in normal form: sorted by name, overloads in order, and a lone signature in its short form. */
export function record(members: readonly Type[]): Type {
  const [only] = members
  if (only && members.length === 1) {
    if (only.kind === "function" || isOperator(only, "generic")) return only
    if (isOperator(only, "indexer") && !only.qualifiers.some(Boolean))
      return named("Record", [childAt(only), childAt(only, 1)])
  }
  const key = (member: Type): string => (member.kind === "field" ? member.name : "")
  return makeType(
    "record",
    "",
    members.toSorted((left, right) => Number(key(left) > key(right)) - Number(key(left) < key(right))),
  )
}
