import type { Json } from "../language.ts"
import { MAX_PATH_STEPS, pathStep } from "./path.ts"
import { stringify } from "./stringify.ts"

/** Thrown where a document is not what it should be. */
export class Malformed {
  readonly at: Cursor
  readonly message: string
  readonly help: string | undefined

  constructor(at: Cursor, message: string, help: string | undefined) {
    this.at = at
    this.message = message
    this.help = help
  }
}

const isObject = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === "object" && value !== null && !Array.isArray(value)

/** Whether a value is this JSON. It recurses only as deep as the expected one goes. */
function equals(expected: Json, value: unknown): boolean {
  if (typeof expected !== "object" || expected === null) return expected === value
  if (typeof value !== "object" || value === null || Array.isArray(expected) !== Array.isArray(value))
    return false
  const found = value as Readonly<Record<string, unknown>>
  let extra = 0
  for (const key in expected) {
    if (!equals((expected as Readonly<Record<string, Json>>)[key]!, found[key])) return false
    extra--
  }
  for (const _ in found) extra++
  return extra === 0
}

/** A value in a parsed document that knows its path, so that whatever is wrong with it can be located. */
export class Cursor {
  readonly value: unknown
  private readonly parent: Cursor | undefined
  private readonly key: string | number

  constructor(value: unknown, parent?: Cursor, key: string | number = "") {
    this.value = value
    this.parent = parent
    this.key = key
  }

  get path(): string {
    const steps: string[] = []
    for (let { parent, key } = this as Cursor; parent !== undefined; { parent, key } = parent)
      steps.push(pathStep(key))
    steps.reverse()
    // The first two steps say which definition it is.
    if (steps.length > MAX_PATH_STEPS) steps.splice(2, steps.length - MAX_PATH_STEPS, "…")
    return steps.join("").replace(/^\./, "") || "."
  }

  /** Whether it is missing or `null`. */
  get absent(): boolean {
    return this.value === undefined || this.value === null
  }

  is(json: Json): boolean {
    return equals(json, this.value)
  }

  fail(message: string, help?: string): never {
    throw new Malformed(this, message, help)
  }

  expected(what: string): never {
    const { value } = this
    let found = value === undefined ? "nothing" : "an object"
    if (Array.isArray(value)) found = `an array of ${value.length}`
    else if (value !== undefined && !isObject(value)) found = stringify(value).slice(0, 60)
    return this.fail(`expected ${what}, found ${found}`)
  }

  field(key: string): Cursor {
    const object = isObject(this.value) ? this.value : this.expected("an object")
    return new Cursor(Object.hasOwn(object, key) ? object[key] : undefined, this, key)
  }

  /** A field that is a string. Most nodes have one, and so it gets no cursor unless it is at fault. */
  stringAt(key: string): string {
    const value = isObject(this.value) ? this.value[key] : undefined
    return typeof value === "string" ? value : this.field(key).string()
  }

  entries(): [string, Cursor][] {
    return Object.keys(isObject(this.value) ? this.value : this.expected("an object")).map((key) => [
      key,
      this.field(key),
    ])
  }

  array(): readonly unknown[] {
    return Array.isArray(this.value) ? this.value : this.expected("an array")
  }

  item(position: number): Cursor {
    return new Cursor(this.array()[position], this, position)
  }

  /** Another value at this place. */
  holding(value: unknown): Cursor {
    return new Cursor(value, this.parent, this.key)
  }

  items(): Cursor[] {
    return this.array().map((item, position) => new Cursor(item, this, position))
  }

  pair(): [Cursor, Cursor] {
    return Array.isArray(this.value) && this.value.length === 2
      ? [this.item(0), this.item(1)]
      : this.expected("a pair")
  }

  string(): string {
    return typeof this.value === "string" ? this.value : this.expected("a string")
  }

  natural(max: number = Number.MAX_SAFE_INTEGER): number {
    const { value } = this
    const valid = typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= max
    return valid ? value : this.expected(`a whole number from 0 to ${max}`)
  }

  /** An enum in serde's default style: `"Tag"` or `{ "Tag": data }`. */
  keyed(what: string): [string, Cursor] {
    if (typeof this.value === "string") return [this.value, new Cursor(undefined, this, this.value)]
    const entries = isObject(this.value) ? this.entries() : []
    return entries.length === 1 ? entries[0]! : this.expected(what)
  }
}
