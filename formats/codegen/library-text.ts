// Made from library/ by `npx vitest run test/formats/codegen/runtime-text.test.ts -u`. Do not edit.

/** The TypeScript of each helper. A library cannot read its own sources, and its build has no types. */
// prettier-ignore
export const libraryText: ReadonlyMap<string, string> = new Map([
])
