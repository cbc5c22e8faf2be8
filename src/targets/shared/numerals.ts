/** Regular expressions that sort integer literals by size, so that a mask can refuse the digit too many. */

const DIGITS = "0123456789abcdef"

/** How a language writes the digits of an integer. */
export interface DigitStyle {
  readonly radix: 2 | 8 | 10 | 16
  /** A pattern for what may stand between two digits, such as `_?`. */
  readonly separator?: string
  /** Always allowed after a radix prefix. In decimal they often mean octal. */
  readonly leadingZeros?: boolean
}

/** A pattern for the digits of every number from 0 to `bound`. */
export function digitsUpTo(bound: bigint, style: DigitStyle): string {
  const { radix, separator = "", leadingZeros = radix !== 10 } = style
  const limits = [...bound.toString(radix)].map((digit) => DIGITS.indexOf(digit))
  const digit = (low: number, high: number) => {
    const digits = DIGITS.slice(low, high + 1)
    return `[${digits}${digits.replace(/\d/g, "").toUpperCase()}]`
  }
  const more = (counts: string) => `(?:${separator}${digit(0, radix - 1)}){${counts}}`

  const choices = ["0"]
  if (limits.length > 1) choices.push(digit(1, radix - 1) + more(`0,${limits.length - 2}`))
  // As long as the bound: equal to it up to some digit, which is smaller, or equal throughout.
  let equal = ""
  for (const [index, limit] of limits.entries()) {
    const least = index === 0 ? 1 : 0
    const before = index === 0 ? "" : equal + separator
    const isRestFree = limits.slice(index + 1).every((later) => later === radix - 1)
    const most = isRestFree ? limit : limit - 1
    if (most >= least) choices.push(before + digit(least, most) + more(`${limits.length - index - 1}`))
    if (isRestFree) break
    equal = before + digit(limit, limit)
  }
  return `${leadingZeros ? `(?:0${separator})*` : ""}(?:${choices.join("|")})`
}
