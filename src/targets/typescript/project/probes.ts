/** What the compiler says of the text at each cursor of one span, once that is closed in the shortest way. */
import type ts from "typescript"
import { STAND_IN } from "../../../inhabitation/witness.ts"
import { blame, type Range } from "./blame.ts"
import { awaitingCall } from "./calls.ts"
import { binds, type Cursor, type Frame, type Option } from "./cursor.ts"
import { type Complaint, Graft } from "./graft.ts"
import { membersOf, type Scope, scopeAt, typeMembersOf } from "./names.ts"
import type { Operand } from "./operands.ts"
import type { Site } from "./site.ts"
import type { Words } from "./words.ts"
import { FILLER } from "./workspace.ts"

export function remembered<Key extends object, Value>(
  known: WeakMap<Key, Value>,
  key: Key,
  find: () => Value,
): Value {
  if (!known.has(key)) known.set(key, find())
  return known.get(key)!
}

function once<Value>(find: () => Value): () => Value {
  let known: { readonly value: Value } | undefined
  return () => (known ??= { value: find() }).value
}

export class Probes {
  readonly site: Site
  private readonly grafts = new Map<string, Graft>()
  private readonly byCursor = new WeakMap<Cursor, Graft>()
  private readonly faults = new WeakMap<ts.Node, readonly Range[]>()
  private readonly scopes = new WeakMap<Cursor, Scope>()
  private readonly operands = new WeakMap<Option, Operand | undefined>()
  private readonly members = new WeakMap<Cursor, Words | undefined>()

  constructor(site: Site) {
    this.site = site
  }

  /** The host with a text in the span. */
  graftOf(text: string): Graft {
    let graft = this.grafts.get(text)
    if (!graft) this.grafts.set(text, (graft = new Graft(this.site, text.replaceAll(STAND_IN, FILLER))))
    return graft
  }

  graftAt(cursor: Cursor): Graft {
    return remembered(this.byCursor, cursor, () => {
      const { text, rest } = cursor
      return this.graftOf(rest ? `${text} ${rest}` : text)
    })
  }

  /** The host with a text in the span that can be at fault for nothing. */
  get blank(): Graft {
    return this.graftOf(this.site.kind === "body" ? " { throw 0 }" : ` ${STAND_IN}`)
  }

  /** Whether a whole text is well typed. An error that the host has now, and with nothing at fault in the span, does not count. */
  accepts(text: string): boolean {
    const graft = this.graftOf(text)
    const placed = ({ start, diagnostic }: Complaint, { offset, length }: Graft) => {
      if (start >= offset && start < offset + length) return undefined
      return `${diagnostic.code} ${start < offset ? start : start - length}`
    }
    return graft.complaints.every((each) => {
      const place = placed(each, graft)
      const hasToo = (other: Graft) => other.complaints.some((own) => placed(own, other) === place)
      if (this.site.isExcused && each.start <= graft.offset + 1) return true
      return place !== undefined && hasToo(this.blank) && hasToo(this.graftOf(this.site.present))
    })
  }

  /** Whether the host has no error that a text is excused for. */
  get isClean(): boolean {
    const { isExcused, present } = this.site
    return !isExcused && (this.blank.complaints.length === 0 || this.graftOf(present).complaints.length === 0)
  }

  /** What the errors are about, at offsets in the cursor's text. Statements that end before `from` may go unchecked. */
  faultsAt(cursor: Cursor, from: number): readonly Range[] {
    const graft = this.graftAt(cursor)
    const statement = graft.statementAround(graft.offset + from, graft.offset + cursor.text.length)
    return remembered(this.faults, statement, () =>
      graft.complaintsIn(statement).flatMap((complaint) => {
        const range = blame(graft, complaint)
        return range ? { pos: range.pos - graft.offset, end: range.end - graft.offset } : []
      }),
    )
  }

