import { builtinText, keptNames } from "./builtins.ts"
import { expressionFor, freeNames } from "./function-text.ts"
import type { HelperFunction } from "./meaning.ts"
import { Names, reservedWords } from "./names.ts"
import { type Program, refuse } from "./program.ts"

/** Matches comments and strings, and captures each name that is not a property's. */
const MENTION = /\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"|(?<![\w$]|[^.]\.)([A-Za-z_$][\w$]*)/g

const mentions = (source: string): string[] =>
  Array.from(source.matchAll(MENTION)).flatMap(([, name]) => name ?? [])

/** What a module exports beside `decode` and its definitions' types. */
const exported: ReadonlySet<string> = new Set(["DecodeError", "DecodeOptions", "View"])

/** esbuild, and so tsx, puts a call of this round each inner function to keep its name. */
const KEEP_NAME = "__name"

/** Collects the helpers that a module uses, and those that they use. */
export class Helpers {
  /** The module's identifiers, of which the helpers have taken those that they must have. */
  readonly names: Names
  private readonly program: Program
  private readonly addedNames: ReadonlySet<string>
  /** The names in added helpers' sources, any of which they may declare. */
  private readonly addedWords: ReadonlySet<string>
  private readonly identifiers = new Map<string, string>()
  private readonly builtins = new Map<string, string>()
  private readonly added = new Map<string, string>()
  /** Whether a helper was copied from a function, whose types the compiler has erased. */
  hasUntyped = false

  constructor(program: Program) {
    this.program = program
    this.addedNames = new Set(program.helperNames())
    this.addedWords = new Set(
      [...this.addedNames].flatMap((name) => mentions(program.helper(name)?.source ?? "")),
    )
    this.names = new Names([...reservedWords, ...keptNames, ...this.addedNames, "decode"])
  }

  /** The identifier of an added helper, or else of a built-in one. */
  use(name: string): string {
    if (this.added.has(name)) return name
    const helper = this.program.helper(name)
    if (helper === undefined) return builtinText.has(name) ? this.useBuiltin(name) : missing(name, "source")
    const source =
      typeof helper === "function" ? this.copy(name, helper) : (helper.source ?? missing(name, "source"))
    this.added.set(name, source)
    for (const other of mentions(source))
      if (this.addedNames.has(other) || (keptNames.has(other) && builtinText.has(other))) this.use(other)
    return name
  }

  /** The identifier of a built-in helper, or else of an added one. */
  useBuiltin(name: string): string {
    const known = this.identifiers.get(name)
    if (known !== undefined) return known
    const source = builtinText.get(name)
    if (source === undefined) return this.use(name)
    const identifier = keptNames.has(name)
      ? name
      : this.names.claim(this.addedWords.has(name) ? `${name}_` : name)
    this.identifiers.set(name, identifier)
    const text = source.replace(MENTION, (all, word?: string) =>
      word === undefined ? all : this.spelled(word),
    )
    this.builtins.set(name, exported.has(name) ? text.replace(/^(?=class|interface)/m, "export ") : text)
    return identifier
  }

  /** Their declarations, in the order in which they were written. */
  declarations(): string[] {
    return [
      ...[...builtinText.keys()].flatMap((name) => this.builtins.get(name) ?? []),
      ...[KEEP_NAME, ...this.addedNames].flatMap((name) => this.added.get(name)?.trim() ?? []),
    ]
  }

  /** How the module says a name that a built-in helper mentions. */
  private spelled(word: string): string {
    if (builtinText.has(word)) return this.useBuiltin(word)
    const isHidden = /^[A-Z]/.test(word) && word in globalThis && !keptNames.has(word) && this.names.has(word)
    return isHidden ? `globalThis.${word}` : word
  }

  private copy(name: string, helper: HelperFunction): string {
    const code = Function.prototype.toString.call(helper)
    const help = "use only its arguments, globals and other helpers, or give it as `{ run, source }`"
    if (/\[native code\]\s*\}$/.test(code))
      refuse("helper-text", `the helper \`${name}\` has no text to copy: it is bound or native`, help)
    for (const free of freeNames(code)) {
      if (free === KEEP_NAME) this.added.set(free, `const ${free} = (value) => value`)
      else if (!this.addedNames.has(free) && !["take", "fail", "spend"].includes(free))
        refuse(
          "helper-text",
          `the helper \`${name}\` uses \`${free}\`, which a generated module will not have`,
          help,
        )
    }
    this.hasUntyped = true
    return `const ${name} = ${expressionFor(code)}`
  }
}

/** Refuses a program for want of a part of a helper. */
export function missing(name: string, part: "run" | "source"): never {
  return refuse(
    "no-meaning",
    `the helper \`${name}\` is missing`,
    `give its \`${part}\` in an extension's \`helpers\``,
  )
}
