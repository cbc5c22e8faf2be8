/** A file's decoded value beside its bytes. */
import type { Decoded, Field } from "../protocol.ts"
import type { Context } from "./context.ts"
import { byId, counted, html, prose, put, span } from "./dom.ts"
import { FieldTree } from "./field-tree.ts"
import { HexView } from "./hex-view.ts"

/** Past this, the rows of bytes are taller than a browser lets an element be. */
const MAX_MIB = 4

const [picker, roots] = [byId<HTMLInputElement>("file"), byId<HTMLSelectElement>("root")]
const closer = byId("close")

function whereIs({ range }: Field): string {
  if (!range) return "no bytes of its own"
  const { from, to } = range
  return to - from === 1 ? `byte ${from}` : `${counted(to - from, "byte")} from ${from}`
}

/** The view of a file under the description in the editor. */
export class BytesView {
  private readonly context: Context
  private readonly tree: FieldTree
  private readonly hex: HexView
  private bytes: Uint8Array | undefined
  private selected: Field | undefined
  /** The user's own file, which stays when the example changes. */
  private own: File | undefined
  private sample: [name: string, bytes: Uint8Array | undefined] = ["", undefined]

  constructor(context: Context, chosen: (file: File) => void) {
    this.context = context
    this.hex = new HexView(byId("hex"), (offset) => this.tree.selectAt(offset))
    this.tree = new FieldTree(byId("fields"), {
      selected: (field, path) => {
        this.selected = field
        // The byte that was picked stays under the cursor.
        this.hex.light(field.range, document.activeElement !== byId("hex"))
        put(byId("field"), [
          span("name", path),
          " : ",
          span("type", field.type),
          " ",
          span("note", whereIs(field)),
        ])
      },
      hovered: (field) => this.selected && this.hex.light((field ?? this.selected).range),
    })
    byId("choose").addEventListener("click", () => picker.click())
    picker.addEventListener("change", () => {
      if (picker.files?.[0]) chosen(picker.files[0])
      // So that the same file can be chosen again once it has changed.
      picker.value = ""
    })
    closer.addEventListener("click", () => {
      this.own = undefined
      this.open(...this.sample)
      this.show()
      byId("choose").focus()
    })
    roots.addEventListener("change", () => this.show())
  }

  /** Takes a file that the user has given. */
  async read(file: File): Promise<void> {
    const isTooLarge = file.size > MAX_MIB * 2 ** 20
    this.own = file
    const buffer = isTooLarge ? undefined : await file.arrayBuffer().catch(() => undefined)
    if (this.own !== file) return
    this.open(file.name, buffer && new Uint8Array(buffer))
    if (buffer) return this.show()
    const fault = isTooLarge
      ? `is larger than ${MAX_MIB} MiB. \`uvar decode\` reads larger files`
      : "cannot be read"
    this.fail(`The file ${fault}.`)
  }

  /** Turns to another description, whose sample is shown unless the user has given a file. */
  reset(name: string, sample: Uint8Array | undefined): void {
    put(roots, [])
    this.sample = [name, sample]
    if (!this.own) this.open(name, sample)
  }

  private open(name: string, bytes: Uint8Array | undefined): void {
    this.context.searcher.drop("decode")
    closer.hidden = this.own === undefined
    this.bytes = bytes
    byId("decoded").hidden = bytes === undefined
    put(
      byId("file-name"),
      bytes ? [span("name", name), ` ${counted(bytes.length, "byte")}`] : ["or drop one here"],
    )
    this.hex.open(bytes ?? new Uint8Array())
    this.present({ fields: [], fillings: [], problems: [] })
  }

  /** Decodes the file under the present text. */
  show(): void {
    const [{ checked, searcher, drafts }, { bytes }] = [this.context, this]
    if (!checked) return
    const { source, report } = checked
    const wished = [roots.value, "main", source.name.replace(".uvar", "")]
    const root = wished.find((name) => report.roots.includes(name)) ?? report.roots.at(-1) ?? "main"
    put(
      roots,
      report.roots.map((name) => new Option(name, name, false, name === root)),
    )
    if (!bytes) return
    searcher.ask(
      "decode",
      { source, root, bytes, drafts },
      {
        view: byId("decoded"),
        show: (decoded) => this.present(decoded),
        fail: (message) => this.fail(message),
      },
    )
  }

  private fail(message: string): void {
    this.present({ fields: [], fillings: [], problems: [{ severity: "error", message }] })
  }

  private present({ fields, fillings, problems, fault }: Decoded): void {
    const code = (text: string) => html("code", {}, [text])
    put(byId("decode-notes"), [
      ...fillings.map(({ name, text, isGuess }) => {
        const reason = isGuess ? ", its first suggestion. Type into the hole to change that." : "."
        return html("p", { class: "note" }, [code(`?${name}`), " is read as ", code(text), reason])
      }),
      ...problems.map(({ severity, message }) => html("p", { class: severity }, prose(message))),
    ])
    this.selected = undefined
    put(byId("field"), [])
    byId("hex").classList.toggle("faulty", fault !== undefined)
    this.hex.light(fault === undefined ? undefined : { from: fault, to: fault + 1 }, true)
    this.tree.open(fields)
  }
}
