// Checks a mini-ML program, and finishes each of its holes: `node main.js [FILE]`.
import { readFileSync } from "node:fs"
import { renderDiagnostic } from "uvar"
import { statusOf } from "uvar/mask"
import { check } from "./check.ts"
import { fillings } from "./masks.ts"
import { typePrinter } from "./types.ts"

const TOUR = `
let id = fun x -> x in
let twice : ('a -> 'a) -> 'a -> 'a = fun f -> fun x -> f (f x) in
let rec power = fun x -> fun n -> if n < 1 then 1 else x * power x (n - 1) in
let norm = fun p -> p.x * p.x + p.y * p.y in
let area = fun shape -> match shape with #Square side -> power side 2 | #Circle r -> 3.14 * r * r in
{flag = id true, far = norm {x = 1.5, y = 2}, size = twice id (area ?shape)}
`

function read(file: string): string {
  try {
    return readFileSync(file, "utf8")
  } catch (error) {
    console.error(`cannot read ${file}: ${(error as Error).message}`)
    return process.exit(2)
  }
}

const file = process.argv[2]
const { diagnostics, tree, holes } = check(file === undefined ? TOUR : read(file), file)
for (const diagnostic of diagnostics) console.error(`${renderDiagnostic(diagnostic)}\n`)
if (tree === undefined || diagnostics.length > 0) process.exit(1)

for (let node = tree; node.kind === "let"; node = node.body) {
  console.log(`${node.name} : ${typePrinter()(node.value.type)}`)
}
console.log(`the program : ${typePrinter()(tree.type)}`)

for (const hole of holes) {
  const recognizer = fillings(hole)
  const shortest = recognizer.start?.completion()
  console.log(`\n?${hole.name} : ${typePrinter()(hole.goal)}`)
  console.log(shortest ? `  for example ${new TextDecoder().decode(shortest)}` : "  nothing fits")
  for (const text of file === undefined ? ["#Circle (id 2)", "#Square (norm", "#Square (1 < 2)"] : []) {
    console.log(`  ${text} is ${statusOf(recognizer, text)}`)
  }
}
