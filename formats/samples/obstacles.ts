// Says which file stands in the way when nothing fits, and where.
import type { Diagnostic } from "../../src/diagnostics/index.ts"
import type { Draft } from "./draft.ts"
import { type Attempt, type Files, judge, type Obstacle } from "./judge.ts"
import type { Learner } from "./learner.ts"
import { Search, type Solution } from "./search.ts"
import { spellingsOf } from "./spelling.ts"

/** The most files that are left out in turn. */
const MAX_SUSPECTS = 12

/** What a file that stands in the way does. */
const failureOf = ({ file, misfit }: Obstacle): string =>
  misfit === undefined
    ? `${file.name} decodes, though it is to be rejected`
    : `${file.name} fails ${misfit.message}`

/** An attempt's fillings, for a message. */
function shown({ draft, formulas }: Attempt): string {
  const { description, holes } = draft
  const texts = new Map(draft.texts)
  for (const [key, formula] of formulas) {
    const open = holes.get(key)
    if (open !== undefined) texts.set(key, { text: spellingsOf(formula, open.types)[0]!, sort: "expr" })
  }
  const own = [...description.holes].filter(([key]) => texts.has(key))
  return own.map(([key, { name }]) => `\`?${name} = ${description.textOf(key, texts, false)}\``).join(", ")
}

function needsOf({ sample, visits }: Learner, isBoolean: boolean): string {
  const values = [...visits[0]!.fitting.keys()].map((value) => (isBoolean ? value !== 0 : value))
  return `${sample.name} needs ${values.slice(0, 3).join(" or ")}${values.length > 3 ? " or more" : ""} at byte ${visits[0]!.offset}`
}

/** The simplest answer that fits all the files but one, and how that one fails under it. */
function withoutOne(
  draft: Draft,
  files: Files,
  limit: number,
): { solution: Solution; obstacle: Obstacle } | undefined {
  const { budget } = draft.description
  const suspects = [...(files.samples.length > 1 ? files.samples : []), ...files.rejects].slice(-MAX_SUSPECTS)
  let found: { solution: Solution; obstacle: Obstacle } | undefined
  for (const [at, suspect] of suspects.entries()) {
    const others = {
      samples: files.samples.filter((each) => each !== suspect),
      rejects: files.rejects.filter((each) => each !== suspect),
    }
    const search = new Search(draft, others)
    search.run(budget.steps + (limit - budget.steps) / (suspects.length - at))
    const solution = search.best?.solution
    if (solution === undefined || solution.cost >= (found?.solution.cost ?? Infinity)) continue
    const obstacle = judge(solution.attempt, files)
    if (obstacle.kind === "obstacle") found = { solution, obstacle }
  }
  return found
}

function reasonOf(search: Search, draft: Draft, files: Files, limit: number): string | undefined {
  const { root, nearest } = search
  if (root === undefined)
    return nearest && `${failureOf(nearest.obstacle)}, whatever the holes are filled with`
  const evidence = root.formulas?.evidence
  const hopeless = evidence?.learners.find(({ state }) => state === "hopeless")
  if (hopeless?.misfit !== undefined)
    return `no values of the holes let ${hopeless.sample.name} decode; at best it fails ${hopeless.misfit.message}`
  const conflict = evidence?.conflict?.map((each) => needsOf(each, root.hole.isBoolean))
  if (conflict !== undefined)
    return `${conflict.join(", and ")}, but the bindings of \`?${root.hole.key}\` have the same values in both`
  const odd = withoutOne(draft, files, limit)
  if (odd !== undefined)
    return `the other files fit ${shown(odd.solution.attempt)}, but then ${failureOf(odd.obstacle)}`
  if (nearest !== undefined)
    return `with ${shown(nearest.attempt)}, which came nearest, ${failureOf(nearest.obstacle)}`
  const visited = evidence?.learners.filter(({ visits }) => visits.length > 0) ?? []
  if (visited.length > 0)
    return visited
      .slice(0, 4)
      .map((each) => needsOf(each, root.hole.isBoolean))
      .join(", and ")
  return undefined
}

/** The cost above which a filling is suspected of bending to one sample, and the steps that go to finding out. */
const [SUSPECT_COST, SUSPICION_STEPS] = [7.5, 1.5e6]

/** A warning if an answer is involved only because of one sample, as it is when that sample is damaged. */
export function oddSample(best: Solution, draft: Draft, files: Files, limit: number): Diagnostic[] {
  const dearest = ({ attempt }: Solution): number => Math.max(...attempt.costs.values())
  const { length } = files.samples
  const formulas = [...best.attempt.formulas.values()]
  if (
    length < 3 ||
    best.attempt.costs.size > 1 ||
    !formulas.some(({ cost, kind }) => kind !== "constant" && cost > SUSPECT_COST)
  )
    return []
  const odd = withoutOne(draft, files, Math.min(limit, draft.description.budget.steps + SUSPICION_STEPS))
  // Two samples bear out a name, but an operation with a constant takes three.
  if (odd?.obstacle.misfit === undefined || dearest(odd.solution) > (length > 3 ? 6 : 3)) return []
  const message = `the other samples fit the simpler ${shown(odd.solution.attempt)}, but then ${failureOf(odd.obstacle)}`
  return [
    {
      severity: "warning",
      code: "odd-sample",
      message,
      labels: [],
      help: "if that sample is damaged, leave it out",
    },
  ]
}

/** An error if a file to reject has the bytes of a sample. */
export function bothWays({ samples, rejects }: Files): Diagnostic | undefined {
  for (const { name, bytes } of rejects) {
    const twin = samples.find(
      (each) => each.bytes.length === bytes.length && each.bytes.every((byte, at) => byte === bytes[at]),
    )
    if (twin === undefined) continue
    const message = `nothing fits the samples: ${name} is to be rejected, but has the same bytes as the sample ${twin.name}`
    return { severity: "error", code: "no-filling", message, labels: [] }
  }
  return undefined
}

/** The error of a search that found nothing. Finding the reason may go on until the count of steps reaches `limit`. */
export function nothingFits(
  search: Search,
  draft: Draft,
  files: Files,
  isFinished: boolean,
  limit: number,
): Diagnostic {
  const { holes, budget } = draft.description
  const hole = search.root && holes.get(search.root.hole.key)
  const reason = reasonOf(search, draft, files, limit)
  const summary = isFinished
    ? "nothing fits the samples"
    : `nothing that fits the samples was found in ${budget.maxSteps} steps`
  return {
    severity: "error",
    code: isFinished ? "no-filling" : "limit",
    message: reason === undefined ? summary : `${summary}: ${reason}`,
    span: hole?.span,
    labels: [],
  }
}
