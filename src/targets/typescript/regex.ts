/** The regular expression literals that tsc is sure to take, with groups two deep. */
const ESCAPE = String.raw`\\(?:[dDwWsSnrtfv.*+?^$()\[\]{}|/\\]|x[\da-fA-F]{2}|u[\da-fA-F]{4})`
const RANGE = String.raw`a-[b-z]|A-[B-Z]|[01]-[1-9]|[2-8]-9|\\u0300-\\u036[fF]|\\x[02]0-\\x7[eEfF]`
const CLASS_ITEM = String.raw`(?:${RANGE}|[\w .,:;@#%=!?*+&<>~'"\x60$(){}|/\[]|${ESCAPE}|\\-)`
const CLASS = String.raw`\[\^?-?${CLASS_ITEM}(?:${CLASS_ITEM}|\^)*-?\]`
const ATOM = String.raw`[\w ,:;@#%&=<>!~'"\x60\-.]|${ESCAPE}|${CLASS}`
const COUNT = String.raw`(?:(?:[*+?]|\{\d\d?,?\}|\{[01],[1-9]\d?\}|\{[2-9],[1-9]\d\d?\}|\{[23],[3-9]\}|\{[4-6],[6-9]\})\??)?`

/** Terms with groups of the `inner` pattern among them. An assertion takes no count. */
function terms(inner?: string): string {
  const group = inner ? String.raw`|\((?:\?:)?${inner}\)` : ""
  const look = inner ? String.raw`|\(\?<?[=!]${inner}\)` : ""
  return String.raw`(?:(?:(?:${ATOM}${group})${COUNT}|[$^]|\\[bB]${look})\|?)+`
}

const PROPERTY = String.raw`\\[pP]\{(?:L|Lu|Ll|N|M|P|Diacritic|Emoji)\}`
const UNICODE = String.raw`(?:(?:${PROPERTY}|\[\^?(?:${PROPERTY}|\\[sdw]|[ _])+\])[*+?]?|[$^])+`

export const REGEX: string = `/${terms(terms(terms()))}/(?:g?i?m?s?u?y?|ig|mg)|/${UNICODE}/g?i?u`
