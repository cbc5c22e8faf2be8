import { didYouMean } from "../diagnostics/index.ts"
import {
  type BaseType,
  type Conflict,
  type Reifier,
  showType,
  type UType,
  type UVar,
} from "../solver/index.ts"
import type { Side } from "../solver/unify.ts"
import { MAX_DIAGNOSTICS, MAX_SHOWN, type Problem } from "./codes.ts"
import type { Inferred } from "./inference.ts"
import type { Specification } from "./specification.ts"
import { typeNames } from "./type-names.ts"

/** A set with more members than this is called by its name. */
const MAX_LISTED = 4

/**
 * Says what each conflict means. A conflict changes neither side, so both are read only now, when all
 * that could be known of them is.
 */
export function describeConflicts(inferred: Inferred): Problem[] {
  if (inferred.conflicts.length === 0) return []
  const describer = new Describer(inferred)
  const problems = new Map<string, Problem>()
  for (const conflict of inferred.conflicts) {
    if (problems.size > MAX_DIAGNOSTICS) break
    const problem = describer.describe(conflict)
    // Siblings that all differ in one way from the first of them are one mistake.
    const parent = inferred.program.numbering.parents[problem.origin]
    const key = `${parent} ${conflict.clash.expected.origin} ${problem.message}`
    if (!problems.has(key)) problems.set(key, problem)
  }
  return [...problems.values()]
}

function* labelsOf(type: UType): Iterable<string> {
  const row = type.kind === "var" && type.bound.kind === "rigid" ? type.bound.within : type
  const fields = row?.kind === "record" ? row.fields : row?.kind === "variant" ? row.cases : []
  for (const { label } of fields) yield label
}

function isInteger(type: UType, ranges: Specification["ranges"]): boolean {
  if (type.kind === "var" && type.bound.kind === "elem")
    return type.bound.set.members.every((member) => ranges.has(member))
  return type.kind === "base" && ranges.has(type)
}

class Describer {
  private readonly inferred: Inferred
  private readonly language: Specification
  private readonly reifier: Reifier
  private readonly names: ReadonlyMap<UType, string>
  /** The name of the definition in which the conflict at hand arose. */
  private definition = ""
  private readonly variableNames = new Map<UType, string>()

  constructor(inferred: Inferred) {
    this.inferred = inferred
    this.language = inferred.language
    this.reifier = inferred.solver.reifier({ undecided: "all", recursive: inferred.recursive })
    this.names = typeNames(inferred.program, this.reifier)
  }

  describe(conflict: Conflict): Problem {
    const { program } = this.inferred
    this.definition = program.definitions[program.definitionOf(conflict.origin)]!.name
    this.variableNames.clear()
    const problem =
      this.escape(conflict) ??
      this.missingKey(conflict) ??
      this.literalOutOfRange(conflict) ??
      this.mismatch(conflict)
    const spanOf = (origin: number): unknown => program.numbering.nodes[origin]?.span ?? origin
    return {
      ...problem,
      labels: problem.labels?.filter(({ origin }) => spanOf(origin) !== spanOf(problem.origin)),
    }
  }

  /** A type goes by its definition's name, but not inside that definition, which is still deciding it. */
  private nameOf(variable: UVar): string | undefined {
    const name = this.names.get(this.reifier.typeOf(variable))
    return name === this.definition ? undefined : name
  }

  private show(variable: UVar): string {
    return this.nameOf(variable) ?? this.spell(this.reifier.typeOf(variable))
  }

  private spell(type: UType): string {
    return (
      this.setName(type) ??
      showType(type, {
        ...this.language.show,
        names: this.names,
        variableNames: this.variableNames,
        limit: MAX_SHOWN,
      })
    )
  }

  private setName(type: UType): string | undefined {
    if (type.kind !== "var" || type.bound.kind !== "elem") return undefined
    const { members } = type.bound.set
    if (members.length <= MAX_LISTED) return undefined
    for (const [name, set] of this.language.elemSets) {
      if (set.members.length === members.length && members.every((member) => set.members.includes(member))) {
        return `some ${name}`
      }
    }
    return undefined
  }

  private escape({ origin, clash: { escaped } }: Conflict): Problem | undefined {
    if (escaped === undefined) return undefined
    return {
      code: "type-mismatch",
      origin,
      message: `${this.show(escaped)} would escape its annotation`,
      labels: [{ origin: this.inferred.solver.originOf(escaped), message: "it stands for any type here" }],
    }
  }

