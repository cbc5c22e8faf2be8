// The operations that a filling may use: every primitive of the language, and every `fn` and `const` of the file, that
// gives an integer or a `Bool`. The checker says how each is typed, and the interpreter what it computes.
import { callName, quoteLabel } from "../../src/framework/lexical.ts"
import type { BaseType, UType } from "../../src/solver/index.ts"
import { baseTypes, elemSets, integerRanges } from "../base-types.ts"
import { builtinLanguage, builtinTag, isFunction } from "../builtin.ts"
import type { Checked } from "../check.ts"
import type { ProgramOptions } from "../codegen/program.ts"
import { isBig } from "../codegen/representation.ts"
import * as runtime from "../codegen/runtime/index.ts"
import type { Language } from "../languages.ts"
import type { Primitive } from "../tree.ts"
import type { Budget } from "./budget.ts"
import { openModule, prepareOpen } from "./sites.ts"

const { Bool, U8, U16, U32, U64, I8, I16, I32, I64 } = baseTypes

/** The precedence of a name or a call. */
export const ATOM = Infinity

/** A way to write an operation. */
interface Spelling {
  /** Its symbol, or what it is called by. */
  readonly name: string
  readonly precedence: number
  readonly cost: number
  /** For each operand, whether it is a datum, which can only be a literal. */
  readonly literals: readonly boolean[]
  spell(operands: readonly string[]): string
}

/** The types that an operand may have. It has none if it is neither an integer nor a `Bool`. */
export interface Slot {
  readonly types: readonly BaseType[]
  readonly hasResultType: boolean
}

/** An operation on numbers, in which a `Bool` is 0 or 1 and a failure is NaN. */
export interface Operator extends Spelling {
  readonly slots: readonly Slot[]
  readonly results: readonly BaseType[]
  apply(first?: unknown, second?: unknown): number
}

/** The symbols that cost the least or the most. Any other costs 2, and an added primitive or a `fn` 1. */
const COSTS: Readonly<Record<string, number>> = {
  "+": 1,
  "*": 1.01,
  "-": 1.02,
  "/": 1.03,
  "|": 3,
  "^": 3,
  "~": 4,
}

/** The built-in primitives that only convert, or that a symbol spells better. */
const REDUNDANT = /^(As.*|Shift.*|Equal|Function.*|U(8|16|32|64)|Zigzag|Unary|Arith|IntRel|Xor|Complement)$/

/** Operations are computed in the first of these that they take, so that few overflow. */
const WIDEST_FIRST = [I64, U64, U32, I32, U16, I16, U8, I8, Bool]

const called = (
  name: string,
  literals: readonly boolean[],
  cost: number,
  last: readonly string[] = [],
): Spelling => ({
  name,
  precedence: ATOM,
  cost,
  literals,
  spell: (operands) => `${name}(${[...operands, ...last].join(", ")})`,
})

function spellingsOf(primitive: Primitive): Spelling[] {
  const tag = builtinTag({ primitive })
  const symbols = primitive.operators.map(({ symbol, precedence, associativity }): Spelling => {
    const isPrefix = associativity === "prefix"
    return {
      name: symbol,
      precedence,
      cost: tag === undefined ? 1.05 : (COSTS[symbol] ?? 2),
      literals: isPrefix ? [false] : [false, false],
      spell: (operands) => (isPrefix ? symbol + operands[0]! : operands.join(` ${symbol} `)),
    }
  })
  if (symbols.length > 0 || REDUNDANT.test(tag ?? "")) return symbols
  if (tag === "SeqIx")
    return [{ ...called("[]", [false, false], 1), spell: ([seq, index]) => `${seq}[${index}]` }]

  const children = primitive.children.filter(({ omittable }) => !omittable)
  const kinds = children.map((each) => (each.form === "data" ? each.data.kind : `${each.form} ${each.sort}`))
  const operands = kinds.filter((kind) => kind !== "choice")
  const isPlain = (kind: string): boolean =>
    kind === "one expr" || (tag === undefined && /natural|integer/.test(kind))
  if (operands.length > 2 || !operands.every(isPlain)) return []
  // A choice among words makes one operation of each.
  const words = children.reduce<(string | undefined)[][]>(
    (rows, each) => {
      const options =
        each.form === "data" && each.data.kind === "choice"
          ? [...each.data.options.keys()].map(callName)
          : [undefined]
      return rows.flatMap((row) => options.map((word) => [...row, word]))
    },
    [[]],
  )
  const name = callName(primitive.tag)
  return words.map((row) => ({
    ...called(
      name,
      operands.map((kind) => kind !== "one expr"),
      1.05,
    ),
    spell(given) {
      const rest = [...given]
      return `${name}(${row.map((word) => word ?? rest.shift()).join(", ")})`
    },
  }))
}

