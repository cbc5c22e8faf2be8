// Runs a rule alone, against a `Typing` that only takes notes, to find what it must not say or leave unsaid.
import type { UType, UVar } from "../solver/index.ts"
import type { Arm, Child } from "./children.ts"
import type { Primitive } from "./primitive.ts"
import { sampleArguments } from "./samples.ts"
import type { Specification, TypeTable } from "./specification.ts"
import type { Rules, Typing } from "./typing.ts"

type Method = keyof Typing | keyof Rules
type Language = TypeTable & Pick<Specification, "sorts">

/** One call of a method of `Typing`. */
export interface Statement {
  readonly method: Method
  readonly args: readonly unknown[]
}

/** One run of a rule. */
interface Trial {
  readonly subtrees: ReadonlyMap<UVar, { readonly sort: string; readonly child: Child }>
  readonly statements: readonly Statement[]
}

/** Far above the samples' numbers, so that an index is never taken for a variable. */
const SELF: UVar = 2 ** 20

function statementsOf(primitive: Primitive, children: readonly unknown[], fresh: () => UVar): Statement[] {
  const statements: Statement[] = []
  const noting =
    (method: Method) =>
    (...args: unknown[]): UVar => {
      statements.push({ method, args })
      return fresh()
    }
  primitive.rule(new Proxy({} as Typing, { get: (_, method) => noting(method as Method) }), SELF, ...children)
  return statements
}

function trialsOf(primitive: Primitive, type?: UType): Trial[] {
  let last = SELF
  let subtrees = new Map<UVar, { sort: string; child: Child }>()
  const samples = sampleArguments(
    primitive,
    (sort, child) => {
      subtrees.set(++last, { sort, child })
      return last
    },
    type,
  )
  return samples.map((sample) => {
    subtrees = new Map()
    const statements = statementsOf(primitive, sample(), () => ++last)
    return { subtrees, statements }
  })
}

/** Some values and all that is inside them. */
function contents(values: readonly unknown[]): Set<unknown> {
  const found = new Set(values)
  for (const value of found) {
    if (typeof value === "object" && value !== null)
      for (const inner of Object.values(value)) found.add(inner)
  }
  return found
}

/** For each child that has a subtree which a trial leaves untyped, the fault. */
function untyped({ subtrees, statements }: Trial, parent: string, { sorts }: Language): Map<Child, string> {
  const faults = new Map<Child, string>()
  for (const [variable, { sort, child }] of subtrees) {
    const isPart = [sort, parent].every((each) => sorts.get(each)!.role === "pattern")
    const needed = isPart ? undefined : sorts.get(sort)!.typedBy
    const typed = statements
      .filter(({ method }) => needed === undefined || method === needed)
      // To give a body its scope says nothing of its type.
      .map(({ method, args }) => (method === "bind" || method === "generalize" ? args[1] : args))
    if (contents(typed).has(variable)) continue
    const advice = needed ? `give it to \`t.${needed}\`` : "if any type will do, give it to `t.ignore`"
    faults.set(child, `its rule never types the child \`${child.name}\`: ${advice}`)
  }
  return faults
}

/** What is wrong with the first type in some data that the language does not have. `subject` is who uses it. */
export function typeFault(
  data: unknown,
  { baseTypes, typeConstructors, replaceable }: TypeTable,
  subject = "it",
): string | undefined {
  for (const type of contents([data]) as Set<UType | undefined>) {
    if (type?.kind === "base" && baseTypes.get(type.name) !== type) {
      return baseTypes.has(type.name) && !replaceable?.includes(baseTypes.get(type.name)!)
        ? `${subject} uses a \`${type.name}\` that is not the language's: was it made twice, or by another copy of uvar?`
        : `${subject} uses the type \`${type.name}\`, which is not among the \`baseTypes\``
    }
    if (type?.kind === "named" && typeConstructors.get(type.name) !== type.args.length)
      return `${subject} needs \`${type.name}: ${type.args.length}\` among the \`typeConstructors\``
  }
  return undefined
}

