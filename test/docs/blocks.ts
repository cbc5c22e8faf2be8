import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { ROOT } from "../scratch.ts"

export const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
]

const ALL = PAGES.flatMap((page) => {
  const text = readFileSync(join(ROOT, page), "utf8")
  return Array.from(text.matchAll(/^```(.*)\n([^]*?)^```/gm), ({ 1: info, 2: code, index }) => ({
    page,
    place: `${page}:${text.slice(0, index).split("\n").length}`,
    info: info!,
    code: code!,
  }))
})

/** The manual's code blocks whose fence starts with these words; without any, all of them. */
export const blocks = (...infos: string[]) =>
  ALL.filter(({ info }) => infos.length === 0 || infos.includes(info))

/** What a program's comments say that it prints: those after each `console.log`, on its line or below it. */
export function promisedOutput(code: string): string {
  const comments = code.matchAll(/console\.log\((?:.*?\) \/\/ (.*)\n|.*\n((?: *\/\/.*\n)+))/g)
  return Array.from(comments, ([, beside, below]) =>
    beside === undefined ? below!.replace(/^ *\/\/ ?/gm, "") : `${beside}\n`,
  ).join("")
}
