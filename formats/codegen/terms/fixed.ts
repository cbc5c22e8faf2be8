// Formats of a fixed size that accept any bytes. Generated code tests the input's length once for a run of
// them, and then reads at known offsets. The interpreter takes them a field at a time, to the same effect.
import { bracket, quote } from "../code.ts"
import type { Meaning, Writer } from "../meaning.ts"
import { take } from "../runtime/index.ts"

/** Where generated code reads: in the `DataView` `data`, `offset` bytes past the position `at`. */
interface Spot {
  readonly data: string
  readonly at: string
  readonly offset: number
}

/** A format of a fixed size that accepts any bytes. */
export interface Fixed {
  readonly size: number
  /** Its `Layout`, from which a failure learns which field ran out. */
  layout(writer: Writer): string
  /** An expression for its value. */
  read(writer: Writer, spot: Spot): string
}

/** Finds out whether a format is fixed, which can depend on the definitions that it calls. */
export type MaybeFixed = (writer: Writer) => Fixed | undefined

/** A fixed format in a run, with what the path of a failure calls it. */
export interface Slot {
  readonly label: string | undefined
  readonly fixed: Fixed
}

/** The position of a spot. */
export const positionOf = ({ at, offset }: Spot): string => (offset === 0 ? at : `${at} + ${offset}`)

/** The size and layout of a run, and the offset of each slot in it. */
export function runOf(slots: readonly Slot[]): Omit<Fixed, "read"> & { readonly offsets: readonly number[] } {
  let size = 0
  const offsets = slots.map(({ fixed }) => (size += fixed.size) - fixed.size)
  const layout = (writer: Writer): string => {
    const fields = slots.map(
      ({ label, fixed }) => `[${label === undefined ? null : quote(label)}, ${fixed.layout(writer)}]`,
    )
    return writer.hoist("LAYOUT", bracket("[", fields, "]"), writer.builtin("Layout"))
  }
  return { size, offsets, layout }
}

/** How an integer is stored. */
export interface IntegerRead {
  readonly size: number
  readonly signed: boolean
  readonly littleEndian: boolean
}

const getterOf = ({ size, signed }: IntegerRead): "getUint16" =>
  `get${size === 8 ? "Big" : ""}${signed ? "Int" : "Uint"}${size * 8}` as "getUint16"

/** An integer as a fixed format. */
export const fixedInteger = (read: IntegerRead): Fixed => ({
  size: read.size,
  layout: () => String(read.size),
  read(writer, spot) {
    const args = positionOf(spot) + (read.littleEndian ? ", true" : "")
    if (read.size < 8) return `${spot.data}.${getterOf(read)}(${args})`
    return `${writer.builtin(read.signed ? "getInt64" : "getUint64")}(${spot.data}, ${args})`
  },
})

/** Reads an integer. */
export const readInteger = (read: IntegerRead): Meaning => ({
  interpret() {
    const [getter, { size, littleEndian }] = [getterOf(read), read]
    return (input) => input.data[getter](take(input, size), littleEndian)
  },
  generate(writer) {
    const at = `${writer.builtin("take")}(input, ${read.size})`
    return fixedInteger(read).read(writer, { data: "input.data", at, offset: 0 })
  },
})
