/**
 * What a rule means for one production: steps that read and write numbered slots, each slot written once.
 * The order of the premises is all in which step reads which slot, so a step may run as soon as it can.
 */
import type { Type } from "../../targets/types/type.ts"
import { type Bytes, decode, withoutBreaks } from "../bytes.ts"
import type { Entry, Nonterminal, Premise, Production, Rule } from "../grammar.ts"
import { Names } from "./names.ts"
import { fieldsOf } from "./records.ts"
import { subtype, unify, Verdict } from "./relations.ts"
import { readAnnotation } from "./type-reader.ts"
import { AMBIGUOUS, fill, isMeta, showType, TOP, UNKNOWN, variable, variablesOf } from "./types.ts"

export type Value = Type | Names | Bytes | undefined
export type Slots = readonly Value[]

/** Slot 0 holds the context that the production is given. The text of part `i` is in slot `i + 1`. */
export const GIVEN_CONTEXT = 0
export const textSlot = (part: number): number => part + 1

/** A type of a rule, and the slot that each of its variables stands for. */
export interface Template {
  readonly type: Type
  readonly slots: ReadonlyMap<Type, number>
}

export const instantiate = (template: Template, slots: Slots): Type =>
  fill(template.type, (leaf) => (slots[template.slots.get(leaf)!] as Type | undefined) ?? UNKNOWN)

/** Why a premise does not hold. The message is worded only if someone asks. */
export interface Fault {
  readonly code: string
  readonly message: () => string
  /** The part to blame, if it is not the whole node. */
  readonly part?: number | undefined
}

/** What steps need from the typer that runs them. */
export interface Services {
  extend(context: Names, name: Bytes, type: Type): Names
  hide(context: Names, prefix: Bytes): Names
  /** Each type and outgoing context that a text has as a `symbol`. */
  typeText(symbol: Nonterminal, context: Names, text: Bytes): Value[][]
  /** Why it has none, if that is known. */
  explain?: ((symbol: Nonterminal, context: Names, text: Bytes) => Fault | undefined) | undefined
}

export interface Step {
  readonly reads: readonly number[]
  readonly writes: readonly number[]
  /** It cannot fail, so it is needed only if what it writes is. */
  readonly isPure?: boolean
  /** Each way to fill `writes`. */
  readonly run: (slots: Slots, services: Services) => Value[][] | Fault
  /** It types a child, in the context that it reads first, and writes its type and outgoing context. */
  readonly child?: { readonly part: number; readonly expected: Template | undefined }
  /** It takes the text of a part as a name to find or to add, in the context that it reads first, or as a type. */
  readonly text?: { readonly part: number; readonly role: "use" | "declaration" | "annotation" }
}

interface Dataflow {
  readonly steps: readonly Step[]
  readonly conclusion: Template
  /** The slot of the context that it hands on. */
  readonly context: number
  /** The slots of the types whose fields it adds to a context. */
  readonly records: ReadonlySet<number>
  /** Why the rule can never hold for this production, if so. */
  readonly flaw: string | undefined
}

const HOLDS: Value[][] = [[]]
const RESULT = variable("result")
const NO_TYPE: Template = { type: TOP, slots: new Map() }

const nameIn = (slots: Slots, part: number): Bytes => withoutBreaks(slots[textSlot(part)] as Bytes)

/** A finished node has no unknown types, unless an earlier fault, which is reported, made them so. */
function faultOf(verdict: Verdict, expected: Type, found: Type, part?: number): Fault | undefined {
  const isExcused =
    verdict === Verdict.indeterminate && (found.hasVariables || variablesOf(expected).includes(UNKNOWN))
  if (verdict === Verdict.ok || isExcused) return undefined
  const shown = (): string =>
    found === TOP ? "something that no rule gives a type" : `\`${showType(found)}\``
  return {
    code: "type-mismatch",
    message: () => `expected \`${showType(expected)}\`, found ${shown()}`,
    part,
  }
}

export function dataflowOf(production: Production): Dataflow {
  const builder = new Builder(production)
  return production.rule ? builder.ofRule(production.rule) : builder.transparent()
}

class Builder {
  readonly #production: Production
  readonly #steps: Step[] = []
  readonly #metas = new Map<Type, number>()
  /** The slot of each variable that stands for text, by the context that it is looked up in. */
  readonly #leaves = new Map<string, number>()
  readonly #records = new Set<number>()
  #slotCount: number
  #flaw: string | undefined

  constructor(production: Production) {
    this.#production = production
    this.#slotCount = textSlot(production.parts.length)
  }