function functionsOf({ definitions }: Checked): Spelling[] {
  const own = definitions.filter(({ tree, parameters }) => isFunction(tree) && parameters.length <= 2)
  return Array.from(
    new Map(own.map((each) => [quoteLabel(each.name), each.parameters])),
    ([name, parameters]) => {
      const spelling = called(
        name,
        parameters.map(() => false),
        0.9,
      )
      return parameters.length > 0 ? spelling : { ...spelling, spell: () => name }
    },
  )
}

/** The integer types that a type may be, or else `Bool` if it is that. */
export function scalarTypesOf(type: UType): readonly BaseType[] {
  if (type.kind === "base") return type === Bool || integerRanges.has(type) ? [type] : []
  if (type.kind !== "var") return []
  if (type.bound.kind === "elem") return type.bound.set.members.filter((member) => integerRanges.has(member))
  return ["unknown", "empty"].includes(type.bound.kind) ? elemSets.integer.members : []
}

/** A number as a value of a type. There is none if it is out of range. */
export function converterTo(type: UType): (value: number) => unknown {
  const range = integerRanges.get(type as BaseType)
  if (range === undefined)
    return (value) => (Number.isNaN(value) ? undefined : type === Bool ? value !== 0 : value)
  const [min, max, convert] = [Number(range.min), Number(range.max), isBig(type) ? BigInt : Number]
  return (value) => (value >= min && value <= max ? convert(value) : undefined)
}

/** An integer or a `Bool` as a number, if one holds it exactly. */
export function numberOf(value: unknown): number {
  const number = value === null ? NaN : Number(value)
  return Number.isSafeInteger(number) ? number : NaN
}

/** What the operators need of the description. */
export interface Context {
  readonly source: string
  readonly checked: Checked
  readonly options: ProgramOptions & { readonly language?: Language | undefined }
  readonly budget: Budget
  check(text: string): Checked
}

/** The most work that one operation may do. */
const MAX_OPERATION_STEPS = 2 ** 20

/** The operators of one description. */
export class Operators {
  /** Those whose operands are integers or `Bool`s. */
  readonly scalar: readonly Operator[]
  private readonly context: Context
  /** What a probe must follow in order to call the file's functions. */
  private readonly prelude: string
  private readonly others: readonly Spelling[]
  private readonly byOperandType = new Map<string, readonly Operator[]>()
  private readonly input = runtime.inputOver(new Uint8Array(), { maxSteps: MAX_OPERATION_STEPS })

  constructor(context: Context) {
    this.context = context
    const { primitives } = context.options.language ?? builtinLanguage
    const functions = functionsOf(context.checked)
    this.prelude = functions.length > 0 ? `${context.source}\n` : ""
    const spellings = [...primitives.filter(({ sort }) => sort === "expr").flatMap(spellingsOf), ...functions]
    this.scalar = this.probe(spellings, undefined)
    const isTaken = (spelling: Spelling): boolean => this.scalar.some(({ spell }) => spell === spelling.spell)
    this.others = spellings.filter((each) => each.literals[0] === false && !isTaken(each))
  }

  /** The built-in operator of a symbol. */
  of(symbol: string): Operator {
    return this.scalar.find(({ name }) => name === symbol)!
  }

  /** Those whose first operand has another type, which is given as text. */
  on(type: string): readonly Operator[] {
    if (!this.byOperandType.has(type)) this.byOperandType.set(type, this.probe(this.others, type))
    return this.byOperandType.get(type)!
  }

