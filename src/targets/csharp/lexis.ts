/** The levels of precedence, modes and keywords. */

export const CONDITIONAL = 1
export const COALESCE = 2
export const OR = 3
export const AND = 4
export const BIT_OR = 5
export const BIT_XOR = 6
export const BIT_AND = 7
export const EQUALITY = 8
export const RELATION = 9
export const SHIFT = 10
export const SUM = 11
export const PRODUCT = 12
/** `new int[3]` is here too, since it takes no index. */
export const UNARY = 13

/** The mode inside an interpolated string, where compilers differ on further braces. */
export const HOLE = "hole"
export const BRACED: { readonly notIn: readonly string[] } = { notIn: [HOLE] }

export const KEYWORDS =
  "abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long namespace new null object operator out override params private protected public readonly ref return sbyte sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while"
