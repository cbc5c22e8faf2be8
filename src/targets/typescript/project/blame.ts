/**
 * Which part of a text an error is about. Until that part is closed, more text could mend it: `f(user` has the wrong
 * argument, but may go on `.name`. The compiler often points elsewhere, as at `return` for the value after it.
 */
import type ts from "typescript"
import { awaitingCall, isGenericOrOverloaded } from "./calls.ts"
import type { Compiler } from "./compiler.ts"
import type { Complaint, Graft } from "./graft.ts"

export interface Range {
  readonly pos: number
  readonly end: number
}

/** A value does not fit where it stands, or lacks a type that its place would give it. */
const MISMATCH = new Set([
  1312, 1360, 2322, 2345, 2353, 2375, 2379, 2412, 2418, 2559, 2560, 2561, 2719, 2739, 2740, 2741, 2769, 2820,
  4104, 7006, 7019, 7031,
])
/** A call has the wrong number of arguments or type arguments, and then a generic type has. */
const ARITY = new Set([2554, 2555, 2556, 2558, 2575, 2743, 2794, 2810])
const TYPE_ARITY = new Set([2314, 2707])
/** A function or a class lacks something that may still come. */
const UNFINISHED = new Set([2355, 2366, 2377, 2378, 2420, 2515, 2534, 2564, 2654, 2847, 7030])
/** These depend on statements that come later. */
const LATE = new Set([2774, 2801, 7005, 7027, 7029, 7034])
/** A name can be narrowed to `never` only because the assignment further down its loop or closure is not written yet. */
const OF_NEVER = new Set([2339, 2349, 2488])

export const isUnassigned = ({ diagnostic }: Complaint): boolean => diagnostic.code === 2454

/** Whether a name is used in another function than the one that declares it, where a later assignment will do. */
function isInClosure(graft: Graft, name: ts.Node): boolean {
  const { ts: compiler, checker } = graft.site.session
  const nodes = [name, graft.within(() => checker.getSymbolAtLocation(name))?.valueDeclaration]
  const [user, owner] = nodes.map((node) => compiler.findAncestor(node, compiler.isFunctionLike))
  return user !== owner
}

const closerOf = ({ end }: ts.Node): Range => ({ pos: end - 1, end })

/** The value of which a node is a part or a label, if the compiler would point at the node for that value's fault. */
function holderOf(compiler: Compiler, node: ts.Node): ts.Node | undefined {
  const { SyntaxKind: Kind } = compiler
  const { parent } = node
  if (compiler.isReturnStatement(node)) return node.expression
  if (compiler.isVariableDeclaration(parent) && parent.name === node) return parent.initializer
  if (compiler.isPropertyAccessExpression(parent)) return parent.name === node ? parent : undefined
  if (compiler.isConditionalExpression(parent)) return parent.condition === node ? undefined : parent
  if (compiler.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken
    const passes = [
      Kind.BarBarToken,
      Kind.QuestionQuestionToken,
      Kind.AmpersandAmpersandToken,
      Kind.CommaToken,
    ]
    if (passes.includes(kind)) return parent
    const assigns = kind >= Kind.FirstAssignment && kind <= Kind.LastAssignment
    return assigns && parent.left === node ? parent.right : undefined
  }
  const holders = [
    Kind.PropertyAssignment,
    Kind.ShorthandPropertyAssignment,
    Kind.SpreadAssignment,
    Kind.SpreadElement,
    Kind.ObjectLiteralExpression,
    Kind.ArrayLiteralExpression,
    Kind.ParenthesizedExpression,
    Kind.ArrowFunction,
    Kind.FunctionExpression,
    Kind.MethodDeclaration,
    Kind.Parameter,
    Kind.BindingElement,
    Kind.ObjectBindingPattern,
    Kind.ArrayBindingPattern,
  ]
  return holders.includes(parent.kind) ? parent : undefined
}

function mismatched(graft: Graft, blamed: ts.Node): Range {
  const { ts: compiler } = graft.site.session
  let node = blamed
  for (let holder; node !== graft.root && (holder = holderOf(compiler, node));) node = holder
  const { parent } = node
  if (compiler.isSatisfiesExpression(node) && node === blamed) return node.type
  if (!compiler.isCallOrNewExpression(parent)) return compiler.isStatement(node) ? closerOf(node) : node
  // A later argument may choose another overload, or other type arguments.
  return parent.expression === node || isGenericOrOverloaded(graft, parent) ? closerOf(parent) : node
}

/** Nothing, for an error that stands only once the whole text is written. */
export function blame(graft: Graft, complaint: Complaint): Range | undefined {
  const { diagnostic, start, end } = complaint
  const { ts: compiler } = graft.site.session
  const { code, messageText } = diagnostic
  if (LATE.has(code)) return undefined
  if (OF_NEVER.has(code) && compiler.flattenDiagnosticMessageText(messageText, "").includes("'never'"))
    return undefined
  const node = graft.nodeAround(start, end)
  if (isUnassigned(complaint) && isInClosure(graft, node)) return undefined
  const owners: readonly (readonly [Set<number>, (each: ts.Node) => boolean])[] = [
    [ARITY, compiler.isCallOrNewExpression],
    [TYPE_ARITY, compiler.isTypeReferenceNode],
    [UNFINISHED, (each) => compiler.isFunctionLike(each) || compiler.isClassLike(each)],
  ]
  const [, owns] = owners.find(([codes]) => codes.has(code)) ?? []
  const owner = awaitingCall(graft, node) ?? (owns && [...graft.ancestorsOf(node)].find(owns))
  if (owner) return compiler.isTypeReferenceNode(owner) && !owner.typeArguments ? owner : closerOf(owner)
  if (MISMATCH.has(code)) return mismatched(graft, node)
  if (compiler.isBinaryExpression(node)) return node.right
  if (compiler.isAsExpression(node)) return node.type
  return compiler.isStatement(node) ? closerOf(node) : node
}
