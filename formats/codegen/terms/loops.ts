// The repetitions that generated code writes as loops, since they are where a decoder spends its time.
import type { UType } from "../../index.ts"
import { braces } from "../code.ts"
import type { Meaning, Term, Writer } from "../meaning.ts"
import { ELEMENT_SIZE, OBJECT_SIZE } from "../runtime/index.ts"
import type { Fixed, MaybeFixed } from "./fixed.ts"
import { call, later } from "./functions.ts"

/** What is repeated. */
export interface Item {
  readonly term: Term
  readonly type: UType
  readonly fixed: MaybeFixed
}

const shapeOf = (writer: Writer, fixed: Fixed): string => `${fixed.size}, ${fixed.layout(writer)}`

function writeFixedLoop(writer: Writer, count: string, fixed: Fixed, type: UType): string {
  const [items, index, at] = [writer.fresh(), writer.fresh("index"), writer.fresh("at")]
  const value = fixed.read(writer, { data: "input.data", at, offset: 0 })
  writer.line(`let ${at} = ${writer.builtin("takeItems")}(input, ${count}, ${shapeOf(writer, fixed)})`)
  writer.line(`const ${items} = Array<${writer.type(type)}>(${count})`)
  const head = `for (let ${index} = 0; ${index} < ${count}; ${index}++, ${at} += ${fixed.size})`
  writer.line(`${head} ${braces([`${items}[${index}] = ${value}`])}`)
  return items
}

/** The body of the helper `repeatCount`, with the item in place of its call. */
function writeLoop(writer: Writer, count: string, { term, type }: Item): string {
  const start = writer.hold("input.at", undefined, "start")
  const items = writer.hold(
    `${writer.builtin("startItems")}<${writer.type(type)}>(input, ${count})`,
    undefined,
  )
  const index = writer.fresh("index")
  const { lines, code } = writer.capture(() => writer.write(term, "item"))
  const next = `${writer.builtin("nextOf")}(input, ${index}, ${count}, ${start})`
  const memory = `${writer.builtin("occupy")}(input, ${ELEMENT_SIZE + (type.kind === "base" ? 0 : OBJECT_SIZE)})`
  const body = braces([next, memory, ...lines, `${items}[${index}] = ${code}`])
  writer.line(`for (let ${index} = 0; ${index} < ${count}; ${index}++) ${body}`)
  writer.line(`${writer.builtin("leave")}(input)`)
  return items
}

/** An array of exactly `count` items. */
export const counted = (count: Term, item: Item): Meaning => ({
  interpret: (interpreter) => interpreter.prepare(call("repeatCount", count, later(item.term))),
  generate(writer) {
    const length = writer.hold(writer.write(count, "count"), undefined, "count")
    const fixed = item.fixed(writer)
    return fixed === undefined
      ? writeLoop(writer, length, item)
      : writeFixedLoop(writer, length, fixed, item.type)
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
      return writeFixedLoop(writer, count, fixed, item.type)
    },
  }
}
