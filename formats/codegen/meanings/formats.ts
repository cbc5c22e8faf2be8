import type { AllMeanings, Name } from "../meaning.ts"
import { elementOf } from "../representation.ts"
import { bind, bindTyped, ifElse, using, variable, when } from "../terms/control.ts"
import { call, callDefinition, emptyList, followed, invoke, lambda, later } from "../terms/functions.ts"
import { not } from "../terms/operators.ts"
import { fixedInteger, readInteger } from "../terms/fixed.ts"
import { counted } from "../terms/loops.ts"
import { array, cast, position } from "../terms/values.ts"
import type { added } from "./added.ts"
import { chain } from "./blocks.ts"
import { list, match, none, option, sequence, some, tuple, variant } from "./containers.ts"
import { choice, countedItems, failing, peekNot, quoted, repetition } from "./decisions.ts"
import { dropped } from "./dropped.ts"
import { fitted, size } from "./integers.ts"
import { bytesOf, integerReadOf, isAnyByte, magicOf, setOf } from "./reads.ts"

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
  ItemVar: (node) =>
    followed(node, callDefinition(node.definition, [...node.args, ...node.views], node.type)),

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

  Union: (node) => choice(node, node.branches),
  UnionNondet: (node) => choice(node, node.branches),
  Maybe: ({ condition, format, type }) => ifElse(condition, some(format, type), none, type),
  Peek: ({ format }) => call("peek", later(format)),
  PeekNot: (node) => peekNot(node, dropped(node.format)),
  Permit: ({ format, fallback }) => call("permit", later(format), later(fallback)),
  Enforce: ({ format }) => call("enforce", later(format)),

  Repeat: repetition,
  Repeat1: repetition,
  RepeatBetween: repetition,
  RepeatCount: countedItems,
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
        return when(
          not(passes),
          call(severity === "Require" ? "failOn" : "warnOn", value, expected, start),
          value,
        )
      }),
    )
  },
  Let: (link) => chain(link, dropped, true),
  LetFormat: (link) => chain(link, dropped, true),
  MonadSeq: (link) => chain(link, dropped, true),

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
