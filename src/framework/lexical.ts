/** The words that cannot name a variable or a definition unless quoted. Any word can be a label. */
export const keywords: ReadonlySet<string> = new Set(["_", "false", "match", "none", "true"])

/** The source of a regular expression, for the `u` flag, that matches an identifier. */
export const identifierPattern = "[\\p{ID_Start}_]\\p{ID_Continue}*"

const wholeIdentifier = new RegExp(`^${identifierPattern}$`, "u")

/** Whether a text is one identifier, be it a keyword or not. */
export const isIdentifier = (text: string): boolean => wholeIdentifier.test(text)

/** Text between two `mark`s, with the mark, the backslash and whatever does not show escaped. */
export function quote(text: string, mark: "`" | "'" | '"'): string {
  const escaped = text.replace(/[\\`'"\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, (character) => {
    if (character === mark || character === "\\") return `\\${character}`
    return "`'\"".includes(character) ? character : `\\u{${character.codePointAt(0)!.toString(16)}}`
  })
  return mark + escaped + mark
}

/** A name or label as it may be written anywhere: bare if it is an identifier, else in backticks. */
export function quoteLabel(label: string): string {
  return isIdentifier(label) && !keywords.has(label) ? label : quote(label, "`")
}

/** The name by which a tag is called in text: `AsU32` is `as_u32`, and `ZConst` is `z_const`. */
export function callName(tag: string): string {
  return tag.replace(/(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, "_").toLowerCase()
}
