/**
 * What may follow an operand, by its type. The compiler finds these faults too, but only once the operation is closed,
 * and by then nothing could be written that mends them.
 */
import type ts from "typescript"
import { signaturesOf } from "./calls.ts"
import { ASSIGNMENTS } from "./syntax/expressions.ts"
import type { Session } from "./workspace.ts"

export interface Operand {
  readonly session: Session
  readonly node: ts.Node
  /** Absent if it cannot be told yet. */
  readonly type: ts.Type | undefined
  readonly symbol: ts.Symbol | undefined
}

export type Test = (type: ts.Type, operand: Operand) => boolean

export const partsOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type])

const lacks =
  (flagsOf: (flags: typeof ts.TypeFlags) => number): Test =>
  (type, { session }) =>
    !partsOf(type).some(({ flags }) => flags & flagsOf(session.ts.TypeFlags))

export const isDefined: Test = lacks(
  ({ Null, Undefined, Void, Unknown }) => Null | Undefined | Void | Unknown,
)
/** The `undefined` of `a?.b` does not count in the rest of its chain. */
const isPresent: Test = (type, operand) =>
  operand.session.ts.isOptionalChain(operand.node) || isDefined(type, operand)

const isNumeric: Test = (type, { session: { checker } }) =>
  partsOf(type).every((part) =>
    [checker.getNumberType(), checker.getBigIntType()].some((each) => checker.isTypeAssignableTo(part, each)),
  )

const isCallable: Test = (type, operand) =>
  isPresent(type, operand) &&
  (signaturesOf(operand.session, type).length > 0 ||
    type.getNonNullableType().getProperty("apply") !== undefined)

const isGeneric: Test = (type, { session }) =>
  signaturesOf(session, type).some(({ typeParameters }) => typeParameters)

const TESTS: readonly (readonly [words: string, test: Test])[] = [
  [". [", isPresent],
  ["?.", lacks(({ Unknown }) => Unknown)],
  ["(", isCallable],
  ["- * / % ** << >> >>> & | ^ ++ -- -= *= /= %= **= <<= >>= >>>= &= |= ^=", isNumeric],
  ["< > <= >= in", isDefined],
  ["&& || ?", (type, { session }) => !(type.flags & session.ts.TypeFlags.Void)],
  ["instanceof", (type, { session }) => partsOf(type).some((part) => !isPrimitive(session, part))],
]

const BY_LEXEME = new Map<string, Test>([
  ...TESTS.flatMap(([words, test]) => words.split(" ").map((word) => [word, test] as const)),
  ["template", isCallable],
  ["template head", isCallable],
  ["type arguments", isGeneric],
])

const WRITES = new Set([...ASSIGNMENTS.split(" "), "++", "--"])

/** Whether a type says nothing about what may follow. */
export const isAnything = ({ ts: { TypeFlags } }: Session, { flags }: ts.Type): boolean =>
  (flags & (TypeFlags.Any | TypeFlags.Never)) !== 0

export function isPrimitive({ ts: { TypeFlags } }: Session, { flags }: ts.Type): boolean {
  const { StringLike, NumberLike, BigIntLike, BooleanLike, ESSymbolLike, VoidLike, Null } = TypeFlags
  return (flags & (StringLike | NumberLike | BigIntLike | BooleanLike | ESSymbolLike | VoidLike | Null)) !== 0
}

function isWritable(operand: Operand, word: string): boolean {
  const { node } = operand
  const { ts: compiler } = operand.session
  if (compiler.isArrayLiteralExpression(node) || compiler.isObjectLiteralExpression(node)) return word === "="
  if (compiler.isOptionalChain(node)) return false
  if (!compiler.isIdentifier(node) && !compiler.isPropertyAccessExpression(node))
    return [
      compiler.isElementAccessExpression,
      compiler.isParenthesizedExpression,
      compiler.isNonNullExpression,
    ].some((isKind) => isKind(node))
  const { symbol } = operand
  const declaration = symbol?.valueDeclaration
  if (compiler.isIdentifier(node))
    return (
      declaration !== undefined &&
      (symbol!.flags & compiler.SymbolFlags.Variable) !== 0 &&
      !(compiler.getCombinedNodeFlags(declaration) & compiler.NodeFlags.Const)
    )
  return (
    !declaration ||
    !(compiler.getCombinedModifierFlags(declaration) & compiler.ModifierFlags.Readonly) ||
    compiler.findAncestor(node, compiler.isConstructorDeclaration) !== undefined
  )
}

/** The compiler refuses a comma after a value that does nothing, but for the `0` of `(0, f)()`. */
function hasEffect({ session: { ts: compiler }, node }: Operand): boolean {
  const { SyntaxKind: Kind } = compiler
  if (compiler.isPrefixUnaryExpression(node))
    return [Kind.PlusPlusToken, Kind.MinusMinusToken].includes(node.operator)
  if (compiler.isLiteralExpression(node)) return compiler.isNumericLiteral(node) && node.text === "0"
  const idle = [
    Kind.Identifier,
    Kind.ArrayLiteralExpression,
    Kind.ObjectLiteralExpression,
    Kind.TypeOfExpression,
  ]
  return !idle.includes(node.kind) && !compiler.isFunctionLike(node)
}

/** Whether a word, or a lexeme of this name, may follow an operand. */
export function mayFollow(operand: Operand, lexeme: string): boolean {
  if (WRITES.has(lexeme) && !isWritable(operand, lexeme)) return false
  if (lexeme === ",") return hasEffect(operand)
  const test = BY_LEXEME.get(lexeme)
  const type = test && operand.type
  return !type || isAnything(operand.session, type) || test(type, operand)
}
