// What the library's files share. `calls.ts` gives the notation of a signature, and `table.ts` the variables' classes.

export type Members = readonly (readonly [receivers: string, signatures: string])[]

export const each = (types: string, signatures: (type: string) => string): string =>
  types.split(" ").map(signatures).join("\n")

/** The element of each array that is not generic. */
export const ARRAY_ITEMS: readonly string[] = ["Int", "Long", "Byte", "Char", "Double", "Boolean"]

export const EXCEPTIONS: readonly string[] = [
  "Exception",
  "RuntimeException",
  "IllegalArgumentException",
  "IllegalStateException",
  "NoSuchElementException",
  "NumberFormatException",
  "IndexOutOfBoundsException",
  "UnsupportedOperationException",
]
