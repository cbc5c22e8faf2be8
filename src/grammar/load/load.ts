/** Resolves the names in a grammar file, and says what is wrong with it. */
import * as Result from "effect/Result"
import { type Diagnostic, didYouMean, showLocation, type Span } from "../../diagnostics/index.ts"
import { LexemeError } from "../../mask/lexeme.ts"
import type { Grammar, Nonterminal, Production, Rule } from "../grammar.ts"
import { LimitError } from "../limits.ts"
import { Terminal } from "../terminal.ts"
import { dataflowOf } from "../typing/dataflow.ts"
import { resultOf } from "../typing/types.ts"
import { analyse, childrenOf, nameTerminalsOf, reachableFrom, typesForEver } from "./analysis.ts"
import { inlineBindings } from "./inline.ts"
import { readFile, type WrittenFile, type WrittenSymbol } from "./read-file.ts"
import { Report, textOf } from "./report.ts"

/** How a grammar is read. */
export interface GrammarOptions {
  /** What diagnostics call the text. */
  readonly name?: string | undefined
  /** The start symbol, in place of the one that the text names or implies. */
  readonly start?: string | undefined
}

/** A grammar cannot be used. The message tells the first mistake. */
export class GrammarError extends Error {
  /** Tells it from other errors. */
  readonly _tag = "GrammarError"
  override readonly name = "GrammarError"
  /** Every error and warning, each with its place. */
  readonly diagnostics: readonly Diagnostic[]

  /** @internal */
  constructor(diagnostics: readonly Diagnostic[]) {
    const first = diagnostics.find(({ severity }) => severity === "error")
    super(first && `${showLocation(first)}: ${first.message}`)
    this.diagnostics = diagnostics
  }
}

/** Reads productions and typing rules in aufbau's `.auf` format. */
export function loadGrammar(
  text: string,
  options: GrammarOptions = {},
): Result.Result<Grammar, GrammarError> {
  const source = { name: options.name ?? "<grammar>", text }
  const report = new Report()
  const file = readFile(source, report)
  const grammar = report.failed
    ? undefined
    : new Loader(file, report).load({ source, start: 0, end: 0 }, options.start)
  return grammar ? Result.succeed(grammar) : Result.fail(new GrammarError(report.diagnostics))
}

const nonterminal = (name: string): Nonterminal => ({
  kind: "nonterminal",
  name,
  productions: [],
  shortest: Infinity,
  changesContext: false,
  follow: new Int32Array(16),
})

function isCast({ type, bindings }: Rule): boolean {
  return bindings.has(resultOf(type).name)
}

class Loader {
  readonly #file: WrittenFile
  readonly #report: Report
  readonly #heads = new Map<string, Nonterminal>()
  readonly #rules = new Map<string, Rule>()
  readonly #terminals = new Map<string, Terminal>()

  constructor(file: WrittenFile, report: Report) {
    this.#file = file
    this.#report = report
  }

