import * as Result from "effect/Result"
import { check, type CheckOptions } from "uvar"
import { type DecodeError, fillFromSamples, interpret, type Sample, type SampleOptions } from "uvar/codegen"

export type Bytes = readonly (number | string | Uint8Array | Bytes)[]

/** Bytes from numbers, Latin-1 text and lists of those. */
export const bytes = (...parts: Bytes): Uint8Array =>
  Uint8Array.from(
    (parts as unknown[])
      .flat(9)
      .flatMap((part) => (typeof part === "number" ? part : [...Buffer.from(part as string, "latin1")])),
  )

export const be = (size: number, value: number): number[] =>
  Array.from({ length: size }, (_, at) => Math.floor(value / 256 ** (size - 1 - at)) % 256)
export const le = (size: number, value: number): number[] => be(size, value).reverse()

/** A seeded source of what a writer puts in a file. */
export class Dice {
  private state: number

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b9)
  }

  between(min: number, max: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) | 0
    return (
      min +
      Math.floor(
        ((Math.imul(this.state ^ (this.state >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32) * (max - min + 1),
      )
    )
  }

  times<T>(count: number, make: (index: number) => T): T[] {
    return Array.from({ length: count }, (_, index) => make(index))
  }

  noise(count: number): number[] {
    return this.times(count, () => this.between(0, 255))
  }
}

export const named = (files: readonly Uint8Array[], stem = "good"): Sample[] =>
  files.map((each, at) => ({ name: `${stem}${at}.bin`, bytes: each }))

type Options = Partial<SampleOptions<never>>

export const attempt = (source: string, samples: readonly Uint8Array[], options: Options = {}) =>
  fillFromSamples(source, { samples: named(samples), ...options })

export const fill = (...args: Parameters<typeof attempt>) =>
  Result.getOrThrowWith(
    attempt(...args),
    (errors) => new Error(errors.map(({ message }) => message).join("\n")),
  )

/** What a description makes of a file, strictly. */
export function decode(
  source: string,
  file: Uint8Array,
  options: CheckOptions<never> & Options = {},
): unknown {
  const decoder = Result.getOrThrow(interpret(check(source, options), options))
  return Result.getOrElse(decoder(file, { strict: true }), (error: DecodeError) => error.kind)
}
