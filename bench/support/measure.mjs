/** The middle of some numbers. */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/** The milliseconds that this process has run, on all its threads. Other processes add little to that. */
export function processorTime() {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

/** The median milliseconds of each task. They take turns, so that a busy machine slows them all alike. */
export function timeInTurns(tasks, { warmups = 30, rounds = 101, clock = () => performance.now() } = {}) {
  const samples = Object.values(tasks).map(() => [])
  for (let round = -warmups; round < rounds; round++) {
    Object.values(tasks).forEach((task, at) => {
      const start = clock()
      task()
      if (round >= 0) samples[at].push(clock() - start)
    })
  }
  return Object.fromEntries(Object.keys(tasks).map((name, at) => [name, median(samples[at])]))
}

/** Prints rows as a Markdown table, the first being its head. */
export function printTable(rows) {
  const widths = rows[0].map((_, at) => Math.max(...rows.map((row) => String(row[at]).length)))
  const line = (row) => `| ${row.map((cell, at) => String(cell).padEnd(widths[at])).join(" | ")} |`
  console.log(
    [rows[0], widths.map((width) => "-".repeat(width)), ...rows.slice(1)].map(line).join("\n"),
    "\n",
  )
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length

/** The value below which `share` of them lie. A share of 1 gives the greatest. */
export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1]

/** A number to two or three digits, or a dash if nothing was measured. */
export const figure = (value) =>
  Number.isFinite(value) ? String(Number(value.toPrecision(Math.abs(value) < 100 ? 2 : 3))) : "-"
