/**
 * Which of the grammar's lexemes keep a text well typed. The text so far is closed in the shortest way and given to the
 * compiler. A lexeme is refused if it would close a part that an error is about. Until then every operand can be mended,
 * if only by `as never`, so nothing needs to be searched for.
 */
import type ts from "typescript"
import { STAND_IN } from "../../../inhabitation/witness.ts"
import { blame, type Range } from "./blame.ts"
import { awaitingCall } from "./calls.ts"
import { binds, type Cursor, type Frame, type Option } from "./cursor.ts"
import { type Complaint, Graft } from "./graft.ts"
import { membersOf, type Scope, scopeAt, typeMembersOf } from "./names.ts"
import { mayFollow, type Operand } from "./operands.ts"
import type { Site } from "./site.ts"
import { type Slot, slotOf } from "./slots.ts"
import type { Words } from "./words.ts"
import { FILLER } from "./workspace.ts"

const CLOSERS = new Set([")", "]", "}", ">", "end", "template tail"])
/** What is written in these modes is judged with the declaration that it is part of. */
const DECLARING = new Set<unknown>(["pattern", "parameter", "arrow parameter"])

function remembered<Key extends object, Value>(
  known: WeakMap<Key, Value>,
  key: Key,
  find: () => Value,
): Value {
  if (!known.has(key)) known.set(key, find())
  return known.get(key)!
}

export class Judge {
  readonly site: Site
  private readonly grafts = new Map<string, Graft>()
  private readonly byCursor = new WeakMap<Cursor, Graft>()
  private readonly faults = new WeakMap<Graft, readonly Range[]>()
  private readonly scopes = new WeakMap<Cursor, Scope>()
  private readonly slots = new WeakMap<Cursor, Slot>()
  private readonly operands = new WeakMap<Option, Operand | undefined>()
  private readonly members = new WeakMap<Cursor, Words | undefined>()
  /** For a cursor after a `.`, what stands before that. */
  private readonly receivers = new WeakMap<Cursor, Option>()

  constructor(site: Site) {
    this.site = site
  }

  /** The host with a text in the span. */
  graftOf(text: string): Graft {
    let graft = this.grafts.get(text)
    if (!graft) this.grafts.set(text, (graft = new Graft(this.site, text.replaceAll(STAND_IN, FILLER))))
    return graft
  }

  /** The host with a text in the span that can be at fault for nothing. */
  get blank(): Graft {
    return this.graftOf(this.site.kind === "body" ? " { throw 0 }" : ` ${FILLER}`)
  }

  /** Whether a whole text is well typed. An error that the host has whatever is written does not count. */
  accepts(text: string): boolean {
    const graft = this.graftOf(text)
    const placed = ({ start, diagnostic }: Complaint, { offset, length }: Graft) =>
      start < offset
        ? `${diagnostic.code} ${start}`
        : start >= offset + length
          ? `${diagnostic.code} +${start - length}`
          : ""
    return graft.complaints.every((each) => {
      const place = placed(each, graft)
      return place !== "" && this.blank.complaints.some((other) => placed(other, this.blank) === place)
    })
  }

  /** Whether an option's word, or its lexeme of this name, may be written. `next` gives the cursor after it. */
  allows(option: Option, name: string, next: () => Cursor): boolean {
    const { cursor, frame, relation, closed, end } = option
    if (end && !this.allows(end, "end", () => cursor)) return false
    if (relation === "start") return this.mayStart(option, name)
    const [start, here] = [frame.origin.text.length, cursor.text.length]
    if (DECLARING.has(frame.graph.mode) && !closed) return true
    if (relation === "follower") {
      const operand = this.operandOf(option)
      const isInside = ({ pos, end: last }: Range) =>
        pos >= start && last <= here && (pos > start || last < here)
      if (name !== "=" && this.faultsAt(cursor).some(isInside)) return false
      if (name === "." || name === "?.") this.receivers.set(next(), option)
      return !operand || this.graftAt(cursor).within(() => mayFollow(operand, name))
    }
    if (CLOSERS.has(name) && !DECLARING.has(frame.graph.mode)) {
      const after = next()
      if (frame.graph.mode === "body") return this.accepts(after.text)
      const isClosed = ({ pos, end: last }: Range) =>
        pos >= start && (last <= here || (pos >= here && last <= after.text.length))
      return !this.faultsAt(after).some(isClosed)
    }
    if (name === "." && cursor.last.startsWith("type "))
      return this.namesOf(next(), frame, "type member")?.[0]?.texts.length !== 0
    if (!closed || DECLARING.has(closed.graph.mode) || closed.graph.mode === "statement") return true
    return !this.faultsAt(cursor).some(
      ({ pos, end: last }) => pos >= closed.origin.text.length && last <= here,
    )
  }

  /** The names that may be written for a lexeme, unless any may. */
  namesOf(cursor: Cursor, frame: Frame, lexeme: string): readonly Words[] | undefined {
    if (lexeme === "reference")
      return (frame.graph.mode === "type" ? this.scopeAt(cursor) : this.scopeOf(frame)).values
    if (lexeme === "type name")
      return (frame.graph.mode === "type" ? this.scopeOf(frame) : this.scopeAt(cursor)).types
    if (lexeme !== "member" && lexeme !== "type member") return undefined
    const members = remembered(this.members, cursor, () =>
      lexeme === "member"
        ? this.membersAt(cursor)
        : typeMembersOf(
            this.site.session,
            /(?:[^ .]+ \. ?)+$/.exec(cursor.text)![0].split(/[ .]+/).slice(0, -1),
            this.scopeOf(frame).node,
          ),
    )
    return members && [members]
  }

