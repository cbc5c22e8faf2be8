import { describe, expect, test } from "vitest"
import { checkText, grammarRecognizer, loadGrammar } from "uvar/grammar"
import { allowedTokens, createMatcher, statusOf } from "uvar/mask"
import { byteVocabulary } from "../mask/support.ts"
import { load } from "./support.ts"

/** The recognizer, the check and the first tree must agree. */
function statusIn(source: string, text: string): string {
  const grammar = load(source)
  const forest = checkText(grammar, text)
  const [tree] = forest.trees()
  expect([statusOf(grammarRecognizer(grammar), text), tree?.status]).toEqual([forest.status, forest.status])
  return forest.status
}

describe("keywords", () => {
  const SELECT = `Q ::= 'SELECT' V 'FROM' /[a-z]+/\nV ::= /[a-z]+/ | /[0-9]/ | /"[^"]*"/ | '*' | 'ÉTÉ'`

  test.each([
    ["", "SELECTidFROMusers", "valid"],
    ["", "select id from users", "invalid"],
    ["words", "SELECTid FROM users", "invalid"],
    ["words", "SELECT idFROM users", "invalid"],
    ["words", "SELECT 1FROM users", "invalid"],
    ["words", "SELECT ÉTÉFROM users", "invalid"],
    ["words", "SELECT*FROM users", "valid"],
    ["words", 'SELECT"a"FROM users', "valid"],
    ["ignore-case", "select été From users", "valid"],
    ["ignore-case", "selectid from users", "invalid"],
    ["words ignore-case", "select id from USERS", "invalid"],
  ])("with %j, %s is %s", (options, text, status) => {
    expect(statusIn(`${options && `%keywords ${options}`}\n%start Q\n${SELECT}`, text)).toBe(status)
  })

  test("a completion keeps words apart, and writes them as the grammar does", () => {
    const grammar = load(`%keywords words ignore-case\n%start Q\n${SELECT}`)
    expect(checkText(grammar, "select id").completion()).toBe(" FROM a")
  })

  test("a rule sees a literal as the grammar writes it", () => {
    const grammar = load("%keywords ignore-case\nA(a) ::= 'Int'[t]\n\n--- (a)\nt")
    expect(checkText(grammar, "INT").types).toEqual(["Int"])
  })

  test.each(["%keywords", "%keywords word"])("%j is a located error", (line) => {
    expect(loadGrammar(`A ::= 'a'\n${line}`)).toMatchObject({
      failure: { message: expect.stringMatching(/:2:\d+: `%keywords` takes/) },
    })
  })
})

describe("line ends", () => {
  test.each([
    ["A ::= 'a' 'b'", "\na\n\nb\n", "valid"],
    ["A ::= 'a' /\\n/ 'b'", "a\nb", "valid"],
    ["A ::= /#.*\\n/ 'b'", "# a\nb", "valid"],
    ["_ ::= /[ \\n]*/\nA ::= 'a' _ 'b'", "a \n b", "valid"],
    ['A ::= /"[^"\\n]*"/', '"a\nb"', "invalid"],
  ])("under %j, %j is %s with either", (source, text, status) => {
    expect([text, text.replaceAll("\n", "\r\n")].map((each) => statusIn(source, each))).toEqual([
      status,
      status,
    ])
  })

  test("a carriage return alone is no blank, and a grammar may ask for one", () => {
    expect(["a\r", "a\rb"].map((text) => statusIn("A ::= 'a' 'b'", text))).toEqual(["partial", "invalid"])
    expect(checkText(load("A ::= 'a' 'b'"), "a\r").completion()).toBe("\nb")
    const source = "_ ::= / */\nA ::= 'a' _ /\\r\\n/"
    expect(["a\r\n", "a\n", "a\r\r\n"].map((text) => statusIn(source, text))).toEqual([
      "valid",
      "invalid",
      "invalid",
    ])
  })
})

describe("blanks in a row", () => {
  const vocabulary = byteVocabulary()

  test.each(["A ::= 'a' 'b'", "_ ::= /\\s*/\nA ::= 'a' _ 'b'"])(
    "are bounded in the masks of %j",
    (source) => {
      const recognizer = grammarRecognizer(load(source))
      const texts = [256, 257].map((count) => `a${" \n".repeat(count).slice(0, count)}b`)
      expect(texts.map((text) => statusOf(recognizer, text))).toEqual(["valid", "invalid"])
      expect(checkText(load(source), texts[1]!).status).toBe("valid")
    },
  )

  test("a token is allowed as long as all its blanks fit", () => {
    const wide = byteVocabulary(" ".repeat(16))
    const recognizer = grammarRecognizer(load("A ::= 'a' 'b'"))
    const allows = (count: number): boolean =>
      allowedTokens(createMatcher(wide, recognizer, { prefix: `a${" ".repeat(count)}` }).mask()).includes(256)
    expect([0, 240, 241].map(allows)).toEqual([true, true, false])
  })

  test("but not inside a string, nor where the text needs one more", () => {
    const recognizer = grammarRecognizer(load(`A ::= /"[^"]*"/ /\\n/ 'b'`))
    const prefix = `"${" ".repeat(300)}"${" ".repeat(256)}`
    expect(allowedTokens(createMatcher(vocabulary, recognizer, { prefix }).mask())).toEqual([0x0a])
    expect(statusOf(recognizer, `${prefix}\nb`)).toBe("valid")
  })
})