function strangeType({ statements }: Trial, language: Language): string | undefined {
  const named = statements
    .filter(({ method }) => method === "named")
    .map(({ args: [name, args] }) => ({ kind: "named", name, args }))
  if ([...contents([statements])].some((type) => typeof type === "function"))
    return "its rule uses a type constructor without its arguments"
  if ([...contents([statements])].some((type) => (type as UType | undefined)?.kind === "var"))
    return "its rule uses a signature's type variable, where it should call `t.fresh`"
  return typeFault([statements, named], language, "its rule")
}

function* scopeFaults({ subtrees, statements }: Trial, isPattern: boolean): Iterable<string> {
  for (const { method, args } of statements) {
    if ((method === "declare" || method === "alternatives") && !isPattern)
      yield `its rule calls \`t.${method}\`, which is for patterns`
    if (method === "coerce" && !subtrees.has(args[0] as UVar))
      yield "its rule coerces something that is not one of its children"
    if (method === "generalize" && !(subtrees.has(args[1] as UVar) && (args[1] as UVar) < (args[2] as UVar)))
      yield "its rule must generalize one of its children, for a later one"
    if ((method === "bind" || method === "generalize") && !subtrees.has(args[2] as UVar))
      yield "its rule binds a name in something that is not one of its children"
    if (method === "match" && (args[1] as Arm<UVar, UVar>[]).some(({ pattern, body }) => body < pattern))
      yield "a pattern must come before the body in which it binds names"
  }
}

/** Each call that a rule makes on its samples. */
export const statementsIn = (primitive: Primitive): Statement[] =>
  trialsOf(primitive).flatMap(({ statements }) => statements)

const NAME = "the name"

/** The calls in which a rule uses a label, on each of its samples. */
function usesOf(primitive: Primitive, child: Child): Statement[][] {
  let last = SELF
  return sampleArguments(primitive, () => ++last).map((sample) =>
    statementsOf(primitive, sample().with(primitive.children.indexOf(child), NAME), () => ++last).filter(
      (statement) => contents(statement.args).has(NAME),
    ),
  )
}

/** Whether a rule ever puts a label in scope. */
export const isBound = (primitive: Primitive, child: Child): boolean =>
  usesOf(primitive, child)
    .flat()
    .some(({ method }) => ["bind", "generalize", "declare"].includes(method))

/** Where a rule looks up a label, if that is all that it does with it. */
export function namespaceOf(primitive: Primitive, child: Child): string | undefined {
  const uses = usesOf(primitive, child)[0]!
  const [first] = uses
  return first && uses.every(({ method }) => method === "lookup")
    ? String(first.args[1] ?? "variable")
    : undefined
}

/** The first thing found to be wrong with a primitive's rule, in a language that has its types. */
export function ruleFault(primitive: Primitive, language: Language): string | undefined {
  let trials: Trial[]
  try {
    trials = trialsOf(primitive, [...language.baseTypes.values()][0])
  } catch (error) {
    return `its rule throws, where it should call \`t.report\`: ${String(error)}`
  }
  // A rule may give up once it has reported an error, and may need a child for only some of its data.
  const finished = trials.filter(({ statements }) => statements.every(({ method }) => method !== "report"))
  const omissions = primitive.children.flatMap((child) => {
    const faults = finished
      .filter(({ subtrees }) => [...subtrees.values()].some((subtree) => subtree.child === child))
      .map((trial) => untyped(trial, primitive.sort, language).get(child))
    return faults.includes(undefined) ? [] : faults
  })
  const misuses = trials.flatMap((trial) => [
    ...[strangeType(trial, language) ?? []].flat(),
    ...scopeFaults(trial, language.sorts.get(primitive.sort)!.role === "pattern"),
  ])
  return omissions[0] ?? misuses[0]
}
