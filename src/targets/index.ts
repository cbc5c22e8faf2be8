/**
 * What may be written where an expression of some type is wanted, in ten programming languages. The graph
 * and its kinds of edge follow those of Ananke.
 *
 * @module uvar/inhabitation
 */
export { type Context, type Environment, expressionRecognizer } from "./context.ts"
export { type Declared, declareLibrary, type Library } from "./declarations.ts"
export { type Diagram, toDot, toMermaid } from "../inhabitation/diagram.ts"
export type { EdgeInfo, EdgeKind } from "../inhabitation/dialect.ts"
export type { Transition } from "../inhabitation/type-graph.ts"
export { type InhabitationGraph, inhabitationGraph, type NewEdge, type TypeLike } from "./graph.ts"
export { readLibrary, restoreState } from "./json.ts"
export { type InhabitationState, inhabitationState, type SavedState } from "./state.ts"
