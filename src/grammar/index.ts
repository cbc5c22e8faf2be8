/**
 * Grammars with typing rules, in the `.auf` format of aufbau: statuses, typed trees and token masks for a
 * language of your own.
 *
 * @module uvar/grammar
 */
export { checkText, type CheckTextOptions, type TypedForest } from "./check.ts"
export type { TypedTree } from "./forest/trees.ts"
export type { Grammar } from "./grammar.ts"
export { GrammarError, type GrammarOptions, loadGrammar } from "./load/load.ts"
export { type GrammarContext, grammarRecognizer } from "./recognizer.ts"