  /** Checks some expressions, each as a definition of its own. Says which of them have no error. */
  private checkAll(bodies: readonly string[]): { checked: Checked; isSound(index: number): boolean } {
    const lines = bodies.map((body, index) => `format \`probe ${index}\` = compute(${body})\n`)
    const text = this.prelude + lines.join("")
    const checked = this.context.check(text)
    const faulty = new Set(
      checked.diagnostics.flatMap(({ severity, span }) =>
        severity === "error" && span?.source.text === text
          ? text.slice(this.prelude.length, span.start).split("\n").length - 1
          : [],
      ),
    )
    return { checked, isSound: (index) => !faulty.has(index) }
  }

  /** Those of some spellings that are well typed. With holes for operands, the holes' goals say at which types. */
  private probe(spellings: readonly Spelling[], first: string | undefined): Operator[] {
    const hole = (index: number, at: number | "result"): string => `?\`probe ${index} ${at}\``
    const operandsOf = ({ literals }: Spelling, index: number): string[] =>
      literals.map((isLiteral, at) =>
        isLiteral ? "1" : at === 0 && first ? `(${hole(index, at)}: ${first})` : hole(index, at),
      )
    const { checked, isSound } = this.checkAll(
      spellings.map((each, index) => `[${hole(index, "result")}, ${each.spell(operandsOf(each, index))}]`),
    )
    const goals = new Map(checked.holes.map(({ name, type }) => [`?\`${name}\``, type]))
    return spellings.flatMap((spelling, index) => {
      const result = goals.get(hole(index, "result"))
      if (result === undefined || !isSound(index)) return []
      const results = scalarTypesOf(result)
      const slots = spelling.literals.map((isLiteral, at): Slot => {
        const goal = isLiteral ? U32 : goals.get(hole(index, at))!
        return { types: scalarTypesOf(goal), hasResultType: !isLiteral && goal === result }
      })
      if (results.length === 0 || slots.some(({ types }, at) => types.length === 0 && !(at === 0 && first)))
        return []
      return { ...spelling, slots, results, apply: this.applier(spelling, slots, first) }
    })
  }

  /** An operation is compiled when it is first applied: once, or once for each value of its data. */
  private applier(
    { literals, spell }: Spelling,
    slots: readonly Slot[],
    first: string | undefined,
  ): Operator["apply"] {
    const types = slots.map((slot) => WIDEST_FIRST.find((type) => slot.types.includes(type)))
    const [convertFirst, convertSecond] = [0, 1].map((at) =>
      types[at] === undefined
        ? (value: unknown) => value ?? null
        : (converterTo(types[at]) as (value: unknown) => unknown),
    )
    const values: unknown[] = []
    const compiled = new Map<string, ((input: runtime.Input) => unknown) | undefined>()
    const hasData = literals.includes(true)
    const { input, context } = this
    return (a, b) => {
      values[0] = convertFirst!(a)
      values[1] = convertSecond!(b)
      if (values[0] === undefined || values[1] === undefined) return NaN
      const key = hasData ? literals.map((isLiteral, at) => isLiteral && values[at]).join() : ""
      if (!compiled.has(key)) {
        const operands = literals.map((isLiteral, at) =>
          isLiteral ? String(values[at]) : `(?\`probe ${at}\`: ${types[at]?.name ?? first})`,
        )
        compiled.set(key, this.compile(spell(operands), values))
      }
      input.stepsLeft = MAX_OPERATION_STEPS
      input.memoryLeft = input.maxMemory
      input.depth = 0
      try {
        return numberOf(compiled.get(key)?.(input))
      } catch {
        // An added primitive may throw anything at operands that no file would give it.
        context.budget.steps += FAILURE_STEPS
        return NaN
      } finally {
        context.budget.steps += OPERATION_STEPS + MAX_OPERATION_STEPS - Math.max(0, input.stepsLeft)
      }
    }
  }

  private compile(body: string, values: readonly unknown[]): ((input: runtime.Input) => unknown) | undefined {
    const { checked, isSound } = this.checkAll([body])
    if (!isSound(0)) return undefined
    const options = { extensions: this.context.options.extensions, root: "probe 0" }
    const prepared = prepareOpen(openModule(checked), options, ({ name }, _scope, input) =>
      name === "probe 0"
        ? values[0]
        : name === "probe 1"
          ? values[1]
          : runtime.fail(input, "a function with no hole"),
    )
    return prepared._tag === "Success" ? prepared.success.read : undefined
  }
}

/** The steps that an operation takes, and that its failure does. */
const [OPERATION_STEPS, FAILURE_STEPS] = [4, 150]
