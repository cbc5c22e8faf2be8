/** The editor: colours, the types beside the text, the problems, and the range that a view points at. */
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands"
import { setDiagnostics } from "@codemirror/lint"
import { EditorState, type Extension, StateEffect, StateField, type Text } from "@codemirror/state"
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  MatchDecorator,
  ViewPlugin,
  WidgetType,
} from "@codemirror/view"
import type { Named, Range, Report } from "../protocol.ts"
import { html } from "./dom.ts"

const HINT_LENGTH = 36

/** The colouring is by pattern alone. Each group is a class of the style sheet. */
function colouring(comment: string, keywords: readonly string[]): Extension {
  const patterns = {
    comment: `${comment}.*`,
    literal: String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\[^']+)'|\b\d[\w.]*`,
    hole: String.raw`(?<![\w>\]])\?\w+`,
    label: String.raw`#\w+`,
    keyword: String.raw`\b(?:${keywords.join("|") || "(?!)"})\b`,
  }
  const groups = Object.entries(patterns)
  const marks = groups.map(([name]) => Decoration.mark({ class: `syntax-${name}` }))
  const matcher = new MatchDecorator({
    regexp: new RegExp(groups.map(([, pattern]) => `(${pattern})`).join("|"), "g"),
    decoration: (match) => marks[match.slice(1).findIndex(Boolean)]!,
  })
  return ViewPlugin.define(
    (view) => ({
      marks: matcher.createDeco(view),
      update(update) {
        this.marks = matcher.updateDeco(update, this.marks)
      },
    }),
    { decorations: (plugin) => plugin.marks },
  )
}

class Hint extends WidgetType {
  private readonly type: string
  private readonly kind: "field" | "goal"

  constructor(type: string, kind: Hint["kind"]) {
    super()
    this.type = type
    this.kind = kind
  }

  override eq(other: Hint): boolean {
    return other.type === this.type && other.kind === this.kind
  }

  toDOM(): HTMLElement {
    const { type, kind } = this
    const text = type.length > HINT_LENGTH ? `${type.slice(0, HINT_LENGTH - 1)}…` : type
    return html("span", { class: `hint ${kind}`, title: type, "aria-hidden": "true" }, [text])
  }
}

/** Each hole's goal, and at the end of a line the type of the one field that holds all others that start on it. */
function hintsOf(text: Text, { fields, holes }: Report): DecorationSet {
  const hint = (type: string, kind: Hint["kind"], at: number) =>
    Decoration.widget({ widget: new Hint(type, kind), side: kind === "goal" ? 1 : 2 }).range(at)
  const byLine = new Map<number, (Named & { range: Range })[]>()
  for (const { range, ...field } of fields) {
    if (!range) continue
    const end = text.lineAt(range.from).to
    if (!byLine.get(end)?.push({ ...field, range })) byLine.set(end, [{ ...field, range }])
  }
  const ends = [...byLine].flatMap(([end, [first, ...others]]) => {
    const { from, to } = first!.range
    if (others.some(({ range }) => range.from < from || range.to > to)) return []
    // The copies of a generic definition may differ.
    const copies = others.filter(({ range }) => range.from === from && range.to === to)
    return copies.every(({ type }) => type === first!.type) ? hint(first!.type, "field", end) : []
  })
  // A goal that is written out needs no hint.
  const goals = holes.flatMap(({ type, range }) =>
    range && text.sliceString(range.to, range.to + 1) !== ":" ? hint(type, "goal", range.to) : [],
  )
  return Decoration.set([...ends, ...goals], true)
}

/** Decorations that are set from outside, and follow edits until they are set again. */
function layer() {
  const set = StateEffect.define<DecorationSet>()
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) =>
      effects.find((each) => each.is(set))?.value ?? marks.map(changes),
    provide: (own) => EditorView.decorations.from(own),
  })
  return { set, field }
}

const [hints, pointed] = [layer(), layer()]

/** How a language is coloured. */
export interface Syntax {
  readonly comment: string
  readonly keywords: readonly string[]
}

/** CodeMirror, as the views use it. */
export class Editor {
  private readonly view: EditorView
  private readonly listener: Extension

  /** `moved` is told when the cursor moves and the text stays. */
  constructor(parent: HTMLElement, events: { edited(): void; moved(): void }) {
    this.view = new EditorView({ parent })
    this.listener = EditorView.updateListener.of(({ docChanged, transactions }) => {
      if (docChanged) events.edited()
      else if (transactions.some((each) => each.isUserEvent("select"))) events.moved()
    })
  }

  get text(): string {
    return this.view.state.doc.toString()
  }

  get cursor(): number {
    return this.view.state.selection.main.from
  }

  /** Starts on another text, with no history. */
  open(doc: string, { comment, keywords }: Syntax): void {
    const extensions = [
      lineNumbers(),
      EditorView.lineWrapping,
      history(),
      highlightSpecialChars(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Source", tabindex: "0" }),
      colouring(comment, keywords),
      hints.field,
      pointed.field,
      this.listener,
    ]
    this.view.setState(EditorState.create({ doc, extensions }))
  }

  /** Shows the report of the present text. */
  annotate(report: Report): void {
    const { state } = this.view
    const diagnostics = report.problems.flatMap(({ severity, message, notes, place: { range } }) =>
      range ? { ...range, severity, message: [message, ...notes].join("\n") } : [],
    )
    this.view.dispatch(setDiagnostics(state, diagnostics), {
      effects: hints.set.of(hintsOf(state.doc, report)),
    })
  }

  /** Marks a range, or none. With `reveal`, the cursor goes to it too. */
  point(range: Range | undefined, reveal = false): void {
    // A row of an earlier report can be pressed while a shorter text is checked.
    if (range && range.to > this.view.state.doc.length) return
    const marks =
      range && range.from < range.to && Decoration.mark({ class: "pointed" }).range(range.from, range.to)
    const effects = pointed.set.of(Decoration.set(marks || []))
    const cursor = reveal && range && { selection: { anchor: range.from }, scrollIntoView: true }
    this.view.dispatch({ effects, ...cursor })
  }

  /** Changes the text to another, by the one edit that keeps what they start and end with. */
  replace(next: string): void {
    const { text } = this
    const shorter = Math.min(text.length, next.length)
    let [from, kept] = [0, 0]
    while (from < shorter && text[from] === next[from]) from++
    while (from + kept < shorter && text.at(-1 - kept) === next.at(-1 - kept)) kept++
    const changes = { from, to: text.length - kept, insert: next.slice(from, next.length - kept) }
    this.view.dispatch({ changes, selection: { anchor: from }, scrollIntoView: true })
    this.view.focus()
  }

  focus(): void {
    this.view.focus()
  }
}
