/** A declared language, checked for faults, as inference, the elaborator and masks take it. */
import type { BaseType, ElemSet, Polytype, UType } from "../solver/index.ts"
import { RESERVED_CHILD_NAMES } from "./children.ts"
import { Coercions } from "./coercions.ts"
import { holeSyntax } from "./fillings.ts"
import { notationFault } from "./grammar-faults.ts"
import { Grammar, termsIn } from "./grammar.ts"
import { isIdentifier } from "./lexical.ts"
import type { Syntax } from "./parser.ts"
import { allParts, label, piecesIn, type SortName, tight } from "./pieces.ts"
import { type Primitive, primitive } from "./primitive.ts"
import { isBound, namespaceOf, ruleFault, statementsIn, typeFault } from "./rule-faults.ts"
import type { TypeConstructor } from "./signatures.ts"
import { type Defined, isDefined, type Notated } from "./sorts.ts"
import type { SortSpecification, Specification, TypeTable } from "./specification.ts"
import { node } from "./tree.ts"

/** All that there is to say of a language. */
export interface LanguageDeclaration<Notations extends readonly Notated[] = readonly Notated[]> {
  /** The base types and type constructors that its rules and its prelude use. Messages call a long Elem set by its name here. */
  readonly types: Readonly<Record<string, BaseType | TypeConstructor | ElemSet>>
  /** The names that every program has in scope. */
  readonly prelude?: Readonly<Record<string, UType | Polytype>>
  /** Pairs of base types, of which the first may stand for the second wherever a rule calls `t.coerce`. */
  readonly coercions?: readonly (readonly [from: BaseType, to: BaseType])[]
  /** What starts a comment that runs to the end of its line. */
  readonly comment?: string
  /** Its primitives, sugar and brackets. A program has the sort of the first. */
  readonly primitives: Notations
}

export interface Declared {
  readonly start: string
  readonly primitives: readonly Primitive[]
  readonly syntax: Syntax
  readonly specification: Specification
}

/** The elaborator's own nodes have these tags. */
const RESERVED_TAGS = ["Hole", "Coerce"]

/** A declared language lists its base types and its constructors together. */
const faulty = (what: string, fault: string): Error =>
  new Error(
    `${what} is faulty: ${fault.replace(/`(?:baseTypes|typeConstructors)`$/, "`types`").replace(/: \d+` among/, "` among")}`,
  )

function holeOf(owner: SortName): Defined {
  const name = tight(label("name"))
  const doc = "Stands for what is still to be written, and takes any type."
  const declared: Primitive = primitive({
    sort: owner.sort,
    tag: "Hole",
    doc,
    children: [name.child],
    rule: (t, _, text) => t.hole(text),
  })
  const expand = (args: readonly unknown[]) => node(declared, args)
  return {
    owner,
    parts: ["?", name],
    options: {},
    primitive: declared,
    expand,
    make: (...args) => expand(args),
  }
}

function typeTableOf(
  types: LanguageDeclaration["types"],
): TypeTable & { readonly infix: Map<string, string> } {
  const table = {
    baseTypes: new Map<string, BaseType>(),
    typeConstructors: new Map<string, number>(),
    elemSets: new Map<string, ElemSet>(),
    infix: new Map<string, string>(),
  }
  for (const [key, type] of Object.entries(types)) {
    const name = typeof type === "function" ? type.typeName : type?.["name" as never]
    if (table.baseTypes.has(name) || table.typeConstructors.has(name))
      throw new Error(`a language cannot have two types named \`${name}\``)
    if (typeof type === "function" && "arity" in type) {
      table.typeConstructors.set(name, type.arity)
      if (type.infix) table.infix.set(name, type.infix)
    } else if (typeof type === "object" && type !== null && "members" in type) table.elemSets.set(key, type)
    else if (type?.kind === "base") table.baseTypes.set(name, type)
    else
      throw new TypeError(
        `\`${key}\` among the \`types\` is not from \`baseType\`, \`typeConstructor\` or \`elemSet\``,
      )
  }
  return table
}

