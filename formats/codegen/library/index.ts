// The helpers that compute values, such as texts and checksums. They follow the rules of ../runtime/index.ts,
// and may import from there.
// oxlint-disable-next-line unicorn/require-module-specifiers
export * from "./checksums.ts"
export * from "./numbers.ts"
export * from "./structure.ts"
export * from "./text.ts"
