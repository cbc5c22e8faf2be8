/** Rust 2021, without the borrow checker. */
import type { Type } from "../types/type.ts"
import { redundant } from "../shared/redundancy.ts"
import type { Family, LanguageTable } from "../shared/table.ts"
import { notation } from "./classes.ts"
import { boxedClosures, closures, signatureOf } from "./closures.ts"
import { control } from "./control.ts"
import { formatMacros } from "./format.ts"
import { ASSOCIATED, GLOBALS, WRAPPERS } from "./functions.ts"
import { literals, mentionedLiterals } from "./literals.ts"
import { members, ownForms, parsing } from "./members.ts"
import { operators } from "./operators.ts"
import { fits, join, views } from "./relations.ts"
import { explores } from "./search.ts"
import { statementForms } from "./statements.ts"
import { erased, isIn, uncast, UNDECIDED } from "./values.ts"
import { writtenTypes } from "./written-types.ts"
import { unknown } from "./unknown.ts"

const KEYWORDS =
  "abstract as async await become box break const continue crate do dyn else enum extern false final fn for if impl in let loop macro match mod move mut override priv pub ref return self static struct super trait true try type typeof unsafe unsized use virtual where while yield"

/** Generic functions that give nothing new, and that a search would try for every type. */
const NO_EXAMPLE = /^std::(?:mem|collections|cmp::m|iter::(?:zip|repeat_))/

export function rust(): LanguageTable {
  const n = notation()
  const associated = Object.entries(ASSOCIATED).flatMap(([types, signatures]) =>
    types
      .split("; ")
      .flatMap((name) => n.globals(signatures, { given: new Map([["T", n.type(name)]]) }, name)),
  )
  const vectors = n.family("Vec<T>", (written) =>
    redundant(n.globals("Vec::#::new(): Vec<T>", {}, written.slice("Vec".length))),
  )
  const wrapping = n
    .globals(WRAPPERS)
    .map((form) => ({ ...form, isRedundant: /::(?:from|clone)/.test(form.pattern) }))
  const wrappers: Family = (type) => wrapping.filter(({ result }) => (result as Type).head === type.head)
  const globals = n
    .globals(GLOBALS)
    .map((form) => (NO_EXAMPLE.test(form.pattern) ? { ...form, mayGive: () => false } : form))
  const { printing, panicking } = formatMacros(n)
  const [methods, parsers] = [members(n), parsing(n)]
  return {
    // A word before a quote would be a prefix, and one after it a suffix.
    spacing: {
      gap: " {1,2}",
      fusing: ["//", "/*", "<-", "&&", "..", "==", "=>", "||", 'a"', "a'", '"a', "'a", "#a"],
      mayBreak: () => true,
    },
    keywords: KEYWORDS,
    unknown,
    discard: "_",
    basics: n.all("i32; usize; f64; bool; char; String; &str; &[u8]"),
    forms: [
      ...literals(n),
      ...operators(n),
      ...control(n),
      ...printing,
      ...redundant([...globals, ...associated]),
      ...methods,
      ...parsers,
    ],
    families: [mentionedLiterals(n), wrappers, vectors],
    expecting: [closures(n, parsers), boxedClosures(n), statementForms(n, panicking), writtenTypes(n)],
    ownForms: ownForms(n, methods),
    hidesMembers: true,
    isTargetTyped: true,
    undecided: UNDECIDED,
    sizeLimit: 5,
    explores,
    takesAnyExample: (wanted) => isIn("self::", wanted),
    nameType: erased,
    inferred: uncast,
    signatureOf,
    views,
    fits,
    join,
  }
}
