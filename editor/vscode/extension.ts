import { existsSync } from "node:fs"
import { join } from "node:path"
import { type ExtensionContext, window, workspace } from "vscode"
import { LanguageClient, TransportKind } from "vscode-languageclient/node"

let client: LanguageClient | undefined

/** A workspace's extensions and front ends import its own `uvar`, so that one serves if it is there. */
async function start(context: ExtensionContext): Promise<void> {
  await client?.stop().catch(() => {})
  const settings = workspace.getConfiguration("uvar")
  const [given, files] = [settings.get<string[]>("arguments", []), settings.get<string>("files", "")]
  const cwd = workspace.workspaceFolders?.[0]?.uri.fsPath
  const own = cwd !== undefined && workspace.isTrusted && join(cwd, "node_modules/uvar/dist/cli/main.js")
  const isInstalled = own && existsSync(join(own, "../commands/lsp.js"))
  if (!isInstalled && given.length > 0)
    void window.showWarningMessage("The setting uvar.arguments needs uvar to be installed in the workspace.")
  const server = isInstalled
    ? { module: own, args: ["lsp", ...given], options: { cwd } }
    : { module: context.asAbsolutePath("dist/server.mjs") }
  const documentSelector = [isInstalled && files ? { pattern: files } : { language: "uvar" }]
  client = new LanguageClient("uvar", { ...server, transport: TransportKind.stdio }, { documentSelector })
  await client.start()
}

export function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    workspace.onDidGrantWorkspaceTrust(() => start(context)),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("uvar") && start(context)),
  )
  return start(context)
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop()
}
