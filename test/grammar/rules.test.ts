import { describe, expect, test } from "vitest"
import { checkText, type GrammarContext, grammarRecognizer } from "uvar/grammar"
import { statusOf } from "uvar/mask"
import { exampleText, load } from "./support.ts"

const TERMS = `
N ::= /[a-z]+/
T ::= /[A-Z][a-z]*/ | T '->' T | T '|' T | '!' T | '(' T ')'
E(int) ::= /[0-9]+/
E(bool) ::= '#'
E(var) ::= N[x]
D(declare) ::= N[x] '=' E[e]
D ::= '-'

--- (int)
'Int'

--- (bool)
'Bool'

x ∈ Γ
--- (var)
Γ(x)

Γ ⊢ e : ?T
--- (declare)
Γ → Γ[x:?T] ⊢ ∅

`

/** Each text, with its type if it is valid, or else its status. */
function language(
  name: string,
  source: string,
  verdicts: Record<string, string>,
  context: GrammarContext = {},
): void {
  describe(name, () => {
    test.each(Object.entries(verdicts))("%j is %s", (text, verdict) => {
      const grammar = load(source)
      const forest = checkText(grammar, text, { context })
      expect(forest.status === "valid" ? forest.types.join(" or ") : forest.status).toBe(verdict)
      expect(statusOf(grammarRecognizer(grammar, context), text)).toBe(forest.status)
      const [tree] = forest.trees()
      expect(tree?.status).toBe(forest.status)
    })
  })
}

const rule = (production: string, premises: string, conclusion: string): string =>
  `${TERMS}S(s) ::= ${production}\n\n${premises}\n--- (s)\n${conclusion}`

language("equality", rule("E[a] ',' E[b]", "Γ ⊢ a : ?A, Γ ⊢ b : ?B, ?A = ?B", "?A"), {
  "1,2": "Int",
  "1,#": "invalid",
})
language("subtyping", rule("T[a] '<' T[b] ';'", "a ⊆ b", "'Yes'"), {
  "A < A|B;": "Yes",
  "(A|B)->A < A->A;": "Yes",
  "A->A < (A|B)->A;": "invalid",
  "A < !B;": "Yes",
  "A < !(A|B);": "invalid",
  "A < B": "partial",
})
language("a complement as a goal", rule("E[e]", "Γ ⊢ e : ¬'Int'", "'Yes'"), { "#": "Yes", "1": "invalid" })
language(
  "the first use fixes a metavariable, and later ones may be subtypes",
  rule("E[a] ',' E[b]", "Γ ⊢ b : ?A, Γ ⊢ a : ?A", "?A"),
  { "1,u": "Int | Bool", "u,1": "invalid", "#,1": "invalid" },
  { u: "Int|Bool" },
)
language(
  "a partial premise hides no later failing one",
  rule("N[x] E[e] ';'", "Γ ⊢ e : 'Int', x ∈ Γ", "∅"),
  { "k 1": "partial", "q ": "invalid" },
  { k: "Int" },
)
language("a finished node with no type", rule("N[n] ';'", "Γ ⊢ n : ?T", "?T") + "\n\nS ::= '.'", {
  "a;": "invalid",
  ".": "⊤",
})
language("a child that no premise is about", rule("'quote' E[e]", "", "'Code'"), { "quote nowhere": "Code" })
language("a context that flows", rule("D[a] ';' D[b] ';' E[e]", "Γ ▷ a, Γ ▷ b, Γ ⊢ e : ?T", "?T"), {
  "x=1; y=x; y": "Int",
  "x=1; x=#; x": "Bool",
  "x=y": "invalid",
})
language("an isolated context", rule("D[a] ';' E[e]", "[Γ] ▷ a, Γ ⊢ e : ?T", "?T"), {
  "x=1; x": "invalid",
  "x=1; 2": "Int",
})
language(
  "lanes",
  rule("D[a] ';' D[b] ';' E[c] ',' E[d]", "Δ ▷ b, Γ ▷ a, Γ ⊢ c : ?C, Δ ⊢ d : ?D", "Θ ⊢ ?C → ?D"),
  {
    "x=1; y=#; x, y": "Int -> Bool",
    "x=1; y=x": "invalid",
    "x=1; y=#; y": "invalid",
    "x=1; y=#; x, x": "invalid",
  },
)
language("an extension lasts for its premise", rule("N[x] ':' E[a] ',' E[b]", "Γ[x:'Int'] ▷ a, Γ ▷ b", "∅"), {
  "x: x, 1": "∅",
  "x: x, x": "invalid",
})
language("a context that comes after its use", rule("E[e] 'where' D[d] ';'", "Γ ▷ d, Γ ⊢ e : ?T", "?T"), {
  "x where x = #;": "Bool",
  x: "partial",
  "y where x = #;": "invalid",
})
language("a child in two premises", rule("E[e] ';'", "Γ ⊢ e : !'Int', Γ ⊢ e : ?T", "?T"), {
  "#;": "Bool",
  "1;": "invalid",
})
language(
  "bindings of a descendant",
  `${TERMS}P ::= N[x] ':' T[t]\nElse ::= 'else' E[other] | ε\nS(s) ::= '(' P ')' E[e] Else\n\nΓ[x:t] ⊢ e : ?R, Γ ⊢ other : ?R\n--- (s)\nt -> ?R`,
  {
    "(a: A) a": "A -> A",
    "(a: A) 1 else 2": "A -> Int",
    "(a: A) 1 else #": "invalid",
    "(a: A) b": "invalid",
  },
)
language(
  "a name of several terminals",
  "N ::= /[a-z]+/\nPath ::= N | Path '.' N\nV(v) ::= Path[p]\n\np in G\n--- (v)\nG(p)",
  { "user.age": "Int", "user.a": "partial", "user.x": "invalid", constructor: "invalid" },
  { "user.age": "Int" },
)
language("an ambiguous text", "A(a) ::= 'x'\nA(b) ::= 'x'\n\n--- (a)\n'A'\n\n---\n'B' (b)", { x: "A or B" })
language("cycles and empty alternatives", "B ::= A | ε\nA ::= B | A A | 'a'", {
  "": "⊤",
  aaa: "⊤",
  b: "invalid",
})
language("typing that needs itself", "A ::= 'a'\nA(r) ::= A[x]\n\nΓ[x:'T'] ▷ x\n--- (r)\n'T'\n\n", {
  a: "⊤ or T",
})

language(
  "words",
  exampleText("script"),
  {
    "var variant: Num = 1; var whenever: Num = variant;": "⊤",
    "varx: Num = 1;": "invalid",
    "va ": "invalid",
    fo: "partial",
    "fo ": "invalid",
    __proto__: "invalid",
    'foo = "': "invalid",
    'var s: Str = "é 語 var";': "⊤",
  },
  { foo: "Num" },
)
language("terminals that touch", "A ::= /[0-9]+/ 'px' | /[0-9]+/ /[a-c]+/ | 'y' 'z' | 'λ' /[a-c]/", {
  "10px": "⊤",
  "10 a": "⊤",
  "10a": "invalid",
  yz: "⊤",
  λa: "⊤",
})
language(
  "a grammar that places its blanks",
  String.raw`_ ::= /[ \n]*/` + `\nA ::= '[' _ '"' /[a-z \\-]*/ '"' _ ']'`,
  {
    '[ "a -b"\n]': "⊤",
    '[""]': "⊤",
    '["a\n': "invalid",
    " [": "invalid",
  },
)
