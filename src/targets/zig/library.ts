// The standard library of Zig 0.11, as far as it needs no callbacks. `#` is the type `T`, written out.
import { integerConstant } from "../types/forms.ts"
import type { Type } from "../types/type.ts"

const UTF8_ERRORS =
  "TruncatedInput, Utf8CodepointTooLarge, Utf8EncodesSurrogateHalf, Utf8ExpectedContinuation, Utf8InvalidStartByte, Utf8OverlongEncoding"

/** All that its functions fail with. */
export const ERRORS: readonly string[] =
  `DivisionByZero, InvalidCharacter, NoSpaceLeft, OutOfMemory, Overflow, Underflow, UnexpectedRemainder, ${UTF8_ERRORS}`.split(
    ", ",
  )

const times = (names: string): string => names.replace(/\w+/g, "std.time.$&")

export const TIME_CONSTANTS: readonly (readonly [names: string, type: Type])[] = [
  [
    times(
      "ns_per_us ns_per_ms ns_per_s us_per_ms us_per_s us_per_min ms_per_s ms_per_min ms_per_hour ms_per_day ms_per_week s_per_min s_per_hour s_per_day s_per_week",
    ),
    integerConstant(1n, 2n ** 31n - 1n),
  ],
  [
    times("ns_per_min ns_per_hour ns_per_day ns_per_week us_per_hour us_per_day us_per_week"),
    integerConstant(1n, 2n ** 63n - 1n),
  ],
]

export const GLOBALS: string = `
  std.heap.page_allocator: std.mem.Allocator
  std.ascii.isDigit|std.ascii.isAlphabetic|std.ascii.isAlphanumeric|std.ascii.isWhitespace|std.ascii.isHex(u8): bool
  std.ascii.isUpper|std.ascii.isLower|std.ascii.isPrint|std.ascii.isControl|std.ascii.isASCII(u8): bool
  std.ascii.toUpper|std.ascii.toLower(u8): u8
  std.ascii.eqlIgnoreCase|std.ascii.startsWithIgnoreCase|std.ascii.endsWithIgnoreCase([]const u8, []const u8): bool
  std.ascii.indexOfIgnoreCase([]const u8, []const u8): ?usize
  std.ascii.upperString|std.ascii.lowerString([]u8, []const u8): []u8
  std.ascii.allocUpperString|std.ascii.allocLowerString(std.mem.Allocator, []const u8): std.mem.Allocator.Error![]u8
  std.mem.join(std.mem.Allocator, []const u8, []const []const u8): std.mem.Allocator.Error![]u8
  std.fmt.charToDigit(u8, u8): error{InvalidCharacter}!u8
  std.unicode.utf8ValidateSlice([]const u8): bool
  std.unicode.utf8CountCodepoints([]const u8): error{${UTF8_ERRORS}}!usize
  std.fs.path.basename|std.fs.path.extension|std.fs.path.stem([]const u8): []const u8
  std.fs.path.dirname([]const u8): ?[]const u8
  std.fs.path.isAbsolute([]const u8): bool
  std.time.timestamp|std.time.milliTimestamp(): i64
  std.debug.assert(bool): void
`

/** Those that a search has no need of. */
export const MORE_GLOBALS: string = `
  std.ascii.indexOfIgnoreCasePos([]const u8, usize, []const u8): ?usize
  std.ascii.lessThanIgnoreCase([]const u8, []const u8): bool
  std.ascii.orderIgnoreCase([]const u8, []const u8): std.math.Order
  std.mem.joinZ(std.mem.Allocator, []const u8, []const []const u8): std.mem.Allocator.Error![:0]u8
  std.mem.isAligned(usize, usize): bool
  std.fmt.parseIntSizeSuffix([]const u8, u8): std.fmt.ParseIntError!usize
  std.fs.path.join|std.fs.path.resolvePosix(std.mem.Allocator, []const []const u8): std.mem.Allocator.Error![]u8
  std.fs.path.isSep(u8): bool
  std.hash.Wyhash.hash(u64, []const u8): u64
  std.hash.Fnv1a_64.hash([]const u8): u64
  std.hash.Fnv1a_32.hash|std.hash.Crc32.hash|std.hash.Adler32.hash([]const u8): u32
  std.os.getenv([]const u8): ?[:0]const u8
  std.time.microTimestamp(): i64
  std.time.nanoTimestamp(): i128
  std.unicode.utf8ValidCodepoint(u21): bool
  std.unicode.utf8ByteSequenceLength(u8): error{Utf8InvalidStartByte}!u3
  std.unicode.utf8Decode([]const u8): error{Utf8CodepointTooLarge, Utf8EncodesSurrogateHalf, Utf8ExpectedContinuation, Utf8OverlongEncoding}!u21
`

