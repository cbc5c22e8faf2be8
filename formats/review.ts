/** What is wrong or doubtful in a description, beyond what its types say. */
import type { DefinitionReference } from "../src/framework/children.ts"
import type { Program } from "../src/framework/program.ts"
import type { Review } from "../src/framework/specification.ts"
import type { BaseType, Labelled, UType, UVar } from "../src/solver/index.ts"
import { integerRanges } from "./base-types.ts"
import { builtinTag, isFunction } from "./builtin.ts"

/** The diagnostic codes that only the Format language has. */
export const formatCodes = {
  misplaced: "A format, a function or a width stands where only another of them can.",
  "hidden-branch": "Warning: an earlier branch of a choice matches wherever this one does.",
  "nothing-left": "Warning: a format needs a byte, and the one before it takes them all.",
  "narrow-count": "Warning: a count is a product that may not fit in its `U8` or `U16`.",
  "spare-bits": "Warning: the widths in `bit_fields` do not fill whole bytes.",
} as const

type TypeOf = (variable: UVar) => UType

/** How many levels of a count are looked at. */
const MAX_DEPTH = 8

/** A bound on an unsigned expression, if its arithmetic never overflowed. `onExcess` hears of each product that may. */
function greatest(
  program: Program,
  id: UVar,
  typeOf: TypeOf,
  onExcess: (id: UVar) => void,
  depth = 0,
): bigint {
  const { nodes } = program.numbering
  const { args } = nodes[id]!
  const tag = builtinTag(nodes[id]!) ?? ""
  const max = integerRanges.get(typeOf(id) as BaseType)?.max ?? 0n
  const inner = (child: UVar): bigint => greatest(program, child, typeOf, onExcess, depth + 1)
  const capped = (value: bigint): bigint => (value < max ? value : max)
  if (/^(U8|U16|U32|U64|Const)$/.test(tag)) return BigInt(args[0] as number)
  if (depth > MAX_DEPTH) return max
  if (/^(AsU\d+|Numeric|Annotated)$/.test(tag)) return capped(inner(id + 1))
  if (tag !== "Arith") return max
  const second = program.numbering.endOf(id + 1)
  const [left, right] = [inner(id + 1), inner(second)]
  const known =
    /^(U\d+|Numeric)$/.test(builtinTag(nodes[second]!) ?? "") && nodes[second]!.size <= 2 ? right : undefined
  const bounds: Readonly<Record<string, () => bigint>> = {
    Add: () => left + right,
    Mul: () => left * right,
    Sub: () => left,
    Div: () => left / (known || 1n),
    Rem: () => right,
    Shr: () => left >> (known ?? 0n),
    BitAnd: () => (left < right ? left : right),
  }
  const bound = bounds[args[0] as string]?.() ?? max
  if (args[0] === "Mul" && bound > max) onExcess(id)
  return capped(bound)
}

function reviewCount(program: Program, id: UVar, typeOf: TypeOf, { warnings }: Review): void {
  const count = id + 1
  if (program.numbering.nodes[count]!.primitive.tag !== "Arith") return
  let product: UVar | undefined
  greatest(program, count, typeOf, (each) =>
    (typeOf(each) as BaseType).width <= 16 ? (product ??= each) : undefined,
  )
  if (product === undefined) return
  warnings.push({
    code: "narrow-count",
    origin: product,
    message: `this product is a ${(typeOf(product) as BaseType).name}, and fails where that cannot hold it`,
    help: "widen its sides first, as in `as_u32(w) * as_u32(h)`",
  })
}

function reviewBitFields(program: Program, id: UVar, { errors, warnings }: Review): void {
  const { nodes } = program.numbering
  let total = 0
  for (const { value } of program.variablesOf(id)[0] as Labelled<UVar>[]) {
    if (builtinTag(nodes[value]!) === "BitWidth") total += nodes[value]!.args[0] as number
    else errors.push({ code: "misplaced", origin: value, message: "a bit field needs a width, such as `3`" })
  }
  if (total % 8 === 0) return
  const message = `these fields take ${total} bits, and the rest of the last byte is skipped`
  warnings.push({ code: "spare-bits", origin: id, message, help: `say so with \`_: ${8 - (total % 8)}\`` })
}

/** Only expressions call functions, and they call nothing else. Formats are given for `format` parameters, and nowhere else. */
function reviewCalls(program: Program, { errors }: Review): void {
  const { nodes, parents } = program.numbering
  const misplaced = (origin: UVar, message: string, help?: string) =>
    errors.push({ code: "misplaced", origin, message, help })
  const tagOf = (id: UVar) => nodes[id] && builtinTag(nodes[id])
  nodes.forEach((node, id) => {
    const tag = builtinTag(node)
    if (tag === "FunctionCall" && tagOf(id + 1) !== "ItemVar") misplaced(id, "this calls no `fn` or `const`")
    if (tag === "FormatArgument" && tagOf(parents[id]!) !== "ItemVar")
      misplaced(id, "a format is not a value")
    if (tag !== "ItemVar") return
    const [reference, args] = program.variablesOf(id) as [DefinitionReference, UVar[]]
    const callee = program.definitions[program.resolve(reference)]
    if (!callee || callee.malformed) return
    const isComputed = tagOf(parents[id]!) === "FunctionCall"
    if (isComputed && !isFunction(callee.tree))
      misplaced(id, `\`${callee.name}\` is a format, which an expression cannot run`)
    if (!isComputed && isFunction(callee.tree))
      misplaced(
        id,
        `\`${callee.name}\` is not a format`,
        "it computes a value: use `name = ...` or `compute(...)`",
      )
    callee.parameters?.slice(0, args.length).forEach(({ name, namespace }, at) => {
      if ((namespace === "format") !== (tagOf(args[at]!) === "FormatArgument"))
        misplaced(
          args[at]!,
          `the parameter \`${name}\` takes ${namespace === "format" ? "a format" : "an expression"}`,
        )
    })
  })
}

export function review(program: Program, marked: readonly UVar[], typeOf: TypeOf): Review {
  const found: Review = { errors: [], warnings: [] }
  let hasCalls = program.definitions.some(({ tree, isGeneric }) => isGeneric || isFunction(tree))
  for (const id of marked) {
    const { tag } = program.numbering.nodes[id]!.primitive
    if (tag === "FunctionCall" || tag === "FormatArgument") hasCalls = true
    else if (tag === "BitFields") reviewBitFields(program, id, found)
    else reviewCount(program, id, typeOf, found)
  }
  if (hasCalls) reviewCalls(program, found)
  return found
}
