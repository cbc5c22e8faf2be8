/** The short way to write a language's table. Every type in it is in the language's own syntax. */
import { compileLexeme } from "../../mask/lexeme.ts"
import type { Language } from "../types/language.ts"
import { tableType } from "../types/parse.ts"
import { matchPattern } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { list, operand, optional, sequence, single, type Syntax } from "../../inhabitation/syntax.ts"
import { same } from "./flow.ts"
import type { TypedLexeme } from "./form-typing.ts"
import { argumentList, type Parameter, readSignature, splitAtTop } from "./signatures.ts"
import type { Family, Form, Rule, TypeClass } from "./table.ts"
import type { Typer } from "./typer.ts"

/** A class: its members with `; ` between them, a test with or without samples, or `undefined` for any type. */
export type ClassNotation = string | undefined | { admits: TypeClass["admits"]; samples?: string }

/** What a form may say besides its kind, syntax and result. */
export type Extras = Partial<Omit<Form, "receiver" | "left">> & {
  readonly receiver?: string
  readonly left?: string
}

/** A pattern for the result, or a rule. */
export type Result = string | Type | Rule

/** A regular expression, and the type of the texts that it matches. With no type they are refused. */
export type LexemeCase = readonly [pattern: string, type: string | Type | undefined]

/** The rule of a form that has its first operand's type, exactly as it is. */
export const first: Rule = ([type]) => type

/** The words of a text such as `is not` or `Map<K, V>`, which may then have any spaces between them. */
export function words(text: string): Syntax {
  return sequence(...(text.match(/[^\s,<>()[\]{}]+|\S/g) ?? []))
}

export class Notation {
  private readonly language: Language
  private readonly variables: readonly string[]
  private readonly classes = new Map<string, TypeClass>()
  private readonly types = new Map<string, Type>()

  /** `variables` names every type variable that the table uses, each with its class. */
  constructor(language: Language, variables: Readonly<Record<string, ClassNotation>>) {
    this.language = language
    this.variables = Object.keys(variables)
    for (const [name, given] of Object.entries(variables)) {
      if (given === undefined) continue
      const samples = this.all(typeof given === "string" ? given : (given.samples ?? ""))
      const admits: TypeClass["admits"] = (type, typer) =>
        samples.includes(typer.widen(typer.scope.resolve(type)))
      this.classes.set(name, { samples, admits: typeof given === "string" ? admits : given.admits })
    }
  }

  type(text: string | Type): Type {
    if (typeof text !== "string") return text
    let type = this.types.get(text)
    if (!type) this.types.set(text, (type = tableType(this.language, text, this.variables)))
    return type
  }

  /** Types with `; ` between them. */
  all(texts: string): Type[] {
    return splitAtTop(texts, ";").map((text) => this.type(text))
  }

  /** An operand that is passed to a pattern. */
  arg(pattern: string | Type, level = 0, mode?: string): Syntax {
    return operand(this.type(pattern), level, mode)
  }

  /** A lexeme that a rule gets as an operand. The first case that matches gives its type. */
  token(name: string, cases: readonly LexemeCase[], endsLikeWord = false): Syntax {
    const start = compileLexeme(cases.map(([pattern]) => pattern))
    const role: TypedLexeme = {
      id: start.id,
      types: cases.map(([, type]) => (type ? this.type(type) : undefined)),
    }
    return single({ kind: "lexeme", name, start, role, endsLikeWord })
  }

  /** Any form. `pattern` shows it, and starts with its first word. */
  form(
    kind: Form["kind"],
    pattern: string,
    syntax: readonly Syntax[],
    result: Result,
    extras: Extras = {},
  ): Form {
    const { receiver, left, ...rest } = extras
    return {
      kind,
      pattern,
      syntax,
      result: typeof result === "function" ? result : this.type(result),
      classes: this.classes,
      ...(receiver === undefined ? {} : { receiver: this.type(receiver) }),
      ...(left === undefined ? {} : { left: this.type(left) }),
      ...rest,
    }
  }

  literal(name: string, cases: readonly LexemeCase[], extras?: Extras): Form {
    return this.form("construction", `<${name}>`, [this.token(name, cases)], first, extras)
  }

  /** `(x)`, whose type is that of `x`. */
  parentheses(extras?: Extras): Form {
    const wants: Form["wants"] = (_, aim) => (aim ? [aim] : [])
    return this.form("construction", "(", ["(", this.arg("T"), ")"], first, { wants, flow: same, ...extras })
  }

