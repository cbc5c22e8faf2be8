import fc from "fast-check"
import { check, type Checked, showType, type UType } from "uvar"
import {
  baseTypes,
  builtinLanguage,
  type Child,
  type DataKind,
  type Module,
  type Node,
  type Sort,
} from "uvar/language"
import { emptyType, holeType } from "uvar/solver"
import { node } from "../../src/framework/tree.ts"

/** The type of the last definition, or the codes of the errors. */
export function outcome({ ok, definitions, diagnostics }: Checked): string {
  return ok ? showType(definitions.at(-1)!.type) : diagnostics.map(({ code }) => code).join(" ")
}

/** The outcome for a text, which may be a format alone. */
export const outcomeOf = (text: string): string =>
  outcome(check(text.startsWith("format ") ? text : `format main = ${text}`))

const label = fc.constantFrom(
  "a",
  "b",
  "view",
  "let",
  "format",
  "none",
  "_",
  "__proto__",
  "run-length",
  "a.b",
  "`\\\n",
  "é",
)
const labelled = <T>(value: fc.Arbitrary<T>) =>
  fc.uniqueArray(fc.record({ label, value }), { selector: (field) => field.label, maxLength: 3 })

function types(depth: number): fc.Arbitrary<UType> {
  const leaf = fc.constantFrom<UType>(emptyType, ...Object.values(baseTypes))
  if (depth === 0) return leaf
  const inner = fc.oneof(types(depth - 1), fc.constant(holeType))
  return fc.oneof(
    leaf,
    fc.array(inner, { maxLength: 2 }).map((items): UType => ({ kind: "tuple", items })),
    labelled(inner).map((fields): UType => ({ kind: "record", fields })),
    labelled(inner).map((cases): UType => ({
      kind: "variant",
      open: false,
      cases: cases.sort((x, y) => (x.label < y.label ? -1 : 1)),
    })),
    inner.map((element): UType => ({ kind: "seq", element })),
    fc
      .tuple(fc.constantFrom("Option", "Phantom"), inner)
      .map(([name, arg]): UType => ({ kind: "named", name, args: [arg] })),
  )
}

function data(kind: DataKind): fc.Arbitrary<unknown> {
  if (kind.kind === "choice") return fc.constantFrom(...kind.options.keys())
  const everyByte = Array.from({ length: 256 }, (_, byte) => byte)
  return {
    label,
    boolean: fc.boolean(),
    natural: fc.nat(300),
    integer: fc.oneof(fc.bigInt(-3n, 300n), fc.constant(2n ** 64n - 2n)),
    character: fc.constantFrom("a", "'", "\\", "\n", "😀"),
    bytes: fc.oneof(fc.subarray([0, 1, 2, 65, 255]), fc.subarray(everyByte, { minLength: 250 })),
    type: types(2),
    definition: fc.nat(1),
  }[kind.kind]
}

const known = new Map<string, fc.Arbitrary<Node>>()

/** Any tree of a sort, made from the declarations alone. Most are ill typed. */
function trees(sort: Sort, depth: number): fc.Arbitrary<Node> {
  const held = (child: Child): fc.Arbitrary<unknown> => {
    if (child.form === "data")
      return child.omittable ? fc.option(data(child.data), { nil: undefined, freq: 2 }) : data(child.data)
    const one = trees(child.sort, depth - 1)
    if (child.form === "arms")
      return fc.array(fc.record({ pattern: trees("pattern", depth - 1), body: one }), { maxLength: 2 })
    return {
      one,
      optional: fc.option(one, { nil: undefined }),
      list: fc.array(one, { maxLength: 3 }),
      fields: labelled(one),
    }[child.form]
  }
  const key = `${sort} ${depth}`
  if (!known.has(key)) {
    const all = [...builtinLanguage.byTag[sort].values()]
    const leaves = all.filter(({ children }) => children.every(({ form }) => form === "data"))
    const choices = depth <= 0 && leaves.length > 0 ? leaves : all
    known.set(
      key,
      fc.oneof(
        ...choices.map((each) => fc.tuple(...each.children.map(held)).map((args) => node(each, args))),
      ),
    )
  }
  return known.get(key)!
}

const names = fc.uniqueArray(label, { maxLength: 2 })
const definitions = (name: string) =>
  fc.record({
    name: fc.constant(name),
    parameters: labelled(types(2)).map((fields) =>
      fields.map(({ label: each, value }) => ({ name: each, type: value })),
    ),
    views: names,
    format: trees("format", 4) as fc.Arbitrary<Node<"format">>,
  })

/** Any module of two definitions. */
export const modules: fc.Arbitrary<Module> = fc.record({
  definitions: fc.tuple(definitions("x-1"), definitions("main")),
})
