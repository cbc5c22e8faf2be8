// A description with some of its holes written in, ready to run.
import * as Result from "effect/Result"
import { fillHole } from "../../elaborator/holes/fill.ts"
import type { Diagnostic } from "../../src/diagnostics/index.ts"
import { quoteLabel } from "../../src/framework/lexical.ts"
import type { BaseType } from "../../src/solver/index.ts"
import { baseTypes } from "../base-types.ts"
import { check, type Checked, type Hole } from "../check.ts"
import type { Budget } from "./budget.ts"
import { type Operand, operandsOf } from "./operands.ts"
import { type Context, converterTo, Operators, scalarTypesOf } from "./operators.ts"
import type { SampleOptions } from "./options.ts"
import { Reader } from "./reader.ts"
import { openModule, type Role, type Site } from "./sites.ts"

/** The text in a hole. It may have holes of its own, which `Description.newHole` has named. */
export interface Written {
  readonly text: string
  readonly sort: Hole["sort"]
}

/** The texts in a description's holes, by their keys. */
export type Texts = ReadonlyMap<string, Written>

/** While fillings are judged, each keeps a hole beside it, so that a run tells when it gets there, and what a format read. */
const MARKED: Readonly<Record<Hole["sort"], (mark: string, text: string) => string>> = {
  format: (mark, text) => `map(${text}\n, read => (${mark}, read).1)`,
  expr: (mark, text) => `(${mark}, ${text}\n).1`,
  pattern: (mark, text) => `${text}\n if ${mark}`,
}

/** The steps that it takes to check a node, and to prepare it. */
const NODE_STEPS = 60

/** The file that is being filled. */
export class Description implements Context {
  readonly source: string
  readonly options: SampleOptions
  readonly budget: Budget
  readonly checked: Checked
  /** Its own holes, in the order of the text. A hole's key is its name, unless an earlier one has that. */
  readonly holes = new Map<string, Hole>()
  /** What the names of new holes start with. The text does not have it. */
  private readonly stem: string
  private made = 0
  private known: Operators | undefined

  constructor(source: string, options: SampleOptions, budget: Budget) {
    this.source = source
    this.options = options
    this.budget = budget
    this.checked = check(source, options)
    for (this.stem = "part"; source.includes(`?${this.stem}`);) this.stem += "_"
    const own = this.checked.holes.filter(({ span }) => span?.source.text === source)
    for (const hole of own.sort((a, b) => a.span!.start - b.span!.start))
      this.holes.set(this.holes.has(hole.name) ? this.newHole().slice(1) : hole.name, hole)
  }

  get operators(): Operators {
    return (this.known ??= new Operators(this))
  }

  check(text: string): Checked {
    const checked = check(text, this.options)
    this.budget.steps += NODE_STEPS * checked.nodes.length
    return checked
  }

  /** A hole with a name of its own, for a part of a filling. */
  newHole(): string {
    return `?${this.stem}${this.made++}`
  }

  /** What stands in a hole, with the holes in that filled too. */
  textOf(key: string, texts: Texts, isMarked: boolean): string {
    const [mark, written] = [`?${quoteLabel(key)}`, texts.get(key)]
    if (written === undefined) return mark
    const inner = new RegExp(`\\?(${this.stem}\\d+)`, "g")
    const text = written.text.replace(inner, (_, part: string) => this.textOf(part, texts, isMarked))
    return isMarked ? MARKED[written.sort](mark, text) : text
  }

  /** The whole file, with some texts in its holes. */
  filledWith(texts: Texts, isMarked: boolean): string {
    let [text, at] = ["", 0]
    for (const [key, hole] of this.holes) {
      if (!isMarked && !texts.has(key)) continue
      const { start, end } = hole.span!
      const filling = this.textOf(key, texts, isMarked)
      const whole = texts.has(key) ? fillHole(hole, filling) : undefined
      text +=
        this.source.slice(at, start) +
        (whole?.slice(start, whole.length - (this.source.length - end)) ?? filling)
      at = end
    }
    return text + this.source.slice(at)
  }
}

/** A hole of a draft's own text that has no text yet. */
export interface OpenHole {
  readonly key: string
  readonly hole: Hole
  readonly role: Role
  /** The integer types that it takes, or `Bool`. With none, it can only be filled by writing a text in. */
  readonly types: readonly BaseType[]
  readonly isBoolean: boolean
  readonly operands: readonly Operand[]
}

/** What a run needs to know of a site. */
export interface Place {
  /** Absent for the mark of a text, and for a hole in an imported file. */
  readonly open: OpenHole | undefined
  readonly isOwn: boolean
  readonly convert: (value: number) => unknown
}

/** A description with texts in some of its holes, checked and prepared. */
export class Draft {
  readonly description: Description
  readonly texts: Texts
  readonly text: string
  readonly checked: Checked
  readonly reader: Reader
  readonly holes = new Map<string, OpenHole>()
  readonly places = new Map<Site, Place>()

  /** Fails if the texts do not check, or cannot run. */
  static of(
    description: Description,
    texts: Texts,
    isMarked = true,
  ): Result.Result<Draft, readonly Diagnostic[]> {
    const text = description.filledWith(texts, isMarked)
    const checked = description.check(text)
    if (!checked.ok) return Result.fail(checked.diagnostics)
    const module = openModule(checked)
    return Result.map(
      Reader.of(module, description.options, description.budget),
      (reader) => new Draft({ description, texts, text, checked, reader }, [...module.sites.values()]),
    )
  }

  private constructor(
    parts: Pick<Draft, "description" | "texts" | "text" | "checked" | "reader">,
    sites: readonly Site[],
  ) {
    const { description, texts, text, checked } = parts
    this.description = description
    this.texts = texts
    this.text = text
    this.checked = checked
    this.reader = parts.reader
    const own = sites.filter(({ node }) => node.span?.source.text === text)
    for (const hole of checked.holes) {
      if (hole.span?.source.text !== text || texts.has(hole.name)) continue
      const copies = own.filter(({ name }) => name === hole.name)
      const types = hole.sort === "expr" ? scalarTypesOf(hole.type) : []
      let operands: Operand[] | undefined
      this.holes.set(hole.name, {
        key: hole.name,
        hole,
        role: copies[0]!.role,
        types,
        isBoolean: types[0] === baseTypes.Bool,
        get operands() {
          const called = copies.filter(
            ({ node }) =>
              !hole.inferred.program.definitions[hole.inferred.program.definitionOf(node.id)]!.template,
          )
          return (operands ??= operandsOf(called, description.operators))
        },
      })
    }
    for (const site of sites) {
      const isOwn = own.includes(site)
      this.places.set(site, {
        open: isOwn ? this.holes.get(site.name) : undefined,
        isOwn,
        convert: converterTo(site.node.type),
      })
    }
  }

  /** This with one more text, if that checks and can run. */
  with({ key, hole }: OpenHole, text: string): Draft | undefined {
    return Result.getOrUndefined(
      Draft.of(this.description, new Map(this.texts).set(key, { text, sort: hole.sort })),
    )
  }
}
