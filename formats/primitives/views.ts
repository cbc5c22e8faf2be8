import { baseTypes, elemSets } from "../base-types.ts"
import { child } from "../children.ts"
import { primitive } from "../tree.ts"
import { integerReads } from "./shared.ts"

const { U8, U16, U32, U64, View } = baseTypes
const { short, symbol, unsigned } = elemSets
const { expr } = child

const typeRead = { U8, U16be: U16, U16le: U16, U32be: U32, U32le: U32, U64be: U64, U64le: U64 }

/** Views, the ways to read from one, and the formats that are built at run time. */
export const views = [
  primitive({
    sort: "view",
    tag: "Var",
    doc: "Written `name`. A view in scope.",
    children: [child.label("name")],
    rule(t, self, name) {
      t.equiv(self, View)
      t.equiv(self, t.lookup(name, "view"))
    },
  }),
  primitive({
    sort: "view",
    tag: "Offset",
    doc: "A view, an unsigned number of bytes further on.",
    children: [child.one("view", "view"), expr("offset")],
    rule(t, self, view, offset) {
      t.equiv(self, View)
      t.ignore(view)
      t.elem(offset, unsigned)
    },
  }),
  primitive({
    sort: "viewFormat",
    tag: "CaptureBytes",
    doc: "The view's first `length` bytes, which is unsigned: `[U8]`.",
    children: [expr("length")],
    rule(t, self, length) {
      t.projElem(self, U8)
      t.elem(length, unsigned)
    },
  }),
  primitive({
    sort: "viewFormat",
    tag: "ReadArray",
    doc: "The view's first `count` integers of one kind, `count` being unsigned: a sequence of them.",
    children: [expr("count"), child.choice("read", integerReads)],
    rule(t, self, count, read) {
      t.projElem(self, typeRead[read])
      t.elem(count, unsigned)
    },
  }),
  primitive({
    sort: "viewFormat",
    tag: "ReifyView",
    doc: "The view as a value: `View`.",
    children: [],
    rule: (t, self) => t.equiv(self, View),
  }),
  primitive({
    sort: "dynamic",
    tag: "Huffman",
    doc: "A canonical Huffman decoder, from sequences of `U8` or `U16`. Gives a symbol: unsigned, `U16` by default.",
    children: [expr("lengths"), child.optional("symbols", "expr")],
    rule(t, self, lengths, symbols) {
      t.elem(self, symbol)
      for (const table of symbols === undefined ? [lengths] : [lengths, symbols]) {
        const entry = t.fresh()
        t.elem(entry, short)
        t.projElem(table, entry)
      }
    },
  }),
] as const
