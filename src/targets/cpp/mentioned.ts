/** The forms that exist for each type that a scope mentions. */
import { booleanType, field, isNamed, named, stringType, voidType } from "../types/forms.ts"
import { isArithmetic } from "./assignability.ts"
import { qualified } from "./spelling.ts"
import { childAt, type Type } from "../types/type.ts"
import { commas, list, sequence, type Syntax } from "../../inhabitation/syntax.ts"
import type { Notation } from "../shared/notation.ts"
import { splitAtTop } from "../shared/signatures.ts"
import type { Family, Form, Rule } from "../shared/table.ts"
import { fieldList } from "../shared/pieces.ts"
import { concept } from "./concepts.ts"
import * as library from "./library.ts"
import * as rules from "./rules.ts"
import { CONDITIONAL, spelled, UNARY } from "./syntax.ts"
import * as values from "./values.ts"

/** The iterators of a container: plain, constant and reversed. */
function iteratorsOf(container: Type): Type[] {
  return [container, qualified(container, ["const"])]
    .map(values.iteratorOf)
    .flatMap((iterator) => [iterator, named("std::reverse_iterator", [iterator])])
}

/** The ways to make a value of each class that the scope mentions. */
export function constructors(n: Notation): Family {
  const overloads = Object.entries(library.CONSTRUCTORS).flatMap(([patterns, signatures]) =>
    splitAtTop(patterns, ";").map((pattern) =>
      n.family(pattern, (written, type) =>
        splitAtTop(signatures, ";").map((each) =>
          call(
            written,
            type,
            splitAtTop(each, ",").map((parameter) => n.arg(parameter)),
          ),
        ),
      ),
    ),
  )
  const call = (written: string, type: Type, parameters: Syntax[]) =>
    n.form(
      "construction",
      `${written}(`,
      [spelled(written), "(", commas(parameters), ")"],
      rules.functionalCast(type),
    )
  return (type, typer) => {
    if (isArithmetic(type) || values.valueOf(type, typer) !== type || typer.isOpaque(type)) return []
    if (["pointer", "array", "function"].includes(type.kind) || type === voidType) return []
    const written = typer.print(type)
    const braced = (inside: Syntax, result: Type | Rule = type, extras = {}) =>
      n.form("construction", `${written}{`, [spelled(written), "{", inside, "}"], result, extras)
    const fields = values
      .fieldsOf(type, typer)
      .map(({ name, children }) => field(name, concept("Braced", ...children)))
    const designated = fieldList(fields, { label: (name) => sequence(`.${name}`, "="), isOrdered: true })
    const isWrapper = type.kind === "optional" || type === stringType || isNamed(type, "std::string_view")
    const source = type.kind === "optional" ? concept("Converts", childAt(type)) : "Text"
    const content = n.arg(source)
    const isAggregate = values.slotsOf(type, typer) !== undefined
    const filled: Rule = (items) => (values.initialises(items, type, typer) ? type : undefined)
    return [
      ...overloads.flatMap((family) => family(type, typer)),
      ...(values.hasDefault(type, typer) ? [call(written, type, []), braced(sequence())] : []),
      ...(isWrapper
        ? [
            braced(content),
            n.form("coercion", `(${written})`, ["(", spelled(written), ")", n.arg(source, UNARY)], type, {
              level: UNARY,
            }),
            n.form(
              "coercion",
              `static_cast<${written}>(`,
              ["static_cast", "<", spelled(written), ">", "(", content, ")"],
              type,
            ),
          ]
        : []),
      ...(isAggregate ? [braced(list(n.arg("Item"), true), filled, rules.itemsOf(type))] : []),
      ...(isAggregate && fields.length > 0
        ? [
            braced(designated),
            n.form(
              "construction",
              "{",
              ["{", designated, "}"],
              values.braces([concept("Designated", type)]),
              { level: CONDITIONAL },
            ),
          ]
        : []),
      ...(isAggregate && values.isCopyable(type, typer)
        ? [call(written, type, [n.arg(concept("Exact", type))])]
        : []),
      ...(values.isRefillable(type, typer)
        ? [
            {
              ...call(written, type, [n.arg(concept("Over", type)), n.arg("Item")]),
              ...rules.iteratorPair(type),
            },
          ]
        : []),
    ]
  }
}

const MAKERS = new Map([
  ["std::shared_ptr", "std::make_shared"],
  ["std::unique_ptr", "std::make_unique"],
  ["std::optional", "std::make_optional"],
])

/** Function templates whose type arguments are written out. */
export function templates(n: Notation): Family {
  return (type, typer) => {
    const call = (name: string, argument: string, parameter: Type | undefined, result: Type | Rule) =>
      n.form(
        "application",
        `${name}<${argument}>(`,
        [name, "<", spelled(argument), ">", "(", parameter ? n.arg(parameter) : sequence(), ")"],
        result,
      )
    const self = concept("Exact", type)
    const part =
      (child: Type): Rule =>
      ([owner]) =>
        values.partOf(owner!, child, typer)
    const isVariant = isNamed(type, "std::variant") && new Set(type.children).size === type.children.length
    if (isVariant || values.isOneOf(type, typer, "std::pair", "std::tuple")) {
      return type.children.flatMap((child, at) => [
        call("std::get", `${at}`, self, part(child)),
        ...(isVariant
          ? [
              call("std::get", typer.print(child), self, part(child)),
              call("std::holds_alternative", typer.print(child), self, booleanType),
            ]
          : []),
      ])
    }
    const [content] = type.children
    const maker = MAKERS.get(typer.scope.nameOf(type) ?? "")
    if (
      !maker ||
      !content ||
      content.kind === "array" ||
      content === voidType ||
      !values.isCopyable(content, typer)
    )
      return []
    const parameters = [
      concept("Converts", content),
      ...(values.hasDefault(content, typer) ? [undefined] : []),
    ]
    return parameters.map((parameter) => call(maker, typer.print(content), parameter, type))
  }
}

/** The algorithms, over each container that the scope mentions. */
export function algorithms(n: Notation): Family {
  const read = (signatures: string) => n.globals(signatures)
  const [searches, traversals, ranged] = [
    library.ALGORITHMS,
    library.TRAVERSALS,
    library.RANGE_ALGORITHMS,
  ].map(read)
  const [sum, concatenation, edits, ends] = [
    library.SUMS,
    library.CONCATENATION,
    library.EDITS,
    library.ENDS,
  ].map(read)
  const given = (forms: readonly Form[], types: Record<string, Type>) =>
    forms.map((form) => ({ ...form, given: new Map(Object.entries(types)) }))
  return (type, typer) => {
    const element = values.valueOf(type, typer) === type ? values.elementOf(type, typer) : undefined
    if (!element) return []
    const T = values.valueOf(element, typer)
    const isSearchable = values.isOrdered(T, typer) && !isNamed(T, "std::pair") && T !== booleanType
    const sums = !isSearchable ? [] : isArithmetic(T) ? sum! : T === stringType ? concatenation! : []
    const isEditable =
      isSearchable && !values.isConstant(element) && rules.isRandomAccess(values.iteratorOf(type), typer)
    return [
      ...iteratorsOf(type).flatMap((I, at) =>
        given(
          [
            ...traversals!,
            ...(isSearchable ? searches! : []),
            ...sums,
            ...(isEditable && at < 2 ? edits! : []),
          ],
          { I, T },
        ),
      ),
      ...[type, qualified(type, ["const"])].flatMap((R) =>
        given([...ends!, ...(isSearchable ? ranged! : [])], { R, I: values.iteratorOf(R), T }),
      ),
    ]
  }
}
