// Runs a rule alone, against a `Typing` that only takes notes, to find what it must not say or leave unsaid.
import type { UType, UVar } from "../solver/index.ts"
import type { Arm, Child, Sort } from "./children.ts"
import type { Language } from "../../formats/languages.ts"
import type { Primitive } from "./primitive.ts"
import { sampleArguments } from "./samples.ts"
import type { Typing } from "./typing.ts"

/** One call of a method of `Typing`. */
interface Statement {
  readonly method: keyof Typing
  readonly args: readonly unknown[]
}

/** One run of a rule. */
interface Trial {
  readonly subtrees: ReadonlyMap<UVar, { readonly sort: Sort; readonly child: Child }>
  readonly statements: readonly Statement[]
}

/** Far above the samples' numbers, so that an index is never taken for a variable. */
const SELF: UVar = 2 ** 20

function statementsOf(primitive: Primitive, children: readonly unknown[], fresh: () => UVar): Statement[] {
  const statements: Statement[] = []
  const noting =
    (method: keyof Typing) =>
    (...args: unknown[]): UVar => {
      statements.push({ method, args })
      return fresh()
    }
  primitive.rule(
    new Proxy({} as Typing, { get: (_, method) => noting(method as keyof Typing) }),
    SELF,
    ...children,
  )
  return statements
}

function trialsOf(primitive: Primitive): Trial[] {
  let last = SELF
  let subtrees = new Map<UVar, { sort: Sort; child: Child }>()
  const samples = sampleArguments(primitive, (sort, child) => {
    subtrees.set(++last, { sort, child })
    return last
  })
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

/** The method that alone can type a subtree, because it also gives scope to the subtree's names. */
function methodFor(subtree: Sort, parent: Sort): keyof Typing | undefined {
  if (subtree === "lambda") return "lambda"
  return subtree === "pattern" && parent !== "pattern" ? "match" : undefined
}

/** For each child that has a subtree which a trial leaves untyped, the fault. */
function untyped({ subtrees, statements }: Trial, parent: Sort): Map<Child, string> {
  const faults = new Map<Child, string>()
  for (const [variable, { sort, child }] of subtrees) {
    const needed = methodFor(sort, parent)
    const typed = statements
      .filter(({ method }) => needed === undefined || method === needed)
      // To give a body its scope says nothing of its type.
      .map(({ method, args }) => (method === "bind" ? args[1] : args))
    if (contents(typed).has(variable)) continue
    const advice = needed ? `give it to \`t.${needed}\`` : "if any type will do, give it to `t.ignore`"
    faults.set(child, `its rule never types the child \`${child.name}\`: ${advice}`)
  }
  return faults
}

function* strangeTypes({ statements }: Trial, language: Language): Iterable<string> {
  const named = statements
    .filter(({ method }) => method === "named")
    .map(({ args: [name, args] }) => ({ kind: "named", name, args }))
  for (const type of contents([statements, named]) as Set<UType | undefined>) {
    if (type?.kind === "base" && language.baseTypes.get(type.name) !== type) {
      yield language.baseTypes.has(type.name)
        ? `its rule uses a \`${type.name}\` that is not the language's: was it made twice, or by another copy of uvar?`
        : `its rule uses the type \`${type.name}\`, which is not among the \`baseTypes\``
    }
    if (type?.kind === "named" && language.typeConstructors.get(type.name) !== type.args.length) {
      yield `its rule needs \`${type.name}: ${type.args.length}\` among the \`typeConstructors\``
    }
  }
}

function* scopeFaults({ subtrees, statements }: Trial, sort: Sort): Iterable<string> {
  for (const { method, args } of statements) {
    if ((method === "declare" || method === "alternatives") && sort !== "pattern")
      yield `its rule calls \`t.${method}\`, which is for patterns`
    if (method === "bind" && !subtrees.has(args[2] as UVar))
      yield "its rule binds a name in something that is not one of its children"
    if (method === "match" && (args[1] as Arm<UVar, UVar>[]).some(({ pattern, body }) => body < pattern))
      yield "a pattern must come before the body in which it binds names"
  }
}

/** Where a rule looks up a label, if that is all that it does with it. */
export function namespaceOf(primitive: Primitive, child: Child): string | undefined {
  const NAME = "the name"
  const args = sampleArguments(primitive, () => SELF + 1)[0]!().with(primitive.children.indexOf(child), NAME)
  const uses = statementsOf(primitive, args, () => SELF + 2).filter((statement) =>
    contents(statement.args).has(NAME),
  )
  const [first] = uses
  return first && uses.every(({ method }) => method === "lookup")
    ? String(first.args[1] ?? "variable")
    : undefined
}

/** The first thing found to be wrong with a primitive's rule, in a language that has its types. */
export function ruleFault(primitive: Primitive, language: Language): string | undefined {
  let trials: Trial[]
  try {
    trials = trialsOf(primitive)
  } catch (error) {
    return `its rule throws, where it should call \`t.report\`: ${String(error)}`
  }
  // A rule may give up once it has reported an error, and may need a child for only some of its data.
  const finished = trials.filter(({ statements }) => statements.every(({ method }) => method !== "report"))
  const omissions = primitive.children.flatMap((child) => {
    const faults = finished
      .filter(({ subtrees }) => [...subtrees.values()].some((subtree) => subtree.child === child))
      .map((trial) => untyped(trial, primitive.sort).get(child))
    return faults.includes(undefined) ? [] : faults
  })
  const misuses = trials.flatMap((trial) => [
    ...strangeTypes(trial, language),
    ...scopeFaults(trial, primitive.sort),
  ])
  return omissions[0] ?? misuses[0]
}
