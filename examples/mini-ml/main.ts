// Checks a mini-ML program, and finishes each of its holes: `node main.js [FILE]`.
import { readFileSync } from "node:fs"
import { holeRecognizer, renderDiagnostic, suggestFillings } from "uvar/framework"
import { statusOf } from "uvar/mask"
import miniMl from "./language.ts"

const TOUR = `
let id = fun x -> x in
let twice : ('a -> 'a) -> 'a -> 'a = fun f -> fun x -> f (f x) in
let rec power = fun x -> fun n -> if n < 1 then 1 else x * power x (n - 1) in
let norm = fun p -> p.x * p.x + p.y * p.y in
let area = fun shape -> match shape with #Square side -> power side 2 | #Circle r -> 3.14 * r * r in
{flag = id true, far = norm {x = 1.5, y = 2}, size = twice ?step (area ?shape)}
`

const file = process.argv[2]
const { ok, diagnostics, tree, holes } = miniMl.check(file ? readFileSync(file, "utf8") : TOUR, {
  name: file,
})
for (const diagnostic of diagnostics) console.error(`${renderDiagnostic(diagnostic)}\n`)
if (!ok) process.exit(1)

for (let node = tree; node.tag === "Let"; node = node.body)
  console.log(`${node.name} : ${miniMl.showType(node.value.type)}`)
console.log(`the program : ${miniMl.showType(tree.type)}`)

for (const hole of holes) {
  console.log(
    `\n?${hole.name} : ${miniMl.showType(hole.type)}, as in ${suggestFillings(hole, 2).join(" or ")}`,
  )
  for (const text of file ? [] : ["fun x -> x * 2", "#Circle (id 2)", "#Square (1 < 2)"])
    console.log(`  ${text} is ${statusOf(holeRecognizer(hole), text)}`)
}
