import {
  anyType,
  functionType,
  integerConstant,
  nullType,
  parametersOf,
  resultOf,
  slotType,
  undefinedType,
  unknownType,
} from "../types/forms.ts"
import { isAssignable, type Language, printType, supertypesOf, widen } from "../types/index.ts"
import { rangeOf } from "../types/numbers.ts"
import type { Scope } from "../types/scope.ts"
import { withChildren } from "../types/traverse.ts"
import { makeType, type Type, type TypeKind } from "../types/type.ts"
import { choose, flexible, hasFlexible, isContextual, isFlexible, isLambda } from "./flexible.ts"
import { bare, placeOf } from "./narrowing.ts"
import { canonical } from "../types/parse.ts"

/** The part of a language's table that says how types relate. */
export interface TypeRules {
  /** The types that count as mentioned in every scope. A search passes through them, and tries the first where any will do. */
  readonly basics: readonly Type[]
  /** Whether the context may still widen an inferred type argument, as it makes `[1]` a `list[float]`. */
  readonly isTargetTyped: boolean
  /** Whether generic types are covariant, so that an inferred type argument need not stay open to be widened. */
  readonly isCovariant?: boolean
  /** Whether `join` is kept for literals and operators, so that of two arguments one must hold the other. */
  readonly keepsArgumentsApart?: boolean
  /** The type argument that nothing decides, as in `[].length`. Without one, such an expression is an error. */
  readonly undecided?: Type
  /** The type of a name, from its declared type. */
  nameType?(declared: Type, typer: Typer): Type
  /** The type argument inferred from an expression. By default constants and literals widen. */
  inferred?(type: Type, typer: Typer): Type | undefined
  /** The same where it may stem from a wildcard among the type arguments that are `fixed` already, as the receiver's are. */
  captured?(inferred: Type, fixed: readonly Type[]): Type
  /** The types whose members an expression has, nearest first, given its settled, widened type and supertypes. */
  views?(type: Type, inherited: readonly Type[], typer: Typer): readonly Type[]
  /** Overrides assignability, unless it returns undefined. */
  fits?(from: Type, to: Type, typer: Typer): boolean | undefined
  /** Overrides `fits` for an operand or argument, unless it returns undefined. */
  passes?(from: Type, to: Type, typer: Typer): boolean | undefined
  /** The one type for two operands passed to one variable. `shared` is whichever of them holds the other. */
  join?(left: Type, right: Type, shared: Type | undefined, typer: Typer): Type | undefined
  /** The function type that a type stands for, if it is not one itself, as a functional interface does. */
  signatureOf?(type: Type, typer: Typer): Type | undefined
  /** Whether a function with this result may have a body of any type, as one that returns `void` may. */
  discards?(result: Type): boolean
  /** Overrides `passes` for a lambda's body and the result that is expected of it, unless it returns undefined. */
  returns?(body: Type, result: Type, typer: Typer): boolean | undefined
  readonly narrowing?: Narrowing
}

/** What tests tell of the types of names. The forms that test and choose each have a `flow`. */
export interface Narrowing {
  /** Whether some test could narrow a name or a member of this type, or one of its own members. */
  applies(type: Type, typer: Typer): boolean
  /** What is left of a type when it is itself the condition, and that holds. */
  truthy?(type: Type, typer: Typer): Type
  falsy?(type: Type, typer: Typer): Type
  /** The type of a member in one alternative of a union, so that a test of the member can rule that out. */
  memberType?(owner: Type, name: string, typer: Typer): Type | undefined
}

/** Parts of a type that no expression has as its own type. */
const INCOMPLETE: readonly TypeKind[] = ["field", "parameter", "wildcard", "value", "lifetime"]

/** The most choices of flexible type arguments that are tried against one target. */
const CHOICE_LIMIT = 256

class PairTable<Value, Left = Type> {
  private readonly rows = new Map<Left, Map<Type, Value>>()

  get(left: Left, right: Type): Value | undefined {
    return this.rows.get(left)?.get(right)
  }

  set(left: Left, right: Type, value: Value): Value {
    if (!this.rows.get(left)?.set(right, value)) this.rows.set(left, new Map([[right, value]]))
    return value
  }
}

/** The relations between the types of expressions, in one language and under one set of declarations. */
export class Typer<Table extends TypeRules = TypeRules> {
  readonly language: Language
  readonly table: Table
  readonly scope: Scope
  /** The heads of the caller's types that are not understood. */
  private readonly opaqueHeads: Set<string>
  private readonly fitting = new PairTable<boolean>()
  private readonly passing = new PairTable<boolean>()
  private readonly made = new PairTable<Type, unknown>()
  private readonly knownParts = new Map<Type, readonly Type[]>()
  private readonly settled = new Map<Type, Type | undefined>()
  private readonly knownViews = new Map<Type, readonly Type[]>()

  constructor(table: Table, scope: Scope, opaqueHeads: readonly string[]) {
    this.language = scope.language
    this.table = table
    this.scope = scope
    this.opaqueHeads = new Set(opaqueHeads)
  }

