/** What the place at which an operand starts can take. Most are told from the text before, which the compiler has seen. */
import type ts from "typescript"
import { STAND_IN } from "../../../inhabitation/witness.ts"
import { isGenericOrOverloaded, type Parameters, parametersAt, signaturesAt, signaturesOf } from "./calls.ts"
import type { Cursor, Frame } from "./cursor.ts"
import type { Graft } from "./graft.ts"
import { isPrimitive, partsOf } from "./operands.ts"
import { type Probes, remembered } from "./probes.ts"
import type { Session } from "./workspace.ts"

export interface Slot extends Parameters {
  readonly takesFunction: boolean
}

const FREE: Slot = { types: undefined, mayBeAbsent: true, mayBeLast: true, takesFunction: true }
const NO_FUNCTION: Slot = { ...FREE, takesFunction: false }

/** Whether a frame is in the list of a call. */
export const isArgument = ({ waiting }: Frame): boolean =>
  waiting?.choices.every(({ item: { point } }) =>
    point.moves.some(({ part }) => part.kind === "word" && part.text === ")"),
  ) ?? false

const LITERAL = /^ (?:(["'`])(?:(?!\1)[^\\]|\\.)*\1|\[ \]|\{ \}|\/[^ ]+\/)$/s

/** The text of a term, if it is one string, regular expression, empty array or empty object. */
export function literalIn({ origin }: Frame, { text }: Cursor): string | undefined {
  return LITERAL.exec(text.slice(origin.text.length))?.[0].trim()
}

/** Whether a value of this type could be a function. */
function admitsFunction(session: Session, type: ts.Type): boolean {
  const { ts: compiler, checker } = session
  const bound = checker.getBaseConstraintOfType(type)
  if (!bound && type.flags & compiler.TypeFlags.Instantiable) return true
  return partsOf(bound ?? type).some((part) => {
    if (isPrimitive(session, part) || part.flags & compiler.TypeFlags.Never) return false
    const isOptional = ({ flags, name }: ts.Symbol) =>
      flags & compiler.SymbolFlags.Optional || name in Function.prototype
    return (
      part.getCallSignatures().length > 0 ||
      part.getProperties().every(isOptional) ||
      part.getProperty("apply")
    )
  })
}

function admitsLiteral(session: Session, type: ts.Type, literal: string): boolean {
  const { ts: compiler, checker } = session
  const { Any, Instantiable, Unknown } = compiler.TypeFlags
  return partsOf(checker.getBaseConstraintOfType(type) ?? type).some((part) => {
    if (part.flags & (Any | Unknown | Instantiable)) return true
    if (/^["'`]/.test(literal)) {
      if (literal.includes("\\") && part.flags & compiler.TypeFlags.StringLike) return true
      // An `Iterable<T>` takes a string once `T` is inferred.
      const mayBeInferred = part
        .getProperties()
        .some(({ name }) => name === "length" || name.startsWith("__@iterator"))
      const own = checker.getStringLiteralType(literal.slice(1, -1))
      return (
        checker.isTypeAssignableTo(own, part) ||
        (mayBeInferred && !isPrimitive(session, part) && !checker.isArrayType(part))
      )
    }
    if (isPrimitive(session, part) || part.getCallSignatures().length > 0) return false
    return (
      literal !== "{ }" ||
      part.getProperties().every(({ flags, name }) => flags & compiler.SymbolFlags.Optional || name in {})
    )
  })
}

export class Slots {
  private readonly probes: Probes
  private readonly known = new WeakMap<Cursor, Slot>()

  constructor(probes: Probes) {
    this.probes = probes
  }

  of({ origin, below }: Frame): Slot {
    return this.after(origin, below)
  }

  /** The slot that starts at a cursor, in the construct that `frame` is. */
  after(cursor: Cursor, frame: Frame | undefined): Slot {
    return remembered(this.known, cursor, () => this.find(cursor, frame))
  }

  takes(frame: Frame, literal: string): boolean {
    return (
      this.of(frame).types?.some((type) => admitsLiteral(this.probes.site.session, type, literal)) ?? true
    )
  }

  /** Whether an argument fits its parameter, where there is no choice of that. The compiler would first count the arguments. */
  takesArgument(frame: Frame, cursor: Cursor): boolean {
    const graft = this.probes.graftAt(cursor)
    const { session } = graft.site
    const { ts: compiler, checker } = session
    const node = graft.nodeAround(graft.offset + frame.origin.text.length, graft.offset + cursor.text.length)
    const { parent } = node
    if (!this.of(frame).types?.length || !compiler.isCallOrNewExpression(parent)) return true
    if (isGenericOrOverloaded(graft, parent)) return true
    // The slot's types are another graft's, which has its own copy of each type that the host declares.
    const position = parent.arguments!.indexOf(node as ts.Expression)
    const [type] = parametersAt(session, signaturesAt(graft, parent), position).types ?? []
    return !type || checker.isTypeAssignableTo(graft.typeOf(node), type)
  }

  private find(cursor: Cursor, frame: Frame | undefined): Slot {
    const { probes } = this
    const { session } = probes.site
    const { option, previous, last } = cursor
    if (frame?.graph.mode === "statement" && frame.origin === cursor) return NO_FUNCTION
    if (!option) return this.asked(cursor)
    const isConditional = frame?.graph.mode === "expression" && (last === "?" || last === ":")
    // A cast may follow, so only a function is ruled out.
    if (isConditional || (last === "(" && option.relation === "start"))
      return { ...FREE, takesFunction: this.of(frame!).takesFunction }
    if (previous!.isTerse || cursor.isTerse) return FREE
    if (option.relation === "follower") {
      const operand = last === "(" || last === "=" ? probes.operandOf(option) : undefined
      if (last === "(")
        return this.slotOf(parametersAt(session, operand?.type ? signaturesOf(session, operand.type) : [], 0))
      const symbol = operand?.symbol
      const isSetter = symbol && symbol.flags & session.ts.SymbolFlags.SetAccessor
      return symbol && !isSetter
        ? this.slotOf({ ...FREE, types: [session.checker.getTypeOfSymbol(symbol)] })
        : FREE
    }
    return last === "," && option.closed && isArgument(option.closed)
      ? this.nextArgument(previous!, frame!)
      : this.asked(cursor)
  }

  private nextArgument(cursor: Cursor, { origin }: Frame): Slot {
    const graft = this.probes.graftAt(cursor)
    const { session } = graft.site
    const call = graft.nodeAround(graft.offset + origin.text.length, graft.offset + cursor.text.length)
    if (
      !session.ts.isCallOrNewExpression(call) ||
      !call.arguments ||
      call.arguments.some(session.ts.isSpreadElement)
    )
      return FREE
    return this.slotOf(parametersAt(session, signaturesAt(graft, call), call.arguments.length))
  }

  /** Asks the compiler what it expects of an expression at a cursor. */
  private asked({ text, rest }: Cursor): Slot {
    const graft = this.probes.graftOf(`${text} ${rest.startsWith(STAND_IN) ? rest : `${STAND_IN} ${rest}`}`)
    return graft.within(() => this.expectedAt(graft, graft.offset + text.length))
  }

  private expectedAt(graft: Graft, at: number): Slot {
    const { ts: compiler, checker } = graft.site.session
    const node = graft.nodeAround(at, at + 1)
    const { parent } = node
    if (!compiler.isIdentifier(node) || compiler.isParenthesizedExpression(parent)) return FREE
    if (compiler.isStatement(parent) && !compiler.isReturnStatement(parent)) return NO_FUNCTION
    if (compiler.isCallOrNewExpression(parent) && parent.expression !== node) {
      const position = parent.arguments!.indexOf(node)
      return this.slotOf(parametersAt(graft.site.session, signaturesAt(graft, parent), position))
    }
    const expected = checker.getContextualType(node)
    if (!expected || expected.flags & compiler.TypeFlags.Void) return FREE
    // Elsewhere the type is only a hint: it may have been inferred from the filler, and a cast may follow.
    const isDeclared = compiler.isVariableDeclaration(parent)
      ? parent.type
      : compiler.isReturnStatement(parent) && compiler.findAncestor(parent, compiler.isFunctionLike)?.type
    const slot = this.slotOf({ ...FREE, types: [expected] })
    return isDeclared ? slot : { ...slot, types: undefined }
  }

  private slotOf(parameters: Parameters): Slot {
    const { session } = this.probes.site
    return {
      ...parameters,
      takesFunction: parameters.types?.some((type) => admitsFunction(session, type)) ?? true,
    }
  }
}
