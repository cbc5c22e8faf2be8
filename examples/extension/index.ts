// All five extensions. Once compiled, this file or any one of them can be given to `--extension`.
import f32 from "./f32.ts"
import leb128 from "./leb128.ts"
import orPattern from "./or-pattern.ts"
import version from "./version.ts"
import zip from "./zip.ts"

export default [leb128, zip, orPattern, f32, version] as const