  /** Nothing may have been asked about a new one of these yet. */
  addOpaque(heads: readonly string[]): void {
    for (const head of heads) this.opaqueHeads.add(head)
  }

  /** What a function of a type gives, worked out once for each type. */
  remembered(make: (type: Type, typer: Typer) => Type, type: Type): Type {
    return this.made.get(make, type) ?? this.made.set(make, type, make(type, this))
  }

  /** Whether nothing is known of a type, so that nothing may be refused on its account. */
  isOpaque(type: Type): boolean {
    // `keyof T` is understood for some arguments and not for others.
    return this.opaqueHeads.size > 0 && this.opaqueHeads.has(type.head) && this.scope.resolve(type) === type
  }

  /** The opaque type whose members an expression has, if there is one, as there is behind a pointer to it. */
  opaqueView(type: Type): Type | undefined {
    if (this.opaqueHeads.size === 0) return undefined
    const resolved = this.scope.resolve(type)
    if (this.isOpaque(resolved)) return resolved
    const { kind, children } = resolved
    if (kind !== "union" && kind !== "intersection")
      return this.views(type).find((view) => this.isOpaque(view))
    if (children.includes(nullType) || children.includes(undefinedType)) return undefined
    return children.map((part) => this.opaqueView(part)).find(Boolean)
  }

  /** An opaque type among the parts of one. */
  opaquePart(type: Type): Type | undefined {
    return this.opaqueHeads.size > 0 ? this.partsOfOne(type).find((part) => this.isOpaque(part)) : undefined
  }

  /** Whether an expression of type `from` initialises a variable of type `to`. */
  fits(from: Type, to: Type): boolean {
    return this.fitting.get(from, to) ?? this.fitting.set(from, to, this.decide(from, to))
  }

  /** Whether an expression of type `from` may be the argument for a parameter of type `to`. */
  passes(from: Type, to: Type): boolean {
    if (this.isOpaque(from) || this.isOpaque(to)) return true
    if (!this.table.passes || isLambda(from)) return this.fits(from, to)
    return (
      this.passing.get(from, to) ??
      this.passing.set(from, to, this.table.passes(from, to, this) ?? this.fits(from, to))
    )
  }

  /** The type of a name as an expression. `id` tells it from the other names of that type. */
  ofName(declared: Type, id: string): Type {
    if (this.isOpaque(declared)) return declared
    const type = this.table.nameType?.(declared, this) ?? declared
    return this.table.narrowing?.applies(type, this) ? placeOf(type, id) : type
  }

  /** The function type that a type is or stands for, beside `null` and the like. */
  signatureOf(type: Type): Type | undefined {
    const resolved = this.scope.resolve(type)
    if (resolved.kind === "function") return resolved
    const own = this.table.signatureOf?.(resolved, this)
    if (own || (resolved.kind !== "union" && resolved.kind !== "optional")) return own
    const signatures = resolved.children.flatMap((part) => this.signatureOf(part) ?? [])
    return signatures.length === 1 ? signatures[0] : undefined
  }

  /** Whether a lambda's body may have this type, where that result is expected. */
  returns(body: Type, result: Type): boolean {
    return (
      this.table.returns?.(body, result, this) ?? (this.table.discards?.(result) || this.passes(body, result))
    )
  }

  /** The one type for two expressions, such as the items of a list or the arms of a conditional. */
  join(left: Type, right: Type, areArguments = false): Type | undefined {
    if (left === right || this.isOpaque(left)) return left
    if (this.isOpaque(right)) return right
    const shared = this.shared(left, right)
    const { join, keepsArgumentsApart } = this.table
    return !join || (areArguments && keepsArgumentsApart) ? shared : join(left, right, shared, this)
  }

  /** The type argument that is inferred from an expression of this type. */
  inferred(type: Type): Type | undefined {
    return this.table.inferred && !this.isOpaque(type) ? this.table.inferred(type, this) : this.widen(type)
  }

  /** The type that an expression has when no context decides its type arguments, if it has one. */
  settle(type: Type): Type | undefined {
    if (this.settled.has(type)) return this.settled.get(type)
    if (!hasFlexible(type)) return type
    const [settled] = choose(type, (part) => {
      const [least] = part.children
      const chosen = !least ? this.table.undecided : isContextual(part) ? undefined : this.settle(least)
      return chosen ? [this.widen(chosen)] : []
    })
    this.settled.set(type, settled)
    return settled
  }

  widen(type: Type): Type {
    return widen(this.language, type)
  }

  /** The types whose members an expression of this type has, nearest first. */
  views(type: Type): readonly Type[] {
    let views = this.knownViews.get(type)
    if (views) return views
    const settled = this.settle(type)
    if (settled) {
      const widened = this.widen(this.scope.resolve(settled))
      const inherited = [widened, ...supertypesOf(this.language, widened, this.scope)]
      views = this.table.views?.(type, inherited, this) ?? inherited
    }
    this.knownViews.set(type, (views ??= []))
    return views
  }

  /** The fields and methods that a type itself declares. */
  membersOf(type: Type): readonly Type[] {
    const members = type.kind === "record" ? type.children : this.scope.declared(type, "members")
    return members.filter(({ kind }) => kind === "field")
  }

