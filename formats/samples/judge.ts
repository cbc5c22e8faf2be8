// Runs the files under some fillings, and says whether they all fit.
import * as runtime from "../codegen/runtime/index.ts"
import { type Coverage, doubtOf, NO_BYTES, withCoverage } from "./coverage.ts"
import type { Draft, OpenHole } from "./draft.ts"
import { evaluate, type Formula } from "./formula.ts"
import type { Sample } from "./options.ts"
import type { Misfit, Stop } from "./reader.ts"
import type { Answer, Site } from "./sites.ts"

/** Some fillings: the texts of a draft, and formulas, which run without being written in. */
export interface Attempt {
  readonly draft: Draft
  readonly formulas: ReadonlyMap<string, Formula>
}

/** The files that judge. The smallest come first, since most attempts fail on any. */
export interface Files {
  readonly samples: readonly Sample[]
  readonly rejects: readonly Sample[]
}

/** A file that stands in the way. A file to reject has no misfit: it decodes. */
export interface Obstacle {
  readonly kind: "obstacle"
  readonly file: Sample
  readonly misfit: Misfit | undefined
  /** How many samples fit before it. */
  readonly passed: number
}

export type Verdict =
  | {
      readonly kind: "fit"
      readonly doubt: number
      readonly coverage: Coverage
      readonly reached: ReadonlySet<string>
    }
  | {
      readonly kind: "open"
      readonly hole: OpenHole
      /** The Format holes whose numbers could be no count or size: they dwarf a sample, or are zero in all. */
      readonly odd: ReadonlySet<string>
    }
  | Obstacle

/** Gives a number for a hole that has no filling, or throws a `Stop`. */
export type Oracle = (hole: OpenHole, scope: readonly unknown[], input: runtime.Input, site: Site) => number

export function stopAt(site: Site): never {
  throw { kind: "stop", site } satisfies Stop
}

/** Answers from an attempt's fillings, and else from an oracle. `met` is told of each visit. */
export function answerOf(
  { draft, formulas }: Attempt,
  oracle: Oracle,
  met?: (key: string, scope: readonly unknown[]) => void,
): Answer {
  return (site, scope, input) => {
    const { open, isOwn, convert } = draft.places.get(site)!
    if (!isOwn) {
      const message = `at byte ${runtime.offsetOf(input, input.at)}: it reaches the hole \`?${site.name}\` of an imported file`
      throw { kind: "misfit", cause: "limit", offset: input.at, message } satisfies Misfit
    }
    met?.(site.name, scope)
    if (open === undefined) return true
    const formula = formulas.get(open.key)
    const number = formula
      ? evaluate(formula, (operand) => operand.read(scope))
      : oracle(open, scope, input, site)
    return convert(number) ?? runtime.fail(input, `a value in range for \`?${site.name}\``)
  }
}

/** What it costs that a file to reject only gets a warning. */
const WARNED_COST = 3

/** What it costs to double the visits to a hole in one sample. */
const LUCK_COST = 0.6

/**
 * Runs every file until one fails or meets a hole with no filling. A `where` with none is taken to hold, and is
 * filled last, since it seldom says how the rest is read.
 */
export function judge(attempt: Attempt, { samples, rejects }: Files): Verdict {
  const { draft, formulas } = attempt
  const reached = new Set<string>()
  let [next, test]: (OpenHole | undefined)[] = []
  const oracle: Oracle = (hole, _scope, _input, site) => {
    if (hole.role !== "test" || !hole.isBoolean) stopAt(site)
    test ??= hole
    return 1
  }
  let doubt = 0
  const tryRejects = (): Obstacle | undefined => {
    for (const file of rejects) {
      const outcome = draft.reader.read(
        file,
        answerOf(attempt, (...args) => stopAt(args[3])),
      )
      if (outcome.kind === "fit" || (outcome.kind === "misfit" && outcome.cause === "unexplained"))
        return { kind: "obstacle", file, misfit: undefined, passed: 0 }
      if (outcome.kind === "misfit" && outcome.cause === "warning") doubt += WARNED_COST
    }
    return undefined
  }
  // Most tests pass every sample, so the files to reject tell sooner.
  const areRejectsFirst = [...draft.holes.values()].some(
    ({ key, role }) => role === "test" && formulas.has(key),
  )
  const early = areRejectsFirst ? tryRejects() : undefined
  if (early !== undefined) return early

  let luck = 0
  const magnitudes = new Map<string, number>()
  let coverage = NO_BYTES
  for (const [passed, file] of samples.entries()) {
    const earlier: OpenHole | undefined = test
    test = undefined
    const visits = new Map<string, number>()
    const met = (key: string, [read]: readonly unknown[]): void => {
      const isNumber = !visits.has(key) && draft.texts.get(key)?.sort === "format" && typeof read !== "object"
      if (isNumber)
        magnitudes.set(
          key,
          Math.max(magnitudes.get(key) ?? 0, Math.abs(Number(read)) / (1 + file.bytes.length)),
        )
      visits.set(key, (visits.get(key) ?? 0) + 1)
    }
    const outcome = draft.reader.read(file, answerOf(attempt, oracle, met))
    for (const key of visits.keys()) reached.add(key)
    luck += Math.log2(Math.max(1, ...visits.values()))
    if (outcome.kind === "stop") next ??= draft.places.get(outcome.site)!.open
    else if (outcome.kind === "fit") coverage = withCoverage(coverage, outcome.notes)
    else if (test === undefined) return { kind: "obstacle", file, misfit: outcome, passed }
    test = earlier ?? test
  }
  const hole = next ?? test
  if (hole !== undefined) {
    const odd = [...magnitudes].flatMap(([key, magnitude]) => (magnitude > 0 && magnitude < 8 ? [] : key))
    return { kind: "open", hole, odd: new Set(odd) }
  }
  const late = areRejectsFirst ? undefined : tryRejects()
  if (late !== undefined) return { ...late, passed: samples.length }
  // The more pieces a file is cut into, the likelier it is that the last ends with the file by chance.
  if (coverage.unread === 0 && !draft.reader.watcher.jumps) doubt += LUCK_COST * luck
  return { kind: "fit", doubt: doubt + doubtOf(coverage), coverage, reached }
}