  scopeOf(frame: Frame): Scope {
    const { below, waiting, graph, origin } = frame
    // Nothing is declared yet in a block that has just been opened.
    if (origin.last === "{" && below?.graph.mode === "statement" && below.origin === origin.previous)
      return this.scopeOf(below)
    return below && graph.mode !== "statement" && !binds(waiting!)
      ? this.scopeOf(below)
      : this.scopeAt(origin)
  }

  /** The names that may be written for a lexeme, unless any may. */
  namesOf(cursor: Cursor, frame: Frame, lexeme: string): readonly Words[] | undefined {
    const isInType = frame.graph.mode === "type"
    // A type that is no operand, as after `implements`, and a value in a type may be among the construct's own names.
    if (lexeme === "reference")
      return (frame.origin === cursor ? this.scopeOf(frame) : this.scopeAt(cursor)).values
    if (lexeme === "type name") return (isInType ? this.scopeOf(frame) : this.scopeAt(cursor)).types
    if (lexeme !== "member" && lexeme !== "type member") return undefined
    const members = remembered(this.members, cursor, () =>
      lexeme === "member"
        ? this.membersAt(cursor)
        : typeMembersOf(this.site.session, pathTo(cursor), this.scopeOf(frame).node),
    )
    return members && [members]
  }

  /** The expression that a follower takes as its left operand. */
  operandOf(option: Option): Operand | undefined {
    return remembered(this.operands, option, () => {
      const { cursor, frame } = option
      if (frame.graph.mode !== "expression") return undefined
      const graft = this.graftAt(cursor)
      const [start, end] = [graft.offset + frame.origin.text.length, graft.offset + cursor.text.length]
      const node = graft.nodeAround(start, end)
      if (node.pos !== start || node.end !== end) return undefined
      const { session } = this.site
      const typeOf = once(() => this.knownType(graft, node))
      const symbolOf = once(() => graft.within(() => session.checker.getSymbolAtLocation(node)))
      return {
        session,
        node,
        get type() {
          return typeOf()
        },
        get symbol() {
          return symbolOf()
        },
      }
    })
  }

  private scopeAt(cursor: Cursor): Scope {
    return remembered(this.scopes, cursor, () => scopeAt(this.graftAt(cursor), cursor.text.length))
  }

  /** A node's type, unless that may be another once more is written. */
  private knownType(graft: Graft, node: ts.Node): ts.Type | undefined {
    const { ts: compiler, checker } = this.site.session
    if ((awaitingCall(graft, node)?.end ?? 0) > node.end) return checker.getAnyType()
    const type = graft.typeOf(node)
    // A type variable is narrowed by its constraint only where the compiler sees that it is needed.
    const isOpen = (part: ts.Type): boolean =>
      (part.flags & compiler.TypeFlags.Instantiable) !== 0 ||
      (part.isUnionOrIntersection() && part.types.some(isOpen))
    const isVariable = isOpen(type) && checker.getBaseConstraintOfType(type)?.isUnion() !== false
    return isVariable ? undefined : type
  }

  private membersAt(cursor: Cursor): Words | undefined {
    const { session } = this.site
    const operand = cursor.option!.relation === "follower" ? this.operandOf(cursor.option!) : undefined
    if (operand?.type) return membersOf(session, operand.type, operand.node)
    const graft = this.graftAt(cursor)
    const at = graft.offset + cursor.text.length
    const { parent } = graft.nodeAround(at, at + 1)
    return session.ts.isPropertyAccessExpression(parent)
      ? graft.within(() => membersOf(session, graft.typeOf(parent.expression), parent))
      : undefined
  }
}

/** The names in `a.b.`, at a cursor after the last dot. */
function pathTo(cursor: Cursor): string[] {
  const name = cursor.previous!
  return [
    ...(name.last === "type member" ? pathTo(name.previous!) : []),
    name.text.slice(name.text.lastIndexOf(" ") + 1),
  ]
}
