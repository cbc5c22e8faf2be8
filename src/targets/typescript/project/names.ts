/** The names that may be written at a place: those in scope, and the members of a type. */
import type ts from "typescript"
import type { Bound } from "./compiler.ts"
import type { Graft } from "./graft.ts"
import { isAnything } from "./operands.ts"
import { NAME } from "./syntax/pieces.ts"
import { type Words, wordsOf } from "./words.ts"
import { FILLER, type Session } from "./workspace.ts"

const IS_NAME = new RegExp(`^#?${NAME}$`, "u")

const namesOf = (all: Iterable<string>): Words =>
  wordsOf([...new Set(all)].filter((text) => text !== FILLER && IS_NAME.test(text)))

/** What may be written where an operand starts. Globals, the file's names and the others are apart, to be shared. */
export interface Scope {
  readonly values: readonly Words[]
  readonly types: readonly Words[]
  /** The keywords that would be errors here. */
  readonly barred: ReadonlySet<string>
  readonly node: ts.Node
}

type Meanings = Pick<Scope, "values" | "types">

function meaningsOf({ ts: compiler, checker }: Session, symbols: readonly ts.Symbol[]): Meanings {
  const { Alias, Namespace, Type, Value } = compiler.SymbolFlags
  const flagsOf = (symbol: ts.Symbol): number => {
    const { flags } = checker.getExportSymbolOfSymbol(symbol)
    if (!(flags & Alias)) return flags
    const target = checker.getAliasedSymbol(symbol)
    return checker.isUnknownSymbol(target) ? Value | Type : flags | target.flags
  }
  const meaning = (wanted: number) => [
    namesOf(symbols.filter((each) => flagsOf(each) & wanted).map(({ name }) => name)),
  ]
  return { values: meaning(Value), types: meaning(Type | Namespace) }
}

const outermost = new WeakMap<Session, Map<ts.SourceFile | undefined, Meanings>>()

function outermostOf(session: Session, file: Bound<ts.SourceFile>): Meanings[] {
  const { ts: compiler, checker, program } = session
  const known = outermost.get(session) ?? outermost.set(session, new Map()).get(session)!
  if (!known.has(undefined)) {
    const { Namespace, Type, Value } = compiler.SymbolFlags
    const script = program.getSourceFiles().find(({ fileName }) => fileName.includes(FILLER))!
    known.set(undefined, meaningsOf(session, checker.getSymbolsInScope(script, Value | Type | Namespace)))
  }
  if (!known.has(file)) known.set(file, meaningsOf(session, [...(file.locals?.values() ?? [])]))
  return [known.get(undefined)!, known.get(file)!]
}

export const KEYWORDS_IN_CONTEXT: ReadonlySet<string> = new Set([
  "await",
  "yield",
  "continue",
  "break",
  "this",
  "super",
])

function barredAt({ ts: compiler }: Session, node: ts.Node): Set<string> {
  const nearest = compiler.findAncestor(node, compiler.isFunctionLike) as
    | ts.FunctionLikeDeclaration
    | undefined
  const isInside = (test: (each: ts.Node) => boolean) =>
    compiler.findAncestor(node, (each) => (each === nearest ? "quit" : test(each))) !== undefined
  const isInLoop = isInside((each) => compiler.isIterationStatement(each, false))
  const bindsThis = (each: ts.Node) =>
    compiler.isClassLike(each) || (compiler.isFunctionLike(each) && !compiler.isArrowFunction(each))
  const allowed = {
    await: !nearest || compiler.getCombinedModifierFlags(nearest) & compiler.ModifierFlags.Async,
    yield: nearest?.asteriskToken,
    continue: isInLoop,
    break: isInLoop || isInside(compiler.isSwitchStatement),
    this: compiler.findAncestor(node, bindsThis),
    super: compiler.findAncestor(node, compiler.isClassLike)?.heritageClauses,
  }
  return new Set(Object.entries(allowed).flatMap(([word, isAllowed]) => (isAllowed ? [] : word)))
}

