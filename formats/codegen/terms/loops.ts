// The repetitions that generated code writes as loops, since they are where a decoder spends its time.
import type { UType } from "../../index.ts"
import { baseTypes } from "../../language.ts"
import { braces } from "../code.ts"
import type { Block, Meaning, Term, Writer } from "../meaning.ts"
import { isBig } from "../representation.ts"
import { ELEMENT_SIZE, OBJECT_SIZE, PART_SIZE } from "../runtime/index.ts"
import type { Fixed, MaybeFixed } from "./fixed.ts"
import { call, later } from "./functions.ts"

/** What is repeated. */
export interface Item {
  readonly term: Term
  readonly type: UType
  readonly fixed: MaybeFixed
}

const shapeOf = (writer: Writer, fixed: Fixed): string => `${fixed.size}, ${fixed.layout(writer)}`

/** A loop that fills an array. */
interface Filling {
  readonly count: string
  /** An expression for how many items to make room for. */
  readonly room: string
  readonly type: UType
  /** Whether there may be so many objects that they are gathered in parts. See `PART_SIZE`. */
  readonly inParts: boolean
  /** What the loop's head does after each item, beside counting. */
  readonly advance: readonly string[]
  item(index: string): Block
}

function writeFilling(writer: Writer, { count, room, type, inParts, advance, item }: Filling): string {
  const [items, index, spelling] = [writer.fresh(), writer.fresh("index"), writer.type(type)]
  const { lines, code } = item(index)
  const loop = (array: string, slot: string, length: string, ...more: string[]): string =>
    `for (let ${slot} = 0; ${slot} < ${length}; ${[`${slot}++`, ...more, ...advance].join(", ")}) ` +
    braces([...lines, `${array}[${slot}] = ${code}`])
  if (!inParts) {
    writer.line(`const ${items} = new Array<${spelling}>(${room})`)
    writer.line(loop(items, index, count))
    return items
  }
  const [parts, slot, size] = [writer.fresh("parts"), writer.fresh("slot"), writer.fresh("size")]
  const limit = writer.hold(room, undefined, "room")
  const part = braces([
    `const ${size} = Math.min(${count} - ${index}, ${PART_SIZE})`,
    `${items} = new Array<${spelling}>(${limit === count ? size : `Math.min(${limit}, ${size})`})`,
    loop(items, slot, size, `${index}++`),
    `if (${index} === ${count}) break`,
    `${parts} = ${writer.builtin("withPart")}(input, ${parts}, ${items})`,
  ])
  writer.line(`let ${items}: Array<${spelling}>`)
  writer.line(`let ${parts}: Array<${spelling}>[] | undefined`)
  writer.line(`for (let ${index} = 0; ; ) ${part}`)
  writer.line(`if (${parts} !== undefined) ${items} = ${writer.builtin("joinParts")}(${parts}, ${items})`)
  return items
}

const isObject = (type: UType): boolean => type.kind !== "base" || isBig(type)

function writeFixedLoop(writer: Writer, count: string, fixed: Fixed, type: UType, inParts: boolean): string {
  const at = writer.fresh("at")
  const data = writer.hold("input.data", undefined, "data")
  const code = fixed.read(writer, { data, at, offset: 0 })
  writer.line(`let ${at} = ${writer.builtin("takeItems")}(input, ${count}, ${shapeOf(writer, fixed)})`)
  const advance = [`${at} += ${fixed.size}`]
  return writeFilling(writer, {
    count,
    room: count,
    type,
    inParts,
    advance,
    item: () => ({ lines: [], code }),
  })
}

/** The body of the helper `repeatCount`, with the item in place of its call. */
function writeLoop(writer: Writer, count: string, { term, type }: Item, inParts: boolean): string {
  const start = writer.hold("input.at", undefined, "start")
  const item = (index: string): Block => {
    const { lines, code } = writer.capture(() => writer.write(term, "item"))
    const next = `${writer.builtin("nextOf")}(input, ${index}, ${count}, ${start})`
    const memory = `${writer.builtin("occupy")}(input, ${ELEMENT_SIZE + (type.kind === "base" ? 0 : OBJECT_SIZE)})`
    return { lines: [next, memory, ...lines], code }
  }
  const room = `${writer.builtin("startItems")}(input, ${count})`
  const items = writeFilling(writer, { count, room, type, inParts, advance: [], item })
  writer.line(`${writer.builtin("leave")}(input)`)
  return items
}

/** An array of exactly `count` items. */
export const counted = (count: Term, item: Item): Meaning => ({
  interpret: (interpreter) => interpreter.prepare(call("repeatCount", count, later(item.term))),
  generate(writer) {
    const code = writer.write(count, "count")
    const inParts = isObject(item.type) && count.type !== baseTypes.U8 && !(Number(code) <= PART_SIZE)
    const length = writer.hold(code, undefined, "count")
    const fixed = item.fixed(writer)
    return fixed === undefined
      ? writeLoop(writer, length, item, inParts)
      : writeFixedLoop(writer, length, fixed, item.type, inParts)
  },
})

/** An array of as many items as there are, but for those that a fork leaves to what follows. */
export function greedy(item: Item, fork: number): Meaning {
  const general = call("repeat", 0, Infinity, later(item.term), fork)
  return {
    ...general,
    generate(writer) {
      const fixed = item.fixed(writer)
      if (fixed === undefined) return writer.write(general)
      const count = writer.hold(
        `${writer.builtin("countItems")}(input, ${shapeOf(writer, fixed)}, ${fork})`,
        undefined,
        "count",
      )
      return writeFixedLoop(writer, count, fixed, item.type, isObject(item.type))
    },
  }
}
