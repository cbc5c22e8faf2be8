/** A span of a file as the masks take it: the statement round it, which is checked again with each text in the span. */
import type ts from "typescript"
import type { Bound, BoundFile, Compiler } from "./compiler.ts"
import { NO_BRACE, operandLevels } from "./syntax/expressions.ts"
import { Level } from "./syntax/pieces.ts"
import { NO_STATEMENT } from "./syntax/statements.ts"
import { FILLER, type Session } from "./workspace.ts"

export interface Site {
  readonly session: Session
  readonly file: BoundFile
  readonly kind: "expression" | "body"
  /** The statement or class member that holds the span. */
  readonly host: Bound
  /** Where the host starts in the file, and its text on each side of the span. */
  readonly start: number
  readonly before: string
  readonly after: string
  /** What stands in the span now. It only tells which errors the host has already. */
  readonly present: string
  /** Whether a comment such as `@ts-ignore` stands over the span's first line. */
  readonly isExcused: boolean
  /** How tightly an expression must bind there, and the words that cannot start it. */
  readonly level: number
  readonly barred: RegExp | undefined
  /** Whether a line break before it would end the statement. */
  readonly mustStayOnLine: boolean
}

/** A longer body or branch beside the span is left out, though it could make a difference. */
const PART_LIMIT = 300

const EXCUSE = /@ts-(?:ignore|expect-error).*\r?\n.*$/
const EXCUSE_REACH = 400

/** The expression or function body that has just this span. */
export function nodeWith(
  compiler: Compiler,
  file: ts.SourceFile,
  start: number,
  end: number,
): ts.Node | undefined {
  const find = (node: ts.Node): ts.Node | undefined => {
    if (node.pos > start || node.end < end) return undefined
    const isExact = node.end === end && node.getStart(file) === start
    return isExact && (isBody(compiler, node) || isValue(compiler, node)) ? node : node.forEachChild(find)
  }
  return file.forEachChild(find)
}

const isBody = (compiler: Compiler, node: ts.Node): boolean =>
  compiler.isBlock(node) && compiler.isFunctionLike(node.parent)

/** The compiler counts names and literals as expressions wherever they stand. */
function isValue(compiler: Compiler, node: ts.Node): boolean {
  const { parent } = node
  const holds = (part: string) => (parent as unknown as Record<string, unknown>)[part] === node
  return (
    compiler.isExpression(node) &&
    !compiler.isSpreadElement(node) &&
    !["name", "propertyName", "label", "moduleSpecifier", "tagName"].some(holds) &&
    !compiler.findAncestor(node, (each) => compiler.isPartOfTypeNode(each))
  )
}

function levelOf(compiler: Compiler, node: ts.Node): number {
  const { parent } = node
  const { SyntaxKind: Kind } = compiler
  if (compiler.isBinaryExpression(parent))
    return operandLevels(compiler.tokenToString(parent.operatorToken.kind)!)[Number(parent.right === node)]!
  if (compiler.isConditionalExpression(parent) && parent.condition === node) return Level.OR
  const levels: readonly (readonly [number, ...ts.SyntaxKind[]])[] = [
    [Level.MEMBER, Kind.NewExpression],
    [
      Level.CALL,
      Kind.CallExpression,
      Kind.PropertyAccessExpression,
      Kind.ElementAccessExpression,
      Kind.NonNullExpression,
    ],
    [
      Level.CALL,
      Kind.TaggedTemplateExpression,
      Kind.PostfixUnaryExpression,
      Kind.ExpressionWithTypeArguments,
    ],
    [
      Level.UNARY,
      Kind.PrefixUnaryExpression,
      Kind.AwaitExpression,
      Kind.TypeOfExpression,
      Kind.VoidExpression,
    ],
    [Level.UNARY, Kind.DeleteExpression, Kind.TypeAssertionExpression],
    [Level.RELATION, Kind.AsExpression, Kind.SatisfiesExpression],
    [
      Level.COMMA,
      Kind.ParenthesizedExpression,
      Kind.ReturnStatement,
      Kind.ExpressionStatement,
      Kind.IfStatement,
    ],
  ]
  const isArgument =
    (compiler.isCallOrNewExpression(parent) || compiler.isElementAccessExpression(parent)) &&
    parent.expression !== node
  return (
    (isArgument ? undefined : levels.find(([, ...kinds]) => kinds.includes(parent.kind))?.[0]) ?? Level.ARROW
  )
}

function barredAt(compiler: Compiler, node: ts.Node): RegExp | undefined {
  const leading = compiler.findAncestor(
    node,
    (each) => each.parent.pos !== node.pos || compiler.isStatement(each),
  )!
  if (compiler.isExpressionStatement(leading)) return NO_STATEMENT
  return compiler.isArrowFunction(leading.parent) && leading.parent.body === leading ? NO_BRACE : undefined
}

/** What stands in place of a part of the host that says nothing about the span, if it is such a part. */
function stubFor(compiler: Compiler, node: ts.Node, host: ts.Node): string | undefined {
  const { parent } = node
  const isLong = node.end - node.pos > PART_LIMIT
  if (parent === host && compiler.isIfStatement(host))
    return isLong && node !== host.expression ? "{}" : undefined
  if (!isBody(compiler, node)) return undefined
  if ((parent as ts.SignatureDeclaration).type || parent === host) return "{ throw 0 }"
  return isLong ? `{ return ${FILLER} }` : undefined
}

export function siteOf(session: Session, node: ts.Node): Site {
  const { ts: compiler } = session
  const file = node.getSourceFile()
  const host = compiler.findAncestor(
    node.parent,
    (each) =>
      (compiler.isStatement(each) && !compiler.isBlock(each)) ||
      (compiler.isClassElement(each) && compiler.isClassDeclaration(each.parent)),
  )!
  const isExported = (each: ts.Node) =>
    each.kind === compiler.SyntaxKind.ExportKeyword || each.kind === compiler.SyntaxKind.DefaultKeyword
  const modifiers = compiler.canHaveModifiers(host) ? (host.modifiers ?? []) : []
  const start = compiler.isExportAssignment(host)
    ? host.expression.pos
    : (modifiers.findLast(isExported)?.end ?? host.getStart(file))

  const sides = ["", ""]
  let [side, copied] = [0, start]
  const replace = ({ pos, end }: ts.Node, text: string) => {
    sides[side] += file.text.slice(copied, pos) + text
    copied = end
  }
  const visit = (part: ts.Node): void => {
    const isBeside = part.end <= node.pos || part.pos >= node.end
    const stub = isBeside ? stubFor(compiler, part, host) : undefined
    if (part === node || stub) replace(part, stub ?? "")
    else part.forEachChild(visit)
    if (part === node) side++
  }
  host.forEachChild(visit)

  const isDefault = compiler.isExportAssignment(host)
  return {
    session,
    file: file as BoundFile,
    kind: isBody(compiler, node) ? "body" : "expression",
    host,
    start,
    before: (isDefault ? "const _ =" : "") + sides[0],
    after: sides[1] + file.text.slice(copied, host.end),
    present: file.text.slice(node.pos, node.end),
    isExcused: EXCUSE.test(
      file.text.slice(Math.max(0, node.getStart(file) - EXCUSE_REACH), node.getStart(file)),
    ),
    level: levelOf(compiler, node),
    barred: isBody(compiler, node) ? undefined : barredAt(compiler, node),
    mustStayOnLine: /\b(?:return|throw|yield)$/.test(sides[0]!),
  }
}
