import type { TypedBase, UType } from "../index.ts"
import { isIdentifier, isInert, isLiteral, outline, rootOf } from "./code.ts"
import type { Block, Matching, Meaning, Name, Plan, Term, Writer } from "./meaning.ts"
import { Names, variableName } from "./names.ts"
import type { Program } from "./program.ts"
import { isOption, unfolded, valueTypeOf } from "./representation.ts"
import { Scope } from "./scope.ts"

/** What the functions of a module share. */
export interface ModuleWriter extends Pick<
  Writer,
  "helper" | "builtin" | "hoist" | "definition" | "require"
> {
  readonly program: Program
  readonly names: Names
  /** A type's spelling, in the function of a definition. */
  type(type: UType, definition: number): string
}

/** Writes the function of one definition. */
export class FunctionWriter implements Writer {
  readonly plan: Plan
  private readonly module: ModuleWriter
  private readonly index: number
  private readonly names: Names
  private readonly scope = new Scope<string>()
  private readonly narrowed = new Set<string>()
  private readonly tests = new Set<string>()
  private lines: string[] = []
  private resultName = "value"

  constructor(module: ModuleWriter, plan: Plan, index: number) {
    this.plan = plan
    this.module = module
    this.index = index
    this.names = new Names(["input"], module.names)
  }

  write(term: Term, name = this.resultName): string {
    const outer = this.resultName
    this.resultName = name
    const code = this.module.program.meaningOf(term).generate(this)
    this.resultName = outer
    return code
  }

  writeAll(terms: readonly Term[]): string[] {
    const blocks = terms.map((term) => this.capture(() => this.write(term, "value")))
    const last = blocks.findLastIndex(({ lines }) => lines.length > 0)
    return blocks.map(({ lines, code }, at) => {
      for (const line of lines) this.line(line)
      if (at >= last || isInert(code)) return code
      // It must be evaluated before the statements of those after it.
      return this.hold(code, valueTypeOf(terms[at]!), "value")
    })
  }

  line(statement: string): void {
    this.lines.push(statement)
  }

  capture(body: () => string): Block {
    const outer = this.lines
    const lines: string[] = (this.lines = [])
    const code = this.scoped(body)
    this.lines = outer
    return { lines, code }
  }

  fresh(name = this.resultName): string {
    return this.names.claim(variableName(name))
  }

  hold(code: string, type: UType | undefined, name?: string): string {
    if (isIdentifier(code)) return code
    const identifier = this.fresh(name)
    const annotated = type !== undefined && !this.isExact(code)
    this.line(`const ${identifier}${annotated ? `: ${this.type(type)}` : ""} = ${code}`)
    // A variable of a union type is narrowed by its initialiser.
    if (annotated && (isOption(type) || unfolded(type).kind === "variant")) this.narrow(identifier)
    return identifier
  }

  isExact(code: string): boolean {
    const root = rootOf(code)
    if (root !== undefined) return !this.narrowed.has(root)
    const shape = outline(code)
    if (shape.includes(" ? ")) return false
    return shape.includes(" as ") || !(isLiteral(code) || /^([[{]|fail\()/.test(shape))
  }

  narrow(code: string): void {
    const root = rootOf(code)
    if (root !== undefined) this.narrowed.add(root)
  }

  isRepeated(test: string): boolean {
    return this.tests.size === this.tests.add(test).size
  }

  scoped<T>(body: () => T): T {
    return this.scope.scoped(body)
  }

  bind(name: Name, identifier: string): void {
    this.scope.bind(name, identifier)
  }

  lookup(name: Name): string {
    return this.scope.lookup(name)
  }

  match(pattern: TypedBase, subject: Meaning): Matching | undefined {
    return this.module.program.match(pattern, subject)
  }

  type(type: UType): string {
    return this.module.type(type, this.index)
  }

  helper(name: string): string {
    return this.module.helper(name)
  }

  builtin(name: string): string {
    return this.module.builtin(name)
  }

  hoist(name: string, code: string, annotation?: string): string {
    return this.module.hoist(name, code, annotation)
  }

  definition(index: number): ReturnType<Writer["definition"]> {
    return this.module.definition(index)
  }

  require(index: number): void {
    this.module.require(index)
  }
}
