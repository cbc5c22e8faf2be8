// Children that are typed by later text, and the records that such text opens.
import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { checkText, grammarRecognizer } from "uvar/grammar"
import { allowedTokens, createMatcher, type Recognizer, statusOf } from "uvar/mask"
import { byteVocabulary } from "../mask/support.ts"
import { exampleText, load } from "./support.ts"

const WORDS = "x xs xy xz xa xb xc xd xyz total name active id users orders SELECT FROM WHERE JOIN ON".split(
  " ",
)
const vocabulary = byteVocabulary(...WORDS, ...WORDS.map((word) => ` ${word}`))
const tokensOf = (text: string): number[] => vocabulary.trie.cut(Buffer.from(text))!

const ATOMS = `
Name ::= /[a-z]+/
Atom(int) ::= /[0-9]+/
Atom(bool) ::= '#'
Atom(var) ::= Name[x]
Sum ::= Atom
Sum(add) ::= Sum[a] '+' Atom[b]
Sum(if) ::= Atom[c] '?' Atom[b]

--- (int)
'Int'

--- (bool)
'Bool'

x ∈ Γ
--- (var)
Γ(x)

Γ ⊢ a : 'Int', Γ ⊢ b : 'Int'
--- (add)
'Int'

Γ ⊢ c : 'Bool', Γ ⊢ b : 'Int'
--- (if)
'Int'
`
const oneName = grammarRecognizer(
  load(`${ATOMS}\nTop(where) ::= Sum[e] 'WHERE' Name[n]\n\nΓ[n:'Int'] ⊢ e : 'Int'\n--- (where)\n'Int'`),
  { flag: "Bool" },
)
const manyNames = grammarRecognizer(
  load(`${ATOMS}
Bind(bind) ::= Name[x] '=' Atom[v]
Binds ::= Bind | Bind ',' Binds
Top(where) ::= Sum[e] 'WHERE' Binds[d]

Γ ⊢ v : ?T
--- (bind)
Γ → Γ[x:?T] ⊢ ∅

Γ ▷ d, Γ ⊢ e : 'Int'
--- (where)
'Int'`),
)
const nested = grammarRecognizer(
  load(`${ATOMS}
%start E
Atom ::= '(' E ')'
E ::= Sum
E(where) ::= E[e] 'WHERE' Name[n] '=' Atom[v]

Γ ⊢ v : ?V, Γ[n:?V] ⊢ e : ?T
--- (where)
?T`),
)
const usedAtOnce = grammarRecognizer(
  load(
    "N ::= /[a-z]+/\nV(v) ::= N[x]\nL(l) ::= N[x] '.' V[e]\n\n--- (v)\nΓ(x)\n\nΓ[x:'T'] ▷ e\n--- (l)\n'T'",
  ),
)
const sql = load(exampleText("sql"))
const context = {
  users: "{id: Number, name: Text, active: Bool}",
  orders: "{id: Number, user_id: Number, total: Number}",
}
const queries = grammarRecognizer(sql, context)
const RECOGNIZERS: Record<string, Recognizer> = { oneName, manyNames, nested, usedAtOnce, queries }

