import { spawnSync } from "node:child_process"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { delimiter, join } from "node:path"
import { fileURLToPath } from "node:url"
import type { Library } from "uvar/inhabitation"

/** Some bindings, and goals to walk towards with them. */
export interface Scene {
  readonly bindings: Readonly<Record<string, string>>
  readonly goals: readonly string[]
}

export interface Case {
  readonly bindings: Readonly<Record<string, string>>
  readonly goal: string
  readonly text: string
}

/** How to ask a language's real compiler about expressions, and what to ask it about. */
export interface Oracle {
  readonly scenes: readonly Scene[]
  /** Declared in every scene. The header declares the same to the compiler. */
  readonly library: Library
  /** Pieces of text that a walk often tries, so that it gets into lambdas and tests, and what shows that it has. */
  readonly lambdas?: { readonly snippets: readonly string[]; readonly sign: RegExp }
  /** A command that succeeds if the compiler is there. */
  readonly probe: readonly string[]
  /** How to get the compiler, for the message that says it is missing. */
  readonly install: string
  readonly file: string
  readonly header: string
  readonly footer?: string
  /** A declaration in which the case's text initialises a variable of its goal type. */
  declare(name: string, item: Case): string
  readonly command: readonly string[]
  /** Finds each error in the compiler's output. The first group is the line, and the second the message. */
  readonly errors: RegExp
  /** Matches the errors after which the compiler misreads later cases. Those are asked about again. */
  readonly derailing?: RegExp
  /** Whether a compiler that failed, and in whose output `errors` finds nothing, did so only for what is not promised. */
  isPassedOver?(output: string): boolean
  /** The same case without what the docs put outside the masks' promise, to ask again about a refused one. */
  neutralise?(item: Case): Case
}

const binaries = ["../../node_modules/.bin", "node_modules/.bin"].map((path) =>
  fileURLToPath(new URL(path, import.meta.url)),
)
const env = { ...process.env, PATH: [...binaries, process.env.PATH].join(delimiter) }

function run([command, ...args]: readonly string[], cwd?: string) {
  return spawnSync(command!, args, { cwd, env, encoding: "utf8", maxBuffer: 2 ** 28 })
}

export const isInstalled = (oracle: Oracle): boolean => run(oracle.probe).status === 0

/** The first error in each case that has one. */
function compileOnce(oracle: Oracle, cases: readonly Case[]): Map<Case, string> {
  const declarations = cases.map((item, index) => oracle.declare(`case${index}`, item))
  const lines = (text: string) => text.split("\n")
  const owners = [
    ...lines(oracle.header).map(() => undefined),
    ...declarations.flatMap((text, index) => lines(text).map(() => cases[index])),
  ]
  const folder = mkdtempSync(join(tmpdir(), "uvar-compilers-"))
  try {
    writeFileSync(
      join(folder, oracle.file),
      [oracle.header, ...declarations, oracle.footer ?? "", ""].join("\n"),
    )
    const { status, stdout, stderr } = run(oracle.command, folder)
    const output = stdout + stderr
    const errors = new Map<Case, string>()
    for (const [, line, message] of output.matchAll(oracle.errors)) {
      const owner = owners[Number(line) - 1]
      if (owner && !errors.has(owner)) errors.set(owner, message!)
    }
    const hasFailed = status !== 0 && errors.size === 0 && !oracle.isPassedOver?.(output)
    if (!hasFailed) return errors
    if (cases.length === 0)
      throw new Error(`the compiler failed outside every case:\n${output.slice(0, 4000)}`)
    // A compiler that crashes names no line, so the case is found by halving.
    const half = cases.length >> 1
    const earlier = compileOnce(oracle, cases.slice(0, half))
    if (half === 0) return new Map([[cases[0]!, `the compiler failed: ${output.slice(0, 400)}`]])
    const found = earlier.size > 0 ? earlier : compileOnce(oracle, cases.slice(half))
    if (found.size === 0) throw new Error(`the compiler failed on no one case:\n${output.slice(0, 4000)}`)
    return found
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

/** The errors in a batch. One error can hide others, so what is left is compiled again until it is clean. */
export function compile(oracle: Oracle, cases: readonly Case[]): Map<Case, string> {
  const all = [...compileOnce(oracle, cases)]
  const derailed = all.findIndex(([, message]) => oracle.derailing?.test(message))
  const errors = new Map(derailed < 0 ? all : all.slice(0, derailed + 1))
  const rest = cases.filter((item) => !errors.has(item))
  return errors.size === 0 || rest.length === 0 ? errors : new Map([...errors, ...compile(oracle, rest)])
}