  load(top: Span, startName: string | undefined): Grammar | undefined {
    const report = this.#report
    this.#declare()
    const root = this.#startSymbol(top, startName)
    this.#bind()
    if (!root || report.failed) return undefined

    const terminals = [...this.#terminals.values()]
    analyse([...this.#heads.values()], terminals)
    if (root.shortest === Infinity) {
      const { head } = this.#file.productions.find((written) => textOf(written.head) === root.name)!
      report.error("no-text", head, `the start symbol \`${root.name}\` matches no text`)
    }
    for (const production of this.#productions()) this.#checkTyping(production)
    if (report.failed) return undefined
    return {
      start: root.name,
      diagnostics: report.diagnostics,
      root,
      skipsBlanks: !terminals.some(({ isPadding }) => isPadding),
      hasCasts: [...this.#rules.values()].some(isCast),
      nameTerminals: nameTerminalsOf(this.#productions()),
      literals: new Set(terminals.flatMap(({ text }) => text ?? [])),
      constants: [...new Set([...this.#rules.values()].flatMap(({ constants }) => constants))],
    }
  }

  #productions(): Production[] {
    return [...this.#heads.values()].flatMap(({ productions }) => productions)
  }

  #declare(): void {
    for (const rule of this.#file.rules) {
      if (this.#rules.has(rule.name)) {
        this.#report.warn("duplicate-rule", rule.span, `this replaces the earlier rule \`${rule.name}\``)
      }
      this.#rules.set(rule.name, rule)
    }
    for (const name of new Set(this.#file.productions.map(({ head }) => textOf(head)))) {
      this.#heads.set(name, nonterminal(name))
    }
    for (const written of this.#file.productions) {
      const head = this.#heads.get(textOf(written.head))!
      const rule =
        written.rule && this.#find(this.#rules, written.rule, "rule", "the production is read without one")
      const added = written.alternatives.map(({ symbols, span }) => {
        const parts = symbols.map((symbol) => ({ symbol: this.#symbol(symbol), binding: symbol.binding }))
        return { head, parts, rule, span }
      })
      head.productions = head.productions.concat(added)
    }
  }

  #find<T>(known: ReadonlyMap<string, T>, span: Span, what: string, consequence: string): T | undefined {
    const name = textOf(span)
    if (!known.has(name) && this.#report.takesWarnings) {
      const message = `there is no ${what} \`${name}\`, so ${consequence}`
      this.#report.warn(`unknown-${what}`, span, message, didYouMean(name, known.keys()))
    }
    return known.get(name)
  }

  #symbol({ kind, span }: WrittenSymbol): Terminal | Nonterminal {
    const text = textOf(span)
    if (kind === "name") {
      return (
        this.#find(this.#heads, span, "nonterminal", "this alternative never matches") ?? nonterminal(text)
      )
    }
    const source = kind === "literal" ? text.slice(1, -1) : text
    const key = `${kind} ${source}`
    try {
      if (!this.#terminals.has(key))
        this.#terminals.set(key, new Terminal(source, kind === "literal", this.#file.keywords))
      return this.#terminals.get(key)!
    } catch (error) {
      if (!(error instanceof LexemeError)) throw error
      this.#report.error("bad-regex", span, error.message)
      return nonterminal(text)
    }
  }

  /** Gives each production the bindings that its rule names, and finds those that none has. */
  #bind(): void {
    const inline = (production: Production): Production[] => {
      try {
        return inlineBindings(production)
      } catch (error) {
        if (!(error instanceof LimitError)) throw error
        this.#report.error("limit", production.span, error.message)
        return []
      }
    }
    const inlined = [...this.#heads.values()].map((head) => [head, head.productions.flatMap(inline)] as const)
    for (const [head, productions] of inlined) head.productions = productions

    const bound = new Map<Rule, Set<string>>()
    for (const { rule, parts } of this.#productions()) {
      if (!rule) continue
      if (!bound.has(rule)) bound.set(rule, new Set())
      for (const { binding } of parts) if (binding) bound.get(rule)!.add(binding)
    }
    for (const [rule, names] of bound) {
      for (const [name, span] of rule.bindings) {
        if (names.has(name)) continue
        const help =
          didYouMean(name, names) ?? `bind a symbol as in \`Name[${name}]\`; a constant type is quoted`
        this.#report.error(
          "unknown-binding",
          span,
          `no production of \`${rule.name}\` binds \`${name}\``,
          help,
        )
      }
    }
  }

  #checkTyping(production: Production): void {
    const { rule, span } = production
    if (!rule) return
    const { flaw } = dataflowOf(production)
    if (flaw)
      this.#report.warn("rule-never-holds", span, `the rule \`${rule.name}\` never holds here: ${flaw}`)
    if (typesForEver(production)) {
      const message = `the rule \`${rule.name}\` applies to its own conclusion, so one text has endless types`
      this.#report.error("cyclic-typing", span, message, "make the production read some text of its own")
    }
  }

  /** The one that is named; or else the last head, unless that is inside a recursion with one unused way in. */
  #startSymbol(top: Span, given: string | undefined): Nonterminal | undefined {
    const { start } = this.#file
    const name = given ?? (start && textOf(start))
    if (name !== undefined) {
      if (!this.#heads.has(name)) {
        const help = didYouMean(name, this.#heads.keys())
        this.#report.error(
          "unknown-start",
          given ? top : (start ?? top),
          `there is no nonterminal \`${name}\` to start at`,
          help,
        )
      }
      return this.#heads.get(name)
    }
    const heads = [...this.#heads.values()]
    const last = heads.at(-1)
    if (!last) this.#report.error("no-text", top, "the grammar has no productions")
    if (!last || !reachableFrom(last).has(last)) return last
    const used = new Set(this.#productions().flatMap(childrenOf))
    const entrances = heads.filter((head) => !used.has(head) && reachableFrom(head).has(last))
    return entrances.length === 1 ? entrances[0] : last
  }
}
