import type { Diagnostic } from "../src/diagnostics/index.ts"

/** Ends a command with these diagnostics. Whatever else a command throws is a bug. */
export class CommandError extends Error {
  readonly diagnostics: readonly Diagnostic[]
  readonly exitCode: number = 1

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics[0]?.message)
    this.diagnostics = diagnostics
  }
}

/** A fault in a command's input that lies at no place in it. */
export class InputError extends CommandError {
  constructor(message: string) {
    super([{ severity: "error", code: "input", message, labels: [] }])
  }
}

/** A wrong call. */
export class UsageError extends CommandError {
  override readonly exitCode: number = 2

  constructor(message: string) {
    super([{ severity: "error", code: "usage", message, labels: [] }])
  }
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
}

/** Why a file could not be read or written, in a few words. */
export function reasonOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException
  return REASONS[code] ?? message
}
