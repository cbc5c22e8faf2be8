// Fills the holes in the order in which the samples meet them. Each round goes one level further from the cheapest
// fillings that the samples have not ruled out (limited discrepancy search), and keeps what earlier rounds have done.
import type { Budget } from "./budget.ts"
import type { Draft, OpenHole } from "./draft.ts"
import { Formulas } from "./formulas.ts"
import { type Attempt, type Files, judge, type Obstacle, type Verdict } from "./judge.ts"
import { NAME_COST } from "./operands.ts"
import { leastCostOf, type Text, textsFor } from "./texts.ts"
import { verified } from "./verify.ts"

/** An attempt, with what each of its fillings costs. */
export interface Priced extends Attempt {
  readonly costs: ReadonlyMap<string, number>
}

/** Fillings that all the files bear out. The lower its score, the better. */
export interface Solution {
  readonly attempt: Priced
  readonly verdict: Extract<Verdict, { kind: "fit" }>
  readonly cost: number
  readonly score: number
}

/** A hole that is being filled, given the fillings before it. */
export interface Node {
  readonly attempt: Priced
  readonly hole: OpenHole
  readonly texts: Text[]
  readonly formulas: Formulas | undefined
  readonly odd: ReadonlySet<string>
  /** A child's rank is its cost, and more if it reads odd numbers or the samples cannot yet tell it from an earlier one. */
  children: { readonly node: Node; readonly rank: number }[]
  readonly behaviours: Set<number>
  level: number
  /** The steps that its children have taken. */
  delegated: number
  isDone: boolean
}

/** How much dearer than the best an answer may be and still be looked for. */
export const MARGIN = 3.5

/** What a hole adds by being out of the samples' reach, so that no filling gains by avoiding it. */
const UNREACHED_COST = 8

/** What a proposed text costs, and one that names no binding. */
const [PROPOSAL_COST, BARE_PROPOSAL_COST] = [1, 7]

const [TWIN_HANDICAP, ODD_HANDICAP, MAX_SLACK] = [4, 2, 40]

/** The steps that go to finding out whether a hole is followed by one that takes a text. */
const SCOUTING_STEPS = 200_000

/** The steps that go to a better answer once one is found: for each hole, and each unit of cost beyond one operation. */
const [POLISH_STEPS, POLISH_STEPS_BY_COST, MAX_POLISH_STEPS] = [1.5e6, 0.5e6, 20e6]

const sum = (numbers: Iterable<number>): number => [...numbers].reduce((all, each) => all + each, 0)

export class Search {
  readonly solutions: Solution[] = []
  best: { readonly solution: Solution; readonly draft: Draft } | undefined
  /** The failure that got furthest, with the fillings that it had. */
  nearest: { readonly obstacle: Obstacle; readonly attempt: Attempt } | undefined
  root: Node | undefined
  private readonly draft: Draft
  private readonly files: Files
  private readonly budget: Budget
  private limit = 0
  private started = 0
  private isPolishing = true

  constructor(draft: Draft, files: Files) {
    this.draft = draft
    this.files = files
    this.budget = draft.description.budget
  }

  /** Searches until the count of steps reaches `limit`. Says whether it ended by itself. */
  run(limit: number): boolean {
    this.limit = limit
    this.started = this.budget.steps
    return this.budget.until(limit, () => {
      this.root = this.visit({ draft: this.draft, formulas: new Map(), costs: new Map() })
      this.deepen(this.root)
    })
  }

  /** Searches each hole of the best answer again with the others as they are, for a better filling and for rivals. */
  vary(limit: number): void {
    this.isPolishing = false
    const keys = [...this.best!.solution.attempt.formulas.keys()]
    for (const key of this.best!.solution.attempt.costs.size > 1 ? keys : []) {
      const { draft, formulas, costs } = this.best!.solution.attempt
      const without = <T>(map: ReadonlyMap<string, T>): Map<string, T> =>
        new Map([...map].filter(([other]) => other !== key))
      this.budget.until(Math.min(limit, this.budget.steps + POLISH_STEPS / 2), () =>
        this.deepen(this.visit({ draft, formulas: without(formulas), costs: without(costs) })),
      )
    }
  }

