/** A record is a constant that is spelled `{name: Type, ...}`. A rule can bring its fields into scope. */
import type { Type } from "../../targets/types/type.ts"
import { type Bytes, encode } from "../bytes.ts"
import { readAnnotation } from "./type-reader.ts"
import { isRecord } from "./types.ts"

type Fields = readonly (readonly [name: Bytes, type: Type])[]

const known = new WeakMap<Type, Fields | undefined>()

/** The fields of a type, if it is a record and each of them is written `name: Type`. */
export function fieldsOf(type: Type): Fields | undefined {
  if (!isRecord(type)) return undefined
  if (!known.has(type)) {
    const fields = itemsOf(type.name.slice(1, -1)).map((item) => /^([^:]+):(.+)$/s.exec(item))
    const isSound = fields.every((field) => field !== null)
    known.set(
      type,
      isSound ? fields.map(([, name, text]) => [encode(name!.trim()), readAnnotation(text!)]) : undefined,
    )
  }
  return known.get(type)
}

/** Cuts a list at the commas that no bracket encloses. */
function itemsOf(list: string): string[] {
  const items = [""]
  let depth = 0
  for (const [piece] of list.matchAll(/->|[^]/g)) {
    depth += Number("([{<".includes(piece)) - Number(")]}>".includes(piece))
    if (piece === "," && depth === 0) items.push("")
    else items[items.length - 1] += piece
  }
  return items.filter((item) => item.trim() !== "")
}