function primitiveFault(
  { primitive: own, parts }: Defined,
  earlier: readonly Primitive[],
  language: Parameters<typeof ruleFault>[1],
): string | undefined {
  const { sort, tag, names } = own
  if (!isIdentifier(tag) || RESERVED_TAGS.includes(tag))
    return `its tag must be an identifier, and not ${RESERVED_TAGS.join(" or ")}`
  if (earlier.some((other) => other.sort === sort && other.tag === tag))
    return "an earlier one has the same tag"
  const clash = names.find(
    (name, at) => [...RESERVED_CHILD_NAMES, "typeArguments"].includes(name) || names.indexOf(name) < at,
  )
  if (clash !== undefined) return `the child name \`${clash}\` is taken`
  if (own.covers !== undefined && typeof own.covers !== "function")
    return "`covers` must be a function from its children to what it matches"
  const fault = ruleFault(own, language)
  for (const { child, spelling } of fault ? [] : piecesIn(parts)) {
    const isOneName = child.form === "data" && spelling.kind !== "many"
    const namespace = isOneName ? namespaceOf(own, child) : undefined
    if (spelling.kind === "label" && spelling.binds && !isBound(own, child))
      return `its rule never binds \`${child.name}\`: give it to \`t.bind\`, or make it a \`label\``
    if (namespace !== undefined && (spelling.kind !== "name" || spelling.namespace !== namespace))
      return `its rule looks \`${child.name}\` up, so that must be a \`reference\`${namespace === "variable" ? "" : ` in the namespace \`${namespace}\``}`
  }
  return fault
}

/** @throws Error that names the first faulty declaration, and says what is wrong with it. */
export function declare({
  types,
  prelude = {},
  coercions = [],
  comment,
  primitives: given,
}: LanguageDeclaration): Declared {
  if (!Array.isArray(given) || given.length === 0 || !given.every((each) => each?.owner))
    throw new TypeError("`primitives` must be an array of what a sort's `define`, `sugar` and `group` give")
  if (comment !== undefined && !/^[^\p{ID_Continue}\s]+$/u.test(comment))
    throw new Error("a comment must start with a symbol")
  const table = typeTableOf(types ?? {})
  const holes = new Map((given as readonly Notated[]).map(({ owner }) => [owner.sort, holeOf(owner)]))
  const notations: Notated[] = [...given, ...holes.values()]
  const grammar = new Grammar(notations, comment)
  const start = notations[0]!.owner.sort
  const sorts = new Map(
    Array.from(grammar.sorts, ([name, { noun, isPattern }]): [string, SortSpecification] => [
      name,
      isPattern ? { noun, role: "pattern", typedBy: "match" } : { noun },
    ]),
  )

  const primitives: Primitive[] = []
  for (const production of grammar.productions) {
    const { notated } = production
    const isOwn = isDefined(notated) && holes.get(notated.owner.sort) !== notated
    const fault =
      notationFault(production, grammar) ??
      (isOwn ? primitiveFault(notated, primitives, { ...table, sorts }) : undefined)
    const what = isDefined(notated)
      ? `primitive \`${notated.primitive.tag}\``
      : `sugar \`${grammar.constructOf(production).pattern}\``
    if (fault) throw faulty(`the ${notated.owner.sort} ${what}`, fault)
    if (isDefined(notated)) primitives.push(notated.primitive)
  }
  const signatures = new Map(
    Object.entries(prelude).map(([name, type]) => [
      name,
      "quantified" in type ? type : { quantified: [], type },
    ]),
  )
  for (const [name, signature] of signatures) {
    const fault =
      !isIdentifier(name) || grammar.keywords.has(name)
        ? "its name is a keyword, or no identifier"
        : typeFault(signature, table)
    if (fault) throw faulty(`the prelude's \`${name}\``, fault)
  }
  const strange = typeFault([coercions, [...table.elemSets.values()]], table)
  if (strange) throw faulty("a coercion or an Elem set", strange)

  const references = grammar.productions.flatMap(({ notated, parts }) =>
    piecesIn(allParts(parts)).flatMap(({ spelling }) =>
      spelling.kind === "name" ? { ...spelling, sort: notated.owner.sort } : [],
    ),
  )
  for (const { sort, namespace } of references)
    if (namespace === "variable")
      sorts.set(sort, { ...sorts.get(sort)!, role: sorts.get(sort)!.role ?? "value" })
  const constructs = grammar.productions.map((production) => ({
    production,
    construct: grammar.constructOf(production),
    left: production.left,
  }))
  const syntax: Syntax = {
    grammar,
    readings: new Map(
      Array.from(sorts.keys(), (sort) => [
        sort,
        constructs.filter(({ construct }) => construct.sort === sort),
      ]),
    ),
    missing: (sort) => holes.get(sort)!.make(""),
  }
  const written = constructs
    .filter(({ production: { notated } }) => holes.get(notated.owner.sort) !== notated)
    .map(({ construct }) => construct)
  const definers = new Set(
    primitives.filter((each) => statementsIn(each).some(({ method }) => method === "generalize")),
  )
  const specification: Specification = {
    ...table,
    sorts,
    namespaces: [...new Set(["variable", ...references.map(({ namespace }) => namespace)])],
    prelude: signatures,
    coercions: coercions.length > 0 ? new Coercions(coercions) : undefined,
    polymorphism: { definers, annotationSorts: annotationSorts(grammar, sorts, definers) },
    ranges: new Map(),
    cases: {
      keysOf: () => undefined,
      write: (_, key, parts) => `${key}${parts.length > 0 ? `(${parts.join(", ")})` : ""}`,
    },
    advice: {},
    show: { variables: "named", infix: table.infix },
    holes: { ...holeSyntax(syntax), constructs: () => written },
  }
  return { start, primitives, syntax, specification }
}

/** The sorts of the children before a generalised value, and those inside them, as far as no value can stand there. */
function annotationSorts(
  { productions }: Grammar,
  sorts: Specification["sorts"],
  definers: ReadonlySet<Primitive>,
): Set<string> {
  const inside = (roots: readonly string[]): Set<string> => {
    const found = new Set(roots)
    for (const sort of found)
      for (const { notated, parts } of productions)
        if (notated.owner.sort === sort) for (const term of termsIn(parts)) found.add(term.sort.sort)
    return found
  }
  const children = [...definers].flatMap((each) =>
    each.children.flatMap((child) => (child.form === "data" ? [] : child.sort)),
  )
  return inside(
    children.filter((sort) => [...inside([sort])].every((inner) => sorts.get(inner)!.role === undefined)),
  )
}
