/** A hole's goal, scope and graph, and the mask after what is typed into it. */
import type { AtHole, Mask, Named, Token } from "../protocol.ts"
import type { Context } from "./context.ts"
import { button, byId, type Child, html, put, putGroup, roving, span } from "./dom.ts"
import { drawGraph } from "./graph-view.ts"

const [draft, filter] = [byId<HTMLTextAreaElement>("draft"), byId<HTMLInputElement>("filter")]
const [fill, verdict, graph, scope] = [
  byId<HTMLButtonElement>("fill"),
  byId("verdict"),
  byId("graph"),
  byId("scope"),
]
const [choices, suggestions] = [roving(byId("holes")), roving(byId("suggestions"))]
const [allowed, refused] = [roving(byId("allowed")), byId("refused")]

const BLANKS: Readonly<Record<string, string>> = { " ": "␣", "\n": "\\n", "\r": "\\r", "\t": "\\t" }

/** A token's text, with what cannot be seen spelt out. */
function spelling({ text }: Token): Child[] {
  if (text === undefined) return [span("blank", "<end>")]
  const spelt = (mark: string) => BLANKS[mark] ?? `\\u{${mark.codePointAt(0)!.toString(16)}}`
  return text.split(/([\p{C}\p{Z}])/u).map((part, at) => (at % 2 === 1 ? span("blank", spelt(part)) : part))
}

function verdictOf({ status, accepted, completion, exact }: Mask, text: string): Child[] {
  const [start, code] = [text.slice(0, accepted), (...parts: Child[]) => html("code", {}, parts)]
  const sentences = {
    valid: ["It is complete and well typed."],
    partial: completion ? ["It can be finished, as in ", code(text, html("ins", {}, [completion]))] : [],
    invalid:
      text === ""
        ? ["Nothing fits the goal."]
        : ["No well-typed text starts with ", code(start, html("del", {}, [text.slice(accepted)]))],
  }
  return [
    span(`badge ${status}`, status),
    " ",
    ...sentences[status],
    !exact && span("note", " Some type is not known, so ill-typed texts may pass."),
  ]
}

/** The view of one of the report's holes. */
export class HoleView {
  private readonly context: Context
  /** Edits move holes, so the chosen one is found again by its name. */
  private chosen = { index: 0, name: "" }

  constructor(context: Context) {
    this.context = context
    draft.addEventListener("input", () => this.write(draft.value))
    draft.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return
      event.preventDefault()
      this.fill()
    })
    filter.addEventListener("input", () => this.askMask())
    fill.addEventListener("click", () => this.fill())
  }

  private get request(): AtHole | undefined {
    const { checked } = this.context
    return checked?.report.holes[this.chosen.index] && { source: checked.source, hole: this.chosen.index }
  }

  /** Shows the hole at a position in the report, or else the one that was shown last. */
  show(position?: number, reveal = false): void {
    const { checked, editor, drafts } = this.context
    if (!checked) return
    const { source, report } = checked
    const { holes } = report
    const isLast = (hole?: Named) => hole?.name === this.chosen.name
    const index =
      position ??
      (isLast(holes[this.chosen.index]) ? this.chosen.index : Math.max(0, holes.findIndex(isLast)))
    const hole = holes[index]
    byId("no-hole").hidden = hole !== undefined
    byId("hole-details").hidden = hole === undefined
    editor.point(hole?.range, reveal)
    if (!hole) return

    this.chosen = { index, name: hole.name }
    const choice = ({ name }: Named, at: number) =>
      button({ class: "chip", "aria-pressed": String(at === index) }, [`?${name}`], () => this.show(at, true))
    putGroup(choices, holes.length > 1 ? holes.map(choice) : [])
    put(byId("goal"), [span("syntax-hole", `?${hole.name}`), " : ", span("type", hole.type)])
    byId("doubt").hidden = report.problems.every(({ severity }) => severity !== "error")
    fill.hidden = source.language !== "uvar" && source.language !== "query"
    this.askScope()
    this.write(drafts.get(hole.name) ?? "")
    this.askGraph()
  }

  private askScope(): void {
    const entry = ({ name, type }: Named) => html("li", {}, [span("name", name), ": ", span("type", type)])
    this.context.checker.ask("scope", this.request!, {
      view: scope,
      show: (names) =>
        put(scope, names.length > 0 ? names.map(entry) : [html("li", { class: "note" }, ["no names"])]),
      fail: (message) => put(scope, [html("li", { class: "error" }, [message])]),
    })
  }

  private askGraph(): void {
    const offer = (texts: readonly string[]) => {
      byId("try").hidden = texts.length === 0
      putGroup(
        suggestions,
        texts.map((text) => button({ class: "chip" }, [text], () => this.write(text))),
      )
    }
    this.context.searcher.ask("graph", this.request!, {
      view: graph,
      show(answer) {
        put(graph, drawGraph(answer.drawing))
        // Of a graph that is too wide, the goal's end says the most.
        graph.scrollLeft = graph.scrollWidth
        offer(answer.suggestions)
      },
      fail(message) {
        put(graph, [span("error", message)])
        offer([])
      },
    })
  }

  private write(text: string): void {
    if (draft.value !== text) draft.value = text
    this.context.drafts.set(this.chosen.name, draft.value)
    fill.disabled = true
    this.askMask()
  }

  private askMask(): void {
    const [{ request }, text] = [this, draft.value]
    if (!request) return
    this.context.searcher.ask(
      "mask",
      { ...request, text, filter: filter.value },
      {
        view: byId("mask"),
        show: (mask) => this.showMask(mask, text),
        fail(message) {
          put(verdict, [span("error", message)])
          for (const id of ["allowed", "refused", "allowed-count", "refused-count", "timing"])
            put(byId(id), [])
        },
      },
    )
  }

  private showMask(mask: Mask, text: string): void {
    const { status, count, size, milliseconds } = mask
    fill.disabled = status !== "valid"
    draft.ariaInvalid = String(status === "invalid")
    put(verdict, verdictOf(mask, text))
    put(byId("allowed-count"), [count.toLocaleString("en")])
    put(byId("refused-count"), [(size - count).toLocaleString("en")])
    put(byId("timing"), [`${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`])
    const take = (token: Token) => {
      // A token is allowed after the text that the mask is for, which a quick hand may have changed.
      if (draft.value !== text) return
      if (token.text === undefined) return this.fill()
      filter.value = ""
      this.write(text + token.text)
    }
    const chip = (token: Token) =>
      button({ class: "chip", title: `token ${token.id}` }, spelling(token), () => take(token))
    const rest = (tag: string, shown: readonly Token[], total: number) =>
      (total > shown.length || total === 0) && html(tag, { class: "note" }, [shown.length > 0 ? "…" : "none"])
    putGroup(allowed, [...mask.allowed.map(chip), rest("span", mask.allowed, count)])
    const item = (token: Token) => html("li", { class: "chip", title: `token ${token.id}` }, spelling(token))
    put(refused, [...mask.refused.map(item), rest("li", mask.refused, size - count)])
  }

  private fill(): void {
    const [{ request }, { checker, editor, drafts }, { name }] = [this, this.context, this.chosen]
    if (!request || fill.disabled || fill.hidden) return
    checker.ask(
      "fill",
      { ...request, text: draft.value },
      {
        view: fill,
        show(text) {
          drafts.delete(name)
          editor.replace(text)
        },
        fail: (message) => put(verdict, [span("error", message)]),
      },
    )
  }
}
