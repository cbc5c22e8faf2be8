// Kaitai Struct's compiler, and the JavaScript that it generates.
import { createRequire } from "node:module"
import compiler from "kaitai-struct-compiler"

const require = createRequire(import.meta.url)
const { KaitaiStream } = require("kaitai-struct")

/** A function that decodes bytes with the class generated for a description. */
export async function kaitaiDecoder(ksy) {
  const [code] = Object.values(await compiler.compile("javascript", ksy, null, false))
  const exports = {}
  new Function("exports", "require", code)(exports, require)
  const [Root] = Object.values(exports)
  return (bytes) => new Root(new KaitaiStream(bytes.buffer, bytes.byteOffset))
}

/** A value as both sides can give it: without Kaitai's own fields, and with 64-bit integers rounded as its are. */
export function comparable(value) {
  if (typeof value === "bigint") return Number(value)
  if (typeof value !== "object" || value instanceof Uint8Array) return value
  if (Array.isArray(value)) return value.map(comparable)
  const fields = Object.entries(value).filter(([name]) => !name.startsWith("_"))
  return Object.fromEntries(fields.map(([name, field]) => [name, comparable(field)]))
}
