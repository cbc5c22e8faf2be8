/**
 * The shared forest of one text. The recognizer forgets how it came to a state, which is what lets it share
 * states; this parses over the same frames with positions, and remembers.
 */
import { hasByte } from "../../mask/byte-set.ts"
import type { Bytes } from "../bytes.ts"
import { LimitError } from "../limits.ts"
import { checkSteps } from "../parsing/parser.ts"
import { readByte, type Reading, startReading } from "../parsing/place.ts"
import { BLANKS, RETURN } from "../terminal.ts"
import { type Frame, type Request, shortestRest } from "../typing/frame.ts"
import type { Typer } from "../typing/typer.ts"

/** A request at a position. */
interface Site {
  readonly waiters: Node[]
  /** The nodes that answer it with no text. */
  readonly empties: Node[]
  /** The waiter that has the fewest faults around it and then the least text left to write, and that cost. */
  entry: Node | undefined
  cost: number
}

/** A production from its site up to `end`. */
export interface Node {
  readonly frame: Frame
  readonly site: Site
  readonly end: number
  /** The ways to it that have the fewest faults. The first never leads in a circle. */
  readonly links: Link[]
  faults: number
}

export interface Token {
  readonly start: number
  readonly end: number
}

export interface Link {
  readonly previous: Node
  readonly child: Node | Token
}

/** An unfinished node at the end of what was read, and the start of its terminal, if the text has that. */
export interface Frontier {
  readonly node: Node
  readonly token?: Token
}

export interface Chart {
  /** The finished nodes that span the text, best first. */
  readonly roots: readonly Node[]
  /** Best first. */
  readonly frontiers: readonly Frontier[]
}

interface ChartOptions {
  readonly skipsBlanks: boolean
  /** The most nodes and links. */
  readonly maxSize: number
}

interface Column {
  readonly agenda: Node[]
  readonly nodes: Map<Site, Map<Frame, Node>>
}

/** A fault outweighs any length of text. */
const FAULT_COST = 2 ** 32

const costOf = ({ site, faults, frame }: Node, skipped = 0): number =>
  site.cost + faults * FAULT_COST + shortestRest(frame, skipped)

function isBlankAt(text: Bytes, at: number): boolean {
  const byte = text.charCodeAt(at)
  return byte === RETURN ? text[at + 1] === "\n" : at < text.length && hasByte(BLANKS, byte)
}

/** Parses as much of `text` as it can. @throws LimitError */
export function chartOf(
  typer: Typer,
  request: Request,
  text: Bytes,
  { skipsBlanks, maxSize }: ChartOptions,
): Chart {
  const columns = new Map<number, Column>()
  const top: Site = { waiters: [], empties: [], entry: undefined, cost: 0 }
  const roots: Node[] = []
  const begun: Frontier[] = []
  let lastScans: Node[] = []
  let isAtEnd = false
  let size = 0

  function add(frames: readonly Frame[], site: Site, end: number, link?: Link): void {
    if (!columns.has(end)) columns.set(end, { agenda: [], nodes: new Map() })
    const { agenda, nodes } = columns.get(end)!
    if (!nodes.has(site)) nodes.set(site, new Map())
    const known = nodes.get(site)!
    const inherited = link ? link.previous.faults + ("faults" in link.child ? link.child.faults : 0) : 0
    for (const frame of frames) {
      if (++size > maxSize) throw new LimitError(`the text's forest has more than ${maxSize} parts`)
      const faults = inherited + (frame.fault ? 1 : 0)
      const node = known.get(frame) ?? { frame, site, end, links: [], faults: Infinity }
      known.set(frame, node)
      if (faults < node.faults) {
        node.faults = faults
        node.links.length = 0
        agenda.push(node)
      }
      if (link && faults === node.faults) node.links.push(link)
    }
  }

  function scan(node: Node, start: number): void {
    const { frame, site } = node
    let reading: Reading | undefined = startReading(frame)
    for (let end = start; reading; reading = readByte(frame, reading, text.charCodeAt(end++))) {
      const { lexeme } = reading
      const isGlued =
        end > start && end < text.length && hasByte(frame.terminal!.glue(lexeme), text.charCodeAt(end))
      if (lexeme.match >= 0 && !isGlued && (end > start || start === node.end)) {
        const result = typer.token(frame, text.slice(start, end))
        add(typer.advance(frame, result), site, end, { previous: node, child: { start, end } })
      }
      if (end < text.length) continue
      if (end > start && lexeme.nextBytes.some(Boolean)) begun.push({ node, token: { start, end } })
      return
    }
  }

  const complete = (previous: Node, child: Node): void =>
    add(typer.advance(previous.frame, child.frame.result!), previous.site, child.end, { previous, child })

  add(typer.start(request), top, 0)
  for (let at = 0, visible = 0; at <= text.length; at++) {
    const column = columns.get(at)
    if (!column) continue
    for (visible = Math.max(visible, at); skipsBlanks && isBlankAt(text, visible);) visible++
    const starts = Array.from({ length: visible - at + 1 }, (_, skipped) => at + skipped)
    const sites = new Map<Request, Site>(at === 0 ? [[request, top]] : [])
    const scans: Node[] = []
    const sizeBefore = size
    for (const node of column.agenda) {
      checkSteps(size - sizeBefore)
      const { terminal, callee, request: own } = node.frame
      if (terminal) {
        scans.push(node)
        for (const start of starts) scan(node, start)
      } else if (callee) {
        if (!sites.has(callee)) {
          sites.set(callee, { waiters: [], empties: [], entry: undefined, cost: Infinity })
          add(typer.start(callee), sites.get(callee)!, at)
        }
        const site = sites.get(callee)!
        site.waiters.push(node)
        if (costOf(node, 1) < site.cost) [site.entry, site.cost] = [node, costOf(node, 1)]
        for (const empty of site.empties) complete(node, empty)
      } else {
        // Without this look ahead, each element of a list that recurs on the right would finish all before it.
        const mayEnd =
          visible === text.length || starts.some((next) => hasByte(own.symbol.follow, text.charCodeAt(next)))
        if (!mayEnd) continue
        if (node.site === top && visible === text.length) roots.push(node)
        if (sites.get(own) === node.site) node.site.empties.push(node)
        for (const waiter of node.site.waiters) complete(waiter, node)
      }
    }
    columns.delete(at)
    if (scans.length === 0) continue
    lastScans = isAtEnd ? lastScans.concat(scans) : scans
    isAtEnd = visible === text.length
  }

  const byCost = (frontiers: Frontier[]): Frontier[] =>
    frontiers.sort((a, b) => costOf(a.node) - costOf(b.node))
  const waiting = isAtEnd || begun.length === 0 ? byCost(lastScans.map((node) => ({ node }))) : []
  return { roots: roots.sort((a, b) => a.faults - b.faults), frontiers: [...waiting, ...byCost(begun)] }
}
