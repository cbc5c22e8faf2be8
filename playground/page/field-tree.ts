/** A decoded value as a tree, with the keys of the ARIA tree pattern. */
import type { Field } from "../protocol.ts"
import { html, put, span } from "./dom.ts"

/** About how many rows are open at first. */
const FIRST_ROWS = 40

/** Who is told of the selected field, and of the one under the pointer. */
export interface TreeEvents {
  selected(field: Field, path: string): void
  hovered(field: Field | undefined): void
}

/** Fields go by their positions in the list. Only those in open branches are in the page. */
export class FieldTree {
  private readonly element: HTMLElement
  private readonly events: TreeEvents
  private readonly opened = new Set<number>()
  private readonly rows = new Map<number, HTMLElement>()
  private fields: readonly Field[] = []
  private current = 0

  constructor(element: HTMLElement, events: TreeEvents) {
    this.element = element
    this.events = events
    const indexOf = ({ target }: Event) =>
      Number((target as Element).closest<HTMLElement>("[data-field]")?.dataset.field)
    element.addEventListener("pointerover", (event) => events.hovered(this.fields[indexOf(event)]))
    element.addEventListener("pointerleave", () => events.hovered(undefined))
    element.addEventListener("click", (event) => {
      const index = indexOf(event)
      if (!this.fields[index]) return
      const isOnArrow = (event.target as Element).classList.contains("arrow")
      if (isOnArrow || index === this.current || !this.opened.has(index)) this.toggle(index)
      this.select(index)
    })
    element.addEventListener("keydown", (event) => this.fields.length > 0 && this.press(event))
  }

  /** Shows another value, with its upper levels open. */
  open(fields: readonly Field[]): void {
    this.fields = fields
    this.opened.clear()
    let rows = 0
    for (const [index, { parent, children }] of fields.entries()) {
      if (parent !== undefined && (!this.opened.has(parent) || rows + children.length > FIRST_ROWS)) continue
      this.opened.add(index)
      rows += children.length
    }
    this.draw()
    if (fields.length > 0) this.select(fields[0]!.children.find((child) => fields[child]!.range) ?? 0)
  }

  /** Selects the smallest field that holds a byte, and of several the deepest. */
  selectAt(offset: number): void {
    let [best, least] = [-1, Infinity]
    for (const [index, { range }] of this.fields.entries()) {
      if (!range || offset < range.from || offset >= range.to || range.to - range.from > least) continue
      best = index
      least = range.to - range.from
    }
    if (best < 0) return
    for (const index of this.lineage(best).slice(0, -1)) this.opened.add(index)
    if (!this.rows.has(best)) this.draw()
    this.select(best)
  }

  /** The fields from the whole down to one. */
  private lineage(index: number): number[] {
    const line = []
    for (let at: number | undefined = index; at !== undefined; at = this.fields[at]!.parent) line.push(at)
    return line.reverse()
  }

  private press(event: KeyboardEvent): void {
    const [{ current }, order] = [this, [...this.rows.keys()]]
    const { parent, children } = this.fields[current]!
    const isOpen = children.length > 0 && this.opened.has(current)
    const moves: Record<string, () => number | undefined> = {
      ArrowDown: () => order[order.indexOf(current) + 1],
      ArrowUp: () => order[order.indexOf(current) - 1],
      ArrowRight: () => (isOpen ? children[0] : this.toggle(current)),
      ArrowLeft: () => (isOpen ? this.toggle(current) : parent),
      Enter: () => this.toggle(current),
      Home: () => 0,
      End: () => order.at(-1),
    }
    if (!Object.hasOwn(moves, event.key)) return
    event.preventDefault()
    this.select(moves[event.key]!() ?? current)
  }

  private toggle(index: number): number {
    if (!this.opened.delete(index)) this.opened.add(index)
    this.draw()
    return index
  }

  private select(index: number): void {
    const { element } = this
    const row = this.rows.get(index)!
    this.rows.get(this.current)?.setAttribute("aria-selected", "false")
    this.current = index
    row.setAttribute("aria-selected", "true")
    element.setAttribute("aria-activedescendant", row.id)
    // `scrollIntoView` would move the whole page too.
    const least = row.offsetTop + row.offsetHeight - element.clientHeight
    element.scrollTop = Math.min(row.offsetTop, Math.max(least, element.scrollTop))
    const path = this.lineage(index).map((at) => this.fields[at]!.label)
    this.events.selected(this.fields[index]!, path.join(".").replaceAll(".[", "["))
  }

  private draw(): void {
    this.rows.clear()
    this.element.removeAttribute("aria-activedescendant")
    const stack = this.fields.length > 0 ? [{ index: 0, level: 1 }] : []
    for (let top = stack.pop(); top; top = stack.pop()) {
      const { index, level } = top
      const { label, value, children, range } = this.fields[index]!
      const isOpen = this.opened.has(index)
      const attributes = {
        id: `field-${index}`,
        role: "treeitem",
        class: range ? undefined : "computed",
        "data-field": index,
        "aria-level": level,
        "aria-expanded": children.length > 0 ? String(isOpen) : undefined,
      }
      // An open record's fields say all that its preview would.
      const shown = isOpen && children.length > 0 ? value.replace(/ ?[{[].*/s, "") : value
      const arrow = html("span", { class: "arrow", "aria-hidden": "true" })
      const row = html("div", attributes, [arrow, span("name", label), " ", span("value", shown)])
      row.style.setProperty("--level", String(Math.min(level, 16)))
      this.rows.set(index, row)
      if (isOpen) for (const child of children.toReversed()) stack.push({ index: child, level: level + 1 })
    }
    put(this.element, [...this.rows.values()])
  }
}
