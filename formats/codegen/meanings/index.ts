import type { Sort } from "../../language.ts"
import type { AllMeanings } from "../meaning.ts"
import { lambda } from "../terms/functions.ts"
import { added } from "./added.ts"
import { exprs } from "./exprs.ts"
import { dynamics, formats, viewFormats, views } from "./formats.ts"
import { numerics } from "./integers.ts"
import { patterns } from "./patterns.ts"

/** The meaning of every built-in primitive. */
export const builtinMeanings: { readonly [S in Sort]: AllMeanings<S> } = {
  format: { ...formats, ...added.format },
  expr: { ...exprs, ...added.expr },
  pattern: { ...patterns, ...added.pattern },
  lambda: { Lambda: ({ parameter, type, body }) => lambda({ label: parameter }, type, body) },
  num: numerics,
  view: views,
  viewFormat: viewFormats,
  dynamic: dynamics,
}