describe("a budget", () => {
  test.each([
    ["oneName", "x WHERE x"],
    ["oneName", "1 WHERE x"],
    ["oneName", "total + 12 + total WHERE total"],
    ["oneName", "flag ? xyz WHERE xyz"],
    ["manyNames", "total + xy + name WHERE name = 1, xy = name, total = 2"],
    ["manyNames", "active ? x WHERE x = 1, active = #"],
    ["nested", "(total + xy WHERE xy = 1) + 2 WHERE total = 3"],
    ["nested", "active ? total WHERE total = 1 WHERE active = #"],
    ["usedAtOnce", "xyztotal.xyztotal"],
    ["queries", "SELECT name, sum(o.total) FROM users JOIN orders o ON o.user_id = users.id"],
    ["queries", "select u.name, big.total from orders as big join users u on true"],
  ])("that is ample lets %s write %j", (name, text) => {
    const matcher = createMatcher(vocabulary, RECOGNIZERS[name]!, { maxTokens: 4096 })
    const tokens = [...tokensOf(text), ...vocabulary.eos]
    expect(vocabulary.decode(tokens.slice(0, matcher.validate(tokens)))).toBe(text)
  })

  test.each(["", "x", "xyz + ", "xyz WHERE "])("that is ample changes no mask after %j", (prefix) => {
    const masks = [undefined, 4096].map((maxTokens) =>
      createMatcher(vocabulary, manyNames, { prefix, maxTokens }),
    )
    expect(allowedTokens(masks[1]!.mask())).toEqual(allowedTokens(masks[0]!.mask()))
  })

  test.each([
    ["oneName", 10],
    ["manyNames", 14],
    ["nested", 10],
    ["usedAtOnce", 9],
    ["queries", 12],
  ])("ends every walk through the masks of %s in a valid text", (name, maxTokens) => {
    const property = fc.property(fc.infiniteStream(fc.noBias(fc.nat())), (choices) => {
      const matcher = createMatcher(vocabulary, RECOGNIZERS[name]!, { maxTokens })
      while (!matcher.hasEnded()) {
        const allowed = allowedTokens(matcher.mask())
        expect(matcher.accept(allowed[choices.next().value % allowed.length]!)).toBe(true)
      }
      expect(statusOf(RECOGNIZERS[name]!, matcher.text())).toBe("valid")
    })
    fc.assert(property, { numRuns: Number(process.env.FUZZ ?? 3) })
  })
})

test("what no later text can make well typed is refused at once", () => {
  expect(["x + #", "flag + 1", "1 ?"].map((text) => statusOf(oneName, text))).toEqual([
    "invalid",
    "partial",
    "invalid",
  ])
})

describe("the SQL example", () => {
  test.each([
    ["SELECT name FROM users WHERE active AND users.id < 3;", "valid"],
    ["from orders\r\nselect total * 2 order by id desc", "valid"],
    ["SELECT name, total FROM users JOIN orders ON users.id = user_id", "valid"],
    ["SELECT a.name FROM users a LEFT JOIN users b ON a.id = b.id", "valid"],
    ["SELECTusers.idFROMusers", "invalid"],
    ["SELECT nope FROM", "invalid"],
    ["SELECT name +", "invalid"],
    ["SELECT u.z", "invalid"],
    ["SELECT * FROM users WHERE to", "invalid"],
    ["SELECT * FROM users u WHERE users.", "invalid"],
    ["SELECT u.name FROM users u JOIN orders u ON TRUE;", "invalid"],
  ])("%j is %s", (text, status) => {
    expect([statusOf(queries, text), checkText(sql, text, { context }).status]).toEqual([status, status])
  })

  test.each([
    ["SELECT total FROM users;", "`total` is not in scope"],
    ["SELECT id FROM users JOIN orders ON TRUE;", "expected `Number | Text | Bool`, found `ambiguous`"],
    ["SELECT * FROM size;", "expected a record such as `{id: Int}`, found `Number`"],
  ])("%j: %s", (text, message) => {
    expect(checkText(sql, text, { context: { ...context, size: "Number" } }).diagnostic?.message).toBe(
      message,
    )
  })

  test.each([
    ["SELECT * FROM ", ["orders", "users"]],
    ["SELECT u.", ["active", "id", "name", "total", "user_id"]],
    ["SELECT * FROM orders o WHERE o.", ["id", "total", "user_id"]],
    ["SELECT * FROM users u WHERE name LIKE u.", ["name"]],
  ])("after %j come %j", (text, names) => {
    expect(checkText(sql, text, { context }).expected()).toEqual(names)
  })

  test("a field's type may be any that a context can spell", () => {
    const grammar = load(
      "N ::= /[a-z]+/\nV(v) ::= N[x]\nO(o) ::= N[r] ':' V[e]\n\n--- (v)\nΓ(x)\n\nΓ[*:Γ(r)] ⊢ e : ?T\n--- (o)\n?T",
    )
    const r = "{f:A->B, m:Map<K,V>, u:A|B, n:{a:A, b:B},}"
    expect(
      [..."fmun"].flatMap((field) => checkText(grammar, `r: ${field}`, { context: { r } }).types),
    ).toEqual(["A -> B", "Map<K,V>", "A | B", "{a:A,b:B}"])
  })
})
