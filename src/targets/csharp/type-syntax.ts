/** The forms in which a type is written out. */
import { commas, either, list, optional, sequence, unsearched } from "../../inhabitation/syntax.ts"
import { binder } from "../shared/binders.ts"
import { type Notation, words } from "../shared/notation.ts"
import { secluded } from "../shared/redundancy.ts"
import type { Family, Form } from "../shared/table.ts"
import { booleanType } from "../types/forms.ts"
import { withChildren } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { BRACED, RELATION, SUM, UNARY } from "./lexis.ts"
import { COLLECTIONS } from "./library.ts"
import { matches } from "./patterns.ts"
import * as rules from "./rules.ts"

/** The types that a cast or a test may name though the scope does not mention them. */
const NAMED_ANYWHERE =
  "DateTime; Guid; bool?; long?; double?; decimal?; DateTime?; IDisposable; IComparable; Exception; ArgumentException; ArgumentNullException; InvalidOperationException; FormatException; KeyNotFoundException; AggregateException"

export function typeSyntax(n: Notation): Family[] {
  const conversions = n.family("Value", (written, mentioned, typer) => {
    const type = typer.scope.resolve(mentioned)
    if (type !== mentioned) return []
    const name = words(written)
    const test = (word: string, result: Type) =>
      n.form(
        "assertion",
        `${word} ${written}`,
        [word, name],
        ([from]) => (rules.mayBe(from!, type, typer) ? result : undefined),
        {
          left: "T",
          // Compilers differ on how `a << b as T` groups.
          leftLevel: SUM,
          level: RELATION,
        },
      )
    const pattern: Form = {
      ...test("is", booleanType),
      syntax: ["is", name, unsearched(binder(type, { isFresh: true }))],
      result: ([from]) => (rules.mayMatch(from!, type, typer) ? booleanType : undefined),
      flow: matches,
      isRedundant: true,
    }
    const elements = ["OfType", "Cast"].map((member) =>
      n.form(
        "method",
        `.${member}<${written}>(`,
        ["<", name, ">", "(", ")"],
        withChildren(n.type("IEnumerable<T>"), [type]),
        {
          receiver: "IEnumerable",
          member,
          isRedundant: true,
        },
      ),
    )
    const cast = n.form(
      "assertion",
      `(${written})`,
      ["(", name, ")", n.arg("T", UNARY)],
      ([from]) => rules.cast(from!, type, typer),
      { level: UNARY, wants: () => [type] },
    )
    return [
      ...elements,
      ...(rules.hasTuple(type) ? [] : [cast]),
      n.form("construction", `default(${written})`, ["default", "(", name, ")"], rules.zeroOf(type, typer)),
      ...n.globals("typeof(#): Type", {}, written),
      ...(type.kind === "optional" || type.kind === "tuple" ? [] : [test("is", booleanType), pattern]),
      ...(rules.present(type, typer) ? [test("as", type)] : []),
    ]
  })
  const arrays = n.family("T[]", (written, type, typer) => [
    ...n.items(`new ${written} {`, n.arg("T"), "}", type, BRACED),
    ...n.globals("Array.Empty<#>(): T[]", {}, typer.print(type.children[0]!)),
    n.form(
      "construction",
      `new ${written}`,
      [
        words(`new ${written.slice(0, written.search(/(\[,*\])+$/))}[`),
        n.arg("Size"),
        words(/\](\[,*\])*$/.exec(written)![0]),
      ],
      type,
      { level: UNARY },
    ),
  ])
  // A scope that mentions a tuple with names mentions it without them too.
  const tuples: Family = (type) =>
    type.kind === "tuple" && type.qualifiers.length === 0
      ? [n.form("construction", "(", ["(", commas(type.children.map((item) => n.arg(item))), ")"], type)]
      : []
  const common = n.family("object", (_, __, typer) =>
    secluded(n.all(NAMED_ANYWHERE).flatMap((type) => conversions(type, typer))),
  )
  // `new List<int> { 1 }`, for each class that implements a type which the scope mentions.
  const collections: Family = (type, typer) =>
    COLLECTIONS.flatMap(({ classes, parameters, rarely = [], adds }) =>
      n.all(classes).flatMap((generic) => {
        const made = withChildren(generic, type.children)
        if (made.head !== generic.head || !typer.fits(made, type)) return []
        const pattern = typer.print(generic)
        const [key, value] = [n.arg("K"), n.arg("V")]
        const items =
          made.children.length === 1
            ? [n.arg("T")]
            : [sequence("{", key, ",", value, "}"), sequence("[", key, "]", "=", value)]
        const comparer = rarely.slice(0, 1).map((each) => unsearched(n.arg(each)))
        return n.family(pattern, (written) => [
          ...parameters.flatMap((each) => n.globals(`new #(${each}): ${pattern}`, {}, written)),
          ...rarely.flatMap((each) =>
            n.globals(`new #(${each}): ${pattern}`, { isRedundant: true }, written),
          ),
          ...(adds ? items : []).map((item) =>
            n.form(
              "construction",
              `new ${written} {`,
              [
                words(`new ${written}`),
                optional("(", either(sequence(), ...comparer), ")"),
                "{",
                list(item, true),
                "}",
              ],
              made,
              BRACED,
            ),
          ),
        ])(made, typer)
      }),
    )
  const sequences = n.family("IEnumerable<T>", (_, type, typer) =>
    n.globals("Enumerable.Empty<#>(): IEnumerable<T>", {}, typer.print(type.children[0]!)),
  )
  // The elements of a sequence are often put in a collection of another kind.
  const copies: Family = (type, typer) => {
    const element = type.children.length === 1 && rules.elementOf(type, typer)
    if (!element) return []
    const others = n.all("List<T>; HashSet<T>").map((generic) => withChildren(generic, [element]))
    return secluded(others.flatMap((other) => (typer.fits(other, type) ? [] : collections(other, typer))))
  }
  const comparers = n.family("IComparer<T>", (_, type, typer) =>
    n.globals(
      "Comparer<#>.Default: IComparer<T>\nComparer<#>.Create(Comparison<T>): IComparer<T>",
      {},
      typer.print(type.children[0]!),
    ),
  )
  return [conversions, common, arrays, tuples, collections, copies, sequences, comparers]
}
