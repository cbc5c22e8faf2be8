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

/** The types that the next argument of a call could have. There are none if it takes no more, and no list if that is unknown. */
export function nextParameters(
  graft: Graft,
  call: Call,
  at: number = call.arguments?.length ?? 0,
): ts.Type[] | undefined {
  const { ts: compiler } = graft.site.session
  const signatures = signaturesAt(graft, call)
  if (signatures.length === 0 || call.arguments?.some(compiler.isSpreadElement)) return undefined
  const hasRest = ({ parameters }: ts.Signature) => {
    const last = parameters.at(-1)?.valueDeclaration
    return parameters.length > 0 && (!last || (compiler.isParameter(last) && compiler.isRestParameter(last)))
  }
  return signatures
    .filter((each) => at < each.parameters.length || hasRest(each))
    .map((each) => each.getTypeParameterAtPosition(at))
}
