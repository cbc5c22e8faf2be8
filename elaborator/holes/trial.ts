/** To learn anything of a construct part-way through its text, its notation makes a tree of that, and the tree's rules are run. */
import {
  type Construct,
  type Leaf,
  valueOf,
  WRITTEN_TYPES,
  type Written,
} from "../../src/framework/notation.ts"
import type { Node } from "../../src/framework/tree.ts"
import type { UType } from "../../src/solver/index.ts"
import { type Operand, operandNode, Run, type Rulebook } from "./rules.ts"
import type { Judgement, Term } from "./terms.ts"
import { typeOf } from "./translation.ts"

/** A construct, with what its edge knows of it. */
export interface Setting extends Rulebook {
  readonly construct: Construct
  /** Whether its notation has a list, which may make a row grow. */
  readonly hasList: boolean
  /** Whether an edge may go on from it, and take a part out of its result. */
  readonly mayBeOpened: boolean
}

/** A leaf that has been written, and those before it. */
export interface Entry extends Written {
  /** For a term or a name. */
  readonly operand: Operand | undefined
  readonly previous: Entry | undefined
}

/** The types that an operand is told its bindings have, where those have variables of this binder's. */
export interface Pins {
  /** That of the binder outside. */
  readonly depth: number
  readonly positions: readonly number[]
  readonly terms: readonly Term[]
}

const NONE: readonly never[] = []

export function entriesOf(last: Entry | undefined): Entry[] {
  const entries: Entry[] = []
  for (let entry = last; entry; entry = entry.previous) entries.push(entry)
  return entries.reverse()
}

let placeholderCount = 0

/** What stands for a term or a name in the tree. */
export function valueFor(leaf: Leaf, operand: Operand): unknown {
  if (leaf.kind !== "term") return `\0${placeholderCount++}`
  if (leaf.sort !== WRITTEN_TYPES) return operandNode(leaf.sort, operand)
  return operand.judgement ? typeOf(operand.judgement.terms[0]!) : { kind: "hole" }
}

/** A run of a construct's rules, with the leaves that it was given and those that were supplied. */
export interface Trial {
  readonly run: Run
  /** Those of the tree's nodes, unless the notation or a rule has refused it. */
  readonly cells: ReturnType<Run["infer"]> | undefined
  readonly entries: readonly Pick<Entry, "leaf" | "operand">[]
  /** Whether a datum was supplied, so that the result may be quite another. */
  readonly isGuessed: boolean
}

export function runOf(setting: Setting, last: Entry | undefined, isDraft: boolean): Trial {
  const { construct, hasList } = setting
  const written = entriesOf(last)
  const entries: Pick<Entry, "leaf" | "value" | "operand">[] = [...written]
  let [isGuessed, guessCount] = [false, 0]
  const supply = (leaf: Leaf): unknown => {
    if (leaf.kind === "word") return leaf.text
    if (leaf.kind === "term" || leaf.kind === "name") {
      const operand = { judgement: undefined, pinned: NONE }
      return entries[entries.push({ leaf, operand, value: valueFor(leaf, operand) }) - 1]!.value
    }
    isGuessed = true
    if (leaf.kind === "integer")
      return entries.findLast(({ value }) => typeof value === "bigint")?.value ?? 1n
    if (leaf.kind === "literal") return leaf.sample
    // A search may have to write this label, as it does when an example for a `match` has to have an arm.
    // It differs from place to place, so that it cannot hide a label which is still lacking.
    return `A_${entries.length}_${guessCount++}`
  }
  const tree = valueOf(construct.notation, written, supply) as Node | UType | undefined
  const [names, types] = [new Map<string, Judgement | undefined>(), new Map<UType, Operand>()]
  for (const { leaf, value, operand } of entries) {
    if (leaf.kind === "name") names.set(value as string, operand!.judgement)
    else if (leaf.kind === "term" && leaf.sort === WRITTEN_TYPES && !operand!.judgement)
      types.set(value as UType, operand!)
  }
  const run = new Run(setting, { names, types }, isDraft && hasList)
  const cells = tree && run.infer(tree)
  return { run, cells: run.holds ? cells : undefined, entries, isGuessed }
}
