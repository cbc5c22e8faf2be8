import { readFileSync } from "node:fs"

/** The examples of docs/masks.md whose fence says `info`, each with the output that its comments promise. */
export function examples(info: string): { code: string; output: string }[] {
  const page = readFileSync(new URL("../../docs/masks.md", import.meta.url), "utf8")
  return Array.from(page.matchAll(new RegExp(`^\`\`\`${info}\n(.*?)^\`\`\``, "gms")), ([, code]) => ({
    code: code!,
    output: Array.from(code!.matchAll(/^console\.log.* \/\/ (.*)$/gm), ([, line]) => `${line}\n`).join(""),
  }))
}
