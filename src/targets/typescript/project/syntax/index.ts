/** TypeScript's grammar as a dialect of the engine. Its terms all have one type, since the compiler gives the real ones. */
import {
  ATOM,
  type Dialect,
  type Edge,
  type Interned,
  type Typing,
} from "../../../../inhabitation/dialect.ts"
import { Graph } from "../../../../inhabitation/graph.ts"
import { spell } from "../../../../inhabitation/syntax.ts"
import { EXPRESSIONS, PROPERTIES } from "./expressions.ts"
import type { Mode, Rule } from "./pieces.ts"
import { block, CLASS_MEMBERS, PARAMETERS, PATTERNS, STATEMENTS } from "./statements.ts"
import { TYPE_MEMBERS, TYPES } from "./types.ts"

/** The first rule of each mode is what a completion writes for a term that is missing. */
const RULES: Readonly<Record<Mode | "body", readonly Rule[]>> = {
  expression: EXPRESSIONS,
  property: PROPERTIES,
  type: TYPES,
  "type member": TYPE_MEMBERS,
  statement: STATEMENTS,
  "class member": CLASS_MEMBERS,
  pattern: PATTERNS,
  parameter: PARAMETERS,
  "arrow parameter": PARAMETERS,
  body: [{ syntax: [block] }],
}

export const TERM: Interned = { id: 0 }

const untyped: Typing<Interned> = {
  key: "",
  operand: () => untyped,
  result: () => TERM,
  heeds: () => false,
  wants: () => [TERM],
}

/** An edge, with the rule that it is made of. */
export interface RuleEdge extends Edge<Interned> {
  readonly rule: Rule
}

const edgeOf = (rule: Rule, at: number): RuleEdge => ({
  kind: "construction",
  pattern: "",
  description: "",
  priority: 0,
  syntax: spell(...rule.syntax),
  level: rule.level ?? ATOM,
  typing: untyped,
  isRedundant: at > 0,
  rule,
})

function dialectOf(): Dialect<Interned> {
  const edges = new Map(Object.entries(RULES).map(([mode, rules]) => [mode, rules.map(edgeOf)]))
  return {
    // Two lexemes that the compiler would read as one need a blank between them.
    spacing: { gap: " ", fusing: ["++", "--", "//", "/*", "!=", "?.", "<<"] },
    hasSubtypes: false,
    hubs: [],
    searchLimit: 0,
    starts: (mode) => edges.get(mode!)!.filter(({ rule }) => rule.left === undefined),
    edgesFrom: (_, level, mode) =>
      edges
        .get(mode!)!
        .filter(({ rule }) => rule.left !== undefined && level >= rule.left)
        .map((edge) => (edge.rule.keepsLevel ? { ...edge, level } : edge)),
    fits: () => true,
    isTypical: () => true,
    size: () => 1,
    explores: () => false,
    holds: () => false,
  }
}

let graph: Graph<Interned> | undefined

/** The graph in which a term of some mode is read. All projects share it. */
export const graphFor = (mode: string): Graph<Interned> => (graph ??= new Graph(dialectOf())).inMode(mode)