  /** The errors of the text at a cursor, closed in the shortest way, at offsets in that text. */
  faultsAt(cursor: Cursor): readonly Range[] {
    const graft = this.graftAt(cursor)
    return remembered(this.faults, graft, () =>
      graft.complaints.flatMap((complaint) => {
        const range = blame(graft, complaint)
        return range ? { pos: range.pos - graft.offset, end: range.end - graft.offset } : []
      }),
    )
  }

  private graftAt(cursor: Cursor): Graft {
    return remembered(this.byCursor, cursor, () => {
      const { text, rest } = cursor
      return this.graftOf(rest ? `${text} ${rest}` : text)
    })
  }

  private scopeAt(cursor: Cursor): Scope {
    return remembered(this.scopes, cursor, () => scopeAt(this.graftAt(cursor), cursor.text.length))
  }

  private scopeOf(frame: Frame): Scope {
    const { below, waiting, graph, origin } = frame
    return below && graph.mode !== "statement" && !binds(waiting!)
      ? this.scopeOf(below)
      : this.scopeAt(origin)
  }

  private mayStart({ cursor, frame }: Option, name: string): boolean {
    const { mode } = frame.graph
    if (mode === "expression" || mode === "statement") {
      if (this.scopeOf(frame).barred.has(name)) return false
      if (name === "parameter") return this.slotAt(cursor).takesFunction
      return (
        mode === "statement" ||
        !/^[(,]$/.test(cursor.last) ||
        !frame.waiting ||
        !isArgument(frame) ||
        this.slotAt(cursor).takesValue
      )
    }
    // Any name could be a parameter, so one may start only where a function is of use.
    let parameter: Frame | undefined = frame
    while (parameter?.origin === cursor && parameter.graph.mode !== "arrow parameter")
      parameter = parameter.below
    const arrow = parameter?.origin === cursor ? parameter.below!.origin : undefined
    return !arrow || arrow !== cursor.previous || this.slotAt(arrow).takesFunction
  }

  private slotAt(cursor: Cursor): Slot {
    return remembered(this.slots, cursor, () => {
      const { text, rest } = cursor
      const nodeIn = (graft: Graft) => graft.nodeAround(graft.offset + text.length, graft.offset + text.length + 1)
      const own = this.graftAt(cursor)
      const isShown = rest.startsWith(STAND_IN) || this.site.session.ts.isCallOrNewExpression(nodeIn(own))
      const graft = isShown ? own : this.graftOf(`${text} ${STAND_IN} ${rest}`)
      return slotOf(graft, nodeIn(graft))
    })
  }

  /** The expression that a follower takes as its left operand. */
  private operandOf(option: Option): Operand | undefined {
    return remembered(this.operands, option, () => {
      const { cursor, frame } = option
      if (frame.graph.mode !== "expression") return undefined
      const graft = this.graftAt(cursor)
      const [start, end] = [graft.offset + frame.origin.text.length, graft.offset + cursor.text.length]
      const node = graft.nodeAround(start, end)
      if (node.pos !== start || node.end !== end) return undefined
      let known: { readonly type: ts.Type | undefined } | undefined
      const typeOf = () => (known ??= { type: this.knownType(graft, node, end) }).type
      return {
        session: this.site.session,
        node,
        get type() {
          return typeOf()
        },
      }
    })
  }

  /** A node's type, unless that is `any`, or may be another once more is written after `end`. */
  private knownType(graft: Graft, node: ts.Node, end: number): ts.Type | undefined {
    const { Any, Instantiable, Never } = this.site.session.ts.TypeFlags
    if ((awaitingCall(graft, node)?.end ?? 0) > end) return undefined
    const type = graft.typeOf(node)
    // A type variable is narrowed by its constraint only where the compiler sees that it is needed.
    const isOpen = (part: ts.Type): boolean =>
      (part.flags & (Any | Never | Instantiable)) !== 0 ||
      (part.isUnionOrIntersection() && part.types.some(isOpen))
    return isOpen(type) ? undefined : type
  }

  private membersAt(cursor: Cursor): Words | undefined {
    const { session } = this.site
    const option = this.receivers.get(cursor)
    const operand = option && this.operandOf(option)
    if (operand?.type) return membersOf(session, operand.type, operand.node)
    const graft = this.graftAt(cursor)
    const at = graft.offset + cursor.text.length
    const { parent } = graft.nodeAround(at, at + 1)
    if (!session.ts.isPropertyAccessExpression(parent) || (awaitingCall(graft, parent)?.end ?? 0) > at)
      return undefined
    return membersOf(session, graft.typeOf(parent.expression), parent)
  }
}

/** Whether a frame is in the list of a call. */
const isArgument = ({ waiting }: Frame): boolean =>
  waiting!.choices.every(({ item: { point } }) =>
    point.moves.some(({ part }) => part.kind === "word" && part.text === ")"),
  )
