/** The functions that take a format string and its arguments. */
import { compileLexeme } from "../../mask/lexeme.ts"
import {
  either,
  lexeme,
  list,
  many,
  sequence,
  type Syntax,
  tight,
  unsearched,
} from "../../inhabitation/syntax.ts"
import type { Notation } from "../shared/notation.ts"
import { stringCharacter } from "../shared/pieces.ts"
import type { Form } from "../shared/table.ts"
import { booleanType, voidType } from "../types/forms.ts"
import * as rules from "./rules.ts"
import * as values from "./values.ts"

export const SIMPLE_ESCAPES: string = String.raw`[nrt\\'"]`
/** Zig refuses these line ends in a string. */
export const LINE_ENDS: string = String.raw`\x85\u2028\u2029`

export function formats(n: Notation): Form[] {
  const placeholders = n.token("placeholder", [
    [String.raw`\{(?:any)?\}`, rules.placeholder(booleanType)],
    [String.raw`\{d(?::(?:[ 0]?[<>^])?[1-9]?(?:\.\d)?)?\}`, rules.placeholder(n.type("f64"))],
    [String.raw`\{[xXb](?::(?:[ 0]?[<>^])?[1-9])?\}`, rules.placeholder(values.USIZE)],
    [String.raw`\{c\}`, rules.placeholder(values.U8)],
    [String.raw`\{s(?::[<>^]?[1-9]\d?)?\}`, rules.placeholder(n.type("[]const u8"))],
  ])
  const text = lexeme(
    "text",
    compileLexeme([String.raw`(?:${stringCharacter(`"{}${LINE_ENDS}`, SIMPLE_ESCAPES)}|\{\{|\}\})+`]),
  )
  const end = n.token('"', [['"', rules.placeholder(voidType)]])
  // One text never follows another, or a long token could be cut in exponentially many ways.
  const afterAnyText = (next: Syntax) => tight(either(next, unsearched(text, tight(next))))
  const format = sequence(
    '"',
    many(afterAnyText(unsearched(placeholders))),
    afterAnyText(end),
    ",",
    ".{",
    list(n.arg(values.UNCHECKED), true),
    "}",
  )
  return [
    ["std.fmt.allocPrint", "std.mem.Allocator", "std.mem.Allocator.Error![]u8"],
    ["std.fmt.bufPrint", "[]u8", "error{NoSpaceLeft}![]u8"],
    ["std.fmt.allocPrintZ", "std.mem.Allocator", "std.mem.Allocator.Error![:0]u8"],
    ["std.fmt.bufPrintZ", "[]u8", "error{NoSpaceLeft}![:0]u8"],
    ["std.fmt.count", "", "u64"],
    ["std.debug.print", "", "void"],
  ].map(([name, target, result]) =>
    n.form(
      "template",
      `${name}(`,
      [name!, "(", ...(target ? [n.arg(target), ","] : []), format, either(sequence(), unsearched(",")), ")"],
      result!,
      rules.formatting(n.type(result!)),
    ),
  )
}