  /** With no rule, the context is threaded through the children, and an only child gives its type. */
  transparent(): Dataflow {
    const children = [...this.#production.parts.entries()].filter(
      ([, { symbol }]) => symbol.kind !== "terminal",
    )
    let context = GIVEN_CONTEXT
    let conclusion = NO_TYPE
    for (const [part] of children) {
      const type = this.#slotCount++
      if (children.length === 1) conclusion = { type: RESULT, slots: new Map([[RESULT, type]]) }
      context = this.#child(part, context, type, children.length === 1 ? conclusion : undefined)
    }
    return { steps: this.#steps, conclusion, context, records: this.#records, flaw: undefined }
  }

  ofRule(rule: Rule): Dataflow {
    const lanes = new Map([[rule.mainLane, GIVEN_CONTEXT]])
    const main = (): number => lanes.get(rule.mainLane)!
    for (const premise of rule.premises) {
      if (premise.kind === "member") this.#lookUp(premise.binding, main())
      else if (premise.kind !== "child") this.#compare(premise, main())
      else {
        const { lane } = premise.setting
        lanes.set(lane, this.#judge(premise, lanes.get(lane) ?? main()))
      }
    }
    const conclusion = this.#template(rule.type, main())
    const context = this.#extend(main(), rule.entries)
    const [records, flaw] = [this.#records, this.#flaw]
    if (flaw === undefined) return { steps: this.#steps, conclusion, context, records, flaw }
    const fail: Step = {
      reads: [],
      writes: [],
      run: () => ({ code: "rule-never-holds", message: () => flaw }),
    }
    return { steps: [fail], conclusion: { ...NO_TYPE, type: UNKNOWN }, context: GIVEN_CONTEXT, records, flaw }
  }

  /** `⊢` or `▷`. Gives the slot of the lane after it. A premise about a child that is absent holds. */
  #judge({ setting, binding, type }: Premise & { kind: "child" }, lane: number): number {
    const part = this.#production.parts.findIndex((candidate) => candidate.binding === binding)
    if (part < 0) return lane
    const context = this.#extend(lane, setting.entries)
    const unsolved = type ? variablesOf(type).filter((leaf) => isMeta(leaf) && !this.#metas.has(leaf)) : []
    for (const meta of unsolved) this.#metas.set(meta, this.#slotCount++)
    const expected = type && this.#template(type, context)
    const found = this.#slotCount++
    const handedOn = this.#child(part, context, found, expected)
    if (expected) this.#check(part, found, expected, unsolved)
    if (setting.isolated || handedOn === context) return lane
    if (context === lane) return handedOn
    // The setting's own entries last beyond the premise only inside a context that the child changed.
    return this.#compute(
      [lane, context, handedOn],
      (slots) => slots[slots[handedOn] === slots[context] ? lane : handedOn],
    )
  }

  /** Types a part into the slot `type`, and gives the slot of the context that it hands on. */
  #child(part: number, context: number, type: number, expected: Template | undefined): number {
    const { symbol } = this.#production.parts[part]!
    if (symbol.kind === "terminal") {
      this.#steps.push({ reads: [], writes: [type], isPure: true, run: () => [[TOP]] })
      return context
    }
    const handedOn = this.#slotCount++
    const message = (): string => `this is not a well-typed ${symbol.name}`
    this.#steps.push({
      reads: [context, textSlot(part)],
      writes: [type, handedOn],
      child: { part, expected },
      run(slots, services) {
        // Inside a provisional typing it stays untyped, or nested parts would be read again at every level.
        if ((slots[context] as Names).others) return [[UNKNOWN, Names.ANY]]
        const subject = [symbol, slots[context] as Names, slots[textSlot(part)] as Bytes] as const
        const typings = services.typeText(...subject)
        return typings.length > 0
          ? typings
          : { code: "ill-typed", message, ...services.explain?.(...subject), part }
      },
    })
    return symbol.changesContext ? handedOn : context
  }

