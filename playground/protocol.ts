/** What the page asks of a worker, and what it is told. A job carries all that it needs, so any worker can take it. */
import type { Language } from "../src/targets/types/language.ts"

/** The text in the editor. In a programming language it is a list of bindings and goals. */
export interface Text {
  readonly language: "uvar" | "query" | Language
  readonly name: string
  readonly text: string
}

/** A stretch of the text or of a file, `to` excluded. */
export interface Range {
  readonly from: number
  readonly to: number
}

/** A place for people, with its range unless it is in an imported file. */
export interface Place {
  readonly label: string
  readonly range?: Range | undefined
}

/** A name, with its type as text. */
export interface Named {
  readonly name: string
  readonly type: string
  readonly range?: Range | undefined
}

/** An error or a warning. Its notes are its labels and its help. */
export interface Problem {
  readonly severity: "error" | "warning"
  readonly message: string
  readonly place: Place
  readonly notes: readonly string[]
}

/** What checking a text shows. */
export interface Report {
  readonly problems: readonly Problem[]
  readonly definitions: readonly Named[]
  /** Fields and variables, whose types the editor shows beside them. */
  readonly fields: readonly Named[]
  readonly holes: readonly Named[]
  /** The definitions from which a file can be decoded. */
  readonly roots: readonly string[]
}

/** A node of the typed tree. Its number is its UVar. */
export interface NodeSummary {
  readonly id: number
  readonly tag: string
  readonly type: string
  readonly snippet: string
  readonly place: Place
}

/** A node, its neighbours, and the constraints that typed it, each with the node whose rule stated it. */
export interface NodeReport extends NodeSummary {
  readonly sort: string
  readonly parent: NodeSummary | undefined
  readonly children: readonly NodeSummary[]
  readonly constraints: readonly {
    readonly statement: string
    readonly rule: string
    readonly snippet: string
    readonly place: Place
  }[]
}

/** A point of a drawing. */
export interface Point {
  readonly x: number
  readonly y: number
}

/** Lines of text in a box, whose middle is the point. */
export interface Box extends Point {
  readonly width: number
  readonly height: number
  readonly lines: readonly string[]
}

/** An inhabitation graph, laid out. */
export interface Drawing {
  readonly width: number
  readonly height: number
  readonly lineHeight: number
  readonly nodes: readonly (Box & { readonly isGoal: boolean })[]
  readonly links: readonly (Box & { readonly points: readonly Point[]; readonly description: string })[]
}

/** A token. End-of-sequence has no text. */
export interface Token {
  readonly id: number
  readonly text: string | undefined
}

/** How a text stands in a hole, and some of the tokens on each side of its mask. */
export interface Mask {
  readonly status: "valid" | "partial" | "invalid"
  /** How many of the text's code units can begin a well-typed text. */
  readonly accepted: number
  readonly completion: string | undefined
  readonly exact: boolean
  readonly count: number
  readonly size: number
  readonly milliseconds: number
  readonly allowed: readonly Token[]
  readonly refused: readonly Token[]
}

/** A part of a decoded value. `parent` and `children` are positions in the list of them, whose first is the whole. */
export interface Field {
  readonly label: string
  readonly value: string
  readonly type: string
  readonly parent: number | undefined
  readonly children: number[]
  range: Range | undefined
}

/** What came of decoding a file. There are no fields if it failed. */
export interface Decoded {
  readonly fields: readonly Field[]
  /** What was read in place of each hole. It is a guess if nothing valid was typed there. */
  readonly fillings: readonly { readonly name: string; readonly text: string; readonly isGuess: boolean }[]
  readonly problems: readonly Pick<Problem, "severity" | "message">[]
  /** The offset at which the bytes depart from the format. */
  readonly fault?: number | undefined
}

/** A hole, by its position in the report. */
export interface AtHole {
  readonly source: Text
  readonly hole: number
}

/** Each kind of job, as a function from its request to its answer. */
export interface Jobs {
  check(request: { source: Text }): Report
  node(request: { source: Text; at: { offset: number } | { id: number } }): NodeReport | undefined
  scope(request: AtHole): readonly Named[]
  graph(request: AtHole): { drawing: Drawing; suggestions: readonly string[] }
  mask(request: AtHole & { text: string; filter: string }): Mask
  /** Gives the whole text, with the hole filled. */
  fill(request: AtHole & { text: string }): string
  decode(request: { source: Text; root: string; bytes: Uint8Array; drafts: Map<string, string> }): Decoded
}

/** The first message to a worker. It answers once it is ready. */
export interface Setup {
  /** The files that a description may import. */
  readonly files: Readonly<Record<string, string>>
  /** In base 64, gzipped: each token's length in 16 bits, low byte first, and then its bytes. */
  readonly vocabulary?: { readonly packed: string; readonly eos: readonly number[] }
}

/** A message to a worker. */
export type Request = { readonly setup: Setup } | { readonly kind: keyof Jobs; readonly request: unknown }

/** A message from a worker. */
export type Reply<Answer = unknown> = { readonly answer: Answer } | { readonly failure: string }

/** The bytes that a text in base 64 stands for. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text)
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at))
}