/** The symbols that the functions and blocks round a node declare, innermost first, but for those not yet set. */
export function localsAt(graft: Graft, node: ts.Node, at: number = node.pos): ts.Symbol[] {
  const { session, start } = graft.site
  const { ts: compiler, checker } = session
  const symbols: ts.Symbol[] = []
  let [position, isDeferred] = [at, false]
  for (let each: Bound = node; !compiler.isSourceFile(each); each = each.parent) {
    for (const symbol of each.locals?.values() ?? []) {
      const isLater =
        symbol.flags & compiler.SymbolFlags.BlockScopedVariable && symbol.valueDeclaration!.end > position
      if (isDeferred || !isLater) symbols.push(symbol)
    }
    if ((compiler.isFunctionExpression(each) || compiler.isClassExpression(each)) && each.name)
      symbols.push((each as Bound).symbol!)
    if (compiler.isClassLike(each) || compiler.isInterfaceDeclaration(each))
      symbols.push(...(each.typeParameters ?? []).map((parameter) => (parameter as Bound).symbol!))
    if (compiler.isModuleDeclaration(each) || compiler.isEnumDeclaration(each))
      symbols.push(...(checker.getSymbolAtLocation(each.name)?.exports?.values() ?? []))
    isDeferred ||= compiler.isFunctionLike(each)
    if (each === graft.root) position = start
  }
  return symbols
}

/** The scope at an offset of a graft's text. */
export function scopeAt(graft: Graft, offset: number): Scope {
  const { session, file } = graft.site
  const node = graft.nodeAround(graft.offset + offset, graft.offset + offset + 1)
  const barred = barredAt(session, node)
  const all = [
    ...outermostOf(session, file),
    meaningsOf(session, localsAt(graft, node, graft.offset + offset)),
  ]
  const implicit = barred.has("this") ? [] : [namesOf(["arguments"])]
  return {
    values: [...all.flatMap(({ values }) => values), ...implicit],
    types: all.flatMap(({ types }) => types),
    barred,
    node,
  }
}

/** The members of a type that may be used at a node, or nothing if any name may. */
export function membersOf(session: Session, type: ts.Type, node: ts.Node): Words | undefined {
  const { ts: compiler, checker } = session
  const apparent = checker.getApparentType(checker.getNonNullableType(type))
  const isOpen = checker
    .getIndexInfosOfType(apparent)
    .some(({ keyType }) => keyType !== checker.getNumberType())
  if (isOpen || isAnything(session, apparent)) return undefined
  const { Private, Protected } = compiler.ModifierFlags
  const isVisible = ({ name, valueDeclaration: declaration }: ts.Symbol) => {
    const flags = declaration ? compiler.getCombinedModifierFlags(declaration) : 0
    if (!(flags & (Private | Protected)) && !name.startsWith("#")) return true
    const owner = flags & Protected ? undefined : compiler.findAncestor(declaration, compiler.isClassLike)
    return (
      compiler.findAncestor(node, (each) => (owner ? each === owner : compiler.isClassLike(each))) !==
      undefined
    )
  }
  const object = checker.resolveName("Object", undefined, compiler.SymbolFlags.Type, false)
  const inherited = object ? checker.getDeclaredTypeOfSymbol(object).getProperties() : []
  // One alternative of a union may have a member by its index signature.
  const alternatives = apparent.isUnion() ? apparent.types.flatMap((each) => each.getProperties()) : []
  const own = [
    ...checker.getAugmentedPropertiesOfType(apparent),
    ...alternatives.filter(({ name }) => apparent.getProperty(name)),
  ]
  return namesOf([...own.filter(isVisible), ...inherited].map(({ name }) => name))
}

/** What a namespace, such as `a.b`, exports as types. */
export function typeMembersOf(session: Session, path: readonly string[], node: ts.Node): Words | undefined {
  const { ts: compiler, checker } = session
  const { Alias, Namespace } = compiler.SymbolFlags
  const exportsOf = (symbol: ts.Symbol | undefined) => {
    const target = symbol && symbol.flags & Alias ? checker.getAliasedSymbol(symbol) : symbol
    return !target ? [] : checker.isUnknownSymbol(target) ? undefined : checker.getExportsOfModule(target)
  }
  let exports = exportsOf(checker.resolveName(path[0]!, node, Namespace, false))
  for (const part of path.slice(1)) exports &&= exportsOf(exports.find(({ name }) => name === part))
  return exports && meaningsOf(session, exports).types[0]
}
