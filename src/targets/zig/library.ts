// The standard library of Zig 0.11, as far as it needs no callbacks. `#` is the type `T`, written out.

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
  std.unicode.utf8CountCodepoints([]const u8): anyerror!usize
  std.fs.path.basename|std.fs.path.extension|std.fs.path.stem([]const u8): []const u8
  std.fs.path.dirname([]const u8): ?[]const u8
  std.fs.path.isAbsolute([]const u8): bool
  std.time.timestamp|std.time.milliTimestamp(): i64
  std.debug.assert(bool): void
  @errorName(anyerror): [:0]const u8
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
    std.math.divCeil|std.math.divFloor|std.math.divTrunc|std.math.powi(#, T, T): anyerror!T
    std.math.pow(#, T, T): T
  `,
  float: `
    std.fmt.parseFloat(#, []const u8): error{InvalidCharacter}!T
    std.math.pow|std.math.hypot|std.math.atan2(#, T, T): T
    std.math.approxEqAbs|std.math.approxEqRel(#, T, T, T): bool
    std.math.degreesToRadians|std.math.radiansToDegrees(#, T): T
  `,
}

/** By receiver. The members of a type are also those of a pointer to it. */
export const MEMBERS: Readonly<Record<string, string>> = {
  "std.ArrayList(T)": `
    items: []T
    capacity: usize
    getLast(): T
    getLastOrNull(): ?T
  `,
  "*std.ArrayList(T)": `
    append(T): std.mem.Allocator.Error!void
    appendSlice([]const T): std.mem.Allocator.Error!void
    insert(usize, T): std.mem.Allocator.Error!void
    pop(): T
    popOrNull(): ?T
    orderedRemove|swapRemove(usize): T
    toOwnedSlice(): std.mem.Allocator.Error![]T
    clearRetainingCapacity|clearAndFree(): void
  `,
  ...mapMembers("std.AutoHashMap(K, V)", "K"),
  ...mapMembers("std.StringHashMap(V)", "[]const u8"),
  "std.math.Order": "invert(): std.math.Order",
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
