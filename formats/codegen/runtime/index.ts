// What decoders do at run time. The interpreter calls these helpers, and a generated module holds a copy of
// those that it uses. So they import only one another, keep to ES2020, and each follows its doc comment.
export * from "./problem.ts"
export * from "./input.ts"
export * from "./failure.ts"
export * from "./run.ts"
export * from "./bytes.ts"
export * from "./choice.ts"
export * from "./fixed.ts"
export * from "./repetition.ts"
export * from "./windows.ts"
export * from "./integers.ts"
export * from "./sequences.ts"
export * from "./huffman.ts"
