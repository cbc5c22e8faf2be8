/** The files of one tsconfig, and the programs that the compiler makes of them. No file is ever written. */
import { dirname, resolve } from "node:path"
import type ts from "typescript"
import type { Checker, Compiler } from "./compiler.ts"
import { ProjectError } from "./errors.ts"

/** A global of the type `any`, which stands for what is still to be written. */
export const FILLER = "__uvarAny"

/** One program and its checker. */
export interface Session {
  readonly ts: Compiler
  readonly program: ts.Program
  readonly checker: Checker
  /** How many characters it has checked for masks. A checker never forgets a node, so it is replaced in time. */
  spent: number
}

/** About 200 MB of nodes, symbols and types. */
const SPENDING_LIMIT = 1_500_000

export const isSpent = (session: Session): boolean => session.spent > SPENDING_LIMIT

/** A path as the compiler writes it. */
export const pathOf = (...parts: string[]): string => resolve(...parts).replaceAll("\\", "/")

function readConfig(compiler: Compiler, path: string): ts.ParsedCommandLine {
  const refuse = ({ file, start = 0, messageText }: ts.Diagnostic): never => {
    const place = file?.getLineAndCharacterOfPosition(start)
    const where = place ? `${file!.fileName}:${place.line + 1}:${place.character + 1}` : path
    throw new ProjectError(`${where}: ${compiler.flattenDiagnosticMessageText(messageText, " ")}`)
  }
  const host = { ...compiler.sys, onUnRecoverableConfigFileDiagnostic: refuse }
  const config = compiler.getParsedCommandLineOfConfigFile(path, undefined, host)!
  const [fault] = compiler.getConfigFileParsingDiagnostics(config)
  return fault ? refuse(fault) : config
}

export class Workspace {
  readonly path: string
  private readonly ts: Compiler
  private readonly config: ts.ParsedCommandLine
  /** The texts that stand in for files. A project's workspaces share them. */
  private readonly unsaved: ReadonlyMap<string, string>
  private readonly files = new Map<string, ts.SourceFile>()
  private current: Session | undefined
  private readonly all: Map<string, Workspace>

  constructor(
    compiler: Compiler,
    path: string,
    unsaved: Workspace["unsaved"],
    all = new Map<string, Workspace>(),
  ) {
    this.ts = compiler
    this.path = path
    this.config = readConfig(compiler, path)
    this.unsaved = unsaved
    this.all = all.set(path, this)
    for (const reference of this.config.projectReferences ?? []) {
      const other = compiler.resolveProjectReferencePath(reference)
      if (!all.has(other)) new Workspace(compiler, other, unsaved, all)
    }
  }

  /** The workspace, of this and those that it refers to, whose program has a file. */
  holding(file: string): Workspace | undefined {
    const all = [...this.all.values()]
    return (
      all.find(({ config }) => config.fileNames.includes(file)) ??
      all.find((each) => each.session().program.getSourceFile(file))
    )
  }

  textOf(file: string): string | undefined {
    return this.unsaved.get(file) ?? this.ts.sys.readFile(file)
  }

  /** Reads a file again when it is next needed, in every workspace. */
  forget(file: string): void {
    for (const each of this.all.values()) {
      each.files.delete(file)
      each.current = undefined
    }
  }

  /** The program as its files stand. */
  session(): Session {
    if (!this.current || isSpent(this.current)) this.current = this.sessionWith()
    return this.current
  }

  /** A new program, perhaps with another text for one file. Every other file is parsed only once. */
  sessionWith(changed?: { readonly file: string; readonly text: string }): Session {
    const { ts: compiler, config, files } = this
    const filler = pathOf(dirname(this.path), `${FILLER}.d.ts`)
    const host = compiler.createCompilerHost(config.options)
    host.getSourceFile = (name, options) => {
      if (name === changed?.file) return compiler.createSourceFile(name, changed.text, options)
      const text = files.has(name)
        ? undefined
        : name === filler
          ? `declare const ${FILLER}: any`
          : this.textOf(name)
      if (text !== undefined) files.set(name, compiler.createSourceFile(name, text, options))
      return files.get(name)
    }
    const program = compiler.createProgram({
      rootNames: [...config.fileNames, filler],
      options: config.options,
      projectReferences: config.projectReferences ?? [],
      // As in an editor, a project that this one refers to need not have been built.
      host: Object.assign(host, { useSourceOfProjectReferenceRedirect: () => true }),
      ...(this.current && { oldProgram: this.current.program }),
    })
    return { ts: compiler, program, checker: program.getTypeChecker() as Checker, spent: 0 }
  }
}
