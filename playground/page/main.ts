/** The page: it joins the menu, the editor and the views. */
import { fromBase64, type Range, type Setup } from "../protocol.ts"
import { BytesView } from "./bytes-view.ts"
import { Client } from "./client.ts"
import type { Context } from "./context.ts"
import { byId, html, put, roving } from "./dom.ts"
import { Editor } from "./editor.ts"
import { DRAFTS, examplesOf } from "./examples.ts"
import { HoleView } from "./hole-view.ts"
import { showNode } from "./node-view.ts"
import { showNoSummary, showSummary } from "./summary-view.ts"

/** What build.mjs puts in the page. */
interface Cargo extends Required<Setup> {
  readonly worker: string
  /** A file in base 64 for some of the descriptions, by the description's name. */
  readonly samples: Readonly<Record<string, string>>
}

const { worker, files, vocabulary, samples }: Cargo = JSON.parse(byId("cargo").textContent)
// A page from file:// may not start a worker from a file.
const url = URL.createObjectURL(new Blob([worker], { type: "text/javascript" }))
const context: Context = {
  editor: new Editor(byId("editor"), { edited: check, moved: followCursor }),
  checker: new Client(url, { files }),
  searcher: new Client(url, { files, vocabulary }),
  checked: undefined,
  drafts: new Map(),
}
const { editor, checker, searcher } = context
const [holeView, bytesView] = [new HoleView(context), new BytesView(context, takeFile)]

const VIEWS = {
  hole: () => holeView.show(),
  node: () => showNode(context),
  bytes() {
    editor.point(undefined)
    bytesView.show()
  },
}
type Tab = keyof typeof VIEWS

const tabs = Object.keys(VIEWS) as Tab[]
const tabButton = (name: Tab) => byId<HTMLButtonElement>(`${name}-tab`)
const menu = byId<HTMLSelectElement>("example")
/** Each example as it was left. */
const examples = examplesOf(files).map((each) => ({
  ...each,
  drafts: new Map(Object.entries(DRAFTS[each.name] ?? {})),
}))
let example = examples[0]!
let tab: Tab = "hole"

function turnTo(next: Tab): void {
  tab = next
  for (const name of tabs) {
    byId(name).hidden = name !== tab
    tabButton(name).ariaSelected = String(name === tab)
    tabButton(name).tabIndex = name === tab ? 0 : -1
  }
}

function openTab(next: Tab): void {
  turnTo(next)
  VIEWS[tab]()
}

/** Shows the hole or the node at the cursor. A decoded file stays in sight while its description is edited. */
function followCursor(): void {
  if (!context.checked || tab === "bytes") return
  const { cursor } = editor
  const hole = context.checked.report.holes.findIndex(
    ({ range }) => range && range.from <= cursor && cursor <= range.to,
  )
  if (hole >= 0) {
    turnTo("hole")
    holeView.show(hole)
  } else if (!tabButton("node").disabled) openTab("node")
}

function visit(range: Range): void {
  editor.point(range, true)
  editor.focus()
}

function check(): void {
  example.text = editor.text
  const source = { language: example.language, name: example.name, text: example.text }
  context.checked = undefined
  for (const client of [checker, searcher]) client.drop()
  checker.ask(
    "check",
    { source },
    {
      view: byId("summary"),
      show(report) {
        context.checked = { source, report }
        editor.annotate(report)
        showSummary(report, visit)
        byId("inspector").inert = false
        VIEWS[tab]()
      },
      fail(message) {
        editor.annotate({ problems: [], definitions: [], fields: [], holes: [], roots: [] })
        showNoSummary(message)
        byId("inspector").inert = true
      },
    },
  )
}

function openExample(index: number): void {
  example = examples[(menu.selectedIndex = index)]!
  const { language, name, text, syntax, drafts } = example
  context.drafts = drafts
  editor.open(text, syntax)
  tabButton("node").disabled = language !== "uvar" && language !== "query"
  tabButton("bytes").disabled = language !== "uvar"
  const hasHole = /^[^/]*\?\w/m.test(text)
  turnTo(language === "uvar" && (tab === "bytes" || !hasHole) ? "bytes" : "hole")
  bytesView.reset(`sample.${name.split(".")[0]}`, name in samples ? fromBase64(samples[name]!) : undefined)
  check()
}

/** Decodes a user's file, by the example that its extension names, unless they are at work on a format. */
function takeFile(file: File): void {
  const extension = /\.(\w{2,})$/.exec(file.name.toLowerCase())?.[1]
  const named = examples.findIndex(
    ({ language, name }) => language === "uvar" && extension && name.startsWith(extension),
  )
  const isUnedited = example.text === files[example.name]
  if (example.language !== "uvar" || (named >= 0 && isUnedited)) openExample(Math.max(0, named))
  turnTo("bytes")
  void bytesView.read(file)
}

const optionsIn = (label: string) =>
  examples.filter(({ group }) => group === label).map(({ name }) => new Option(name))
const groups = new Set(examples.map(({ group }) => group))
put(
  menu,
  Array.from(groups, (label) => html("optgroup", { label }, optionsIn(label))),
)
menu.addEventListener("change", () => openExample(menu.selectedIndex))

roving(byId("tabs"))
for (const name of tabs) {
  for (const event of ["focus", "click"])
    tabButton(name).addEventListener(event, () => name !== tab && openTab(name))
}

// These come before the editor's own, which would paste the file as text.
for (const name of ["dragover", "dragleave", "drop"] as const) {
  const listener = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return
    event.preventDefault()
    event.stopPropagation()
    document.body.classList.toggle("dropping", name === "dragover")
    const [file] = event.dataTransfer.files
    if (name === "drop" && file) takeFile(file)
  }
  addEventListener(name, listener, { capture: true })
}

openExample(0)