  private deepen(node: Node | undefined): void {
    for (let slack = 0; node !== undefined && !node.isDone && slack < MAX_SLACK; slack++)
      this.explore(node, slack)
  }

  /** The greatest cost that a node's filling may have. Where bytes go unread, a dearer filling may win by reading them. */
  private ceilingOf({ attempt, hole }: Node): number {
    if (this.best === undefined) return Infinity
    const { cost, verdict } = this.best.solution
    const { unread, reread } = verdict.coverage
    const others = [...attempt.draft.holes.keys()].filter(
      (key) => key !== hole.key && !attempt.costs.has(key),
    )
    const rest = sum(
      others.map((key) =>
        verdict.reached.has(key) || !attempt.draft.description.holes.has(key) ? NAME_COST : UNREACHED_COST,
      ),
    )
    return cost + MARGIN + (unread + reread > 0 ? 3 : 0) - sum(attempt.costs.values()) - rest
  }

  private explore(node: Node, slack: number): void {
    const cheapest = (): number => Math.min(...node.children.map(({ rank }) => rank))
    const descend = (child: Node["children"][number]): void => {
      const left = slack - Math.round(child.rank - cheapest())
      const before = this.budget.steps
      if (left >= 0) this.explore(child.node, left)
      node.delegated += this.budget.steps - before
      if (child.node.isDone) node.children = node.children.filter((each) => each !== child)
    }
    node.children.toSorted((a, b) => a.rank - b.rank).forEach(descend)
    const ceiling = (): number => this.ceilingOf(node)
    // A hole that has a filling to go on with yields to the holes after it.
    while (
      node.level < NAME_COST + slack - (node.children.length > 0 && node.formulas ? 1 : 0) &&
      ceiling() >= 0
    ) {
      node.level++
      const added: Node["children"] = []
      for (const { attempt, cost, behaviour } of this.candidates(node, ceiling)) {
        const next = this.visit(attempt)
        if (next === undefined) continue
        const isTwin =
          behaviour !== undefined && node.behaviours.size === node.behaviours.add(behaviour()).size
        const handicap = isTwin ? TWIN_HANDICAP : next.odd.has(node.hole.key) ? ODD_HANDICAP : 0
        const child = { node: next, rank: cost + handicap }
        node.children.push(child)
        // Formulas come in order of cost, and can be many. Texts are ranked against each other first.
        if (node.formulas) descend(child)
        else added.push(child)
      }
      added.sort((a, b) => a.rank - b.rank).forEach(descend)
      if (node.formulas?.isHopeless) break
    }
    const isExhausted =
      ceiling() < 0 ||
      (!node.texts.some((text) => leastCostOf(text) <= ceiling()) &&
        (node.formulas?.isExhausted(ceiling()) ?? true))
    node.isDone = node.formulas?.isHopeless || (isExhausted && node.children.length === 0)
  }

  /** The attempts with one more filling that a node's present level adds. */
  private *candidates(
    node: Node,
    ceiling: () => number,
  ): Generator<{ attempt: Priced; cost: number; behaviour?: () => number }> {
    const { attempt, hole, texts, formulas, level } = node
    const costs = (cost: number): Priced["costs"] => new Map(attempt.costs).set(hole.key, cost)
    const report = (): void =>
      void (this.budget.hole = this.draft.description.holes.get(hole.key)?.name ?? this.budget.hole)
    report()
    while (
      texts.length > 0 &&
      leastCostOf(texts[0]!) < Math.min(formulas ? Infinity : level + 1, ceiling() + 1e-6)
    ) {
      const { text, cost } = texts.shift()!
      const draft = attempt.draft.with(hole, text)
      this.budget.spend(0)
      if (draft !== undefined)
        yield { attempt: { ...attempt, draft, costs: costs(cost) }, cost: leastCostOf({ text, cost }) }
      report()
    }
    for (const formula of formulas?.round(level, ceiling, () => this.budget.steps - node.delegated) ?? []) {
      const { cost } = formula
      const made = {
        ...attempt,
        formulas: new Map(attempt.formulas).set(hole.key, formula),
        costs: costs(cost),
      }
      yield { attempt: made, cost, behaviour: () => formulas!.behaviourOf(formula) }
      report()
    }
  }

