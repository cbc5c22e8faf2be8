import { interpret } from "../../formats/codegen/interpret.ts"
import type { DecodeError } from "../../formats/codegen/runtime/index.ts"
import type { Diagnostic } from "../../src/diagnostics/index.ts"
import { UsageError } from "../errors.ts"
import { nameOf, readBytes } from "../input.ts"
import { printDiagnostics, printLines } from "../output.ts"
import { checkFilled, compiled, type ProgramFlags } from "../program.ts"
import { printEnvelope } from "../report.ts"
import { requirePrintable, valueLines } from "../values.ts"

interface DecodeFlags extends ProgramFlags {
  readonly maxDepth?: number
  readonly maxSteps?: number
  readonly maxMemory?: number
  readonly strict?: boolean
}

const MAX_WARNINGS = 1000

/** A diagnostic whose place is in the data, and not in a text. */
function diagnosticOf({ kind, message }: DecodeError, data: string): Diagnostic {
  return {
    severity: kind === "warning" ? "warning" : "error",
    code: kind === "limit" ? "limit" : "mismatch",
    message: `${nameOf(data)}, ${message}`,
    labels: [],
    help: kind === "limit" ? "--max-depth, --max-steps and --max-memory raise the limits" : undefined,
  }
}

/** `uvar decode`: the value that a binary file has under a description, or where it departs from that. */
export async function run(file: string, data: string, flags: DecodeFlags): Promise<number> {
  if (file === "-" && data === "-") throw new UsageError("only one of the two files can be standard input")
  const { root, maxDepth, maxSteps, maxMemory, strict } = flags
  const checked = await checkFilled(file, flags)
  const decoder = compiled(interpret(checked, { root, extensions: flags.added?.extensions }))

  const problems: DecodeError[] = []
  let warnings = 0
  const decoded = decoder(readBytes(data), {
    maxDepth,
    maxSteps,
    maxMemory,
    strict,
    onWarning: (warning) => ++warnings <= MAX_WARNINGS && problems.push(warning),
  })
  const ok = decoded._tag === "Success"
  if (ok) requirePrintable(decoded.success)
  else problems.push(decoded.failure)

  const diagnostics = problems.map((problem) => diagnosticOf(problem, data))
  if (warnings > MAX_WARNINGS) {
    const message = `only the first ${MAX_WARNINGS} of ${warnings} warnings are listed`
    diagnostics.push({ severity: "warning", code: "too-many", message, labels: [] })
  }
  if (flags.json) {
    const placed = diagnostics.map(({ severity, code, message }, at) => {
      const { offset, path, expected, found } = problems[at] ?? {}
      return { severity, code, message, offset, path, expected, found }
    })
    printEnvelope(ok, ok ? { value: decoded.success } : {}, placed)
  } else {
    const { type } = checked.definitions.findLast(({ name }) => name === root)!
    if (ok) printLines(valueLines(decoded.success, type))
    printDiagnostics(diagnostics)
  }
  return ok ? 0 : 1
}
