/** The forms that exist for each type that a scope mentions. */
import { booleanType, field, isNamed, named, primitive, stringType, voidType } from "../types/forms.ts"
import { isArithmetic } from "./assignability.ts"
import { BARE_FUNCTION, unqualified } from "./spelling.ts"
import { withChildren } from "../types/traverse.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { commas, either, list, sequence, type Syntax, unsearched } from "../../inhabitation/syntax.ts"
import { type Extras, type Notation, words } from "../shared/notation.ts"
import { splitAtTop } from "../shared/signatures.ts"
import type { Family, Rule } from "../shared/table.ts"
import { fieldList } from "../shared/pieces.ts"
import type { Typer } from "../shared/typer.ts"
import { givingPart, UNSEARCHED } from "./advice.ts"
import { concept } from "./concepts.ts"
import * as library from "./library.ts"
import { initialises } from "./passing.ts"
import * as rules from "./rules.ts"
import { CONDITIONAL, spelled, UNARY } from "./syntax.ts"
import * as traits from "./traits.ts"
import * as values from "./values.ts"

/** The parameters of the constructor that fills a container from two iterators. */
function iteratorPair(n: Notation, container: Type, typer: Typer): Syntax[] {
  const element = concept("Converts", values.valueOf(values.elementOf(container, typer)!, typer))
  return [n.arg(concept("Input", ...n.all("I; E; U"), element)), n.arg("Exact<I>")]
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
      { gives: type },
    )
  return (type, typer) => {
    if (isArithmetic(type) || values.valueOf(type, typer) !== type || typer.isOpaque(type)) return []
    if (["pointer", "array"].includes(type.kind) || type.name === BARE_FUNCTION || type === voidType)
      return []
    const written = typer.print(type)
    const braced = (inside: Syntax, result: Type | Rule = type, extras = {}) =>
      n.form("construction", `${written}{`, [spelled(written), "{", inside, "}"], result, extras)
    const fields = traits
      .fieldsOf(type, typer)
      .map(({ name, children }) => field(name, concept("Braced", ...children)))
    const designated = fieldList(fields, { label: (name) => sequence(`.${name}`, "="), isOrdered: true })
    const isWrapper = type.kind === "optional" || type === stringType || isNamed(type, "std::string_view")
    const source = type.kind === "optional" ? concept("Converts", childAt(type)) : "Text"
    const content = n.arg(source)
    if (type.kind === "function" || isNamed(type, "std::span", "std::variant")) {
      const converted = n.arg(concept("Converts", type))
      return [call(written, type, [converted]), braced(converted)].map((form) => ({ ...form, ...UNSEARCHED }))
    }
    const isAggregate = traits.slotsOf(type, typer) !== undefined
    const filled: Rule = (items) => (initialises(items, type, typer) ? type : undefined)
    return [
      ...overloads.flatMap((family) => family(type, typer)),
      ...(traits.hasDefault(type, typer) ? [call(written, type, []), braced(sequence())] : []),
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
      ...(type === stringType ? [braced(commas(iteratorPair(n, type, typer)), type, UNSEARCHED)] : []),
      ...(isAggregate
        ? [braced(list(n.arg("Item"), true), filled, { ...rules.itemsOf(type), gives: type })]
        : []),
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
      ...(isAggregate && traits.isCopyable(type, typer)
        ? [call(written, type, [n.arg(concept("Exact", type))])]
        : []),
      ...(traits.isRefillable(type, typer)
        ? [{ ...call(written, type, iteratorPair(n, type, typer)), ...UNSEARCHED }]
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
    const call = (
      name: string,
      argument: string,
      parameters: readonly Syntax[],
      result: Type | Rule,
      extras?: Extras,
    ) =>
      n.form(
        "application",
        `${name}<${argument}>(`,
        [name, "<", spelled(argument), ">", "(", commas(parameters), ")"],
        result,
        extras,
      )
    const isVariant = isNamed(type, "std::variant") && new Set(type.children).size === type.children.length
    if (isVariant || values.isOneOf(type, typer, "std::pair", "std::tuple")) {
      const self = [n.arg(concept("Exact", type))]
      return type.children.flatMap((child, at) => {
        const written = typer.print(child)
        const isUnique = type.children.filter((other) => other === child).length === 1
        const part: Rule = ([owner]) => values.partOf(owner!, child, typer)
        const address: Rule = (operands) => rules.address([part(operands, typer)!], typer)
        const variable = sequence("&", n.arg(concept("Variable", values.lvalue(type, typer, true)), UNARY))
        return [
          ...[`${at}`, ...(isUnique ? [written] : [])].map((key) =>
            call("std::get", key, self, part, givingPart(child)),
          ),
          ...(isVariant
            ? [
                call("std::holds_alternative", written, self, booleanType),
                call("std::get_if", written, [variable], address, UNSEARCHED),
              ]
            : []),
        ]
      })
    }
    const [content] = type.children
    const maker = MAKERS.get(typer.scope.nameOf(type) ?? "")
    if (
      !maker ||
      !content ||
      content.kind === "array" ||
      content === voidType ||
      !traits.isCopyable(content, typer)
    )
      return []
    const value = values.valueOf(content, typer)
    const converts = (part: Type) => n.arg(concept("Converts", part))
    const slots = traits.slotsOf(value, typer)
    const isSequence = values.isOneOf(value, typer, ...values.SEQUENCES)
    const others = [
      ...(slots && slots.required.length > 1 ? [slots.required.map(converts)] : []),
      ...(traits.isRefillable(value, typer) ? [iteratorPair(n, value, typer)] : []),
      ...(isSequence ? [[n.arg("Integer"), converts(childAt(value))]] : []),
      ...(isSequence && traits.hasDefault(childAt(value), typer) ? [[n.arg("Integer")]] : []),
      ...(value === stringType ? [[n.arg("Integer"), n.arg("Exact<char>")]] : []),
    ]
    const usual = [[converts(content)], ...(traits.hasDefault(content, typer) ? [[]] : [])]
    return [...usual, ...others].map((parameters) => call(maker, typer.print(content), parameters, type))
  }
}

const USUAL_ITEMS = [values.CHAR, primitive("f64")]

const isSimple = (type: Type): boolean => isArithmetic(type) || type === stringType

/** What is worth collecting: a number or string itself, or else a container's element. */
function itemsFor(type: Type, typer: Typer): Type[] {
  // Every scope mentions strings, so the usual items come with those.
  if (type === stringType) return [type, ...USUAL_ITEMS]
  if (isSimple(type)) return USUAL_ITEMS.includes(type) ? [] : [type]
  const element = values.valueOf(type, typer) === type ? values.elementOf(type, typer) : undefined
  const value = element && values.valueOf(element, typer)
  if (!value || isSimple(value) || !traits.isCopyable(value, typer)) return []
  return [isNamed(value, "std::pair") ? withChildren(value, value.children.map(unqualified)) : value]
}

/** What a scope can make of its values, though it mentions no such type. */
export function collections(n: Notation): Family {
  return (type, typer) =>
    itemsFor(type, typer).flatMap((item) => {
      const made = (result: Type, ...rest: Syntax[]) =>
        n.form(
          "construction",
          `${typer.print(result)}(`,
          [spelled(typer.print(result)), ...rest],
          result,
          UNSEARCHED,
        )
      const containers = [
        ...(traits.isReplaceable(item, typer) ? [makeType("list", "", [item])] : []),
        ...(traits.isOrdered(item, typer) ? [makeType("set", "", [item])] : []),
        ...(isSimple(item) ? [named("std::unordered_set", [item])] : []),
      ]
      const listed = sequence("{", list(n.arg(concept("Braced", item))), "}")
      const copies = containers.map((each) =>
        made(each, either(listed, unsearched("(", commas(iteratorPair(n, each, typer)), ")"))),
      )
      if (!isSimple(item)) return copies
      const hash = [
        spelled(`std::hash<${typer.print(item)}>`),
        either(words("{}"), words("()")),
        "(",
        n.arg(concept("Converts", item)),
        ")",
      ]
      return [
        ...copies,
        made(named("std::ostream_iterator", [item]), "(", n.arg("std::ostream&"), ",", n.arg("CString"), ")"),
        n.form("application", "std::hash", hash, "std::size_t", UNSEARCHED),
      ]
    })
}
