import type { Meanings } from "../meaning.ts"
import { lambda } from "../terms/functions.ts"
import { exprs } from "./exprs.ts"
import { dynamics, formats, viewFormats, views } from "./formats.ts"
import { numerics } from "./integers.ts"
import { patterns } from "./patterns.ts"

/** The meaning of every built-in primitive. */
export const builtinMeanings: Required<Meanings> = {
  format: formats,
  expr: exprs,
  pattern: patterns,
  lambda: { Lambda: ({ parameter, type, body }) => lambda({ label: parameter }, type, body) },
  num: numerics,
  view: views,
  viewFormat: viewFormats,
  dynamic: dynamics,
}
