/**
 * The names in a text that is typed only once later text has been read. They decide no verdict. They tell a
 * search for a completion which names the later text has to bind, and a mask which spellings differ from the rest.
 */
import { makeType, type Type } from "../../targets/types/type.ts"
import { type Bytes, TOKEN_BREAK } from "../bytes.ts"
import type { Grammar } from "../grammar.ts"
import { LIMITS } from "../limits.ts"
import type { Memo, Memos } from "../memo.ts"
import type { Names } from "./names.ts"
import { AMBIGUOUS } from "./types.ts"

/** Whether a text may be well typed if one of its names has some type. */
export type TypeTest = ((name: Bytes, type: Type) => boolean) & { readonly id: number }

export interface Pending {
  readonly id: number
  readonly names: readonly Bytes[]
  readonly tests: readonly TypeTest[]
}

/** A search tries one name of each type, so a name that is to be tried for its own sake has a type of its own. */
const ownType = (word: Bytes): Type => makeType("primitive", TOKEN_BREAK + word)
export const isOwnType = ({ name }: Type): boolean => name.startsWith(TOKEN_BREAK)

/** How many of the pending names a context lacks, or has at a type that will not do. */
export function unboundIn(context: Names, { names, tests }: Pending): number {
  return names.filter((name) => {
    const type = context.after(name)?.type ?? AMBIGUOUS
    return type === AMBIGUOUS || !tests.every((test) => test(name, type))
  }).length
}

export class PendingNames {
  readonly #grammar: Grammar
  readonly #memos: Memos
  readonly #names: Memo<undefined, Bytes, readonly Bytes[]>
  readonly #pending: Memo<undefined, string, Pending>
  readonly #likely: Memo<Names, Pending | Names, Names>

  constructor(grammar: Grammar, memos: Memos) {
    this.#grammar = grammar
    this.#memos = memos
    this.#names = memos.table()
    this.#pending = memos.table()
    this.#likely = memos.table()
  }

  /** The names of `outer` and those in some captured texts, if there are any. */
  of(texts: readonly Bytes[], own: readonly TypeTest[], outer: Pending | undefined): Pending | undefined {
    const added = texts.flatMap((text) => this.#names(undefined, text, () => this.#namesIn(text)))
    if (added.length === 0) return outer
    const names = [...new Set([...(outer?.names ?? []), ...added])].sort()
    const tests = [...new Set([...(outer?.tests ?? []), ...own])]
    const key = [...tests.map(({ id }) => id), "", ...names].join(TOKEN_BREAK)
    return this.#pending(undefined, key, () => ({ id: this.#memos.nextId(), names, tests }))
  }

  /** `names`, and each pending one. What stands before a dot may be what a record is opened under. */
  including(names: Names, pending: Pending | undefined): Names {
    if (!pending) return names
    return this.#likely(names, pending, () =>
      withWords(
        names,
        pending.names.flatMap((name) => [name, name.split(".")[0]!]),
      ),
    )
  }

  /** A provisional context with the same names, but in which some words are spelled out. */
  spellingOut(context: Names, words: Names): Names {
    return this.#likely(context, words, () =>
      words.fitting().reduce((names, word) => names.with(word, names.after(word)?.type), context),
    )
  }

  /** A literal such as `.` joins the terminals on its two sides into one name. */
  #namesIn(text: Bytes): Bytes[] {
    const { nameTerminals, literals } = this.#grammar
    const names = [""]
    let joins = false
    for (const token of text.split(TOKEN_BREAK)) {
      const isLiteral = literals.has(token)
      const isPart = nameTerminals.some((one) => one.isLiteral === isLiteral && one.matches(token))
      if (isPart && (joins || isLiteral)) names[names.length - 1] += token
      else names.push(isPart ? token : "")
      joins = isPart && isLiteral
    }
    return names.filter(Boolean)
  }
}

function withWords(names: Names, words: readonly Bytes[]): Names {
  return [...new Set(words)]
    .filter((word) => word && word.length <= LIMITS.name && names.after(word)?.type !== ownType(word))
    .reduce((known, word) => known.with(word, ownType(word)), names)
}
