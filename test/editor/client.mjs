// A client of `uvar lsp`, on the protocol's own library.
import { spawn } from "node:child_process"
import { fileURLToPath } from "node:url"
import { createProtocolConnection } from "vscode-languageserver-protocol/node"
import { TextDocument } from "vscode-languageserver-textdocument"

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url))

export async function connect(args = [], command = [MAIN, "lsp", "--stdio"]) {
  const child = spawn(process.execPath, [...command, ...args], { stdio: ["pipe", "pipe", "ignore"] })
  const exited = new Promise((resolve) => child.on("exit", resolve))
  const connection = createProtocolConnection(child.stdout, child.stdin)
  const waiting = new Map()
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) =>
    waiting.get(uri)?.(diagnostics),
  )
  connection.listen()
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} })
  await connection.sendNotification("initialized", {})

  /** Opens a text, in which `▮` may mark the cursor. */
  function open(uri, marked) {
    const text = marked.replace("▮", "")
    const document = TextDocument.create(uri, "uvar", 1, text)
    const position = document.positionAt(marked.indexOf("▮"))
    const textDocument = { uri }
    const nextDiagnostics = () => new Promise((resolve) => waiting.set(uri, resolve))
    const diagnostics = nextDiagnostics()
    void connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "uvar", version: 1, text },
    })
    return {
      document,
      diagnostics,
      nextDiagnostics,
      ask: (method, more) =>
        connection.sendRequest(`textDocument/${method}`, { textDocument, position, ...more }),
      close: () => connection.sendNotification("textDocument/didClose", { textDocument }),
      replace(old, text) {
        const at = document.getText().indexOf(old)
        const contentChanges = [
          { range: { start: document.positionAt(at), end: document.positionAt(at + old.length) }, text },
        ]
        TextDocument.update(document, contentChanges, document.version + 1)
        const next = nextDiagnostics()
        void connection.sendNotification("textDocument/didChange", {
          textDocument: { uri, version: document.version },
          contentChanges,
        })
        return next
      },
    }
  }

  async function stop() {
    await connection.sendRequest("shutdown")
    await connection.sendNotification("exit")
    return exited
  }
  return { child, connection, exited, open, stop }
}
