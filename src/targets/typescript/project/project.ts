/** A TypeScript project, and the places in it. */
import { statSync } from "node:fs"
import { join } from "node:path"
import * as Result from "effect/Result"
import type ts from "typescript"
import type { Diagnostic } from "../../../diagnostics/index.ts"
import { type BoundFile, loadCompiler } from "./compiler.ts"
import { ProjectError } from "./errors.ts"
import { Place, type PlaceRecognizer } from "./place.ts"
import { nodeWith, type Site, siteOf } from "./site.ts"
import { FILLER, pathOf, type Session, Workspace } from "./workspace.ts"

/** Part of a file. The offsets count UTF-16 code units, as those of a string do, without a byte-order mark. */
export interface FileSpan {
  readonly file: string
  readonly start: number
  readonly end: number
}

/** A hole that a file marks: `"?name" as never` for an expression, and `{ throw "?name" }` for a body. */
export interface MarkedHole extends FileSpan {
  readonly name: string
}

/** An open project. It never writes a file. Its methods throw a `ProjectError` for a file or a span that it does not have. */
export interface Project {
  /** The texts that may stand in a span, which is an expression or a function's body. What stands there now is ignored. */
  recognizerAt(span: FileSpan): PlaceRecognizer
  /** The errors that the compiler finds in the whole file with a text in the span, but for those that it has anyway. */
  check(span: FileSpan, text: string): Diagnostic[]
  /** A file's marked holes, in order. */
  holesIn(file: string): MarkedHole[]
  /** A file's text as the project has it. */
  textOf(file: string): string
  /** Gives a file's unsaved text. Without a text, the file is read from the disk again. */
  setText(file: string, text: string | undefined): void
}

/** Opens the project of a tsconfig file, or of a folder that has a `tsconfig.json`. */
export function openProject(tsconfigPath: string): Result.Result<Project, ProjectError> {
  try {
    const isFolder = statSync(tsconfigPath, { throwIfNoEntry: false })?.isDirectory()
    return Result.succeed(
      new OpenProject(pathOf(isFolder ? join(tsconfigPath, "tsconfig.json") : tsconfigPath)),
    )
  } catch (error) {
    if (error instanceof ProjectError) return Result.fail(error)
    throw error
  }
}

interface Opened {
  readonly workspace: Workspace
  readonly session: Session
  readonly source: ts.SourceFile
}

const spliced = (text: string, { start, end }: FileSpan, filling: string): string =>
  text.slice(0, start) + filling + text.slice(end)

const BLANKS = [FILLER, "{ throw 0 }"]

class OpenProject implements Project {
  private readonly unsaved = new Map<string, string>()
  private readonly root: Workspace

  constructor(tsconfig: string) {
    this.root = new Workspace(loadCompiler(tsconfig), tsconfig, this.unsaved)
  }

  recognizerAt(span: FileSpan): PlaceRecognizer {
    const { workspace, source } = this.open(span.file)
    return new Place(() => siteIn(workspace, source, span))
  }

  check(span: FileSpan, text: string): Diagnostic[] {
    const { workspace, source } = this.open(span.file)
    const { kind, present } = siteIn(workspace, source, span)
    const errorsWith = (filling: string) => {
      const changed = { file: source.fileName, text: spliced(source.text, span, filling) }
      return errorsIn(workspace.sessionWith(changed), changed.file)
    }
    const errors = errorsWith(text)
    const isOutside = ({ span: own }: Diagnostic) =>
      own!.end <= span.start || own!.start >= span.start + text.length
    if (!errors.some(isOutside)) return errors
    const placed = ({ code, span: own }: Diagnostic, filling: string) =>
      `${code} ${own!.start < span.start ? own!.start : own!.start - filling.length}`
    const baselines = [BLANKS[Number(kind === "body")]!, present.trim()].map(
      (filling) => new Set(errorsWith(filling).map((each) => placed(each, filling))),
    )
    return errors.filter(
      (each) => !isOutside(each) || baselines.some((anyway) => !anyway.has(placed(each, text))),
    )
  }

