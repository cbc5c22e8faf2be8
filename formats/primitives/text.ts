import { baseTypes, elemSets } from "../base-types.ts"
import { child } from "../children.ts"
import { primitive } from "../tree.ts"
import { named } from "./shared.ts"

const { Char, Text, U8 } = baseTypes

const textLiteral = <const S extends "expr" | "pattern">(sort: S) =>
  primitive({
    sort,
    tag: "TextLiteral",
    doc: 'Written `"é"`, where that is not bytes: `Text`.',
    children: [child.label("value")],
    rule: (t, self) => t.elem(self, elemSets.quoted),
    covers: (key) => ({ kind: "case", key, parts: [] }),
  })

/** The primitives of the type `Text`. */
export const texts = [
  primitive({
    sort: "format",
    tag: "Text",
    doc: "Decodes the `[U8]` that the format gives, and fails if they are not of the encoding: `Text`.",
    children: [
      child.format("format"),
      child.choice("encoding", named("Utf8", "Utf16le", "Utf16be", "Latin1", "Ascii")),
    ],
    rule(t, self, bytes) {
      t.equiv(self, Text)
      t.projElem(bytes, U8)
    },
  }),
  textLiteral("expr"),
  textLiteral("pattern"),
  primitive({
    sort: "expr",
    tag: "Chars",
    doc: "The code points of a `Text`: `[Char]`.",
    children: [child.expr("text")],
    rule(t, self, text) {
      t.projElem(self, Char)
      t.equiv(text, Text)
    },
  }),
] as const
