// Warns of well-typed formats that cannot read what they seem to.
import { type Analysis, once } from "../elaborator/analysis.ts"
import { arrange, toDiagnostics } from "../elaborator/locate.ts"
import type { Diagnostic } from "../src/diagnostics/index.ts"
import { MAX_DIAGNOSTICS, type Problem } from "../src/framework/codes.ts"
import type { Inferred } from "../src/framework/inference.ts"
import { Program } from "../src/framework/program.ts"
import { forEachSubtree, type Node } from "../src/framework/tree.ts"
import { ANY_BYTE, type Prefix, Prefixes } from "./prefix.ts"
import { subtreesOf, type TypedBase, type TypedFormat } from "./typed.ts"

type Definitions = readonly { readonly tree: TypedFormat }[]
type Call = Extract<TypedFormat, { tag: "ItemVar" }>
type Choice = Extract<TypedFormat, { tag: "Union" | "UnionNondet" }>

/** How many earlier branches each is compared with. */
const MAX_COMPARED = 256

/** How deep the search for the end of a format goes. */
const MAX_DEPTH = 200

/** The formats whose parts end where they do. */
const ENDS_WITH_PART =
  /^(Hint|Map|Where|Enforce|Variant|LiftedOption|Maybe|Match|Union(Nondet)?|Let|LetView|Dynamic|Text|WithBytes|ByteOrder|Enum)$/

/** The formats whose parts nothing follows. */
const ENCLOSES = /^(Slice|Peek|PeekNot|Bits|WithRelativeOffset|DecodeBytes|ParseFromView|Phantom)$/

const readsNothing = ({ tag }: TypedBase): boolean => tag === "Compute" || tag === "Pos"

class Linter {
  readonly found: Problem[] = []
  private readonly analysis: Analysis
  private readonly definitions: Definitions
  private readonly nodes: readonly TypedFormat[]
  private readonly prefixes: Prefixes
  private readonly drains = new Map<number, TypedFormat | undefined>()
  private readonly calls: Call[] = []
  private readonly choices: Choice[] = []
  private readonly followed = new Map<number, boolean>()
  private callsByCallee: Map<number, Call[]> | undefined
  private program: Program | undefined
  private readonly numbered = new Set<number>()

  constructor(analysis: Analysis) {
    this.analysis = analysis
    this.definitions = analysis.definitions as Definitions
    this.nodes = analysis.nodes as readonly TypedFormat[]
    this.prefixes = new Prefixes(this.definitions)
  }

  run(): void {
    for (const node of this.nodes) {
      if (node.sort !== "format") continue
      const { tag } = node
      if (tag === "LetFormat" || tag === "MonadSeq") this.inTurn(node.format, node.body)
      else if (tag === "Tuple" || tag === "Sequence") this.items(node.items)
      else if (tag === "ItemVar") this.calls.push(node)
      else if (tag === "Union" || tag === "UnionNondet") this.choices.push(node)
    }
    for (const choice of this.choices) this.choice(choice)
  }

  /** The module, in which the nodes of a node's definition have their parents. Few definitions need that. */
  programAround(node: number): Program {
    const program = (this.program ??= new Program(this.analysis.given))
    const { numbering } = program
    const root = numbering.roots[program.definitionOf(node)]!
    if (this.numbered.has(root)) return program
    this.numbered.add(root)
    const place = (subtree: Node): number => numbering.place(subtree)
    for (let id = root, end = numbering.endOf(root); id < end; id++) {
      numbering.open(id)
      forEachSubtree(numbering.nodes[id]!, place)
    }
    return program
  }

  private items(items: readonly TypedFormat[]): void {
    for (let before = 0, at = 1; at < items.length; at++) {
      if (readsNothing(items[at]!)) continue
      this.inTurn(items[before]!, items[at]!)
      before = at
    }
  }