  /** The first use of a metavariable solves it by unification. With none to solve, a subtype will do. */
  #check(part: number, found: number, expected: Template, unsolved: readonly Type[]): void {
    const writes = unsolved.map((meta) => expected.slots.get(meta)!)
    this.#steps.push({
      reads: [found, ...[...expected.slots.values()].filter((slot) => !writes.includes(slot))],
      writes,
      run(slots) {
        const type = slots[found] as Type
        const wanted = fill(expected.type, (leaf) =>
          unsolved.includes(leaf) ? leaf : (slots[expected.slots.get(leaf)!] as Type),
        )
        const solution = new Map<Type, Type>()
        const verdict = unsolved.length > 0 ? unify(wanted, type, solution) : subtype(type, wanted)
        return faultOf(verdict, wanted, type, part) ?? [unsolved.map((meta) => solution.get(meta) ?? UNKNOWN)]
      },
    })
  }

  #compare(premise: Premise & { kind: "equal" | "subtype" }, context: number): void {
    const left = this.#template(premise.left, context)
    const right = this.#template(premise.right, context)
    const relate = premise.kind === "equal" ? unify : subtype
    this.#steps.push({
      reads: [...left.slots.values(), ...right.slots.values()],
      writes: [],
      run(slots) {
        const [found, expected] = [instantiate(left, slots), instantiate(right, slots)]
        return faultOf(relate(found, expected), expected, found) ?? HOLDS
      },
    })
  }

  #extend(base: number, entries: readonly Entry[]): number {
    return entries.reduce((context, entry) => {
      if (entry.kind !== "name") return this.#open(context, entry)
      const part = this.#partOf(entry.binding)
      const template = this.#template(entry.type, context)
      return this.#compute(
        [context, textSlot(part), ...template.slots.values()],
        (slots, services) =>
          services.extend(slots[context] as Names, nameIn(slots, part), instantiate(template, slots)),
        { part, role: "declaration" },
      )
    }, base)
  }

  /** Adds the fields of a record. */
  #open(context: number, entry: Entry): number {
    const part = "binding" in entry ? this.#partOf(entry.binding) : undefined
    const template = this.#template(entry.type, context)
    const reads = [...template.slots.values()]
    if (entry.type.kind === "variable") this.#records.add(reads[0]!)
    this.#steps.push({
      reads,
      writes: [],
      run(slots) {
        const type = instantiate(template, slots)
        const message = (): string => `expected a record such as \`{id: Int}\`, found \`${showType(type)}\``
        return fieldsOf(type) || type.hasVariables ? HOLDS : { code: "type-mismatch", message }
      },
    })
    return this.#compute(
      [context, ...(part === undefined ? [] : [textSlot(part)]), ...reads],
      (slots, services) => {
        const prefix = part === undefined ? "" : `${nameIn(slots, part)}.`
        let names = slots[context] as Names
        // A provisional context has every field already.
        if (names.others) return names
        if (prefix) names = services.hide(names, prefix)
        for (const [name, type] of fieldsOf(instantiate(template, slots)) ?? []) {
          const taken = entry.kind === "+" ? names.after(name)?.type : undefined
          names = services.extend(names, prefix + name, taken && !fieldsOf(taken) ? AMBIGUOUS : type)
        }
        return names
      },
      part === undefined ? undefined : { part, role: "declaration" },
    )
  }

  #template(type: Type, context: number): Template {
    const slotOf = (leaf: Type): number => {
      if (leaf.name.startsWith("(")) return this.#lookUp(leaf.name.slice(1, -1), context)
      if (!isMeta(leaf)) return this.#annotation(leaf.name)
      if (!this.#metas.has(leaf)) this.#flaw ??= `no premise before it solves \`${leaf.name}\``
      return this.#metas.get(leaf) ?? -1
    }
    return { type, slots: new Map(variablesOf(type).map((leaf) => [leaf, slotOf(leaf)])) }
  }

  #annotation(binding: string): number {
    const part = this.#partOf(binding)
    return this.#once(binding, () =>
      this.#compute([textSlot(part)], (slots) => readAnnotation(decode(nameIn(slots, part))), {
        part,
        role: "annotation",
      }),
    )
  }

  #lookUp(binding: string, context: number): number {
    const part = this.#partOf(binding)
    return this.#once(`${context}(${binding})`, () => {
      this.#steps.push({
        reads: [context, textSlot(part)],
        writes: [this.#slotCount],
        text: { part, role: "use" },
        run(slots) {
          const name = nameIn(slots, part)
          const type = (slots[context] as Names).after(name)?.type
          return type
            ? [[type]]
            : { code: "unknown-name", message: () => `\`${decode(name)}\` is not in scope`, part }
        },
      })
      return this.#slotCount++
    })
  }

  #once(key: string, makeSlot: () => number): number {
    if (!this.#leaves.has(key)) this.#leaves.set(key, makeSlot())
    return this.#leaves.get(key)!
  }

  #compute(reads: number[], value: (slots: Slots, services: Services) => Value, text?: Step["text"]): number {
    const run: Step["run"] = (slots, services) => [[value(slots, services)]]
    this.#steps.push({ reads, writes: [this.#slotCount], isPure: true, run, text })
    return this.#slotCount++
  }

  #partOf(binding: string): number {
    const part = this.#production.parts.findIndex((candidate) => candidate.binding === binding)
    if (part < 0) this.#flaw ??= `this alternative does not bind \`${binding}\``
    return part
  }
}
