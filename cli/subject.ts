/** What `uvar mask` and `uvar graph` are asked about. Each kind's code is loaded only when it is chosen. */
import type { Source } from "../src/diagnostics/index.ts"
import type { Diagram } from "../src/inhabitation/diagram.ts"
import type { Recognizer } from "../src/mask/recognizer.ts"
import type { Language } from "../src/targets/types/language.ts"
import { isTypeScript } from "./arguments.ts"
import { InputError, UsageError } from "./errors.ts"
import type { ExtensionOptions } from "./extensions.ts"
import { readSource } from "./input.ts"

export interface SubjectOptions extends ExtensionOptions {
  readonly hole?: string
  readonly project?: string
  readonly language?: Language
  readonly goal?: string
  readonly bind?: readonly string[]
  readonly declarations?: string
  readonly grammar?: string
  readonly start?: string
}

export interface Subject {
  /** For people. */
  readonly goal: string
  readonly bindings: readonly string[]
  /** The same, for `--json`. */
  readonly json: { readonly goal: string; readonly bindings: readonly object[] }
  recognizer(): Recognizer
  diagram?(): Diagram
}

/** Each `--bind 'name: Type'`, by name. */
export function boundNames(binds: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(
    binds.map((bind) => {
      const [, name, type] = /^\s*(\S+?)\s*:(?!:)\s*(\S.*?)\s*$/s.exec(bind) ?? []
      if (!name || !type) throw new UsageError(`--bind takes \`name: Type\`, but is given \`${bind}\``)
      return [name, type]
    }),
  )
}

/** How a subject whose types are source text shows itself. */
export function described(
  goal: string,
  types: Readonly<Record<string, string>>,
): Pick<Subject, "goal" | "bindings" | "json"> {
  const bindings = Object.entries(types).map(([name, type]) => ({ name, type }))
  return { goal, bindings: bindings.map(({ name, type }) => `${name}: ${type}`), json: { goal, bindings } }
}

async function holeSubject(source: Source, options: SubjectOptions): Promise<Subject> {
  const [{ wellTypedProgram }, { bindingLines, holeNamed }, types, holes] = await Promise.all([
    import("./load.ts"),
    import("./holes.ts"),
    import("../elaborator/type-text.ts"),
    import("../elaborator/holes/recognizer.ts"),
  ])
  const checked = await wellTypedProgram(source, options)
  const hole = holeNamed(checked, options.hole)
  return {
    goal: types.namedType(checked, hole.type),
    bindings: bindingLines(checked, hole),
    json: { goal: types.fullType(checked, hole.type), bindings: types.bindingsJson(checked, hole.bindings) },
    recognizer: () => holes.holeRecognizer(hole),
    diagram: () => holes.holeDiagram(hole, { names: checked.typeNames }),
  }
}

async function placeSubject(file: string, options: SubjectOptions): Promise<Subject> {
  const [{ asking, bindingLines, openFile }, { holeNamed }] = await Promise.all([
    import("./typescript/project.ts"),
    import("./holes.ts"),
  ])
  const opened = openFile(file, options)
  const place = asking(() => opened.project.recognizerAt(holeNamed(opened, options.hole)))
  const { goal, bindings } = place
  return { goal, bindings: bindingLines(place), json: { goal, bindings }, recognizer: () => place }
}

async function languageSubject(language: Language, options: SubjectOptions): Promise<Subject> {
  const { goal } = options
  if (goal === undefined || goal.trim() === "") throw new UsageError("--language needs a --goal")
  const bindings = boundNames(options.bind)
  const source = options.declarations === undefined ? undefined : readSource(options.declarations)
  const read = source && (await import("../src/targets/json.ts")).readLibrary(language, source.text)
  if (read?._tag === "Failure")
    throw new InputError(`cannot use ${source!.name} as declarations: ${read.failure.message}`)
  const { inhabitationGraph } = await import("../src/targets/graph.ts")
  const graph = inhabitationGraph({ language, bindings, declarations: read?.success })
  return {
    ...described(goal, bindings),
    recognizer: () => graph.recognizer(goal),
    diagram: () => graph.diagram(goal),
  }
}

interface Kind {
  /** How a call asks for this kind. */
  readonly chosenBy: string
  /** The options that go with it. */
  readonly options: readonly (keyof SubjectOptions)[]
  /** The subject, if the call asks for this kind. */
  loader(file: string | undefined, options: SubjectOptions): (() => Promise<Subject>) | undefined
}

const KINDS: readonly Kind[] = [
  {
    chosenBy: "a file",
    options: ["hole", "extension", "frontEnd"],
    loader: (file, options) =>
      file === undefined || isTypeScript(file) ? undefined : () => holeSubject(readSource(file), options),
  },
  {
    chosenBy: "a TypeScript file",
    options: ["hole", "project"],
    loader: (file, options) =>
      file !== undefined && isTypeScript(file) ? () => placeSubject(file, options) : undefined,
  },
  {
    chosenBy: "--language",
    options: ["goal", "bind", "declarations"],
    loader: (_, options) => options.language && (() => languageSubject(options.language!, options)),
  },
  {
    chosenBy: "--grammar",
    options: ["bind", "start"],
    loader: (_, { grammar, ...options }) =>
      grammar === undefined
        ? undefined
        : async () => (await import("./grammar.ts")).grammarSubject(grammar, options),
  },
]

/** The one subject that a call names. */
export function loadSubject(file: string | undefined, options: SubjectOptions): Promise<Subject> {
  const [kind, rival] = KINDS.filter(({ loader }) => loader(file, options))
  if (!kind) throw new UsageError("give a file with a hole, or an option such as --language: see --help")
  if (rival) throw new UsageError(`give ${kind.chosenBy} or ${rival.chosenBy}, but not both`)
  const stray = KINDS.flatMap((other) => other.options).find(
    (option) => options[option] !== undefined && !kind.options.includes(option),
  )
  if (stray)
    throw new UsageError(
      `--${stray.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`)} does not go with ${kind.chosenBy}`,
    )
  return kind.loader(file, options)!()
}
