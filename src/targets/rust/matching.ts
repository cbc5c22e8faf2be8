/**
 * How patterns are typed. A pattern is a list of tests, each with the path to the part of the value that it is about.
 * So it can be read before its value, as in `if let`.
 */
import { named, optional, primitive, tuple } from "../types/forms.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import type { Typer } from "../shared/typer.ts"
import { sampleOf, unify } from "./unification.ts"
import { isIn, isShared, reference, storable } from "./values.ts"

/** Each step is a variant, a position in a tuple, `&`, `[]` for an item of a slice, or `..` for the rest of one. */
export type Path = readonly string[]

/** `Copied` is a `&` before a name. A `Tuple` or `Slice` has its count as a value, which ends in `+` if there is a rest. */
export const test = (name: string, path: Path, detail?: Type): Type =>
  makeType("named", `pattern::${name}`, detail ? [detail] : [], path)

export const isTest = (type: Type): boolean => isIn("pattern::", type)
export const ALTERNATIVE: Type = test("Or", [])

const nameOf = ({ name }: Type): string => name.slice("pattern::".length)
const isCopy = storable("Copy")
const I32 = primitive("i32")

const ENUMS: readonly { variants: readonly string[]; sample: (part: (step: string) => Type) => Type }[] = [
  { variants: ["Some", "None"], sample: (part) => optional(part("Some")) },
  { variants: ["Ok", "Err"], sample: (part) => makeType("result", "", [part("Ok"), part("Err")]) },
  { variants: ["true", "false"], sample: () => primitive("boolean") },
  { variants: ["Less", "Equal", "Greater"], sample: () => named("Ordering") },
]
const enumOf = (variant: string) => ENUMS.find(({ variants }) => variants.includes(variant))

/** A part of a value, and the reference that a name there is bound behind, if any. */
interface Part {
  readonly type: Type
  readonly lent?: "shared" | "mutable" | undefined
}

/** Any pattern but a name, a `&` or a string looks through references. */
function opened({ type, lent }: Part): Part {
  if (type.kind !== "reference") return { type, lent }
  return opened({ type: childAt(type), lent: isShared(type) ? "shared" : (lent ?? "mutable") })
}

function partAt(whole: Type, path: Path): Part | undefined {
  let part: Part = { type: whole }
  for (const step of path) {
    const { type, lent } = step === "&" ? { type: part.type, lent: undefined } : opened(part)
    const inner = childBy(type, step, lent !== undefined)
    if (!inner) return undefined
    part = { type: inner, lent }
  }
  return part
}

function childBy(type: Type, step: string, isLent: boolean): Type | undefined {
  const { kind, children } = type
  if (step === "&") return isShared(type) ? children[0] : undefined
  if (step === "..") return kind === "slice" && isLent ? type : undefined
  if (step === "[]") return kind === "slice" || kind === "array" ? children[0] : undefined
  if (step === "Some") return kind === "optional" ? children[0] : undefined
  if (step === "Ok" || step === "Err") return kind === "result" ? children[step === "Ok" ? 0 : 1] : undefined
  return kind === "tuple" ? children[Number(step)] : undefined
}

/** The type of a name in a pattern. `mut` takes the part itself, and `ref` borrows it. */
export function boundAt(whole: Type, path: Path, keyword = ""): Type | undefined {
  const part = partAt(whole, path)
  if (!part || keyword === "mut") return part?.type
  return keyword === "ref"
    ? reference(part.type)
    : part.lent
      ? reference(part.type, part.lent === "mutable")
      : part.type
}

function allows(counted: Type, length: number): boolean {
  const { name } = childAt(counted)
  return name.endsWith("+") ? length >= parseInt(name) : length === parseInt(name)
}

/** Whether some tests can be made of a value of this type. */
export function suits(tests: readonly Type[], whole: Type, typer: Typer): boolean {
  return tests.every((each) => {
    const part = partAt(whole, each.qualifiers)
    if (!part) return false
    const [name, { type }] = [nameOf(each), opened(part)]
    if (name === "Or" || name === "Rest") return true
    if (name === "&" || name === "Copied")
      return isShared(part.type) && (name === "&" || isCopy(childAt(part.type), typer))
    if (name === "Tuple") return type.kind === "tuple" && allows(each, type.children.length)
    if (name === "Slice")
      return type.kind === "slice" || (type.kind === "array" && allows(each, Number(childAt(type, 1).name)))
    if (name !== "Literal") return type.head === enumOf(name)!.sample(() => I32).head
    return unify(childAt(each), isShared(childAt(each)) ? part.type : type) !== undefined
  })
}

/** What a search aims at for the value of a pattern. It holds one type that would do, ahead of the tests. */
export function matching(tests: readonly Type[]): Type {
  const sampleAt = (path: Path): Type => {
    const own = tests.find((each) => each !== ALTERNATIVE && each.qualifiers.join() === path.join())
    const part = (step: string) => sampleAt([...path, step])
    if (!own) return I32
    const name = nameOf(own)
    if (name === "Literal") return sampleOf(childAt(own))
    if (name === "Tuple")
      return tuple(Array.from({ length: Math.max(2, parseInt(childAt(own).name)) }, (_, at) => part(`${at}`)))
    if (name === "Slice") return reference(makeType("slice", "", [part("[]")]))
    return enumOf(name)?.sample(part) ?? reference(part("&"))
  }
  return named("self::Matching", [named("self::Tests", [sampleAt([]), ...tests])])
}

/** A test as a choice among the cases of one part. */
interface Choice {
  readonly place: string
  readonly cases: number
  takes(index: number): boolean
}

/** Slices of this length or more are one case. */
const LONG = 8

function choiceOf(each: Type, whole: Type): Choice[] {
  const name = nameOf(each)
  const place = each.qualifiers.filter((step) => step !== "&").join()
  const variants = enumOf(name)?.variants
  const isSlice = name === "Slice" && opened(partAt(whole, each.qualifiers)!).type.kind === "slice"
  if (!variants && !isSlice && name !== "Literal") return []
  if (name === "Literal" || each.qualifiers.includes("[]"))
    return [{ place: "", cases: 0, takes: () => false }]
  if (variants) return [{ place, cases: variants.length, takes: (index) => variants[index] === name }]
  return [
    {
      place,
      cases: LONG + 1,
      takes: (index) => allows(each, index) && (index < LONG || allows(each, Infinity)),
    },
  ]
}

function isComplete(rows: readonly (readonly Choice[])[]): boolean {
  if (rows.some((row) => row.length === 0)) return true
  const first = rows[0]?.[0]
  if (!first) return false
  const isHere = ({ place }: Choice) => place === first.place
  return Array.from({ length: first.cases }).every((_, index) =>
    isComplete(
      rows
        .filter((row) => row.every((choice) => !isHere(choice) || choice.takes(index)))
        .map((row) => row.filter((choice) => !isHere(choice))),
    ),
  )
}

/** Whether some patterns that suit a type leave no value out. Literals and ranges are never counted on. */
export function exhausts(patterns: readonly (readonly Type[])[], whole: Type): boolean {
  const rows: Choice[][] = []
  for (const tests of patterns) {
    rows.push([])
    for (const each of tests) {
      if (each === ALTERNATIVE) rows.push([])
      else rows.at(-1)!.push(...choiceOf(each, whole))
    }
  }
  return isComplete(rows.filter((row) => row.every(({ cases }) => cases > 0)))
}

/** Whether a pattern takes every value of a type, as that of a `let` or a parameter must. */
export const isIrrefutable = (tests: readonly Type[], whole: Type, typer: Typer): boolean =>
  suits(tests, whole, typer) && exhausts([tests], whole)