  /** A type and those inside it that an expression can have, aliases looked through. */
  partsOf(types: readonly Type[]): Type[] {
    const parts = new Set(types)
    for (const part of parts) {
      if (parts.size > types.length + CHOICE_LIMIT * 4) break
      for (const inner of [this.scope.resolve(part), ...part.children]) parts.add(inner)
    }
    return [...parts].filter(({ kind, hasVariables }) => !hasVariables && !INCOMPLETE.includes(kind))
  }

  /** `partsOf` a single type, which is asked again and again of the same few. */
  partsOfOne(type: Type): readonly Type[] {
    let parts = this.knownParts.get(type)
    if (!parts) this.knownParts.set(type, (parts = this.partsOf([type])))
    return parts
  }

  /** The type of an expression as `uvar/types` has it. */
  exported(noted: Type): Type {
    return canonical(this.language, this.plain(noted))
  }

  /** The nearest type that a user could write to that of an expression. */
  plain(noted: Type): Type {
    const type = bare(noted)
    if (isLambda(type)) return functionType(parametersOf(type), this.plain(resultOf(type)))
    const [chosen] = choose(type, ({ children: [least] }) => [least ? this.plain(least) : anyType])
    return this.scope.widenConstants(
      chosen!.kind === "operator" ? (this.inferred(chosen!) ?? chosen!) : chosen!,
    )
  }

  print(type: Type): string {
    return printType(this.language, this.plain(type))
  }

  private decide(from: Type, to: Type): boolean {
    if (this.isOpaque(from) || this.isOpaque(to)) return true
    if (isLambda(from)) {
      const signature = this.signatureOf(to)
      if (!signature) return this.opaquePart(to) !== undefined
      const [given, taken] = [parametersOf(signature).map(slotType), parametersOf(from)]
      return (
        given.length === taken.length &&
        given.every((type, at) => type === taken[at] || this.fits(type, taken[at]!)) &&
        this.returns(resultOf(from), resultOf(signature))
      )
    }
    const ruled = this.table.fits?.(from, to, this)
    if (ruled !== undefined) return ruled
    if (!hasFlexible(from)) return this.isAssignable(from, to)
    // The right choice for a type argument is some part of the target, if it is not its own least type.
    const parts = this.partsOfOne(to)
    const choices = choose(from, (part) => {
      const [least] = part.children
      if (isContextual(part)) return parts.filter((choice) => [least, anyType, unknownType].includes(choice))
      const settled = this.settle(part)
      return [...parts.filter((choice) => !least || this.fits(least, choice)), ...(settled ? [settled] : [])]
    })
    let tried = 0
    for (const choice of choices) {
      if (this.isAssignable(choice, to)) return true
      if (++tried === CHOICE_LIMIT) break
    }
    return false
  }

  private isAssignable(from: Type, to: Type): boolean {
    if (isAssignable(this.language, from, to, this.scope)) return true
    if (this.opaqueHeads.size === 0) return false
    const erase = (type: Type): Type =>
      this.isOpaque(type) ? anyType : withChildren(type, type.children.map(erase))
    const isPartlyOpaque = (type: Type): boolean => this.isOpaque(type) || type.children.some(isPartlyOpaque)
    return (
      (isPartlyOpaque(from) || isPartlyOpaque(to)) &&
      isAssignable(this.language, erase(from), erase(to), this.scope)
    )
  }

  /** The narrowest type that holds both, if it is one of them or differs only in what is not yet decided. */
  private shared(left: Type, right: Type): Type | undefined {
    if (left.kind === "constant" && right.kind === "constant" && left.name === "integer") {
      const [one, other] = [rangeOf(left), right.name === "integer" ? rangeOf(right) : undefined]
      if (one && other) {
        return integerConstant(
          one.min < other.min ? one.min : other.min,
          one.max > other.max ? one.max : other.max,
        )
      }
    }
    // Two constants of one sort that have no range, such as `true` and `false`.
    if ([left, right].every((type) => type.kind === "constant" && type.name === left.name && !rangeOf(type)))
      return makeType("constant", left.name)
    if (hasFlexible(left) && hasFlexible(right) && left.head === right.head && !isFlexible(left)) {
      const children = left.children.map((child, at) => this.sharedArgument(child, right.children[at]!))
      return children.every((child) => child !== undefined) ? withChildren(left, children) : undefined
    }
    const isTarget = (type: Type) => type.kind !== "constant" && !hasFlexible(type)
    if (isTarget(left) && this.fits(right, left)) return left
    return isTarget(right) && this.fits(left, right) ? right : undefined
  }

  private sharedArgument(left: Type, right: Type): Type | undefined {
    if (!isFlexible(left) || !isFlexible(right)) {
      return left === right || hasFlexible(left) || hasFlexible(right) ? this.shared(left, right) : undefined
    }
    const [one, other] = [left, right].map((part) => (isContextual(part) ? part : part.children[0]))
    const least = one && other ? this.join(one, other) : (one ?? other)
    return least || !one ? flexible(least) : undefined
  }
}
