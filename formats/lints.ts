// Warns of well-typed formats that cannot read what they seem to.
import { type Analysis, once } from "../elaborator/analysis.ts"
import { arrange, toDiagnostics } from "../elaborator/locate.ts"
import type { Diagnostic } from "../src/diagnostics/index.ts"
import { MAX_DIAGNOSTICS, type Problem } from "../src/framework/codes.ts"
import type { Inferred } from "../src/framework/inference.ts"
import { Program } from "../src/framework/program.ts"
import { type Prefix, Prefixes } from "./prefix.ts"
import { subtreesOf, type TypedBase, type TypedFormat } from "./typed.ts"

type Definitions = readonly { readonly tree: TypedFormat }[]
type Choice = Extract<TypedFormat, { tag: "Union" | "UnionNondet" }>

/** How many earlier branches each is compared with. */
const MAX_COMPARED = 256

/** The formats whose parts end where they do. */
const ENDS_WITH_PART =
  /^(Hint|Map|Where|Enforce|Variant|LiftedOption|Maybe|Match|Union|UnionNondet|Let|LetView|Dynamic|Text|WithBytes|ByteOrder|Enum)$/

/** The formats whose parts nothing follows. */
const ENCLOSES = /^(Slice|Peek|PeekNot|Bits|WithRelativeOffset|DecodeBytes|ParseFromView|Phantom)$/

class Linter {
  readonly found: Problem[] = []
  private readonly definitions: Definitions
  private readonly nodes: readonly TypedBase[]
  private readonly prefixes: Prefixes
  private followed: Set<TypedBase> | undefined

  constructor(definitions: Definitions, nodes: readonly TypedBase[]) {
    this.definitions = definitions
    this.nodes = nodes
    this.prefixes = new Prefixes(definitions)
  }

  /** A format that needs a byte, after one that leaves none. */
  items(items: readonly TypedFormat[]): void {
    for (let before = 0, at = 1; at < items.length; at++) {
      if (items[at]!.tag === "Compute" || items[at]!.tag === "Pos") continue
      this.inTurn(items[before]!, items[at]!)
      before = at
    }
  }

  /** As `items`, for two. */
  inTurn(first: TypedFormat, second: TypedFormat): void {
    if (!this.mayDrain(first)) return
    const { drain } = this.prefixes.of(first)
    if (drain === undefined || this.prefixes.of(second).sets.length === 0) return
    const isRepetition = drain.tag === "Repeat" || drain.tag === "Repeat1"
    let reader = second
    while (reader.tag === "Let" || reader.tag === "LetFormat" || reader.tag === "MonadSeq")
      reader =
        reader.tag !== "Let" && this.prefixes.of(reader.format).sets.length > 0 ? reader.format : reader.body
    this.found.push({
      code: "nothing-left",
      origin: reader.id,
      message: isRepetition
        ? "this does not end the repetition before it, which takes every byte up to the end of the input"
        : "this can never match, since no bytes are left for it",
      labels: [
        {
          origin: drain.id,
          message: isRepetition ? "any byte is an item of this" : "nothing is left after this",
        },
      ],
      help: isRepetition
        ? "give the repetition a length, or keep its end out of its item, as `byte(![0])` or `peek_not` does"
        : undefined,
    })
  }

  /** Branches that match only where an earlier one does. */
  choice(node: Choice): void {
    const earlier: TypedFormat[] = []
    for (const branch of node.branches) {
      const hider = earlier.find((each) => this.hides(each, branch, node))
      if (hider === undefined && earlier.length < MAX_COMPARED) earlier.push(branch)
      if (hider === undefined || this.found.length > MAX_DIAGNOSTICS) continue
      this.found.push({
        code: "hidden-branch",
        origin: branch.id,
        message: "an earlier branch matches wherever this one does",
        labels: [{ origin: hider.id, message: "this is tried first" }],
        help: "put the branch that asks for more first",
      })
    }
  }

  private hides(first: TypedFormat, second: TypedFormat, choice: Choice): boolean {
    const callee = calleeOf(first)
    if (callee !== undefined && callee === calleeOf(second)) return true
    const wide = this.prefixes.of(first)
    if (!wide.sure) return false
    const narrow = this.prefixes.of(second)
    if (!covers(wide, narrow)) return false
    // Where they end at different places, what follows can still tell them apart.
    const endAlike = wide.exact
      ? narrow.exact && wide.sets.length === narrow.sets.length
      : wide.drain && narrow.drain
    return Boolean(endAlike) || !(this.followed ??= this.followedFormats()).has(choice)
  }

  /** A quick test, which spares most formats the search for their prefixes. */
  private mayDrain(format: TypedFormat): boolean {
    for (let steps = 0; steps < 4 && format.tag === "Hint"; steps++) format = format.format
    return (
      format.tag !== "Byte" &&
      !(format.tag === "Map" && format.format.tag === "Tuple" && format.format.items.at(-1)?.tag === "Byte")
    )
  }

  /** The formats after which something may be read. */
  private followedFormats(): Set<TypedBase> {
    const partsOf = (node: TypedBase): TypedBase[] => subtreesOf(node).filter(({ sort }) => sort === "format")
    const followed = new Set<TypedBase>()
    for (const node of this.nodes) {
      if (node.sort !== "format" || ENDS_WITH_PART.test(node.tag) || ENCLOSES.test(node.tag)) continue
      const parts = partsOf(node)
      if (/^(Tuple|Sequence|LetFormat|MonadSeq)$/.test(node.tag)) {
        while (parts.at(-1)?.tag === "Compute") parts.pop()
        parts.pop()
      }
      for (const part of parts) followed.add(part)
    }
    for (const node of followed as Set<TypedFormat>) {
      if (node.tag === "ItemVar") followed.add(this.definitions[node.definition]!.tree)
      else if (!ENCLOSES.test(node.tag)) for (const part of partsOf(node)) followed.add(part)
    }
    return followed
  }
}

/** The definition that a branch is no more than a call of. */
function calleeOf(branch: TypedFormat): number | undefined {
  const call = branch.tag === "Variant" ? branch.payload : branch
  return call.tag === "ItemVar" && call.args.length + call.views.length === 0 ? call.definition : undefined
}

/** Whether all that starts as `narrow` does also starts as `wide` does. */
const covers = (wide: Prefix, narrow: Prefix): boolean =>
  wide.sets.length <= narrow.sets.length && wide.sets.every((set, at) => (narrow.sets[at]! | set) === set)

/** A module's diagnostics, with these warnings if it has no errors. */
export function withLints({
  ok,
  diagnostics,
  definitions,
  nodes,
  given,
  language,
}: Analysis): readonly Diagnostic[] {
  if (!ok || diagnostics.length > MAX_DIAGNOSTICS) return diagnostics
  const linter = new Linter(definitions as Definitions, nodes as readonly TypedBase[])
  for (const node of nodes as readonly TypedFormat[]) {
    if (node.sort !== "format" || linter.found.length > MAX_DIAGNOSTICS) continue
    if (node.tag === "Union" || node.tag === "UnionNondet") linter.choice(node)
    else if (node.tag === "LetFormat" || node.tag === "MonadSeq") linter.inTurn(node.format, node.body)
    else if (node.tag === "Tuple" || node.tag === "Sequence") linter.items(node.items)
  }
  if (linter.found.length === 0) return diagnostics
  // To place a node takes only the numbering.
  const program = new Program(given)
  for (const { id } of nodes) program.variablesOf(id)
  return arrange([
    ...diagnostics,
    ...toDiagnostics({ program, language } as Inferred, "warning", once(program, linter.found, true)),
  ])
}