  /** Judges an attempt. Gives the node of its next hole, if it needs one and has not failed. */
  private visit(attempt: Priced): Node | undefined {
    const verdict = judge(attempt, this.files)
    if (verdict.kind === "open") return this.nodeOf(attempt, verdict.hole, verdict.odd)
    if (verdict.kind === "fit") this.record(attempt, verdict)
    else if (verdict.passed > (this.nearest?.obstacle.passed ?? -1))
      this.nearest = { obstacle: verdict, attempt }
    return undefined
  }

  private nodeOf(attempt: Priced, met: OpenHole, odd: Node["odd"]): Node {
    const { draft } = attempt
    let hole = met
    let formulas = hole.types.length > 0 ? new Formulas(attempt, hole, this.files) : undefined
    // A text comes first, since the values before it can only be learned once the run can go on past it.
    if (formulas !== undefined && [...draft.holes.values()].some(({ types }) => types.length === 0)) {
      formulas.evidence.learn(SCOUTING_STEPS)
      hole = formulas.evidence.learners.find(({ blockedBy }) => blockedBy)?.blockedBy ?? met
      if (hole !== met) formulas = undefined
    }
    const texts = [...this.proposalsFor(hole), ...(formulas ? [] : textsFor(draft, hole))].sort(
      (a, b) => leastCostOf(a) - leastCostOf(b),
    )
    return {
      attempt,
      hole,
      texts,
      formulas,
      odd,
      children: [],
      behaviours: new Set(),
      level: NAME_COST - 1,
      delegated: 0,
      isDone: false,
    }
  }

  private proposalsFor({ key, hole }: OpenHole): Text[] {
    const { holes, options } = this.draft.description
    const texts = (options.proposals ?? []).flatMap(({ name, text }) =>
      name === holes.get(key)?.name && !text.includes("?") ? text.trim() : [],
    )
    const isBare = (text: string): boolean =>
      hole.sort === "expr" &&
      !hole.bindings.some(({ name }) => text.split(/\P{ID_Continue}+/u).includes(name))
    return [...new Set(texts)].map((text) => ({
      text,
      cost: (isBare(text) ? BARE_PROPOSAL_COST : PROPOSAL_COST) + Math.min(0.9, text.length / 100),
    }))
  }

  private record(attempt: Priced, verdict: Solution["verdict"]): void {
    const { reached, doubt } = verdict
    const unreached = [...this.draft.description.holes.keys()].filter((key) => !reached.has(key))
    const costs = [...attempt.costs].flatMap(([key, cost]) => (reached.has(key) ? cost : []))
    const cost = sum(costs) + UNREACHED_COST * unreached.length
    const solution = { attempt, verdict, cost, score: cost + doubt }
    if (solution.score >= (this.best?.solution.score ?? Infinity) - 1e-9)
      return void this.solutions.push(solution)
    let draft: Draft | undefined
    // An answer that is found is not lost for want of the steps to verify it.
    this.budget.until(Infinity, () => (draft = verified(attempt, reached, this.files)))
    if (draft === undefined) return
    this.solutions.push(solution)
    this.best = { solution, draft }
    if (!this.isPolishing) return
    const { steps } = this.budget
    const excess = sum(costs.map((each) => Math.max(0, each - 5))) + (verdict.coverage.unread > 0 ? 6 : 0)
    this.budget.deadline = Math.min(
      this.limit,
      steps +
        Math.min(
          MAX_POLISH_STEPS,
          steps - this.started + costs.length * (POLISH_STEPS + POLISH_STEPS_BY_COST * excess),
        ),
    )
  }
}
