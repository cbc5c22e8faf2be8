// Compares a decoded value with what the user has stated of it.
import { previewOf } from "../codegen/runtime/index.ts"

type Parts = Readonly<Record<string, unknown>>

const isCompound = (value: unknown): value is Parts => typeof value === "object" && value !== null
const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || value instanceof Uint8Array
const isVariant = (value: unknown): value is Parts =>
  isCompound(value) && Object.keys(value).join() === "tag,value"

/** One step down. A variant's payload goes by its label too. */
function partOf(value: unknown, step: string): unknown {
  if (step === "length" && (isList(value) || typeof value === "string")) return value.length
  if (!isCompound(value)) return undefined
  if (Object.hasOwn(value, step)) return value[step]
  return isVariant(value) && value.tag === step ? value.value : undefined
}

function isSame(value: unknown, expected: unknown): boolean {
  if (typeof expected === "number" && typeof value === "number")
    return value === expected || (!Number.isInteger(expected) && value === Math.fround(expected))
  // A number may have been saved as text.
  if ([value, expected].some((each) => ["bigint", "number"].includes(typeof each)))
    return String(value) === String(expected)
  if (typeof expected !== "string") return value === expected
  if (isVariant(value)) return value.tag === expected.replace(/^#/, "")
  if (!isList(value)) return value === expected
  return (
    value.length === expected.length &&
    Array.from(value).every((byte, at) => byte === expected.charCodeAt(at))
  )
}

/** Where and how a value first departs from what is expected of it, if it does. */
export function departure(value: unknown, expected: unknown, path = ""): string | undefined {
  const place = path === "" ? "as its value" : `in ${path}`
  const differs = (): string =>
    `${place}: expected ${previewOf(expected, 60)}, but found ${value === undefined ? "no such part" : previewOf(value, 60)}`
  if (!isCompound(expected)) return isSame(value, expected) ? undefined : differs()
  if (value === undefined || (isList(expected) && partOf(value, "length") !== expected.length))
    return differs()
  for (const [key, part] of Object.entries(expected)) {
    const steps: string[] = partOf(value, key) === undefined ? (key.match(/[^.[\]]+/g) ?? []) : [key]
    const below = steps.reduce(
      (above, step) => above + (/^\d+$/.test(step) ? `[${step}]` : above ? `.${step}` : step),
      path,
    )
    const found = departure(steps.reduce(partOf, value), part, below)
    if (found !== undefined) return found
  }
  return undefined
}

/** The first few integers and lengths in what is expected. A hole may have to take one of them. */
export function numbersIn(expected: unknown): number[] {
  const numbers = new Set<number>()
  const parts = [expected]
  for (const part of parts) {
    const number =
      isList(part) || typeof part === "string" ? part.length : typeof part === "bigint" ? Number(part) : part
    if (Number.isSafeInteger(number)) numbers.add(number as number)
    if (isCompound(part) && parts.length < 256) parts.push(...Object.values(part).slice(0, 64))
  }
  return [...numbers].slice(0, 32)
}
