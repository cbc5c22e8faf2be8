/** Bounds on what a grammar and a text may ask for. Each is far above real use. */
export const LIMITS = {
  /** Characters in a grammar. */
  file: 1_000_000,
  /** Characters in one of its lines, which bounds the patterns that read it. */
  line: 100_000,
  /** Symbols in all the productions of a grammar. */
  symbols: 20_000,
  /** Constructs that are open at one place in a text. A list that only goes on opens none. */
  nesting: 2500,
  /** Steps of parsing at one place in a text, which only ambiguity drives up. */
  steps: 500_000,
  /** Nested children that are typed only once the text after them has been read. */
  deferrals: 100,
  /** Nodes and links in the forest of one text. A status needs no forest. */
  forest: 3_000_000,
  /** Blanks in a row that a mask allows. A text that is only checked may have any number. */
  blanks: 256,
  /** Bytes of a name in a context. */
  name: 10_000,
  typeDepth: 500,
  typeSize: 100_000,
} as const

/** One of the {@link LIMITS} was passed. */
export class LimitError extends RangeError {}
