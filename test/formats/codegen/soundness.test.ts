import fc from "fast-check"
import { check, type Checked } from "uvar"
import { builtinLanguage } from "uvar/language"
import { expect, test } from "vitest"
import { RandomFormats } from "./random-formats.ts"
import { compilerErrors, decoders } from "./support.ts"

function unusedBy({ nodes }: Checked): string[] {
  const used = new Set(nodes.map(({ primitive }) => primitive))
  const unused = builtinLanguage.primitives.filter((each) => !used.has(each) && each.tag !== "Hole")
  return unused.map(({ sort, tag }) => `${sort} ${tag}`)
}

/**
 * One module of many formats, among which the first two bytes choose, since the compiler is slow to start.
 * It grows until it uses every primitive.
 */
function randomModule(): { checked: Checked; cases: number } {
  const numbers = fc.sample(fc.noBias(fc.infiniteStream(fc.noBias(fc.nat()))), 1)[0]!
  const formats = new RandomFormats((bound) => numbers.next().value % bound)
  const arms: string[] = []
  for (let cases = 120; ; cases += 60) {
    while (arms.length < cases) arms.push(`${arms.length} => #c${arms.length}(${formats.define(3)})`)
    const main = `format main = do { which <- u16be, match which { ${arms.join(", ")} } }`
    const checked = check([...formats.definitions, main].join("\n"))
    if (unusedBy(checked).length === 0 || cases >= 480) return { checked, cases }
  }
}

const { checked, cases } = randomModule()

test("the random formats are well typed, and use every primitive", () => {
  expect(
    checked.diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message),
  ).toEqual([])
  expect(unusedBy(checked)).toEqual([])
})

test("their code passes the compiler, agrees with the interpreter, and gives values of the inferred types", () => {
  const { code, decode } = decoders(checked)
  expect(compilerErrors({ code })).toEqual([])

  const decoded = new Set<number>()
  const byte = fc.oneof({ arbitrary: fc.nat(3), weight: 4 }, { arbitrary: fc.nat(255), weight: 1 })
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 48, size: "max" }), (bytes) => {
      for (let which = 0; which < cases; which++) {
        if (decode([which >> 8, which & 0xff, ...bytes], { maxSteps: 20_000 }).error === undefined)
          decoded.add(which)
      }
    }),
    { numRuns: 40 },
  )
  // Agreeing to fail would prove little.
  expect(decoded.size).toBeGreaterThan(cases / 2)
})
