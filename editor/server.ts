/** The language server: which of the protocol's messages is answered by what. */
import {
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  type Diagnostic,
  type Position,
  type Range,
  type ServerCapabilities,
  TextDocuments,
  TextDocumentSyncKind,
} from "vscode-languageserver/node"
import { TextDocument } from "vscode-languageserver-textdocument"
import { nodeAt } from "../elaborator/typed.ts"
import { actionsIn } from "./actions.ts"
import { completionsAt } from "./completion.ts"
import { diagnosticsOf } from "./diagnostics.ts"
import { hoverAt } from "./hover.ts"
import { originOf } from "./names.ts"
import { hintsIn, symbolsOf } from "./outline.ts"
import { type Checker, type Snapshot, Workspace } from "./workspace.ts"

/** Edits that come within so many milliseconds are checked together. */
const DELAY = 10

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  inlayHintProvider: true,
  completionProvider: { triggerCharacters: [".", "#"] },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  definitionProvider: true,
  documentSymbolProvider: true,
}

function definitionAt({ analysis, source, locationOf }: Snapshot, offset: number) {
  // A cursor may stand just after the name.
  const [origin] = [offset, offset - 1].flatMap((at) => {
    const span = nodeAt(analysis.nodes, source.name, at)?.span
    // Several nodes may stand for one text.
    return analysis.nodes.flatMap((node) => (span && node.span === span && originOf(analysis, node)) || [])
  })
  return origin ? locationOf(origin) : null
}

/** A rule of a user's own language may throw. */
function failure(error: unknown): Diagnostic {
  const start = { line: 0, character: 0 }
  return {
    range: { start, end: start },
    source: "uvar",
    severity: 1,
    message: `checking failed: ${String(error)}`,
  }
}

/** Serves on standard input and output, and ends the process when the client leaves. */
export function serve(check: Checker): void {
  const connection = createConnection(process.stdin, process.stdout)
  const documents = new TextDocuments(TextDocument)
  const workspace = new Workspace(check, () => documents.all())
  const published = new WeakMap<TextDocument, { readonly version: number; readonly snapshot?: Snapshot }>()
  let timer: NodeJS.Timeout | undefined

  function publish(document: TextDocument): void {
    const { uri, version } = document
    const last = published.get(document)
    let [snapshot, diagnostics]: [Snapshot | undefined, Diagnostic[]] = [undefined, []]
    try {
      snapshot = workspace.snapshotOf(document)
      if (last?.snapshot === snapshot && last.version === version) return
      diagnostics = diagnosticsOf(snapshot)
    } catch (error) {
      diagnostics = [failure(error)]
    }
    published.set(document, { version, snapshot })
    void connection.sendDiagnostics({ uri, version, diagnostics })
  }

  /** Any document may import the one that has changed, which goes first. */
  function schedule(changed?: TextDocument): void {
    clearTimeout(timer)
    timer = setTimeout(() => {
      const open = documents.all()
      for (const document of new Set([...open.filter((each) => each === changed), ...open])) publish(document)
    }, DELAY)
  }

  /** A handler for a request about a place in a document. One that is not open has no answer. */
  const answering =
    <Answer>(answer: (snapshot: Snapshot, start: number, end: number) => Answer) =>
    ({
      textDocument,
      position,
      range,
    }: {
      textDocument: { uri: string }
      position?: Position
      range?: Range
    }) => {
      const document = documents.get(textDocument.uri)
      if (!document) return null
      const [start, end] = [range?.start ?? position, range?.end].map(
        (each) => each && document.offsetAt(each),
      )
      return answer(workspace.snapshotOf(document), start ?? 0, end ?? Infinity)
    }

  connection.onInitialize(({ capabilities }) => {
    if (capabilities?.workspace?.didChangeWatchedFiles?.dynamicRegistration)
      connection.onInitialized(() => {
        const watchers = [{ globPattern: "**/*.uvar" }]
        connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {})
      })
    return { capabilities: CAPABILITIES, serverInfo: { name: "uvar" } }
  })
  connection.onHover(answering(hoverAt))
  connection.onCompletion(answering(completionsAt))
  connection.onCodeAction(answering(actionsIn))
  connection.onDefinition(answering(definitionAt))
  connection.onDocumentSymbol(answering(symbolsOf))
  connection.languages.inlayHint.on(answering(hintsIn))
  connection.onDidChangeWatchedFiles(() => schedule())
  documents.onDidChangeContent(({ document }) => schedule(document))
  documents.onDidSave(() => schedule())
  documents.onDidClose(({ document: { uri } }) => {
    void connection.sendDiagnostics({ uri, diagnostics: [] })
    schedule()
  })
  documents.listen(connection)
  connection.listen()
}
