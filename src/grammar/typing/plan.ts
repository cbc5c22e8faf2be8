/** Lays a production's steps out along its parts, so that typing keeps pace with reading. */
import type { Production } from "../grammar.ts"
import { dataflowOf, GIVEN_CONTEXT, type Step, type Template, textSlot } from "./dataflow.ts"
import { type Deferral, deferralOf } from "./provisional.ts"

/** What the parent of a node needs from it. A node that is not `checked` is only parsed. */
interface Needs {
  readonly checked: boolean
  readonly type: boolean
  readonly context: boolean
}

/** What happens before one part of a production, or at its end. */
interface Stop {
  /** The steps that can first run here. */
  readonly steps: readonly Step[]
  /** The slots that matter from here on. The rest are cleared, so that equal futures are equal frames. */
  readonly live: ReadonlySet<number>
  /**
   * The step that types the part while it is read. If its context depends on later text there is none: the
   * part's text is kept, and the step runs on that.
   */
  readonly typing: Step | undefined
  /** Present in that case. */
  readonly deferral: Deferral | undefined
  /** The step that tells most about the part's text, among those whose context is known by now. */
  readonly spelling: Step | undefined
  /** The bytes of the shortest text from here to the end, types aside. */
  readonly shortestRest: number
}

export interface Plan {
  readonly id: number
  readonly production: Production
  readonly stops: readonly Stop[]
  /** The slots that something reads. */
  readonly used: ReadonlySet<number>
  /** Absent if the parent does not need it, as is `context`. */
  readonly conclusion: Template | undefined
  readonly context: number | undefined
  /** The slots of the types that must be records. */
  readonly records: ReadonlySet<number> | undefined
  /** The parts whose context depends on later text. */
  readonly deferred: readonly number[]
  /** Whether what it gives its parent is just what its last part gives it. */
  readonly endsInTailCall: boolean
}

const ROLES = ["use", "annotation", "declaration"] as const

const plans = new WeakMap<Production, Plan[]>()
let lastId = 0

export function planOf(production: Production, needs: Needs): Plan {
  if (!plans.has(production)) plans.set(production, [])
  return (plans.get(production)![+needs.checked + 2 * +needs.type + 4 * +needs.context] ??= layOut(
    production,
    needs,
  ))
}

function layOut(production: Production, needs: Needs): Plan {
  const { parts } = production
  const flow = needs.checked ? dataflowOf(production) : undefined
  const conclusion = needs.type ? flow?.conclusion : undefined
  const context = needs.context ? flow?.context : undefined
  const results = [...(conclusion?.slots.values() ?? []), ...(context === undefined ? [] : [context])]

  let pending = withoutUnused(flow?.steps ?? [], results)
  const ready = new Set([GIVEN_CONTEXT])
  const schedule = [...parts, undefined].map((_, part) => {
    const steps: Step[] = []
    for (const step of pending) {
      if (!step.reads.every((slot) => ready.has(slot))) continue
      steps.push(step)
      for (const slot of step.writes) ready.add(slot)
    }
    const typing = pending.find(({ child, reads }) => child?.part === part && ready.has(reads[0]!))
    pending = pending.filter((step) => step !== typing && !steps.includes(step))
    const spellings = pending.filter(
      ({ text, reads }) => text?.part === part && (text.role === "annotation" || ready.has(reads[0]!)),
    )
    const spelling = ROLES.flatMap((role) => spellings.filter(({ text }) => text!.role === role))[0]
    for (const slot of [textSlot(part), ...(typing?.writes ?? [])]) ready.add(slot)
    const later = typing ? undefined : pending.find(({ child }) => child?.part === part)
    return { steps, typing, deferral: later && deferralOf(production, later), spelling }
  })

  const used = new Set(results)
  let shortestRest = 0
  const stops: Stop[] = []
  for (const [part, stop] of [...schedule.entries()].reverse()) {
    if (stop.typing) used.add(stop.typing.reads[0]!)
    shortestRest += parts[part]?.symbol.shortest ?? 0
    stops.push({ ...stop, live: new Set(used), shortestRest })
    for (const { reads } of stop.steps) for (const slot of reads) used.add(slot)
  }
  stops.reverse()

  const [lastType, lastContext] = stops.at(-2)?.typing?.writes ?? []
  const endsInTailCall =
    stops.at(-1)!.steps.length === 0 &&
    (!conclusion ||
      (conclusion.type.kind === "variable" && conclusion.slots.get(conclusion.type) === lastType)) &&
    (context === undefined || context === lastContext)
  const deferred = stops.flatMap(({ deferral }, part) => (deferral ? [part] : []))
  const records = flow?.records
  return { id: ++lastId, production, stops, used, conclusion, context, records, deferred, endsInTailCall }
}

function withoutUnused(steps: readonly Step[], results: readonly number[]): Step[] {
  const used = new Set(results)
  const kept: Step[] = []
  for (const step of steps.toReversed()) {
    if (step.isPure && !step.writes.some((slot) => used.has(slot))) continue
    kept.push(step)
    for (const slot of step.reads) used.add(slot)
  }
  return kept.reverse()
}
