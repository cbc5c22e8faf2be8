// A base type with literals and an order: `version` reads a `Version`, and `v >= "1.10"` compares it.
import { call, defineExtension } from "uvar/codegen"
import { primitive } from "uvar/language"
import { baseType } from "uvar/solver"

/** A major and a minor number. Its value is the pair of them, so 1.10 comes after 1.9. */
export const Version = baseType("Version")

const version = primitive({
  sort: "format",
  tag: "Version",
  doc: "A major and a minor number, a byte each: `Version`.",
  children: [],
  rule: (t, self) => t.equiv(self, Version),
})

type Pair = readonly [number, number]

export default defineExtension({
  primitives: [version],
  baseTypes: [Version],
  // `quoted` needs the helper `parseVersion`, and `comparable` needs `compareVersion`.
  traits: { Version: ["quoted", "comparable"] },
  meanings: { format: { Version: () => call("readVersion") } },
  helpers: {
    readVersion: (input) => [input.data.getUint8(input.take(1)), input.data.getUint8(input.take(1))],
    parseVersion: (input, text: string) =>
      /^\d+\.\d+$/.test(text) ? text.split(".").map(Number) : input.fail(`a version, not ${text}`),
    compareVersion: (_input, left: Pair, right: Pair) => left[0] - right[0] || left[1] - right[1],
  },
  types: { Version: () => "[number, number]" },
})
