import { take } from "./bytes.ts"
import { fail } from "./failure.ts"
import { type Input, spend } from "./input.ts"

/** A canonical Huffman code: for each length, its symbols in the order of their codes. */
export type HuffmanCode = readonly (readonly number[])[]

/** The code in which symbol `symbols[i]`, or else `i`, has `lengths[i]` bits. With none it has no code. */
export function huffmanCode(
  input: Input,
  lengths: ArrayLike<number>,
  symbols?: ArrayLike<number>,
): HuffmanCode {
  if (symbols !== undefined && symbols.length < lengths.length) fail(input, "a symbol for each code length")
  spend(input, lengths.length)
  const code: number[][] = [[]]
  let room = 1
  for (let index = 0; index < lengths.length; index++) {
    const length = lengths[index]!
    if (length === 0) continue
    if (length > 32) fail(input, `a code length of at most 32, not ${length}`)
    while (code.length <= length) code.push([])
    code[length]!.push(symbols === undefined ? index : symbols[index]!)
    room -= 2 ** -length
  }
  if (room < 0) fail(input, "code lengths that leave a code for each symbol")
  if (symbols !== undefined) for (const group of code) group.sort((a, b) => a - b)
  return code
}

/** Reads a code, highest bit first, and gives its symbol. */
export function readSymbol(input: Input, code: HuffmanCode): number {
  const start = input.at
  // How far the bits so far lie past the first code of their length.
  let rank = 0
  for (let length = 1; length < code.length; length++) {
    const bit = input.data.getUint8(take(input, 1))
    if (bit > 1) break
    const symbols = code[length]!
    rank = rank * 2 + bit
    if (rank < symbols.length) return symbols[rank]!
    rank -= symbols.length
  }
  return fail(input, "a Huffman code", start)
}
