/** How literals are written. One with several readings has a construct for each. */
import {
  choice,
  integer,
  literal,
  many,
  mapped,
  optional,
  sequence,
  tight,
  unsearched,
  word,
} from "../../src/framework/notation.ts"
import { integerRanges, type Operator } from "../language.ts"
import {
  byteCharacters,
  byteStrings,
  characters,
  decimals,
  integers,
  stringByte,
  strings,
} from "./lexemes.ts"
import { byte, INTEGER_BOUNDS } from "./notation-data.ts"
import { ABOVE_ANNOTATION, type Kit, spelling } from "./notation-kit.ts"
import { containerTags } from "./parse-terms.ts"

export const isMinus = ({ associativity, symbol }: Operator): boolean =>
  associativity === "prefix" && symbol.endsWith("-")

/** A character is in any integer type that holds it, and `I8` holds only some. */
const CHARACTER_BOUNDS = [0n, 128n, 256n]

export function literals(kit: Kit): void {
  const { language, sort, make, add } = kit
  const of = (tag: string, ...args: unknown[]) => make(undefined, sort, tag, ...args)
  const number = (use: "classed" | "exact") => integer(integers, INTEGER_BOUNDS, use)
  const suffix = (pattern: RegExp) =>
    tight(
      choice(
        ...[...integerRanges.keys()].flatMap(({ name: type }) =>
          pattern.test(type) ? [mapped(word(type.toLowerCase()), () => type)] : [],
        ),
      ),
    )
  const code = (use: "classed" | "exact") => integer(byteCharacters, CHARACTER_BOUNDS, use)
  const character = () => literal("character", characters.automaton, "a")

  if (sort === "expr" || sort === "num") {
    // The parser reads `-1` as one literal, so no minus sign may stand directly before one.
    const minus = language.operators.find((each) => each.primitive.sort === sort && isMinus(each))
    const precedence = minus && minus.precedence - ABOVE_ANNOTATION
    const constant = (value: bigint, type?: string) => {
      const tree = make(undefined, "num", "Const", value, type)
      return sort === "num" ? tree : of("Numeric", tree)
    }
    add("<integer>", "an integer", mapped(number("classed"), constant), precedence)
    if (sort === "expr") {
      spelling(kit, "FloatLiteral", "<float>", sequence(literal("float", decimals, "0.0")), precedence)
      add("<character>", "a character's code", unsearched(mapped(code("classed"), constant)))
    }
    add(
      "<integer>",
      "an integer with its type",
      unsearched(mapped(sequence(number("classed"), suffix(/./)), ([value, type]) => constant(value, type))),
      precedence,
    )
  }
  if (sort === "pattern") {
    const end = choice<bigint | null>(
      mapped(word(".."), () => null),
      mapped(sequence("..=", choice(number("classed"), code("classed"))), ([max]) => max),
    )
    const range = (min: bigint, max: bigint | null | undefined) =>
      max === undefined ? of("ZConst", min) : max === null ? of("Int", min) : of("ZRange", min, max)
    add(
      "<integer>",
      "an integer or a range",
      mapped(sequence(number("exact"), optional(unsearched(end))), ([min, max]) => range(min, max)),
    )
    add(
      "<integer>",
      "an integer with its type",
      unsearched(
        mapped(sequence(number("classed"), suffix(/^U/)), ([value, type]) =>
          of(type, type === "U64" ? value : Number(value)),
        ),
      ),
    )
    const codes = sequence(
      code("exact"),
      optional(sequence("..=", choice(code("classed"), number("classed")))),
    )
    add(
      "<character>",
      "a character's code, or a range of them",
      unsearched(mapped(codes, ([min, max]) => range(min, max?.[0]))),
    )
    spelling(kit, "Char", "<character>", sequence(character()))
  }
  if (sort === "expr")
    add(
      "<character>",
      "a character",
      mapped(character(), (value) => of("AsChar", of("U32", value.codePointAt(0)))),
    )
  if (sort === "format")
    spelling(
      kit,
      "Byte",
      "<byte>",
      mapped(byte("classed"), (value) => [[value]]),
    )
  for (const value of [true, false])
    spelling(
      kit,
      "Bool",
      `${value}`,
      mapped(word(`${value}`), () => [value]),
    )
  if (!containerTags[sort]) return
  const string = sequence('"', many(tight(literal("character", stringByte, 0))), tight(word('"')))
  add(
    "<string>",
    "a tuple of bytes",
    unsearched(
      mapped(string, ([bytes]) =>
        of(
          "Tuple",
          bytes.map((each) => (sort === "format" ? of("Byte", [each]) : of("U8", each))),
        ),
      ),
    ),
  )
  if (sort === "format") return
  spelling(kit, "TextLiteral", "<string>", sequence(literal("string", strings, "")))
  add(
    "<string>",
    "a sequence of bytes",
    unsearched(mapped(literal("string", byteStrings, ""), () => of("Seq", [of("U8", 0)]))),
  )
}
