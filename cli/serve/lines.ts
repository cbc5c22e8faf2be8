/** The longest request, in bytes. */
export const LINE_LIMIT: number = 8 * 2 ** 20

/** The lines of a stream. One that is too long is `undefined`, and is never held in memory. */
export async function* linesOf(stream: AsyncIterable<Buffer>): AsyncGenerator<string | undefined> {
  let pieces: Buffer[] = []
  let length = 0
  const add = (piece: Buffer) => {
    length += piece.length
    if (length <= LINE_LIMIT) pieces.push(piece)
  }
  const take = () => {
    const line = length > LINE_LIMIT ? undefined : new TextDecoder().decode(Buffer.concat(pieces))
    ;[pieces, length] = [[], 0]
    return line
  }
  for await (const chunk of stream) {
    let start = 0
    for (let end; (end = chunk.indexOf("\n", start)) >= 0; start = end + 1) {
      add(chunk.subarray(start, end))
      yield take()
    }
    add(chunk.subarray(start))
  }
  if (length > 0) yield take()
}
