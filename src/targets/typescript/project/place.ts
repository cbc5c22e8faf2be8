/** What a caller gets for a span: its recognizer, and what to show of it in a prompt. */
import type ts from "typescript"
import type { Recognizer, RecognizerState } from "../../../mask/recognizer.ts"
import { signaturesOf } from "./calls.ts"
import { Judge } from "./judge.ts"
import { localsAt, membersOf, scopeAt } from "./names.ts"
import type { Probes } from "./probes.ts"
import type { Site } from "./site.ts"
import { PlaceState } from "./state.ts"
import { isSpent } from "./workspace.ts"

/** The texts that may be written in a span of a project's file. Give it to `createMatcher` for token masks. */
export interface PlaceRecognizer extends Recognizer {
  /** Whether the span is an expression, or a function's body with its braces. */
  readonly kind: "expression" | "body"
  /** The type that is expected there, or that the body must return. It is `unknown` if any will do. */
  readonly goal: string
  /** `this`, and the parameters and locals in scope at their narrowed types, outermost first. The file's own names and the globals are in scope too. */
  readonly bindings: readonly { readonly name: string; readonly type: string }[]
  /** Short texts that the mask takes: the bindings, their members and their calls, and then literals. */
  suggestions(): Iterable<string>
}

const LITERALS = ["undefined", "0", '""', "false", "null", "[]", "{}", "() => {}"]

/** @internal */
export class Place implements PlaceRecognizer {
  private readonly locate: () => Site
  private judge: Judge
  private knownStart: RecognizerState | undefined

  /** `locate` is called again when the checker has grown too large, so that a recognizer may be used for ever. */
  constructor(locate: () => Site) {
    this.locate = locate
    this.judge = new Judge(locate())
  }

  get start(): RecognizerState {
    if (isSpent(this.probes.site.session))
      [this.judge, this.knownStart] = [new Judge(this.locate()), undefined]
    return (this.knownStart ??= PlaceState.first(this.judge))
  }

  private get probes(): Probes {
    return this.judge.probes
  }

  get kind(): Site["kind"] {
    return this.probes.site.kind
  }

  get exact(): boolean {
    const { blank, site } = this.probes
    const { ts: compiler, checker } = site.session
    // What an import that does not resolve gives is like `any`, but is not that very type.
    const isMissing = (type: ts.Type | undefined) =>
      type !== undefined &&
      (type.flags & compiler.TypeFlags.Any) !== 0 &&
      (type as { intrinsicName?: string }).intrinsicName !== "any"
    return (
      this.probes.isClean &&
      !isMissing(this.expected) &&
      !this.locals.some((symbol) => isMissing(blank.within(() => checker.getTypeOfSymbol(symbol))))
    )
  }

  get goal(): string {
    const { expected } = this
    return expected ? this.show(expected) : "unknown"
  }

  get bindings(): PlaceRecognizer["bindings"] {
    return this.typed.map(({ name, type }) => ({ name, type: this.show(type) }))
  }

  *suggestions(): Iterable<string> {
    const { probes, expected } = this
    const { session } = probes.site
    // A function that only calls itself is well typed, and no use.
    const isAround = ({ valueDeclaration: own }: ts.Symbol) =>
      session.ts.findAncestor(this.node, (node) => node === own)
    const around = this.locals.filter(isAround).map(({ name }) => name)
    const bindings = this.typed.filter(({ name }) => !around.includes(name)).reverse()
    const uses = (text: string, type: ts.Type) =>
      signaturesOf(session, type).length === 0
        ? [text]
        : [text, `${text}()`, ...bindings.map(({ name }) => `${text}(${name})`)]
    function* candidates(): Iterable<string> {
      for (const { name, type } of bindings) yield* uses(name, type)
      for (const { name, type, node } of bindings) {
        for (const member of membersOf(session, type, node)?.texts ?? []) {
          const symbol = session.checker.getApparentType(type).getProperty(member)
          if (symbol) yield* uses(`${name}.${member}`, session.checker.getTypeOfSymbol(symbol)).slice(0, 2)
        }
      }
      const parts = expected?.isUnion() ? expected.types : expected ? [expected] : []
      yield* parts.flatMap((part) => (part.isLiteral() ? JSON.stringify(part.value) : []))
      yield* LITERALS
    }
    if (this.kind === "body" && probes.accepts(" {}")) return yield "{}"
    for (const candidate of new Set(candidates())) {
      const text = this.kind === "body" ? `{ return ${candidate} }` : candidate
      if (probes.accepts(` ${text}`)) yield text
    }
  }

  /** The blank text's own node: the filler, or the statement in the body. */
  private get node(): ts.Node {
    const { blank } = this.probes
    const at = blank.offset + (this.kind === "body" ? " { t".length : 1)
    return blank.nodeAround(at, at + 1)
  }

  private get expected(): ts.Type | undefined {
    const { probes } = this
    const { checker } = probes.site.session
    if (this.kind === "expression") return probes.blank.within(() => contextOf(probes, this.node))
    const { type } = this.node.parent.parent as ts.SignatureDeclaration
    return type && probes.blank.within(() => checker.getTypeFromTypeNode(type))
  }

  private get locals(): ts.Symbol[] {
    const { Variable, Function } = this.probes.site.session.ts.SymbolFlags
    const all = localsAt(this.probes.blank, this.node).filter(({ flags }) => flags & (Variable | Function))
    const visible = all.filter(({ name }, at) => all.findIndex((other) => other.name === name) === at)
    return visible.toSorted((left, right) => left.valueDeclaration!.pos - right.valueDeclaration!.pos)
  }

  /** Each binding's type is asked of a use of it in the span, where it is narrowed. */
  private get typed(): { name: string; type: ts.Type; node: ts.Node }[] {
    const { probes } = this
    const hasThis = !scopeAt(probes.blank, this.node.pos - probes.blank.offset).barred.has("this")
    return [...(hasThis ? ["this"] : []), ...this.locals.map(({ name }) => name)].flatMap((name) => {
      const [open, close] = this.kind === "body" ? [" { ", " }"] : [" (", ", null!)"]
      const graft = probes.graftOf(open + name + close)
      const node = graft.nodeAround(graft.offset + open.length, graft.offset + open.length + name.length)
      const type = graft.typeOf(node)
      return name === "this" && type.flags & probes.site.session.ts.TypeFlags.Any ? [] : { name, type, node }
    })
  }

  private show(type: ts.Type): string {
    const { checker } = this.probes.site.session
    const isThis = (type as { isThisType?: boolean }).isThisType
    return checker.typeToString(isThis ? checker.getApparentType(type) : type)
  }
}

/** The compiler's flag for a contextual type that owes nothing to the expression itself. */
const IGNORING_NODE = 4

function contextOf({ site: { session } }: Probes, node: ts.Node): ts.Type | undefined {
  const { ts: compiler, checker } = session
  const { parent } = node
  const isCondition =
    compiler.isIfStatement(parent) || (parent as ts.ConditionalExpression).condition === node
  const ask = checker.getContextualType as unknown as (node: ts.Node, flags: number) => ts.Type | undefined
  return isCondition ? checker.getBooleanType() : ask(node, IGNORING_NODE)
}
