// Loads web-xgrammar, the masker that the mask benchmarks compare with.
import { readFileSync } from "node:fs"
import { createRequire } from "node:module"
import { dirname } from "node:path"

const require = createRequire(import.meta.url)

/** The package is a UMD bundle that calls itself a module, so it has to be evaluated by hand. */
function loadXGrammar() {
  const path = require.resolve("@mlc-ai/web-xgrammar")
  const module = { exports: {} }
  const evaluate = new Function(
    "exports",
    "module",
    "require",
    "__filename",
    "__dirname",
    readFileSync(path, "utf8"),
  )
  evaluate(module.exports, module, require, path, dirname(path))
  return module.exports
}

/** For a byte-level `tokenizer.json`: compilers of EBNF and of JSON. Each gives a function that starts a matcher. */
export async function xgrammarPeer(tokenizerJson, eos) {
  const { GrammarCompiler, GrammarMatcher, TokenizerInfo } = loadXGrammar()
  const { model, added_tokens: added } = JSON.parse(tokenizerJson)
  const tokens = []
  for (const [text, id] of Object.entries(model.vocab)) tokens[id] = text
  for (const { id, content } of added) tokens[id] = content
  const info = await TokenizerInfo.createTokenizerInfo(tokens, "byte_level", false, tokens.length, [...eos])
  const compiler = await GrammarCompiler.createGrammarCompiler(info, false)
  const starter = (compiled) => () => GrammarMatcher.createGrammarMatcher(compiled)
  return {
    compile: async (ebnf) => starter(await compiler.compileGrammar(ebnf)),
    compileJson: async () => starter(await compiler.compileBuiltinJSONGrammar()),
  }
}
