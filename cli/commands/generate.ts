import { generateTypeScript } from "../../formats/codegen/generate.ts"
import { deliver, type OutFileOptions } from "../out-file.ts"
import { checkFilled, compiled, type ProgramFlags } from "../program.ts"

interface GenerateFlags extends ProgramFlags, OutFileOptions {
  readonly typesOnly?: boolean
}

/** `uvar generate`: a TypeScript module with a description's types and a decoder. */
export async function run(file: string, flags: GenerateFlags): Promise<number> {
  const { root, typesOnly, added } = flags
  const checked = await checkFilled(file, flags)
  return deliver(
    compiled(generateTypeScript(checked, { root, typesOnly, extensions: added?.extensions })),
    flags,
  )
}
