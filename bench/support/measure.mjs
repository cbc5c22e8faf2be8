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
