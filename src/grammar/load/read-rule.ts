/** Reads a block that holds a typing rule. */
import { curlyQuoteHelp, type Span } from "../../diagnostics/index.ts"
import type { Type } from "../../targets/types/type.ts"
import type { Entry, Premise, Rule, Setting } from "../grammar.ts"
import { LimitError } from "../limits.ts"
import { TypeReader, Unexpected } from "../typing/type-reader.ts"
import { constant, TOP, variable } from "../typing/types.ts"
import { type Report, textOf, within } from "./report.ts"

const TOKEN = /'[^']+'|[?%]?[\p{L}\p{N}_]+|\|-(?!>)|\|>|->|<=|\S/gu
const WORD = /^[\p{L}\p{N}_]/u
const NAME_AT_END = /\(([^()]+)\)$/

/** What the lines of one rule name, gathered as they are read. */
interface Mentions {
  readonly bindings: Map<string, Span>
  readonly constants: Type[]
}

class RuleLine extends TypeReader {
  readonly #line: Span
  readonly #mentions: Mentions

  constructor(line: Span, mentions: Mentions) {
    super(textOf(line), TOKEN)
    this.#line = line
    this.#mentions = mentions
  }

  premises(): Premise[] {
    const premises: Premise[] = []
    while (!this.eat("")) {
      premises.push(this.#premise())
      if (this.peek().text) this.expect(",", "`,` or the end of the line")
    }
    return premises
  }

  conclusion(): { lane: string | undefined; entries: Entry[]; type: Type } {
    let lane: string | undefined
    let entries: Entry[] = []
    if (this.sees("|-")) {
      lane = this.#optionalLane()
      if (this.eat("->")) {
        this.#optionalLane()
        entries = this.#entries()
      }
      this.expect("|-", "`→` or `⊢`")
    }
    const type = this.#optionalType()
    this.expect("", "the end of the conclusion")
    return { lane, entries, type }
  }

  protected word(): Type {
    const { text } = this.peek()
    if (!WORD.test(text)) {
      this.take(/^['?]./, "a type")
      if (text.startsWith("?")) return variable(text)
      this.#mentions.constants.push(constant(text.slice(1, -1)))
      return this.#mentions.constants.at(-1)!
    }
    if (this.peek(1).text !== "(") return variable(this.#binding())
    this.expect(text)
    this.expect("(")
    const lookup = variable(`(${this.#binding()})`)
    this.expect(")")
    return lookup
  }

  #premise(): Premise {
    if (["∈", "in"].includes(this.peek(1).text) && WORD.test(this.peek().text)) {
      const binding = this.#binding()
      this.expect(this.peek().text)
      this.take(WORD, "a context")
      return { kind: "member", binding }
    }
    if (this.sees("|-", "|>")) {
      const setting = this.#setting()
      if (this.eat("|>")) return { kind: "child", setting, binding: this.#binding() }
      this.expect("|-", "`⊢` or `▷`")
      const binding = this.#binding()
      this.expect(":")
      return { kind: "child", setting, binding, type: this.#optionalType() }
    }
    if (!this.sees("=", "<=")) throw new Unexpected(this.peek(), "a premise with `∈`, `⊢`, `▷`, `=` or `⊆`")
    const left = this.type()
    const kind = this.take(/^<?=$/, "`=` or `⊆`").text === "=" ? "equal" : "subtype"
    return { kind, left, right: this.type() }
  }

  #setting(): Setting {
    const isolated = this.eat("[")
    const setting = { lane: this.#optionalLane() ?? "Γ", entries: this.#entries(), isolated }
    if (isolated) this.expect("]")
    return setting
  }

  #entries(): Entry[] {
    const entries: Entry[] = []
    while (this.eat("[")) {
      entries.push(this.#entry())
      this.expect("]")
    }
    return entries
  }

  #entry(): Entry {
    const typed = (): Type => {
      this.expect(":")
      return this.type()
    }
    for (const kind of ["*", "+"] as const) if (this.eat(kind)) return { kind, type: typed() }
    const binding = this.#binding()
    if (!this.eat(".")) return { kind: "name", binding, type: typed() }
    this.expect("*")
    return { kind: "qualified", binding, type: typed() }
  }

  #optionalLane(): string | undefined {
    return WORD.test(this.peek().text) ? this.take(WORD, "a context").text : undefined
  }

  #optionalType(): Type {
    return ["", ","].includes(this.peek().text) ? TOP : this.type()
  }

  #binding(): string {
    const { text, start, end } = this.take(WORD, "the name of a binding")
    const { bindings } = this.#mentions
    if (!bindings.has(text)) bindings.set(text, within(this.#line, start, end))
    return text
  }
}

/** The rule in these lines, or as much of it as could be read. */
export function readRule(lines: readonly Span[], report: Report): Rule | undefined {
  const barAt = lines.findIndex((line) => textOf(line).includes("---"))
  if (barAt < 0) {
    const help = "a production has `::=`, and a typing rule a bar such as `--- (name)`"
    report.error("stray-line", lines[0]!, "this is neither a production nor a typing rule", help)
    return undefined
  }
  const [bar, below, stray] = lines.slice(barAt) as [Span, Span?, Span?]
  if (stray)
    report.error("stray-line", stray, "a rule has one conclusion", "put a blank line before the next rule")
  const named = [bar, below].find((line) => line && NAME_AT_END.test(textOf(line)))
  if (!named || !below) {
    report.error(
      "rule-syntax",
      bar,
      below ? "this rule has no name" : "this rule has no conclusion",
      "write `--- (name)`, and the conclusion under it",
    )
    return undefined
  }
  const { 1: name, index } = NAME_AT_END.exec(textOf(named))!
  const span = within(named, index + 1, index + 1 + name!.length)

  const mentions: Mentions = { bindings: new Map(), constants: [] }
  function read<T>(line: Span, part: (reader: RuleLine) => T): T | undefined {
    try {
      return part(new RuleLine(line, mentions))
    } catch (error) {
      if (error instanceof LimitError) report.error("limit", line, error.message)
      else if (error instanceof Unexpected) {
        const { text, start, end } = error.token
        report.error("rule-syntax", within(line, start, end), error.message, curlyQuoteHelp(text))
      } else throw error
      return undefined
    }
  }
  const premises = lines.slice(0, barAt).flatMap((line) => read(line, (reader) => reader.premises()) ?? [])
  const conclusion = read(named === below ? within(below, 0, index) : below, (reader) => reader.conclusion())
  const { lane, entries = [], type = TOP } = conclusion ?? {}
  const mainLane = lane ?? premises.find((premise) => premise.kind === "child")?.setting.lane ?? "Γ"
  return { name: name!.trim(), span, premises, mainLane, entries, type, ...mentions }
}