/** Functions that take a type first, by the class of that type. */
export const GENERICS: Readonly<Record<"scalar" | "number" | "integer" | "float", string>> = {
  scalar: `
    std.mem.eql|std.mem.startsWith|std.mem.endsWith(#, []const T, []const T): bool
    std.mem.indexOfScalar|std.mem.lastIndexOfScalar(#, []const T, T): ?usize
    std.mem.allEqual(#, []const T, T): bool
  `,
  number: `
    std.mem.min|std.mem.max(#, []const T): T
    std.mem.indexOfMin|std.mem.indexOfMax(#, []const T): usize
  `,
  integer: `
    std.mem.indexOf|std.mem.lastIndexOf|std.mem.indexOfAny|std.mem.indexOfDiff(#, []const T, []const T): ?usize
    std.mem.indexOfPos(#, []const T, usize, []const T): ?usize
    std.mem.indexOfScalarPos(#, []const T, usize, T): ?usize
    std.mem.count(#, []const T, []const T): usize
    std.mem.containsAtLeast(#, []const T, usize, []const T): bool
    std.mem.trim|std.mem.trimLeft|std.mem.trimRight(#, []const T, []const T): []const T
    std.mem.lessThan(#, []const T, []const T): bool
    std.mem.order(#, []const T, []const T): std.math.Order
    std.mem.concat(std.mem.Allocator, #, []const []const T): std.mem.Allocator.Error![]T
    std.fmt.parseInt|std.fmt.parseUnsigned(#, []const u8, u8): std.fmt.ParseIntError!T
    std.math.add|std.math.sub|std.math.mul(#, T, T): error{Overflow}!T
    std.math.powi(#, T, T): error{Overflow, Underflow}!T
    std.math.pow(#, T, T): T
  `,
  float: `
    std.fmt.parseFloat(#, []const u8): error{InvalidCharacter}!T
    std.math.pow|std.math.hypot|std.math.atan2(#, T, T): T
    std.math.approxEqAbs|std.math.approxEqRel(#, T, T, T): bool
    std.math.degreesToRadians|std.math.radiansToDegrees(#, T): T
  `,
}

/** The same, of which a search has no need. A word is an integer of one, two, four or eight bytes. */
export const MORE_GENERICS: Readonly<Record<"integer" | "signed" | "unsigned" | "word" | "float", string>> = {
  integer: `
    std.mem.lastIndexOfAny|std.mem.indexOfNone|std.mem.lastIndexOfNone(#, []const T, []const T): ?usize
    std.mem.indexOfAnyPos(#, []const T, usize, []const T): ?usize
    std.mem.replacementSize(#, []const T, []const T, []const T): usize
    std.mem.replace(#, []const T, []const T, []const T, []T): usize
    std.mem.replaceOwned(#, std.mem.Allocator, []const T, []const T, []const T): std.mem.Allocator.Error![]T
  `,
  signed: "std.math.divCeil|std.math.divFloor|std.math.divTrunc(#, T, T): error{DivisionByZero, Overflow}!T",
  unsigned: `
    std.math.divCeil|std.math.divFloor|std.math.divTrunc(#, T, T): error{DivisionByZero}!T
    std.math.ceilPowerOfTwo(#, T): error{Overflow}!T
    std.math.floorPowerOfTwo(#, T): T
    std.math.rotl|std.math.rotr|std.math.shl|std.math.shr(#, T, usize): T
    std.mem.alignForward|std.mem.alignBackward(#, T, T): T
  `,
  word: `
    std.mem.readIntSliceLittle|std.mem.readIntSliceBig(#, []const u8): T
    std.mem.bigToNative|std.mem.nativeToBig|std.mem.littleToNative|std.mem.nativeToLittle(#, T): T
  `,
  float: "std.math.log(#, T, T): T",
}

/** By receiver. The members of a type are also those of a pointer to it. */
export const MEMBERS: Readonly<Record<string, string>> = {
  "std.ArrayList(T)": `
    items: []T
    capacity: usize
    getLast(): T
    getLastOrNull(): ?T
    allocator: std.mem.Allocator
    clone(): std.mem.Allocator.Error!std.ArrayList(T)
  `,
  "*std.ArrayList(T)": `
    append(T): std.mem.Allocator.Error!void
    appendSlice([]const T): std.mem.Allocator.Error!void
    insert(usize, T): std.mem.Allocator.Error!void
    appendNTimes(T, usize): std.mem.Allocator.Error!void
    insertSlice(usize, []const T): std.mem.Allocator.Error!void
    resize|ensureTotalCapacity|ensureUnusedCapacity(usize): std.mem.Allocator.Error!void
    addOne(): std.mem.Allocator.Error!*T
    pop(): T
    popOrNull(): ?T
    orderedRemove|swapRemove(usize): T
    toOwnedSlice(): std.mem.Allocator.Error![]T
    clearRetainingCapacity|clearAndFree(): void
  `,
  ...mapMembers("std.AutoHashMap(K, V)", "K"),
  ...mapMembers("std.StringHashMap(V)", "[]const u8"),
  ...orderedMapMembers("std.AutoArrayHashMap(K, V)", "K"),
  ...orderedMapMembers("std.StringArrayHashMap(V)", "[]const u8"),
  "std.math.Order": "invert(): std.math.Order",
}

function orderedMapMembers(map: string, key: string): Record<string, string> {
  return {
    [map]: `
      count(): usize
      contains(${key}): bool
      get(${key}): ?V
      getPtr(${key}): ?*V
      getIndex(${key}): ?usize
      keys(): []${key}
      values(): []V
    `,
    [`*${map}`]: `
      put(${key}, V): std.mem.Allocator.Error!void
      swapRemove|orderedRemove(${key}): bool
    `,
  }
}

function mapMembers(map: string, key: string): Record<string, string> {
  return {
    [map]: `
      count(): u32
      contains(${key}): bool
      get(${key}): ?V
      getPtr(${key}): ?*V
      getKey(${key}): ?${key}
    `,
    [`*${map}`]: `
      put(${key}, V): std.mem.Allocator.Error!void
      remove(${key}): bool
    `,
  }
}
