/**
 * A constraint solver for type inference that knows no language. Its Equiv, Elem and Proj constraints
 * and its variant unions follow those of doodle's checker.
 *
 * @module uvar/solver
 */
export { elemSet, typeVariable } from "./elem.ts"
export type { Instance, Scheme } from "./levels.ts"
export type { Fault, Reifier, ReifyOptions } from "./reify.ts"
export { type ShowOptions, showType } from "./show.ts"
export { type Conflict, type Explanation, type Snapshot, Solver, type SolverOptions } from "./solver.ts"
export {
  type BaseType,
  baseType,
  type Bound,
  type ElemSet,
  emptyType,
  holeType,
  type Labelled,
  type Polytype,
  type Term,
  type UType,
  type UVar,
} from "./types.ts"
export type { Clash, Link, Side } from "./unify.ts"
export { Walk } from "./walk.ts"
