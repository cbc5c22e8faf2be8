import type { Name } from "./meaning.ts"

const keyOf = ({ label, namespace = "variable" }: Name): string => `${namespace}:${label}`

/** What a back end knows of each variable in scope. */
export class Scope<T> {
  private readonly bound = new Map<string, T[]>()
  private readonly trail: T[][] = []

  bind(name: Name, value: T): void {
    const values = this.bound.get(keyOf(name)) ?? []
    this.bound.set(keyOf(name), values)
    values.push(value)
    this.trail.push(values)
  }

  lookup(name: Name): T {
    const value = this.bound.get(keyOf(name))?.at(-1)
    if (value === undefined) throw new Error(`a meaning uses \`${name.label}\`, which no meaning has bound`)
    return value
  }

  scoped<R>(body: () => R): R {
    const size = this.trail.length
    const result = body()
    while (this.trail.length > size) this.trail.pop()!.pop()
    return result
  }
}
