import { Console } from "node:console"
import { serve } from "../../editor/server.ts"
import { check } from "../../formats/check.ts"
import type { ExtensionOptions } from "../extensions.ts"

/** `uvar lsp`: a language server. The protocol's `exit` sets the exit code. */
export async function run({ defined, added }: ExtensionOptions): Promise<number> {
  // What a user's rule logs must not get into the protocol.
  globalThis.console = new Console(process.stderr)
  serve(
    (text, options) =>
      defined?.check(text, options) ?? check(text, { ...options, language: added?.language }),
  )
  return 0
}
