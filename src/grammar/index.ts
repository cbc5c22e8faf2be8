/**
 * Grammars with typing rules, in the `.auf` format of aufbau: statuses, typed trees and token masks for a
 * language of your own.
 *
 * @module uvar/grammar
 */
export { type CheckOptions, checkText, type TypedForest } from "./check.ts"
export type { TypedTree } from "./forest/trees.ts"
export type { Grammar } from "./grammar.ts"
export { GrammarError, type GrammarOptions, loadGrammar } from "./load/load.ts"
export { type Context, grammarRecognizer } from "./recognizer.ts"
