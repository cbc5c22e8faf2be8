/** Text that is yet to be broken into lines. `width` is its length on one line. */
export type Doc =
  | string
  | { readonly kind: "row"; readonly parts: readonly Doc[]; readonly width: number }
  | {
      readonly kind: "list"
      readonly brackets: Brackets
      readonly items: readonly Doc[]
      readonly width: number
    }

/** What stands before and after a list's items when they are on one line. */
export type Brackets = readonly [open: string, close: string]

const LINE_WIDTH = 100

/** Deeper lines are indented no further, so that the text stays linear in the tree. */
const MAX_INDENT = 60

const widthOf = (doc: Doc): number => (typeof doc === "string" ? doc.length : doc.width)
const totalWidth = (docs: readonly Doc[]): number => docs.reduce((sum, doc) => sum + widthOf(doc), 0)

/** Parts that follow one another. */
export const row = (...parts: Doc[]): Doc => ({ kind: "row", parts, width: totalWidth(parts) })

/** Items with commas between them: on one line if they fit, else one to a line. */
export function list(brackets: Brackets, items: readonly Doc[]): Doc {
  if (items.length === 0) return brackets[0].trim() + brackets[1].trim()
  return {
    kind: "list",
    brackets,
    items,
    width: totalWidth(brackets) + totalWidth(items) + 2 * (items.length - 1),
  }
}

/** How much of a text stands before the first place where it can break into a block, if it ends in one. */
function headWidth(doc: Doc, depth = 0): number {
  if (typeof doc === "string" || depth > 8) return Infinity
  const [parts, extra] = doc.kind === "row" ? [doc.parts, 0] : [doc.items, 2 * doc.items.length - 1]
  if (doc.kind === "list" && doc.brackets[0] !== "(") return 1
  return extra + totalWidth(parts.slice(0, -1)) + headWidth(parts.at(-1)!, depth + 1)
}

/** Breaks a text into lines. A call whose last argument is a block stays on the line where that opens. */
export function layOut(root: Doc): string {
  let text = ""
  let lineStart = 0
  /** A number stands for a new line with that indentation. */
  const pending: [Doc | number, number][] = [[root, 0]]
  while (pending.length > 0) {
    const [doc, indent] = pending.pop()!
    if (typeof doc === "string") {
      text += doc
    } else if (typeof doc === "number") {
      lineStart = text.length + 1
      text += `\n${" ".repeat(Math.min(doc, MAX_INDENT))}`
    } else if (doc.kind === "row") {
      for (const part of doc.parts.toReversed()) pending.push([part, indent])
    } else {
      const room = LINE_WIDTH - (text.length - lineStart)
      const [open, close] = doc.brackets
      const inline = doc.width < room || (open === "(" && headWidth(doc) < room)
      text += inline ? open : open.trim()
      if (inline) pending.push([close, indent])
      else pending.push([close.replace(/^[ ,]/, ""), indent], [indent, indent])
      for (let at = doc.items.length - 1; at >= 0; at--) {
        const item = doc.items[at]!
        if (inline) pending.push([item, indent], [at > 0 ? ", " : "", indent])
        else pending.push([",", indent], [item, indent + 2], [indent + 2, indent])
      }
    }
  }
  return text
}
