/** The open documents, each checked against the unsaved text of those that it imports. */
import { readFileSync, statSync } from "node:fs"
import { dirname, resolve } from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"
import type { Location, Range } from "vscode-languageserver"
import { TextDocument } from "vscode-languageserver-textdocument"
import type { Analysis } from "../elaborator/analysis.ts"
import type { Checked } from "../formats/check.ts"
import type { ParseOptions } from "../formats/syntax/parse-module.ts"
import type { Source, Span } from "../src/diagnostics/index.ts"

/** Checks a text in some language. */
export type Checker = (
  text: string,
  options: Pick<ParseOptions, "name" | "resolve">,
) => Pick<Checked, "analysis" | "diagnostics">

/** One version of a document, with its types. */
export interface Snapshot {
  readonly document: TextDocument
  readonly source: Source
  readonly analysis: Analysis
  /** The path, as written, of the import by which each other source came in. */
  readonly importPaths: ReadonlyMap<string, string>
  /** Checks another text in this one's place. */
  recheck(text: string): Analysis
  locationOf(span: Span): Location
}

const MAX_FILE_BYTES = 64 * 2 ** 20

/** A source's name is its path, or its URI if it is no file. Editors spell one path's URI in several ways. */
function nameOf(uri: string): string {
  try {
    return fileURLToPath(uri)
  } catch {
    return uri
  }
}

const lineTables = new WeakMap<Source, TextDocument>()

export function rangeOf({ source, start, end }: Span): Range {
  if (!lineTables.has(source)) lineTables.set(source, TextDocument.create(source.name, "", 0, source.text))
  const lines = lineTables.get(source)!
  return { start: lines.positionAt(start), end: lines.positionAt(end) }
}

/** Whether a span is in the snapshot's own text, and not in one that it imports. */
export const isOwn = ({ source }: Snapshot, span: Span | undefined): span is Span =>
  span?.source.name === source.name

export class Workspace {
  private readonly check: Checker
  private readonly open: () => readonly TextDocument[]
  /** Each with the texts that it was made from. A file that could not be read has none. */
  private readonly snapshots = new WeakMap<TextDocument, [Snapshot, Map<string, string | undefined>]>()

  constructor(check: Checker, open: () => readonly TextDocument[]) {
    this.check = check
    this.open = open
  }

  /** It is checked again if any text that it depends on has changed, whether or not the editor has said so. */
  snapshotOf(document: TextDocument): Snapshot {
    const [known, texts] = this.snapshots.get(document) ?? []
    if (known && [...texts!].every(([name, text]) => (this.read(name) as Partial<Source>).text === text))
      return known
    const source = { name: nameOf(document.uri), text: document.getText() }
    const read = new Map<string, string | undefined>([[source.name, source.text]])
    const importPaths = new Map<string, string>()
    const recheck = (text: string) => {
      const { analysis, diagnostics } = this.check(text, {
        name: source.name,
        resolve: (path, importer) => {
          const name = resolve(dirname(importer), path)
          const found = this.read(name)
          read.set(name, (found as Partial<Source>).text)
          if (!importPaths.has(name)) importPaths.set(name, importPaths.get(importer) ?? path)
          return found
        },
      })
      return { ...analysis, diagnostics }
    }
    const locationOf = (span: Span) => ({
      uri: this.documentNamed(span.source.name)?.uri ?? pathToFileURL(span.source.name).href,
      range: rangeOf(span),
    })
    const snapshot = { document, source, analysis: recheck(source.text), importPaths, recheck, locationOf }
    this.snapshots.set(document, [snapshot, read])
    return snapshot
  }

  private documentNamed(name: string): TextDocument | undefined {
    return this.open().find(({ uri }) => nameOf(uri) === name)
  }

  private read(name: string): Source | Error {
    const unsaved = this.documentNamed(name)
    if (unsaved) return { name, text: unsaved.getText() }
    try {
      const stats = statSync(name)
      // A pipe or a device might never end.
      if (!stats.isFile() || stats.size > MAX_FILE_BYTES) return new Error(`${name} is not a file of text`)
      const bytes = readFileSync(name)
      const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()]
      return { name, text: new TextDecoder(encoding).decode(bytes) }
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException
      return new Error(`cannot read ${name}: ${code === "ENOENT" ? "there is no such file" : code}`)
    }
  }
}
