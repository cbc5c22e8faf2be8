/** Under the editor: the problems, and the type of each definition. */
import type { Range, Report } from "../protocol.ts"
import { button, byId, counted, html, prose, put, putGroup, roving, span } from "./dom.ts"

const MAX_ROWS = 300

const [status, problemList, typeList] = [byId("status"), roving(byId("problems")), roving(byId("types"))]

/** Says why there is no report. */
export function showNoSummary(message: string): void {
  put(status, [span("error", message)])
  for (const list of [problemList, typeList]) put(list, [])
}

/** Shows a report. Pressing a row calls `visit`. */
export function showSummary({ problems, definitions, holes }: Report, visit: (range: Range) => void): void {
  const errors = problems.filter(({ severity }) => severity === "error").length
  const warnings = problems.length - errors
  put(status, [
    errors > 0 ? span("error", counted(errors, "error")) : span("valid", "No errors"),
    warnings > 0 && span("warning", `, ${counted(warnings, "warning")}`),
    holes.length > 0 && `, ${counted(holes.length, "hole")}`,
  ])
  const rest = (all: readonly unknown[]) =>
    all.length > MAX_ROWS && html("p", { class: "note" }, [`and ${all.length - MAX_ROWS} more`])
  const problemRows = problems.slice(0, MAX_ROWS).map(({ severity, message, place, notes }) => {
    const lines = notes.map((note) => html("span", { class: "note" }, prose(note)))
    const cells = [
      span(severity, `${severity} ${place.label}`),
      html("span", {}, [...prose(message), ...lines]),
    ]
    return button({ class: "row" }, cells, () => place.range && visit(place.range))
  })
  const typeRows = definitions
    .slice(0, MAX_ROWS)
    .map(({ name, type, range }) =>
      button({ class: "row" }, [span("name", name), span("type", type)], () => range && visit(range)),
    )
  putGroup(problemList, [...problemRows, rest(problems)])
  putGroup(typeList, [...typeRows, rest(definitions)])
}
