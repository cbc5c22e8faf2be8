import type { TypedBase, TypedFormat, UType } from "../../index.ts"
import type { AllMeanings, Name, Term } from "../meaning.ts"
import { elementOf } from "../representation.ts"
import { bind, bindTyped, ifElse, using, variable, when } from "../terms/control.ts"
import { call, callDefinition, emptyList, invoke, lambda, later } from "../terms/functions.ts"
import { not } from "../terms/operators.ts"
import { fixedInteger, readInteger } from "../terms/fixed.ts"
import { counted, greedy, type Item } from "../terms/loops.ts"
import { array, cast, position } from "../terms/values.ts"
import type { added } from "./added.ts"
import { chain } from "./blocks.ts"
import { list, match, none, option, sequence, some, tuple, variant } from "./containers.ts"
import { fixedOf } from "./fixed.ts"
import { fitted, size } from "./integers.ts"
import { bytesOf, dropped, integerReadOf, isAnyByte, magicOf, setOf } from "./reads.ts"

const MAX_QUOTED = 80

/** How a failure refers to a node: by its text, if it has a short one. */
function quoted({ span }: TypedBase): string | undefined {
  if (span === undefined || span.end - span.start > MAX_QUOTED) return undefined
  return `\`${span.source.text.slice(span.start, span.end).replace(/\s+/g, " ")}\``
}

const failing = (): Term => call("fail", "nothing that leads to `fail`")

function choice({ branches }: { branches: readonly TypedFormat[] }): Term {
  return branches.length > 1 ? call("choose", ...branches.map(later)) : (branches[0] ?? failing())
}

const itemOf = (format: TypedFormat): Item => ({
  term: format,
  type: format.type,
  fixed: (writer) => fixedOf(format, writer),
})

function atLeast(min: number, { format, type }: { format: TypedFormat; type: UType }): Term {
  const bytes = bytesOf(format)
  if (min === 0 && isAnyByte(format)) return call("takeRest")
  if (bytes !== undefined) return call("bytesIn", setOf(bytes), min, Infinity)
  return sequence(greedy(min, itemOf(format)), type)
}

/** The variable of a view. */
export const viewName = (label: string): Name => ({ label, namespace: "view" })

const dynamicName = (label: string): Name => ({ label, namespace: "dynamic format" })

/** The meanings of doodle's formats. */
export const formats: Omit<AllMeanings<"format">, keyof typeof added.format> = {
  Tuple(node) {
    const text = magicOf(node)
    return text === undefined ? tuple(node) : cast(call("magic", text), node.type)
  },
  Sequence: list,
  LiftedOption: option,
  Variant: variant,
  Match: match,
  ItemVar: ({ definition, args, views, type }) => callDefinition(definition, [...args, ...views], type),

  Fail: failing,
  Byte: (node) =>
    isAnyByte(node)
      ? readInteger(integerReadOf(node)!)
      : bytesOf(node)
        ? call("byteIn", setOf(node.bytes))
        : failing(),
  EndOfInput: () => call("endOfInput"),
  SkipRemainder: () => call("skipRest"),
  Align: ({ multiple }) => call("align", multiple),
  Pos: ({ type }) => fitted(position, type),
  Compute: ({ value }) => value,
  Phantom: () => array([]),
  Hint: ({ format }) => format,

  Union: choice,
  UnionNondet: choice,
  Maybe: ({ condition, format, type }) => ifElse(condition, some(format, type), none, type),
  Peek: ({ format }) => call("peek", later(format)),
  PeekNot: ({ format }) =>
    call("peekNot", later(dropped(format)), `anything but ${quoted(format) ?? "what is there"}`),
  Permit: ({ format, fallback }) => call("permit", later(format), later(fallback)),
  Enforce: ({ format }) => call("enforce", later(format)),

  Repeat: (node) => atLeast(0, node),
  Repeat1: (node) => atLeast(1, node),
  RepeatCount: ({ count, format, type }) =>
    isAnyByte(format) ? call("takeBytes", size(count)) : sequence(counted(size(count), itemOf(format)), type),
  RepeatBetween({ min, max, format, type }) {
    const bytes = bytesOf(format)
    if (bytes !== undefined) return call("bytesIn", setOf(bytes), size(min), size(max))
    return sequence(call("repeat", size(min), size(max), later(format)), type)
  },
  RepeatUntilLast: ({ done, format, type }) => sequence(call("repeatUntilLast", done, later(format)), type),
  RepeatUntilSeq: ({ done, format, type }) => call("repeatUntilSeq", emptyList(type), done, later(format)),
  AccumUntil: ({ done, step, initial, format }) =>
    call("accumUntil", emptyList({ kind: "seq", element: format.type }), done, step, initial, later(format)),
  ForEach: ({ seq, name, format, type }) =>
    sequence(call("forEach", seq, lambda({ label: name }, elementOf(seq.type), format)), type),

  Slice: ({ length, format }) =>
    format.tag === "Repeat" && isAnyByte(format.format)
      ? call("takeBytes", size(length))
      : call("within", size(length), later(format)),
  Bits: ({ format }) => call("inBits", later(format)),
  WithRelativeOffset: ({ base, offset, format }) =>
    call("readAt", call("absolute", size(base), size(offset)), later(format)),
  DecodeBytes: ({ bytes, format }) => call("decodeBytes", bytes, later(format)),

  Map(node) {
    const { format, transform } = node
    const read = integerReadOf(node)
    return read === undefined
      ? bind({ label: transform.parameter }, format, transform.body)
      : readInteger(read)
  },
  Where({ format, test, severity }) {
    const expected = `a value that passes ${quoted(test) ?? "its test"}`
    return using("start", position, (start) =>
      using("", format, (value) => {
        const passes = bindTyped({ label: test.parameter }, value, test.body, format.type)
        return when(not(passes), call(severity === "Require" ? "fail" : "warn", expected, start), value)
      }),
    )
  },
  Let: chain,
  LetFormat: chain,
  MonadSeq: chain,

  Dynamic: ({ name, dynamic, body }) => bind(dynamicName(name), dynamic, body),
  Apply: ({ name }) => invoke(variable(dynamicName(name))),
  LetView: ({ name, body }) => bind(viewName(name), call("here"), body),
  WithView: ({ view, read }) => call("readAt", view, later(read)),
  ParseFromView: ({ view, format }) => call("readAt", view, later(format)),
}

/** The meanings of views, which are places in the input. */
export const views: AllMeanings<"view"> = {
  Var: ({ name }) => variable(viewName(name)),
  Offset: ({ view, offset }) => call("advance", view, size(offset)),
}

/** The meanings of the ways to read a view. Each runs as a format does, at the view. */
export const viewFormats: AllMeanings<"viewFormat"> = {
  CaptureBytes: ({ length }) => call("takeBytes", size(length)),
  ReadArray({ count, read, type }) {
    if (read === "U8") return call("takeBytes", size(count))
    const stored = {
      size: Number.parseInt(read.slice(1)) / 8,
      signed: false,
      littleEndian: read.endsWith("le"),
    }
    return counted(size(count), {
      term: readInteger(stored),
      type: elementOf(type),
      fixed: () => fixedInteger(stored),
    })
  },
  ReifyView: () => call("reifyView"),
}

/** The meanings of dynamic formats. Each gives a function that reads a value. */
export const dynamics: AllMeanings<"dynamic"> = {
  Huffman: ({ lengths, symbols, type }) =>
    using("code", call("huffmanCode", lengths, ...(symbols === undefined ? [] : [symbols])), (code) =>
      later({ ...fitted(call("readSymbol", code), type), type }),
    ),
}
