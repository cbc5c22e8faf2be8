/** What `uvar mask` is asked about. */
import type { Diagnostic } from "../src/diagnostics/index.ts"
import type { Recognizer } from "../src/mask/recognizer.ts"
import { bindingLines, holeNamed } from "./holes.ts"
import { readSource } from "./input.ts"
import { checkSource } from "./load.ts"
import { bindingsJson, fullType, namedType } from "./types.ts"

export interface SubjectOptions {
  readonly hole?: string
}

export interface Subject {
  /** For people. */
  readonly goal: string
  readonly bindings: readonly string[]
  /** The same, for `--json`. */
  readonly json: { readonly goal: string; readonly bindings: readonly object[] }
  readonly recognizer: Recognizer
}

/** The subject, or the errors in the file that describes it. */
export async function loadSubject(file: string, options: SubjectOptions): Promise<Subject | Diagnostic[]> {
  const checked = await checkSource(readSource(file))
  if (!checked.ok) return [...checked.diagnostics]
  const hole = holeNamed(checked, options.hole)
  const { holeRecognizer } = await import("../elaborator/holes/recognizer.ts")
  return {
    goal: namedType(checked, hole.type),
    bindings: bindingLines(checked, hole),
    json: { goal: fullType(checked, hole.type), bindings: bindingsJson(checked, hole.bindings) },
    recognizer: holeRecognizer(hole),
  }
}
