export type { Diagnostic, Label, Location } from "./diagnostic.ts"
export { type Paint, printable, renderDiagnostic, type Role, showLocation } from "./render.ts"
export { offsetOf, type Position, positionOf, type Source, type Span } from "./source.ts"
export { didYouMean } from "./suggest.ts"
