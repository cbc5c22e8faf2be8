import { interpret } from "../../elaborator/codegen/interpret.ts"
import type { DecodeError } from "../../elaborator/codegen/runtime/index.ts"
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
}

const severityOf = ({ kind }: DecodeError): Diagnostic["severity"] =>
  kind === "warning" ? "warning" : "error"

function diagnosticOf(error: DecodeError, data: string): Diagnostic {
  const help = error.kind === "limit" ? "--max-depth and --max-steps raise the limits" : undefined
  const code = error.kind === "limit" ? "limit" : "mismatch"
  return { severity: severityOf(error), code, message: `${nameOf(data)}, ${error.message}`, labels: [], help }
}

/** `uvar decode`: the value that a binary file has under a description, or where it departs from that. */
export async function run(file: string, data: string, flags: DecodeFlags): Promise<number> {
  if (file === "-" && data === "-") throw new UsageError("only one of the two files can be standard input")
  const { root, maxDepth, maxSteps } = flags
  const checked = await checkFilled(file, flags)
  const decoder = compiled(interpret(checked, { root, extensions: flags.added?.extensions }))

  const problems: DecodeError[] = []
  const decoded = decoder(readBytes(data), {
    maxDepth,
    maxSteps,
    onWarning: (warning) => problems.push(warning),
  })
  const ok = decoded._tag === "Success"
  if (ok) requirePrintable(decoded.success)
  else problems.push(decoded.failure)

  if (flags.json) {
    const diagnostics = problems.map((problem) => {
      const { severity, code, message } = diagnosticOf(problem, data)
      return {
        severity,
        code,
        message,
        offset: problem.offset,
        path: problem.path,
        expected: problem.expected,
      }
    })
    printEnvelope(ok, ok ? { value: decoded.success } : {}, diagnostics)
  } else {
    const { type } = checked.definitions.findLast(({ name }) => name === root)!
    if (ok) printLines(valueLines(decoded.success, type))
    printDiagnostics(problems.map((problem) => diagnosticOf(problem, data)))
  }
  return ok ? 0 : 1
}
