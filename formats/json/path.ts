import type { Layout, Node, Primitive, Sort } from "../language.ts"

/** Whether doodle writes a node of this sort as `{ "Tag": data }` and not as `{ "tag": "Tag", "data": data }`. */
export const isKeyed = (sort: Sort): boolean => sort === "view" || sort === "viewFormat" || sort === "dynamic"

/** Of a longer path, only the definition and the end are given. */
export const MAX_PATH_STEPS = 200

/** One step of a JSON path, as `jq` spells it. */
export function pathStep(key: string | number): string {
  return typeof key === "string" && /^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`
}

/** The entries of an array or object layout: each key in the JSON, what goes there, and if it may be left out. */
export function slotsOf(
  layout: Exclude<Layout, string>,
): { key: string | number; inner: Layout; optional: boolean }[] {
  return Object.entries(layout).map(([key, inner], position) => ({
    key: Array.isArray(layout) ? position : key.replace(/\?$/, ""),
    inner,
    optional: key.endsWith("?"),
  }))
}

const childPaths = new WeakMap<Primitive, ReadonlyMap<string, string>>()

function pathsOf(primitive: Primitive): ReadonlyMap<string, string> {
  const within = (layout: Layout, path: string): [string, string][] =>
    typeof layout === "string"
      ? [[layout, path]]
      : slotsOf(layout).flatMap(({ key, inner }) => within(inner, path + pathStep(key)))
  let paths = childPaths.get(primitive)
  if (paths === undefined) {
    paths = new Map(within(primitive.json ?? [], pathStep(isKeyed(primitive.sort) ? primitive.tag : "data")))
    childPaths.set(primitive, paths)
  }
  return paths
}

/** The JSON path from a node to the subtree that comes at this position in its traversal. */
export function pathToSubtree({ primitive, args }: Node, position: number): string {
  for (let at = 0; ; at++) {
    const { name, form } = primitive.children[at]!
    if (form === "data" || args[at] === undefined) continue
    const single = form === "one" || form === "optional"
    const count = single ? 1 : (args[at] as readonly unknown[]).length * (form === "arms" ? 2 : 1)
    if (position < count) {
      const path = pathsOf(primitive).get(name)!
      if (single) return path
      return form === "arms"
        ? `${path}[${position >> 1}][${position & 1}]`
        : `${path}[${position}]${form === "fields" ? "[1]" : ""}`
    }
    position -= count
  }
}
