/** What the main thread and its workers say to each other. */
import type { ControlNames } from "../../src/mask/control-names.ts"
import type { TokenMask } from "../../src/mask/index.ts"
import type { Spellings } from "../../src/mask/token-trie.ts"

/** The failures that are no fault of the request. */
export type Code = "deadline" | "cancelled" | "crashed" | "limit" | "empty-mask"

export interface Failure {
  readonly ok: false
  readonly error: string
  readonly code?: Code | undefined
}

export const failure = (error: string, code?: Code): Failure => ({ ok: false, error, code })

export const SOURCE_KINDS = ["hole", "expression", "grammar", "place", "state", "regex"] as const
export type SourceKind = (typeof SOURCE_KINDS)[number]

/** All that it takes to make a matcher at its start. */
export interface Recipe {
  /** Recipes with the same id have the same recognizer. */
  readonly id: string
  readonly kind: SourceKind
  /** The source and the `MatcherOptions`, as JSON. */
  readonly source: string
  readonly options: string
  /** For a place, the texts that stand in for files of the project, by absolute path. */
  readonly files: ReadonlyMap<string, string>
}

/** What to do to a matcher, in this order. */
export interface Work {
  readonly rollback?: number
  /** Either all are accepted or none is. */
  readonly accept?: readonly number[] | undefined
  readonly validate?: readonly number[]
  readonly test?: readonly number[] | undefined
  readonly limit?: number | undefined
  readonly forced?: boolean
  readonly mask?: boolean
}

/** A job leaves the main thread's record alone, so it can be dropped or run twice. */
export interface Job {
  /** It is also the version of the matcher that results. */
  readonly id: number
  readonly recipeId: string
  /** The matcher to start from, and the key under which to keep the result. They differ for a fork. */
  readonly from: number
  readonly version: number
  readonly to: number
  /** Present if the worker may not have that matcher. */
  readonly build: { readonly recipe: Recipe; readonly tokens: readonly number[] } | undefined
  readonly work: Work
}

export interface Done {
  readonly ok: true
  readonly exact: boolean
  readonly accepted: boolean
  readonly canFinish: boolean
  readonly ended: boolean
  /** What the constrained text has gained, or all of it after a rollback. Each character is a byte. */
  readonly text: string
  /** The text of the file in which a place was opened. */
  readonly fileText?: string
  readonly count?: number
  readonly allowed?: readonly boolean[]
  readonly forced?: { readonly tokens: readonly number[]; readonly text: string }
  readonly mask?: TokenMask
}

export type Result = Done | Failure

export interface VocabularyParts {
  readonly spellings: Spellings
  readonly eos: readonly number[]
  readonly size: number
  readonly controls: ControlNames
}

/** A worker's first message is its `VocabularyParts`, and these follow. */
export type Order =
  | { readonly run: readonly Job[] }
  | { readonly revoke: readonly number[] }
  | { readonly forget: number; readonly recipeId: string }

/** A worker's first message says whether it could start. A job has no result if it needs a `build`. */
export type Report = { readonly started: true | Failure } | { readonly id: number; readonly result?: Result }

/** The flags that a worker needs. */
export interface WorkerFlags {
  readonly extension?: readonly string[] | undefined
  readonly frontEnd?: string | undefined
  readonly project?: string | undefined
}

export interface WorkerData extends WorkerFlags {
  /** Whether to open the project at once, and so find out if that can be done. */
  readonly opensProject: boolean
  /** Shared memory, since a busy worker sends no messages. */
  readonly status: BigInt64Array
}

/** In `status`: the id of the job that runs, or 0, and whether a matcher is being rebuilt for it. */
export const RUNNING = 0
export const REBUILDING = 1

/** The version of a matcher that no worker has made yet. */
export const UNMADE = 0
