/** Readers of options' values, for commander. */
import { InvalidArgumentError } from "commander"

export function amount(text: string): number {
  if (!/^\d{1,15}(\.\d+)?$/.test(text)) throw new InvalidArgumentError("Give a number that is not negative.")
  return Number(text)
}

export function count(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError("Give a whole number that is not negative.")
  return Number(text)
}

export function repeated<Value>(
  read: (text: string) => Value,
): (text: string, earlier?: readonly Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, read(text)]
}

export const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file)
