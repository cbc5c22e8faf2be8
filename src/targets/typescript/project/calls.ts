/** What a callee's signatures say about a call that is still being written. */
import type ts from "typescript"
import type { Graft } from "./graft.ts"
import type { Session } from "./workspace.ts"

type Call = ts.CallExpression | ts.NewExpression

/** Those of a type's values that are not `null` or `undefined`. */
export function signaturesOf(
  { ts: compiler, checker }: Session,
  type: ts.Type,
  isNew = false,
): readonly ts.Signature[] {
  const { Call, Construct } = compiler.SignatureKind
  return checker.getSignaturesOfType(
    checker.getApparentType(checker.getNonNullableType(type)),
    isNew ? Construct : Call,
  )
}

export function signaturesAt(graft: Graft, call: Call): readonly ts.Signature[] {
  const { session } = graft.site
  const { ts: compiler } = session
  const isNew = compiler.isNewExpression(call) || call.expression.kind === compiler.SyntaxKind.SuperKeyword
  return signaturesOf(session, graft.typeOf(call.expression), isNew)
}

export function isGenericOrOverloaded(graft: Graft, call: Call): boolean {
  const [first, ...others] = signaturesAt(graft, call)
  return others.length > 0 || first?.typeParameters !== undefined
}

/** Whether only a later argument can tell the types of a callback's parameters, as the start value does in `reduce`. */
function looksAhead({ ts: compiler }: Session, { declaration }: ts.Signature, at: number): boolean {
  if (!declaration || compiler.isJSDocSignature(declaration)) return false
  const { parameters, typeParameters = [] } = declaration
  const isValue = ({ type }: ts.ParameterDeclaration) => type && !compiler.isFunctionTypeNode(type)
  return typeParameters.some(({ name }) => {
    const mentions = (node: ts.Node): boolean =>
      compiler.isIdentifier(node) ? node.text === name.text : (node.forEachChild(mentions) ?? false)
    return (
      parameters.findIndex(mentions) === at &&
      parameters
        .slice(at + 1)
        .filter(isValue)
        .some(mentions)
    )
  })
}

/** The outermost call round a node whose last argument so far is such a callback, with the node in it. */
export function awaitingCall(graft: Graft, node: ts.Node): Call | undefined {
  const { session } = graft.site
  const { ts: compiler } = session
  let found: Call | undefined
  for (const each of graft.ancestorsOf(node)) {
    const { parent } = each
    const isCallback = compiler.isArrowFunction(each) || compiler.isFunctionExpression(each)
    if (!isCallback || !compiler.isCallOrNewExpression(parent) || parent.arguments?.at(-1) !== each) continue
    const waits = (signature: ts.Signature) => looksAhead(session, signature, parent.arguments!.length - 1)
    if (each.parameters.some(({ type }) => !type) && signaturesAt(graft, parent).some(waits)) found = parent
  }
  return found
}

/** What some signatures say of the argument at one position. */
export interface Parameters {
  /** Those that it could have. There are none if no signature takes so many, and no list if nothing is known. */
  readonly types: readonly ts.Type[] | undefined
  /** Whether the call may end before it, and after it. */
  readonly mayBeAbsent: boolean
  readonly mayBeLast: boolean
}

export function parametersAt(
  { ts: compiler, checker }: Session,
  signatures: readonly ts.Signature[],
  at: number,
): Parameters {
  if (signatures.length === 0) return { types: undefined, mayBeAbsent: true, mayBeLast: true }
  const declarationsOf = ({ parameters }: ts.Signature) =>
    parameters.map(({ valueDeclaration: own }) => (own && compiler.isParameter(own) ? own : undefined))
  const hasRest = (signature: ts.Signature) =>
    declarationsOf(signature).some((each) => !each || compiler.isRestParameter(each))
  const mayEndAt = (count: number) =>
    signatures.some((signature) => {
      const next = declarationsOf(signature)[count]
      if (!next || next.dotDotDotToken || checker.isOptionalParameter(next)) return true
      return checker.isTypeAssignableTo(
        checker.getVoidType(),
        checker.getTypeOfSymbol(signature.parameters[count]!),
      )
    })
  return {
    types: signatures
      .filter((each) => at < each.parameters.length || hasRest(each))
      .map((each) => each.getTypeParameterAtPosition(at)),
    mayBeAbsent: mayEndAt(at),
    mayBeLast: mayEndAt(at + 1),
  }
}
