import type { Diagnostic, Source, Span } from "uvar"
import { type Annotation, type Expr, type Layer, type Located, type Operator, operators } from "./syntax.ts"

const TOKEN = /\/\/.*|\d+(?:\.\d+)?|[#?'.]?[A-Za-z_]\w*|->|==|\S/gu
const KEYWORDS = new Set("let rec in fun if then else match with true false".split(" "))
/** The parser recurses, so it bounds its depth. */
const DEPTH_LIMIT = 1000

class Stop extends Error {
  readonly span: Span

  constructor(message: string, span: Span) {
    super(message)
    this.span = span
  }
}

/** The expression that a source holds, or its first syntax error. */
export function parse(source: Source): Expr | Diagnostic {
  try {
    return new Parser(source).program()
  } catch (error) {
    if (!(error instanceof Stop)) throw error
    return { severity: "error", code: "syntax", message: error.message, span: error.span, labels: [] }
  }
}

const isName = (text: string): boolean => /^[A-Za-z_]/.test(text) && !KEYWORDS.has(text)
const isOperator = (text: string): text is Operator => Object.hasOwn(operators, text)
const hasSigil = (sigil: string) => (text: string) => text.length > 1 && text.startsWith(sigil)
const startsAtom = (text: string): boolean => isName(text) || /^(?:[\d({]|\?.|true$|false$)/.test(text)

class Parser {
  private readonly source: Source
  private readonly tokens: readonly { readonly text: string; readonly start: number }[]
  private at = 0
  private depth = 0

  constructor(source: Source) {
    const tokens = Array.from(source.text.matchAll(TOKEN), ({ 0: text, index }) => ({ text, start: index }))
    const end = { text: "", start: source.text.trimEnd().length }
    this.source = source
    this.tokens = [...tokens.filter(({ text }) => !text.startsWith("//")), end]
  }

  program(): Expr {
    const program = this.expression()
    return this.next === "" ? program : this.expected("the end")
  }

  private get next(): string {
    return this.tokens[this.at]!.text
  }

  private spanOf(first: number, last: number): Span {
    const { start, text } = this.tokens[last]!
    return { source: this.source, start: this.tokens[first]!.start, end: start + text.length }
  }

  private node(first: number, layer: Layer<Located>): Expr {
    return { ...layer, span: this.spanOf(first, this.at - 1) }
  }

  private stop(message: string, token = this.at): never {
    throw new Stop(message, this.spanOf(token, token))
  }

  private expected(what: string): never {
    return this.stop(`expected ${what}, found ${this.next === "" ? "the end" : `\`${this.next}\``}`)
  }

  private take(what: string, test: (text: string) => boolean): string {
    return test(this.next) ? this.tokens[this.at++]!.text : this.expected(what)
  }

  private eat(word: string): boolean {
    if (this.next !== word) return false
    this.at++
    return true
  }

  /** Passes on what was just read, once the word that must follow it is read too. */
  private until<T>(word: string, read: T): T {
    return this.eat(word) ? read : this.expected(`\`${word}\``)
  }

  private name(): string {
    return this.take("a name", isName)
  }

  private nested<T>(read: () => T): T {
    if (++this.depth > DEPTH_LIMIT) this.stop(`this is nested more than ${DEPTH_LIMIT} deep`)
    const result = read()
    this.depth--
    return result
  }

  /** One or more items, each after a label of its own. A sigil is not part of the label. */
  private labelled<T>(sigil: "" | "#", separator: string, item: () => T): ({ label: string } & T)[] {
    const items = new Map<string, { label: string } & T>()
    do {
      const label = sigil === "" ? this.name() : this.take("a `#Label`", hasSigil("#")).slice(1)
      if (items.has(label)) this.stop(`\`${label}\` comes twice`, this.at - 1)
      items.set(label, { label, ...item() })
    } while (this.eat(separator))
    return [...items.values()]
  }

  private expression(): Expr {
    const first = this.at
    return this.nested(() => {
      const layer = this.keywordForm()
      return layer ? this.node(first, layer) : this.binary(0)
    })
  }

  private keywordForm(): Layer<Located> | undefined {
    if (this.eat("fun")) return { kind: "fun", name: this.until("->", this.name()), body: this.expression() }
    if (this.eat("if")) {
      const [test, yes] = [this.until("then", this.expression()), this.until("else", this.expression())]
      return { kind: "if", test, yes, no: this.expression() }
    }
    if (this.eat("match")) {
      const value = this.until("with", this.expression())
      const arm = () => ({ name: this.until("->", this.name()), body: this.expression() })
      return { kind: "match", value, arms: this.labelled("#", "|", arm) }
    }
    if (!this.eat("let")) return undefined
    const [recursive, name] = [this.eat("rec"), this.name()]
    const annotation = this.until("=", this.eat(":") ? this.annotation() : undefined)
    const value = this.until("in", this.expression())
    return { kind: "let", name, recursive, annotation, value, body: this.expression() }
  }

  private binary(above: number): Expr {
    const first = this.at
    let left = this.application()
    for (
      let operator = this.next;
      isOperator(operator) && operators[operator] > above;
      operator = this.next
    ) {
      this.at++
      left = this.node(first, { kind: "binary", operator, left, right: this.binary(operators[operator]) })
    }
    return left
  }

  private application(): Expr {
    const first = this.at
    const label = hasSigil("#")(this.next) ? this.tokens[this.at++]!.text.slice(1) : undefined
    let callee = this.projection()
    if (label !== undefined) callee = this.node(first, { kind: "variant", label, value: callee })
    while (startsAtom(this.next))
      callee = this.node(first, { kind: "apply", callee, argument: this.projection() })
    return callee
  }

  private projection(): Expr {
    const first = this.at
    let value = this.eat("(") ? this.until(")", this.expression()) : this.node(first, this.atom())
    while (hasSigil(".")(this.next)) {
      value = this.node(first, { kind: "field", label: this.tokens[this.at++]!.text.slice(1), value })
    }
    return value
  }

  private atom(): Layer<Located> {
    const text = this.take("an expression", startsAtom)
    if (text === "{") return { kind: "record", fields: this.fields("=", () => this.expression()) }
    if (text.startsWith("?")) return { kind: "hole", name: text.slice(1) }
    if (isName(text)) return { kind: "name", name: text }
    return { kind: KEYWORDS.has(text) ? "boolean" : text.includes(".") ? "float" : "integer", text }
  }

  private fields<T>(sign: string, read: () => T): { label: string; value: T }[] {
    const field = () => ({ value: this.until(sign, read)() })
    return this.eat("}") ? [] : this.until("}", this.labelled("", ",", field))
  }

  private annotation(): Annotation {
    return this.nested(() => {
      const from = this.annotationAtom()
      return this.eat("->") ? { kind: "arrow", from, to: this.annotation() } : from
    })
  }

  private annotationAtom(): Annotation {
    if (this.eat("(")) return this.until(")", this.annotation())
    if (this.eat("{")) return { kind: "record", parts: this.fields(":", () => this.annotation()) }
    if (this.eat("<")) {
      const parts = this.labelled("#", "|", () => ({ value: this.annotation() }))
      return this.until(">", { kind: "variant", parts })
    }
    for (const name of ["Int", "Float", "Bool"] as const) if (this.eat(name)) return { kind: "base", name }
    return { kind: "variable", name: this.take("a type", hasSigil("'")) }
  }
}
