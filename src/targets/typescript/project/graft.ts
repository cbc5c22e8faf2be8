/**
 * Has the compiler judge a text in a span without making a new program, which would take a hundred times as long.
 * The statement round the span is parsed and bound by itself, and then given the parent and the flow of control of the
 * real one. Its names so resolve, and narrow, as they would in the file, and the checker keeps all that it knows.
 */
import type ts from "typescript"
import { noteAssignment } from "./assignments.ts"
import type { Bound, BoundFile, Compiler } from "./compiler.ts"
import { ProjectError } from "./errors.ts"
import type { Site } from "./site.ts"

/** An error, at offsets of the file as it would be with the text in it. */
export interface Complaint {
  readonly diagnostic: ts.Diagnostic
  readonly start: number
  readonly end: number
}

const ONE_LINE = [0]

/** A function in which `await` and `yield` parse as they do at the host. */
function wrapperFor({ session: { ts: compiler }, host }: Site): readonly [open: string, close: string] {
  const outer = compiler.findAncestor(host.parent, compiler.isFunctionLike) as
    | ts.FunctionLikeDeclaration
    | undefined
  const isAsync = !outer || compiler.getCombinedModifierFlags(outer) & compiler.ModifierFlags.Async
  const head = `${isAsync ? "async " : ""}function${outer?.asteriskToken ? "*" : ""} _() { 0; {`
  return compiler.isClassElement(host) ? [`${head} class _ {`, "\n} } }"] : [head, "\n} }"]
}

/** The checker would scan a regular expression again, at some later time when the file has another text. */
function spareRegex(compiler: Compiler, node: ts.Node): void {
  if (compiler.isRegularExpressionLiteral(node)) node.isUnterminated = true
}

const prepared = new WeakSet<ts.SourceFile>()

function prepare(compiler: Compiler, file: ts.SourceFile): void {
  const visit = (node: ts.Node): void => {
    spareRegex(compiler, node)
    node.forEachChild(visit)
  }
  if (!prepared.has(file)) visit(file)
  prepared.add(file)
}

/** Moves a tree to where it would be in the file, and gives the names that it assigns to. */
function shift(compiler: Compiler, root: ts.Node, by: number): ts.Identifier[] {
  const targets: ts.Identifier[] = []
  const move = (range: { pos: number; end: number }) => {
    range.pos += by
    range.end += by
  }
  const visitAll = (nodes: ts.NodeArray<ts.Node>): void => {
    move(nodes)
    nodes.forEach(visit)
  }
  const visit = (node: ts.Node): void => {
    move(node)
    spareRegex(compiler, node)
    if (compiler.isIdentifier(node) && compiler.isAssignmentTarget(node)) targets.push(node)
    compiler.forEachChild(node, visit, visitAll)
  }
  visit(root)
  return targets
}

export class Graft {
  readonly site: Site
  /** Where the text starts. */
  readonly offset: number
  readonly length: number
  /** The copy of the host, or the block that it is in. Its parent is in the real file. */
  readonly root: ts.Node
  private readonly hostText: string
  /** The checker reports some errors only the first time that it meets them, so all are kept. */
  private readonly found: Complaint[]
  private readonly checked: ts.Node[] = []

