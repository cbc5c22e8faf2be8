/** A file's bytes. Only the rows in sight are in the page. */
import type { Range } from "../protocol.ts"
import { html, put, span } from "./dom.ts"

/** As in the style sheet. */
const ROW_HEIGHT = 20

/** From this width on, a row has 16 bytes and not 8. */
const WIDE = 540

const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, "0")

/** Bytes in hexadecimal and as text, of which a range is lit. A click or an arrow key picks one. */
export class HexView {
  private readonly element: HTMLElement
  private readonly sheet = html("div", { "aria-hidden": "true" })
  private bytes: Uint8Array = new Uint8Array()
  private lit: Range | undefined
  private cursor = 0

  constructor(element: HTMLElement, pick: (offset: number) => void) {
    this.element = element
    element.append(this.sheet)
    const moveTo = (offset: number) => {
      this.cursor = Math.max(0, Math.min(offset, this.bytes.length - 1))
      pick(this.cursor)
      this.scrollTo(this.cursor)
    }
    element.addEventListener("scroll", () => this.draw())
    new ResizeObserver(() => this.draw()).observe(element)
    element.addEventListener("click", ({ target }) => {
      const { offset } = (target as HTMLElement).dataset
      if (offset !== undefined) moveTo(Number(offset))
    })
    element.addEventListener("keydown", (event) => {
      const { columns } = this
      const steps = {
        ArrowLeft: -1,
        ArrowRight: 1,
        ArrowUp: -columns,
        ArrowDown: columns,
        Home: -Infinity,
        End: Infinity,
      }
      const step = (steps as Record<string, number>)[event.key]
      if (step === undefined) return
      event.preventDefault()
      moveTo(this.cursor + step)
    })
  }

  private get columns(): number {
    return this.element.clientWidth >= WIDE ? 16 : 8
  }

  /** Shows another file. */
  open(bytes: Uint8Array): void {
    this.bytes = bytes
    this.cursor = this.element.scrollTop = 0
    this.light(undefined)
  }

  /** Lights a range, or none. With `reveal`, the cursor goes to its start. */
  light(range: Range | undefined, reveal = false): void {
    this.lit = range
    this.draw()
    if (range && reveal) this.scrollTo((this.cursor = range.from))
  }

  private scrollTo(offset: number): void {
    const { element } = this
    const top = Math.floor(offset / this.columns) * ROW_HEIGHT
    if (top < element.scrollTop || top + 2 * ROW_HEIGHT > element.scrollTop + element.clientHeight)
      element.scrollTop = top - 2 * ROW_HEIGHT
    this.draw()
  }

  private row(start: number): HTMLElement {
    const { from = 0, to = 0 } = this.lit ?? {}
    const cells = (name: string, spell: (byte: number) => string) => {
      const row = Array.from({ length: this.columns }, (_, at) => {
        const [offset, byte] = [start + at, this.bytes[start + at]]
        if (byte === undefined) return html("span")
        const marks = [
          from <= offset && offset < to && "lit",
          offset === this.cursor && "cursor",
          !byte && "zero",
        ]
        return html("span", { class: marks.filter(Boolean).join(" "), "data-offset": offset }, [spell(byte)])
      })
      return html("span", { class: name }, row)
    }
    return html("div", {}, [
      span("note", hex(start, 6)),
      cells("digits", (byte) => hex(byte, 2)),
      cells("letters", (byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "·")),
    ])
  }

  private draw(): void {
    const { element, sheet, columns } = this
    const total = Math.ceil(this.bytes.length / columns)
    sheet.style.height = `${total * ROW_HEIGHT}px`
    const first = Math.min(total, Math.floor(element.scrollTop / ROW_HEIGHT))
    const length = Math.min(total - first, Math.ceil(element.clientHeight / ROW_HEIGHT) + 1)
    sheet.style.paddingTop = `${first * ROW_HEIGHT}px`
    put(
      sheet,
      Array.from({ length }, (_, at) => this.row((first + at) * columns)),
    )
  }
}
