import type { Reifier, UVar } from "../solver/index.ts"
import { MAX_DIAGNOSTICS, type Problem } from "./codes.ts"
import type { Inferred } from "./inference.ts"
import type { Cover } from "./primitive.ts"
import { type Example, splitColumn } from "./split.ts"

/** The patterns that an arm has still to match, one per column. A cover of `any` needs no node. */
interface Cells {
  readonly node: UVar
  readonly cover: Cover
  readonly rest: Cells | undefined
  /** Whether this cell and all after it match anything. */
  readonly total: boolean
}

interface Row {
  readonly arm: number
  readonly cells: Cells | undefined
  /** Whether a guard may yet pass the value on to later rows. */
  readonly mayFail?: boolean | undefined
}

/** The choices made so far for the value under test, the latest first. */
interface Choices {
  readonly example: Example
  readonly before: Choices | undefined
}

interface Task {
  readonly rows: readonly Row[]
  readonly columns: number
  readonly choices: Choices | undefined
}

const anything: Cover = { kind: "any" }

/** The problem is NP-hard, so a match that takes more steps than this for each of its nodes is let go. */
const STEPS_PER_NODE = 200

const cell = (node: UVar, cover: Cover, rest: Cells | undefined): Cells => ({
  node,
  cover,
  rest,
  total: cover.kind === "any" && (rest === undefined || rest.total),
})

/** The value that a task's choices spell, with `_` for the columns that are left. */
function written({ columns, choices }: Task): string {
  const values = Array.from({ length: columns }, () => "_")
  for (let choice = choices; choice !== undefined; choice = choice.before) {
    const { arity, write } = choice.example
    values.push(write(values.splice(values.length - arity).reverse()))
  }
  return values[0]!
}

/**
 * Warns of each match that misses a value, and each arm that no value reaches. It follows Maranget's
 * "Warnings for pattern matching", and finds both in one pass over the ways to split the scrutinee.
 */
export function checkCoverage({ program, matches, language }: Inferred, reifier: Reifier): Problem[] {
  const { nodes } = program.numbering
  const problems: Problem[] = []
  let steps = 0

  const cellOf = (node: UVar, rest: Cells | undefined): Cells => {
    const { covers } = nodes[node]!.primitive
    if (covers === undefined) steps = -Infinity
    return cell(node, covers?.(...program.variablesOf(node)) ?? anything, rest)
  }

  /** A row for the values built in one way: its first cell gives way to that way's parts. */
  const narrowed = ({ arm, cells, mayFail }: Row, arity: number): Row => {
    const { cover } = cells!
    let { rest } = cells!
    for (let at = arity - 1; at >= 0; at--) {
      rest = cover.kind === "case" ? cellOf(cover.parts[at]!, rest) : cell(-1, anything, rest)
    }
    steps -= arity + 1
    return { arm, cells: rest, mayFail }
  }

  /** A row for each alternative of a row's first pattern. */
  const spread = (row: Row): Row[] => {
    const rows: Row[] = []
    for (const waiting = [row]; waiting.length > 0 && steps > 0;) {
      const next = waiting.pop()!
      const { cover, rest } = next.cells!
      if (cover.kind === "guarded")
        waiting.push({ ...next, cells: cellOf(cover.pattern, rest), mayFail: true })
      else if (cover.kind !== "alternatives") rows.push(next)
      else
        for (const pattern of cover.patterns.toReversed())
          waiting.push({ ...next, cells: cellOf(pattern, rest) })
      steps--
    }
    return rows
  }

  for (const { node, arms } of matches) {
    if (arms.length === 0 || problems.length > MAX_DIAGNOSTICS) continue
    steps = STEPS_PER_NODE * nodes[node]!.size
    const reached = arms.map(() => false)
    const first = arms.map(({ pattern }, arm) => ({ arm, cells: cellOf(pattern, undefined) }))
    const tasks: Task[] = [{ rows: first, columns: 1, choices: undefined }]
    let missing: Task | undefined

    while (tasks.length > 0 && steps > 0) {
      const task = tasks.pop()!
      const { rows, columns, choices } = task
      if (rows.length === 0) {
        missing ??= task
      } else if (rows[0]!.cells?.total ?? true) {
        reached[rows[0]!.arm] = true
        if (!rows[0]!.mayFail) continue
        tasks.push({ ...task, rows: rows.slice(1) })
        steps -= 1 + (rows.length >> 4)
      } else if (rows.some(({ cells }) => ["alternatives", "guarded"].includes(cells!.cover.kind))) {
        tasks.push({ ...task, rows: rows.flatMap(spread) })
      } else {
        const tested = rows.find(({ cells }) => cells!.cover.kind !== "any")
        const covers = rows.map(({ cells }) => cells!.cover)
        const groups = splitColumn(covers, tested && reifier.typeOf(tested.cells!.node), steps, language)
        if (groups === undefined) steps = -Infinity
        for (const { example, members } of groups?.reverse() ?? []) {
          tasks.push({
            rows: members.map((member) => narrowed(rows[member]!, example.arity)),
            columns: columns - 1 + example.arity,
            choices: { example, before: choices },
          })
        }
      }
    }

    if (steps <= 0) continue
    // Patterns that stand for their own bodies only sort values, and need not take them all.
    if (missing !== undefined && arms[0]!.body !== arms[0]!.pattern) {
      problems.push({
        code: "non-exhaustive",
        origin: node,
        message: `no pattern matches \`${written(missing)}\``,
      })
    }
    arms.forEach(({ pattern }, arm) => {
      if (reached[arm]) return
      problems.push({
        code: "unreachable-arm",
        origin: pattern,
        message: "earlier arms match all that this one does",
      })
    })
  }
  return problems
}
