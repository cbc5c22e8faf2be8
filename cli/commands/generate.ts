import { generateTypeScript } from "../../elaborator/codegen/generate.ts"
import { printJson, printText, writeFile } from "../output.ts"
import { checkFilled, type ProgramFlags, refuse } from "../program.ts"

interface GenerateFlags extends ProgramFlags {
  readonly typesOnly?: boolean
  readonly out?: string
}

/** `uvar generate`: a TypeScript module with a description's types and a decoder. */
export async function run(file: string, flags: GenerateFlags): Promise<number> {
  const { root, typesOnly, out, json } = flags
  const extensions = flags.added?.extensions
  const generated = generateTypeScript(await checkFilled(file, flags), { root, typesOnly, extensions })
  if (generated._tag === "Failure") return refuse(generated.failure, flags)
  const text = generated.success
  if (out !== undefined) writeFile(out, text)
  if (json) printJson({ ok: true, text: out === undefined ? text : undefined })
  else if (out === undefined) printText(text)
  return 0
}
