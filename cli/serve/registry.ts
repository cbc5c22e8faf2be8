/** The open matchers, as the main thread keeps them: enough to rebuild each, and to give its text. */
import { createHash } from "node:crypto"
import { resolve } from "node:path"
import { InputError } from "../errors.ts"
import { type Done, type Failure, failure, type Recipe, type SourceKind, UNMADE } from "./jobs.ts"
import type { Resident, Task } from "./pool.ts"

/** The most matchers that may be open at once. */
export const MATCHER_LIMIT = 4096
/** The most characters in their sources and options. Equal ones count once. */
export const SOURCE_LIMIT: number = 64 * 2 ** 20

export interface Entry extends Resident {
  recipe: Recipe
  readonly tokens: number[]
  /** The constrained text, with a character for each byte. */
  text: string
  /** The last reply to `mask`, until the matcher moves. Asking again then needs no worker. */
  mask?: string | undefined
}

export interface EntryTask extends Task {
  readonly from: Entry
  readonly to: Entry
}

const textsOf = ({ source, options, files }: Recipe): string[] => [source, options, ...files.values()]

export class Registry {
  private readonly entries = new Map<number, Entry>()
  private readonly texts = new Map<string, { readonly text: string; users: number }>()
  private characters = 0
  /** The last unsaved text of each file, which other files' places see too. */
  private readonly unsaved = new Map<string, string>()
  private keys = 0
  private handles = 0

  find(handle: number): Entry | undefined {
    return this.entries.get(handle)
  }

  get(handle: number): Entry {
    const entry = this.find(handle)
    if (!entry) throw new InputError(notOpen(handle).error)
    return entry
  }

  /** A matcher that is not open until it is added. */
  draft(kind: SourceKind, given: unknown, options: object): Entry {
    const key = ++this.keys
    const source = JSON.stringify(given)
    // A file may have changed since its place was opened.
    const id = kind === "place" ? `${key}` : createHash("sha256").update(kind).update(source).digest("base64")
    const files = new Map(kind === "place" ? this.unsaved : [])
    const { file } = given as { readonly file?: unknown }
    if (typeof file === "string") files.delete(resolve(file))
    const recipe = { id, kind, source, options: JSON.stringify(options), files }
    return { key, recipe, tokens: [], text: "", version: UNMADE, home: undefined }
  }

  copy(entry: Entry): Entry {
    return { ...entry, key: ++this.keys, tokens: [...entry.tokens] }
  }

  /** Why a matcher of this recipe cannot be added, if it cannot. */
  refusal(recipe: Recipe): Failure | undefined {
    if (this.entries.size >= MATCHER_LIMIT)
      return failure(`at most ${MATCHER_LIMIT} matchers may be open: close one`, "limit")
    const added = textsOf(recipe).reduce((sum, text) => sum + (this.texts.has(text) ? 0 : text.length), 0)
    return this.characters + added > SOURCE_LIMIT
      ? failure(
          `the sources of open matchers may have at most ${SOURCE_LIMIT} characters: close one`,
          "limit",
        )
      : undefined
  }

  /** Gives the matcher's handle. `fileText` is the text in which a place was opened, and will be rebuilt. */
  add(entry: Entry, fileText: string | undefined): number | Failure {
    let { recipe } = entry
    const place =
      fileText === undefined ? undefined : (JSON.parse(recipe.source) as { file: string; text?: string })
    if (place) {
      const files = new Map(recipe.files).set(resolve(place.file), fileText!)
      recipe = { ...recipe, source: JSON.stringify({ ...place, text: undefined }), files }
    }
    const refusal = this.refusal(recipe)
    if (refusal) return refusal
    const files = new Map([...recipe.files].map(([file, text]) => [file, this.hold(text)]))
    entry.recipe = { ...recipe, source: this.hold(recipe.source), options: this.hold(recipe.options), files }
    if (place?.text !== undefined) this.unsaved.set(resolve(place.file), place.text)
    else if (place) this.unsaved.delete(resolve(place.file))
    this.entries.set(++this.handles, entry)
    return this.handles
  }

  remove(handle: number): Entry {
    const entry = this.get(handle)
    this.entries.delete(handle)
    for (const text of textsOf(entry.recipe)) {
      if (--this.texts.get(text)!.users > 0) continue
      this.texts.delete(text)
      this.characters -= text.length
    }
    return entry
  }

  /** The one copy that is kept of a text. */
  private hold(text: string): string {
    let held = this.texts.get(text)
    if (!held) {
      this.texts.set(text, (held = { text, users: 0 }))
      this.characters += text.length
    }
    held.users++
    return held.text
  }
}

export const notOpen = (handle: number): Failure => failure(`no matcher ${handle} is open`)

export const textOf = ({ text }: Entry): string => Buffer.from(text, "latin1").toString("utf8")

/** Records what a worker has done. Until then, nothing has changed. */
export function commit({ to, work }: EntryTask, done: Done, version: number): void {
  to.version = version
  if (work.rollback || work.accept) to.mask = undefined
  to.text = work.rollback === undefined ? to.text + done.text : done.text
  to.tokens.length -= work.rollback ?? 0
  if (done.accepted) for (const token of work.accept ?? []) to.tokens.push(token)
}
