// `f32be`, `u24le`, `u16xe` and their kin.
import type { TypedFormat } from "../../index.ts"
import { builtinTag } from "../../builtin.ts"
import { numberReads } from "../../primitives/numbers.ts"
import { BYTE_ORDER } from "../library/index.ts"
import type { Meaning } from "../meaning.ts"
import { take } from "../runtime/index.ts"
import { type Fixed, positionOf } from "../terms/fixed.ts"

type Tag = (typeof numberReads)[number]["tag"]
type Getter = (data: DataView, at: number, littleEndian: boolean) => unknown

/** The numbers that a helper reads. A `DataView` reads the others. */
const HELPERS: Readonly<Record<string, string>> = {
  U24: "getUint24",
  I24: "getInt24",
  F16: "getHalfFloat",
  U64: "getUint64",
  I64: "getInt64",
}
const FAMILIES: Readonly<Record<string, string>> = { U: "Uint", I: "Int", F: "Float" }

function numberRead(tag: Tag): { fixed: Fixed; meaning: Meaning } {
  const [kind, order] = [tag.slice(0, 3), tag.slice(3)]
  const size = Number(kind.slice(1)) / 8
  const helper = HELPERS[kind]
  const method = `get${FAMILIES[kind[0]!]}${size * 8}` as "getFloat32"
  const fixed: Fixed = {
    size,
    layout: () => String(size),
    read(writer, spot) {
      const args =
        positionOf(spot) +
        (order === "be" ? "" : order === "le" ? ", true" : `, ${writer.builtin("BYTE_ORDER")}.isLittle`)
      return helper ? `${writer.builtin(helper)}(${spot.data}, ${args})` : `${spot.data}.${method}(${args})`
    },
  }
  const meaning: Meaning = {
    interpret(interpreter) {
      const get: Getter = helper
        ? interpreter.builtin(helper)
        : (data, at, little) => data[method](at, little)
      return (input) =>
        get(input.data, take(input, size), order === "xe" ? BYTE_ORDER.isLittle : order === "le")
    },
    generate: (writer) =>
      fixed.read(writer, { data: "input.data", at: `${writer.builtin("take")}(input, ${size})`, offset: 0 }),
  }
  return { fixed, meaning }
}

const reads = new Map<string | undefined, ReturnType<typeof numberRead>>(
  numberReads.map(({ tag }) => [tag, numberRead(tag)]),
)

export const numberReadMeanings = Object.fromEntries(
  Array.from(reads, ([tag, { meaning }]) => [tag, () => meaning]),
) as Record<Tag, () => Meaning>

/** One of those as a fixed format. An extension's of the same name is not one. */
export const fixedNumber = (format: TypedFormat): Fixed | undefined => reads.get(builtinTag(format))?.fixed