  constructor(site: Site, text: string) {
    const { session, file, host, start, before, after } = site
    const { ts: compiler, program } = session
    const [open, close] = wrapperFor(site)
    prepare(compiler, file)
    this.site = site
    this.offset = start + before.length
    this.length = text.length
    this.hostText = before + text + after
    session.spent += this.hostText.length

    const options = {
      languageVersion: file.languageVersion,
      jsDocParsingMode: compiler.JSDocParsingMode.ParseNone,
    }
    const name = file.languageVariant === compiler.LanguageVariant.JSX ? "_.tsx" : "_.ts"
    const own = compiler.createSourceFile(name, open + this.hostText + close, options) as BoundFile
    compiler.bindSourceFile(own, program.getCompilerOptions())
    const by = start - open.length
    this.found = [...own.parseDiagnostics, ...own.bindDiagnostics].map((each) => complaintOf(each, by))

    const wrapper = own.statements[0] as Bound<ts.FunctionDeclaration>
    const [first, block] = wrapper.body!.statements as unknown as [Bound, Bound<ts.Block>]
    const targets = shift(compiler, block, by)
    const member = compiler.isClassElement(host) && (block.statements[0] as ts.ClassDeclaration).members[0]
    const root: Bound = member || block
    root.parent = host.parent
    this.root = root
    // The flow's start becomes the real host's flow. A function that calls itself finds the real one, with its overloads.
    Object.assign(first.flowNode!, host.flowNode ?? (host.parent as Bound).endFlowNode, { id: 0 })
    const locals = compiler.isFunctionDeclaration(host)
      ? []
      : [...(wrapper.locals ?? []), ...(block.locals ?? [])]
    block.locals = new Map(locals)
    for (const target of targets) noteAssignment(compiler, target, root)
  }

  /** The errors in the host. */
  get complaints(): readonly Complaint[] {
    return this.complaintsIn(this.root)
  }

  /** The errors in a statement, and perhaps others in the host. */
  complaintsIn(statement: ts.Node): readonly Complaint[] {
    const { session, file, start } = this.site
    if (!this.checked.some(({ pos, end }) => pos <= statement.pos && statement.end <= end)) {
      this.checked.push(statement)
      this.within(() => {
        // What other grafts have left there is not about this one.
        session.checker.getDiagnostics(file, undefined, []).length = 0
        for (const each of session.checker.getDiagnostics(file, undefined, [statement]))
          this.found.push(complaintOf(each, 0))
      })
    }
    return this.found.filter((each) => each.start >= start && each.end <= start + this.hostText.length)
  }

  /** The innermost statement of a list that holds a range, or else the root. */
  statementAround(start: number, end: number): ts.Node {
    const { isBlock, isCaseOrDefaultClause, isStatement } = this.site.session.ts
    const isListed = (node: ts.Node) =>
      isStatement(node) && !isBlock(node) && (isBlock(node.parent) || isCaseOrDefaultClause(node.parent))
    const listed = [...this.ancestorsOf(this.nodeAround(start, end))].find(isListed)
    return listed && listed.pos >= this.offset ? listed : this.root
  }

  /** Runs a question to the checker. For that time the file has the text, and nothing is known of it as a whole. */
  within<Answer>(ask: () => Answer): Answer {
    const { file, start } = this.site
    const { id, text, lineMap } = file
    file.id = undefined
    file.text = text.slice(0, start) + this.hostText + text.slice(start + this.hostText.length)
    file.lineMap = ONE_LINE
    try {
      const answer = ask()
      // The checker puts off some of its work, which must not run on another text.
      this.site.session.checker.getDiagnostics(file, undefined, [])
      return answer
    } catch (cause) {
      // A checker that has been interrupted cannot be trusted.
      this.site.session.spent = Infinity
      throw new ProjectError(`the compiler failed on \`${this.hostText.trim().slice(0, 200)}\``, { cause })
    } finally {
      Object.assign(file, { id, text, lineMap })
    }
  }

  typeOf(node: ts.Node): ts.Type {
    return this.within(() => this.site.session.checker.getTypeAtLocation(node))
  }

  /** The innermost node that holds a range. A node starts with the blanks before it. */
  nodeAround(start: number, end: number): ts.Node {
    const holds = (child: ts.Node) => (child.pos <= start && child.end >= end ? child : undefined)
    let node = this.root
    for (let inner; (inner = node.forEachChild(holds));) node = inner
    return node
  }

  /** A node and those round it, as far as they are the graft's. */
  *ancestorsOf(node: ts.Node): Iterable<ts.Node> {
    for (let each = node; each !== this.root.parent; each = each.parent) yield each
  }
}

function complaintOf(diagnostic: ts.Diagnostic, by: number): Complaint {
  const start = (diagnostic.start ?? 0) + by
  return { diagnostic, start, end: start + (diagnostic.length ?? 0) }
}