  /** Items between two words, such as `[a, b]`: a form for none and one for some, so that a search tries both. */
  items(open: string, item: Syntax, close: string, result: Result, extras?: Extras): Form[] {
    return [
      this.form("construction", open + close, [words(open), close], result, extras),
      this.form(
        "construction",
        open,
        [words(open), item, optional(",", list(item, true)), close],
        result,
        extras,
      ),
    ]
  }

  /**
   * Infix operators. `symbols` has `, ` between them. Each overload is `Left, Right: Result`, or just
   * `Left, Right` when `rule` gives the result. The first overload that fits wins.
   */
  infix(
    level: number,
    symbols: string,
    overloads: string,
    {
      associativity = "left",
      rule,
      ...extras
    }: Extras & { associativity?: "left" | "right" | "none"; rule?: Rule } = {},
  ): Form[] {
    const leftLevel = associativity === "left" ? level : level + 1
    const rightLevel = associativity === "right" ? level : level + 1
    return this.operators(symbols, overloads, rule, (symbol, [left, right], result, description) => {
      const syntax = [...symbol.split(" "), this.arg(right!, rightLevel)]
      return this.form("binary_op", symbol, syntax, result, {
        description,
        left: left!,
        leftLevel,
        level,
        ...extras,
      })
    })
  }

  /** Prefix operators. Each overload is `Operand: Result`, or just `Operand` when `rule` gives the result. */
  prefix(
    level: number,
    symbols: string,
    overloads: string,
    { rule, ...extras }: Extras & { rule?: Rule } = {},
  ): Form[] {
    return this.operators(symbols, overloads, rule, (symbol, [value], result, description) => {
      const syntax = [...symbol.split(" "), this.arg(value!, level)]
      return this.form("application", symbol, syntax, result, { description, level, ...extras })
    })
  }

  /** Functions and constants, a signature on each line. `#` in one stands for the `written` type. */
  globals(signatures: string, extras?: Extras, written = ""): Form[] {
    return this.signatures(signatures, written, (name, call, result, description) => {
      const kind = call ? "application" : "construction"
      return this.form(kind, name + (call ? "(" : ""), [words(name), ...(call ?? [])], result, {
        description,
        ...extras,
      })
    })
  }

  /** The properties and methods of each of the `receivers`, which have `; ` between them. */
  members(receivers: string, signatures: string, extras?: Extras, written = ""): Form[] {
    return splitAtTop(receivers, ";").flatMap((receiver) =>
      this.signatures(signatures, written, (name, call, result, description) => {
        const [, member = name, typeArguments = ""] = /^([^<]*)(.*)$/.exec(name) ?? []
        const syntax = [words(typeArguments), ...(call ?? [])]
        const more = { receiver, member, description, ...extras }
        return this.form(call ? "method" : "property", `.${name}${call ? "(" : ""}`, syntax, result, more)
      }),
    )
  }

  /** Forms for each mentioned type that matches a pattern. In them the pattern's variables are decided. */
  family(pattern: string, make: (written: string, type: Type, typer: Typer) => readonly Form[]): Family {
    return (type, typer) => {
      const given = matchPattern(this.type(pattern), type)
      const isAdmitted = ([name, part]: [string, Type]) => this.classes.get(name)?.admits(part, typer) ?? true
      if (!given || ![...given].every(isAdmitted)) return []
      return make(typer.print(type), type, typer).map((form) => ({ ...form, given }))
    }
  }

  private operators(
    symbols: string,
    overloads: string,
    rule: Rule | undefined,
    make: (symbol: string, operands: string[], result: Result, description: string) => Form,
  ): Form[] {
    return symbols.split(", ").flatMap((symbol) =>
      splitAtTop(overloads, ";").map((overload) => {
        const [operands, result] = splitAtTop(overload, ":")
        return make(symbol, splitAtTop(operands!, ","), rule ?? result!, `${symbol} on ${overload}`)
      }),
    )
  }

  private signatures(
    lines: string,
    written: string,
    make: (name: string, call: Syntax[] | undefined, result: string, description: string) => Form,
  ): Form[] {
    return (lines.match(/\S.*/g) ?? []).flatMap((line) => {
      const { names, parameters, result } = readSignature(line)
      const spelled = ({ type, ...parameter }: Parameter) => ({
        ...parameter,
        syntax: type.startsWith("#") ? words(type === "#" ? written : type.slice(1)) : this.arg(type),
      })
      const call = parameters && ["(", argumentList(parameters.map(spelled), this.language), ")"]
      const rest = line.slice(names.join("|").length)
      return names
        .map((name) => name.replace("#", () => written))
        .map((name) => make(name, call, result, name + rest))
    })
  }
}
