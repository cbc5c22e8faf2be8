// The built-in helpers, as functions and as text.
import { libraryText } from "./library-text.ts"
import * as library from "./library/index.ts"
import { runtimeText } from "./runtime-text.ts"
import * as runtime from "./runtime/index.ts"

/** What the interpreter calls. */
export const builtinHelpers: ReadonlyMap<string, unknown> = new Map(
  Object.entries({ ...runtime, ...library }),
)

/** What a generated module holds, in the order in which it must be declared. */
export const builtinText: ReadonlyMap<string, string> = new Map([...runtimeText, ...libraryText])

/**
 * The names that a generated module keeps for built-in helpers and the globals that they use. The list is
 * closed, so that no user's type or helper has to change its name: any other built-in one gives way to those.
 */
export const keptNames: ReadonlySet<string> = new Set(
  `Problem Failure DecodeError Source Input sourceOf offsetOf problemAt exceed spend occupy ELEMENT_SIZE
  OBJECT_SIZE kept limitLength enter leave MISMATCH further failWith fail warn addWarning DecodeOptions run runOut
  take takeBytes takeRest skipRest endOfInput align ByteSet byteSet byteIn checkCounts bytesIn magic FAILED attempt
  choose either peek peekNot permit enforce Layout takeSlowly takeFields runOutOfItems takeItems countItems HALVES
  UNSIGNED LOW getUint64 getInt64 nextItem startItems nextOf repeatCount repeat repeatUntilLast repeatUntilSeq
  accumUntil forEach Place View here moveTo within inBits advance absolute readAt decodeBytes reifyView narrowing
  overflow toU8 toU16 toU32 toI8 toI16 toI32 toU64 toI64 divisor modulus magnitude shiftCount joinBytes
  joinEightBytes toChar List ArrayList CopyingList ByteList toBytes grow pushAll elementAt subSeq subSeqInflate
  append duplicate enumFromTo flatMap flatMapAccum flatMapList leftFold compareValues indexOfKey HuffmanCode
  huffmanCode readSymbol Error Uint8Array DataView ArrayBufferLike Math Symbol RangeError String Int32Array
  BigUint64Array Uint16Array BigInt Array ArrayLike Number Object`.split(/\s+/),
)
