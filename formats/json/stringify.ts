/**
 * Writes JSON of any depth, with bigints as bare numbers and bytes as arrays. A function stands for what it
 * returns, which lets a tree be encoded one level at a time. Properties that are `undefined` are left out.
 */
export function stringify(root: unknown): string {
  let text = ""
  const open: { keys: string[] | undefined; values: readonly unknown[]; next: number }[] = []
  for (let value = root; ;) {
    while (typeof value === "function") value = value()
    if (value instanceof Uint8Array) {
      text += `[${value.join()}]`
    } else if (Array.isArray(value)) {
      text += "["
      open.push({ keys: undefined, values: value, next: 0 })
    } else if (typeof value === "object" && value !== null) {
      const entries = Object.entries(value).filter((entry) => entry[1] !== undefined)
      text += "{"
      open.push({ keys: entries.map((entry) => entry[0]), values: entries.map((entry) => entry[1]), next: 0 })
    } else if (typeof value === "number" && !Number.isFinite(value)) {
      // JSON has no such numbers, and `null` would lose which it was.
      text += `"${value}"`
    } else {
      text += typeof value === "bigint" ? value : JSON.stringify(value ?? null)
    }

    let top = open.at(-1)
    for (; top !== undefined && top.next === top.values.length; top = open.at(-1))
      text += open.pop()!.keys ? "}" : "]"
    if (top === undefined) return text
    if (top.next > 0) text += ","
    if (top.keys !== undefined) text += `${JSON.stringify(top.keys[top.next])}:`
    value = top.values[top.next++]
  }
}
