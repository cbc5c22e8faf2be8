/** The functional interfaces, and the function that each stands for. */
import { readSignature } from "../shared/signatures.ts"
import { functionType, isNamed, unknownType } from "../types/forms.ts"
import { tableType } from "../types/parse.ts"
import { matchPattern, substitute } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"

export const PRIMITIVES: readonly (readonly [name: string, type: string, box: string])[] = [
  ["Int", "int", "Integer"],
  ["Long", "long", "Long"],
  ["Double", "double", "Double"],
]

/** The one abstract method of each. */
export const INTERFACES: Readonly<Record<string, string>> = {
  "Function<T, U>": "apply(T): U",
  "BiFunction<K, V, U>": "apply(K, V): U",
  "UnaryOperator<T>": "apply(T): T",
  "BinaryOperator<T>": "apply(T, T): T",
  "Supplier<T>": "get(): T",
  "Consumer<T>": "accept(T): void",
  "BiConsumer<T, U>": "accept(T, U): void",
  "Predicate<T>": "test(T): boolean",
  "BiPredicate<T, U>": "test(T, U): boolean",
  "Comparator<T>": "compare(T, T): int",
  BooleanSupplier: "getAsBoolean(): boolean",
  Runnable: "run(): void",
  ...Object.fromEntries(
    PRIMITIVES.flatMap(([name, type]) => [
      [`${name}Function<T>`, `apply(${type}): T`],
      [`To${name}Function<T>`, `applyAs${name}(T): ${type}`],
      [`To${name}BiFunction<T, U>`, `applyAs${name}(T, U): ${type}`],
      [`${name}Predicate`, `test(${type}): boolean`],
      [`${name}Consumer`, `accept(${type}): void`],
      [`${name}Supplier`, `getAs${name}(): ${type}`],
      [`${name}UnaryOperator`, `applyAs${name}(${type}): ${type}`],
      [`${name}BinaryOperator`, `applyAs${name}(${type}, ${type}): ${type}`],
      ...PRIMITIVES.filter(([other]) => other !== name).map(([other, result]) => [
        `${name}To${other}Function`,
        `applyAs${other}(${type}): ${result}`,
      ]),
    ]),
  ),
}

/** A lambda can be one of these, but their methods throw checked exceptions. */
const THROWING = { "Callable<T>": "call(): T" }

/** The type that a lambda sees for a type argument. In `? super ? extends T`, the inner wildcard is a captured one. */
export function groundOf(type: Type): Type {
  if (type.kind !== "wildcard") return type
  const [bound = unknownType] = type.children
  return bound.kind !== "wildcard" ? bound : bound.name === "extends" ? groundOf(bound) : unknownType
}

let signatures: Map<string, readonly [pattern: Type, parts: readonly Type[]]> | undefined

function readSignatures(): NonNullable<typeof signatures> {
  const read = (text: string) => tableType("java", text, ["T", "U", "K", "V"])
  return new Map(
    Object.entries({ ...INTERFACES, ...THROWING }).map(([name, line]) => {
      const { parameters = [], result } = readSignature(line)
      return [read(name).head, [read(name), [...parameters.map(({ type }) => type), result].map(read)]]
    }),
  )
}

export function signatureOf(type: Type): Type | undefined {
  const [pattern, parts] = (signatures ??= readSignatures()).get(type.head) ?? []
  const given = pattern && matchPattern(pattern, type)
  if (!given) return undefined
  const types = parts!.map((part) => substitute(part, given))
  const result = types.pop()!
  // No body has a captured type.
  const isCaptured = (isNamed(type, "UnaryOperator", "BinaryOperator") ? result : result.children[0])?.kind
  if (result.kind === "wildcard" && isCaptured === "wildcard") return undefined
  return functionType(types.map(groundOf), groundOf(result))
}
