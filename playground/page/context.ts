/** What the views share. */
import type { Report, Text } from "../protocol.ts"
import type { Client } from "./client.ts"
import type { Editor } from "./editor.ts"

/** The editor and the workers. Searches and decoding have a worker of their own, so they never hold up checking. */
export interface Context {
  readonly editor: Editor
  readonly checker: Client
  readonly searcher: Client
  /** The text in the editor with its report, unless it is still being checked. */
  checked: { readonly source: Text; readonly report: Report } | undefined
  /** What has been typed into each hole, by its name. */
  drafts: Map<string, string>
}
