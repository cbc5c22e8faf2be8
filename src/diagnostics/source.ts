/** A text, and the name that messages give it. */
export interface Source {
  readonly name: string
  readonly text: string
}

/** A stretch of a source, in UTF-16 code units, `end` excluded. */
export interface Span {
  readonly source: Source
  readonly start: number
  readonly end: number
}

/** A place as an editor shows it: both count from 1, and a column is a code point. */
export interface Position {
  readonly line: number
  readonly column: number
}

const lineStartsBySource = new WeakMap<Source, readonly number[]>()

function lineStarts(source: Source): readonly number[] {
  let starts = lineStartsBySource.get(source)
  if (starts === undefined) {
    starts = [0, ...Array.from(source.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)]
    lineStartsBySource.set(source, starts)
  }
  return starts
}

/** The span of a line without its terminator, if the source has that line. */
export function lineSpan(source: Source, line: number): Span | undefined {
  const starts = lineStarts(source)
  const start = starts[line - 1]
  if (start === undefined) return undefined
  let end = starts[line] ?? source.text.length
  while (end > start && "\r\n".includes(source.text[end - 1]!)) end--
  return { source, start, end }
}

const unitsAt = (text: string, offset: number): number => (text.codePointAt(offset)! > 0xffff ? 2 : 1)

/** The line and column at which a span starts. */
export function positionOf({ source, start }: Span): Position {
  const starts = lineStarts(source)
  let low = 0
  let high = starts.length
  while (high - low > 1) {
    const middle = (low + high) >>> 1
    if (starts[middle]! <= start) low = middle
    else high = middle
  }
  const before = source.text.slice(starts[low], start)
  const pairs = before.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0
  return { line: low + 1, column: before.length - pairs + 1 }
}

/** The offset of a position, if the source has a character there. */
export function offsetOf(source: Source, { line, column }: Position): number | undefined {
  const span = lineSpan(source, line)
  if (span === undefined || column < 1) return undefined
  let offset = span.start
  for (let at = 1; at < column && offset < span.end; at++) offset += unitsAt(source.text, offset)
  return offset < span.end ? offset : undefined
}

/** The start of a span's text, on one short line. */
export function snippetOf(span: Span | undefined): string {
  const text =
    span?.source.text.slice(span.start, Math.min(span.end, span.start + 200)).replace(/\s+/g, " ") ?? ""
  return text.length > 40 ? `${text.slice(0, 39)}…` : text
}
