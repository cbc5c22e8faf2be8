/**
 * Masks for a place in a TypeScript project, typed by the project's own compiler. It needs Node, and `typescript`.
 *
 * @module uvar/typescript
 */
export { ProjectError } from "./errors.ts"
export type { PlaceRecognizer } from "./place.ts"
export { type FileSpan, type MarkedHole, openProject, type Project } from "./project.ts"