  holesIn(file: string): MarkedHole[] {
    const { session, source } = this.open(file)
    const { ts: compiler } = session
    const holes: MarkedHole[] = []
    const visit = (node: ts.Node): void => {
      const [only, other] =
        compiler.isBlock(node) && compiler.isFunctionLike(node.parent) ? node.statements : []
      const isCast = compiler.isAsExpression(node) && node.type.kind === compiler.SyntaxKind.NeverKeyword
      const mark = isCast
        ? node.expression
        : only && !other && compiler.isThrowStatement(only)
          ? only.expression
          : undefined
      const name =
        mark && compiler.isStringLiteral(mark) ? /^\?(\p{ID_Continue}+)$/u.exec(mark.text)?.[1] : undefined
      if (name) holes.push({ name, file: source.fileName, start: node.getStart(source), end: node.end })
      else node.forEachChild(visit)
    }
    visit(source)
    return holes
  }

  textOf(file: string): string {
    return this.open(file).source.text
  }

  setText(file: string, text: string | undefined): void {
    const path = pathOf(file)
    if (this.unsaved.get(path) === text) return
    if (text === undefined) this.unsaved.delete(path)
    else this.unsaved.set(path, text)
    this.root.forget(path)
  }

  private open(file: string): Opened {
    const path = pathOf(file)
    if (!/(?<!\.d)\.[cm]?tsx?$/.test(path)) throw new ProjectError(`${file} is no TypeScript source file`)
    const workspace = this.root.holding(path)
    const text = workspace?.textOf(path)
    if (!workspace || text === undefined)
      throw new ProjectError(`${file} is not in the project of ${this.root.path}`)
    if (workspace.session().program.getSourceFile(path)?.text !== text) workspace.forget(path)
    const session = workspace.session()
    return { workspace, session, source: session.program.getSourceFile(path)! }
  }
}

/** A span that holds nothing, or text that does not parse, is a place if an expression or a body could stand there. */
function siteIn(workspace: Workspace, source: ts.SourceFile, span: FileSpan): Site {
  const { fileName: file, text } = source
  const { start, end } = span
  if (!Number.isInteger(start) || !Number.isInteger(end) || start < 0 || start > end || end > text.length)
    throw new ProjectError(
      `${span.file} has ${text.length} characters, and so no span from ${start} to ${end}`,
    )
  const current = workspace.session()
  const { ts: compiler } = current
  const isCurrent = current.program.getSourceFile(file) === source
  const node = isCurrent && nodeWith(compiler, source, start, end)
  if (node) return siteOf(current, node)
  for (const blank of BLANKS) {
    const changed = spliced(text, span, blank)
    const find = (parsed: ts.SourceFile) => nodeWith(compiler, parsed, start, start + blank.length)
    const parsed = compiler.createSourceFile(file, changed, source.languageVersion, true) as BoundFile
    if (parsed.parseDiagnostics.length > (source as BoundFile).parseDiagnostics.length || !find(parsed))
      continue
    const session = workspace.sessionWith({ file, text: changed })
    return siteOf(session, find(session.program.getSourceFile(file)!)!)
  }
  const { line, character } = source.getLineAndCharacterOfPosition(start)
  throw new ProjectError(
    `${span.file}:${line + 1}:${character + 1}: this span is no expression, and no function's body`,
  )
}

function errorsIn({ ts: compiler, program }: Session, name: string): Diagnostic[] {
  const file = program.getSourceFile(name)!
  const source = { name, text: file.text }
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
    .filter(({ category }) => category === compiler.DiagnosticCategory.Error)
    .map(({ code, messageText, start = 0, length = 0 }) => ({
      severity: "error",
      code: `TS${code}`,
      message: compiler.flattenDiagnosticMessageText(messageText, " ").replace(/ +/g, " "),
      span: { source, start, end: start + length },
      labels: [],
    }))
}