  /** A format that needs a byte, after one that leaves none. */
  private inTurn(first: TypedFormat, second: TypedFormat): void {
    const drain = this.drainOf(first, 0)
    if (drain === undefined || this.found.length > MAX_DIAGNOSTICS || !this.needsByte(second)) return
    let reader = second
    while (reader.tag === "Let" || reader.tag === "LetFormat" || reader.tag === "MonadSeq")
      reader = reader.tag !== "Let" && this.needsByte(reader.format) ? reader.format : reader.body
    const isRepetition = drain.tag === "Repeat" || drain.tag === "Repeat1"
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

  private needsByte(format: TypedFormat): boolean {
    return this.prefixes.of(format).sets.length > 0
  }

  /** The last part of a format, if that always gets to the end of the input. */
  private drainOf(node: TypedFormat | undefined, depth: number): TypedFormat | undefined {
    if (node === undefined || depth++ > MAX_DEPTH) return undefined
    switch (node.tag) {
      case "Hint":
      case "Map":
      case "Where":
        return this.drainOf(node.format, depth)
      case "Variant":
        return this.drainOf(node.payload, depth)
      case "Tuple":
      case "Sequence":
        return this.drainOf(
          node.items.findLast((item) => !readsNothing(item)),
          depth,
        )
      case "Let":
      case "LetFormat":
      case "MonadSeq": {
        let last: TypedFormat | undefined
        for (; node.tag === "Let" || node.tag === "LetFormat" || node.tag === "MonadSeq"; node = node.body)
          if (node.tag !== "Let" && !readsNothing(node.format)) last = node.format
        return this.drainOf(readsNothing(node) ? last : node, depth)
      }
      case "ItemVar":
        if (!this.drains.has(node.definition))
          this.drains.set(node.definition, this.drainOf(this.definitions[node.definition]!.tree, depth))
        return this.drains.get(node.definition)
      case "Repeat":
      case "Repeat1":
        return this.isAnyByte(node.format) ? node : undefined
      default:
        return node.tag === "SkipRemainder" || node.tag === "EndOfInput" ? node : undefined
    }
  }

  private isAnyByte(format: TypedFormat): boolean {
    const { sets, exact, sure } = this.prefixes.of(format)
    return exact && sure && sets.length === 1 && sets[0] === ANY_BYTE
  }

  /** Branches that match only where an earlier one does. */
  private choice(node: Choice): void {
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
      : this.drainOf(first, 0) !== undefined && this.drainOf(second, 0) !== undefined
    return endAlike || !this.isFollowed(choice.id, 0)
  }

  /** Whether anything may be read after a format. Where that is hard to tell, it may. */
  private isFollowed(id: number, depth: number): boolean {
    const known = this.followed.get(id)
    if (known !== undefined || depth > MAX_DEPTH) return known ?? true
    this.followed.set(id, true)
    const program = this.programAround(id)
    const parent = this.nodes[program.numbering.parents[id]!]
    let followed: boolean
    if (parent === undefined) {
      followed = this.callsOf(program.definitionOf(id)).some((call) => this.isFollowed(call.id, depth + 1))
    } else {
      const isLast = /^(Tuple|Sequence|LetFormat|MonadSeq)$/.test(parent.tag)
        ? subtreesOf(parent).findLast((part) => !readsNothing(part))?.id === id
        : ENDS_WITH_PART.test(parent.tag)
      followed = isLast ? this.isFollowed(parent.id, depth + 1) : !ENCLOSES.test(parent.tag)
    }
    this.followed.set(id, followed)
    return followed
  }

  private callsOf(definition: number): readonly Call[] {
    if (this.callsByCallee === undefined) {
      this.callsByCallee = new Map(this.definitions.map((_, index) => [index, []]))
      for (const call of this.calls) this.callsByCallee.get(call.definition)!.push(call)
    }
    return this.callsByCallee.get(definition)!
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
export function withLints(analysis: Analysis): readonly Diagnostic[] {
  const { ok, diagnostics, language } = analysis
  if (!ok || diagnostics.length > MAX_DIAGNOSTICS) return diagnostics
  const linter = new Linter(analysis)
  linter.run()
  if (linter.found.length === 0) return diagnostics
  // To place a node takes only the numbering.
  const places = linter.found.flatMap((problem) => [problem, ...(problem.labels ?? [])])
  const program = places.map(({ origin }) => linter.programAround(origin))[0]!
  const found = once(program, linter.found, true)
  return arrange([...diagnostics, ...toDiagnostics({ program, language } as Inferred, "warning", found)])
}
