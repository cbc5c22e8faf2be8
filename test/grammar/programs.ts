/** Random programs of examples/script.auf, and a checker for them that shares nothing with the product. */
import fc from "fast-check"

type Ty = "Num" | "Str" | "Flag" | { from: Ty; to: Ty } | { either: [Ty, Ty] }
type Scope = ReadonlyMap<string, Ty>

/** A piece of text, and what it gives in a scope: `undefined` if it is ill typed there. */
interface Phrase<T> {
  readonly text: string
  check(scope: Scope): T | undefined
}

export const SCOPE: Scope = new Map<string, Ty>([
  ["n", "Num"],
  ["variant", "Str"],
  ["fnord", { from: { either: ["Num", "Str"] }, to: "Num" }],
])

export function show(type: Ty): string {
  if (typeof type === "string") return type
  return "either" in type
    ? `(${type.either.map(show).join("|")})`
    : `(${show(type.from)} -> ${show(type.to)})`
}

function fits(sub: Ty | undefined, sup: Ty | undefined): boolean {
  if (!sub || !sup) return false
  if (typeof sub === "object" && "either" in sub) return sub.either.every((member) => fits(member, sup))
  if (typeof sup === "object" && "either" in sup) return sup.either.some((member) => fits(sub, member))
  if (typeof sub === "string" || typeof sup === "string") return sub === sup
  return fits(sup.from, sub.from) && fits(sub.to, sup.to)
}

const name = fc.constantFrom("n", "n", "variant", "fnord", "nn")
const base = fc.constantFrom<Ty>("Num", "Num", "Num", "Str", "Flag")
const type = fc.oneof(
  { arbitrary: base, weight: 3 },
  fc.record({ from: base, to: base }),
  fc.record({ either: fc.tuple(base, base) }),
)

const term = (text: string, check: Phrase<Ty>["check"]): Phrase<Ty> => ({ text, check })

export const { block: programs } = fc.letrec<{
  expr: Phrase<Ty>
  statement: Phrase<Scope>
  block: Phrase<Scope>
}>((tie) => ({
  expr: fc.oneof(
    { maxDepth: 3, depthSize: "small" },
    fc.oneof(
      fc.nat(99).map((value) => term(`${value}`, () => "Num")),
      name.map((x) => term(x, (scope) => scope.get(x))),
      fc.constant(term('"a b"', () => "Str")),
    ),
    fc.tuple(tie("expr"), fc.constantFrom("+", "<"), tie("expr")).map(([a, op, b]) =>
      term(`(${a.text} ${op}${b.text})`, (scope) => {
        if (!fits(a.check(scope), "Num") || !fits(b.check(scope), "Num")) return undefined
        return op === "+" ? "Num" : "Flag"
      }),
    ),
    fc.tuple(tie("expr"), tie("expr")).map(([f, a]) =>
      term(`${f.text}(${a.text})`, (scope) => {
        const callee = f.check(scope)
        return typeof callee === "object" && "to" in callee && fits(a.check(scope), callee.from)
          ? callee.to
          : undefined
      }),
    ),
    fc.tuple(name, type, tie("expr")).map(([x, from, body]) =>
      term(`(fn(${x}: ${show(from)}) ${body.text})`, (scope) => {
        const to = body.check(new Map(scope).set(x, from))
        return to && { from, to }
      }),
    ),
  ),
  statement: fc.oneof(
    { maxDepth: 2 },
    fc.tuple(name, type, tie("expr")).map(([x, declared, value]) => ({
      text: `var ${x}:${show(declared)} = ${value.text};`,
      check: (scope: Scope) =>
        fits(value.check(scope), declared) ? new Map(scope).set(x, declared) : undefined,
    })),
    fc.tuple(name, tie("expr")).map(([x, value]) => ({
      text: `${x}=${value.text} ;`,
      check: (scope: Scope) => (fits(value.check(scope), scope.get(x)) ? scope : undefined),
    })),
    fc.tuple(tie("expr"), tie("block")).map(([limit, body]) => ({
      text: `when 0 < ${limit.text} {${body.text}}`,
      check: (scope: Scope) => (fits(limit.check(scope), "Num") && body.check(scope) ? scope : undefined),
    })),
  ),
  block: fc.array(tie("statement"), { minLength: 1, maxLength: 2 }).map((statements) => ({
    text: statements.map(({ text }) => text).join("\n"),
    check: (scope: Scope) =>
      statements.reduce<Scope | undefined>((before, { check }) => before && check(before), scope),
  })),
}))
