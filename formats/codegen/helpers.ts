import type { Program } from "./program.ts"
import { runtimeText } from "./runtime-text.ts"

/** The names that some code mentions, other than in its comments and strings and as properties. */
function mentions(source: string): string[] {
  const code = source.replace(/\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"/g, "")
  return code.match(/(?<![\w$]|[^.]\.)[A-Za-z_$][\w$]*/g) ?? []
}

/** What a module exports beside `decode` and its definitions' types. */
const exported: ReadonlySet<string> = new Set(["DecodeError", "DecodeOptions", "View"])

/** Collects the helpers that a module uses, and those that they use. */
export class Helpers {
  private readonly program: Program
  private readonly known: ReadonlySet<string>
  private readonly used = new Map<string, string>()

  constructor(program: Program) {
    this.program = program
    this.known = new Set([...runtimeText.keys(), ...program.helperNames()])
  }

  /** The names that nothing else in the module may have: the helpers', and those of the globals that they use. */
  reserved(): string[] {
    const globals = mentions([...runtimeText.values()].join("\n")).filter((name) => /^[A-Z]\w/.test(name))
    return [...this.known, ...globals]
  }

  use(name: string): string {
    if (this.used.has(name)) return name
    const source = this.program.helper(name, "source", runtimeText.get(name))
    this.used.set(name, exported.has(name) ? source.replace(/^(?=class|interface)/m, "export ") : source)
    for (const other of mentions(source)) if (this.known.has(other)) this.use(other)
    return name
  }

  /** Their declarations, in the order in which they were written. */
  declarations(): string[] {
    return [...this.known].flatMap((name) => this.used.get(name)?.trim() ?? [])
  }
}
