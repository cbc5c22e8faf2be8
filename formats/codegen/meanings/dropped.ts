// Formats whose values nothing uses. They read and fail as usual, but build as little as they can.
import type { TypedFormat } from "../../index.ts"
import { isTotal } from "../../prefix.ts"
import type { Term } from "../meaning.ts"
import { elementOf } from "../representation.ts"
import { ifElse } from "../terms/control.ts"
import { call, callDefinition, followed, lambda, later, planned } from "../terms/functions.ts"
import { inTurn, UNIT } from "../terms/steps.ts"
import { chain } from "./blocks.ts"
import { boundsOf, choice } from "./decisions.ts"
import { size } from "./integers.ts"
import { bytesOf, isAnyByte, magicOf } from "./reads.ts"

/** A node with some of its children replaced by terms, which its usual meaning takes as they are. */
const patched = (node: TypedFormat, children: object): Term => ({ ...node, ...children, type: UNIT })

/** A format without the parts of its value that can be left out. There is nothing if it must be built whole. */
function lightened(node: TypedFormat): Term | undefined {
  switch (node.tag) {
    case "Tuple":
    case "Sequence": {
      const text = magicOf(node)
      return text === undefined ? inTurn(node.items.map(dropped)) : call("magic", text)
    }
    case "Variant":
      return dropped(node.payload)
    case "LiftedOption":
      return inTurn(node.value === undefined ? [] : [dropped(node.value)])
    case "Compute":
      return isTotal(node.value) ? inTurn([]) : undefined
    case "Let":
    case "LetFormat":
    case "MonadSeq":
      return chain(node, dropped, false)
    case "Hint":
    case "Peek":
    case "Enforce":
    case "Slice":
    case "Bits":
    case "WithRelativeOffset":
    case "DecodeBytes":
    case "ParseFromView":
      return patched(node, { format: dropped(node.format) })
    case "Dynamic":
    case "LetView":
      return patched(node, { body: dropped(node.body) })
    case "Permit":
      return patched(node, { format: dropped(node.format), fallback: inTurn([node.fallback]) })
    case "Maybe":
      return ifElse(node.condition, dropped(node.format), inTurn([]), UNIT)
    case "Match": {
      const arms = node.arms.map((arm) =>
        arm.body.tag === "Fail" ? arm : { ...arm, body: dropped(arm.body) },
      )
      return patched(node, { arms })
    }
    case "Union":
    case "UnionNondet":
      return choice(node, node.branches.map(dropped))
    case "Repeat":
    case "Repeat1":
    case "RepeatBetween":
      // A run of bytes is only a view.
      if (bytesOf(node.format) !== undefined) return node
      return planned((plan) =>
        call("skipItems", ...boundsOf(node), later(dropped(node.format)), plan.decisionOf(node)[0] ?? 0),
      )
    case "RepeatCount":
      return isAnyByte(node.format)
        ? call("take", size(node.count))
        : call("skipCount", size(node.count), later(dropped(node.format)))
    case "RepeatUntilLast":
      return call("skipUntilLast", node.done, later(node.format))
    case "ForEach":
      return call(
        "skipEach",
        node.seq,
        lambda({ label: node.name }, elementOf(node.seq.type), dropped(node.format)),
      )
    case "ItemVar":
      return followed(node, callDefinition(~node.definition, [...node.args, ...node.views], UNIT))
    case "EndOfInput":
    case "SkipRemainder":
    case "Align":
    case "PeekNot":
      return node
    default:
      return undefined
  }
}

/** A format whose value is not used. It gives `()`. */
export const dropped = (format: TypedFormat): Term => ({
  ...planned((plan) => {
    const isSmall = format.type.kind === "base" || format.type.kind === "empty"
    const light = isSmall ? format : plan.isAdded(format) ? undefined : lightened(format)
    return inTurn([light ?? call("discard", later(format))])
  }),
  type: UNIT,
})