  /** A projection or a label asks for a part that a closed type lacks. The fault is with the one who asks. */
  private missingKey({ clash, origin }: Conflict): Problem | undefined {
    if (clash.missing === undefined) return undefined
    const { key, part, from } = clash.missing
    const [closed, asking] =
      from === "expected" ? [clash.expected, clash.found] : [clash.found, clash.expected]
    const wanted = this.reifier.typeOf(asking.variable)
    const isVariant = wanted.kind === "variant"
    if (isVariant ? !wanted.open : wanted.kind !== "var") return undefined

    // A projection owns the variable of the part it asks for; a variant's is its child's.
    const { parents } = this.inferred.program.numbering
    const asker = part >= parents.length ? origin : isVariant ? parents[part]! : part
    const shown = this.show(closed.variable)
    const noun = isVariant ? "label" : typeof key === "number" ? "item" : "field"
    return {
      code: isVariant ? "missing-label" : "missing-field",
      origin: asker,
      message: `${shown} has no ${noun} \`${key}\``,
      labels: [{ origin: closed.origin, message: `${shown} comes from here` }],
      help: didYouMean(String(key), labelsOf(this.reifier.typeOf(closed.variable))),
    }
  }

  private literalOutOfRange({ clash: { expected, found } }: Conflict): Problem | undefined {
    const { ranges } = this.language
    const holds = (type: BaseType, value: bigint) =>
      ranges.get(type)!.min <= value && value <= ranges.get(type)!.max
    if (![expected, found].every(({ variable }) => isInteger(this.reifier.typeOf(variable), ranges)))
      return undefined
    for (const [literal, other] of [
      [found, expected],
      [expected, found],
    ] as const) {
      const values = this.inferred.program.numbering.nodes[literal.origin]?.args.filter(
        (arg) => typeof arg === "bigint",
      )
      const type = this.reifier.typeOf(other.variable)
      const members = type.kind === "var" && type.bound.kind === "elem" ? type.bound.set.members : [type]
      const misfit = values?.find(
        (value) => !members.some((member) => member.kind === "base" && holds(member, value)),
      )
      if (misfit === undefined || this.reifier.typeOf(literal.variable).kind !== "var") continue
      const shown = this.show(other.variable)
      return {
        code: "literal-range",
        origin: literal.origin,
        message: `${misfit} does not fit in ${shown}`,
        labels: this.sources(other, "is expected because of this"),
      }
    }
    return undefined
  }

  /** Where a side's type comes from. If a later constraint chose it from a set, each is told only what it said. */
  private sources({ variable, origin, set }: Side, verb: string): NonNullable<Problem["labels"]> {
    const message = `${this.show(variable)} ${verb}`
    if (!set || this.reifier.typeOf(variable).kind !== "base") return [{ origin, message }]
    const before = this.spell({
      kind: "var",
      id: variable,
      bound: { kind: "elem", set, default: set.members[0]! },
    })
    return [
      { origin, message: `${before} ${verb}` },
      { origin: this.inferred.solver.statementOf(variable), message },
    ]
  }

  private mismatch({ origin, expected, found, clash }: Conflict): Problem {
    const whole = [this.show(expected), this.show(found)] as const
    const part = [this.show(clash.expected.variable), this.show(clash.found.variable)] as const
    const inside = clash.expected.variable !== expected
    const hidesPart = (text: string, side: number): boolean =>
      text.length > MAX_SHOWN || !text.includes(part[side]!)
    const narrowed = inside && whole.some(hidesPart)
    const [wanted, given] = narrowed ? part : whole
    const { missing } = clash
    let help: string | undefined
    if (typeof missing?.key === "string") help = `the ${missing.from} type has no \`${missing.key}\``
    else if (narrowed) help = `this is where ${whole[0]} and ${whole[1]} differ`
    else if (!inside) {
      // Sugar gives one span to several nodes, and the outermost is what was written.
      const { nodes, parents } = this.inferred.program.numbering
      let written = origin
      while (nodes[written]?.span && nodes[parents[written]!]?.span === nodes[written]!.span)
        written = parents[written]!
      const node = nodes[written]
      help = this.language.advice.mismatch?.(this.reifier.typeOf(expected), this.reifier.typeOf(found), node)
    }
    return {
      code: "type-mismatch",
      origin,
      message: `expected ${wanted}, found ${given}`,
      labels: [
        ...this.sources(clash.expected, "is expected because of this"),
        ...this.sources(clash.found, "comes from here"),
      ],
      help,
    }
  }
}
