/** Real literals, for the compilers that refuse one which rounds to infinity or to zero. */
import { digitsUpTo } from "./numerals.ts"

/**
 * A pattern for reals whose size is below `10 ** (exponent + 1)`, where `exponent` is at least 27. With a
 * `suffix`, whole numbers are included.
 */
export function boundedReals(exponent: number, suffix?: string): string {
  const [whole, fraction, power] = [String.raw`\d(?:_?\d){0,18}`, String.raw`\.\d{1,25}`, "[eE][+-]?0?"]
  const choices = [
    String.raw`(?:${whole})?${fraction}(?:${power}\d)?`,
    String.raw`${whole}(?:${power}\d)${suffix ? "?" : ""}`,
    `[1-9](?:${fraction})?${power}${digitsUpTo(BigInt(exponent), { radix: 10 })}`,
  ]
  return `(?:${choices.join("|")})${suffix ?? ""}`
}
